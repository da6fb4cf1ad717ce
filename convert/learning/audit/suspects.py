"""The list of suspects: wrong labels and variation, in one order."""

from collections.abc import Collection, Iterator
from itertools import islice
from typing import NamedTuple

from convert.formats.base import Note
from convert.learning.audit.blaming import Blame, blame, column_of, rows_on_trial
from convert.learning.audit.clues import Kind
from convert.learning.audit.reasons import Reasons
from convert.learning.audit.showing import overt_ancestor, tokens_of
from convert.learning.audit.surroundings import Surroundings
from convert.learning.audit.variation import Variant, has_masked_words, reason_for, variants
from convert.learning.counting.treebank import Treebank, require_size
from convert.workbench.showing import counted

FEWEST_SENTENCES = 50
_ENOUGH_SENTENCES = 500
_FAINT_SCORE = 0.01


class Suspect(NamedTuple):
    sentence: int
    span: tuple[int, int]
    """The first and last overt word. An empty node has those of the nearest node above it that has any."""
    label: str
    kind: Kind
    suggestion: str | None
    """The label that it probably should have. None where it is the structure that differs."""
    score: float
    reason: str
    file: str
    line: int
    category: str
    empty: bool
    text: str
    """The sentence, with the span in brackets."""
    node: int
    """Its place among the tree's nodes, parents first, or among the graph's words. The root is 0."""

    def as_json(self) -> dict[str, object]:
        return {field: value for field, value in self._asdict().items() if field != "node"}

    @property
    def verdict(self) -> str:
        if self.kind is Kind.VARIATION:
            return f"{self.label} is annotated in two ways"
        owner = f"empty {self.category}" if self.empty else self.category
        if self.kind is Kind.EDGE and not self.label:
            return f"{owner} should probably have the label {self.suggestion}"
        if self.kind is Kind.EDGE and not self.suggestion:
            return f"{owner} should probably not have the label {self.label}"
        if self.kind is Kind.EDGE:
            return f"the label {self.label} of {owner} should probably be {self.suggestion}"
        return f"{'empty ' * self.empty}{self.kind} {self.label} should probably be {self.suggestion}"


def audit(treebank: Treebank, most: int, kinds: Collection[str], note: Note) -> list[Suspect]:
    """The likeliest errors of these kinds, or of all if none is named."""
    require_size(treebank, FEWEST_SENTENCES, "judge")
    if len(treebank.records) < _ENOUGH_SENTENCES:
        note(
            f"warning: {len(treebank.records)} sentences are a small corpus to judge; "
            "many suspects will be rare and right"
        )
    judged = [*rows_on_trial(treebank), Kind.VARIATION]
    for kind in kinds:
        if kind not in judged:
            note(f"warning: the input has no {kind} labels to judge; its kinds are {', '.join(judged)}")
    around = Surroundings(treebank)
    findings: list[Blame | Variant] = [*blame(around)]
    if has_masked_words(treebank):
        note("note: the words seem to be masked, so the same words in two annotations are not sought")
    else:
        findings += variants(around)
    wanted = [finding for finding in findings if not kinds or _kind_of(finding) in kinds]
    wanted.sort(key=lambda finding: (-finding.score, finding.row))
    reasons = Reasons(around)
    return [_describe(treebank, finding, reasons) for finding in islice(_once_each(treebank, wanted), most)]


def _kind_of(finding: Blame | Variant) -> Kind:
    if isinstance(finding, Variant):
        return Kind.VARIATION
    return finding.kind


def _once_each(treebank: Treebank, findings: list[Blame | Variant]) -> Iterator[Blame | Variant]:
    """A wrong label also makes a variant of the phrase that holds it. The likelier of the two stands."""
    holding_blame: set[int] = set()
    varying: set[int] = set()
    for finding in findings:
        holders = {finding.row}
        if treebank.has_trees:
            holders.update(treebank.ancestors_of(finding.row))
        if isinstance(finding, Variant):
            if holding_blame.isdisjoint([finding.row, finding.model]):
                varying.add(finding.row)
                yield finding
        elif varying.isdisjoint(holders):
            holding_blame |= holders
            yield finding


def _describe(treebank: Treebank, finding: Blame | Variant, reasons: Reasons) -> Suspect:
    names, row = treebank.names, finding.row
    suggestion: str | None
    if isinstance(finding, Variant):
        labels = treebank.category if treebank.has_trees else treebank.role
        suggestion = None if labels[finding.model] == labels[row] else names[labels[finding.model]]
        reason = reason_for(treebank, finding)
    else:
        labels = column_of(finding.kind, treebank.category, treebank.role)
        suggestion, reason = names[finding.better], reasons.of(finding)
    marked = overt_ancestor(treebank, row)
    first, last = int(treebank.first[marked]), int(treebank.last[marked])
    words = [names[word] for word in treebank.word[tokens_of(treebank, row)]]
    if words:
        words[first - 1] = "[" + words[first - 1]
        words[last - 1] += "]"
    record = treebank.records[treebank.sentence[row] - 1]
    return Suspect(
        sentence=int(treebank.sentence[row]),
        span=(first, last),
        label=names[labels[row]],
        kind=_kind_of(finding),
        suggestion=suggestion,
        score=round(finding.score, 4),
        reason=reason,
        file=record.file,
        line=record.line,
        category=names[treebank.category[row]],
        empty=not treebank.first[row],
        text=" ".join(words),
        node=row - int(treebank.sentence.searchsorted(treebank.sentence[row])),
    )


def caveat(suspects: list[Suspect]) -> str | None:
    """A list is filled to its length even if the treebank has few errors."""
    faint = sum(suspect.score < _FAINT_SCORE for suspect in suspects)
    if not faint:
        return None
    return (
        f"note: the score is under {_FAINT_SCORE} for {faint} of {counted(len(suspects), 'suspect')}; "
        "such a label is unusual, but more likely right than wrong"
    )


def as_text(suspects: list[Suspect]) -> str:
    return "\n".join(
        f"{suspect.file}:{suspect.line}: {suspect.verdict} "
        f"(sentence {suspect.sentence}, score {suspect.score:.2f})\n"
        f"    {suspect.text}\n    {suspect.reason}\n"
        for suspect in suspects
    )

"""Explaining the mistakes of one pair. Wrong heads come first, because each spoils several arcs."""

from collections.abc import Callable, Hashable, Iterator
from typing import NamedTuple

from convert.model.nodes import Value, Word
from convert.scoring.alignment import Pair
from convert.scoring.alignment.joining import graphs_of
from convert.scoring.causes import blame
from convert.scoring.causes.arcs import Arc, Arcs
from convert.scoring.causes.blame import Culprit
from convert.scoring.causes.configurations import (
    attachments,
    head_choice,
    kind_of,
    lowest_phrase,
    surroundings,
)
from convert.scoring.causes.decisions import Decisions
from convert.scoring.counting import Item, Tally
from convert.scoring.metrics.base import Metric

_NOTHING = "nothing"


class Diagnosis(NamedTuple):
    """Mistakes with the same diagnosis are mended by the same change."""

    kind: str
    suspects: tuple[Culprit, ...] = (Culprit(),)
    configuration: str = ""
    given: str = ""
    wanted: str = ""


class Finding(NamedTuple):
    diagnosis: Diagnosis
    missing: list[Item]
    extra: list[Item]


def find_causes(pair: Pair, tally: Tally, metric: Metric, decisions: Decisions) -> list[Finding]:
    """Each mistake of the tally is in exactly one finding."""
    if not tally.errors:
        return []
    if pair.failed:
        return [Finding(Diagnosis("unparsed", given="no parse", wanted="a sentence"), tally.missing, [])]
    _, test = graphs_of(pair)
    has_rules = any(relation.origin for graph in test for relation in graph.relations)
    return list(_Examination(Arcs(pair, tally, metric), decisions, has_rules).findings())


class _Inversion(NamedTuple):
    """The test side has chosen one word as a head, where gold has the wanted word above it."""

    chosen: Hashable
    wanted: Hashable
    arc: Arc | None
    """From the chosen word to the wanted one, unless no rule has attached that."""


class _Examination:
    """Takes arcs off the two lists as it explains them."""

    def __init__(self, arcs: Arcs, decisions: Decisions, has_rules: bool) -> None:
        self._arcs, self._decisions = arcs, decisions
        self._missing, self._extra = arcs.missing, arcs.extra
        self._nobody = blame.NO_RULE if has_rules else Culprit()

    def findings(self) -> Iterator[Finding]:
        yield from self._unpaired_words()
        while inversion := min(self._inversions(), key=self._height, default=None):
            yield self._wrong_head(inversion)
        yield from self._matched(lambda arc: (arc.head, arc.dependent), self._wrong_label)
        yield from self._matched(lambda arc: (arc.dependent, arc.item.label), self._wrong_attachment)
        yield from self._matched(lambda arc: (arc.dependent,), self._wrong_attachment)
        yield from self._matched(lambda arc: (arc.head, arc.item.label), self._wrong_dependent)
        yield from map(self._lacking, self._missing)
        yield from map(self._needless, self._extra)

    def _take(self, diagnosis: Diagnosis, missing: list[Arc], extra: list[Arc]) -> Finding:
        self._missing = [arc for arc in self._missing if arc not in missing]
        self._extra = [arc for arc in self._extra if arc not in extra]
        return Finding(diagnosis, [arc.item for arc in missing], [arc.item for arc in extra])

    def _unpaired_words(self) -> Iterator[Finding]:
        is_unpaired = self._arcs.is_unpaired
        missing = [arc for arc in self._missing if is_unpaired(arc.head) or is_unpaired(arc.dependent)]
        stranded = {arc.dependent for arc in missing}
        extra = [
            arc
            for arc in self._extra
            if arc.dependent in stranded or is_unpaired(arc.head) or is_unpaired(arc.dependent)
        ]
        if missing or extra:
            yield self._take(Diagnosis("words", given="other words", wanted="its own"), missing, extra)

    def _inversions(self) -> Iterator[_Inversion]:
        word = self._arcs.word
        lacking_a_head = {arc.dependent for arc in self._missing}
        for arc in self._extra:
            joins_words = word(arc.head) and word(arc.dependent)
            if joins_words and arc.head in lacking_a_head and self._is_above(arc.dependent, arc.head):
                yield _Inversion(arc.head, arc.dependent, arc)
        for arc in self._missing:
            if self._is_passed_over(arc.head, arc.dependent):
                yield _Inversion(arc.dependent, arc.head, None)

    def _is_passed_over(self, wanted: Hashable, chosen: Hashable) -> bool:
        """Whether it is unattached, in a phrase whose head is the chosen word."""
        wanted_word, chosen_word = self._arcs.word(wanted), self._arcs.word(chosen)
        if self._arcs.depth_in_test(wanted) or not (wanted_word and chosen_word):
            return False
        phrase = lowest_phrase(wanted_word, chosen_word)
        return phrase is not None and phrase.lex is chosen_word and self._is_above(wanted, chosen)

    def _height(self, inversion: _Inversion) -> tuple[int, int]:
        chosen, wanted, _ = inversion
        return -self._arcs.depth_in_test(chosen), self._arcs.above_in_gold(chosen).index(wanted)

    def _is_above(self, upper: Hashable, lower: Hashable) -> bool:
        above = self._arcs.above_in_gold
        return upper in above(lower) and lower not in above(upper)

    def _wrong_head(self, inversion: _Inversion) -> Finding:
        """Let the wanted word take the chosen one's place. The arcs that this puts right are the finding."""
        chosen, wanted, inverted = inversion
        missing = [next(arc for arc in self._missing if arc.dependent == chosen)]
        extra = [inverted] if inverted else []
        unmended = {(arc.head, arc.dependent): arc for arc in self._missing if arc not in missing}
        for arc in self._extra:
            if arc is inverted:
                continue
            if arc.dependent == chosen and not self._is_below(arc.head, wanted):
                arc.dependent = wanted
            elif arc.head == chosen and not self._is_below(arc.dependent, chosen):
                arc.head = wanted
            else:
                continue
            if mended := unmended.pop((arc.head, arc.dependent), None):
                missing.append(mended)
                extra.append(arc)
        chosen_word, wanted_word = self._arcs.word(chosen), self._arcs.word(wanted)
        assert chosen_word and wanted_word
        relation = inverted.relation if inverted else None
        culprit = blame.for_head_choice(chosen_word, wanted_word, relation, self._decisions)
        return self._take(
            Diagnosis("head", (culprit,), *head_choice(chosen_word, wanted_word)), missing, extra
        )

    def _is_below(self, lower: Hashable, upper: Hashable) -> bool:
        return upper in self._arcs.above_in_gold(lower)

    def _matched(
        self, key: Callable[[Arc], tuple[Hashable, ...]], diagnose: Callable[[Arc, Arc], Diagnosis]
    ) -> Iterator[Finding]:
        """Missing and extra arcs that have something in common."""
        for wanted in self._missing:
            if None in key(wanted) or not wanted.relation:
                continue
            if given := next((arc for arc in self._extra if arc.relation and key(arc) == key(wanted)), None):
                yield self._take(diagnose(wanted, given), [wanted], [given])

    def _wrong_label(self, wanted: Arc, given: Arc) -> Diagnosis:
        assert given.relation and wanted.relation
        if wanted.item.label == given.item.label:
            culprit = blame.for_slots(given.relation, self._decisions)
            return Diagnosis("slot", (culprit,), self._place(given), _with_slots(given), _with_slots(wanted))
        gold_labels = (wanted.item.label, wanted.relation.label)
        suspects = blame.for_label(given.relation, gold_labels.__contains__, self._decisions)
        return Diagnosis("label", suspects, self._place(given), given.item.label, wanted.item.label)

    def _wrong_attachment(self, wanted: Arc, given: Arc) -> Diagnosis:
        assert given.relation
        word = self._arcs.word
        culprit = blame.for_attachment(given.relation, word(wanted.head), self._decisions, self._was_due)
        shown = attachments(
            word(given.dependent),
            (given.item.label, word(given.head)),
            (wanted.item.label, word(wanted.head)),
        )
        return Diagnosis("attachment", (culprit,), self._place(given), *shown)

    def _was_due(self, old_head: Value, new_head: Value) -> bool:
        return new_head is not None and self._arcs.word(self._arcs.gold_head(old_head)) is new_head

    def _wrong_dependent(self, wanted: Arc, given: Arc) -> Diagnosis:
        assert given.relation
        culprit = blame.for_dependent(given.relation, self._decisions)
        ours, golds = self._with_dependent(given), self._with_dependent(wanted)
        if ours == golds:
            golds += ", but another one"
        return Diagnosis("dependent", (culprit,), self._place(given), ours, golds)

    def _with_dependent(self, arc: Arc) -> str:
        word = self._arcs.word(arc.dependent)
        return f"{arc.item.label} to {kind_of(word) if word else 'another word'}"

    def _lacking(self, wanted: Arc) -> Finding:
        word = self._arcs.word
        undoer = self._decisions.undone.get((word(wanted.head), word(wanted.dependent)))
        culprit = blame.rule(undoer) if undoer else self._nobody
        diagnosis = Diagnosis("missing", (culprit,), self._place(wanted), _NOTHING, _with_slots(wanted))
        return Finding(diagnosis, [wanted.item], [])

    def _needless(self, given: Arc) -> Finding:
        culprit = blame.for_making(given.relation, self._decisions) if given.relation else Culprit()
        diagnosis = Diagnosis("extra", (culprit,), self._place(given), _with_slots(given), _NOTHING)
        return Finding(diagnosis, [], [given.item])

    def _place(self, arc: Arc) -> str:
        return surroundings(self._arcs.word(arc.dependent), self._arcs.word(arc.head))


def _with_slots(arc: Arc) -> str:
    """A word in a further slot is not named, so that the mistakes of one kind stay together."""
    if not (arc.relation and arc.relation.extra):
        return arc.item.label
    values = ["WORD" if isinstance(value, Word) else value or "_" for value in arc.relation.extra]
    return " ".join([arc.item.label, *values])

"""Bracket precision and recall, crossing brackets, exact match and tagging accuracy, as in evalb."""

from collections.abc import Iterable, Sequence
from functools import cache, partial
from itertools import compress
from typing import NamedTuple

from convert.formats.base import Record
from convert.formats.trees.bracketed.outlines import outline
from convert.model.scheme import Scheme
from convert.scoring.alignment import Pair
from convert.scoring.counting import Counts, Figures, Item, Tally, pair_figures, pair_up, percent
from convert.scoring.metrics.base import Options
from convert.scoring.metrics.trees.brackets import (
    MOST_OUTLINED_WORDS,
    Bracketing,
    Span,
    TreeMetric,
    bare_tag,
    tag_of,
)
from convert.scoring.metrics.trees.cells import Cells

_SHORT = "short_"
_SHOWN_WORDS = 8


class _Phrases(NamedTuple):
    """Of one side."""

    spans: list[Span]
    words: Cells = ()
    """For describing a mistake."""


class _Facts(NamedTuple):
    """What is counted of a pair, beside its brackets."""

    parsed: bool
    length: int
    words: int
    tagged: int


class Parseval(TreeMetric):
    name = "parseval"
    accepts = ("labelled", "punctuation", "parameters", "only")
    default_parameters = "collins.prm"

    def __init__(self, options: Options, scheme: Scheme | None) -> None:
        super().__init__(options, scheme)
        self.labelled = self.parameters.labelled if options.labelled is None else options.labelled
        self.settings |= {"labelled": self.labelled, "short": f"up to {self.parameters.cutoff} words"}

    def compare(self, pair: Pair) -> Tally:
        wanted, given = self.bracketings(pair)
        tags = [word.tag for tree in pair.gold for word in tree.words]
        facts = _Facts(not pair.failed, self._length(tags), *self._tags(pair, wanted, given))
        return self._tally(_Phrases(wanted.spans, wanted.words), _Phrases(given.spans, given.words), facts)

    def compare_unparsed(self, gold: Record, test: Record) -> Tally | None:
        if not (self._deletes_by_tag_alone and (wanted := outline(gold)) and (given := outline(test))):
            return None
        if wanted.forms != given.forms or not 0 < len(wanted.forms) <= MOST_OUTLINED_WORDS:
            return None
        kept = list(map(self._keeps_tag, wanted.tags))
        words = sum(kept)
        mistagged = self._mistagged(compress(wanted.tags, kept), compress(given.tags, kept))
        return self._tally(
            _Phrases(self._outlined_spans(wanted, kept)),
            _Phrases(self._outlined_spans(given, kept)),
            _Facts(True, self._length(wanted.tags), words, words - mistagged),
        )

    def _tally(self, wanted: _Phrases, given: _Phrases, facts: _Facts) -> Tally:
        tally = Tally()
        missing, extra, shared = [], self._chosen(given.spans), []
        for bracket in self._chosen(wanted.spans):
            if bracket in extra:
                extra.remove(bracket)
                shared.append(bracket[0])
            else:
                missing.append(bracket)
        tally.count(pair_up(_items(missing, wanted.words), _items(extra, given.words)), self.labelled, shared)
        crossing = _crossing(extra, wanted.spans)
        parsed, length, words, tagged = facts
        counts = tally.counts
        counts.update(
            sentences=1,
            parsed=int(parsed),
            exact=counts["exact"] * parsed,
            crossing=crossing,
            uncrossed=int(parsed and not crossing),
            crossed_twice=int(parsed and crossing <= 2),
            length=length,
            words=words,
            tagged=tagged,
        )
        if length <= self.parameters.cutoff:
            counts.update(zip(_short_names(tuple(counts)), list(counts.values()), strict=True))
        return tally

    def figures(self, counts: Counts) -> Figures:
        short = counts.copy()
        short.update({name: counts.get(_SHORT + name, 0) for name in counts})
        return {
            **_figures(counts),
            _SHORT + "sentences": short["sentences"],
            **{_SHORT + name: value for name, value in _figures(short).items()},
        }

    def names_for(self, label: str) -> list[str]:
        return [label, *(name for name, kept in self.parameters.same_label.items() if kept == label)]

    def _chosen(self, spans: list[Span]) -> list[Span]:
        if not self.only:
            return spans.copy()
        return [(label, span) for label, span in spans if self.chosen(label)]

    def _length(self, tags: Sequence[str | None]) -> int:
        return len(tags) - sum(map(self.parameters.deleted_for_length.__contains__, map(bare_tag, tags)))

    def _tags(self, pair: Pair, wanted: Bracketing, given: Bracketing) -> tuple[int, int]:
        """The number of gold words, and of those that the test side has with the same tag."""
        if pair.in_step and not (wanted.is_empty or given.is_empty):
            mistagged = self._mistagged(map(tag_of, wanted.words), map(tag_of, given.words))
            return len(wanted.words), len(wanted.words) - mistagged
        words = set(filter(None, wanted.words))
        right = [
            one for one, other in pair.words if one in words and self._tag(one.tag) == self._tag(other.tag)
        ]
        return len(words), len(right)

    def _mistagged(self, gold: Iterable[str | None], test: Iterable[str | None]) -> int:
        tags = zip(gold, test, strict=True)
        return sum(self._tag(one) != self._tag(other) for one, other in tags if one != other)

    def _tag(self, tag: str | None) -> str:
        bare = bare_tag(tag)
        return self.parameters.same_label.get(bare, bare)


@cache
def _short_names(names: tuple[str, ...]) -> list[str]:
    return [_SHORT + name for name in names]


def _items(brackets: list[Span], words: Cells) -> list[Item]:
    return [Item(span, label, partial(_describe, label, span, words)) for label, span in brackets]


def _crossing(brackets: list[Span], gold: list[Span]) -> int:
    """How many overlap with a gold bracket, while neither holds the other."""
    if not brackets:
        return 0
    spans = {span for _, span in gold}
    crossing = 0
    for _, span in brackets:
        if span in spans:
            continue
        for other in spans:
            if (common := span & other) and common != span and common != other:
                crossing += 1
                break
    return crossing


def _figures(counts: Counts) -> Figures:
    return {
        **pair_figures(counts),
        "crossing": counts["crossing"],
        "average_crossing": counts["crossing"] / counts["parsed"] if counts["parsed"] else 0.0,
        "no_crossing": percent(counts["uncrossed"], counts["sentences"]),
        "two_or_fewer_crossing": percent(counts["crossed_twice"], counts["sentences"]),
        "tagging_accuracy": percent(counts["tagged"], counts["words"]),
        "words": counts["words"],
        "length": counts["length"],
    }


def _describe(label: str, span: int, cells: Cells) -> str:
    covered = (word for number, word in enumerate(cells) if word and span >> number & 1)
    words = list(dict.fromkeys(covered))
    forms = [word.form for word in words]
    if len(forms) > _SHOWN_WORDS:
        forms[_SHOWN_WORDS // 2 : -_SHOWN_WORDS // 2] = ["..."]
    return f"({label} {' '.join(forms)}) {words[0].position}-{words[-1].position}"

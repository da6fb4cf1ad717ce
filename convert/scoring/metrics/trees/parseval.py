"""Bracket precision and recall, crossing brackets, exact match and tagging accuracy, as in evalb."""

from functools import cache, partial

from convert.model.scheme import Scheme
from convert.scoring.alignment import Pair
from convert.scoring.counting import Counts, Figures, Item, Tally, pair_figures, pair_up, percent
from convert.scoring.metrics.base import Options
from convert.scoring.metrics.trees.brackets import Bracketing, TreeMetric, bare_tag, tag_of

_SHORT = "short_"
_SHOWN_WORDS = 8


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
        tally = Tally()
        missing, extra, shared = [], self._chosen(given), []
        for bracket in self._chosen(wanted):
            if bracket in extra:
                extra.remove(bracket)
                shared.append(bracket[0])
            else:
                missing.append(bracket)
        tally.count(pair_up(_items(missing, wanted), _items(extra, given)), self.labelled, shared)
        crossing = _crossing(extra, wanted)
        parsed = not pair.failed
        words, tagged = self._tags(pair, wanted, given)
        counts = tally.counts
        counts.update(
            sentences=1,
            parsed=int(parsed),
            exact=counts["exact"] * parsed,
            crossing=crossing,
            uncrossed=int(parsed and not crossing),
            crossed_twice=int(parsed and crossing <= 2),
            length=self._length(pair),
            words=words,
            tagged=tagged,
        )
        if counts["length"] <= self.parameters.cutoff:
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

    def _chosen(self, side: Bracketing) -> list[tuple[str, int]]:
        if not self.only:
            return side.spans.copy()
        return [(label, span) for label, span in side.spans if self.chosen(label)]

    def _length(self, pair: Pair) -> int:
        uncounted = self.parameters.deleted_for_length
        tags = [word.tag for tree in pair.gold for word in tree.words]
        return len(tags) - sum(map(uncounted.__contains__, map(bare_tag, tags)))

    def _tags(self, pair: Pair, wanted: Bracketing, given: Bracketing) -> tuple[int, int]:
        """The number of gold words, and of those that the test side has with the same tag."""
        if pair.in_step and not (wanted.is_empty or given.is_empty):
            tags = zip(map(tag_of, wanted.words), map(tag_of, given.words), strict=True)
            wrong = [one for one, other in tags if one != other and self._tag(one) != self._tag(other)]
            return len(wanted.words), len(wanted.words) - len(wrong)
        words = set(filter(None, wanted.words))
        right = [
            one for one, other in pair.words if one in words and self._tag(one.tag) == self._tag(other.tag)
        ]
        return len(words), len(right)

    def _tag(self, tag: str | None) -> str:
        bare = bare_tag(tag)
        return self.parameters.same_label.get(bare, bare)


@cache
def _short_names(names: tuple[str, ...]) -> list[str]:
    return [_SHORT + name for name in names]


def _items(brackets: list[tuple[str, int]], side: Bracketing) -> list[Item]:
    return [Item(span, label, partial(_describe, label, span, side)) for label, span in brackets]


def _crossing(brackets: list[tuple[str, int]], gold: Bracketing) -> int:
    """How many overlap with a gold bracket, while neither holds the other."""
    if not brackets:
        return 0
    spans = {span for _, span in gold.spans}
    unknown = [span for _, span in brackets if span not in spans]
    return sum(any(span & other not in (0, span, other) for other in spans) for span in unknown)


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


def _describe(label: str, span: int, side: Bracketing) -> str:
    covered = (word for number, word in enumerate(side.words) if word and span >> number & 1)
    words = list(dict.fromkeys(covered))
    forms = [word.form for word in words]
    if len(forms) > _SHOWN_WORDS:
        forms[_SHOWN_WORDS // 2 : -_SHOWN_WORDS // 2] = ["..."]
    return f"({label} {' '.join(forms)}) {words[0].position}-{words[-1].position}"

"""Bracket precision and recall, crossing brackets, exact match and tagging accuracy, as in evalb."""

from functools import partial

from convert.model.scheme import Scheme
from convert.model.tree import Tree
from convert.scoring.counting import Counts, Figures, Item, Options, Tally, pair_figures, pair_up, percent
from convert.scoring.metrics.brackets import Bracket, Bracketing, TreeMetric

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

    def compare(self, gold: Tree, test: Tree) -> Tally:
        wanted, given = self.bracketings(gold, test)
        tally = Tally()
        tally.count(pair_up(self._items(wanted), self._items(given)), self.labelled)
        spans = {bracket.span for bracket in wanted.brackets}
        crossing = sum(
            any(bracket.span & span not in (0, span, bracket.span) for span in spans)
            for bracket in given.brackets
            if bracket.span not in spans and self.chosen(bracket.label)
        )
        parsed = bool(test.words or not gold.words)
        same = self.parameters.same_label
        gold_tags, test_tags = (
            [same.get(w.tag or "", w.tag) for w in side.words] for side in (wanted, given)
        )
        counts = tally.counts
        counts.update(
            sentences=1,
            parsed=int(parsed),
            exact=counts["exact"] * parsed,
            crossing=crossing,
            uncrossed=int(parsed and not crossing),
            crossed_twice=int(parsed and crossing <= 2),
            length=sum(word.tag not in self.parameters.deleted_for_length for word in gold.words),
            words=len(gold_tags),
            tagged=sum(one == other for one, other in zip(gold_tags, test_tags, strict=False)),
        )
        if counts["length"] <= self.parameters.cutoff:
            counts.update({_SHORT + name: count for name, count in counts.items()})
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

    def _items(self, side: Bracketing) -> list[Item]:
        chosen = (bracket for bracket in side.brackets if self.chosen(bracket.label))
        return [Item(bracket.span, bracket.label, partial(_describe, bracket, side)) for bracket in chosen]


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


def _describe(bracket: Bracket, side: Bracketing) -> str:
    words = [side.words[n] for n in range(bracket.first, bracket.last + 1) if bracket.span >> n & 1]
    forms = [word.form for word in words]
    if len(forms) > _SHOWN_WORDS:
        forms[_SHOWN_WORDS // 2 : -_SHOWN_WORDS // 2] = ["..."]
    return f"({bracket.label} {' '.join(forms)}) {words[0].position}-{words[-1].position}"

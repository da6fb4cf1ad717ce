"""The leaf-ancestor metric (Sampson and Babarczy 2002): how alike each word's paths to the root are."""

from functools import lru_cache

from convert.scoring.alignment import Pair
from convert.scoring.counting import Counts, Figures, Tally
from convert.scoring.metrics.trees.brackets import TOP, Bracketing, TreeMetric

_OPEN, _CLOSE = "[", "]"
_SIMILAR_COST = 0.5
"""For labels with the same first character. The paper's figures need it, although its text says 1.5."""


class LeafAncestor(TreeMetric):
    name = "leaf-ancestor"
    headline = ("leaf_ancestor",)
    digits = 3

    def compare(self, pair: Pair) -> Tally:
        wanted, given = self.bracketings(pair)
        tally = Tally()
        for number, word in enumerate(wanted.words):
            if word and given.words[number]:
                tally.words.append(
                    (word.form, _similarity(_lineage(wanted, number), _lineage(given, number)))
                )
            elif word:
                tally.words.append((word.form, 0.0))
        if words := len(tally.words):
            total = sum(value for _, value in tally.words)
            tally.counts.update(words=words, similarity=total, scored=1, means=total / words)
            tally.loss = words - total
        return tally

    def figures(self, counts: Counts) -> Figures:
        return {
            "leaf_ancestor": counts["similarity"] / (counts["words"] or 1),
            "sentence_mean": counts["means"] / (counts["scored"] or 1),
            "words": counts["words"],
        }


def _lineage(side: Bracketing, word: int) -> tuple[str, ...]:
    """The labels from the word upwards, with marks at the highest phrases that it begins and ends."""
    path = []
    number = side.parents[word]
    while number != TOP:
        path.append(side.brackets[number])
        number = path[-1].parent
    begun = sum(bracket.first == word for bracket in path)
    ended = sum(bracket.last == word for bracket in path)
    symbols: list[str] = []
    for height, bracket in enumerate(path, 1):
        if height == begun:
            symbols.append(_OPEN)
        symbols.append(bracket.label)
        if height == ended:
            symbols.append(_CLOSE)
    return tuple(symbols)


def _replacement_cost(one: str, other: str) -> float:
    if one == other:
        return 0
    if one[:1] == other[:1]:
        return _SIMILAR_COST
    return 2


@lru_cache(maxsize=4096)
def _similarity(gold: tuple[str, ...], test: tuple[str, ...]) -> float:
    if gold == test:
        return 1.0
    above: list[float] = list(range(len(test) + 1))
    for number, one in enumerate(gold, 1):
        row: list[float] = [number]
        for column, other in enumerate(test):
            cost = _replacement_cost(one, other)
            row.append(min(above[column] + cost, above[column + 1] + 1, row[column] + 1))
        above = row
    return 1 - above[-1] / (len(gold) + len(test))

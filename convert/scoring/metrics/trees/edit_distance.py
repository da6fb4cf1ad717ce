"""Roark's (2002) edit distances between trees: over rules, over spans, and over the bracketing itself."""

from abc import abstractmethod
from collections.abc import Hashable, Sequence
from heapq import heapify, heappop, heappush

from convert.model.errors import DataError
from convert.scoring.alignment import Pair
from convert.scoring.alignment.tokens import place_of
from convert.scoring.counting import Counts, Figures, Tally, percent
from convert.scoring.metrics.trees.brackets import TOP, Bracket, Bracketing, TreeMetric


class _EditDistance(TreeMetric):
    headline = ("accuracy",)

    def compare(self, pair: Pair) -> Tally:
        wanted, given = self.bracketings(pair)
        tally = Tally()
        if wanted.is_empty or given.is_empty:
            tally.loss = len(wanted.brackets) + len(given.brackets)
        else:
            tally.loss = self.edits(wanted, given)
        tally.counts.update(edits=tally.loss, gold=len(wanted.brackets))
        return tally

    def figures(self, counts: Counts) -> Figures:
        rate = percent(counts["edits"], counts["gold"])
        return {"accuracy": 100 - rate, "error_rate": rate, "edits": counts["edits"], "gold": counts["gold"]}

    @abstractmethod
    def edits(self, gold: Bracketing, test: Bracketing) -> int:
        """The distance between two bracketings of the same words."""


class RuleEdit(_EditDistance):
    name = "rule-edit"

    def edits(self, gold: Bracketing, test: Bracketing) -> int:
        return _distance(_rules(gold), _rules(test))


class SpanEdit(_EditDistance):
    name = "span-edit"

    def edits(self, gold: Bracketing, test: Bracketing) -> int:
        return _distance(gold.spans, test.spans)


class LabelEdit(_EditDistance):
    name = "label-edit"

    def compare(self, pair: Pair) -> Tally:
        for trees, side in zip((pair.gold, pair.test), self.bracketings(pair), strict=True):
            for bracket in side.brackets:
                if _has_gap(bracket, side):
                    raise DataError(
                        f"a phrase {bracket.label} has a gap, so the tree is no string of brackets",
                        place_of(trees[0]),
                        "use --metric span-edit or rule-edit",
                    )
        return super().compare(pair)

    def edits(self, gold: Bracketing, test: Bracketing) -> int:
        """Words cannot be edited, so the brackets at each word are compared on their own."""
        from rapidfuzz.distance import Indel

        halves = 0
        deleted, inserted = [], []  # negated, to make max-heaps
        for (opened, closed), (other_opened, other_closed) in zip(_edges(gold), _edges(test), strict=True):
            halves += Indel.distance(*_numbered(opened, other_opened)) + abs(len(closed) - len(other_closed))
            if len(closed) > len(other_closed):
                deleted.append(len(other_closed) - len(closed))
            elif len(closed) < len(other_closed):
                inserted.append(len(closed) - len(other_closed))
        edits = halves // 2
        heapify(deleted)
        heapify(inserted)
        # A run of closing brackets that moves as a whole is one edit.
        while deleted and inserted and (run := -max(deleted[0], inserted[0])) >= 2:
            edits -= run - 1
            for runs in (deleted, inserted):
                heappush(runs, heappop(runs) + run)
        return edits


def _has_gap(bracket: Bracket, side: Bracketing) -> bool:
    inside = range(bracket.first, bracket.last)
    return any(side.words[number] and not bracket.span >> number & 1 for number in inside)


def _rules(side: Bracketing) -> list[Hashable]:
    """Right-hand sides, top-down and leftmost, with words for tags. Only a top rule has its left side."""
    children: dict[int, list[tuple[int, str | int]]] = {}
    for bracket in side.brackets:
        children.setdefault(bracket.parent, []).append((bracket.first, bracket.label))
    for word, parent in enumerate(side.parents):
        children.setdefault(parent, []).append((word, word))
    rules: list[Hashable] = []
    for number, bracket in enumerate(side.brackets):
        left_side = bracket.label if bracket.parent == TOP else None
        rules.append((left_side, *(child for _, child in sorted(children[number]))))
    return rules


def _edges(side: Bracketing) -> list[tuple[list[str], list[str]]]:
    """For each word, the labels that open before it and those that close after it."""
    edges: list[tuple[list[str], list[str]]] = [([], []) for _ in side.words]
    for bracket in side.brackets:
        edges[bracket.first][0].append(bracket.label)
        edges[bracket.last][1].append(bracket.label)
    return edges


def _numbered(*sequences: Sequence[Hashable]) -> list[list[int]]:
    """Number the symbols, because rapidfuzz would compare their hashes, and those of long spans collide."""
    numbers: dict[Hashable, int] = {}
    return [[numbers.setdefault(symbol, len(numbers)) for symbol in sequence] for sequence in sequences]


def _distance(gold: Sequence[Hashable], test: Sequence[Hashable]) -> int:
    from rapidfuzz.distance import Levenshtein

    return Levenshtein.distance(*_numbered(gold, test))

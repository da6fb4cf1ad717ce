"""The units that brackets span. They are the words, cut wherever either side has a boundary."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import TypeAlias

from convert.model.nodes import Word
from convert.scoring.alignment import Pair

Cells: TypeAlias = Sequence[Word | None]
"""The word of one side that covers each cell, if it has one."""


def cells_of(pair: Pair) -> tuple[Cells, Cells]:
    if pair.in_step:
        one, other = pair.gold[0].words, pair.test[0].words
        return one or [None] * len(other), other or [None] * len(one)
    gold, test = (layout.words for layout in pair.layouts)
    cuts = sorted({offset for placed in (*gold, *test) for offset in (placed.start, placed.end)})
    # A word with none of the shared text has a cell of its own, or with its partner.
    ranks = {placed.word: rank for rank, placed in enumerate((*gold, *test))}
    ranks |= {given: ranks[wanted] for wanted, given in pair.words}
    sides: list[dict[tuple[int, int, int], Word]] = []
    for words in (gold, test):
        covering = {}
        for start, end, word, _ in words:
            if start == end:
                covering[start, end, ranks[word]] = word
            for cut in range(bisect_left(cuts, start), bisect_left(cuts, end)):
                covering[cuts[cut], cuts[cut + 1], 0] = word
        sides.append(covering)
    wanted, given = sides
    cells = sorted(wanted.keys() | given.keys())
    return list(map(wanted.get, cells)), list(map(given.get, cells))

"""The units that brackets span. They are the words, cut wherever either side has a boundary."""

from bisect import bisect_left
from collections.abc import Iterable
from itertools import zip_longest
from typing import TypeAlias

from convert.model.nodes import Word
from convert.scoring.alignment import Pair

Cell: TypeAlias = tuple[Word | None, Word | None]
"""The gold word and the test word that cover it. One side may have none."""


def cells_of(pair: Pair) -> Iterable[Cell]:
    if pair.in_step:
        return zip_longest(pair.gold[0].words, pair.test[0].words)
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
    return [(wanted.get(cell), given.get(cell)) for cell in sorted(wanted.keys() | given.keys())]

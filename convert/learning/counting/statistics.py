"""Counts of (context, focus, production), after Ule (2007).

The focus is a node's label. Its context is what stands outside it, and its production is what stands
below it. Contexts and productions of any shape are hashed to keys, and labels are counted for each key.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from convert.learning.counting.treebank import Numbers, Treebank

Keys: TypeAlias = NDArray[np.int64]
Reals: TypeAlias = NDArray[np.floating]

_STIR = np.uint64(0x9E3779B97F4A7C15)
_FOLD = np.uint64(29)


def key(*columns: Numbers) -> Keys:
    """A number for each row, which is the same for rows that agree in all these columns."""
    mixed = np.ones(len(columns[0]), np.uint64)
    for column in columns:
        mixed += column.view(np.uint64)
        for _ in range(2):
            mixed *= _STIR
            mixed ^= mixed >> _FOLD
    return mixed.view(np.int64)


def ranks(treebank: Treebank) -> Numbers:
    """How many sisters stand before each node."""
    children = treebank.children
    places = np.arange(len(children))
    is_eldest = np.diff(treebank.parent[children], prepend=-1) != 0
    found = np.zeros_like(treebank.parent)
    found[children] = places - np.maximum.accumulate(places * is_eldest)
    return found


def productions(treebank: Treebank, placed: Keys) -> Keys:
    """A key for each node's children. `placed` has a key for each child, which covers its rank."""
    sums = np.zeros_like(placed)
    np.add.at(sums, treebank.parent, placed)
    sums[0] = 0
    return sums


class Counts:
    """How often each label goes with each key. Labels are numbers below `width`."""

    def __init__(self, keys: Keys, labels: Numbers, width: int) -> None:
        self._width = width
        self._label_bits = (1 << width.bit_length()) - 1
        self._pairs, self._counts = np.unique(keys & ~self._label_bits | labels, return_counts=True)

    def table(self, keys: Keys) -> NDArray[np.float32]:
        """A row for each of these keys, and a column for each label."""
        distinct, places = np.unique(keys & ~self._label_bits, return_inverse=True)
        starts = np.searchsorted(self._pairs, distinct)
        sizes = np.searchsorted(self._pairs, distinct | self._label_bits, side="right") - starts
        cells = np.arange(sizes.sum()) + np.repeat(starts - np.cumsum(sizes) + sizes, sizes)
        table = np.zeros((len(distinct), self._width), np.float32)
        rows = np.repeat(np.arange(len(distinct)), sizes)
        table[rows, self._pairs[cells] & self._label_bits] = self._counts[cells]
        return table[places]

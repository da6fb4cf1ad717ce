"""Sorting out what a phrase can meet, by the categories and edge labels among its children.

The tables are filled as kinds of phrase turn up. They hold rules to try, never results.
"""

from collections.abc import Iterable, Sequence
from typing import Final, TypeAlias

from convert.engine.compiled import Keys, Start
from convert.model.labels import EDGE_MARK
from convert.model.nodes import Node

HAS_EMPTY: Final = 1
"""The bit for a child without an overt word."""

MOST_KEPT: Final = 2_000
"""Bounds each table, so that memory stays flat on any corpus."""

Index: TypeAlias = list[dict[Node, None] | None]
"""The nodes that fit each `Start`, by its number.

After edits it also holds nodes that have gone or changed.
"""


class Families:
    """Each set of children that some pattern asks for has a bit, so a phrase's children make a mask."""

    __slots__ = ("_sets", "bits", "edge_bits")

    def __init__(self) -> None:
        self._sets: dict[Keys, int] = {}
        self.bits: dict[str, int] = {}
        self.edge_bits: dict[str, int] = {}

    def mask(self, family: Iterable[Keys]) -> int:
        """The bits that a phrase needs, to have a child from each set."""
        mask = 0
        for keys in family:
            mask |= (bit := self._sets.setdefault(keys, 2 << len(self._sets)))
            for key in keys:
                table = self.edge_bits if key.startswith(EDGE_MARK) else self.bits
                name = key.removeprefix(EDGE_MARK)
                table[name] = table.get(name, 0) | bit
        return mask


class _CategoryStarts(Families):
    __slots__ = ("_needed", "always", "by_mask")

    def __init__(self, starts: dict[int, Start]) -> None:
        super().__init__()
        self._needed = {number: self.mask(start.family) for number, start in starts.items()}
        self.by_mask: dict[int, list[int]] = {}
        self.always = self.fitting(0)

    def fitting(self, mask: int) -> list[int]:
        if len(self.by_mask) > MOST_KEPT:
            self.by_mask.clear()
        lacking = ~mask
        numbers = [number for number, needed in self._needed.items() if not needed & lacking]
        self.by_mask[mask] = numbers
        return numbers


class Starts:
    def __init__(self, starts: Sequence[Start]) -> None:
        self._starts = starts
        self.categories = [start.categories for start in starts]
        self._by_category: dict[str, _CategoryStarts] = {}

    def _for_category(self, cat: str) -> _CategoryStarts:
        if len(self._by_category) > MOST_KEPT:
            self._by_category.clear()
        fitting = {
            number: start
            for number, start in enumerate(self._starts)
            if start.categories is None or cat in start.categories
        }
        found = self._by_category[cat] = _CategoryStarts(fitting)
        return found

    def empty_index(self) -> Index:
        return [None] * len(self._starts)

    def enter(self, nodes: Iterable[Node], index: Index) -> None:
        """File each node under the starts that it fits."""
        by_category = self._by_category
        for node in nodes:
            category = by_category.get(node.cat) or self._for_category(node.cat)
            bits, mask = category.bits, 0
            if bits:
                for kid in node.kids:
                    mask |= bits.get(kid.cat, 0)
            numbers = category.by_mask.get(mask) if mask else category.always
            if numbers is None:
                numbers = category.fitting(mask)
            for number in numbers:
                if (fitting := index[number]) is None:
                    index[number] = {node: None}
                else:
                    fitting[node] = None

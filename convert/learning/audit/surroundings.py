"""What stands around each node of a treebank: its relatives, and the words at its edges."""

import re
from collections.abc import Callable

import numpy as np

from convert.learning.counting.statistics import Keys, key, ranks
from convert.learning.counting.treebank import NOWHERE, Numbers, Treebank

_BASE = 0x2545F4914F6CDD1D
"""Odd, so that it has an inverse."""


class Surroundings:
    """Columns of rows and of keys. None depends on a label, so they outlast corrections."""

    def __init__(self, treebank: Treebank) -> None:
        self.treebank = treebank
        self.rank = ranks(treebank)
        self._find_relatives()
        self._find_edges()
        self.lower = self._of_forms(str.lower)
        self.shape = self._of_forms(_shape)
        self.beginning = self._of_forms(lambda form: form[:4].lower())
        self.ending = self._of_forms(lambda form: form[-2:].lower())
        self.long_ending = self._of_forms(lambda form: form[-4:].lower())
        self.text = self._texts()

    def _find_relatives(self) -> None:
        children, parent = self.treebank.children, self.treebank.parent
        self.left, self.right, self.eldest, self.youngest = np.zeros((4, len(parent)), np.int64)
        younger = np.flatnonzero(self.rank[children])
        self.left[children[younger]] = children[younger - 1]
        self.right[children[younger - 1]] = children[younger]
        eldest = children[self.left[children] == NOWHERE]
        youngest = children[self.right[children] == NOWHERE]
        self.eldest[parent[eldest]] = eldest
        self.youngest[parent[youngest]] = youngest

    def _find_edges(self) -> None:
        """The first and last overt word of each node, and the words before and after it."""
        treebank = self.treebank
        tokens = np.concatenate([[NOWHERE], treebank.tokens, [NOWHERE]])
        words_before = np.searchsorted(
            treebank.sentence[treebank.tokens], np.arange(len(treebank.records) + 1)
        )
        self.is_overt = treebank.first != 0
        self._start = (words_before[treebank.sentence] + treebank.first) * self.is_overt
        self._end = (words_before[treebank.sentence] + treebank.last) * self.is_overt
        self.first_word, self.last_word = tokens[self._start], tokens[self._end]
        self.before, self.after = tokens[self._start - 1], tokens[self._end + 1]
        for neighbour in (self.before, self.after):
            neighbour[~self.is_overt | (treebank.sentence[neighbour] != treebank.sentence)] = NOWHERE

    def _of_forms(self, part: Callable[[str], str]) -> Numbers:
        numbers: dict[str, int] = {}
        parts = [numbers.setdefault(part(name), len(numbers)) for name in self.treebank.names]
        return np.array(parts)[self.treebank.word]

    def _texts(self) -> Keys:
        """A key for the words from each node's first to its last: a rolling hash."""
        words = key(self.lower[np.concatenate([[NOWHERE], self.treebank.tokens])]).view(np.uint64)
        powers = np.full(len(words), _BASE, np.uint64).cumprod()
        inverses = np.full(len(words), pow(_BASE, -1, 2**64), np.uint64).cumprod()
        sums = (words * powers).cumsum()
        texts = (sums[self._end] - sums[self._start - 1]) * inverses[self._start]
        found: Keys = texts.view(np.int64) * self.is_overt
        return found


def _shape(form: str) -> str:
    """`Xx-9` for `Catch-22`"""
    kinds = "".join(map(_kind_of_character, form))
    return re.sub(r"(.)\1+", r"\1", kinds)


def _kind_of_character(character: str) -> str:
    if character.isupper():
        return "X"
    if character.isalpha():
        return "x"
    if character.isdigit():
        return "9"
    return character

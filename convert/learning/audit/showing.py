"""Rows of a treebank as text."""

import numpy as np

from convert.learning.counting.treebank import NOWHERE, Numbers, Treebank

_MOST_SHOWN = 12


def times(count: int) -> str:
    return {0: "never", 1: "once", 2: "twice"}.get(count, f"{count:,} times")


def shortened(parts: list[str]) -> str:
    if len(parts) > _MOST_SHOWN:
        parts = [*parts[: _MOST_SHOWN - 4], "...", *parts[-3:]]
    return " ".join(parts)


def tokens_of(treebank: Treebank, row: int) -> Numbers:
    """The rows of the overt words of this row's sentence."""
    sentence = treebank.sentence[row]
    start, stop = np.searchsorted(treebank.sentence, [sentence, sentence + 1])
    rows = start + np.flatnonzero((treebank.word[start:stop] != 0) & (treebank.first[start:stop] != 0))
    ordered: Numbers = rows[np.argsort(treebank.first[rows])]
    return ordered


def words_of(treebank: Treebank, row: int) -> list[str]:
    """The words from a node's first to its last."""
    tokens = tokens_of(treebank, row)[treebank.first[row] - 1 : treebank.last[row]]
    return [treebank.names[word] for word in treebank.word[tokens]]


def overt_ancestor(treebank: Treebank, row: int) -> int:
    """The node itself, or the nearest above it that has an overt word."""
    while not treebank.first[row] and treebank.parent[row] != NOWHERE:
        row = int(treebank.parent[row])
    return row


def place_of(treebank: Treebank, row: int) -> str:
    record = treebank.records[treebank.sentence[row] - 1]
    return f"{record.file}:{record.line}"

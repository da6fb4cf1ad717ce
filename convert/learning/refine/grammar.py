"""The probabilistic grammar that is read off a treebank. Tags are its terminals."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from convert.learning.counting.statistics import Keys, Reals, key, productions, ranks
from convert.learning.counting.treebank import NOWHERE, Numbers, Treebank


class Size(NamedTuple):
    productions: int
    bits: float
    """What the grammar needs to encode the trees that it was read from."""


def symbols(treebank: Treebank, labels: Numbers) -> Numbers:
    """The labels, with tags below zero, because a tag and a phrase may have the same name."""
    return np.where(treebank.word == 0, labels, -1 - labels)


def right_sides(treebank: Treebank, labels: Numbers) -> Keys:
    return productions(treebank, key(ranks(treebank), symbols(treebank, labels)))


def with_parents(treebank: Treebank) -> Numbers:
    """Labels in which each phrase has its parent's category too."""
    labels, rows, size = treebank.category.copy(), treebank.phrases, len(treebank.names)
    labels[rows] += size * (1 + treebank.category[treebank.parent[rows]])
    return labels


def expanded(treebank: Treebank) -> Numbers:
    """The rows that have children."""
    return np.flatnonzero(np.bincount(treebank.parent[treebank.children]))


def without_empty_nodes(treebank: Treebank) -> Treebank:
    """The trees as most parsers are given them. Empty nodes keep their rows, but hang nowhere."""
    return replace(treebank, parent=np.where(treebank.first == 0, NOWHERE, treebank.parent))


def size_of(treebank: Treebank, labels: Numbers, rows: Numbers) -> Size:
    _, of_labels = np.unique(labels[rows], return_counts=True)
    _, of_productions = np.unique(key(labels, right_sides(treebank, labels))[rows], return_counts=True)
    return Size(
        len(of_productions), float(weighted_logs(of_labels).sum() - weighted_logs(of_productions).sum())
    )


def weighted_logs(counts: Numbers | Reals) -> Reals:
    """n log n"""
    found: Reals = np.multiply(counts, np.log2(np.maximum(counts, 1)))
    return found

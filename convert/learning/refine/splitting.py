"""Splitting labels one after another, as the rules will.

A phrase's label always follows from its category and its parent's label. So a split never multiplies the
productions of the parents, and productions can be counted by their plain categories throughout.
"""

import re
from typing import NamedTuple

import numpy as np

from convert.learning.counting.statistics import Counts, key
from convert.learning.counting.treebank import Numbers, Treebank
from convert.learning.refine.choosing import TERMS, Choice, Terms, best_split
from convert.learning.refine.deviance import Measure
from convert.learning.refine.grammar import expanded, right_sides, size_of, with_parents, without_empty_nodes

_ROUNDING = 1e-6
_TAKES_A_SUFFIX = re.compile(r"[^\s():=|-][^\s():=|]*")
"""Any other category would be read as a category with something else behind it."""


class Split(NamedTuple):
    focus: int
    contexts: list[int]
    label: int
    """What the focus becomes in those contexts. New labels are numbered after the treebank's names."""
    bits: float
    productions: int


def apply(treebank: Treebank, labels: Numbers, split: Split) -> Numbers:
    """Change the labels in place, and give the rows that changed."""
    rows: Numbers = treebank.phrases[labels[treebank.phrases] == split.focus]
    rows = rows[np.isin(labels[treebank.parent[rows]], split.contexts)]
    labels[rows] = split.label
    return rows


def refined(treebank: Treebank, splits: list[Split]) -> Numbers:
    labels = treebank.category.copy()
    for split in splits:
        apply(treebank, labels, split)
    return labels


def find_splits(treebank: Treebank, rows: Numbers, measure: Measure, gain: float) -> list[Split]:
    """Split until these rows gain that share of what parent annotation gains, with no more productions.

    Much of the gain may lie in predicting empty nodes, so the share must be reached without them too.
    """
    goal = _Goal(treebank, rows, gain)
    overt = without_empty_nodes(treebank)
    overt_goal = _Goal(overt, np.intersect1d(rows, expanded(overt), assume_unique=True), gain)
    bits_wanted = goal.plain.bits - goal.bits
    productions_left = goal.annotated.productions - goal.plain.productions
    search = _Search(treebank, np.intersect1d(rows, treebank.phrases, assume_unique=True), measure)
    splits: list[Split] = []
    search.adopt(TERMS[0])
    easier_terms = list(TERMS[1:])
    while bits_wanted > _ROUNDING or not overt_goal.is_reached_by(search.labels):
        if split := search.split(productions_left):
            splits.append(split)
            bits_wanted -= split.bits
            productions_left -= split.productions
        elif easier_terms:
            search.adopt(easier_terms.pop(0))
        else:
            break
    return splits


class _Goal:
    """The bits that some rows should take."""

    def __init__(self, treebank: Treebank, rows: Numbers, gain: float) -> None:
        self._treebank, self._rows = treebank, rows
        self.plain = size_of(treebank, treebank.category, rows)
        self.annotated = size_of(treebank, with_parents(treebank), rows)
        self.bits = self.plain.bits - gain * (self.plain.bits - self.annotated.bits)

    def is_reached_by(self, labels: Numbers) -> bool:
        return size_of(self._treebank, labels, self._rows).bits <= self.bits + _ROUNDING


class _Search:
    def __init__(self, treebank: Treebank, phrases: Numbers, measure: Measure) -> None:
        self._treebank, self._measure = treebank, measure
        self.labels = treebank.category.copy()
        self._next_label = len(treebank.names)
        self._production = _alphabetical_productions(treebank)
        self._rows = {
            int(label): phrases[self.labels[phrases] == label]
            for label in np.unique(self.labels[phrases])
            if _TAKES_A_SUFFIX.fullmatch(treebank.names[label])
        }
        self._choices: dict[int, Choice] = {}

    def adopt(self, terms: Terms) -> None:
        self._terms = terms
        for focus in self._rows:
            self._reconsider(focus)

    def split(self, most_productions: int) -> Split | None:
        """Make the split that is worth most."""
        affordable = [
            focus for focus, choice in self._choices.items() if choice.productions <= most_productions
        ]
        if not affordable:
            return None
        focus = max(affordable, key=lambda focus: self._choices[focus].worth)
        choice = self._choices[focus]
        split = Split(focus, choice.contexts, self._next_label, choice.bits, choice.productions)
        self._next_label += 1
        apply(self._treebank, self.labels, split)
        rows, phrases = self._rows[focus], self._treebank.phrases
        for label in (focus, split.label):
            self._rows[label] = rows[self.labels[rows] == label]
        below = phrases[self.labels[self._treebank.parent[phrases]] == split.label]
        for label in sorted({focus, split.label, *np.unique(self.labels[below]).tolist()} & set(self._rows)):
            self._reconsider(label)
        return split

    def _reconsider(self, focus: int) -> None:
        rows = self._rows[focus]
        parents = self.labels[self._treebank.parent[rows]]
        contexts = np.unique(parents)
        counts = Counts(key(parents), self._production[rows], int(self._production[rows].max()) + 1)
        table = counts.table(key(contexts))
        self._choices.pop(focus, None)
        if choice := best_split(table[:, table.any(axis=0)].astype(float), self._measure, self._terms):
            self._choices[focus] = choice._replace(contexts=contexts[choice.contexts].tolist())


def _alphabetical_productions(treebank: Treebank) -> Numbers:
    """For each row, the place of its production in the alphabet."""
    sides = right_sides(treebank, treebank.category)
    _, samples, places = np.unique(sides, return_index=True, return_inverse=True)
    spelt = [
        [treebank.names[name] for name in treebank.category[treebank.children_of(row)]] for row in samples
    ]
    order = sorted(range(len(spelt)), key=spelt.__getitem__)
    return np.argsort(order)[places]

"""The odds that labels of one kind are wrong."""

from typing import NamedTuple

import numpy as np

from convert.learning.audit.clues import CLUES, Facts, Kind, keys_of
from convert.learning.audit.weighing import Lessons, Scales
from convert.learning.counting.statistics import Counts, Reals, key
from convert.learning.counting.treebank import Numbers

_FAVOURITES = 5
_OUTSIDERS = 4
_CANDIDATES = _FAVOURITES + _OUTSIDERS
_MOST_LESSONS = 30_000
_CELLS_AT_ONCE = 4_000_000
_CLEARING_WITNESSES = 4
_CLEARING_SHARE = 0.5


class Verdicts(NamedTuple):
    rows: Numbers
    odds: Reals
    """The logarithm of the odds that the label is wrong."""
    better: Numbers
    """The likeliest other label."""


class Judge:
    """Judges one column of labels in some rows. A node never counts as evidence for itself."""

    def __init__(self, kind: Kind, rows: Numbers, column: Numbers, facts: Facts) -> None:
        self.kind, self.rows = kind, rows
        self._labels, self._given, self._totals = np.unique(
            column[rows], return_inverse=True, return_counts=True
        )
        self._shares = (self._totals / len(rows)).astype(np.float32)
        self.recount(facts, column)
        random = np.random.default_rng(0)
        sample = random.permutation(len(rows))[:_MOST_LESSONS]
        lessons = [self._lessons(block, random) for block in self._blocks(sample)]
        self._scales = Scales(Lessons(*map(np.concatenate, zip(*lessons, strict=True))), len(self._labels))

    def recount(self, facts: Facts, column: Numbers) -> None:
        """Count a corrected treebank. The labels on trial stay those that were given."""
        self._counted = np.searchsorted(self._labels, column[self.rows])
        known = facts.of(self.rows)
        self._keys = [keys_of(clue, known) for clue in CLUES[self.kind]]
        self._counts = [Counts(keys, self._counted, len(self._labels)) for keys in self._keys]
        self._roles = key(known["own_role"])
        self._role_counts = Counts(self._roles, self._given, len(self._labels))

    def doubtful(self) -> Numbers:
        """The rows that are left when those with many witnesses for their label are cleared."""
        _, alike, totals = np.unique(self._keys[0], return_inverse=True, return_counts=True)
        _, agreeing, counts = np.unique(key(alike, self._given), return_inverse=True, return_counts=True)
        witnesses = counts[agreeing] - 1
        is_cleared = (witnesses >= _CLEARING_WITNESSES) & (witnesses >= _CLEARING_SHARE * totals[alike])
        return self.rows[~is_cleared]

    def verdicts(self, rows: Numbers) -> Verdicts:
        odds, better = [], []
        for block in self._blocks(np.searchsorted(self.rows, rows)):
            tables = self._tables(block)
            candidates = self._candidates(block, self._support(tables))
            probabilities = self._scales.probabilities(self._measures(tables, candidates))
            rivals = probabilities[:, 1:] / (1 - self._shares[candidates[:, 1:]])
            if self.kind is Kind.PHRASE:
                rivals *= self._fit_of_roles(block, candidates)
            slip = self._scales.chance_of_slip(self._shares[self._given[block]]) * rivals.sum(axis=1)
            odds.append(np.log(slip / probabilities[:, 0]))
            better.append(candidates[np.arange(len(block)), 1 + rivals.argmax(axis=1)])
        return Verdicts(rows, np.concatenate(odds), self._labels[np.concatenate(better)])

    def _blocks(self, places: Numbers) -> list[Numbers]:
        cells = len(places) * max(len(self._labels), _CANDIDATES) * len(self._keys)
        return np.array_split(places, 1 + cells // _CELLS_AT_ONCE)

    def _lessons(self, places: Numbers, random: np.random.Generator) -> Lessons:
        """The favourites, and a few outsiders by lot, which stand for all the other labels.

        Without those, the only outsiders would be given labels, and a lack of support would seem a virtue.
        """
        tables = self._tables(places)
        support = self._support(tables)
        is_favourite = np.argsort(np.argsort(-support, axis=1, kind="stable"), axis=1) < _FAVOURITES
        candidates = self._candidates(places, is_favourite + random.random(support.shape))
        each_stands_for = max(1, (len(self._labels) - _FAVOURITES) / _OUTSIDERS)
        weights = np.where(np.take_along_axis(is_favourite, candidates, axis=1), 1, each_stands_for)
        share = self._shares[self._given[places]]
        return Lessons(self._measures(tables, candidates), weights.astype(np.float32), share)

    def _tables(self, places: Numbers) -> Reals:
        """Clues by nodes by labels: the counts among the other nodes."""
        clues = zip(self._counts, self._keys, strict=True)
        tables = np.stack([counts.table(keys[places]) for counts, keys in clues])
        tables[:, np.arange(len(places)), self._counted[places]] -= 1
        return tables

    def _support(self, tables: Reals) -> Reals:
        """Nodes by labels: a rough vote of the clues."""
        votes: Reals = np.einsum("cnl,cn->nl", tables, 1 / (tables.sum(axis=2) + 1))
        return votes + self._shares

    def _candidates(self, places: Numbers, priority: Reals) -> Numbers:
        """The given label, and then its rivals."""
        priority[np.arange(len(places)), self._given[places]] = np.inf
        return np.argsort(-priority, axis=1, kind="stable")[:, :_CANDIDATES]

    def _measures(self, tables: Reals, candidates: Numbers) -> Reals:
        """Nodes by candidates by measures, each roughly between -2 and 2."""
        counts = tables[:, np.arange(len(candidates))[:, None], candidates]
        shares, totals = self._shares[candidates], tables.sum(axis=2, keepdims=True)
        measures = [
            np.log((counts + shares) / (totals + 1)) / 4 + 0.5,
            np.log1p(counts) / 4,
            np.broadcast_to(1 / np.sqrt(totals + 1), counts.shape),
            np.stack([np.log(shares) / 4, np.ones_like(shares)]),
        ]
        return np.ascontiguousarray(np.concatenate(measures).transpose(1, 2, 0))

    def _fit_of_roles(self, places: Numbers, candidates: Numbers) -> Reals:
        """How much better a phrase's role suits each rival. Half the time, it is as wrong as the category."""
        counts = self._role_counts.table(self._roles[places])
        overall = counts.sum(axis=1, keepdims=True) / len(self.rows)
        counts = np.take_along_axis(counts, candidates, axis=1)
        counts[:, 0] -= 1
        fit = (counts + overall) / (self._totals[candidates] + 1)
        ratio: Reals = (1 + fit[:, 1:] / fit[:, :1]) / 2
        return ratio

"""Looking for the conditions under which an action mends most and spoils least."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from heapq import nlargest
from math import log, log1p, sqrt
from typing import NamedTuple

import numpy as np

from convert.learning.evidence.links import Flags, Numbers, Weights, starts_of_runs
from convert.learning.evidence.table import Table, Test
from convert.learning.induction.candidates import NOTABLE, Candidates

COST_OF_A_RULE = 0.8
_MOST_TESTS = 5
_BEAM = 3
_WORTH_OF_SUPPORT = 0.3
"""A rule is more credible if it also covers cases that are right already."""
_COST_OF_LEANING = 0.15
"""Times the root of the number of cases on which a rule is wrong, but saved by an earlier one.
A rule that is true by itself is easier to read."""
_LEAST_EVIDENCE = 1.5
_EVIDENCE_FOR_A_COST = 2.2
"""Both in nats."""
_MOST_POLISHINGS = 4
_MOST_FOR_ONE_STRETCH = 0.7
_DISCOUNT_OF_REPEATS = 0.3


class Balance(NamedTuple):
    """The sum of the gains on some cases, and that of the losses."""

    good: float
    bad: float

    @classmethod
    def of(cls, gains: Weights) -> "Balance":
        net, swing = float(gains.sum()), float(np.abs(gains).sum())
        return cls((swing + net) / 2, (swing - net) / 2)

    def evidence(self, part: "Balance") -> float:
        """The nats that are saved in telling gains from losses, if one knows which are in that part."""
        rest = Balance(max(self.good - part.good, 0), max(self.bad - part.bad, 0))
        whole = Balance(part.good + rest.good, part.bad + rest.bad)
        return whole.surprise() - part.surprise() - rest.surprise()

    def surprise(self) -> float:
        good, bad = self
        if min(good, bad) <= NOTABLE:
            return 0
        return good * log1p(bad / good) + bad * log1p(good / bad)


class Clause(NamedTuple):
    tests: tuple[Test, ...]
    views: tuple[Numbers, ...]
    """The cases that pass the tests. Where cases are rivals, there is a second view: those that come first.
    It is the truer one for a test of what the rivals share."""
    balances: tuple[Balance, ...]
    """For each view. A case on which the action is wrong to no effect counts as a loss."""
    leaning: int
    """The number of such cases."""
    cost: float
    profit: float
    """What it gains, less what it loses and costs."""

    @property
    def cases(self) -> Numbers:
        return self.views[0]

    @property
    def best_hope(self) -> float:
        """More than the profit that further tests could bring it to."""
        good, bad = self.balances[0]
        if bad - self.leaning < NOTABLE:
            return 0
        return good - self.cost / 2 + _COST_OF_LEANING * sqrt(self.leaning)


class Search:
    """`gains` says what the action would gain or lose on each case, and `fits` where it is right.

    Cases in the same one of the `groups` are rivals: the action takes the first that passes.
    """

    def __init__(self, table: Table, gains: Weights, fits: Flags, groups: Numbers | None = None) -> None:
        self._table = table
        self._gains = gains
        self._fits = fits
        self._groups = groups
        self._candidates = Candidates(table, gains)
        self._leans = ~fits & (gains == 0) & (groups is None)

    def clause(self, tests: tuple[Test, ...], cases: Numbers | None = None) -> Clause:
        if cases is None:
            cases = self._table.cover(tests)
        views = [cases]
        if self._groups is not None:
            views.append(first_of_each(cases, self._groups))
        taken, balances = views[-1], [Balance.of(self._gains[view]) for view in views]
        gain = balances[-1].good - balances[-1].bad
        leaning = int(np.count_nonzero(self._leans[taken]))
        balances[0] = Balance(balances[0].good, balances[0].bad + leaning)
        cost = COST_OF_A_RULE + sum(map(self._table.cost, tests)) + _COST_OF_LEANING * sqrt(leaning)
        if gain > _MOST_FOR_ONE_STRETCH:
            gain -= self._windfall(taken)
        support = _WORTH_OF_SUPPORT * log1p(np.count_nonzero(self._fits[taken]))
        profit = gain + min(support, gain / 2, cost / 2) - cost
        return Clause(tests, tuple(views), tuple(balances), leaning, cost, profit)

    def _windfall(self, cases: Numbers) -> float:
        """A rule must pay without the stretch of text that suits it best, or it describes just that text."""
        by_stretch = np.bincount(self._table.stretches[cases], self._gains[cases])
        return max(float(by_stretch.max()) - _MOST_FOR_ONE_STRETCH, 0)

    def best(self, wanted: Flags) -> Clause:
        """A beam search, which is steered towards the wanted cases."""
        best = start = self.clause(())
        beam, seen = [start], set[frozenset[Test]]()
        for _ in range(_MOST_TESTS):
            narrower: list[Clause] = []
            for clause in beam:
                wider = frozenset(clause.tests)
                tests = [test for test in self._promising(clause, wanted) if wider | {test} not in seen]
                seen.update(wider | {test} for test in tests)
                narrower += self._narrowed(clause, tests)
            best = max([best, *narrower], key=lambda clause: clause.profit)
            hopeful = [clause for clause in narrower if clause.best_hope > max(best.profit, 0)]
            beam = self._beam(hopeful, wanted, start)
        return best

    def polished(self, clause: Clause) -> Clause:
        """Drop, add and exchange tests and their values for as long as that pays."""
        clause = self._without_flukes(clause)
        for _ in range(_MOST_POLISHINGS):
            better = max(self._neighbours(clause), key=lambda other: other.profit, default=clause)
            if better.profit > clause.profit + NOTABLE:
                better = self._without_flukes(better)
            if better.profit <= clause.profit + NOTABLE:
                break
            clause = better
        return clause

    def _promising(self, clause: Clause, wanted: Flags, last: bool = False) -> Iterable[Test]:
        found = (test for view in clause.views for test in self._candidates.promising(view, wanted, last))
        return dict.fromkeys(found)

    def _narrowed(self, clause: Clause, tests: Iterable[Test]) -> Iterator[Clause]:
        for test in tests:
            narrower = self.clause(
                (*clause.tests, test), clause.cases[self._table.passes(test, clause.cases)]
            )
            if self._credit(test, narrower, clause) > 0:
                yield narrower

    def _widened(self, clause: Clause, dropped: Test) -> Clause:
        return self.clause(tuple(test for test in clause.tests if test != dropped))

    def _credit(self, test: Test, narrower: Clause, wider: Clause) -> float:
        """How much better the test tells gains from losses than the best of so many tests would by chance."""
        evidence = max(map(Balance.evidence, wider.balances, narrower.balances))
        return evidence - _LEAST_EVIDENCE - _EVIDENCE_FOR_A_COST * self._table.cost(test)

    def _without_flukes(self, clause: Clause) -> Clause:
        while clause.tests:
            wider = {test: self._widened(clause, test) for test in clause.tests}
            credits = {test: self._credit(test, clause, wider[test]) for test in clause.tests}
            weakest = min(clause.tests, key=credits.__getitem__)
            if credits[weakest] > 0:
                break
            clause = wider[weakest]
        return clause

    def _neighbours(self, clause: Clause) -> Iterator[Clause]:
        gaining = self._gains > NOTABLE
        yield from self._narrowed(clause, self._promising(clause, gaining, last=True))
        if clause.leaning:
            strict = Candidates(self._table, np.where(self._leans, -2 * NOTABLE, self._gains))
            yield from self._narrowed(clause, strict.promising(clause.cases, gaining, last=True))
        for dropped in clause.tests:
            wider = self._widened(clause, dropped)
            yield wider
            for view in wider.views:
                yield from self._narrowed(wider, self._candidates.refitted(dropped, view))
            yield from self._narrowed(wider, self._promising(wider, gaining, last=True))

    def _beam(self, clauses: list[Clause], wanted: Flags, start: Clause) -> list[Clause]:
        """The best in each view by information gain, without two that seem to cover the same."""
        beam: dict[tuple[Test, ...], Clause] = {}
        for view, everything in enumerate(start.views):
            _, prior = self._precision(everything, wanted)
            distinct: dict[tuple[float, float], tuple[float, Clause]] = {}
            for clause in sorted(clauses, key=lambda clause: clause.cost):
                good, precision = self._precision(clause.views[view], wanted)
                distinct.setdefault((good, precision), ((good - clause.cost) * (precision - prior), clause))
            for _, clause in nlargest(_BEAM, distinct.values(), key=lambda ranked: ranked[0]):
                beam[clause.tests] = clause
        return list(beam.values())

    def _precision(self, cases: Numbers, wanted: Flags) -> tuple[float, float]:
        """The gain on the wanted cases, and the logarithm of its share in gains and losses."""
        gains = self._gains[cases]
        good, bad = gains[wanted[cases]].sum(), -gains[gains < 0].sum()
        return good, log((good + 0.1) / (good + bad + 1))


def discounts(keys: Sequence[Hashable]) -> Weights:
    """Texts repeat themselves, and a case with the very words of another is less of a witness."""
    repeats = Counter(keys)
    return np.array([repeats[key] ** -_DISCOUNT_OF_REPEATS for key in keys], dtype=float)


def first_of_each(cases: Numbers, groups: Numbers | None) -> Numbers:
    if groups is None:
        return cases
    return cases[starts_of_runs(groups[cases])]

"""Looking for the conditions under which an action mends most and spoils least."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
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
_EVIDENCE_FOR_A_COST = 3.0
"""Both in nats."""
_MOST_POLISHINGS = 4
_DISCOUNT_OF_REPEATS = 0.3


class Clause(NamedTuple):
    tests: tuple[Test, ...]
    cases: Numbers
    """Those that pass the tests."""
    good: float
    bad: float
    """The sum of its gains, and that of its losses."""
    leaning: int
    """The cases on which it is wrong to no effect."""
    cost: float
    profit: float
    """What it gains, less what it loses and costs."""

    @property
    def best_hope(self) -> float:
        """More than the profit that further tests could bring it to."""
        if not self.bad:
            return 0
        return self.good - self.cost / 2 + _COST_OF_LEANING * sqrt(self.leaning)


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
        taken = first_of_each(cases, self._groups)
        gains = self._gains[cases]
        net, swing = float(gains.sum()), float(np.abs(gains).sum())
        gain = net if self._groups is None else float(self._gains[taken].sum())
        leaning = np.count_nonzero(self._leans[taken])
        cost = COST_OF_A_RULE + sum(map(self._table.cost, tests)) + _COST_OF_LEANING * sqrt(leaning)
        support = _WORTH_OF_SUPPORT * log1p(np.count_nonzero(self._fits[taken]))
        profit = gain + min(support, gain / 2, cost / 2) - cost
        return Clause(tests, cases, (swing + net) / 2, (swing - net) / 2, leaning, cost, profit)

    def best(self, wanted: Flags) -> Clause:
        """A beam search, which is steered towards the wanted cases."""
        best = self.clause(())
        prior = self._precision(best, wanted)
        beam, seen = [best], set()
        for _ in range(_MOST_TESTS):
            narrower: list[Clause] = []
            for clause in beam:
                tests = [
                    one
                    for one in self._candidates.promising(clause.cases, wanted)
                    if frozenset((*clause.tests, one)) not in seen
                ]
                seen.update(frozenset((*clause.tests, test)) for test in tests)
                narrower += self._narrowed(clause, tests)
            best = max([best, *narrower], key=lambda clause: clause.profit)
            hopeful = [clause for clause in narrower if clause.best_hope > max(best.profit, 0)]
            beam = self._most_promising(hopeful, wanted, prior)
        return best

    def polished(self, clause: Clause) -> Clause:
        """Drop, add and exchange tests and their values for as long as that pays."""
        clause = self._without_flukes(clause)
        for _ in range(_MOST_POLISHINGS):
            better = max(self._neighbours(clause), key=lambda other: other.profit, default=clause)
            if better.profit < clause.profit + NOTABLE:
                break
            better = self._without_flukes(better)
            if better.profit < clause.profit + NOTABLE:
                break
            clause = better
        return clause

    def _narrowed(self, clause: Clause, tests: Iterable[Test]) -> Iterator[Clause]:
        for test in tests:
            narrower = self.clause((*clause.tests, test), self._table.cover((test,), clause.cases))
            if self._credit(test, narrower, clause) > 0:
                yield narrower

    def _widened(self, clause: Clause, dropped: Test) -> Clause:
        return self.clause(tuple(test for test in clause.tests if test != dropped))

    def _credit(self, test: Test, narrower: Clause, wider: Clause) -> float:
        """How much better the test tells gains from losses than the best of so many tests would by chance."""
        good, bad = narrower.good, narrower.bad + narrower.leaning
        other_good, other_bad = max(wider.good - good, 0), max(wider.bad + wider.leaning - bad, 0)
        evidence = (
            _surprise(good + other_good, bad + other_bad)
            - _surprise(good, bad)
            - _surprise(other_good, other_bad)
        )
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
        yield from self._narrowed(clause, self._candidates.promising(clause.cases, gaining, last=True))
        if clause.leaning:
            strict = Candidates(self._table, np.where(self._leans, -2 * NOTABLE, self._gains))
            yield from self._narrowed(clause, strict.promising(clause.cases, gaining, last=True))
        for dropped in clause.tests:
            wider = self._widened(clause, dropped)
            yield wider
            yield from self._narrowed(wider, self._candidates.refitted(dropped, wider.cases))
            yield from self._narrowed(wider, self._candidates.promising(wider.cases, gaining, last=True))

    def _precision(self, clause: Clause, wanted: Flags) -> tuple[float, float]:
        """The gain on the wanted cases, and the logarithm of its share in gains and losses."""
        gains = self._gains[clause.cases]
        good, bad = gains[wanted[clause.cases]].sum(), -gains[gains < 0].sum()
        return good, log((good + 0.1) / (good + bad + 1))

    def _most_promising(
        self, clauses: list[Clause], wanted: Flags, prior: tuple[float, float]
    ) -> list[Clause]:
        """By information gain, and without two that seem to cover the same."""
        distinct: dict[tuple[float, float], Clause] = {}
        for clause in sorted(clauses, key=lambda clause: clause.cost):
            distinct.setdefault(self._precision(clause, wanted), clause)

        def promise(measures: tuple[float, float]) -> float:
            good, precision = measures
            return (good - distinct[measures].cost) * (precision - prior[1])

        return [distinct[measures] for measures in sorted(distinct, key=promise, reverse=True)[:_BEAM]]


def _surprise(good: float, bad: float) -> float:
    """The nats that it takes to tell which are which."""
    return sum(count * log((good + bad) / count) for count in (good, bad) if count > NOTABLE)


def discounts(keys: Sequence[Hashable]) -> Weights:
    """Texts repeat themselves, and a case with the very words of another is less of a witness."""
    repeats = Counter(keys)
    return np.array([repeats[key] for key in keys], dtype=float) ** -_DISCOUNT_OF_REPEATS


def first_of_each(cases: Numbers, groups: Numbers | None) -> Numbers:
    if groups is None:
        return cases
    return cases[starts_of_runs(groups[cases])]

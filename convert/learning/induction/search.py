"""Looking for the conditions under which an action mends most and spoils least."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from math import log, log1p, sqrt
from typing import NamedTuple

import numpy as np

from convert.learning.evidence.links import Flags, Numbers, Weights, starts_of_runs
from convert.learning.evidence.table import Table, Test

COST_OF_A_RULE = 0.8
_MOST_TESTS = 5
_BEAM = 3
_TRIED = 3
"""How many tests of each sort are measured exactly, after counting has ranked them."""
_SAMPLE = 800
_NOTABLE = 0.05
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
                    for one in self._promising_tests(clause, wanted)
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
            if better.profit < clause.profit + _NOTABLE:
                break
            better = self._without_flukes(better)
            if better.profit < clause.profit + _NOTABLE:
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
        gaining = self._gains > _NOTABLE
        yield from self._narrowed(clause, self._promising_tests(clause, gaining, last=True))
        if clause.leaning:
            strict = Search(self._table, np.where(self._leans, -2 * _NOTABLE, self._gains), self._fits)
            yield from self._narrowed(clause, strict._promising_tests(clause, gaining, last=True))
        for dropped in clause.tests:
            wider = self._widened(clause, dropped)
            yield wider
            yield from self._narrowed(wider, self._refitted(dropped, wider))
            yield from self._narrowed(wider, self._promising_tests(wider, gaining, last=True))

    def _refitted(self, test: Test, rest: Clause) -> Iterator[Test]:
        """The test with all the values that pay, and with one value more or less."""
        table, sign = self._table, -1 if test.negated else 1
        gains = np.zeros(table.size)
        gains[rest.cases] = sign * self._gains[rest.cases]
        facts, sums = table.count_values(test.probe, gains)
        cost = table.value_costs[test.probe]
        gains[rest.cases[table.passes(test._replace(negated=False), rest.cases)]] = 0
        _, further = table.count_values(test.probe, gains)
        weakest = min(test.facts, key=lambda fact: sums[fact - facts[0]])
        for chosen in (
            facts[sums > cost].tolist(),
            [*test.facts, *facts[further > cost].tolist()],
            {*test.facts, int(facts[further.argmax()])},
            [fact for fact in test.facts if fact != weakest],
        ):
            if chosen:
                yield test._replace(facts=tuple(sorted(chosen)))

    def _promising_tests(self, clause: Clause, wanted: Flags, last: bool = False) -> list[Test]:
        """Rank all tests by counting. One that is not the `last` may leave losses for others to cut."""
        table, cases = self._table, clause.cases
        good, bad = cases[wanted[cases]], cases[self._gains[cases] < -_NOTABLE]
        if not (len(good) and len(bad)):
            return []
        all_good, all_bad = self._gains[good].sum(), -self._gains[bad].sum()
        with_good, with_bad = self._count(good), -self._count(bad)
        facts = np.flatnonzero((with_good > 0) | (with_bad > all_bad / 20))
        with_good, with_bad = with_good[facts], with_bad[facts]
        if len(bad) > _SAMPLE:
            with_bad += all_bad / _SAMPLE / 2  # a fact that the sample lacks may still occur
        probes = table.probe_of[facts]

        good_left = np.concatenate([with_good, np.maximum(all_good - with_good, 0)])
        bad_left = np.concatenate([with_bad, np.maximum(all_bad - with_bad, 0)])
        costs = np.concatenate(
            [table.probe_costs[probes], (table.probe_costs + table.negation_costs)[probes]]
        )
        rankings = [good_left - bad_left - costs]
        if not last:
            precision = (good_left + 0.1) / (good_left + bad_left + 1)
            rankings.append(good_left * np.log(precision * (all_good + all_bad) / all_good) - costs)
        tests = []
        for ranking in rankings:
            for place in _highest(ranking):
                negated, at = divmod(place, len(facts))
                tests.append(Test(int(probes[at]), (int(facts[at]),), bool(negated)))
        tests += self._choices(facts, with_good - with_bad, negated=False)
        tests += self._choices(facts, with_bad - with_good, negated=True)
        if not last:
            tests += self._choices(facts, with_good - with_bad * (all_good / all_bad) ** 0.5, negated=False)
        return [test for test in dict.fromkeys(tests) if test not in clause.tests]

    def _choices(self, facts: Numbers, worth: Weights, negated: bool) -> Iterator[Test]:
        """Tests of several values: for the best probes, all the values that pay."""
        probes = self._table.probe_of[facts]
        surplus = worth - self._table.value_costs[probes]
        facts, probes, surplus = facts[surplus > 0], probes[surplus > 0], surplus[surplus > 0]
        sums = np.bincount(probes, surplus, len(self._table.probes))
        has_several = np.bincount(probes, minlength=len(sums)) > 1
        for usable in (has_several & self._table.lists_well, has_several & ~self._table.lists_well):
            for probe in _highest(np.where(usable, sums - self._table.probe_costs, -np.inf)):
                if usable[probe]:
                    yield Test(probe, tuple(facts[probes == probe].tolist()), negated)

    def _count(self, cases: Numbers) -> Weights:
        """The gains of each fact, estimated from a sample if the cases are many."""
        if len(cases) <= _SAMPLE:
            return self._table.count(cases, self._gains[cases])
        sample = cases[np.arange(_SAMPLE) * len(cases) // _SAMPLE]
        gains = self._gains[sample]
        return self._table.count(sample, gains * (self._gains[cases].sum() / gains.sum()))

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
    return sum(count * log((good + bad) / count) for count in (good, bad) if count > _NOTABLE)


def discounts(keys: Sequence[Hashable]) -> Weights:
    """Texts repeat themselves, and a case with the very words of another is less of a witness."""
    repeats = Counter(keys)
    return np.array([repeats[key] for key in keys], dtype=float) ** -_DISCOUNT_OF_REPEATS


def first_of_each(cases: Numbers, groups: Numbers | None) -> Numbers:
    if groups is None:
        return cases
    return cases[starts_of_runs(groups[cases])]


def _highest(scores: Weights) -> list[int]:
    """The places of the highest scores. Of equal ones the first is taken, on any machine."""
    scores, places = scores.copy(), []
    for _ in range(min(_TRIED, len(scores))):
        places.append(int(scores.argmax()))
        scores[places[-1]] = -np.inf
    return places

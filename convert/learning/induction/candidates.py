"""Which tests are worth measuring. Counting ranks all of them at once, but only roughly."""

from collections.abc import Iterator

import numpy as np

from convert.learning.evidence.links import Flags, Numbers, Weights
from convert.learning.evidence.table import Table, Test

NOTABLE = 0.05
"""A smaller gain or loss is not looked at."""
_TRIED = 3
"""How many tests of each sort are put forward."""
_SAMPLE = 800


class Candidates:
    """Tests to narrow some cases down, given what an action would gain or lose on each."""

    def __init__(self, table: Table, gains: Weights) -> None:
        self._table = table
        self._gains = gains

    def refitted(self, test: Test, cases: Numbers) -> Iterator[Test]:
        """The test with all the values that pay, and with one value more or less."""
        table, sign = self._table, -1 if test.negated else 1
        gains = np.zeros(table.size)
        gains[cases] = sign * self._gains[cases]
        facts, sums = table.count_values(test.probe, gains)
        cost = table.value_costs[test.probe]
        gains[cases[table.passes(test._replace(negated=False), cases)]] = 0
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

    def promising(self, cases: Numbers, wanted: Flags, last: bool = False) -> list[Test]:
        """Rank all tests by counting. One that is not the `last` may leave losses for others to cut."""
        table = self._table
        good, bad = cases[wanted[cases]], cases[self._gains[cases] < -NOTABLE]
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
        return list(dict.fromkeys(tests))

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


def _highest(scores: Weights) -> list[int]:
    """The places of the highest scores. Of equal ones the first is taken, on any machine."""
    scores, places = scores.copy(), []
    for _ in range(min(_TRIED, len(scores))):
        places.append(int(scores.argmax()))
        scores[places[-1]] = -np.inf
    return places

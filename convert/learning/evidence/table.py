"""Which facts hold of which cases. A fact is one value that one probe finds."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from convert.learning.evidence.links import Flags, Numbers, Weights, numbers, starts_of_runs
from convert.learning.evidence.nodes import Nodes
from convert.learning.evidence.probes import TARGET, Condition, Path, Probe
from convert.learning.evidence.properties import NAME, TAG

_WHOLE_OF = {"cat": NAME, "tag": TAG}
_FURTHER_VALUES = 2
_FEWEST_CASES = 2
_MOST_CACHED_BYTES = 30_000_000
_COUNTED_IN_FULL = 98
"""The percentage of cases whose facts are all counted. The rest would make every row long."""

# Costs are in mistakes that a test must mend to be worth having.
_COST_OF_A_PROBE = 1.5
_COST_OF_NEGATION = 0.3
_COST_OF_A_NEGATED_WORD = 1.0


def _cost_of_a_label(remoteness: Weights) -> Weights:
    return 0.75 + 0.4 * remoteness


def _cost_of_a_word(remoteness: Weights) -> Weights:
    """Over 1, so that a word enters a list only if it would pay with any one of its cases held out."""
    return 0.55 + 0.8 * remoteness


class Test(NamedTuple):
    """A `Condition` in the numbers of one table."""

    probe: int
    facts: tuple[int, ...]
    negated: bool = False


class _Found(NamedTuple):
    """What one probe finds."""

    values: Numbers
    counts: Numbers
    cases: Numbers
    """Those with the first value, then those with the second, and so on."""


class Table:
    """A case is a node, and in a table for moves also a target. Cases and facts are numbered from 0."""

    def __init__(
        self, nodes: Nodes, costs: Mapping[Probe, float], cases: Numbers, targets: Numbers | None = None
    ) -> None:
        self.size = len(cases)
        self._nodes = nodes
        self.stretches = nodes.stretches[cases]
        self._reached: dict[Path, tuple[Numbers, Numbers]] = {(): nodes.walk(cases, ())}
        if targets is not None:
            self._reached[TARGET,] = nodes.walk(targets, ())
        self.probes = list(costs)
        remoteness = np.array(list(costs.values()))
        is_lexical = [probe.tested.is_lexical for probe in self.probes]
        self.probe_costs = _COST_OF_A_PROBE * remoteness
        self.value_costs = np.where(is_lexical, _cost_of_a_word(remoteness), _cost_of_a_label(remoteness))
        """What each further value adds to the cost of a test."""
        self.negation_costs = np.where(is_lexical, _COST_OF_A_NEGATED_WORD, _COST_OF_NEGATION)
        found = [self._find(probe) for probe in self.probes]
        self._reached.clear()

        sizes = numbers([len(one.values) for one in found])
        self.probe_of = np.arange(len(found)).repeat(sizes)
        self._first_fact = np.concatenate([[0], sizes.cumsum()])
        self._values = np.concatenate([one.values for one in found])
        self._counts = np.concatenate([one.counts for one in found])
        self._first_case = np.concatenate([[0], self._counts.cumsum()])
        self._cases = np.concatenate([one.cases for one in found])
        self.lists_well = np.array([len(one.cases) <= self.size for one in found])
        """Whether a probe finds so few values for a case that the gains of its values can be added up."""
        self._rows = self._facts_by_case()
        self._holds: dict[tuple[int, ...], Flags] = {}

    def _walk(self, path: Path) -> tuple[Numbers, Numbers]:
        if path not in self._reached:
            cases, between = self._walk(path[:-1])
            places, reached = self._nodes.links[path[-1]].follow(between)
            self._reached[path] = cases[places], reached
        return self._reached[path]

    def _find(self, probe: Probe) -> _Found:
        cases, reached = self._walk(probe.path)
        codes = self._nodes.columns[probe.tested.feature].codes[reached]
        places, values = self._nodes.values(probe.tested).of_code.follow(codes)
        pairs = np.sort(values * self.size + cases[places])
        values, cases = np.divmod(pairs[starts_of_runs(pairs)], self.size)
        counts = np.bincount(values)
        is_kept = counts >= _FEWEST_CASES
        return _Found(np.flatnonzero(is_kept), counts[is_kept], cases[is_kept[values]].astype(np.int32))

    def _facts_by_case(self) -> Numbers:
        """A row for each case, filled up with a number that is no fact."""
        filler = len(self._values)
        pairs = np.multiply(self._cases, filler, dtype=np.intp)
        pairs += np.arange(filler, dtype=np.int32).repeat(self._counts)
        pairs.sort()
        pairs %= max(filler, 1)
        lengths = np.bincount(self._cases, minlength=self.size)
        rows = np.full((self.size, lengths.max(initial=0)), filler, dtype=np.min_scalar_type(filler))
        rows[np.arange(rows.shape[1]) < lengths[:, None]] = pairs
        if not self.size:
            return rows
        return np.ascontiguousarray(rows[:, : int(np.percentile(lengths, _COUNTED_IN_FULL))])

    def count(self, cases: Numbers, weights: Weights) -> Weights:
        """For each fact, the weight of those of the cases that have it."""
        facts = self._rows[cases]
        sums = np.bincount(facts.ravel(), weights.repeat(facts.shape[1]), len(self._values) + 1)
        return sums[:-1].astype(float, copy=False)

    def count_values(self, probe: int, weights: Weights) -> tuple[Numbers, Weights]:
        """The facts of one probe, each with the weight of all the cases that have it."""
        first, last = self._first_fact[probe : probe + 2]
        bounds = self._first_case[first : last + 1]
        of_cases = weights[self._cases[bounds[0] : bounds[-1]]]
        return np.arange(first, last), np.add.reduceat(of_cases, bounds[:-1] - bounds[0])

    def facts_of(self, cases: Numbers) -> tuple[Numbers, Numbers]:
        """Each fact of each of the cases, and that case, in the order of the facts."""
        is_wanted = np.zeros(self.size, dtype=bool)
        is_wanted[cases] = True
        kept = is_wanted[self._cases]
        return np.arange(len(self._values)).repeat(self._counts)[kept], self._cases[kept].astype(np.intp)

    def passes(self, test: Test, cases: Numbers) -> Flags:
        has_a_value = self._has_any(test.facts)[cases]
        if test.negated:
            return ~has_a_value
        return has_a_value

    def _has_any(self, facts: tuple[int, ...]) -> Flags:
        if facts not in self._holds:
            if len(self._holds) * self.size > _MOST_CACHED_BYTES:
                self._holds.clear()
            holds = self._holds[facts] = np.zeros(self.size, dtype=bool)
            for fact in facts:
                holds[self._cases[self._first_case[fact] : self._first_case[fact + 1]]] = True
        return self._holds[facts]

    def cover(self, tests: tuple[Test, ...], cases: Numbers | None = None) -> Numbers:
        """The cases that pass all the tests."""
        if cases is None:
            cases = np.arange(self.size)
        for test in tests:
            cases = cases[self.passes(test, cases)]
        return cases

    def cost(self, test: Test) -> float:
        values = self.value_costs[test.probe] * (len(test.facts) - 1)
        return float(self.probe_costs[test.probe] + values + self.negation_costs[test.probe] * test.negated)

    def condition(self, test: Test, cases: Numbers) -> Condition:
        """Its values come in order of their frequency in those cases, and else in all."""
        probe = self.probes[test.probe]
        texts = self._nodes.values(probe.tested).texts

        def frequency(fact: int) -> tuple[int, int]:
            return int(np.count_nonzero(self._has_any((fact,))[cases])), int(self._counts[fact])

        facts = sorted(test.facts, key=frequency, reverse=True)
        values = tuple(texts[self._values[fact]] for fact in facts)
        return _spelt_out(Condition(probe, values, test.negated), self._nodes)


def _spelt_out(condition: Condition, nodes: Nodes) -> Condition:
    """If few tags or categories have a piece, they are plainer than a regular expression."""
    path, tested = condition.probe
    whole = _WHOLE_OF.get(tested.feature)
    if whole is None or tested == whole:
        return condition
    column = nodes.columns[tested.feature]
    commonest = (column.raws[code] for code in np.argsort(-np.bincount(column.codes), kind="stable"))
    having = [str(raw) for raw in commonest if not set(tested.values(raw)).isdisjoint(condition.values)]
    if len(having) > len(condition.values) + _FURTHER_VALUES:
        return condition
    return Condition(Probe(path, whole), tuple(having), condition.negated)


def meeting(nodes: Nodes, condition: Condition, cases: Numbers, targets: Numbers) -> Flags:
    """Which cases meet one condition. That is quicker to find without a table."""
    path, tested = condition.probe
    if path and path[0] == TARGET:
        places, reached = nodes.walk(targets, path[1:])
    else:
        places, reached = nodes.walk(cases, path)
    of_code, texts = nodes.values(tested)
    further, values = of_code.follow(nodes.columns[tested.feature].codes[reached])
    wanted = set(condition.values)
    is_wanted = np.array([text in wanted for text in texts], dtype=bool)
    meets = np.full(len(cases), condition.negated)
    meets[places[further[is_wanted[values]]]] = not condition.negated
    return meets

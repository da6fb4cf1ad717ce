"""Learning an ordered list of rules, of which the first that matches decides.

Rules are added where they mend most. Then each is taken out in turn, refitted to what the others leave
to it, and put back in its best place, unless it has stopped paying.
"""

from collections.abc import Callable, Sequence
from heapq import heapify, heappop, heappush
from typing import NamedTuple

import numpy as np

from convert.learning.draft import Action, Finding
from convert.learning.evidence.links import Flags, Numbers, Weights
from convert.learning.evidence.table import Table, Test
from convert.learning.induction.search import COST_OF_A_RULE, Clause, Search, first_of_each

_ROUNDS = 3
_SMALLEST_CLASS = COST_OF_A_RULE + 0.7
_LIKELY_SHARE = 0.7
"""How much of a class of mistakes one rule is expected to mend, before it has been looked for."""


class Task(NamedTuple):
    """Decisions to be made. Each is one case of the table, or with `groups` a choice among cases."""

    table: Table
    worth: Callable[[int], Weights]
    """What it is worth if a rule with that outcome takes each case."""
    ideal: Numbers
    """The best outcome for each case."""
    kinds: Numbers
    """Sorts the cases, so that mistakes of one kind are looked at together."""
    fallback: Weights
    """What each decision is worth if no rule makes it."""
    groups: Numbers | None = None


class Entry(NamedTuple):
    outcome: int
    tests: tuple[Test, ...]
    cases: Numbers
    """Those that it would take if it came first."""
    decisions: Numbers
    worth: Weights
    profit: float


class _Mistakes(NamedTuple):
    """A class of mistakes."""

    ideal: int
    given: int
    kind: int


class DecisionList:
    def __init__(self, task: Task) -> None:
        self.entries: list[Entry] = []
        self._task = task
        self._decision_of = np.arange(task.table.size) if task.groups is None else task.groups
        self._best_worth = np.zeros(task.table.size)
        for outcome in np.unique(task.ideal):
            self._best_worth[task.ideal == outcome] = task.worth(outcome)[task.ideal == outcome]
        self._hopeless: dict[_Mistakes, float] = {}
        """The size that a class had when no rule was found for it."""
        self._settle()

    def learn(self, most: int, advance: Callable[[float], None]) -> None:
        for _ in range(_ROUNDS):
            self._grow(most + most // 4)
            self._revise()
            advance(1 / _ROUNDS)
        self.shorten(most)

    def shorten(self, most: int) -> None:
        """Drop the rules that pay least, and any that no longer pay."""
        while self.entries:
            profits = self._profits()
            weakest = int(np.argmin(profits))
            if len(self.entries) <= most and profits[weakest] > 0:
                return
            del self.entries[weakest]
            self._settle()

    def _profits(self) -> list[float]:
        """What each rule adds to the others."""
        worth, profits = self._task.fallback.copy(), []
        for rank, entry in reversed(list(enumerate(self.entries))):
            decides = self.deciders[entry.decisions] == rank
            gain = (entry.worth - worth[entry.decisions])[decides].sum()
            cost = COST_OF_A_RULE + sum(map(self._task.table.cost, entry.tests))
            profits.append(gain - cost / 2)
            worth[entry.decisions] = entry.worth
        return profits[::-1]

    def _settle(self) -> None:
        self.deciders = np.full(len(self._task.fallback), len(self.entries))
        """For each decision, the place of the rule that makes it; past the end if none does."""
        self.worth = self._task.fallback.copy()
        for rank, entry in reversed(list(enumerate(self.entries))):
            self.deciders[entry.decisions] = rank
            self.worth[entry.decisions] = entry.worth

    def _insert(self, entry: Entry, rank: int) -> None:
        self.entries.insert(rank, entry)
        self.deciders[self.deciders >= rank] += 1
        decides = self.deciders[entry.decisions] > rank
        self.deciders[entry.decisions[decides]] = rank
        self.worth[entry.decisions[decides]] = entry.worth[decides]

    # ---- Adding rules

    def _mistakes(self) -> tuple[Weights, Numbers]:
        """For each case: what is to be gained by it, and the outcome that it is given."""
        outcomes = np.array([*(entry.outcome for entry in self.entries), -1])
        lacking = self._best_worth - self.worth[self._decision_of]
        return lacking, outcomes[self.deciders[self._decision_of]]

    def _classes(self) -> dict[_Mistakes, float]:
        lacking, given = self._mistakes()
        wrong = np.flatnonzero(lacking > 0)
        keys = zip(
            *(column[wrong].tolist() for column in (self._task.ideal, given, self._task.kinds)), strict=True
        )
        sizes: dict[_Mistakes, float] = {}
        for key, size in zip(map(_Mistakes._make, keys), lacking[wrong].tolist(), strict=True):
            sizes[key] = sizes.get(key, 0) + size
        return sizes

    def _members(self, mistakes: _Mistakes) -> tuple[Flags, float]:
        lacking, given = self._mistakes()
        alike = (self._task.ideal == mistakes.ideal) & (self._task.kinds == mistakes.kind)
        members = alike & (given == mistakes.given) & (lacking > 0)
        return members, float(lacking[members].sum())

    def _grow(self, most: int) -> None:
        """Best first. A class is searched when it comes up, and its rule is measured again in its turn."""
        queue = [(-_LIKELY_SHARE * size, mistakes) for mistakes, size in self._classes().items()]
        heapify(queue)
        queued = {mistakes for _, mistakes in queue}
        found: dict[_Mistakes, Entry] = {}
        while queue and len(self.entries) < most:
            _, mistakes = heappop(queue)
            if waiting := found.pop(mistakes, None):
                entry, rank = self._placed(waiting.outcome, waiting.tests)
                if entry.profit > _LIKELY_SHARE * waiting.profit:
                    self._insert(entry, rank)
                    queued.remove(mistakes)
                    for new, size in self._classes_after(entry, mistakes).items():
                        if new not in queued:
                            queued.add(new)
                            heappush(queue, (-_LIKELY_SHARE * size, new))
                    continue
            if proposal := self._propose(mistakes):
                found[mistakes] = proposal
                heappush(queue, (-proposal.profit, mistakes))
            else:
                queued.remove(mistakes)

    def _classes_after(self, entry: Entry, mended: _Mistakes) -> dict[_Mistakes, float]:
        """The class that a new rule was made for, and those that the rule adds to."""
        lacking, given = self._mistakes()
        sizes = {mended: self._members(mended)[1]}
        cases = self._task.table.cover(entry.tests)
        for case in cases[(lacking[cases] > 0) & (given[cases] == entry.outcome)].tolist():
            key = _Mistakes(int(self._task.ideal[case]), entry.outcome, int(self._task.kinds[case]))
            sizes[key] = sizes.get(key, 0) + lacking[case]
        return sizes

    def _propose(self, mistakes: _Mistakes) -> Entry | None:
        members, size = self._members(mistakes)
        if size < _SMALLEST_CLASS or abs(size - self._hopeless.get(mistakes, 0)) < size / 4:
            return None
        rank = int(np.quantile(self.deciders[self._decision_of[members]], 0.2, method="lower"))
        search = self._search(mistakes.ideal, rank)
        clause = search.best(members & (self.deciders[self._decision_of] >= rank))
        if clause.profit > -COST_OF_A_RULE:
            entry, _ = self._placed(mistakes.ideal, search.polished(clause).tests)
            if entry.profit > 0:
                return entry
        self._hopeless[mistakes] = size
        return None

    def _search(self, outcome: int, rank: int) -> Search:
        """For a rule at that place in the list."""
        task, worth = self._task, self._task.worth(outcome)
        reaches = self.deciders[self._decision_of] >= rank
        gains = (worth - self.worth[self._decision_of]) * reaches
        return Search(task.table, gains, (worth > 0) & (task.ideal == outcome), task.groups)

    def _placed(self, outcome: int, tests: tuple[Test, ...]) -> tuple[Entry, int]:
        """A rule, and the last of the places where it gains most."""
        covered = self._task.table.cover(tests)
        cases = first_of_each(covered, self._task.groups)
        decisions, worth = self._decision_of[cases], self._task.worth(outcome)[cases]
        gains = np.bincount(self.deciders[decisions], worth - self.worth[decisions], len(self.entries) + 1)
        rank = len(self.entries) - int(gains[::-1].cumsum().round(6).argmax())
        clause: Clause = self._search(outcome, rank).clause(tests, covered)
        return Entry(outcome, tests, cases, decisions, worth, clause.profit), rank

    # ---- Revising them

    def _revise(self) -> None:
        for entry in self.entries.copy():
            self.entries = [other for other in self.entries if other is not entry]
            self._settle()
            _, rank = self._placed(entry.outcome, entry.tests)
            search = self._search(entry.outcome, rank)
            revised, rank = self._placed(entry.outcome, search.polished(search.clause(entry.tests)).tests)
            if revised.profit > 0:
                self._insert(revised, rank)

    # ---- The result

    def findings(self, action: Action, labels: Sequence[str | None]) -> list[Finding]:
        """The rules in their order. `labels` names the outcomes."""
        found = []
        for rank, (entry, profit) in enumerate(zip(self.entries, self._profits(), strict=True)):
            right = entry.cases[(self.deciders[entry.decisions] == rank) & (entry.worth > 0)]
            conditions = tuple(self._task.table.condition(test, right) for test in entry.tests)
            found.append(Finding(action, labels[entry.outcome], conditions, len(right), profit))
        for rank, entry in enumerate(self.entries):
            for earlier in np.unique(self._contested(entry)).tolist():
                if earlier != rank:
                    found[earlier].outranks.append(found[rank])
        return found

    def _contested(self, entry: Entry) -> Numbers:
        """The places of the rules that take decisions which this one would make otherwise."""
        deciders = self.deciders[entry.decisions]
        if self._task.groups is not None:
            return deciders
        outcomes = np.array([other.outcome for other in self.entries])
        disagrees: Flags = outcomes[deciders] != entry.outcome
        return deciders[disagrees]

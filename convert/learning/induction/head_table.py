"""Learning a head table: for each category, steps that each take the first or the last child of some sort."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

import numpy as np

from convert.learning.draft import EVERY_CATEGORY, HeadStep
from convert.learning.evidence.links import NONE, Flags, Numbers, Weights, starts_of_runs
from convert.learning.evidence.table import Table, Test

_DIRECTIONS = ("first", "last")
_PRIOR = 3.0
"""How many doubtful phrases are added to those that a step is judged by."""
_HANDICAP = 0.05
"""What a test of the head word's tag loses in sureness, beside one of the category."""
_LEAST_RIGHT = 0.9
_LEAST_GAIN = 0.5
"""The phrases that a change must mend, once the steps are in order."""
_WORTH_IF_LEFT_TO_OTHERS = 0.85
"""Under 1, so that a frequent category gets an entry of its own, where a reader will look for it."""
_WORTH_OF_A_GUESS = 0.5
_MOST_OF_A_CATEGORY = 150
_WEIGHT_FOR_ALL = 0.3
"""The entry for all categories is learnt from a sample of each, and is kept short."""


class Children(NamedTuple):
    """The cases of a table, which are the children of phrases, in order."""

    table: Table
    phrases: Numbers
    is_head: Flags
    """Whether the child would be a right choice."""


class _Step(NamedTuple):
    direction: str
    test: Test


def learn_head_table(
    children: Children, categories: list[str], chosen: Flags | None, settled: Collection[str]
) -> tuple[dict[str, list[HeadStep]], Flags]:
    """The table, and for each phrase whether it is given a right head.

    `chosen` says the same of the base, if that chooses heads, and `settled` are its entries.
    """
    names, codes, counts = np.unique(categories, return_inverse=True, return_counts=True)
    entries, for_all = {}, {}
    if chosen is None:
        strides = counts[codes] // _MOST_OF_A_CATEGORY + 1
        in_sample = np.arange(len(codes)) % strides == 0
        for_all[EVERY_CATEGORY], chosen = _entry_for_all(children, in_sample * _WEIGHT_FOR_ALL)
    is_right = chosen.copy()
    for code in np.argsort(-counts, kind="stable"):
        if names[code] not in settled:
            own = codes == code
            entry = _Entry(children, own.astype(float), np.where(chosen, _WORTH_IF_LEFT_TO_OTHERS, 0.0))
            if steps := entry.learn():
                entries[str(names[code])] = steps
                is_right[own] = entry.is_right(chosen)[own]
    return entries | for_all, is_right


def _entry_for_all(children: Children, weights: Weights) -> tuple[list[HeadStep], Flags]:
    entry = _Entry(children, weights, np.full(len(weights), _WORTH_OF_A_GUESS))
    steps = entry.learn()
    is_first = starts_of_runs(children.phrases)
    outermost = {"first": children.is_head[is_first], "last": children.is_head[np.roll(is_first, -1)]}

    def merit(side: str) -> tuple[float, float]:
        return (entry.is_right(outermost[side]) * weights).sum(), (outermost[side] * weights).sum()

    direction = max(outermost, key=merit)
    return [*steps, HeadStep(direction, None)], entry.is_right(outermost[direction])


def _taken(step: _Step, matching: Numbers, phrases: Numbers) -> Numbers:
    if step.direction == "last":
        matching = matching[::-1]
    return matching[starts_of_runs(phrases[matching])]


class _Choices(NamedTuple):
    """For each fact and each phrase with a child that has it: the first or the last such child."""

    facts: Numbers
    phrases: Numbers
    children: Numbers


class _Entry:
    def __init__(self, children: Children, weights: Weights, fallback: Weights) -> None:
        """Phrases without weight are not its concern. `fallback` is the worth of leaving a phrase."""
        self._children, self._weights, self._fallback = children, weights[weights > 0], fallback[weights > 0]
        self._phrases = (np.cumsum(weights > 0) - 1)[children.phrases]
        """For each of its cases, the number of the phrase among its own."""
        self._table = children.table
        self._cases = np.flatnonzero(weights[children.phrases])
        facts, cases = self._table.facts_of(self._cases)
        is_first = starts_of_runs(facts * len(weights) + children.phrases[cases])
        self._choices = {
            direction: _Choices(facts[wanted], self._phrases[cases[wanted]], cases[wanted])
            for direction, wanted in zip(_DIRECTIONS, (is_first, np.roll(is_first, -1)), strict=True)
        }
        self._picks: dict[_Step, tuple[Numbers, Numbers]] = {}
        self._steps: list[_Step] = []

    def learn(self) -> list[HeadStep]:
        """The surest steps come first, which is the best guess for children that never met in training."""
        self._cover()
        while self._improve(self._rearranged()) or self._improve(self._longer()):
            pass
        self._tidy()
        table = self._table
        return [HeadStep(direction, table.condition(test, self._cases)) for direction, test in self._steps]

    def _cover(self) -> None:
        """Add the surest step for the phrases that are left, until there is none."""
        weights, usual = self._weights.copy(), self._usual_direction()
        directions = sorted(_DIRECTIONS, key=lambda direction: direction != usual)
        while True:
            sureness = np.array([self._sureness(direction, weights) for direction in directions]).round(6)
            if sureness.max(initial=0) <= 0:
                return
            which, fact = divmod(int(sureness.argmax()), sureness.shape[1])
            self._steps.append(_Step(directions[which], Test(int(self._table.probe_of[fact]), (fact,))))
            weights[self._pick(self._steps[-1])[0]] = 0

    def _sureness(self, direction: str, weights: Weights) -> Weights:
        """For each fact, about the share of right choices. It is 0 if the step would be of no use."""
        (facts, phrases, children), table = self._choices[direction], self._table
        right, if_left, total = (
            np.bincount(facts, weights[phrases] * worth, len(table.probe_of))
            for worth in (self._children.is_head[children], self._fallback[phrases], 1)
        )
        sureness = (right + _PRIOR / 3) / (total + _PRIOR) - _HANDICAP * table.probe_costs[table.probe_of]
        return np.where((right >= _LEAST_RIGHT) & (right >= if_left), sureness, 0)

    def _usual_direction(self) -> str:
        def right(direction: str) -> int:
            return int(np.count_nonzero(self._children.is_head[self._choices[direction].children]))

        return max(_DIRECTIONS, key=right)

    def _tidy(self) -> None:
        """Drop the steps that choose nothing rightly."""
        deciders, heads = self._run(self._steps)
        useful = set(deciders[self._children.is_head[heads] & (heads != NONE)].tolist())
        self._steps = [step for rank, step in enumerate(self._steps) if rank in useful]

    def is_right(self, otherwise: Flags) -> Flags:
        """For all phrases, also those without weight."""
        is_right, phrases = otherwise.copy(), self._children.phrases
        for step in reversed(self._steps):
            heads = _taken(step, self._table.cover((step.test,)), phrases)
            is_right[phrases[heads]] = self._children.is_head[heads]
        return is_right

    def _improve(self, candidates: Iterator[list[_Step]]) -> bool:
        best = max(candidates, key=self._profit, default=self._steps)
        if self._profit(best) < self._profit(self._steps) + _LEAST_GAIN:
            return False
        self._steps = best
        return True

    def _run(self, steps: list[_Step]) -> tuple[Numbers, Numbers]:
        """For each phrase: the place of the step that chooses its head, and the head."""
        deciders, heads = np.full(len(self._weights), len(steps)), np.full(len(self._weights), NONE)
        for rank, step in reversed(list(enumerate(steps))):
            phrases, children = self._pick(step)
            deciders[phrases], heads[phrases] = rank, children
        return deciders, heads

    def _pick(self, step: _Step) -> tuple[Numbers, Numbers]:
        if step not in self._picks:
            heads = _taken(step, self._table.cover((step.test,), self._cases), self._phrases)
            self._picks[step] = self._phrases[heads], heads
        return self._picks[step]

    def _worth(self, heads: Numbers) -> Weights:
        return np.where(heads == NONE, self._fallback, self._children.is_head[heads])

    def _profit(self, steps: list[_Step]) -> float:
        """The phrases that they get right, less the cost of the steps that are new."""
        _, heads = self._run(steps)
        cost = sum(self._table.probe_costs[step.test.probe] for step in steps if step not in self._steps)
        return round(float((self._worth(heads) * self._weights).sum() - cost), 6)

    def _longer(self) -> Iterator[list[_Step]]:
        """For each place: the best new step there, and the best further value for the step that is there."""
        steps, table = self._steps, self._table
        deciders, heads = self._run(steps)
        worth = self._worth(heads)
        for direction, (facts, phrases, children) in self._choices.items():
            if not len(facts):
                return
            gains = (self._children.is_head[children] - worth[phrases]) * self._weights[phrases]
            deciding = deciders[phrases]
            is_nearer = (children < heads[phrases]) == (direction == "first")
            for rank in reversed(range(len(steps) + 1)):
                sums = np.bincount(facts, gains * (deciding >= rank), len(table.probe_of))
                fact = int((sums - table.probe_costs[table.probe_of]).round(6).argmax())
                yield [
                    *steps[:rank],
                    _Step(direction, Test(int(table.probe_of[fact]), (fact,))),
                    *steps[rank:],
                ]
                if rank < len(steps) and steps[rank].direction == direction:
                    test = steps[rank].test
                    takes = (deciding > rank) | ((deciding == rank) & is_nearer)
                    sums = np.bincount(facts, gains * takes, len(table.probe_of))
                    fact = int(np.where(table.probe_of == test.probe, sums, -np.inf).round(6).argmax())
                    yield self._with(rank, {*test.facts, fact})

    def _with(self, rank: int, facts: set[int]) -> list[_Step]:
        """The steps, with other values in one of them."""
        steps = self._steps.copy()
        direction, test = steps.pop(rank)
        if facts:
            steps.insert(rank, _Step(direction, Test(test.probe, tuple(sorted(facts)))))
        return steps

    def _rearranged(self) -> Iterator[list[_Step]]:
        """With a value less, or with a step turned round, moved or joined to the next."""
        steps = self._steps
        for rank, step in enumerate(steps):
            before, after = steps[:rank], steps[rank + 1 :]
            for fact in step.test.facts:
                yield self._with(rank, {*step.test.facts} - {fact})
            for direction in _DIRECTIONS:
                yield [*before, _Step(direction, step.test), *after]
            if after:
                yield [*before, after[0], step, *after[1:]]
            if after and after[0].test.probe == step.test.probe:
                joined = self._with(rank, {*step.test.facts, *after[0].test.facts})
                del joined[rank + 1]
                yield joined

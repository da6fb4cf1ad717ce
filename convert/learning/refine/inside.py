"""The probability of a sequence of tags under a treebank grammar, summed over all its parses."""

from collections import Counter
from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from convert.learning.counting.statistics import Reals
from convert.learning.counting.treebank import Flags

Production: TypeAlias = tuple[int, tuple[int, ...]]
"""Symbols below zero are terminals."""


class Parser:
    """Right sides are matched from the left, and share their beginnings. Unary chains are summed exactly."""

    def __init__(self, counts: Counter[Production], start: int) -> None:
        totals: Counter[int] = Counter()
        for (left, _), count in counts.items():
            totals[left] += count
        symbols = sorted({start, *totals, *(symbol for _, right in counts for symbol in right)})
        self._places = {symbol: place for place, symbol in enumerate(symbols)}
        self._start = self._places[start]
        self._terminals = np.array(symbols) < 0

        # A state is a beginning of a right side. The first states are the symbols themselves.
        states: dict[tuple[int, int], int] = {}
        unary = np.zeros((len(symbols), len(symbols)))
        rules = []
        for (left, right), count in sorted(counts.items()):
            state, *rest = (self._places[symbol] for symbol in right)
            for symbol in rest:
                state = states.setdefault((state, symbol), len(symbols) + len(states))
            if rest:
                rules.append((self._places[left], state, count / totals[left]))
            else:
                unary[state, self._places[left]] = count / totals[left]
        self._chains = _closure(unary)
        self._before, self._last = np.array(list(states), np.int64).reshape(-1, 2).T
        self._left, self._whole = np.array([rule[:2] for rule in rules], np.int64).reshape(-1, 2).T
        self._probability = np.array([rule[2] for rule in rules])

    def probabilities(self, sentences: list[list[int]]) -> list[float]:
        return [self.probability(tags) for tags in sentences]

    def probability(self, tags: Sequence[int]) -> float:
        if not all(tag in self._places for tag in tags):
            return 0.0
        places = [self._places[tag] for tag in tags]
        symbols = len(self._places)
        is_possible = self._possible_states(places)
        renumbered = np.cumsum(is_possible) - 1
        before, last = renumbered[self._before[is_possible[symbols:]]], self._last[is_possible[symbols:]]
        usable = is_possible[self._whole]
        whole, weights = renumbered[self._whole[usable]] - symbols, self._probability[usable]
        lefts, starts = np.unique(self._left[usable], return_index=True)

        # For each width, a row for each start: each state's beginning, and its last symbol.
        beginnings: dict[int, Reals] = {}
        ends: dict[int, Reals] = {}
        inside = self._chains[places]
        matched = np.zeros((len(tags), len(last)))
        for width in range(2, len(tags) + 1):
            beginnings[width - 1] = np.hstack([inside, matched]).take(before, axis=1)
            ends[width - 1] = inside.take(last, axis=1)
            spans = len(tags) - width + 1
            matched = np.zeros((spans, len(last)))
            for cut in range(1, width):
                matched += beginnings[cut][:spans] * ends[width - cut][cut:]
            inside = np.add.reduceat(matched[:, whole] * weights, starts, axis=1) @ self._chains[lefts]
        return float(inside[0, self._start])

    def _possible_states(self, places: list[int]) -> Flags:
        """The symbols, and the states whose terminals are all in the sentence."""
        symbols = len(self._places)
        is_present = ~self._terminals
        is_present[places] = True
        is_possible = np.concatenate([is_present, is_present[self._last]])
        while (lost := is_possible[symbols:] & ~is_possible[self._before]).any():
            is_possible[symbols:] &= ~lost
        is_possible[:symbols] = True
        return is_possible


def _closure(steps: Reals) -> Reals:
    """The sum of all powers, by doubling. Unlike an inverse, it leaves no rounding error where it is zero."""
    total = np.eye(len(steps))
    while steps.max() > np.finfo(float).eps ** 2:
        total, steps = total + total @ steps, steps @ steps
    return total

"""How much each clue counts. This is fitted to the treebank at hand, and knows no label by name."""

from typing import NamedTuple

import numpy as np

from convert.learning.counting.statistics import Reals

_HIDDEN = 32
_FEWEST_STEPS, _MOST_STEPS = 600, 1500
_PASSES = 16
_BATCH = 256
_STEP_SIZE = 0.01
_DECAY = 0.15
_STEPS_THAT_ESTIMATE = (100, 200)
"""Early, before the network has learnt the slips as if they were right."""
_ESTIMATING_ROUNDS = 20
_RARE_AND_RIGHT = 0.0007
"""The share of nodes that look like slips by lot in a sound treebank, because their label is rare."""


class _SlipRates(NamedTuple):
    """The shares of nodes that have a wrong label of either sort."""

    by_habit: float
    """The commoner a label is, the more often it is given wrongly."""
    by_lot: float
    """Any label is as likely as another, as when the wrong line of a menu is hit."""


_LEAST_WHILE_LEARNING = _SlipRates(0.003, 3e-6)
_LEAST = _SlipRates(1e-4, 3e-6)


class Lessons(NamedTuple):
    """For some nodes and a few labels for each, of which the first is the one that the node has."""

    measures: Reals
    """Nodes by labels by measures."""
    stands_for: Reals
    """How many labels each of them represents."""
    share: Reals
    """Of the label that the node has, among all nodes."""


class Scales:
    """A network with one hidden layer, which turns a label's counts under all clues into its probability.

    It learns to predict each node's label from the other nodes, while allowing that a share of the labels
    are slips. That share is estimated along with it.
    """

    def __init__(self, lessons: Lessons, labels: int) -> None:
        random = np.random.default_rng(0)
        count, _, width = lessons.measures.shape
        self._weights = [
            random.normal(0, width**-0.5, (width, _HIDDEN)).astype(np.float32),
            random.normal(0, 0.1, _HIDDEN).astype(np.float32),
            np.zeros(width, np.float32),
        ]
        self._labels = labels
        self._rates = _LEAST_WHILE_LEARNING
        means = [np.zeros_like(weights) for weights in self._weights]
        squares = [np.zeros_like(weights) for weights in self._weights]
        steps = min(max(_PASSES * count // _BATCH, _FEWEST_STEPS), _MOST_STEPS)
        for step in range(steps):  # Adam
            if step in _STEPS_THAT_ESTIMATE:
                self._estimate_rates(lessons, _LEAST_WHILE_LEARNING)
            batch = random.integers(count, size=_BATCH)
            slopes = self._slopes(Lessons(*(column[batch] for column in lessons)))
            size = _STEP_SIZE * min(1, (step + 1) / 20) * (1 - step / steps)
            for weights, slope, mean, square in zip(self._weights, slopes, means, squares, strict=True):
                mean += 0.1 * (slope - mean)
                square += 0.01 * (slope**2 - square)
                weights += size * (
                    mean / (np.sqrt(square / (1 - 0.99 ** (step + 1))) + 1e-8) - _DECAY * weights
                )
        self._estimate_rates(lessons, _LEAST)

    def _estimate_rates(self, lessons: Lessons, least: _SlipRates) -> None:
        _, probabilities = self._forward(lessons.measures, lessons.stands_for)
        for _ in range(_ESTIMATING_ROUNDS):
            slips = self._slips(probabilities, lessons)
            by_habit = slips * self._rates.by_habit * lessons.share / self.chance_of_slip(lessons.share)
            self._rates = _SlipRates(
                max(float(by_habit.mean()), _LEAST.by_habit),
                max(float((slips - by_habit).mean()), _LEAST.by_lot),
            )
        self._rates = _SlipRates(
            max(self._rates.by_habit, least.by_habit), max(self._rates.by_lot - _RARE_AND_RIGHT, least.by_lot)
        )

    def chance_of_slip(self, share: Reals) -> Reals:
        """How likely a node is to get a label with this share by a slip."""
        return self._rates.by_habit * share + self._rates.by_lot / self._labels

    def probabilities(self, measures: Reals) -> Reals:
        return self._forward(measures)[1]

    def _forward(self, measures: Reals, stands_for: Reals | float = 1) -> tuple[Reals, Reals]:
        inner, outer, direct = self._weights
        flat = measures.reshape(-1, len(direct))
        hidden = np.maximum(flat @ inner, 0)
        scores = (hidden @ outer + flat @ direct).reshape(measures.shape[:2])
        powers = stands_for * np.exp(np.maximum(scores - scores.max(axis=1, keepdims=True), -30))
        return hidden, powers / powers.sum(axis=1, keepdims=True)

    def _slips(self, probabilities: Reals, lessons: Lessons) -> Reals:
        """How likely each node's label is to be a slip."""
        by_slip = self.chance_of_slip(lessons.share) * lessons.stands_for[:, 0]
        by_design: Reals = probabilities[:, 0]
        slips: Reals = by_slip / (by_slip + by_design)
        return slips

    def _slopes(self, lessons: Lessons) -> list[Reals]:
        hidden, probabilities = self._forward(lessons.measures, lessons.stands_for)
        slips = self._slips(probabilities, lessons)
        surprise = -probabilities
        surprise[:, 0] += 1
        pull = (surprise * (1 - slips[:, None])).ravel() / len(slips)
        flat = lessons.measures.reshape(len(pull), -1)
        inward = np.outer(pull, self._weights[1]) * (hidden > 0)
        return [flat.T @ inward, pull @ hidden, pull @ flat]

"""How much each clue counts. This is fitted to the treebank at hand, and knows no label by name."""

from typing import NamedTuple

import numpy as np

from convert.learning.counting.statistics import Reals

_HIDDEN = 32
_STEPS = 600
_BATCH = 256
_STEP_SIZE = 0.01
_DECAY = 0.02
_FIRST_ERROR_RATE = 0.003
_LEAST_ERROR_RATE = 1e-4


class Lessons(NamedTuple):
    """For some nodes and a few labels for each, of which the first is the one that the node has."""

    measures: Reals
    """Nodes by labels by measures."""
    stands_for: Reals
    """How many labels each of them represents."""
    chance: Reals
    """How likely a slip is to give the label that the node has."""


class Scales:
    """A network with one hidden layer, which turns a label's counts under all clues into its probability.

    It learns to predict each node's label from the other nodes, while allowing that a share of the labels
    are slips. That share is estimated along with it.
    """

    def __init__(self, lessons: Lessons) -> None:
        random = np.random.default_rng(0)
        count, _, width = lessons.measures.shape
        self._weights = [
            random.normal(0, width**-0.5, (width, _HIDDEN)).astype(np.float32),
            random.normal(0, 0.1, _HIDDEN).astype(np.float32),
            np.zeros(width, np.float32),
        ]
        self.error_rate = _FIRST_ERROR_RATE
        means = [np.zeros_like(weights) for weights in self._weights]
        squares = [np.zeros_like(weights) for weights in self._weights]
        for step in range(_STEPS):  # Adam
            batch = random.integers(count, size=_BATCH)
            slopes = self._slopes(Lessons(*(column[batch] for column in lessons)))
            size = _STEP_SIZE * min(1, (step + 1) / 20) * (1 - step / _STEPS)
            for weights, slope, mean, square in zip(self._weights, slopes, means, squares, strict=True):
                mean += 0.1 * (slope - mean)
                square += 0.01 * (slope**2 - square)
                weights += size * (
                    mean / (np.sqrt(square / (1 - 0.99 ** (step + 1))) + 1e-8) - _DECAY * weights
                )
        _, probabilities = self._forward(lessons.measures, lessons.stands_for)
        for _ in range(20):
            slips = self._slips(probabilities, lessons)
            self.error_rate = max(float(slips.mean()), _LEAST_ERROR_RATE)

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
        by_slip = self.error_rate * lessons.chance * lessons.stands_for[:, 0]
        by_design: Reals = (1 - self.error_rate) * probabilities[:, 0]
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

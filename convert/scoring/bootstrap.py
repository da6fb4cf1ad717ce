"""The paired bootstrap: is the difference between two systems more than the choice of sentences?"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

from convert.scoring.counting import Counts, Figures

CONFIDENCE = 95


class Estimate(NamedTuple):
    """A figure and its percentile confidence interval."""

    value: float
    low: float
    high: float


class Difference(NamedTuple):
    first: Estimate
    second: Estimate
    difference: Estimate
    """The second minus the first."""
    p: float
    """Two-sided: how often a resampled difference lies as far from the observed one as that does from 0."""


def bootstrap(
    systems: tuple[Sequence[Counts], Sequence[Counts]],
    figures: Callable[[Counts], Figures],
    names: Sequence[str],
    samples: int,
    seed: int,
) -> dict[str, Difference]:
    """Resample sentences, the same ones for both systems, and compute the named figures each time."""
    import numpy

    keys = sorted({key for system in systems for counts in system for key in counts})
    tables = numpy.array(
        [[[counts.get(key, 0) for key in keys] for counts in system] for system in systems], float
    )
    size = len(systems[0])
    generator = numpy.random.RandomState(seed)  # its stream is frozen, unlike that of `default_rng`
    drawn = []
    for sample in range(samples + 1):
        # The first sample is the corpus itself.
        times = (
            numpy.bincount(generator.randint(size, size=size), minlength=size) if sample else numpy.ones(size)
        )
        totals = (
            figures(defaultdict(int, zip(keys, sums, strict=True))) for sums in (times @ tables).tolist()
        )
        drawn.append([[total[name] for name in names] for total in totals])
    found = {}
    tail = (100 - CONFIDENCE) / 2
    for name, (first, second) in zip(names, numpy.array(drawn).T, strict=True):
        gap = second - first
        estimates = (
            Estimate(float(values[0]), *numpy.percentile(values[1:], [tail, 100 - tail]).tolist())
            for values in (first, second, gap)
        )
        as_far = int((abs(gap[1:] - gap[0]) >= abs(gap[0]) - 1e-9).sum())
        found[name] = Difference(
            next(estimates), next(estimates), next(estimates), (as_far + 1) / (samples + 1)
        )
    return found

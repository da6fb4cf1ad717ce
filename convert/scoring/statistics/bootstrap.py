"""The paired bootstrap: is the difference between two systems more than the choice of sentences?"""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from convert.scoring.counting import Counts, Figures, add_counts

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
    by_pair: tuple[Mapping[int, Counts], Mapping[int, Counts]],
    figures: Callable[[Counts], Figures],
    names: Sequence[str],
    samples: int,
    seed: int,
) -> dict[str, Difference]:
    """Resample sentences, the same ones for both systems, and compute the named figures each time."""
    import numpy

    ends = by_pair[0].keys() & by_pair[1].keys()
    systems = [_units(system, ends) for system in by_pair]
    keys = sorted({key for system in systems for counts in system for key in counts})
    tables = numpy.array(
        [[[counts.get(key, 0) for key in keys] for counts in system] for system in systems], float
    )
    size = len(systems[0])
    generator = numpy.random.RandomState(seed)  # its stream is frozen, unlike that of `default_rng`
    drawn = []
    for sample in range(samples + 1):
        chosen = generator.randint(size, size=size) if sample else range(size)  # first the corpus itself
        times = numpy.bincount(chosen, minlength=size)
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


def _units(by_pair: Mapping[int, Counts], ends: set[int]) -> list[Counts]:
    """What is drawn as one: a sentence, or several if either system has joined them."""
    units = []
    unit: Counts = defaultdict(int)
    for last_sentence, counts in by_pair.items():
        add_counts(unit, counts)
        if last_sentence in ends:
            units.append(unit)
            unit = defaultdict(int)
    return units

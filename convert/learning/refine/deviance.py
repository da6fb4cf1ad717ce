"""Ule's measures of how far a label's productions in one context are from its productions everywhere.

Each takes the counts in the context and the counts overall, with productions in alphabetical order.
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from convert.learning.counting.statistics import Reals

Measure: TypeAlias = Callable[[Reals, Reals], float]

LEAST_FREQUENCY = 10
_SKEW = 0.99
_LEAST_EXPECTED = 5


def _divergence(observed: Reals, overall: Reals, trust: float) -> float:
    seen = observed > 0
    here, everywhere = observed[seen] / observed.sum(), overall[seen] / overall.sum()
    return float(here @ np.log2(here / (trust * everywhere + (1 - trust) * here)))


def plain_skew(observed: Reals, overall: Reals) -> float:
    return _divergence(observed, overall, _SKEW)


def plain_kl(observed: Reals, overall: Reals) -> float:
    return _divergence(observed, overall, 1)


def _times_frequency(divergence: Measure) -> Measure:
    return lambda observed, overall: float(observed.sum()) * divergence(observed, overall)


def _as_perplexity(divergence: Measure) -> Measure:
    return lambda observed, overall: float(
        (observed.sum() - LEAST_FREQUENCY) * 2 ** divergence(observed, overall)
    )


def chi_square(observed: Reals, overall: Reals) -> float:
    expected = overall * observed.sum() / overall.sum()
    return float(((observed - expected) ** 2 / expected).sum())


def merged_chi_square(observed: Reals, overall: Reals) -> float:
    """Productions too rare for the test are one class, which takes in more until it is large enough."""
    expected = overall * observed.sum() / overall.sum()
    sufficiency = np.minimum(observed / LEAST_FREQUENCY, expected / _LEAST_EXPECTED)
    order = np.argsort(sufficiency, kind="stable")
    observed, overall = observed[order], overall[order]
    is_enough = (observed.cumsum() >= LEAST_FREQUENCY) & (expected[order].cumsum() >= _LEAST_EXPECTED)
    merged = max((sufficiency < 1).sum(), (~is_enough).sum() + 1)
    starts = np.array([0, *range(merged, len(order))])
    return chi_square(np.add.reduceat(observed, starts), np.add.reduceat(overall, starts))


def kolmogorov_smirnov(observed: Reals, overall: Reals) -> float:
    """The largest gap between the cumulative distributions, over the gap that is significant at 90%."""
    gap = abs(observed.cumsum() / observed.sum() - overall.cumsum() / overall.sum()).max()
    here, everywhere = int(np.count_nonzero(observed)), len(overall)
    return float(gap * np.sqrt(max(1, here * everywhere // (here + everywhere))) / 1.073)


MEASURES: dict[str, Measure] = {
    "skew": _times_frequency(plain_skew),
    "skew-perplexity": _as_perplexity(plain_skew),
    "skew-plain": plain_skew,
    "kl": _times_frequency(plain_kl),
    "kl-perplexity": _as_perplexity(plain_kl),
    "kl-plain": plain_kl,
    "chi2": chi_square,
    "chi2-merged": merged_chi_square,
    "ks": kolmogorov_smirnov,
}

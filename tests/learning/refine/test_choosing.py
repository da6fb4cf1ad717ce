import math

import numpy as np
import pytest

from convert.learning.refine.choosing import TERMS, best_split
from convert.learning.refine.deviance import MEASURES

SKEW = math.log2(1 / (0.99 * 0.25 + 0.01))


@pytest.mark.parametrize(
    ("measure", "expected"),
    [
        ("kl-plain", 2),
        ("kl", 80),
        ("kl-perplexity", 30 * 4),
        ("skew-plain", SKEW),
        ("skew", 40 * SKEW),
        ("skew-perplexity", 30 * 2**SKEW),
        ("chi2", 30**2 / 10 + 30),
        ("chi2-merged", 0),
        ("ks", 0.75 / 1.073),
    ],
)
def test_a_context_that_has_only_a_production_with_a_quarter_of_all(measure, expected):
    assert MEASURES[measure](np.array([40.0, 0]), np.array([50.0, 150])) == pytest.approx(expected)


def test_rare_productions_are_merged_for_chi_square():
    merged = MEASURES["chi2-merged"](np.array([6.0, 80, 14 - 9, 9]), np.array([100.0, 100, 100, 100]))
    assert merged == pytest.approx(55**2 / 25 + 55**2 / 75)


def test_contexts_that_behave_alike_share_a_split():
    table = np.array([[90.0, 10], [10, 90], [45, 5], [5, 45]])
    choice = best_split(table, MEASURES["skew"], TERMS[0])
    assert choice.contexts in ([0, 2], [1, 3])
    assert choice.productions == 2
    assert choice.bits == pytest.approx(300 * (1 + 0.9 * math.log2(0.9) + 0.1 * math.log2(0.1)))


def test_a_split_must_pay_for_its_productions():
    assert best_split(np.array([[30.0, 20], [20, 30]]), MEASURES["skew"], TERMS[0]) is None

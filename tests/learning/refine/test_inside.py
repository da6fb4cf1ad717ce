from collections import Counter

import pytest

from convert.learning.refine.inside import Parser

TOP, PHRASE, OTHER = 1, 2, 3
A, B, UNSEEN = -1, -2, -3


@pytest.mark.parametrize(("length", "parses"), [(1, 1), (2, 1), (3, 2), (4, 5), (7, 132)])
def test_all_parses_are_summed(length, parses):
    parser = Parser(Counter({(TOP, (PHRASE,)): 1, (PHRASE, (PHRASE, PHRASE)): 1, (PHRASE, (A,)): 3}), TOP)
    assert parser.probability([A] * length) == pytest.approx(parses * 0.25 ** (length - 1) * 0.75**length)


def test_a_unary_cycle_loses_no_probability():
    counts = {(TOP, (PHRASE,)): 1, (PHRASE, (OTHER,)): 9, (OTHER, (PHRASE,)): 9, (PHRASE, (A, B, A)): 1}
    assert Parser(Counter(counts), TOP).probability([A, B, A]) == pytest.approx(1)


@pytest.mark.parametrize("tags", [[B, A], [A], [A, A], [A, UNSEEN]])
def test_a_sentence_without_a_parse_has_probability_zero(tags):
    assert Parser(Counter({(TOP, (A, B)): 1}), TOP).probability(tags) == 0

"""The best way to split one label by its parents."""

from typing import NamedTuple

import numpy as np

from convert.learning.counting.statistics import Reals
from convert.learning.refine.deviance import LEAST_FREQUENCY, Measure
from convert.learning.refine.grammar import weighted_logs

_COST_OF_A_LABEL = 5
"""In productions."""


class Terms(NamedTuple):
    price: float
    """The bits that a split must save for each production that it adds."""
    least_frequency: int
    """Of a context, and of what is left."""


TERMS = (Terms(8, LEAST_FREQUENCY), Terms(4, LEAST_FREQUENCY), Terms(2, 5), Terms(1, 2))
"""The next are tried when no split is left under the last. Only a small treebank gets to the end."""


class Choice(NamedTuple):
    worth: float
    """Its deviance for each production that it costs."""
    contexts: list[int]
    """Rows of the table, the most frequent first."""
    bits: float
    """How many it saves."""
    productions: int
    """How many it adds."""


def best_split(table: Reals, measure: Measure, terms: Terms) -> Choice | None:
    """The table has a row for each context and a column for each production."""
    overall = table.sum(axis=0)
    frequencies = table.sum(axis=1)
    frequent = np.flatnonzero(frequencies >= terms.least_frequency).tolist()

    def profit(choice: Choice) -> float:
        return choice.bits - terms.price * choice.productions

    def choice_of(contexts: list[int]) -> Choice | None:
        inside = table[contexts].sum(axis=0)
        outside = overall - inside
        if outside.sum() < terms.least_frequency:
            return None
        added = int(np.count_nonzero(inside * outside))
        saved = _bits(overall) - _bits(inside) - _bits(outside)
        deviance = measure(inside, overall) + measure(outside, overall)
        return Choice(deviance / (added + _COST_OF_A_LABEL), contexts, saved, added)

    singles = [choice for context in frequent if (choice := choice_of([context])) and profit(choice) > 0]
    if not singles:
        return None
    best = max(singles, key=lambda choice: choice.worth)
    for context in sorted(frequent, key=lambda context: -frequencies[context]):
        if context not in best.contexts:
            merged = choice_of([*best.contexts, context])
            if merged and profit(merged) > profit(best):
                best = merged
    return best._replace(contexts=sorted(best.contexts, key=lambda context: -frequencies[context]))


def _bits(counts: Reals) -> float:
    return float(weighted_logs(counts.sum()) - weighted_logs(counts).sum())

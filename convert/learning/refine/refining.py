"""From a treebank to a rule file and a report."""

from typing import NamedTuple

from convert.batch.workforce import Workforce
from convert.learning.counting.treebank import Treebank, require_size
from convert.learning.refine.comparing import held_out, report
from convert.learning.refine.deviance import MEASURES
from convert.learning.refine.grammar import expanded
from convert.learning.refine.splitting import find_splits
from convert.learning.refine.writing import rule_file
from convert.model.errors import DataError

_FEWEST_SENTENCES = 50


class Refinement(NamedTuple):
    splits: int
    rules: str
    report: list[str]


def refine(treebank: Treebank, measure: str, gain: float, sample: int, workforce: Workforce) -> Refinement:
    """The gain is a share of parent annotation's. The sample is of sentences to parse."""
    if not treebank.has_trees:
        raise DataError("refinement splits the labels of phrases, and the input has dependencies")
    require_size(treebank, _FEWEST_SENTENCES, "judge")
    splits = find_splits(treebank, expanded(treebank), MEASURES[measure], gain)
    if not splits:
        raise DataError("there is nothing to split: no label has other productions under other parents")
    tested = held_out(treebank, MEASURES[measure], gain, sample, workforce) if sample else None
    lines = list(report(treebank, splits, tested))
    return Refinement(len(splits), rule_file(treebank, splits), lines)

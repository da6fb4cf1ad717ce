"""Scoring a test side against gold, one module a metric. docs/reference/metrics.md defines them."""

import os
import warnings
from collections.abc import Iterable
from pathlib import Path

from convert.batch.workforce import Workforce
from convert.formats.base import Note
from convert.model.errors import UsageError
from convert.scoring.causes.places import with_places
from convert.scoring.inputs import Reading, Source
from convert.scoring.loading import Name, Rules, load_all
from convert.scoring.metrics.base import Options
from convert.scoring.metrics.choice import wanted_layer
from convert.scoring.result import Score
from convert.scoring.schemes import RuleSets
from convert.scoring.scorer import Scorer
from convert.scoring.showing.notebook import NotebookScore
from convert.scoring.sides import Side
from convert.scoring.totals import Wishes

__all__ = ["Score", "score"]


def score(
    gold: Source,
    test: Source,
    *,
    metric: str | None = None,
    align: str | None = None,
    rules: Rules = None,
    variants: Iterable[str] = (),
    map_test: Rules = None,
    map_both: Rules = None,
    labelled: bool | None = None,
    punctuation: bool | None = None,
    subtypes: bool | None = None,
    enhanced: bool | None = None,
    features: bool | None = None,
    only: Iterable[str] = (),
    parameters: Name | None = None,
    causes: bool = False,
    oracle: bool = False,
    per_bit: bool = False,
    keep: int | None = None,
    versus: Source | None = None,
    samples: int = 1000,
    seed: int = 0,
    gold_format: str | None = None,
    test_format: str | None = None,
    encoding: str | None = None,
    jobs: int | None = 1,
    note: Note = warnings.warn,
) -> Score:
    """Score `test` against `gold`. Each is a path or an iterable of sentences, which are left unchanged.

    `rules` converts the trees of either side and supplies the scheme. Then `map_test` is applied to the
    test side, and `map_both` to both. With `versus`, a second test side, the result has a `comparison`.
    An option that is None takes the metric's default. Misaligned sides raise `DataError`.

    With `keep`, the result holds only so many of the worst sentences. `jobs` processes share the work on
    files; None is one a core.
    """
    if [gold, test, versus].count("-") > 1:
        raise UsageError("only one side can be standard input")
    if samples < 1 or not 0 <= seed < 2**32:
        raise UsageError("the bootstrap needs at least one sample, and a seed from 0 to 4294967295")
    if jobs is not None and jobs < 1:
        raise UsageError("jobs must be at least 1")
    used = RuleSets(*load_all((rules, map_test, map_both), _names(variants)))
    gold_reading = Reading(gold_format, encoding, wanted_layer(metric, used.rules, used.map))
    test_reading = Reading(test_format, encoding, wanted_layer(metric, used.rules, used.map_test or used.map))
    sides = [Side("gold", gold, gold_reading, note), Side("test", test, test_reading, note)]
    if versus is not None:
        sides.append(Side("second test", versus, test_reading, note))
    parameter_file = Path(parameters) if parameters else None
    options = Options(labelled, punctuation, subtypes, _names(only), parameter_file, enhanced, features)
    scorer = Scorer(sides, used, metric, options, note)
    scorer.note_unused_rules()
    wishes = Wishes(keep, versus is not None, oracle, per_bit, causes)
    result = scorer.score(align, wishes, Workforce(jobs), samples, seed)
    if result.causes and isinstance(rules, str | os.PathLike) and used.rules:
        result = result._replace(causes=with_places(result.causes, os.fspath(rules), used.rules.variants))
    return NotebookScore.of(result)


def _names(names: Iterable[str]) -> tuple[str, ...]:
    return (names,) if isinstance(names, str) else tuple(names)

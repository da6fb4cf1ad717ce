"""Scoring a test side against gold, one module a metric. docs/scoring.md defines them."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from itertools import zip_longest
from pathlib import Path
from typing import Any

from convert.formats.base import Note
from convert.model.errors import UsageError, suggest
from convert.ruleset import RuleSet, pipeline_of
from convert.scoring.alignment.checking import Doubts, WordCheck
from convert.scoring.bootstrap import bootstrap
from convert.scoring.choice import check_fit, choose
from convert.scoring.counting import Metric, Options
from convert.scoring.result import Comparison, Score, Totals
from convert.scoring.sides import Name, Rules, Side, Source, load_all, start_sides

__all__ = ["Score", "score"]


def score(
    gold: Source,
    test: Source,
    *,
    metric: str | None = None,
    rules: Rules = None,
    variants: Iterable[str] = (),
    map_test: Rules = None,
    map_both: Rules = None,
    labelled: bool | None = None,
    punctuation: bool | None = None,
    subtypes: bool | None = None,
    enhanced: bool | None = None,
    only: Iterable[str] = (),
    parameters: Name | None = None,
    versus: Source | None = None,
    samples: int = 1000,
    seed: int = 0,
    gold_format: str | None = None,
    test_format: str | None = None,
    encoding: str | None = None,
    note: Note = warnings.warn,
) -> Score:
    """Score `test` against `gold`. Each is a path or an iterable of sentences, which are left unchanged.

    `rules` converts the trees of either side and supplies the scheme. Then `map_test` is applied to the
    test side, and `map_both` to both. With `versus`, a second test side, the result has a `comparison`.
    An option that is None takes the metric's default. Misaligned sides raise `DataError`.
    """
    if [gold, test, versus].count("-") > 1:
        raise UsageError("only one side can be standard input")
    if samples < 1 or not 0 <= seed < 2**32:
        raise UsageError("the bootstrap needs at least one sample, and a seed from 0 to 4294967295")
    variants = _names(variants)
    converter, test_mapping, mapping = load_all((rules, map_test, map_both), variants)
    used = {"rules": converter, "map_test": test_mapping, "map": mapping}
    warned = {rule_set: rule_set.warnings.copy() for rule_set in used.values() if rule_set}
    sides = [Side("gold", gold, gold_format, encoding, note), Side("test", test, test_format, encoding, note)]
    if versus is not None:
        sides.append(Side("second test", versus, test_format, encoding, note))
    scheme = start_sides(sides, converter, test_mapping, mapping, note)
    parameter_file = Path(parameters) if parameters else None
    options = Options(labelled, punctuation, subtypes, _names(only), parameter_file, enhanced)
    chosen = choose(metric, sides, scheme, options, note)
    if converter and chosen.takes_trees and not any(side.converted for side in sides):
        raise UsageError(f"{converter.name} does not convert trees", hint="name a rule set that does")
    if converter and not converter.takes_trees:
        note(f"--rules takes only the scheme of {converter.name}; --map-test or --map applies its rules")
    totals = count(chosen, sides, note)
    first, *others = (total.score(_provenance(used)) for total in totals)
    cautions = [caution for result in (first, *others) for caution in chosen.cautions(result.rows)]
    for rule_set, earlier in warned.items():
        for warning, times in (rule_set.warnings - earlier).most_common():
            cautions.append(f"warning: {warning} ({times:,} {'time' if times == 1 else 'times'})")
    for caution in dict.fromkeys(cautions):
        note(caution)
    if not others:
        return first
    differences = bootstrap(
        (totals[0].counts, totals[1].counts), chosen.figures, chosen.headline, samples, seed
    )
    return first._replace(comparison=Comparison(others[0], differences, samples, seed))


def _names(names: Iterable[str]) -> tuple[str, ...]:
    return (names,) if isinstance(names, str) else tuple(names)


def _provenance(used: Mapping[str, "RuleSet | None"]) -> dict[str, Any]:
    """Which rules made the figures: their names, their content and their variants."""
    settings: dict[str, Any] = {}
    variants: set[str] = set()
    for role, rule_set in used.items():
        if rule_set:
            settings |= {role: rule_set.name, f"{role}_hash": pipeline_of(rule_set).digest}
            variants.update(rule_set.variants)
    return settings | ({"variants": sorted(variants)} if variants else {})


def count(metric: Metric[Any], sides: Sequence[Side], note: Note) -> list[Totals]:
    """Compare each test side with the gold side, which is the first."""
    gold_side, *test_sides = sides
    totals = [Totals(metric) for _ in test_sides]
    alignments = [Doubts(side.role) for side in test_sides]
    for number, (gold, *tests) in enumerate(zip_longest(*(side.sentences for side in sides)), 1):
        if gold:
            check_fit(metric, gold, gold_side)
        for side, test, alignment, total in zip(test_sides, tests, alignments, totals, strict=True):
            if gold and test:
                check_fit(metric, test, side)
                words = WordCheck(side.role, metric.compares_positions, metric.same_word)
                if doubt := words.check(number, gold, test):
                    alignment.add(doubt)
                total.add(metric.compare(gold, test), gold.id or test.id, bool(gold.words and not test.words))
            elif gold or test:
                longer = number + sum(1 for _ in (gold_side if gold else side).sentences)
                raise alignment.uneven(
                    number,
                    [gold] if gold else [],
                    [test] if test else [],
                    (longer, number - 1) if gold else (number - 1, longer),
                )
    for alignment in alignments:
        alignment.finish(note)
    _check_only(metric)
    return totals


def _check_only(metric: Metric[Any]) -> None:
    """A misspelt label would quietly be left out of the score."""
    known = {name for label in metric.labels_met for name in metric.names_for(label)}
    known.update(metric.scheme.relations if metric.scheme else ())
    for name in sorted(metric.only - known):
        raise UsageError(f"no side has the label '{name}'", hint=suggest(name, known, "labels"))

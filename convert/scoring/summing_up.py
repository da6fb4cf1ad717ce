"""From the totals of a system to its score."""

from collections.abc import Mapping
from typing import Any

from convert.formats.base import Note
from convert.model.errors import UsageError, suggest
from convert.scoring.alignment import Unpaired
from convert.scoring.counting import Figures, percent
from convert.scoring.metrics.base import Metric
from convert.scoring.result import Oracle, Score
from convert.scoring.statistics.entropy import DEPENDENCY_MODEL, PHRASE_MODEL, PerBit, bits
from convert.scoring.totals import Totals

_RATES = ("precision", "recall", "uas", "las")


def sum_up(totals: Totals, metric: Metric, settings: Mapping[str, Any], note: Note) -> Score:
    _check_only(metric, totals.labels_met)
    rows = {label: row for label, row in metric.rows(totals.rows()).items() if metric.chosen(label)}
    depths = dict(metric.outline(rows))
    figures = metric.figures(totals.sums) | metric.row_figures(rows)
    for name in ("sentences", "failed"):
        figures.setdefault(name, totals.sums[name])
    for caution in (*_unpaired_cautions(totals.unpaired, metric), *metric.cautions(rows, totals.sums)):
        note(caution)
    wishes = totals.wishes
    return Score(
        metric.name,
        {**metric.settings, **settings},
        figures,
        {label: rows[label] for label in depths},
        sorted(totals.sentences, key=lambda sentence: sentence.number),
        dict(totals.confusions.most_common()),
        totals.rules(),
        depths,
        metric.headline,
        metric.digits,
        unpaired=totals.unpaired,
        measures=metric.measures,
        causes=totals.findings.ranked(metric, totals.sums) if wishes.causes else None,
        oracle=_oracle(totals, metric, note) if wishes.oracle else None,
        per_bit=_per_bit(totals, metric, figures) if wishes.per_bit else None,
    )


def per_bit_rates(metric: type[Metric] | Metric) -> list[str]:
    return [name for name in metric.headline if name in _RATES]


def _check_only(metric: Metric, labels_met: set[str]) -> None:
    """A misspelt label would quietly be left out of the score."""
    known = {name for label in labels_met for name in metric.names_for(label)}
    if metric.scheme:
        known.update(metric.scheme.relations)
    if unknown := sorted(metric.only - known):
        raise UsageError(f"no side has the label '{unknown[0]}'", hint=suggest(unknown[0], known, "labels"))


def _unpaired_cautions(unpaired: Unpaired, metric: Metric) -> list[str]:
    found = []
    if unpaired.gold_sentences:
        found.append(f"gold sentences without a partner count against recall: {unpaired.gold_sentences:,}")
    if unpaired.test_sentences and metric.gold_is_complete:
        found.append(f"test sentences without a partner are not scored: {unpaired.test_sentences:,}")
    if unpaired.characters:
        found.append(f"the texts differ; characters that only one side has: {unpaired.characters:,}")
    return found


def _oracle(totals: Totals, metric: Metric, note: Note) -> Oracle:
    if totals.sums["parses"] == totals.sums["sentences"]:
        note("no sentence has more than one parse, so --oracle had nothing to choose")
    first, lower, upper = map(metric.main_figure, (totals.first_parses, totals.average_parses, totals.sums))
    reduction = percent(first - lower, round(upper - lower, 9))
    return Oracle(metric.headline[-1], int(totals.sums["parses"]), lower, first, upper, reduction)


def _per_bit(totals: Totals, metric: Metric, figures: Figures) -> PerBit:
    entropy = bits(totals.choices) / (totals.sums["modelled"] or 1)
    model = PHRASE_MODEL if metric.takes_trees else DEPENDENCY_MODEL
    rates = {name: figures[name] / entropy if entropy else 0.0 for name in per_bit_rates(metric)}
    return PerBit(model, entropy, rates)

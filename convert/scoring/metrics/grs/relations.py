"""What the two modes share."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import TypeAlias

from convert.model.errors import UsageError
from convert.model.scheme import Scheme
from convert.scoring.counting import (
    Counts,
    Figures,
    Item,
    Row,
    Tally,
    concept_accuracy,
    with_f1,
)
from convert.scoring.metrics.base import Metric, Options
from convert.scoring.metrics.features import is_feature
from convert.scoring.metrics.slots import Filled, Pool, Slots

Match: TypeAlias = tuple[Filled | None, Filled | None]


class Relations(Metric):
    compares_positions = False
    scheme: Scheme

    def __init__(self, options: Options, scheme: Scheme | None) -> None:
        if scheme is None:
            raise UsageError(f"the metric {self.name} needs a scheme", hint="name one with --rules")
        super().__init__(options, scheme)
        self.settings["scheme"] = scheme.name
        self.slots = Slots(scheme)
        self.ancestors = cache(scheme.ancestors)

    def figures(self, counts: Counts) -> Figures:
        total = Row(counts["gold"], counts["test"], counts["agreed"])
        return total.figures | total._asdict() | concept_accuracy(counts)

    def row_figures(self, rows: Mapping[str, Row]) -> Figures:
        if not (with_gold := sum(1 for row in rows.values() if row.gold)):
            return {}
        sums = (sum(row.figures[name] for row in rows.values()) for name in ("precision", "recall"))
        precision, recall = (total / with_gold for total in sums)
        return with_f1(precision, recall, "macro_")

    def outline(self, rows: Mapping[str, Row]) -> list[tuple[str, int]]:
        """Each relation stands once, below its first parent."""
        children: dict[str | None, list[str]] = {}
        for label in [*self.scheme.relations, *sorted(rows.keys() - self.scheme.relations.keys())]:
            _, *above = self.ancestors(label)
            children.setdefault(above[0] if above else None, []).append(label)
        found = []
        stack = [(label, 0) for label in reversed(children.get(None, []))]
        while stack:
            label, depth = stack.pop()
            if label in rows:
                found.append((label, depth))
            stack += [(child, depth + self.chosen(label)) for child in reversed(children.get(label, []))]
        return found

    def _without_features(self, relations: list[Filled]) -> list[Filled]:
        """Without those that the options leave out."""
        if self.options.features is False:
            return [filled for filled in relations if not is_feature(filled.relation)]
        return relations

    def _item(self, filled: Filled | None, worth: float, credit: float = 0) -> Item | None:
        if not (filled and self.chosen(filled.label)):
            return None
        return Item(None, filled.label, filled.describe, filled.relation.origin, filled.number, worth, credit)

    def _judge_right(self, tally: Tally, test: list[Filled]) -> None:
        for filled in test:
            if filled.relation.origin and self.chosen(filled.label):
                tally.right_origins.append(filled.relation.origin)

    def _leftovers(self, gold: Sequence[Filled], test: Pool) -> Iterator[Match]:
        """Pair what earned no credit and differs in its label alone, for the confusion table."""
        for wanted in gold:
            for given in test.near(wanted):
                if len({*wanted.slots} & {*given.slots}) > 1 and self.slots.match(wanted, given):
                    yield wanted, test.take(given)
                    break
            else:
                yield wanted, None
        for given in test.free:
            yield None, given

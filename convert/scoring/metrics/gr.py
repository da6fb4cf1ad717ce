"""Grammatical relations, in the two modes of Carroll and Watson's scorer."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from math import inf
from typing import TypeAlias

from convert.model.errors import UsageError
from convert.model.scheme import Scheme
from convert.scoring.alignment import Pair
from convert.scoring.alignment.joining import joined_graphs
from convert.scoring.counting import (
    Counts,
    Figures,
    Item,
    Row,
    Tally,
    concept_accuracy,
    precision_and_recall,
    with_f1,
)
from convert.scoring.metrics.base import Metric, Options
from convert.scoring.metrics.features import is_feature
from convert.scoring.metrics.slots import Filled, Pool, Slots, relations_in

_Match: TypeAlias = tuple[Filled | None, Filled | None]


class _Relations(Metric):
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

    def _leftovers(self, gold: Sequence[Filled], test: Pool) -> Iterator[_Match]:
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


class Hierarchy(_Relations):
    """Credit goes to the deepest ancestor that two relations share, and to all above it."""

    name = "gr"
    accepts = ("labelled", "only", "features")

    def __init__(self, options: Options, scheme: Scheme | None) -> None:
        super().__init__(options, scheme)
        self.settings["labelled"] = self.labelled
        self._depths: dict[str, int] = {}
        for name, declared in self.scheme.relations.items():
            self._depths[name] = max((self._depths[parent] + 1 for parent in declared.parents), default=0)
        self._shared = cache(self._deepest_shared)
        self._worth = cache(self._rows_counted)

    def compare(self, pair: Pair) -> Tally:
        fill, fold = self.slots.fill, self.slots.fold
        wanted, given = (self._without_features(fold(fill(graph))) for graph in joined_graphs(pair))
        same, others, credited = self._match(wanted, given)
        tally = Tally()
        self._judge_right(tally, same)
        same_labels = [filled.label for filled in same]
        right = paired = self._number_chosen(same_labels)
        for gold, test in sorted(others, key=_reading_order):
            if gold and test and self.chosen(gold.label) and self.chosen(test.label):
                paired += 1
            if gold and test and not self.labelled:
                self._judge_right(tally, [test])
            else:
                self._judge_wrong(tally, gold, test, credited)
        gold_labels, test_labels = [gold.label for gold in wanted], [test.label for test in given]
        gold_count, test_count = self._number_chosen(gold_labels), self._number_chosen(test_labels)
        tally.counts.update(gold_relations=gold_count, test_relations=test_count, paired=paired)
        if self.labelled:
            tally.labels = gold_labels, test_labels, same_labels + list(credited.values())
            for name, labels in zip(Row._fields, tally.labels, strict=True):
                tally.counts[name] = sum(map(self._worth, labels))
        else:
            tally.counts.update(gold=gold_count, test=test_count, agreed=paired)
        tally.count_concepts(gold_count, test_count, right if self.labelled else paired)
        return tally

    def figures(self, counts: Counts) -> Figures:
        totals = counts["gold_relations"], counts["test_relations"], counts["paired"]
        return {**super().figures(counts), **precision_and_recall(*totals, "unlabelled_")}

    def rows(self, counted: Mapping[str, Row]) -> Mapping[str, Row]:
        """A relation counts in the rows of all its ancestors."""
        below: dict[str, list[Row]] = {}
        for label, row in counted.items():
            for ancestor in self.ancestors(label):
                below.setdefault(ancestor, []).append(row)
        return {label: Row(*map(sum, zip(*rows, strict=True))) for label, rows in below.items()}

    def _match(
        self, gold: list[Filled], test: list[Filled]
    ) -> tuple[list[Filled], list[_Match], dict[Filled, str]]:
        """The test relations that are right; the other pairs; and their credit, by the gold relation."""
        same, gold, test = self.slots.set_aside_same(gold, test)
        unmatched = []
        others: list[_Match] = []
        credited = {}
        # The reference works from the last relation to the first, and the matching is greedy.
        pool = Pool(test[::-1], self.slots)
        for wanted in reversed(gold):
            given = self._best_partner(wanted, pool.near(wanted))
            if given is None:
                unmatched.append(wanted)
            elif given.label == wanted.label:
                same.append(pool.take(given))
            else:
                others.append((wanted, pool.take(given)))
                _, credited[wanted] = self._shared(wanted.label, given.label)
        others += self._leftovers(unmatched, pool)
        return same, others, credited

    def _best_partner(self, wanted: Filled, candidates: Sequence[Filled]) -> Filled | None:
        if candidates and wanted.is_same(candidates[0]):
            return candidates[0]
        best, deepest = None, -1
        for given in candidates:
            depth, _ = self._shared(wanted.label, given.label)
            if depth > deepest and self.slots.match(wanted, given):
                best, deepest = given, depth
        return best

    def _judge_wrong(
        self, tally: Tally, gold: Filled | None, test: Filled | None, credited: Mapping[Filled, str]
    ) -> None:
        credit = self._worth(credited[gold]) if gold and gold in credited else 0
        wanted = self._item(gold, self._worth(gold.label), credit) if gold else None
        given = self._item(test, self._worth(test.label)) if test else None
        if wanted or given:
            tally.judge(wanted, given, right=False)

    def _number_chosen(self, labels: list[str]) -> int:
        return sum(map(self.chosen, labels)) if self.only else len(labels)

    def _rows_counted(self, label: str) -> int:
        return sum(map(self.chosen, self.ancestors(label))) if self.labelled else 1

    def _deepest_shared(self, one: str, other: str) -> tuple[int, str]:
        """The depth and name of that ancestor, or a depth of -1 if there is none."""
        above = self.ancestors(other)
        extended = len(self._depths)  # an undeclared label lies below its stem
        shared = [
            (self._depths.get(label, extended), label) for label in self.ancestors(one) if label in above
        ]
        return max(shared, key=lambda found: found[0], default=(-1, ""))


def _reading_order(match: _Match) -> list[float]:
    return [side.number if side else inf for side in match]


class Original(_Relations):
    """Each test relation is right or wrong as a whole, and counts as its weight."""

    name = "gr-original"
    accepts = ("only", "features")
    takes_weights = True

    def __init__(self, options: Options, scheme: Scheme | None) -> None:
        super().__init__(options, scheme)
        covering = relations_in(self.scheme, "covers_leaves")
        declared = self.scheme.relations.values()
        inner = {parent for relation in declared for parent in relation.parents}
        self._covered = {
            (parent, relation.name)
            for relation in declared
            if relation.name not in inner
            for parent in covering.intersection(relation.parents)
        }

    def compare(self, pair: Pair) -> Tally:
        gold, test = (self._without_features(self.slots.fill(graph)) for graph in joined_graphs(pair))
        tally = Tally()
        pool = Pool(gold, self.slots)
        right, unmatched = [], []
        for given in test:
            if wanted := next((near for near in pool.near(given) if self._fits(near, given)), None):
                pool.take(wanted)
                right.append(given)
            else:
                unmatched.append(given)
        self._judge_right(tally, right)
        for one, other in self._leftovers(list(pool.free), Pool(unmatched, self.slots)):
            items = self._item(one, 1), self._item(other, other.relation.weight if other else 0)
            if any(items):
                tally.judge(*items, right=False)
        gold_labels = [filled.label for filled in gold]
        test_weights, right_weights = _weights(test), _weights(right)
        tally.labels = gold_labels, test_weights, right_weights
        total = Row(sum(map(self.chosen, gold_labels)), *map(self._chosen_sum, (test_weights, right_weights)))
        tally.counts.update(total._asdict())
        tally.count_concepts(*total)
        return tally

    def _fits(self, gold: Filled, test: Filled) -> bool:
        is_related = gold.label in self.ancestors(test.label) or (test.label, gold.label) in self._covered
        return is_related and self.slots.match(gold, test)

    def _chosen_sum(self, weights: Mapping[str, float]) -> float:
        return sum(weight for label, weight in weights.items() if self.chosen(label))


def _weights(relations: list[Filled]) -> dict[str, float]:
    found: dict[str, float] = defaultdict(int)
    for filled in relations:
        found[filled.label] += filled.relation.weight
    return found

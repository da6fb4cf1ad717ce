"""Grammatical relations, in the two modes of Carroll and Watson's scorer."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from math import inf

from convert.model.errors import UsageError
from convert.model.graph import Graph
from convert.model.scheme import Scheme
from convert.scoring.counting import (
    AGREED,
    GOLD,
    TEST,
    Counts,
    Figures,
    Metric,
    Options,
    Row,
    Tally,
    precision_and_recall,
    with_f1,
)
from convert.scoring.metrics.slots import Filled, Pool, Slots, relations_in


class _Relations(Metric[Graph]):
    compares_positions = False
    scheme: Scheme

    def __init__(self, options: Options, scheme: Scheme | None) -> None:
        if scheme is None:
            raise UsageError(f"the metric {self.name} needs a scheme", hint="name one with --rules")
        super().__init__(options, scheme)
        self.settings["scheme"] = scheme.name
        self.slots = Slots(scheme)
        self.ancestors = cache(scheme.ancestors)
        self.depths: dict[str, int] = {}
        for name, declared in scheme.relations.items():
            self.depths[name] = max((self.depths[parent] + 1 for parent in declared.parents), default=0)

    def figures(self, counts: Counts) -> Figures:
        total = Row(counts["gold"], counts["test"], counts["agreed"])
        return total.figures | total._asdict()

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
            children.setdefault(next(iter(self.ancestors(label)[1:]), None), []).append(label)
        found = []
        stack = [(label, 0) for label in reversed(children.get(None, []))]
        while stack:
            label, depth = stack.pop()
            if label in rows:
                found.append((label, depth))
            stack += [(child, depth + self.chosen(label)) for child in reversed(children.get(label, []))]
        return found

    def _judge(self, tally: Tally, gold: Filled | None, test: Filled | None, right: bool) -> None:
        if right and test and not test.relation.origin:
            return
        wanted, given = (side.item() if side and self.chosen(side.label) else None for side in (gold, test))
        if wanted or given:
            tally.judge(wanted, given, right)

    def _leftovers(self, gold: Sequence[Filled], test: Pool) -> Iterator[tuple[Filled | None, Filled | None]]:
        """Pair what earned no credit and differs in its label alone, for the confusion table."""
        for wanted in gold:
            for number, given in test.near(wanted):
                shared = wanted.values.keys() & given.values.keys()
                if len(shared) > 1 and self.slots.match(wanted, given):
                    yield wanted, test.free.pop(number)
                    break
            else:
                yield wanted, None
        for given in test.free.values():
            yield None, given

    def _sum_rows(self, tally: Tally) -> None:
        rows = [row for label, row in tally.rows.items() if self.chosen(label)]
        for name, column in (("gold", GOLD), ("test", TEST), ("agreed", AGREED)):
            tally.counts[name] = sum(row[column] for row in rows)


class Hierarchy(_Relations):
    """Credit goes to the deepest ancestor that two relations share, and to all above it."""

    name = "gr"
    accepts = ("labelled", "only")

    def __init__(self, options: Options, scheme: Scheme | None) -> None:
        super().__init__(options, scheme)
        self.settings["labelled"] = self.labelled
        self.shared = cache(self._deepest_shared)

    def compare(self, gold: Graph, test: Graph) -> Tally:
        tally = Tally()
        # The reference works from the last relation to the first, and the matching is greedy.
        wanted, given = (self.slots.fold(self.slots.fill(graph))[::-1] for graph in (gold, test))
        for column, total, relations in ((GOLD, "gold_relations", wanted), (TEST, "test_relations", given)):
            for filled in relations:
                tally.counts[total] += self.chosen(filled.label)
                for label in self.ancestors(filled.label):
                    tally.rows[label][column] += 1
        pool = Pool(given, self.slots)
        unmatched = []
        pairs: list[tuple[Filled | None, Filled | None]] = []
        for filled in wanted:
            best, deepest, credited = None, -1, ""
            for number, other in pool.near(filled):
                depth, label = self.shared(filled.label, other.label)
                if depth > deepest and self.slots.match(filled, other):
                    best, deepest, credited = number, depth, label
            if best is None:
                unmatched.append(filled)
                continue
            for label in self.ancestors(credited):
                tally.rows[label][AGREED] += 1
            pairs.append((filled, pool.free.pop(best)))
        pairs += self._leftovers(unmatched, pool)
        for pair in sorted(pairs, key=lambda pair: [side.number if side else inf for side in pair]):
            self._record(tally, *pair)
        self._sum_rows(tally)
        if not self.labelled:
            tally.rows.clear()
            counts = tally.counts
            counts.update(
                gold=counts["gold_relations"], test=counts["test_relations"], agreed=counts["paired"]
            )
        return tally

    def figures(self, counts: Counts) -> Figures:
        totals = counts["gold_relations"], counts["test_relations"], counts["paired"]
        return {**super().figures(counts), **precision_and_recall(*totals, "unlabelled_")}

    def _record(self, tally: Tally, gold: Filled | None, test: Filled | None) -> None:
        right = False
        if gold and test:
            tally.counts["paired"] += self.chosen(gold.label) and self.chosen(test.label)
            right = gold.label == test.label or not self.labelled
        self._judge(tally, gold, test, right)

    def _deepest_shared(self, one: str, other: str) -> tuple[int, str]:
        """The depth and name of that ancestor, or a depth of -1 if there is none."""
        above = self.ancestors(other)
        extended = len(self.depths)  # an undeclared label lies below its stem
        shared = [
            (self.depths.get(label, extended), label) for label in self.ancestors(one) if label in above
        ]
        return max(shared, key=lambda found: found[0], default=(-1, ""))


class Original(_Relations):
    """Each test relation is right or wrong as a whole, and counts as its weight."""

    name = "gr-original"
    accepts = ("only",)

    def __init__(self, options: Options, scheme: Scheme | None) -> None:
        super().__init__(options, scheme)
        covering = relations_in(self.scheme, "covers_leaves")
        declared = self.scheme.relations.values()
        inner = {parent for relation in declared for parent in relation.parents}
        self.covered = {
            (parent, relation.name)
            for relation in declared
            if relation.name not in inner
            for parent in covering.intersection(relation.parents)
        }

    def compare(self, gold: Graph, test: Graph) -> Tally:
        tally = Tally()
        pool = Pool(self.slots.fill(gold), self.slots)
        for filled in pool.free.values():
            tally.rows[filled.label][GOLD] += 1
        unmatched = []
        for given in self.slots.fill(test):
            row = tally.rows[given.label]
            row[TEST] += given.relation.weight
            for number, wanted in pool.near(given):
                fits = (
                    wanted.label in self.ancestors(given.label) or (given.label, wanted.label) in self.covered
                )
                if fits and self.slots.match(wanted, given):
                    row[AGREED] += given.relation.weight
                    self._judge(tally, pool.free.pop(number), given, True)
                    break
            else:
                unmatched.append(given)
        for one, other in self._leftovers(list(pool.free.values()), Pool(unmatched, self.slots)):
            self._judge(tally, one, other, False)
        self._sum_rows(tally)
        return tally

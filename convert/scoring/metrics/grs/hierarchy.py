"""The hierarchy mode, which gives partial credit."""

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import count
from math import inf

from convert.formats.base import Record
from convert.formats.dependencies.grs import plain
from convert.formats.dependencies.grs.gr import plain_rows
from convert.model.nodes import ROOT
from convert.model.scheme import Scheme
from convert.scoring.alignment import Pair
from convert.scoring.alignment.checking import share_few_words
from convert.scoring.alignment.joining import joined_graphs
from convert.scoring.counting import (
    Counts,
    Figures,
    Row,
    Tally,
    precision_and_recall,
)
from convert.scoring.metrics.base import Options
from convert.scoring.metrics.grs.relations import Match, Relations
from convert.scoring.metrics.slots import Filled, Pool


class Hierarchy(Relations):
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
        return self._tally(wanted, given)

    def compare_unparsed(self, gold: Record, test: Record) -> Tally | None:
        if self.options.features is False:
            return None
        if not ((wanted := plain_rows(gold, self.scheme)) and (given := plain_rows(test, self.scheme))):
            return None
        vocabularies = _vocabulary(wanted), _vocabulary(given)
        if not all(vocabularies) or share_few_words(*vocabularies):
            return None
        return self._tally(*(self.slots.fold(list(map(Filled, rows, count()))) for rows in (wanted, given)))

    def _tally(self, wanted: list[Filled], given: list[Filled]) -> Tally:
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
            tally.count_concepts(gold_count, test_count, right)
        else:
            tally.counts.update(gold=gold_count, test=test_count, agreed=paired)
            tally.count_concepts(gold_count, test_count, paired)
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
    ) -> tuple[list[Filled], list[Match], dict[Filled, str]]:
        """The test relations that are right; the other pairs; and their credit, by the gold relation."""
        same, gold, test = self.slots.set_aside_same(gold, test)
        unmatched = []
        others: list[Match] = []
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
        wanted = given = None
        if gold:
            credit = self._worth(credited[gold]) if gold in credited else 0
            wanted = self._item(gold, self._worth(gold.label), credit)
        if test:
            given = self._item(test, self._worth(test.label))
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


def _vocabulary(rows: list[plain.Row]) -> frozenset[str]:
    _, _, heads, dependents, _ = zip(*rows, strict=True)
    return frozenset(map(str.casefold, {*heads, *dependents} - {None, ROOT}))


def _reading_order(match: Match) -> list[float]:
    return [side.number if side else inf for side in match]

"""Attachment scores: the share of words with the right head, and with the right head and label."""

from collections.abc import Hashable
from typing import ClassVar

from convert.model.errors import DataError
from convert.model.graph import Graph
from convert.scoring.alignment import Pair
from convert.scoring.alignment.joining import joined_graphs
from convert.scoring.alignment.tokens import place_of
from convert.scoring.counting import Counts, Figures, Item, Tally, pair_up, percent
from convert.scoring.metrics.triples import Position, Triples, is_numbered


class Attachment(Triples):
    name = "attachment"
    accepts: ClassVar[tuple[str, ...]] = ("punctuation", "subtypes", "only")
    headline: ClassVar[tuple[str, ...]] = ("uas", "las")
    keeps_subtypes = False
    heeds_unscored = False

    def compare(self, pair: Pair) -> Tally:
        gold, test = joined_graphs(pair)
        wanted, given = self._heads(gold), self._heads(test)
        words = {(word.position, 0) for word in gold.words if not word.copy}
        tally = Tally()
        ignored = self.ignored([gold], True, tally)
        tally.counts["without_gold_head"] = sum(word not in wanted and word not in ignored for word in words)
        tally.counts["unattached"] = 0
        gold_items, test_items = [], []
        for word, item in wanted.items():
            if word in ignored:
                continue
            other = given.get(word)
            if chosen := self.chosen(item.label):
                gold_items.append(item)
                tally.counts["unattached"] += other is None
            if other and (chosen or self.chosen(other.label)):
                test_items.append(other)
        tally.count(pair_up(gold_items, test_items), self.labelled)
        tally.counts["exact"] = int(tally.counts["agreed"] == len(gold_items))
        return tally

    def figures(self, counts: Counts) -> Figures:
        return {
            "uas": percent(counts["paired"], counts["gold"]),
            "las": percent(counts["agreed"], counts["gold"]),
            "exact_match": percent(counts["exact"], counts["sentences"]),
            "words": counts["gold"],
            "unattached": counts["unattached"],
            "without_gold_head": counts["without_gold_head"],
        }

    def _heads(self, graph: Graph) -> dict[Hashable, Item]:
        """The relation of each word that has a head. Copies and empty nodes are not words."""
        place = place_of(graph)
        hint = "use --metric triples"
        if not is_numbered(graph):
            raise DataError(f"the metric {self.name} needs word positions, and there are none", place, hint)
        heads: dict[Hashable, Item] = {}
        for dependent, item in self.items(graph, True):
            if dependent in heads:
                both = f"{heads[dependent].describe()} and {item.describe()}"
                raise DataError(
                    f"the metric {self.name} needs one head a word, but found {both}", place, hint
                )
            if isinstance(dependent, Position) and not dependent.copy:
                heads[dependent] = item
        return heads

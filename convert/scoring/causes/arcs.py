"""The mistakes of one pair as arcs between the same nodes, so that the two sides can be compared."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass

from convert.model.graph import Graph
from convert.model.nodes import Relation, Value, Word
from convert.scoring.alignment import Pair
from convert.scoring.alignment.joining import graphs_of
from convert.scoring.counting import Item, Tally
from convert.scoring.metrics.base import Metric
from convert.scoring.metrics.spelling import spell
from convert.scoring.metrics.triples import is_numbered

TOP = object()
"""The node above a sentence."""


@dataclass(eq=False)
class Arc:
    """A relation that only one side has. Mending a head moves its ends."""

    head: Hashable
    dependent: Hashable
    item: Item
    relation: Relation | None
    """None for a feature of a word."""


class Arcs:
    """A node is a word of the test side. Where the metric goes by spelling, it is a text."""

    def __init__(self, pair: Pair, tally: Tally, metric: Metric) -> None:
        gold, test = graphs_of(pair)
        self._by_position = metric.compares_positions and all(map(is_numbered, (*gold, *test)))
        self._partners: dict[Value, Word] = dict(pair.words) if self._by_position else {}
        if pair.in_step and self._by_position:
            self._partners |= _paired_copies(gold[0], test[0])
        self._words = {self._node(word, graph): word for graph in test for word in reversed(graph.words)}
        wanted, given = (list(self._ends(side, metric)) for side in (gold, test))
        self.missing = _arcs(tally.missing, wanted)
        self.extra = _arcs(tally.extra, given)
        self._gold_heads, self._test_heads = _heads(wanted), _heads(given)
        for arc in self.extra:  # of words that are spelled alike, these are the ones that matter
            if arc.relation and not self._by_position:
                ends = (arc.head, arc.relation.head), (arc.dependent, arc.relation.dependent)
                self._words |= {node: word for node, word in ends if isinstance(word, Word)}

    def word(self, node: Hashable) -> Word | None:
        """The test side's word, if it has one."""
        return self._words.get(node)

    def is_unpaired(self, node: Hashable) -> bool:
        if not (self._by_position and isinstance(node, Word)) or node.copy:
            return False
        return node not in self._partners.values() and bool(self._partners)

    def gold_head(self, node: Hashable) -> Hashable:
        return self._gold_heads.get(node)

    def above_in_gold(self, node: Hashable) -> list[Hashable]:
        """Nearest first."""
        return _above(node, self._gold_heads)

    def depth_in_test(self, node: Hashable) -> int:
        return len(_above(node, self._test_heads))

    def _ends(self, graphs: Sequence[Graph], metric: Metric) -> Iterator[tuple[Hashable, Hashable, Relation]]:
        for graph in graphs:
            for relation in metric.relations(graph):
                yield self._node(relation.head, graph), self._node(relation.dependent, graph), relation

    def _node(self, value: Value, graph: Graph) -> Hashable:
        if value is graph.root:
            return TOP
        if self._by_position and isinstance(value, Word):
            return self._partners.get(value, value)
        return spell(value, graph)


def _paired_copies(gold: Graph, test: Graph) -> dict[Value, Word]:
    copies = {(word.position, word.copy): word for word in test.words if word.copy}
    return {word: copies[place] for word in gold.words if (place := (word.position, word.copy)) in copies}


def _arcs(items: list[Item], ends: list[tuple[Hashable, Hashable, Relation]]) -> list[Arc]:
    found = []
    for item in items:
        if item.number is None:
            found.append(Arc(item.key, None, item, None))
        else:
            head, dependent, relation = ends[item.number]
            found.append(Arc(head, dependent, item, relation))
    return found


def _heads(ends: list[tuple[Hashable, Hashable, Relation]]) -> dict[Hashable, Hashable]:
    """Of several heads, the first."""
    return {dependent: head for head, dependent, _ in reversed(ends) if dependent is not None}


def _above(node: Hashable, heads: dict[Hashable, Hashable]) -> list[Hashable]:
    found: dict[Hashable, None] = {}
    while node in heads and heads[node] not in found:
        node = heads[node]
        found[node] = None
    return list(found)

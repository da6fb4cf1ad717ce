"""The links of a graph: its second layer of relations, which CoNLL-U holds in DEPS."""

from bisect import insort
from collections import defaultdict

from convert.engine.run import link_order
from convert.model.graph import Graph
from convert.model.nodes import Relation, Value


class Links:
    def __init__(self, graph: Graph) -> None:
        self.edited = False
        self.outs: defaultdict[Value, list[Relation]] = defaultdict(list)
        self.ins: defaultdict[Value, list[Relation]] = defaultdict(list)
        self._all = list(graph.enhanced)
        graph.enhanced = self._all
        for link in self._all:
            self.outs[link.head].append(link)
            self.ins[link.dependent].append(link)

    def __contains__(self, relation: Relation) -> bool:
        return relation in self.ins[relation.dependent]

    def add(self, link: Relation) -> bool:
        """Not if it would join a word to itself, or repeat another. Tells whether it was added."""
        rivals = self.ins[link.dependent]
        if link.head is link.dependent or any(
            (old.head, old.label) == (link.head, link.label) for old in rivals
        ):
            return False
        self._all.append(link)
        insort(self.outs[link.head], link, key=link_order)
        insort(rivals, link, key=link_order)
        self.edited = True
        return True

    def remove(self, link: Relation) -> None:
        self._all.remove(link)
        self.outs[link.head].remove(link)
        self.ins[link.dependent].remove(link)
        self.edited = True

    def sort(self) -> None:
        if self.edited:
            self._all.sort(key=link_order)

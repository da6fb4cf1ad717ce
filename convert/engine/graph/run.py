"""The graph stages for one sentence: map and translate."""

from __future__ import annotations

from bisect import insort
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, cast

from convert.engine.compiled import Anchors, CompiledRule, Match
from convert.engine.graph.links import Links
from convert.engine.run import Run, relation_order
from convert.engine.services import Services
from convert.model.graph import Graph
from convert.model.nodes import Node, Relation, Value, Word
from convert.model.scheme import Scheme


class GraphRun(Run):
    edited = False
    """Whether any relation has changed."""
    links_are_stale = False
    """Whether a relation has changed in a way that the links have not followed."""

    def __init__(self, services: Services, graph: Graph) -> None:
        super().__init__(services)
        self.sentence = self.graph = graph
        self.root = graph.root
        self.removed: set[Value] = set()
        """The words that have left the sentence."""
        self.find_positions()
        self._index()

    def find_positions(self) -> None:
        self.by_position = {
            word.position: word for word in self.graph.words if word.position and not word.copy
        }

    @cached_property
    def links(self) -> Links:
        return Links(self.graph)

    def _index(self) -> None:
        self.index: dict[str, list[Relation]] = {}
        """The relations with each label that join two words."""
        self.present = {link.label for link in self.graph.enhanced}
        for word in (self.root, *self.graph.words):
            word.ins, word.outs = [], []
            self.register(word)
        for relation in self.graph.relations:
            self.connect(relation)

    def register(self, word: Word) -> None:
        self.present.update((word.form.lower(), word.tag or "", word.upos or ""))

    def size(self) -> int:
        return len(self.graph.words)

    def connect(self, relation: Relation) -> None:
        head, dependent = relation.head, relation.dependent
        if isinstance(head, Word) and isinstance(dependent, Word):
            insort(head.outs, relation, key=relation_order)
            dependent.ins.append(relation)
            self.index.setdefault(relation.label, []).append(relation)
            self.present.add(relation.label)

    def disconnect(self, relation: Relation) -> None:
        head, dependent = relation.head, relation.dependent
        if isinstance(head, Word) and isinstance(dependent, Word):
            head.outs.remove(relation)
            dependent.ins.remove(relation)
            self.index[relation.label].remove(relation)

    def candidates(self, anchors: Anchors) -> Iterable[Node]:
        if not anchors:
            return (self.root, *self.graph.words)
        labels, as_head = anchors[0]
        found: dict[Any, None] = {}
        for label in labels:
            for arc in self.index.get(label, ()):
                found[arc.head if as_head else arc.dependent] = None
        return found

    def order(self, match: Match) -> tuple[int, int]:
        word: Word = match[0]
        return word.position, word.copy

    def words_of(self, node: Node) -> Sequence[Word]:
        return () if node in self.removed else (cast(Word, node),)

    def kinds(self, relation: Relation) -> list[str]:
        return self.services.kinds(relation.label)

    def translate(self, rules: list[CompiledRule], scheme: Scheme | None) -> None:
        """Replace all relations by those that the rules emit."""
        self.attached, self.emitted, self.settings = {}, {}, {}
        self.extract(rules, scheme)
        self.graph.relations = self.collect(self.graph.words)
        self.edited = self.links_are_stale = True
        self._index()

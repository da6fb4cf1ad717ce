"""The graph stages for one sentence: map and translate."""

from __future__ import annotations

from bisect import insort
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from operator import attrgetter
from typing import Any, cast

from convert.engine.compiled import Keys, Match
from convert.engine.graph.links import Links
from convert.engine.run import Run, relation_order
from convert.engine.services import Services
from convert.model.graph import Graph
from convert.model.nodes import Node, Relation, Value, Word

_word_order = attrgetter("position", "copy")

NOTE_MARK = "\2"
"""Put before the name of a declared feature, to keep it apart from labels and words."""


class _Tagged(dict[Keys | None, list[Word]]):
    """The words that have one of some tags, in order. Under None, all words."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph

    def __missing__(self, tags: Keys | None) -> list[Word]:
        if tags is None:
            words = sorted(self._graph.words, key=_word_order)
        else:
            words = [word for word in self[None] if word.tag in tags or word.upos in tags]
        self[tags] = words
        return words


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
        self.large_families: dict[Word, tuple[list[Word], dict[Word, int]]] = {}
        """For a head with many dependents: those, and the number of each."""
        self.tagged = _Tagged(graph)
        self.find_positions()
        self._index()

    def find_positions(self) -> None:
        """After words have come or gone."""
        self.tagged.clear()
        self.by_position = {
            word.position: word for word in self.graph.words if word.position and not word.copy
        }

    @cached_property
    def links(self) -> Links:
        return Links(self.graph)

    def _index(self) -> None:
        self.index: defaultdict[str, dict[Relation, None]] = defaultdict(dict)
        """The relations with each label that join two words."""
        self.present = {link.label for link in self.graph.enhanced}
        self.tagged.clear()
        for word in (self.root, *self.graph.words):
            word.ins, word.outs = [], []
            self.register(word)
        for relation in self.graph.relations:
            self.connect(relation)

    def register(self, word: Word) -> None:
        """Note a new word, or its new form or features."""
        present = self.present
        present.add(word.form.lower())
        present.add(word.tag or "")
        if word.upos:
            present.add(word.upos)
        if word.notes:
            present.update([NOTE_MARK + name for name in word.notes])

    def register_tag(self, tag: str | None) -> None:
        self.present.add(tag or "")
        self.tagged.clear()

    def size(self) -> int:
        return len(self.graph.words)

    def connect(self, relation: Relation) -> None:
        head, dependent = relation.head, relation.dependent
        if isinstance(head, Word) and isinstance(dependent, Word):
            outs: list[Any] = head.outs
            if not outs or outs[-1].dependent.position < dependent.position:
                outs.append(relation)
            else:
                insort(outs, relation, key=relation_order)
            dependent.ins.append(relation)
            if self.large_families:
                self.large_families.clear()
            self.index[relation.label][relation] = None
            self.present.add(relation.label)

    def disconnect(self, relation: Relation) -> None:
        head, dependent = relation.head, relation.dependent
        if isinstance(head, Word) and isinstance(dependent, Word):
            head.outs.remove(relation)
            dependent.ins.remove(relation)
            if self.large_families:
                self.large_families.clear()
            del self.index[relation.label][relation]

    def heads_by(self, labels: Keys) -> Iterable[Value]:
        """The heads of the relations that have one of the labels."""
        index = self.index
        return {arc.head: None for label in labels if label in index for arc in index[label]}

    def dependents_by(self, labels: Keys) -> Iterable[Value]:
        index = self.index
        return {arc.dependent: None for label in labels if label in index for arc in index[label]}

    def order(self, match: Match) -> tuple[int, int]:
        word: Word = match[0]
        return word.position, word.copy

    def words_of(self, node: Node) -> Sequence[Word]:
        return () if node in self.removed else (cast(Word, node),)

    def kinds(self, relation: Relation) -> list[str]:
        return self.services.kinds(relation.label)

    def unary_labels(self, word: Word) -> list[str]:
        """Those of the relations that have this head and no dependent, such as `passive`."""
        return [one.label for one in self.graph.relations if one.head is word and one.dependent is None]

    def finish_emitting(self) -> None:
        """Replace all relations by those that translate rules have emitted."""
        for relation in self.graph.relations:
            if isinstance(relation.head, str):
                self.services.warnings[
                    f"a translation lost a relation of '{relation.head}', which is no word"
                ] += 1
        self.graph.relations = self.collect(self.graph.words)
        self.edited = self.links_are_stale = True
        self._index()

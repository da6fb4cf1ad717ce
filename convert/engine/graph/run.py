"""The graph stages for one sentence: map and translate."""

from __future__ import annotations

from bisect import insort
from collections.abc import Sequence
from typing import Any, Final, cast

from convert.engine.compiled import Keys
from convert.engine.graph.links import Links
from convert.engine.run import ROOM_IN_RANK, Run, relation_order
from convert.engine.services import Services
from convert.model.graph import Graph
from convert.model.nodes import ROOT, Node, Relation, Value, Word

NOTE_MARK: Final = "\2"
"""Put before the name of a declared feature, to keep it apart from labels and words."""


def _has_tag(word: Word, tags: Keys | None) -> bool:
    return tags is None or word.tag in tags or (word.upos is not None and word.upos in tags)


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
        self._tagged: dict[Keys | None, list[Word]] = {}
        self._links: Links | None = None
        self.find_positions()
        self._index()

    def find_positions(self) -> None:
        """After words have come or gone."""
        self.forget_tags()
        self.by_position = {
            word.position: word for word in self.graph.words if word.position and not word.copy
        }

    @property
    def links(self) -> Links:
        if self._links is None:
            self._links = Links(self.graph)
        return self._links

    def tagged(self, tags: Keys | None) -> list[Word]:
        """The words that have one of some tags, in order. For None, all words."""
        words = self._tagged.get(tags)
        if words is None:
            if tags is None:
                words = sorted(self.graph.words, key=self.rank)
            else:
                words = [word for word in self.tagged(None) if _has_tag(word, tags)]
            self._tagged[tags] = words
        return words

    def forget_tags(self) -> None:
        if self._tagged:
            self._tagged.clear()

    def _index(self) -> None:
        self.index: dict[str, dict[Relation, None]] = {}
        """The relations with each label that join two words."""
        for link in self.graph.enhanced:
            self.stock.add(link.label)
        self.forget_tags()
        for word in (self.root, *self.graph.words):
            word.ins, word.outs = [], []
            self.register(word)
        for relation in self.graph.relations:
            self.connect(relation)

    def register(self, word: Word) -> None:
        """Note a new word, or its new form or features."""
        stock = self.stock
        stock.add_form(word.form)
        stock.add(word.tag or "")
        if word.upos:
            stock.add(word.upos)
        if word.notes:
            for name in word.notes:
                stock.add(NOTE_MARK + name)

    def register_tag(self, tag: str | None) -> None:
        self.stock.add(tag or "")
        self.forget_tags()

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
            if relation.label not in self.index:
                self.index[relation.label] = {}
                self.stock.add(relation.label)
            self.index[relation.label][relation] = None

    def disconnect(self, relation: Relation) -> None:
        head, dependent = relation.head, relation.dependent
        if isinstance(head, Word) and isinstance(dependent, Word):
            head.outs.remove(relation)
            dependent.ins.remove(relation)
            if self.large_families:
                self.large_families.clear()
            del self.index[relation.label][relation]

    def ends(self, labels: Keys, upper: bool, tags: Keys | None) -> list[Word]:
        """The heads, or else the dependents, of the relations that have one of the labels.

        Given tags, only the words that have one. The root is among them only if its tag is.
        """
        found: dict[Word, None] = {}
        for label in labels:
            if label in self.index:
                for arc in self.index[label]:
                    word = cast(Word, arc.head if upper else arc.dependent)
                    if _has_tag(word, tags) and (word is not self.root or ROOT in (tags or ())):
                        found[word] = None
        return list(found)

    def rank(self, node: Node) -> int:
        word = cast(Word, node)
        return word.position * ROOM_IN_RANK + word.copy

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

"""All nodes of a corpus, numbered: their features, and where the operators lead from each."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from convert.learning.evidence.links import NONE, Flags, Links, Numbers, family_links, numbers
from convert.learning.evidence.properties import YES, Property, Raw
from convert.model.graph import Graph
from convert.model.nodes import Node, Word
from convert.model.tree import Tree

Lemma: TypeAlias = Callable[[Word], str]

ALONG_HEADS = "<+(Head)"
"""The operator for the children of a phrase, of its head child, of that one's head child and so on."""

_STRETCHES = 60


class Column(NamedTuple):
    """One feature of all nodes. Node `n` has `raws[codes[n]]`."""

    codes: Numbers
    raws: list[Raw]

    @classmethod
    def of(cls, items: Iterable[Raw], also: Iterable[Raw] = ()) -> "Column":
        """`also` are values that no node has yet."""
        known = {raw: code for code, raw in enumerate(dict.fromkeys(also))}
        return cls(numbers([known.setdefault(raw, len(known)) for raw in items]), list(known))


class Values(NamedTuple):
    """The values of a property."""

    of_code: Links
    texts: list[str]


class Nodes:
    def __init__(
        self, columns: dict[str, Column], links: dict[str, Links], is_root: Flags, has_lemmas: bool
    ) -> None:
        self.columns = columns
        self.links = links
        self.is_root = is_root
        self.stretches: Numbers = (is_root.cumsum() - 1) * _STRETCHES // max(int(is_root.sum()), 1)
        """For each node, which of so many equal parts of the text it is in."""
        self.has_lemmas = has_lemmas
        """Whether lemmas are more than the words in lower case."""
        self._values: dict[Property, Values] = {}

    def values(self, tested: Property) -> Values:
        if tested not in self._values:
            known: dict[str, int] = {}
            lists = [
                [known.setdefault(text, len(known)) for text in tested.values(raw)]
                for raw in self.columns[tested.feature].raws
            ]
            self._values[tested] = Values(Links.of_lists(lists), list(known))
        return self._values[tested]

    def walk(self, starts: Numbers, path: Sequence[str]) -> tuple[Numbers, Numbers]:
        """Each node that a path of operators leads to, after the place of the start that it came from."""
        places, reached = np.arange(len(starts)), starts
        for operator in path:
            further, reached = self.links[operator].follow(reached)
            places = places[further]
        return places, reached

    def raw(self, feature: str, node: int) -> Raw:
        column = self.columns[feature]
        return column.raws[int(column.codes[node])]


def _word_columns(words: Sequence[Word], lemma: Lemma) -> dict[str, Column]:
    return {
        "anything": Column(np.zeros(len(words), dtype=np.intp), [YES]),
        "word": Column.of(word.form for word in words),
        "lower": Column.of(word.form.lower() for word in words),
        "lemma": Column.of(map(lemma, words)),
        "tag": Column.of(word.tag for word in words),
        "upos": Column.of(word.upos for word in words),
        "morph": Column.of(word.morph for word in words),
    }


class TreeNodes(Nodes):
    """Phrases, tags and words of trees whose heads have been chosen. Parents come first."""

    def __init__(self, trees: Sequence[Tree], lemma: Lemma) -> None:
        self.nodes = [node for tree in trees for node in (tree.root, *tree.root.descendants())]
        self.number = {node: number for number, node in enumerate(self.nodes)}
        words = [word for tree in trees for word in tree.terminals]
        has_lemmas = any(lemma(word) != word.form.lower() for word in words)
        columns = self._word_features(words, lemma) | self._features()
        is_root = np.array([node.parent is None for node in self.nodes], dtype=bool)
        super().__init__(columns, self._links(), is_root, has_lemmas)

    def _word_features(self, words: list[Word], lemma: Lemma) -> dict[str, Column]:
        places: dict[Word | None, int] = {word: place for place, word in enumerate(words)}
        head_words = numbers([places[node.lex] for node in self.nodes])
        columns = _word_columns(words, lemma) | {"trace": Column.of(word.trace for word in words)}
        return {name: Column(column.codes[head_words], column.raws) for name, column in columns.items()}

    def _features(self) -> dict[str, Column]:
        nodes = self.nodes
        categories = {node.cat for node in nodes if node.kids}
        names = Column.of(node.cat if node.cat in categories else None for node in nodes)
        return {
            "name": names,
            "cat": names,
            "func": Column.of(tuple(node.funcs) for node in nodes),
            "edge": Column.of(node.edge for node in nodes),
            "empty": Column(numbers([node.empty for node in nodes]), [None, YES]),
            "link": Column.of(tuple(label for label, _ in node.links) for node in nodes),
        }

    def _links(self) -> dict[str, Links]:
        size = len(self.nodes)
        parents = self._numbers_of(node.parent for node in self.nodes)
        heads = self._numbers_of(_head_child(node) for node in self.nodes)
        is_head = (parents != NONE) & (heads[parents] == np.arange(size))
        linked = [(node, target) for node in self.nodes for _, target in node.links if target in self.number]
        sources = self._numbers_of(source for source, _ in linked)
        targets = self._numbers_of(target for _, target in linked)
        links, to_headed = family_links(parents), Links.to_one(np.where(is_head, parents, NONE))
        return links | {
            "<#": Links.to_one(heads),
            ">#": to_headed,
            ">>#": to_headed.repeated(),
            ALONG_HEADS: Links.to_one(heads).repeated(at_least_once=False).then(links["<"]),
            "<<,": links["<,"].repeated(),
            "<<-": links["<-"].repeated(),
            "~>": Links.of_pairs(sources, targets, size),
            "<~": Links.of_pairs(targets, sources, size),
        }

    def _numbers_of(self, nodes: Iterable[Node | None]) -> Numbers:
        return numbers([NONE if node is None else self.number[node] for node in nodes])


def _head_child(node: Node) -> Node | None:
    if node.is_tag:
        return node.kids[0]
    return node.head


class GraphNodes(Nodes):
    """The words of dependency trees, each sentence after its root. Heads, labels and UPOS can be changed."""

    def __init__(
        self, graphs: Sequence[Graph], lemma: Lemma, more_labels: Iterable[str], more_upos: Iterable[str]
    ) -> None:
        self.words = [word for graph in graphs for word in (graph.root, *graph.words) if not word.copy]
        self.number: dict[object, int] = {word: number for number, word in enumerate(self.words)}
        arcs = {relation.dependent: relation for graph in graphs for relation in graph.relations}
        self.heads = np.full(len(self.words), NONE, dtype=np.intp)
        for dependent, arc in arcs.items():
            if dependent in self.number:
                self.heads[self.number[dependent]] = self.number.get(arc.head, NONE)
        is_root = np.zeros(len(self.words), dtype=bool)
        is_root[[self.number[graph.root] for graph in graphs]] = True
        columns = _word_columns(self.words, lemma) | {
            "name": Column.of(tuple(filter(None, (word.tag, word.upos))) for word in self.words),
            "edge": Column.of(
                (arcs[word].label if word in arcs else None for word in self.words), more_labels
            ),
            "upos": Column.of((word.upos for word in self.words), more_upos),
        }
        has_lemmas = any(lemma(word) != word.form.lower() for graph in graphs for word in graph.words)
        super().__init__(columns, _neighbour_links(is_root), is_root, has_lemmas)
        self.relink()

    def relink(self) -> None:
        """Call this when heads have changed."""
        self.links |= family_links(self.heads)
        precedes_head = self.heads > np.arange(len(self.heads))
        self.columns["side"] = Column(precedes_head.astype(np.intp), [None, YES])


def _neighbour_links(is_root: Flags) -> dict[str, Links]:
    everyone = np.arange(len(is_root))
    is_first = is_root | np.roll(is_root, 1)
    is_last = is_root | np.roll(is_root, -1)
    return {
        ",": Links.to_one(np.where(is_first, NONE, everyone - 1)),
        ".": Links.to_one(np.where(is_last, NONE, everyone + 1)),
    }

"""Pieces of a sentence round some of its words, from the smallest to the whole."""

from collections import Counter
from collections.abc import Collection, Iterator
from typing import NamedTuple

from convert.model.graph import Graph, Sentence
from convert.model.nodes import ROOT, Node, Relation, Word, by_start
from convert.model.tree import Tree

_ANY = 1_000_000


class _Cut(NamedTuple):
    """What is kept beside the words that an example is about."""

    depth: int
    """How far down dependents are kept."""
    size: int
    """The most words of a dependent that is kept."""
    cost: int
    """In words. A piece that reads as it was written is better than one that is a little shorter."""


_WHOLE = _Cut(_ANY, _ANY, 0)
_CUTS = (_WHOLE, _Cut(_ANY, 4, 3), _Cut(_ANY, 2, 4), _Cut(2, _ANY, 7), _Cut(1, _ANY, 8), _Cut(0, _ANY, 9))
_COST_OF_ODD_WORDS = 0.5
"""Of two pieces of one length, that without numbers, marks and capitals is the better."""


class Fragment(NamedTuple):
    words: list[Word]
    """In the order of the sentence. In a tree, empty ones are among them."""
    top: Node
    cost: float

    def positions(self) -> list[int]:
        return [word.position for word in self.words if word.position]


def fragments(sentence: Sentence, positions: Collection[int]) -> Iterator[Fragment]:
    """Those that hold these words. A tree must have its heads."""
    parts = _TreeParts(sentence) if isinstance(sentence, Tree) else _GraphParts(sentence)
    ways = [
        parts.way_down_to(word) for word in sentence.words if word.position in positions and not word.copy
    ]
    shared = sum(all(node in way for way in ways) for node in ways[0])
    for level in reversed(range(shared)):
        top, spine = ways[0][level], {node for way in ways for node in way[level:]}
        pieces: dict[tuple[Word, ...], _Cut] = {}
        for cut in _CUTS:
            pieces.setdefault(tuple(parts.words(top, spine, cut)), cut)
        for words, cut in pieces.items():
            oddness = _COST_OF_ODD_WORDS * any(map(_is_odd, words))
            yield Fragment(list(words), top, len(words) + cut.cost + oddness)


def _is_odd(word: Word) -> bool:
    return not word.form.isalpha() or word.form.isupper()


class _TreeParts:
    def __init__(self, tree: Tree) -> None:
        self._tree = tree

    def way_down_to(self, word: Word) -> list[Node]:
        way, node = [], word.parent
        while node:
            way.append(node)
            node = node.parent
        return way[::-1] or [self._tree.root]

    def words(self, top: Node, spine: set[Node], cut: _Cut) -> list[Word]:
        found, stack = [], [(top, cut.depth)]
        while stack:
            node, left = stack.pop()
            if isinstance(node, Word):
                found.append(node)
            for kid in node.kids:
                is_small = kid.end - kid.start <= cut.size
                is_needed = kid in spine or kid.lex is node.lex
                if is_needed or (is_small and node in spine):
                    stack.append((kid, left))
                elif is_small and left:
                    stack.append((kid, left - 1))
        return sorted(found, key=by_start)


class _GraphParts:
    def __init__(self, graph: Graph) -> None:
        self._heads: dict[object, Node] = {}
        self._dependents: dict[Node, list[Word]] = {word: [] for word in (graph.root, *graph.words)}
        for relation in graph.relations:
            if isinstance(relation.head, Word) and isinstance(relation.dependent, Word):
                self._dependents[relation.head].append(relation.dependent)
                if relation.head is not graph.root:
                    self._heads[relation.dependent] = relation.head
        self._sizes = Counter(node for word in graph.words for node in self.way_down_to(word))

    def way_down_to(self, word: Word) -> list[Node]:
        way: list[Node] = [word]
        while way[-1] in self._heads:
            way.append(self._heads[way[-1]])
        return way[::-1]

    def words(self, top: Node, spine: set[Node], cut: _Cut) -> list[Word]:
        assert isinstance(top, Word)
        found, stack = [], [(top, cut.depth)]
        while stack:
            word, left = stack.pop()
            found.append(word)
            for dependent in self._dependents[word]:
                if dependent in spine:
                    stack.append((dependent, left))
                elif left and self._sizes[dependent] <= cut.size:
                    stack.append((dependent, left - 1))
        return sorted(found, key=lambda word: word.position)


def as_sentence(fragment: Fragment, sentence: Sentence) -> Sentence:
    """A sentence of its own, which shares nothing with the one that it was cut from."""
    if isinstance(sentence, Tree):
        return _as_tree(fragment)
    return _as_graph(fragment, sentence)


def _as_tree(fragment: Fragment) -> Tree:
    twins: dict[Node, Node] = {word: word.clone() for word in fragment.words}
    for node in reversed([fragment.top, *fragment.top.descendants()]):
        if kids := [twins[kid] for kid in node.kids if kid in twins]:
            twin = twins[node] = Node(node.cat, kids, node.label)
            twin.funcs, twin.index, twin.edge = node.funcs, node.index, node.edge
    for node, twin in twins.items():
        twin.links = [(label, twins[target]) for label, target in node.links if target in twins]
    top = twins[fragment.top]
    root = top if fragment.top.parent is None else Node(ROOT, [top], "")
    tree = Tree.build(root, [word for word in twins.values() if isinstance(word, Word)])
    tree.wrapped = root is top
    return tree


def _as_graph(fragment: Fragment, whole: Graph) -> Graph:
    twins: dict[object, Word] = {word: word.clone() for word in fragment.words}
    graph = Graph(list(twins.values()), [])
    for position, word in enumerate(graph.words, 1):
        word.position, word.misc = position, None
    top_labels = [relation.label for relation in whole.relations if relation.head is whole.root]
    for relation in whole.relations:
        if relation.dependent is fragment.top:
            graph.relations.append(
                Relation([*top_labels, relation.label][0], graph.root, twins[fragment.top])
            )
        elif relation.dependent in twins and relation.head in twins:
            graph.relations.append(Relation(relation.label, twins[relation.head], twins[relation.dependent]))
    return graph

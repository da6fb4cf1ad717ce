"""A pair as two graphs, in which words that were paired have the same position."""

from collections.abc import Mapping, Sequence
from itertools import count
from typing import cast

from convert.model.copying import copy_graph
from convert.model.graph import Graph
from convert.model.nodes import Relation, Word
from convert.scoring.alignment.pairs import Pair
from convert.scoring.alignment.tokens import overt_words


def graphs_of(pair: Pair) -> tuple[Sequence[Graph], Sequence[Graph]]:
    """The two sides of a pair that is known to hold dependencies."""
    return cast(Sequence[Graph], pair.gold), cast(Sequence[Graph], pair.test)


def joined_graphs(pair: Pair) -> tuple[Graph, Graph]:
    """Positions count through the gold words. A test word without a partner comes after them all."""
    gold, test = graphs_of(pair)
    if pair.in_step:
        return gold[0], test[0]
    if not test:
        return gold[0], Graph([], [])
    numbers = count(1)
    positions = {word: next(numbers) for graph in gold for word in overt_words(graph)}
    positions |= {given: positions[wanted] for wanted, given in pair.words}
    positions |= {
        word: next(numbers) for graph in test for word in overt_words(graph) if word not in positions
    }
    return _joined(gold, positions), _joined(test, positions)


def _joined(graphs: Sequence[Graph], positions: Mapping[Word, int]) -> Graph:
    whole = Graph([], [])
    whole.file, whole.line, whole.scheme = graphs[0].file, graphs[0].line, graphs[0].scheme
    enhanced: list[Relation] = []
    for graph in graphs:
        twin = copy_graph(graph)
        moved = {word.position: positions[word] for word in overt_words(graph)}
        for word in twin.words:
            word.position = moved.get(word.position, 0)
        for relation in (*twin.relations, *twin.enhanced):
            if relation.head is twin.root:
                relation.head = whole.root
        whole.words += twin.words
        whole.relations += twin.relations
        enhanced += twin.enhanced or twin.relations
    if any(graph.enhanced for graph in graphs):
        whole.enhanced = enhanced
    return whole

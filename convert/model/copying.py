"""Copies of sentences that share nothing which rules can change."""

from copy import copy
from typing import Any

from convert.model.graph import Graph, Sentence
from convert.model.nodes import Node, Relation, Word
from convert.model.tree import Tree


def copy_sentence(sentence: Sentence) -> Sentence:
    return copy_tree(sentence) if isinstance(sentence, Tree) else copy_graph(sentence)


def copy_tree(tree: Tree) -> Tree:
    """The copy has no heads chosen."""
    twins: dict[Node, Any] = {node: node.clone() for node in (*tree.nodes(), *tree.terminals)}
    for node, twin in twins.items():
        twin.parent = node.parent and twins[node.parent]
        if node.links:
            twin.links = [(label, twins[target]) for label, target in node.links if target in twins]
        if not isinstance(node, Word):
            twin.kids = [twins[kid] for kid in node.kids]
            if node.head:
                twin.forget_head()
            twin.lex = twin.kids[0] if node.is_tag else None
    result = copy(tree)
    result.root, result.order = twins[tree.root], None
    result.terminals = [twins[word] for word in tree.terminals]
    result.words = [twins[word] for word in tree.words]
    return result


def copy_graph(graph: Graph) -> Graph:
    twins: dict[Any, Word] = {word: word.clone() for word in (graph.root, *graph.words)}

    def copy_relation(relation: Relation) -> Relation:
        twin = copy(relation)
        twin.head = twins.get(relation.head, relation.head)
        twin.dependent = twins.get(relation.dependent, relation.dependent)
        twin.extra = tuple(twins.get(value, value) for value in relation.extra)
        return twin

    result = copy(graph)
    result.root = twins[graph.root]
    result.words = [twins[word] for word in graph.words]
    result.relations = list(map(copy_relation, graph.relations))
    result.enhanced = list(map(copy_relation, graph.enhanced))
    return result

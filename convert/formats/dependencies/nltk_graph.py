"""Graphs as nltk's `DependencyGraph`."""

from typing import TYPE_CHECKING

from convert.formats.dependencies.graphs import numbered_words, tree_heads
from convert.model.graph import Graph

if TYPE_CHECKING:
    from nltk.parse import DependencyGraph


def to_dependency_graph(graph: Graph) -> "DependencyGraph":
    """Raises `DataError` unless each word has at most one head. An unattached word has the head None."""
    from nltk.parse import DependencyGraph

    words = numbered_words(graph, "nltk's DependencyGraph")
    heads, labels = tree_heads(graph, "nltk's DependencyGraph", words)
    result = DependencyGraph()
    for at, word in enumerate(words, 1):
        result.nodes[at].update(
            address=at,
            word=word.form,
            lemma=word.lemma or "_",
            ctag=word.upos or word.tag or "_",
            tag=word.tag or "_",
            feats=word.morph or "_",
        )
    for at in range(1, len(heads)):
        if heads[at] >= 0:
            result.nodes[at].update(head=heads[at], rel=labels[at])
            result.nodes[heads[at]]["deps"][labels[at]].append(at)
    if 0 in heads:
        top = heads.index(0)
        result.root, result.top_relation_label = result.nodes[top], labels[top]
    return result

"""Dependency graphs: words, and n-ary relations between them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TypeAlias

from convert.model.nodes import ROOT, Relation, Word
from convert.model.scheme import Scheme
from convert.model.tokens import Multiword as Multiword
from convert.model.tree import Tree
from convert.model.walks import untie_graph


class Graph:
    """One sentence as dependencies. A failed parse has no words and no relations."""

    id: str = ""
    file: str = ""
    line: int = 0
    comments: Sequence[str] = ()
    """The input's comment lines, whole and in order."""
    multiwords: Sequence[Multiword] = ()
    enhanced: Sequence[Relation] = ()
    """The links: the DEPS column of CoNLL-U."""
    dropped: bool = False
    """True for the empty sentence that stands for one which a rule has dropped. It is not written."""
    scheme: Scheme | None = None
    """The scheme of the rule set that made this graph."""
    partial: bool = False
    """True when the format lists relations only, so that `words` may lack some of the sentence."""
    alternatives: Iterable[Graph] = ()
    """The other parses of an n-best list, best first. They are read afresh each time."""
    columns: Sequence[str] = ()
    """The columns of CoNLL-U Plus input. The values of the extra ones are notes on the words."""

    def __init__(self, words: list[Word], relations: list[Relation], root: Word | None = None) -> None:
        self.words = words
        """In sentence order, each copy after its original; without the root."""
        self.relations = relations
        self.root = root or Word(ROOT, ROOT)
        """The word at position 0, which governs the top word of a tree."""

    def _repr_html_(self) -> str:
        """For notebooks."""
        from convert.drawing.svg import as_html
        from convert.model.pictures import graph_picture

        return as_html(graph_picture(self.words, self.root, self.relations, self.enhanced))

    def release(self) -> None:
        """Break the graph's cycles, so that its memory is freed at once. It cannot be used again."""
        untie_graph([self.root, *self.words], self.relations)


def graph_of_words(tree: Tree, root: Word | None = None) -> Graph:
    """A tree's words and all that is known of the sentence, without relations."""
    graph = Graph(tree.words, [], root)
    graph.id, graph.file, graph.line = tree.id, tree.file, tree.line
    graph.comments, graph.multiwords = tree.comments, tree.multiwords
    return graph


Sentence: TypeAlias = Tree | Graph

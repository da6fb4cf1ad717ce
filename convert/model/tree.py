"""Constituency trees, with empty elements, edge labels, secondary edges and crossing branches."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from convert.model.nodes import ROOT, Node, Word
from convert.model.tokens import Multiword
from convert.model.walks import in_order, measure, untie_tree

WRAPPERS = frozenset({"", ROOT, "TOP", "S1", "VROOT"})
"""Labels that files give to the node above a tree."""


class Tree:
    """One sentence. Its root has the category `ROOT`, whatever the file had there.

    A failed parse has a root without children.
    """

    id: str = ""
    file: str = ""
    line: int = 0
    comments: Sequence[str] = ()
    multiwords: Sequence[Multiword] = ()
    dropped: bool = False
    """True for the empty sentence that stands for one which a rule has dropped. It is not written."""
    wrapped: bool = True
    """False when the file had no node above the top phrase."""
    alternatives: Iterable[Tree] = ()
    """The other parses of an n-best list, best first. They are read afresh each time."""

    def __init__(
        self, root: Node, terminals: list[Word], words: list[Word], nodes: list[Node] | None
    ) -> None:
        """Take parts that are numbered already. `Tree.build` does the numbering."""
        self.root = root
        self.terminals = terminals
        """All leaves in sentence order, empty elements included. A pruned one stays, without a parent."""
        self.words = words
        """The overt words."""
        self.order = nodes
        """What `nodes` returns, or None after an edit."""

    @classmethod
    def build(cls, root: Node, terminals: list[Word]) -> Tree:
        """Number the words, give every node its span and `empty` flag, and sort children by position."""
        words = []
        for start, word in enumerate(terminals):
            word.start, word.end = start, start + 1
            if not word.empty:
                words.append(word)
                word.position = len(words)
        for node in reversed([root, *root.descendants()]):
            if node.kids:
                measure(node)
        return cls(root, terminals, words, None)

    def nodes(self) -> list[Node]:
        """Every node but the words, parents first and from left to right."""
        if self.order is None:
            self.order = in_order(self.root)
        return self.order

    def _repr_html_(self) -> str:
        """For notebooks."""
        from convert.drawing.svg import as_html
        from convert.model.pictures import tree_picture

        return as_html(tree_picture(self.nodes(), self.terminals))

    def release(self) -> None:
        """Break the tree's cycles, so that its memory is freed at once. It cannot be used again."""
        untie_tree(self.terminals)

"""The tree stages for one sentence: rewrite, heads and extract."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from convert.engine.compiled import Finder, Match
from convert.engine.heads import PENDING, choose_heads
from convert.engine.run import Run
from convert.model.graph import Relation
from convert.model.tree import ROOT, Node, Tree, Word

if TYPE_CHECKING:
    from convert.engine.pipeline import Pipeline


class TreeRun(Run):
    early_heads = False
    """Whether some heads were chosen because a rewrite asked for them."""

    def __init__(self, pipeline: Pipeline, tree: Tree) -> None:
        super().__init__(pipeline)
        self.sentence = self.tree = tree
        self.root = Word(ROOT, ROOT)
        self.grouped: dict[Node, Match] = {}
        """The groups that the current round of a rule has made, and for which match."""
        self.index: dict[str, list[Node]] = {}
        """The nodes of each category. After edits it also holds nodes that have gone or changed."""
        index = self.index
        for node in tree.nodes():
            if node.cat in index:
                index[node.cat].append(node)
            else:
                index[node.cat] = [node]
        forms = [word.form for word in tree.terminals]
        self.present = {*index, *forms, *map(str.lower, forms)}

    def register(self, node: Node) -> None:
        self.index.setdefault(node.cat, []).append(node)
        self.present.add(node.cat)

    def everything(self) -> list[Node]:
        return [self.tree.root, *self.tree.root.descendants()]

    def candidates(self, finder: Finder) -> Iterable[Node]:
        self.grouped.clear()
        if not finder.anchors:
            return self.tree.nodes()
        index, root = self.index, self.tree.root
        keys = finder.anchors[0][0]
        return [node for key in keys if key in index for node in index[key] if node.parent or node is root]

    def order(self, match: Match) -> tuple[int, int]:
        node: Node = match[0]
        depth, above = 0, node.parent
        while above and above.start == node.start:
            depth, above = depth + 1, above.parent
        return node.start, depth

    def lex(self, node: Node) -> Word:
        """The head word of a phrase whose heads have not been chosen yet."""
        phrases = [
            below for below in (node, *node.descendants()) if below.lex is None or below.lex is PENDING
        ]
        if any(phrase.lex is PENDING for phrase in phrases):
            return PENDING
        self.early_heads = True
        choose_heads(self, phrases, final=False)
        return node.lex or PENDING

    def words_of(self, node: Node) -> Sequence[Word]:
        word = node.lex or self.lex(node)
        if not (word.empty or node.lexes):
            return (word,)
        found: list[Word] = []
        seen, stack = set(), list(reversed(node.lexes or (word,)))
        while stack:
            word = stack.pop()
            if word in seen:
                continue
            seen.add(word)
            if not word.empty:
                found.append(word)
            elif word.links:
                target = word.links[0][1]
                word = target.lex or self.lex(target)
                stack += reversed(target.lexes or (word,))
        return found

    def rewrite(self) -> None:
        for rule in self.pipeline.rewrites:
            self.apply(rule)

    def choose_heads(self) -> None:
        nodes = self.tree.nodes()
        if self.early_heads:
            for node in nodes:
                if node.head:
                    node.forget_head()
        choose_heads(self, nodes, final=True)

    def find_relations(self) -> list[Relation]:
        pipeline, tree = self.pipeline, self.tree
        self.extract(pipeline.extractions, pipeline.extraction_scheme)
        if pipeline.attachers:
            pipeline.attachers.attach_children(self, tree.nodes())
        return self.collect(tree.words)

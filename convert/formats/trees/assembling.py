"""Building a tree from nodes that name their parents, as export and XML files list them."""

from collections.abc import Callable

from convert.formats.trees.locating import TOO_DEEP, TOO_MANY_WORDS
from convert.formats.trees.traces import EMPTY_TAG, mark_empty
from convert.model.errors import DataError, Place
from convert.model.labels import split_edged_label
from convert.model.limits import MAX_DEPTH, MAX_WORDS
from convert.model.nodes import ROOT, Node, Word
from convert.model.tree import WRAPPERS, Tree

UNSET = "--"
"""What these formats write for a missing lemma, morphology or edge label."""

VIRTUAL_ROOT = "VROOT"


class Assembly:
    """Collects one sentence. `locate` turns an `at`, and some text to point at there, into a place."""

    def __init__(self, sentence: str, locate: Callable[[int, str], Place]) -> None:
        self.sentence = sentence
        self.locate = locate
        self.root = Node(ROOT, [], VIRTUAL_ROOT)
        self.named: dict[str, Node] = {}
        self.terminals: list[Word] = []
        self._origins: dict[Node, tuple[str, int]] = {}

    def error(self, cause: str, at: int, part: str = "", hint: str = "") -> DataError:
        """An error that names the sentence."""
        cause = f"sentence {self.sentence}: {cause}" if self.sentence else cause
        return DataError(cause, self.locate(at, part), hint)

    def add_word(self, name: str, at: int, form: str, tag: str, lemma: str | None, morph: str | None) -> Node:
        """Add the next word, and give its tag node. The name may be empty."""
        if len(self.terminals) >= MAX_WORDS:
            raise self.error(TOO_MANY_WORDS, at)
        word = Word(form, tag)
        if lemma and (lemma != UNSET or form == UNSET):
            word.lemma = lemma
        if morph and morph != UNSET:
            word.morph = morph
        if tag == EMPTY_TAG:
            mark_empty(word)
        self.terminals.append(word)
        return self._add(Node(tag, [word]), name, at)

    def add_phrase(self, name: str, at: int, label: str) -> Node:
        """Add a phrase, whose label may hold a named-entity class."""
        parts = split_edged_label(label, None)
        node = Node(parts.cat, [], label)
        node.funcs = parts.funcs
        return self._add(node, name, at)

    def _add(self, node: Node, name: str, at: int) -> Node:
        if name in self.named:
            raise self.error(f"node {name} is defined twice", at, name)
        if name:
            self.named[name] = node
        node.edge = UNSET
        self._origins[node] = (name, at)
        return node

    def find(self, name: str, at: int, role: str) -> Node:
        """The node that something refers to."""
        if name not in self.named:
            raise self.error(f"{role} names node {name}, which does not exist", at, name)
        return self.named[name]

    def attach(self, node: Node, parent: Node, at: int) -> None:
        """Give a node its parent. One that gets none hangs from the root."""
        if node.parent:
            raise self.error(f"node {self._origins[node][0]} has two parents", at)
        if parent.is_tag:
            raise self.error(f"node {self._origins[parent][0]} is a word, and cannot be a parent", at)
        node.parent = parent
        parent.kids.append(node)

    def link(self, node: Node, label: str, target: str, at: int) -> None:
        """Add a secondary edge."""
        node.links = [*node.links, (label, self.find(target, at, f"the secondary edge '{label}'"))]

    def finish(self) -> Tree:
        """Check that the nodes form a tree, and number it."""
        root = self.root
        for node, (name, at) in self._origins.items():
            if not node.kids and (self.terminals or node.cat not in WRAPPERS):
                raise self.error(f"node {name or node.label} has no children", at, name)
            if node.kids and not node.parent:
                self.attach(node, root, at)
        self._check_reach()
        if len(root.kids) == 1 and root.kids[0].cat in WRAPPERS and not root.kids[0].is_tag:
            root = root.kids[0]
            root.cat, root.parent, root.edge = ROOT, None, None
        root.empty = not root.kids
        tree = Tree.build(root, self.terminals)
        tree.id = self.sentence
        return tree

    def _check_reach(self) -> None:
        reached: set[Node] = set()
        level, depth = self.root.kids, 0
        while level:
            depth += 1
            if depth > MAX_DEPTH:
                raise self.error(TOO_DEEP, self._origins[level[0]][1])
            reached.update(level)
            level = [kid for node in level if not node.is_tag for kid in node.kids]
        for node in self._origins:
            if node.kids and node not in reached:
                while node.parent and node not in reached:
                    reached.add(node)
                    node = node.parent
                name, at = self._origins[node]
                raise self.error(f"node {name} is its own ancestor: the parents form a cycle", at, name)

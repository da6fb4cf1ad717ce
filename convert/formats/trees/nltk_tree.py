"""To and from `nltk.Tree`, whose labels are those of a bracket file."""

from typing import Any

from convert.formats.trees.locating import TOO_DEEP, TOO_MANY_WORDS
from convert.formats.trees.traces import EMPTY_TAG, coindex
from convert.model.errors import DataError
from convert.model.labels import split_label
from convert.model.limits import MAX_DEPTH, MAX_WORDS
from convert.model.nodes import ROOT, Node, Word
from convert.model.tree import WRAPPERS, Tree


def _is_tag(tree: Any) -> bool:
    return len(tree) == 1 and isinstance(tree[0], str)


def from_nltk(tree: Any) -> Tree:
    """The tree that reading its brackets would give. Raises `DataError`."""
    top = split_label(str(tree.label()))
    wrapped = top.text in WRAPPERS and not _is_tag(tree)
    root = Node(ROOT, [], top.text if wrapped else ROOT)
    root.edge = top.edge if wrapped else None
    tops = list(tree) if wrapped else [tree]
    if all(hasattr(kid, "label") and not len(kid) and kid.label() in WRAPPERS for kid in tops):
        root.empty, tops = True, []
    terminals: list[Word] = []
    indexed: list[Node] = []
    gapped: list[tuple[Node, str]] = []
    stack = [(kid, root, 1) for kid in reversed(tops)]
    while stack:
        source, parent, depth = stack.pop()
        if not hasattr(source, "label"):
            raise DataError(f"the word {source!r} has no tag", hint="a leaf is Tree(TAG, [word])")
        if not len(source):
            raise DataError(f"the node '{source.label()}' has no children")
        if depth > MAX_DEPTH or len(terminals) >= MAX_WORDS:
            raise DataError(TOO_DEEP if depth > MAX_DEPTH else TOO_MANY_WORDS)
        label = split_label(str(source.label()))
        if _is_tag(source):
            terminals.append(Word(source[0], label.text))
            node = Node(label.cat, [terminals[-1]], label.text)
        else:
            node = Node(label.cat, [], label.text)
            stack += [(kid, node, depth + 1) for kid in reversed(source)]
        node.parent, node.funcs, node.index, node.edge = parent, label.funcs, label.index, label.edge
        parent.kids.append(node)
        if label.index:
            indexed.append(node)
        if label.gap:
            gapped.append((node, label.gap))
    empties = [word for word in terminals if word.tag == EMPTY_TAG]
    for word in empties:
        word.empty = True
    built = Tree.build(root, terminals)
    built.wrapped = wrapped
    coindex(empties, indexed, gapped)
    return built


def to_nltk(tree: Tree) -> Any:
    """An `nltk.Tree` with the same nodes. Under crossing branches its leaves are out of sentence order."""
    import nltk

    made: dict[Node, Any] = {}
    for node in reversed(tree.nodes()):
        kids = [kid.form if isinstance(kid, Word) else made[kid] for kid in node.kids]
        made[node] = nltk.Tree(f"{node.label}:{node.edge}" if node.edge else node.label, kids)
    root = tree.root
    return made[root if tree.wrapped or len(root.kids) != 1 else root.kids[0]]

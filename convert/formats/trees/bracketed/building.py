"""A tree from brackets that pair. One tight loop, since reading is a fifth of a conversion."""

from collections.abc import Callable

from convert.formats.trees.bracketed.pieces import (
    known_closings,
    known_labels,
    read_closing,
    read_label,
    wrapper_in,
)
from convert.formats.trees.traces import EMPTY_TAG, coindex
from convert.model.nodes import ROOT, Node, Word
from convert.model.tree import Tree


def build_tree(pieces: list[str], fields: Callable[[str], list[str]]) -> Tree:
    """Make the tree from the text between its `(`, or raise `ValueError`."""
    labels, closings = known_labels, known_closings
    root = parent = Node(ROOT, [])
    if wrapper := wrapper_in(pieces[1]):
        root.label, root.edge = wrapper.text, wrapper.edge
    nodes = [root]
    terminals: list[Word] = []
    empties: list[Word] = []
    indexed: list[Node] = []
    gapped: list[tuple[Node, str]] = []
    count = position = 0
    first = 2 if wrapper else 1
    for piece in pieces[first:]:
        above, end = parent, piece.find(")")
        if end < 0:
            cat, label, more = labels.get(piece) or read_label(piece)
            node = parent = Node(cat, [], label)
            node.start = count
        else:
            leaf, rest = piece[:end], piece[end + 1 :]
            label, form = fields(leaf)
            cat, label, more = labels.get(label) or read_label(label)
            word = Word(form, label)
            node = Node(cat, [word], label)
            node.start = word.start = count
            node.end = word.end = count = count + 1
            terminals.append(word)
            if label == EMPTY_TAG:
                empties.append(word)
            else:
                word.position = position = position + 1
            if rest != " ":
                closed = closings[rest] if rest in closings else read_closing(rest)
                for _bracket in closed:
                    parent.end = count
                    parent = parent.parent or root
        node.parent = above
        above.kids.append(node)
        nodes.append(node)
        if more:
            _, _, node.funcs, node.index, gap, node.edge = more
            if node.index:
                indexed.append(node)
            if gap:
                gapped.append((node, gap))
    root.end = count
    if empties or gapped:
        coindex(empties, indexed, gapped)
    words = [word for word in terminals if word.position] if empties else terminals.copy()
    tree = Tree(root, terminals, words, nodes)
    if not wrapper:
        tree.wrapped = False
    return tree

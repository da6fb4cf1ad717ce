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
from convert.model.nodes import NO_KIDS, ROOT, Node, Word
from convert.model.tree import Tree


def build_tree(pieces: list[str], fields: Callable[[str], list[str]]) -> Tree:
    """Make the tree from the text between its `(`, or raise `ValueError`."""
    new_node, new_word, labels, closings = Node.__new__, Word.__new__, known_labels, known_closings
    root = parent = Node(ROOT, [])
    if wrapper := wrapper_in(pieces[1]):
        root.label, root.edge = wrapper.text, wrapper.edge
    kids = root.kids
    nodes = [root]
    terminals: list[Word] = []
    empties: list[Word] = []
    indexed: list[Node] = []
    gapped: list[tuple[Node, str]] = []
    count = position = 0
    first = 2 if wrapper else 1
    for piece in pieces[first:]:
        node = new_node(Node)
        node.parent = parent
        node.start = count
        node.head = node.index = node.edge = node.notes = None
        node.heads = node.lexes = node.funcs = node.links = ()
        node.empty = False
        kids.append(node)
        nodes.append(node)
        if ")" not in piece:
            node.cat, node.label, more = labels.get(piece) or read_label(piece)
            node.kids = kids = []
            node.lex = None
            parent = node
        else:
            leaf, _, rest = piece.partition(")")
            tag, form = fields(leaf)
            node.cat, tag, more = labels.get(tag) or read_label(tag)
            node.lex = word = new_word(Word)
            node.label = word.tag = tag
            node.kids = [word]
            word.form = form
            word.notes = word.lemma = word.upos = word.morph = word.misc = word.trace = None
            word.head = word.index = word.edge = None
            word.heads = word.lexes = word.funcs = word.links = ()
            word.copy, word.empty, word.kids = 0, False, NO_KIDS
            word.lex = word
            word.parent = node
            word.start = count
            node.end = word.end = count = count + 1
            terminals.append(word)
            if tag == EMPTY_TAG:
                word.position = 0
                empties.append(word)
            else:
                word.position = position = position + 1
            if rest != " ":
                closed = closings[rest] if rest in closings else read_closing(rest)
                for _bracket in closed:
                    parent.end = count
                    parent = parent.parent or root
                kids = parent.kids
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

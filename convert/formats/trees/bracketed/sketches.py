"""A tree with only some of its words, which is enough to count the matches of many patterns."""

from collections.abc import Set

from convert.formats.base import Record
from convert.formats.trees.bracketed.pieces import (
    below_wrapper,
    field_splitter,
    known_closings,
    known_labels,
    read_closing,
    read_label,
)
from convert.model.limits import MAX_DEPTH
from convert.model.nodes import ROOT, Node, Word
from convert.model.tree import Tree

_LEFT_OUT = Node("", [])
"""Stands for each word, with its tag, that is not built. No name matches it."""


class Sketch(Tree):
    """Its nodes know their category, parent and children. `start` tells their order, but no position."""

    def release(self) -> None:
        for node in self.nodes():
            node.parent = None
        for word in self.terminals:
            word.parent = word.lex = None


def sketch(record: Record, names: Set[str]) -> Sketch | None:
    """With the words whose form or tag is one of the names. None unless the record is a plain, sound tree."""
    if record.format != "brackets" or record.error:
        return None
    pieces = record.text.split("(")
    if len(pieces) > MAX_DEPTH:
        return None
    fields = field_splitter(record.text)
    root = parent = Node(ROOT, [])
    nodes, kids = [root], root.kids
    words: list[Word] = []
    try:
        for piece in below_wrapper(pieces):
            if ")" not in piece:
                node = Node((known_labels.get(piece) or read_label(piece))[0], [])
                node.parent, node.start = parent, len(nodes)
                kids.append(node)
                nodes.append(node)
                parent, kids = node, node.kids
                continue
            leaf, _, rest = piece.partition(")")
            tag, form = fields(leaf)
            category = (known_labels.get(tag) or read_label(tag))[0]
            if category in names or form in names:
                words.append(Word(form))
                node = Node(category, [words[-1]])
                node.parent, node.start = parent, len(nodes)
                words[-1].start = node.start
                kids.append(node)
                nodes.append(node)
            else:
                kids.append(_LEFT_OUT)
            if rest != " ":
                closed = known_closings[rest] if rest in known_closings else read_closing(rest)
                for _bracket in closed:
                    parent = parent.parent or root
                kids = parent.kids
    except ValueError:
        return None
    return Sketch(root, words, words, nodes)

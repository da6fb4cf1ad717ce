"""Penn brackets, and brackets with edge labels."""

import re
from collections.abc import Callable, Iterable, Iterator

from convert.formats.base import Note, Reader, Record, Stray, WriteOptions, Writer
from convert.formats.marks import STANFORD_FAILURE
from convert.formats.trees.bracketed.cutting import cut
from convert.formats.trees.bracketed.faults import check_tree
from convert.formats.trees.bracketed.gaps import interpreted
from convert.formats.trees.bracketed.parse_lists import gathered, noting_doubles
from convert.formats.trees.bracketed.pieces import (
    field_splitter,
    fields_in,
    known_closings,
    known_labels,
    read_closing,
    read_label,
    wrapper_in,
)
from convert.formats.trees.bracketed.writing import write_line
from convert.formats.trees.traces import EMPTY_TAG, coindex
from convert.model.errors import DataError
from convert.model.graph import Sentence
from convert.model.labels import split_label
from convert.model.limits import MAX_DEPTH
from convert.model.nodes import ROOT, Node, Word
from convert.model.scheme import Scheme
from convert.model.tree import WRAPPERS, Tree

_LEAF = r"\([^\s()]+\s+[^\s()]+\s*\)"
_START = re.compile(rf"\s*+(?:(?:\(\s*+[^\s()]*+\s*+)+{_LEAF}|\(\s*+(?:[A-Z1]+\s*+)?\(\s*\)\s*\))", re.ASCII)
_ANYWHERE = re.compile(rf"\(\s*+[^\s()]*+\s*+\(|^\s?{_LEAF}|^\((?:{'|'.join(WRAPPERS)}) ?\)", re.A | re.M)
_OVERT_LEAF = re.compile(rf"(?!\({EMPTY_TAG}){_LEAF}", re.ASCII)
_PHRASES = re.compile(r"\s*+\(\s*+[^\s()]*+\s*+\(")


def holds_a_tree(start: str) -> bool:
    """Whether a text that is in no other format has a tree somewhere, perhaps a damaged one."""
    return start.startswith(STANFORD_FAILURE) or bool(_ANYWHERE.search(start))


def starts_with_phrases(start: str) -> bool:
    return bool(_PHRASES.match(start))


def split(blocks: Iterable[str], file: str, note: Note) -> Iterator[Record | Stray]:
    """The sentences of a treebank, or of what a parser printed."""
    return noting_doubles(gathered(interpreted(cut(blocks, file), note)), note)


def split_as(format: str, blocks: Iterable[str], file: str, note: Note) -> Iterator[Record | Stray]:
    """The same, for a format that differs only inside its trees."""
    for item in split(blocks, file, note):
        if isinstance(item, Record):
            others = tuple(other._replace(format=format) for other in item.alternatives)
            item = item._replace(format=format, alternatives=others)
        yield item


def parse(record: Record, scheme: Scheme | None = None) -> Tree:
    """The tree in a record, whose brackets pair."""
    pieces = record.text.split("(")
    if len(pieces) > MAX_DEPTH:
        check_tree(record)
    try:
        return _build(pieces, field_splitter(record.text))
    except ValueError:
        check_tree(record)
    root = Node(ROOT, [], split_label("".join(fields_in(pieces[1].partition(")")[0]))).text)
    root.empty = True
    return Tree(root, [], [], [root])


def parse_rewritten(record: Record, text: str) -> Tree:
    """The tree in another spelling of a record. A fault is shown where the record has it."""
    try:
        return parse(record._replace(text=text))
    except DataError:
        check_tree(record)
        raise


def _build(pieces: list[str], fields: Callable[[str], list[str]]) -> Tree:
    """Make the tree from the text between its `(`, or raise `ValueError`. One loop, for speed."""
    new, labels, closings = object.__new__, known_labels, known_closings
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
        node = new(Node)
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
            node.lex = word = new(Word)
            node.label = word.tag = tag
            node.kids = [word]
            word.form = form
            word.notes = word.lemma = word.upos = word.morph = word.misc = word.trace = None
            word.copy, word.empty, word.links = 0, False, ()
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


def write(tree: Sentence, options: WriteOptions) -> str:
    assert isinstance(tree, Tree)
    return write_line(tree, numbered=False)


READER = Reader(
    lambda start: bool(_START.match(start)), split, parse, lineless=True, shows_word=_OVERT_LEAF.search
)
WRITER = Writer(write, lambda facts: "", takes_trees=True)

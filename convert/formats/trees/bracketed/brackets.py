"""Penn brackets, and brackets with edge labels."""

import re
from bisect import insort
from sys import intern
from typing import TypeAlias

from convert.formats.base import Reader, Record, WriteOptions, Writer
from convert.formats.trees.assembling import UNSET
from convert.formats.trees.bracketed.cutting import split
from convert.formats.trees.locating import TOO_DEEP, TOO_MANY_WORDS, place_in
from convert.formats.trees.traces import EMPTY_TAG, coindex
from convert.model.errors import DataError, Place
from convert.model.graph import Sentence
from convert.model.labels import Label, split_label
from convert.model.limits import MAX_DEPTH, MAX_WORDS
from convert.model.nodes import ROOT, Node, Word, by_start
from convert.model.scheme import Scheme
from convert.model.tree import WRAPPERS, Tree

_SPACE = " \t\n\r\f\v"
_FIELD = re.compile(r"\S+", re.ASCII)
_TOKEN = re.compile(r"[()]|[^\s()]+", re.ASCII)
_LEAF = r"\([^\s()]+\s+[^\s()]+\s*\)"
_START = re.compile(rf"\s*+(?:(?:\(\s*+[^\s()]*+\s*+)+{_LEAF}|\(\s*+(?:[A-Z1]+\s*+)?\(\s*\)\s*\))", re.ASCII)
_ANYWHERE = re.compile(rf"\(\s*+[^\s()]*+\s*+\(|^\s?{_LEAF}|^\((?:{'|'.join(WRAPPERS)}) ?\)", re.A | re.M)
_ESCAPES = "write brackets in a word as -LRB- and -RRB-"

_Parts: TypeAlias = tuple[str, str, Label | None]
"""Category, label, and the whole split label if it has more than those."""

# The text between two `(` repeats so often that it is looked up as it stands, with its spaces.
_labels: dict[str, _Parts] = {}
_closings: dict[str, range] = {}
_MOST_CACHED = 20_000
_LONGEST_CACHED = 200


def holds_a_tree(start: str) -> bool:
    """Whether a text that is in no other format has a tree somewhere, perhaps a damaged one."""
    return bool(_ANYWHERE.search(start))


def _label(piece: str) -> _Parts:
    (text,) = _FIELD.findall(piece) or [""]
    label = split_label(text)
    parts = (intern(label.cat), label.text, label if any(label[2:]) else None)
    if len(_labels) > _MOST_CACHED:
        _labels.clear()
    if len(piece) < _LONGEST_CACHED:
        _labels[piece] = parts
    return parts


def _closing(piece: str) -> range:
    if piece.strip(_SPACE + ")"):
        raise ValueError(piece)
    closed = range(piece.count(")"))
    if len(_closings) > _MOST_CACHED:
        _closings.clear()
    if len(piece) < _LONGEST_CACHED:
        _closings[piece] = closed
    return closed


def parse(record: Record, scheme: Scheme | None = None) -> Tree:
    """The tree in a record, whose brackets pair."""
    pieces = record.text.split("(")
    if len(pieces) > MAX_DEPTH:
        _check(record)
    try:
        return _build(pieces, record.text.isascii())
    except ValueError:
        _check(record)
    root = Node(ROOT, [], split_label("".join(_FIELD.findall(pieces[1].partition(")")[0]))).text)
    root.empty = True
    return Tree(root, [], [], [root])


def _build(pieces: list[str], is_ascii: bool) -> Tree:
    """Make the tree from the text between its `(`, or raise `ValueError`. One loop, for speed."""
    fields = str.split if is_ascii else _FIELD.findall
    new, labels, closings = object.__new__, _labels, _closings
    root = parent = Node(ROOT, [])
    top = split_label(pieces[1].strip(_SPACE))
    wrapped = top.text in WRAPPERS and ")" not in pieces[1]
    if wrapped:
        root.label, root.edge = top.text, top.edge
    kids = root.kids
    nodes = [root]
    terminals: list[Word] = []
    empties: list[Word] = []
    indexed: list[Node] = []
    gapped: list[tuple[Node, str]] = []
    count = position = 0
    for piece in pieces[1 + wrapped :]:
        node = new(Node)
        node.parent = parent
        node.start = count
        node.head = node.index = node.edge = node.notes = None
        node.heads = node.lexes = node.funcs = node.links = ()
        node.empty = False
        kids.append(node)
        nodes.append(node)
        if ")" not in piece:
            node.cat, node.label, more = labels.get(piece) or _label(piece)
            node.kids = kids = []
            node.lex = None
            parent = node
        else:
            leaf, _, rest = piece.partition(")")
            tag, form = fields(leaf)
            node.cat, tag, more = labels.get(tag) or _label(tag)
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
                for _closed in closings[rest] if rest in closings else _closing(rest):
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
    tree = Tree(root, terminals, [word for word in terminals if word.position], nodes)
    if not wrapped:
        tree.wrapped = False
    return tree


def _check(record: Record) -> None:
    """Raise the first fault of a tree. A parser's failure, which has only wrappers, passes."""
    tokens = list(_TOKEN.finditer(record.text))
    texts = [*(token[0] for token in tokens), ")", ")"]
    bare = texts[2] in "()" and all(text in "()" or split_label(text).text in WRAPPERS for text in texts)
    if bare and all(before in "()" or text in "()" for before, text in zip(texts, texts[1:], strict=False)):
        return
    depth = words = 0
    for number, token in enumerate(tokens):
        text, before, after = token[0], texts[number - 1], texts[number + 1]
        cause = hint = ""
        if text == "(":
            depth += 1
            if depth > MAX_DEPTH:
                cause = TOO_DEEP
            elif after == ")":
                cause, hint = "empty brackets inside a tree", _ESCAPES
        elif text == ")":
            depth -= 1
        elif before == "(":
            if after == ")":
                cause, hint = f"'{text}' stands alone in its brackets", "a leaf is (TAG word)"
        elif before == ")":
            cause, hint = f"the word '{text}' has no tag", "a leaf is (TAG word)"
        elif after == "(":
            cause, hint = f"a '(' follows the word '{text}'", f"give the word a tag, or {_ESCAPES}"
        elif after != ")":
            cause = f"two words, '{text}' and '{after}', under one tag"
            hint = "give each a tag, or join them with a no-break space"
        elif (words := words + 1) > MAX_WORDS:
            cause = TOO_MANY_WORDS
        if cause:
            column = int(record.context or 1)
            place = place_in(record.text, token.start(), record.file, record.line, column, len(text))
            raise DataError(cause, place, hint)


def _with_loose_nodes_inside(root: Node) -> dict[Node, list[Node]]:
    """Other children for some phrases: a loose node goes into the lowest phrase that it interrupts."""
    children: dict[Node, list[Node]] = {root: []}
    around: list[Node] = []
    for node in root.kids:
        while around and around[-1].end <= node.start:
            around.pop()
        host = root
        below = around[-1] if around and node.edge == UNSET else None
        while below:
            host = below
            below = next((kid for kid in host.kids if kid.start < node.start < kid.end), None)
        insort(children.setdefault(host, host.kids.copy()), node, key=by_start)
        around.append(node)
    return children


def write(tree: Sentence, options: WriteOptions) -> str:
    """A tree on one line."""
    assert isinstance(tree, Tree)
    place = Place(tree.file, tree.line) if tree.file else None
    root = tree.root
    if not root.kids:
        return f"({root.label} ())\n" if root.label else "(())\n"
    parts = []
    reached = 0
    children = _with_loose_nodes_inside(root)
    stack: list[Node | None] = [root] if tree.wrapped or len(root.kids) > 1 else [root.kids[0]]
    while stack:
        node = stack.pop()
        if node is None:
            parts.append(")")
            continue
        if not isinstance(node, Word):
            label = EMPTY_TAG if node.empty and node.is_tag else node.label
            label = f"{label}:{node.edge}" if node.edge else label
            text = label.replace("(", "LBR").replace(")", "RBR")
            parts.append(f" ({text}")
            stack += [None, *reversed(children.get(node, node.kids))]
        else:
            if node.position and node.position < reached:
                cause = f"brackets cannot hold the crossing branch at '{node.form}' (word {node.position})"
                raise DataError(cause, place, "write --to export")
            reached = node.position or reached
            text = node.form.replace("(", "-LRB-").replace(")", "-RRB-")
            parts.append(f" {text}")
        if (text or not node.kids) and not _FIELD.fullmatch(text):
            raise DataError(f"brackets cannot hold '{text}', which is empty or has a space", place)
    return "".join(parts)[1:] + "\n"


READER = Reader(lambda start: bool(_START.match(start)), split, parse, lineless=True)
WRITER = Writer(write, lambda facts: "", takes_trees=True)

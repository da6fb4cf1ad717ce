"""Penn brackets, and brackets with edge labels."""

import re
from collections.abc import Iterable, Iterator

from convert.formats.base import Note, Reader, Record, Stray, WriteOptions, Writer
from convert.formats.marks import STANFORD_FAILURE
from convert.formats.trees.bracketed.building import build_tree
from convert.formats.trees.bracketed.cutting import cut
from convert.formats.trees.bracketed.faults import check_tree
from convert.formats.trees.bracketed.gaps import interpreted
from convert.formats.trees.bracketed.parse_lists import gathered, noting_doubles
from convert.formats.trees.bracketed.pieces import field_splitter, fields_in
from convert.formats.trees.bracketed.writing import write_line
from convert.formats.trees.traces import EMPTY_TAG
from convert.model.errors import DataError
from convert.model.graph import Sentence
from convert.model.labels import split_label
from convert.model.limits import MAX_DEPTH
from convert.model.nodes import ROOT, Node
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
        return build_tree(pieces, field_splitter(record.text))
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


def write(tree: Sentence, options: WriteOptions) -> str:
    assert isinstance(tree, Tree)
    return write_line(tree, numbered=False)


READER = Reader(
    lambda start: bool(_START.match(start)), split, parse, lineless=True, shows_word=_OVERT_LEAF.search
)
WRITER = Writer(write, lambda facts: "", takes_trees=True)

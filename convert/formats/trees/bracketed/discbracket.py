"""Brackets whose words carry their positions, so that branches may cross: `(VP (VB 0=is) (JJ 2=old))`."""

import re
from collections.abc import Iterable, Iterator

from convert.formats.base import Note, Reader, Record, Stray, WriteOptions, Writer
from convert.formats.lines import blanked, numbered_lines
from convert.formats.trees.bracketed import brackets
from convert.formats.trees.bracketed.writing import escaped, write_line
from convert.formats.trees.locating import place_at
from convert.formats.trees.traces import EMPTY_TAG
from convert.model.errors import DataError
from convert.model.graph import Sentence
from convert.model.scheme import Scheme
from convert.model.tree import Tree

_LEAF = re.compile(r"(?P<tag>\(\s*[^\s()]+\s+)(?P<word>[^\s()]+)(?=\s*\))", re.ASCII)
_NUMBERED = re.compile(r"(?P<number>[0-9]{1,9})=(?P<form>.*)", re.DOTALL)
_TEXT_AFTER_TAB = re.compile(r"(?P<tree>\(.*?\)) *\t+(?P<text>[^\t]+)")
_NUMBERED_LEAF = re.compile(r" [0-9]+=")
_TAB_AFTER_TREE = re.compile(r"\) *\t")
_START = 1000
_LONGEST_START = 20_000


def detect(start: str) -> bool:
    if not (_NUMBERED_LEAF.search(start, 0, _START) or _TAB_AFTER_TREE.search(start, 0, _LONGEST_START)):
        return False
    lines = start[: start.find("\n", _START) + 1 or _LONGEST_START].split("\n")
    words = [leaf["word"] for line in lines for leaf in _LEAF.finditer(_in_one_piece(line))]
    numbered = [word for word in words if _NUMBERED.match(word)]
    counts_from_the_start = any(word.startswith(("0=", "1=")) for word in numbered)
    return counts_from_the_start and 2 * len(numbered) > len(words) and brackets.holds_a_tree(start)


def _in_one_piece(line: str) -> str:
    """After a tab, a tree may have a comment; or its words, if its leaves are bare numbers."""
    parts = _TEXT_AFTER_TAB.fullmatch(line) if "\t" in line else None
    if (
        not parts
        or parts["tree"].count("(") != parts["tree"].count(")")
        or brackets.holds_a_tree(parts["text"])
    ):
        return line
    tree, words = parts["tree"], parts["text"].split()
    numbers = [leaf["word"] for leaf in _LEAF.finditer(tree)]
    first = 0 if "0" in numbers else 1
    forms = {str(number): word for number, word in enumerate(words, first)}
    if sorted(numbers) != sorted(forms):
        return tree
    return _LEAF.sub(lambda leaf: f"{leaf[0]}={escaped(forms[leaf['word']])}", tree)


def split(blocks: Iterable[str], file: str, note: Note) -> Iterator[Record | Stray]:
    lines = (_in_one_piece(line) + "\n" for _, line in numbered_lines(blocks))
    return brackets.split_as("discbracket", lines, file, note)


def _positions(record: Record) -> list[int]:
    """The number of each leaf. They count from 0 or from 1, and leave none out."""
    leaves = list(_LEAF.finditer(record.text))
    seen: dict[int, re.Match[str]] = {}
    for leaf in leaves:
        numbered = _NUMBERED.match(leaf["word"])
        if not numbered:
            raise _error(record, leaf, f"the word '{leaf['word']}' has no position", "a leaf is (TAG 0=word)")
        if seen.setdefault(int(numbered["number"]), leaf) is not leaf:
            raise _error(record, leaf, f"two words have the position {numbered['number']}")
    first = 0 if 0 in seen else 1
    for expected, number in enumerate(sorted(seen), first):
        if number != expected:
            raise _error(record, seen[number], f"no word has the position {expected}")
    return list(seen)


def _error(record: Record, leaf: re.Match[str], cause: str, hint: str = "") -> DataError:
    return DataError(cause, place_at(record, leaf.start("word"), len(leaf["word"])), hint)


def _without_number(leaf: re.Match[str]) -> str:
    """A position without a word is an empty element."""
    number, mark, form = leaf["word"].partition("=")
    if form:
        return leaf["tag"] + blanked(number + mark) + form
    return f"{leaf['tag']}({EMPTY_TAG} *)"


def parse(record: Record, scheme: Scheme | None = None) -> Tree:
    """The tree in a record, whose brackets pair."""
    positions = _positions(record)
    as_written = brackets.parse_rewritten(record, _LEAF.sub(_without_number, record.text))
    if not as_written.terminals:
        return as_written
    word_at = dict(zip(positions, as_written.terminals, strict=True))
    tree = Tree.build(as_written.root, [word_at[position] for position in sorted(positions)])
    tree.wrapped = as_written.wrapped
    return tree


def write(tree: Sentence, options: WriteOptions) -> str:
    assert isinstance(tree, Tree)
    return write_line(tree, numbered=True)


READER = Reader(detect, split, parse)
WRITER = Writer(write, lambda facts: "", takes_trees=True)

"""CCGbank's `.auto` files: an `ID=` line, and then a derivation on one line, or none."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from convert.formats.base import Note, Reader, Record
from convert.formats.lines import numbered_lines
from convert.formats.paragraphs import bounded_record, content_lines
from convert.formats.trees.ccg.slots import link_slots
from convert.formats.trees.locating import TOO_DEEP, TOO_MANY_WORDS, place_in
from convert.model.categories import Category, parse_category
from convert.model.errors import DataError
from convert.model.limits import MAX_CHARACTERS, MAX_DEPTH, MAX_WORDS
from convert.model.nodes import ROOT, Node, Word
from convert.model.scheme import Scheme
from convert.model.tree import Tree

_HEAD_EDGE = "HD"
"""The edge label of the child that the file numbers as the head."""

_HEADER = re.compile(r"\s*ID=([^\s,]*)")
_NODE_START = re.compile(r"\s*\(<[TL]\s")
_PHRASE = re.compile(r"\s*+\(<T\s++(?P<category>\S++)\s++(?P<head>[01])\s++(?P<size>[12])>", re.ASCII)
_LEAF = re.compile(
    r"\s*+\(<L\s++(?P<category>\S++)\s++(?P<tag>\S++)\s++\S++\s++(?P<word>\S++)\s++(?P<indexed>[^\s>]++)>\s*+\)",
    re.ASCII,
)
_WORD = re.compile(r"\(<L(?:\s++\S++){3}\s++(\S++)", re.ASCII)
_CLOSING = re.compile(r"\s*+\)")
_SHAPES = "a phrase is (<T category head children> ...), and a word (<L category tag tag word category>)"


def detect(start: str) -> bool:
    lines = content_lines(start, 2)
    if lines and _NODE_START.match(lines[0]):
        return True
    return bool(lines) and all(_HEADER.match(line) or _NODE_START.match(line) for line in lines)


def split(blocks: Iterable[str], file: str, note: Note) -> Iterator[Record]:
    """Derivations in a row with one id and the same words are the parses of one sentence, the best first."""
    for _, with_one_id in groupby(_derivations(blocks, file), key=_id_of):
        for _, parses in groupby(with_one_id, key=_words_of):
            best, *others = parses
            yield best._replace(alternatives=tuple(others))


def _id_of(record: Record) -> str | int:
    """The line number stands in for an id that is missing, so that no other record has the same."""
    header = _HEADER.match(record.text)
    return header[1] if header else record.line


def _words_of(record: Record) -> list[str] | int:
    """Likewise for the words."""
    return _WORD.findall(record.text) or record.line


def _derivations(blocks: Iterable[str], file: str) -> Iterator[Record]:
    """One starts at its header, or at a derivation that has none. Indented lines go on with it."""
    held: list[str] = []
    start = size = 0
    awaits_derivation = False
    for line, text in numbered_lines(blocks):
        if not text.strip() or text.startswith("#"):
            text = ""
        is_header = bool(_HEADER.match(text))
        if is_header or (text and not held) or (text.startswith("(") and not awaits_derivation):
            if held:
                yield bounded_record("auto", file, start, "\n".join(held))
            held, start, size = [], line, 0
        if text:
            awaits_derivation = is_header
        if start and size <= MAX_CHARACTERS + 1:
            held.append(text)
            size += len(text) + 1
    if held:
        yield bounded_record("auto", file, start, "\n".join(held))


class _OpenPhrase(NamedTuple):
    opening: re.Match[str]
    children: list[Node]


class _Derivation:
    """Reads the nodes of one record."""

    def __init__(self, record: Record) -> None:
        self.record = record
        self.words: list[Word] = []
        self.categories: dict[Node, Category] = {}
        """Children before their parents. Those of words have their head indices."""

    def error(self, cause: str, at: int, hint: str = "") -> DataError:
        text = self.record.text
        at = min(len(text) - len(text[at:].lstrip()), len(text.rstrip()))
        return DataError(cause, place_in(text, at, self.record.file, self.record.line), hint)

    def read(self, at: int) -> Node:
        text = self.record.text
        above: list[_OpenPhrase] = []
        while True:
            if found := _PHRASE.match(text, at):
                if len(above) >= MAX_DEPTH:
                    raise self.error(TOO_DEEP, at)
                above.append(_OpenPhrase(found, []))
                at = found.end()
                continue
            if found := _LEAF.match(text, at):
                node = self._leaf(found)
            elif above and (found := _CLOSING.match(text, at)):
                node = self._phrase(*above.pop())
            elif text[at:].strip():
                raise self.error("this is neither a phrase nor a word", at, _SHAPES)
            else:
                raise self.error("the derivation is never closed", at, f"it lacks {len(above)} ')'")
            at = found.end()
            if not above:
                break
            above[-1].children.append(node)
        if text[at:].strip():
            raise self.error("unexpected text after the derivation", at, "is there a ')' too many?")
        return node

    def _category(self, found: re.Match[str], field: str) -> Category:
        category = parse_category(found[field])
        if category is None:
            raise self.error(f"'{found[field][:60]}' is not a category", found.start(field))
        return category

    def _leaf(self, found: re.Match[str]) -> Node:
        if len(self.words) >= MAX_WORDS:
            raise self.error(TOO_MANY_WORDS, found.start())
        category, indexed = self._category(found, "category"), self._category(found, "indexed")
        word = Word(found["word"], found["tag"])
        word.notes = {"indexed": found["indexed"]}
        self.words.append(word)
        node = Node(found["category"], [word])
        self.categories[node] = indexed if indexed.bare == category.bare else category
        return node

    def _phrase(self, opening: re.Match[str], children: list[Node]) -> Node:
        size, head = int(opening["size"]), int(opening["head"])
        if len(children) != size:
            cause = f"the phrase announces {size} as its number of children, and has {len(children)}"
            raise self.error(cause, opening.start("size"))
        if head >= size:
            raise self.error("the phrase has no second child to be its head", opening.start("head"))
        node = Node(opening["category"], children)
        children[head].edge = _HEAD_EDGE
        self.categories[node] = self._category(opening, "category")
        return node


def parse(record: Record, scheme: Scheme | None = None) -> Tree:
    if record.error:
        raise record.error
    header = _HEADER.match(record.text)
    start = len(record.text.partition("\n")[0]) if header else 0
    derivation = _Derivation(record)
    if header and (joined := _NODE_START.search(record.text, 0, start)):
        raise derivation.error("the derivation must start on a line of its own", joined.start())
    root = Node(ROOT, [derivation.read(start)] if record.text[start:].strip() else [])
    root.empty = not root.kids
    link_slots(derivation.categories)
    tree = Tree.build(root, derivation.words)
    tree.id = header[1] if header else ""
    return tree


READER = Reader(detect, split, parse, shows_word=lambda text: "(<L " in text)

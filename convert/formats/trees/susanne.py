"""SUSANNE's columns: reference, status, tag, word, lemma and parse."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from convert.formats.base import Note, Reader, Record, Stray
from convert.formats.lines import numbered_lines
from convert.formats.trees.locating import TOO_DEEP, TOO_LONG, TOO_MANY_WORDS
from convert.formats.trees.traces import link_trace
from convert.model.errors import DataError, Place
from convert.model.labels import Label
from convert.model.limits import MAX_CHARACTERS, MAX_DEPTH, MAX_WORDS
from convert.model.nodes import ROOT, Node, Word
from convert.model.scheme import Scheme
from convert.model.tree import Tree

_REFERENCE = re.compile(r"[ \t]*[A-Z]\d\d:\d{4}")
_PARSE = r"((?:\[[^][.\s]+)*)\.((?:[^][.\s]+\])*)"
_ROW = re.compile(rf"[ \t]*(\S+)\s+\S+\s+(\S+)\s+(\S+)\s+(\S+)\s+{_PARSE}\s*", re.ASCII)
_START = re.compile(r"^[ \t]*[A-Z]\d\d:\d{4}\S*(?:[ \t]+\S+){4}[ \t]+\S*\.\S*[ \t]*$", re.MULTILINE)
_LABEL = re.compile(r"(?P<form>[^:]*?)(?::(?P<function>\D*))?(?P<index>\d{3})?")
_FORM = re.compile(r"([A-Z]{2}\w*|Ss|[FT][a-z]|.)(.*)")
_GHOST_LABEL = re.compile(r"[A-Za-z]?\d{3}")
_CONTAINER = re.compile(r"(?:O[a-z]?|Q|I)[^\w:]*(?::.*)?")
"""Paragraphs, and the quotations and interpolations directly in them, hold sentences."""
_ENTITY = re.compile(r"<(\w+)>")
_OWN_ENTITIES = {"hyphen": "-", "bital": "", "eital": "", "bbold": "", "ebold": ""}

_GHOST = "YG"
_LAYOUT = frozenset({"YB", "YBL", "YBR", "YTL", "YTR"})
"""Marks for breaks, headings and changes of type, which are not words."""
_OPENERS = frozenset({"YIL", "YPL"})
_STOPS = frozenset({"YF", "YQ", "YX"})
_COMMA = "YC"
_PUNCTUATION = "Y"


class _Row(NamedTuple):
    reference: str
    tag: str
    form: str
    lemma: str
    opens: list[str]
    closes: list[str]


def _row(line: str) -> _Row | None:
    if not (match := _ROW.fullmatch(line)):
        return None
    reference, tag, form, lemma, opens, closes = match.groups()
    return _Row(reference, tag, form, lemma, opens.split("[")[1:], closes.split("]")[:-1])


class _Cutter:
    """Groups rows into sentences: each phrase in a paragraph, with the loose words and marks around it."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.open: list[tuple[str, int]] = []
        """Label and line of each open bracket."""
        self.containers = 0
        """How many of them lie around the sentence."""
        self.lines: list[str] = []
        self.first = 1
        self.size = 0
        self._reset()

    def _reset(self) -> None:
        self.error: DataError | None = None
        self.has_token = self.has_word = self.has_phrase = self.stopped = self.after_comma = False
        self.opener: int | None = None
        """Where in `lines` the opening quotes and brackets start that may belong to the next sentence."""

    def fail(self, cause: str, place: Place, hint: str = "") -> None:
        self.error = self.error or DataError(cause, place, hint)

    def keep(self, line: str) -> None:
        self.size += len(line) + 1
        if self.size > MAX_CHARACTERS:
            self.fail(TOO_LONG, Place(self.file, self.first))
        self.lines.append("" if self.size > MAX_CHARACTERS else line)

    def flush(self, end: int | None = None) -> Iterator[Record]:
        taken = self.lines[:end]
        if self.has_token or self.error:
            yield Record("susanne", self.file, self.first, "\n".join(taken), error=self.error)
        self.lines = self.lines[len(taken) :]
        self.first += len(taken)
        self.size = sum(map(len, self.lines))
        self._reset()

    def add(self, row: _Row, number: int, line: str) -> Iterator[Record]:
        outside = len(self.open) == self.containers
        for label in row.opens:
            if len(self.open) == self.containers and _CONTAINER.fullmatch(label):
                self.containers += 1
            self.open.append((label, number))
        if len(self.open) > MAX_DEPTH:
            raise DataError(TOO_DEEP, Place(self.file, number))
        if outside:
            yield from self._take_top(row.tag, is_phrase=len(self.open) > self.containers)
        self.has_token = self.has_token or row.tag not in _LAYOUT
        self.keep(line)
        for label in row.closes:
            self._close(label, Place(self.file, number, line.rfind(label + "]") + 1, len(label), line))
        if row.closes and not self.open:
            yield from self.flush()

    def _take_top(self, tag: str, is_phrase: bool) -> Iterator[Record]:
        """Take a child of the paragraph, which may start the next sentence."""
        if is_phrase or not tag.startswith(_PUNCTUATION):
            follows_whole_phrase = self.has_phrase and not self.after_comma
            if self.has_word and (self.stopped or follows_whole_phrase):
                yield from self.flush(self.opener)
            self.has_word, self.has_phrase = True, self.has_phrase or is_phrase
            self.opener, self.stopped, self.after_comma = None, False, False
        elif tag in _OPENERS and self.opener is None:
            self.opener = len(self.lines)
        elif tag in _STOPS:
            self.stopped = True
        elif tag == _COMMA:
            self.after_comma = True

    def _close(self, label: str, place: Place) -> None:
        if self.open and self.open[-1][0] == label:
            self.open.pop()
        elif any(opened == label for opened, _ in self.open):
            self.fail_unclosed()
            while self.open.pop()[0] != label:
                pass
        else:
            self.fail(f"'{label}]' closes nothing", place)
        self.containers = min(self.containers, len(self.open))

    def fail_unclosed(self) -> None:
        label, line = self.open[-1]
        self.fail(f"'[{label}' is never closed", Place(self.file, line))


def split(blocks: Iterable[str], file: str, note: Note) -> Iterator[Record | Stray]:
    """The sentences of a file. A record's rows still have the brackets of their paragraph."""
    cutter = _Cutter(file)
    started = False
    skipped: Place | None = None
    for number, line in numbered_lines(blocks):
        if row := _row(line):
            if skipped and not started:
                note(f"{file}:{skipped.line}: skipped text before the first sentence")
            started = True
            yield from cutter.add(row, number, line)
            continue
        place = Place(file, number, 1, 1, line)
        if _REFERENCE.match(line) or (cutter.open and line.strip()):
            hint = "a row has reference, status, tag, word, lemma, and a parse with one '.'"
            cutter.fail("the columns of this row do not fit", place, hint)
        elif line.strip() and started:
            yield Stray(DataError("stray text between paragraphs", place))
        elif line.strip():
            skipped = skipped or place
        cutter.keep("")
    if cutter.open:
        cutter.fail_unclosed()
    yield from cutter.flush()
    if skipped and not started:
        yield Stray(DataError("no SUSANNE row in this file", skipped))


@lru_cache(maxsize=4096)
def _split_label(label: str, above_ghost: bool) -> Label:
    if above_ghost and _GHOST_LABEL.fullmatch(label):
        return Label(_GHOST, _GHOST, index=label[-3:], edge=label[:-3] or None)
    parts = _LABEL.fullmatch(label)
    form = parts and _FORM.fullmatch(parts["form"])
    if not (parts and form):
        return Label(label, label)
    return Label(form[0], form[1], tuple(form[2]), parts["index"], edge=parts["function"] or None)


def _resolve(text: str) -> str:
    """Replace the entities that stand for a character. Others, such as a formula's, stay."""
    if "<" not in text:
        return text
    from html.entities import html5

    return (
        _ENTITY.sub(lambda name: _OWN_ENTITIES.get(name[1], html5.get(f"{name[1]};", name[0])), text) or text
    )


def _word(row: _Row, previous: Word | None) -> Word:
    if row.tag == _GHOST:
        word = Word(_GHOST, _GHOST)
        word.empty, word.trace = True, _GHOST
        return word
    joined = row.form.startswith("+") and len(row.form) > 1
    form = row.form
    if joined:
        form = form.removeprefix("+")
        if previous:
            previous.misc = "SpaceAfter=No"
    word = Word(_resolve(form), row.tag)
    if row.lemma != "-":
        word.lemma = _resolve(row.lemma)
    return word


def parse(record: Record, scheme: Scheme | None = None) -> Tree:
    """The tree in a record, whose brackets have been checked."""
    root = parent = Node(ROOT, [])
    terminals: list[Word] = []
    antecedents: dict[str | None, Node] = {}
    name, previous = "", None
    for row in filter(None, map(_row, record.text.split("\n"))):
        for number, text in enumerate(row.opens, 1):
            if parent is root and _CONTAINER.fullmatch(text):
                continue
            label = _split_label(text, row.tag == _GHOST and number == len(row.opens))
            node = Node(label.cat, [], label.text)
            node.funcs, node.index, node.edge = label.funcs, label.index, label.edge
            if label.index and label.cat != _GHOST:
                antecedents.setdefault(label.index, node)
            parent = _append(parent, node)
        if row.tag not in _LAYOUT:
            terminals.append(word := _word(row, previous))
            _append(parent, Node(row.tag, [word]))
            if not word.empty:
                name, previous = name or row.reference, word
        for _ in row.closes:
            if parent.parent:
                if not parent.kids:
                    parent.parent.kids.pop()
                parent = parent.parent
    if len(terminals) > MAX_WORDS:
        raise DataError(TOO_MANY_WORDS, Place(record.file, record.line))
    tree = Tree.build(root, terminals)
    tree.id = name
    for word in terminals:
        above = word.parent.parent if word.empty and word.parent else None
        if above and above.cat == _GHOST and above.index in antecedents:
            link_trace(word, antecedents[above.index])
    return tree


def _append(parent: Node, node: Node) -> Node:
    parent.kids.append(node)
    node.parent = parent
    return node


READER = Reader(lambda start: bool(_START.search(start)), split, parse)

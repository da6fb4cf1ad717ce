"""Cutting an XML corpus into sentence elements, and reading one of them.

Each sentence is parsed alone, without the document type, so no entity of the file's own is ever expanded.
Expat does the parsing, as it gives every element's place and has no depth limit of its own.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple
from xml.parsers import expat

from convert.formats.base import Record, Stray
from convert.formats.trees.assembling import Assembly
from convert.formats.trees.locating import TOO_LONG, place_in
from convert.model.errors import DataError, Place
from convert.model.limits import MAX_CHARACTERS

_LONGEST_TAG = 4096
_FIRST_TAG = re.compile(r"\s*<[?!\w]")


class Element(NamedTuple):
    name: str
    attributes: dict[str, str]
    at: int
    """The offset of its tag in the record, in UTF-8 bytes."""
    outer: int
    """The number of the element around it, or -1."""


def has_element(start: str, *names: str) -> bool:
    """Whether a text is XML with one of these elements."""
    return bool(_FIRST_TAG.match(start) and re.search(rf"<(?:{'|'.join(names)})[\s/>]", start))


def open_sentence(record: Record) -> tuple[list[Element], Assembly]:
    """A record's elements in document order, and an empty assembly that takes their offsets as places."""
    data = record.text.encode("utf-8", "replace")

    def locate(at: int, part: str = "") -> Place:
        offset = len(data[:at].decode("utf-8", "ignore"))
        return place_in(record.text, offset, record.file, record.line, int(record.context or 1))

    elements: list[Element] = []
    stack = [-1]

    def start(name: str, attributes: dict[str, str]) -> None:
        elements.append(Element(name, attributes, parser.CurrentByteIndex, stack[-1]))
        stack.append(len(elements) - 1)

    parser = expat.ParserCreate("utf-8")
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda name: stack.pop()
    try:
        parser.Parse(data, True)
    except expat.ExpatError as error:
        raise _malformed(error, locate(max(0, parser.ErrorByteIndex))) from None
    finally:
        parser.StartElementHandler = None  # the handler refers to the parser
    return elements, Assembly(name_of(elements[0]), locate)


def name_of(element: Element) -> str:
    """An element's id, or the empty string."""
    return element.attributes.get("xml:id") or element.attributes.get("id", "")


def required(element: Element, attribute: str, assembly: Assembly) -> str:
    """The value of an attribute that must be there."""
    if value := element.attributes.get(attribute):
        return value
    raise assembly.error(f"<{element.name}> has no '{attribute}'", element.at)


def _malformed(error: expat.ExpatError, place: Place) -> DataError:
    cause = expat.ErrorString(error.code)
    hints = {
        expat.errors.XML_ERROR_UNDEFINED_ENTITY: "entities are not expanded; write the character itself",
        expat.errors.XML_ERROR_NO_ELEMENTS: "is the file cut short?",
    }
    return DataError(f"bad XML: {cause}", place, hints.get(cause or "", ""))


class _Frame:
    """Checks what lies around the sentences: it is well-formed and complete, and holds no words."""

    def __init__(self, file: str, word: str) -> None:
        self.file = file
        self.word = word
        self.open: list[str] = []
        self.around_sentences: list[str] | None = None
        self.lines_skipped = 0
        self.begun = self.broken = self.has_elements = self.reported = False
        self.faults: list[DataError] = []
        self.parser = parser = expat.ParserCreate("utf-8")
        parser.StartElementHandler = self._start
        parser.EndElementHandler = lambda name: self.open.pop()
        parser.CharacterDataHandler = self._text
        parser.EntityDeclHandler = self._entity

    def _place(self) -> Place:
        return Place(self.file, self.parser.CurrentLineNumber + self.lines_skipped)

    def _report(self, cause: str) -> None:
        if not self.reported:
            self.faults.append(DataError(cause, self._place()))
        self.reported = True

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self.open.append(name)
        self.has_elements = True
        if name == self.word:
            self._report(f"<{name}> stands outside any sentence")

    def _text(self, text: str) -> None:
        if text.strip() and self.open == self.around_sentences:
            self._report("stray text between sentences")

    def _entity(self, name: str, *details: object) -> None:
        hint = "entities are not expanded; write the text itself"
        raise DataError(f"the file declares the entity '{name}'", self._place(), hint)

    def pass_sentence(self, lines: int) -> None:
        self.around_sentences = self.open.copy()
        self.lines_skipped += lines
        self.reported = False

    def feed(self, text: str, last: bool = False) -> Iterator[Stray]:
        if not self.begun:  # blank lines before the declaration do no harm
            self.lines_skipped += text.count("\n", 0, len(text) - len(text.lstrip()))
            text = text.lstrip()
            self.begun = bool(text)
        try:
            if self.begun and not self.broken:
                self.parser.Parse(text.encode("utf-8", "replace"), last)
        except expat.ExpatError as error:
            self.faults.append(_malformed(error, Place(self.file, error.lineno + self.lines_skipped)))
            self.broken = True
        except DataError as error:
            self.faults.append(error)
            self.broken = True
        yield from map(Stray, self.faults)
        self.faults = []


def _tokens(blocks: Iterable[str], sentence: str) -> Iterator[tuple[str, str]]:
    """All the text, as pairs of kind and text. The kinds are open, close, empty, and "" for the rest."""
    marks = re.compile(rf"<!--|<!\[CDATA\[|</{sentence}\s*>|<{sentence}(?:\s[^<>]*)?/>|<{sentence}(?=[\s>])")
    text = awaited = ""
    for block in chain(blocks, [None]):
        text += block or ""
        at = 0
        safe = len(text) if block is None else len(text) - _LONGEST_TAG
        while at < safe:
            if awaited:
                end = text.find(awaited, at)
                end, awaited = (safe, awaited) if end < 0 else (end + len(awaited), "")
                yield "", text[at:end]
            elif (mark := marks.search(text, at)) and mark.start() < safe:
                yield "", text[at : mark.start()]
                tag, end = mark[0], mark.end()
                awaited = {"<!--": "-->", "<![CDATA[": "]]>"}.get(tag, "")
                yield (
                    "" if awaited else "close" if tag[1] == "/" else "empty" if tag[-1] == ">" else "open",
                    tag,
                )
            else:
                end = safe
                yield "", text[at:end]
            at = end
        text = text[at:]


def cut(blocks: Iterable[str], file: str, format: str, sentence: str, word: str) -> Iterator[Record | Stray]:
    """The elements named `sentence`. A record's context is its first column."""
    frame = _Frame(file, word)
    parts: list[str] = []
    line = column = 1
    start = Place(file)
    size = 0
    seen = False

    def finish(cause: str = "") -> Record:
        cause = TOO_LONG if size > MAX_CHARACTERS else cause
        error = DataError(cause, start) if cause else None
        record = Record(format, file, start.line, "" if error else "".join(parts), str(start.column), error)
        frame.pass_sentence(line - start.line)
        parts.clear()
        return record

    unclosed = f"this <{sentence}> is never closed"
    for kind, text in _tokens(blocks, sentence):
        if kind in ("open", "empty") and parts:
            yield finish(unclosed)
        if kind and not parts:
            start, size, seen = Place(file, line, column), 0, True
        opened = bool(parts) or kind != "close"
        if kind or parts:
            size += len(text)
            if size <= MAX_CHARACTERS:
                parts.append(text)
        else:
            yield from frame.feed(text)
        breaks = text.count("\n")
        line += breaks
        column = len(text) - text.rfind("\n") if breaks else column + len(text)
        if kind in ("close", "empty"):
            yield finish("" if opened else f"this </{sentence}> closes nothing")
    if parts:
        yield finish(unclosed)
    elif frame.has_elements or not seen:
        yield from frame.feed("", last=True)
        if frame.begun and not (seen or frame.broken):
            yield Stray(DataError(f"no <{sentence}> in this file", Place(file, 1), f"is it {format}?"))

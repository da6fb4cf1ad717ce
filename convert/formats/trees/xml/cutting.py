"""Cutting an XML corpus into sentence elements."""

import re
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from itertools import chain
from typing import NamedTuple

from convert.formats.base import Record, Stray
from convert.formats.trees.locating import TOO_LONG
from convert.formats.trees.xml.frame import Frame
from convert.model.errors import DataError, Place
from convert.model.limits import MAX_CHARACTERS

COMMENT = re.compile(r"<!--.*?-->", re.DOTALL)

_LONGEST_TAG = 4096
_ENDS = {"<!--": "-->", "<![CDATA[": "]]>"}


class Names(NamedTuple):
    """A format, and what it calls its elements."""

    format: str
    sentence: str
    word: str
    may_follow: tuple[str, ...] = ()
    """The elements that may stand after the sentence that they belong to. They go into its record."""


class _Kind(Enum):
    """What a piece of text does to a sentence."""

    OPEN = auto()
    CLOSE = auto()
    EMPTY = auto()
    PROLOG = auto()
    OTHER = auto()


def _marks(sentence: str) -> re.Pattern[str]:
    return re.compile(
        rf"<(?:(?P<OTHER>!--|!\[CDATA\[)|(?P<CLOSE>/{sentence}\s*>)|(?P<EMPTY>{sentence}(?:\s[^<>]*)?/>)"
        rf"|(?P<OPEN>{sentence}(?=[\s>]))|(?P<PROLOG>(?:\?xml\s|!DOCTYPE\s)[^<>\[]*>))"
    )


def _pieces(blocks: Iterable[str], sentence: str) -> Iterator[tuple[_Kind, str]]:
    """All the text. Tags in comments and CDATA do not count."""
    marks = _marks(sentence)
    text = awaited = ""
    for block in chain(blocks, [None]):
        text += block or ""
        at = 0
        safe = len(text) if block is None else len(text) - _LONGEST_TAG
        while at < safe:
            end = safe
            if awaited:
                if (found := text.find(awaited, at)) >= 0:
                    end, awaited = found + len(awaited), ""
                yield _Kind.OTHER, text[at:end]
            elif (mark := marks.search(text, at)) and mark.start() < safe:
                end, awaited = mark.end(), _ENDS.get(mark[0], "")
                yield _Kind.OTHER, text[at : mark.start()]
                yield _Kind[mark.lastgroup or ""], mark[0]
            else:
                yield _Kind.OTHER, text[at:end]
            at = end
        text = text[at:]


class _Stretch:
    """Text that is kept up to the limit for a sentence."""

    def __init__(self, start: Place) -> None:
        self.start = start
        self.parts: list[str] = []
        self.size = 0

    def add(self, text: str) -> None:
        self.size += len(text)
        if self.size <= MAX_CHARACTERS:
            self.parts.append(text)


class _Cutter:
    def __init__(self, file: str, names: Names) -> None:
        self.file = file
        self.names = names
        self.frame = Frame(file, names.word)
        self.line = self.column = 1
        self.seen_sentence = False
        self.sentence: _Stretch | None = None
        """The one that is open."""
        self.closed: Record | None = None
        """The last one, while more of it may follow."""
        self.after = _Stretch(Place(file))
        self.strays: list[Stray] = []
        """What was wrong in the text after it."""

    def take(self, kind: _Kind, text: str) -> Iterator[Record | Stray]:
        if kind in (_Kind.OTHER, _Kind.PROLOG) and not self.sentence:
            yield from self._take_outside(kind, text)
            self._advance(text)
            return
        starts = kind in (_Kind.OPEN, _Kind.EMPTY)
        if starts and self.sentence:
            yield self._record(self.sentence, f"this <{self.names.sentence}> is never closed")
        cause = ""
        if not self.sentence:
            yield from self._release(with_rest=starts)
            self.sentence, self.seen_sentence = _Stretch(Place(self.file, self.line, self.column)), True
            if not starts:
                cause = f"this </{self.names.sentence}> closes nothing"
        self.sentence.add(text)
        self._advance(text)
        if kind in (_Kind.CLOSE, _Kind.EMPTY):
            self.closed = self._record(self.sentence, cause)
            self.frame.takes_words = bool(self.names.may_follow)
            if not self.names.may_follow:
                yield from self._release(with_rest=False)

    def _take_outside(self, kind: _Kind, text: str) -> Iterator[Stray]:
        starts_another_document = kind is _Kind.PROLOG and self.seen_sentence and not self.frame.root
        if starts_another_document:
            text = "\n" * text.count("\n")
        if self.closed:
            self.after.add(text)
            self.strays += self.frame.feed(text)
        else:
            yield from self.frame.feed(text)

    def _advance(self, text: str) -> None:
        if breaks := text.count("\n"):
            self.line += breaks
            self.column = len(text) - text.rfind("\n")
        else:
            self.column += len(text)

    def _record(self, sentence: _Stretch, cause: str) -> Record:
        start, self.sentence = sentence.start, None
        self.frame.pass_sentence(self.line - start.line)
        if sentence.size > MAX_CHARACTERS:
            cause = TOO_LONG
        if cause:
            return Record(self.names.format, self.file, start.line, "", error=DataError(cause, start))
        return Record(self.names.format, self.file, start.line, "".join(sentence.parts), str(start.column))

    def _release(self, *, with_rest: bool) -> Iterator[Record | Stray]:
        """Give out the last sentence, and with it what follows if a part of it is there."""
        if record := self.closed:
            rest = "".join(self.after.parts)
            if with_rest and re.search(rf"<(?:{'|'.join(self.names.may_follow)})\s", COMMENT.sub("", rest)):
                record = record._replace(text=record.text + rest)
                if len(record.text) > MAX_CHARACTERS or self.after.size > MAX_CHARACTERS:
                    record = record._replace(
                        text="", error=DataError(TOO_LONG, Place(self.file, record.line))
                    )
            yield record
        yield from self.strays
        self.closed, self.after, self.strays = None, _Stretch(Place(self.file)), []

    def finish(self) -> Iterator[Record | Stray]:
        frame, name = self.frame, self.names.sentence
        yield from self._release(with_rest=True)
        if self.sentence:
            yield self._record(self.sentence, f"this <{name}> is never closed")
        elif frame.root or not self.seen_sentence:
            yield from frame.feed("", last=True)
            if frame.begun and not (self.seen_sentence or frame.broken or frame.points_elsewhere):
                hint = f"its root element is <{frame.root}>; is it {self.names.format}?"
                yield Stray(DataError(f"no <{name}> in this file", Place(self.file, 1), hint))


def cut(blocks: Iterable[str], file: str, names: Names) -> Iterator[Record | Stray]:
    """The sentence elements. A record's context is its first column."""
    cutter = _Cutter(file, names)
    for kind, text in _pieces(blocks, names.sentence):
        yield from cutter.take(kind, text)
    yield from cutter.finish()

"""The lines that a parser prints for one sentence."""

from collections.abc import Iterable
from typing import NamedTuple

from convert.formats.base import Record
from convert.formats.trees.locating import TOO_LONG
from convert.model.errors import DataError, Place
from convert.model.limits import MAX_CHARACTERS


class Line(NamedTuple):
    number: int
    text: str


class Section:
    def __init__(self, file: str) -> None:
        self.file = file
        self.lines: list[Line] = []
        self._size = 0

    def add(self, number: int, text: str) -> None:
        self.lines.append(Line(number, text))
        self._size += len(text) + 1
        if self._size > MAX_CHARACTERS:
            raise DataError(TOO_LONG, Place(self.file, self.lines[0].number))

    def dependencies(self, kept: list[Line], tokens: Iterable[tuple[str, ...]]) -> Record:
        """A record of some of the lines, each in its place. The tokens are form, tag and perhaps lemma."""
        if not kept:
            return Record("sd", self.file, self.lines[0].number, "")
        texts = dict(kept)
        first, last = kept[0].number, kept[-1].number
        text = "\n".join(texts.get(number, "") for number in range(first, last + 1))
        return Record("sd", self.file, first, text, "\n".join("\t".join(token) for token in tokens))

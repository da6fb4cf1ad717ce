"""Checking the XML around the sentences."""

from collections.abc import Iterator
from xml.parsers import expat

from convert.formats.base import Stray
from convert.formats.trees.xml.elements import malformed
from convert.model.errors import DataError, Place


class Frame:
    """Checks what lies around the sentences: it is well-formed and complete, and holds no words."""

    def __init__(self, file: str, word: str) -> None:
        self.file = file
        self.word = word
        self.open: list[str] = []
        self.around_sentences: list[str] | None = None
        self.lines_skipped = 0
        self.root = ""
        self.begun = self.broken = self.reported = self.points_elsewhere = False
        self.takes_words = False
        """Whether a word here is part of the sentence before it."""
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
        self.root = self.root or name
        if name == self.word and not self.takes_words:
            self._report(f"<{name}> stands outside any sentence")
        if name == "subcorpus" and "external" in attributes:
            self.points_elsewhere = True
            other = attributes["external"].removeprefix("file:")
            cause = f"the sentences of this <subcorpus> are in '{other}', which is not fetched"
            self.faults.append(DataError(cause, self._place(), f"give {other} as input"))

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
            self.faults.append(malformed(error, Place(self.file, error.lineno + self.lines_skipped)))
            self.broken = True
        except DataError as error:
            self.faults.append(error)
            self.broken = True
        yield from map(Stray, self.faults)
        self.faults = []

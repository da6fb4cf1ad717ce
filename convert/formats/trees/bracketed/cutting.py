"""Cutting a bracket file into trees and the text between them. A fault spoils only its own tree."""

import re
from collections.abc import Iterable, Iterator
from itertools import accumulate
from typing import NamedTuple

from convert.formats.base import Record, plain_records
from convert.formats.trees.bracketed.boundaries import CONTENT, LOOKAHEAD, NESTING, NeedMore, Window
from convert.formats.trees.locating import TOO_DEEP, TOO_LONG, place_in
from convert.model.errors import DataError, Place
from convert.model.limits import MAX_CHARACTERS, MAX_DEPTH

_BATCH = 1 << 15

MARKUP = re.compile(r"\*x\*.*|(?:<[^<>\n]*>[ \t]*)+|\x1a")
_NUMBER = r"[-+]?(?:\d+(?:\.\d*)?(?:[eE][-+]?\d+)?|\.\d+|(?i:inf(?:inity)?|nan))"
SCORES = re.compile(
    rf"(?:(?i:(?:log|vit)*prob|score)[ \t]*[=:]?[ \t]*)?({_NUMBER})((?:[ \t,]+{_NUMBER})*)[ \t,:]*"
)


class Gap(NamedTuple):
    """Text between trees, from one line at most."""

    text: str
    place: Place


def cut(blocks: Iterable[str], file: str) -> Iterator[Record | Gap]:
    """A record's context is its first column, where that is not 1."""
    cutter = _Cutter(file)
    waiting: list[str] = []
    size = 0
    try:
        for block in blocks:
            waiting.append(block)
            size += len(block)
            if size >= max(_BATCH, len(cutter.window.text)):  # doubling keeps the work on a long tree linear
                text, waiting, size = "".join(waiting), [], 0
                yield from cutter.feed(text, last=False)
    except DataError:
        yield from cutter.feed("".join(waiting), last=False)  # the trees before the fault come first
        raise
    yield from cutter.feed("".join(waiting), last=True)


class _Cutter:
    """Moves through the text, and knows its place in the file."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.window = Window()
        self.at = 0
        self.line = self.column = 1
        self.skipping = False
        """Whether the rest of an overlong tree is being passed over."""

    def feed(self, more: str, last: bool) -> Iterator[Record | Gap]:
        window = self.window
        window.text = text = window.text + more
        window.last = last
        ends = window.plain_trees()
        try:
            while self.at < len(text):
                if self.at in ends and self.column == 1:
                    yield from self._plain_trees(ends)
                elif item := self._step():
                    yield item
        except NeedMore:
            pass
        window.drop(self.at)
        self.at = 0

    def _plain_trees(self, ends: dict[int, int]) -> Iterator[Record]:
        """Pass as many as follow each other."""
        text, at, trees = self.window.text, self.at, []
        while end := ends.get(at):
            trees.append(text[at:end])
            at = end
        *lines, self.line = accumulate([tree.count("\n") for tree in trees], initial=self.line)
        self.at, self.skipping = at, False
        self.column = len(trees[-1]) - trees[-1].rfind("\n")
        return plain_records("brackets", self.file, lines, trees)

    def _advance(self, end: int) -> None:
        text = self.window.text
        if breaks := text.count("\n", self.at, end):
            self.line += breaks
            self.column = end - text.rfind("\n", self.at, end)
        else:
            self.column += end - self.at
        self.at = end

    def _place(self, offset: int) -> Place:
        text = self.window.text[self.at : offset + LOOKAHEAD]
        return place_in(text, offset - self.at, self.file, self.line, self.column)

    def _step(self) -> Record | Gap | None:
        """Pass one stretch of space, one line of other text, or one tree."""
        text = self.window.text
        self.window.require(self.at)
        if self.skipping:
            self._skip_to_next_tree()
            return None
        content = CONTENT.search(text, self.at)
        if not content or content.start() > self.at:
            self._advance(content.start() if content else len(text))
            return None
        if content[0] == "(":
            return self._tree()
        return self._gap()

    def _skip_to_next_tree(self) -> None:
        text = self.window.text
        if start := text.find("\n(", self.at) + 1:
            self.skipping = False
            self._advance(start)
        elif self.window.last:
            self._advance(len(text))
        else:
            self._advance(len(text) - 1)  # the last character may be the line end before a tree

    def _gap(self) -> Gap:
        text = self.window.text
        limit = min(len(text), self.at + LOOKAHEAD)
        end = text.find("\n", self.at, limit) + 1 or limit
        scores = SCORES.match(text, self.at, end)
        if markup := MARKUP.match(text, self.at, end):
            end = markup.end()
        elif scores and text.startswith("(", scores.end()):
            end = scores.end()
        if tree := NESTING.search(text, self.at, end):
            end = tree.start()
        gap = Gap(text[self.at : end].rstrip(), self._place(self.at))
        self._advance(end)
        return gap

    def _tree(self) -> Record:
        end, error = self._end_and_fault()
        text = "" if error else self.window.text[self.at : end]
        context = str(self.column) if self.column > 1 else ""
        record = Record("brackets", self.file, self.line, text, context, error)
        self._advance(end)
        return record

    def _end_and_fault(self) -> tuple[int, DataError | None]:
        """The end of the tree that starts here, and its fault if the brackets do not pair."""
        end, missing = self.window.end_of_tree(self.at)
        if end - self.at > MAX_CHARACTERS:
            self.skipping = True
            return end - 1, DataError(TOO_LONG, self._place(self.at), "is a ')' missing?" if missing else "")
        if missing > MAX_DEPTH:
            self.skipping = True
            return end, DataError(TOO_DEEP, self._place(self.at))
        if missing:
            return end, DataError(
                "this tree is never closed", self._place(self.at), f"it lacks {missing} ')'"
            )
        if surplus := self.window.surplus(self.at, end):
            hint = "a ')' too many, here or earlier; write a bracket in a word as -RRB-"
            return surplus[-1] + 1, DataError("this ')' closes nothing", self._place(surplus[0]), hint)
        return end, None

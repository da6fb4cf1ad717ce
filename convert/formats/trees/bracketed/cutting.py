"""Cutting a bracket file into trees, so that a fault in one tree leaves the others whole."""

import re
from collections.abc import Iterable, Iterator

from convert.formats.base import Note, Record, Stray
from convert.formats.trees.locating import TOO_DEEP, TOO_LONG, place_in
from convert.model.errors import DataError
from convert.model.limits import MAX_CHARACTERS, MAX_DEPTH
from convert.model.tree import WRAPPERS

_NOT_BRACKETS = bytes(set(range(256)) - set(b"()\0"))
_QUICK_DEPTH = 200
_LOOKAHEAD = 4096
_MOST_SIBLINGS = 50

_BRACKET = re.compile(r"[()]")
_CONTENT = re.compile(r"\S")
_OPENING = re.compile(r"\(\s*([^\s():]*)")
_NESTING = re.compile(r"\([ \t]*[^\s()]{0,80}[ \t]*\(")
_TREE_TAIL = re.compile(r"\)\s*[()]")
_MARKUP = re.compile(r"\*x\*.*|(?:<[^<>\n]*>[ \t]*)+|\x1a")


class _NeedMore(Exception):
    """The text at hand does not settle where a tree ends."""


def split(blocks: Iterable[str], file: str, note: Note) -> Iterator[Record | Stray]:
    """The trees of a file. A record's context is its first column, where that is not 1."""
    cutter = _Cutter(file, note)
    waiting: list[str] = []
    size = 0
    for block in blocks:
        waiting.append(block)
        size += len(block)
        if size >= len(cutter.text):  # doubling keeps the work on one long tree linear
            yield from cutter.feed("".join(waiting), last=False)
            waiting, size = [], 0
    yield from cutter.feed("".join(waiting), last=True)


def _plain_trees(text: str, last: bool) -> dict[int, int]:
    """Start and end of each stretch from a `(` in the first column to the next that is exactly one tree."""
    pieces = ("\n" + text).split("\n(")
    skeleton = "\0".join(pieces).encode("utf-8", "replace").translate(None, _NOT_BRACKETS)
    # With its first bracket cut off and its last one marked, one tree has nothing but pairs in between.
    skeleton = (skeleton + b"\0").replace(b")\0", b"]\0")[:-1]
    for _ in range(_QUICK_DEPTH):
        size = len(skeleton)
        skeleton = skeleton.replace(b"()", b"")
        if len(skeleton) == size:
            break
    unpaired = skeleton.split(b"\0")
    if len(unpaired) != len(pieces):
        return {}
    ends = {}
    start = len(pieces[0])
    stop = None if last else -1
    for piece, left in zip(pieces[1:stop], unpaired[1:stop], strict=True):
        end = start + len(piece) + 2
        if left == b"]" and piece.rstrip()[-1] == ")" and len(piece) < MAX_CHARACTERS:
            ends[start] = end
        start = end
    return ends


class _Cutter:
    """Holds the text that is not cut yet, and its place in the file."""

    def __init__(self, file: str, note: Note) -> None:
        self.file = file
        self.note = note
        self.text = ""
        self.at = 0
        self.line = self.column = 1
        self.last = False
        self.seen_tree = self.noted = self.in_stray = False
        self.skipped: DataError | None = None
        self.skipping = False
        """Whether the rest of an overlong tree is being passed over."""
        self.unclosed_until = 0
        """Up to here, looking past a likely start of a tree has failed once, and is not tried again."""

    def feed(self, more: str, last: bool) -> Iterator[Record | Stray]:
        self.text = text = self.text + more
        self.last = last
        ends = _plain_trees(text, last)
        try:
            while self.at < len(text):
                end = ends.get(self.at)
                if end and self.column == 1:
                    piece = text[self.at : end]
                    yield Record("brackets", self.file, self.line, piece)
                    self.at = end
                    self.line += piece.count("\n")
                    self.seen_tree, self.in_stray, self.skipping = True, False, False
                elif item := self._step():
                    yield item
        except _NeedMore:
            pass
        self.text = text[self.at :]
        self.unclosed_until -= self.at
        self.at = 0
        if last and self.skipped and not self.seen_tree:
            yield Stray(self.skipped)

    def _advance(self, end: int) -> None:
        breaks = self.text.count("\n", self.at, end)
        self.line += breaks
        self.column = end - self.text.rfind("\n", self.at, end) if breaks else self.column + end - self.at
        self.at = end

    def _error(self, cause: str, offset: int, hint: str = "") -> DataError:
        text = self.text[self.at : offset + _LOOKAHEAD]
        return DataError(cause, place_in(text, offset - self.at, self.file, self.line, self.column), hint)

    def _require(self, offset: int) -> None:
        """Wait for more text unless enough follows the offset to judge what stands there."""
        if not self.last and offset + _LOOKAHEAD > len(self.text):
            raise _NeedMore

    def _step(self) -> Record | Stray | None:
        """Pass one stretch of space, one line of other text, or one tree."""
        text = self.text
        self._require(self.at)
        if self.skipping:
            end = text.find("\n(", self.at)
            self.skipping = end < 0
            self._advance(end + 1 or len(text) - (not self.last))
            return None
        content = _CONTENT.search(text, self.at)
        if not content or content.start() > self.at:
            self._advance(content.start() if content else len(text))
            return None
        if content[0] != "(":
            return self._other_text()
        end, error = self._tree()
        context = str(self.column) if self.column > 1 else ""
        record = Record(
            "brackets", self.file, self.line, "" if error else text[self.at : end], context, error
        )
        self._advance(end)
        self.seen_tree, self.in_stray = True, False
        return record

    def _other_text(self) -> Stray | None:
        text, stray = self.text, None
        limit = min(len(text), self.at + _LOOKAHEAD)
        end = text.find("\n", self.at, limit) + 1 or limit
        if markup := _MARKUP.match(text, self.at, end):
            end = markup.end()
        if tree := _NESTING.search(text, self.at, end):
            end = tree.start()
        is_title = not self.seen_tree and not _TREE_TAIL.search(text, self.at, end)
        if markup or is_title:
            if not self.noted:
                self.note(f"{self.file}:{self.line}: skipped text that is not a tree")
                self.noted = True
            if not (markup or self.skipped):
                self.skipped = self._error("no tree in this file", self.at, "a tree starts with '('")
        elif not self.in_stray:
            stray = Stray(self._error("stray text between trees", self.at, "remove it"))
            self.in_stray = True
        self._advance(end)
        return stray

    def _label(self, offset: int) -> str:
        opening = _OPENING.match(self.text, offset, offset + 200)
        return opening[1] if opening else ""

    def _tree(self) -> tuple[int, DataError | None]:
        """The end of the tree that starts here, and its fault if the brackets do not pair."""
        end, missing = self._closing(self.at)
        if end - self.at > MAX_CHARACTERS:
            self.skipping = True
            return end - 1, self._error(TOO_LONG, self.at, "is a ')' missing?" if missing else "")
        if missing > MAX_DEPTH:
            self.skipping = True
            return end, self._error(TOO_DEEP, self.at)
        if missing:
            return end, self._error("this tree is never closed", self.at, f"it lacks {missing} ')'")
        if surplus := self._surplus(end):
            hint = "a ')' too many, here or earlier; write a bracket in a word as -RRB-"
            return surplus[-1] + 1, self._error("this ')' closes nothing", surplus[0], hint)
        return end, None

    def _closing(self, start: int) -> tuple[int, int]:
        """Where the bracket at `start` closes, or else where the next tree starts; and how many stay open."""
        text, label = self.text, self._label(start)
        wrapped = label in WRAPPERS
        depth, previous = 0, start
        likely = None
        for bracket in _BRACKET.finditer(text, start, start + MAX_CHARACTERS):
            at = bracket.start()
            if bracket[0] == ")":
                depth -= 1
                if not depth:
                    return at + 1, 0
            else:
                follows_tree = text[previous] == ")"
                if depth and text[at - 1] == "\n":
                    self._require(at)
                    inner = self._label(at)
                    if (
                        (inner in WRAPPERS and (depth > 1 or follows_tree or inner == label))
                        or text[at - 2] == "\n"
                        or (inner == label and follows_tree and not likely)
                        or at < self.unclosed_until
                    ):
                        return (at, depth) if wrapped or not likely else likely
                    likely = likely or (at, depth)
                elif wrapped and follows_tree and self._label(at) == label and _NESTING.match(text, at):
                    if depth == 1 or label or at < self.unclosed_until:
                        return at, depth
                    likely = likely or (at, depth)
                depth += 1
                if depth > MAX_DEPTH and not likely:
                    return at, depth
            previous = at
        end = min(len(text), start + MAX_CHARACTERS + 1)
        if end - start <= MAX_CHARACTERS:
            self._require(end)
        if likely:
            self.unclosed_until = end
        return likely or (end, depth)

    def _surplus(self, end: int) -> list[int]:
        """The unpaired `)` after a tree. A tree that closed too early leaves its last phrases before them."""
        text, label = self.text, self._label(self.at)
        found: list[int] = []
        depth = siblings = 0
        for bracket in _BRACKET.finditer(text, end, end + MAX_CHARACTERS):
            at = bracket.start()
            if bracket[0] == "(":
                self._require(at)
                siblings += not depth
                starts_tree = not depth and ((inner := self._label(at)) in WRAPPERS or inner == label)
                if starts_tree or text[at - 1] == "\n" or siblings > _MOST_SIBLINGS:
                    return found
                depth += 1
            elif depth:
                depth -= 1
            elif _CONTENT.search(text, end, at) and not siblings:
                return found
            else:
                found.append(at)
                end = at + 1
        if len(text) - end < MAX_CHARACTERS:
            self._require(len(text))
        return found

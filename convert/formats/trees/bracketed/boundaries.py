"""Where a tree in brackets ends, also when it has a `)` too few or too many."""

import re
from typing import NamedTuple

from convert.model.limits import MAX_CHARACTERS, MAX_DEPTH
from convert.model.tree import WRAPPERS

LOOKAHEAD = 4096
NESTING = re.compile(r"\([ \t]*[^\s()]{0,80}[ \t]*\(")
CONTENT = re.compile(r"\S")

_NOT_BRACKETS = bytes(set(range(256)) - set(b"()\0"))
_DEPTH_AT_ONCE = 16
_PAIRED = re.compile(rb"\((?:" * _DEPTH_AT_ONCE + rb"\(\)" + rb")*+\)" * _DEPTH_AT_ONCE)
_PAIRING_PASSES = 12
"""A tree that is too deep for so many goes the slow way."""
_MOST_SIBLINGS = 50
_LONGEST_LABEL = 200
_BRACKET = re.compile(r"[()]")
_IN_FIRST_COLUMN = re.compile(r"\n\(")
_OPENING = re.compile(r"\(\s*([^\s():]*)")


class NeedMore(Exception):
    """The text at hand does not settle where a tree ends."""


class End(NamedTuple):
    at: int
    missing: int
    """How many brackets are still open there."""


class _Opening(NamedTuple):
    """A `(` inside a tree, which may really start the next one."""

    at: int
    depth: int
    follows_phrase: bool
    label: str


class Window:
    """The part of a file that is not cut yet."""

    def __init__(self) -> None:
        self.text = ""
        self.last = False
        """Whether the file ends with this text."""
        self._unclosed_until = 0
        """Up to here, looking past a likely start of a tree has failed once, and is not tried again."""

    def drop(self, size: int) -> None:
        self.text = self.text[size:]
        self._unclosed_until -= size

    def require(self, offset: int) -> None:
        """Wait for more text unless enough follows the offset to judge what stands there."""
        if not self.last and offset + LOOKAHEAD > len(self.text):
            raise NeedMore

    def plain_trees(self) -> dict[int, int]:
        """Start and end of each sound tree that has a `(` in the first column, and no bracket after it.

        Nearly all trees are found here, so the pairing is done on bytes, for the whole text at once.
        """
        pieces = _IN_FIRST_COLUMN.split("\n" + self.text)
        skeleton = "\0".join(pieces).encode("utf-8", "replace").translate(None, _NOT_BRACKETS)
        # With its first bracket cut off and its last one marked, one tree has nothing but pairs in between.
        skeleton = (skeleton + b"\0").replace(b")\0", b"]\0")[:-1]
        skeleton = skeleton.replace(b"()", b"")  # the leaves, which are most pairs
        for _ in range(_PAIRING_PASSES):
            skeleton, removed = _PAIRED.subn(b"", skeleton)
            if not removed:
                break
        unpaired = skeleton.split(b"\0")
        if len(unpaired) != len(pieces):
            return {}
        if not self.last:
            unpaired[-1] = b""  # the last tree may go on
        ends = {}
        start = len(pieces[0])
        for piece, left in zip(pieces[1:], unpaired[1:], strict=True):
            end = start + len(piece) + 2
            if left == b"]" and len(piece) < MAX_CHARACTERS:
                if piece[-1] == ")" or piece.rstrip()[-1] == ")":
                    ends[start] = end
                else:
                    ends[start] = start + piece.rindex(")") + 2
            start = end
        return ends

    def end_of_tree(self, start: int) -> End:
        """Where the bracket at `start` closes, or else where the next tree starts."""
        text, top = self.text, self._label(start)
        depth, follows_phrase = 0, False
        likely: End | None = None
        for bracket in _BRACKET.finditer(text, start, start + MAX_CHARACTERS):
            at = bracket.start()
            if bracket[0] == ")":
                depth, follows_phrase = depth - 1, True
                if not depth:
                    return End(at + 1, 0)
                continue
            if depth and text[at - 1] == "\n":
                self.require(at)
                if self._line_starts_next_tree(
                    _Opening(at, depth, follows_phrase, self._label(at)), top, likely
                ):
                    # A wrapper shows the next tree beyond doubt. Without one, take the first candidate.
                    return likely if likely and top not in WRAPPERS else End(at, depth)
                likely = likely or End(at, depth)
            elif follows_phrase and self._repeats_wrapper(at, top):
                # Only an unlabelled bracket deep in a tree may be an ordinary phrase.
                if depth == 1 or top or self._was_never_closed(at):
                    return End(at, depth)
                likely = likely or End(at, depth)
            depth, follows_phrase = depth + 1, False
            if depth > MAX_DEPTH and not likely:
                return End(at, depth)
        end = min(len(text), start + MAX_CHARACTERS + 1)
        if end - start <= MAX_CHARACTERS:
            self.require(end)
        if likely:
            self._unclosed_until = end
        return likely or End(end, depth)

    def _line_starts_next_tree(self, opening: _Opening, top: str, likely: End | None) -> bool:
        """Whether a `(` in the first column shows that the tree above it lacks a `)`."""
        return (
            _is_wrapper_out_of_place(opening, top)
            or self._follows_blank_line(opening.at)
            or (_repeats_top_phrase(opening, top) and not likely)
            or self._was_never_closed(opening.at)
        )

    def _follows_blank_line(self, at: int) -> bool:
        return self.text[at - 2] == "\n"

    def _was_never_closed(self, at: int) -> bool:
        return at < self._unclosed_until

    def _repeats_wrapper(self, at: int, top: str) -> bool:
        return top in WRAPPERS and self._label(at) == top and bool(NESTING.match(self.text, at))

    def _label(self, offset: int) -> str:
        opening = _OPENING.match(self.text, offset, offset + _LONGEST_LABEL)
        return opening[1] if opening else ""

    def surplus(self, start: int, end: int) -> list[int]:
        """The unpaired `)` after a tree. A tree that closed too early leaves its last phrases before them."""
        text, top = self.text, self._label(start)
        found: list[int] = []
        depth = siblings = 0
        for bracket in _BRACKET.finditer(text, end, end + MAX_CHARACTERS):
            at = bracket.start()
            if bracket[0] == "(":
                self.require(at)
                if not depth:
                    siblings += 1
                    if self._label(at) in (top, *WRAPPERS) or siblings > _MOST_SIBLINGS:
                        return found
                if text[at - 1] == "\n":
                    return found
                depth += 1
            elif depth:
                depth -= 1
            elif CONTENT.search(text, end, at) and not siblings:
                return found
            else:
                found.append(at)
                end = at + 1
        if len(text) - end < MAX_CHARACTERS:
            self.require(len(text))
        return found


def _is_wrapper_out_of_place(opening: _Opening, top: str) -> bool:
    """The one place for a wrapper inside a tree is right under another kind, as in `(ROOT ( (S`."""
    if opening.label not in WRAPPERS:
        return False
    return opening.depth > 1 or opening.follows_phrase or opening.label == top


def _repeats_top_phrase(opening: _Opening, top: str) -> bool:
    return opening.label == top and opening.follows_phrase

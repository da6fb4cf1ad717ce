"""Sizes in pixels. The words stand on y = 0, and y grows downwards."""

import unicodedata
from functools import lru_cache
from typing import NamedTuple

FONTS = "Helvetica, Arial, 'Liberation Sans', sans-serif"
"""These three have the same widths."""
WORD_SIZE = 16
LABEL_SIZE = 12
LABEL_HEIGHT = 18
TAG_Y = -30

_PADDING = 5
_WIDTHS = {
    **dict.fromkeys("ijlI.,:;'|!/ ′ft[]", 0.28),
    **dict.fromkeys('r()-*`"{}', 0.36),
    **dict.fromkeys("mwMW%@…—", 0.92),
}
"""In ems, roughly. No font is at hand to be measured, and the reader's may be another."""
_LATIN_END = "\u0250"


class Box(NamedTuple):
    left: float
    right: float
    top: float
    bottom: float

    @classmethod
    def of_label(cls, x: float, y: float, width: float) -> "Box":
        return cls(x - width / 2, x + width / 2, y - LABEL_HEIGHT / 2, y + LABEL_HEIGHT / 2)

    def meets(self, other: "Box") -> bool:
        meets_across = self.left < other.right and other.left < self.right
        return meets_across and self.top < other.bottom and other.top < self.bottom

    def holds(self, x: float, y: float) -> bool:
        return self.left < x < self.right and self.top < y < self.bottom


class Room(NamedTuple):
    """The least distance between the middles of two columns."""

    first: int
    last: int
    distance: float


def word_width(text: str) -> float:
    return WORD_SIZE * _ems(text) + _PADDING


def label_width(text: str) -> float:
    return ink_width(text) + 2 * _PADDING


def ink_width(label: str) -> float:
    return LABEL_SIZE * _ems(label)


@lru_cache(maxsize=4096)
def _ems(text: str) -> float:
    return sum(map(_em, text))


def _em(character: str) -> float:
    if character in _WIDTHS:
        return _WIDTHS[character]
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return 0
    if unicodedata.east_asian_width(character) in ("W", "F"):
        return 1.05
    if character.isupper():
        return 0.7
    if character < _LATIN_END:
        return 0.56
    return 0.7

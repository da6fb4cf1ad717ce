"""What a description can say about one node: the value of a feature, or a piece of that value."""

import re
from collections.abc import Sequence
from enum import Enum
from typing import NamedTuple, TypeAlias

Raw: TypeAlias = str | tuple[str, ...] | None
"""A feature as a node has it: unfilled, one text, or several, such as function tags."""

SHAPES = {"a digit": r"\d", "a hyphen": r"\w-\w", "no letter or digit": r"^\W+$"}
"""What a word may have, and the regular expression that finds it."""

_PART = re.compile(r"\w+")


class Piece(Enum):
    WHOLE = "whole"
    PREFIX = "prefix"
    SUFFIX = "suffix"
    PART = "part"
    """A run of letters and digits, in a tag such as `NNG+JKS` or `pv.tgw.ev`."""
    LETTER = "letter"
    """The letter at one place of a positional tag."""
    SHAPE = "shape"
    CAPITAL = "capital"
    ENTRY = "entry"
    """The value under one name of FEATS."""


class Property(NamedTuple):
    feature: str
    """A feature of the rule language, or that of `ANYTHING`, `NAME`, `LINK` or `BEFORE_HEAD`."""
    piece: Piece = Piece.WHOLE
    size: int = 0
    """The length of a prefix or a suffix, or the number of letters before a letter."""
    key: str = ""
    """The name of an entry."""

    @property
    def is_lexical(self) -> bool:
        """Whether it has so many values that a list of them could learn the training text by heart."""
        return self.feature in ("lower", "lemma") and self.piece is not Piece.SHAPE

    def values(self, raw: Raw) -> Sequence[str]:
        if not raw:
            return ()
        if isinstance(raw, tuple):
            return raw
        match self.piece:
            case Piece.WHOLE:
                return (raw,)
            case Piece.PREFIX:
                return _filled_if(len(raw) >= self.size, raw[: self.size])
            case Piece.SUFFIX:
                return _filled_if(len(raw) >= self.size, raw[-self.size :])
            case Piece.PART:
                return _PART.findall(raw)
            case Piece.LETTER:
                return _filled_if(len(raw) > self.size, raw[self.size : self.size + 1])
            case Piece.SHAPE:
                return [shape for shape, regex in SHAPES.items() if re.search(regex, raw)]
            case Piece.CAPITAL:
                return _filled_if(raw != raw.lower(), YES)
            case Piece.ENTRY:
                return [value for name, value in morph_entries(raw) if name == self.key]


def morph_entries(morph: str) -> list[tuple[str, str]]:
    """The entries of FEATS that the rule language can name."""
    pairs = (entry.partition("=") for entry in morph.split("|"))
    return [(name, value) for name, _, value in pairs if value and _can_be_named(name)]


def _can_be_named(name: str) -> bool:
    reserved = ("cat", "edge", "func", "label", "lemma", "lower", "tag", "upos", "word")
    return name.isidentifier() and name[0].isupper() and name.lower() not in reserved


def _filled_if(holds: bool, text: str) -> Sequence[str]:
    if holds:
        return (text,)
    return ()


YES = "yes"
"""The one value of a property that a node has or lacks."""

ANYTHING = Property("anything")
"""Every node has it, so it tests that a path leads somewhere."""
NAME = Property("name")
"""What a bare name tests: the category in a tree, and the tag or the UPOS in a graph."""
LINK = Property("link")
"""The labels of the secondary edges that lead from a node."""
FUNCTION = Property("func")
EDGE = Property("edge")
EMPTY = Property("empty")
TRACE = Property("trace")
LOWER = Property("lower")
LEMMA = Property("lemma")
TAG = Property("tag")
UPOS = Property("upos")
SHAPE = Property("lower", Piece.SHAPE)
CAPITAL = Property("word", Piece.CAPITAL)
BEFORE_HEAD = Property("side")
"""In a graph, that the word comes before its head."""

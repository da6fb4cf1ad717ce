"""The pieces of a tree's text between two `(`. Each is a phrase's label, or a leaf and some `)`."""

import re
from collections.abc import Callable
from sys import intern
from typing import TypeAlias

from convert.model.labels import Label, split_label
from convert.model.tree import WRAPPERS

Parts: TypeAlias = tuple[str, str, Label | None]
"""Category, label, and the whole split label if it has more than those."""

_SPACE = " \t\n\r\f\v"
_FIELD = re.compile(r"\S+", re.ASCII)

# A piece repeats so often that it is looked up as it stands, with its spaces.
known_labels: dict[str, Parts] = {}
known_closings: dict[str, range] = {}
_MOST_CACHED = 20_000
_LONGEST_CACHED = 200

fields_in: Callable[[str], list[str]] = _FIELD.findall


def field_splitter(text: str) -> Callable[[str], list[str]]:
    """Only ASCII's white space separates, so the quick way does not fit other text."""
    return str.split if text.isascii() else fields_in


def wrapper_in(piece: str) -> Label | None:
    """The label of a tree's first piece, if that is only the node above the tree."""
    top = split_label(piece.strip(_SPACE))
    return top if top.text in WRAPPERS and ")" not in piece else None


def below_wrapper(pieces: list[str]) -> list[str]:
    """Given all the pieces, of which the first is what precedes the tree."""
    return pieces[2:] if wrapper_in(pieces[1]) else pieces[1:]


def read_label(piece: str) -> Parts:
    """Raises `ValueError` if there are several."""
    (text,) = fields_in(piece) or [""]
    label = split_label(text)
    parts = (intern(label.cat), label.text, label if any(label[2:]) else None)
    if len(known_labels) > _MOST_CACHED:
        known_labels.clear()
    if len(piece) < _LONGEST_CACHED:
        known_labels[piece] = parts
    return parts


def read_closing(rest: str) -> range:
    """The phrases that end after a leaf. Raises `ValueError` if anything else stands there."""
    if rest.strip(_SPACE + ")"):
        raise ValueError(rest)
    closed = range(rest.count(")"))
    if len(known_closings) > _MOST_CACHED:
        known_closings.clear()
    if len(rest) < _LONGEST_CACHED:
        known_closings[rest] = closed
    return closed

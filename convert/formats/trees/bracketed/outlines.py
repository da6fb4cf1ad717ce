"""The words and brackets of a tree as plain lists, which is all that bracket scores need."""

from functools import lru_cache
from typing import NamedTuple

from convert.formats.base import Record
from convert.formats.trees.bracketed.pieces import (
    below_wrapper,
    field_splitter,
    fields_in,
    known_closings,
    read_closing,
)
from convert.formats.trees.traces import EMPTY_TAG
from convert.model.labels import split_label
from convert.model.limits import MAX_DEPTH

_LABELS_REMEMBERED = 8192


class Outline(NamedTuple):
    forms: list[str]
    tags: list[str]
    """Of the overt words."""
    labels: list[str]
    """Of the phrases, parents first and from left to right. Each is whole, with its edge label."""
    starts: list[int]
    ends: list[int]
    """The number of overt words before each phrase starts, and before it ends."""


def outline(record: Record) -> Outline | None:
    """None unless the record is a plain, sound tree."""
    if record.format != "brackets" or record.error:
        return None
    pieces = record.text.split("(")
    if len(pieces) > MAX_DEPTH:
        return None
    try:
        found = _outline(pieces, record.text)
    except (ValueError, IndexError):
        return None
    return None if EMPTY_TAG in found.tags else found  # an empty element with an edge label


def _outline(pieces: list[str], text: str) -> Outline:
    fields = field_splitter(text)
    forms, tags, starts = [], [], []
    labels: list[str] = []
    ends = [0] * len(pieces)
    unclosed = [-1]  # for the wrapper
    count = 0
    for piece in below_wrapper(pieces):
        if ")" not in piece:
            unclosed.append(len(labels))
            labels.append(piece)
            starts.append(count)
            continue
        leaf, _, rest = piece.partition(")")
        tag, form = fields(leaf)
        if tag != EMPTY_TAG:
            tags.append(tag)
            forms.append(form)
            count += 1
        if rest != " ":
            closed = known_closings[rest] if rest in known_closings else read_closing(rest)
            for _bracket in closed:
                ends[unclosed.pop()] = count
    return Outline(forms, list(map(_tag, tags)), list(map(_label, labels)), starts, ends[: len(labels)])


@lru_cache(maxsize=_LABELS_REMEMBERED)
def _tag(text: str) -> str:
    return split_label(text).text


@lru_cache(maxsize=_LABELS_REMEMBERED)
def _label(piece: str) -> str:
    (label,) = fields_in(piece) or [""]
    return label

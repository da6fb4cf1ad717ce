"""The quick way to read the usual relation: one without positions, that has just the declared slots."""

from functools import lru_cache
from typing import NamedTuple, TypeAlias

from convert.formats.dependencies.graphs import Mentions
from convert.formats.tuples import unescape
from convert.model.nodes import Relation, Word
from convert.model.scheme import BINARY, DEPENDENT, HEAD, Scheme

_UNFILLED = "_"


class Shape(NamedTuple):
    """Where the values stand among a relation's atoms, of which the first is its label."""

    slots: tuple[str, ...]
    head: int
    dependent: int
    other: int
    """Each of these two is 0 if there is none."""


Row: TypeAlias = tuple[str, tuple[str, ...], str | None, str | None, tuple[str | None, ...]]
"""A relation as text: its label, slot names, head, dependent and further values."""


@lru_cache(maxsize=1024)
def shape_of(scheme: Scheme, label: str, atoms: int) -> Shape | None:
    """None unless it has a head, at most one dependent and one other slot, and all are written."""
    declared = scheme.relations.get(label)
    if not declared or len(declared.slots) != atoms - 1:
        return None
    places = {slot: at for at, slot in enumerate(declared.slots, 1)}
    others = [at for slot, at in places.items() if slot not in BINARY]
    if HEAD not in places or len(others) > 1 or len(places) < len(declared.slots):
        return None
    return Shape(declared.slots, places[HEAD], places.get(DEPENDENT, 0), others[0] if others else 0)


def rows_of(relations: list[list[str]], scheme: Scheme) -> list[Row] | None:
    """Given the atoms of each relation, which have no escapes. None if one has no shape."""
    rows: list[Row] = []
    for atoms in relations:
        label = atoms[0]
        if not (shape := shape_of(scheme, label, len(atoms))):
            return None
        slots, head, dependent, other = shape
        values = [None, *atoms[1:]]
        while _UNFILLED in values:
            values[values.index(_UNFILLED)] = None
        rows.append((label, slots, values[head], values[dependent], (values[other],) if other else ()))
    return rows


class PlainWords(dict[str, Word | None]):
    """The word for each atom of one sentence."""

    def __init__(self, mentions: Mentions) -> None:
        self._mention = mentions.word
        self[_UNFILLED] = None

    def __missing__(self, atom: str) -> Word:
        word = self[atom] = self._mention(unescape(atom))
        return word

    def relation(self, atoms: list[str], shape: Shape) -> Relation:
        slots, head, dependent, other = shape
        relation = Relation(atoms[0], self[atoms[head]], self[atoms[dependent]] if dependent else None)
        relation.slots = slots
        if other:
            relation.extra = (None,) if atoms[other] == _UNFILLED else (unescape(atoms[other]),)
        return relation

"""The quick way to read the usual relation: one without positions, that has just the declared slots."""

from functools import lru_cache
from typing import NamedTuple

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
    """0 if there is none."""


@lru_cache(maxsize=1024)
def shape_of(scheme: Scheme, label: str, atoms: int) -> Shape | None:
    """None unless it has a head, a dependent and at most one other slot, and all are written."""
    declared = scheme.relations.get(label)
    if not declared or len(declared.slots) != atoms - 1:
        return None
    others = [at for at, slot in enumerate(declared.slots, 1) if slot not in BINARY]
    if len(others) > 1 or sorted(slot for slot in declared.slots if slot in BINARY) != [DEPENDENT, HEAD]:
        return None
    head, dependent = (declared.slots.index(slot) + 1 for slot in BINARY)
    return Shape(declared.slots, head, dependent, others[0] if others else 0)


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
        relation = Relation(atoms[0], self[atoms[head]], self[atoms[dependent]])
        relation.slots = slots
        if other:
            relation.extra = (None,) if atoms[other] == _UNFILLED else (unescape(atoms[other]),)
        return relation

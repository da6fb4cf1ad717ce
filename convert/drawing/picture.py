"""What a picture shows. A part's `name`, if it has one, becomes the id of its element."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

Kind: TypeAlias = Literal["", "missing", "extra", "enhanced"]
Role: TypeAlias = Literal["head", "dependent", "other"]

_SIGNS = {"missing": "− ", "extra": "+ "}


class Column(NamedTuple):
    """A word. All else refers to it by its number."""

    form: str
    tag: str = ""
    about: str = ""
    """Shown on pointing at it."""
    is_ghost: bool = False
    name: str = ""


@dataclass(eq=False)
class Vertex:
    """A node of a tree. It has either children, or the column of a word."""

    label: str
    edge: str = ""
    kids: Sequence[Vertex] = ()
    heads: Sequence[Vertex] = ()
    """It stands above the first of these children."""
    column: int = 0
    name: str = ""

    @property
    def suffix(self) -> str:
        return self.edge and f":{self.edge}"


class Link(NamedTuple):
    """A trace's link or a secondary edge, to a vertex or to a column."""

    source: Vertex
    target: Vertex | int
    label: str


class Branching(NamedTuple):
    """A tree."""

    vertices: Sequence[Vertex]
    """Children first."""
    links: Sequence[Link]


class Leg(NamedTuple):
    column: int
    role: Role


class Arc(NamedTuple):
    """A relation. One without legs is written out below the picture."""

    label: str
    text: str
    """The whole relation."""
    legs: Sequence[Leg]
    constants: str = ""
    kind: Kind = ""
    name: str = ""

    @property
    def sign(self) -> str:
        return _SIGNS.get(self.kind, "")

    @property
    def suffix(self) -> str:
        return self.constants and f" {self.constants}"


class Picture(NamedTuple):
    columns: Sequence[Column]
    trees: Sequence[Branching] = ()
    """Several lie on top of each other, for a page that shows one at a time."""
    above: Sequence[Arc] = ()
    below: Sequence[Arc] = ()

"""The records in which generated code describes itself."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

from convert.model.nodes import Node, Origin
from convert.model.scheme import BINARY

Keys: TypeAlias = frozenset[str]
Match: TypeAlias = tuple[Any, ...]
"""The node at which a pattern matched, then what each of its names is bound to."""
Chooser: TypeAlias = Callable[[Any, Node, list[Node]], Node | list[Node] | None]
Attach: TypeAlias = Callable[[Any, Node, Node], bool | None]
Anchors: TypeAlias = tuple[tuple[Keys, int], ...]
"""Each is enough to find all nodes where a pattern can match.

In a tree: categories, marks or words, and how far below such a node one of them is. In a graph: labels,
and whether the node is the head (1) or the dependent (0) of one.
"""
Guard: TypeAlias = Callable[[set[str]], bool]
"""False if a sentence with just these categories, labels and words cannot match."""


@dataclass(slots=True)
class Finder:
    """One pattern."""

    find: Callable[[Any, Iterable[Node]], list[Match]]
    """The matches at any of the given nodes."""
    possible: Guard
    anchors: Anchors


class Attacher(NamedTuple):
    """A pattern and its actions, tried on a node and one child. It tells whether the child is settled."""

    attach: Attach
    parents: Keys | None
    children: Keys | None
    family: tuple[Keys, ...]
    """The parent must have a child from each of these."""
    to_parent: bool
    """Whether the head is always that of the parent, so that a head child need not be tried."""


class HeadPattern(NamedTuple):
    choose: Chooser
    parents: Keys | None
    family: tuple[Keys, ...]


@dataclass(slots=True)
class CompiledRule:
    kind: str
    origin: Origin
    scheme: int | None
    repeat: int | None
    finders: tuple[Finder, ...] = ()
    apply: Callable[[Any, Match], None] | None = None
    once_per: tuple[int, ...] = ()
    possible: Guard = bool
    attachers: tuple[Attacher, ...] = ()
    choosers: tuple[HeadPattern, ...] = ()


class Shape:
    """The slots of the relations that an action makes."""

    __slots__ = ("dependent", "extra", "head", "required", "slots", "variadic")

    def __init__(self, slots: tuple[str, ...], required: tuple[bool, ...], variadic: bool) -> None:
        self.slots = slots
        self.required = required
        """For each slot, whether there is no relation if it is not filled."""
        self.variadic = variadic
        self.head, self.dependent = (slots.index(end) if end in slots else -1 for end in BINARY)
        self.extra = [at for at in range(len(slots)) if at not in (self.head, self.dependent)]


class TooManyMatches(Exception):
    """Raised by a finder; whoever called it knows the rule and the sentence."""

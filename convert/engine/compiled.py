"""The records in which generated code describes itself."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

from convert.model.nodes import Node, Origin
from convert.model.scheme import BINARY

Keys: TypeAlias = frozenset[str]
Match: TypeAlias = tuple[Any, ...]
"""The node at which a pattern matched, then what each of its names is bound to."""
Chooser: TypeAlias = Callable[[Any, Node, list[Node]], Node | list[Node] | None]
Attach: TypeAlias = Callable[[Any, Node, Node], bool | None]


class Finder:
    """One pattern."""

    __slots__ = ("find", "needs", "start")

    def __init__(self, find: Callable[[Any], list[Match]], needs: list[int], start: int | None) -> None:
        self.find = find
        """The matches in one sentence, in order."""
        self.needs = needs
        """The numbers of the needs without which there is no match."""
        self.start = start
        """The number of the `Start` that its first node must fit."""


class Start(NamedTuple):
    """A kind of node at which tree patterns can match."""

    categories: Keys | None
    family: tuple[Keys, ...]
    """The node must have a child from each of these."""


class HeadInputs(NamedTuple):
    """All that head rules look at, beside the shape of a phrase, its categories and its words."""

    names: Keys
    """Features, and marked edge labels and function tags."""
    searches: tuple[Mapping[str, bool], ...]
    """For each regular expression, whether it is found in a label."""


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

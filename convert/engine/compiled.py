"""The records in which generated code describes itself."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

from convert.model.graph import Origin
from convert.model.tree import Node

Keys: TypeAlias = frozenset[str]
Match: TypeAlias = tuple[Any, ...]
"""The node at which a pattern matched, then what each of its names is bound to."""
Chooser: TypeAlias = Callable[[Any, Node, list[Node]], Node | list[Node] | None]


class Finder(NamedTuple):
    """One pattern."""

    find: Callable[[Any, Node, list[Match]], None]
    needs: tuple[Keys, ...]
    """The sentence must have a category, label or word from each of these."""
    anchors: tuple[tuple[Keys, str], ...]
    """Each is enough to find all nodes where the pattern can match: what to look up, and where to go."""


class Attacher(NamedTuple):
    """A pattern and its actions, tried on a node and one child. It tells whether the child is settled."""

    attach: Callable[[Any, Node, Node], bool | None]
    parents: Keys | None
    children: Keys | None
    to_parent: bool
    """Whether the head is always that of the parent, so that a head child need not be tried."""


class CompiledRule(NamedTuple):
    kind: str
    origin: Origin
    scheme: int | None
    repeat: int | None
    finders: tuple[Finder, ...] = ()
    apply: Callable[[Any, Match], None] | None = None
    once_per: tuple[int, ...] = ()
    attachers: tuple[Attacher, ...] = ()
    choosers: tuple[tuple[Chooser, Keys | None], ...] = ()


class TooManyMatches(Exception):
    """Raised by a finder; whoever called it knows the rule and the sentence."""

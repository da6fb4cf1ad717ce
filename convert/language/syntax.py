"""The syntax tree of patterns, values and rules.

A pattern is a formula about one node. `Step` moves to another node, of which its target must hold.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from operator import is_
from types import NoneType
from typing import Any, TypeAlias, TypeVar, cast

from convert.model.errors import Place

# ---- Values


@dataclass(frozen=True)
class Name:
    """A name as written, with its place."""

    text: str
    place: Place


@dataclass(frozen=True)
class Attribute:
    """`node.feature`"""

    node: Name
    feature: Name


@dataclass(frozen=True)
class Template:
    """Text, in which values may stand between braces."""

    parts: tuple[str | Value, ...]
    place: Place
    bare: bool = False
    """Whether it was written as a name, without quotes."""
    written: str = field(default="", compare=False)
    """The text with its quotes and backslashes."""

    @property
    def constant(self) -> str | None:
        texts = [part for part in self.parts if isinstance(part, str)]
        return "".join(texts) if len(texts) == len(self.parts) else None


@dataclass(frozen=True)
class Call:
    """A function, or a look-up in a lexicon."""

    name: Name
    args: tuple[Value | Regex, ...]


@dataclass(frozen=True)
class Fallback:
    """`a | b`: the first value that is filled."""

    values: tuple[Value, ...]


Value: TypeAlias = Name | Attribute | Template | Call | Fallback

SENTENCE = "sentence"
"""Unless a node has this name, `sentence.text` is a comment of the sentence."""

# ---- Patterns


@dataclass(frozen=True)
class Literal:
    """A category, a word, or the label of a relation."""

    text: str


@dataclass(frozen=True)
class Regex:
    source: str


@dataclass(frozen=True)
class Reference:
    """A bare name. Resolving makes it a class, a named pattern or a literal."""

    name: Name
    args: tuple[Test, ...] = ()


@dataclass(frozen=True)
class Comparison:
    """What a value must be: one of the options, or in a list. With neither, it must be filled."""

    options: tuple[Template | Attribute | Regex, ...] = ()
    within: Name | None = None

    def constants(self) -> set[str]:
        texts = (option.constant for option in self.options if isinstance(option, Template))
        return {text for text in texts if text is not None}


@dataclass(frozen=True)
class Feature:
    name: Name
    comparison: Comparison


@dataclass(frozen=True)
class Bind:
    """`=name` after a description."""

    name: Name


@dataclass(frozen=True)
class Same:
    """`=name` alone: the node that has this name already."""

    name: Name


@dataclass(frozen=True)
class Capture:
    """A variable group, `/regex/#1%name`: the group's text must be the same wherever the name is used."""

    name: Name
    """It starts with `VARIABLE`."""
    regex: Regex
    group: int
    feature: Name | None = None
    """What the regular expression is found in, if that is not the label."""


@dataclass(frozen=True)
class Step:
    """An operator and its right side. `via` is what stands in the brackets of `<+( )` or `-[ ]->`."""

    operator: str
    target: Test
    place: Place
    via: Test | None = None

    @property
    def relation(self) -> str:
        """The operator, in one spelling for all its synonyms."""
        return _SYNONYMS.get(self.operator, self.operator)


@dataclass(frozen=True)
class And:
    tests: tuple[Test, ...]


@dataclass(frozen=True)
class Or:
    tests: tuple[Test, ...]


@dataclass(frozen=True)
class Not:
    test: Test


@dataclass(frozen=True)
class Optional:
    test: Test


@dataclass(frozen=True)
class Is:
    """The condition `node is description`."""

    node: Name
    test: Test


@dataclass(frozen=True)
class Compare:
    """A condition on a value."""

    value: Value
    comparison: Comparison


Test: TypeAlias = (
    Literal
    | Regex
    | Reference
    | Feature
    | Bind
    | Same
    | Capture
    | Step
    | And
    | Or
    | Not
    | Optional
    | Is
    | Compare
)

ANY = And(())
"""`__`"""

ANYWHERE = ":"
"""The operator that leads to every node of the sentence."""

TREGEX_BEFORE = "tregex,"
"""The step that Tregex repeats for `,+( )`. No rule can write it."""

LOCAL = "#"
"""Joins a named pattern's own node names to a number, so that they cannot meet any other name."""

VARIABLE = f"{LOCAL}%"
"""Starts the name of a variable group, which no action can use."""

_SYNONYMS = {
    "$.": "$+",
    "$,": "$-",
    "$..": "$++",
    "$,,": "$--",
    "<,": "<1",
    ">,": ">1",
    "<-": "<-1",
    ">-": ">-1",
    "<`": "<-1",
    ">`": ">-1",
    "<<<-": "<<<-1",
    "<<`": "<<-",
    ">>`": ">>-",
}

ARROWS = ("-[]->", "<-[]-", "~[]~>", "<~[]~")
LINK_OPERATORS = ("~>", "<~", "~[]~>", "<~[]~")


def all_of(*tests: Test) -> Test:
    flat = [part for test in tests for part in conjuncts(test)]
    return flat[0] if len(flat) == 1 else And(tuple(flat))


def any_of(*tests: Test) -> Test:
    flat = [part for test in tests for part in _disjuncts(test)]
    return flat[0] if len(flat) == 1 else Or(tuple(flat))


def _disjuncts(test: Test) -> tuple[Test, ...]:
    return test.tests if isinstance(test, Or) else (test,)


def conjuncts(test: Test) -> tuple[Test, ...]:
    return test.tests if isinstance(test, And) else (test,)


# ---- Rules


@dataclass(frozen=True)
class Subtree:
    """Brackets in an action: a phrase with its children, or a tag with its word."""

    label: Template
    kids: tuple[Subtree, ...] = ()
    word: Template | None = None


@dataclass(frozen=True)
class Action:
    """One line of a rule. Which fields are filled depends on the verb."""

    verb: Name
    nodes: tuple[Name | None, ...] = ()
    label: Template | None = None
    values: tuple[Value, ...] = ()
    binds: Name | None = None
    flags: frozenset[str] = frozenset()
    """Keywords that modify the verb: all, after, before."""
    condition: Test | None = None
    otherwise: bool = False
    subtree: Subtree | None = None
    parts: tuple[Name | None, ...] = ()
    """For `split`, the name that each of the values is given."""


@dataclass(frozen=True)
class Fact:
    """A relation in an example. A word may carry its position, as `word:2`."""

    label: str
    args: tuple[str, ...]
    place: Place
    is_link: bool = False

    def __str__(self) -> str:
        mark = "~" if self.is_link else ""
        return f"{mark}{self.label}({', '.join(self.args)})"


@dataclass(frozen=True)
class Stated:
    """A feature of a word in an example, or a comment of its `sentence`."""

    word: str
    feature: str
    value: str | None
    place: Place


VariantTest: TypeAlias = tuple[tuple[tuple[Name, bool], ...], ...]
"""Alternatives, each a list of variants and whether they must be on."""


@dataclass(frozen=True)
class Example:
    place: Place
    when: VariantTest | None
    text: str
    format: str | None
    """`brackets`, `tagged` for words with tags, or None to detect it."""
    relations: tuple[Fact, ...] = ()
    """The input relations between tagged words."""
    gives: tuple[Fact, ...] | None = None
    exactly: bool = False
    never: tuple[Fact, ...] = ()
    becomes: str | None = None
    matches: tuple[Test, ...] = ()
    rejected: bool = False
    dropped: bool = False
    alone: bool = False
    """Whether the other rewrites, or the other maps, are left out."""
    having: tuple[Stated, ...] = ()
    """Features of the input."""
    has: tuple[Stated, ...] = ()
    reads: str | None = None


@dataclass(frozen=True)
class Rule:
    kind: str
    """rewrite, head, rule, map or translate"""
    name: Name
    patterns: tuple[Test, ...]
    actions: tuple[Action, ...]
    where: Test | None = None
    once_per: tuple[Name, ...] = ()
    repeat: int | None = None
    examples: tuple[Example, ...] = ()
    doc: str = ""
    """The `##` lines above the rule."""
    default: bool = False
    override: bool = False
    before: Name | None = None
    when: VariantTest | None = None
    pattern_places: tuple[Place, ...] = ()
    """Where each of the patterns is written."""


T = TypeVar("T")

_PLAIN = frozenset({str, int, bool, NoneType, Place})
"""These have no parts."""


def walk(item: object, kind: type[T]) -> Iterator[T]:
    """Every part of a syntax tree that is of one kind, outermost first."""
    stack = [item]
    while stack:
        part = stack.pop()
        if isinstance(part, kind):
            yield part
        if type(part) not in _PLAIN:
            stack += reversed(parts_of(part))


def transform(item: T, change: Callable[[Any], Any]) -> T:
    """Rebuild a syntax tree. Where `change` returns a part, that replaces the part it was given."""
    if type(item) in _PLAIN or type(item) is Name:
        return item
    if (changed := change(item)) is not None:
        return cast(T, changed)
    old = parts_of(item)
    new = [transform(part, change) for part in old]
    if all(map(is_, new, old)):
        return item
    if isinstance(item, tuple):
        return cast(T, tuple(new))
    return type(item)(*new)


def parts_of(item: object) -> Sequence[object]:
    if type(item) is tuple or type(item) is list:
        return item
    return [*vars(item).values()] if hasattr(item, "__dataclass_fields__") else ()


def node_names(item: object) -> Iterator[Name]:
    """Every place where a pattern names a node or refers to one."""
    match item:
        case Literal() | Name() | None:
            pass
        case And(tests) | Or(tests):
            for part in tests:
                if type(part) is not Literal:
                    yield from node_names(part)
        case Step(_, target, _, via):
            yield from node_names(target)
            yield from node_names(via)
        case Bind(name) | Same(name) | Capture(name) | Attribute(name):
            yield name
        case Template(values) | Call(_, values) | Fallback(values):
            for value in values:
                if isinstance(value, Name):
                    yield value
                elif not isinstance(value, str):
                    yield from node_names(value)
        case Is(name, test):
            yield name
            yield from node_names(test)
        case Compare(Name() as name, comparison):
            yield name
            yield from node_names(comparison)
        case _:
            for inner in parts_of(item):
                yield from node_names(inner)

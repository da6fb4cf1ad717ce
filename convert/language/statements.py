"""The syntax tree of a rule file's declarations."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

from convert.language.syntax import Example, Name, Rule, Test, VariantTest

Settings: TypeAlias = tuple[tuple[Name, tuple[Name, ...]], ...]


@dataclass(frozen=True)
class Import:
    path: Name
    chained: bool


@dataclass(frozen=True)
class Variant:
    name: Name
    doc: str
    implies: tuple[Name, ...]
    excludes: tuple[Name, ...]


@dataclass(frozen=True)
class Enable:
    variant: Name


@dataclass(frozen=True)
class Withdraw:
    """`disable variant`"""

    variants: tuple[Name, ...]


@dataclass(frozen=True)
class When:
    test: VariantTest
    body: tuple[Statement, ...]


@dataclass(frozen=True)
class Disable:
    rule: Name


@dataclass(frozen=True)
class SchemeStart:
    name: Name
    is_tree: bool
    extends: Name | None
    settings: Settings


@dataclass(frozen=True)
class RelationDeclaration:
    name: Name
    slots: tuple[Name, ...]
    variadic: bool
    parents: tuple[Name, ...]


@dataclass(frozen=True)
class Features:
    names: tuple[Name, ...]


@dataclass(frozen=True)
class Lemmas:
    keyword: Name
    settings: Settings
    override: bool


@dataclass(frozen=True)
class Expect:
    kind: Name
    """tags or categories"""
    test: Test


@dataclass(frozen=True)
class Definition:
    """A class or a named pattern."""

    name: Name
    parameters: tuple[Name, ...]
    test: Test
    override: bool


@dataclass(frozen=True)
class LexiconDeclaration:
    name: Name
    path: Name
    override: bool


@dataclass(frozen=True)
class HeadStep:
    direction: str
    """first, last or all"""
    test: Test


@dataclass(frozen=True)
class HeadEntry:
    categories: tuple[Name, ...]
    steps: tuple[HeadStep, ...]


@dataclass(frozen=True)
class Heads:
    entries: tuple[HeadEntry, ...]
    override: bool


Statement: TypeAlias = (
    Import
    | Variant
    | Enable
    | Withdraw
    | When
    | Disable
    | SchemeStart
    | RelationDeclaration
    | Features
    | Lemmas
    | Expect
    | Definition
    | LexiconDeclaration
    | Heads
    | Rule
    | Example
)

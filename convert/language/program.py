"""A rule set after imports, variants and overrides have been settled."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from convert.language.statements import Definition, HeadStep, Lemmas
from convert.language.syntax import Example, Literal, Name, Regex, Rule
from convert.model.scheme import Scheme

TREE_KINDS = ("rewrite", "head", "rule")
BUNDLED = "bundled."

_COINED = re.compile(r"_|[a-z][A-Z]")


class Lexicon(NamedTuple):
    name: Name
    rows: list[tuple[str, ...]]


@dataclass(eq=False)
class Scope:
    """The names that a rule set shares with what it imports. A chained rule set has its own."""

    prefix: str = ""
    definitions: dict[str, Definition] = field(default_factory=dict)
    lexicons: dict[str, Lexicon] = field(default_factory=dict)
    relations: set[str] = field(default_factory=set)
    """The labels that any scheme declares. In an arrow they come before definitions."""
    used: set[str] = field(default_factory=set)
    """The definitions and lexicons that have been referred to."""
    checked: set[str] = field(default_factory=set)
    """The definitions that have been looked at for slips."""
    bundled_files: set[str] = field(default_factory=set)
    """As places name them."""
    hidden: set[str] = field(default_factory=set)
    """Names that both a bundled file and one of the user's define. Each side means its own."""
    unoffered: set[Name] = field(default_factory=set)
    """The bundled definitions and lexicons that a plain word in a user's file does not mean."""
    cautions: list[str] = field(default_factory=list)

    def is_kept_from(self, definition: Name, use: Name) -> bool:
        """Whether a name is in a user's file, may well be a word or a category, and must stay one."""
        return definition in self.unoffered and not self.is_bundled(use) and not _COINED.search(use.text)

    def is_bundled(self, name: Name) -> bool:
        return name.place.file in self.bundled_files

    def qualified(self, name: Name) -> Name:
        """The name under which a definition or a lexicon is filed."""
        if name.text in self.hidden and self.is_bundled(name):
            return Name(BUNDLED + name.text, name.place)
        return name


class PlacedRule(NamedTuple):
    """A rule with its surroundings. Its names are resolved once the whole rule set is loaded."""

    rule: Rule
    scope: Scope
    scheme: Scheme | None
    foreign: bool
    """Whether it belongs to another rule set, whose examples are that set's business."""

    @property
    def name(self) -> str:
        return self.scope.prefix + self.rule.name.text


class HeadRow(NamedTuple):
    category: Name
    steps: tuple[HeadStep, ...]
    scope: Scope


class PlacedExample(NamedTuple):
    example: Example
    scope: Scope
    rule: str | None


@dataclass
class Program:
    name: str
    doc: str = ""
    """The comment at the top of the main file."""
    files: dict[str, str] = field(default_factory=dict)
    """The path and content hash of every file that was read."""
    lookups: list[tuple[str, str, str]] = field(default_factory=list)
    """Each import: its name, the folder it was sought in, and the file that was found."""
    scopes: list[Scope] = field(default_factory=lambda: [Scope()])
    rules: list[PlacedRule] = field(default_factory=list)
    heads: dict[str, HeadRow] = field(default_factory=dict)
    schemes: list[Scheme] = field(default_factory=list)
    features: dict[str, Name] = field(default_factory=dict)
    lemmas: tuple[Lemmas, Scope] | None = None
    expected: dict[str, list[Literal | Regex]] = field(default_factory=dict)
    """The tags and the categories that input is checked against."""
    hyphenated: tuple[str, ...] = ()
    """The categories that have a hyphen in them, longest first."""
    variants: dict[str, str] = field(default_factory=dict)
    """Every declared variant, with its description."""
    active: set[str] = field(default_factory=set)
    combinations: list[frozenset[str]] = field(default_factory=list)
    """Sets of variants that would switch on something that is off now."""
    examples: list[PlacedExample] = field(default_factory=list)
    """Those that stand outside rules; once loading is done, all of them."""

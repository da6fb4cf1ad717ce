"""Writing Python source."""

import re
from collections.abc import Iterable
from typing import Literal, NamedTuple, TypeAlias

from convert.language.program import Program, Scope
from convert.language.syntax import LOCAL, Name
from convert.model.errors import Place, RuleError, listed, suggest

_MAX_SEARCHES = 18
"""Python allows 20 nested blocks. One goes to the first node, and one to a test."""


class Var(NamedTuple):
    """A variable of the generated code."""

    code: str
    kind: Literal["node", "arc", "text"] = "node"
    optional: bool = False
    """Whether it can be None."""


Names: TypeAlias = dict[str, Var]
"""The nodes that a pattern has bound so far."""


def bound(names: Names, name: Name, may_be_text: bool = False) -> Var:
    if name.text not in names:
        text = name.text.partition(LOCAL)[0]
        known = [f"'{other}'" for other in names if LOCAL not in other]
        hint = suggest(text, (other.strip("'") for other in known), "names")
        if not hint.endswith("?"):
            hint = f"this rule binds {listed(known)}" if known else f"name a node by writing ={text} after it"
            if may_be_text:
                hint += f'; for the text, write "{text}"'
        raise RuleError(f"unknown node '{text}'", name.place, hint)
    return names[name.text]


def set_literal(texts: Iterable[str]) -> str:
    return f"{{{', '.join(map(repr, sorted(texts)))}}}"


def keys_literal(keys: frozenset[str] | None) -> str:
    return "None" if keys is None else f"frozenset({set_literal(keys)})"


def tuple_literal(codes: Iterable[str]) -> str:
    return f"({''.join(f'{code}, ' for code in codes).rstrip()})"


class Function:
    """A function body. Each loop holds all that follows it, so a failed test tries the next candidate."""

    def __init__(self, *parameters: str) -> None:
        self.parameters = parameters
        self.lines: list[str] = []
        self.depth = 0
        self._count = 0
        self._depths: dict[str, int] = {}
        """How many loops decide the value of each variable."""

    def fresh(self) -> str:
        self._count += 1
        variable = f"v{self._count}"
        self._depths[variable] = self.depth
        return variable

    def add(self, *lines: str) -> None:
        self.lines += ["    " * (self.depth + 1) + line for line in lines]

    @property
    def fail(self) -> str:
        return "continue" if self.depth else "return"

    def require(self, condition: str) -> None:
        if condition != "True":
            self.add(f"if not {condition}: {self.fail}")

    def loop(self, target: str, iterable: str, place: Place | None = None) -> None:
        if self.depth > _MAX_SEARCHES:
            cause = f"a pattern can search for at most {_MAX_SEARCHES} named nodes"
            raise RuleError(cause, place, "leave out the names that you do not use")
        self.add(f"for {target} in {iterable}:")
        self.depth += 1
        self._depths.update(dict.fromkeys(re.findall(r"\w+", target), self.depth))

    def go_on_with(self, variables: Iterable[str]) -> None:
        """Leave the inner loops, in which these variables cannot change."""
        deepest = max(self._depths.get(variable, self.depth) for variable in variables)
        while self.depth > deepest:
            self.add("break")
            self.depth -= 1
            if self.depth > deepest:
                self.add("else: continue")


class Module:
    """Generated source. Equal functions and constants are defined once."""

    def __init__(self) -> None:
        self._names: dict[str, str] = {}
        self._parts: list[str] = []
        self._lists: dict[str, dict[str, int]] = {}

    def constant(self, code: str) -> str:
        if code not in self._names:
            self._names[code] = f"C{len(self._names)}"
            self._parts.append(f"{self._names[code]} = {code}")
        return self._names[code]

    def define(self, function: Function) -> str:
        text = "\n".join([f"({', '.join(function.parameters)}):", *function.lines])
        if text not in self._names:
            self._names[text] = f"f{len(self._names)}"
            self._parts.append(f"def {self._names[text]}{text}")
        return self._names[text]

    def listed(self, name: str, code: str) -> int:
        """The number of a value in one of the module's lists."""
        numbers = self._lists.setdefault(name, {})
        return numbers.setdefault(code, len(numbers))

    def export_list(self, name: str) -> None:
        self.export(name, tuple_literal(self._lists.get(name, ())))

    def export(self, name: str, code: str) -> None:
        self._parts.append(f"{name} = {code}")

    def source(self) -> str:
        return "\n\n".join(self._parts) + "\n"


class Context(NamedTuple):
    """What compiling any part of a rule depends on."""

    module: Module
    program: Program
    scope: Scope
    graph: bool
    """Whether patterns are matched against a dependency graph, not a tree."""

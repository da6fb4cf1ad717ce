"""Resolving each rule once, where a rule set is loaded under many choices of variants."""

from dataclasses import replace
from typing import NamedTuple

from convert.language import syntax
from convert.language.program import BUNDLED, Scope
from convert.language.resolver import Resolver, similar_definitions
from convert.language.syntax import Rule


class _Resolved(NamedTuple):
    written: Rule
    """Kept, so that no other rule gets its `id`."""
    rule: Rule
    scope: Scope
    """That in which it was resolved, with only its own uses and cautions."""


class _Meanings(dict[str, object]):
    """For each name, all that resolving can learn of it from one scope."""

    def __init__(self, scope: Scope) -> None:
        self._scope = scope

    def __missing__(self, text: str) -> object:
        scope = self._scope
        spellings = (text, BUNDLED + text)
        defined = [table.get(one) for table in (scope.definitions, scope.lexicons) for one in spellings]
        places = [one and (one.name, one.name in scope.unoffered) for one in defined]
        similar = [] if text in scope.definitions else similar_definitions(text, scope)
        self[text] = places, text in scope.relations, text in scope.hidden, [one.name for one in similar]
        return self[text]


class Resolutions:
    """Serves the loads of one rule set. A rule whose names mean the same in two of them is one object."""

    def __init__(self) -> None:
        self._resolved: dict[int, list[_Resolved]] = {}
        self._meanings: dict[int, _Meanings] = {}
        self._names: dict[int, set[str]] = {}
        """The names that each rule or definition mentions."""

    def rule(self, written: Rule, scope: Scope) -> Rule:
        """The scope must have all its names by now."""
        earlier = self._resolved.setdefault(id(written), [])
        resolved = next((one for one in reversed(earlier) if self._holds_in(scope, one)), None)
        if resolved is None:
            own = replace(scope, used=set(), cautions=[])
            resolved = _Resolved(written, Resolver(own).rule(written), own)
            earlier.append(resolved)
        scope.used |= resolved.scope.used
        scope.cautions += resolved.scope.cautions
        return resolved.rule

    def _holds_in(self, scope: Scope, resolved: _Resolved) -> bool:
        then, now = self._meanings_in(resolved.scope), self._meanings_in(scope)
        definitions = [resolved.scope.definitions[text].test for text in resolved.scope.used]
        texts = set().union(*map(self._names_in, (resolved.written, *definitions)))
        return all(then[text] == now[text] for text in texts)

    def _meanings_in(self, scope: Scope) -> _Meanings:
        """Copies of a scope share their definitions."""
        return self._meanings.setdefault(id(scope.definitions), _Meanings(scope))

    def _names_in(self, item: Rule | syntax.Test) -> set[str]:
        if id(item) not in self._names:
            body = replace(item, examples=()) if isinstance(item, Rule) else item
            parts = list(syntax.walk(body, object))
            names = {part.text for part in parts if isinstance(part, syntax.Name)}
            texts = {part.constant for part in parts if isinstance(part, syntax.Template) and part.constant}
            self._names[id(item)] = names | texts
        return self._names[id(item)]

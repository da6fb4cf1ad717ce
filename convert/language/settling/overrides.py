"""Giving a name a meaning when it may have one already.

Bundled files may gain names that a user's file has too. Then both stand, and each side means its own.
"""

import os
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import TypeVar

from convert.bundled import rules_folder
from convert.language.program import BUNDLED, Lexicon, PlacedRule, Scope
from convert.language.settling.lexicons import read_rows
from convert.language.statements import Definition
from convert.language.syntax import Name
from convert.model.errors import RuleError, suggest

_LIST = "offered-names.tsv"

_Named = TypeVar("_Named", Definition, Lexicon)


def is_bundled(file: Path) -> bool:
    """The path must be resolved."""
    return _in_bundle(file) is not None


@cache
def _start_of_paths_in(folder: Path) -> str:
    return os.path.realpath(folder) + os.sep


def _in_bundle(file: Path) -> str | None:
    """The path of a bundled file, from the folder of all rules."""
    path, folder = str(file), _start_of_paths_in(rules_folder())
    return path.removeprefix(folder) if path.startswith(folder) else None


def _is_offered(name: str, file: Path) -> bool:
    """Of a name that this bundled file defines."""
    folder = (_in_bundle(file) or "").partition(os.sep)[0]
    offered = _offered_by_folder()
    return folder not in offered or name in offered[folder]


@cache
def _offered_by_folder() -> dict[str, set[str]]:
    offered: dict[str, set[str]] = {}
    for folder, *names in read_rows((rules_folder() / _LIST).read_text(encoding="utf-8"), _LIST):
        offered.setdefault(folder, set()).update(" ".join(names).split())
    return offered


def check_override(name: Name, earlier: Name | None, override: bool) -> None:
    if earlier and not override:
        hint = "rename it, or put 'override' before it to replace the first"
        raise RuleError(f"'{name.text}' is defined already, at {earlier.place}", name.place, hint)
    if override and not earlier:
        raise RuleError(f"there is no earlier '{name.text}' to override", name.place, "leave out 'override'")


def define(table: dict[str, _Named], new: _Named, override: bool, scope: Scope, file: Path) -> None:
    """Enter a class, a pattern or a lexicon."""
    name = new.name
    earlier = table.get(scope.qualified(name).text)
    if scope.is_bundled(name):
        overrides_offered = override and earlier and earlier.name not in scope.unoffered
        if not (overrides_offered or _is_offered(name.text, file)):
            scope.unoffered.add(name)
    if earlier and not override and _may_both_stand(name, earlier.name, scope):
        _caution(name, earlier.name, scope)
        scope.hidden.add(name.text)
        _file_apart(scope.definitions, name.text, scope)
        _file_apart(scope.lexicons, name.text, scope)
    else:
        check_override(name, earlier.name if earlier else None, override)
    table[scope.qualified(name).text] = new


def _may_both_stand(name: Name, earlier: Name, scope: Scope) -> bool:
    on_two_sides = scope.is_bundled(name) != scope.is_bundled(earlier)
    return on_two_sides and not scope.unoffered.isdisjoint((name, earlier))


def _file_apart(table: dict[str, _Named], text: str, scope: Scope) -> None:
    if text in table and scope.is_bundled(table[text].name):
        table[BUNDLED + text] = table[text]


def _caution(name: Name, earlier: Name, scope: Scope) -> None:
    own, bundled = (earlier, name) if scope.is_bundled(name) else (name, earlier)
    caution = f"{own.place}: '{name.text}' does not replace the one at {bundled.place}"
    scope.cautions.append(f"{caution}; put 'override' before it if it should, or else rename it")


def place_rule(rules: list[PlacedRule], placed: PlacedRule) -> None:
    rule, scope = placed.rule, placed.scope
    if rule.override:
        number = rule_number(rules, rule.name, scope)
        replaced = rules.pop(number)
        placed = placed._replace(scheme=replaced.scheme)
        if replaced.rule.name.text.startswith(BUNDLED):
            placed = _renamed(placed)
    else:
        placed = _named_apart(rules, placed)
        number = len(rules)
    if rule.before:
        number = rule_number(rules, rule.before, scope)
        if rules[number].rule.kind != rule.kind:
            cause = f"'{rule.before.text}' is a '{rules[number].rule.kind}', not a '{rule.kind}'"
            raise RuleError(cause, rule.before.place, "rules are ordered within their stage only")
        placed = placed._replace(scheme=rules[number].scheme)
    rules.insert(number, placed)


def _named_apart(rules: list[PlacedRule], placed: PlacedRule) -> PlacedRule:
    """Refuse a second rule of one name, unless one of the two is bundled, which is then renamed."""
    name, scope = placed.rule.name, placed.scope
    for number, other in enumerate(rules):
        if other.rule.name.text != name.text or other.scope.prefix != scope.prefix:
            continue
        if scope.is_bundled(name) == scope.is_bundled(other.rule.name):
            check_override(name, other.rule.name, override=False)
        _caution(name, other.rule.name, scope)
        if scope.is_bundled(name):
            return _renamed(placed)
        rules[number] = _renamed(other)
    return placed


def _renamed(placed: PlacedRule) -> PlacedRule:
    name = placed.rule.name
    return placed._replace(rule=replace(placed.rule, name=Name(BUNDLED + name.text, name.place)))


def rule_number(rules: list[PlacedRule], name: Name, scope: Scope) -> int:
    """Find a rule of this rule set, or else of a chained one."""
    names = [placed.rule.name.text for placed in rules]
    is_renamed = scope.is_bundled(name) and BUNDLED + name.text in names
    wanted = BUNDLED + name.text if is_renamed else name.text
    numbers = [number for number, text in enumerate(names) if text == wanted]
    if not numbers:
        hint = suggest(name.text, names, "rules so far")
        raise RuleError(f"no rule '{name.text}' comes before this line", name.place, hint)
    return next((number for number in numbers if rules[number].scope is scope), numbers[-1])

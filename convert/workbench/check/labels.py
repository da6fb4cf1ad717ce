"""Labels that rules ask for and that a treebank does not have."""

import re
from collections.abc import Iterator
from difflib import get_close_matches
from typing import NamedTuple

from convert.compiler import analysis
from convert.language import syntax
from convert.language.program import TREE_KINDS, Program
from convert.language.statements import Definition
from convert.language.syntax import Feature, Literal, Step, Test
from convert.model.errors import Place, UsageError
from convert.model.labels import split_label
from convert.model.tree import WRAPPERS
from convert.workbench.inventory import Inventory
from convert.workbench.sources import Sources

_LABEL, _FUNCTION, _EDGE, _LINK, _RELATION = "label", "function tag", "edge label", "link", "relation"
_FEATURE_KINDS = {"cat": _LABEL, "tag": _LABEL, "upos": _LABEL, "func": _FUNCTION, "edge": _EDGE}


class Absent(NamedTuple):
    place: Place
    kind: str
    text: str
    similar: str | None

    def __str__(self) -> str:
        hint = f"; did you mean '{self.similar}'?" if self.similar else ""
        return (
            f"{self.place.file}:{self.place.line}: the {self.kind} '{self.text}' is not in the treebank{hint}"
        )


class _Mention(NamedTuple):
    place: Place
    kind: str
    text: str


def absent_labels(programs: list[Program], sources: Sources, inventory: Inventory) -> list[Absent]:
    """Each label once, at its first place. What the rules make themselves is not absent."""
    _check_kind(programs, inventory)
    known = {
        _LABEL: {*inventory.categories, *inventory.tags, *inventory.tag_categories, *inventory.upos},
        _FUNCTION: set(inventory.functions),
        _EDGE: set(inventory.edges),
        _LINK: set(inventory.links),
        _RELATION: {*inventory.relations, *inventory.links},
    }
    lower_case = any(label.islower() for label in known[_LABEL])
    found: dict[tuple[str, str], Absent] = {}
    spelt = _spellings(sources)
    for program in programs:
        made = _made(program)
        for place, kind, text in _Walker(inventory).mentions(program):
            is_word = kind == _LABEL and (text in inventory.words or (text.islower() and not lower_case))
            if not (is_word or text in known[kind] or made.fullmatch(text)) and sources.owns(place):
                similar = get_close_matches(text, sorted(known[kind]), n=1, cutoff=0.8)
                found.setdefault(
                    (kind, text), Absent(spelt.get(text, place), kind, text, next(iter(similar), None))
                )
    return sorted(found.values())


def _check_kind(programs: list[Program], inventory: Inventory) -> None:
    """Against the wrong kind of input, every label would be absent, or none would be looked for."""
    for_trees = {placed.rule.kind in TREE_KINDS for program in programs for placed in program.rules}
    if for_trees == {not inventory.trees} and not (inventory.trees and inventory.graphs):
        takes, holds = ("dependencies", "trees") if inventory.trees else ("trees", "dependencies")
        raise UsageError(f"{programs[0].name} takes {takes}, but the input holds {holds}")


def _spellings(sources: Sources) -> dict[str, Place]:
    """Where each bare name is first written in a class or a named pattern."""
    bodies = [one.test for one in sources.own_statements() if isinstance(one, Definition)]
    return {one.name.text: one.name.place for one in reversed(list(syntax.walk(bodies, syntax.Reference)))}


def _made(program: Program) -> re.Pattern[str]:
    """The labels that actions can give. One that is wholly computed is taken to copy another."""
    texts, patterns = {*WRAPPERS, "default", "__"}, []
    for action in (action for placed in program.rules for action in placed.rule.actions):
        values = action.values[1:] if action.verb.text == "set" else ()
        texts |= {name.text for name in syntax.walk(values, syntax.Name)}
        for template in syntax.walk((action.label, action.subtree, values), syntax.Template):
            if template.constant:
                label = split_label(template.constant)
                texts |= {template.constant, label.cat, label.edge or "", *label.funcs}
            elif any(isinstance(part, str) for part in template.parts):
                patterns.append("".join(re.escape(p) if isinstance(p, str) else ".+" for p in template.parts))
    return re.compile("|".join([*map(re.escape, texts), *patterns]))


class _Walker:
    def __init__(self, inventory: Inventory) -> None:
        self._inventory = inventory
        self._tags = inventory.tags.keys() | inventory.tag_categories
        self._graph = False

    def mentions(self, program: Program) -> Iterator[_Mention]:
        if self._inventory.trees:
            yield from self._in_head_table(program)
        for rule in (placed.rule for placed in program.rules):
            self._graph = rule.kind not in TREE_KINDS
            if self._graph or self._inventory.trees:
                for test in filter(None, (*rule.patterns, rule.where, *(a.condition for a in rule.actions))):
                    yield from self._walk(test, _LABEL, rule.name.place)

    def _in_head_table(self, program: Program) -> Iterator[_Mention]:
        for category, row in program.heads.items():
            yield _Mention(row.category.place, _LABEL, category)
            for step in row.steps:
                yield from self._walk(step.test, _LABEL, row.category.place)

    def _kind_in_brackets(self, operator: str) -> str:
        if operator not in syntax.ARROWS:
            return _LABEL
        if self._graph:
            return _RELATION
        return _LINK if "~" in operator else _EDGE

    def _walk(self, test: Test, kind: str | None, place: Place) -> Iterator[_Mention]:
        """`kind` is what a bare name means here. It is None below a tag, where it is a word."""
        match test:
            case Literal(text) if kind and not self._has_functions(text, kind):
                yield _Mention(place, kind, text)
            case Feature(name, comparison) if name.text in _FEATURE_KINDS:
                wanted = _RELATION if self._graph and name.text == "edge" else _FEATURE_KINDS[name.text]
                yield from (_Mention(place, wanted, text) for text in sorted(comparison.constants()))
            case syntax.And(tests) | syntax.Or(tests):
                categories = analysis.categories(test)
                is_tag = not self._graph and categories and categories <= self._tags
                for part in tests:
                    below = is_tag and any(step.operator[0] == "<" for step in syntax.walk(part, Step))
                    yield from self._walk(part, None if below else kind, place)
            case syntax.Not(inner) | syntax.Optional(inner) | syntax.Is(_, inner):
                yield from self._walk(inner, kind, place)
            case Step(operator, target, _, via):
                if via:
                    yield from self._walk(via, self._kind_in_brackets(operator), place)
                yield from self._walk(target, kind and _LABEL, place)

    @staticmethod
    def _has_functions(text: str, kind: str) -> bool:
        """Resolving has spelt such a name out, and its parts are judged."""
        label = split_label(text)
        return kind == _LABEL and text.isupper() and bool(label.funcs or label.index)

"""Replacing class names and named patterns by what they stand for."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from difflib import get_close_matches
from functools import lru_cache
from typing import Any, TypeVar

from convert.language import syntax
from convert.language.program import Scope
from convert.language.slips import check_slips
from convert.language.statements import Definition
from convert.language.syntax import (
    LOCAL,
    Comparison,
    Literal,
    Name,
    Reference,
    Rule,
    Template,
    Test,
    all_of,
    any_of,
    transform,
)
from convert.model.errors import RuleError, suggest
from convert.model.labels import split_label
from convert.model.nodes import ROOT
from convert.model.tree import WRAPPERS

_MAX_EXPANSIONS = 20_000

T = TypeVar("T")


class Resolver:
    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._expanding: list[str] = []
        self._expansions = 0
        self._in_arrow = False

    def rule(self, rule: Rule) -> Rule:
        bare = replace(rule, examples=())
        check_slips(bare, self._scope)
        return replace(self._resolve(bare), examples=rule.examples)

    def test(self, test: Test) -> Test:
        check_slips(test, self._scope)
        return self._resolve(test)

    def labels(self, test: Test) -> Test:
        """Resolve a description in which each bare name is a whole label."""
        with self._whole_labels():
            return self._resolve(test)

    @contextmanager
    def _whole_labels(self) -> Iterator[None]:
        self._in_arrow, was = True, self._in_arrow
        yield
        self._in_arrow = was

    def members(self, name: Name) -> list[str]:
        """The names in a class of plain names; or the name itself, if it is no class."""
        name = self._scope.qualified(name)
        if name.text not in self._scope.definitions:
            return [name.text]
        with self._whole_labels():
            test = self._expand(self._scope.definitions[name.text], Reference(name))
        choices = test.tests if isinstance(test, syntax.Or) else (test,)
        texts = [choice.text for choice in choices if isinstance(choice, Literal)]
        if len(texts) < len(choices):
            raise RuleError(
                f"'{name.text}' is more than a list of names", name.place, "only a list will do here"
            )
        return texts

    def _resolve(self, item: T) -> T:
        return transform(item, self._change)

    def _change(self, item: object) -> object:
        match item:
            case Reference():
                return self._reference(item)
            case syntax.And(tests):
                return all_of(*self._resolve(tests))
            case syntax.Or(tests):
                return any_of(*self._resolve(tests))
            case syntax.Step(operator, target, _, via) if operator in syntax.ARROWS:
                with self._whole_labels():
                    via = self._resolve(via)
                return replace(item, target=self._resolve(target), via=via)
            case Comparison(_, within) if within:
                return self._membership(self._scope.qualified(within))
            case syntax.Call(name, args) if self._scope.qualified(name).text in self._scope.lexicons:
                return syntax.Call(self._scope.qualified(name), self._resolve(args))
            case syntax.Is(_, Reference(name)) if (
                name.text.islower() and name.text not in self._scope.definitions
            ):
                raise self._unknown(name)
        return None

    def _membership(self, name: Name) -> Comparison:
        if name.text in self._scope.lexicons:
            return Comparison(within=name)
        if name.text not in self._scope.definitions:
            hint = suggest(
                name.text, [*self._scope.lexicons, *self._scope.definitions], "lexicons and classes"
            )
            raise RuleError(f"unknown lexicon or class '{name.text}'", name.place, hint)
        return Comparison(tuple(Template((text,), name.place) for text in self.members(name)))

    def _reference(self, reference: Reference) -> Test:
        name = reference.name
        if self._in_arrow and name.text in self._scope.relations and not reference.args:
            return Literal(name.text)
        qualified = self._scope.qualified(name)
        definition = self._scope.definitions.get(qualified.text)
        if definition and not reference.args and self._stays_a_word(name, definition):
            return Literal(name.text) if self._in_arrow else _label_test(name)
        if definition is None:
            if reference.args or self._looks_like_a_slip(name):
                raise self._unknown(name)
            return Literal(name.text) if self._in_arrow else _label_test(name)
        return self._expand(definition, replace(reference, name=qualified))

    def _stays_a_word(self, name: Name, definition: Definition) -> bool:
        if not self._scope.is_kept_from(definition.name, name):
            return False
        caution = f"{name.place}: '{name.text}' is a label or a word, not the name at {definition.name.place}"
        self._scope.cautions.append(f"{caution}; quote it, or define it yourself")
        return True

    def _expand(self, definition: Definition, reference: Reference) -> Test:
        name = reference.name
        if name.text in self._expanding:
            hint = "to follow a chain of nodes, use <+( ) or >+( )"
            raise RuleError(f"'{name.text}' is defined in terms of itself", name.place, hint)
        if len(reference.args) != len(definition.parameters):
            wanted = ", ".join(parameter.text for parameter in definition.parameters)
            raise RuleError(f"'{name.text}' takes {f'({wanted})' if wanted else 'no arguments'}", name.place)
        self._expansions += 1
        if self._expansions > _MAX_EXPANSIONS:
            raise RuleError(f"more than {_MAX_EXPANSIONS} named patterns expand inside one rule", name.place)
        if name.text not in self._scope.checked:
            self._scope.checked.add(name.text)
            check_slips(definition.test, self._scope, {name.text for name in definition.parameters})
        self._scope.used.add(name.text)
        body = self._instantiate(definition, reference)
        self._expanding.append(name.text)
        test = self._resolve(body)
        self._expanding.pop()
        return test

    def _instantiate(self, definition: Definition, reference: Reference) -> Test:
        """Put in the arguments. A parameter that the body uses as a node name takes a name."""
        number = self._expansions
        args = {
            parameter.text: arg for parameter, arg in zip(definition.parameters, reference.args, strict=True)
        }

        def node(name: Name) -> Name:
            if name.text not in args:
                return Name(f"{name.text}{LOCAL}{number}", name.place)
            arg = args[name.text]
            if isinstance(arg, syntax.Same) or (isinstance(arg, Reference) and not arg.args):
                return arg.name
            cause = f"the parameter '{name.text}' of '{definition.name.text}' takes the name of a node"
            raise RuleError(cause, reference.name.place)

        def change(item: object) -> object:
            match item:
                case syntax.Bind(name) | syntax.Same(name) | syntax.Capture(name):
                    return replace(item, name=node(name))
                case syntax.Attribute(name, _):
                    return replace(item, node=node(name))
                case Template(parts):
                    return replace(item, parts=values(parts))
                case syntax.Call(_, parts):
                    return replace(item, args=values(parts))
                case syntax.Fallback(parts):
                    return replace(item, values=values(parts))
                case Comparison(_, Name(text)) if text in args:
                    return replace(item, within=node(Name(text, reference.name.place)))
                case Reference(name, ()) if name.text in args:
                    arg = args[name.text]
                    return arg if self._only_names(arg) else self._resolve(arg)
                case Reference(name, inner) if inner:
                    return Reference(name, tuple(pass_on(name, at, arg) for at, arg in enumerate(inner)))
            return None

        def values(parts: tuple[Any, ...]) -> tuple[Any, ...]:
            return tuple(node(part) if isinstance(part, Name) else transform(part, change) for part in parts)

        def pass_on(callee: Name, position: int, arg: Test) -> Test:
            if isinstance(arg, Reference) and not arg.args and self._takes_node(callee, position):
                return syntax.Same(node(arg.name))
            return transform(arg, change)

        return transform(definition.test, change)

    @staticmethod
    def _only_names(test: Test) -> bool:
        return isinstance(test, Reference) and not test.args

    def _takes_node(self, pattern: Name, position: int, depth: int = 0) -> bool:
        definition = self._scope.definitions.get(self._scope.qualified(pattern).text)
        if (
            definition is None
            or position >= len(definition.parameters)
            or depth > len(self._scope.definitions)
        ):
            return False
        text, body = definition.parameters[position].text, definition.test
        if text in {name.text for name in syntax.node_names(body)}:
            return True
        return any(
            isinstance(arg, Reference)
            and arg.name.text == text
            and self._takes_node(call.name, at, depth + 1)
            for call in syntax.walk(body, Reference)
            for at, arg in enumerate(call.args)
        )

    def _looks_like_a_slip(self, name: Name) -> bool:
        """Whether a name is more likely a mistyped definition than a category or a word."""
        text, scope = name.text, self._scope
        if "_" in text.strip("_") and not self._in_arrow:
            return True
        if self._in_arrow:
            return False
        return any(not scope.is_kept_from(one.name, name) for one in similar_definitions(text, scope))

    def _unknown(self, name: Name) -> RuleError:
        hint = suggest(name.text, self._scope.definitions, "classes and patterns")
        stop = "" if hint.endswith("?") else "."
        hint = f'{hint}{stop} For a label or a word, write "{name.text}"'
        return RuleError(f"unknown class or pattern '{name.text}'", name.place, hint)


def similar_definitions(text: str, scope: Scope) -> list[Definition]:
    """Those of which a name may be a misspelling."""
    if len(text) < 5 or text.isupper():
        return []
    same_start = [known for known in scope.definitions if known[0] == text[0]]
    return [scope.definitions[known] for known in same_start if _is_close(text, known)]


@lru_cache(maxsize=20_000)
def _is_close(text: str, known: str) -> bool:
    return bool(get_close_matches(text, [known], cutoff=0.85))


def _label_test(name: Name) -> Test:
    """A bare name is a category or a word. It may also spell a category with function tags, or a wrapper."""

    def has(feature: str, value: str) -> Test:
        return syntax.Feature(Name(feature, name.place), Comparison((Template((value,), name.place),)))

    literal, label = Literal(name.text), split_label(name.text)
    if name.text in WRAPPERS and name.text != ROOT:
        return any_of(literal, all_of(Literal(ROOT), has("label", name.text)))
    if name.text.isupper() and (label.funcs or label.index):
        parts = [has("func", func) for func in label.funcs]
        if label.index:
            parts.append(has("index", label.index))
        return any_of(literal, all_of(Literal(label.cat), *parts))
    return literal

"""Rule text that is well formed, but would quietly mean something other than it seems to."""

from collections.abc import Collection
from typing import TypeVar

from convert.language import syntax
from convert.language.program import Scope
from convert.language.syntax import Attribute, Comparison, Name, Reference, Rule, Template, Test
from convert.model.errors import RuleError
from convert.model.nodes import ROOT

_Part = TypeVar("_Part")

_WILD = ("_", "__")
_MISTAKEN_FOR_MORPHOLOGY = ("cat", "edge", "func", "label", "lemma", "lower", "tag", "upos", "word")


def check_slips(item: Rule | Test, scope: Scope, parameters: Collection[str] = ()) -> None:
    """Look at a rule or a pattern as it was written. Quotes always say that the text is meant."""
    parts = list(syntax.walk(item, object))

    def of_kind(kind: type[_Part]) -> list[_Part]:
        return [part for part in parts if isinstance(part, kind)]

    bound = [bind.name for bind in of_kind(syntax.Bind)]
    for name in bound:
        if name.text in (*_WILD, ROOT):
            raise RuleError(f"'{name.text}' cannot name a node", name.place, "it has a meaning of its own")
    nodes = {name.text for name in bound}
    for reference in of_kind(Reference):
        if reference.name.text == "_":
            raise RuleError("'_' describes no node", reference.name.place, 'write __ for any, "_" for a word')
    only_nodes = nodes.difference(scope.definitions, parameters)
    for step in of_kind(syntax.Step):
        _check_target(step, only_nodes)
    for feature in of_kind(syntax.Feature):
        _check_feature(feature.name, feature.comparison, scope)
    for compare in of_kind(syntax.Compare):
        _check_condition(compare, nodes, scope)


def _bare(comparison: Comparison) -> list[Name]:
    """The options that were written without quotes."""
    templates = [one for one in comparison.options if isinstance(one, Template)]
    return [Name(one.constant, one.place) for one in templates if one.bare and one.constant]


def _check_target(step: syntax.Step, nodes: set[str]) -> None:
    """`A $ b`, where `A $ =b` is meant. A word may be named after itself, as in `IN=of < of`."""
    if isinstance(step.target, Reference) and step.target.name.text in nodes and step.operator != "<":
        name = step.target.name
        hint = f'write ={name.text} for that node, or "{name.text}" for a label or a word'
        raise RuleError(f"'{name.text}' is also the name of a node", name.place, hint)


def _check_feature(feature: Name, comparison: Comparison, scope: Scope) -> None:
    text = feature.text
    if text != text.lower() and text.lower() in _MISTAKEN_FOR_MORPHOLOGY:
        raise RuleError(f"'{text}' would be an entry of morph", feature.place, f"write {text.lower()}")
    if text == "empty" and comparison.constants() - {"yes"}:
        raise RuleError("'empty' is only filled or not", feature.place, "write [empty] or [!empty]")
    for option in _bare(comparison):
        value, place = option.text, option.place
        if value in _WILD:
            hint = f'test [{text}] for filled and [!{text}] for unfilled, or write "{value}"'
            raise RuleError(f"'{value}' would be plain text here", place, hint)
        if _names_a_list(option, scope):
            hint = f'write "{text} in {value}", or "{value}" in quotes for the text'
            raise RuleError(f"'=' does not look inside '{value}'", place, hint)


def _names_a_list(name: Name, scope: Scope) -> bool:
    """A name in lower case or in capitals alone may well be meant as a word or a label."""
    text = name.text
    defined = scope.lexicons.get(text) or scope.definitions.get(text)
    if defined is None or scope.is_kept_from(defined.name, name):
        return False
    return "_" in text or not (text.islower() or text.isupper())


def _check_condition(compare: syntax.Compare, nodes: set[str], scope: Scope) -> None:
    value, comparison = compare.value, compare.comparison
    if isinstance(value, Attribute):
        _check_feature(value.feature, comparison, scope)
        for name in _bare(comparison):
            if name.text in nodes - {value.node.text}:
                hint = f'write {name.text}.{value.feature.text}, or "{name.text}" for the text'
                raise RuleError(f"the node '{name.text}' would be plain text here", name.place, hint)
    elif isinstance(value, Name) and value.text in nodes:
        for name in _bare(comparison):
            wanted = f"={name.text}" if name.text in nodes else name.text
            hint = f'write "{value.text} is {wanted}", or compare a feature such as {value.text}.word'
            raise RuleError("'=' compares text, not nodes", name.place, hint)
    elif isinstance(value, Name) and value.text[0].isupper():
        hint = f'to test a node, write "NODE is {value.text}"'
        raise RuleError(f"'{value.text}' is plain text here, so it decides nothing", value.place, hint)

"""Patterns, conditions and values, written as in a rule file."""

import re

from convert.language import syntax
from convert.language.syntax import (
    LOCAL,
    And,
    Bind,
    Comparison,
    Feature,
    Not,
    Or,
    Step,
    Test,
    Value,
    conjuncts,
)

_BARE = re.compile(r"-?\w[\w'&-]*\$?")
_MAX_CHOICES = 8


def quoted(text: str) -> str:
    """A label or a word, in quotes if it needs them."""
    return text if _BARE.fullmatch(text) and "_" not in text else _string(text)


def _string(text: str) -> str:
    return '"' + re.sub(r'(["\\])', r"\\\1", text) + '"'


def is_constraint(test: Test) -> bool:
    """Whether a test is about other nodes, and so stands after the description."""
    match test:
        case Not(inner) | syntax.Optional(inner):
            return is_constraint(inner)
        case And(tests) | Or(tests):
            return bool(tests) and all(map(is_constraint, tests))
    return isinstance(test, Step)


def is_condition(test: Test) -> bool:
    match test:
        case Not(inner):
            return is_condition(inner)
        case And(tests) | Or(tests):
            return any(map(is_condition, tests))
    return isinstance(test, syntax.Is | syntax.Compare)


def spell(test: Test) -> str:
    """A pattern, a part of one or a condition. Long choices are cut short."""
    if is_condition(test):
        return _condition(test)
    return _constraint(test) if is_constraint(test) else _pattern(test)


def _pattern(test: Test) -> str:
    parts = conjuncts(test)
    features = [text for part in parts if (text := _feature(part))]
    rest = [part for part in parts if not (_feature(part) or is_constraint(part) or isinstance(part, Bind))]
    text = _description(rest[0]) if rest else "__"
    if features:
        text = f"({text})" if rest and isinstance(rest[0], Or | Not) else text
        text += f"[{', '.join(features)}]"
    text += "".join(f"={_name(part.name)}" for part in parts if isinstance(part, Bind))
    after = [f"== {_node(part)}" for part in rest[1:]]
    return " ".join([text, *after, *(_constraint(part) for part in parts if is_constraint(part))])


def _node(test: Test) -> str:
    text = _pattern(test)
    parts = conjuncts(test)
    described = [part for part in parts if not (_feature(part) or isinstance(part, Bind))]
    return f"({text})" if len(described) > 1 or any(map(is_constraint, parts)) else text


def _description(test: Test) -> str:
    match test:
        case syntax.Literal(text):
            return quoted(text)
        case syntax.Regex(source):
            return f"/{source[4:]}/i" if source.startswith("(?i)") else f"/{source}/"
        case syntax.Capture(name, regex, group):
            return (
                f"{_description(regex)}#{group}%{name.text.removeprefix(syntax.VARIABLE).partition(LOCAL)[0]}"
            )
        case syntax.Reference(name, args):
            return f"{name.text}({', '.join(map(_node, args))})" if args else name.text
        case syntax.Same(name):
            return f"={_name(name)}"
        case Not(inner):
            return f"!{_node(inner)}"
        case Or(tests):
            return _choice([_node(part) for part in tests if not spells_out(part, tests)])
    return f"({_pattern(test)})"


def spells_out(test: Test, choices: tuple[Test, ...]) -> str | None:
    """Resolving turns a name like NP-SBJ into a choice of that category, and of NP with that function tag.

    If the test is the second of those, this gives the name.
    """
    first = conjuncts(test)[0] if isinstance(test, And) and test.tests else None
    before = choices[choices.index(test) - 1]
    if isinstance(first, syntax.Literal) and isinstance(before, syntax.Literal):
        return before.text if before.text.startswith(f"{first.text}-") else None
    return None


def _choice(texts: list[str]) -> str:
    return " | ".join([*texts[: _MAX_CHOICES - 1], "..."] if len(texts) > _MAX_CHOICES else texts)


def _feature(test: Test) -> str | None:
    inner = test.test if isinstance(test, Not) else test
    if not isinstance(inner, Feature):
        return None
    if compared := _comparison(inner.comparison, inner is test):
        return inner.name.text + compared
    return inner.name.text if inner is test else f"!{inner.name.text}"


def _comparison(comparison: Comparison, holds: bool) -> str:
    if comparison.within:
        return f" {'in' if holds else 'not in'} {comparison.within.text}"
    if not comparison.options:
        return ""
    sign = "=" if holds else "!="
    return f" {sign} {_choice([_option(option) for option in comparison.options])}"


def _option(option: syntax.Template | syntax.Attribute | syntax.Regex) -> str:
    if isinstance(option, syntax.Regex):
        return _description(option)
    if isinstance(option, syntax.Template) and option.constant:
        return quoted(option.constant)
    return _value(option)


def _constraint(test: Test) -> str:
    match test:
        case Step(operator, target, _, None):
            return f"{operator} {_node(target)}"
        case Step(operator, target, _, via) if via:
            if operator in syntax.ARROWS:
                return f"{operator.replace('[]', f'[{_node(via)}]')} {_node(target)}"
            return f"{operator}({_pattern(via)}) {_node(target)}"
        case Not(inner) | syntax.Optional(inner):
            text = f"[{_constraint(inner)}]" if isinstance(inner, And) else _constraint(inner)
            return ("!" if isinstance(test, Not) else "?") + text
        case Or(tests):
            return f"[{' | '.join(map(_constraint, tests))}]"
    return " ".join(map(_constraint, conjuncts(test)))


def _condition(test: Test, nested: bool = False) -> str:
    holds = not isinstance(test, Not)
    match test.test if isinstance(test, Not) else test:
        case syntax.Is(node, inner):
            return f"{_name(node)} is {'' if holds else 'not '}{_node(inner)}"
        case syntax.Compare(value, comparison) if comparison != Comparison() or holds:
            return _value(value) + _comparison(comparison, holds)
    if isinstance(test, Not):
        return f"not {_condition(test.test, nested=True)}"
    assert isinstance(test, And | Or)
    text = f" {'and' if isinstance(test, And) else 'or'} ".join(_condition(part, True) for part in test.tests)
    return f"({text})" if nested else text


def _value(value: Value | syntax.Regex) -> str:
    match value:
        case syntax.Regex(source):
            return f"/{source}/"
        case syntax.Attribute(node, feature):
            return f"{_name(node)}.{feature.text}"
        case syntax.Template(parts):
            return _string(
                "".join(part if isinstance(part, str) else f"{{{_value(part)}}}" for part in parts)
            )
        case syntax.Call(name, args):
            return f"{name.text}({', '.join(map(_value, args))})"
        case syntax.Fallback(values):
            return " | ".join(map(_value, values))
    return _name(value)


def _name(name: syntax.Name) -> str:
    return name.text.partition(LOCAL)[0]

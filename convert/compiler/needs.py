"""What a sentence must hold for a pattern to match. Most rules are never tried on most nodes."""

from collections.abc import Iterable, Iterator
from typing import TypeAlias

from convert.compiler.analysis import Keys, categories
from convert.compiler.axes import goes_down
from convert.compiler.code import Context, Function, set_literal, tuple_literal
from convert.language import syntax
from convert.language.syntax import Comparison, Name, Or, Step, Test, conjuncts
from convert.model.labels import MARK

Anchor: TypeAlias = tuple[Keys, int]

_WORD_FEATURES = ("word", "lower")
_MARK_FEATURES = ("edge", "func")
_DOWNWARDS = {"-[]->": 1, "<-[]-": 0}
_MOST_ANCHORS = 3
_MOST_SPELT_OUT = 2


def keys_literal(keys: Keys | None) -> str:
    return "None" if keys is None else f"frozenset({set_literal(keys)})"


def needs(context: Context, test: Test) -> list[Keys]:
    """Sets of categories, labels and words. A sentence that lacks all of one set cannot match."""
    found = [keys] if (keys := categories(test)) is not None else []
    found += [] if context.graph else [keys for keys, _ in _marks(test)]
    for part in conjuncts(test):
        match part:
            case Step(operator, target, _, via):
                found += needs(context, target)
                if context.graph and via and operator in syntax.ARROWS and (keys := categories(via)):
                    found.append(keys)
            case syntax.Is(_, inner) | syntax.Not(syntax.Not(inner)):
                found += needs(context, inner)
            case Or(branches):
                found += _of_any([needs(context, branch) for branch in branches])
            case syntax.Feature(name, comparison) | syntax.Compare(syntax.Attribute(_, name), comparison):
                found += _words(context, name, comparison)
    return list(dict.fromkeys(found))


def _marks(test: Test) -> Iterator[Anchor]:
    """The edge labels and function tags that a node of a tree must have (0), or one of its children (1)."""
    for part in conjuncts(test):
        texts: Iterable[str] | None = None
        depth = 0
        if isinstance(part, Step) and part.via and part.operator in _DOWNWARDS:
            texts, depth = categories(part.via), _DOWNWARDS[part.operator]
        elif isinstance(part, syntax.Feature) and part.name.text in _MARK_FEATURES:
            texts = _constants(part.comparison)
        if texts:
            yield frozenset(MARK + text for text in texts), depth


def _constants(comparison: Comparison) -> set[str] | None:
    """The texts, if a value must be one of them."""
    texts = comparison.constants()
    return texts if len(texts) == len(comparison.options) and "" not in texts else None


def _of_any(branches: list[list[Keys]]) -> list[Keys]:
    """What a choice needs: the first need of some branch, and the last."""
    return [frozenset().union(*(one[at] for one in branches)) for at in (0, -1)] if all(branches) else []


def _words(context: Context, feature: Name, comparison: Comparison) -> list[Keys]:
    if feature.text not in _WORD_FEATURES:
        return []
    rows = context.scope.lexicons[comparison.within.text].rows if comparison.within else ()
    texts = _constants(comparison) or {row[0] for row in rows}
    return [frozenset(text.lower() for text in texts)] if texts else []


def guard(context: Context, patterns: tuple[Test, ...], where: Test | None) -> str:
    """A function that tells from the keys in a sentence whether one of the patterns can match."""

    def present(keys: Keys) -> str:
        if 0 < len(keys) <= _MOST_SPELT_OUT:
            return f"({' or '.join(f'{key!r} in p' for key in sorted(keys))})"
        return f"not p.isdisjoint({context.module.constant(keys_literal(keys))})"

    def holds(pattern: Test) -> str:
        wanted = needs(context, pattern) + (needs(context, where) if where else [])
        wanted.reverse()  # the first node is seldom what is missing
        return " and ".join(map(present, sorted(wanted, key=len))) or "True"

    function = Function("p")
    function.add(f"return {' or '.join(dict.fromkeys(map(holds, patterns)))}")
    return context.module.define(function)


def _below(test: Test, depth: int) -> list[Anchor]:
    """Categories, marks or words that must stand at a known depth below the first node of a tree pattern."""
    found = [(keys, depth + down) for keys, down in _marks(test)]
    found += [(keys, depth)] if (keys := categories(test)) is not None else []
    for part in conjuncts(test):
        if isinstance(part, Step) and (down := goes_down(part)) is not None:
            if depth or down > 0 or part.operator == "==":
                found += _below(part.target, depth + down)
        elif isinstance(part, syntax.Not) and isinstance(part.test, syntax.Not):
            found += _below(part.test.test, depth)
        elif isinstance(part, Or):
            branches = [_below(branch, depth) for branch in part.tests]
            for level in (depth, depth + 1):
                at_level = [[keys for keys, at in branch if at == level] for branch in branches]
                found += [(keys, level) for keys in _of_any(at_level)]
    return list(dict.fromkeys(found))


def family(pattern: Test) -> str:
    """Code for the sets of categories from each of which the first node must have a child."""
    children = [keys for keys, depth in _below(pattern, 0) if depth == 1]
    return tuple_literal(keys_literal(keys) for keys in children if MARK not in "".join(keys))


def anchors(pattern: Test, graph: bool) -> str:
    """Code for the ways to find the nodes at which a pattern can match, without trying all."""
    if graph:
        steps = [
            part for part in conjuncts(pattern) if isinstance(part, Step) and part.operator in _DOWNWARDS
        ]
        found = [
            (keys, _DOWNWARDS[step.operator]) for step in steps if step.via and (keys := categories(step.via))
        ]
    else:
        found = _below(pattern, 0)
    fewest_first = sorted(found, key=lambda anchor: len(anchor[0]))[:_MOST_ANCHORS]
    return tuple_literal(f"({keys_literal(keys)}, {way})" for keys, way in fewest_first)

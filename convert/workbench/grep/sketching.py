"""Telling that a pattern's matches can be counted in a tree that lacks most of its words."""

from convert.language import syntax
from convert.language.syntax import Test

_FAMILY_OPERATORS = frozenset(
    {"<", ">", "<<", ">>", "<:", ">:", "<1", ">1", "<-1", ">-1", "$", "$+", "$-", "$++", "$--"}
)
"""They follow only parents and children, and never pass through a word or a tag to reach another node."""


def names_to_sketch(pattern: Test) -> frozenset[str]:
    """The categories and words of a pattern that can match no other node. Nothing, for any other pattern."""
    if not (_is_named(pattern) and _is_plain(pattern)):
        return frozenset()
    names = frozenset(literal.text for literal in syntax.walk(pattern, syntax.Literal))
    return names if all(names) else frozenset()


def _is_named(test: Test) -> bool:
    """Whether it holds only of a node that has one of its names."""
    match test:
        case syntax.And(tests):
            return any(map(_is_named, tests))
        case syntax.Or(tests):
            return all(map(_is_named, tests))
    return isinstance(test, syntax.Literal)


def _is_plain(test: Test) -> bool:
    match test:
        case syntax.And(tests) | syntax.Or(tests):
            return all(map(_is_plain, tests))
        case syntax.Not(inner):
            return _is_plain(inner)
        case syntax.Step(_, target, via=None):
            return test.relation in _FAMILY_OPERATORS and _is_named(target) and _is_plain(target)
    return isinstance(test, syntax.Literal)

"""The nodes at which a pattern can match, found without trying all."""

from collections.abc import Mapping
from typing import NamedTuple

from convert.compiler import analysis
from convert.compiler.analysis import Keys, categories
from convert.compiler.axes import goes_down
from convert.compiler.code import Context, keys_literal, tuple_literal
from convert.compiler.shortcuts import needs
from convert.compiler.shortcuts.needs import DOWNWARDS, Anchor
from convert.language import syntax
from convert.language.syntax import Or, Step, Test, conjuncts
from convert.model.labels import EDGE_MARK, FUNCTION_MARK


class Candidates(NamedTuple):
    nodes: str
    """Code that may use the run `s`."""
    needs: list[int]
    start: int | None = None
    """As in a `Finder`."""
    is_sorted: bool = False
    """Whether the nodes come in the order of matches."""
    have_category: bool = False
    """Whether all are sure to have a category that the pattern allows."""


def candidates(context: Context, pattern: Test, where: Test | None) -> Candidates:
    if context.graph:
        return _in_graph(context, pattern, where)
    return _in_tree(context, pattern, where)


def _in_graph(context: Context, pattern: Test, where: Test | None) -> Candidates:
    """The words at one end of the relations with some labels, or else the words with some tags."""
    needed = needs.numbers(context, pattern, where)
    tags = context.module.constant(keys_literal(categories(pattern)))
    if arrows := _arrows(context, pattern):
        labels, from_head = min(arrows, key=lambda arrow: len(arrow.keys))
        ends = f"s.ends({context.module.constant(keys_literal(labels))}, {bool(from_head)}, {tags})"
        return Candidates(ends, needed, have_category=True)
    if analysis.names_root(pattern):
        return Candidates(f"(s.root, *s.tagged({tags}))", needed)
    return Candidates(f"s.tagged({tags})", needed, is_sorted=True, have_category=True)


def _arrows(context: Context, pattern: Test) -> list[Anchor]:
    steps = [part for part in conjuncts(pattern) if isinstance(part, Step) and part.operator in DOWNWARDS]
    return [
        Anchor(labels, DOWNWARDS[step.operator])
        for step in steps
        if step.via and (labels := needs.labels(context, step.via))
    ]


def _in_tree(context: Context, pattern: Test, where: Test | None) -> Candidates:
    """The nodes with the right category and children, or else those at or above a mark."""
    anchors = _below(pattern, 0, _said_elsewhere(pattern, where))
    marks = [anchor for anchor in anchors if _is_all_marks(anchor) and anchor.depth >= 0]
    own, children = categories(pattern), _children(anchors, but=(EDGE_MARK, FUNCTION_MARK))
    if marks and own is None:
        keys, depth = min(marks, key=lambda anchor: len(anchor.keys))
        nodes = f"s.marked({context.module.constant(keys_literal(keys))}, {depth})"
        return Candidates(nodes, needs.numbers(context, pattern, where))
    if own is None and not children:
        return Candidates("s.tree.nodes()", needs.numbers(context, pattern, where))
    number = context.module.listed("STARTS", f"Start({keys_literal(own)}, {_family_literal(children)})")
    assured = children if own is None else [own, *children]
    needed = needs.numbers(context, pattern, where, assured)
    return Candidates(f"s.starting({number})", needed, number, have_category=True)


def _is_all_marks(anchor: Anchor) -> bool:
    return all(key.startswith((EDGE_MARK, FUNCTION_MARK)) for key in anchor.keys)


def _said_elsewhere(pattern: Test, where: Test | None) -> dict[str, list[Test]]:
    """What a second pattern or the condition demands of each named node."""
    said: dict[str, list[Test]] = {}
    for part in conjuncts(pattern):
        if isinstance(part, Step) and part.operator == syntax.ANYWHERE:
            for inner in conjuncts(part.target):
                if isinstance(inner, syntax.Same):
                    said.setdefault(inner.name.text, []).append(part.target)
    for part in conjuncts(where or syntax.ANY):
        if isinstance(part, syntax.Is):
            said.setdefault(part.node.text, []).append(part.test)
    return said


def _below(test: Test, depth: int, said: Mapping[str, list[Test]]) -> list[Anchor]:
    """Categories, marks or words that must stand at a known depth below the first node of a tree pattern."""
    found = [Anchor(keys, depth + down) for keys, down in needs.marks(test)]
    if (own := categories(test)) is not None:
        found.append(Anchor(own, depth))
    for part in conjuncts(test):
        match part:
            case Step() if (down := goes_down(part)) is not None:
                if depth or down > 0 or part.operator == "==":
                    found += _below(part.target, depth + down, said)
            case syntax.Not(syntax.Not(inner)):
                found += _below(inner, depth, {})
            case syntax.Bind(name):
                for demand in said.get(name.text, ()):
                    found += _below(demand, depth, {})
            case Or(tests):
                branches = [_below(branch, depth, said) for branch in tests]
                for level in (depth, depth + 1):
                    at_level = [[keys for keys, at in branch if at == level] for branch in branches]
                    found += [Anchor(keys, level) for keys in needs.of_any(at_level)]
    return list(dict.fromkeys(found))


def _children(anchors: list[Anchor], but: tuple[str, ...]) -> list[Keys]:
    return [anchor.keys for anchor in anchors if anchor.depth == 1 and not anchor.has_marks(*but)]


def _family_literal(children: list[Keys]) -> str:
    return tuple_literal(sorted(map(keys_literal, children)))


def family(pattern: Test) -> str:
    """Code for the sets of categories and edge labels from each of which the first node must have a child."""
    return _family_literal(_children(_below(pattern, 0, {}), but=(FUNCTION_MARK,)))

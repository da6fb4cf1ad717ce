"""Choosing head children, from the bottom up."""

from __future__ import annotations

from typing import TYPE_CHECKING

from convert.engine.compiled import Chooser, CompiledRule
from convert.model.graph import Origin
from convert.model.tree import ROOT, Node, Word, by_start

if TYPE_CHECKING:
    from convert.engine.tree_run import TreeRun

PENDING = Word("")
"""Stands for the head word of a phrase while it is being chosen. It has no form and leads nowhere."""
PENDING.empty = True

_DEFAULT = "default"
_EVERY = "__"


class HeadChoosers(dict[str, tuple[tuple[Chooser, Origin | None], ...]]):
    """For each category, what to try in turn: head rules, its entry in the table, the entry for all."""

    def __init__(self, rules: list[CompiledRule], table: dict[str, Chooser]) -> None:
        self.rules = rules
        self.table = table

    def __missing__(self, cat: str) -> tuple[tuple[Chooser, Origin | None], ...]:
        found: list[tuple[Chooser, Origin | None]] = [
            (chooser, rule.origin)
            for rule in self.rules
            for chooser, categories in rule.choosers
            if categories is None or cat in categories
        ]
        found += [(self.table[key], None) for key in (cat, _EVERY) if key in self.table]
        self[cat] = tuple(found)
        return self[cat]


def choose_heads(run: TreeRun, nodes: list[Node], final: bool) -> None:
    """Give a head to each of the nodes that has none. Parents come before their children in `nodes`."""
    choosers = run.pipeline.head_choosers
    has_empties = len(run.tree.terminals) > len(run.tree.words)
    for node in reversed(nodes):
        if node.lex is not None:
            continue
        kids = node.kids
        head: Node | list[Node] | None
        if len(kids) == 1:
            head = kids[0]
        else:
            node.lex = PENDING
            if has_empties and not node.empty:
                kids = [kid for kid in kids if not kid.empty]
            for choose, origin in choosers[node.cat]:
                if (head := choose(run, node, kids)) is not None:
                    if origin:
                        head = _checked(run, node, head, origin)
                    break
            else:
                head = _default(run, node, kids, final)
            if isinstance(head, list):
                _set_heads(node, head)
                continue
        node.head = head
        node.lex = head.lex
        if head.lexes:
            node.lexes = head.lexes


def _checked(run: TreeRun, node: Node, chosen: Node | list[Node], origin: Origin) -> list[Node]:
    """A head rule may choose any node below the phrase."""
    heads = chosen if isinstance(chosen, list) else [chosen]
    if any(_child_above(node, head) is None for head in heads):
        raise run.error(f"chooses a head that is not below its {node.cat}", origin)
    if run.observer:
        run.observer.matched(origin, [(node, *heads)], run.tree)
    return sorted(set(heads), key=by_start)


def _child_above(node: Node, below: Node | None) -> Node | None:
    while below and below.parent is not node:
        below = below.parent
    return below


def _set_heads(node: Node, heads: list[Node]) -> None:
    children = list(dict.fromkeys(filter(None, [_child_above(node, head) for head in heads])))
    words = list(dict.fromkeys(word for head in heads for word in head.lexes or (head.lex,) if word))
    node.head, node.lex = children[0], words[0]
    if len(children) > 1:
        node.heads = children
    if len(words) > 1:
        node.lexes = words


def _default(run: TreeRun, node: Node, kids: list[Node], final: bool) -> Node | list[Node]:
    table = run.pipeline.head_choosers.table
    if final and len(kids) > 1 and not node.empty:
        if run.observer:
            run.observer.head_defaulted(node)
        if node.cat not in table and node.cat != ROOT:
            run.pipeline.warnings[f"no head rule for '{node.cat}', so the default was used"] += 1
    return (_DEFAULT in table and table[_DEFAULT](run, node, kids)) or kids[0]

"""Attaching children in a tree scheme: each child meets only the rules for its category and its parent's."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

from convert.engine.compiled import Attacher
from convert.model.tree import Node

Functions: TypeAlias = tuple[Callable[[Any, Node, Node], bool | None], ...]


class _ByChild(NamedTuple):
    named: dict[str, Functions]
    others: Functions


def _by_child(attachers: list[Attacher]) -> _ByChild:
    def functions(cat: str | None) -> Functions:
        return tuple(one.attach for one in attachers if one.children is None or cat in one.children)

    cats = {cat for attacher in attachers for cat in attacher.children or ()}
    return _ByChild({cat: functions(cat) for cat in cats}, functions(None))


class Attachers(dict[str, tuple[_ByChild, _ByChild | None]]):
    """For each parent category, the rules for its other children and those for its head child."""

    def __init__(self, attachers: list[Attacher]) -> None:
        self._attachers = attachers

    def __bool__(self) -> bool:
        return bool(self._attachers)

    def __missing__(self, cat: str) -> tuple[_ByChild, _ByChild | None]:
        fitting = [one for one in self._attachers if one.parents is None or cat in one.parents]
        for_head = [one for one in fitting if not one.to_parent]
        self[cat] = _by_child(fitting), _by_child(for_head) if for_head else None
        return self[cat]

    def attach_children(self, run: object, nodes: list[Node]) -> None:
        for node in nodes:
            for_others, for_head = self[node.cat]
            kids = node.kids
            if len(kids) > 1:
                named, others = for_others
                lex = node.lex
                for kid in kids:
                    if kid.lex is not lex or kid.lexes:
                        for attach in named.get(kid.cat, others):
                            if attach(run, node, kid):
                                break
                    elif for_head:
                        _attach(run, node, kid, for_head)
            elif for_head:
                _attach(run, node, kids[0], for_head)


def _attach(run: object, node: Node, kid: Node, rules: _ByChild) -> None:
    for attach in rules.named.get(kid.cat, rules.others):
        if attach(run, node, kid):
            break

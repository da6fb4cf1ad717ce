"""The loops over all nodes or words of a sentence. They stand apart from its class, to be compiled."""

from collections.abc import Callable, Iterable
from typing import Any

from convert.model.nodes import Node, Relation, Word, sort_by_start


def in_order(top: Node) -> list[Node]:
    """A node and all below it but the words, parents first and from left to right."""
    order = []
    stack = [top]
    while stack:
        node = stack.pop()
        order.append(node)
        kids = node.kids
        if kids and kids[0].kids:
            stack += kids[::-1]
    return order


def reachable(
    start: Node, step: Callable[[Any], Iterable[Node]], through: Callable[[Node], object] | None = None
) -> Iterable[Node]:
    """The nodes one or more steps away, nearest first, where the nodes on the way pass a test."""
    found = list(dict.fromkeys(step(start)))
    seen = set(found)
    for node in found:
        if through is None or through(node):
            for further in step(node):
                if further not in seen:
                    seen.add(further)
                    found.append(further)
    return found


def measure(node: Node) -> None:
    """Bring a node's child order, span and `empty` flag in line with its children."""
    kids = node.kids
    sort_by_start(kids)
    node.start = kids[0].start
    end, empty = 0, True
    for kid in kids:
        if kid.end > end:
            end = kid.end
        if empty and not kid.empty:
            empty = False
    node.end = end
    node.empty = empty


def untie_tree(terminals: list[Word]) -> None:
    for word in terminals:
        word.lex = None
        node: Node | None = word
        while node is not None:
            parent = node.parent
            node.parent = None
            node = parent


def untie_graph(words: list[Word], relations: list[Relation]) -> None:
    none: list[Relation] = []
    for word in words:
        word.lex, word.ins, word.outs = None, none, none
    for relation in relations:
        relation.nodes = ()

"""Moving about a tree. Where there are several nodes, the nearest comes first."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence

from convert.engine.tree.run import TreeRun
from convert.model.nodes import Node, by_start

WIDE = 40
"""From so many children on, one is found faster by its first word than by looking at each."""


def child(node: Node, number: int) -> Node | None:
    kids = node.kids
    return kids[number] if -len(kids) <= number < len(kids) else None


def parent_of(node: Node, number: int) -> Node | None:
    """The parent, if the node is its child of that number."""
    parent = node.parent
    return parent if parent and child(parent, number) is node else None


def parent_of_only(node: Node) -> Node | None:
    parent = node.parent
    return parent if parent and len(parent.kids) == 1 else None


def ancestors(node: Node) -> list[Node]:
    found = []
    while node.parent:
        node = node.parent
        found.append(node)
    return found


def leaves(node: Node) -> list[Node]:
    """The words below, empty ones too, in sentence order."""
    return sorted((below for below in node.descendants() if not below.kids), key=by_start)


def text(node: Node) -> str:
    return " ".join([word.form for word in node.words()])


def leaf(node: Node, number: int) -> Node | None:
    found = leaves(node)
    return found[number] if -len(found) <= number < len(found) else None


def edge_below(node: Node, side: int) -> Iterator[Node]:
    while node.kids:
        node = node.kids[side]
        yield node


def edge_above(node: Node, side: int) -> Iterator[Node]:
    while node.parent and node.parent.kids[side] is node:
        node = node.parent
        yield node


def only_below(node: Node) -> Iterator[Node]:
    while len(node.kids) == 1:
        node = node.kids[0]
        yield node


def only_above(node: Node) -> Iterator[Node]:
    while node.parent and len(node.parent.kids) == 1:
        node = node.parent
        yield node


def sisters(node: Node) -> Sequence[Node]:
    if node.parent is None:
        return ()
    kids = node.parent.kids.copy()
    del kids[place_among(kids, node)]
    return kids


def place_among(kids: list[Node], node: Node) -> int:
    """`kids.index(node)`, without a search through all the children of a wide phrase."""
    return kids.index(node) if len(kids) < WIDE else bisect_left(kids, node.start, key=by_start)


def next_sister(node: Node) -> Node | None:
    parent = node.parent
    if parent is None or (kids := parent.kids)[-1] is node:
        return None
    return kids[place_among(kids, node) + 1]


def previous_sister(node: Node) -> Node | None:
    parent = node.parent
    if parent is None or (kids := parent.kids)[0] is node:
        return None
    return kids[place_among(kids, node) - 1]


def later_sisters(node: Node) -> Iterable[Node]:
    parent = node.parent
    if parent is None or (kids := parent.kids)[-1] is node:
        return ()
    return kids[place_among(kids, node) + 1 :]


def earlier_sisters(node: Node) -> Iterable[Node]:
    parent = node.parent
    if parent is None or (kids := parent.kids)[0] is node:
        return ()
    return kids[place_among(kids, node) - 1 :: -1]


def _starting_at(word: Node) -> list[Node]:
    """A word and the nodes whose first word it is, highest first. Nothing if it was pruned."""
    found = [word] if word.parent else []
    node = word.parent
    while node and node.start == word.start:
        found.append(node)
        node = node.parent
    return found[::-1]


def _ending_at(word: Node) -> list[Node]:
    found = [word] if word.parent else []
    node = word.parent
    while node and node.end == word.end:
        found.append(node)
        node = node.parent
    return found[::-1]


def next_nodes(run: TreeRun, node: Node) -> Sequence[Node]:
    terminals = run.tree.terminals
    for at in range(node.end, len(terminals)):
        if terminals[at].parent:
            return _starting_at(terminals[at])
    return ()


def previous_nodes(run: TreeRun, node: Node) -> Sequence[Node]:
    terminals = run.tree.terminals
    for at in range(node.start - 1, -1, -1):
        if terminals[at].parent:
            return _ending_at(terminals[at])
    return ()


def left_edge_of_previous(run: TreeRun, node: Node) -> Sequence[Node]:
    """The highest node that ends just before this one, and the nodes that it starts with."""
    previous = previous_nodes(run, node)
    if not previous:
        return ()
    return [previous[0], *edge_below(previous[0], 0)]


def later_nodes(run: TreeRun, node: Node) -> Iterator[Node]:
    for word in run.tree.terminals[node.end :]:
        yield from _starting_at(word)


def earlier_nodes(run: TreeRun, node: Node) -> Iterator[Node]:
    for word in reversed(run.tree.terminals[: node.start]):
        yield from _ending_at(word)


def head_children(run: TreeRun, node: Node) -> Sequence[Node]:
    if node.head:
        return node.heads or (node.head,)
    kids = node.kids
    if len(kids) < 2:
        return kids
    if node.lex is None:
        run.lex(node)
    return node.heads or ((node.head,) if node.head else ())


def headed(run: TreeRun, node: Node) -> Node | None:
    """The parent, if the node is a head child of it."""
    parent = node.parent
    return parent if parent and node in head_children(run, parent) else None


def heads_below(run: TreeRun, node: Node) -> list[Node]:
    found = list(head_children(run, node))
    for head in found:
        found += head_children(run, head)
    return found


def heads_above(run: TreeRun, node: Node) -> Iterator[Node]:
    above = headed(run, node)
    while above:
        yield above
        above = headed(run, above)

"""Writing a tree in brackets, on one line."""

import re
from bisect import insort

from convert.formats.base import place_of
from convert.formats.trees.assembling import UNSET
from convert.formats.trees.traces import EMPTY_TAG
from convert.model.errors import DataError
from convert.model.nodes import Node, Word, by_start
from convert.model.tree import Tree

_FIELD = re.compile(r"\S+", re.ASCII)


def escaped(word: str) -> str:
    return word.replace("(", "-LRB-").replace(")", "-RRB-")


def write_line(tree: Tree, *, numbered: bool) -> str:
    """Branches may cross only if the words are `numbered`."""
    root = tree.root
    if not root.kids:
        return f"({root.label} ())\n" if root.label else "(())\n"
    if numbered:
        children, numbers = {}, _numbers(root)
    else:
        children, numbers = _with_loose_nodes_inside(root), {}
    parts = []
    reached = 0
    shows_root = tree.wrapped or len(root.kids) > 1
    stack: list[Node | None] = [root if shows_root else root.kids[0]]
    while stack:
        node = stack.pop()
        if node is None:
            parts.append(")")
            continue
        if isinstance(node, Word):
            if 0 < node.position < reached and not numbered:
                cause = f"brackets cannot hold the crossing branch at '{node.form}' (word {node.position})"
                raise DataError(cause, place_of(tree), "write --to export or --to discbracket")
            reached = node.position or reached
            text = escaped(node.form)
            parts.append(f" {numbers[node]}={text}" if numbered else f" {text}")
        else:
            text = _label(node)
            parts.append(f" ({text}")
            stack += [None, *reversed(children.get(node, node.kids))]
        if (text or not node.kids) and not _FIELD.fullmatch(text):
            raise DataError(f"brackets cannot hold '{text}', which is empty or has a space", place_of(tree))
    return "".join(parts).removeprefix(" ") + "\n"


def _label(node: Node) -> str:
    label = EMPTY_TAG if node.empty and node.is_tag else node.label
    if node.edge:
        label = f"{label}:{node.edge}"
    return label.replace("(", "LBR").replace(")", "RBR")


def _numbers(root: Node) -> dict[Node, int]:
    """The leaves from 0, empty elements included."""
    leaves = sorted((node for node in root.descendants() if isinstance(node, Word)), key=by_start)
    return {leaf: number for number, leaf in enumerate(leaves)}


def _with_loose_nodes_inside(root: Node) -> dict[Node, list[Node]]:
    """Other children for some phrases: a loose node goes into the lowest phrase that it interrupts."""
    children: dict[Node, list[Node]] = {root: []}
    around: list[Node] = []
    for node in root.kids:
        while around and around[-1].end <= node.start:
            around.pop()
        host = root
        below = around[-1] if around and node.edge == UNSET else None
        while below:
            host = below
            below = next((kid for kid in host.kids if kid.start < node.start < kid.end), None)
        insort(children.setdefault(host, host.kids.copy()), node, key=by_start)
        around.append(node)
    return children

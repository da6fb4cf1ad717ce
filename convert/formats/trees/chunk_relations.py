"""Relations between the nodes of a tree, as EASy and PASSAGE have them beside their chunks.

A relation may have three roles, so it is a node of its own: an empty phrase after the last word. Its
category is the relation's type, its function tags are the constants, and it has a link for each role.
"""

from collections.abc import Sequence

from convert.formats.trees.assembling import Assembly
from convert.formats.trees.traces import EMPTY_TAG
from convert.model.nodes import Node
from convert.model.tree import Tree

EDGE = "relation"
"""The edge label that tells such a node from a chunk."""


def add_relation(assembly: Assembly, at: int, type: str, constants: Sequence[str]) -> Node:
    """Add a relation without roles. All words must have been added."""
    node = assembly.add_phrase("", at, type)
    node.label, node.funcs, node.edge = "=".join((type, *constants)), tuple(constants), EDGE
    assembly.attach(assembly.add_word("", at, "*", EMPTY_TAG, None, None), node, at)
    return node


def relations_of(tree: Tree) -> list[Node]:
    return [node for node in tree.root.kids if node.empty and node.edge == EDGE]


def chunks_of(tree: Tree) -> list[Node]:
    return [node for node in tree.nodes()[1:] if not (node.empty or node.is_tag)]

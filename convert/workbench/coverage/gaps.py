"""The places in one sentence that no rule handled, or that fell to a default."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from convert.model.graph import Graph
from convert.model.nodes import Node, Origin, Relation, Value, Word
from convert.model.scheme import Scheme
from convert.model.tree import Tree
from convert.scoring.parameters import tokens
from convert.workbench.showing import HEAD_MARK, head_children, show_label

SOME_HEAD = "\0"
"""Stands for the head child, whatever its category: one missing rule should be one kind of gap."""


class Link(NamedTuple):
    """A relation as it was at one moment."""

    words: tuple[Word, ...]
    dependent: object
    origin: Origin | None

    @property
    def is_default(self) -> bool:
        return bool(self.origin and self.origin.default)


def links(graph: Graph) -> list[Link]:
    return [
        Link(tuple(value for value in one.args if isinstance(value, Word)), one.dependent, one.origin)
        for one in graph.relations
    ]


class Gap(NamedTuple):
    child: Node
    default: Origin | None
    """The default rule that took it, if any did."""


def is_punctuation(word: Word) -> bool:
    return tokens().is_punctuation(word) or _is_signs_alone(word.form)


@lru_cache(maxsize=20_000)
def _is_signs_alone(form: str) -> bool:
    return not any(map(str.isalnum, tokens().unescape(form)))


def unattached(tree: Tree, found: list[Link]) -> Iterator[Gap]:
    """In a tree scheme: for each word without a head from a proper rule, the highest phrase that it heads."""
    by_word = {link.dependent: link for link in found}
    proper = {link.dependent for link in found if not link.is_default}
    for word in tree.words:
        if word not in proper and (node := word.parent):
            while node.parent and node.parent.parent and word in (node.parent.lexes or (node.parent.lex,)):
                node = node.parent
            link = by_word.get(word)
            yield Gap(node, link.origin if link else None)


def unrelated(tree: Tree, found: list[Link]) -> Iterator[Gap]:
    """In a graph scheme: each child that no proper rule relates to anything outside it.

    Punctuation is passed over. A head child counts only where nothing else explains its lack of relations.
    """
    joined: dict[Node, Origin | None] = {}
    for link in sorted(found, key=lambda link: link.is_default):
        chains = [set(_ancestors(word)) for word in link.words]
        if not chains:
            continue
        for node in set.union(*chains) - set.intersection(*chains):
            joined.setdefault(node, link.origin if link.is_default else None)
    for node in tree.nodes():
        if len(node.kids) < 2:
            continue
        heads = head_children(node)
        loose = [kid for kid in node.kids if joined.get(kid, True) and _has_content(kid)]
        others = [kid for kid in loose if kid not in heads]
        has_sisters = any(_has_content(kid) for kid in node.kids if kid not in loose)
        if has_sisters and not others:
            others = loose
        for kid in others:
            yield Gap(kid, joined.get(kid))


def _ancestors(node: Node) -> Iterator[Node]:
    while node.parent:
        yield (node := node.parent)


def _has_content(node: Node) -> bool:
    return not all(map(is_punctuation, node.words()))


def local_tree(parent: Node, marked: Node | None, whole: bool) -> str:
    """A phrase and its children, with one in brackets. Unless `whole`, only that one and `SOME_HEAD`."""

    def label(node: Node) -> str:
        if whole:
            return show_label(node)
        if node.edge and node is not parent:
            return f"{node.cat}:{node.edge}"
        return node.cat

    heads = head_children(parent) if len(parent.kids) > 1 else ()
    parts = []
    for kid in parent.kids:
        text = label(kid)
        if kid in heads:
            text += HEAD_MARK
        if kid is marked:
            parts.append(f"[{text}]")
        elif whole or not marked:
            parts.append(text)
        elif kid is parent.head:
            parts.append(SOME_HEAD + HEAD_MARK)
    return f"{label(parent)} -> {' '.join(parts)}"


def arc_kind(relation: Relation) -> str:
    """A relation between the tags of its words, as a pattern would have it."""
    return f"{_tag(relation.head)} -[{relation.label}]-> {_tag(relation.dependent)}"


def _tag(end: Value) -> str:
    if isinstance(end, Word):
        return end.tag or end.upos or "__"
    return end or "_"


def is_foreign(relation: Relation, scheme: Scheme | None) -> bool:
    """Whether a relation is one that the output's scheme does not have."""
    return bool(scheme and scheme.relations and not scheme.find(relation.label))

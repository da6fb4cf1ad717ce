"""The trees of ExportXML, the format of TüBa-D/Z. Its dependency attributes are not read here."""

import re
from collections.abc import Iterable, Iterator

from convert.formats.base import Note, Reader, Record, Stray
from convert.formats.trees.assembling import UNSET, Assembly
from convert.formats.trees.xml.cutting import Names, cut
from convert.formats.trees.xml.elements import Element, has_element, name_of, required
from convert.formats.trees.xml.interrupted import open_whole_sentence
from convert.model.nodes import Node
from convert.model.scheme import Scheme
from convert.model.tree import Tree

_WORD = re.compile(r"<word\s[^<>]*\b(?:form|func)\s*=")
NAMES = Names("exportxml", sentence="sentence", word="word", may_follow=("word", "node"))


def detect(start: str) -> bool:
    return has_element(start, "exml-doc") or (has_element(start, "sentence") and bool(_WORD.search(start)))


def split(blocks: Iterable[str], file: str, note: Note) -> Iterator[Record | Stray]:
    """The `<sentence>` elements."""
    return cut(blocks, file, NAMES)


def add_word(element: Element, assembly: Assembly) -> Node:
    """Add a `<word>`, and give its tag node."""
    form, tag = required(element, "form", assembly), required(element, "pos", assembly)
    get = element.attributes.get
    return assembly.add_word(name_of(element), element.at, form, tag, get("lemma"), get("morph"))


def parse(record: Record, scheme: Scheme | None = None) -> Tree:
    """The tree in a record."""
    elements, assembly = open_whole_sentence(record)
    nodes: dict[int, Node] = {}
    around: dict[int, Node] = {}
    members: dict[int, list[Node]] = {}
    for number, element in enumerate(elements):
        if element.name == "word":
            nodes[number] = add_word(element, assembly)
        elif element.name == "node":
            label = required(element, "cat", assembly)
            nodes[number] = assembly.add_phrase(name_of(element), element.at, label)
        elif element.name == "ne":
            members[number] = []
        elif element.name not in ("sentence", "secEdge") and "form" in element.attributes:
            raise assembly.error(f"<{element.name}> has a form, but is not a <word>", element.at)
        if outer := nodes.get(element.outer) or around.get(element.outer):
            around[number] = outer
    # Nesting cannot show crossing branches or loose punctuation, so it counts only if no parent is named.
    by_nesting = not any("parent" in elements[number].attributes for number in nodes)
    for number, node in nodes.items():
        element = elements[number]
        node.edge = element.attributes.get("func") or UNSET
        if parent := element.attributes.get("parent"):
            assembly.attach(node, assembly.find(parent, element.at, "the attribute 'parent'"), element.at)
        elif number in around and (by_nesting or node.edge != UNSET):
            assembly.attach(node, around[number], element.at)
    for number, element in enumerate(elements):
        if element.name == "secEdge":
            if number not in around:
                raise assembly.error("<secEdge> stands outside any node", element.at)
            label, target = required(element, "cat", assembly), required(element, "parent", assembly)
            assembly.link(around[number], label, target, element.at)
    tree = assembly.finish()
    for number, element in reversed(list(enumerate(elements))):
        if element.outer in members and number in nodes:
            members[element.outer].append(nodes[number])
        elif element.outer in members:
            members[element.outer] += members.get(number, [])
    for number, inside in members.items():
        _mark_name(elements[number], inside, assembly)
    return tree


def _mark_name(element: Element, members: list[Node], assembly: Assembly) -> None:
    """Give an `<ne>`'s class to the lowest phrase that covers it, where export files have it."""
    if span := element.attributes.get("span"):
        ends = span.replace("..", ",").split(",")
        members = [assembly.named[end] for end in ends if end in assembly.named]
    phrases = [node.parent if node.is_tag else node for node in members]
    paths = [_path(node) for node in dict.fromkeys(phrases) if node and node.parent]
    shared = [level[0] for level in zip(*paths, strict=False) if len(set(level)) == 1]
    kind = element.attributes.get("type")
    if shared and kind and kind not in shared[-1].funcs:
        node = shared[-1]
        node.funcs += (kind,)
        node.label = f"{node.cat}={node.funcs[0]}"


def _path(node: Node) -> list[Node]:
    """From the top phrase down to the node."""
    path = []
    while node.parent:
        path.append(node)
        node = node.parent
    return path[::-1]


READER = Reader(detect, split, parse, lineless=True)

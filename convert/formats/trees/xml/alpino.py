"""Alpino XML: the output of the Alpino parser, and the Alpino, Lassy and CGN treebanks."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import PurePath

from convert.formats.base import Note, Reader, Record, Stray
from convert.formats.trees.assembling import UNSET, Assembly
from convert.formats.trees.xml.cutting import Names, cut
from convert.formats.trees.xml.elements import Element, has_element, open_sentence, required
from convert.model.nodes import Node
from convert.model.scheme import Scheme
from convert.model.tree import Tree

_NAMES = Names("alpino", sentence="alpino_ds", word="node")
_WORD = re.compile(r"<node [^<>]* word=")
_TAG_WITH_FEATURES = re.compile(r"([^()]+)\((.*)\)")


def split(blocks: Iterable[str], file: str, note: Note) -> Iterator[Record | Stray]:
    """The `<alpino_ds>` elements. A sentence that has a file to itself is named after it."""
    items = cut(blocks, file, _NAMES)
    first = list(islice(items, 2))
    if len(first) == 1 and isinstance(first[0], Record) and file.endswith((".xml", ".xml.gz")):
        first = [first[0]._replace(id=PurePath(file).name.removesuffix(".gz").removesuffix(".xml"))]
    yield from chain(first, items)


def parse(record: Record, scheme: Scheme | None = None) -> Tree:
    """The tree in a record."""
    elements, assembly = open_sentence(record)
    sentence = next((element for element in elements if element.name == "sentence"), elements[0])
    assembly.sentence = sentence.attributes.get("sentid") or assembly.sentence or record.id
    listed = {number: element for number, element in enumerate(elements) if element.name == "node"}
    for element in listed.values():
        if element.outer and element.outer not in listed:
            raise assembly.error(f"<node> stands inside <{elements[element.outer].name}>", element.at)
    nodes = _add_words(listed, "".join(sentence.text).split(), assembly)
    _add_phrases(listed, nodes, assembly)
    _link_shared_nodes(listed, nodes, assembly)
    return assembly.finish()


def _position(element: Element, attribute: str, assembly: Assembly) -> int:
    value = required(element, attribute, assembly)
    if not re.fullmatch(r"[0-9]{1,9}", value):
        raise assembly.error(f"'{attribute}' is '{value}', which is no position", element.at)
    return int(value)


def _add_words(listed: dict[int, Element], tokens: list[str], assembly: Assembly) -> dict[int, Node]:
    """Ordered by `begin`. Early versions leave punctuation out of the tree, but not out of `tokens`."""
    begins = {
        number: _position(element, "begin", assembly)
        for number, element in listed.items()
        if "word" in element.attributes
    }
    nodes: dict[int, Node] = {}
    if not begins:
        return nodes
    if not all(_stands_at(listed[number], begin, tokens) for number, begin in begins.items()):
        tokens = []  # the text is cut into tokens in another way
    reached = 0
    for number in sorted(begins, key=begins.__getitem__):
        element, begin = listed[number], begins[number]
        if begin < reached:
            raise assembly.error(f"two words stand at position {begin}", element.at)
        _add_loose_words(tokens[reached:begin], assembly)
        nodes[number] = _add_word(element, assembly)
        reached = begin + 1
        if "end" in element.attributes:  # a fixed expression may be one word
            reached = max(reached, _position(element, "end", assembly))
    _add_loose_words(tokens[reached:], assembly)
    return nodes


def _stands_at(element: Element, begin: int, tokens: list[str]) -> bool:
    parts = element.attributes["word"].split()
    return tokens[begin : begin + len(parts)] == parts


def _add_loose_words(forms: list[str], assembly: Assembly) -> None:
    for form in forms:
        assembly.add_word("", 0, form, UNSET, None, None)


def _add_word(element: Element, assembly: Assembly) -> Node:
    """`WW(pv,verl,mv)` is the tag `WW` with the morphology `pv.verl.mv`. Early versions have only `pos`."""
    get = element.attributes.get
    tag, morph = get("postag") or get("pt") or required(element, "pos", assembly), None
    if parts := _TAG_WITH_FEATURES.fullmatch(tag):
        tag, morph = parts[1], parts[2].replace(",", ".")
    form = required(element, "word", assembly)
    return assembly.add_word("", element.at, form, tag, get("lemma") or get("root"), morph)


def _add_phrases(listed: dict[int, Element], nodes: dict[int, Node], assembly: Assembly) -> None:
    """Add each phrase that has a word below it. The top node is the root."""
    for number, element in reversed(listed.items()):
        if number not in nodes or nodes[number] is assembly.root:
            continue
        if outer := listed.get(element.outer):
            if element.outer not in nodes:
                nodes[element.outer] = _phrase(outer, assembly)
            assembly.attach(nodes[number], nodes[element.outer], element.at)
        nodes[number].edge = element.attributes.get("rel") or UNSET


def _phrase(element: Element, assembly: Assembly) -> Node:
    if not element.outer and element.attributes.get("cat", "top") == "top":
        return assembly.root
    return assembly.add_phrase("", element.at, required(element, "cat", assembly))


def _link_shared_nodes(listed: dict[int, Element], nodes: dict[int, Node], assembly: Assembly) -> None:
    """An empty node with an index becomes a secondary edge from the full one to the empty one's parent."""
    parents = {element.outer for element in listed.values()}
    leaves = [number for number in listed if number not in parents and number not in nodes]
    full = {listed[number].attributes.get("index"): number for number in listed.keys() - set(leaves)}
    for number in leaves:
        element = listed[number]
        if not element.outer:  # a failed parse
            continue
        index = element.attributes.get("index")
        if not index:
            raise assembly.error("this <node> has no word, no children and no index", element.at)
        if index not in full:
            raise assembly.error(f"no node with words has the index {index}", element.at)
        if shared := nodes.get(full[index]):
            parent = element.outer
            while parent in listed and parent not in nodes:  # a phrase of nothing but empty nodes is left out
                parent = listed[parent].outer
            label = element.attributes.get("rel") or UNSET
            shared.links = [*shared.links, (label, nodes.get(parent, assembly.root))]


READER = Reader(
    lambda start: has_element(start, "alpino_ds"), split, parse, lineless=True, shows_word=_WORD.search
)

"""TIGER-XML."""

import re
from collections.abc import Iterable, Iterator

from convert.formats.base import Note, Reader, Record, Stray
from convert.formats.trees.assembling import UNSET
from convert.formats.trees.xml.cutting import Names, cut
from convert.formats.trees.xml.elements import check_has_words, has_element, name_of, open_sentence, required
from convert.model.nodes import Node
from convert.model.scheme import Scheme
from convert.model.tree import Tree

_SENTENCE_WITH_CONTENT = re.compile(r"<s(?:\s[^<>]*)?(?<!/)>(?!\s*</s>)")
_WITHOUT_WORDS = {"s", "graph", "terminals", "nonterminals", "nt"}


def detect(start: str) -> bool:
    """Whether a file starts like TIGER-XML, whose header may be long."""
    if has_element(start, "terminals"):
        return True
    if not has_element(start, "corpus", "subcorpus") or has_element(start, "sentence"):
        return False
    if _SENTENCE_WITH_CONTENT.search(start):
        return has_element(start, "graph", "t")
    return has_element(start, "head", "body", "subcorpus", "s")


def split(blocks: Iterable[str], file: str, note: Note) -> Iterator[Record | Stray]:
    """The `<s>` elements."""
    return cut(blocks, file, Names("tigerxml", sentence="s", word="t"))


def parse(record: Record, scheme: Scheme | None = None) -> Tree:
    """The tree in a record."""
    elements, assembly = open_sentence(record)
    nodes: dict[int, Node] = {}
    for number, element in enumerate(elements):
        name, get = name_of(element), element.attributes.get
        if element.name == "t":
            form, tag = required(element, "word", assembly), required(element, "pos", assembly)
            nodes[number] = assembly.add_word(name, element.at, form, tag, get("lemma"), get("morph"))
        elif element.name == "nt":
            nodes[number] = assembly.add_phrase(name, element.at, required(element, "cat", assembly))
    for element in elements:
        if element.name not in ("edge", "secedge"):
            continue
        if element.outer not in nodes:
            raise assembly.error(f"<{element.name}> stands outside any node", element.at)
        label, target = element.attributes.get("label") or UNSET, required(element, "idref", assembly)
        if element.name == "secedge":
            assembly.link(nodes[element.outer], label, target, element.at)
        else:
            child = assembly.find(target, element.at, f"the edge '{label}'")
            child.edge = label
            assembly.attach(child, nodes[element.outer], element.at)
    check_has_words(elements, assembly, "t", _WITHOUT_WORDS)
    return assembly.finish()


READER = Reader(detect, split, parse, lineless=True)

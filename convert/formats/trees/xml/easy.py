"""The XML of the French EASy campaign: flat chunks, and relations between chunks or words."""

import re
from collections.abc import Iterable, Iterator

from convert.formats.base import Note, Reader, Record, Stray
from convert.formats.trees.assembling import UNSET
from convert.formats.trees.xml.chunked import Chunked
from convert.formats.trees.xml.cutting import Names, cut
from convert.formats.trees.xml.elements import has_element
from convert.model.scheme import Scheme
from convert.model.tree import Tree

_NAMES = Names("easy", sentence="E", word="F")
_PARENTS = {
    "constituants": ("E",),
    "Groupe": ("E", "constituants", "Groupe"),
    "F": ("E", "constituants", "Groupe"),
    "relations": ("E",),
    "relation": ("E", "relations"),
}
_SENTENCE = re.compile(r"<E\s+id\s*=")


def detect(start: str) -> bool:
    if not has_element(start, "E"):
        return False
    return has_element(start, "DOCUMENT", "Groupe") or bool(
        _SENTENCE.search(start) and has_element(start, "F")
    )


def split(blocks: Iterable[str], file: str, note: Note) -> Iterator[Record | Stray]:
    """The `<E>` elements."""
    return cut(blocks, file, _NAMES)


def parse(record: Record, scheme: Scheme | None = None) -> Tree:
    sentence = Chunked(record, _PARENTS, relation="relation", with_text=("F",))
    for number, element in enumerate(sentence.elements):
        if element.name == "Groupe":
            sentence.add_chunk(number)
        elif element.name == "F":
            sentence.add_word(number, sentence.text_of(element), UNSET)
    return sentence.finish()


READER = Reader(detect, split, parse, lineless=True)

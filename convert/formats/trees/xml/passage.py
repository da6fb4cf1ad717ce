"""The XML of PASSAGE (de la Clergerie et al. 2008): that of EASy, with tokens below the words."""

from collections.abc import Iterable, Iterator, Mapping

from convert.formats.base import Note, Reader, Record, Stray
from convert.formats.trees.assembling import UNSET
from convert.formats.trees.xml.chunked import Chunked
from convert.formats.trees.xml.cutting import Names, cut
from convert.formats.trees.xml.elements import Element, has_element, name_of, required
from convert.model.scheme import Scheme
from convert.model.tree import Tree

_NAMES = Names("passage", sentence="Sentence", word="W")
_PARENTS = {
    "T": ("Sentence", "G"),
    "W": ("Sentence", "G"),
    "G": ("Sentence", "G"),
    "R": ("Sentence",),
    "M": ("Sentence", "G", "W", "T", "R"),
}


def detect(start: str) -> bool:
    """The declarations of tag sets may be long."""
    return has_element(start, "MSTAG") or (has_element(start, "Sentence") and has_element(start, "T"))


def split(blocks: Iterable[str], file: str, note: Note) -> Iterator[Record | Stray]:
    """The `<Sentence>` elements."""
    return cut(blocks, file, _NAMES)


def parse(record: Record, scheme: Scheme | None = None) -> Tree:
    sentence = Chunked(record, _PARENTS, relation="R", with_text=("T", "M"))
    tokens = _tokens(sentence)
    words = [element for element in sentence.elements if element.name == "W"]
    used = {name for word in words for name in _token_names(word, tokens, sentence)}
    for number, element in enumerate(sentence.elements):
        get = element.attributes.get
        if element.name == "G":
            sentence.add_chunk(number)
        elif element.name == "W":
            written = " ".join(tokens[name] for name in _token_names(element, tokens, sentence))
            form = get("form") or written
            sentence.add_word(number, form, get("pos") or UNSET, get("lemma"), get("mstag"))
        elif element.name == "T" and words and name_of(element) not in used:
            raise sentence.assembly.error(f"the token {name_of(element)} is in no <W>", element.at)
    return sentence.finish()


def _tokens(sentence: Chunked) -> dict[str, str]:
    """The text of each, by its id."""
    tokens: dict[str, str] = {}
    for element in sentence.elements:
        if element.name == "T":
            name = required(element, "id", sentence.assembly)
            if name in tokens:
                raise sentence.assembly.error(f"the token {name} is defined twice", element.at)
            tokens[name] = sentence.text_of(element)
    return tokens


def _token_names(word: Element, tokens: Mapping[str, str], sentence: Chunked) -> list[str]:
    names = word.attributes.get("tokens", "").split()
    if not names:
        raise sentence.assembly.error("<W> has no 'tokens'", word.at)
    for name in names:
        if name not in tokens:
            raise sentence.assembly.error(f"<W> names the token {name}, which does not exist", word.at)
    return names


READER = Reader(detect, split, parse, lineless=True)

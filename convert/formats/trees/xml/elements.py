"""The elements of one XML sentence.

Each sentence is parsed alone, without the document type, so no entity of the file's own is ever expanded.
Expat does the parsing, as it gives every element's place and has no depth limit of its own.
"""

import re
from typing import NamedTuple
from xml.parsers import expat

from convert.formats.base import Record
from convert.formats.trees.assembling import Assembly
from convert.formats.trees.locating import place_at
from convert.model.errors import DataError, Place

_FIRST_TAG = re.compile(r"\s*<[?!\w]")


class Element(NamedTuple):
    name: str
    attributes: dict[str, str]
    at: int
    """The offset of its tag in the record, in UTF-8 bytes."""
    outer: int
    """The number of the element around it, or -1."""
    text: list[str]
    """The pieces of text directly in it."""


def has_element(start: str, *names: str) -> bool:
    """Whether a text is XML with one of these elements."""
    return bool(_FIRST_TAG.match(start) and re.search(rf"<(?:{'|'.join(names)})[\s/>]", start))


def open_sentence(record: Record) -> tuple[list[Element], Assembly]:
    """A record's elements in document order, and an empty assembly that takes their offsets as places."""
    data = record.text.encode("utf-8", "replace")

    def locate(at: int, part: str = "") -> Place:
        offset = len(data[:at].decode("utf-8", "ignore"))
        return place_at(record, offset)

    elements: list[Element] = []
    stack = [-1]

    def start(name: str, attributes: dict[str, str]) -> None:
        elements.append(Element(name, attributes, parser.CurrentByteIndex, stack[-1], []))
        stack.append(len(elements) - 1)

    parser = expat.ParserCreate("utf-8")
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda name: stack.pop()
    parser.CharacterDataHandler = lambda text: elements[stack[-1]].text.append(text)
    try:
        parser.Parse(data, True)
    except expat.ExpatError as error:
        raise malformed(error, locate(max(0, parser.ErrorByteIndex))) from None
    finally:
        parser.StartElementHandler = None  # the handler refers to the parser
    return elements, Assembly(name_of(elements[0]), locate)


def name_of(element: Element) -> str:
    """An element's id, or the empty string."""
    return element.attributes.get("xml:id") or element.attributes.get("id", "")


def required(element: Element, attribute: str, assembly: Assembly) -> str:
    """The value of an attribute that must be there."""
    if value := element.attributes.get(attribute):
        return value
    raise assembly.error(f"<{element.name}> has no '{attribute}'", element.at)


def check_has_words(elements: list[Element], assembly: Assembly, word: str, known: set[str]) -> None:
    """A sentence without words is a failed parse only if it holds nothing that might be one."""
    if assembly.terminals:
        return
    for element in elements:
        if element.name not in known or "".join(element.text).strip():
            cause = f"there is no <{word}>, and what <{element.name}> holds is not read"
            raise assembly.error(cause, element.at, hint="is the file in another format?")


def malformed(error: expat.ExpatError, place: Place) -> DataError:
    cause = expat.ErrorString(error.code)
    hints = {
        expat.errors.XML_ERROR_UNDEFINED_ENTITY: "entities are not expanded; write the character itself",
        expat.errors.XML_ERROR_NO_ELEMENTS: "is the file cut short?",
    }
    return DataError(f"bad XML: {cause}", place, hints.get(cause or "", ""))

"""ExportXML sentences that run past their element.

XML cannot show units that overlap. Where another unit interrupts a sentence, the element closes early,
the other words and nodes follow outside it, and its `span` names its first and last word.
"""

import re

from convert.formats.base import Record
from convert.formats.lines import blanked
from convert.formats.trees.assembling import Assembly
from convert.formats.trees.xml.cutting import COMMENT
from convert.formats.trees.xml.elements import Element, check_has_words, name_of, open_sentence

_END = re.compile(r"<!--.*?-->|(?P<tag></sentence\s*>|\A<sentence\s[^<>]*/>)", re.DOTALL)
_OTHER_UNIT = re.compile(r"</?(?!(?:word|node|ne|secEdge)[\s/>])[^\s<>/][^<>]*>")
_NUMBERED_ID = re.compile(r"(.*?)([0-9]{1,9})")


def open_whole_sentence(record: Record) -> tuple[list[Element], Assembly]:
    """Like `open_sentence`, with what follows the element put inside it. No word may be missing."""
    end = next((found for found in _END.finditer(record.text) if found["tag"]), None)
    runs_on = end is not None and end.end() < len(record.text)
    if end and runs_on:
        record = record._replace(text=_closed_later(record.text, end))
    elements, assembly = open_sentence(record)
    words = [element for element in elements if element.name == "word"]
    if span := elements[0].attributes.get("span"):
        _check_span(span, words, assembly)
    elif runs_on:
        cause = "words or nodes follow its </sentence>, and it has no 'span' to say that they are its own"
        raise assembly.error(cause, 0)
    if not words:
        check_has_words(elements, assembly, "word", {"sentence", "node"})
    return elements, assembly


def _closed_later(text: str, end: re.Match[str]) -> str:
    """The tags of the other units need not pair here, so they are blanked."""
    if end[0].startswith("</"):
        first_part = text[: end.start()] + blanked(end[0])
    else:
        first_part = end[0].removesuffix("/>") + " >"
    rest = text[end.end() :]
    for unwanted in (COMMENT, _OTHER_UNIT):
        rest = unwanted.sub(lambda found: blanked(found[0]), rest)
    return f"{first_part}{rest}</sentence>"


def _check_span(span: str, words: list[Element], assembly: Assembly) -> None:
    places = {name_of(word): place for place, word in enumerate(words)}
    covered: set[int] = set()
    for stretch in span.split(","):
        first, _, last = stretch.strip().partition("..")
        last = last or first
        for name in (first, last):
            if name not in places:
                raise assembly.error(f"its span has the word {name}, which is not there", 0)
        found = range(places[first], places[last] + 1)
        if len(found) < _length(first, last):
            raise assembly.error(f"words are missing between {first} and {last}", 0)
        covered.update(found)
    for place, word in enumerate(words):
        if place not in covered:
            raise assembly.error(f"the word {name_of(word)} is outside its span, {span}", word.at)


def _length(first: str, last: str) -> int:
    """How many words the ids imply, such as 23 from s1_1 to s1_23."""
    start, end = _NUMBERED_ID.fullmatch(first), _NUMBERED_ID.fullmatch(last)
    if start and end and start[1] == end[1]:
        return int(end[2]) - int(start[2]) + 1
    return 1

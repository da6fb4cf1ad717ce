"""Places and messages that the tree readers share."""

from convert.formats.base import Record
from convert.model.errors import Place
from convert.model.limits import MAX_CHARACTERS, MAX_DEPTH, MAX_WORDS

TOO_DEEP = f"the tree is past the nesting depth limit of {MAX_DEPTH:,} levels"
TOO_MANY_WORDS = f"the sentence is past the limit of {MAX_WORDS:,} words"
TOO_LONG = f"the sentence is past the limit of {MAX_CHARACTERS:,} characters"

_SHOWN = 2000


def place_in(text: str, offset: int, file: str, line: int, column: int = 1, width: int = 1) -> Place:
    """The place of an offset in a text that starts at the given line and column."""
    start = text.rfind("\n", 0, offset) + 1
    indent = 0 if start else column - 1
    end = text.find("\n", offset, offset + _SHOWN)
    source = text[start : end if end >= 0 else offset + _SHOWN]
    source = " " * indent + source if indent < _SHOWN else ""
    return Place(file, line + text.count("\n", 0, offset), indent + offset - start + 1, width, source)


def place_at(record: Record, offset: int, width: int = 1) -> Place:
    """The place of an offset in a record whose context is its first column."""
    return place_in(record.text, offset, record.file, record.line, int(record.context or 1), width)


def place_on_line(record: Record, number: int, part: str = "") -> Place:
    """The place of the last occurrence of `part` on a record's line, which is counted from 0."""
    source = record.text.split("\n")[number]
    column = source.rfind(part) + 1 if part else 1
    return Place(record.file, record.line + number, column or 1, len(part) or 1, source)

"""Flat lists in parentheses, with Lisp's escapes, as GR files and Lin's tuples have them."""

import re
from collections.abc import Iterator

from convert.formats.base import Record
from convert.formats.paragraphs import error_at

ATOM = r"(?:[^ \t()\\|;\n]|\\.|\|(?:[^|\\\n]|\\.)*+\|)++"
"""A backslash escapes one character, and bars a run of them."""
TUPLE = rf"\((?:[ \t]*+{ATOM})++[ \t]*+\)"

split_atoms = re.compile(ATOM).findall
PLAIN_TUPLE = re.compile(r"\(([^ ()\\|;\t]++(?: [^ ()\\|;\t]++)*+)\)")
_ITEM = re.compile(rf"[ \t]*+(?:({TUPLE})|([{{}}]|[^ \t(){{}};]+)|;.*|$)")
_OPEN_TUPLE = re.compile(rf"[ \t]*+(?:\((?:[ \t]*+{ATOM})*+[ \t]*+)?")
_QUOTING = re.compile(r"\\(.)|\|")
_SPECIAL = re.compile(r"[ \t()\\|;]")


def unescape(atom: str) -> str:
    return _QUOTING.sub(r"\1", atom) if "\\" in atom or "|" in atom else atom


def escape(text: str) -> str:
    """A bare `_` is an unfilled slot, so the word is escaped."""
    return "\\_" if text == "_" else _SPECIAL.sub(r"\\\g<0>", text) or "||"


def items(record: Record, line: int, text: str) -> Iterator[tuple[int, list[str] | str]]:
    """What a line holds, with its column: tuples as lists of escaped atoms, and the tokens between them."""
    if plain := PLAIN_TUPLE.fullmatch(text):
        yield 1, plain[1].split(" ")
        return
    at = 0
    while found := _ITEM.match(text, at):
        if found[1]:
            yield found.start(1) + 1, split_atoms(found[1])
        elif found[2]:
            yield found.start(2) + 1, found[2]
        else:
            return
        at = found.end()
    opened = _OPEN_TUPLE.match(text, at)
    at = opened.end() if opened else at
    if at == len(text):
        raise error_at(record, line, "missing ')'", "close it on the line where it opens", at + 1)
    raise error_at(record, line, f"unexpected '{text[at]}'", f"in a word, write \\{text[at]}", at + 1)

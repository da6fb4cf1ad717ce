"""Putting labels and words into rule text, so that each is read back as itself."""

import re
from collections.abc import Collection, Iterable, Sequence
from difflib import get_close_matches

from convert.learning.evidence.properties import SHAPES, Piece, Property
from convert.model.tree import WRAPPERS

WIDTH = 110
NODE_NAMES = frozenset({"phrase", "child", "head", "word", "target", "arc", "top"})
_KEYWORDS = frozenset({"default", "first", "last", "all", "then", "in", "not", "is", "and", "or", "if", "as"})
_DEVICES = frozenset({"aux", "con", "nul", "prn"})
"""Windows has no files of these names."""
_NEARLY_THE_SAME = 0.8
_BARE = re.compile(r"[^\W_]+")
_BARE_LABEL = re.compile(r"[^\W\d]\w*(?:[:@]\w+)*")
_SUBTYPED = re.compile(r"[^\W\d_]+(?:[:@][^\W\d_]+)+")


def quoted(text: str) -> str:
    return '"' + re.sub(r'["\\]', r"\\\g<0>", text) + '"'


def constant(text: str) -> str:
    """Quoted where braces would hold a value."""
    return quoted(text.replace("{", "{{").replace("}", "}}"))


def name(text: str, defined: Collection[str]) -> str:
    """A category or a tag in a pattern."""
    if _is_plain(text, defined) and (text not in WRAPPERS or text == "ROOT"):
        return text
    return quoted(text)


def option(text: str, defined: Collection[str]) -> str:
    """What a feature is compared with."""
    if _is_plain(text, defined) or _SUBTYPED.fullmatch(text):
        return text
    return constant(text)


def relation(text: str, defined: Collection[str]) -> str:
    """A label between the brackets of an arrow."""
    if _SUBTYPED.fullmatch(text):
        return text
    return name(text, defined)


def declared(text: str) -> str:
    """A relation that a scheme declares, or that an example lists."""
    if _BARE_LABEL.fullmatch(text) and text not in ("exactly", "nothing"):
        return text
    return quoted(text)


def label(text: str) -> str:
    """A relation that an action gives."""
    return declared(text.replace("{", "{{").replace("}", "}}"))


def value(text: str) -> str:
    if text.isalpha() and text[0].isupper() and text != "ROOT":
        return text
    return constant(text)


def _is_plain(text: str, defined: Collection[str]) -> bool:
    if not _BARE.fullmatch(text) or text in NODE_NAMES or text in _KEYWORDS or text in defined:
        return False
    return text.isupper() or not get_close_matches(text, defined, n=1, cutoff=_NEARLY_THE_SAME)


def regex(tested: Property, values: Sequence[str]) -> str:
    """One regular expression that finds any of these pieces."""
    if tested.piece is Piece.SHAPE:
        return "/" + "|".join(SHAPES[shape] for shape in values) + "/"
    choice = "|".join(re.escape(text).replace("/", r"\/").replace(r"\-", "-") for text in values)
    if len(values) > 1:
        choice = f"({choice})"
    frames = {
        Piece.PREFIX: "^%s",
        Piece.SUFFIX: "%s$",
        Piece.PART: r"\b%s\b",
        Piece.LETTER: f"^.{{{tested.size}}}%s",
    }
    return f"/{frames[tested.piece] % choice}/"


def fits_a_cell(text: str) -> bool:
    return text == text.strip() and text.isprintable() and " #" not in text and bool(text)


def row(cells: Iterable[str]) -> str:
    """A line of a lexicon. A backslash keeps it from being taken for a comment or for CSV."""
    return "\t".join("\\" + cell if re.search(r'^[#\\]|[,;"]', cell) else cell for cell in cells)


def identifier(text: str) -> str:
    """As much of a text as can be part of a name."""
    return "_".join(re.findall(r"[^\W_]+", text.lower()))


def wrapped(start: str, parts: Sequence[str], indent: str) -> str:
    """Parts with spaces between them, and line breaks where a line would grow too long."""
    lines = [start]
    for number, part in enumerate(parts):
        if number and len(lines[-1]) + 1 + len(part) > WIDTH:
            lines.append(indent + part)
        else:
            lines[-1] += " " + part
    return "\n".join(lines)


def file_name(text: str) -> str:
    """One that any file system takes."""
    name = identifier(text).replace("_", "-") or "symbol"
    if name in _DEVICES:
        return f"{name}-relation"
    return name

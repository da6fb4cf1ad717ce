"""Formats that are known but not read, and how to get from each to one that is."""

import re
from typing import NamedTuple

from convert.model.errors import DataError, Place

_START = 4000


class _Foreign(NamedTuple):
    name: str
    clue: str
    """A word that must be there. It spares most files the compiling of the pattern."""
    pattern: str
    way_out: str


_CORENLP = "run CoreNLP with -outputFormat text or -outputFormat conllu"
_FLORESTA = "take the TIGER-XML or CoNLL edition of the treebank"
_FOREIGN = (
    _Foreign("CoreNLP's XML", "<document", r"<root>\s*<document[\s>]", _CORENLP),
    _Foreign(
        "CoreNLP's JSON", '"sentences"', r'\A\s*\{(?:\s*"\w+"\s*:\s*"[^"]*",)*\s*"sentences"\s*:', _CORENLP
    ),
    _Foreign(
        "the Stanford parser's XML",
        "<dependencies",
        r"<dependencies style=",
        "run the parser without -outputFormatOptions xml",
    ),
    _Foreign("Floresta's own brackets", "cl", r"\((?:STA|QUE|CMD|EXC|UTT)[:+][fia]cl\b", _FLORESTA),
    _Foreign("Floresta's indented trees", "cl", r"(?m)^(?:STA|QUE|CMD|EXC|UTT):[fia]cl\s*^=*\w+:", _FLORESTA),
    _Foreign(
        "the deep form of a CorpusSearch file",
        "(ORTHO ",
        r"\(META\s[\s\S]*\(ORTHO\s|\(ORTHO\s[\s\S]*\(META\s",
        "take the edition with one (TAG word) for each word",
    ),
)
_UNPARSED_CORENLP = re.compile(r"^Sentence #\d+ \(\d+ token", re.MULTILINE)
_XML_ROOT = re.compile(
    r"\s*(?:(?:<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\])?\s*>)\s*)*+<([^\s/>!?]+)", re.S
)


def refuse_known(start: str, place: Place) -> None:
    """Raise if a text is in a format that a reader would take for its own."""
    start = start[:_START]
    for name, clue, pattern, way_out in _FOREIGN:
        if clue in start and re.search(pattern, start):
            raise DataError(f"this is {name}, a format that is not read", place, way_out)


def refuse_unknown(start: str, place: Place) -> None:
    """Raise if something can be said about a text that no reader takes."""
    if _UNPARSED_CORENLP.search(start):
        cause = "this output of CoreNLP has neither trees nor dependencies"
        raise DataError(cause, place, "add parse or depparse to its -annotators")
    if root := _XML_ROOT.match(start):
        cause = f"XML with the root element <{root[1]}> is not a format that is read"
        raise DataError(cause, place, "TIGER-XML, ExportXML, Alpino XML, EASy and PASSAGE are")

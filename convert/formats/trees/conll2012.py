"""The trees in the columns of CoNLL-2011 and CoNLL-2012 (OntoNotes)."""

import re
from collections.abc import Iterable, Iterator

from convert.formats.base import Note, Reader, Record
from convert.formats.paragraphs import content_lines, error_at, record_lines, split_paragraphs
from convert.formats.trees.bracketed import brackets
from convert.formats.trees.bracketed.writing import escaped
from convert.model.errors import DataError, Place
from convert.model.scheme import Scheme
from convert.model.tree import Tree

_ROW = re.compile(
    r"\s*\S+\s+\d+\s+(?P<number>\d+)\s+(?P<word>\S+)\s+(?P<tag>\S+)\s+"
    r"(?P<opens>(?:\([^\s()*]+)*)\*(?P<closes>\)*)(?:\s.*)?",
    re.ASCII,
)
_COLUMNS = "a row has document, part, word number, word, tag, and a parse with one '*'"
_MASKED = "[WORD]"


def detect(start: str) -> bool:
    return any(_ROW.fullmatch(line) for line in content_lines(start, 1))


def split(blocks: Iterable[str], file: str, note: Note) -> Iterator[Record]:
    """`#end document` after the last sentence deserves no note."""
    return split_paragraphs("conll2012", blocks, file, lambda message: None)


def parse(record: Record, scheme: Scheme | None = None) -> Tree:
    pieces: list[str] = []
    depth = words = 0
    for line, text in record_lines(record):
        row = _ROW.fullmatch(text)
        if not row:
            if text.strip() and not text.startswith("#"):
                raise error_at(record, line, "the columns of this row do not fit", _COLUMNS)
            pieces.append("")
            continue
        if row["number"] != str(words) or (words and not depth):
            cause = "this word does not continue the tree above it"
            raise error_at(
                record, line, cause, "a blank line must end each sentence", row.start("number") + 1
            )
        if row["word"] == _MASKED:
            raise error_at(record, line, "the words are masked", "fill them in with skeleton2conll")
        words += 1
        depth += row["opens"].count("(") - len(row["closes"])
        if depth < 0:
            raise error_at(record, line, "this ')' closes nothing", column=row.end("closes"))
        pieces.append(f"{row['opens']} ({escaped(row['tag'])} {escaped(row['word'])}){row['closes']}")
    if depth:
        raise DataError("this tree is never closed", Place(record.file, record.line), f"it lacks {depth} ')'")
    return brackets.parse(record._replace(text="\n".join(pieces) if words else "(())"))


READER = Reader(detect, split, parse)

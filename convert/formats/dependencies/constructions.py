"""Gold that lists only some dependencies, each with its construction: a table with tabs and a header."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from convert.formats.base import Note, Reader, Record, Stray
from convert.formats.dependencies.graphs import Mentions
from convert.formats.lines import numbered_lines
from convert.formats.paragraphs import bounded_record, content_lines
from convert.model.errors import DataError, Place
from convert.model.graph import Graph
from convert.model.nodes import Relation
from convert.model.scheme import BINARY, Scheme

_SLOTS = ("construction", *BINARY)
_MOST_DIGITS = 7
_QUOTED = re.compile(r'"(.+)"')


class _Row(NamedTuple):
    """The columns, which a file may have in any order and among others."""

    sentence: str
    construction: str
    relation: str
    head: str
    head_position: str
    dependent: str
    dependent_position: str


def detect(start: str) -> bool:
    return any(set(_Row._fields) <= set(_names(header)) for header in content_lines(start, 1))


def split(blocks: Iterable[str], file: str, note: Note) -> Iterator[Record | Stray]:
    """A record has its rows with the columns in order, and its id as the context."""
    lines = [(line, text) for line, text in numbered_lines(blocks) if content_lines(text, 1)]
    if not lines:
        return
    (line, header), *rows = lines
    if lacking := [name for name in _Row._fields if name not in _names(header)]:
        hint = f"it must name {', '.join(_Row._fields)}, with tabs between"
        raise DataError(f"the header has no column '{lacking[0]}'", Place(file, line), hint)
    by_sentence: dict[str, list[str]] = {}
    first_lines: dict[str, int] = {}
    for line, text in rows:
        row = _row(_names(header), _cells(text), Place(file, line, 1, len(text), text))
        name = str(int(row.sentence)) if _is_number(row.sentence) else row.sentence
        by_sentence.setdefault(name, []).append("\t".join(row))
        first_lines.setdefault(name, line)
    names: Iterable[str] = by_sentence
    if all(map(_is_number, by_sentence)):  # the nth record is then the one numbered n
        names = map(str, range(1, max(map(int, by_sentence), default=0) + 1))
    for name in names:
        text = "\n".join(by_sentence.get(name, ()))
        yield bounded_record("constructions", file, first_lines.get(name, 0), text, name)


def _cells(text: str) -> list[str]:
    """A spreadsheet may have put quotes round a cell."""
    cells = [cell.strip() for cell in text.strip().split("\t")]
    return [quoted[1].replace('""', '"') if (quoted := _QUOTED.fullmatch(cell)) else cell for cell in cells]


def _names(header: str) -> list[str]:
    return _cells(header.lower())


def _is_number(text: str) -> bool:
    return text.isdecimal() and len(text) <= _MOST_DIGITS and int(text) > 0


def _row(header: list[str], cells: list[str], place: Place) -> _Row:
    named = dict(zip(header, cells, strict=False))
    if len(cells) > len(header):
        raise DataError(f"the row has {len(cells)} columns, and the header {len(header)}", place)
    for name in _Row._fields:
        if not named.get(name):
            raise DataError(f"the row has no {name}", place, "tabs separate the columns")
    row = _Row(*(named[name] for name in _Row._fields))
    for position in (row.head_position, row.dependent_position):
        if not _is_number(position):
            raise DataError(f"'{position}' is no position", place, "words count from 1")
    if row.sentence.isdecimal() and not row.sentence.strip("0"):
        raise DataError("there is no sentence 0", place, "sentences count from 1")
    return row


def parse(record: Record, scheme: Scheme | None) -> Graph:
    mentions = Mentions()
    relations = []
    for text in filter(None, record.text.split("\n")):
        row = _Row(*text.split("\t"))
        head = mentions.word(row.head, int(row.head_position))
        dependent = mentions.word(row.dependent, int(row.dependent_position))
        relations.append(Relation.of(row.relation, _SLOTS, (row.construction, head, dependent)))
    graph = mentions.graph(record, relations, ())
    graph.id = record.context
    return graph


READER = Reader(detect, split, parse)

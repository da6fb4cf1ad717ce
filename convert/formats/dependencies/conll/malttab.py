"""Malt-TAB: a row for each word, with its form, tag, head and perhaps label."""

from functools import partial

from convert.formats.base import Reader, Record
from convert.formats.dependencies.conll.head_lists import HEAD, TOPS, Entry, graph_of
from convert.formats.dependencies.conll.rows import cells_of
from convert.formats.dependencies.graphs import NO_LABEL
from convert.formats.paragraphs import error_at, first_paragraph, record_lines, split_at_blank_lines
from convert.model.graph import Graph
from convert.model.scheme import Scheme

_COLUMNS = "a row has word, tag, head and perhaps label"
_HEAD = 2


def detect(start: str) -> bool:
    lines = first_paragraph(start)
    if not lines or len(cells_of(lines[0])) not in (3, 4):
        return False
    rows = [row for row in map(cells_of, lines) if len(row) in (3, 4) and HEAD.fullmatch(row[_HEAD])]
    has_ids = len(rows) > 1 and all(row[0] == str(number) for number, row in enumerate(rows, 1))
    return 4 * len(rows) >= 3 * len(lines) and any(row[_HEAD] in TOPS for row in rows) and not has_ids


def parse(record: Record, scheme: Scheme | None) -> Graph:
    rows = [(line, cells_of(text)) for line, text in record_lines(record)]
    is_labelled = any(len(cells) == 4 for _, cells in rows)
    entries = []
    for line, cells in rows:
        if len(cells) == 3 and (cells[_HEAD] in TOPS or not is_labelled):
            cells.append(NO_LABEL)
        if len(cells) != 4 or "" in cells:
            raise error_at(record, line, "the columns of this row do not fit", _COLUMNS)
        form, tag, head, label = cells
        entries.append(Entry(form, tag, head, label, (line, _HEAD)))
    return graph_of(record, entries)


READER = Reader(detect, partial(split_at_blank_lines, "malttab"), parse)

"""MSTParser's format: a line each for a sentence's words, tags, labels (if any) and heads."""

from functools import partial

from convert.formats.base import Reader, Record
from convert.formats.dependencies.conll.head_lists import HEAD, TOPS, Entry, graph_of
from convert.formats.dependencies.conll.rows import cells_of
from convert.formats.dependencies.graphs import NO_LABEL
from convert.formats.paragraphs import error_at, first_paragraph, record_lines, split_at_blank_lines
from convert.model.graph import Graph
from convert.model.scheme import Scheme

_LINES = "a sentence has lines of words, tags, perhaps labels, and heads, and then a blank line"


def detect(start: str) -> bool:
    lines = first_paragraph(start)
    if len(lines) not in (3, 4):
        return False
    words, tags, *_, heads = map(cells_of, lines)
    are_heads = all(map(HEAD.fullmatch, heads)) and any(head in TOPS for head in heads)
    return are_heads and len(words) == len(tags) and not all(map(HEAD.fullmatch, tags))


def parse(record: Record, scheme: Scheme | None) -> Graph:
    rows = {line: cells_of(text) for line, text in record_lines(record)}
    if len(rows) not in (3, 4):
        raise error_at(record, record.line, f"this sentence has {len(rows)} lines", _LINES)
    words, tags, *labels, heads = rows.values()
    for line, cells in rows.items():
        if len(cells) != len(words) or "" in cells:
            filled = sum(map(bool, cells))
            raise error_at(record, line, f"this line has {filled} values for {len(words)} words", _LINES)
    columns = zip(words, tags, heads, labels[0] if labels else [NO_LABEL] * len(words), strict=True)
    return graph_of(record, [Entry(*cells, (max(rows), number)) for number, cells in enumerate(columns)])


READER = Reader(detect, partial(split_at_blank_lines, "mst"), parse)

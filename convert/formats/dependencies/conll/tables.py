"""CoNLL files with other columns than the usual ten. A record's context names its columns."""

import re
from collections.abc import Iterable, Iterator, Sequence

from convert.formats.base import Note, Record
from convert.formats.dependencies.conll.rows import COLUMNS, cell_error, cells_of, parse_rows, row_id
from convert.formats.dependencies.graphs import misfit
from convert.formats.paragraphs import content_lines, error_at, record_lines, split_paragraphs
from convert.model.errors import DataError
from convert.model.graph import Graph

UNREAD = "_"
"""The name of a column that is left out."""
MORE = "..."
"""Stands last if any number of unread columns may follow."""

_DECLARATION = re.compile(r"^#[ \t]*global\.columns[ \t]*=(.*)", re.MULTILINE)
_AFTER_FORM = len(COLUMNS) - 2
_ROWS_JUDGED = 200


def first_rows(start: str) -> list[list[str]]:
    return [cells_of(row) for row in content_lines(start, _ROWS_JUDGED)]


def declared_columns(text: str) -> str:
    """What CoNLL-U Plus's `global.columns` names, unless that is the usual ten."""
    found = _DECLARATION.search(text) if "global.columns" in text else None
    if not found or tuple(found[1].split()) == COLUMNS:
        return ""
    return " ".join(found[1].split())


def split_declared(blocks: Iterable[str], file: str, note: Note) -> Iterator[Record]:
    """The sentences of CoNLL-U Plus. A declaration holds up to the next, so files may have been joined."""
    columns = " ".join(COLUMNS)
    for record in split_paragraphs("conllup", blocks, file, note):
        if found := _DECLARATION.search(record.text):
            columns = " ".join(found[1].split())
            names = columns.split()
            if not {"ID", "FORM"} <= set(names) or len(set(names)) < len(names):
                line = record.line + record.text.count("\n", 0, found.start())
                raise error_at(record, line, "global.columns must name ID and FORM, and no column twice")
        yield record._replace(context=columns)


def _extra(columns: Sequence[str]) -> list[str]:
    return [name for name in columns if name not in (*COLUMNS, UNREAD, MORE)]


def parse_table(record: Record, *, universal: bool) -> Graph:
    """The value of a column that CoNLL-U lacks becomes a note on the word."""
    columns = record.context.split()
    rows: dict[str, dict[str, str]] = {}
    lines = []
    for line, text in record_lines(record):
        if text.strip(" \t") and not text.startswith("#"):
            row = _named_cells(record, line, text, columns)
            rows[row["ID"]] = row
            text = "\t".join(row.get(name, "_") for name in COLUMNS)
        lines.append(text)
    try:
        graph = parse_rows(record._replace(text="\n".join(lines)), universal=universal)
    except DataError as error:
        raise _in_the_file(error, record, columns) from None
    if extra := _extra(columns):
        for word in graph.words:
            row = rows[row_id(word)]
            word.notes = {name: row[name] for name in extra if row[name] != "_"} or None
        graph.multiwords = [
            token._replace(
                columns=(*token.columns, *map(rows[f"{token.first}-{token.last}"].__getitem__, extra))
            )
            for token in graph.multiwords
        ]
    return graph


def _named_cells(record: Record, line: int, text: str, columns: list[str]) -> dict[str, str]:
    cells = cells_of(text)
    names = [name for name in columns if name != MORE]
    if len(cells) < len(names) or (len(cells) > len(names) and MORE not in columns):
        raise error_at(
            record, line, f"expected {len(names)} columns, found {len(cells)}", "tabs separate the columns"
        )
    for number, (name, cell) in enumerate(zip(names, cells, strict=False)):
        if not cell and name != UNREAD:
            raise cell_error(record, line, number, f"the {name} column is empty", "write _ for no value")
    if cells[names.index("ID")].startswith("#"):
        raise error_at(record, line, "a comment must start in the first column")
    return dict(zip(names, cells, strict=False))


def _in_the_file(error: DataError, record: Record, columns: list[str]) -> DataError:
    """An error in the ten columns, pointed at the row as it was written."""
    place = error.place
    if not (place and place.source):
        return error
    name = COLUMNS[place.source.count("\t", 0, place.column - 1)]
    number = columns.index(name) if name in columns else 0
    return cell_error(record, place.line, number, error.cause, error.hint)


def with_all_columns(columns: Sequence[str]) -> list[str]:
    """The usual ten, and then the extra ones."""
    return [*COLUMNS, *_extra(columns)]


def rearranged(graph: Graph, text: str, columns: Sequence[str], format: str) -> str:
    """A sentence that was written in the usual ten columns, in these."""
    extra = _extra(columns)
    values = {row_id(word): word.notes or {} for word in graph.words}
    for token in graph.multiwords:
        values[f"{token.first}-{token.last}"] = dict(zip(extra, token.columns[_AFTER_FORM:], strict=False))
    lines: list[str] = []
    for line in text.split("\n"):
        if _DECLARATION.match(line):
            lines.insert(0, f"# global.columns = {' '.join(columns)}")
        elif not line or line.startswith("#"):
            lines.append(line)
        else:
            row = dict(zip(COLUMNS, line.split("\t"), strict=True))
            if lost := [name for name in COLUMNS if name not in columns and row[name] != "_"]:
                raise misfit(graph, format, f"{lost[0]}, for which the input has no column,", "conllu")
            row |= {name: values.get(row["ID"], {}).get(name) or "_" for name in extra}
            if any(re.search("[\t\n\r]", row[name]) for name in extra):
                raise misfit(graph, format, "a value that has a tab or a line break", "jsonl")
            lines.append("\t".join(row[name] for name in columns))
    return "\n".join(lines)

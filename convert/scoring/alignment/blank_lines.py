"""Files with a tree a line, in which a parser may have left a blank line where it failed."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from convert.formats.base import Record

_FAILED_PARSE = "(())"


def has_a_line_each(records: Iterable[object]) -> bool:
    return all(
        isinstance(record, Record) and record.format == "brackets" and "\n" not in record.text.strip()
        for record in records
    )


def with_failed_parses(records: Iterable[Record], wanted: int) -> Iterator[Record]:
    """A sentence for each line. Blank lines at the end count until there are as many as are wanted."""
    given = 0
    blanks: list[Record] = []
    for _, of_one_file in groupby(records, lambda record: record.file):
        line = 1
        for record in of_one_file:
            yield from blanks
            yield from _failures(record.file, range(line, record.line))
            yield record
            given += len(blanks) + max(0, record.line - line) + 1
            line, blanks = record.line + 1, []
        blanks = _failures(record.file, range(line, record.line + record.text.count("\n")))
    yield from blanks[: max(0, wanted - given)]


def _failures(file: str, lines: range) -> list[Record]:
    return [Record("brackets", file, line, _FAILED_PARSE) for line in lines]

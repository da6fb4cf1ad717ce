"""[incr tsdb()] profiles, such as Redwoods': a folder of tables, which its file `relations` describes.

That file stands for the folder. PyDelphin reads the tables.
"""

import os
import re
import zlib
from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from convert.formats.base import Record
from convert.formats.paragraphs import bounded_record
from convert.model.errors import DataError, Place, UsageError

SCHEMA = "relations"

_ITEM_TABLE = re.compile(r"^item:\s*\n\s+i-id\s+:integer", re.MULTILINE)


def is_profile(names: list[str]) -> bool:
    """Whether these are the files of one."""
    return SCHEMA in names and not {"item", "item.gz"}.isdisjoint(names)


def is_schema(start: str) -> bool:
    return bool(_ITEM_TABLE.search(start))


class _Row(NamedTuple):
    values: tuple[str, ...]
    file: str
    line: int


class _Profile:
    def __init__(self, schema_file: str) -> None:
        try:
            from delphin import tsdb
        except ImportError:
            hint = "in a checkout, run: pip install '.[erg]'"
            raise UsageError("reading a profile needs PyDelphin", Place(schema_file), hint) from None
        self.folder = os.path.dirname(schema_file) or "."
        if os.path.basename(schema_file) != SCHEMA:
            raise DataError(
                "a profile is a folder", Place(schema_file), f"name the folder that holds '{SCHEMA}'"
            )
        try:
            self.schema = tsdb.read_schema(self.folder)
        except (tsdb.TSDBError, ValueError, AttributeError, IndexError) as error:
            raise DataError(
                f"the description of the tables is damaged: {error}", Place(schema_file)
            ) from None

    def has(self, table: str) -> bool:
        path = os.path.join(self.folder, table)
        return table in self.schema and (os.path.exists(path) or os.path.exists(f"{path}.gz"))

    def rows(self, table: str, *columns: str) -> Iterator[_Row]:
        from delphin import tsdb

        names = [field.name for field in self.schema.get(table, ())]
        if not self.has(table) or not set(columns) <= set(names):
            cause = f"the profile has no table '{table}' with {', '.join(columns)}"
            raise DataError(cause, Place(self.folder), "has it been parsed?")
        file, line = str(tsdb.get_path(self.folder, table)), 0
        try:
            with tsdb.open(self.folder, table, encoding="utf-8") as lines:
                for line, text in enumerate(lines, 1):
                    values = tsdb.split(text.rstrip("\r\n"))
                    if len(values) != len(names):
                        cause = f"the row has {len(values)} fields, and '{SCHEMA}' describes {len(names)}"
                        raise DataError(cause, Place(file, line))
                    yield _Row(tuple(str(values[names.index(name)] or "") for name in columns), file, line)
        except (tsdb.TSDBError, OSError, EOFError, zlib.error, UnicodeError) as error:
            raise DataError(f"cannot read the table: {error}", Place(file, line + 1)) from None

    def preferences(self) -> dict[str, set[str]]:
        """The results that the treebankers' last judgement of each parse prefers. It may prefer none."""
        versions: dict[str, int] = {}
        chosen: dict[tuple[str, int], set[str]] = defaultdict(set)
        for table, columns in ("tree", ()), ("preference", ("result-id",)):
            if not self.has(table):
                continue
            for (parse, version, *result), file, line in self.rows(table, "parse-id", "t-version", *columns):
                if not re.fullmatch(r"-?[0-9]{1,9}", version):
                    raise DataError(f"the version '{version}' is not a number", Place(file, line))
                versions[parse] = max(int(version), versions.get(parse, -1))
                chosen[parse, int(version)].update(result)
        return {parse: chosen[parse, version] for parse, version in versions.items()}


def _results_by_item(profile: _Profile, items: list[_Row], column: str) -> Iterator[list[_Row]]:
    """Those of each item's last parse. Only one item's are held at a time."""
    last_parses = {row.values[0]: row.values[1] for row in profile.rows("parse", "i-id", "parse-id")}
    numbers = {last_parses.get(item.values[0]): number for number, item in enumerate(items)}
    current = (
        row for row in profile.rows("result", "parse-id", "result-id", column) if row.values[0] in numbers
    )
    done = 0
    for number, group in groupby(current, key=lambda row: numbers[row.values[0]]):
        rows = list(group)
        if number < done:
            raise DataError(
                "the results are not in the order of the items", Place(rows[0].file, rows[0].line)
            )
        yield from ([] for _ in range(done, number))
        yield rows
        done = number + 1
    yield from ([] for _ in range(done, len(items)))


def analyses(schema_file: str, format: str, column: str, failure: str) -> Iterator[Record]:
    """A record for each item: that column of its result, or else `failure`. Its context is the sentence."""
    profile = _Profile(schema_file)
    preferences = profile.preferences()
    items = list(profile.rows("item", "i-id", "i-input"))
    for item, results in zip(items, _results_by_item(profile, items, column), strict=True):
        name, sentence = item.values
        found = []
        for (parse, result, text), file, line in results:
            if preferences and result not in preferences.get(parse, ()):
                continue
            if not text:
                raise DataError(
                    f"the result has no {column}", Place(file, line), "was it left out in parsing?"
                )
            found.append(bounded_record(format, file, line, text, sentence))
        best, *others = found or [Record(format, item.file, item.line, failure, sentence)]
        yield best._replace(id=name, alternatives=tuple(others))

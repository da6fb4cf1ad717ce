"""Where the sentences of a side come from. Files and pipes can be read again, and are not held in memory."""

import os
import pickle
import weakref
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple, TypeAlias

from convert import formats
from convert.bundled import find_example
from convert.formats.base import Note, Record, Stray
from convert.formats.printed.layers import Layer
from convert.model.graph import Graph, Sentence
from convert.model.tree import Tree
from convert.scoring.loading import Name

Source: TypeAlias = Name | Iterable[Sentence]

_BATCH = 50


class Reading(NamedTuple):
    """How to read a file. What is None is detected."""

    format: str | None = None
    encoding: str | None = None
    layer: Layer | None = None


def content_of(source: Source, reading: Reading, note: Note) -> Iterable[object]:
    if isinstance(source, Tree | Graph):
        return [source]
    if not isinstance(source, str | os.PathLike):
        return source if isinstance(source, Sequence) else iter(source)
    files = _Files(find_example(os.fspath(source)), reading, note)
    is_pipe = files.name == "-" or not (os.path.isfile(files.name) or os.path.isdir(files.name))
    return _Spool(iter(files)) if is_pipe else files


class _Files:
    """The records of a file or folder, as often as they are asked for. Each note is given once."""

    def __init__(self, name: str, reading: Reading, note: Note) -> None:
        self.name = name
        self._reading, self._note = reading, note
        self._noted: set[str] = set()

    def __iter__(self) -> Iterator[Record | Stray]:
        format, encoding, layer = self._reading
        return formats.records([self.name], format, encoding, self._note_once, layer=layer)

    def _note_once(self, message: str) -> None:
        if message not in self._noted:
            self._noted.add(message)
            self._note(message)


class _Spool:
    """Keeps the records of a pipe in a temporary file, so that they can be read again."""

    def __init__(self, records: Iterator[Record | Stray]) -> None:
        from tempfile import TemporaryFile

        self._unread = records
        self._file = TemporaryFile()  # noqa: SIM115  # it lasts as long as the spool
        self._size = 0
        weakref.finalize(self, self._file.close)

    def __iter__(self) -> Iterator[Record | Stray]:
        offset = 0
        while offset < self._size or self._read_on():
            self._file.seek(offset)
            batch = pickle.load(self._file)
            offset = self._file.tell()
            yield from batch

    def _read_on(self) -> bool:
        if batch := list(islice(self._unread, _BATCH)):
            self._file.seek(self._size)
            pickle.dump(batch, self._file)
            self._size = self._file.tell()
        return bool(batch)

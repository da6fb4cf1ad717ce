"""From files, folders and standard input to sentences."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any, NamedTuple

from convert.formats.base import Note, Record, Stray
from convert.formats.decoding import check_encoding, decode_blocks, ignore
from convert.formats.detecting import format_of
from convert.formats.lines import peek, whole_lines
from convert.formats.opening import Progress, content, input_files
from convert.formats.printed import layers
from convert.formats.printed.layers import Layer
from convert.formats.registry import reader
from convert.formats.wordless import guarded
from convert.model.errors import DataError, Place
from convert.model.graph import Sentence
from convert.model.scheme import Scheme

_TREES_BESIDE = {"tsdb": "tsdb-derivations"}
"""For a format that is detected as dependencies, the one that reads the trees of the same input."""


def records(
    inputs: Iterable[str],
    format: str | None = None,
    encoding: str | None = None,
    note: Note = ignore,
    progress: Progress | None = None,
    layer: Layer | None = None,
) -> Iterator[Record | Stray]:
    """Cut the inputs into unparsed sentences. A fault that ends a file is a `Stray`; the next follows.

    `layer` says what to take from a file that has both trees and dependencies.
    """
    files = input_files(inputs)
    if format:
        reader(format)
    if encoding:
        check_encoding(encoding)
    request = _Request(format, layer, note)
    return chain.from_iterable(_file_records(file, request, encoding, progress) for file in files)


def parse(record: Record, scheme: Scheme | None = None) -> Sentence:
    """The sentence in a record. Its `id` is empty unless the file gives one."""
    if record.error:
        raise record.error
    sentence = reader(record.format).parse(record, scheme)
    sentence.file = record.file
    sentence.line = record.line
    if record.id:
        sentence.id = sentence.id or record.id
    if record.alternatives:
        sentence.alternatives = _Alternatives(record.alternatives, scheme, sentence.id)
    return sentence


class _Alternatives:
    """The other parses of an n-best list. Only those who look at them pay for parsing them."""

    def __init__(self, records: tuple[Record, ...], scheme: Scheme | None, id: str) -> None:
        self.records = records
        self.scheme = scheme
        self.id = id

    def __iter__(self) -> Iterator[Any]:
        for record in self.records:
            sentence = parse(record, self.scheme)
            sentence.id = self.id
            yield sentence


def read(
    inputs: Iterable[str],
    format: str | None = None,
    encoding: str | None = None,
    scheme: Scheme | None = None,
    note: Note = ignore,
    layer: Layer | None = None,
) -> Iterator[Sentence]:
    """The sentences of the inputs, up to the first fault, which is raised."""
    return _parse_all(records(inputs, format, encoding, note, layer=layer), scheme)


def read_text(
    text: str, format: str | None = None, scheme: Scheme | None = None, name: str = "<text>", line: int = 1
) -> list[Sentence]:
    """The sentences of a text that starts at the given line of the named file."""
    text = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    if not text.strip():
        return []
    start, _ = peek([text])
    _, items = _split(start, ["\n" * (line - 1) + text], Place(name, line), _Request(format, None, ignore))
    return list(_parse_all(items, scheme))


def _parse_all(items: Iterable[Record | Stray], scheme: Scheme | None) -> Iterator[Sentence]:
    for item in items:
        if isinstance(item, Stray):
            raise item.error
        yield parse(item, scheme)


class _Request(NamedTuple):
    format: str | None
    layer: Layer | None
    note: Note


def _file_records(
    file: str, request: _Request, encoding: str | None, progress: Progress | None
) -> Iterator[Record | Stray]:
    name = "<stdin>" if file == "-" else file
    try:
        start, blocks = peek(decode_blocks(content(file, progress), name, encoding, request.note))
        if not start.strip() and not any(block.strip() for block in blocks):
            request.note(f"{name}: the file is empty")
            return
        try:
            format, items = _split(start, blocks, Place(name, 1), request)
        except DataError:
            list(islice(blocks, 3))  # a fault that cut the start short is the better message
            raise
        yield from guarded(items, format, name, request.note)
    except DataError as error:
        yield Stray(error if error.place else DataError(error.cause, Place(name), error.hint))


def _split(
    start: str, blocks: Iterable[str], place: Place, request: _Request
) -> tuple[str, Iterator[Record | Stray]]:
    """The format of a text, and its sentences."""
    format, layer, note = request
    file = place.file
    if format in (None, *layers.FORMATS.values()) and (printed := layers.formats_in(start)):
        format = format or layers.choose(printed, layer, file, note)
        if format not in printed:
            raise DataError(f"this parser output has no {format}", place, f"read it with --from {printed[0]}")
        return format, layers.split(format, start, whole_lines(blocks, file), file, note)
    if not format:
        format = format_of(start, place)
        if layer == "trees":
            format = _TREES_BESIDE.get(format, format)
    if not reader(format).lineless:
        blocks = whole_lines(blocks, file)
    return format, reader(format).split(blocks, file, note)

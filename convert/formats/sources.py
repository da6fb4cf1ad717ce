"""From files, folders and standard input to sentences."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any

from convert.formats.base import Note, Record, Stray
from convert.formats.decoding import check_encoding, decode_blocks, ignore
from convert.formats.detecting import format_of
from convert.formats.lines import peek, whole_lines
from convert.formats.opening import Progress, content, input_files
from convert.formats.registry import reader
from convert.model.errors import DataError, Place
from convert.model.graph import Sentence
from convert.model.scheme import Scheme


def records(
    inputs: Iterable[str],
    format: str | None = None,
    encoding: str | None = None,
    note: Note = ignore,
    progress: Progress | None = None,
) -> Iterator[Record | Stray]:
    """Cut the inputs into unparsed sentences. A fault that ends a file is a `Stray`; the next follows."""
    files = input_files(inputs)
    if format:
        reader(format)
    if encoding:
        check_encoding(encoding)
    return chain.from_iterable(_file_records(file, format, encoding, note, progress) for file in files)


def parse(record: Record, scheme: Scheme | None = None) -> Sentence:
    """The sentence in a record. Its `id` is empty unless the file gives one."""
    if record.error:
        raise record.error
    sentence = reader(record.format).parse(record, scheme)
    sentence.file = record.file
    sentence.line = record.line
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
) -> Iterator[Sentence]:
    """The sentences of the inputs, up to the first fault, which is raised."""
    return _parse_all(records(inputs, format, encoding, note), scheme)


def read_text(
    text: str, format: str | None = None, scheme: Scheme | None = None, name: str = "<text>", line: int = 1
) -> list[Sentence]:
    """The sentences of a text that starts at the given line of the named file."""
    text = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    if not format and text.strip():
        format = format_of(peek([text])[0], Place(name, line))
    return list(_parse_all(_split(iter(["\n" * (line - 1) + text]), name, format, ignore), scheme))


def _parse_all(items: Iterable[Record | Stray], scheme: Scheme | None) -> Iterator[Sentence]:
    for item in items:
        if isinstance(item, Stray):
            raise item.error
        yield parse(item, scheme)


def _file_records(
    file: str, format: str | None, encoding: str | None, note: Note, progress: Progress | None
) -> Iterator[Record | Stray]:
    name = "<stdin>" if file == "-" else file
    try:
        yield from _split(decode_blocks(content(file, progress), name, encoding, note), name, format, note)
    except DataError as error:
        yield Stray(error if error.place else DataError(error.cause, Place(name), error.hint))


def _split(blocks: Iterable[str], name: str, format: str | None, note: Note) -> Iterator[Record | Stray]:
    start, blocks = peek(blocks)
    try:
        if start.strip():
            format = format or format_of(start, Place(name, 1))
    except DataError:
        list(islice(blocks, 3))  # a fault that cut the start short is the better message
        raise
    if format is None:
        list(blocks)
        note(f"{name}: the file is empty")
        return
    if not reader(format).lineless:
        blocks = whole_lines(blocks, name)
    yield from reader(format).split(blocks, name, note)

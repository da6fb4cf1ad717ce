"""From files, folders and standard input to sentences."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import nullcontext
from io import BufferedIOBase
from itertools import chain
from typing import cast

from convert.formats.base import Note, Record, Stray
from convert.formats.decoding import check_encoding, decode_blocks, ignore
from convert.formats.registry import LINELESS, READERS, detect, reader
from convert.model.errors import DataError, Place, UsageError
from convert.model.graph import Sentence
from convert.model.limits import MAX_CHARACTERS
from convert.model.scheme import Scheme

_CHUNK = 1 << 18
_SAMPLE = 1 << 16
_GZIP = b"\x1f\x8b"


def input_files(inputs: Iterable[str]) -> list[str]:
    """The files that the inputs name. Folders are walked in sorted order, without their hidden files."""
    files = []
    for name in map(os.fspath, [inputs] if isinstance(inputs, str | os.PathLike) else inputs):
        if name != "-" and os.path.isdir(name):
            found = list(_walk(name, ()))
            if not found:
                raise UsageError("the folder holds no files", Place(name))
            files += found
        elif name == "-" or os.path.exists(name):
            files.append(name)
        else:
            raise UsageError("no such file or folder", Place(name))
    return files


def _walk(folder: str, above: tuple[str, ...]) -> Iterator[str]:
    real = os.path.realpath(folder)
    if real in above:  # a link back to a folder that is being read
        return
    try:
        names = sorted(name for name in os.listdir(folder) if not name.startswith("."))
    except OSError as error:
        raise UsageError(f"cannot list the folder: {error.strerror}", Place(folder)) from None
    for name in names:
        path = os.path.join(folder, name)
        yield from _walk(path, (*above, real)) if os.path.isdir(path) else [path]


def records(
    inputs: Iterable[str],
    format: str | None = None,
    encoding: str | None = None,
    note: Note = ignore,
    progress: Callable[[int], None] | None = None,
) -> Iterator[Record | Stray]:
    """Cut the inputs into unparsed sentences. A fault that ends a file is a `Stray`; the next file follows.

    `progress` is given the number of bytes read since its last call, as they are on disk.
    """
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
    return sentence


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
        format = _format_of(text, Place(name, line))
    return list(_parse_all(_split(iter(["\n" * (line - 1) + text]), name, format, ignore), scheme))


def _parse_all(items: Iterable[Record | Stray], scheme: Scheme | None) -> Iterator[Sentence]:
    for item in items:
        if isinstance(item, Stray):
            raise item.error
        yield parse(item, scheme)


def _file_records(
    file: str, format: str | None, encoding: str | None, note: Note, progress: Callable[[int], None] | None
) -> Iterator[Record | Stray]:
    name = "<stdin>" if file == "-" else file
    try:
        yield from _split(decode_blocks(_chunks(file, progress), name, encoding, note), name, format, note)
    except DataError as error:
        yield Stray(error if error.place else DataError(error.cause, Place(name), error.hint))


def _split(blocks: Iterator[str], name: str, format: str | None, note: Note) -> Iterator[Record | Stray]:
    if format is None:
        start, blocks = _peek(blocks)
        if not start.strip():
            note(f"{name}: the file is empty")
            return
        format = _format_of(start, Place(name, 1))
    yield from reader(format).split(blocks if format in LINELESS else _whole_lines(blocks, name), name, note)


def _peek(blocks: Iterator[str]) -> tuple[str, Iterator[str]]:
    """The start of a text, and all of its blocks again."""
    start = ""
    try:
        for block in blocks:
            start += block
            if len(start.lstrip()) >= _SAMPLE or len(start) > MAX_CHARACTERS:
                break
    except DataError as error:
        if not detect(start):
            raise
        blocks = _raising(error)  # the sentences before the fault come first
    return start, chain([start], blocks)


def _raising(error: DataError) -> Iterator[str]:
    yield ""
    raise error


def _format_of(start: str, place: Place) -> str:
    start = start.lstrip("\n")
    if len(start) > _SAMPLE:
        start = start[: start.find("\n", _SAMPLE) + 1 or len(start)]
    if format := detect(start):
        return format
    raise DataError("cannot tell the format", place, f"name it with --from: {', '.join(sorted(READERS))}")


def _whole_lines(blocks: Iterable[str], name: str) -> Iterator[str]:
    rest, line = "", 1
    for block in blocks:
        if cut := block.rfind("\n") + 1:
            yield rest + block[:cut]
            line += block.count("\n")
            rest = ""
        rest += block[cut:]
        if len(rest) > MAX_CHARACTERS:
            cause = f"the line is past the limit of {MAX_CHARACTERS:,} characters a sentence"
            raise DataError(cause, Place(name, line))
    if rest:
        yield rest + "\n"


def _chunks(file: str, progress: Callable[[int], None] | None) -> Iterator[bytes]:
    """The content of a file, unpacked if it is gzip."""
    try:
        with nullcontext(sys.stdin.buffer) if file == "-" else open(file, "rb") as stream:
            chunks = _raw_chunks(cast(BufferedIOBase, stream), progress)
            first = next(chunks, b"")
            chunks = chain([first], chunks)
            yield from _unpack(chunks) if first.startswith(_GZIP) else chunks
    except OSError as error:
        raise DataError(f"cannot read the file: {error.strerror or error}") from None


def _raw_chunks(stream: BufferedIOBase, progress: Callable[[int], None] | None) -> Iterator[bytes]:
    """Full chunks, and then the rest. `read` would miss a Ctrl-C that comes between two pieces of a pipe."""
    chunk = bytearray()
    while piece := stream.read1(_CHUNK - len(chunk)):
        if progress:
            progress(len(piece))
        chunk += piece
        if len(chunk) == _CHUNK:
            yield bytes(chunk)
            chunk.clear()
    if chunk:
        yield bytes(chunk)


def _unpack(chunks: Iterable[bytes]) -> Iterator[bytes]:
    import zlib

    member = None
    try:
        for chunk in chunks:
            while chunk := chunk if member else chunk.lstrip(b"\0"):
                member = member or zlib.decompressobj(zlib.MAX_WBITS | 16)
                yield member.decompress(chunk, _CHUNK)
                chunk = member.unused_data if member.eof else member.unconsumed_tail
                if member.eof:
                    member = None
    except zlib.error:
        raise DataError("the gzip data is damaged", hint="fetch or pack the file again") from None
    if member:
        raise DataError("the gzip data is cut short", hint="fetch or pack the file again")

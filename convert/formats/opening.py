"""From the names of files and folders to bytes."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import nullcontext
from io import BufferedIOBase, BufferedReader, BytesIO, RawIOBase
from itertools import chain
from typing import Any, TypeAlias, cast

from convert.formats.profiles import SCHEMA, is_profile
from convert.model.errors import DataError, Place, UsageError

Progress: TypeAlias = Callable[[int], None]
"""Is given the number of bytes read since its last call, as they are on disk."""

_CHUNK = 1 << 16
"""With larger ones, the copies that reading makes each take fresh pages from the system."""
_GZIP = b"\x1f\x8b"


def input_files(inputs: Iterable[str]) -> list[str]:
    """The files that the inputs name. Folders are walked in sorted order, without their hidden files.

    One file stands for all the tables of an [incr tsdb()] profile.
    """
    if isinstance(inputs, str | os.PathLike):
        inputs = [inputs]
    files = []
    for name in map(os.fspath, inputs):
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
    if is_profile(names):
        names = [SCHEMA]
    for name in names:
        path = os.path.join(folder, name)
        if os.path.isdir(path):
            yield from _walk(path, (*above, real))
        else:
            yield path


def content(file: str, progress: Progress | None) -> Iterator[bytes]:
    """The bytes of a file in chunks, unpacked if it is gzip."""
    try:
        with nullcontext(sys.stdin.buffer) if file == "-" else open(file, "rb") as stream:
            chunks = _raw_chunks(cast(BufferedIOBase, stream), progress)
            first = next(chunks, b"")
            chunks = chain([first], chunks)
            if first.startswith(_GZIP):
                chunks = _unpacked(chunks)
            yield from chunks
    except OSError as error:
        raise DataError(f"cannot read the file: {error.strerror or error}") from None


def _raw_chunks(stream: BufferedIOBase, progress: Progress | None) -> Iterator[bytes]:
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


class _ChunkFile(RawIOBase):
    """Chunks as a file: a pipe cannot be wound back once its first bytes have shown it to be gzip."""

    def __init__(self, chunks: Iterator[bytes]) -> None:
        self.chunks = chunks
        self.current = BytesIO()

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        if size := self.current.readinto(buffer):
            return size
        self.current = BytesIO(next(self.chunks, b""))
        return self.current.readinto(buffer)


def _unpacked(chunks: Iterator[bytes]) -> Iterator[bytes]:
    import gzip
    import zlib

    hint = "fetch or pack the file again"
    try:
        with gzip.open(BufferedReader(_ChunkFile(chunks))) as stream:
            while chunk := stream.read1(_CHUNK):
                yield chunk
    except (gzip.BadGzipFile, zlib.error):
        raise DataError("the gzip data is damaged", hint=hint) from None
    except EOFError:
        raise DataError("the gzip data is cut short", hint=hint) from None

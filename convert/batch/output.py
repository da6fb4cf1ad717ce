"""Writing a result so that its name never stands for a partial file."""

import io
import os
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import IO, Any, TextIO

from convert.model.errors import Place, UsageError


@contextmanager
def output_file(name: str | None, inputs: Iterable[str] = ()) -> Iterator[TextIO]:
    """Standard output, or a file that takes its name only when all of it has been written."""
    if name is None or name == "-":
        # After `>> INPUT` a run would read its own output, for ever. After `> INPUT` the input is gone.
        if file := _input_at(None, inputs):
            raise UsageError("standard output leads into this input", Place(file), "write to another file")
        yield sys.stdout
        return
    if os.path.isdir(name) or not os.path.basename(name):
        raise UsageError("the output is a folder", Place(name), "name a file")
    if os.path.exists(name) and not os.path.isfile(name):  # a device or a pipe cannot be replaced
        with open(name, "wb") as device, _as_text(device, name) as text:
            yield text
        return
    if _input_at(name, inputs):
        raise UsageError("the output would overwrite an input", Place(name), "choose another name")
    if name.endswith(".rules") and os.path.exists(name):
        raise UsageError("the output would overwrite a rule file", Place(name), "choose another name")
    target = os.path.realpath(name)
    partial = os.path.join(
        os.path.dirname(target), f".{os.path.basename(target)[:100]}.{os.urandom(4).hex()}.part"
    )
    try:
        with _create(partial, name) as raw:
            with _as_text(raw, name) as text:
                yield text
            os.fsync(raw.fileno())
        with suppress(FileNotFoundError):
            os.chmod(partial, stat.S_IMODE(os.stat(target).st_mode))
        os.replace(partial, target)
    except OSError as error:
        raise (
            OSError(error.errno, error.strerror, name) if error.filename in (None, partial) else error
        ) from None
    finally:
        with suppress(OSError):
            os.unlink(partial)


def _create(partial: str, name: str) -> IO[bytes]:
    try:
        return open(partial, "xb")
    except OSError as error:
        raise UsageError(f"cannot write here: {error.strerror}", Place(name)) from None


def _input_at(output: str | None, inputs: Iterable[str]) -> str | None:
    """The input that is the same regular file as the output. None is standard output."""
    for file in inputs:
        with suppress(OSError, ValueError):
            status = os.stat(sys.stdin.fileno() if file == "-" else file)
            if stat.S_ISREG(status.st_mode) and os.path.samestat(
                status, os.stat(output or sys.stdout.fileno())
            ):
                return file
    return None


@contextmanager
def _as_text(raw: IO[bytes], name: str) -> Iterator[TextIO]:
    """UTF-8, compressed if the name ends in `.gz`. `raw` stays open."""
    with ExitStack() as stack:
        stream: Any = raw
        if name.endswith(".gz"):
            from gzip import GzipFile

            stream = stack.enter_context(GzipFile("", "wb", 6, raw, mtime=0))
        text = io.TextIOWrapper(stream, encoding="utf-8", errors="surrogateescape", newline="\n")
        yield text
        text.detach()
    raw.flush()

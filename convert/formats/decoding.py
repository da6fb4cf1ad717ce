"""From bytes to text: the encoding is found, the byte-order mark dropped, and every line ends in LF."""

import codecs
import re
from collections.abc import Iterable, Iterator
from itertools import chain

from convert.formats.base import Note
from convert.model.errors import DataError, Place, UsageError

_SAMPLE = 1024
_BOM = "\ufeff"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*?\sencoding\s*=\s*["']([\w.:-]+)["']""")
_MULTIBYTE = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}")
_LEGACY = "cp1252"
_NAME_IT = "repair the file, or name its encoding with --encoding"


def ignore(message: str) -> None:
    """A `Note` that drops its messages."""


def check_encoding(encoding: str) -> str:
    """The standard name of a text encoding."""
    try:
        "a".encode(encoding)
        return codecs.lookup(encoding).name
    except (LookupError, ValueError):
        raise UsageError(f"unknown encoding '{encoding}'", hint="try utf-8, utf-16 or latin-1") from None


def decode(data: bytes, name: str, encoding: str | None = None, note: Note = ignore) -> str:
    """The text of a whole file. Raises `DataError`."""
    return "".join(decode_blocks([data], name, encoding, note))


def decode_blocks(
    chunks: Iterable[bytes], name: str, encoding: str | None = None, note: Note = ignore
) -> Iterator[str]:
    """The text of a stream, in blocks that may end anywhere. All that precedes a fault is given first."""
    chunks = iter(chunks)
    start = b""
    while len(start) < _SAMPLE and (chunk := next(chunks, None)) is not None:
        start += chunk
    codec = _stated_encoding(start[:_SAMPLE], name, encoding)
    chunks = chain([start], chunks)
    texts = _decode_as(chunks, codec) if codec else _guess(chunks, name, note)
    line = column = 1
    after_return = False
    try:
        for text in texts:
            if not text:
                continue
            if after_return:
                text = text.removeprefix("\n")
            after_return = text.endswith("\r")
            if "\r" in text:
                text = text.replace("\r\n", "\n").replace("\r", "\n")
            if _BOM in text:  # files that were joined have one at the start of each part
                text = text.replace("\n" + _BOM, "\n")
                if column == 1:
                    text = text.lstrip(_BOM)
            text, null, _ = text.partition("\0")
            breaks = text.count("\n")
            line += breaks
            column = len(text) - text.rfind("\n") if breaks else column + len(text)
            if text:
                yield text
            if null:
                raise DataError("a null byte: this is not a text file", hint=_NAME_IT)
    except DataError as error:
        raise DataError(error.cause, Place(name, line, column), error.hint) from None


def _stated_encoding(start: bytes, name: str, asked: str | None) -> str | None:
    """The encoding given by a byte-order mark, the caller, null bytes or XML, in that order."""
    asked = asked and check_encoding(asked)
    for mark, codec in _MARKS:
        if start.startswith(mark):
            return codec
    if asked and asked not in ("utf-16", "utf-32"):
        return asked
    nulls = [start[offset::4].count(0) > len(start) // 16 for offset in range(4)]
    if sum(nulls) == 3 and nulls[1] and nulls[2]:
        return "utf-32-le" if nulls[3] else "utf-32-be"
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > max(len(start) // 8, 4 * min(even, odd)):
        return "utf-16-le" if odd > even else "utf-16-be"
    if asked:
        return f"{asked}-le"
    if not (declaration := _DECLARATION.match(start)):
        return None
    try:
        codec = check_encoding(declaration[1].decode())
    except UsageError as error:
        raise DataError(f"the XML declaration has an {error.cause}", Place(name, 1), _NAME_IT) from None
    # Editors save a file in another encoding and leave its declaration, so the usual ones are verified.
    is_usual = codec.startswith("utf") or codec in ("ascii", "iso8859-1", _LEGACY)
    return None if is_usual else codec


def _decode_as(chunks: Iterable[bytes], codec: str) -> Iterator[str]:
    decoder = codecs.getincrementaldecoder(codec)()
    try:
        for chunk in chunks:
            yield decoder.decode(chunk)
        yield decoder.decode(b"", True)
    except UnicodeDecodeError as error:
        yield error.object[: error.start].decode(codec, "ignore")
        byte = error.object[error.start]
        raise DataError(f"byte 0x{byte:02X} is not valid {codec} here", hint=_NAME_IT) from None
    except UnicodeError:
        raise DataError(f"this is not {codec} text", hint=_NAME_IT) from None


def _guess(chunks: Iterable[bytes], name: str, note: Note) -> Iterator[str]:
    """Decode as UTF-8 or as Windows-1252, whichever the first byte past ASCII shows, and refuse a mixture."""
    codec = None
    for chunk in _whole_characters(chunks):
        if chunk.isascii():
            yield chunk.decode("ascii")
            continue
        if codec is None:
            first = len(chunk) - len(chunk.lstrip(bytes(range(128))))
            codec = "utf-8" if _MULTIBYTE.match(chunk, first) else _LEGACY
            if codec == _LEGACY:
                note(f"{name}: not UTF-8, so read as Latin-1 (Windows-1252); --encoding names another")
        if codec == _LEGACY and (mixed := _MULTIBYTE.search(chunk)):
            yield from _decode_as([chunk[: mixed.start()]], codec)
            raise DataError("UTF-8 here, after bytes that are not UTF-8", hint=_NAME_IT)
        yield from _decode_as([chunk], codec)


def _whole_characters(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """The same bytes, cut so that no UTF-8 sequence is divided."""
    held = b""
    for chunk in chunks:
        chunk = held + chunk
        leads = (at for at in reversed(range(max(0, len(chunk) - 3), len(chunk))) if chunk[at] >= 0xC0)
        cut = next(leads, len(chunk))
        held = chunk[cut:]
        yield chunk[:cut]
    yield held

"""Cutting line-based formats into sentences, and pointing at their lines."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

from convert.formats.base import Note, Record
from convert.formats.comments import SENT_ID
from convert.model.errors import DataError, Place
from convert.model.limits import MAX_CHARACTERS, MAX_WORDS

_BLANK_LINES = re.compile(r"(\n(?:[ \t]*+\n)++)")
_CONTENT = re.compile(r"^[ \t]*+[^#\s].*", re.MULTILINE)


def content_lines(text: str, most: int) -> list[str]:
    """The first lines that are neither blank nor comments."""
    return [found[0].strip(" \t") for found in islice(_CONTENT.finditer(text), most)]


def first_paragraph(text: str) -> list[str]:
    """The lines up to the first blank one."""
    return _BLANK_LINES.split(text.lstrip(" \t\n"), maxsplit=1)[0].rstrip("\n").split("\n")


def record_lines(record: Record) -> Iterator[tuple[int, str]]:
    """Raises the record's error, if it has one."""
    if record.error:
        raise record.error
    return enumerate(record.text.split("\n"), record.line)


def error_at(record: Record, line: int, cause: str, hint: str = "", column: int = 1) -> DataError:
    source = record.text.split("\n")[line - record.line]
    return DataError(cause, Place(record.file, line, column, source=source), hint)


def check_word_count(record: Record, count: int) -> None:
    if count > MAX_WORDS:
        cause = f"the sentence has more than {MAX_WORDS:,} words, which is the limit"
        raise DataError(cause, Place(record.file, record.line), "are the lines between sentences missing?")


def bounded_record(name: str, file: str, line: int, text: str, context: str = "") -> Record:
    if len(text) <= MAX_CHARACTERS:
        return Record(name, file, line, text, context)
    return Record(name, file, line, "", context, _too_long(file, line))


def _too_long(file: str, line: int) -> DataError:
    cause = f"the sentence has more than {MAX_CHARACTERS:,} characters, which is the limit"
    return DataError(cause, Place(file, line), "are the lines between sentences missing?")


def paragraphs(blocks: Iterable[str], file: str, *, with_end: bool = False) -> Iterator[tuple[int, str, int]]:
    """Runs of lines that are not blank: the first one's number, the text, and the blank lines before it.

    `with_end` adds an empty text for the blank lines that end the file.
    """
    # Two line ends stand before the file, so that its start is a break like any other.
    rest, line, blanks = "\n\n", -1, 0
    for block in blocks:
        parts = _BLANK_LINES.split(rest + block)
        rest = parts.pop()
        for text, gap in zip(parts[::2], parts[1::2], strict=True):
            if text:
                yield line, text, blanks
                line += text.count("\n")
            blanks = gap.count("\n") - 1
            line += blanks + 1
        if len(rest) > MAX_CHARACTERS:
            raise _too_long(file, line)
        if parts and not rest:  # the next block may go on with more blank lines
            rest, line = "\n" * (blanks + 1), line - blanks - 1
    if rest.strip(" \t\n"):
        yield line, rest.rstrip("\n"), blanks
    elif with_end:
        yield line + rest.count("\n"), "", blanks


def split_at_blank_lines(name: str, blocks: Iterable[str], file: str, note: Note) -> Iterator[Record]:
    """For formats without comments, whose lines may start with any word."""
    return (bounded_record(name, file, line, text) for line, text, _ in paragraphs(blocks, file))


def split_paragraphs(
    name: str, blocks: Iterable[str], file: str, note: Note, context: str = ""
) -> Iterator[Record]:
    """Sentences end at blank lines. Comments alone are a sentence only if they have a `sent_id`."""
    waiting, waiting_line = "", 0
    started = noted = False
    for line, text, blanks in paragraphs(blocks, file):
        named = text[0] == "#" and SENT_ID.search(text)
        may_hide_a_sentence = blanks > 1 and started and not named
        if may_hide_a_sentence and not noted:
            note(f"{file}:{line - 1}: several blank lines count as one break, not as empty sentences")
            noted = True
        if waiting:
            line, text, waiting = waiting_line, waiting + "\n" * (blanks + 1) + text, ""
        if not named and _is_only_comments(text):
            waiting, waiting_line = text, line
            continue
        started = True
        if named and text.count("sent_id") > 1:
            for part in _cut_at_ids(text):
                yield bounded_record(name, file, line, part, context)
                line += part.count("\n") + 1
        else:
            yield bounded_record(name, file, line, text, context)
    if waiting and started:
        note(f"{file}:{waiting_line}: skipped comments after the last sentence")


def _is_only_comments(text: str) -> bool:
    return text.startswith("#") and len(text) <= MAX_CHARACTERS and not _CONTENT.search(text)


def _cut_at_ids(text: str) -> Iterator[str]:
    """A second `sent_id` starts a sentence even where the blank line is missing."""
    start = 0
    for found in list(SENT_ID.finditer(text))[1:]:
        yield text[start : found.start() - 1]
        start = found.start()
    yield text[start:]

"""Decoded text comes in blocks. These look at its start, and take it line by line."""

from collections.abc import Iterable, Iterator
from itertools import chain

from convert.model.errors import DataError, Place
from convert.model.limits import MAX_CHARACTERS

SAMPLE = 1 << 16
"""How many characters of a file decide its format and its layout."""
_REST_OF_LINE = 1 << 16


def peek(blocks: Iterable[str]) -> tuple[str, Iterator[str]]:
    """The start of a text, and all of its blocks again. A fault is raised when the blocks reach it."""
    rest = iter(blocks)
    start = ""
    try:
        for block in rest:
            start += block
            if len(start.lstrip()) >= SAMPLE + _REST_OF_LINE or len(start) > MAX_CHARACTERS:
                break
    except DataError as error:
        rest = _raising(error)
    return _sample(start), chain([start], rest)


def _sample(start: str) -> str:
    """Cut at the end of a line, if one is in sight."""
    blank = len(start) - len(start.lstrip())
    end = start.find("\n", blank + SAMPLE)
    return start[: end + 1] if end >= 0 else start


def _raising(error: DataError) -> Iterator[str]:
    yield ""
    raise error


def whole_lines(blocks: Iterable[str], file: str) -> Iterator[str]:
    """The same text in blocks that end where a line does."""
    rest, line = "", 1
    for block in blocks:
        if cut := block.rfind("\n") + 1:
            yield rest + block[:cut]
            line += block.count("\n")
            rest = ""
        rest += block[cut:]
        if len(rest) > MAX_CHARACTERS:
            cause = f"the line is past the limit of {MAX_CHARACTERS:,} characters a sentence"
            raise DataError(cause, Place(file, line))
    if rest:
        yield rest + "\n"


def numbered_lines(blocks: Iterable[str]) -> Iterator[tuple[int, str]]:
    """The lines of blocks of whole lines, from 1."""
    lines = chain.from_iterable(block.removesuffix("\n").split("\n") for block in blocks if block)
    return enumerate(lines, 1)


def blanked(text: str) -> str:
    """Spaces in place of a text, so that what follows it keeps its line and column."""
    return "\n".join(" " * len(line) for line in text.split("\n"))

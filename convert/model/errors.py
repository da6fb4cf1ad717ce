"""Errors that name a place, a cause and a way out."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

_EXCERPT_WIDTH = 100
_MOST_SUGGESTED = 24


class Place(NamedTuple):
    """A stretch of one line. Lines and columns count from 1; 0 means unknown."""

    file: str
    line: int = 0
    column: int = 0
    width: int = 1
    source: str = ""
    """The whole line, for showing with a caret."""

    def __str__(self) -> str:
        return ":".join([self.file, *(str(number) for number in (self.line, self.column) if number)])


class ConvertError(Exception):
    """The base of every error that bad input can cause."""

    exit_status = 1

    def __init__(self, cause: str, place: Place | None = None, hint: str = "") -> None:
        super().__init__(cause, place, hint)
        self.cause = cause
        self.place = place
        self.hint = hint

    def __str__(self) -> str:
        place = self.place
        headline = f"{place}: {self.cause}" if place else self.cause
        if not (place and place.source and place.column):
            return f"{headline}; {self.hint}" if self.hint else headline
        skipped = 0
        if len(place.source) > _EXCERPT_WIDTH:
            skipped = max(0, place.column - _EXCERPT_WIDTH * 2 // 3)
        shown = place.source[skipped : skipped + _EXCERPT_WIDTH]
        shown = "".join(character if character.isprintable() else " " for character in shown)
        indent = place.column - 1 - skipped
        carets = " " * indent + "^" * max(1, min(place.width, len(shown) - indent))
        return f"{headline}\n{place.line:>5} | {shown}\n      | {carets} {self.hint}".rstrip()


class DataError(ConvertError):
    """A treebank or dependency file is wrong, or a sentence cannot be converted."""


class RuleError(ConvertError):
    """A rule file, lexicon or pattern is wrong."""

    exit_status = 2


class UsageError(ConvertError):
    """The call is wrong: an unknown name, a missing file, options that do not go together."""

    exit_status = 2


def listed(items: Sequence[str], conjunction: str = "and") -> str:
    """`a, b and c`"""
    if len(items) < 2:
        return "".join(items)
    return f"{', '.join(items[:-1])} {conjunction} {items[-1]}"


def suggest(name: str, known: Iterable[str], plural: str) -> str:
    """A hint for an unknown name: the nearest known one, or else all of them."""
    from difflib import get_close_matches

    names = sorted(set(known))
    if close := get_close_matches(name, names, n=1):
        return f"did you mean '{close[0]}'?"
    if not names:
        return f"there are no {plural}"
    if len(names) > _MOST_SUGGESTED:
        names[_MOST_SUGGESTED:] = ["..."]
    return f"the {plural} are {', '.join(names)}"

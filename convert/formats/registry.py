"""The formats by name. A module is imported when its format is first needed."""

from functools import cache
from importlib import import_module

from convert.formats.base import Reader, Writer
from convert.model.errors import UsageError

_DETECTED = (
    "brackets",
    "tigerxml",
    "exportxml",
    "export",
    "susanne",
    "jsonl",
    "conllu",
    "conllx",
    "parc",
    "sd",
    "lin",
    "gr",
)
"""In the order in which they are tried on a file."""

READERS = (*_DETECTED, "exportxml-deps")
WRITERS = ("gr", "sd", "conllu", "conllx", "jsonl", "lin", "brackets", "export")

LINELESS = frozenset({"brackets", "tigerxml", "exportxml", "exportxml-deps"})
"""Formats that may have a whole corpus on one line. Their `split` takes blocks that end anywhere."""


@cache
def reader(name: str) -> Reader:
    """The reader of a format."""
    if name not in READERS:
        raise UsageError(f"unknown input format '{name}'", hint=f"choose from {', '.join(sorted(READERS))}")
    found: Reader = import_module(f"convert.formats.{name.replace('-', '_')}").READER
    return found


@cache
def writer(name: str) -> Writer:
    """The writer of a format."""
    if name not in WRITERS:
        raise UsageError(f"unknown output format '{name}'", hint=f"choose from {', '.join(sorted(WRITERS))}")
    found: Writer = import_module(f"convert.formats.{name}").WRITER
    return found


def detect(start: str) -> str | None:
    """The format of a file that starts with this text."""
    from convert.formats.brackets import holds_a_tree

    for name in _DETECTED:
        if reader(name).detect(start):
            return name
    return "brackets" if holds_a_tree(start) else None


TREE_FORMATS = frozenset({"brackets", "export", "tigerxml", "exportxml", "susanne"})

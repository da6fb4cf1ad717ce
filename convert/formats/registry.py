"""The formats by name. A module is imported when its format is first needed."""

from functools import cache
from importlib import import_module
from types import ModuleType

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


TREE_FORMATS = frozenset({"brackets", "export", "tigerxml", "exportxml", "susanne"})


def _module(name: str) -> ModuleType:
    family = "trees" if name in TREE_FORMATS else "dependencies"
    return import_module(f"convert.formats.{family}.{name.replace('-', '_')}")


@cache
def reader(name: str) -> Reader:
    """The reader of a format."""
    if name not in READERS:
        raise UsageError(f"unknown input format '{name}'", hint=f"choose from {', '.join(sorted(READERS))}")
    found: Reader = _module(name).READER
    return found


@cache
def writer(name: str) -> Writer:
    """The writer of a format."""
    if name not in WRITERS:
        raise UsageError(f"unknown output format '{name}'", hint=f"choose from {', '.join(sorted(WRITERS))}")
    found: Writer = _module(name).WRITER
    return found


def detect(start: str) -> str | None:
    """The format of a file that starts with this text."""
    from convert.formats.trees.brackets import holds_a_tree

    for name in _DETECTED:
        if reader(name).detect(start):
            return name
    return "brackets" if holds_a_tree(start) else None

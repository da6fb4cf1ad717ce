"""Telling the format of a file from its start."""

from convert.formats.registry import READERS, reader
from convert.formats.trees.bracketed.brackets import holds_a_tree
from convert.model.errors import DataError, Place


def format_of(start: str, place: Place) -> str:
    """Raises `DataError` unless the text is in exactly one format that is read."""
    start = start.lstrip("\n")
    for name in READERS:
        if reader(name).detect(start):
            return name
    if holds_a_tree(start):
        return "brackets"
    raise DataError("cannot tell the format", place, f"name it with --from: {', '.join(sorted(READERS))}")

"""Telling the format of a file from its start."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from convert.formats.foreign import refuse_known, refuse_unknown
from convert.formats.registry import READERS, TREE_FORMATS, reader
from convert.model.errors import DataError, Place


class _Rival(NamedTuple):
    """A second reading of a file that one reader takes."""

    format: str
    doubt: str


_RIVALS = {
    "nbest": _Rival(
        "brackets", "trees with the same words may be the parses of one sentence, or a sentence each"
    ),
    "mst": _Rival("malttab", "the first sentence may have its words in a line or in a column"),
}


_STARTS_WITH_ROW = re.compile(r"(?:#.*\n)*+1(?:-[0-9]+)?(?:\t[^\t\n]+){9}\n")
_STARTS_WITH_PHRASE = re.compile(r"\([A-Z]*\s*\([A-Z]")
_BRACKETED = READERS[READERS.index("psd") : READERS.index("brackets") + 1]


def _candidates(start: str) -> Sequence[str]:
    """The commonest starts rule most formats out. Trying those last spares importing their readers."""
    if _STARTS_WITH_PHRASE.match(start):
        return [*_BRACKETED, *READERS]
    if _STARTS_WITH_ROW.match(start):
        return sorted(READERS, key=TREE_FORMATS.__contains__)
    return READERS


def format_of(start: str, place: Place) -> str:
    """Raises `DataError` unless the text is in exactly one format that is read."""
    start = start.lstrip("\n")
    refuse_known(start, place)
    for name in _candidates(start):
        if reader(name).detect(start):
            rival = _RIVALS.get(name)
            if rival and reader(rival.format).detect(start):
                raise DataError(rival.doubt, place, f"choose with --from {name} or --from {rival.format}")
            return name
    from convert.formats.trees.bracketed.brackets import holds_a_tree

    if holds_a_tree(start):
        return "brackets"
    refuse_unknown(start, place)
    raise DataError("cannot tell the format", place, f"name it with --from: {', '.join(sorted(READERS))}")

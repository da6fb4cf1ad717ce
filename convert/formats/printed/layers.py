"""Recognising a printout that has trees, dependencies or both, and taking one of these layers."""

import re
from collections.abc import Iterable, Iterator
from typing import Literal, TypeAlias

from convert.formats import marks
from convert.formats.base import Note, Record, Stray
from convert.model.errors import DataError, Place

Layer: TypeAlias = Literal["trees", "dependencies"]
FORMATS: dict[Layer, str] = {"trees": "brackets", "dependencies": "sd"}

_HEADING = re.compile(r"\nSentence #\d+ \(\d+ tokens?\b")
_SOME_DEPENDENCY = re.compile(r"-\d+'*, ")


def _is_corenlp(start: str) -> bool:
    return bool(_HEADING.search("\n" + start))


def formats_in(start: str) -> list[str]:
    """The formats in a printout. A file of trees alone, or of dependencies alone, is none."""
    is_corenlp = _is_corenlp(start)
    if not (is_corenlp or _SOME_DEPENDENCY.search(start)):
        return []
    lines = [line for line in start.split("\n") if line.strip() and not line.startswith("#")]
    others = [line for line in lines if not marks.is_dependency(line)]
    has_trees, has_dependencies = any(map(marks.starts_tree, others)), len(others) < len(lines)
    if has_trees and has_dependencies:
        return ["brackets", "sd"]
    if has_dependencies and (is_corenlp or any(map(_is_remark, others))):
        return ["sd"]
    return ["brackets"] if is_corenlp and has_trees else []


def _is_remark(line: str) -> bool:
    line = line.strip()
    return bool(marks.MESSAGE.fullmatch(line) or marks.tagged_words(line) or marks.is_failure(line))


def choose(formats: list[str], layer: Layer | None, file: str, note: Note) -> str:
    """The one format of a printout, or else the one that holds the layer."""
    if len(formats) == 1:
        return formats[0]
    if layer is None:
        hint = "choose with --from brackets or --from sd"
        raise DataError("the file holds both trees and Stanford dependencies", Place(file, 1), hint)
    (other,) = FORMATS.keys() - {layer}
    note(f"{file}: read the {layer} and left the {other}; --from {FORMATS[other]} reads those")
    return FORMATS[layer]


def split(format: str, start: str, blocks: Iterable[str], file: str, note: Note) -> Iterator[Record | Stray]:
    """The sentences of one layer, given blocks of whole lines."""
    from convert.formats.printed import corenlp, stanford

    program = corenlp if _is_corenlp(start) else stanford
    items: Iterator[Record | Stray] = program.split(format, blocks, file, note)
    return items

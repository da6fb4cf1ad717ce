"""Taking treebank labels apart."""

import re
from functools import lru_cache
from typing import NamedTuple

# A category may be wrapped in hyphens, as -NONE- is.
_CATEGORY = re.compile(r"-[^-=]+-|.[^-=]*", re.DOTALL)
_SUFFIX = re.compile(r"([-=])([^-=]+)")


EDGE_MARK = "\0"
FUNCTION_MARK = "\1"
"""Put before an edge label or a function tag, to keep it apart from categories and words in an index."""


class Label(NamedTuple):
    text: str
    """The label without its edge label."""
    cat: str
    funcs: tuple[str, ...] = ()
    index: str | None = None  # type: ignore[assignment]  # hides the tuple method
    gap: str | None = None
    """The number after `=`, which pairs a gapped phrase with its model."""
    edge: str | None = None


@lru_cache(maxsize=8192)
def split_label(label: str) -> Label:
    """Split a label of a bracket file: `CAT-FUNC-1=2`, or `CAT=CLASS:EDGE` where it has an edge label."""
    colon = label.find(":", 1, -1)
    if colon > 0:
        return split_edged_label(label[:colon], label[colon + 1 :])
    category = _CATEGORY.match(label)
    if not category:
        return Label(label, label)
    funcs, index, gap = [], None, None
    for mark, part in _SUFFIX.findall(label, category.end()):
        if not part.isdecimal():
            funcs.append(part)
        elif mark == "-":
            index = part
        else:
            gap = part
    return Label(label, category[0].partition("|")[0] or category[0], tuple(funcs), index, gap)


def split_edged_label(label: str, edge: str | None) -> Label:
    """Split a label whose edge label stands apart. Hyphens are then part of the category."""
    cat, _, kind = label.partition("=")
    if not (cat and kind):
        return Label(label, label, edge=edge)
    return Label(label, cat, (kind,), edge=edge)

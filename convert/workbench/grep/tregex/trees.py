"""Trees as Tregex holds them: labels whole, no node added above, and empty elements like any words."""

import re
from functools import lru_cache

from convert.model.tree import Tree

BASIC_CATEGORY = "basic"
"""The feature that `@` looks at. Words have one too."""

_MARKS = r"-=|#^~_\["
_BASIC = re.compile(rf"(?:([{_MARKS}])(?:[^{_MARKS}]+\1)?)?[^{_MARKS}]*")
"""Up to the first mark of an annotation. A mark at the start is part of it, and so is its partner."""


@lru_cache(maxsize=20_000)
def _features(label: str) -> dict[str, str]:
    basic = _BASIC.match(label)
    assert basic
    return {BASIC_CATEGORY: basic[0]}


def as_tregex_holds(tree: Tree, edges_in_labels: bool) -> None:
    """Change a tree, which is then fit only for searching."""
    for node in tree.nodes():
        if node.edge and edges_in_labels:
            node.label, node.edge = f"{node.label}:{node.edge}", None
        node.notes = _features(node.label)
        node.cat = node.notes[BASIC_CATEGORY]
        node.empty = False
    for word in tree.terminals:
        if "\\" in word.form:
            word.form = word.form.replace("\\/", "/").replace("\\*", "*")
        word.notes = _features(word.form)
    if not tree.wrapped and len(tree.root.kids) == 1:
        tree.root = tree.root.kids[0]
        tree.root.parent = tree.order = None

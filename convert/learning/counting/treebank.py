"""A whole treebank as columns, with a row for each node. In a graph, a word is a node below its head."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from convert import formats
from convert.batch.chunks import Chunk, chunked
from convert.batch.workforce import Workforce
from convert.formats.base import Record, Stray
from convert.model.errors import DataError, Place
from convert.model.graph import Graph
from convert.model.nodes import ROOT, Word
from convert.model.tree import Tree

Numbers: TypeAlias = NDArray[np.int64]
Flags: TypeAlias = NDArray[np.bool_]

NOWHERE = 0
"""The row that stands for a missing parent, sister or child. All its texts are empty."""

_Row: TypeAlias = tuple[int, int, int, str, str, str, str]
"""The parent's place in the sentence (from 1), first and last word, category, role, word and morphology."""

_BARE_ROOT: _Row = (NOWHERE, 0, 0, ROOT, "", "", "")


@dataclass
class Treebank:
    """Texts are numbers in `names`, where 0 is the empty text. A sentence's root is its first row."""

    records: list[Record]
    faults: list[DataError]
    unread: set[int]
    """The numbers of the sentences that had faults. Each has only a root."""
    has_trees: bool
    names: list[str]
    sentence: Numbers
    """Counts from 1."""
    parent: Numbers
    first: Numbers
    last: Numbers
    """The positions of the first and the last overt word, or 0."""
    category: Numbers
    """Of a word in a graph: its UPOS, or else its tag."""
    role: Numbers
    """The edge label, or else the function tags. Of a word in a graph: the relation to its head."""
    word: Numbers
    """The form below a tag."""
    morphology: Numbers

    @cached_property
    def children(self) -> Numbers:
        """All rows that have a parent, with sisters side by side and in order."""
        rows = np.flatnonzero(self.parent)
        return rows[np.argsort(self.parent[rows], kind="stable")]

    @cached_property
    def phrases(self) -> Numbers:
        """The rows that are neither roots nor words."""
        return np.flatnonzero((self.parent != NOWHERE) & (self.word == 0))

    @cached_property
    def tokens(self) -> Numbers:
        """The rows of the overt words, in the order of the text."""
        rows = np.flatnonzero((self.word != 0) & (self.first != 0))
        return rows[np.lexsort((self.first[rows], self.sentence[rows]))]

    def children_of(self, row: int) -> Numbers:
        start, stop = np.searchsorted(self.sentence, [self.sentence[row], self.sentence[row] + 1])
        found: Numbers = start + np.flatnonzero(self.parent[start:stop] == row)
        return found

    def ancestors_of(self, row: int) -> list[int]:
        """For trees only: a graph may have a cycle."""
        found = []
        while row := int(self.parent[row]):
            found.append(row)
        return found


class _Part(NamedTuple):
    """The rows of one chunk, with a numbering of texts of its own."""

    are_trees: list[bool | None]
    """None for a sentence that could not be read."""
    faults: list[DataError]
    sizes: list[int]
    names: list[str]
    places: Numbers
    texts: Numbers


def read_treebank(
    items: Iterable[Record | Stray], workforce: Workforce, keep_going: bool = False
) -> Treebank:
    records: list[Record] = []

    def keeping_records() -> Iterator[Record | Stray]:
        for item in items:
            if isinstance(item, Record):
                records.append(item)
            yield item

    numbers = {"": 0}
    are_trees: list[bool | None] = []
    faults: list[DataError] = []
    sizes: list[int] = []
    places, texts = [np.zeros((3, 1), np.int64)], [np.zeros((4, 1), np.int64)]
    with workforce.results(partial(_tabulate, keep_going), chunked(keeping_records())) as parts:
        for part in parts:
            renumbered = np.array([numbers.setdefault(name, len(numbers)) for name in part.names], np.int64)
            are_trees += part.are_trees
            faults += part.faults
            sizes += part.sizes
            places.append(part.places)
            texts.append(renumbered[part.texts])
    _refuse_mixture(records, are_trees)
    sentence = np.repeat(np.arange(len(sizes) + 1), [1, *sizes])
    rows_before = np.cumsum([0, 0, *sizes])
    parent, first, last = np.concatenate(places, axis=1)
    parent = np.where(parent == NOWHERE, NOWHERE, parent + rows_before[sentence])
    columns = np.concatenate(texts, axis=1)
    has_trees = False not in are_trees
    unread = {number for number, is_tree in enumerate(are_trees, 1) if is_tree is None}
    return Treebank(
        records, faults, unread, has_trees, list(numbers), sentence, parent, first, last, *columns
    )


def _refuse_mixture(records: list[Record], are_trees: list[bool | None]) -> None:
    if True in are_trees and False in are_trees:
        other = records[max(are_trees.index(True), are_trees.index(False))]
        raise DataError(
            "trees and dependencies cannot be counted together",
            Place(other.file, other.line),
            "give the files of one kind",
        )


def _tabulate(keep_going: bool, chunk: Chunk) -> _Part:
    rows: list[_Row] = []
    are_trees, faults, sizes = [], [], []
    for item in chunk.items:
        is_tree, found = None, [_BARE_ROOT]
        try:
            is_tree, found = _rows_of(item)
        except DataError as fault:
            if not keep_going:
                raise
            faults.append(fault)
        if isinstance(item, Record):
            rows += found
            sizes.append(len(found))
            are_trees.append(is_tree)
    columns = list(zip(*rows, strict=True)) or [()] * len(_BARE_ROOT)
    numbers: dict[str, int] = {}
    texts = [[numbers.setdefault(text, len(numbers)) for text in column] for column in columns[3:]]
    places = np.array(columns[:3], np.int64)
    return _Part(are_trees, faults, sizes, list(numbers), places, np.array(texts, np.int64))


def _rows_of(item: Record | Stray) -> tuple[bool, list[_Row]]:
    """Whether it is a tree, and its rows."""
    if isinstance(item, Stray):
        raise item.error
    sentence = formats.parse(item)
    rows = _tree_rows(sentence) if isinstance(sentence, Tree) else _graph_rows(sentence)
    sentence.release()
    return isinstance(sentence, Tree), rows


def _tree_rows(tree: Tree) -> list[_Row]:
    nodes = tree.nodes()
    places = {node: place for place, node in enumerate(nodes, 1)}
    rows: list[_Row] = []
    for node in nodes:
        parent = places[node.parent] if node.parent else NOWHERE
        role = node.edge or "-".join(node.funcs)
        below = node.kids[0] if node.kids else None
        if isinstance(below, Word):
            form = below.trace or below.form
            rows.append((parent, below.position, below.position, node.cat, role, form, below.morph or ""))
        elif node.empty or not node.kids:
            rows.append((parent, 0, 0, node.cat, role, "", ""))
        else:
            start, end = node.start, node.end - 1
            while tree.terminals[start].empty:
                start += 1
            while tree.terminals[end].empty:
                end -= 1
            first, last = tree.terminals[start].position, tree.terminals[end].position
            rows.append((parent, first, last, node.cat, role, "", ""))
    return rows


def _graph_rows(graph: Graph) -> list[_Row]:
    """Of several heads, the first counts. A word without one hangs from the root, and has no role."""
    words = [word for word in graph.words if not word.copy]
    places = {word: place for place, word in enumerate([graph.root, *words], 1)}
    attached = {}
    for relation in reversed(graph.relations):
        if isinstance(relation.head, Word) and relation.head in places:
            attached[relation.dependent] = (places[relation.head], relation.label)
    rows = [_BARE_ROOT]
    for position, word in enumerate(words, 1):
        parent, label = attached.get(word, (places[graph.root], ""))
        morphology = word.morph or ""
        if word.upos and word.tag:
            morphology += f" {word.tag}"
        rows.append(
            (parent, position, position, word.upos or word.tag or "", label, word.form or "_", morphology)
        )
    return rows


def require_size(treebank: Treebank, sentences: int, verb: str) -> None:
    if (size := len(treebank.records) - len(treebank.unread)) < sentences:
        raise DataError(
            f"the corpus is too small to {verb}: counts need at least {sentences} sentences, "
            f"and it has {size}"
        )

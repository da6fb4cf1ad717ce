"""Making a graph from words that have no ids, and name their heads by position."""

import re
from typing import NamedTuple

from convert.formats.base import Record
from convert.formats.dependencies.conll.rows import cell_error
from convert.formats.dependencies.graphs import find_cycle, make_graph, show_cycle
from convert.model.graph import Graph
from convert.model.nodes import ROOT, Relation, Word

HEAD = re.compile(r"-1|[0-9]{1,9}")
TOPS = ("0", "-1")


class Entry(NamedTuple):
    form: str
    tag: str
    head: str
    label: str
    head_cell: tuple[int, int]
    """The line of the head, and its number among the cells there."""


def graph_of(record: Record, entries: list[Entry]) -> Graph:
    """Words count from 1 and the root is 0; or, in a sentence that has the head -1, both are one less."""
    shift = int(any(entry.head == "-1" for entry in entries))
    nodes = [Word(ROOT, ROOT)]
    heads = [-1]
    for position, entry in enumerate(entries, 1):
        if not HEAD.fullmatch(entry.head) or int(entry.head) + shift > len(entries):
            raise cell_error(record, *entry.head_cell, f"the head {entry.head!r} is no word of this sentence")
        nodes.append(Word(entry.form, None if entry.tag == "_" else entry.tag, position))
        heads.append(int(entry.head) + shift)
    if cycle := find_cycle(heads):
        raise cell_error(
            record, *entries[cycle[0] - 1].head_cell, f"the heads form a cycle: {show_cycle(cycle)}"
        )
    relations = [
        Relation(entry.label, nodes[heads[position]], nodes[position])
        for position, entry in enumerate(entries, 1)
    ]
    return make_graph(record, nodes[1:], relations, nodes[0], [])

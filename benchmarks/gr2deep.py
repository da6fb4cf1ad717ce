"""Measure rules/gr2deep. There is no gold of deep relations, so this measures what poorer input costs.

Usage: python benchmarks/gr2deep.py DATA.
"""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from depbank_parts import PARTS
from harness import Line, converted, data_folder, graphs, report, trees

import convert
from convert import Graph

SENTENCES = 1000
TREEBANKS = {"wsj": "read", "masc": "held out", "craft": "held out"}
GRS = "schemes/gr2006.rules"


def through_file(sentences: list[Graph], positions: bool) -> list[Graph]:
    """What is left of them in a GR file: no tags, and perhaps no positions."""
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "relations.gr")
        convert.write(sentences, path, format="gr", positions=positions)
        return graphs(path, "gr", GRS)


def agreement(name: str, reference: list[Graph], other: list[Graph]) -> Line:
    """The share of relations that are the same in label and in the forms of both words."""
    figures = convert.score(reference, other, metric="gr-original").figures
    marked = sum(any(one.label == "ambiguous" for one in graph.relations) for graph in other)
    return Line(name, f"F {figures['f1']:.1f}; {marked} of {len(other)} sentences have an ambiguous word")


def lines(data: Path) -> Iterator[Line]:
    rules, from_trees = convert.load("gr2deep"), convert.load("gr2deep", ["trees"])
    for name, part in TREEBANKS.items():
        path = data / "english" / f"{name}.mrg"
        reference = converted(from_trees, trees(path)[:SENTENCES])
        surface = converted("ptb2gr", trees(path)[:SENTENCES])
        for loss, positions in (("tags", True), ("tags, positions", False)):
            deep = converted(rules, through_file(surface, positions))
            yield agreement(f"{name}, {part}: no {loss}", reference, deep)
    for sentences in PARTS:
        gold = sentences.select(converted(rules, graphs(sentences.file(data, "gr"), "gr", GRS)))
        surface = sentences.select(converted("ptb2gr", sentences.file(data, "mrg")))
        yield agreement(
            f"{sentences.name}: ptb2gr for gold", gold, converted(rules, through_file(surface, False))
        )


if __name__ == "__main__":
    report(lines(data_folder(__doc__)))

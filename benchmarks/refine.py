"""What the rules of `refine` gain against parent annotation, counted anew on the trees that they give."""

import math
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path

from audit import TREEBANKS
from harness import CONVERT, Line, command_line, report, trees

import convert
from convert import Tree
from convert.model.nodes import Node

TARGET = 0.9


def with_parent(node: Node) -> str:
    if node.is_tag or not node.parent:
        return node.cat
    return f"{node.cat} under {node.parent.cat}"


def size(corpus: list[Tree], label: Callable[[Node], str], empties: bool) -> tuple[int, float]:
    """The number of productions, and the bits that the trees take."""
    counts: Counter[tuple[str, ...]] = Counter()
    totals: Counter[str] = Counter()
    for tree in corpus:
        for node in tree.nodes():
            kids = [kid for kid in node.kids if empties or not kid.empty]
            if kids and not node.is_tag:
                counts[label(node), *map(label, kids)] += 1
                totals[label(node)] += 1
    return len(counts), sum(count * math.log2(totals[left] / count) for (left, *_), count in counts.items())


def labels(corpus: list[Tree]) -> list[str]:
    return [node.label for tree in corpus for node in tree.nodes()]


def converted(rules: convert.RuleSet, corpus: list[Tree]) -> list[Tree]:
    return [tree for tree in map(rules.convert, corpus) if isinstance(tree, Tree)]


def measure(name: str, files: list[Path], rules: Path) -> Iterator[Line]:
    command = [*CONVERT, "refine", *map(str, files), "-o", str(rules), "--sample", "0"]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    plain = [tree for file in files for tree in trees(file)]
    refined = converted(convert.load(rules), plain)
    views = {name: True}
    if any(word.empty for tree in plain for word in tree.terminals):
        views[f"{name}, without empty nodes"] = False
    for view, empties in views.items():
        _, plain_bits = size(plain, lambda node: node.cat, empties)
        productions, bits = size(refined, lambda node: node.cat, empties)
        most_productions, annotated_bits = size(plain, with_parent, empties)
        gain = (plain_bits - bits) / (plain_bits - annotated_bits)
        figure = f"{gain:.1%} of the gain, {productions / most_productions:.1%} of the productions"
        yield Line(view, figure, gain >= TARGET and productions <= most_productions)
    is_restored = labels(converted(convert.load(rules, variants=["undo"]), refined)) == labels(plain)
    yield Line(f"{name}, undone", "the same labels" if is_restored else "other labels", is_restored)


def main() -> Iterator[Line]:
    parser = command_line(__doc__)
    parser.add_argument("--treebanks", nargs="+", choices=TREEBANKS, default=list(TREEBANKS))
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for name in options.treebanks:
            files = [options.data / file for file in TREEBANKS[name]]
            yield from measure(name, files, Path(folder, f"{name}.rules"))


if __name__ == "__main__":
    sys.exit(report(main()))

"""Measure tueba2dep: coverage, export against brackets, and Foth's scheme against the treebank's own.

Usage: python benchmarks/tueba2dep.py DATA. The exit status is 1 if a target is missed.
"""

import re
import sys
import tempfile
import warnings
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import conllu
from harness import command_line, converted, graphs, trees
from udapi.core.document import Document  # type: ignore[import-untyped, unused-ignore]

import convert
from convert import Graph, RuleSet

WITH_DEPENDENCIES = "tueba70-with-deps.exml.xml"
AGREEMENT_TARGET = 98
LAS_TARGET = 93
HELD_OUT_TARGET = 90

Arcs = dict[int, tuple[int, str]]


def is_held_out(number: int) -> bool:
    """Two sentences in seven, counting from 0. Rules are not written from their dependencies."""
    return number % 7 in (2, 5)


def words_in_file(path: Path) -> int:
    """Count words without the readers."""
    text = path.read_bytes()
    if path.suffix == ".xml":
        return len(re.findall(rb"<(?:word|t)\s", re.sub(rb"(?s)<!--.*?-->", b"", text)))
    if path.suffix == ".brackets":
        return len(re.findall(rb"\([^\s()]+ [^\s()]+\)", text))
    bodies = re.findall(rb"^#BOS[^\n]*\n(.*?)^#EOS", text, re.MULTILINE | re.DOTALL)
    rows = [row for body in bodies for row in body.splitlines() if row.strip()]
    return sum(not re.match(rb"#\d{3}\s|%%", row) for row in rows)


def arcs(graph: Graph) -> Arcs:
    """The head and label of each word that is not punctuation."""
    words = {id(word): word for word in (graph.root, *graph.words)}
    pairs = [(words[id(r.dependent)], words[id(r.head)], r.label) for r in graph.relations]
    return {
        word.position: (head.position, label)
        for word, head, label in pairs
        if not (word.tag or "").startswith("$")
    }


def reading(folder: Path) -> Iterator[bool]:
    paths = sorted(path for path in folder.rglob("*") if path.is_file())
    counts = [(sum(len(tree.words) for tree in trees(path)), words_in_file(path)) for path in paths]
    read, present = map(sum, zip(*counts, strict=True))
    print(f"Reading: {len(paths)} files, {read} of {present} words")
    for path, (ours, theirs) in zip(paths, counts, strict=True):
        if ours != theirs:
            print(f"  {path.name}: {ours} of {theirs}")
        yield ours == theirs


def coverage(rules: RuleSet, folder: Path) -> Iterator[bool]:
    """A cycle or a second head raises an error, in the conversion and again in udapi."""
    results = [graph for path in sorted(folder.glob("tueba*")) for graph in converted(rules, path)]
    words = sum(len(graph.words) for graph in results)
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "all.conllu")
        convert.write(results, path, format="conllu", rules=rules)
        text = path.read_text(encoding="utf-8")
    by_conllu = sum(isinstance(token["head"], int) for sentence in conllu.parse(text) for token in sentence)
    document = Document()
    document.from_conllu_string(text)
    by_udapi = sum(1 for _ in document.nodes)
    print(
        f"  {len(results)} trees, {words} words; numeric heads in conllu {by_conllu}, udapi reads {by_udapi}"
    )
    yield words == by_conllu == by_udapi


def agreement(rules: RuleSet, folder: Path) -> Iterator[bool]:
    """Each difference is explained by taking from the export file what brackets cannot hold."""
    export = trees(folder / "tueba500.export")
    brackets = [arcs(graph) for graph in converted(rules, folder / "tueba500.brackets")]

    def differences() -> int:
        ours = [arcs(graph) for graph in converted(rules, export)]
        return sum(a[at] != b.get(at) for a, b in zip(ours, brackets, strict=True) for at in a)

    total, different = sum(map(len, brackets)), differences()
    for tree in export:
        for node in tree.nodes():
            node.links = []
    without_links = differences()
    for tree in export:
        for word in tree.words:
            word.morph = None
    rest = differences()
    share = 100 * (total - different) / total
    print(f"  export and brackets agree on {total - different} of {total} words: {share:.2f}%")
    print(
        f"    secondary edges explain {different - without_links}, morphology {without_links - rest}; "
        f"{rest} remain"
    )
    yield share >= AGREEMENT_TARGET


def accuracy(rules: RuleSet, folder: Path) -> Iterator[bool]:
    path = folder / WITH_DEPENDENCIES
    gold = [arcs(graph) for graph in graphs(path, "exportxml-deps")]
    parts: dict[str, Counter[str]] = {name: Counter() for name in ("all", "tuning", "held out")}
    for number, (wanted, graph) in enumerate(zip(gold, converted(rules, path), strict=True)):
        given = arcs(graph)
        pairs = [(arc, given.get(at, (-1, ""))) for at, arc in wanted.items() if arc[1] != "-UNKNOWN-"]
        for name in ("all", "held out" if is_held_out(number) else "tuning"):
            parts[name].update(
                sentences=1,
                words=len(pairs),
                heads=sum(a[0] == b[0] for a, b in pairs),
                arcs=sum(a == b for a, b in pairs),
            )
    for name, counts in parts.items():
        uas, las = (100 * counts[key] / counts["words"] for key in ("heads", "arcs"))
        print(
            f"  {name:8}  {counts['sentences']} sentences  UAS {uas:.2f}  "
            f"LAS {las:.2f} ({counts['arcs']} of {counts['words']})"
        )
        yield las >= (HELD_OUT_TARGET if name == "held out" else LAS_TARGET)


def main() -> int:
    parser = command_line(__doc__)
    folder = parser.parse_args().data / "german"
    if not (folder / WITH_DEPENDENCIES).is_file():
        parser.error(f"{folder} does not hold {WITH_DEPENDENCIES}")
    warnings.filterwarnings("ignore", ".*not UTF-8")
    met = list(reading(folder))
    paper, foth = convert.load("tueba2dep"), convert.load("tueba2dep", ["foth"])
    print("The paper's scheme")
    met += [*coverage(paper, folder), *agreement(paper, folder)]
    print("Foth's scheme")
    met += [*coverage(foth, folder), *agreement(foth, folder), *accuracy(foth, folder)]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())

"""Measure rules/ptb2gr: accuracy on DepBank, the papers' figures, word coverage, and the worth of traces.

Usage: python benchmarks/ptb2gr.py DATA [--rules RULES]. The exit status is 1 if a target is missed.
The texts of the two papers are read from the folder `papers` beside DATA.
"""

import argparse
import re
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from word_coverage import word_coverage

import convert
from convert import Graph, RuleSet, Tree, Word
from convert.model.nodes import Node

TUNING = 100
"""The rules were written from this many DepBank sentences. The others were only scored."""

FIGURE_LENGTH = 800
"""A figure lies within this many characters before its caption."""

PUNCTUATION = frozenset({",", ".", ":", "``", "''", "-LRB-", "-RRB-", "-LSB-", "-RSB-", "HYPH", "NFP", "SU"})


class Line(NamedTuple):
    name: str
    figure: str
    met: bool | None = None
    """None where there is no target."""


def trees(path: Path) -> list[Tree]:
    return [tree for tree in convert.read(path) if isinstance(tree, Tree)]


def graphs(rules: RuleSet, sentences: Iterable[Tree | str]) -> list[Graph]:
    return [graph for graph in map(rules.convert, sentences) if isinstance(graph, Graph)]


def rates(gold: list[Graph], test: list[Graph]) -> tuple[str, float]:
    figures = convert.score(gold, test).figures
    return "P {precision:.2f}  R {recall:.2f}  F {f1:.2f}".format(**figures), figures["f1"]


def depbank(rules: RuleSet, data: Path) -> Iterator[Line]:
    gold = [each for each in convert.read(data / "depbank/dev140.gr", rules=rules) if isinstance(each, Graph)]
    test = graphs(rules, trees(data / "depbank/dev140.mrg"))
    for name, part, target in (
        ("all 140", slice(None), 87),
        ("tuning, 1-100", slice(TUNING), None),
        ("held out, 101-140", slice(TUNING, None), 85),
    ):
        shown, f1 = rates(gold[part], test[part])
        yield Line(f"DepBank, {name}", shown, None if target is None else f1 >= target)


def paper_figure(name: str, paper: Path, graph: Graph, *, lemmas: bool) -> Line:
    """Compare with the relations that stand before the caption of the paper's Figure 2.

    Empty slots are ignored on both sides, as one of the papers' copies has lost them.
    """
    text = paper.read_text(encoding="utf-8").split("Figure 2:")[0]
    printed = re.findall(r"^\((.+?)\) *$", text[-FIGURE_LENGTH:], re.MULTILINE)
    expected = Counter(tuple(word for word in line.split() if word != "_") for line in printed)

    def shown(value: Word | str) -> str:
        return value if isinstance(value, str) else (value.lemma or "") if lemmas else value.form

    found = Counter((each.label, *map(shown, filter(None, each.args))) for each in graph.relations)
    agreed, extra = (expected & found).total(), (found - expected).total()
    return Line(name, f"{agreed} of {expected.total()} relations, {extra} extra", found == expected)


def papers(data: Path) -> Path:
    return data.resolve().parent / "papers"


def figure_2002(data: Path, graph: Graph) -> Line:
    paper = papers(data) / "briscoe-2002-relational-evaluation.md"
    return paper_figure("Briscoe et al., Figure 2", paper, graph, lemmas=True)


def coverage(name: str, converted: list[Graph]) -> Line:
    result = word_coverage(
        converted,
        is_punctuation=lambda word: word.tag in PUNCTUATION,
        omitted=lambda graph, word: "possessive marker" if word.tag == "POS" else None,
    )
    left_out = ", ".join(f"{reason} {count}" for reason, count in sorted(result.left_out.items()))
    shown = f"{result.percent:.2f}% of {result.counted} words (left out: {left_out})"
    return Line(f"Words in a relation, {name}", shown, result.percent >= 99.5)


def stripped(node: Node) -> str:
    """A tree as a parser would give it: no empty elements, function tags or indices."""
    if isinstance(node, Word):
        return node.form.replace("(", "-LRB-").replace(")", "-RRB-")
    return f"({node.cat} {' '.join(stripped(kid) for kid in node.kids if not kid.empty)})"


def corpora(rules: RuleSet, data: Path) -> Iterator[Line]:
    for name in ("wsj", "craft", "masc"):
        treebank = trees(data / f"english/{name}.mrg")
        converted = graphs(rules, treebank)
        average = sum(len(graph.relations) for graph in converted) / len(converted)
        met = len(converted) == 3253 and average >= 15 if name == "wsj" else None
        yield Line(f"Relations, {name}", f"{average:.1f} a sentence in {len(converted)} sentences", met)
        yield coverage(name, converted)
        bare = graphs(rules, (stripped(tree.root) for tree in treebank))
        yield Line(f"Stripped against unstripped, {name}", rates(converted, bare)[0])


def lines(source: str, data: Path) -> Iterator[Line]:
    rules, rules_2002 = convert.load(source), convert.load(source, variants=["2002"])
    yield from depbank(rules, data)
    first, second = trees(data / "english/paper-examples.mrg")
    yield figure_2002(data, graphs(rules_2002, [first])[0])
    paper = papers(data) / "de-marneffe-manning-2008-stanford-dependencies.txt"
    yield paper_figure("de Marneffe and Manning, Figure 2", paper, graphs(rules, [second])[0], lemmas=False)
    yield from corpora(rules, data)
    yield coverage("wsj, 2002", graphs(rules_2002, trees(data / "english/wsj.mrg")))._replace(met=None)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--rules", default="ptb2gr", help="another rule set with a variant 2002")
    arguments = parser.parse_args()
    missed = False
    for line in lines(arguments.rules, arguments.data):
        missed |= line.met is False
        verdict = {True: "met", False: "MISSED", None: ""}[line.met]
        print(f"{verdict:<8}{line.name:<38} {line.figure}", flush=True)
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())

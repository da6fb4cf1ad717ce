"""Measure rules/ptb2gr: accuracy on DepBank, the papers' figures, word coverage, and the worth of traces.

Usage: python benchmarks/ptb2gr.py DATA [--rules RULES]. The exit status is 1 if a target is missed.
The texts of the two papers are read from the folder `papers` beside DATA.
"""

import sys
from collections.abc import Iterator
from pathlib import Path

from depbank_parts import FEATURES_HELD_OUT, HELD_OUT, PARTS
from harness import ENGLISH_TREEBANKS, Line, command_line, converted, graphs, report, trees
from paper_figures import briscoe_figure, de_marneffe_figure
from word_coverage import word_coverage

import convert
from convert import Graph, RuleSet, Word
from convert.model.nodes import Node

TARGET = 90.5
"""The F-score to reach on sentences that were held out."""

RATES = "P {precision:.2f}  R {recall:.2f}  F {f1:.2f}"

FEATURES = (
    *("adegree", "coord_form", "det_form", "num", "number_type", "perf", "prog"),
    *("pron_form", "proper", "prt_form", "stmt_type", "subord_form", "tense"),
)

PUNCTUATION = frozenset({",", ".", ":", "``", "''", "-LRB-", "-RRB-", "-LSB-", "-RSB-", "HYPH", "NFP", "SU"})


def rates(gold: list[Graph], test: list[Graph]) -> tuple[str, float]:
    figures = convert.score(gold, test).figures
    return RATES.format(**figures), figures["f1"]


def depbank(rules: RuleSet, data: Path) -> Iterator[Line]:
    for part in PARTS:
        gold = part.select(graphs(part.file(data, "gr"), rules=rules))
        test = converted(rules, part.select(trees(part.file(data, "mrg"))))
        shown, f1 = rates(gold, test)
        yield Line(f"DepBank, {part.name}", shown, f1 >= TARGET if part is HELD_OUT else None)


def features(source: str, data: Path) -> Iterator[Line]:
    rules = convert.load(source, variants=["features"])
    gold = FEATURES_HELD_OUT.select(graphs(FEATURES_HELD_OUT.file(data, "parc-and-gr"), "depbank", rules))
    test = converted(rules, FEATURES_HELD_OUT.select(trees(FEATURES_HELD_OUT.file(data, "mrg"))))
    result = convert.score(gold, test)
    yield Line(f"With features, {FEATURES_HELD_OUT.name}", RATES.format(**result.figures))
    for name in FEATURES:
        row = result.rows[name]
        yield Line(f"  {name}, {row.gold:.0f} in gold", RATES.format(**row.figures))


def coverage(name: str, sentences: list[Graph]) -> Line:
    result = word_coverage(
        sentences,
        is_punctuation=lambda word: word.tag in PUNCTUATION,
        omitted=lambda graph, word: "possessive marker" if word.tag == "POS" else None,
    )
    return Line(f"Words in a relation, {name}", str(result), result.percent >= 99.5)


def stripped(node: Node) -> str:
    """A tree as a parser would give it: no empty elements, function tags or indices."""
    if isinstance(node, Word):
        return node.form.replace("(", "-LRB-").replace(")", "-RRB-")
    return f"({node.cat} {' '.join(stripped(kid) for kid in node.kids if not kid.empty)})"


def corpora(rules: RuleSet, data: Path) -> Iterator[Line]:
    for name in ENGLISH_TREEBANKS:
        treebank = trees(data / f"english/{name}.mrg")
        results = converted(rules, treebank)
        average = sum(len(graph.relations) for graph in results) / len(results)
        met = len(results) == 3253 and average >= 15 if name == "wsj" else None
        yield Line(f"Relations, {name}", f"{average:.1f} a sentence in {len(results)} sentences", met)
        yield coverage(name, results)
        bare = converted(rules, (stripped(tree.root) for tree in treebank))
        yield Line(f"Stripped against unstripped, {name}", rates(results, bare)[0])


def lines(source: str, data: Path) -> Iterator[Line]:
    rules, rules_2002 = convert.load(source), convert.load(source, variants=["2002"])
    yield from depbank(rules, data)
    yield from features(source, data)
    first, second = trees(data / "english/paper-examples.mrg")
    yield briscoe_figure(data, *converted(rules_2002, [first]))
    yield de_marneffe_figure(data, *converted(rules, [second]))
    yield from corpora(rules, data)
    yield coverage("wsj, 2002", converted(rules_2002, data / "english/wsj.mrg"))._replace(met=None)


def main() -> int:
    parser = command_line(__doc__)
    parser.add_argument(
        "--rules", default="ptb2gr", help="another rule set with the variants 2002 and features"
    )
    arguments = parser.parse_args()
    return report(lines(arguments.rules, arguments.data))


if __name__ == "__main__":
    sys.exit(main())

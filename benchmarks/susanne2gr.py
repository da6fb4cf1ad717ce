"""Measure rules/susanne2gr: the paper's figure, and the share of words that are in a relation.

Usage: python benchmarks/susanne2gr.py DATA. The exit status is 1 if a target is missed.
"""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path

from ptb2gr import Line, graphs, paper_figure, trees
from word_coverage import word_coverage

import convert

FILES = {"A01": "tuning", "G22": "tuning", "J01": "tuning", "N01": "held out"}
FIGURE_SENTENCE = "G22:1460.33"
PAPER = "papers/briscoe-2002-relational-evaluation.md"
TARGET = 98


def lines(data: Path) -> Iterator[Line]:
    rules = convert.load("susanne2gr")
    converted = {name: graphs(rules, trees(data / "susanne" / name)) for name in FILES}
    (graph,) = (graph for graph in converted["G22"] if graph.id == FIGURE_SENTENCE)
    yield paper_figure("Briscoe et al., Figure 2", data.resolve().parent / PAPER, graph, lemmas=True)
    for name, part in FILES.items():
        result = word_coverage(
            converted[name],
            is_punctuation=lambda word: (word.tag or "").startswith("Y"),
            omitted=lambda graph, word: "possessive marker" if word.tag == "GG" else None,
        )
        left_out = ", ".join(f"{reason} {count}" for reason, count in sorted(result.left_out.items()))
        shown = f"{result.percent:.2f}% of {result.counted} words (left out: {left_out})"
        yield Line(f"Words in a relation, {name}, {part}", shown, result.percent >= TARGET)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    results = list(lines(parser.parse_args().data))
    for line in results:
        print(f"{'met' if line.met else 'MISSED':<8}{line.name:<38} {line.figure}")
    return int(not all(line.met for line in results))


if __name__ == "__main__":
    sys.exit(main())

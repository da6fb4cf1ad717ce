"""Measure rules/susanne2gr: the paper's figure, and the share of words that are in a relation.

Usage: python benchmarks/susanne2gr.py DATA. The exit status is 1 if a target is missed.
"""

import sys
from collections.abc import Iterator
from pathlib import Path

from harness import Line, converted, data_folder, report
from paper_figures import briscoe_figure
from word_coverage import word_coverage

import convert

FILES = {"A01": "tuning", "G22": "tuning", "J01": "tuning", "N01": "held out"}
FIGURE_SENTENCE = "G22:1460.33"
TARGET = 98


def lines(data: Path) -> Iterator[Line]:
    rules = convert.load("susanne2gr")
    results = {name: converted(rules, data / "susanne" / name) for name in FILES}
    (graph,) = (graph for graph in results["G22"] if graph.id == FIGURE_SENTENCE)
    yield briscoe_figure(data, graph)
    for name, part in FILES.items():
        result = word_coverage(
            results[name],
            is_punctuation=lambda word: (word.tag or "").startswith("Y"),
            omitted=lambda graph, word: "possessive marker" if word.tag == "GG" else None,
        )
        yield Line(f"Words in a relation, {name}, {part}", str(result), result.percent >= TARGET)


if __name__ == "__main__":
    sys.exit(report(lines(data_folder(__doc__))))

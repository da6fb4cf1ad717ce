"""Recall of ptb2sd on the unbounded dependencies of Rimell, Clark and Steedman (2009), by construction.

Usage: python benchmarks/unbounded.py DATA. The exit status is 1 if the target is missed.
"""

import sys
from collections.abc import Iterator
from pathlib import Path

from harness import Line, converted, data_folder, graphs, report

import convert
from convert.scoring import Score

TARGET = 88


def measurements(folder: Path) -> Iterator[Line]:
    def scored(*variants: str) -> Score:
        ours = converted(convert.load("ptb2sd", variants), folder / "dev.mrg")
        return convert.score(graphs(folder / "dev.tsv"), ours, metric="constructions")

    followed = scored("traces", "ccprocessed")
    for construction, row in followed.rows.items():
        yield Line(construction, f"{row.figures['recall']:.1f}")
    recall = followed.figures["recall"]
    counts = f"{followed.figures['agreed']} of {followed.figures['gold']}"
    yield Line("all", f"{recall:.1f} ({counts}), target {TARGET}", recall >= TARGET)
    yield Line("all, without traces", f"{scored('ccprocessed').figures['recall']:.1f}")


if __name__ == "__main__":
    sys.exit(report(measurements(data_folder(__doc__) / "unbounded")))

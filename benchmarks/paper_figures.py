"""Compare GRs with the figures of two papers, whose texts are in the folder `papers` beside the data."""

import re
from collections import Counter
from pathlib import Path

from harness import Line

from convert import Graph, Word

FIGURE_LENGTH = 800
"""A figure lies within this many characters before its caption."""


def briscoe_figure(data: Path, graph: Graph) -> Line:
    paper = _papers(data) / "briscoe-2002-relational-evaluation.md"
    return _compare("Briscoe et al., Figure 2", paper, graph, lemmas=True)


def de_marneffe_figure(data: Path, graph: Graph) -> Line:
    paper = _papers(data) / "de-marneffe-manning-2008-stanford-dependencies.txt"
    return _compare("de Marneffe and Manning, Figure 2", paper, graph, lemmas=False)


def _papers(data: Path) -> Path:
    return data.resolve().parent / "papers"


def _compare(name: str, paper: Path, graph: Graph, *, lemmas: bool) -> Line:
    """Compare with the relations that stand before the caption of the paper's Figure 2.

    Empty slots are ignored on both sides, as one of the papers' copies has lost them.
    """
    text = paper.read_text(encoding="utf-8").split("Figure 2:")[0]
    printed = re.findall(r"^\((.+?)\) *$", text[-FIGURE_LENGTH:], re.MULTILINE)
    expected = Counter(tuple(word for word in line.split() if word != "_") for line in printed)

    def shown(value: Word | str) -> str:
        if isinstance(value, str):
            return value
        if lemmas:
            return value.lemma or ""
        return value.form

    found = Counter((each.label, *map(shown, filter(None, each.args))) for each in graph.relations)
    agreed, extra = (expected & found).total(), (found - expected).total()
    return Line(name, f"{agreed} of {expected.total()} relations, {extra} extra", found == expected)

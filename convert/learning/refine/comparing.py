"""The plain, the refined and the parent-annotated treebank, side by side."""

import math
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from convert.batch.workforce import Workforce
from convert.learning.counting.statistics import key
from convert.learning.counting.treebank import Numbers, Treebank
from convert.learning.refine.deviance import Measure
from convert.learning.refine.grammar import (
    Size,
    expanded,
    right_sides,
    size_of,
    symbols,
    with_parents,
    without_empty_nodes,
)
from convert.learning.refine.inside import Parser, Production
from convert.learning.refine.splitting import Split, find_splits, refined
from convert.workbench.showing import columns, counted

_HELD_OUT_EVERY = 10
_LONGEST = 40
_SENTENCES_A_CHUNK = 10
_NAMES = ("plain", "refined", "parent-annotated")


class HeldOut(NamedTuple):
    lengths: list[int]
    """In overt words."""
    probabilities: list[list[float]]
    """For each grammar, of each sentence."""

    def perplexity(self, grammar: int) -> float | None:
        """Over the sentences that all grammars parse, so that failing is no advantage."""
        parsed = [number for number, found in enumerate(zip(*self.probabilities, strict=True)) if all(found)]
        if not parsed:
            return None
        bits = -sum(math.log2(self.probabilities[grammar][number]) for number in parsed)
        return math.pow(2, bits / sum(self.lengths[number] for number in parsed))


def _labellings(treebank: Treebank, splits: list[Split]) -> list[Numbers]:
    return [treebank.category, refined(treebank, splits), with_parents(treebank)]


def _sizes(treebank: Treebank, splits: list[Split]) -> list[Size]:
    return [size_of(treebank, labels, expanded(treebank)) for labels in _labellings(treebank, splits)]


def held_out(treebank: Treebank, measure: Measure, gain: float, sample: int, workforce: Workforce) -> HeldOut:
    """Every tenth sentence is kept from the grammars, and from the choice of splits too."""
    rows = expanded(treebank)
    training = rows[treebank.sentence[rows] % _HELD_OUT_EVERY != 0]
    splits = find_splits(treebank, training, measure, gain)
    sentences, lengths = _sample(treebank, sample)
    chunks = [sentences[at : at + _SENTENCES_A_CHUNK] for at in range(0, len(sentences), _SENTENCES_A_CHUNK)]
    probabilities = []
    for labels in _labellings(treebank, splits):
        parser = Parser(_production_counts(treebank, labels, training), start=int(labels[rows[0]]))
        with workforce.results(parser.probabilities, chunks) as results:
            probabilities.append([probability for result in results for probability in result])
    return HeldOut(lengths, probabilities)


def _sample(treebank: Treebank, size: int) -> tuple[list[list[int]], list[int]]:
    """Tag sequences in the order of the tree, evenly spread over the corpus, and their overt lengths."""
    leaves = np.flatnonzero((treebank.word != 0) & (treebank.sentence % _HELD_OUT_EVERY == 0))
    sentences = np.split(leaves, np.flatnonzero(np.diff(treebank.sentence[leaves])) + 1)
    usable = [rows for rows in sentences if len(rows) <= _LONGEST and treebank.first[rows].any()]
    size = min(size, len(usable))
    chosen = [usable[number * len(usable) // size] for number in range(size)]
    tags = symbols(treebank, treebank.category)
    return [tags[rows].tolist() for rows in chosen], [
        int(np.count_nonzero(treebank.first[rows])) for rows in chosen
    ]


def _production_counts(treebank: Treebank, labels: Numbers, rows: Numbers) -> Counter[Production]:
    keys = key(labels, right_sides(treebank, labels))[rows]
    _, samples, counts = np.unique(keys, return_index=True, return_counts=True)
    named = symbols(treebank, labels)
    return Counter(
        {
            (int(named[row]), tuple(named[treebank.children_of(row)].tolist())): int(count)
            for row, count in zip(rows[samples], counts, strict=True)
        }
    )


def _shares(plain: Size, ours: Size, annotated: Size) -> tuple[float, float] | None:
    """Of parent annotation's gain, if it has any, and of its productions."""
    if math.isclose(plain.bits, annotated.bits, abs_tol=1e-6):
        return None
    return (plain.bits - ours.bits) / (plain.bits - annotated.bits), ours.productions / annotated.productions


def report(treebank: Treebank, splits: list[Split], tested: HeldOut | None) -> Iterator[str]:
    found = _sizes(treebank, splits)
    table = [["", "productions", "bits a word"]]
    for name, size in zip(_NAMES, found, strict=True):
        table.append([name, f"{size.productions:,}", f"{size.bits / len(treebank.tokens):.3f}"])
    if tested:
        table[0] += ["cross-perplexity", "failed"]
        for grammar, row in enumerate(table[1:]):
            perplexity = tested.perplexity(grammar)
            row += [f"{perplexity:.2f}" if perplexity else "-", str(tested.probabilities[grammar].count(0))]
    yield from columns([tuple(row) for row in table], indent="")
    yield ""
    if shares := _shares(*found):
        gain, productions = shares
        yield (
            f"The splits gain {gain:.0%} of what parent annotation gains, "
            f"with {productions:.0%} of its productions."
        )
    has_empty_nodes = not treebank.first[treebank.children].all()
    if has_empty_nodes and (shares := _shares(*_sizes(without_empty_nodes(treebank), splits))):
        gain, productions = shares
        yield f"Without empty nodes they gain {gain:.0%}, with {productions:.0%}."
    if tested:
        sentences = counted(len(tested.lengths), "held-out sentence")
        yield f"Of {sentences}, cross-perplexity counts those that all three grammars parse."

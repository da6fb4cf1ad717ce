"""Compare ptb2sd with CoreNLP's output, and check that every basic result is a tree.

Usage: python benchmarks/ptb2sd.py DATA. The exit status is 1 if a target is missed.
"""

import json
import subprocess
import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from harness import CONVERT, ENGLISH_TREEBANKS, converted, data_folder, graphs

import convert
from convert import Graph, Word, score

BLOCK = 100


class Comparison(NamedTuple):
    variant: str
    trees: str
    reference: str
    target: float | None
    hold_out_every: int = 5
    """Of each run of so many blocks, the last was only ever scored."""


def comparisons() -> list[Comparison]:
    def each(variant: str, suffix: str, targets: Sequence[float]) -> list[Comparison]:
        return [
            Comparison(variant, f"english/{name}.mrg", f"sd/{name}.{suffix}", target)
            for name, target in zip(ENGLISH_TREEBANKS, targets, strict=True)
        ]

    return [
        *each("", "basic.conllx", (99, 98, 98)),
        Comparison("", "ud/gum.mrg", "ud/gum.sd.conllx", None, hold_out_every=2),
        *each("collapsed", "collapsed.sd", (98, 97, 97)),
        *each("ccprocessed", "ccprocessed.sd", (98, 97, 97)),
        Comparison("3.3.0", "english/wsj.mrg", "sd/wsj.basic-3.3.0.conllx", 98.8),
        Comparison("copula-head", "english/wsj.mrg", "sd/wsj.basic-copula-head.conllx", 98.8),
    ]


def is_tree(words: int, arcs: Sequence[tuple[int, int]]) -> bool:
    """Whether the pairs of head and dependent give one root, one head a word, and no cycle."""
    if sorted(dependent for _, dependent in arcs) != list(range(1, words + 1)):
        return False
    reached, size = {0}, 0
    while size < len(reached):
        size = len(reached)
        reached |= {dependent for head, dependent in arcs if head in reached}
    return size == words + 1 and sum(head == 0 for head, _ in arcs) == 1


def arcs_of(graph: Graph) -> list[tuple[int, int]]:
    ends = ((relation.head, relation.dependent) for relation in graph.relations)
    return [
        (head.position, dependent.position)
        for head, dependent in ends
        if isinstance(head, Word) and isinstance(dependent, Word)
    ]


def compare(data: Path, comparison: Comparison) -> bool:
    """Print one row of the table, and say whether it meets its target."""
    gold = graphs(data / comparison.reference)
    ours = converted(convert.load("ptb2sd", comparison.variant.split()), data / comparison.trees)
    collapsed = comparison.reference.endswith(".sd")
    every = comparison.hold_out_every
    parts: dict[bool, list[tuple[Graph, Graph]]] = {False: [], True: []}
    for number, pair in enumerate(zip(gold, ours, strict=True)):
        parts[number // BLOCK % every == every - 1].append(pair)

    def figure(pairs: list[tuple[Graph, Graph]]) -> float:
        sides = [pair[0] for pair in pairs], [pair[1] for pair in pairs]
        if collapsed:
            return score(*sides, metric="triples", punctuation=False).figures["f1"]
        return score(*sides, metric="attachment").figures["las"]

    whole, tuning, held_out = figure(parts[False] + parts[True]), figure(parts[False]), figure(parts[True])
    broken = 0 if collapsed else sum(not is_tree(len(g.words), arcs_of(g)) for g in ours if g.words)
    print(
        f"{comparison.variant or 'basic':<12} {Path(comparison.trees).stem:<6} "
        f"{'F' if collapsed else 'LAS':<4}{whole:7.2f}{tuning:8.2f}{held_out:10.2f}"
        f"{comparison.target or '':>8}{f'  {broken} are not trees' if broken else ''}"
    )
    return not broken and min(whole, held_out) >= (comparison.target or 0)


def check_released(path: Path) -> bool:
    """Convert a file as a user would. Only a sentence that cannot be read may come out empty."""
    command = [*CONVERT, "run", "ptb2sd", str(path), "--keep-going", "--to", "jsonl"]
    result = subprocess.run([*command, "--jobs", "1"], capture_output=True, encoding="utf-8", check=False)
    counts: Counter[str] = Counter()
    for sentence in map(json.loads, result.stdout.splitlines()):
        arcs = [(arc["args"][0]["token"], arc["args"][1]["token"]) for arc in sentence["relations"]]
        words = len(sentence["tokens"])
        counts["empty" if not words else "trees" if is_tree(words, arcs) else "not trees"] += 1
    print(
        f"{path.name:<32}{counts['trees']:5} trees, {counts['not trees']} not trees, "
        f"{counts['empty']} empty, exit status {result.returncode}"
    )
    return (
        counts["trees"] > 0 and not counts["not trees"] and bool(counts["empty"]) >= bool(result.returncode)
    )


def count_traces(trees: Path) -> None:
    """There is no reference for `traces`, so this only says how much it changes."""

    def triples(graph: Graph) -> set[tuple[str, tuple[int, int]]]:
        return set(zip((arc.label for arc in graph.relations), arcs_of(graph), strict=True))

    added: Counter[str] = Counter()
    dropped = 0
    with_traces = convert.load("ptb2sd", ["traces"])
    for basic, deep in zip(converted("ptb2sd", trees), converted(with_traces, trees), strict=True):
        added.update(label for label, _ in triples(deep) - triples(basic))
        dropped += len(triples(basic) - triples(deep))
    labels = ", ".join(f"{label} {count}" for label, count in added.most_common())
    print(f"traces on {trees.stem:<6} drops {dropped} guesses and adds {added.total()} relations: {labels}")


def main() -> int:
    data = data_folder(__doc__)
    print(f"{'':<24}{'all':>7}{'tuning':>8}{'held-out':>10}{'target':>8}")
    passed = [compare(data, comparison) for comparison in comparisons()]
    print()
    passed += [check_released(path) for path in sorted((data / "english/as-released").iterdir())]
    print()
    for name in ENGLISH_TREEBANKS:
        count_traces(data / f"english/{name}.mrg")
    return int(not all(passed))


if __name__ == "__main__":
    sys.exit(main())

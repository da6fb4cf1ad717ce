"""Score ccg2gr and mrs2gr against the GRs of DepBank.

Usage: python benchmarks/frameworks.py DATA
"""

import sys
from collections.abc import Iterator
from pathlib import Path

from depbank_parts import DEV160_READ, HELD_OUT, HELD_OUT_EVERY, Part
from harness import Line, converted, data_folder, graphs, report
from rapidfuzz import fuzz, process

import convert
from convert import Graph

SCHEME = "schemes/gr2006.rules"
CCG_TARGET = 87
MRS_TARGET = 80
SAME_SENTENCE = 90
"""The least similarity, in per cent. The two sources space and spell a sentence a little differently."""

DEV140_READ = Part("dev140, read", "dev140", lambda number: number % HELD_OUT_EVERY != 0)
DEV140_THIRDS = Part("dev140, every third", "dev140", lambda number: number % HELD_OUT_EVERY == 0)
"""Held out for mrs2gr, though sd2gr was written from them."""


def scored(name: str, gold: list[Graph], test: list[Graph], target: float | None) -> Line:
    figures = convert.score(gold, test, rules=SCHEME).figures
    rates = f"P {figures['precision']:.1f}  R {figures['recall']:.1f}  F {figures['f1']:.1f}"
    failures = sum(not sentence.relations for sentence in test)
    figure = f"{rates}  ({len(gold)} sentences, {failures} without relations)"
    if target is None:
        return Line(name, figure)
    return Line(name, figure, figures["f1"] >= target)


def ccg_lines(data: Path) -> Iterator[Line]:
    gold = graphs(HELD_OUT.file(data, "gr"), rules=SCHEME)
    test = converted("ccg2gr", HELD_OUT.file(data, "auto"))
    for part, target in (DEV160_READ, None), (HELD_OUT, CCG_TARGET):
        yield scored(f"ccg2gr, {part.name}", part.select(gold), part.select(test), target)


def lines_of(path: Path) -> list[str]:
    return path.read_text(encoding="utf-8").splitlines()


def mrs_numbers(data: Path, part: Part) -> list[int]:
    """Where the sentences of that part stand among those that have an MRS, from 0."""
    wanted = part.select(lines_of(part.file(data, "txt")))
    return [
        number
        for number, sentence in enumerate(lines_of(data / "erg" / "depbank.txt"))
        if process.extractOne(sentence, wanted, scorer=fuzz.ratio, score_cutoff=SAME_SENTENCE)
    ]


def mrs_lines(data: Path) -> Iterator[Line]:
    gold = graphs(data / "erg" / "depbank.gr", rules=SCHEME)
    test = converted("mrs2gr", data / "erg" / "depbank.mrs")
    targets = {DEV140_READ: None, DEV160_READ: None, DEV140_THIRDS: MRS_TARGET, HELD_OUT: MRS_TARGET}
    for part, target in targets.items():
        numbers = mrs_numbers(data, part)
        sides = [gold[number] for number in numbers], [test[number] for number in numbers]
        yield scored(f"mrs2gr, {part.name}", *sides, target)
    yield scored("mrs2gr, all", gold, test, None)


def main() -> int:
    data = data_folder(__doc__)
    return report([*ccg_lines(data), *mrs_lines(data)])


if __name__ == "__main__":
    sys.exit(main())

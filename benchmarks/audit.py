"""How many planted errors `audit` finds among as many suspects, which may be of any kind.

A share of the nodes with overt words get the label of another node that is labelled otherwise. With --by-lot,
every label is as likely to be given as another.
"""

import argparse
import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from statistics import mean

import numpy as np
from harness import Line, command_line, report

from convert import formats
from convert.batch.workforce import THIS_PROCESS
from convert.learning.audit.blaming import column_of, rows_on_trial
from convert.learning.audit.clues import Kind
from convert.learning.audit.suspects import audit
from convert.learning.counting.treebank import Treebank, read_treebank

TARGET = 88
TARGET_SIZE = 1500
TREEBANKS = {
    "wsj": ["english/wsj.mrg"],
    "craft": ["english/craft.mrg"],
    "masc": ["english/masc.mrg"],
    "gum": ["ud/gum.mrg"],
    "sequoia": ["pairs/sequoia.train.mrg", "pairs/sequoia.test.mrg"],
    "icepahc": ["pairs/icepahc.train.mrg", "pairs/icepahc.test.mrg"],
    "alpino": ["pairs/alpino.train.export", "pairs/alpino.test.export"],
    "tueba": ["german/tueba500.export"],
}
CORPORA = {**TREEBANKS, "gum-ud": ["ud/gum.conllu"]}


def found_share(clean: Treebank, kind: Kind, rate: float, seed: int, by_lot: bool) -> float:
    """In per cent. A suspect counts if it has the sentence, the span and the label of a planted error."""
    random = np.random.default_rng(seed)
    damaged = replace(clean, category=clean.category.copy(), role=clean.role.copy())
    given = column_of(kind, clean.category, clean.role)
    labels = column_of(kind, damaged.category, damaged.role)
    rows = rows_on_trial(clean)[kind]
    rows = rows[clean.first[rows] != 0]
    pool = np.unique(given[rows]) if by_lot else given[rows]
    planted = set()
    chosen = random.choice(rows, max(1, round(rate * len(rows))), replace=False)
    for row in chosen:
        while labels[row] == given[row]:
            labels[row] = random.choice(pool)
        planted.add((clean.sentence[row], (clean.first[row], clean.last[row]), clean.names[labels[row]]))
    suspects = audit(damaged, len(chosen), (), note=lambda _: None)
    listed = {(suspect.sentence, suspect.span, suspect.label) for suspect in suspects}
    return 100 * len(planted & listed) / len(chosen)


def measure(name: str, treebank: Treebank, kind: Kind, rate: float, options: argparse.Namespace) -> Line:
    seeds = range(options.seed, options.seed + options.runs)
    shares = [found_share(treebank, kind, rate, seed, options.by_lot) for seed in seeds]
    has_target = kind is Kind.PHRASE and rate == 0.01 and len(treebank.records) >= TARGET_SIZE
    return Line(
        f"{name} ({len(treebank.records):,}), {kind}, {rate:.1%}",
        f"{mean(shares):.1f}% ({min(shares):.1f} to {max(shares):.1f})",
        mean(shares) >= TARGET if has_target and not options.by_lot else None,
    )


def main() -> Iterator[Line]:
    parser = command_line(__doc__)
    parser.add_argument("--treebanks", nargs="+", choices=CORPORA, default=list(CORPORA))
    parser.add_argument("--kinds", nargs="+", type=Kind, default=[Kind.PHRASE, Kind.RELATION])
    parser.add_argument("--rates", nargs="+", type=float, default=[0.01, 0.001])
    parser.add_argument("--runs", type=int, default=3, help="how many times errors are planted afresh")
    parser.add_argument("--seed", type=int, default=1000, help="of the first run")
    parser.add_argument("--by-lot", action="store_true", help="give rare labels as often as common ones")
    parser.add_argument("--first", type=int, help="use only so many sentences")
    options = parser.parse_args()
    data: Path = options.data
    for name in options.treebanks:
        records = list(formats.records([str(data / file) for file in CORPORA[name]]))
        treebank = read_treebank(records[: options.first], THIS_PROCESS)
        for kind in options.kinds:
            if kind in rows_on_trial(treebank):
                yield from (measure(name, treebank, kind, rate, options) for rate in options.rates)


if __name__ == "__main__":
    sys.exit(report(main()))

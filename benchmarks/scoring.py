"""Compare the scorer with its references: every count, every sentence, and the papers' examples.

Usage: python benchmarks/scoring.py DATA [--quiet]. The exit status is 1 if anything differs.
"""

import re
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from harness import command_line

from convert.scoring import Score, score
from convert.scoring.counting import Row

PAPERS = Path(__file__).parents[1] / "tests" / "scoring" / "papers"
"""The structures of the papers' worked examples, with other words."""

RATES = ("precision", "recall", "f1")
UDEVAL_COLUMNS = ("_precision", "_recall", "", "_aligned")
EVALB_COLUMNS = (
    "length",
    "recall",
    "precision",
    "agreed",
    "gold",
    "test",
    "crossing",
    "words",
    "tagging_accuracy",
)
EVALB_SUMMARY = {
    "Number of Valid sentence": "sentences",
    "Bracketing Recall": "recall",
    "Bracketing Precision": "precision",
    "Bracketing FMeasure": "f1",
    "Complete match": "exact_match",
    "Average crossing": "average_crossing",
    "No crossing": "no_crossing",
    "2 or less crossing": "two_or_fewer_crossing",
    "Tagging accuracy": "tagging_accuracy",
}


class Check(NamedTuple):
    name: str
    reference: Sequence[float]
    ours: Sequence[float]
    digits: int = 2

    def shown(self) -> tuple[str, ...]:
        sides = (self.reference, self.ours)
        return tuple(" ".join(f"{round(value, self.digits):g}" for value in side) for side in sides)


def averages(report: str) -> list[list[float]]:
    found = re.findall(r"^Precision +(\S+) +Recall +(\S+) +F-score +(\S+)", report, re.MULTILINE)
    return [list(map(float, line)) for line in found]


def gr_table(title: str, report: str, result: Score) -> Iterator[Check]:
    for label, *numbers in re.findall(r"^: +(\w+)(?: +\S+){3} +(\S+) +(\S+) +(\S+)", report, re.MULTILINE):
        row = result.rows.get(label, Row(0, 0, 0))
        yield Check(
            f"{title} {label}: test, gold, agreed",
            list(map(float, numbers)),
            (row.test, row.gold, row.agreed),
        )
    for prefix, reference in zip(("", "macro_"), averages(report), strict=True):
        ours = [result.figures[prefix + name] for name in RATES]
        yield Check(f"{title} {prefix[:-1] or 'micro'}: P, R, F", reference, ours)


def grammatical_relations(data: Path) -> Iterator[Check]:
    gold, altered = data / "depbank/dev140.gr", data / "scoring/dev140-altered.gr"
    report = altered.with_suffix(".expected").read_text()
    _, original, hierarchy, unlabelled = re.split(r"^[A-Z ]+PERFORMANCE:", report, flags=re.MULTILINE)
    yield from gr_table("gr", hierarchy, score(gold, altered))
    yield from gr_table("gr-original", original, score(gold, altered, metric="gr-original"))
    figures = score(gold, altered, labelled=False).figures
    yield Check("gr unlabelled: P, R, F", averages(unlabelled)[0], [figures[name] for name in RATES])
    weighted = data / "scoring/dev140-weighted.gr"
    yield from gr_table("weighted", weighted.with_suffix(".expected").read_text(), score(gold, weighted))


def attachment(data: Path) -> Iterator[Check]:
    figures = score(data / "ud/gum.conllu", data / "scoring/gum-corenlp.conllu").figures
    report = (data / "scoring/gum-corenlp.udeval").read_text()
    for name, value in re.findall(r"^([UL]AS) *\| *(\S+)", report, re.MULTILINE):
        yield Check(f"attachment {name}", [float(value)], [figures[name.lower()]])


def universal_dependencies(data: Path) -> Iterator[Check]:
    figures = score(data / "ud/gum.conllu", data / "scoring/gum-corenlp.conllu", metric="ud").figures
    _, _, *rows = (data / "scoring/gum-corenlp.udeval").read_text().splitlines()
    for row in rows:
        name, *cells = row.replace("|", " ").split()
        ours = [figures[name.lower() + ending] for ending in UDEVAL_COLUMNS[: len(cells)]]
        yield Check(f"ud {name}: P, R, F, aligned", list(map(float, cells)), ours)


def brackets(data: Path) -> Iterator[Check]:
    table, summary = (data / "scoring/dev140-altered.evalb").read_text().split("=== Summary ===")
    lines = [
        list(map(float, line.split()))
        for line in table.splitlines()
        if len(line.split()) == 12 and "ID" not in line
    ]
    for title, parameters in (("parseval", None), ("parseval COLLINS.prm", data / "scoring/COLLINS.prm")):
        result = score(
            data / "depbank/dev140.mrg", data / "scoring/dev140-altered.mrg", parameters=parameters
        )
        for line, sentence in zip(lines, result.sentences, strict=True):
            ours = [sentence.figures[name] for name in EVALB_COLUMNS]
            yield Check(f"{title} sentence {sentence.number}", [line[1], *line[3:10], line[11]], ours)
        for prefix, part in zip(("", "short_"), summary.split("-- len"), strict=True):
            stated = dict(re.findall(r"^(.+?) += +(\S+)$", part, re.MULTILINE))
            for heading, name in EVALB_SUMMARY.items():
                yield Check(
                    f"{title} {prefix}{name}", [float(stated[heading])], [result.figures[prefix + name]]
                )


def papers() -> Iterator[Check]:
    for answer, errors, edits, f1 in (("misattached", 1, 2, 69.57), ("shallow", 5, 4, 84.21)):
        result = score(PAPERS / "lin-key.lin", PAPERS / f"lin-{answer}.lin")
        yield Check(f"Lin, {answer}: errors", [errors], [result.figures["errors"]])
        trees = PAPERS / "roark-gold.mrg", PAPERS / f"roark-{answer}.mrg"
        ours = [score(*trees, metric="rule-edit").figures["edits"], score(*trees).figures["f1"]]
        yield Check(f"Roark, {answer}: rule edits, F", [edits, f1], ours, digits=1)
    result = score(PAPERS / "sampson-gold.mrg", PAPERS / "sampson-test.mrg", metric="leaf-ancestor")
    words = [value for _, value in result.sentences[0].words]
    yield Check("Sampson and Babarczy: words", [0.917, 0.583, 0.583, 0.917, 1, 1], words, digits=3)
    yield Check("Sampson and Babarczy: sentence", [0.833], [result.figures["leaf_ancestor"]], digits=3)


def main() -> int:
    parser = command_line(__doc__)
    parser.add_argument("--quiet", action="store_true", help="show only what differs")
    arguments = parser.parse_args()
    data = arguments.data
    checks = [
        *grammatical_relations(data),
        *attachment(data),
        *universal_dependencies(data),
        *brackets(data),
        *papers(),
    ]
    if not arguments.quiet:
        print(f"{'':<58} reference  |  ours")
    differing = 0
    for check in checks:
        reference, ours = check.shown()
        differing += reference != ours
        if reference != ours or not arguments.quiet:
            print(f"{'same' if reference == ours else 'DIFFERS':<8}{check.name:<50} {reference}  |  {ours}")
    print(f"{len(checks) - differing} of {len(checks)} lines equal the reference")
    return int(differing > 0)


if __name__ == "__main__":
    sys.exit(main())

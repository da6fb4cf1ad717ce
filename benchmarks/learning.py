"""Learn rule sets for five pairs of input and gold, and score them on their test parts.

Usage: python benchmarks/learning.py DATA [PART...]. The parts are `pairs`, `bare`, `curve`, `icelandic` and
`scale`; by default all. The exit status is 1 if a target is missed.
"""

import os
import re
import subprocess
import sys
import time
from collections.abc import Iterable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from harness import CONVERT, ENGLISH_TREEBANKS, Line, command_line, converted, graphs, report, trees

import convert
from convert import Graph, Tree

TARGETS = {"craft": 95.2, "sequoia": 93.4, "icepahc": 92.3, "alpino": 94.7, "sud": 93.0}
"""For trees, 1.5 under the LAS of gradient-boosted trees."""
ICELANDIC_TARGET = 84.0
MOST_RULES, MOST_ROWS, MOST_SECONDS = 150, 1000, 60
CURVE = (50, 200, 1000)
SCALE = (1_000, 10_000)
_FORMATS = {"alpino": "export", "sud": "conllu"}
_ENDINGS = {"alpino": ("export", "conllu"), "sud": ("ud.conllu", "sud.conllu")}


class Run(NamedTuple):
    rules: convert.RuleSet
    size: int
    rows: int
    seconds: float
    cpu_seconds: float
    megabytes: float

    @property
    def idle_seconds(self) -> float:
        """The most that it would take on a machine with nothing else to do."""
        return min(self.seconds, self.cpu_seconds)

    def __str__(self) -> str:
        cost = f"{self.seconds:.0f} s ({self.cpu_seconds:.0f} s of CPU), {self.megabytes:.0f} MB"
        return f"{self.size} rules, {self.rows} rows, {cost}"

    def las(self, source: Path | list[Tree], gold: Path, align: str = "order") -> float:
        return convert.score(
            gold, converted(self.rules, source), punctuation=False, align=align, note=lambda _: None
        ).figures["las"]


def learn(source: Path, gold: Path, *options: str) -> Run:
    with TemporaryDirectory() as scratch:
        folder, start = Path(scratch, "learnt"), time.perf_counter()
        process = subprocess.Popen(
            [*CONVERT, "learn", source, gold, "-o", folder, *options], stdout=subprocess.DEVNULL
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status:
            sys.exit(f"learning from {source} failed")
        for command in ("test", "check"):
            subprocess.run([*CONVERT, command, folder], check=True, stdout=subprocess.DEVNULL)
        count = _count_lines(folder, "*.rules", r"(default )?(rule|head|map|translate) ")
        rows = _count_lines(folder, "*.tsv", "[^#]")
        return Run(
            convert.load(folder),
            count,
            rows,
            seconds,
            usage.ru_utime + usage.ru_stime,
            usage.ru_maxrss / 1024,
        )


def _count_lines(folder: Path, files: str, start: str) -> int:
    lines = (line for path in folder.rglob(files) for line in path.read_text(encoding="utf-8").splitlines())
    return sum(bool(re.match(start, line)) for line in lines)


def learn_from(sentences: Iterable[Tree | Graph], gold: Iterable[Graph], format: str) -> Run:
    with TemporaryDirectory() as scratch:
        source, answers = Path(scratch, "input"), Path(scratch, "gold.conllu")
        convert.write(sentences, source, format=format)
        convert.write(gold, answers, format="conllu")
        return learn(source, answers)


def files(data: Path, name: str, part: str) -> tuple[Path, Path]:
    source, gold = _ENDINGS.get(name, ("mrg", "conllu"))
    return data / "pairs" / f"{name}.{part}.{source}", data / "pairs" / f"{name}.{part}.{gold}"


def pairs(data: Path) -> Iterator[Line]:
    for name, target in TARGETS.items():
        run = learn(*files(data, name, "train"))
        las = run.las(*files(data, name, "test"))
        is_small = run.size <= MOST_RULES and run.rows <= MOST_ROWS and run.idle_seconds <= MOST_SECONDS
        yield Line(f"{name}, LAS {target}", f"{las:.1f}; {run}", las >= target and is_small)


def stripped(path: Path) -> list[Tree]:
    """Without the function tags of phrases, edge labels, indices and secondary edges."""
    found = trees(path)
    for node in (node for tree in found for node in (*tree.nodes(), *tree.terminals)):
        node.links = ()
        if node.kids:
            node.edge = node.index = None
        if node.kids and not node.is_tag:
            node.label, node.funcs = node.cat, ()
    return found


def bare(data: Path) -> Iterator[Line]:
    for name in sorted(TARGETS.keys() - {"sud"}):
        (source, gold), (test, test_gold) = files(data, name, "train"), files(data, name, "test")
        run = learn_from(stripped(source), graphs(gold), _FORMATS.get(name, "brackets"))
        yield Line(f"{name}, bare trees", f"{run.las(stripped(test), test_gold):.1f}; {run}")


def curve(data: Path) -> Iterator[Line]:
    """Each sample is spread evenly over the training part."""
    for name in TARGETS:
        source, gold = files(data, name, "train")
        sentences, answers = list(convert.read(source)), graphs(gold)
        for size in sorted({min(size, len(answers)) for size in CURVE}):
            chosen = [number * len(answers) // size for number in range(size)]
            sample, sample_gold = [sentences[at] for at in chosen], [answers[at] for at in chosen]
            run = learn_from(sample, sample_gold, _FORMATS.get(name, "brackets"))
            yield Line(f"{name}, {size:,} sentences", f"{run.las(*files(data, name, 'test')):.1f}; {run}")


def icelandic(data: Path) -> Iterator[Line]:
    """Each of the untouched texts is converted by rules that were learnt from the others."""
    texts = sorted((data / "as-saved" / "icepahc").glob("*.psd"))
    for held_out in texts:
        with TemporaryDirectory() as scratch:
            source, gold = Path(scratch, "input.psd"), Path(scratch, "gold.conllu")
            for path in (source, gold):
                path.write_bytes(
                    b"".join(text.with_suffix(path.suffix).read_bytes() for text in texts if text != held_out)
                )
            run = learn(source, gold, "--base", "icepahc", "--align", "text")
        las = run.las(held_out, held_out.with_suffix(".conllu"), align="text")
        yield Line(f"{held_out.stem}, LAS {ICELANDIC_TARGET}", f"{las:.1f}; {run}", las >= ICELANDIC_TARGET)


def scale(data: Path) -> Iterator[Line]:
    """English trees, with the dependencies that ptb2sd gives them as gold."""
    paths = [*(data / "english" / f"{name}.mrg" for name in ENGLISH_TREEBANKS), data / "ud" / "gum.mrg"]
    sentences = [tree for path in paths for tree in trees(path)]
    for size in SCALE:
        chosen = [sentences[number * len(sentences) // size] for number in range(size)]
        yield Line(f"{size:,} sentences", str(learn_from(chosen, converted("ptb2sd", chosen), "brackets")))


PARTS = {part.__name__: part for part in (pairs, bare, curve, icelandic, scale)}


def main() -> int:
    parser = command_line(__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - PARTS.keys():
        parser.error(f"there is no part '{min(unknown)}'")
    return report(line for name in arguments.parts or PARTS for line in PARTS[name](arguments.data))


if __name__ == "__main__":
    sys.exit(main())

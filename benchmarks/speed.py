"""Speed and memory, beside CoreNLP, Tregex and nltk.tgrep.

    python benchmarks/speed.py DATA [CORENLP_JAR] [--rounds N]

Each figure is for a whole process. The programs run in turn, and the median of the rounds is shown.
"""

import filecmp
import os
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import NamedTuple

from harness import CONVERT, command_line

Command = Sequence[str | Path]

TO_SD: Command = [*CONVERT, "run", "ptb2sd", "--to", "conllx"]
PATTERN = "@NP > @S $++ @VP"
TGREP_PATTERN = "/^NP/ > /^S$|^S[-=]/ $.. /^VP/"
SENTENCE = "(S (NP (DT The) (NN tide)) (VP (VBD rose) {}) (. .))\n"
PHRASE = "(PP (IN past) (NP (DT the) (JJ old) (NN pier)))"
TWO_RULES = """
rewrite group_{0} {{ match NP < NN[lower = word{0}]=noun  group noun as NP }}
rule attach_{0} before punctuation {{ match PP=p < IN[lower = word{0}] < NP=c  emit dep(p, c) }}
"""
"""The second comes before the rules that attach such a noun phrase, so it is tried on every one."""


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    """The peak of the largest process."""


def measure(command: Command, output: Path) -> Cost:
    with output.open("wb") as out:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=out, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"failed: {' '.join(map(str, command))}")
    return Cost(time.perf_counter() - start, usage.ru_maxrss / 1024)


class Bench:
    def __init__(self, folder: Path, rounds: int) -> None:
        self.folder = folder
        self.rounds = rounds

    def repeated(self, name: str, text: bytes, times: int) -> Path:
        with (self.folder / name).open("wb") as file:
            for _ in range(times):
                file.write(text)
        return self.folder / name

    def table(self, title: str, commands: dict[str, Command], rounds: int = 0) -> dict[str, Cost]:
        """Run the commands in turn, and leave the output of each in a file of its name."""
        runs = [
            {name: measure(command, self.folder / name) for name, command in commands.items()}
            for _ in range(rounds or self.rounds)
        ]
        print(f"\n{title}")
        costs = {}
        for name in commands:
            times = [run[name].seconds for run in runs]
            costs[name] = Cost(median(times), max(run[name].megabytes for run in runs))
            spread = f"({min(times):.2f} to {max(times):.2f})"
            print(f"  {name:32}{median(times):8.2f} s {spread:20}{costs[name].megabytes:7.0f} MB", flush=True)
        return costs


def against_corenlp(bench: Bench, corpus: Path, java: Command) -> None:
    commands: dict[str, Command] = {"default": [*TO_SD, corpus], "--jobs 1": [*TO_SD, corpus, "--jobs", "1"]}
    if java:
        converter = "edu.stanford.nlp.trees.EnglishGrammaticalStructure"
        commands["CoreNLP"] = [*java, converter, "-treeFile", corpus, "-basic", "-conllx", "-keepPunct"]
    costs = bench.table("ptb2sd, wsj.mrg twelve times (memory target: 150 MB)", commands)
    if not filecmp.cmp(bench.folder / "default", bench.folder / "--jobs 1", shallow=False):
        sys.exit("the two outputs differ")
    for name, target in {"default": 6, "--jobs 1": 3.5}.items() if java else ():
        print(
            f"  {name}: {costs['CoreNLP'].seconds / costs[name].seconds:.1f} times CoreNLP (target {target})"
        )


def other_commands(bench: Bench, data: Path, corpus: Path, java: Command) -> None:
    german = bench.repeated("german", (data / "german/tueba500.export").read_bytes(), 78)
    commands: dict[str, Command] = {
        "ptb2gr": [*CONVERT, "run", "ptb2gr", corpus],
        "ptb2sd ccprocessed": [*CONVERT, "run", "ptb2sd", "--variant", "ccprocessed", corpus],
        "tueba2dep": [*CONVERT, "run", "tueba2dep", german],
        "score, attachment": [*CONVERT, "score", bench.folder / "default", bench.folder / "--jobs 1"],
        "score, GRs": [*CONVERT, "score", bench.folder / "ptb2gr", bench.folder / "ptb2gr"],
        "grep": [*CONVERT, "grep", "--count", PATTERN, corpus],
        "grep --tgrep (nltk)": [*CONVERT, "grep", "--count", "--tgrep", TGREP_PATTERN, corpus],
    }
    if java:
        commands["Tregex"] = [
            *java,
            "edu.stanford.nlp.trees.tregex.TregexPattern",
            "-o",
            "-C",
            PATTERN,
            corpus,
        ]
    bench.table("Other commands, about 39,000 sentences", commands, rounds=1)


def growth(bench: Bench, wsj: Path) -> None:
    def converting(name: str, text: bytes, times: int, *options: str) -> tuple[str, Command]:
        return name, [*TO_SD, bench.repeated(f"{name}.mrg", text, times), *options]

    sizes = (converting(f"{times} times", wsj.read_bytes(), times) for times in (1, 12, 120))
    bench.table("Corpus size: wsj.mrg repeated", dict(sizes), rounds=1)

    sentences = {words: SENTENCE.format(PHRASE * (words // 4 - 1)).encode() for words in (20, 100, 400)}
    lengths = (converting(f"{n} words", text, 400_000 // n, "--jobs", "1") for n, text in sentences.items())
    bench.table("Sentence length: 400,000 words in all, --jobs 1", dict(lengths))

    commands: dict[str, Command] = {}
    for count in (0, 100, 1000):
        rules = bench.folder / f"{count}.rules"
        rules.write_text('import "ptb2sd"\n' + "".join(map(TWO_RULES.format, range(count // 2))))
        commands[f"{count} more rules"] = [*CONVERT, "run", rules, wsj, "--jobs", "1"]
        measure(commands[f"{count} more rules"], bench.folder / "warm")
    bench.table("Number of rules: ptb2sd and more rules for one word each, wsj.mrg, --jobs 1", commands)


def main() -> None:
    parser = command_line(__doc__)
    parser.add_argument("jar", nargs="?", help="CoreNLP 3.4.1; without it, only our side is measured")
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    wsj = options.data / "english/wsj.mrg"
    java = ["java", "-cp", options.jar] if options.jar else []
    with TemporaryDirectory() as folder:
        os.environ["CONVERT_CACHE"] = os.path.join(folder, "cache")
        bench = Bench(Path(folder), options.rounds)
        one = [*TO_SD, bench.repeated("one.mrg", SENTENCE.format(PHRASE).encode(), 1)]
        bench.table("One sentence, first run", {"compiling the rules": one}, rounds=1)
        bench.table("One sentence (target: 0.4 s)", {"rules cached": one}, rounds=9)
        corpus = bench.repeated("corpus.mrg", wsj.read_bytes(), 12)
        against_corenlp(bench, corpus, java)
        other_commands(bench, options.data, corpus, java)
        growth(bench, wsj)


if __name__ == "__main__":
    main()

"""`grep --tregex` beside Tregex, on generated patterns.

    python benchmarks/tregex.py DATA CORENLP_JAR [--patterns N] [--trees N] [--seed N]

It needs a JDK up to 19, which runs TregexCounts.java against the jar.
"""

import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path
from random import Random

from harness import Line, command_line, report

from convert import ConvertError, formats
from convert.formats.base import Record
from convert.workbench.grep.searchers import Query, tregex_searcher

DRIVER = Path(__file__).with_name("TregexCounts.java")
SECONDS_ALLOWED = 1800

RELATIONS = (
    *("<", ">", "<<", ">>", "<,", ">,", "<-", ">-", "<`", ">`", "<2", ">2", "<-2", ">-2", "<:", ">:"),
    *("<<,", ">>,", "<<-", ">>-", "<<`", ">>`", "<<:", ">>:", "<#", ">#", "<<#", ">>#", "==", "<="),
    *("$", "$+", "$-", "$++", "$--", "$.", "$,", "$..", "$,,", ".", ",", "..", ",,", ":"),
)
PATHS = ("<+", ">+", ".+", ",+")
LABELS = (
    "NP",
    "VP",
    "S",
    "PP",
    "NN",
    "DT",
    "IN",
    "NP-SBJ",
    "NP|VP",
    "NN|NNS|NNP",
    "-NONE-",
    "the",
    "*",
    "*U*",
)
EXPRESSIONS = (
    *("/^N/", "/^V/", "/P$/", "/^,$/", "/^(?i)the$/", r"/^\p{Lu}+$/", r"/^\p{Punct}/", r"/\Q*T*\E/", "/^$/"),
    *("/^[A-Z&&[^N]]/", r"/^\w+$/", r"/\//", r"/^[\d[a-c]]/", "/^(?<first>.)\\k<first>/", r"/\bof\b/"),
)
WITH_GROUPS = (r"/-(\d+)$/", "/^(.)/", "/^([A-Z]+)(-SBJ)?/")


class Patterns:
    """Makes patterns that Tregex takes: a name is given once, outside negations, before it is used."""

    def __init__(self, seed: int) -> None:
        self._random = Random(seed)
        self._names: list[str] = []

    def make(self) -> str:
        self._names = []
        pattern = self._node_pattern(depth=2, may_name=True)
        if self._chance(0.08):
            self._names = []
            pattern += f" | {self._random.choice(LABELS)} {self._step(0, may_name=False)}"
        return pattern

    def _chance(self, share: float) -> bool:
        return self._random.random() < share

    def _node_pattern(self, depth: int, may_name: bool) -> str:
        node = self._node(may_name)
        constraints = [self._constraint(depth, may_name) for _ in range(self._random.randint(1, 2))]
        return " ".join([node, *constraints])

    def _constraint(self, depth: int, may_name: bool) -> str:
        if self._chance(0.2):
            return f"!{self._step(depth, may_name=False)}"
        if self._chance(0.15):
            return f"[{self._step(depth, may_name)} | {self._step(depth, may_name=False)}]"
        if self._chance(0.05):  # Tregex hangs on an optional part with a choice in it
            return f"?{self._step(0, may_name)}"
        return self._step(depth, may_name)

    def _step(self, depth: int, may_name: bool) -> str:
        relation = self._random.choice(RELATIONS)
        if self._chance(0.1):
            relation = f"{self._random.choice(PATHS)}({self._random.choice(('@VP', '/^N/', '!S', '__'))})"
        if depth and self._chance(0.3):
            return f"{relation} ({self._node_pattern(depth - 1, may_name)})"
        return f"{relation} {self._node(may_name)}"

    def _node(self, may_name: bool) -> str:
        if self._names and self._chance(0.3):
            return self._random.choice(("=", "~", "@~")) + self._random.choice(self._names)
        node = self._description()
        if may_name and self._chance(0.25):
            self._names.append(f"n{len(self._names)}")
            node += f"={self._names[-1]}"
        return node

    def _description(self) -> str:
        if self._chance(0.25):
            return "__"
        if self._chance(0.15):
            return f"{self._random.choice(WITH_GROUPS)}#1%same"
        marks = self._random.choice(("", "", "@", "@", "!", "!@"))
        return marks + self._random.choice(LABELS + EXPRESSIONS)


def their_counts(jar: str, treebank: Path, patterns: Sequence[str]) -> list[str]:
    command = ["java", "-cp", jar, str(DRIVER), str(treebank)]
    lines = "".join(f"{pattern}\n" for pattern in patterns)
    done = subprocess.run(
        command, input=lines, capture_output=True, encoding="utf-8", check=True, timeout=SECONDS_ALLOWED
    )
    return done.stdout.split()


def our_counts(records: Sequence[Record], patterns: Sequence[str]) -> Iterator[str]:
    trees = list(map(tregex_searcher(Query("__")).parse, records))
    for pattern in patterns:
        try:
            searcher = tregex_searcher(Query(pattern))
            yield str(sum(len(searcher.matches(tree)) for tree in trees))
        except ConvertError:
            yield "refused"


def compare(jar: str, records: Sequence[Record], patterns: Sequence[str]) -> Iterator[Line]:
    with tempfile.TemporaryDirectory() as folder:
        treebank = Path(folder, "trees.mrg")
        treebank.write_text("".join(f"{record.text}\n" for record in records), encoding="utf-8")
        theirs = their_counts(jar, treebank, patterns)
    taken = {pattern: count for pattern, count in zip(patterns, theirs, strict=True) if count != "refused"}
    equal = 0
    for pattern, ours in zip(taken, our_counts(records, list(taken)), strict=True):
        if ours == taken[pattern]:
            equal += 1
        else:
            yield Line(f"ours {ours}, Tregex {taken[pattern]}", pattern, met=False)
    yield Line(
        "patterns that Tregex takes", f"{len(taken)}, of which {sum(n != '0' for n in taken.values())} match"
    )
    yield Line("equal counts", str(equal), met=equal == len(taken))


def main() -> int:
    parser = command_line(__doc__)
    parser.add_argument("jar")
    parser.add_argument("--patterns", type=int, default=1000)
    parser.add_argument("--trees", type=int, default=100)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    items = islice(formats.records([str(arguments.data / "english/wsj.mrg")]), arguments.trees)
    records = [item for item in items if isinstance(item, Record)]
    maker = Patterns(arguments.seed)
    return report(compare(arguments.jar, records, [maker.make() for _ in range(arguments.patterns)]))


if __name__ == "__main__":
    sys.exit(main())

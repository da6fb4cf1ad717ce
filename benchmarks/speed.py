"""Speed and memory, beside the first release, CoreNLP, Tregex, DepEdit, udapi and udeval.

    python benchmarks/speed.py DATA --jar stanford-corenlp-3.4.1.jar
    python benchmarks/speed.py DATA --rows grep,score-grs --copies 2 --rounds 1

It prints the figures of docs/reference/performance.md, and its progress to standard error. The exit status
is 1 if a target is missed, a program fails, or two results that should be the same differ.
"""

import argparse
import os
import sys
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

from harness import command_line
from timing import alone, peers, programs
from timing.bench import Bench
from timing.measuring import Failure

ROWS: dict[str, Callable[[Bench], None]] = {
    "ptb2sd": peers.ptb2sd,
    "ptb2gr": peers.ptb2gr,
    "ptb2ud": peers.ptb2ud,
    "grep": peers.grep,
    "grep-rare": peers.grep_rare,
    "score-brackets": peers.score_brackets,
    "score-grs": peers.score_grs,
    "coverage": peers.coverage,
    "mapping": peers.mapping,
    "score-ud": peers.score_ud,
    "check": alone.check,
    "coordination": alone.coordination,
    "start": alone.start,
    "others": alone.others,
    "rules": alone.rules,
    "length": alone.length,
    "memory": alone.memory,
    "jobs": alone.jobs,
}


def row_names(text: str) -> list[str]:
    names = text.split(",")
    for name in names:
        if name not in ROWS:
            raise argparse.ArgumentTypeError(f"no row '{name}'; the rows are {', '.join(ROWS)}")
    return names


def existing_file(name: str) -> Path:
    if not Path(name).is_file():
        raise argparse.ArgumentTypeError(f"'{name}' is not a file")
    return Path(name).absolute()


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def read_options() -> argparse.Namespace:
    parser = command_line(__doc__)
    parser.add_argument("--jar", type=existing_file, help="CoreNLP's; else it and Tregex are left out")
    parser.add_argument(
        "--released",
        type=existing_file,
        metavar="EXECUTABLE",
        help=f"the convert of commit {programs.RELEASED_COMMIT}; else that is installed from git",
    )
    parser.add_argument("--rows", type=row_names, default=list(ROWS), help=f"some of {', '.join(ROWS)}")
    parser.add_argument("--copies", type=positive, default=12, help="of the WSJ sample in the corpus: 12")
    parser.add_argument("--rounds", type=positive, default=3, help="the most runs of one program: 3")
    return parser.parse_args()


def main() -> int:
    options = read_options()
    failed = False
    with TemporaryDirectory() as folder:
        os.environ["CONVERT_CACHE"] = os.path.join(folder, "cache")
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or each start would compile the package again
        os.environ.pop("PYTHONUNBUFFERED", None)
        bench = Bench(
            options.data, Path(folder), options.copies, options.rounds, options.jar, options.released
        )
        for name in options.rows:
            print(name, file=sys.stderr)
            try:
                ROWS[name](bench)
            except Failure as failure:
                print(failure, file=sys.stderr)
                bench.tables.remarks.append(f"The row {name} failed.")
                failed = True
        trees = options.copies * bench.corpora.tree_count()
    print(f"On {trees:,} trees, with {programs.machine(with_java=bool(options.jar))}.")
    print(*bench.tables.lines(), sep="\n")
    return int(failed or bench.tables.missed)


if __name__ == "__main__":
    sys.exit(main())

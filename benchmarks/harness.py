"""What every benchmark needs: its data folder, sentences of a known kind, and a report against targets."""

import argparse
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple, TypeVar

import convert
from convert import Graph, RuleSet, Tree

CONVERT = (sys.executable, "-m", "convert")
"""The start of a command line."""

ENGLISH_TREEBANKS = ("wsj", "craft", "masc")

Kind = TypeVar("Kind", Tree, Graph)


def command_line(usage: str | None) -> argparse.ArgumentParser:
    """A parser that takes the data folder as `data`. A benchmark may add options of its own."""
    parser = argparse.ArgumentParser(description=usage, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=_folder, help="the folder of treebanks")
    return parser


def data_folder(usage: str | None) -> Path:
    """The only argument of a benchmark without options."""
    folder: Path = command_line(usage).parse_args().data
    return folder


def _folder(name: str) -> Path:
    if not Path(name).is_dir():
        raise argparse.ArgumentTypeError(f"'{name}' is not a folder")
    return Path(name)


def trees(path: Path) -> list[Tree]:
    return _all_of_kind(Tree, convert.read(path))


def graphs(path: Path, format: str | None = None, rules: RuleSet | str | None = None) -> list[Graph]:
    return _all_of_kind(Graph, convert.read(path, format=format, rules=rules))


def converted(rules: RuleSet | str, source: Path | Iterable[Tree | Graph | str]) -> list[Graph]:
    """The graphs that a rule set makes of a file, or of sentences."""
    if isinstance(rules, str):
        rules = convert.load(rules)
    if isinstance(source, Path):
        source = convert.read(source)
    return _all_of_kind(Graph, map(rules.convert, source))


def _all_of_kind(kind: type[Kind], sentences: Iterable[object]) -> list[Kind]:
    """A sentence of the other kind is an error, because leaving it out would change the figures."""
    found = []
    for number, sentence in enumerate(sentences, 1):
        if not isinstance(sentence, kind):
            raise TypeError(f"sentence {number} is a {type(sentence).__name__}, not a {kind.__name__}")
        found.append(sentence)
    return found


class Line(NamedTuple):
    """One measurement in a report."""

    name: str
    figure: str
    met: bool | None = None
    """None where there is no target."""


def report(lines: Iterable[Line]) -> int:
    """Print each line as it is measured. The result is the exit status: 1 if a target is missed."""
    verdicts = {True: "met", False: "MISSED", None: ""}
    missed = False
    for line in lines:
        print(f"{verdicts[line.met]:<8}{line.name:<38} {line.figure}", flush=True)
        missed |= line.met is False
    return int(missed)

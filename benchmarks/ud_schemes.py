"""Score ud2eud, ptb2ud's enhanced variant, ud2sud, sud2ud and icepahc, and validate the enhanced graphs.

Usage: python benchmarks/ud_schemes.py DATA. The exit status is 1 if a target is missed.
"""

import subprocess
import sys
from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory

from harness import CONVERT, Line, converted, data_folder, graphs, report

import convert
from convert import Graph, score

ELAS_FROM_BASIC = 98.2
ELAS_FROM_TREES = 87.5
SURFACE_LAS = 95.0
WORD_F = 99.0


def held_out(gold: list[Graph]) -> list[int]:
    """The sentences of every fourth document in alphabetical order, which is by genre."""
    documents = [sentence.id.rpartition("-")[0] for sentence in gold]
    chosen = sorted(set(documents))[1::4]
    return [number for number, name in enumerate(documents) if name in chosen]


def validation(name: str, sentences: list[Graph]) -> Line:
    command = [str(Path(sys.executable).with_name("udvalidate")), "--lang", "en", "--level", "2"]
    with TemporaryDirectory() as scratch:
        path = Path(scratch, "output.conllu")
        convert.write(sentences, path, format="conllu")
        result = subprocess.run([*command, path], capture_output=True, text=True)
    verdict = result.stderr.strip().splitlines()[-1]
    return Line(f"{name}, udvalidate level 2", verdict, result.returncode == 0)


def enhanced(data: Path) -> Iterator[Line]:
    """ud2eud reads the gold file, and starts by discarding its enhanced graph."""
    gold = graphs(data / "ud/gum.conllu")
    systems = [
        ("ud2eud", converted("ud2eud", data / "ud/gum.conllu"), ELAS_FROM_BASIC),
        ("ptb2ud", converted(convert.load("ptb2ud", ["enhanced"]), data / "ud/gum.mrg"), ELAS_FROM_TREES),
    ]
    for name, test, target in systems:
        for part, numbers in {"all": list(range(len(gold))), "held out": held_out(gold)}.items():
            wanted, given = [gold[number] for number in numbers], [test[number] for number in numbers]
            elas = score(wanted, given, metric="ud").figures["elas"]
            yield Line(f"{name}, {part}, ELAS {target}", f"{elas:.2f}", elas >= target)
        yield validation(name, test)


def surface(data: Path) -> Iterator[Line]:
    for source, target in (("ud", "sud"), ("sud", "ud")):
        for part in ("train", "test"):
            gold = graphs(data / f"pairs/sud.{part}.{target}.conllu")
            test = converted(f"{source}2{target}", data / f"pairs/sud.{part}.{source}.conllu")
            las = score(gold, test).figures["las"]
            whole = score(gold, test, subtypes=True).figures["las"]
            name = f"{source}2{target}, {part}, LAS {SURFACE_LAS}"
            yield Line(name, f"{las:.2f}; with subtypes {whole:.2f}", las >= SURFACE_LAS)


def icelandic(data: Path) -> Iterator[Line]:
    for text in sorted((data / "as-saved/icepahc").glob("*.psd")):
        with TemporaryDirectory() as scratch:
            words = Path(scratch, "words.conllu")
            command = [*CONVERT, "run", "icepahc", str(text), "--to", "conllu", "-o", str(words)]
            subprocess.run(command, check=True, capture_output=True)
            figures = score(text.with_suffix(".conllu"), words, metric="ud", align="text").figures
        shown = "; ".join(f"{name} {figures[name]:.2f}" for name in ("words", "upos", "lemmas"))
        yield Line(f"{text.stem}, F {WORD_F}", shown, figures["words"] >= WORD_F)


if __name__ == "__main__":
    folder = data_folder(__doc__)
    sys.exit(report(chain(icelandic(folder), surface(folder), enhanced(folder))))

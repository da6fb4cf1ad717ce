"""Score ptb2ud, sd2ud and spacy2ud on GUM by udeval, and validate their output there and on three treebanks.

Usage: python benchmarks/ud.py DATA. The exit status is 1 if a target is missed.
"""

import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from harness import ENGLISH_TREEBANKS, Line, converted, data_folder, graphs, report

import convert
from convert import Graph

MEASURES = ("Tokens", "UPOS", "UFeats", "Lemmas", "UAS", "LAS")

TARGETS = {
    "ptb2ud": {"Tokens": 99.5, "Lemmas": 98, "UFeats": 97, "LAS": 91},
    "spacy2ud": {"LAS": 85.5},
}
"""What must be reached on the held-out documents."""


def converted_without_tags(source: Path) -> list[Graph]:
    sentences = graphs(source)
    for sentence in sentences:
        for word in sentence.words:
            word.tag = word.upos = None
    return converted("sd2ud", sentences)


def converted_without_functions(source: Path) -> list[Graph]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, source.name)
        text = source.read_text(encoding="utf-8")
        path.write_text(re.sub(r"(\([A-Z]+)(-[A-Z]+)+(?=\s)", r"\1", text), encoding="utf-8")
        return converted("ptb2ud", path)


def split(gold: list[Graph]) -> dict[str, list[int]]:
    """Every fourth document in alphabetical order, which is by genre, is held out."""
    documents = [sentence.id.rpartition("-")[0] for sentence in gold]
    held_out = sorted(set(documents))[1::4]
    return {
        "tuning": [number for number, name in enumerate(documents) if name not in held_out],
        "held-out": [number for number, name in enumerate(documents) if name in held_out],
        "all": list(range(len(gold))),
    }


def run_tool(name: str, options: list[str], *corpora: list[Graph]) -> subprocess.CompletedProcess[str]:
    """Run one of UD's own tools, with a file for each corpus."""
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{number}.conllu") for number in range(len(corpora))]
        for sentences, path in zip(corpora, paths, strict=True):
            convert.write(sentences, path, format="conllu")
        tool = Path(sys.executable).with_name(name)
        return subprocess.run([tool, *options, *paths], capture_output=True, text=True)


def udeval(gold: list[Graph], test: list[Graph]) -> dict[str, float]:
    """The F1 of each measure."""
    result = run_tool("udeval", ["--verbose", "--no-enhanced"], gold, test)
    result.check_returncode()
    rows = [[cell.strip() for cell in line.split("|")] for line in result.stdout.splitlines()]
    return {row[0]: float(row[3]) for row in rows if row[0] in MEASURES}


def accuracy(name: str, gold: list[Graph], test: list[Graph]) -> Iterator[Line]:
    for part, numbers in split(gold).items():
        figures = udeval([gold[number] for number in numbers], [test[number] for number in numbers])
        met = None
        if part == "held-out" and name in TARGETS:
            met = all(figures[measure] >= target for measure, target in TARGETS[name].items())
        shown = "  ".join(f"{measure} {figure:.2f}" for measure, figure in figures.items())
        yield Line(f"{name}, {part}", shown, met)


def validity(name: str, sentences: list[Graph]) -> Line:
    """The errors at the highest level, by kind. Warnings do not count."""
    result = run_tool("udvalidate", ["--lang", "en", "--level", "5", "--max-err", "0"], sentences)
    errors = Counter(re.findall(r"\[L\d (?!WARNING)\w+ ([\w-]+)\]", result.stderr))
    shown = ", ".join(f"{count} {kind}" for kind, count in errors.most_common())
    return Line(f"udvalidate, {name}", shown or "no error", result.returncode == 0)


def measurements(data: Path) -> Iterator[Line]:
    gold = graphs(data / "ud/gum.conllu")
    for name, source in [("ptb2ud", "gum.mrg"), ("sd2ud", "gum.sd.conllx"), ("spacy2ud", "gum.spacy.conllu")]:
        test = converted(name, data / "ud" / source)
        yield from accuracy(name, gold, test)
        yield validity(f"{name} on GUM", test)
    yield from accuracy("ptb2ud, no function tags", gold, converted_without_functions(data / "ud/gum.mrg"))
    yield from accuracy("sd2ud, no tags", gold, converted_without_tags(data / "ud/gum.sd.conllx"))
    yield from accuracy("CoreNLP", gold, graphs(data / "scoring/gum-corenlp.conllu"))
    for treebank in ENGLISH_TREEBANKS:
        yield validity(f"ptb2ud on {treebank}", converted("ptb2ud", data / f"english/{treebank}.mrg"))
        yield validity(f"sd2ud on {treebank}", converted("sd2ud", data / f"sd/{treebank}.basic.conllx"))


if __name__ == "__main__":
    sys.exit(report(measurements(data_folder(__doc__))))

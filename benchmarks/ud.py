"""Score sd2ud and ptb2ud on GUM, and validate their output there and on three treebanks.

Usage: python benchmarks/ud.py DATA. The exit status is 1 if a target is missed.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

from harness import ENGLISH_TREEBANKS, converted, data_folder, graphs

import convert
from convert import Graph, score

TARGETS = {"all": 85.5, "held-out": 85.0}
"""The LAS that ptb2ud must reach, without punctuation or subtypes."""


def converted_without_tags(source: Path) -> list[Graph]:
    sentences = graphs(source)
    for word in (word for sentence in sentences for word in sentence.words):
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


def word_classes(sentences: list[Graph]) -> list[str | None]:
    return [word.upos for sentence in sentences for word in sentence.words if not word.copy]


def figures(gold: list[Graph], test: list[Graph]) -> dict[str, float]:
    plain = score(gold, test, punctuation=False).figures
    tags = [wanted == given for wanted, given in zip(word_classes(gold), word_classes(test), strict=True)]
    return {
        "LAS": plain["las"],
        "UAS": plain["uas"],
        "+subtypes": score(gold, test, punctuation=False, subtypes=True).figures["las"],
        "+punctuation": score(gold, test).figures["las"],
        "UPOS": 100 * sum(tags) / len(tags),
    }


def complaints(sentences: list[Graph]) -> str:
    """What udvalidate objects to at level 2."""
    command = [str(Path(sys.executable).with_name("udvalidate")), "--lang", "en", "--level", "2"]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "output.conllu")
        convert.write(sentences, path, format="conllu")
        result = subprocess.run([*command, path], capture_output=True, text=True)
    return f"fails\n{result.stdout}{result.stderr}" if result.returncode else ""


def main() -> int:
    data = data_folder(__doc__)
    gold = graphs(data / "ud/gum.conllu")
    systems = {
        "ptb2ud": converted("ptb2ud", data / "ud/gum.mrg"),
        "ptb2ud, no function tags": converted_without_functions(data / "ud/gum.mrg"),
        "sd2ud": converted("sd2ud", data / "ud/gum.sd.conllx"),
        "sd2ud, no tags": converted_without_tags(data / "ud/gum.sd.conllx"),
        "CoreNLP": graphs(data / "scoring/gum-corenlp.conllu"),
    }
    missed = 0
    for name, test in systems.items():
        for part, numbers in split(gold).items():
            row = figures([gold[number] for number in numbers], [test[number] for number in numbers])
            shown = "  ".join(f"{heading} {value:.2f}" for heading, value in row.items())
            print(f"{name:<26}{part:<9}{len(numbers):>5} sentences  {shown}")
            missed += name == "ptb2ud" and row["LAS"] < TARGETS.get(part, 0)

    outputs = {f"{name} on GUM": systems[name] for name in ("ptb2ud", "sd2ud")}
    for treebank in ENGLISH_TREEBANKS:
        outputs[f"ptb2ud on {treebank}"] = converted("ptb2ud", data / f"english/{treebank}.mrg")
        outputs[f"sd2ud on {treebank}"] = converted("sd2ud", data / f"sd/{treebank}.basic.conllx")
    for name, sentences in outputs.items():
        found = complaints(sentences)
        print(f"udvalidate, level 2, {name}: {found or 'passes'}")
        missed += bool(found)
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main())

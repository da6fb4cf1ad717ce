"""Score sd2gr and parc2gr against the GRs of DepBank.

Usage: python benchmarks/gr_mappings.py DATA. Only dev140 has PARC 700 triples.
"""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from depbank_parts import DEV140, PARTS, Part
from harness import converted, data_folder, graphs

import convert
from convert import Graph

BY_LEMMA = "parc2gr/lemmas.rules"


def through_file(sentences: list[Graph], path: Path, format: str) -> list[Graph]:
    """What is left of the sentences in a file of that format."""
    convert.write(sentences, path, format=format)
    return graphs(path, format)


def without_punctuation(sentence: Graph) -> Graph:
    relations = [relation for relation in sentence.relations if relation.label != "punct"]
    return Graph(sentence.words, relations, sentence.root)


def row(title: str, data: Path, part: Part, test: list[Graph], rules: str, both: str | None = None) -> str:
    gold = graphs(part.file(data, "gr"), rules="schemes/gr2006.rules")
    figures = convert.score(part.select(gold), part.select(test), map_test=rules, map_both=both).figures
    rates = f"{figures['precision']:8.2f}{figures['recall']:8.2f}"
    return f"{title:44}{part.name:18}{rates}{figures['f1']:9.2f}{figures['macro_f1']:9.2f}"


def rows(data: Path) -> Iterator[str]:
    for part in PARTS:
        stanford = converted("ptb2sd", part.file(data, "mrg"))
        with tempfile.TemporaryDirectory() as scratch:
            conllx = through_file(stanford, Path(scratch, "tagged"), "conllx")
            triples = through_file(list(map(without_punctuation, conllx)), Path(scratch, "bare"), "sd")
        yield row("sd2gr, CoNLL-X", data, part, conllx, "sd2gr")
        yield row("sd2gr, triples without tags or punctuation", data, part, triples, "sd2gr")
    parc = graphs(DEV140.file(data, "parc-and-gr"), "parc")
    yield row("parc2gr, by lemma", data, DEV140, parc, "parc2gr", BY_LEMMA)
    yield row("parc2gr, by word form", data, DEV140, parc, "parc2gr")


def main() -> None:
    data = data_folder(__doc__)
    print(f"{'':44}{'sentences':18}{'P':>8}{'R':>8}{'micro F':>9}{'macro F':>9}")
    for line in rows(data):
        print(line, flush=True)


if __name__ == "__main__":
    main()

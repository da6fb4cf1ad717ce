"""Score sd2gr and parc2gr against the GRs of DepBank's 140 development sentences.

Usage: python benchmarks/gr_mappings.py DATA. The rules were written from the first 100 sentences.
"""

import tempfile
from pathlib import Path

from harness import converted, data_folder, graphs

import convert
from convert import Graph

PARTS = {"1-100": slice(100), "101-140": slice(100, None), "all": slice(None)}
BY_LEMMA = "parc2gr/lemmas.rules"


def through_file(sentences: list[Graph], path: Path, format: str) -> list[Graph]:
    """What is left of the sentences in a file of that format."""
    convert.write(sentences, path, format=format)
    return graphs(path, format)


def without_punctuation(sentence: Graph) -> Graph:
    relations = [relation for relation in sentence.relations if relation.label != "punct"]
    return Graph(sentence.words, relations, sentence.root)


def main() -> None:
    folder = data_folder(__doc__) / "depbank"

    gold = graphs(folder / "dev140.gr", rules="schemes/gr2006.rules")
    parc = graphs(folder / "dev140.parc-and-gr", "parc")
    stanford = converted("ptb2sd", folder / "dev140.mrg")
    with tempfile.TemporaryDirectory() as scratch:
        conllx = through_file(stanford, Path(scratch, "tagged"), "conllx")
        triples = through_file(list(map(without_punctuation, conllx)), Path(scratch, "bare"), "sd")

    print(f"{'':42}{'sentences':>10}{'P':>8}{'R':>8}{'micro F':>9}{'macro F':>9}")
    for title, test, rules, both in (
        ("sd2gr, CoNLL-X", conllx, "sd2gr", None),
        ("sd2gr, triples without tags or punctuation", triples, "sd2gr", None),
        ("parc2gr, by lemma", parc, "parc2gr", BY_LEMMA),
        ("parc2gr, by word form", parc, "parc2gr", None),
    ):
        for name, part in PARTS.items():
            figures = convert.score(gold[part], test[part], map_test=rules, map_both=both).figures
            rates = f"{figures['precision']:8.2f}{figures['recall']:8.2f}"
            print(f"{title:42}{name:>10}{rates}{figures['f1']:9.2f}{figures['macro_f1']:9.2f}")


if __name__ == "__main__":
    main()

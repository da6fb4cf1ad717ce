"""The maps of main.rules, with udapi. It takes a CoNLL-U file, and writes to standard output."""

import sys

from udapi.block.read.conllu import Conllu as Reader
from udapi.block.write.conllu import Conllu as Writer
from udapi.core.document import Document
from udapi.core.node import Node

SENTENCES_AT_A_TIME = 100
"""Faster than reading the whole file at once, which is udapi's default."""


def map_word(word: Node) -> None:
    if word.deprel == "nsubj:pass":
        word.deprel = "nsubj"
    if word.deprel == "nmod" and any(kid.deprel == "case" and kid.lemma == "of" for kid in word.children):
        word.deprel = "nmod:of"
    if word.deprel == "cc" and word.parent.deprel == "conj":
        word.parent = word.parent.parent
    if word.upos == "PROPN":
        word.upos = "NOUN"


def main() -> None:
    reader, writer = Reader(files=sys.argv[1], bundles_per_doc=SENTENCES_AT_A_TIME), Writer()
    while not reader.finished:
        document = Document()
        reader.apply_on_document(document)
        for word in document.nodes:
            map_word(word)
        writer.apply_on_document(document)


if __name__ == "__main__":
    main()

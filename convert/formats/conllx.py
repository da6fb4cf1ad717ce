"""CoNLL-X: a tree in ten columns, without comments."""

from functools import partial

from convert.formats.base import Reader, Record, WriteOptions, Writer
from convert.formats.comments import no_header
from convert.formats.conll import dialect, parse_rows
from convert.formats.graphs import as_graph, misfit, numbered_words, tree_heads
from convert.formats.paragraphs import split_paragraphs
from convert.model.graph import Graph, Sentence
from convert.model.scheme import Scheme

_EMPTY_SENTENCE = "1\t_\t_\t_\t_\t_\t0\t_\t_\t_"
"""Stands for a failed parse. Readers skip a second blank line, so one would not keep files aligned."""


def detect(start: str) -> bool:
    return dialect(start) == "conllx"


def parse(record: Record, scheme: Scheme | None) -> Graph:
    graph = parse_rows(record, universal=False)
    if len(graph.words) == 1 and record.text.split() == _EMPTY_SENTENCE.split():
        graph.words, graph.relations = [], []
    return graph


def write(sentence: Sentence, options: WriteOptions) -> str:
    graph = as_graph(sentence, "conllx")
    words = numbered_words(graph, "conllx")
    heads, labels = tree_heads(graph, "conllx", words)
    if not words:
        return _EMPTY_SENTENCE + "\n\n"
    text = "".join(
        [
            f"{at}\t{word.form}\t{word.lemma or '_'}\t{word.upos or word.tag or '_'}\t{word.tag or '_'}\t"
            f"{word.morph or '_'}\t{heads[at] if heads[at] >= 0 else '_'}\t{labels[at]}\t_\t_\n"
            for at, word in enumerate(words, 1)
        ]
    )
    if text.count("\t") != 9 * len(words) or text.count("\n") != len(words) or "\r" in text or "\t\t" in text:
        raise misfit(graph, "conllx", "a value that is empty or has a tab or a line break", "jsonl")
    return text + "\n"


READER = Reader(detect, partial(split_paragraphs, "conllx"), parse)
WRITER = Writer(write, no_header)

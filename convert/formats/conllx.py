"""CoNLL-X: a tree in ten columns, without comments."""

from functools import partial

from convert.formats.base import Reader, Record, WriteOptions, Writer
from convert.formats.comments import no_header
from convert.formats.conll import dialect, parse_rows
from convert.formats.graphs import as_graph, misfit, numbered_words, tree_heads
from convert.formats.paragraphs import split_paragraphs
from convert.model.graph import Graph, Sentence, Value
from convert.model.scheme import Scheme

_EMPTY_SENTENCE = "1\t_\t_\t_\t_\t_\t0\t_\t_\t_"
"""Stands for a failed parse. Readers skip a second blank line, so one would not keep files aligned."""
_NUMERALS = [str(number) for number in range(500)]


def detect(start: str) -> bool:
    return dialect(start) == "conllx"


def parse(record: Record, scheme: Scheme | None) -> Graph:
    graph = parse_rows(record, universal=False)
    if len(graph.words) == 1 and record.text.split() == _EMPTY_SENTENCE.split():
        graph.words, graph.relations = [], []
    return graph


def _full_tree_rows(graph: Graph) -> list[str] | None:
    """The rows of the usual sentence, in which each word has one plain relation. Written for speed."""
    words, relations = graph.words, graph.relations
    if graph.partial or len(words) != len(relations) or (graph.scheme and not graph.scheme.is_tree):
        return None
    above = {r.dependent: r for r in relations if not r.extra and r.weight == 1.0}
    numerals: dict[Value, str] = dict(zip([graph.root, *words], _NUMERALS, strict=False))
    at = 0
    try:
        rows = [
            f"{numerals[word]}\t{word.form}\t{word.lemma or '_'}\t{word.upos or word.tag or '_'}\t"
            f"{word.tag or '_'}\t{word.morph or '_'}\t{numerals[(r := above[word]).head]}\t{r.label}\t_\t_\n"
            for word in words
            if word.position == (at := at + 1)
        ]
    except KeyError:
        return None
    return rows if len(rows) == len(words) else None


def _rows(graph: Graph) -> list[str]:
    words = numbered_words(graph, "conllx")
    heads, labels = tree_heads(graph, "conllx", words)
    return [
        f"{at}\t{word.form}\t{word.lemma or '_'}\t{word.upos or word.tag or '_'}\t{word.tag or '_'}\t"
        f"{word.morph or '_'}\t{heads[at] if heads[at] >= 0 else '_'}\t{labels[at]}\t_\t_\n"
        for at, word in enumerate(words, 1)
    ]


def write(sentence: Sentence, options: WriteOptions) -> str:
    graph = as_graph(sentence, "conllx")
    rows = _full_tree_rows(graph) or _rows(graph)
    if not rows:
        return _EMPTY_SENTENCE + "\n\n"
    text = "".join(rows)
    if text.count("\t") != 9 * len(rows) or text.count("\n") != len(rows) or "\r" in text or "\t\t" in text:
        raise misfit(graph, "conllx", "a value that is empty or has a tab or a line break", "jsonl")
    return text + "\n"


READER = Reader(detect, partial(split_paragraphs, "conllx"), parse)
WRITER = Writer(write, no_header)

"""CoNLL-X: a tree in ten columns, without comments."""

from collections.abc import Iterable, Iterator

from convert.formats.base import Note, Reader, Record, WriteOptions, Writer
from convert.formats.comments import no_header
from convert.formats.dependencies.conll.dialects import dialect, short_columns
from convert.formats.dependencies.conll.rows import join_rows, parse_rows
from convert.formats.dependencies.conll.tables import parse_table
from convert.formats.dependencies.graphs import as_graph, full_tree_cells, numbered_words, tree_heads
from convert.formats.lines import peek
from convert.formats.paragraphs import split_paragraphs
from convert.model.graph import Graph, Sentence
from convert.model.nodes import Word
from convert.model.scheme import Scheme

_EMPTY_SENTENCE = "1\t_\t_\t_\t_\t_\t0\t_\t_\t_"
"""Stands for a failed parse. Readers skip a second blank line, so one would not keep files aligned."""


def detect(start: str) -> bool:
    return dialect(start) == "conllx"


def split(blocks: Iterable[str], file: str, note: Note) -> Iterator[Record]:
    """A record's context names its columns, unless they are the usual ten."""
    start, blocks = peek(blocks)
    return split_paragraphs("conllx", blocks, file, note, short_columns(start))


def parse(record: Record, scheme: Scheme | None) -> Graph:
    if record.context:
        return parse_table(record, universal=False)
    graph = parse_rows(record, universal=False)
    if len(graph.words) == 1 and record.text.split() == _EMPTY_SENTENCE.split():
        graph.words, graph.relations = [], []
    return graph


def _cells(graph: Graph) -> list[tuple[str, Word, str, str]]:
    words = numbered_words(graph, "conllx")
    heads, labels = tree_heads(graph, "conllx", words)
    return [
        (str(at), word, str(heads[at]) if heads[at] >= 0 else "_", labels[at])
        for at, word in enumerate(words, 1)
    ]


def write(sentence: Sentence, options: WriteOptions) -> str:
    graph = as_graph(sentence, "conllx")
    rows = [
        f"{at}\t{word.form}\t{word.lemma or '_'}\t{word.upos or word.tag or '_'}\t{word.tag or '_'}\t"
        f"{word.morph or '_'}\t{head}\t{label}\t_\t_\n"
        for at, word, head, label in full_tree_cells(graph) or _cells(graph)
    ]
    if not rows:
        return _EMPTY_SENTENCE + "\n\n"
    return join_rows(graph, "conllx", rows)


READER = Reader(detect, split, parse)
WRITER = Writer(write, no_header, fills_gaps=True)

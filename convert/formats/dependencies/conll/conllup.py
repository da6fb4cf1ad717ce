"""CoNLL-U Plus, whose first line names its columns."""

from convert.formats.base import Reader, Record, WriteOptions, Writer
from convert.formats.comments import write_header
from convert.formats.dependencies.conll import conllu
from convert.formats.dependencies.conll.tables import declared_columns, rearranged, split_declared
from convert.formats.dependencies.graphs import as_graph
from convert.model.graph import Graph, Sentence
from convert.model.scheme import Scheme


def parse(record: Record, scheme: Scheme | None) -> Graph:
    graph = conllu.parse(record, scheme)
    graph.columns = record.context.split()
    return graph


def write(sentence: Sentence, options: WriteOptions) -> str:
    """In the columns of the input."""
    graph = as_graph(sentence, "conllup")
    text = conllu.in_ten_columns(graph, options)
    return rearranged(graph, text, graph.columns, "conllup") if graph.columns else text


READER = Reader(lambda start: bool(declared_columns(start)), split_declared, parse)
WRITER = Writer(write, write_header, fills_gaps=True)

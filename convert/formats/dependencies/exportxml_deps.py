"""The dependencies that an ExportXML file carries beside its trees, for use as gold."""

from collections.abc import Iterable, Iterator

from convert.formats.base import Note, Reader, Record, Stray
from convert.formats.trees.xml.cutting import cut
from convert.formats.trees.xml.elements import required
from convert.formats.trees.xml.exportxml import NAMES, add_word
from convert.formats.trees.xml.interrupted import open_whole_sentence
from convert.model.graph import Graph
from convert.model.nodes import Relation, Word
from convert.model.scheme import Scheme


def split(blocks: Iterable[str], file: str, note: Note) -> Iterator[Record | Stray]:
    """The `<sentence>` elements."""
    return cut(blocks, file, NAMES._replace(format="exportxml-deps"))


def parse(record: Record, scheme: Scheme | None = None) -> Graph:
    """The graph of `dephead` and `deprel`. A word without `dephead` depends on the root."""
    elements, assembly = open_whole_sentence(record)
    elements = [element for element in elements if element.name == "word"]
    for element in elements:
        add_word(element, assembly)
    graph = Graph(assembly.terminals, [])
    graph.id = assembly.sentence
    for element, word in zip(elements, graph.words, strict=True):
        head: Word | None = graph.root
        if name := element.attributes.get("dephead"):
            head = assembly.find(name, element.at, "the attribute 'dephead'").lex
        graph.relations.append(Relation(required(element, "deprel", assembly), head, word))
        word.position = len(graph.relations)
        word.parent = None
    return graph


READER = Reader(lambda start: False, split, parse, lineless=True)

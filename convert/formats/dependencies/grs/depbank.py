"""DepBank as Briscoe and Carroll extended it: the GRs in a PARC file's `rasp(...)`, with PARC's features."""

import re
from collections.abc import Iterable, Iterator

from convert.formats.base import Note, Reader, Record, Stray
from convert.formats.dependencies import parc
from convert.formats.dependencies.grs import gr
from convert.formats.paragraphs import error_at
from convert.model.graph import Graph
from convert.model.nodes import Relation, Word
from convert.model.scheme import DEPENDENT, HEAD, Scheme

_RELATIONS = re.compile(r"^[ \t]*rasp\(", re.MULTILINE)
_CLOSING = re.compile(r"(?:\A|(?<=[^\\]\)))[\s)]*\Z")
"""What follows the last relation."""


def has_relations(record: Record) -> bool:
    """Whether a sentence of a PARC file has GRs too."""
    return bool(_RELATIONS.search(record.text))


def split(blocks: Iterable[str], file: str, note: Note) -> Iterator[Record | Stray]:
    for item in parc.split(blocks, file, note):
        yield item._replace(format="depbank") if isinstance(item, Record) else item


def parse(record: Record, scheme: Scheme | None) -> Graph:
    """A feature is kept if the scheme declares it as a relation of a head and one value."""
    triples = parc.parse(record, None)
    opening = _RELATIONS.search(record.text)
    if not opening:
        raise error_at(record, record.line, "the sentence has no rasp(...)", "read the file as parc")
    # The field is the last, and its brackets do not always balance.
    text = " " * len(opening[0]) + _CLOSING.sub("", record.text[opening.end() :])
    line = record.line + record.text.count("\n", 0, opening.start())
    graph = gr.parse(Record("gr", record.file, line, text, "plain none"), scheme)
    graph.id, graph.comments = triples.id, triples.comments
    if scheme:
        _add_features(graph, triples.words, scheme)
    return graph


def _add_features(graph: Graph, predicates: list[Word], scheme: Scheme) -> None:
    features = [kind for kind in scheme.relations.values() if _is_feature(kind.slots)]
    words = {word.form: word for word in graph.words}
    for predicate in predicates:
        notes = predicate.notes or {}
        form = notes.get("token", predicate.form)
        for feature in features:
            for value in filter(None, notes.get(feature.name, "").split("|")):
                if form not in words:
                    words[form] = Word(form)
                    graph.words.append(words[form])
                graph.relations.append(Relation.of(feature.name, feature.slots, (words[form], value)))


def _is_feature(slots: tuple[str, ...]) -> bool:
    return len(slots) == 2 and slots[0] == HEAD and slots[1] != DEPENDENT


READER = Reader(lambda start: False, split, parse)

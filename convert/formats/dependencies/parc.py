"""The PARC 700 Dependency Bank: `sentence(... sentence_form(...) structure(triples))`."""

import re
from collections.abc import Iterable, Iterator

from convert.formats.base import Note, Reader, Record, Stray
from convert.formats.dependencies.graphs import make_graph
from convert.formats.dependencies.parc_alignment import place_predicates, tokenize
from convert.formats.lines import numbered_lines
from convert.formats.paragraphs import bounded_record, error_at
from convert.model.errors import DataError, Place
from convert.model.graph import Graph
from convert.model.nodes import ROOT, Relation, Word
from convert.model.scheme import Scheme

_PREDICATE_TAG = "PRED"
_MAX_WORDS = 400
"""Placing many predicates of one name takes cubic time."""

_START = re.compile(r"^[ \t]*sentence\(\s*(?:\w+\(|\Z)", re.MULTILINE)
_FIELD = re.compile(r"\s*+([\w-]++)\(")
_END = re.compile(r"\s*+\)")
_BRACKET = re.compile(r"\\.|[()]", re.DOTALL)
_TRIPLE = re.compile(r"\s*+([\w-]++)\(\s*+((?:[^\\,()\n]|\\.)++),\s*+((?:[^\\()\n]|\\.)++)\)")
_PREDICATE = re.compile(r"(.+)~([0-9]{1,9})")
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)


def detect(start: str) -> bool:
    return bool(_START.search(start))


def split(blocks: Iterable[str], file: str, note: Note) -> Iterator[Record | Stray]:
    held: list[str] = []
    start = 0
    noted = False
    for line, text in numbered_lines(blocks):
        if text.lstrip(" \t").startswith("sentence("):
            if start:
                yield bounded_record("parc", file, start, "\n".join(held))
            held, start = [text], line
        elif start:
            held.append(text)
        elif _FIELD.match(text):
            yield Stray(DataError("this stands outside any sentence(...)", Place(file, line, 1, source=text)))
        elif text.strip() and not noted:
            note(f"{file}:{line}: skipped text before the first sentence")
            noted = True
    if start:
        yield bounded_record("parc", file, start, "\n".join(held))


def _error(record: Record, offset: int, cause: str, hint: str = "") -> DataError:
    """An error at the first thing written from `offset` on."""
    text = record.text
    offset = min(len(text) - len(text[offset:].lstrip()), len(text.rstrip()))
    line = record.line + text.count("\n", 0, offset)
    return error_at(record, line, cause, hint, offset - text.rfind("\n", 0, offset))


def _closing(record: Record, field: re.Match[str]) -> int:
    depth = 1
    for bracket in _BRACKET.finditer(record.text, field.end()):
        depth += {"(": 1, ")": -1}.get(bracket[0], 0)
        if not depth:
            return bracket.start()
    raise _error(record, field.start(), f"'{field[1]}(' is never closed")


def _fields(record: Record) -> dict[str, tuple[int, int]]:
    """Where the content of each field starts and ends."""
    text = record.text
    fields: dict[str, tuple[int, int]] = {}
    at = text.index("(") + 1
    while field := _FIELD.match(text, at):
        if field[1] in fields:
            raise _error(record, at, f"the sentence has a second '{field[1]}'")
        if field[1] == "rasp" and "structure" in fields and "structure(" not in text[at:]:
            return fields  # DepBank adds its GRs last, and their brackets do not always balance
        at = _closing(record, field) + 1
        fields[field[1]] = (field.end(), at - 1)
    end = _END.match(text, at)
    if not end:
        raise _error(record, at, "expected a field or the sentence's ')'")
    if text[end.end() :].strip():
        raise _error(record, end.end(), "unexpected text after the sentence", "is there a ')' too many?")
    if "structure" not in fields:
        raise _error(record, 0, "the sentence has no structure(...)")
    return fields


def _plain(text: str) -> str:
    return _ESCAPE.sub(r"\1", text).replace("\n", " ").strip(" ")


def _structure(record: Record, start: int, end: int) -> tuple[list[Word], list[Relation]]:
    predicates: dict[tuple[str, str], Word] = {}
    relations = []

    def predicate(text: str) -> Word | None:
        found = _PREDICATE.fullmatch(text.strip(" "))
        if not found:
            return None
        name, index = _plain(found[1]), found[2]
        if (name, index) not in predicates:
            word = predicates[name, index] = Word(name, _PREDICATE_TAG)
            word.lemma, word.notes = name, {"node": index}
        return predicates[name, index]

    while triple := _TRIPLE.match(record.text, start, end):
        label, head, dependent = triple[1], predicate(triple[2]), predicate(triple[3])
        if head is None or head.notes is None:
            raise _error(record, triple.start(2), f"{triple[2]!r} has no index", "expected name~number")
        if dependent:
            relations.append(Relation(label, head, dependent))
        elif head.notes.setdefault(label, value := _plain(triple[3])) != value:
            head.notes[label] += f"|{value}"
        start = triple.end()
    if record.text[start:end].strip():
        raise _error(record, start, "this is no triple", "expected relation(name~1, name~2 or a value)")
    return list(predicates.values()), relations


def parse(record: Record, scheme: Scheme | None) -> Graph:
    if record.error:
        raise record.error
    fields = _fields(record)
    name, text = (_plain(record.text[slice(*fields.get(key, (0, 0)))]) for key in ("id", "sentence_form"))
    predicates, relations = _structure(record, *fields["structure"])
    tokens = tokenize(text, [word.form for word in predicates])
    if max(len(tokens), len(predicates)) > _MAX_WORDS:
        raise _error(
            record, 0, f"the sentence has more than {_MAX_WORDS} words, which is the limit in PARC files"
        )
    words = place_predicates(predicates, relations, tokens)
    graph = make_graph(record, words, relations, Word(ROOT, ROOT), [f"# text = {text}"] if text else [])
    graph.id = name.rpartition(",")[2].strip()
    graph.partial = True
    return graph


READER = Reader(detect, split, parse)

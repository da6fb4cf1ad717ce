"""JSON Lines: a sentence a line, with all that is known of its words, its relations and their rules."""

import json
from collections.abc import Iterable, Iterator
from math import inf
from typing import Any, TypeVar

from convert.formats.base import Note, Reader, Record, WriteOptions, Writer
from convert.formats.comments import no_header
from convert.formats.dependencies.graphs import as_graph, make_graph
from convert.formats.paragraphs import bounded_record, error_at
from convert.model.graph import Graph, Multiword, Sentence
from convert.model.nodes import ROOT, Node, Origin, Relation, Value, Word
from convert.model.scheme import Scheme

_TEXT_FIELDS = ("lemma", "upos", "tag", "morph", "misc")
_encode = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode
_LINE_SEPARATORS = "\x85\u2028\u2029"

_Json = dict[str, Any]
_T = TypeVar("_T")


def _token(word: Word) -> _Json:
    return {
        "position": word.position,
        "copy": word.copy,
        "form": word.form,
        "lemma": word.lemma,
        "upos": word.upos,
        "tag": word.tag,
        "morph": word.morph,
        "misc": word.misc,
        "notes": word.notes or {},
    }


def _node(node: Node | Relation) -> _Json:
    if isinstance(node, Relation):
        words = [arg for arg in node.args if isinstance(arg, Word)]
    else:
        words = node.words()
    positions = [word.position for word in words if word.position]
    found: _Json = {"label": node.label, "span": [min(positions), max(positions)] if positions else None}
    if isinstance(node, Node) and not isinstance(node, Word) and node.notes:
        found["notes"] = node.notes
    return found


def _argument(value: Value, numbers: dict[Word, int]) -> _Json | str | None:
    if not isinstance(value, Word):
        return value
    if value in numbers:
        return {"token": numbers[value], "form": value.form}
    return _token(value)


def _relation(relation: Relation, numbers: dict[Word, int]) -> _Json:
    args = [_argument(arg, numbers) for arg in relation.args]
    found: _Json = {"label": relation.label, "slots": relation.slots, "args": args}
    if relation.weight != 1.0:
        found["weight"] = relation.weight
    if origin := relation.origin:
        bound = zip(origin.names, relation.nodes, strict=False)
        found.update(rule=origin.rule, file=origin.file, line=origin.line)
        found["nodes"] = {name: _node(node) for name, node in bound if node is not None}
    return found


def write(sentence: Sentence, options: WriteOptions) -> str:
    graph = as_graph(sentence, "jsonl")
    numbers = {word: number for number, word in enumerate([graph.root, *graph.words])}
    optional = {
        "comments": list(graph.comments),
        "multiwords": [multiword._asdict() for multiword in graph.multiwords],
        "enhanced": [_relation(relation, numbers) for relation in graph.enhanced],
        "partial": graph.partial,
    }
    text = _encode(
        {
            "id": graph.id,
            "tokens": [_token(word) for word in graph.words],
            "relations": [_relation(relation, numbers) for relation in graph.relations],
            **{key: value for key, value in optional.items() if value},
        }
    )
    for separator in _LINE_SEPARATORS:  # JSON allows them, but many programs end a line there
        text = text.replace(separator, f"\\u{ord(separator):04x}")
    return text + "\n"


def detect(start: str) -> bool:
    start = start.lstrip()
    return start[:1] == "{" and start[1:].lstrip()[:1] == '"'


def split(blocks: Iterable[str], file: str, note: Note) -> Iterator[Record]:
    lines = (text for block in blocks if block for text in block.removesuffix("\n").split("\n"))
    for line, text in enumerate(lines, 1):
        if text and not text.isspace():
            yield bounded_record("jsonl", file, line, text)


class _ShapeError(Exception):
    """Valid JSON that is not a sentence."""


def _check(value: object, kind: type[_T], name: str) -> _T:
    if type(value) is not kind or (isinstance(value, int) and not 0 <= value < 10**9):
        wanted = {dict: "an object", list: "a list", str: "a string", int: "a count", bool: "true or false"}
        raise _ShapeError(f"{name} must be {wanted[kind]}")
    if isinstance(value, str) and not value.isascii() and any("\ud800" <= char <= "\udfff" for char in value):
        raise _ShapeError(f"{name} has half of a surrogate pair")
    return value


def _field(source: object, key: str, kind: type[_T], default: _T | None = None) -> _T:
    value = _check(source, dict, f"what holds '{key}'").get(key)
    return _check(default if value is None else value, kind, f"'{key}'")


def _strings(source: object, key: str, default: list[str] | None = None) -> tuple[str, ...]:
    return tuple(_check(item, str, f"each of '{key}'") for item in _field(source, key, list, default))


def _read_notes(source: _Json) -> dict[str, str] | None:
    notes = _field(source, "notes", dict, {})
    return {_check(key, str, "a note"): _check(value, str, "a note") for key, value in notes.items()} or None


def _read_word(source: _Json) -> Word:
    word = Word(_field(source, "form", str), None, _field(source, "position", int))
    word.copy = _field(source, "copy", int, 0)
    word.notes = _read_notes(source)
    for key in _TEXT_FIELDS:
        if source.get(key) is not None:
            setattr(word, key, _field(source, key, str))
    return word


def _read_value(source: object, words: list[Word]) -> Value:
    if not isinstance(source, dict):
        return None if source is None else _check(source, str, "a constant in 'args'")
    if "token" not in source:
        return _read_word(source)
    number = _field(source, "token", int)
    if number >= len(words):
        raise _ShapeError(f"there is no token {number}")
    if source.get("form", words[number].form) != words[number].form:
        raise _ShapeError(f"token {number} is {words[number].form!r}, not {source['form']!r}")
    return words[number]


def _read_node(source: _Json) -> Node:
    """A stand-in for a node of the tree, with its label and the ends of its span."""
    ends: list[Node] = [Word("", None, _check(at, int, "'span'")) for at in _field(source, "span", list, [])]
    node = Node(_field(source, "label", str), ends)
    node.notes = _read_notes(source)
    return node


def _read_relation(source: _Json, words: list[Word]) -> Relation:
    slots = _strings(source, "slots")
    args = [_read_value(arg, words) for arg in _field(source, "args", list)]
    if len(slots) != len(args) or not slots:
        raise _ShapeError("'slots' and 'args' must be equally long, and not empty")
    relation = Relation.of(_field(source, "label", str), slots, args)
    weight = source.get("weight", 1.0)
    if type(weight) not in (int, float) or not 0 <= weight < inf or weight > 1e300:
        raise _ShapeError("'weight' must be a number that is not negative")
    relation.weight = float(weight)
    if "rule" in source:
        nodes = _field(source, "nodes", dict, {})
        rule, file = _field(source, "rule", str), _field(source, "file", str, "")
        relation.origin = Origin(rule, file, _field(source, "line", int, 0), tuple(nodes))
        relation.nodes = tuple(map(_read_node, nodes.values()))
    return relation


def _read_multiword(source: _Json) -> Multiword:
    first, last = _field(source, "first", int), _field(source, "last", int)
    return Multiword(first, last, _field(source, "form", str), _strings(source, "columns", []))


def _read_graph(record: Record, source: _Json) -> Graph:
    words = [Word(ROOT, ROOT), *map(_read_word, _field(source, "tokens", list))]
    relations = [_read_relation(relation, words) for relation in _field(source, "relations", list)]
    graph = make_graph(record, words[1:], relations, words[0], _strings(source, "comments", []))
    graph.id = _field(source, "id", str, "")
    graph.partial = _field(source, "partial", bool, False)
    graph.multiwords = list(map(_read_multiword, _field(source, "multiwords", list, [])))
    graph.enhanced = [_read_relation(relation, words) for relation in _field(source, "enhanced", list, [])]
    return graph


def parse(record: Record, scheme: Scheme | None) -> Graph:
    if record.error:
        raise record.error
    try:
        return _read_graph(record, json.loads(record.text))
    except json.JSONDecodeError as error:
        hint = "each line must be one whole sentence"
        raise error_at(record, record.line, f"this is not JSON: {error.msg}", hint, error.colno) from None
    except (RecursionError, ValueError):
        raise error_at(record, record.line, "this JSON is nested too deeply, or has a huge number") from None
    except _ShapeError as error:
        raise error_at(record, record.line, str(error)) from None


READER = Reader(detect, split, parse)
WRITER = Writer(write, no_header)

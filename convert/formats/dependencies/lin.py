"""Lin's (1995) tuples, one for each word: `(modifier category position head relationship)`."""

import re
from bisect import bisect_left, bisect_right
from functools import partial

from convert.formats.base import Reader, Record, WriteOptions, Writer
from convert.formats.comments import opening_lines, write_header
from convert.formats.dependencies.graphs import (
    NO_LABEL,
    as_graph,
    find_cycle,
    make_graph,
    misfit,
    numbered_words,
    show_cycle,
    tree_heads,
)
from convert.formats.paragraphs import content_lines, error_at, record_lines, split_paragraphs
from convert.formats.tuples import ATOM, escape, items, unescape
from convert.model.graph import Graph, Sentence
from convert.model.nodes import ROOT, Relation, Word
from convert.model.scheme import Scheme

_FIELD = rf"[ \t]++{ATOM}"
_FIELDS = rf"{ATOM}{_FIELD}[ \t]++(?:(?:<++|>++)(?:{_FIELD}){{1,2}}|[*?](?:{_FIELD})?)[ \t]*+"
_ROW = re.compile(rf"(?:\([ \t]*+{_FIELDS}\)[ \t]*+)++(?:;.*)?|{_FIELDS}")
_SHAPE = (
    "expected (word category position head relationship), where the position is <, >, <<, >>, ..., * or ?"
)


def detect(start: str) -> bool:
    lines = [line for line in content_lines(start, 20) if line[0] != ";"]
    return 2 * sum(1 for line in lines if _ROW.fullmatch(line)) > len(lines)


def _places(words: list[Word]) -> dict[str, list[int]]:
    """The positions of each form, in order."""
    places: dict[str, list[int]] = {}
    for word in words:
        places.setdefault(word.form, []).append(word.position)
    return places


def _scan(record: Record) -> tuple[list[tuple[int, list[str]]], list[str]]:
    """The tuples with their lines, and the comments. A line may be one tuple without its parentheses."""
    rows, comments = [], []
    for line, text in record_lines(record):
        if text.startswith("#"):
            comments.append(text)
            continue
        found = [item for _, item in items(record, line, text)]
        tuples = [item for item in found if isinstance(item, list)]
        bare = [item for item in found if isinstance(item, str)]
        if tuples and bare:
            raise error_at(record, line, f"unexpected {bare[0][:40]!r}", _SHAPE)
        if bare:
            rows.append((line, bare))
        rows += [(line, fields) for fields in tuples]
    return rows, comments


def _is_tuple(fields: list[str]) -> bool:
    if len(fields) < 3:
        return False
    _, _, mark, *rest = fields
    if mark in ("*", "?"):
        return len(rest) <= 1
    return set(mark) in ({"<"}, {">"}) and len(rest) in (1, 2)


def parse(record: Record, scheme: Scheme | None) -> Graph:
    rows, comments = _scan(record)
    words: list[Word] = []
    for line, fields in rows:
        if not _is_tuple(fields):
            raise error_at(record, line, "this is no tuple of Lin's", _SHAPE)
        words.append(
            Word(unescape(fields[0]), None if fields[1] == "_" else unescape(fields[1]), len(words) + 1)
        )
    nodes = [Word(ROOT, ROOT), *words]
    places = _places(words)
    relations, heads = [], [-1]
    for word, (line, (_, _, mark, *rest)) in zip(words, rows, strict=True):
        if mark == "?":
            heads.append(-1)
            continue
        above = 0
        if mark != "*":
            form = unescape(rest.pop(0))
            known = places.get(form, [])
            # The mark is an arrow from the head: `<` says that the head is to the right.
            if mark[0] == "<":
                index = bisect_right(known, word.position) + len(mark) - 1
            else:
                index = bisect_left(known, word.position) - len(mark)
            if not 0 <= index < len(known):
                side = "right" if mark[0] == "<" else "left"
                cause = f"there is no occurrence {len(mark)} of {form!r} to the {side} of {word.form!r}"
                raise error_at(record, line, cause, "< finds the head to the right, and > to the left")
            above = known[index]
        heads.append(above)
        relations.append(Relation(unescape(rest[0]) if rest else NO_LABEL, nodes[above], word))
    if cycle := find_cycle(heads):
        raise error_at(record, rows[cycle[0] - 1][0], f"the heads form a cycle: {show_cycle(cycle)}")
    return make_graph(record, words, relations, nodes[0], comments)


def write(sentence: Sentence, options: WriteOptions) -> str:
    graph = as_graph(sentence, "lin")
    words = numbered_words(graph, "lin")
    heads, labels = tree_heads(graph, "lin", words)
    places = _places(words)
    lines = []
    for at, word in enumerate(words, 1):
        tag, above = word.tag or word.upos, heads[at]
        fields = [escape(word.form), escape(tag) if tag else "_"]
        if above > 0:
            form = words[above - 1].form
            known = places[form]
            if above > at:
                fields += ["<" * (bisect_right(known, above) - bisect_right(known, at)), escape(form)]
            else:
                fields += [">" * (bisect_left(known, at) - bisect_left(known, above)), escape(form)]
        else:
            fields.append("?" if above else "*")
        if labels[at] != NO_LABEL:
            fields.append(escape(labels[at]))
        lines.append(f"({' '.join(fields)})\n")
    text = "".join(lines)
    if text.count("\n") != len(lines) or "\r" in text:
        raise misfit(graph, "lin", "a word with a line break", "jsonl")
    return "\n".join([*opening_lines(graph, options), text]) + "\n"


READER = Reader(detect, partial(split_paragraphs, "lin"), parse)
WRITER = Writer(write, write_header)

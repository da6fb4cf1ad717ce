"""Grammatical relations: `(label slot slot ...)`, as we, the reference scorer, RASP and C&C write them."""

import re
from collections.abc import Callable
from functools import lru_cache
from math import inf

from mypy_extensions import mypyc_attr

from convert.formats.base import Reader, Record, WriteOptions, Writer
from convert.formats.comments import opening_lines, write_header
from convert.formats.dependencies.graphs import Mentions, as_graph, misfit
from convert.formats.dependencies.grs import cutting, layouts
from convert.formats.dependencies.grs.plain import PlainWords, Row, rows_of, shape_of
from convert.formats.dependencies.grs.punctuation import escape_bare_marks
from convert.formats.paragraphs import error_at, record_lines
from convert.formats.tuples import PLAIN_TUPLE, escape, items, split_atoms, unescape
from convert.model.errors import DataError, suggest
from convert.model.graph import Graph, Sentence
from convert.model.limits import MAX_WORDS
from convert.model.nodes import Relation, Value, Word
from convert.model.scheme import BINARY, DEPENDENT, HEAD, RelationType, Scheme

_LIKE_A_POSITION = re.compile(r":(?=[0-9]+'*(?:_|$))|_(?=[0-9]+$)")
_LEMMA_AND_AFFIX = re.compile(r"(.+)\+\w*")
_PRIME = "'"

_Written = tuple[int, int, float, list[str]]
"""A relation's line, column, weight and escaped atoms."""


def _scan(record: Record, layout: str) -> tuple[list[_Written], list[str]]:
    """The relations and the comments."""
    written: list[_Written] = []
    comments = []
    brace_line = 0
    for line, text in record_lines(record):
        if line == record.line and layout in ("numbered", "headed"):
            continue
        if plain := PLAIN_TUPLE.fullmatch(text):  # nearly every line, so it takes the shortest way
            written.append((line, 1, 1.0, plain[1].split(" ")))
            continue
        if text.startswith("#"):
            comments.append(text)
            continue
        if not text.startswith("(") and layouts.IGNORED.match(text):
            continue
        if layout != "named":  # our own files escape all punctuation
            text = escape_bare_marks(text)
        weight = None
        for column, item in items(record, line, text):
            if isinstance(item, list):
                written.append((line, column, 1.0 if weight is None else weight, item))
                weight = None
            elif weight is None and item == "{" and not brace_line:
                brace_line = line
            elif weight is None and item == "}" and brace_line:
                brace_line = 0
            elif weight is None and _weight(item) is not None:
                weight = _weight(item)
            else:
                raise error_at(record, line, f"unexpected {item[:40]!r}", "expected (label slot ...)", column)
        if weight is not None:
            raise error_at(record, line, "this number is the weight of no relation")
    if brace_line:
        raise error_at(record, brace_line, "this '{' is not closed within its sentence")
    return written, comments


def _weight(text: str) -> float | None:
    try:
        weight = float(text)
    except ValueError:
        return None
    return weight if 0 <= weight < inf else None


def _fit(declared: RelationType, values: list[str]) -> tuple[tuple[str, ...], list[str]] | None:
    """The slots and their values. The one optional outer slot may be missing, or a last `_` spare."""
    if slots := declared.slots_for(len(values)):
        return slots, values
    slots = declared.slots
    if len(values) == len(slots) + 1 and values[-1] == "_":
        return slots, values[:-1]
    first_optional, last_optional = slots[0] not in BINARY, slots[-1] not in BINARY
    if len(values) == len(slots) - 1 and first_optional != last_optional:
        return slots, ["_", *values] if first_optional else [*values, "_"]
    return None


@lru_cache(maxsize=64)
def _unnamed_slots(count: int) -> tuple[str, ...]:
    if count > 2:
        return tuple(f"slot{number}" for number in range(1, count + 1))
    return BINARY if count == 2 else (HEAD,)


def _value(atom: str, slot: str, style: str, mentions: Mentions) -> Value:
    if atom == "_":
        return None
    if style == "none" or not (found := layouts.find_position(style, bare := layouts.strip_bars(atom))):
        return mentions.word(unescape(atom)) if slot in BINARY else unescape(atom)
    form = unescape(bare[: found.end("form")])
    if style == "underscore":
        return mentions.word(form, int(found["at"]) + 1)  # C&C counts from 0
    word = mentions.word(form, int(found["at"]), len(found["primes"]))
    if found["tag"]:
        word.tag = unescape(bare[found.start("tag") :])
        if analysed := _LEMMA_AND_AFFIX.fullmatch(form):
            word.lemma = analysed[1]
    return word


def _layout_and_style(record: Record) -> tuple[str, str]:
    layout, _, style = (record.context or "named none").partition(" ")
    return layout, style


def _position_style(record: Record, written: list[_Written]) -> str:
    layout, style = _layout_and_style(record)
    if layout != "named" or style == "underscore":
        return style
    # Our own files escape whatever looks like a position.
    numbered = ":" in record.text and any(layouts.shows_positions("colon", row[3][1:]) for row in written)
    return "colon" if numbered else "none"


def plain_rows(record: Record, scheme: Scheme) -> list[Row] | None:
    """The relations as text, which is quick. None if they have positions, weights, escapes or a fault."""
    if record.format != "gr" or len(record.text) > MAX_WORDS:
        return None
    try:
        written, _ = _scan(record, _layout_and_style(record)[0])
    except DataError:
        return None
    relations = [atoms for _, _, weight, atoms in written if weight == 1]
    letters = "".join(map("".join, relations))
    if len(relations) < len(written) or "\\" in letters or "|" in letters:
        return None
    return rows_of(relations, scheme) if _position_style(record, written) == "none" else None


def parse(record: Record, scheme: Scheme | None) -> Graph:
    layout, _ = _layout_and_style(record)
    written, comments = _scan(record, layout)
    style = _position_style(record, written)
    mentions = Mentions()
    relations = []
    plain_words = PlainWords(mentions)
    for line, column, weight, atoms in written:
        if scheme and style == "none" and (shape := shape_of(scheme, atoms[0], len(atoms))):
            relation = plain_words.relation(atoms, shape)
            relation.weight = weight
            relations.append(relation)
            continue
        name, *values = atoms
        label = unescape(name)
        if not values:
            raise error_at(record, line, f"the relation {label!r} has no arguments", column=column)
        if scheme is None:
            slots = _unnamed_slots(len(values))
        elif (declared := scheme.find(label)) is None:
            cause = f"the scheme '{scheme.name}' has no relation {label!r}"
            raise error_at(record, line, cause, suggest(label, scheme.relations, "relations"), column + 1)
        elif fitted := _fit(declared, values):
            slots, values = fitted
        else:
            cause = f"wrong number of arguments for {label!r}: {len(values)}"
            hint = f"in the scheme '{scheme.name}' it is ({label} {' '.join(declared.slots)})"
            raise error_at(record, line, cause, hint, column)
        args = [_value(atom, slot, style, mentions) for atom, slot in zip(values, slots, strict=True)]
        relation = Relation(label, args[0], args[1]) if slots == BINARY else Relation.of(label, slots, args)
        if weight != 1.0:
            relation.weight = weight
        relations.append(relation)
    first = record.text.partition("\n")[0]
    if layout == "headed":
        comments.append(f"# {first}")
    graph = mentions.graph(record, relations, comments)
    if layout == "numbered" and (number := layouts.NUMBER.fullmatch(first)):
        graph.id = number[1]
    if scheme and scheme.setting("words") == "lemma":
        for word in graph.words:
            word.lemma = word.lemma or word.form
    return graph


@mypyc_attr(native_class=False)
class _Atoms(dict[str, str]):
    """Each text as it is written, remembered because most words recur."""

    def __missing__(self, text: str) -> str:
        if len(self) > 50_000:
            self.clear()
        atom = self[text] = _LIKE_A_POSITION.sub(r"\\\g<0>", escape(text))
        return atom


_ATOMS = _Atoms()


def _lines(graph: Graph, text: Callable[[Word], str]) -> list[str]:
    """A line for each relation, given how to write a word."""
    atoms = _ATOMS
    lines = []
    for relation in graph.relations:
        slots, head, dependent = relation.slots, relation.head, relation.dependent
        if type(head) is Word and type(dependent) is Word:  # the usual shapes, for speed
            if slots == BINARY:
                lines.append(f"({atoms[relation.label]} {text(head)} {text(dependent)})")
                continue
            if len(slots) == 3 and not isinstance(third := relation.extra[0], Word):
                other = "_" if third is None else atoms[third]
                if slots[0] == HEAD and slots[1] == DEPENDENT:
                    lines.append(f"({atoms[relation.label]} {text(head)} {text(dependent)} {other})")
                    continue
                if slots[1] == HEAD and slots[2] == DEPENDENT and slots[0] not in BINARY:
                    lines.append(f"({atoms[relation.label]} {other} {text(head)} {text(dependent)})")
                    continue
        values = [text(arg) if isinstance(arg, Word) else _constant(arg) for arg in relation.args]
        lines.append(f"({atoms[relation.label]} {' '.join(values)})")
    return lines


def _constant(value: str | None) -> str:
    return "_" if value is None else _ATOMS[value]


def _form(word: Word) -> str:
    return _ATOMS[word.form]


def _lemma(word: Word) -> str:
    return _ATOMS[word.lemma or word.form]


def _speller(scheme: Scheme | None, options: WriteOptions) -> Callable[[Word], str]:
    """A position names a token of the input, so the word beside it is spelt as the input has it."""
    if scheme and scheme.setting("words") == "lemma":
        return _lemma
    if scheme and scheme.setting("spelling") and not options.positions:
        return lambda word: _ATOMS[scheme.spell(word.form, word.notes) if word.notes else word.form]
    return _form


def _numbered_lines(graph: Graph, text: Callable[[Word], str]) -> list[str]:
    def numbered(word: Word) -> str:
        return f"{text(word)}:{word.position}{_PRIME * word.copy}"

    lines = _lines(graph, numbered)
    if any(layouts.shows_positions("colon", split_atoms(line)[1:]) for line in lines):
        return lines
    # A lone `3:1` would be read as a time of day, but `\\3:1` is not.
    return _lines(graph, lambda word: "\\" + numbered(word))


def write(sentence: Sentence, options: WriteOptions) -> str:
    graph = as_graph(sentence, "gr")
    relations = graph.relations
    spell = _speller(graph.scheme, options)
    lines = _numbered_lines(graph, spell) if options.positions else _lines(graph, spell)
    if any(relation.weight != 1.0 for relation in relations):
        lines = ["{", *(f"{r.weight!r} {line}" for r, line in zip(relations, lines, strict=True)), "}"]
    text = "\n".join([*lines, ""])
    if text.count("\n") != len(lines) or "\r" in text:
        raise misfit(graph, "gr", "a word with a line break", "jsonl")
    return "\n".join([*opening_lines(graph, options), text]) + "\n"


READER = Reader(layouts.detect, cutting.split, parse)
WRITER = Writer(write, write_header)

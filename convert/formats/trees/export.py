"""The NEGRA export format, versions 3 and 4."""

import re
from collections.abc import Iterable, Iterator

from convert.formats.base import Note, Reader, Record, Stray, WriteOptions, Writer, place_of
from convert.formats.lines import numbered_lines
from convert.formats.trees.assembling import UNSET, Assembly
from convert.formats.trees.locating import TOO_LONG, place_on_line
from convert.formats.trees.traces import EMPTY_TAG
from convert.model.errors import DataError, Place
from convert.model.graph import Sentence
from convert.model.limits import MAX_CHARACTERS
from convert.model.nodes import Node, Word
from convert.model.scheme import Scheme
from convert.model.tree import Tree

_FIELD = re.compile(r"\S+", re.ASCII)
_KEYWORD = re.compile(r"[ \t]*#(BOS|EOS|BOT|EOT|FORMAT)(?:[ \t]+(\S*)|$)")
_START = re.compile(r"^[ \t]*#(?:BOS[ \t]|BOT[ \t]|FORMAT[ \t]+\d)", re.MULTILINE)
_PHRASE = re.compile(r"#(?:[5-9]\d\d|[1-9]\d{3,})", re.ASCII)
_COMMENT = "%%"
_FIRST_PHRASE = 500
_COLUMNS = {"3": "word, tag, morphology, edge, parent", "4": "word, lemma, tag, morphology, edge, parent"}


def split(blocks: Iterable[str], file: str, note: Note) -> Iterator[Record | Stray]:
    """The sentences from `#BOS` to `#EOS`. A record's context is the declared version."""
    version = name = ""
    rows: list[str] = []
    first = size = 0
    in_table = started = False
    loose: Place | None = None

    def bad(cause: str, place: Place) -> Record:
        return Record("export", file, place.line, "", error=DataError(cause, place))

    def report(place: Place) -> Iterator[Stray]:
        if started:
            yield Stray(DataError("stray text between sentences", place, f"a comment starts with {_COMMENT}"))
        else:
            note(f"{file}:{place.line}: skipped text before the first sentence")

    for number, line in numbered_lines(blocks):
        keyword = _KEYWORD.match(line) if "#" in line else None
        kind = keyword[1] if keyword else ""
        if rows and kind not in ("BOS", "EOS"):
            size += len(line) + 1
            if size <= MAX_CHARACTERS:
                rows.append(line)
            continue
        if not keyword:
            has_text = line.strip() and not line.lstrip().startswith(_COMMENT)
            if has_text and not in_table and not loose:
                loose = Place(file, number, 1, 1, line)
            continue
        value, here = keyword[2] or "", Place(file, number, 1, len(keyword[0]), line)
        if kind == "EOS":
            if not rows:
                yield bad(f"sentence {value} has no #BOS", loose or here)
            elif size > MAX_CHARACTERS:
                yield bad(TOO_LONG, Place(file, first))
            elif value and value != name:
                yield bad(f"sentence {name} ends with the #EOS of sentence {value}", here)
            else:
                yield Record("export", file, first, "\n".join(rows), version)
        elif rows:
            yield bad(f"sentence {name} has no #EOS", Place(file, first, 1, 1, rows[0]))
        elif loose:
            yield from report(loose)
        rows, loose, in_table = [], None, kind == "BOT"
        started = started or kind in ("BOS", "EOS")
        if kind == "BOS":
            rows, name, first, size = [line], value, number, 0
        elif kind == "FORMAT":
            if value not in _COLUMNS:
                raise DataError(f"unknown export version '{value}'", here, "versions 3 and 4 are read")
            version = value
    if rows:
        yield bad(f"sentence {name} has no #EOS", Place(file, first, 1, 1, rows[0]))
    elif loose and not started:
        yield Stray(DataError("no sentence in this file", loose, "a sentence starts with #BOS"))
    elif loose:
        yield from report(loose)


def _rows(lines: list[str]) -> dict[int, list[str]]:
    """The fields of each row by line, without comments."""
    rows = {}
    for at, line in enumerate(lines[1:], 1):
        fields = _FIELD.findall(line)
        if _COMMENT in line:
            ends = (n for n, field in enumerate(fields) if n > 4 and field.startswith(_COMMENT))
            fields = fields[: next(ends, None)]
            is_row = fields[0] == _COMMENT and len(fields) > 4 and fields[-1].isdecimal() and "\t" in line
            if fields[0].startswith(_COMMENT) and not is_row:
                continue
        if fields:
            rows[at] = fields
    return rows


def _phrase_rows(rows: dict[int, list[str]]) -> set[int]:
    """The rows that define phrases. A word may look like one, but has no children and stands among words."""
    parents = {f"#{fields[5]}" for fields in rows.values()}
    phrases = set()
    among_words = False
    for at, (name, lemma, *_) in reversed(rows.items()):
        looks_like_phrase = _PHRASE.fullmatch(name) and not among_words and lemma == UNSET
        if name in parents or looks_like_phrase:
            parents.discard(name)
            if _PHRASE.fullmatch(name):
                phrases.add(at)
                continue
        among_words = True
    return phrases


def parse(record: Record, scheme: Scheme | None = None) -> Tree:
    """The tree in a record."""
    lines = record.text.split("\n")
    name = "".join(_FIELD.findall(lines[0])[1:2])
    assembly = Assembly(name, lambda at, part: place_on_line(record, at, part))
    rows = _rows(lines)
    # Secondary edges come in pairs, so a row of version 3 has an odd number of fields.
    odd = sum(len(fields) % 2 for fields in rows.values())
    version = record.context or ("3" if odd * 2 > len(rows) else "4")
    for at, fields in rows.items():
        count = len(fields)
        if version == "3":
            fields.insert(1, UNSET)
        if len(fields) < 6 or len(fields) % 2 or not fields[5].isdecimal():
            hint = f"version {version} has {_COLUMNS[version]} number, then pairs for secondary edges"
            raise assembly.error(f"the {count} columns of this row do not fit", at, hint=hint)
    phrases = _phrase_rows(rows)
    nodes = {}
    for at, (form, lemma, tag, morph, edge, *_) in rows.items():
        if at in phrases:
            node = assembly.add_phrase(form[1:], at, tag)
        else:
            node = assembly.add_word("", at, form, tag, None if version == "3" else lemma, morph)
        node.edge = edge
        nodes[at] = node
    assembly.named["0"] = assembly.root
    for at, fields in rows.items():
        assembly.attach(nodes[at], assembly.find(fields[5], at, "the parent column"), at)
        for label, target in zip(fields[6::2], fields[7::2], strict=True):
            assembly.link(nodes[at], label, target, at)
    return assembly.finish()


def write(tree: Sentence, options: WriteOptions) -> str:
    """A sentence in version 4. Phrases are numbered children first."""
    assert isinstance(tree, Tree)
    place = place_of(tree)
    below = tree.root.descendants()
    words = sorted((node for node in below if isinstance(node, Word)), key=lambda word: word.start)
    phrases = [node for node in reversed(below) if node.kids and not node.is_tag]
    phrases.sort(key=lambda node: node.end)
    numbers: dict[Node | None, int] = {node: n for n, node in enumerate(phrases, _FIRST_PHRASE)}
    numbers[tree.root] = 0

    def row(node: Node, *fields: str | None) -> str:
        cells = [field or UNSET for field in (*fields, node.edge)] + [str(numbers[node.parent])]
        for label, target in node.links:
            number = numbers.get(target)
            if number is not None:
                cells += [label, str(number)]
            elif target.parent and not node.empty:
                cause = f"export cannot hold the secondary edge '{label}', which points at a word"
                raise DataError(cause, place)
        for cell in cells:
            if not _FIELD.fullmatch(cell):
                raise DataError(f"export cannot hold '{cell}', which has a space", place)
        if _KEYWORD.match(cells[0]) or (cells[0].startswith(_COMMENT) and cells[0] != _COMMENT):
            raise DataError(f"export cannot hold the word '{cells[0]}'", place)
        return "\t".join(cells)

    name = "_".join(tree.id.split()) or "0"
    lines = [f"#BOS {name}"]
    for word in words:
        assert word.parent
        tag = EMPTY_TAG if word.empty else word.parent.label
        lemma = word.lemma or (word.form if _PHRASE.fullmatch(word.form) else None)
        lines.append(row(word.parent, word.form, lemma, tag, word.morph))
    lines += [row(node, f"#{numbers[node]}", None, node.label, None) for node in phrases]
    return "\n".join([*lines, f"#EOS {name}\n"])


def _header(facts: dict[str, str]) -> str:
    return "".join(f"{_COMMENT} {key} = {value}\n" for key, value in facts.items()) + "#FORMAT 4\n"


READER = Reader(lambda start: bool(_START.search(start)), split, parse)
WRITER = Writer(write, _header, takes_trees=True)

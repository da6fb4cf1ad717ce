"""The ten columns that CoNLL-U and CoNLL-X share."""

import re

from convert.formats.base import Record
from convert.formats.dependencies.graphs import NO_LABEL, find_cycle, make_graph, misfit, show_cycle
from convert.formats.paragraphs import error_at, record_lines
from convert.model.errors import DataError
from convert.model.graph import Graph, Multiword
from convert.model.nodes import ROOT, Relation, Word

COLUMNS = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
_ID, _HEAD, _DEPREL, _DEPS = 0, 6, 7, 8
_RANGE = re.compile(r"([1-9][0-9]{0,8})-([1-9][0-9]{0,8})")


def cells_of(row: str) -> list[str]:
    """Spaces separate the columns of a row that has no tabs."""
    row = row.strip(" \t")
    if "\t" in row:
        return [cell.strip(" ") for cell in row.split("\t")]
    return re.split(" +", row)


def row_id(word: Word) -> str:
    return f"{word.position}.{word.copy}" if word.copy else str(word.position)


def join_rows(graph: Graph, name: str, rows: list[str]) -> str:
    """The rows and a blank line, if no value has broken the columns."""
    text = "".join(rows)
    has_its_separators = text.count("\t") == 9 * len(rows) and text.count("\n") == len(rows)
    if not has_its_separators or "\r" in text or "\t\t" in text:
        raise misfit(graph, name, "a value that is empty or has a tab or a line break", "jsonl")
    return text + "\n"


def cell_error(record: Record, line: int, column: int, cause: str, hint: str = "") -> DataError:
    """An error that points at one of a row's columns."""
    source = record.text.split("\n")[line - record.line]
    cells = list(re.finditer(r"(?:^|(?<=\t))[^\t]*" if "\t" in source else "[^ ]+", source))
    return error_at(record, line, cause, hint, cells[column].start() + 1)


def _untidy_cells(record: Record, line: int, text: str) -> list[str]:
    """The columns of a row with spaces for tabs, or with blanks around it."""
    cells = cells_of(text)
    if len(cells) != len(COLUMNS):
        raise error_at(record, line, f"expected 10 columns, found {len(cells)}", "tabs separate the columns")
    if "" in cells:
        column = cells.index("")
        raise cell_error(
            record, line, column, f"the {COLUMNS[column]} column is empty", "write _ for no value"
        )
    return cells


def parse_rows(record: Record, *, universal: bool) -> Graph:
    """`universal` allows what CoNLL-U adds: multiword tokens, empty nodes, DEPS and MISC."""
    root = Word(ROOT, ROOT)
    by_id = {"0": root}
    rows: list[tuple[int, Word, list[str]]] = []
    comments: list[str] = []
    multiwords: list[tuple[int, Multiword]] = []
    position = copy = 0
    for line, text in record_lines(record):
        cells = text.split("\t")
        # Anything but a tidy row. The tests stand inline, because every word passes them.
        if len(cells) != 10 or "" in cells or text[0] in "# " or text[-1] == " ":
            if text.startswith("#"):
                comments.append(text)
                continue
            if not text.strip(" \t"):
                continue
            cells = _untidy_cells(record, line, text)
        name, form, lemma, upos, tag, morph, _, _, deps, misc = cells
        if name == str(position + 1):
            position, copy = position + 1, 0
        elif universal and name == f"{position}.{copy + 1}":
            copy += 1
        elif universal and (span := _RANGE.fullmatch(name)) and position + 1 == int(span[1]) < int(span[2]):
            if multiwords and multiwords[-1][1].last > position:
                raise cell_error(record, line, _ID, f"the multiword token {name} overlaps the one before")
            multiwords.append((line, Multiword(position + 1, int(span[2]), form, tuple(cells[2:]))))
            continue
        else:
            hint = "a blank line must end each sentence" if name == "1" else ""
            if not universal and re.fullmatch(r"\d+[-.]\d+", name):
                hint = "read the file as conllu"
            raise cell_error(record, line, _ID, f"expected the ID {position + 1}, found {name!r}", hint)
        word = by_id[name] = Word(form, None if tag == "_" else tag, position)
        if copy:
            word.copy = copy
        if lemma != "_":
            word.lemma = lemma
        if upos != "_" and (universal or upos != tag):
            word.upos = upos
        if morph != "_":
            word.morph = morph
        if universal:
            if misc != "_":
                word.misc = misc
        elif not deps.isdecimal() and (deps != "_" or misc != "_"):
            raise cell_error(record, line, _DEPS, "CoNLL-X has no DEPS or MISC", "read the file as conllu")
        rows.append((line, word, cells))
    if multiwords and multiwords[-1][1].last > position:
        raise cell_error(record, multiwords[-1][0], _ID, "the multiword token runs past the last word")
    graph = make_graph(record, [word for _, word, _ in rows], _basic(record, rows, by_id), root, comments)
    if universal:
        graph.multiwords = [multiword for _, multiword in multiwords]
        graph.enhanced = _enhanced(record, rows, by_id)
    return graph


def _basic(record: Record, rows: list[tuple[int, Word, list[str]]], by_id: dict[str, Word]) -> list[Relation]:
    relations, heads = [], [-1]
    for line, word, cells in rows:
        name, label = cells[_HEAD], cells[_DEPREL]
        if name == "_":
            if label != NO_LABEL:
                raise cell_error(record, line, _HEAD, f"the relation {label!r} has no HEAD")
            if not word.copy:
                heads.append(-1)
            continue
        if word.copy:
            raise cell_error(record, line, _HEAD, "an empty node cannot have a HEAD", "its heads go in DEPS")
        head = by_id.get(name)
        if head is None or head.copy:
            hint = f"a HEAD is _ or a number from 0 to {rows[-1][1].position}"
            raise cell_error(record, line, _HEAD, f"the HEAD {name!r} is no word of this sentence", hint)
        heads.append(head.position)
        relations.append(Relation(label, head, word))
    if cycle := find_cycle(heads):
        line = next(line for line, word, _ in rows if word.position == cycle[0])
        raise cell_error(record, line, _HEAD, f"the heads form a cycle: {show_cycle(cycle)}")
    return relations


def _enhanced(
    record: Record, rows: list[tuple[int, Word, list[str]]], by_id: dict[str, Word]
) -> list[Relation]:
    relations = []
    for line, word, cells in rows:
        if cells[_DEPS] == "_":
            continue
        for entry in cells[_DEPS].split("|"):
            name, _, label = entry.partition(":")
            if not label or name not in by_id:
                cause = f"{entry!r} in DEPS is not a word's ID, a colon and a relation"
                raise cell_error(record, line, _DEPS, cause)
            relations.append(Relation(label, by_id[name], word))
    return relations

"""Cutting a GR file into sentences, in each layout."""

import re
from collections.abc import Iterable, Iterator

from convert.formats.base import Note, Record, Stray
from convert.formats.dependencies.grs import layouts
from convert.formats.dependencies.grs.layouts import IGNORED, NUMBER, is_relation
from convert.formats.lines import numbered_lines, peek
from convert.formats.paragraphs import bounded_record, paragraphs, split_paragraphs
from convert.formats.tuples import ATOM
from convert.model.errors import DataError, Place

_MAX_GAP = 10_000
_SHORT_RELATION = re.compile(rf"\((?:{ATOM} ?){{2,5}}\)")
_PART_OF_A_LIST = re.compile(r"[ \t]*[({}0-9]")
_SECTION = re.compile(r"(?P<kind>[a-z][\w-]*): *(?P<rank>[0-9]{1,9})\s*")
_RELATIONS = "gr-list"
_TREE_START = re.compile(r"\(\|?[A-Z][^\s()|]*/|\(\|?[A-Z][^\s()]*\s*(?:\(|$)")

_Lines = Iterable[tuple[int, str]]


def split(blocks: Iterable[str], file: str, note: Note) -> Iterator[Record | Stray]:
    """A record's context is its layout and its style of positions."""
    start, blocks = peek(blocks)
    layout, style = layouts.layout_and_style(start)
    context = f"{layout} {style}"
    if layout == "numbered":
        return _split_numbered(numbered_lines(blocks), file, note, context)
    if layout == "headed":
        return _split_headed(numbered_lines(blocks), file, note, context)
    if layout == "plain" and layouts.is_candc(start, style):
        return _split_candc(blocks, file, note, context)
    records = split_paragraphs("gr", blocks, file, note, context)
    return (record for record in records if not _is_remark(record.text, (";", "%", "NOTE:")))


def _is_remark(text: str, marks: tuple[str, ...]) -> bool:
    """A paragraph of comments is no sentence."""
    lines = (line.lstrip(" \t") for line in text.split("\n"))
    return text.startswith(marks) and all(line.startswith(marks) for line in lines if line)


def _split_candc(blocks: Iterable[str], file: str, note: Note, context: str) -> Iterator[Record]:
    """C&C ends each sentence with one blank line, and prints nothing else for one that it cannot parse."""
    noted = False
    for line, text, blanks in paragraphs(blocks, file, with_end=True):
        for failed in range(line - blanks + 1, line):
            if not noted:
                note(f"{file}:{failed}: a further blank line is a sentence that C&C could not parse")
                noted = True
            yield Record("gr", file, failed, "", context)
        if text and not _is_remark(text, ("#", ";", "%", "NOTE:")):
            yield bounded_record("gr", file, line, text, context)


def _split_numbered(lines: _Lines, file: str, note: Note, context: str) -> Iterator[Record | Stray]:
    """A number that is left out is an empty sentence, so that the nth sentence is the one numbered n."""
    held: list[str] = []
    start = last = 0
    noted = False
    for line, text in lines:
        found = None if text.startswith("(") else NUMBER.fullmatch(text)
        if not found:
            if start:
                held.append(text)
            elif is_relation(text):
                note(f"{file}:{line}: skipped as a header, since no sentence number precedes it")
            continue
        number = int(found[1])
        if start:
            yield bounded_record("gr", file, start, "\n".join(held), context)
        if start and not last < number <= last + _MAX_GAP:
            cause = f"sentence {number} follows sentence {last}"
            hint = f"the numbers must rise, by at most {_MAX_GAP:,}"
            yield Stray(DataError(cause, Place(file, line, 1, len(text), text), hint))
        elif last + 1 < number <= last + _MAX_GAP:
            if not noted:
                note(f"{file}:{line}: no sentence {last + 1}; a missing number is an empty sentence")
                noted = True
            for skipped in range(last + 1, number):
                yield Record("gr", file, line, str(skipped), context)
        held, start, last = [text], line, number
    if start:
        yield bounded_record("gr", file, start, "\n".join(held), context)


def _split_headed(lines: _Lines, file: str, note: Note, context: str) -> Iterator[Record | Stray]:
    """This is a parser's log, so its messages may stand between the sentences."""
    held: list[str] = []
    start = 0
    in_messages = False
    for line, text in lines:
        if layouts.starts_sentence(text):
            if start:
                yield _rasp_record(held, file, start, context)
            held, start, in_messages = [text], line, False
        elif in_messages:
            if is_relation(text) and _SHORT_RELATION.match(text):
                place = Place(file, line, 1, len(text), text)
                yield Stray(DataError("this relation is cut off from its sentence by other text", place))
        elif IGNORED.match(text) or text.startswith("#") or (start and _is_analysis(text)):
            held.append(text)
        else:
            note(f"{file}:{line}: skipped text up to the next sentence")
            in_messages = True
    if start:
        yield _rasp_record(held, file, start, context)


def _is_analysis(line: str) -> bool:
    return bool(_PART_OF_A_LIST.match(line) or _SECTION.fullmatch(line) or line.startswith((" |", "  ")))


def _rasp_record(lines: list[str], file: str, start: int, context: str) -> Record:
    """The first list of relations, with the others as its alternatives."""
    heading, *body = lines
    parses: list[tuple[int, list[str]]] = [(start, [heading])]
    has_list = False
    for line, text in enumerate(_without_trees(body), start + 1):
        if text.startswith(f"{_RELATIONS}:"):
            if has_list:
                parses.append((line, [heading]))
                continue
            has_list = True
        parses[-1][1].append(text)
    best, *others = (bounded_record("gr", file, line, "\n".join(texts), context) for line, texts in parses)
    return best._replace(alternatives=tuple(others))


def _without_trees(lines: list[str]) -> Iterator[str]:
    """RASP prints a tree under a line such as `tree-rasp: 1`, or bare; its further lines are indented."""
    in_tree = announced = False
    for text in lines:
        if section := _SECTION.fullmatch(text):
            in_tree = announced = section["kind"] != _RELATIONS
        elif text.startswith("("):
            in_tree, announced = announced or bool(_TREE_START.match(text)), False
        elif not text.startswith((" ", "\t")):
            in_tree = False
        yield "" if in_tree else text

"""How GR files mark their sentences and number their words. Both are decided from a file's start."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from convert.formats.base import Note, Record, Stray
from convert.formats.comments import SENT_ID
from convert.formats.dependencies.lin import detect as is_lin
from convert.formats.paragraphs import bounded_record, split_paragraphs
from convert.formats.tuples import ATOM, TUPLE, split_atoms
from convert.model.errors import DataError, Place

_SAMPLE = 65_536
_MAX_GAP = 10_000

_WEIGHT = r"[ \t{]*+(?:[0-9.][0-9.eE+-]*+[ \t]*+)?"
_RELATION = re.compile(rf"{_WEIGHT}(?=\([ \t]*\|?([^ \t]))({TUPLE})[ \t}}]*+(?:$|;|\(|[0-9])")
NUMBER = re.compile(r"[ \t]*+([0-9]{1,9})[ \t]*+(?:;.*)?")
TAGGED_SENTENCE = re.compile(r"(?:[^ ]+_[^ _]++(?: ++|$))++")
"""`word_TAG word_TAG`, which starts a sentence in RASP's test suites."""
RASP_SENTENCE = re.compile(r"\(.*\) [0-9]+ ; \([^()]*\)[ \t]*")
"""The words, the number of parses and their scores, which start a sentence in RASP's output."""
IGNORED = re.compile(r"[ \t]*+(?:$|;|%|gr-list:|<c>(?: |$))")
_BRACE = re.compile(r"[ \t{}]*")
_SHORT_RELATION = re.compile(rf"\((?:{ATOM} ?){{2,5}}\)")

POSITIONS = {
    "colon": re.compile(r"(?P<form>.+)(?<!\\):(?P<at>0|[1-9][0-9]{0,8})(?P<primes>'*)(?:_(?P<tag>[^_]+))?"),
    "underscore": re.compile(r"(?P<form>.+)(?<!\\)_(?P<at>0|[1-9][0-9]{0,8})"),
}
"""Both expect an atom in which escaped backslashes are masked."""
_NUMERIC = re.compile(r"[0-9.,:]+")


def find_position(style: str, atom: str) -> re.Match[str] | None:
    """Offsets in the match are those of `atom`."""
    return POSITIONS[style].fullmatch(atom.replace("\\\\", "  ") if "\\" in atom else atom)


def strip_bars(atom: str) -> str:
    """RASP puts a word with its position and tag between bars."""
    return atom[1:-1] if len(atom) > 2 and atom[0] == atom[-1] == "|" and atom.count("|") == 2 else atom


def shows_positions(style: str, values: list[str]) -> bool:
    """Whether a relation's values are numbered beyond doubt. A lone `3:30` or `Win_95` is a word."""
    filled = [strip_bars(value) for value in values if value != "_"]
    found = [match for value in filled if (match := find_position(style, value))]
    if style == "colon" and any(match["tag"] or not _NUMERIC.fullmatch(match["form"]) for match in found):
        return True
    return len(found) >= min(2, len(filled)) > 0


def _position_style(lines: list[str]) -> str:
    found = (
        match for line in lines if not RASP_SENTENCE.fullmatch(line) and (match := _RELATION.match(line))
    )
    relations = [split_atoms(match[2])[1:] for _, match in zip(range(100), found, strict=False)]
    for style in POSITIONS:
        if 2 * sum(shows_positions(style, values) for values in relations) > len(relations):
            return style
    return "none"


def _is_relation(line: str) -> bool:
    """Whether it is a flat list that is not a one-word tree."""
    found = _RELATION.match(line)
    return bool(found and found[1].islower())


def _layout(start: str) -> str | None:
    """`named` by comments, `numbered`, `headed` by each sentence's words, or `plain`. None for no GR file."""
    lines = [line for line in start.split("\n") if not (IGNORED.match(line) or _BRACE.fullmatch(line))]
    lines = [line[:5000] for line in lines if line[0] != "#"][:1000]
    named = bool(SENT_ID.search(start))
    if not lines:
        return "named" if named else None
    if named and _RELATION.match(lines[0]):
        return "named"
    if RASP_SENTENCE.fullmatch(lines[0]):
        return "headed"
    if all(map(NUMBER.fullmatch, lines)):
        return "numbered"
    first = next((at for at, line in enumerate(lines) if _is_relation(line)), None)
    if first is None:
        return None
    for before, line in zip(lines, lines[1:], strict=False):
        number = NUMBER.fullmatch(before)
        if number and _is_relation(line) and (line is lines[first] or number[1] == "1"):
            return "numbered"
    if first == 0:
        return "plain"
    return "headed" if TAGGED_SENTENCE.fullmatch(lines[first - 1]) else None


def detect(start: str) -> bool:
    layout = _layout(start)
    if layout == "named" and not re.search(r"^[^#\s]", start, re.MULTILINE):
        return False
    return layout is not None and not is_lin(start)


def split(blocks: Iterable[str], file: str, note: Note) -> Iterator[Record | Stray]:
    """A record's context is its layout and its style of positions."""
    rest = iter(blocks)
    start = ""
    while len(start) < _SAMPLE and (block := next(rest, None)) is not None:
        start += block
    blocks = chain([start], rest)
    start = start[:_SAMPLE]
    layout = _layout(start) or ("named" if SENT_ID.search(start) else None)
    if layout is None:
        layout = "numbered" if any(map(NUMBER.fullmatch, start.split("\n"))) else "plain"
    context = f"{layout} {_position_style(start.split(chr(10)))}"
    if layout in ("named", "plain"):
        return _without_remarks(split_paragraphs("gr", blocks, file, note, context))
    lines = enumerate((line for block in blocks if block for line in block.removesuffix("\n").split("\n")), 1)
    return (_split_numbered if layout == "numbered" else _split_headed)(lines, file, note, context)


def _without_remarks(records: Iterable[Record]) -> Iterator[Record]:
    """A paragraph of `;` or `%` comments is no sentence."""
    for record in records:
        if record.text[:1] not in (";", "%") or not all(
            line.lstrip(" \t")[:1] in ";%" for line in record.text.split("\n")
        ):
            yield record


def _split_numbered(
    lines: Iterable[tuple[int, str]], file: str, note: Note, context: str
) -> Iterator[Record | Stray]:
    """A number that is left out is an empty sentence, so that the nth sentence is the one numbered n."""
    held: list[str] = []
    start = last = missing = 0
    for line, text in lines:
        found = None if text[:1] == "(" else NUMBER.fullmatch(text)
        if not found:
            if start:
                held.append(text)
            elif _is_relation(text):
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
            if not missing:
                note(f"{file}:{line}: no sentence {last + 1}; a missing number is an empty sentence")
            missing += 1
            yield from (
                Record("gr", file, line, str(skipped), context) for skipped in range(last + 1, number)
            )
        held, start, last = [text], line, number
    if start:
        yield bounded_record("gr", file, start, "\n".join(held), context)


def _split_headed(
    lines: Iterable[tuple[int, str]], file: str, note: Note, context: str
) -> Iterator[Record | Stray]:
    """This is a parser's log, so its messages may stand between the sentences."""
    held: list[str] = []
    start = 0
    in_messages = False
    for line, text in lines:
        if RASP_SENTENCE.fullmatch(text) or (
            not _is_relation(text) and TAGGED_SENTENCE.fullmatch(text[:5000])
        ):
            if start:
                yield bounded_record("gr", file, start, "\n".join(held), context)
            held, start, in_messages = [text], line, False
        elif in_messages:
            if _is_relation(text) and _SHORT_RELATION.match(text):
                place = Place(file, line, 1, len(text), text)
                yield Stray(DataError("this relation is cut off from its sentence by other text", place))
        elif IGNORED.match(text) or text[0] == "#" or (start and re.match(r"[ \t]*[({}0-9]", text)):
            held.append(text)
        else:
            note(f"{file}:{line}: skipped text up to the next sentence")
            in_messages = True
    if start:
        yield bounded_record("gr", file, start, "\n".join(held), context)

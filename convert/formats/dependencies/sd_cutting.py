"""Cutting Stanford dependencies into sentences, as the parser and programs that call it print them."""

import re
from collections.abc import Iterable, Iterator

from convert.formats import marks
from convert.formats.base import Note, Record
from convert.formats.lines import numbered_lines, peek
from convert.formats.paragraphs import bounded_record, content_lines, split_paragraphs
from convert.model.errors import DataError
from convert.model.limits import MAX_CHARACTERS

JOINT = re.compile(r"-[0-9]{1,9}'*\)(?P<gap>[,;]?[ \t]*)(?=[^\s(),;]+\([^\s].*?-[0-9]+'*,)")
"""Where one relation ends and another starts on the same line."""

_FAILURE = re.compile(rf"^(?:{marks.FAILURE.pattern}|\(\(\)\))[ \t]*$", re.MULTILINE)
_TO_ROOT = "(ROOT-0,"
_MENTION = re.compile(r"[^\s(]+-[0-9]+")


def split(blocks: Iterable[str], file: str, note: Note) -> Iterator[Record]:
    start, blocks = peek(blocks)
    if any(line.startswith("[") or JOINT.search(line) for line in content_lines(start, 20)):
        return _split_lists(blocks, file)
    return with_ranked_parses(_cut_at_failures(split_paragraphs("sd", blocks, file, note)))


class _Held:
    """The lines of the sentence that is being read."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self.start = self.size = 0
        self.has_relations = self.has_root = False

    def add(self, line: int, text: str) -> None:
        if not (text or self.lines):
            return
        self.start = self.start or line
        if self.size <= MAX_CHARACTERS:
            self.lines.append(text)
            self.size += len(text) + 1
        if text and not text.startswith("#"):
            self.has_relations = True
            self.has_root = self.has_root or _TO_ROOT in text

    def ends_before(self, text: str) -> bool:
        is_second_root = self.has_root and _TO_ROOT in text
        return self.has_relations and (not text or text.startswith("[") or is_second_root)

    def record(self, file: str) -> Record:
        return bounded_record("sd", file, self.start, "\n".join(self.lines))


def _split_lists(blocks: Iterable[str], file: str) -> Iterator[Record]:
    """Several relations share a line. A sentence ends at a `]`, at a blank line, or before a second root."""
    held = _Held()
    for line, text in numbered_lines(blocks):
        text = "[]" if _FAILURE.match(text) else text.rstrip(" \t")
        if held.ends_before(text):
            yield held.record(file)
            held = _Held()
        held.add(line, text)
        if held.has_relations and text.endswith("]"):
            yield held.record(file)
            held = _Held()
    if held.has_relations:
        yield held.record(file)


def _cut_at_failures(records: Iterable[Record]) -> Iterator[Record]:
    """The parser prints no blank line after the mark of a failed parse."""
    for record in records:
        while failure := _FAILURE.match(record.text):
            yield record._replace(text="")
            record = record._replace(text=record.text[failure.end() + 1 :], line=record.line + 1)
            if not record.text:
                break
        else:
            yield record


def with_ranked_parses(records: Iterable[Record]) -> Iterator[Record]:
    """Make one sentence of the k best parses, each of which starts with its rank."""
    held: Record | None = None
    try:
        for record in records:
            if held and _continues(held, record):
                if _relations(record) != _relations(held):
                    held = held._replace(alternatives=(*held.alternatives, record))
                continue
            if held:
                yield held
            held = record
    except DataError:
        if held:
            yield held
        raise
    if held:
        yield held


def _relations(record: Record) -> list[str]:
    return [line.strip() for line in record.text.split("\n") if line and not line.startswith("#")]


def _continues(held: Record, record: Record) -> bool:
    """Whether a record is a further parse. The best is printed once without a rank, before the list."""
    ranked = marks.RANK.match(record.text)
    if not ranked:
        return False
    if ranked["rank"] != "1":
        return True
    if marks.RANK.match(held.text):
        return False
    before, after = (set(_MENTION.findall("\n".join(_relations(parse)))) for parse in (held, record))
    return 2 * len(before & after) > len(before | after)

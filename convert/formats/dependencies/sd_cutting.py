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


def _split_lists(blocks: Iterable[str], file: str) -> Iterator[Record]:
    """Several relations share a line. A sentence ends at a `]`, at a blank line, or before a second root."""
    held: list[str] = []
    start = size = 0
    has_relations = has_root = False
    for line, text in numbered_lines(blocks):
        text = text.rstrip(" \t")
        is_whole = bool(_FAILURE.match(text))
        starts_another = text.startswith("[") or is_whole or (has_root and _TO_ROOT in text)
        if starts_another and has_relations:
            yield bounded_record("sd", file, start, "\n".join(held))
            held, has_relations, has_root = [], False, False
        if not held:
            start, size = line, 0
        if (text or held) and size <= MAX_CHARACTERS:
            held.append("" if is_whole else text)
            size += len(text) + 1
        if text and not text.startswith("#"):
            has_relations, has_root = True, has_root or _TO_ROOT in text
        if has_relations and (is_whole or not text or text.endswith("]")):
            yield bounded_record("sd", file, start, "\n".join(held))
            held, has_relations, has_root = [], False, False
    if has_relations:
        yield bounded_record("sd", file, start, "\n".join(held))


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
            ranked = marks.RANK.match(record.text)
            if held and ranked and (ranked["rank"] != "1" or _is_repeated_by(held, record)):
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
    return [line for line in record.text.split("\n") if line and not line.startswith("#")]


def _is_repeated_by(best: Record, first: Record) -> bool:
    """The parser prints its best parse once without a rank, before the list."""
    if marks.RANK.match(best.text):
        return False
    before, after = (set(_MENTION.findall("\n".join(_relations(record)))) for record in (best, first))
    return 2 * len(before & after) > len(before | after)

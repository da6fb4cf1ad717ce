"""Files of SimpleMRS: bare structures, or the output of the parser ACE."""

import re
from collections.abc import Iterable, Iterator

from convert.formats.base import Note, Reader, Record
from convert.formats.dependencies.graphs import make_graph
from convert.formats.dependencies.mrs.anchoring import words_and_relations
from convert.formats.dependencies.mrs.notation import read_mrs
from convert.formats.lines import numbered_lines
from convert.formats.paragraphs import bounded_record, content_lines
from convert.model.errors import DataError, Place
from convert.model.graph import Graph
from convert.model.limits import MAX_CHARACTERS
from convert.model.nodes import ROOT, Word
from convert.model.scheme import Scheme

_NO_ANALYSIS = "[ ]"
_MAX_PREDICATIONS = 2_000
"""Choosing among the predications of one scope takes quadratic time."""

_HEADING = r'\[\s*+(?:<[^>\s]*+>\s*+)?(?:"(?:[^"\\]|\\.)*+"\s*+)?'
_PARTS = r"(?:L?TOP|INDEX|RELS):"
_START = re.compile(rf"^\s*{_HEADING}(?:{_PARTS}|\]|$)|(?<=\])\s+{_HEADING}{_PARTS}", re.IGNORECASE)
_CERTAIN_START = re.compile(rf"^\s*{_HEADING}{_PARTS}", re.MULTILINE)
_SENTENCE = re.compile(r"(?:SENT|SKIP): ?(.*)")
_REMARKS = ("#", "NOTE:", "WARNING:", "ERROR:")


def detect(start: str) -> bool:
    lines = content_lines(start, 1)
    opens_well = lines and lines[0].startswith(("[", "SENT:", "SKIP:", *_REMARKS))
    return bool(opens_well and _CERTAIN_START.search(start))


def _pieces(blocks: Iterable[str]) -> Iterator[tuple[int, str]]:
    """Structures and `SENT:` lines, each with its first line's number. Damage stays with what precedes it."""
    held: list[str] = []
    first = size = 0
    for line, text in numbered_lines(blocks):
        if text.startswith(_REMARKS):
            text = ""
        names_sentence = _SENTENCE.match(text)
        starts = [0] if names_sentence else [found.start() for found in _START.finditer(text)]
        is_first_text = text.strip() and not held
        if is_first_text and 0 not in starts:
            starts.insert(0, 0)
        ends = [*starts, len(text)]
        if held and 0 not in starts and size <= MAX_CHARACTERS + 1:
            held.append(text[: ends[0]])
            size += ends[0] + 1
        for start, end in zip(starts, ends[1:], strict=True):
            if held:
                yield first, "\n".join(held)
            held, first, size = [text[start:end]], line, end - start
        if names_sentence:
            yield first, held.pop()
    if held:
        yield first, "\n".join(held)


def split(blocks: Iterable[str], file: str, note: Note) -> Iterator[Record]:
    """The structures under one `SENT:` line are that sentence's analyses, the best first."""
    announced: Record | None = None
    analyses: list[Record] = []
    for line, text in _pieces(blocks):
        if sentence := _SENTENCE.match(text):
            if announced:
                yield _best_of(analyses or [announced])
            announced, analyses = Record("mrs", file, line, _NO_ANALYSIS, sentence[1]), []
        elif announced:
            analyses.append(bounded_record("mrs", file, line, text, announced.context))
        else:
            yield bounded_record("mrs", file, line, text)
    if announced:
        yield _best_of(analyses or [announced])


def _best_of(analyses: list[Record]) -> Record:
    return analyses[0]._replace(alternatives=tuple(analyses[1:]))


def parse(record: Record, scheme: Scheme | None = None) -> Graph:
    """The record's context is the sentence, for a structure that does not hold it."""
    if record.error:
        raise record.error
    mrs = read_mrs(record)
    mrs.text = mrs.text or record.context
    place = Place(record.file, record.line)
    if len(mrs.predications) > _MAX_PREDICATIONS:
        raise DataError(
            f"the MRS has more than {_MAX_PREDICATIONS:,} predications, which is the limit", place
        )
    for predication in mrs.predications:
        if mrs.text and predication.span and predication.span[0] >= len(mrs.text):
            cause = f"'{predication.predicate}' starts at {predication.span[0]}, past the sentence's end"
            raise DataError(cause, place, "is this the sentence that was parsed?")
    root = Word(ROOT, ROOT)
    words, relations = words_and_relations(mrs, root) if mrs.predications else ([], [])
    comments = [f"# text = {' '.join(mrs.text.split())}"] if mrs.text else []
    graph = make_graph(record, words, relations, root, comments)
    graph.partial = True
    return graph


READER = Reader(detect, split, parse, shows_word=lambda text: "LBL:" in text)

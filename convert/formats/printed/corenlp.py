"""CoreNLP's text output: under `Sentence #1`, the text, the tokens, and then each analysis."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import dropwhile, takewhile

from convert.formats import marks
from convert.formats.base import Note, Record, Stray
from convert.formats.lines import numbered_lines
from convert.formats.printed.sections import Line, Section
from convert.formats.registry import reader

_HEADING = re.compile(r"Sentence #\d+ \(\d+ tokens?\b.*\):")
_TOKEN_START = re.compile(r"(?:^| )\[(?:Text|Word)=")
_UNPARSED = re.compile(r"dep\(null-\d+, null-\d+\)")
"""What version 3 prints for the words of a sentence that it did not parse."""
_FIELD_START = re.compile(r" (?=[A-Z]\w*=)")


def split(format: str, blocks: Iterable[str], file: str, note: Note) -> Iterator[Record | Stray]:
    """A sentence without the analysis that is asked for is a failed parse."""
    if format == "sd":
        return map(_dependencies, _sections(blocks, file))
    return reader(format).split(_trees_in_place(_sections(blocks, file)), file, note)


def _sections(blocks: Iterable[str], file: str) -> Iterator[Section]:
    section = None
    for number, text in numbered_lines(blocks):
        if _HEADING.match(text):
            if section:
                yield section
            section = Section(file)
        if section:
            section.add(number, text)
    if section:
        yield section


def _analysis(section: Section, is_start: Callable[[str], bool]) -> list[Line]:
    """From its first line to a blank one. It follows the tokens, and the text, which may hold anything."""
    token_lines = [at for at, line in enumerate(section.lines) if _TOKEN_START.match(line.text)]
    after_tokens = section.lines[max([1, *token_lines]) + 1 :]
    from_start = dropwhile(lambda line: not is_start(line.text), after_tokens)
    return list(takewhile(lambda line: line.text.strip(), from_start))


def _trees_in_place(sections: Iterable[Section]) -> Iterator[str]:
    """The file's text, with all but the trees left blank."""
    reached = 1
    for section in sections:
        tree = takewhile(
            lambda line: not marks.is_dependency(line.text), _analysis(section, marks.starts_tree)
        )
        for number, text in list(tree) or [Line(section.lines[0].number, marks.FAILED_TREE)]:
            yield "\n" * (number - reached) + text + "\n"
            reached = number + 1


def _dependencies(section: Section) -> Record:
    tokens: list[tuple[str, str, str]] = []
    for line in section.lines:
        if _TOKEN_START.match(line.text):
            tokens += map(_token, _TOKEN_START.split(line.text.rstrip())[1:])
    relations = _analysis(section, marks.starts_like_dependency)
    if all(_UNPARSED.fullmatch(line.text) for line in relations):
        relations = []
    return section.dependencies(relations, tokens)


def _token(text: str) -> tuple[str, str, str]:
    form, *fields = _FIELD_START.split(text.removesuffix("]"))
    values = dict(field.split("=", 1) for field in fields)
    return form, values.get("PartOfSpeech", ""), values.get("Lemma", "")

"""The Stanford parser's output: tagged words, a tree and dependencies for each sentence, or some of them."""

from collections.abc import Iterable, Iterator

from convert.formats import marks
from convert.formats.base import Note, Record, Stray
from convert.formats.dependencies.sd_cutting import with_ranked_parses
from convert.formats.lines import numbered_lines
from convert.formats.printed.sections import Line, Section
from convert.formats.registry import reader
from convert.model.errors import DataError, Place

_ONCE_A_SENTENCE = ("tagged", "tree")


def split(format: str, blocks: Iterable[str], file: str, note: Note) -> Iterator[Record | Stray]:
    if format == "sd":
        return with_ranked_parses(map(_dependencies, _sections(blocks, file, note)))
    kept = ("\n" if marks.is_dependency(text) else text + "\n" for _, text in numbered_lines(blocks))
    return reader(format).split(kept, file, note)


def _parts(blocks: Iterable[str]) -> Iterator[tuple[Line, str]]:
    """Each line outside the trees and the first of each tree, with the part of a sentence that it starts."""
    depth = 0
    in_dependencies = False
    for number, text in numbered_lines(blocks):
        text, part = text.rstrip(" \t"), ""
        if marks.is_dependency(text):
            depth = 0
            if not in_dependencies:
                part = "dependencies"
        elif depth > 0 and text.strip():
            depth += text.count("(") - text.count(")")
            continue
        elif marks.is_failure(text):
            part = "failure"
        elif marks.RANK.fullmatch(text):
            part = "rank"
        elif text.startswith("("):
            part, depth = "tree", text.count("(") - text.count(")")
        elif marks.tagged_words(text.strip()):
            part = "tagged"
        elif marks.MESSAGE.fullmatch(text.strip()):
            continue
        if part or not text.strip():
            in_dependencies = part == "dependencies"
        if not text.strip():
            depth = 0
        yield Line(number, text), part


def _sections(blocks: Iterable[str], file: str, note: Note) -> Iterator[Section]:
    """The part that comes first in the file comes first in each sentence."""
    section, seen, leader = Section(file), set[str](), ""
    noted = False
    for line, part in _parts(blocks):
        if not (noted or part) and line.text and not marks.starts_like_dependency(line.text):
            note(f"{file}:{line.number}: skipped text that is neither a tree nor dependencies")
            noted = True
        if part not in ("", "failure", "rank"):
            leader = leader or part
        if part and seen and _starts_sentence(part, seen, leader):
            yield section
            section, seen = Section(file), set()
        if part:
            seen.add(part)
        if seen or marks.starts_like_dependency(line.text):
            section.add(*line)
    if seen:
        yield section


def _starts_sentence(part: str, seen: set[str], leader: str) -> bool:
    """Given the parts of the sentence so far."""
    if part in ("failure", "rank") or "failure" in seen:
        return True
    if part == leader:
        return seen != {"rank"}
    return part in seen and part in _ONCE_A_SENTENCE


def _dependencies(section: Section) -> Record:
    """Any line that touches the relations is kept with them, so that damage shows."""
    kept: list[Line] = []
    tokens: list[tuple[str, str]] = []
    in_list = has_list = False
    for line in section.lines:
        text = line.text
        if marks.starts_like_dependency(text):
            if has_list and not in_list:
                place = Place(section.file, line.number, 1, len(text), text)
                hint = "have the parser print one kind, or read the trees with --from brackets"
                error = DataError("a second list of dependencies for one sentence", place, hint)
                return Record("sd", section.file, line.number, "", error=error)
            in_list = has_list = True
        elif not text.strip() or text.startswith("("):
            in_list = False
        if in_list or marks.RANK.fullmatch(text):
            kept.append(line)
        else:
            tokens = tokens or marks.tagged_words(text.strip())
    return section.dependencies(kept, tokens)

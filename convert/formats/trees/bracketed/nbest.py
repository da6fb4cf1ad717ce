"""N-best lists that only blank lines mark, as the Berkeley parser prints them. Other lists are `brackets`."""

from collections.abc import Iterable, Iterator

from convert.formats.base import Note, Reader, Record, Stray
from convert.formats.trees.bracketed import brackets
from convert.formats.trees.bracketed.cutting import cut
from convert.formats.trees.bracketed.gaps import interpreted, words_in
from convert.formats.trees.bracketed.parse_lists import gathered

_PARAGRAPHS_JUDGED = 20


def _is_tree(line: str) -> bool:
    return line.startswith("(") and line.count("(") == line.count(")")


def detect(start: str) -> bool:
    """Whether each paragraph has trees, one to a line, with the same words, and some has different trees."""
    if not _is_tree(start.lstrip().partition("\n")[0]):
        return False
    *paragraphs, rest = start.split("\n\n", _PARAGRAPHS_JUDGED)
    if paragraphs and len(paragraphs) < _PARAGRAPHS_JUDGED:
        paragraphs.append(rest)
    has_choice = False
    for paragraph in paragraphs:
        trees = set(paragraph.strip().splitlines())
        if not all(map(_is_tree, trees)):
            return False
        if len(trees) > 1:
            if len({tuple(words_in(tree)) for tree in trees}) > 1:
                return False
            has_choice = True
    return has_choice


def split(blocks: Iterable[str], file: str, note: Note) -> Iterator[Record | Stray]:
    return gathered(interpreted(cut(blocks, file), note), by_paragraph=True)


READER = Reader(detect, split, brackets.parse, lineless=True)

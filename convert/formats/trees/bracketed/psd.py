"""CorpusSearch's `.psd` files: the Penn historical corpora, IcePaHC and their relatives.

A tree is brought to the Penn Treebank's conventions as text, and then read as brackets.
"""

import re
from collections.abc import Iterable, Iterator

from convert.formats.base import Note, Reader, Record, Stray
from convert.formats.lines import blanked, numbered_lines
from convert.formats.trees.bracketed import brackets
from convert.formats.trees.locating import place_at
from convert.formats.trees.traces import EMPTY_TAG
from convert.model.errors import DataError, Place
from convert.model.scheme import Scheme
from convert.model.tree import Tree

_ID = re.compile(r"\(ID\s+([^()]*[^\s()])\s*\)")
_WRAPPER = r"\((?:ROOT|TOP)?\s*\("
_WRAPPED_TREE = re.compile(rf"^\s?{_WRAPPER}", re.MULTILINE)
_ID_BESIDE_THE_TREE = re.compile(rf"{_ID.pattern}\s*\)\s*(?:{_WRAPPER}|/~?\*|\Z)")
_OPENS_WITH_ANNOTATION = re.compile(r"\(\s*\((?:ID\s+[^\s()]+\)\s*\(|METADATA\s*\(|VERSION\s*\(FORMAT)")
_NAMED_TRACE = re.compile(r" \*(?:T|ICH|con|exp|pro|arb)\*(?:-\d+)?\)")
_FIRST_TREES = 2000
_COMMENT_ENDS = {"/*": "*/", "/~*": "*~/"}

_PART = re.compile(r"(?P<leaf>\(\s*(?P<tag>[^\s()]+)\s[^()]*\))|\(\s*(?P<label>[^\s()]*)|\)")
_ANNOTATION_TAG = re.compile(r"(?:ID|CODE|CODING|COMMENT|METADATA)(?:[-=].*)?")
_ANNOTATION_PHRASES = ("METADATA", "VERSION")
_LINE_BREAK = re.compile(r"\(LB\s+\|\)")
_EMPTY_LEAF = re.compile(
    rf"(?P<tag>\(\s*(?!{EMPTY_TAG})[^\s()]+\s+)(?P<word>\*[^\s()]*|0)(?=\s*\))", re.ASCII
)
_NUMERAL = re.compile(r"\(\s*(?:NUM|CD)\b")


def detect(start: str) -> bool:
    if _ID_BESIDE_THE_TREE.search(start):
        return bool(_WRAPPED_TREE.search(start))
    if EMPTY_TAG in start:
        return False
    if _NAMED_TRACE.search(start):
        return brackets.holds_a_tree(start)
    return bool(_OPENS_WITH_ANNOTATION.search(start, 0, _FIRST_TREES))


def _without_comments(blocks: Iterable[str], file: str) -> Iterator[str]:
    """CorpusSearch writes comments between `/*` and `*/`, and a sentence's text between `/~*` and `*~/`."""
    awaited, opened = "", 0
    for number, line in numbered_lines(blocks):
        if not awaited and line.startswith(tuple(_COMMENT_ENDS)):
            awaited = next(end for start, end in _COMMENT_ENDS.items() if line.startswith(start))
            opened = number
        if awaited:
            comment, end, rest = line.partition(awaited)
            line = blanked(comment + end) + rest
            if end:
                awaited = ""
        yield line + "\n"
    if awaited:
        raise DataError("this comment is never closed", Place(file, opened), f"it lacks '{awaited}'")


def split(blocks: Iterable[str], file: str, note: Note) -> Iterator[Record | Stray]:
    """Annotation between the trees, such as a page number, is no sentence unless it has an `ID`."""
    noted = False
    for item in brackets.split_as("psd", _without_comments(blocks, file), file, note):
        if isinstance(item, Stray) or not _is_only_annotation(item.text):
            yield item
        elif not noted:
            note(f"{file}:{item.line}: skipped annotation that stands outside any sentence")
            noted = True


def _is_only_annotation(text: str) -> bool:
    return bool(text) and not _ID.search(text) and not _without_annotation(text).strip()


def _without_annotation(text: str) -> str:
    """Blanks in place of ids, codes and metadata, and of the phrases that hold nothing else."""
    kept: list[str] = []
    phrases: list[_OpenPhrase] = []
    end = 0
    for part in _PART.finditer(text):
        kept += [text[end : part.start()], part[0]]
        end = part.end()
        if part["label"] is not None:
            phrases.append(_OpenPhrase(part["label"], len(kept) - 1))
            continue
        if part["leaf"]:
            first = len(kept) - 1
            is_annotation = bool(_ANNOTATION_TAG.fullmatch(part["tag"]) or _LINE_BREAK.fullmatch(part[0]))
        else:
            phrase = phrases.pop()
            first, is_annotation = phrase.first, phrase.is_annotation()
        if is_annotation:
            kept[first:] = [blanked("".join(kept[first:]))]
        if phrases:
            phrases[-1].children_are_annotation.add(is_annotation)
    return "".join(kept)


class _OpenPhrase:
    def __init__(self, label: str, first: int) -> None:
        self.label = label
        self.first = first
        """Where it starts among the pieces of text."""
        self.children_are_annotation: set[bool] = set()

    def is_annotation(self) -> bool:
        return self.label in _ANNOTATION_PHRASES or self.children_are_annotation == {True}


def with_empty_tags(text: str, *, zero_is_empty: bool) -> str:
    """Put each bare empty element under a tag of its own, as the Penn Treebank does."""

    def tagged(leaf: re.Match[str]) -> str:
        if leaf["word"] == "0" and (_NUMERAL.match(leaf["tag"]) or not zero_is_empty):
            return leaf[0]
        return f"{leaf['tag']}({EMPTY_TAG} {leaf['word']})"

    return _EMPTY_LEAF.sub(tagged, text)


def parse(record: Record, scheme: Scheme | None = None) -> Tree:
    """The tree in a record, whose brackets pair."""
    ids = list(_ID.finditer(record.text))
    if len(ids) > 1:
        raise DataError("a second ID in one tree", place_at(record, ids[1].start()), "is a ')' missing?")
    text = _without_annotation(record.text).rstrip() or "(())"
    tree = brackets.parse_rewritten(record._replace(text=text), with_empty_tags(text, zero_is_empty=True))
    if ids:
        tree.id = ids[0][1]
    return tree


READER = Reader(detect, split, parse)

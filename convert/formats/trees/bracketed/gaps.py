"""What the text between trees means: markup, a title, a parser's remarks, or damage."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeAlias

from convert.formats import marks
from convert.formats.base import Note, Record, Stray
from convert.formats.trees.bracketed.cutting import MARKUP, SCORES, Gap
from convert.model.errors import DataError, Place

_WORD = re.compile(r"\([^\s()]+\s+([^\s()]+)\s*\)", re.ASCII)
_TREE_TAIL = re.compile(r"\)\s*[()]")
_LIST_HEAD = re.compile(r"(?P<count>\d{1,6})(?:[ \t]+(?P<id>\S+))?")
_TAG = re.compile(r"<(/?)([A-Za-z][^\s<>/]*)[^<>]*(?<!/)>")
_SENTENCE_TAGS = frozenset({"s", "su", "seg", "segment", "sent", "sentence", "tree", "parse"})


class Score(NamedTuple):
    """Stands before a tree."""

    line: int
    text: str
    """The number, or the empty string if there are several."""
    rank: int = 0


class ListHead(NamedTuple):
    """The line with which BLLIP announces the parses of a sentence."""

    place: Place
    size: int
    id: str


Item: TypeAlias = Record | Stray | Score | ListHead


def words_in(tree: str) -> list[str]:
    return _WORD.findall(tree)


def interpreted(items: Iterable[Record | Gap], note: Note) -> Iterator[Item]:
    """Each gap is judged together with what follows it."""
    reader = _GapReader(note)
    gap = None
    for item in items:
        if gap:
            yield from reader.read(gap, item)
            gap = None
        if isinstance(item, Gap):
            gap = item
        else:
            reader.seen_tree, reader.in_header, reader.in_stray = True, False, False
            yield item
    if gap:
        yield from reader.read(gap, None)
    if reader.title and not reader.seen_tree:
        yield Stray(DataError("no tree in this file", reader.title, "a tree starts with '('"))


class _GapReader:
    def __init__(self, note: Note) -> None:
        self.note = note
        self.seen_tree = self.noted = self.in_stray = False
        self.in_header = True
        """Before the first tree of the file or of an SGML document, any text is a title."""
        self.title: Place | None = None
        self.document_tag = ""
        self.in_field = False
        """Whether the last markup opened an element that is not a sentence, as `<DATE>` does."""

    def read(self, gap: Gap, following: Record | Gap | None) -> Iterator[Item]:
        text, place = gap
        if MARKUP.fullmatch(text):
            self._follow_markup(text)
            self._skip(place)
        elif marks.FAILURE.fullmatch(text):
            self.seen_tree, self.in_header, self.in_stray = True, False, False
            yield Record("brackets", place.file, place.line, marks.FAILED_TREE)
        elif mark := _list_head(gap, following) or _score(gap, following):
            self.seen_tree, self.in_header = True, False
            yield mark
        elif marks.MESSAGE.fullmatch(text) or _echoes(text, following) or self._fills_field(gap, following):
            self._skip(place)
        elif self.in_header and not _TREE_TAIL.search(text):
            self.title = self.title or place
            self._skip(place)
        elif not self.in_stray:
            self.in_stray = True
            yield Stray(DataError("stray text between trees", place, "remove it"))

    def _skip(self, place: Place) -> None:
        if not self.noted:
            self.note(f"{place.file}:{place.line}: skipped text that is not a tree")
            self.noted = True

    def _follow_markup(self, text: str) -> None:
        for closes, name in _TAG.findall(text.lower()):
            self.in_field = not closes and name not in _SENTENCE_TAGS
            if self.in_field and not self.seen_tree:
                self.document_tag = self.document_tag or name
            if self.in_field and name in (self.document_tag, "doc"):
                self.in_header = True

    def _fills_field(self, gap: Gap, following: Record | Gap | None) -> bool:
        """Whether the text is all that an element holds, as in `<DATE>1999</DATE>`."""
        in_field, self.in_field = self.in_field, False
        if not in_field or _TREE_TAIL.search(gap.text):
            return False
        return "</" in gap.text or (isinstance(following, Gap) and following.text.startswith("</"))


def _list_head(gap: Gap, following: Record | Gap | None) -> ListHead | None:
    head = _LIST_HEAD.fullmatch(gap.text)
    if not head:
        return None
    size = int(head["count"])
    if not size and head["id"]:
        is_head = not isinstance(following, Record)
    elif isinstance(following, Gap) and SCORES.fullmatch(following.text):
        is_head = bool(head["id"]) or not following.text.isdecimal()
    else:
        is_head = False
    return ListHead(gap.place, size, head["id"] or "") if is_head else None


def _score(gap: Gap, following: Record | Gap | None) -> Score | None:
    if ranked := marks.RANK.fullmatch(gap.text):
        return Score(gap.place.line, ranked["score"], int(ranked["rank"]))
    scores = SCORES.fullmatch(gap.text)
    if not scores or following is None:
        return None
    if isinstance(following, Gap) and not marks.FAILURE.fullmatch(following.text):
        return None
    return Score(gap.place.line, "" if scores[2] else scores[1])


def _echoes(text: str, following: Record | Gap | None) -> bool:
    """Whether a line only repeats the words of what follows it, with their tags or without."""
    if following is None:
        return False
    if isinstance(following, Record):
        words = words_in(following.text)
    else:
        words = [word for word, _ in marks.tagged_words(following.text)]
    return bool(words) and words in (text.split(" "), [word for word, _ in marks.tagged_words(text)])

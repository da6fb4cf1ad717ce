"""Gathering the trees of an n-best list into one sentence."""

from collections.abc import Iterable, Iterator
from itertools import islice

from convert.formats.base import Note, Record, Stray
from convert.formats.trees.bracketed.gaps import Item, ListHead, Score, words_in
from convert.formats.trees.locating import TOO_LONG
from convert.model.errors import DataError, Place
from convert.model.limits import MAX_CHARACTERS


def gathered(items: Iterable[Item], *, by_paragraph: bool = False) -> Iterator[Record | Stray]:
    """With `by_paragraph`, trees without a blank line between them are a list even if they have no scores."""
    plain: Record | None = None  # the last tree, if it has no score: a list may yet follow that repeats it
    parses: _ParseList | None = None
    score: Score | None = None
    try:
        for item in items:
            if isinstance(item, Score):
                score = item
            elif not isinstance(item, Record):
                if isinstance(item, ListHead) or not (parses and parses.is_short):
                    yield from _finished(plain, parses)
                    plain = parses = None
                if isinstance(item, ListHead):
                    parses = _ParseList(item)
                else:
                    yield item
            elif score or parses or by_paragraph:
                if plain:
                    parses, plain = _ParseList().add(plain, None), None
                if not (parses and parses.takes(item, score, by_paragraph)):
                    yield from _finished(None, parses)
                    parses = _ParseList()
                parses.add(item, score)
                score = None
            else:
                if plain:
                    yield plain
                plain = item
    except DataError:
        yield from _finished(plain, None)
        raise
    yield from _finished(plain, parses)


def noting_doubles(items: Iterator[Record | Stray], note: Note) -> Iterator[Record | Stray]:
    """Say so if a file starts with one tree in two layouts, as the Stanford parser's `oneline,penn` gives."""
    start: list[Record] = []
    for item in islice(items, 2):
        if isinstance(item, Record):
            start.append(item)
        if len(start) == 2 and _differ_in_layout_only(*start):
            place = Place(start[1].file, start[1].line)
            note(f"{place}: this is the tree before it in another layout; both are read, as two sentences")
        yield item
    yield from items


def _differ_in_layout_only(one: Record, other: Record) -> bool:
    same_tree = one.text.split() == other.text.split()
    return same_tree and ("\n" in one.text.strip()) != ("\n" in other.text.strip())


def _finished(plain: Record | None, parses: "_ParseList | None") -> Iterator[Record]:
    if plain:
        yield plain
    if parses:
        yield parses.sentence()


class _ParseList:
    def __init__(self, head: ListHead | None = None) -> None:
        self.head = head
        self.trees: list[Record] = []
        self.scores: list[Score | None] = []
        self.characters = 0
        self.last_line = 0

    @property
    def is_short(self) -> bool:
        """Whether it has fewer trees than it announces."""
        return self.head is not None and len(self.trees) < self.head.size

    def add(self, tree: Record, score: Score | None) -> "_ParseList":
        self.characters += len(tree.text)
        self.last_line = tree.line + tree.text.rstrip().count("\n")
        if self.characters <= MAX_CHARACTERS or not self.trees:
            self.trees.append(tree)
            self.scores.append(score)
        return self

    def takes(self, tree: Record, score: Score | None, by_paragraph: bool) -> bool:
        """Whether a tree is a further parse of this sentence."""
        adjoins = (score or tree).line <= self.last_line + 1
        if self.head:
            return self.is_short or (adjoins and score is not None)
        first = self.trees[0]
        if score and score.rank == 1:  # the Stanford parser prints its best parse once more before the list
            return self.scores == [None] and words_in(tree.text) == words_in(first.text)
        if score and score.rank:
            return True
        if by_paragraph:
            return adjoins
        if not score:
            return False
        both_scored = _is_probability(score) and _is_probability(self.scores[0])
        # A parser gives one tree for one string, so a different tree is not the sentence said again.
        is_other_parse = (
            words_in(tree.text) == words_in(first.text) and tree.text.split() != first.text.split()
        )
        return adjoins and both_scored and is_other_parse

    def sentence(self) -> Record:
        """The best tree, with the others as its alternatives."""
        head = self.head
        if self.characters > MAX_CHARACTERS and len(self.trees) > 1:
            first = self.trees[0]
            return first._replace(text="", error=DataError(TOO_LONG, Place(first.file, first.line)))
        if head and len(self.trees) != head.size:
            cause = f"this list announces {head.size} parses, but has {len(self.trees)}"
            return Record(
                "brackets", head.place.file, head.place.line, "", error=DataError(cause, head.place)
            )
        if head and not self.trees:
            return Record("brackets", head.place.file, head.place.line, "(())", id=head.id)
        best, *others = self._best_first()
        if faulty := next((tree for tree in self.trees if tree.error), None):
            return faulty
        if others and self.scores[0] is None:
            others = [tree for tree in others if tree.text.split() != best.text.split()]
        return best._replace(alternatives=tuple(others), id=head.id if head else "")

    def _best_first(self) -> list[Record]:
        """The order of the file, unless it is a counted list with one log probability for each tree."""
        numbers = [float(score.text) for score in self.scores if score and score.text]
        if not self.head or len(numbers) != len(self.trees) or max(numbers) > 0:
            return self.trees
        ranked = sorted(zip(numbers, self.trees, strict=True), key=lambda pair: -pair[0])
        return [tree for _, tree in ranked]


def _is_probability(score: Score | None) -> bool:
    """A whole number before a tree is the number of its sentence."""
    return score is not None and not score.text.removesuffix(".").isdecimal()

"""The words of a drawing in their order: those of the input, of the result and of the gold data."""

from collections.abc import Iterable, Mapping

from convert.model.nodes import Node, Word
from convert.model.pictures import Shape


def add_removed_words(words: list[Word], tree_as_read: Mapping[Node, Shape]) -> None:
    """A word that rewrites have removed keeps a column, after the word that it followed."""
    kids = (kid for shape in tree_as_read.values() for kid in shape.kids)
    known, at = set(words), 0
    for word in (kid for kid in kids if isinstance(kid, Word)):
        if word not in known:
            words.insert(at, word)
        at = words.index(word) + 1


def add_words(words: list[Word], more: Iterable[Word]) -> None:
    """Put each word that has no column yet in its place, or at the end if it has no position."""
    known = set(words)
    for word in more:
        if word not in known:
            known.add(word)
            words.insert(_place_among(words, word), word)


def place_of(word: Word) -> tuple[int, int]:
    return word.position, word.copy


def _place_among(words: list[Word], word: Word) -> int:
    at = len(words)
    if not word.position:
        return at
    for number in reversed(range(len(words))):
        if not words[number].position:
            continue
        if place_of(words[number]) <= place_of(word):
            return number + 1
        at = number
    return at

"""The guard against a file that is accepted but not understood: it has text, and yields no word."""

from collections.abc import Iterable, Iterator

from convert.formats.base import Note, Record, Stray
from convert.formats.comments import SENT_ID
from convert.formats.registry import reader
from convert.model.errors import DataError, Place
from convert.model.graph import Sentence
from convert.model.tree import Tree

_NEVER_MARK_FAILURE = ("gr", "parc", "psd")
"""In these formats, a sentence without words need not be one that a parser gave up on."""


def guarded(items: Iterable[Record | Stray], format: str, file: str, note: Note) -> Iterator[Record | Stray]:
    """The items of a file that has text, and then an error if they hold no word.

    A file of nothing but failed parses, each marked as such, has been understood.
    """
    items = iter(items)
    failures = others = 0
    for item in items:
        yield item
        sentence = _without_words(item)
        if sentence is None:
            yield from items
            return
        if isinstance(item, Record) and _is_marked_failure(item, sentence):
            failures += 1
        else:
            others += 1
    if failures and not others:
        note(f"{file}: every sentence is a failed parse")
        return
    cause = f"read as {format}, the file has text but not one word"
    yield Stray(DataError(cause, Place(file, 1), "if it is in another format, name that with --from"))


def _without_words(item: Record | Stray) -> Sentence | None:
    """The sentence, unless it has words or a fault. A fault is reported anyway."""
    if isinstance(item, Stray) or item.error:
        return None
    format = reader(item.format)
    if format.shows_word(item.text):
        return None
    try:
        sentence = format.parse(item, None)
    except DataError:
        return None
    has_content = sentence.words or (not isinstance(sentence, Tree) and sentence.relations)
    return None if has_content else sentence


def _is_marked_failure(record: Record, sentence: Sentence) -> bool:
    if isinstance(sentence, Tree) and sentence.terminals:
        return False
    return record.format not in _NEVER_MARK_FAILURE or bool(SENT_ID.search(record.text))

"""The derivation tree of each item in an [incr tsdb()] profile."""

from collections.abc import Iterable, Iterator
from typing import Any

from convert.formats import profiles
from convert.formats.base import Note, Reader, Record
from convert.formats.paragraphs import check_word_count
from convert.model.errors import DataError, Place
from convert.model.nodes import ROOT, Node, Word
from convert.model.scheme import Scheme
from convert.model.tree import Tree


def split(blocks: Iterable[str], file: str, note: Note) -> Iterator[Record]:
    return profiles.analyses(file, "tsdb-derivations", "derivation", failure="")


def _nodes(step: Any, words: list[Word]) -> list[Node]:
    """A rule's phrase, or a lexical entry's node for each of its words."""
    forms = [form for daughter in step.daughters for form in getattr(daughter, "form", "").split()]
    if forms:
        own = [Word(form, step.entity) for form in forms]
        words += own
        return [Node(step.entity, [word]) for word in own]
    children = [node for daughter in step.daughters for node in _nodes(daughter, words)]
    if not children:
        raise ValueError(f"'{step.entity}' has no daughters")
    return [Node(step.entity, children)]


def parse(record: Record, scheme: Scheme | None = None) -> Tree:
    from delphin import derivation
    from delphin.exceptions import PyDelphinException

    if record.error:
        raise record.error
    words: list[Word] = []
    place = Place(record.file, record.line)
    try:
        root = Node(ROOT, _nodes(derivation.from_string(record.text), words) if record.text else [])
    except RecursionError:
        raise DataError("the derivation is nested too deeply", place) from None
    except (PyDelphinException, ValueError, AttributeError, IndexError) as error:
        reason = getattr(error, "message", None) or str(error).strip().rpartition("\n")[2]
        raise DataError(f"the derivation is damaged: {reason[:200]}", place) from None
    check_word_count(record, len(words))
    root.empty = not root.kids
    tree = Tree.build(root, words)
    tree.comments = [f"# text = {' '.join(record.context.split())}"]
    return tree


READER = Reader(lambda start: False, split, parse)

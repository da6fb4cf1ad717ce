"""Everything that generated code can call."""

import re
from collections.abc import Callable, Iterator
from types import CodeType
from typing import Any

from convert.engine import compiled
from convert.engine.comments import comment
from convert.engine.faults import TooManyMatches
from convert.engine.graph import axes as graph_axes
from convert.engine.graph import edits as graph_edits
from convert.engine.graph import word_edits as graph_word_edits
from convert.engine.tag_set import Labels
from convert.engine.tree import axes as tree_axes
from convert.engine.tree import edits as tree_edits
from convert.engine.tree import word_edits as tree_word_edits
from convert.engine.tree.run import TreeRun
from convert.language.regexes import compile_regex
from convert.model.categories import category_part
from convert.model.entries import entry
from convert.model.limits import MAX_MATCHES
from convert.model.nodes import Node, Origin, Relation, Word
from convert.model.scheme import RelationType, Scheme
from convert.model.walks import reachable

_MAX_REMEMBERED = 20_000


class Searches(dict[str | None, bool]):
    """Whether a regular expression is found in a text. Labels are few, so answers are kept."""

    def __init__(self, source: str) -> None:
        self._search = compile_regex(source).search

    def __missing__(self, text: str | None) -> bool:
        if len(self) > _MAX_REMEMBERED:
            self.clear()
        found = self[text] = text is not None and self._search(text) is not None
        return found


class Groups(dict[str | None, str | None]):
    """What one group of a regular expression holds where that is first found in a text."""

    def __init__(self, source: str, number: int) -> None:
        self._search = compile_regex(source).search
        self._number = number

    def __missing__(self, text: str | None) -> str | None:
        if len(self) > _MAX_REMEMBERED:
            self.clear()
        self[text] = None
        if text is not None and (found := self._search(text)):
            self[text] = found[self._number]
        return self[text]


def joined(*parts: str | None) -> str | None:
    """A template's text, or None if a value in it is not filled."""
    return None if None in parts else "".join(filter(None, parts))


def find(search: re.Pattern[str], text: str) -> str | None:
    """The first group that took part in a match, or the whole match if there are no groups."""
    found = search.search(text)
    if found is None:
        return None
    return next(filter(None, found.groups() or [found[0]]), None)


def note(node: Node, name: str, run: TreeRun | None = None) -> str | None:
    """A declared feature of a node in a tree, or else of its head word, which `run` chooses if need be."""
    if node.notes and name in node.notes:
        return node.notes[name]
    word = node.lex or (run.lex(node) if run and name in run.word_notes else None)
    return word.notes.get(name) if word and word.notes else None


def slot_text(relation: Relation, slot: str) -> str | None:
    value = relation.args[relation.slots.index(slot)] if slot in relation.slots else None
    return value.form if isinstance(value, Word) else value


def along(
    start: Node, step: Callable[[Any], Node | None], through: Callable[[Node], object] | None = None
) -> Iterator[Node]:
    """As `reachable`, where a step leads to one node at most."""
    node = step(start)
    while node is not None:
        yield node
        if through and not through(node):
            return
        node = step(node)


def execute(code: CodeType) -> dict[str, Any]:
    """Run a generated module, and give what it defines."""
    used = (
        *(compiled.Attacher, compiled.CompiledRule, compiled.Finder, compiled.HeadPattern),
        *(compiled.HeadInputs, compiled.Shape, compiled.Start, TooManyMatches),
        *(Origin, RelationType, Scheme, Searches, Groups, Labels),
        *(along, category_part, comment, entry, find, joined, note, reachable, slot_text),
    )
    namespace: dict[str, Any] = {item.__name__: item for item in used}
    namespace.update(tree=tree_axes, tree_edits=tree_edits, graph=graph_axes, graph_edits=graph_edits)
    namespace.update(tree_word_edits=tree_word_edits, graph_word_edits=graph_word_edits)
    namespace.update(regex=compile_regex, MAX_MATCHES=MAX_MATCHES)
    exec(code, namespace)
    return namespace

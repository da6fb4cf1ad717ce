"""Which head rules and attachers a phrase can meet, given its category and its children."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeAlias

from convert.engine.compiled import Attach, Attacher, Chooser, CompiledRule, HeadInputs, HeadPattern, Start
from convert.engine.tree.families import HAS_EMPTY, MOST_KEPT, Families, Starts
from convert.model.nodes import Node, Origin, Word

_EVERY = "__"


class Choices:
    """The rules for one kind of phrase."""

    __slots__ = ("attachers", "by_child", "choosers", "for_head", "has_empty")

    def __init__(
        self, choosers: list[tuple[Chooser, Origin | None]], attachers: list[Attacher], has_empty: bool
    ) -> None:
        self.choosers = choosers
        """What to try in turn: head rules, its entry in the table, the entry for all."""
        self.attachers = attachers
        self.for_head = [one for one in attachers if not one.to_parent]
        self.by_child: dict[str, list[Attach]] = {}
        self.has_empty = has_empty

    def for_child(self, cat: str) -> list[Attach]:
        if len(self.by_child) > MOST_KEPT:
            self.by_child.clear()
        found = self.by_child[cat] = [
            one.attach for one in self.attachers if one.children is None or cat in one.children
        ]
        return found


Phrases: TypeAlias = list[tuple[Node, Choices]]
"""Parents first, and from left to right."""


class CategoryRules(Families):
    """The rules for one category."""

    __slots__ = ("_attachers", "_choosers", "by_mask")

    def __init__(self, choosers: list[tuple[HeadPattern, Origin | None]], attachers: list[Attacher]) -> None:
        super().__init__()
        self._choosers = [((one.choose, origin), self.mask(one.family)) for one, origin in choosers]
        self._attachers = [
            (one, self.mask(keys for keys in one.family if keys != one.children)) for one in attachers
        ]
        self.by_mask: dict[int, Choices] = {}

    def choices(self, mask: int) -> Choices:
        if len(self.by_mask) > MOST_KEPT:
            self.by_mask.clear()
        lacking = ~mask
        found = self.by_mask[mask] = Choices(
            [one for one, needed in self._choosers if not needed & lacking],
            [one for one, needed in self._attachers if not needed & lacking],
            bool(mask & HAS_EMPTY),
        )
        return found


class PhraseRules:
    def __init__(
        self,
        rules: list[CompiledRule],
        table: dict[str, Chooser],
        head_inputs: HeadInputs | None,
        starts: Sequence[Start],
    ) -> None:
        """Take the rules in their order of rank, and the head table."""
        self.head_inputs = head_inputs
        self.starts = Starts(starts)
        self.table = table
        self._choosers = [(one, rule.origin) for rule in rules for one in rule.choosers]
        self._attachers = [one for rule in rules for one in rule.attachers]
        self._for_heads = [one for one in self._attachers if not one.to_parent]
        self._for_words: dict[str, list[Attacher]] = {}
        self.by_category: dict[str, CategoryRules] = {}

    def for_category(self, cat: str) -> CategoryRules:
        if len(self.by_category) > MOST_KEPT:
            self.by_category.clear()
        choosers: list[tuple[HeadPattern, Origin | None]] = [
            (one, origin) for one, origin in self._choosers if one.parents is None or cat in one.parents
        ]
        choosers += [
            (HeadPattern(self.table[key], None, ()), None) for key in (cat, _EVERY) if key in self.table
        ]
        found = self.by_category[cat] = CategoryRules(choosers, _under(self._attachers, cat))
        return found

    def attach_children(self, run: object, phrases: Phrases, words: list[Word]) -> None:
        """Offer each child to its rules in turn, until one has settled it."""
        if not self._attachers:
            return
        for node, choices in phrases:
            lex, by_child = node.lex, choices.by_child
            for kid in node.kids:
                if kid.lex is not lex or (kid.lexes and len(node.kids) > 1):
                    for attach in by_child.get(kid.cat) or choices.for_child(kid.cat):
                        if attach(run, node, kid):
                            break
                elif choices.for_head:
                    _attach_head(run, node, kid, choices.for_head)
        if self._for_heads:
            self._attach_words(run, words)

    def _attach_words(self, run: object, words: list[Word]) -> None:
        for word in words:
            if tag := word.parent:
                if tag.cat not in self._for_words:
                    self._for_words[tag.cat] = _under(self._for_heads, tag.cat)
                if attachers := self._for_words[tag.cat]:
                    _attach_head(run, tag, word, attachers)


def _under(attachers: list[Attacher], cat: str) -> list[Attacher]:
    return [one for one in attachers if one.parents is None or cat in one.parents]


def _attach_head(run: object, node: Node, kid: Node, attachers: list[Attacher]) -> None:
    for attach, _, children, _, _ in attachers:
        if (children is None or kid.cat in children) and attach(run, node, kid):
            break

"""Dependency graphs: words, and n-ary relations between them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from convert.model.scheme import BINARY, DEPENDENT, HEAD, Scheme
from convert.model.tree import ROOT, Node, Tree, Word

Value: TypeAlias = Word | str | None
"""What fills a slot: a word, a constant, or nothing (written `_`)."""


class Origin(NamedTuple):
    """The rule that made a relation."""

    rule: str
    file: str
    line: int
    names: tuple[str, ...] = ()
    """The names that the rule binds, in the order of `Relation.nodes`."""
    default: bool = False
    """Whether it is a default rule, which takes what the others leave."""
    rank: float = 0
    """Where two rules disagree, the lower rank wins."""


class Relation:
    """A labelled relation. It carries its slot names, so it can be read without its scheme."""

    __slots__ = ("dependent", "extra", "head", "label", "nodes", "origin", "slots", "weight")

    slots: tuple[str, ...]
    extra: tuple[Value, ...]
    """The values of the slots other than head and dependent, in order."""
    weight: float

    def __init__(
        self,
        label: str,
        head: Value,
        dependent: Value,
        origin: Origin | None = None,
        nodes: tuple[Node | Relation | None, ...] = (),
    ) -> None:
        self.label = label
        self.head = head
        self.dependent = dependent
        self.origin = origin
        self.nodes = nodes
        self.slots = BINARY
        self.extra = ()
        self.weight = 1.0

    @classmethod
    def of(cls, label: str, slots: tuple[str, ...], args: Sequence[Value]) -> Relation:
        """Make a relation from its arguments in slot order. A name may repeat: the first one counts."""
        relation = cls(label, None, None)
        relation.slots = slots
        extra = []
        for number, (slot, value) in enumerate(zip(slots, args, strict=True)):
            if slot in BINARY and slots.index(slot) == number:
                setattr(relation, slot, value)
            else:
                extra.append(value)
        relation.extra = tuple(extra)
        return relation

    @property
    def args(self) -> tuple[Value, ...]:
        """The values in slot order."""
        if self.slots == BINARY:
            return (self.head, self.dependent)
        main = {HEAD: self.head, DEPENDENT: self.dependent}
        extra = iter(self.extra)
        return tuple(main.pop(slot) if slot in main else next(extra) for slot in self.slots)

    def __repr__(self) -> str:
        shown = (arg.form if isinstance(arg, Word) else arg or "_" for arg in self.args)
        return f"{self.label}({', '.join(shown)})"


class Multiword(NamedTuple):
    """A surface token that spans several words, with the CoNLL-U columns after its form."""

    first: int
    last: int
    form: str
    columns: tuple[str, ...] = ()


class Graph:
    """One sentence as dependencies. A failed parse has no words and no relations."""

    id: str = ""
    file: str = ""
    line: int = 0
    comments: Sequence[str] = ()
    """The input's comment lines, whole and in order."""
    multiwords: Sequence[Multiword] = ()
    enhanced: Sequence[Relation] = ()
    """The DEPS column of CoNLL-U input. Rules do not see it; it is dropped if they change a relation."""
    scheme: Scheme | None = None
    """The scheme of the rule set that made this graph."""
    partial: bool = False
    """True when the format lists relations only, so that `words` may lack some of the sentence."""

    def __init__(self, words: list[Word], relations: list[Relation], root: Word | None = None) -> None:
        self.words = words
        """In sentence order, each copy after its original; without the root."""
        self.relations = relations
        self.root = root or Word(ROOT, ROOT)
        """The word at position 0, which governs the top word of a tree."""

    def release(self) -> None:
        """Break the graph's cycles, so that its memory is freed at once. It cannot be used again."""
        none: list[Relation] = []
        for word in (self.root, *self.words):
            word.lex, word.ins, word.outs = None, none, none
        for relation in self.relations:
            relation.nodes = ()


Sentence: TypeAlias = Tree | Graph

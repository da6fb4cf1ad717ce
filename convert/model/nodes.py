"""What sentences are made of: nodes, words, and the relations between words. They point at each other.

Nodes have slots and no class defaults, because matchers read those five times as fast.
A new one must be copied in `clone` too.
"""

from __future__ import annotations

from collections.abc import Sequence
from operator import attrgetter
from typing import Any, Final, NamedTuple, Self, TypeAlias

from mypy_extensions import mypyc_attr

from convert.model.scheme import BINARY, DEPENDENT, HEAD

ROOT: Final = "ROOT"
"""The category of the node above every tree, and the form of the word above every graph."""

by_start = attrgetter("start")

_NODE_SLOTS: Final = (
    *("cat", "label", "kids", "parent", "start", "end", "lex", "head", "heads", "lexes"),
    *("funcs", "index", "edge", "empty", "links", "notes"),
)
_WORD_SLOTS: Final = ("copy", "lemma", "misc", "morph", "position", "tag", "trace", "upos")
_RELATION_SLOTS: Final = ("dependent", "extra", "head", "label", "nodes", "origin", "slots", "weight")

_NO_KIDS: Final[list[Node]] = []
"""Shared by all words."""

State: TypeAlias = tuple[dict[str, object] | None, dict[str, object]]
"""For `copy` and `pickle`, as Python gives it for a class with slots. Machine code would give another."""


@mypyc_attr(allow_interpreted_subclasses=True)
class Node:
    """A phrase, or a part-of-speech node, whose only child is a `Word`."""

    __slots__ = _NODE_SLOTS

    cat: str
    """The category alone."""
    label: str
    """The label as written, with function tags and indices but without the edge label."""
    kids: list[Node]
    """The children, in the order of their first words."""
    parent: Node | None
    start: int
    end: int
    """The first word below is `Tree.terminals[start]`, and the last is `Tree.terminals[end - 1]`."""
    lex: Word | None
    """The head word. A part-of-speech node has it from the start, a phrase once heads are chosen."""
    head: Node | None
    """The head child, or the first of several."""
    heads: Sequence[Node]
    """All head children, where there are several."""
    lexes: Sequence[Word]
    """All head words, where there are several."""
    funcs: Sequence[str]
    index: str | None
    """The co-indexation number."""
    edge: str | None
    empty: bool
    """Whether no overt word is below."""
    links: Sequence[tuple[str, Node]]
    """Labelled pointers: a trace to its antecedent, a gapped phrase to its model, secondary edges."""
    notes: dict[str, str] | None
    """Further features, from the input or from rules. Only `jsonl` writes them."""

    def __init__(self, cat: str, kids: list[Node], label: str | None = None) -> None:
        self.cat = cat
        self.label = cat if label is None else label
        self.kids = kids
        self.parent = self.head = self.index = self.edge = self.notes = None
        self.heads = self.lexes = self.funcs = self.links = ()
        self.start = self.end = 0
        self.empty = False
        self.lex = kids[0] if kids and isinstance(kids[0], Word) else None
        for kid in kids:
            kid.parent = self

    @property
    def is_tag(self) -> bool:
        """Whether this is a part-of-speech node."""
        return bool(self.kids) and isinstance(self.kids[0], Word)

    def clone(self) -> Self:
        """A shallow copy. This is many times as fast as `copy`."""
        twin: Self = _blank(self)
        twin.cat, twin.label, twin.kids, twin.parent = self.cat, self.label, self.kids, self.parent
        twin.start, twin.end, twin.empty = self.start, self.end, self.empty
        twin.lex, twin.head, twin.heads, twin.lexes = self.lex, self.head, self.heads, self.lexes
        twin.funcs, twin.index, twin.edge = self.funcs, self.index, self.edge
        twin.links, twin.notes = self.links, self.notes
        return twin

    def __getstate__(self) -> State:
        return _state(self, _NODE_SLOTS)

    def __setstate__(self, state: State) -> None:
        _restore(self, state)

    def forget_head(self) -> None:
        self.lex = self.head = None
        self.heads = self.lexes = ()

    def descendants(self) -> list[Node]:
        """Everything below, words included, parents first and from left to right."""
        found = []
        stack = self.kids[::-1]
        while stack:
            node = stack.pop()
            found.append(node)
            if node.kids:
                stack += node.kids[::-1]
        return found

    def words(self) -> list[Word]:
        """The overt words at or below this node, in sentence order."""
        below = [self, *self.descendants()]
        words = [node for node in below if isinstance(node, Word) and not node.empty]
        sort_by_start(words)
        return words

    def __repr__(self) -> str:
        return f"<{self.label} {self.start}:{self.end}>"


@mypyc_attr(allow_interpreted_subclasses=True)
class Word(Node):
    """A leaf of a tree and a vertex of a graph. `cat` and `label` repeat its form, for tree patterns."""

    __slots__ = (*_WORD_SLOTS, "ins", "outs")

    tag: str | None
    """The treebank's part of speech (XPOS)."""
    position: int
    """Counts overt words from 1. It is 0 for the root, for empty elements and where it is unknown."""
    copy: int
    """Tells copies of a word apart, from 1. CoNLL-U's empty node 8.1 has position 8 and copy 1."""
    lemma: str | None
    upos: str | None
    morph: str | None
    """Morphology as written: an export column, or FEATS."""
    misc: str | None
    trace: str | None
    """For an empty element, its form without the index."""
    ins: list[Relation]
    outs: list[Relation]
    """The relations to and from other words, while rules match the graph."""

    def __init__(self, form: str, tag: str | None = None, position: int = 0) -> None:
        self.form = form
        self.tag = tag
        self.position = position
        self.lex = self
        self.parent = self.notes = self.lemma = self.upos = self.morph = self.misc = self.trace = None
        self.start = self.end = self.copy = 0
        self.empty = False
        self.kids = _NO_KIDS
        self.head = self.index = self.edge = None
        self.heads = self.lexes = self.funcs = self.links = ()

    @property
    def form(self) -> str:
        return self.cat

    @form.setter
    def form(self, form: str) -> None:
        self.cat = self.label = form

    def clone(self) -> Self:
        """A shallow copy, which is its own head word."""
        twin = super().clone()
        twin.lex = twin
        twin.position, twin.copy, twin.trace = self.position, self.copy, self.trace
        twin.tag, twin.upos, twin.lemma = self.tag, self.upos, self.lemma
        twin.morph, twin.misc = self.morph, self.misc
        return twin

    def __getstate__(self) -> State:
        return _state(self, _NODE_SLOTS + _WORD_SLOTS)

    def __repr__(self) -> str:
        primes = "'" * self.copy
        return f"<{self.form}:{self.position}{primes}>"


def sort_by_start(nodes: list[Any]) -> None:
    """They are nearly always in order, which is quicker to see than to sort them."""
    last = 0
    node: Node
    for node in nodes:
        if node.start < last:
            nodes.sort(key=by_start)
            return
        last = node.start


def _blank(model: Any) -> Any:
    kind: Any = type(model)
    return kind.__new__(kind)


def _state(item: object, slots: tuple[str, ...]) -> State:
    of_subclass = getattr(item, "__dict__", None) or None
    return of_subclass, {name: getattr(item, name) for name in slots}


def _restore(item: object, state: State) -> None:
    of_subclass, slots = state
    for name, value in (slots | (of_subclass or {})).items():
        setattr(item, name, value)


def _give_the_form_three_names() -> None:
    """In plain Python they share the slot of `cat`, which is read much faster than a property."""
    is_plain_python = isinstance(vars(Word)["form"], property)
    shared = vars(Node)["cat"] if is_plain_python else vars(Word)["form"]
    for name in ("form", "cat", "label"):
        setattr(Word, name, shared)


_give_the_form_three_names()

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


@mypyc_attr(allow_interpreted_subclasses=True)
class Relation:
    """A labelled relation. It carries its slot names, so it can be read without its scheme."""

    __slots__ = _RELATION_SLOTS

    label: str
    head: Value
    dependent: Value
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

    def __getstate__(self) -> State:
        return _state(self, _RELATION_SLOTS)

    def __setstate__(self, state: State) -> None:
        _restore(self, state)

    def __repr__(self) -> str:
        shown = (arg.form if isinstance(arg, Word) else arg or "_" for arg in self.args)
        return f"{self.label}({', '.join(shown)})"

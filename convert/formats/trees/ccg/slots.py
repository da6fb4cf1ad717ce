"""Which words fill the argument slots of a word's category.

A derivation says so only through the head indices of its words. Here they are unified along it.
"""

from collections.abc import Iterator
from typing import NamedTuple

from convert.model.categories import CONJUNCT_MARK, Category
from convert.model.nodes import Node


class _Heads:
    """A variable for the head words of a part of a category. Unified ones have the same `shared`."""

    def __init__(self, words: tuple[Node, ...] = ()) -> None:
        self.words = words
        self._same_as: _Heads | None = None

    def shared(self) -> "_Heads":
        heads = self
        while heads._same_as:
            heads = heads._same_as
        return heads

    def unify(self, other: "_Heads") -> None:
        """Two that are both known stay apart."""
        mine, theirs = self.shared(), other.shared()
        if mine is theirs:
            return
        if not theirs.words:
            theirs._same_as = mine
        elif not mine.words:
            mine._same_as = theirs


class _Sign(NamedTuple):
    """A category with the heads of each part."""

    heads: _Heads
    shape: str
    """The spelling without features."""
    result: "_Sign | None" = None
    slash: str | None = None
    argument: "_Sign | None" = None


def link_slots(categories: dict[Node, Category]) -> None:
    """Link each word's node to those of its arguments, by the number of the slot. Children come first."""
    signs: dict[Node, _Sign] = {}
    for node, category in categories.items():
        if node.is_tag:
            signs[node] = _lexical(category, _Heads((node,)), {})
        else:
            signs[node] = _derived(node, category, [signs[child] for child in node.kids])
    for node, category in categories.items():
        if node.is_tag:
            slots = sorted(_slots(category, signs[node]), key=lambda slot: slot[0])
            node.links = [(str(number), word) for number, heads in slots for word in heads.shared().words]


def _lexical(category: Category, own: _Heads, indexed: dict[str, _Heads]) -> _Sign:
    """A result without an index has the heads of its function."""
    if category.head_index:
        own = indexed.setdefault(category.head_index, _Heads())
    if not (category.result and category.argument):
        return _Sign(own, category.atom)
    result = _lexical(category.result, own, indexed)
    return _function(result, category.slash, _lexical(category.argument, _Heads(), indexed), own)


def _function(result: _Sign, slash: str | None, argument: _Sign, heads: _Heads | None = None) -> _Sign:
    left, right = (f"({part.shape})" if part.slash else part.shape for part in (result, argument))
    return _Sign(heads or result.heads, f"{left}{slash}{right}", result, slash, argument)


def _slots(category: Category, sign: _Sign) -> Iterator[tuple[int, _Heads]]:
    """Slots count from the innermost. Those of a result with an index are another word's."""
    while category.result and sign.result and sign.argument and not category.head_index:
        yield category.arity, sign.argument.heads
        category, sign = category.result, sign.result


def _unify(one: _Sign | None, other: _Sign | None) -> None:
    if one and other:
        one.heads.unify(other.heads)
        _unify(one.result, other.result)
        _unify(one.argument, other.argument)


def _derived(node: Node, category: Category, children: list[_Sign]) -> _Sign:
    shape = category.bare
    head = next(sign for child, sign in zip(node.kids, children, strict=True) if child.edge)
    if len(children) == 1:
        return _changed(head, category)
    left, right = children
    is_marked, has_marked_child = (part.cat.endswith(CONJUNCT_MARK) for part in (node, node.kids[1]))
    if has_marked_child and not is_marked:
        return _conjoined(_changed(left, category), _changed(right, category))
    combined = _combined(left, "/", right, shape) or _combined(right, "\\", left, shape)
    if combined:
        return combined
    # Punctuation or a conjunction is absorbed, and the other child may change its type.
    candidates = (right, left) if is_marked else (head, left, right)
    same = next((sign for sign in candidates if sign.shape == shape), None)
    return same or _changed(candidates[0], category)


def _combined(functor: _Sign, slash: str, other: _Sign, shape: str) -> _Sign | None:
    """The sign of that shape which application gives, or composition of any degree."""
    if not (functor.result and functor.argument and functor.slash == slash):
        return None
    passed_on: list[tuple[str | None, _Sign]] = []
    while other.shape != functor.argument.shape:
        if not (other.result and other.argument):
            return None
        passed_on.append((other.slash, other.argument))
        other = other.result
    sign = functor.result
    for direction, argument in reversed(passed_on):
        sign = _function(sign, direction, argument)
    if sign.shape != shape:
        return None
    _unify(functor.argument, other)
    return sign


def _conjoined(first: _Sign, second: _Sign) -> _Sign:
    """Conjuncts share their arguments, and each is a head."""
    heads = _Heads(first.heads.shared().words + second.heads.shared().words)
    if not heads.words:
        _unify(first, second)
        return first
    _unify(first.argument, second.argument)
    if first.result and second.result:
        return first._replace(heads=heads, result=_conjoined(first.result, second.result))
    return first._replace(heads=heads)


def _changed(sign: _Sign, category: Category) -> _Sign:
    """A sign after type-raising or type-changing."""
    if sign.shape == category.bare:
        return sign
    if not (category.result and category.argument):
        return _Sign(sign.heads, category.atom)
    result, argument = _lexical(category.result, _Heads(), {}), _lexical(category.argument, _Heads(), {})
    is_raised = argument.result and argument.argument and argument.argument.shape == sign.shape
    if result.shape == argument.shape:
        # A modifier. What it modifies fills its open slot, or shares that slot with it.
        _unify(result, argument)
        filler = argument.argument or argument
        if _can_fill(filler, sign):
            _unify(sign.argument, filler)
    elif is_raised:
        _unify(result, argument.result)
        _unify(sign, argument.argument)
    else:
        result.heads.unify(sign.heads)
    return _function(result, category.slash, argument)


def _can_fill(filler: _Sign, functor: _Sign) -> bool:
    """Whether it has the shape of the open slot, or both are atoms other than the functor's result."""
    slot, result = functor.argument, functor.result
    if not (slot and result):
        return False
    are_atoms = not (slot.slash or filler.slash)
    return slot.shape == filler.shape or (are_atoms and result.shape not in (slot.shape, filler.shape))

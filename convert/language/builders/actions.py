"""Lark's parse tree to the syntax tree: the actions of rules."""

from dataclasses import replace
from typing import Any

from lark import Token, v_args

from convert.language.builders.patterns import PatternBuilder
from convert.language.syntax import Action, Name, Subtree, Template, Test, Value

Flags = frozenset[str]
GroupEnd = tuple[Name | None, Flags]


def _flags(*keywords: Token | None) -> Flags:
    return frozenset(str(keyword) for keyword in keywords if keyword)


@v_args(inline=True)
class ActionBuilder(PatternBuilder):
    def step(self, action: Action, otherwise: Token | None, condition: Test | None) -> Action:
        return replace(action, otherwise=bool(otherwise), condition=condition)

    def _action(self, verb: Token, *nodes: Token, **fields: Any) -> Action:
        return Action(self._name(verb), tuple(map(self._name, nodes)), **fields)

    def emit(self, verb: Token, label: Template, *values: Value) -> Action:
        return self._action(verb, label=label, values=values)

    def choose(self, verb: Token, every: Token | None, node: Token) -> Action:
        return self._action(verb, node, flags=_flags(every))

    def group(self, verb: Token, *parts: Any) -> Action:
        *ends, label, name = parts
        start, end = ends if len(ends) == 2 else ends[0]
        first, after = start
        last, before = end or (None, _flags())
        if last is None and not after:
            last = first
        binds = self._optional_name(name)
        return Action(self._name(verb), (first, last), label, binds=binds, flags=after | before)

    def group_start(self, after: Token | None, node: Token) -> GroupEnd:
        return self._name(node), _flags(after)

    def open_start(self, end: GroupEnd) -> tuple[GroupEnd, GroupEnd]:
        return (None, _flags()), end

    def group_end(self, kind: Token, node: Token) -> GroupEnd:
        return self._name(node), _flags(kind) - {"through"}

    def unary(self, verb: Token, *nodes: Token) -> Action:
        return self._action(verb, *nodes)

    transfer = coindex = unary

    def relabel(self, verb: Token, node: Token, label: Template | None) -> Action:
        return self._action(verb, node, label=label)

    def move(self, verb: Token, node: Token, target: Token, label: Template | None) -> Action:
        return self._action(verb, node, target, label=label)

    link = move

    def side(self, keyword: Token) -> Flags:
        return _flags(keyword)

    def insert(
        self, verb: Token, new: Template | Subtree, name: Token | None, side: Flags, node: Token
    ) -> Action:
        action = self._action(verb, node, binds=self._optional_name(name), flags=side)
        return replace(action, subtree=new) if isinstance(new, Subtree) else replace(action, label=new)

    def graft(self, verb: Token, node: Token, new: Subtree, name: Token | None) -> Action:
        return self._action(verb, node, subtree=new, binds=self._optional_name(name))

    def subtree(self, _open: Token, label: Token, *rest: Any) -> Subtree:
        *inside, _close = rest
        if isinstance(inside[0], Token):
            return Subtree(self._template(label), word=self._template(inside[0]))
        return Subtree(self._template(label), tuple(inside))

    def part(self, form: Value, name: Token | None) -> tuple[Value, Name | None]:
        return form, self._optional_name(name)

    def split(self, verb: Token, node: Token, *parts: tuple[Value, Name | None]) -> Action:
        forms, names = zip(*parts, strict=True)
        return self._action(verb, node, values=forms, parts=names)

    def merge(self, verb: Token, node: Token, *rest: Any) -> Action:
        *_, other, form = rest
        return self._action(verb, node, other, values=(form,) if form else ())

    join = merge

    def copy(self, verb: Token, node: Token, name: Token, side: Flags | None, beside: Token | None) -> Action:
        if side and beside:
            return self._action(verb, node, beside, binds=self._name(name), flags=side)
        return self._action(verb, node, binds=self._name(name))

    def set(self, verb: Token, target: Token, value: Value) -> Action:
        return self._action(verb, values=(self._attribute(target), value))

    def reject(self, verb: Token, message: Template) -> Action:
        return self._action(verb, values=(message,))

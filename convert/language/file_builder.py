"""Lark's parse tree to the syntax tree: declarations, rules and examples."""

from dataclasses import replace
from textwrap import dedent
from typing import Any

from lark import Token, v_args

from convert.language import statements
from convert.language.pattern_builder import PatternBuilder, unquote
from convert.language.statements import HeadEntry, HeadStep, Settings, Statement
from convert.language.syntax import (
    Action,
    Example,
    Fact,
    Name,
    Rule,
    Template,
    Test,
    Value,
    VariantTest,
    walk,
)
from convert.model.errors import Place

Names = tuple[Name, ...]
Expectation = dict[str, Any]
GroupEnd = tuple[Name | None, frozenset[str]]


def _flags(*keywords: Token | None) -> frozenset[str]:
    return frozenset(str(keyword) for keyword in keywords if keyword)


@v_args(inline=True)
class FileBuilder(PatternBuilder):
    def file(self, *parts: Any) -> tuple[Any, ...]:
        return parts

    variant_test = variant_all = settings = matches = steps = examples = facts = file

    def implies(self, *names: Token) -> Names:
        return tuple(map(self._name, names))

    excludes = slots = parents = parameters = head_keys = once = implies

    # ---- Declarations

    def import_(self, path: Token) -> Statement:
        return statements.Import(self._name(path), chained=False)

    def chain(self, path: Token) -> Statement:
        return statements.Import(self._name(path), chained=True)

    def variant(self, name: Token, doc: Token, implies: Names | None, excludes: Names | None) -> Statement:
        return statements.Variant(self._name(name), unquote(doc), implies or (), excludes or ())

    def enable(self, name: Token) -> Statement:
        return statements.Enable(self._name(name))

    def withdraw(self, *names: Token) -> Statement:
        return statements.Withdraw(tuple(map(self._name, names)))

    def when(self, test: VariantTest, *body: Statement) -> Statement:
        return statements.When(test, body)

    def variant_atom(self, negated: Token | None, name: Token) -> tuple[Name, bool]:
        return self._name(name), not negated

    def disable(self, name: Token) -> Statement:
        return statements.Disable(self._name(name))

    def scheme(self, name: Token, kind: Token, base: Token | None, settings: Settings | None) -> Statement:
        return statements.SchemeStart(
            self._name(name), kind == "tree", self._optional_name(base), settings or ()
        )

    def setting(self, key: Token, *values: Token) -> tuple[Name, Names]:
        return self._name(key), tuple(map(self._name, values))

    def relation(self, name: Token, slots: Names, dots: Token | None, parents: Names | None) -> Statement:
        return statements.RelationDeclaration(self._name(name), slots, bool(dots), parents or ())

    def features(self, *names: Token) -> Statement:
        return statements.Features(tuple(map(self._name, names)))

    def lemmas(self, override: Token | None, keyword: Token, settings: Settings) -> Statement:
        return statements.Lemmas(self._name(keyword), settings, bool(override))

    def definition(self, override: Token | None, _kind: Token, name: Token | Names, test: Test) -> Statement:
        names = (self._name(name),) if isinstance(name, Token) else name
        return statements.Definition(names[0], names[1:], test, bool(override))

    def lexicon(self, override: Token | None, name: Token, path: Token) -> Statement:
        return statements.LexiconDeclaration(self._name(name), self._name(path), bool(override))

    def heads(self, override: Token | None, *entries: HeadEntry) -> Statement:
        return statements.Heads(entries, bool(override))

    def head_entry(self, categories: Names, *steps: list[HeadStep]) -> HeadEntry:
        return HeadEntry(categories, tuple(step for run in steps for step in run))

    def head_step(self, direction: Token, *tests: Test) -> list[HeadStep]:
        return [HeadStep(str(direction), test) for test in tests]

    # ---- Rules

    def rule(self, override: Token | None, default: Token | None, kind: Token, *parts: Any) -> Rule:
        name, before, when, patterns, where, once, repeat, actions, examples = parts
        return Rule(
            str(kind),
            self._name(name),
            patterns,
            actions,
            where=where,
            once_per=once or (),
            repeat=repeat,
            examples=examples,
            doc=self._doc_above(kind.line or 1),
            default=bool(default),
            override=bool(override),
            before=self._optional_name(before),
            when=when,
            pattern_places=tuple(next(walk(pattern, Place), self._place(name)) for pattern in patterns),
        )

    def _doc_above(self, line: int) -> str:
        lines, first = self._source.lines, line - 1
        while first and lines[first - 1].lstrip().startswith("##"):
            first -= 1
        return " ".join(text.strip()[2:].strip() for text in lines[first : line - 1])

    def repeat(self, bound: Token) -> int:
        return int(bound)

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
        (first, after), (last, before) = ends[0] if len(ends) == 1 else (ends[0], ends[1] or (None, _flags()))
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

    transfer = unary

    def relabel(self, verb: Token, node: Token, label: Template | None) -> Action:
        return self._action(verb, node, label=label)

    def move(self, verb: Token, node: Token, target: Token, label: Template | None) -> Action:
        return self._action(verb, node, target, label=label)

    link = move

    def insert(self, verb: Token, label: Template, name: Token | None, side: Token, node: Token) -> Action:
        return self._action(verb, node, label=label, binds=self._optional_name(name), flags=_flags(side))

    def copy(self, verb: Token, node: Token, name: Token) -> Action:
        return self._action(verb, node, binds=self._name(name))

    def set(self, verb: Token, target: Token, value: Value) -> Action:
        return self._action(verb, values=(self._attribute(target), value))

    def reject(self, verb: Token, message: Template) -> Action:
        return self._action(verb, values=(message,))

    # ---- Examples

    def rejected(self) -> Expectation:
        return {"rejected": True}

    def example(self, keyword: Token, when: VariantTest | None, given: Any, *wanted: Expectation) -> Example:
        if isinstance(given, Token):
            given = {"text": dedent(given[3:-3]).strip("\n") + "\n", "format": None}
        elif isinstance(given, str):
            given = {"text": given, "format": "brackets"}
        for expectation in wanted:
            for key, value in expectation.items():
                given[key] = given.get(key, ()) + value if isinstance(value, tuple) else value
        return Example(self._place(keyword), when, **given)

    def tagged(self, words: Token, relations: tuple[Fact, ...] | None) -> Expectation:
        return {"text": unquote(words), "format": "tagged", "relations": relations or ()}

    def gives(self, exactly: Token | None, facts: tuple[Fact, ...] = ()) -> Expectation:
        return {"gives": facts, "exactly": True} if exactly else {"gives": facts}

    def never(self, facts: tuple[Fact, ...]) -> Expectation:
        return {"never": facts}

    def becomes(self, tree: str) -> Expectation:
        return {"becomes": tree}

    def matches_pattern(self, test: Test) -> Expectation:
        return {"matches": (test,)}

    def fact(self, label: Token, *args: Token) -> Fact:
        return Fact(unquote(label), tuple(map(str, args)), self._place(label))

    def bracketed(self, *tokens: Token) -> str:
        return self._source.text[tokens[0].start_pos : tokens[-1].end_pos]

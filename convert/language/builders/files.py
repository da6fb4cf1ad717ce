"""Lark's parse tree to the syntax tree: declarations and rules."""

from typing import Any

from lark import Token, v_args

from convert.language import statements
from convert.language.builders.actions import ActionBuilder
from convert.language.builders.examples import ExampleBuilder
from convert.language.quoting import unquote
from convert.language.statements import HeadEntry, HeadStep, Settings, Statement
from convert.language.syntax import Name, Rule, Test, VariantTest, walk
from convert.model.errors import Place

Names = tuple[Name, ...]


@v_args(inline=True)
class FileBuilder(ActionBuilder, ExampleBuilder):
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

    def expect(self, kind: Token, test: Test) -> Statement:
        return statements.Expect(self._name(kind), test)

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

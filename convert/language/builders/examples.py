"""Lark's parse tree to the syntax tree: examples."""

from textwrap import dedent
from typing import Any

from lark import Token, v_args

from convert.language.builders.patterns import PatternBuilder
from convert.language.quoting import unquote
from convert.language.syntax import Example, Fact, Stated, Test, VariantTest

Fields = dict[str, Any]
"""Some fields of an `Example`."""
Entry = tuple[str, str | None]


def _input(given: Token | str | Fields) -> Fields:
    if isinstance(given, Token):
        return {"text": dedent(given[3:-3]).strip("\n") + "\n", "format": None}
    if isinstance(given, str):
        return {"text": given, "format": "brackets"}
    return given


@v_args(inline=True)
class ExampleBuilder(PatternBuilder):
    def example(
        self, keyword: Token, alone: Token | None, when: VariantTest | None, given: Any, *parts: Fields | None
    ) -> Example:
        fields = _input(given)
        for part in filter(None, parts):
            for key, value in part.items():
                fields[key] = fields.get(key, ()) + value if isinstance(value, tuple) else value
        return Example(self._place(keyword), when, alone=bool(alone), **fields)

    def rejected(self) -> Fields:
        return {"rejected": True}

    def dropped(self) -> Fields:
        return {"dropped": True}

    def reads(self, words: Token) -> Fields:
        return {"reads": unquote(words)}

    def has(self, *words: tuple[Stated, ...]) -> Fields:
        return {"has": sum(words, ())}

    def having(self, *words: tuple[Stated, ...]) -> Fields:
        return {"having": sum(words, ())}

    def stated(self, word: Token, *entries: Entry) -> tuple[Stated, ...]:
        return tuple(Stated(str(word), feature, value, self._place(word)) for feature, value in entries)

    def entry(self, feature: Token, value: Token) -> Entry:
        return unquote(feature), None if value == "_" else unquote(value)

    def tagged(self, words: Token, relations: tuple[Fact, ...] | None) -> Fields:
        return {"text": unquote(words), "format": "tagged", "relations": relations or ()}

    def gives(self, exactly: Token | None, facts: tuple[Fact, ...] = ()) -> Fields:
        return {"gives": facts, "exactly": True} if exactly else {"gives": facts}

    def never(self, facts: tuple[Fact, ...]) -> Fields:
        return {"never": facts}

    def becomes(self, tree: str) -> Fields:
        return {"becomes": tree}

    def matches_pattern(self, test: Test) -> Fields:
        return {"matches": (test,)}

    def fact(self, link: Token | None, label: Token, *args: Token) -> Fact:
        return Fact(unquote(label), tuple(map(str, args)), self._place(label), bool(link))

    def bracketed(self, *tokens: Token) -> str:
        return self._source.text[tokens[0].start_pos : tokens[-1].end_pos]

"""What one rule file defines and mentions. It comes from the lexer alone, so half-written text will do."""

from __future__ import annotations

import re
from bisect import bisect_right
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import takewhile
from typing import Any, NamedTuple

from pygments.token import Comment, Keyword, Name, String, Whitespace

from convert.highlighting import RULE_KINDS, RulesLexer

NODE, NAME, RELATION, RULE, VARIANT = "node", "name", "relation", "rule", "variant"
"""The families within which a name is unique. Classes, patterns, lexicons and features share `NAME`."""

_FAMILIES = dict.fromkeys(RULE_KINDS, RULE) | {"relation": RELATION, "variant": VARIANT, "scheme": VARIANT}
_BEFORE_A_LABEL = ("emit", "add", "as")
_OTHER_STATEMENTS = (
    "import",
    "chain",
    "heads",
    "lemmas",
    "expect",
    "enable",
    "disable",
    "feature",
    "override",
)


class Token(NamedTuple):
    start: int
    kind: Any
    text: str

    @property
    def end(self) -> int:
        return self.start + len(self.text)


@dataclass(eq=False)
class Declaration:
    keyword: str
    name: Token
    start: int
    end: int
    prose: str
    nodes: dict[str, Token] = field(default_factory=dict)
    """The names that it binds, and its parameters, each where it first stands."""

    @property
    def family(self) -> str:
        return _FAMILIES.get(self.keyword, NAME)


class Mention(NamedTuple):
    token: Token
    families: tuple[str, ...]
    """Where to look for its meaning, in turn."""
    inside: Declaration | None


class Import(NamedTuple):
    token: Token
    keyword: str
    """import, chain or lexicon"""

    @property
    def path(self) -> str:
        return self.token.text[1:-1]


class Outline:
    def __init__(self, text: str) -> None:
        self.text = text
        self.lines = text.split("\n")
        self._line_starts = [0, *(found.end() for found in re.finditer("\n", text))]
        everything = map(Token._make, RulesLexer().get_tokens_unprocessed(text))
        self.tokens = [one for one in everything if one.text and one.kind not in Whitespace]
        reader = _Reader(self)
        self.declarations, self.mentions, self.imports = reader.declarations, reader.mentions, reader.imports

    def position(self, offset: int) -> tuple[int, int]:
        """The line and the column, from 0."""
        line = bisect_right(self._line_starts, offset) - 1
        return line, offset - self._line_starts[line]

    def offset(self, line: int, column: int) -> int:
        if line >= len(self.lines):
            return len(self.text)
        return self._line_starts[line] + min(column, len(self.lines[line]))

    def token_at(self, offset: int) -> Token | None:
        """The one under the cursor, but a name that ends there wins over punctuation."""
        touching = [token for token in self.tokens if token.start <= offset <= token.end]
        names = [token for token in touching if token.kind in Name]
        return next(reversed(names or touching), None)

    def declaration_at(self, offset: int) -> Declaration | None:
        """The last that starts before the cursor, since its end may not have been typed yet."""
        return next((one for one in reversed(self.declarations) if one.start <= offset), None)

    def prose_above(self, offset: int) -> str:
        above = reversed(self.lines[: self.position(offset)[0]])
        lines = list(takewhile(lambda line: line.lstrip().startswith("##"), above))
        return " ".join(line.strip("# \t\r") for line in reversed(lines))


outline_of = lru_cache(maxsize=512)(Outline)


class _Reader:
    """One pass over the tokens."""

    def __init__(self, outline: Outline) -> None:
        self.declarations: list[Declaration] = []
        self.mentions: list[Mention] = []
        self.imports: list[Import] = []
        self._outline = outline
        self._tokens = [token for token in outline.tokens if token.kind not in Comment]
        self._open: Declaration | None = None
        self._braces = 0
        """Those that the open declaration has opened."""
        self._clause = ""
        """The last keyword."""
        self._in_arrow = self._in_call = False
        for number, token in enumerate(self._tokens):
            self._take(number, token)

    def _at(self, number: int) -> Token:
        if 0 <= number < len(self._tokens):
            return self._tokens[number]
        return Token(0, Whitespace, "")

    def _take(self, number: int, token: Token) -> None:
        before = self._at(number - 1)
        if token.kind in Keyword:
            self._take_keyword(token)
        elif before.kind is Keyword.Declaration:
            self._declare(before, token)
        elif token.kind in Name and self._clause == "feature":
            self._declare(token._replace(text="feature"), token)
            self._open = None
        elif token.kind in Name and token.kind is not Name.Constant:
            self._take_name(token, before, self._at(number + 1))
        elif token.kind is String and self._clause in ("import", "chain", "lexicon"):
            self.imports.append(Import(token, self._clause))
        elif token.kind not in String:
            self._take_sign(token, before)
        if self._open:
            self._open.end = token.end
            if token.text == "}" and self._braces <= 0:
                self._open = None

    def _take_keyword(self, token: Token) -> None:
        self._clause, self._in_arrow = token.text, False
        is_in_a_rule = self._open and self._open.family == RULE
        starts_a_statement = token.text in _OTHER_STATEMENTS or token.text in ("when", "example", "default")
        if token.kind is Keyword.Declaration or (starts_a_statement and not is_in_a_rule):
            self._open = None

    def _declare(self, keyword: Token, name: Token) -> None:
        prose = self._outline.prose_above(keyword.start)
        self._open, self._braces = Declaration(keyword.text, name, keyword.start, name.end, prose), 0
        self.declarations.append(self._open)
        self.mentions.append(Mention(name, (self._open.family,), None))

    def _take_sign(self, token: Token, before: Token) -> None:
        if token.text in ("{", "}"):
            self._braces += 1 if token.text == "{" else -1
        elif re.fullmatch(r"<?[-~]\[|\][-~]>?", token.text):
            self._in_arrow = token.text.endswith("[")
        elif token.text in ("(", ")"):
            self._in_call = token.text == "(" and before.kind in Name and before.end == token.start

    def _take_name(self, token: Token, before: Token, after: Token) -> None:
        inside = self._open
        if inside and self._binds(token, before, inside):
            inside.nodes.setdefault(token.text, token)
        self.mentions.append(Mention(token, self._families(token, before, after), inside))

    def _binds(self, token: Token, before: Token, inside: Declaration) -> bool:
        is_parameter = (
            inside.keyword == "pattern" and "=" not in self._outline.text[inside.start : token.start]
        )
        is_copy = before.text == "as" and self._outline.text[: before.start].split()[-2:-1] == ["copy"]
        return token.kind is Name.Variable or is_parameter or is_copy

    def _families(self, token: Token, before: Token, after: Token) -> tuple[str, ...]:
        in_header = self._open and self._open.family == RULE and not self._braces
        if token.kind is Name.Label or before.text == "variant":
            return (VARIANT,)
        if before.text == "disable" or (before.text == "before" and in_header):
            return (RULE,)
        is_owner = after.text == "." and after.start == token.end
        is_linked = before.text == "~" and token.kind is Name
        if token.kind is Name.Variable or is_linked or is_owner:
            return NODE, NAME
        if token.kind is Name.Entity or self._in_arrow or before.text in _BEFORE_A_LABEL:
            return RELATION, NAME, NODE
        is_description = before.text in ("is", "in", "not") or after.text == "("
        in_pattern = self._clause in ("match", "matches") and not self._in_call
        if is_description or in_pattern or token.kind is Name.Attribute:
            return NAME, RELATION
        return NODE, NAME, RELATION

"""The lexer and the TextMate grammar keep up with grammar.lark."""

import json
import re
from pathlib import Path

import pytest
from lark import Lark
from pygments.token import Comment, Error, Keyword, Name, Operator, String, Text

from convert.compiler import axes
from convert.editor import glossary
from convert.highlighting import ACTIONS, KEYWORDS, RulesLexer
from convert.language import statements
from convert.language.parser import parse_file
from convert.language.syntax import ARROWS, Rule, walk

TOP = Path(__file__).parents[1]
GRAMMAR = (TOP / "convert/grammar.lark").read_text(encoding="utf-8")
TERMINALS = {one.name: one.pattern for one in Lark(GRAMMAR, start="file", parser="earley").terminals}
SIGNS = "<>$.,~=+-:#`12"
OPERATORS = [
    text
    for text in {a + b + c for a in SIGNS for b in ("", *SIGNS) for c in ("", *SIGNS)}
    if re.fullmatch(TERMINALS["OPERATOR"].to_regexp(), text)
]


def tokens(text):
    return [(kind, piece) for kind, piece in RulesLexer().get_tokens(text) if piece.strip()]


def test_the_keywords_are_those_of_the_grammar():
    words = {pattern.value for pattern in TERMINALS.values() if pattern.value.isalpha()}
    assert sorted(KEYWORDS) == sorted(words)
    textmate = json.loads((TOP / "editors/vscode/rules.tmLanguage.json").read_text(encoding="utf-8"))
    (keywords,) = [one["match"] for one in textmate["patterns"] if one.get("name") == "keyword.control"]
    assert all(re.fullmatch(keywords, word) for word in words)


def test_every_operator_is_one_token_and_has_a_meaning():
    assert {one for one in axes.TREE if one[0] in "<>$" and "N" not in one and one not in ARROWS} <= {
        *OPERATORS,
        "<<<-1",
    }
    for operator in OPERATORS:
        assert tokens(f"A {operator} B")[1] == (Operator, operator)
        assert glossary.operator_meaning(operator), operator
    assert set(glossary.ACTIONS) == set(ACTIONS)


@pytest.mark.parametrize("folder", sorted(path.name for path in (TOP / "rules").iterdir() if path.is_dir()))
def test_the_lexer_agrees_with_the_parser_on_the_bundled_rules(folder):
    for file in (TOP / "rules" / folder).rglob("*.rules"):
        text = file.read_text(encoding="utf-8")
        lexed, parsed = tokens(text), parse_file(text, str(file))
        assert not [piece for kind, piece in lexed if kind in (Error, Text)], file
        rules = [one.name.text for one in walk(parsed, Rule)]
        assert [piece for kind, piece in lexed if kind is Name.Function] == rules, file
        named = [one.name.text for one in walk(parsed, statements.Definition | statements.LexiconDeclaration)]
        assert [piece for kind, piece in lexed if kind is Name.Class] == named, file


@pytest.mark.parametrize(
    ("text", "piece", "kind"),
    [
        ("IN < if", "if", Name),
        ("NP <# NN # why", "# why", Comment.Single),
        ("example (QP (# #) (CD 5)) gives dep(5, #)", "gives", Keyword),
        ("add prep(head, object)", "head", Name),
        ("move head under x", "head", Name),
        ("/^(.)/#1%a < B", "/^(.)/#1%a", String.Regex),
    ],
)
def test_what_only_looks_like_a_keyword_or_a_comment(text, piece, kind):
    assert (kind, piece) in tokens(text)

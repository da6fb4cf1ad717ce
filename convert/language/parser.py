"""Parsing rule text with Lark, and explaining what is wrong when it does not parse."""

import re
from difflib import get_close_matches
from functools import cache, lru_cache
from io import BytesIO
from pathlib import Path
from typing import Any, cast

import lark
from lark import Lark, UnexpectedInput, UnexpectedToken
from lark.exceptions import VisitError
from lark.lexer import PatternRE, PatternStr, TerminalDef

from convert import caching
from convert.language.builders.files import FileBuilder
from convert.language.builders.patterns import SEARCH, Source
from convert.language.statements import Statement
from convert.language.syntax import Test, Value
from convert.model.errors import Place, RuleError, listed

_WORD_END = r"(?![\w'-])"
_NO_HEAD_ENTRY = r"(?!\s*[:|])"
_KEYWORD_END = _WORD_END + _NO_HEAD_ENTRY

_VARIABLE_GROUPS = re.compile(r"/i?((?:#\d+%\w+)+)")

_TOKEN_NAMES = {
    "NAME": "a name",
    "VARIANT": "a name",
    "LABEL": "a label",
    "STRING": "quoted text",
    "REGEX": "a /regular expression/",
    "OPERATOR": "an operator",
    "ATTRIBUTE": "node.feature",
    "ARGUMENT": "a word",
    "WORD": "a word",
    "ENTRY_VALUE": "a value",
    "TREE_PART": "a label or a word",
    "NUMBER": "a number",
    "ARROW_CLOSE": "']->'",
}

# Each message, with rule texts that go wrong in its way.
_MISTAKES = {
    "a rule starts with 'match' and a pattern": ["rule a { emit b(c, d) }", "rule a { }", "rule a { A < B }"],
    "a rule needs a name before its brace": ["rule { }", "rewrite { }", "map { }"],
    "a rule needs an action after its pattern": ["rule a { match A }", "rule a { match A=b example (A b) }"],
    "a head entry is 'CATEGORY: first ...', 'last ...' or 'all ...'": [
        "heads { A: B }",
        "heads { A first B }",
        "heads { A: first B, C }",
    ],
    "a scheme is a 'tree' or a 'graph'": ["scheme a { }", "scheme a relation b(c)", "scheme a"],
    "say what the example 'gives', 'becomes', 'matches' or 'never' gives": [
        "example (A b) }",
        "example (A b)",
    ],
    "the example's tree has a ')' too many": ["example (A b)) gives nothing"],
}


def _whole_words(terminal: TerminalDef) -> None:
    """Let a keyword match only as a whole word, and then in preference to a name.

    Before `:` or `|` it is the category of a head entry, but for `default`, which is an entry itself.
    """
    if isinstance(terminal.pattern, PatternStr) and terminal.pattern.value.isalpha():
        end = _WORD_END if terminal.name == "DEFAULT" else _KEYWORD_END
        terminal.pattern = PatternRE(terminal.pattern.value + end)
        terminal.priority = 2


def _without_variables(terminal: TerminalDef) -> None:
    _whole_words(terminal)
    if terminal.name == "VARIABLES":
        terminal.pattern = PatternRE("(?!)#")


@cache
def _built_parser(starts: tuple[str, ...], with_variables: bool) -> Lark:
    key = (lark.__version__, starts, with_variables)
    if stored := caching.fetch("parser", key):
        return Lark.load(BytesIO(stored))
    grammar = Path(__file__).parents[1].joinpath("grammar.lark").read_text(encoding="utf-8")
    edit = _whole_words if with_variables else _without_variables
    parser, saved = Lark(grammar, parser="lalr", start=list(starts), edit_terminals=edit), BytesIO()
    parser.save(saved, exclude_options=["edit_terminals"])
    caching.store("parser", key, saved.getvalue())
    return parser


def _parser(source: Source | None = None) -> Lark:
    """A search needs only a part of the grammar, which is built in a third of the time."""
    if source and source.file == SEARCH:
        return _built_parser(("lone_pattern", "lone_value"), True)
    return _built_parser(("file", "lone_value"), bool(source and _has_variables(source.text)))


def _has_variables(text: str) -> bool:
    """In a file `#` starts a comment. Only a name that is used twice shows that `/x/#1%name` is not one."""
    names = [name for groups in _VARIABLE_GROUPS.findall(text) for name in re.findall(r"%(\w+)", groups)]
    return len(set(names)) < len(names)


@lru_cache(maxsize=1024)  # a rule set is loaded once for each of its variants
def parse_file(text: str, file: str) -> tuple[Statement, ...]:
    return cast(tuple[Statement, ...], _parse(Source(text, file), "file"))


def parse_pattern(text: str) -> Test:
    return cast(Test, _parse(Source(text, SEARCH), "lone_pattern"))


def parse_value(text: str) -> Value:
    return _parse_value(Source(text, SEARCH))


def _parse_value(source: Source) -> Value:
    return cast(Value, _parse(source, "lone_value"))


def _parse(source: Source, start: str) -> Any:
    try:
        return FileBuilder(source, _parse_value).transform(_parser(source).parse(source.text, start=start))
    except UnexpectedInput as error:
        raise _explain(error, source, start) from None
    except VisitError as error:
        if not isinstance(error.orig_exc, RecursionError):
            raise error.orig_exc from None
    except RecursionError:
        pass
    raise RuleError("brackets are nested too deeply", Place(source.file), "break it into named patterns")


def _explain(error: UnexpectedInput, source: Source, start: str) -> RuleError:
    expected = _expected(error)
    ended = isinstance(error, UnexpectedToken) and error.token.type == "$END"
    offset = len(source.text.rstrip()) if ended else error.pos_in_stream or 0
    if "TREE_TEXT" in expected and (example := _unclosed_example(source, offset)):
        return RuleError("the tree of this example is never closed", example, "a ')' is missing")
    found = "" if ended else re.split(r"(?<=\w)\b|(?<=\W)", source.text[offset : offset + 40], maxsplit=1)[0]
    place = _place_at(source, offset, max(1, len(found)))
    cause = f"the {start.removeprefix('lone_')} ends too early" if ended else f"unexpected {found!r}"
    return RuleError(cause, place, _hint(error, found, expected, start))


def _expected(error: UnexpectedInput) -> set[str]:
    return set(getattr(error, "accepts", None) or getattr(error, "allowed", None) or ())


def _place_at(source: Source, offset: int, width: int) -> Place:
    return source.place(
        source.text.count("\n", 0, offset) + 1, offset - source.text.rfind("\n", 0, offset), width
    )


def _unclosed_example(source: Source, end: int) -> Place | None:
    """An unclosed tree swallows the rest of the file: find the bracket that it starts with."""
    last = None
    parser = _parser(source).parse_interactive(source.text[:end], start="file")
    for token in parser.iter_parse():
        if token.type in ("EXAMPLE", "BECOMES"):
            last = token
    return _place_at(source, last.start_pos or 0, len(last)) if last else None


def _hint(error: UnexpectedInput, found: str, expected: set[str], start: str) -> str:
    spellings = {name: _spelling(name) for name in expected if name != "$END"}
    keywords = [text.strip("'") for text in spellings.values() if text.startswith("'")]
    if found.isalpha() and (close := get_close_matches(found, keywords, n=1, cutoff=0.7)):
        return f"did you mean '{close[0]}'?"
    if found == '"':
        return "quoted text cannot stand here, or is not closed on this line"
    if "REGEX" in expected:
        if found == "/":
            return "this regular expression is not closed"
        if {"ATTRIBUTE", "CALL"} <= expected:
            return "a value or a /regular expression/ must come here"
        if found == "[":
            return "features follow a description, as in __[word = x]"
        quoting = f'; to match the text itself, write "{found}"' if found and found not in ")}]<>" else ""
        return f"a category, a word, a /regular expression/ or __ must come here{quoting}"
    if start == "file" and (mistake := error.match_examples(_try_file, _MISTAKES, use_accepts=True)):
        return mistake
    if "OPERATOR" in expected:
        closers = [text for text in ("')'", "']'", "'}'") if text in spellings.values()]
        if "EMIT" in expected:
            closers.append("an action")
        return f"expected {' or '.join(['an operator such as < or $', *closers])}"
    shown = sorted({text for text in spellings.values() if text})
    if not shown:
        return ""
    return f"expected {listed(shown, 'or')}"


def _try_file(text: str) -> Any:
    return _parser().parse(text, start="file")


def _spelling(terminal: str) -> str:
    if terminal in _TOKEN_NAMES:
        return _TOKEN_NAMES[terminal]
    pattern = _parser().get_terminal(terminal).pattern
    if isinstance(pattern, PatternStr) or _WORD_END in pattern.value:
        return f"'{pattern.value.partition(_WORD_END)[0]}'"
    return ""

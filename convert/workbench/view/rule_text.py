"""The text of a rule, as its author wrote it."""

from collections.abc import Container, Iterable, Iterator
from itertools import takewhile
from typing import Any

from pygments.token import STANDARD_TYPES, Keyword, Punctuation, Whitespace

from convert.bundled import find_rules
from convert.formats.decoding import decode
from convert.highlighting import RulesLexer
from convert.model.errors import ConvertError
from convert.model.nodes import Origin


def describe_rule(origin: Origin, loaded: Container[Origin]) -> dict[str, Any]:
    """A rule with its `##` lines and without its examples. The source comes in pieces, each with its style.

    Only a rule that was loaded has a text. Input can name any file as an origin, and a page may be sent on.
    """
    found = {"name": origin.rule, "file": origin.file, "line": origin.line, "doc": "", "source": []}
    if where_written(origin) not in loaded:
        return found
    try:
        lines = decode(find_rules(origin.file)[0].read_bytes(), origin.file).split("\n")
    except (OSError, ConvertError):
        return found
    above = takewhile(lambda line: line.lstrip().startswith("##"), reversed(lines[: origin.line - 1]))
    doc = " ".join(line.strip("# \t\r") for line in reversed(list(above)))
    return found | {"doc": doc, "source": _up_to_examples(_tokens(lines[origin.line - 1 :]))}


def where_written(origin: Origin) -> Origin:
    return Origin(origin.rule, origin.file, origin.line)


def _tokens(lines: list[str]) -> Iterator[tuple[Any, str]]:
    """Without the indentation of the first line."""
    indent = "".join(takewhile(str.isspace, "".join(lines[:1])))
    return RulesLexer().get_tokens("\n".join(line.removeprefix(indent) for line in lines))


def _up_to_examples(tokens: Iterable[tuple[Any, str]]) -> list[tuple[str, str]]:
    pieces: list[tuple[str, str]] = []
    depth = 0
    for kind, text in tokens:
        if kind is Keyword and text == "example" and depth:
            if pieces[-1][1].isspace():
                pieces.pop()
            return [*pieces, (STANDARD_TYPES[Whitespace], "\n"), (STANDARD_TYPES[Punctuation], "}")]
        pieces.append((STANDARD_TYPES[kind], text))
        if kind is Punctuation and text == "{":
            depth += 1
        elif kind is Punctuation and text == "}":
            depth -= 1
            if not depth:
                break
    return pieces

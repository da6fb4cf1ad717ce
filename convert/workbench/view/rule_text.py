"""The text of a rule, as its author wrote it."""

import re
from itertools import takewhile
from textwrap import dedent
from typing import Any

from convert.bundled import find_rules
from convert.formats.decoding import decode
from convert.model.errors import ConvertError
from convert.model.nodes import Origin

_TOKEN = re.compile(
    r'"(?:\\.|[^"\\\n])*"|/(?:\\.|[^/\\\n])+/|(?<![<>])#.*|[{}]|(?<=\s)example(?=\s+(?:[("]|when\b))'
)


def describe_rule(origin: Origin) -> dict[str, Any]:
    """A rule with its `##` lines and without its examples. One whose file has gone has no text."""
    found = {"name": origin.rule, "file": origin.file, "line": origin.line, "doc": "", "source": ""}
    try:
        lines = decode(find_rules(origin.file)[0].read_bytes(), origin.file).split("\n")
    except (OSError, ConvertError):
        return found
    above = takewhile(lambda line: line.lstrip().startswith("##"), reversed(lines[: origin.line - 1]))
    doc = " ".join(line.strip("# \t\r") for line in reversed(list(above)))
    return found | {"doc": doc, "source": dedent(_up_to_examples("\n".join(lines[origin.line - 1 :])))}


def _up_to_examples(text: str) -> str:
    depth = 0
    for token in _TOKEN.finditer(text):
        if token[0] == "example" and depth:
            indent = text[: len(text) - len(text.lstrip(" \t"))]
            return f"{text[: token.start()].rstrip()}\n{indent}}}"
        depth += {"{": 1, "}": -1}.get(token[0], 0)
        if token[0] == "}" and not depth:
            return text[: token.end()]
    return text

"""The `#` lines of dependency formats: sentence ids, the text, and the header that says what made a file."""

import re
from collections.abc import Iterable

from convert.formats.base import WriteOptions
from convert.model.graph import Graph
from convert.model.nodes import Word

SENT_ID = re.compile(r"^#[ \t]*sent_id(?:[ \t]*=|[ \t]|$)(.*)", re.MULTILINE)
_TEXT = re.compile(r"#?\s*text\s*=")
_HEADER = re.compile(r"# convert\.(\w+) = (.*)")


def one_line(text: str) -> str:
    return text.replace("\n", " ").replace("\r", " ")


def write_header(fields: dict[str, str]) -> str:
    """Comment lines that run on into the first sentence's."""
    return "".join(f"# convert.{key} = {one_line(value)}\n" for key, value in fields.items() if value)


def with_header(header: str, text: str) -> str:
    """A header and the first sentence. CoNLL-U Plus must start with the line that names its columns."""
    if not text.startswith("# global.columns"):
        return header + text
    first, _, rest = text.partition("\n")
    return f"{first}\n{header}{rest}"


def no_header(fields: dict[str, str]) -> str:
    return ""


def read_header(comments: Iterable[str]) -> dict[str, str]:
    """The header's fields, given the comments of a file's first sentence."""
    return {found[1]: found[2].strip() for found in map(_HEADER.match, comments) if found}


def find_id(comments: Iterable[str]) -> str:
    return next((found[1].strip() for found in map(SENT_ID.match, comments) if found), "")


def comment_lines(graph: Graph, *, id_first: bool = True) -> list[str]:
    """The sentence's comments, with a `sent_id` and without an earlier header."""
    lines = [
        one_line(line if line.startswith("#") else f"# {line}")
        for line in graph.comments
        if not _HEADER.match(line)
    ]
    for number, line in enumerate(lines):
        if SENT_ID.match(line):
            return [lines.pop(number), *lines] if id_first else lines
    return [f"# sent_id = {one_line(graph.id)}", *lines]


def opening_lines(graph: Graph, options: WriteOptions) -> list[str]:
    """What stands above a sentence's relations, in formats where its text is optional."""
    lines = comment_lines(graph)
    if options.text and not graph.partial:
        lines += missing_text(graph, [word for word in graph.words if word.position and not word.copy])
    return lines


def missing_text(graph: Graph, words: list[Word]) -> list[str]:
    """A `# text` line that spells out these words of the graph, unless it has one."""
    if not words or any(map(_TEXT.match, graph.comments)):
        return []
    tokens = {word.position: (word.form, word.misc or "") for word in words}
    for multiword in graph.multiwords:
        for position in range(multiword.first + 1, multiword.last + 1):
            tokens.pop(position, None)
        tokens[multiword.first] = (multiword.form, multiword.misc or "")
    spelt = [form if "SpaceAfter=No" in misc else form + " " for form, misc in tokens.values()]
    return [f"# text = {one_line(''.join(spelt).strip())}"]

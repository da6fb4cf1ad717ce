"""RASP and C&C do not escape punctuation: `(conj ; is)`, `(ta ( a b)`, `(dobj of )_7)`."""

import re

_MARKS = r"[()\\|;]"
_POSITION = r"(?:_[0-9]+|:[0-9]+(?:_\S+)?)"
_LONE_MARK = rf"{_MARKS}{_POSITION}?"
_INNER_SEMICOLON = r"[^\s()\\|;]+;[^\s()\\|]*"
_NUMBERED_WORD = r"[^\s\\|]+_[0-9]+"
_BARE = re.compile(f"{_LONE_MARK}|{_INNER_SEMICOLON}|{_NUMBERED_WORD}")
_ESCAPED = re.compile(r"(?:[^\s()\\|;]|\\.|\|[^|\s]*\|)++")
_ONE_RELATION = re.compile(
    r"(?P<start>[ \t]*(?:[0-9.]+[ \t]+)?\(\|?[a-z]\w*\|?) (?P<values>.+?)\)(?P<end>[ \t]*)"
)
_HAS_MARK = re.compile(_MARKS)


def escape_bare_marks(line: str) -> str:
    """Escape the punctuation of a line that is one relation only if that punctuation is words."""
    relation = _ONE_RELATION.fullmatch(line)
    if not relation or not _HAS_MARK.search(relation["values"]):
        return line
    values = re.findall(r"[^ \t]+", relation["values"])
    if _closes_before_comment(values) or _opens_second_relation(values):
        return line
    for number, value in enumerate(values):
        if _ESCAPED.fullmatch(value):
            continue
        if not _BARE.fullmatch(value):
            return line
        values[number] = _HAS_MARK.sub(r"\\\g<0>", value)
    return f"{relation['start']} {' '.join(values)}){relation['end']}"


def _closes_before_comment(values: list[str]) -> bool:
    """As in `(dobj of it ) ; see (3 )`."""
    return any(values[number : number + 2] == [")", ";"] for number in range(2, len(values)))


def _opens_second_relation(values: list[str]) -> bool:
    """As in `(dobj of it ) ( det it the)`."""
    return any(values[number : number + 2] == [")", "("] for number in range(len(values) - 3))

"""What quoted text stands for."""

import re

_ESCAPE = re.compile(r"\\(.)|\{\{|\}\}")
_VALUE_WITH_REGEX = re.compile(r"\{[^{}]*\b(?:find|replace)\([^{}]*, */[^{}]*\}")
_REGEX_ARGUMENT = re.compile(r", */(?:\\.|[^/\\])+/")
_REGEX_ESCAPE = re.compile(r'(?<!\\)((?:\\\\)*)\\(?![\\"])')


def unquote(text: str) -> str:
    return re.sub(r"\\(.)", r"\1", text[1:-1]) if text.startswith('"') else str(text)


def as_template(written: str) -> str:
    """A regular expression between slashes, in a value between braces, keeps its backslashes."""
    return unquote(_VALUE_WITH_REGEX.sub(_protect_regexes, written))


def _protect_regexes(value: re.Match[str]) -> str:
    return _REGEX_ARGUMENT.sub(_double_backslashes, value[0])


def _double_backslashes(regex: re.Match[str]) -> str:
    """Those before a quote or each other belong to the quoted text, and stay single."""
    return _REGEX_ESCAPE.sub(r"\1\\\\", regex[0])


def as_regex(written: str) -> str:
    """Backslashes stay, but before quotes, braces and each other, and unless the result cannot be read."""
    source = _with_backslashes(written, before=r'[^\\"{}]')
    try:
        re.compile(source)
    except (re.error, OverflowError):
        return _with_backslashes(written, before="")
    return source


def as_replacement(written: str) -> str:
    """A backslash stays where it refers to a group."""
    return _with_backslashes(written, before="[1-9]|g")


def _with_backslashes(written: str, before: str) -> str:
    """`before` matches the characters that keep their backslash. A doubled brace is a single one."""

    def unescape(found: re.Match[str]) -> str:
        if found[1] is None:
            return found[0][0]
        return found[0] if re.fullmatch(before, found[1]) else found[1]

    return _ESCAPE.sub(unescape, written[1:-1]) if written.startswith('"') else written

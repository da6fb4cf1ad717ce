"""Saying what is wrong with a tree whose brackets pair."""

import re
from itertools import pairwise

from convert.formats.base import Record
from convert.formats.trees.locating import TOO_DEEP, TOO_MANY_WORDS, place_at
from convert.model.errors import DataError
from convert.model.labels import split_label
from convert.model.limits import MAX_DEPTH, MAX_WORDS
from convert.model.tree import WRAPPERS

_TOKEN = re.compile(r"[()]|[^\s()]+", re.ASCII)
_BRACKETS = ("(", ")")
_ESCAPES = "write brackets in a word as -LRB- and -RRB-"
_LEAF = "a leaf is (TAG word)"


def check_tree(record: Record) -> None:
    """Raise the first fault of a tree. A failed parse passes."""
    tokens = list(_TOKEN.finditer(record.text))
    texts = [*(token[0] for token in tokens), ")", ")"]
    if _is_failed_parse(texts):
        return
    depth = words = 0
    for number, token in enumerate(tokens):
        before, text, after = texts[number - 1], token[0], texts[number + 1]
        if text == "(":
            depth += 1
        elif text == ")":
            depth -= 1
        elif before != "(":
            words += 1
        fault = _misplaced(before, text, after)
        if depth > MAX_DEPTH:
            fault = TOO_DEEP, ""
        elif words > MAX_WORDS:
            fault = TOO_MANY_WORDS, ""
        if fault:
            cause, hint = fault
            raise DataError(cause, place_at(record, token.start(), len(text)), hint)


def _is_failed_parse(texts: list[str]) -> bool:
    """It has nothing but wrappers."""
    has_word = any(before not in _BRACKETS and text not in _BRACKETS for before, text in pairwise(texts))
    return not has_word and all(text in _BRACKETS or split_label(text).text in WRAPPERS for text in texts)


def _misplaced(before: str, text: str, after: str) -> tuple[str, str] | None:
    """Cause and hint, if a token cannot stand between these two."""
    if text == "(" and after == ")":
        return "empty brackets inside a tree", _ESCAPES
    if text in _BRACKETS:
        return None
    if before == "(" and after == ")":
        return f"'{text}' stands alone in its brackets", _LEAF
    if before == "(":
        return None
    if before == ")":
        return f"the word '{text}' has no tag", _LEAF
    if after == "(":
        return f"a '(' follows the word '{text}'", f"give the word a tag, or {_ESCAPES}"
    if after != ")":
        hint = "give each a tag, or join them with a no-break space"
        return f"two words, '{text}' and '{after}', under one tag", hint
    return None

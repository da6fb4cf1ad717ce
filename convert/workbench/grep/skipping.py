"""Telling from the text of a sentence that a pattern cannot match, so that no tree need be built."""

import re
from collections.abc import Sequence
from typing import TypeAlias

from convert.formats.base import Record
from convert.language import syntax
from convert.language.syntax import Test
from convert.model.nodes import ROOT
from convert.workbench.grep.tregex.trees import BASIC_CATEGORY

Spellings: TypeAlias = frozenset[str]
"""Pieces of text, with their case folded. A sentence needs one of them."""

_VERBATIM_FORMATS = frozenset({"brackets", "export", "conllu", "conllx"})
"""Their words and labels stand in the file as rules see them."""
_VERBATIM_FEATURES = frozenset({"word", "lower", "cat", "label", "tag", "upos", BASIC_CATEGORY})
_NEVER_ESCAPED = re.compile(r"[\w'-]+")
_PLAIN_REGEX = re.compile(r"(?:\(\?a\))?(?:\(\?i\))?\^?(?:([\w'-]+)|\((?:\?:)?([\w'|-]+)\))\$?", re.ASCII)
"""One word or a choice of words, with or without anchors."""


def needed_spellings(test: Test) -> list[Spellings]:
    match test:
        case syntax.Literal(text):
            return _one_of([text])
        case syntax.Regex(source):
            return _one_of(_words_of_regex(source))
        case syntax.Feature(name, comparison) if name.text in _VERBATIM_FEATURES:
            return _of_any([_of_option(option) for option in comparison.options])
        case syntax.Step(_, target):
            return needed_spellings(target)
        case syntax.And(tests):
            needs = [spellings for part in tests for spellings in needed_spellings(part)]
            return sorted(needs, key=_shortest, reverse=True)
        case syntax.Or(tests):
            return _of_any([needed_spellings(part) for part in tests])
    return []


def _of_option(option: syntax.Template | syntax.Attribute | syntax.Regex) -> list[Spellings]:
    if isinstance(option, syntax.Regex):
        return needed_spellings(option)
    if isinstance(option, syntax.Template) and option.constant:
        return _one_of([option.constant])
    return []


def _words_of_regex(source: str) -> list[str]:
    plain = _PLAIN_REGEX.fullmatch(source)
    if not plain:
        return []
    return (plain[1] or plain[2]).split("|")


def _one_of(texts: list[str]) -> list[Spellings]:
    if not texts or not all(map(_NEVER_ESCAPED.fullmatch, texts)):
        return []
    folded = frozenset(map(_fold, texts))
    if any(text in _fold(ROOT) for text in folded):  # every sentence has that node, written or not
        return []
    return [folded]


def _of_any(branches: list[list[Spellings]]) -> list[Spellings]:
    """A choice needs what one of its branches needs."""
    if not branches or not all(branches):
        return []
    return [frozenset().union(*(max(branch, key=_shortest) for branch in branches))]


def _shortest(spellings: Spellings) -> int:
    """The longest spellings are likely to be the rarest."""
    return min(map(len, spellings))


def _fold(text: str) -> str:
    """Regular expressions that ignore case take the Turkish letters for a plain i."""
    if text.isascii():
        return text.lower()
    return text.casefold().replace("i\u0307", "i").replace("\u0131", "i")


def cannot_match(record: Record, needs: Sequence[Spellings]) -> bool:
    if not needs or record.error or record.format not in _VERBATIM_FORMATS:
        return False
    text = _fold(record.text)
    for spellings in needs:
        for spelling in spellings:
            if spelling in text:
                break
        else:
            return True
    return False

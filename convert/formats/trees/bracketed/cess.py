"""The brackets of CESS and AnCora, whose leaves have a lemma: `(ncms000 gato gato)`."""

import re
from functools import partial

from convert.formats.base import Reader, Record
from convert.formats.lines import blanked
from convert.formats.trees.bracketed import brackets
from convert.formats.trees.bracketed.psd import with_empty_tags
from convert.model.scheme import Scheme
from convert.model.tree import Tree

_LEAF = re.compile(r"(?P<word>\(\s*[^\s()]+\s+[^\s()]+)(?:\s+(?P<lemma>[^\s()]+))?(?=\s*\))", re.ASCII)
_START = 1000
_THREE_FIELDS = re.compile(r"\([^\s()]++ [^\s()]++ [^\s()]")
_FEWEST_LEAVES = 2


def detect(start: str) -> bool:
    """One leaf with two words is a fault in ordinary brackets, so nearly all must have them."""
    if not _THREE_FIELDS.search(start, 0, _START):
        return False
    words = [leaf for leaf in _LEAF.finditer(start, 0, _START) if "*" not in leaf["word"]]
    with_lemma = [leaf for leaf in words if leaf["lemma"]]
    is_the_rule = len(with_lemma) >= max(_FEWEST_LEAVES, 0.9 * len(words))
    return is_the_rule and brackets.starts_with_phrases(start)


def _without_lemma(leaf: re.Match[str]) -> str:
    return leaf["word"] + blanked(leaf[0].removeprefix(leaf["word"]))


def parse(record: Record, scheme: Scheme | None = None) -> Tree:
    """The tree in a record, whose brackets pair."""
    plain = record._replace(text=_LEAF.sub(_without_lemma, record.text))
    tree = brackets.parse_rewritten(plain, with_empty_tags(plain.text, zero_is_empty=False))
    for word, leaf in zip(tree.terminals, _LEAF.finditer(record.text), strict=True):
        word.lemma = leaf["lemma"]
    return tree


READER = Reader(detect, partial(brackets.split_as, "cess"), parse, lineless=True)

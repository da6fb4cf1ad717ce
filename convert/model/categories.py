r"""The categories of categorial grammars, such as `(S[dcl]\NP)/NP`, and their parts."""

import re
from functools import lru_cache
from typing import NamedTuple

CONJUNCT_MARK = "[conj]"
"""Ends the label of a conjunct together with its conjunction. It is no part of the category."""
MAX_LENGTH = 600

PARTS = ("result", "slash", "argument", "atom", "feature", "arity", "bare")
"""What rules can ask of a category."""

_ATOM = re.compile(r"([^\s()\[\]/\\_]+)(?:\[([^\s()\[\]/\\]+)\])?")
_HEAD_INDEX = re.compile(r"_([0-9]+)(?::[BU])?")
_SLASHES = ("/", "\\")


class Category(NamedTuple):
    """An atom, or a function from its argument to its result."""

    atom: str
    feature: str | None
    """Those of the innermost result, if this is a function."""
    result: "Category | None" = None
    slash: str | None = None
    argument: "Category | None" = None
    head_index: str | None = None
    """Parts with the same index have the same head."""

    @property
    def arity(self) -> int:
        return self.result.arity + 1 if self.result else 0

    @property
    def bare(self) -> str:
        """The spelling without features."""
        return re.sub(r"\[.*?\]", "", str(self))

    def __str__(self) -> str:
        if self.result and self.argument:
            return f"{_as_part(self.result)}{self.slash}{_as_part(self.argument)}"
        return f"{self.atom}[{self.feature}]" if self.feature else self.atom


def _as_part(category: Category) -> str:
    return f"({category})" if category.slash else str(category)


@lru_cache(maxsize=8192)
def parse_category(label: str) -> Category | None:
    """None if the label is no category. Slashes without brackets group to the left."""
    label = label.removesuffix(CONJUNCT_MARK)
    if len(label) > MAX_LENGTH:
        return None
    try:
        category, end = _function(label, 0)
    except (ValueError, RecursionError):
        return None
    return category if end == len(label) else None


def _function(label: str, at: int) -> tuple[Category, int]:
    category, at = _operand(label, at)
    while label.startswith(_SLASHES, at):
        slash = label[at]
        argument, at = _operand(label, at + 1)
        category = Category(category.atom, category.feature, category, slash, argument)
    return category, at


def _operand(label: str, at: int) -> tuple[Category, int]:
    if label.startswith("(", at):
        category, at = _function(label, at + 1)
        if not label.startswith(")", at):
            raise ValueError("a bracket is not closed")
        at += 1
    elif atom := _ATOM.match(label, at):
        category, at = Category(atom[1], atom[2]), atom.end()
    else:
        raise ValueError("an atom is missing")
    if index := _HEAD_INDEX.match(label, at):
        return category._replace(head_index=index[1]), index.end()
    return category, at


@lru_cache(maxsize=8192)
def category_part(label: str | None, part: str) -> str | None:
    """One of the `PARTS` as text, if the label is a category that has it."""
    category = parse_category(label or "")
    value = category and getattr(category, part)
    return None if value is None else str(value)

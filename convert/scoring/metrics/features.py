"""Features beside relations: what a sentence says of one word alone, such as its number or tense."""

from collections.abc import Iterator

from convert.model.nodes import Relation, Word
from convert.model.scheme import DEPENDENT

_BOOKKEEPING = ("node", "token", "within")
"""The PARC reader's notes of a predicate's index and of its place in the sentence."""


def is_feature(relation: Relation) -> bool:
    return DEPENDENT not in relation.slots


def features_of(word: Word) -> Iterator[tuple[str, str]]:
    """The names and values in a word's morphology, and those that a reader or a rule has noted."""
    for feature in (word.morph or "").split("|"):
        name, equals, value = feature.partition("=")
        if equals:
            yield name, value
    for name, values in (word.notes or {}).items():
        if name not in _BOOKKEEPING:
            for value in values.split("|"):
                yield name, value

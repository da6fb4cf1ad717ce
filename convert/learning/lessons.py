"""What is learnt from: a sentence of the input, with the gold answer for each of its words."""

from typing import NamedTuple, TypeAlias

from convert.model.graph import Graph, Sentence
from convert.model.nodes import Relation, Word

_WORTH_OF_PUNCTUATION = 0.3
_WORTH_WITHOUT_SUBTYPE = 0.7
"""What a label is worth if it is right up to its colon."""
WORTH_OF_UPOS = 0.7


class Answer(NamedTuple):
    head: int | None
    """A position, which is 0 for the root. It is None if the input's sentence lacks that word."""
    label: str
    upos: str | None
    is_punctuation: bool

    @property
    def weight(self) -> float:
        """Scores mostly leave punctuation out, so fewer rules are spent on it."""
        if self.is_punctuation:
            return _WORTH_OF_PUNCTUATION
        return 1.0

    def has_head(self, head: object) -> bool:
        return isinstance(head, Word) and head.position == self.head

    def worth_of(self, relation: Relation | None) -> float:
        """From 0 to 1."""
        if relation and self.has_head(relation.head):
            return label_worth(relation.label, self.label)
        return 0.0


Answers: TypeAlias = dict[int, Answer]
"""By the position that a word has when the base has rewritten the sentence."""


class Lesson(NamedTuple):
    sentence: Sentence
    answers: Answers


class Attempt(NamedTuple):
    """What a rule set made of a lesson."""

    sentence: Sentence
    """A tree is rewritten, and has its heads."""
    graph: Graph
    answers: Answers


def stem(label: str) -> str:
    """A label without its subtype."""
    return label.partition(":")[0] or label


def label_worth(label: str | None, gold: str) -> float:
    if label == gold:
        return 1.0
    if label and stem(label) == stem(gold):
        return _WORTH_WITHOUT_SUBTYPE
    return 0.0

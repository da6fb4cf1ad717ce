"""Sentences that belong together, and the count of what has no partner."""

from collections.abc import Sequence
from dataclasses import astuple, dataclass, fields
from functools import cached_property

from convert.model.graph import Sentence
from convert.model.nodes import Word
from convert.scoring.alignment.checking import by_position
from convert.scoring.alignment.tokens import overt_words
from convert.scoring.alignment.words import Layout, lay_out, pair_words


class Pair:
    """One sentence of each side; several where their breaks differ; none where a side lacks it."""

    def __init__(
        self, number: int, gold: Sequence[Sentence], test: Sequence[Sentence], by_text: bool = False
    ) -> None:
        self.number = number
        """That of the first gold sentence, from 1."""
        self.gold = gold
        self.test = test
        self.in_step = len(gold) == len(test) == 1 and (not by_text or _forms(*gold) == _forms(*test))
        """Whether it is two sentences, in which words that have the same position are the same word."""

    @cached_property
    def layouts(self) -> tuple[Layout, Layout]:
        return lay_out(self.gold, self.test)

    @cached_property
    def words(self) -> list[tuple[Word, Word]]:
        """Each gold word that has a partner, with that partner, in order."""
        if self.in_step:
            wanted, given = by_position(*self.gold), by_position(*self.test)
            return [(word, given[position]) for position, word in wanted.items() if position in given]
        if not (self.gold and self.test):
            return []
        gold, test = self.layouts
        return list(pair_words(gold.words, test.words))

    @property
    def id(self) -> str:
        return next((sentence.id for sentence in (*self.gold, *self.test) if sentence.id), "")

    @property
    def failed(self) -> bool:
        """Whether the test side has nothing, where gold has something."""
        return not _has_words(self.test) and _has_words(self.gold)


def _forms(sentence: Sentence) -> tuple[list[str], list[tuple[int, int, str]]]:
    multiwords = [(token.first, token.last, token.form) for token in getattr(sentence, "multiwords", ())]
    return [word.form for word in sentence.words if not word.copy], multiwords


def _has_words(sentences: Sequence[Sentence]) -> bool:
    return any(sentence.words for sentence in sentences)


@dataclass
class Unpaired:
    """How much of each side has no partner."""

    gold_sentences: int = 0
    test_sentences: int = 0
    gold_words: int = 0
    test_words: int = 0
    """Both include the words of those sentences."""
    characters: int = 0
    """Those that only one side has, in sentences that were paired."""
    regrouped_sentences: int = 0
    """The gold sentences that the test side joins or splits."""

    def add(self, pair: Pair) -> None:
        if pair.in_step:
            return
        self.gold_words += _word_count(pair.gold) - len(pair.words)
        self.test_words += _word_count(pair.test) - len(pair.words)
        if not (pair.gold and pair.test):
            self.gold_sentences += _has_words(pair.gold)
            self.test_sentences += _has_words(pair.test)
            return
        self.characters += sum(layout.own_characters for layout in pair.layouts)
        if len(pair.gold) > 1 or len(pair.test) > 1:
            self.regrouped_sentences += len(pair.gold)

    def merge(self, other: "Unpaired") -> None:
        for field, more in zip(fields(self), astuple(other), strict=True):
            setattr(self, field.name, getattr(self, field.name) + more)

    def __str__(self) -> str:
        counts = (
            (self.gold_sentences, "gold sentence"),
            (self.test_sentences, "test sentence"),
            (self.gold_words, "gold word"),
            (self.test_words, "test word"),
            (self.characters, "character"),
        )
        text = "unpaired: " + (", ".join(counted(*count) for count in counts if count[0]) or "nothing")
        if self.regrouped_sentences:
            text += f"; joined or split: {counted(self.regrouped_sentences, 'gold sentence')}"
        return text


def _word_count(sentences: Sequence[Sentence]) -> int:
    return sum(len(overt_words(sentence)) for sentence in sentences)


def counted(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count:,} {noun}s"

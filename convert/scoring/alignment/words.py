"""Pairing the words of sentences that hold the same text, as the CoNLL 2018 shared task did."""

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple, TypeAlias

from convert.model.graph import Graph, Sentence
from convert.model.nodes import Word
from convert.scoring.alignment.characters import shared_runs
from convert.scoring.alignment.tokens import Token, plain_tokens, run_together, surface_tokens

Span: TypeAlias = tuple[int, int]
"""Offsets among the characters that both sides have. What only one side has takes up no room."""
Spelling: TypeAlias = Callable[[Sentence], list[Token]]


class Placed(NamedTuple):
    """A word, with the span of its token."""

    start: int
    end: int
    word: Word
    in_multiword: bool


class Layout(NamedTuple):
    """Where one side's sentences, tokens and words lie in the shared text."""

    sentences: list[Span]
    tokens: list[Span]
    words: list[Placed]
    own_characters: int
    """The number that the other side lacks."""


def lay_out(gold: Sequence[Sentence], test: Sequence[Sentence]) -> tuple[Layout, Layout]:
    for spell in (surface_tokens, plain_tokens):
        wanted, given = _tokens(gold, spell), _tokens(test, spell)
        text = run_together(wanted)
        if text == run_together(given):
            every = [True] * len(text)
            return _layout(gold, spell, every), _layout(test, spell, every)
    if not test or not gold or (_has_multiwords(gold) and _has_multiwords(test)):
        spell = surface_tokens
        wanted, given = _tokens(gold, spell), _tokens(test, spell)
    gold_shared, test_shared = ([False] * len(run_together(side)) for side in (wanted, given))
    for run in shared_runs([token.text for token in wanted], [token.text for token in given]):
        gold_shared[run.gold : run.gold + run.size] = [True] * run.size
        test_shared[run.test : run.test + run.size] = [True] * run.size
    return _layout(gold, spell, gold_shared), _layout(test, spell, test_shared)


def _tokens(sentences: Sequence[Sentence], spell: Spelling) -> list[Token]:
    return [token for sentence in sentences for token in spell(sentence)]


def _has_multiwords(sentences: Sequence[Sentence]) -> bool:
    return any(isinstance(sentence, Graph) and sentence.multiwords for sentence in sentences)


def _layout(sentences: Sequence[Sentence], spell: Spelling, shared: list[bool]) -> Layout:
    """`shared` tells of each character whether the other side has it."""
    offsets = list(accumulate(shared, initial=0))
    layout = Layout([], [], [], len(shared) - offsets[-1])
    at = 0
    for sentence in sentences:
        first = at
        for text, words in spell(sentence):
            start, end = offsets[at], offsets[at + len(text)]
            at += len(text)
            layout.tokens.append((start, end))
            for word in words:
                layout.words.append(Placed(start, end, word, len(words) > 1))
        if sentence.words:
            layout.sentences.append((offsets[first], offsets[at]))
    return layout


def pair_words(gold: Sequence[Placed], test: Sequence[Placed]) -> Iterator[tuple[Word, Word]]:
    """Words are paired if they have the same span, or around multiword tokens, the same form."""
    wanted, given = _Queue(gold), _Queue(test)
    while wanted and given:
        one, other = wanted.first, given.first
        if one.in_multiword or other.in_multiword:
            yield from _same_forms(*_take_multiword_stretch(wanted, given))
        elif one.start == other.start and one.end == other.end:
            yield wanted.take().word, given.take().word
        elif other.start < one.start or other.end == one.start:  # the latter has none of the shared text
            given.take()
        else:
            wanted.take()


class _Queue:
    """The words of one side that are still to be paired."""

    def __init__(self, words: Sequence[Placed]) -> None:
        self._reversed = list(reversed(words))

    def __bool__(self) -> bool:
        return bool(self._reversed)

    @property
    def first(self) -> Placed:
        return self._reversed[-1]

    def take(self) -> Placed:
        return self._reversed.pop()

    def goes_on_before(self, end: int) -> bool:
        """Whether the first word lies before this offset, or is in a multiword token that does in part."""
        if not self:
            return False
        return self.first.end <= end or (self.first.in_multiword and self.first.start < end)


def _take_multiword_stretch(gold: _Queue, test: _Queue) -> tuple[list[Word], list[Word]]:
    """The words of a multiword token, of all that overlap with it, and of the plain tokens inside them."""
    leading, other = (gold, test) if gold.first.in_multiword else (test, gold)
    end = leading.first.end
    if not other.first.in_multiword and other.first.start < leading.first.start:
        other.take()
    taken: dict[_Queue, list[Word]] = {gold: [], test: []}
    while gold.goes_on_before(end) or test.goes_on_before(end):
        earliest = min(filter(None, (gold, test)), key=lambda queue: queue.first.start)
        placed = earliest.take()
        taken[earliest].append(placed.word)
        if placed.in_multiword:
            end = max(end, placed.end)
    return taken[gold], taken[test]


def _same_forms(gold: list[Word], test: list[Word]) -> Iterator[tuple[Word, Word]]:
    """A longest common subsequence, whatever the letter case. In a tie, the gold word is passed over."""
    from rapidfuzz.distance import LCSseq

    wanted, given = ([word.form.lower() for word in side] for side in (gold, test))

    def longest(one: int, other: int) -> int:
        return LCSseq.similarity(wanted[one:], given[other:])

    one = other = 0
    while one < len(gold) and other < len(test):
        if wanted[one] == given[other]:
            yield gold[one], test[other]
            one, other = one + 1, other + 1
        elif longest(one + 1, other) == longest(one, other):
            one += 1
        else:
            other += 1

"""Making sure that two sentences which were paired by order or by id are the same sentence."""

from collections import deque
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from convert.formats.base import Note
from convert.model.errors import DataError, Place
from convert.model.graph import Sentence
from convert.model.nodes import Word
from convert.scoring.alignment.tokens import is_partial
from convert.scoring.parameters import tokens

_SHOWN_WORDS = 10

# Without positions, all that can be compared is the share of the smaller vocabulary that the other has.
_DOUBTFUL = 0.5
_UNRELATED = 0.2
_SAME = 0.8
_FEW_WORDS = 3
_MANY_WORDS = 6
_DOUBTS_IN_A_ROW = 5
_DOUBTS_KEPT = 200


class Misaligned(DataError):
    """The sides do not hold the same sentences."""


class Doubt(NamedTuple):
    """Two sentences that share few words."""

    number: int
    gold: frozenset[str]
    test: frozenset[str]
    error: Misaligned

    @property
    def is_beyond_doubt(self) -> bool:
        is_long = min(len(self.gold), len(self.test)) >= _MANY_WORDS
        return is_long and _overlap(self.gold, self.test) < _UNRELATED

    def has_sentence_of(self, other: "Doubt") -> bool:
        return max(_overlap(self.gold, other.test), _overlap(other.gold, self.test)) >= _SAME


class WordCheck(NamedTuple):
    """Looks at one pair of sentences at a time."""

    role: str = "test"
    positions: bool = True
    """Whether the metric compares them."""
    same_word: Mapping[str, str] = {}

    def check(self, number: int, gold: Sentence, test: Sentence) -> Doubt | None:
        """Raises `Misaligned` if the words are known to differ."""
        if not (gold.words and test.words):
            return None
        whole = not (is_partial(gold) or is_partial(test))
        if not (whole or self.positions):
            return self._doubt(number, gold, test)
        if whole and [word.form for word in gold.words] == [word.form for word in test.words]:
            return None
        wanted, given = by_position(gold), by_position(test)
        if not (wanted and given):
            return self._doubt(number, gold, test)
        for position in sorted(wanted.keys() | given.keys()):
            one, other = wanted.get(position), given.get(position)
            may_be_unlisted = (not one and is_partial(gold)) or (not other and is_partial(test))
            if not (may_be_unlisted or self._are_one_word(one, other)):
                cause = f"word {position} is {_shown(one)} in gold and {_shown(other)} in {self.role}"
                raise self.error(number, cause, [gold], [test])
        if wanted.keys().isdisjoint(given):
            return self._doubt(number, gold, test)
        return None

    def error(
        self, number: int, cause: str, gold: Sequence[Sentence], test: Sequence[Sentence]
    ) -> Misaligned:
        return Misaligned(
            f"the files are not aligned at sentence {number}: {cause}\n"
            f"  gold: {_excerpt(gold)}\n"
            f"  {self.role}: {_excerpt(test)}"
        )

    def _are_one_word(self, one: Word | None, other: Word | None) -> bool:
        if not (one and other):
            return False
        return one.form == other.form or self._spelling(one) == self._spelling(other)

    def _spelling(self, word: Word) -> str:
        return tokens().unescape(self.same_word.get(word.form, word.form))

    def _doubt(self, number: int, gold: Sentence, test: Sentence) -> Doubt | None:
        wanted, given = _vocabulary(gold), _vocabulary(test)
        if not share_few_words(wanted, given):
            return None
        return Doubt(
            number, wanted, given, self.error(number, "the two sides share few words", [gold], [test])
        )


class Doubts:
    """A bad parse still has its sentence's words. So refuse only on good evidence of another sentence."""

    def __init__(self, role: str = "test") -> None:
        self._role = role
        self._doubts: deque[Doubt] = deque(maxlen=_DOUBTS_KEPT)

    def add(self, doubt: Doubt) -> None:
        moved = [earlier for earlier in self._doubts if earlier.has_sentence_of(doubt)]
        run = [doubt]
        for earlier in reversed(self._doubts):
            if earlier.number == run[0].number - 1:
                run.insert(0, earlier)
        self._doubts.append(doubt)
        if moved or len(run) >= _DOUBTS_IN_A_ROW or doubt.is_beyond_doubt:
            raise min([*moved, run[0]], key=lambda found: found.number).error

    def uneven(
        self, number: int, gold: Sequence[Sentence], test: Sequence[Sentence], sizes: tuple[int, int]
    ) -> Misaligned:
        """The error for sides of different lengths, of which one lacks sentence `number`."""
        counts = f"gold has {sizes[0]} sentences and {self._role} has {sizes[1]}"
        if self._doubts:
            return Misaligned(f"{counts}; {self._doubts[0].error.cause}")
        return WordCheck(self._role).error(number, counts, gold, test)

    def finish(self, note: Note) -> None:
        if self._doubts:
            numbers = _abridged([str(doubt.number) for doubt in self._doubts], ", ")
            note(f"gold and {self._role} share few words in sentence {numbers}; are they aligned?")


def by_position(sentence: Sentence) -> dict[int, Word]:
    return {word.position: word for word in sentence.words if word.position and not word.copy}


def _vocabulary(sentence: Sentence) -> frozenset[str]:
    words = sentence.words
    spellings = [word.form for word in words] + [word.lemma for word in words if word.lemma]
    return frozenset(map(str.casefold, spellings))


def share_few_words(gold: frozenset[str], test: frozenset[str]) -> bool:
    """Whether there is reason to doubt that they are one sentence's. Their case is folded."""
    return min(len(gold), len(test)) >= _FEW_WORDS and _overlap(gold, test) <= _DOUBTFUL


def _overlap(one: frozenset[str], other: frozenset[str]) -> float:
    return len(one & other) / (min(len(one), len(other)) or 1)


def _shown(word: Word | None) -> str:
    return repr(word.form) if word else "missing"


def _abridged(parts: list[str], separator: str) -> str:
    if len(parts) > _SHOWN_WORDS:
        parts = [*parts[:_SHOWN_WORDS], "..."]
    return separator.join(parts)


def _excerpt(sentences: Sequence[Sentence]) -> str:
    if not sentences:
        return "the end of the input"
    sentence = sentences[0]
    text = _abridged([word.form for word in sentence.words], " ") or "an empty sentence"
    return f"{Place(sentence.file, sentence.line)}: {text}" if sentence.file else text

"""Making sure that two sides hold the same sentences."""

from collections import deque
from collections.abc import Mapping
from typing import NamedTuple

from convert.formats.base import Note
from convert.model.errors import DataError, Place
from convert.model.graph import Graph, Sentence
from convert.model.nodes import Word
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


class _Doubt(NamedTuple):
    number: int
    gold: frozenset[str]
    test: frozenset[str]
    error: DataError


class Alignment:
    """Checks one test side against the gold side, sentence by sentence."""

    def __init__(self, role: str, positions: bool, same_word: Mapping[str, str]) -> None:
        self._role = role
        self._positions = positions
        self._same_word = same_word
        self._doubts: deque[_Doubt] = deque(maxlen=_DOUBTS_KEPT)

    def check(self, number: int, gold: Sentence, test: Sentence) -> None:
        if not (gold.words and test.words):
            return
        wanted, given = _placed(gold), _placed(test)
        whole = not (_is_partial(gold) or _is_partial(test))
        if not (wanted and given and (whole or self._positions)):
            self._check_vocabulary(number, gold, test)
            return
        for position in sorted(wanted.keys() | given.keys()):
            one, other = wanted.get(position), given.get(position)
            if one and other:
                if one.form == other.form or self._spelling(one) == self._spelling(other):
                    continue
            elif _is_partial(test if one else gold):
                continue
            first, second = (repr(word.form) if word else "missing" for word in (one, other))
            cause = f"word {position} is {first} in gold and {second} in {self._role}"
            raise self._error(number, cause, gold, test)
        if not whole and wanted.keys().isdisjoint(given):
            self._check_vocabulary(number, gold, test)

    def uneven(
        self, number: int, gold: Sentence | None, test: Sentence | None, sizes: tuple[int, int]
    ) -> DataError:
        """The error for sides of different lengths, of which one lacks sentence `number`."""
        counts = f"gold has {sizes[0]} sentences and {self._role} has {sizes[1]}"
        if not self._doubts:
            return self._error(number, counts, gold, test)
        first = self._doubts[0].error
        return DataError(f"{counts}; {first.cause}", first.place)

    def finish(self, note: Note) -> None:
        if self._doubts:
            numbers = ", ".join(str(doubt.number) for doubt in list(self._doubts)[:_SHOWN_WORDS])
            more = ", ..." if len(self._doubts) > _SHOWN_WORDS else ""
            note(f"gold and {self._role} share few words in sentence {numbers}{more}; are they aligned?")

    def _check_vocabulary(self, number: int, gold: Sentence, test: Sentence) -> None:
        """A bad parse still has its sentence's words. Refuse only on good evidence of another sentence."""
        wanted, given = _vocabulary(gold), _vocabulary(test)
        size, shared = min(len(wanted), len(given)), _overlap(wanted, given)
        if size < _FEW_WORDS or shared > _DOUBTFUL:
            return
        doubts = self._doubts
        doubt = _Doubt(
            number, wanted, given, self._error(number, "the two sides share few words", gold, test)
        )
        moved = [d for d in doubts if max(_overlap(d.gold, given), _overlap(wanted, d.test)) >= _SAME]
        doubts.append(doubt)
        run = [doubt]
        for earlier in list(doubts)[-2::-1]:
            if earlier.number == run[0].number - 1:
                run.insert(0, earlier)
        if moved or len(run) >= _DOUBTS_IN_A_ROW or (size >= _MANY_WORDS and shared < _UNRELATED):
            raise min([*moved, run[0]], key=lambda found: found.number).error

    def _spelling(self, word: Word) -> str:
        return tokens().unescape(self._same_word.get(word.form, word.form))

    def _error(self, number: int, cause: str, gold: Sentence | None, test: Sentence | None) -> DataError:
        lines = [f"the files are not aligned at sentence {number}: {cause}"]
        lines += [
            f"  {role}: {_excerpt(sentence)}" for role, sentence in (("gold", gold), (self._role, test))
        ]
        return DataError("\n".join(lines))


def _is_partial(sentence: Sentence) -> bool:
    return isinstance(sentence, Graph) and sentence.partial


def _placed(sentence: Sentence) -> dict[int, Word]:
    return {word.position: word for word in sentence.words if word.position and not word.copy}


def _vocabulary(sentence: Sentence) -> frozenset[str]:
    spellings = (text for word in sentence.words for text in (word.form, word.lemma) if text)
    return frozenset(map(str.casefold, spellings))


def _overlap(one: frozenset[str], other: frozenset[str]) -> float:
    return len(one & other) / (min(len(one), len(other)) or 1)


def _excerpt(sentence: Sentence | None) -> str:
    if sentence is None:
        return "the end of the input"
    forms = [word.form for word in sentence.words]
    text = " ".join(forms[:_SHOWN_WORDS]) + " ..." * (len(forms) > _SHOWN_WORDS) or "an empty sentence"
    return f"{Place(sentence.file, sentence.line)}: {text}" if sentence.file else text

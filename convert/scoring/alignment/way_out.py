"""When sentences cannot be paired in order: trying the other methods, to name one that works."""

from collections.abc import Callable, Iterator
from typing import TypeAlias

from convert.model.errors import ConvertError
from convert.model.graph import Graph, Sentence
from convert.model.nodes import Word
from convert.scoring.alignment.by_text import group_by_text
from convert.scoring.alignment.checking import Doubts, Misaligned, WordCheck
from convert.scoring.alignment.groups import Identity, by_id, identity_of
from convert.scoring.alignment.tokens import is_partial, text_of

Reading: TypeAlias = Callable[[], Iterator[Sentence]]
"""Gives the sentences of one side, from its start."""

_BY_ID = "--align id pairs the sentences by their ids; one that is missing then counts against recall"
_BY_TEXT = "--align text pairs them by their characters, across other tokens, breaks and missing sentences"
OTHER_WAYS = "--align id pairs sentences by their ids, and --align text by their characters"
_NEITHER = "neither --align id nor --align text can pair these files"


def with_way_out(error: Misaligned, gold: Reading, test: Reading, words: WordCheck) -> Misaligned:
    return Misaligned(f"{error.cause}\n{_way_out(gold, test, words)}")


def _way_out(gold: Reading, test: Reading, words: WordCheck) -> str:
    have_ids = _starts_with_id(gold) and _starts_with_id(test)
    if have_ids and _ids_work(gold, test, words):
        return _BY_ID
    if _text_works(gold, test):
        return _BY_TEXT
    if not have_ids and _ids_work(gold, test, words):
        return _BY_ID
    return _NEITHER


def _starts_with_id(side: Reading) -> bool:
    first = next(side(), None)
    return bool(first and first.id)


def _ids_work(gold: Reading, test: Reading, words: WordCheck) -> bool:
    doubts = Doubts()
    try:
        for group in by_id(_identified(gold), _identified(test)):
            if group.gold and group.test and (doubt := words.check(group.number, *group.gold, *group.test)):
                doubts.add(doubt)
    except ConvertError:
        return False
    return True


def _identified(side: Reading) -> Iterator[tuple[Sentence, Identity]]:
    """Of each sentence only the words, since one whole side is held in memory."""
    for sentence in side():
        bare = Graph(list(map(_bare, sentence.words)), [])
        bare.partial = is_partial(sentence)
        yield bare, identity_of(sentence)


def _bare(word: Word) -> Word:
    bare = Word(word.form, None, word.position)
    bare.copy, bare.lemma = word.copy, word.lemma
    return bare


def _text_works(gold: Reading, test: Reading) -> bool:
    try:
        return bool(list(group_by_text(map(text_of, gold()), map(text_of, test()))))
    except ConvertError:
        return False

"""Pairing the sentences and words of two sides: in order, by sentence id or by their text."""

from collections.abc import Iterable, Iterator

from convert.model.errors import UsageError, suggest
from convert.model.graph import Sentence
from convert.scoring.alignment.checking import Doubts, Misaligned, WordCheck
from convert.scoring.alignment.groups import Group, InOrder, by_id, by_text, identity_of
from convert.scoring.alignment.pairs import Pair, Unpaired
from convert.scoring.alignment.tokens import text_of
from convert.scoring.alignment.way_out import with_way_out

__all__ = ["METHODS", "Pair", "Unpaired", "align", "check_method"]

METHODS = ("order", "id", "text")


def check_method(method: str) -> None:
    if method not in METHODS:
        raise UsageError(f"unknown way to align '{method}'", hint=suggest(method, METHODS, "ways"))


def align(gold: Iterable[Sentence], test: Iterable[Sentence], method: str = "order") -> list[Pair]:
    """Pair sentences that are held in memory. Sides that the method cannot pair raise `DataError`."""
    check_method(method)
    wanted, given = list(gold), list(test)
    if method == "text":
        groups = by_text(iter(wanted), iter(given), map(text_of, wanted), map(text_of, given))
        return [Pair(*group, by_text=True) for group in groups]
    try:
        if method == "id":
            return _by_id(wanted, given)
        return _in_order(wanted, given)
    except Misaligned as error:
        if error.hint:
            raise
        raise with_way_out(error, wanted.__iter__, given.__iter__, WordCheck()) from None


def _in_order(gold: list[Sentence], test: list[Sentence]) -> list[Pair]:
    groups, doubts = InOrder(gold, test), Doubts()
    pairs = list(_checked(groups, doubts))
    if groups.leftover:
        raise doubts.uneven(*groups.leftover, groups.sizes())
    return pairs


def _by_id(gold: list[Sentence], test: list[Sentence]) -> list[Pair]:
    sides = ([(sentence, identity_of(sentence)) for sentence in side] for side in (gold, test))
    return list(_checked(by_id(*sides), Doubts()))


def _checked(groups: Iterable[Group[Sentence]], doubts: Doubts) -> Iterator[Pair]:
    for number, gold, test in groups:
        if gold and test and (doubt := WordCheck().check(number, gold[0], test[0])):
            doubts.add(doubt)
        yield Pair(number, gold, test)

"""Putting the sentences of two sides together. They may still be unparsed."""

from collections.abc import Iterable, Iterator
from itertools import islice, zip_longest
from typing import Generic, NamedTuple, TypeVar

from convert.model.errors import DataError, Place
from convert.model.graph import Sentence
from convert.scoring.alignment.by_text import group_by_text
from convert.scoring.alignment.checking import Misaligned
from convert.scoring.alignment.tokens import Text, place_of

Item = TypeVar("Item")


class Group(NamedTuple, Generic[Item]):
    """Sentences that belong together. One side may have none."""

    number: int
    """That of the first gold sentence, from 1; without one, that of the next."""
    gold: list[Item]
    test: list[Item]


class Identity(NamedTuple):
    id: str
    place: Place | None


def identity_of(sentence: Sentence) -> Identity:
    return Identity(sentence.id, place_of(sentence))


class InOrder(Generic[Item]):
    """Pairs, for as long as both sides last."""

    def __init__(self, gold: Iterable[Item], test: Iterable[Item]) -> None:
        self._pairs = zip_longest(gold, test)
        self.leftover: Group[Item] | None = None
        """The first sentence without a partner."""

    def __iter__(self) -> Iterator[Group[Item]]:
        for number, (gold, test) in enumerate(self._pairs, 1):
            if gold is None:
                self.leftover = Group(number, [], [test])
                return
            if test is None:
                self.leftover = Group(number, [gold], [])
                return
            yield Group(number, [gold], [test])

    def sizes(self) -> tuple[int, int]:
        """The number of sentences of each side, where they differ."""
        assert self.leftover
        shorter = self.leftover.number - 1
        longer = self.leftover.number + sum(1 for _ in self._pairs)
        return (longer, shorter) if self.leftover.gold else (shorter, longer)


def by_id(
    gold: Iterable[tuple[Item, Identity]], test: Iterable[tuple[Item, Identity]]
) -> Iterator[Group[Item]]:
    """In gold's order, and then what only the test side has. A sentence without an id has its number."""
    waiting = dict(_named(test))
    test_ids, gold_ids = list(waiting), []
    number = 0
    for number, (name, item) in enumerate(_named(gold), 1):
        gold_ids.append(name)
        if name in waiting:
            yield Group(number, [item], [waiting.pop(name)])
        else:
            yield Group(number, [item], [])
    if gold_ids and test_ids and len(waiting) == len(test_ids):
        raise Misaligned(
            f"the files have no sentence id in common: gold begins with '{gold_ids[0]}', "
            f"and test with '{test_ids[0]}'",
            hint="use --align order or --align text",
        )
    for item in waiting.values():
        yield Group(number + 1, [], [item])


def _named(side: Iterable[tuple[Item, Identity]]) -> Iterator[tuple[str, Item]]:
    numbers: dict[str, int] = {}
    for number, (item, identity) in enumerate(side, 1):
        name = identity.id or str(number)
        if (earlier := numbers.setdefault(name, number)) != number:
            cause = f"sentences {earlier} and {number} both have the id '{name}'"
            raise DataError(cause, identity.place, "use --align order or --align text")
        yield name, item


def by_text(
    gold: Iterator[Item], test: Iterator[Item], gold_texts: Iterable[Text], test_texts: Iterable[Text]
) -> Iterator[Group[Item]]:
    number = 1
    for sizes in group_by_text(gold_texts, test_texts):
        yield Group(number, list(islice(gold, sizes.gold)), list(islice(test, sizes.test)))
        number += sizes.gold

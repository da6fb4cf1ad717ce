"""Taking two sides through the scorer: grouping their sentences, sharing out the work and adding it up."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from itertools import chain, tee
from typing import TypeVar, cast

from convert.batch.chunks import batched
from convert.batch.workforce import THIS_PROCESS, Workforce
from convert.formats.base import Note, Record
from convert.model.errors import DataError
from convert.scoring.alignment.blank_lines import has_a_line_each, with_failed_parses
from convert.scoring.alignment.checking import Doubts, Misaligned
from convert.scoring.alignment.groups import Group, Identity, InOrder, by_id, by_text, identity_of
from convert.scoring.alignment.tokens import Text, text_of
from convert.scoring.alignment.way_out import OTHER_WAYS, with_way_out
from convert.scoring.comparing import Comparer
from convert.scoring.sides import Preparation, Side, Unprepared, warnings_set_aside
from convert.scoring.totals import Totals

Work = TypeVar("Work")
Fact = TypeVar("Fact")

_CHUNK_CHARACTERS = 200_000
_SENTENCE_OVERHEAD = 200
"""What a sentence costs beside its text, in characters."""
_PARSED_SENTENCE = 4_000
"""The cost of one that is held in memory."""


class Counting:
    """One test side against the gold side."""

    def __init__(self, gold: Side, test: Side, comparer: Comparer, workforce: Workforce, note: Note) -> None:
        self._gold, self._test, self._comparer, self._note = gold, test, comparer, note
        # Sending a sentence to another process takes longer than scoring it.
        self._workforce = THIS_PROCESS if gold.in_memory or test.in_memory else workforce
        self._can_restart = gold.can_restart and test.can_restart

    def totals(self, method: str) -> Totals:
        if method == "text":
            return self._by_text()
        try:
            if method == "id":
                return self._by_id()
            return self._in_order(self._comparer, self._test.items())
        except Misaligned as error:
            if error.hint:
                raise
            if not self._can_restart:
                raise Misaligned(f"{error.cause}\n{OTHER_WAYS}") from None
            if method == "order" and (totals := self._with_blank_lines()):
                return totals
            with warnings_set_aside(self._gold.preparation, self._test.preparation):
                words = self._comparer.word_check
                raise with_way_out(error, self._gold.sentences, self._test.sentences, words) from None

    def _in_order(self, comparer: Comparer, test: Iterable[Unprepared]) -> Totals:
        groups, doubts = InOrder(self._gold.items(), test), Doubts(self._test.role)
        totals = self._sum(comparer, groups, doubts)
        if groups.leftover and (groups.leftover.gold or comparer.metric.gold_is_complete):
            number, gold_items, test_items = groups.leftover
            wanted = list(map(self._gold.preparation.prepare, gold_items))
            given = list(map(self._test.preparation.prepare, test_items))
            raise doubts.uneven(number, wanted, given, groups.sizes())
        doubts.finish(self._note)
        return totals

    def _with_blank_lines(self) -> Totals | None:
        """Take blank lines for failed parses, if that makes the files agree."""
        try:
            if not has_a_line_each(self._test.items()):
                return None
            wanted, given = (sum(1 for _ in side.items()) for side in (self._gold, self._test))
            if wanted <= given:
                return None
            lines = with_failed_parses(cast(Iterator[Record], self._test.items()), wanted)
            totals = self._in_order(self._comparer, lines)
        except DataError:
            return None
        self._note(f"blank lines on the {self._test.role} side count as failed parses: {wanted - given}")
        return totals

    def _by_id(self) -> Totals:
        doubts = Doubts(self._test.role)
        with (
            self._surveyed(self._gold, _identities) as (gold, gold_ids),
            self._surveyed(self._test, _identities) as (test, test_ids),
        ):
            groups = by_id(zip(gold, gold_ids, strict=True), zip(test, test_ids, strict=True))
            totals = self._sum(self._comparer, groups, doubts)
        doubts.finish(self._note)
        return totals

    def _by_text(self) -> Totals:
        """Most files have the same sentences. Trying that first spares them being read twice."""
        comparer = replace(self._comparer, by_text=True)
        if self._can_restart and not comparer.watcher and comparer.metric.gold_is_complete:
            with suppress(Misaligned):
                return self._in_order(replace(comparer, on_trial=True), self._test.items())
        with (
            self._surveyed(self._gold, _texts) as (gold, gold_texts),
            self._surveyed(self._test, _texts) as (test, test_texts),
        ):
            return self._sum(comparer, by_text(gold, test, gold_texts, test_texts), Doubts())

    @contextmanager
    def _surveyed(
        self, side: Side, survey: Callable[[Preparation, list[Unprepared]], list[Fact]]
    ) -> Iterator[tuple[Iterator[Unprepared], Iterator[Fact]]]:
        """A side's sentences, and what grouping must know of each."""
        items, ahead = tee(side.items())
        with self._workforce.results(partial(survey, side.preparation), _chunks(ahead, _cost)) as results:
            yield items, chain.from_iterable(results)

    def _sum(self, comparer: Comparer, groups: Iterable[Group[Unprepared]], doubts: Doubts) -> Totals:
        totals = Totals(comparer.wishes)
        with self._workforce.results(comparer, _chunks(groups, _group_cost)) as outcomes:
            for outcome in outcomes:
                for doubt in outcome.doubts:
                    doubts.add(doubt)
                if outcome.fault:
                    raise outcome.fault
                totals.merge(outcome.totals)
        return totals


def _identities(preparation: Preparation, items: list[Unprepared]) -> list[Identity]:
    return [identity_of(preparation.read(item)) for item in items]


def _texts(preparation: Preparation, items: list[Unprepared]) -> list[Text]:
    """After conversion, because rules may change the words."""
    with warnings_set_aside(preparation):
        return [text_of(preparation.prepare(item)) for item in items]


def _cost(item: Unprepared) -> int:
    return len(item.text) + _SENTENCE_OVERHEAD if isinstance(item, Record) else _PARSED_SENTENCE


def _group_cost(group: Group[Unprepared]) -> int:
    return sum(map(_cost, group.gold + group.test))


def _chunks(work: Iterable[Work], cost: Callable[[Work], int]) -> Iterator[list[Work]]:
    return batched(work, cost, _CHUNK_CHARACTERS)

"""Scoring one chunk of a corpus. The same code runs in one process or in many."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from convert.engine.pipeline import Pipeline
from convert.formats.base import Record
from convert.model.errors import ConvertError, DataError, UsageError
from convert.model.graph import Sentence
from convert.model.tree import Tree
from convert.scoring.alignment import Pair
from convert.scoring.alignment.checking import Doubt, Misaligned, WordCheck
from convert.scoring.alignment.groups import Group
from convert.scoring.alignment.tokens import have_same_text, place_of
from convert.scoring.causes.decisions import Decisions
from convert.scoring.causes.finding import find_causes
from convert.scoring.counting import Tally, add_counts
from convert.scoring.metrics.base import Metric, is_weighted
from convert.scoring.sides import Preparation, Unprepared, warnings_set_aside
from convert.scoring.statistics.entropy import choices
from convert.scoring.totals import Totals, Wishes


class Watcher(NamedTuple):
    """For a caller that has converted the test side itself, in this process."""

    compared: Callable[[Pair, Tally], None]
    decisions: Decisions | None = None
    """What the rules decided meanwhile."""


class Outcome(NamedTuple):
    totals: Totals
    doubts: list[Doubt]
    fault: ConvertError | None
    """What ended the work. The doubts come before it."""


@dataclass
class Comparer:
    metric: Metric
    gold: Preparation
    test: Preparation
    wishes: Wishes
    by_text: bool = False
    on_trial: bool = False
    """Whether the groups were made in order, in the hope that this pairs them by text."""
    watcher: Watcher | None = None

    def __call__(self, groups: Sequence[Group[Unprepared]]) -> Outcome:
        totals = Totals(self.wishes)
        doubts: list[Doubt] = []
        try:
            with warnings_set_aside(self.gold, self._test) as totals.warnings:
                for group in groups:
                    if self._may_skip_parsing and (tally := self._unparsed_tally(group)):
                        totals.add_counts(tally, group.number)
                    else:
                        self._add(group, totals, doubts)
        except ConvertError as fault:
            return Outcome(totals, doubts, fault)
        totals.labels_met.update(self.metric.labels_met)
        return Outcome(totals, doubts, None)

    @cached_property
    def word_check(self) -> WordCheck:
        return WordCheck(self.test.role, self.metric.compares_positions, self.metric.same_word)

    @cached_property
    def _decisions(self) -> Decisions:
        return (self.watcher and self.watcher.decisions) or Decisions()

    @cached_property
    def _test(self) -> Preparation:
        """Causes need to see the rules at work."""
        if not self.wishes.causes:
            return self.test
        rules = Pipeline(self.test.rules.code, self._decisions) if self.test.rules else None
        mappings = tuple(Pipeline(mapping.code, self._decisions) for mapping in self.test.mappings)
        return self.test._replace(rules=rules, mappings=mappings)

    @cached_property
    def _may_skip_parsing(self) -> bool:
        if self.by_text or self.wishes.need_sentences or self.watcher:
            return False
        return all(side.reads_plainly(self.metric.scheme) for side in (self.gold, self.test))

    def _unparsed_tally(self, group: Group[Unprepared]) -> Tally | None:
        match group.gold, group.test:
            case [Record() as gold], [Record() as test] if tally := self.metric.compare_unparsed(gold, test):
                tally.counts.update(sentences=1, failed=0)
                return tally
        return None

    def _add(self, group: Group[Unprepared], totals: Totals, doubts: list[Doubt]) -> None:
        gold = [
            self._fitting(self.gold.prepare(item, totals.censuses), self.gold.role) for item in group.gold
        ]
        test = [
            self._fitting(self._test.prepare(item, totals.censuses), self.test.role) for item in group.test
        ]
        pair = self._checked_pair(group.number, gold, test, doubts)
        if gold:
            tally = self._tally(pair)
            if self.wishes.oracle:
                pair, tally = self._best_parse(pair, tally, group.test, totals)
            totals.add(pair, tally, self.metric)
            self._add_wished_for(pair, tally, totals)
        totals.unpaired.add(pair)
        if not self.watcher:
            _release([*group.gold, *group.test], [*gold, *test])

    def _add_wished_for(self, pair: Pair, tally: Tally, totals: Totals) -> None:
        if self.wishes.per_bit:
            for sentence in pair.gold:
                totals.choices.update(choices(sentence))
            totals.sums["modelled"] += len(pair.gold)
        if self.wishes.causes:
            totals.findings.add(pair, find_causes(pair, tally, self.metric, self._decisions))
            totals.findings.add_relabellings(self._decisions.relabellings(pair, tally, self.metric))
        if self.watcher:
            self.watcher.compared(pair, tally)
        elif self.wishes.causes:
            self._decisions.forget()

    def _checked_pair(
        self, number: int, gold: list[Sentence], test: list[Sentence], doubts: list[Doubt]
    ) -> Pair:
        if self.on_trial and not have_same_text(*gold, *test):
            raise Misaligned(f"sentence {number} has another text")
        if gold and test and not self.by_text and (doubt := self.word_check.check(number, *gold, *test)):
            doubts.append(doubt)
        return Pair(number, gold, test, self.by_text)

    def _tally(self, pair: Pair) -> Tally:
        tally = self.metric.compare(pair)
        tally.counts.update(sentences=1, failed=int(pair.failed))
        return tally

    def _best_parse(
        self, first: Pair, tally: Tally, items: list[Unprepared], totals: Totals
    ) -> tuple[Pair, Tally]:
        """The earliest, in a tie. The first parse and the average one are added to the totals."""
        others = [parse for item in items for parse in self._test.other_parses(item)]
        if others and len(items) > 1:
            cause = "--oracle cannot choose among the parses of a sentence that is only part of a gold one"
            raise DataError(cause, place_of(first.test[0]))
        parses = [(first, tally)]
        for parse in others:
            pair = self._checked_pair(first.number, [*first.gold], [self._fitting(parse, self.test.role)], [])
            parses.append((pair, self._tally(pair)))
        totals.sums["parses"] += len(parses)
        add_counts(totals.first_parses, tally.counts)
        for _, each in parses:
            add_counts(totals.average_parses, each.counts, 1 / len(parses))
        return max(parses, key=lambda parse: self.metric.main_figure(parse[1].counts))

    def _fitting(self, sentence: Sentence, role: str) -> Sentence:
        """Refuse a sentence that the metric would misread."""
        metric = self.metric
        if metric.takes_trees and not isinstance(sentence, Tree):
            raise UsageError(f"the metric {metric.name} takes trees, but the {role} side has dependencies")
        if isinstance(sentence, Tree) and not metric.takes_trees:
            cause = f"the metric {metric.name} takes dependencies, but the {role} side has trees"
            if self.gold.rules:
                raise UsageError(cause, hint=f"{self.gold.rules.name} rewrites trees, and gives no relations")
            raise UsageError(cause, hint="name a rule set that converts them, with --rules")
        if is_weighted(sentence):
            place = place_of(sentence)
            if role == self.gold.role:
                raise DataError("gold relations cannot have weights", place, "the gold file comes first")
            if not metric.takes_weights:
                raise DataError(
                    f"the metric {metric.name} takes no weights", place, "use --metric gr-original"
                )
        return sentence


def _release(items: list[Unprepared], sentences: list[Sentence]) -> None:
    """Free what was parsed here at once. The next sentences then reuse memory that is still in the cache."""
    for item, sentence in zip(items, sentences, strict=True):
        if isinstance(item, Record):
            sentence.release()

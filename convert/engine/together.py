"""Taking several sentences through the rules together.

A rule set is too large for the processor's caches. A rule that is tried on one sentence after another
costs half of what it does when all other rules come between. No sentence affects another.
"""

from collections.abc import Generator, Sequence
from typing import TypeAlias, TypeVar

from convert.engine.compiled import CompiledRule, Match
from convert.engine.faults import Dropped, TooManyMatches
from convert.engine.run import Run
from convert.model.errors import DataError

BATCH_SIZE = 10
"""With many more, the sentences themselves crowd the caches."""

Result = TypeVar("Result")
Steps: TypeAlias = Generator[tuple[Run, list[CompiledRule]], None, Result]
"""The way of one sentence. It stops wherever rules are to be applied to a run."""


def applying(run: Run, rules: list[CompiledRule]) -> Steps[None]:
    """Act once on each match of each rule. Under `repeat`, do so until a round changes nothing."""
    yield run, rules
    if run.fault:
        raise run.fault


def together(ways: Sequence[Steps[Result]]) -> list[Result | DataError]:
    """What each way leads to, or the fault that ends it."""
    ends: dict[int, Result | DataError] = {}
    while len(ends) < len(ways):
        waiting: dict[int, tuple[list[CompiledRule], list[Run]]] = {}
        for number, way in enumerate(ways):
            if number in ends:
                continue
            try:
                run, rules = next(way)
            except StopIteration as end:
                ends[number] = end.value
            except DataError as error:
                ends[number] = error
            else:
                waiting.setdefault(id(rules), (rules, []))[1].append(run)
        for rules, runs in waiting.values():
            _apply(rules, runs)
    return [ends[number] for number in range(len(ways))]


def _apply(rules: list[CompiledRule], runs: list[Run]) -> None:
    """A run that meets a fault keeps it, and meets no more rules."""
    observer = runs[0].observer
    for rule in rules:
        found: dict[Run, list[Match]] = {}
        for finder in rule.finders:
            for run in runs:
                if not run.may_match(finder):
                    continue
                try:
                    if matches := finder.find(run):
                        found[run] = found[run] + matches if run in found else matches
                except TooManyMatches:
                    runs = _without(run, run.too_many_matches(rule), runs)
                except DataError as fault:
                    runs = _without(run, fault, runs)
        if observer:
            for run in runs:
                if run not in found:
                    observer.matched(rule.origin, [], run.sentence)
        for run, matches in found.items():
            try:
                if not run.fault:
                    run.apply(rule, matches)
            except (DataError, Dropped) as fault:
                runs = _without(run, fault, runs)


def _without(failed: Run, fault: Exception, runs: list[Run]) -> list[Run]:
    failed.fault = fault
    return [run for run in runs if run is not failed]

"""Running the finished rules on the training text, for the record and the example of each."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from contextlib import suppress
from heapq import nsmallest
from marshal import dumps, loads
from types import CodeType
from typing import NamedTuple

from convert.batch.workforce import Workforce
from convert.learning.draft import Action
from convert.learning.lessons import Answer, Lesson
from convert.learning.trial import Application, Trial
from convert.learning.writing.examples import Examples
from convert.learning.writing.folder import Folder
from convert.learning.writing.rules import Notes
from convert.model.errors import DataError

_LESSONS_IN_A_CHUNK = 100
_RULES_IN_A_CHUNK = 10
_MOST_OCCURRENCES = 8
_REACH_OF_PUNCTUATION = 1000
"""A word makes a better example."""


class _Occurrence(NamedTuple):
    """A place where a rule was right. The least is likeliest to give a short example."""

    reach: int
    lesson: int
    number: int
    application: Application


class _Tally(NamedTuple):
    applied: Counter[str]
    right: Counter[str]
    mistakes: defaultdict[str, Counter[str | None]]
    occurrences: dict[str, list[_Occurrence]]


class _Clerk:
    """The work that can be shared out. It can be pickled."""

    def __init__(self, code: CodeType, folder: Folder, lessons: Sequence[Lesson]) -> None:
        self._code, self._lessons = dumps(code), lessons
        self._actions = {name: rule.action for name, rule in folder.rules.items()}
        self._defined = folder.vocabulary.names

    def tally(self, numbers: range) -> _Tally:
        trial = Trial(loads(self._code), self._actions)
        tally = _Tally(Counter(), Counter(), defaultdict(Counter), defaultdict(list))
        for number in numbers:
            with suppress(DataError):
                self._count(trial, number, tally)
        fewer = {rule: nsmallest(_MOST_OCCURRENCES, found) for rule, found in tally.occurrences.items()}
        return tally._replace(occurrences=fewer)

    def _count(self, trial: Trial, lesson: int, tally: _Tally) -> None:
        attempt = trial.attempt(self._lessons[lesson])
        for number, (application, is_right) in enumerate(trial.judged(attempt)):
            tally.applied[application.rule] += is_right is not None
            action = self._actions[application.rule]
            if is_right is False and action is not Action.CHOOSE:
                wanted = _instead(application, action, attempt.answers[application.word])
                tally.mistakes[application.rule][wanted] += 1
            if is_right:
                tally.right[application.rule] += 1
                positions = [application.word, *application.others]
                reach = 4 * (max(positions) - min(positions)) + len(attempt.graph.words)
                reach += _REACH_OF_PUNCTUATION * attempt.answers[application.word].is_punctuation
                tally.occurrences[application.rule].append(_Occurrence(reach, lesson, number, application))

    def examples(self, wanted: list[tuple[str, list[_Occurrence]]]) -> dict[str, str]:
        trial, found = Trial(loads(self._code), self._actions), {}
        for rule, occurrences in wanted:
            examples = Examples(trial, rule, self._actions[rule], self._defined)
            places = [(self._lessons[one.lesson], one.application) for one in occurrences]
            found[rule] = examples.best(places) or examples.of_idleness(self._lessons)
        return found


def _instead(application: Application, action: Action, answer: Answer) -> str | None:
    """What the gold has where a rule is wrong. None is another head."""
    if action is Action.RETAG:
        return answer.upos or "none"
    if application.gave in (None, answer.label):
        return None
    return answer.label


def take_notes(
    code: CodeType, folder: Folder, lessons: Sequence[Lesson], workforce: Workforce
) -> dict[str, Notes]:
    """`code` is that of the folder."""
    clerk = _Clerk(code, folder, lessons)
    total = _Tally(Counter(), Counter(), defaultdict(Counter), {rule: [] for rule in folder.rules})
    everything = range(len(lessons))
    chunks = [everything[start : start + _LESSONS_IN_A_CHUNK] for start in everything[::_LESSONS_IN_A_CHUNK]]
    with workforce.results(clerk.tally, chunks) as tallies:
        for tally in tallies:
            total.applied.update(tally.applied)
            total.right.update(tally.right)
            for rule, mistakes in tally.mistakes.items():
                total.mistakes[rule].update(mistakes)
            for rule, found in tally.occurrences.items():
                total.occurrences[rule] = nsmallest(_MOST_OCCURRENCES, total.occurrences[rule] + found)
    wanted = list(total.occurrences.items())
    batches = [
        wanted[start : start + _RULES_IN_A_CHUNK] for start in range(0, len(wanted), _RULES_IN_A_CHUNK)
    ]
    with workforce.results(clerk.examples, batches) as results:
        examples = {rule: text for result in results for rule, text in result.items()}
    return {
        rule: Notes(
            total.applied[rule], total.right[rule], examples[rule], *total.mistakes[rule].most_common(1)
        )
        for rule in folder.rules
    }

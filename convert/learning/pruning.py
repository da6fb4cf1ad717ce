"""Finding the rules that do harm on sentences which they were not learnt from."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from types import CodeType

from convert.learning.draft import Action, Finding
from convert.learning.lessons import WORTH_OF_UPOS, Attempt, Lesson
from convert.learning.trial import Trial, heads_of
from convert.learning.writing.rules import Written
from convert.model.errors import DataError

_WEIGHT_OF_NEW_TEXT = 5
"""A mistake on new text outweighs so many that a rule mends on the text that it was fitted to."""


def harmful(code: CodeType, rules: Mapping[str, Written], lessons: Sequence[Lesson]) -> set[Finding]:
    """A rule that makes mistakes is left out of the sentences in which it acts, to see what they lose."""
    trial = Trial(code, {name: rule.action for name, rule in rules.items()})
    acted_in: defaultdict[str, dict[int, float]] = defaultdict(dict)
    mistakes: Counter[str] = Counter()
    for number, lesson in enumerate(lessons):
        with suppress(DataError):
            attempt = trial.attempt(lesson)
            worth = _worth(attempt)
            for application, is_right in trial.judged(attempt):
                acted_in[application.rule][number] = worth
                mistakes[application.rule] += is_right is False
    found = set()
    for name, rule in rules.items():
        in_training = sum(finding.profit for finding in rule.findings)
        moves_other_words = rule.action in (Action.INVERT, Action.PROMOTE)
        errs_enough = mistakes[name] * _WEIGHT_OF_NEW_TEXT > in_training
        if rule.findings and (errs_enough or moves_other_words):
            others = Trial(code, without=name)
            gain = sum(worth - _worth_by(others, lessons[number]) for number, worth in acted_in[name].items())
            if gain * _WEIGHT_OF_NEW_TEXT + in_training < 0:
                found.update(rule.findings)
    return found


def _worth_by(trial: Trial, lesson: Lesson) -> float:
    with suppress(DataError):
        return _worth(trial.attempt(lesson))
    return 0


def _worth(attempt: Attempt) -> float:
    relations, answers = heads_of(attempt.graph), attempt.answers
    of_relations = sum(answer.weight * answer.worth_of(relations.get(at)) for at, answer in answers.items())
    answered = [word for word in attempt.graph.words if word.position in answers]
    return of_relations + WORTH_OF_UPOS * sum(word.upos == answers[word.position].upos for word in answered)

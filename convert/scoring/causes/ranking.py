"""Gathering the findings of a corpus into causes, and ranking those by what mending each would gain."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from convert.model.nodes import Origin
from convert.scoring.alignment import Pair
from convert.scoring.causes.blame import Culprit
from convert.scoring.causes.decisions import Relabelling
from convert.scoring.causes.finding import Diagnosis, Finding
from convert.scoring.counting import Counts, Item
from convert.scoring.metrics.base import Metric

_EXAMPLES = 2


class Example(NamedTuple):
    """They sort by length."""

    length: int
    number: int
    id: str
    text: str
    missing: list[str]
    extra: list[str]


class Case(NamedTuple):
    """The number of a sentence, and those of the relations that one cause spoils in it."""

    sentence: int
    missing: list[int]
    extra: list[int]


class Cause(NamedTuple):
    kind: str
    """head, attachment, label, dependent, slot, missing, extra, words or unparsed."""
    rule: str
    """The rule or head entry that is responsible. Empty if the test side came from no rules."""
    place: str
    configuration: str
    given: str
    wanted: str
    mistakes: int
    """The relations that it spoils. A wrong one in the place of a right one counts once."""
    points: float
    """How much the metric's main figure would rise if they were all right."""
    examples: list[Example]
    """The shortest sentences."""
    cases: list[Case]
    """All of them, if the score keeps every sentence."""

    @property
    def summary(self) -> str:
        subject = ", ".join(filter(None, (self.kind, self.configuration)))
        return f"{subject}: {self.given}; gold has {self.wanted}"


@dataclass
class _Evidence:
    mistakes: int = 0
    more_agreed: float = 0
    more_test: float = 0
    """How the counts would change with the mistakes mended."""
    examples: list[Example] = field(default_factory=list)
    cases: list[Case] = field(default_factory=list)

    def merge(self, other: "_Evidence") -> None:
        self.mistakes += other.mistakes
        self.more_agreed += other.more_agreed
        self.more_test += other.more_test
        self.cases += other.cases
        by_sentence = {example.number: example for example in (*other.examples, *self.examples)}
        self.examples = sorted(by_sentence.values())[:_EXAMPLES]


class Findings:
    def __init__(self, lists_cases: bool) -> None:
        self._lists_cases = lists_cases
        self._evidence: dict[Diagnosis, _Evidence] = {}
        self._relabellings: Counter[Relabelling] = Counter()

    def add(self, pair: Pair, findings: Iterable[Finding]) -> None:
        shown = pair.gold if pair.failed else pair.test
        forms = [word.form for sentence in shown for word in sentence.words]
        for diagnosis, missing, extra in findings:
            texts = ([item.describe() for item in items] for items in (missing, extra))
            evidence = _Evidence(
                mistakes=len(missing) or len(extra),
                more_agreed=sum(item.worth - item.credit for item in missing),
                more_test=sum(item.worth for item in missing) - sum(item.worth for item in extra),
                examples=[Example(len(forms), pair.number, pair.id, " ".join(forms), *texts)],
            )
            if self._lists_cases:
                evidence.cases.append(Case(pair.number, _numbers(missing), _numbers(extra)))
            self._evidence.setdefault(diagnosis, _Evidence()).merge(evidence)

    def add_relabellings(self, relabellings: Iterable[Relabelling]) -> None:
        self._relabellings.update(relabellings)

    def merge(self, later: "Findings") -> None:
        self._relabellings.update(later._relabellings)
        for diagnosis, evidence in later._evidence.items():
            self._evidence.setdefault(diagnosis, _Evidence()).merge(evidence)

    def ranked(self, metric: Metric, counts: Counts) -> list[Cause]:
        habits = _Habits(self._relabellings)
        settled: dict[Diagnosis, _Evidence] = {}
        for diagnosis, evidence in self._evidence.items():
            settled.setdefault(habits.settle(diagnosis), _Evidence()).merge(evidence)
        causes = [
            Cause(
                kind,
                culprit.name,
                culprit.place,
                configuration,
                given,
                wanted,
                evidence.mistakes,
                _points(evidence, metric, counts),
                evidence.examples,
                sorted(evidence.cases),
            )
            for (kind, (culprit,), configuration, given, wanted), evidence in settled.items()
        ]
        return sorted(causes, key=lambda cause: (-cause.points, -cause.mistakes, cause.examples))


class _Habits:
    """What usually becomes of each label. A map that gives one its usual new name decides nothing."""

    def __init__(self, relabellings: Counter[Relabelling]) -> None:
        self._held: Counter[str] = Counter()
        self._renamed: Counter[tuple[str, str | None]] = Counter()
        self._ever_right: set[tuple[str, str | None]] = set()
        self._sources: dict[tuple[str, str | None], set[Origin | None]] = {}
        for (old, new, ended_right, first_rule), times in relabellings.items():
            self._held[old] += times
            self._renamed[old, new] += times
            self._sources.setdefault((old, new), set()).add(first_rule)
            if ended_right:
                self._ever_right.add((old, new))

    def settle(self, diagnosis: Diagnosis) -> Diagnosis:
        """The same with one suspect: the latest that made a decision."""
        *renamers, first = diagnosis.suspects
        for name, place, renaming in renamers:
            assert renaming
            if self._always_fails(renaming):
                return diagnosis._replace(suspects=(Culprit(name, place),), configuration=renaming[0])
            if not self._is_usual(renaming):
                return diagnosis._replace(suspects=(Culprit(name, place),))
        return diagnosis._replace(suspects=(first,))

    def _is_usual(self, renaming: tuple[str, str]) -> bool:
        return 2 * self._renamed[renaming] > self._held[renaming[0]]

    def _always_fails(self, renaming: tuple[str, str]) -> bool:
        """Whichever rule made the relation. Behind a single rule, there is no telling the two apart."""
        sources = self._sources.get(renaming, set())
        return renaming not in self._ever_right and (len(sources) > 1 or sources == {None})


def _numbers(items: list[Item]) -> list[int]:
    return [item.number for item in items if item.number is not None]


def _points(evidence: _Evidence, metric: Metric, counts: Counts) -> float:
    mended = counts.copy()
    mended["agreed"] += evidence.more_agreed
    mended["paired"] += evidence.more_agreed
    mended["test"] += evidence.more_test
    return metric.main_figure(mended) - metric.main_figure(counts)

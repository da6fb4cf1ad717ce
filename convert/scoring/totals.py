"""Adding up the tallies of one system. The totals of two stretches of a corpus add up too."""

from collections import Counter, defaultdict
from typing import NamedTuple

from convert.engine.tag_set import Census
from convert.model.nodes import Origin
from convert.scoring.alignment import Pair, Unpaired
from convert.scoring.causes.ranking import Findings
from convert.scoring.counting import Counts, Row, Tally, add_counts
from convert.scoring.metrics.base import Metric
from convert.scoring.result import RuleScore, SentenceScore, worst_first
from convert.scoring.sides import Censuses, Warnings
from convert.scoring.statistics.entropy import Choice


class Wishes(NamedTuple):
    """What is wanted beyond the figures."""

    keep: int | None = None
    """The number of worst sentences whose own scores are kept. None keeps all sentences, in order."""
    resampling: bool = False
    oracle: bool = False
    per_bit: bool = False
    causes: bool = False

    @property
    def need_sentences(self) -> bool:
        """Whether the counts of each pair are not enough."""
        return self.keep != 0 or self.oracle or self.per_bit or self.causes


class Totals:
    def __init__(self, wishes: Wishes) -> None:
        self.wishes = wishes
        self.sums: Counts = defaultdict(int)
        self.unpaired = Unpaired()
        self.sentences: list[SentenceScore] = []
        self.confusions: Counter[tuple[str | None, str | None]] = Counter()
        self.warnings: Warnings = Counter()
        self.censuses: Censuses = defaultdict(Census)
        self.labels_met: set[str] = set()
        self._labels: tuple[Counter[str], ...] = (Counter(), Counter(), Counter())
        self._right: Counter[Origin] = Counter()
        self._wrong: Counter[Origin] = Counter()
        # The rest is filled only on request.
        self.by_pair: dict[int, Counts] = {}
        """For resampling, by the number of each pair's last gold sentence."""
        self.first_parses: Counts = defaultdict(int)
        self.average_parses: Counts = defaultdict(int)
        self.choices: Counter[Choice] = Counter()
        self.findings = Findings(lists_cases=wishes.keep is None)

    def add(self, pair: Pair, tally: Tally, metric: Metric) -> None:
        self.add_counts(tally, pair.number + len(pair.gold) - 1)
        if self.wishes.keep is None or (self.wishes.keep and tally.loss):
            self.sentences.append(SentenceScore.of(pair, tally, metric.figures(tally.counts)))

    def add_counts(self, tally: Tally, last_gold_number: int) -> None:
        add_counts(self.sums, tally.counts)
        for total, labels in zip(self._labels, tally.labels, strict=True):
            total.update(labels)
        if tally.right_origins:
            self._right.update(tally.right_origins)
        for gold, test in tally.errors:
            self.confusions[gold.label if gold else None, test.label if test else None] += 1
            if test and test.origin:
                self._wrong[test.origin] += 1
        if self.wishes.resampling:
            self.by_pair[last_gold_number] = tally.counts

    def merge(self, later: "Totals") -> None:
        add_counts(self.sums, later.sums)
        add_counts(self.first_parses, later.first_parses)
        add_counts(self.average_parses, later.average_parses)
        for total, labels in zip(self._labels, later._labels, strict=True):
            total.update(labels)
        self.unpaired.merge(later.unpaired)
        self.confusions.update(later.confusions)
        self.warnings.update(later.warnings)
        for (digest, name), census in later.censuses.items():
            self.censuses[digest, name].add(census, name)
        self.labels_met.update(later.labels_met)
        self._right.update(later._right)
        self._wrong.update(later._wrong)
        self.by_pair.update(later.by_pair)
        self.choices.update(later.choices)
        self.findings.merge(later.findings)
        self.sentences += later.sentences
        if self.wishes.keep is not None:
            self.sentences = worst_first(self.sentences)[: self.wishes.keep]

    def all_warnings(self) -> Warnings:
        found = self.warnings.copy()
        for (digest, name), census in self.censuses.items():
            found.update({(digest, text): times for text, times in census.warnings(name).items()})
        return found

    def rows(self) -> dict[str, Row]:
        gold, test, agreed = self._labels
        return {label: Row(gold[label], test[label], agreed[label]) for label in (*gold, *test, *agreed)}

    def rules(self) -> list[RuleScore]:
        """Most mistakes first."""
        made = self._right + self._wrong
        rules = [RuleScore(origin, times, self._right[origin]) for origin, times in made.items()]
        return sorted(rules, key=lambda rule: (rule.right - rule.made, -rule.made, rule.origin.rule))

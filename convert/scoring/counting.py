"""What every metric shares: its options, one sentence's tally, and the way from counts to figures."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import ClassVar, Generic, NamedTuple, TypeAlias, TypeVar

from convert.model.graph import Graph
from convert.model.nodes import Origin
from convert.model.scheme import Scheme
from convert.model.tree import Tree

Figures: TypeAlias = dict[str, float]
Counts: TypeAlias = defaultdict[str, float]
"""Numbers that add up over sentences. Every figure that is resampled follows from their sums."""

S = TypeVar("S", Tree, Graph)
GOLD, TEST, AGREED = range(3)


class Options(NamedTuple):
    """The choices of a call. None, and an empty `only`, leave the choice to the metric."""

    labelled: bool | None = None
    punctuation: bool | None = None
    subtypes: bool | None = None
    only: tuple[str, ...] = ()
    parameters: Path | None = None
    enhanced: bool | None = None


class Row(NamedTuple):
    """The counts for one label. They are fractions where relations are weighted."""

    gold: float
    test: float
    agreed: float

    @property
    def figures(self) -> Figures:
        return precision_and_recall(*self)


class Mistake(NamedTuple):
    """A relation or bracket that only one side has."""

    label: str
    text: str
    origin: Origin | None = None
    number: int | None = None
    """A relation's index in its graph: in `relations`, or in `enhanced` where those are scored."""


class Item(NamedTuple):
    """A relation or bracket to be matched."""

    key: Hashable
    """All that must agree, but for the label."""
    label: str
    describe: Callable[[], str]
    origin: Origin | None = None
    number: int | None = None


Pair: TypeAlias = tuple[Item | None, Item | None]


class Tally:
    """What one sentence adds to the score."""

    def __init__(self) -> None:
        self.counts: Counts = defaultdict(int)
        self.rows: defaultdict[str, list[float]] = defaultdict(lambda: [0, 0, 0])
        self.missing: list[Mistake] = []
        self.extra: list[Mistake] = []
        self.confusions: list[tuple[str | None, str | None]] = []
        self.verdicts: list[tuple[Origin, bool]] = []
        self.words: list[tuple[str, float]] = []
        self.loss: float = 0
        """How bad the sentence is, for listing the worst first."""

    def judge(self, gold: Item | None, test: Item | None, right: bool) -> None:
        """Keep what helps to find errors."""
        if test and test.origin:
            self.verdicts.append((test.origin, right))
        if right:
            return
        self.confusions.append((gold.label if gold else None, test.label if test else None))
        for item, mistakes in ((gold, self.missing), (test, self.extra)):
            if item:
                mistakes.append(Mistake(item.label, item.describe(), item.origin, item.number))
                self.loss += 1

    def count(self, pairs: Iterable[Pair], labelled: bool) -> None:
        """Count pairs of which each is right or wrong as a whole."""
        gold_count = test_count = paired = agreed = 0
        rows = self.rows
        for gold, test in pairs:
            right = False
            if gold:
                gold_count += 1
                rows[gold.label][GOLD] += 1
            if test:
                test_count += 1
                rows[test.label][TEST] += 1
            if gold and test:
                paired += 1
                if right := not labelled or gold.label == test.label:
                    agreed += 1
                    rows[gold.label][AGREED] += 1
            if not right or (test and test.origin):
                self.judge(gold, test, right)
        if not labelled:
            rows.clear()
        exact = int(gold_count == test_count == agreed)
        self.counts.update(gold=gold_count, test=test_count, agreed=agreed, paired=paired, exact=exact)


class Metric(ABC, Generic[S]):
    name: ClassVar[str]
    takes_trees: ClassVar[bool] = False
    accepts: ClassVar[tuple[str, ...]] = ()
    """The fields of `Options` that apply."""
    headline: ClassVar[tuple[str, ...]] = ("precision", "recall", "f1")
    """The figures that a comparison resamples."""
    digits: ClassVar[int] = 2
    compares_positions: ClassVar[bool] = True
    same_word: Mapping[str, str] = {}

    def __init__(self, options: Options, scheme: Scheme | None) -> None:
        self.scheme = scheme
        self.only = frozenset(options.only)
        self.labelled = options.labelled is not False
        self.settings: dict[str, str | bool | list[str]] = {}
        """All that someone must know to get the same figures."""
        if self.only:
            self.settings["only"] = sorted(self.only)
        self.labels_met: dict[str, bool] = {}
        """Whether `only` chooses each label that has been asked about."""

    @abstractmethod
    def compare(self, gold: S, test: S) -> Tally:
        """Count one sentence. The two sides are known to be aligned."""

    @abstractmethod
    def figures(self, counts: Counts) -> Figures:
        """The figures for the counts of any number of sentences."""

    def row_figures(self, rows: Mapping[str, Row]) -> Figures:
        """Further figures, which need the whole table."""
        return {}

    def cautions(self, rows: Mapping[str, Row]) -> list[str]:
        """Signs that the figures do not measure what the user means them to."""
        return []

    def outline(self, rows: Mapping[str, Row]) -> list[tuple[str, int]]:
        """The table's labels in order, each with its indentation."""
        return [(label, 0) for label in sorted(rows, key=lambda label: (-rows[label].gold, label))]

    def names_for(self, label: str) -> list[str]:
        """The names by which `only` can choose a label."""
        above: list[str] = self.scheme.ancestors(label) if self.scheme else []
        return [label, label.partition(":")[0], *above]

    def chosen(self, label: str) -> bool:
        if not self.only:
            return True
        if label not in self.labels_met:
            self.labels_met[label] = not self.only.isdisjoint(self.names_for(label))
        return self.labels_met[label]


def pair_up(gold: Sequence[Item], test: Sequence[Item]) -> list[Pair]:
    """Pair items one to one by key, those with the same label first. The rest are paired with None."""
    waiting: dict[Hashable, list[Item]] = {}
    for item in test:
        waiting.setdefault(item.key, []).append(item)
    pairs: list[Pair] = []
    unpaired = []
    for item in gold:
        others = waiting.get(item.key, [])
        for number, other in enumerate(others):
            if other.label == item.label:
                pairs.append((item, others.pop(number)))
                break
        else:
            unpaired.append(item)
    pairs += [(item, waiting[item.key].pop(0) if waiting.get(item.key) else None) for item in unpaired]
    return pairs + [(None, item) for others in waiting.values() for item in others]


def percent(part: float, whole: float) -> float:
    return 100 * part / whole if whole else 0.0


def with_f1(precision: float, recall: float, prefix: str = "") -> Figures:
    f1 = 2 * precision * recall / (precision + recall) if precision + recall else 0.0
    return {f"{prefix}precision": precision, f"{prefix}recall": recall, f"{prefix}f1": f1}


def precision_and_recall(gold: float, test: float, agreed: float, prefix: str = "") -> Figures:
    return with_f1(percent(agreed, test), percent(agreed, gold), prefix)


def pair_figures(counts: Counts) -> Figures:
    """The figures for what `Tally.count` counts."""
    gold, test = counts["gold"], counts["test"]
    return {
        **precision_and_recall(gold, test, counts["agreed"]),
        **precision_and_recall(gold, test, counts["paired"], "unlabelled_"),
        "exact_match": percent(counts["exact"], counts["sentences"]),
        **{name: counts[name] for name in ("gold", "test", "agreed")},
    }

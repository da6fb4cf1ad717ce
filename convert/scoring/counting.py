"""What every metric counts with: one sentence's tally, and the way from counts to figures."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import NamedTuple, TypeAlias

from convert.model.nodes import Origin

Figures: TypeAlias = dict[str, float]
Counts: TypeAlias = defaultdict[str, float]
"""Numbers that add up over sentences. Every figure that is resampled follows from their sums."""
Labels: TypeAlias = list[str] | dict[str, float]
"""A label for each thing that was counted, or the weight of each label."""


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
    """A relation's index among those that are scored on its side."""


class Item(NamedTuple):
    """A relation or bracket to be matched."""

    key: Hashable
    """All that must agree, but for the label."""
    label: str
    describe: Callable[[], str]
    origin: Origin | None = None
    number: int | None = None
    worth: float = 1
    """What it adds to its side's count."""
    credit: float = 0
    """What a gold item adds to the agreed count although it was missed."""

    def as_mistake(self) -> Mistake:
        return Mistake(self.label, self.describe(), self.origin, self.number)


ItemPair: TypeAlias = tuple[Item | None, Item | None]


class Tally:
    """What one pair of sentences adds to the score."""

    def __init__(self) -> None:
        self.counts: Counts = defaultdict(int)
        self.labels: tuple[Labels, Labels, Labels] = ([], [], [])
        """Of what gold has, what the test side has, and what they agree on."""
        self.errors: list[ItemPair] = []
        self.right_origins: list[Origin] = []
        """The rule behind each test relation that is right."""
        self.words: list[tuple[str, float]] = []
        self.loss: float = 0
        """How bad the sentence is, for listing the worst first."""

    @property
    def missing(self) -> list[Item]:
        return [gold for gold, _ in self.errors if gold]

    @property
    def extra(self) -> list[Item]:
        return [test for _, test in self.errors if test]

    def judge(self, gold: Item | None, test: Item | None, right: bool) -> None:
        """Keep what helps to find errors."""
        if not right:
            self.errors.append((gold, test))
            self.loss += bool(gold) + bool(test)
        elif test and test.origin:
            self.right_origins.append(test.origin)

    def count(self, pairs: Iterable[ItemPair], labelled: bool, shared: Sequence[str] = ()) -> None:
        """Count pairs of which each is right or wrong as a whole, and labels that are known to be right."""
        wanted, given, agreed = list(shared), list(shared), list(shared)
        paired = len(shared)
        for gold, test in pairs:
            right = False
            if gold:
                wanted.append(gold.label)
            if test:
                given.append(test.label)
            if gold and test:
                paired += 1
                if right := not labelled or gold.label == test.label:
                    agreed.append(gold.label)
            self.judge(gold, test, right)
        if labelled:
            self.labels = wanted, given, agreed
        exact = int(len(wanted) == len(given) == len(agreed))
        self.counts.update(gold=len(wanted), test=len(given), agreed=len(agreed), paired=paired, exact=exact)

    def count_concepts(self, gold: float, test: float, agreed: float) -> None:
        self.counts.update(concepts=max(gold, test), agreed_concepts=agreed)


def add_counts(total: Counts, more: Counts, times: float = 1) -> None:
    for name, count in more.items():
        total[name] += count * times


def pair_up(gold: Sequence[Item], test: Sequence[Item]) -> list[ItemPair]:
    """Pair items one to one by key, those with the same label first. The rest are paired with None."""
    waiting: dict[Hashable, list[Item]] = {}
    for item in test:
        waiting.setdefault(item.key, []).append(item)
    pairs: list[ItemPair] = []
    unpaired = []
    for item in gold:
        others = waiting.get(item.key, [])
        for number, other in enumerate(others):
            if other.label == item.label:
                pairs.append((item, others.pop(number)))
                break
        else:
            unpaired.append(item)
    for item in unpaired:
        if relabelled := waiting.get(item.key):
            pairs.append((item, relabelled.pop(0)))
        else:
            pairs.append((item, None))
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


def concept_accuracy(counts: Counts) -> Figures:
    """The figure for what `Tally.count_concepts` counts."""
    return {"concept_accuracy": percent(counts["agreed_concepts"], counts["concepts"])}

"""What a metric is: it counts one pair of sentences, and makes figures of counts."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import ClassVar, NamedTuple, Self

from convert.formats.base import Record
from convert.model.graph import Graph, Sentence
from convert.model.nodes import Relation
from convert.model.scheme import Scheme
from convert.scoring.alignment import Pair
from convert.scoring.counting import Counts, Figures, Row, Tally


class Options(NamedTuple):
    """The choices of a call. None, and an empty `only`, leave the choice to the metric."""

    labelled: bool | None = None
    punctuation: bool | None = None
    subtypes: bool | None = None
    only: tuple[str, ...] = ()
    parameters: Path | None = None
    enhanced: bool | None = None
    features: bool | None = None


class Metric(ABC):
    name: ClassVar[str]
    takes_trees: ClassVar[bool] = False
    takes_weights: ClassVar[bool] = False
    accepts: ClassVar[tuple[str, ...]] = ()
    """The fields of `Options` that apply."""
    headline: ClassVar[tuple[str, ...]] = ("precision", "recall", "f1")
    """The figures that a comparison resamples. The last is the main one, and is better when higher."""
    measures: ClassVar[tuple[str, ...]] = ()
    """Figures that are an F1, with `NAME_precision` and `NAME_recall` beside them."""
    digits: ClassVar[int] = 2
    compares_positions: ClassVar[bool] = True
    default_alignment: ClassVar[str] = "order"
    gold_is_complete: ClassVar[bool] = True
    """False if gold lists only some relations, of only some sentences."""
    same_word: Mapping[str, str] = {}

    def __init__(self, options: Options, scheme: Scheme | None) -> None:
        self.options = options
        self.scheme = scheme
        self.only = frozenset(options.only)
        self.labelled = options.labelled is not False
        self.settings: dict[str, str | bool | list[str]] = {}
        """All that someone must know to get the same figures."""
        if self.only:
            self.settings["only"] = sorted(self.only)
        if options.features is not None:
            self.settings["features"] = options.features
        self.labels_met: dict[str, bool] = {}
        """Whether `only` chooses each label that has been asked about."""

    def __reduce__(self) -> tuple[type[Self], tuple[Options, Scheme | None]]:
        """For other processes, which fill their own caches."""
        return type(self), (self.options, self.scheme)

    @abstractmethod
    def compare(self, pair: Pair) -> Tally:
        """Count one pair. It has a gold sentence, and its sentences are of the kind that the metric takes."""

    def compare_unparsed(self, gold: Record, test: Record) -> Tally | None:
        """A shorter way to the same counts, for the usual pair. It cannot describe the mistakes."""
        return None

    @abstractmethod
    def figures(self, counts: Counts) -> Figures:
        """The figures for the counts of any number of sentences."""

    def main_figure(self, counts: Counts) -> float:
        return self.figures(counts)[self.headline[-1]]

    def relations(self, graph: Graph) -> Sequence[Relation]:
        """Those that are scored. The number of a mistake counts through them, from sentence to sentence."""
        return graph.relations

    def rows(self, counted: Mapping[str, Row]) -> Mapping[str, Row]:
        """The table, given the sums of the tallies' labels."""
        return counted

    def row_figures(self, rows: Mapping[str, Row]) -> Figures:
        """Further figures, which need the whole table."""
        return {}

    def cautions(self, rows: Mapping[str, Row], counts: Counts) -> list[str]:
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


def is_weighted(sentence: Sentence) -> bool:
    return isinstance(sentence, Graph) and not {relation.weight for relation in sentence.relations} <= {1}

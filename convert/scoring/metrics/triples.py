"""Precision and recall over (label, head, dependent) triples, for graphs and partial parses."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import partial
from typing import ClassVar, NamedTuple

from convert.model.graph import Graph
from convert.model.nodes import Relation, Value, Word
from convert.model.scheme import Scheme
from convert.scoring.alignment import Pair
from convert.scoring.alignment.joining import joined_graphs
from convert.scoring.counting import (
    Counts,
    Figures,
    Item,
    Row,
    Tally,
    concept_accuracy,
    pair_figures,
    pair_up,
)
from convert.scoring.metrics.base import Metric, Options
from convert.scoring.metrics.features import features_of, is_feature
from convert.scoring.metrics.slots import relations_in
from convert.scoring.metrics.spelling import spell
from convert.scoring.parameters import tokens

# A label that is this common on one side and absent from the other is a convention rather than a mistake.
_COMMON_SHARE = 0.03
_COMMON_COUNT = 20


class Position(NamedTuple):
    position: int
    copy: int


class Triples(Metric):
    name = "triples"
    accepts: ClassVar[tuple[str, ...]] = (
        "labelled",
        "punctuation",
        "subtypes",
        "only",
        "enhanced",
        "features",
    )
    keeps_subtypes = True
    heeds_unscored = True

    def __init__(self, options: Options, scheme: Scheme | None) -> None:
        super().__init__(options, scheme)
        self.punctuation = options.punctuation is not False
        self.subtypes = self.keeps_subtypes if options.subtypes is None else options.subtypes
        choices = {"labelled": self.labelled, "punctuation": self.punctuation, "subtypes": self.subtypes}
        self.settings |= {name: value for name, value in choices.items() if name in self.accepts}
        self.enhanced = bool(options.enhanced)
        if options.enhanced is not None:
            self.settings["enhanced"] = self.enhanced
        self.unscored: frozenset[str] = frozenset()
        if scheme and self.heeds_unscored:
            self.unscored = relations_in(scheme, "unscored")
        if self.unscored:
            self.settings["unscored"] = sorted(self.unscored)

    def compare(self, pair: Pair) -> Tally:
        gold, test = joined_graphs(pair)
        numbered = is_numbered(gold) and is_numbered(test)
        tally = Tally()
        # The gold side decides what is punctuation, for every word that it has.
        ignored = self.ignored((test, gold), numbered, tally)
        wanted, given = (self._scored_items(graph, numbered, ignored) for graph in (gold, test))
        tally.count(pair_up(wanted, given), self.labelled)
        tally.count_concepts(len(wanted), len(given), tally.counts["agreed"])
        return tally

    def figures(self, counts: Counts) -> Figures:
        return pair_figures(counts) | concept_accuracy(counts)

    def relations(self, graph: Graph) -> Sequence[Relation]:
        if self.enhanced and graph.enhanced:
            return graph.enhanced
        return graph.relations

    def cautions(self, rows: Mapping[str, Row], counts: Counts) -> list[str]:
        found = []
        if not (self.punctuation or counts["punctuation"]):
            found.append("no word was recognised as punctuation, so none was left out")
        gold = {label: row.gold for label, row in rows.items()}
        test = {label: row.test for label, row in rows.items()}
        for role, own, other in (("gold", gold, test), ("test", test, gold)):
            least = max(_COMMON_COUNT, _COMMON_SHARE * sum(own.values()))
            if alone := [label for label, count in own.items() if count >= least and not other[label]]:
                hint = "do the sides follow the same conventions?"
                if tokens().relations.issuperset(alone):
                    hint = "--no-punctuation leaves it out"
                found.append(f"only the {role} side has {', '.join(alone)}; {hint}")
        return found

    def ignored(self, graphs: Sequence[Graph], numbered: bool, tally: Tally) -> set[Hashable]:
        """The punctuation to leave out. Of the graphs that have a word, the last decides."""
        if self.punctuation:
            return set()
        verdicts: dict[Hashable, bool] = {}
        for graph in graphs:
            verdicts |= _punctuation(graph, numbered)
        found = {word for word, is_punctuation in verdicts.items() if is_punctuation}
        tally.counts["punctuation"] = len(found)
        return found

    def items(self, graph: Graph, numbered: bool) -> Iterator[tuple[Hashable, Item]]:
        """Each relation, after its dependent."""
        features = self.options.features
        for number, relation in enumerate(self.relations(graph)):
            label = relation.label if self.subtypes else relation.label.partition(":")[0]
            head = identify(relation.head, graph, numbered)
            dependent = identify(relation.dependent, graph, numbered)
            if features is None or not is_feature(relation):
                describe = partial(describe_relation, relation, graph)
                yield dependent, Item((head, dependent), label, describe, relation.origin, number)
            elif features:
                value = " ".join(spell(value, graph) or "_" for value in relation.extra)
                describe = partial(_describe, label, relation.head, value, graph)
                yield head, Item((head, value), label, describe, relation.origin, number)

    def _scored_items(self, graph: Graph, numbered: bool, ignored: set[Hashable]) -> list[Item]:
        found = list(self.items(graph, numbered))
        if self.options.features:
            found += _feature_items(graph, numbered)
        return [item for word, item in found if word not in ignored and self._is_scored(item.label)]

    def _is_scored(self, label: str) -> bool:
        if self.unscored and not self.unscored.isdisjoint(self.names_for(label)):
            return False
        return self.chosen(label)


def is_numbered(graph: Graph) -> bool:
    """Whether the words have positions. Where they lack them, they are compared by spelling."""
    return not graph.words or any(word.position for word in graph.words)


def identify(value: Value, graph: Graph, numbered: bool) -> Hashable:
    if value is graph.root:
        return Position(0, 0)
    if numbered and isinstance(value, Word) and (value.position or value.copy):
        return Position(value.position, value.copy)
    return spell(value, graph)


def describe_relation(relation: Relation, graph: Graph) -> str:
    return _describe(relation.label, relation.head, relation.dependent, graph)


def _feature_items(graph: Graph, numbered: bool) -> Iterator[tuple[Hashable, Item]]:
    for word in graph.words:
        owner = identify(word, graph, numbered)
        for name, value in features_of(word):
            yield owner, Item((owner, name, value), name, partial(_describe, name, word, value, graph))


def _punctuation(graph: Graph, numbered: bool) -> dict[Hashable, bool]:
    labels = {id(relation.dependent): relation.label for relation in graph.relations}
    is_punctuation = tokens().is_punctuation
    return {
        identify(word, graph, numbered): is_punctuation(word, labels.get(id(word), ""))
        for word in graph.words
    }


def _describe(label: str, head: Value, dependent: Value, graph: Graph) -> str:
    shown = []
    for value in (head, dependent):
        text = spell(value, graph) or "_"
        if isinstance(value, Word) and (value.position or value is graph.root):
            text += f"-{value.position}" + "'" * value.copy
        shown.append(text)
    return f"{label}({', '.join(shown)})"

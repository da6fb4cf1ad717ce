"""Precision and recall over (label, head, dependent) triples, for graphs and partial parses."""

from collections.abc import Hashable, Mapping, Sequence
from functools import partial
from typing import ClassVar

from convert.model.graph import Graph
from convert.model.nodes import Relation, Value, Word
from convert.model.scheme import Scheme
from convert.scoring.counting import (
    GOLD,
    TEST,
    Counts,
    Figures,
    Item,
    Metric,
    Options,
    Row,
    Tally,
    pair_figures,
    pair_up,
)
from convert.scoring.metrics.slots import relations_in, spell, uses_lemmas
from convert.scoring.parameters import tokens

# A label that is this common on one side and absent from the other is a convention rather than a mistake.
_COMMON_SHARE = 0.03
_COMMON_COUNT = 20


class Triples(Metric[Graph]):
    name = "triples"
    accepts: ClassVar[tuple[str, ...]] = ("labelled", "punctuation", "subtypes", "only", "enhanced")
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
        self.unscored = relations_in(scheme, "unscored") if scheme and self.heeds_unscored else frozenset()
        if self.unscored:
            self.settings["unscored"] = sorted(self.unscored)
        self._met_punctuation = False

    def compare(self, gold: Graph, test: Graph) -> Tally:
        numbered = is_numbered(gold) and is_numbered(test)
        # The gold side decides what is punctuation, for every word that it has.
        ignored = {} if self.punctuation else self.ignored((test, gold), numbered)
        wanted, given = (
            [item for dependent, item in self.items(graph, numbered) if not ignored.get(dependent)]
            for graph in (gold, test)
        )
        if self.unscored:
            wanted, given = (
                [item for item in items if self.unscored.isdisjoint(self.names_for(item.label))]
                for items in (wanted, given)
            )
        tally = Tally()
        if self.only:
            wanted, given = ([item for item in items if self.chosen(item.label)] for items in (wanted, given))
        tally.count(pair_up(wanted, given), self.labelled)
        return tally

    def figures(self, counts: Counts) -> Figures:
        return pair_figures(counts)

    def cautions(self, rows: Mapping[str, Row]) -> list[str]:
        found = []
        if not (self.punctuation or self._met_punctuation):
            found.append("no word was recognised as punctuation, so none was left out")
        gold, test = ({label: row[column] for label, row in rows.items()} for column in (GOLD, TEST))
        for role, own, other in (("gold", gold, test), ("test", test, gold)):
            least = max(_COMMON_COUNT, _COMMON_SHARE * sum(own.values()))
            if alone := [label for label, count in own.items() if count >= least and not other[label]]:
                hint = "do the sides follow the same conventions?"
                if tokens().relations.issuperset(alone):
                    hint = "--no-punctuation leaves it out"
                found.append(f"only the {role} side has {', '.join(alone)}; {hint}")
        return found

    def ignored(self, graphs: Sequence[Graph], numbered: bool) -> dict[Hashable, bool]:
        """Whether each word is punctuation. Of the graphs that have the word, the last decides."""
        found: dict[Hashable, bool] = {}
        for graph in graphs:
            found |= _punctuation(graph, numbered)
        self._met_punctuation = self._met_punctuation or any(found.values())
        return found

    def items(self, graph: Graph, numbered: bool) -> list[tuple[Hashable, Item]]:
        """Each relation, after its dependent."""
        found = []
        for number, relation in enumerate((self.enhanced and graph.enhanced) or graph.relations):
            label = relation.label if self.subtypes else relation.label.partition(":")[0]
            dependent = _identify(relation.dependent, graph, numbered)
            key = (_identify(relation.head, graph, numbered), dependent)
            item = Item(key, label, partial(_describe, relation, graph), relation.origin, number)
            found.append((dependent, item))
        return found


def is_numbered(graph: Graph) -> bool:
    """Whether the words have positions. Where they lack them, they are compared by spelling."""
    return not graph.words or any(word.position for word in graph.words)


def _punctuation(graph: Graph, numbered: bool) -> dict[Hashable, bool]:
    labels = {id(relation.dependent): relation.label for relation in graph.relations}
    is_punctuation = tokens().is_punctuation
    return {
        _identify(word, graph, numbered): is_punctuation(word, labels.get(id(word), ""))
        for word in graph.words
    }


def _identify(value: Value, graph: Graph, numbered: bool) -> Hashable:
    if value is graph.root:
        return (0, 0)
    if numbered and isinstance(value, Word) and (value.position or value.copy):
        return (value.position, value.copy)
    return spell(value, uses_lemmas(graph))


def _describe(relation: Relation, graph: Graph) -> str:
    shown = []
    for value in (relation.head, relation.dependent):
        text = spell(value, uses_lemmas(graph)) or "_"
        if isinstance(value, Word) and (value.position or value is graph.root):
            text += f"-{value.position}" + "'" * value.copy
        shown.append(text)
    return f"{relation.label}({', '.join(shown)})"

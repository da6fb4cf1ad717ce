"""What a converted sentence has forgotten: who chose its heads, and who changed its relations."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from convert.engine.compiled import Match
from convert.engine.observer import Observer
from convert.model.graph import Graph, Sentence
from convert.model.nodes import Node, Origin, Relation, Value
from convert.scoring.alignment import Pair
from convert.scoring.alignment.joining import graphs_of
from convert.scoring.counting import Tally
from convert.scoring.metrics.base import Metric


class State(NamedTuple):
    """A relation as one rule left it. That rule is None if it came so with the input."""

    origin: Origin | None
    label: str
    head: Value
    dependent: Value
    extra: tuple[Value, ...]

    @classmethod
    def of(cls, relation: Relation) -> "State":
        return cls(relation.origin, relation.label, relation.head, relation.dependent, relation.extra)


class Relabelling(NamedTuple):
    """One label in a relation's history, and what became of it."""

    old: str
    new: str | None
    """None if it stayed."""
    ended_right: bool
    first_rule: Origin | None


class Decisions(Observer):
    def __init__(self) -> None:
        self.head_rules: dict[Node, Origin] = {}
        """The phrases whose head a rule chose, and not the table."""
        self.defaulted: set[Node] = set()
        self.undone: dict[tuple[Value, Value], Origin] = {}
        """For a head and a dependent that were once joined, the rule that parted them."""
        self._histories: dict[Relation, list[State]] = {}
        self._live: dict[Relation, State] = {}
        self._choosing_heads = False

    def forget(self) -> None:
        for remembered in (self.head_rules, self.defaulted, self.undone, self._histories):
            remembered.clear()

    def history(self, relation: Relation) -> list[State]:
        """Oldest first. A relation that took another's place goes on with its history."""
        return self._histories.get(relation) or [State.of(relation)]

    def relabellings(self, pair: Pair, tally: Tally, metric: Metric) -> Iterator[Relabelling]:
        wrong = {item.number for item in tally.extra}
        _, test = graphs_of(pair)
        for number, relation in enumerate(relation for graph in test for relation in metric.relations(graph)):
            history = self.history(relation)
            for before, after in pairwise(history):
                if before.label != after.label:
                    yield Relabelling(before.label, after.label, number not in wrong, history[0].origin)
            yield Relabelling(relation.label, None, number not in wrong, None)

    def stage_done(self, stage: str, sentence: Sentence) -> None:
        self._choosing_heads = stage == "rewrite"
        if stage == "read":
            self._live = {}
        self._update(sentence, None)

    def matched(self, origin: Origin, matches: list[Match], sentence: Sentence) -> None:
        if matches and self._choosing_heads:
            self.head_rules[matches[0][0]] = origin
        elif matches:  # what translate rules emit enters the graph after the last of them has been applied
            self._update(sentence, None)

    def applied(self, origin: Origin, sentence: Sentence) -> None:
        self._update(sentence, origin)

    def head_defaulted(self, node: Node) -> None:
        self.defaulted.add(node)

    def _update(self, sentence: Sentence, acting: Origin | None) -> None:
        if not isinstance(sentence, Graph):
            return
        before, present = self._live, set(sentence.relations)
        gone = {state.dependent: relation for relation, state in before.items() if relation not in present}
        changed = [
            relation
            for relation in sentence.relations
            if relation not in before
            or before[relation].origin is not relation.origin
            or _moved(before, relation)
        ]
        if not (changed or gone):
            return
        for relation in changed:
            if relation not in self._histories:
                forerunner = gone.get(relation.dependent)
                self._histories[relation] = [*self._histories[forerunner]] if forerunner else []
            self._histories[relation].append(State.of(relation))
        self._live = {relation: self._histories[relation][-1] for relation in sentence.relations}
        links = {(state.head, state.dependent) for state in self._live.values()}
        makers = {relation.dependent: relation.origin for relation in changed}
        for state in before.values():
            link = state.head, state.dependent
            if link not in links and (rule := acting or makers.get(state.dependent)):
                self.undone[link] = rule


def _moved(states: dict[Relation, State], relation: Relation) -> bool:
    state = states[relation]
    return state.head is not relation.head or state.dependent is not relation.dependent

"""What a converted sentence has forgotten: how it was read, and all but the last rule behind a relation."""

from copy import copy
from typing import NamedTuple

from convert.engine.compiled import Match
from convert.engine.observer import Observer
from convert.model.graph import Graph, Sentence
from convert.model.nodes import Node, Origin, Relation, Word
from convert.model.pictures import Shape, shapes_of
from convert.model.tree import Tree


class Step(NamedTuple):
    state: Relation
    """A copy of the relation after the step, with the step's rule as its origin."""
    bound: list["Node | Earlier | None"]
    """What each of the rule's names stood for."""


class Earlier(NamedTuple):
    """A relation that a rule matched, and how it was then."""

    relation: Relation
    state: Relation


def shapes(sentence: Sentence) -> dict[Node, Shape]:
    """Parents first. A graph and a failed parse have none."""
    if isinstance(sentence, Tree):
        return shapes_of(sentence.nodes())
    return {}


class Steps(Observer):
    """Holds one sentence at a time."""

    def __init__(self) -> None:
        self.given: list[Earlier] = []
        """The relations of dependency input."""
        self.tree: dict[Node, Shape] = {}
        """The tree as it was read."""
        self.tags: dict[Word, str | None] = {}
        """The tags of the input, which rules may change."""
        self.steps: dict[Relation, list[Step]] = {}

    def stage_done(self, stage: str, sentence: Sentence) -> None:
        if stage == "read":
            relations = sentence.relations if isinstance(sentence, Graph) else []
            self.tree = shapes(sentence)
            self.tags = {word: word.tag or word.upos for word in sentence.words}
            self.given = [Earlier(relation, copy(relation)) for relation in relations]
            self.steps = {relation: [Step(state, [])] for relation, state in self.given}
        else:
            self._update(sentence)

    def matched(self, origin: Origin, matches: list[Match], sentence: Sentence) -> None:
        # What translate rules emit enters the graph only after the last of them has been applied.
        if matches:
            self._update(sentence)

    def _update(self, sentence: Sentence) -> None:
        if not isinstance(sentence, Graph):
            return
        changed = [
            (relation, Step(copy(relation), [self._as_it_was(node) for node in relation.nodes]))
            for relation in (*sentence.relations, *sentence.enhanced)
            if relation not in self.steps or self._is_stale(self.steps[relation][-1].state, relation)
        ]
        for relation, step in changed:
            self.steps.setdefault(relation, []).append(step)

    def _as_it_was(self, node: Node | Relation | None) -> Node | Earlier | None:
        if not isinstance(node, Relation):
            return node
        return Earlier(node, self.steps[node][-1].state if node in self.steps else copy(node))

    @staticmethod
    def _is_stale(state: Relation, relation: Relation) -> bool:
        return state.origin is not relation.origin or state.nodes is not relation.nodes


class Together(Observer):
    """Lets several observers watch one conversion."""

    def __init__(self, *observers: Observer) -> None:
        self._observers = observers

    def stage_done(self, stage: str, sentence: Sentence) -> None:
        for observer in self._observers:
            observer.stage_done(stage, sentence)

    def matched(self, origin: Origin, matches: list[Match], sentence: Sentence) -> None:
        for observer in self._observers:
            observer.matched(origin, matches, sentence)

    def applied(self, origin: Origin, sentence: Sentence) -> None:
        for observer in self._observers:
            observer.applied(origin, sentence)

    def head_defaulted(self, node: Node) -> None:
        for observer in self._observers:
            observer.head_defaulted(node)

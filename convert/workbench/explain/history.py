"""Recording all that happens to one sentence."""

from collections.abc import Hashable, Iterable
from typing import NamedTuple

from convert.compiler.loading import load_pipeline
from convert.engine.compiled import Match
from convert.engine.observer import Observer
from convert.engine.pipeline import Pipeline
from convert.model.copying import copy_sentence
from convert.model.graph import Graph, Sentence
from convert.model.nodes import Node, Origin
from convert.model.tree import Tree
from convert.workbench.showing import show_node, show_tree
from convert.workbench.snapshots import Arc, WordState, arcs_and_links, word_states

EDITORS = ("rewrite", "map")
"""The kinds of rule that change what they match."""


class State(NamedTuple):
    """A sentence after a stage or a rule."""

    cause: str | Origin
    """The name of a stage, or the rule that made the change."""
    sentence: Sentence
    """A copy. A tree has lost its heads."""
    lines: list[str]
    """A tree as it is shown."""
    arcs: dict[Hashable, Arc]
    words: dict[Hashable, WordState]
    where: list[str]
    """The nodes at which a rule matched."""


class HeadChoice(NamedTuple):
    span: tuple[str, int, int]
    text: str
    origin: Origin | None
    """None where the default chose."""


def span(node: Node) -> tuple[str, int, int]:
    """What a phrase has in common with itself in a copy of the tree."""
    return node.label, node.start, node.end


class History(Observer):
    def __init__(self) -> None:
        self.kinds: dict[str, str] = {}
        """The kind of each rule."""
        self._start()

    def watch(self, rules: str, variants: Iterable[str]) -> Pipeline:
        pipeline = load_pipeline(rules, variants, self)
        self.kinds = {rule.origin.rule: rule.kind for rule in pipeline.rules}
        return pipeline

    def _start(self) -> None:
        self.states: list[State] = []
        self.tried: dict[str, int] = {}
        """For each rule, the number of the state that it first met."""
        self.heads: list[HeadChoice] = []
        self._chosen: dict[Node, Origin | None] = {}
        self._where: list[str] = []
        self._translating = False

    def stage(self, name: str) -> State | None:
        return next((state for state in self.states if state.cause == name), None)

    def stage_done(self, stage: str, sentence: Sentence) -> None:
        if stage == "read":
            self._start()
        elif stage == "rewrite":
            self._chosen.clear()
        elif stage == "heads" and isinstance(sentence, Tree):
            chosen = (node for node in sentence.nodes() if node in self._chosen)
            self.heads = [HeadChoice(span(node), show_node(node), self._chosen[node]) for node in chosen]
        self._note_translation(sentence)
        self.states.append(self._state(stage, sentence))

    def matched(self, origin: Origin, matches: list[Match], sentence: Sentence) -> None:
        if self.kinds[origin.rule] == "head":
            self._chosen[matches[0][0]] = origin
            return
        self._note_translation(sentence)
        self._translating = self.kinds[origin.rule] == "translate"
        self.tried.setdefault(origin.rule, len(self.states) - 1)
        if self.kinds[origin.rule] in EDITORS:
            self._where = list(dict.fromkeys(show_node(match[0]) for match in matches))

    def applied(self, origin: Origin, sentence: Sentence) -> None:
        if self.kinds[origin.rule] in EDITORS:
            self.states.append(self._state(origin, sentence))

    def head_defaulted(self, node: Node) -> None:
        self._chosen[node] = None

    def _note_translation(self, sentence: Sentence) -> None:
        """Translate rules replace the graph together, after the last of them has been applied."""
        if self._translating and isinstance(sentence, Graph):
            now, before = arcs_and_links(sentence), self.states[-1].arcs
            if now != before:
                self.states.append(self._state("translate", sentence))
        self._translating = False

    def _state(self, cause: str | Origin, sentence: Sentence) -> State:
        return State(
            cause,
            copy_sentence(sentence),
            list(show_tree(sentence.root, heads=cause == "heads")) if isinstance(sentence, Tree) else [],
            arcs_and_links(sentence) if isinstance(sentence, Graph) else {},
            word_states(sentence.words, key=lambda word: word),  # positions may change
            self._where if isinstance(cause, Origin) else [],
        )

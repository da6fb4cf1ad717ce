"""The labels that rules compute, as when they cut a tag in two. Only running the rules shows those."""

from contextlib import suppress

from convert.compiler.loading import build
from convert.engine.observer import Observer
from convert.engine.pipeline import Pipeline
from convert.language import syntax
from convert.language.program import Program
from convert.language.syntax import Action
from convert.model.errors import ConvertError
from convert.model.graph import Sentence
from convert.model.nodes import Origin
from convert.workbench.inventory import Inventory

_LABEL_FEATURES = ("tag", "upos", "edge", "func")


class ComputedLabels(Observer):
    """Adds a sentence to the inventory again whenever such a rule has acted on it."""

    def __init__(self, program: Program, inventory: Inventory) -> None:
        self._inventory = inventory
        self._rules = {placed.name for placed in program.rules if any(map(_computes, placed.rule.actions))}
        self._pipeline = Pipeline(build(program, observed=True), self) if self._rules else None

    def add(self, sentence: Sentence) -> None:
        """The sentence is used up. Whether it converts is not the question here."""
        if self._pipeline:
            with suppress(ConvertError):
                self._pipeline.convert(sentence)

    def applied(self, origin: Origin, sentence: Sentence) -> None:
        if origin.rule in self._rules:
            self._inventory.add_labels(sentence)

    def stage_done(self, stage: str, sentence: Sentence) -> None:
        if stage in ("extract", "map"):
            self._inventory.add_labels(sentence)


def _computes(action: Action) -> bool:
    """Whether an action gives a label that comes from a function or a lexicon."""
    if action.verb.text == "set":
        target, *values = action.values
        sets_a_label = isinstance(target, syntax.Attribute) and target.feature.text in _LABEL_FEATURES
        return sets_a_label and any(syntax.walk(values, syntax.Call))
    return any(syntax.walk((action.label, action.subtree), syntax.Call))

"""Precision and recall per bit (Musillo and Sima'an 2002), with a model read off the gold side."""

from collections import Counter
from collections.abc import Hashable, Iterator
from math import log2
from typing import NamedTuple, TypeAlias

from convert.model.graph import Graph, Sentence
from convert.model.nodes import ROOT, Value, Word
from convert.model.tree import Tree

Choice: TypeAlias = tuple[Hashable, Hashable]
"""One step in generating a sentence: what it is conditioned on, and what was chosen."""

PHRASE_MODEL = "the treebank grammar (PCFG) of the gold trees"
DEPENDENCY_MODEL = "each label and dependent given its head word, in the gold graphs"
_STOP = None


class PerBit(NamedTuple):
    model: str
    entropy: float
    """In bits a sentence."""
    figures: dict[str, float]
    """Percentage points for each bit."""


def choices(sentence: Sentence) -> Iterator[Choice]:
    return _expansions(sentence) if isinstance(sentence, Tree) else _dependents(sentence)


def bits(counted: Counter[Choice]) -> float:
    """The information in all the choices, each with its relative frequency as its probability."""
    contexts: Counter[Hashable] = Counter()
    for (context, _), times in counted.items():
        contexts[context] += times
    return sum(times * log2(contexts[context] / times) for (context, _), times in counted.items())


def _expansions(tree: Tree) -> Iterator[Choice]:
    for node in tree.nodes():
        if node.kids and not node.empty:
            yield node.cat, (node.is_tag, *(kid.cat for kid in node.kids if not kid.empty))


def _dependents(graph: Graph) -> Iterator[Choice]:
    """A word takes dependents until it stops. One that has no head is taken by the root."""
    for relation in graph.relations:
        yield _form(relation.head), (relation.label, _form(relation.dependent))
    attached = {relation.dependent for relation in graph.relations}
    for word in graph.words:
        if word not in attached:
            yield ROOT, ("", word.form)
        yield word.form, _STOP
    yield ROOT, _STOP


def _form(value: Value) -> str | None:
    return value.form if isinstance(value, Word) else value

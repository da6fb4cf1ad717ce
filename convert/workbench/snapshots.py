"""What a graph holds at one moment, in a form that outlasts later edits."""

from collections.abc import Callable, Hashable, Iterator
from typing import NamedTuple

from convert.model.graph import Graph
from convert.model.nodes import Origin, Relation, Value, Word
from convert.workbench.showing import show_relation, show_value

_COLUMNS = {"word": "form", "lemma": "lemma", "tag": "tag", "upos": "upos", "morph": "morph", "misc": "misc"}


def identity(value: Value) -> Hashable:
    """What a word has in common with itself in a copy of the sentence."""
    if not isinstance(value, Word):
        return value
    return (value.position or value.form, value.copy)


class Arc(NamedTuple):
    label: str
    head: Hashable
    dependent: Hashable
    text: str
    origin: Origin | None
    positions: tuple[int, ...]
    """Those of all its words."""


def _key(relation: Relation) -> Hashable:
    return (relation.label, *map(identity, relation.args))


def arcs(graph: Graph, by_lemma: bool = False) -> dict[Hashable, Arc]:
    """The relations, each under a key that is the same for the same relation in a copy of the graph."""
    return {
        _key(relation): Arc(
            relation.label,
            identity(relation.head),
            identity(relation.dependent),
            show_relation(relation, by_lemma),
            relation.origin,
            tuple(value.position for value in relation.args if isinstance(value, Word)),
        )
        for relation in graph.relations
    }


def arcs_and_links(graph: Graph) -> dict[Hashable, Arc]:
    """Links are written as in examples, after a `~`."""
    links = arcs(Graph([], list(graph.enhanced)))
    return arcs(graph) | {("~", key): link._replace(text=f"~{link.text}") for key, link in links.items()}


class WordState(NamedTuple):
    text: str
    position: int
    features: dict[str, str | None]


def word_states(words: list[Word], key: Callable[[Word], Hashable] = identity) -> dict[Hashable, WordState]:
    return {
        key(word): WordState(
            show_value(word),
            word.position,
            {name: getattr(word, column) for name, column in _COLUMNS.items()} | (word.notes or {}),
        )
        for word in words
    }


class FeatureChange(NamedTuple):
    word: WordState
    name: str
    old: str
    new: str


def feature_changes(
    old: dict[Hashable, WordState], new: dict[Hashable, WordState]
) -> Iterator[FeatureChange]:
    for key, word in new.items():
        before = old.get(key, word).features
        if before == word.features:
            continue
        for name in before | word.features:
            if before.get(name) != word.features.get(name):
                yield FeatureChange(word, name, before.get(name) or "_", word.features.get(name) or "_")

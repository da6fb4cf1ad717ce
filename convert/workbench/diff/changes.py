"""The differences between two results for one sentence."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from typing import NamedTuple

from convert.model.graph import Graph, Sentence
from convert.model.tree import Tree
from convert.workbench.showing import show_label
from convert.workbench.snapshots import Arc, arcs, feature_changes, word_states


class Change(NamedTuple):
    kind: str
    positions: tuple[int, ...]
    """Those of the words to point at."""
    lines: tuple[str, ...]


def changes(old: Sentence, new: Sentence, by_lemma: bool) -> Iterator[Change]:
    if isinstance(old, Graph) and isinstance(new, Graph):
        yield from _relation_changes(arcs(old, by_lemma), arcs(new, by_lemma))
    elif isinstance(old, Tree) and isinstance(new, Tree):
        yield from _phrase_changes(_phrases(old), _phrases(new))
    for word, name, before, after in feature_changes(word_states(old.words), word_states(new.words)):
        kind = f"{name}: {before} -> {after}" if name in ("tag", "upos") else f"{name} changed"
        yield Change(kind, (word.position,), (f"{word.text}: {before} -> {after}",))


# A relation that went and one that came are one change if they agree in one of these ways, tried in turn.
_PAIRINGS: tuple[tuple[str, Callable[[Arc], Hashable]], ...] = (
    ("another slot of {old}", lambda arc: (arc.label, arc.head, arc.dependent)),
    ("relabelled {old} -> {new}", lambda arc: (arc.head, arc.dependent)),
    ("inverted {old} -> {new}", lambda arc: frozenset((arc.head, arc.dependent))),
    ("reattached {old}", lambda arc: arc.dependent and (arc.label, arc.dependent)),
    ("reattached and relabelled {old} -> {new}", lambda arc: arc.dependent),
    ("another dependent of {old}", lambda arc: (arc.label, arc.head)),
)


def _relation_changes(old: dict[Hashable, Arc], new: dict[Hashable, Arc]) -> Iterator[Change]:
    gone = [arc for key, arc in old.items() if key not in new]
    come = [arc for key, arc in new.items() if key not in old]
    for kind, shared in _PAIRINGS:
        for before in gone.copy():
            if after := next((arc for arc in come if shared(arc) and shared(arc) == shared(before)), None):
                gone.remove(before)
                come.remove(after)
                rules = " -> ".join(dict.fromkeys([_rule(before), _rule(after)]))
                name = f"{kind.format(old=before.label, new=after.label)}  ({rules})"
                yield Change(name, after.positions, (f"- {before.text}", f"+ {after.text}"))
    for verb, sign, left in (("removed", "-", gone), ("added", "+", come)):
        for arc in left:
            yield Change(f"{verb} {arc.label}  ({_rule(arc)})", arc.positions, (f"{sign} {arc.text}",))


def _rule(arc: Arc) -> str:
    return arc.origin.rule if arc.origin else "input"


_Phrase = tuple[str, tuple[int, ...]]


def _phrases(tree: Tree) -> Counter[_Phrase]:
    """Each node as its label and its words. One without overt words has the word that it follows."""
    last = [0]
    for word in tree.terminals:
        last.append(word.position or last[-1])
    return Counter(
        (f"{show_label(node)} (empty)", (last[node.start],))
        if node.empty
        else (show_label(node), tuple(word.position for word in node.words()))
        for node in tree.nodes()[1:]
    )


def _phrase_changes(old: Counter[_Phrase], new: Counter[_Phrase]) -> Iterator[Change]:
    come = list((new - old).elements())
    for label, positions in (old - new).elements():
        if after := next((phrase for phrase in come if phrase[1] == positions), None):
            come.remove(after)
        yield Change(f"relabelled {label} -> {after[0]}" if after else f"removed {label}", positions, ())
    yield from (Change(f"added {label}", positions, ()) for label, positions in come)

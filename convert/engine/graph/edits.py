"""The actions of map rules. One whose relation has been deleted since the match does nothing."""

from __future__ import annotations

from typing import Any

from convert.engine.compiled import Shape
from convert.engine.features import set_word_feature
from convert.engine.graph.run import GraphRun
from convert.model.limits import MAX_WORDS
from convert.model.nodes import Relation, Value, Word
from convert.model.scheme import BINARY, DEPENDENT, HEAD

Slots = tuple[str, ...] | None


def _is_live(run: GraphRun, relation: Relation) -> bool:
    return relation in run.graph.relations


def _has_twin(run: GraphRun, relation: Relation) -> bool:
    head, dependent = relation.head, relation.dependent
    nearby = dependent.ins if isinstance(head, Word) and isinstance(dependent, Word) else run.graph.relations
    return bool(nearby) and any(
        other is not relation and other.label == relation.label and other.args == relation.args
        for other in nearby
    )


def _changed(run: GraphRun) -> None:
    run.changed = run.edited = True


def add(run: GraphRun, label: str | None, shape: Shape, args: tuple[Any, ...]) -> None:
    for relation in run.relations(label, shape, args):
        if not _has_twin(run, relation):
            run.graph.relations.append(relation)
            run.connect(relation)
            _changed(run)


def delete(run: GraphRun, item: Relation | Word) -> None:
    """Delete a relation, or all relations of a word. A word that is not in the text goes too."""
    if isinstance(item, Word):
        for relation in [relation for relation in run.graph.relations if item in relation.args]:
            delete(run, relation)
        if (item.copy or not item.position) and item in run.graph.words:
            run.graph.words.remove(item)
            _changed(run)
    elif _is_live(run, item):
        run.disconnect(item)
        run.graph.relations.remove(item)
        _changed(run)


def _revise(run: GraphRun, relation: Relation, label: str | None, slots: Slots, **values: Value) -> None:
    """Change a relation in place. If it then joins a word to itself or repeats another, it goes."""
    if not _is_live(run, relation):
        return
    label, slots = label or relation.label, slots or relation.slots
    if slots == relation.slots == BINARY:
        revised = Relation(label, values.get(HEAD, relation.head), values.get(DEPENDENT, relation.dependent))
    else:
        filled = dict(zip(reversed(relation.slots), reversed(relation.args), strict=True)) | values
        rest = relation.args[len(set(slots)) :] if slots == relation.slots else ()
        revised = Relation.of(label, slots, [*(filled.get(slot) for slot in dict.fromkeys(slots)), *rest])
    if label == relation.label and revised.args == relation.args:
        return
    run.disconnect(relation)
    relation.label, relation.slots, relation.extra = revised.label, slots, revised.extra
    relation.head, relation.dependent = revised.head, revised.dependent
    relation.origin, relation.nodes = run.origin, run.match[1:]
    if relation.head is relation.dependent or _has_twin(run, relation):
        run.graph.relations.remove(relation)
    else:
        run.connect(relation)
    _changed(run)


def relabel(run: GraphRun, relation: Relation, label: str | None, slots: Slots) -> None:
    if label:
        _revise(run, relation, label, slots)


def invert(run: GraphRun, relation: Relation, label: str | None = None, slots: Slots = None) -> None:
    """Turn a relation round. The old dependent takes the old head's place under its own heads."""
    head, dependent = relation.head, relation.dependent
    if _is_live(run, relation) and isinstance(head, Word) and head is not run.root:
        for above in head.ins.copy():
            _revise(run, above, None, None, dependent=dependent)
        _revise(run, relation, label, slots, head=dependent, dependent=head)


def move(
    run: GraphRun, item: Relation | Word, head: Word, label: str | None = None, slots: Slots = None
) -> None:
    """Give a relation, or all relations above a word, another head."""
    if isinstance(item, Word) and not item.ins and label and head is not item:
        slots = slots or BINARY
        ends = {"head": head, "dependent": item}
        add(run, label, Shape(slots, (), False), tuple(ends.get(slot) for slot in slots))
    for relation in item.ins.copy() if isinstance(item, Word) else [item]:
        if relation.dependent is not head:
            _revise(run, relation, label, slots, head=head)


def transfer(run: GraphRun, source: Word, target: Word) -> None:
    """The dependents of one word become those of another."""
    for relation in source.outs.copy():
        move(run, relation, target)


def copy(run: GraphRun, word: Word) -> Word | None:
    words = run.graph.words
    if word not in words:
        return None
    if len(words) >= MAX_WORDS:
        raise run.error(f"takes the sentence past the limit of {MAX_WORDS:,} words", run.origin)
    same = [other for other in words if other is word or (word.position and other.position == word.position)]
    twin = word.clone()
    twin.copy, twin.ins, twin.outs = max(other.copy for other in same) + 1, [], []
    words.insert(words.index(same[-1]) + 1, twin)
    _changed(run)
    return twin


def set_feature(run: GraphRun, item: Relation | Word, name: str, value: Any) -> None:
    if isinstance(item, Word):
        run.changed |= set_word_feature(item, name, value)
        run.register(item)
    elif name in item.slots:
        _revise(run, item, None, None, **{name: value})
    else:
        raise run.error(f"sets the slot '{name}', which '{item.label}' does not have", run.origin)

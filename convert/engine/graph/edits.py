"""The actions of map rules. One whose relation has been deleted since the match does nothing."""

from __future__ import annotations

from typing import Any

from convert.engine.compiled import Shape
from convert.engine.features import set_word_feature
from convert.engine.graph.run import GraphRun
from convert.model.nodes import Relation, Value, Word
from convert.model.scheme import BINARY, DEPENDENT, HEAD

Slots = tuple[str, ...] | None


def _is_live(run: GraphRun, relation: Relation) -> bool:
    if isinstance(relation.head, Word) and isinstance(relation.dependent, Word):
        return relation in relation.dependent.ins
    return relation in run.graph.relations


def _is_link(run: GraphRun, relation: Relation) -> bool:
    return bool(run.graph.enhanced) and relation in run.links


def _has_twin(run: GraphRun, relation: Relation) -> bool:
    head, dependent = relation.head, relation.dependent
    nearby = run.graph.relations
    if isinstance(head, Word) and isinstance(dependent, Word):
        nearby = dependent.ins
    for other in nearby:
        if other.label == relation.label and other is not relation and other.args == relation.args:
            return True
    return False


def note_change(run: GraphRun) -> None:
    run.changed = run.edited = run.links_are_stale = True


def add(run: GraphRun, label: str | None, shape: Shape, args: tuple[Any, ...]) -> None:
    for relation in run.relations(label, shape, args):
        if not _has_twin(run, relation):
            run.graph.relations.append(relation)
            run.connect(relation)
            note_change(run)


def link(run: GraphRun, head: Word, dependent: Word, label: str | None) -> None:
    words = run.graph.words
    if label and dependent in words and (head is run.root or head in words):
        run.changed |= run.links.add(Relation(label, head, dependent, run.origin, run.match[1:]))
        run.stock.add(label)


def _revise_link(run: GraphRun, link: Relation, label: str, ends: dict[str, Value]) -> None:
    head, dependent = ends.get(HEAD, link.head), ends.get(DEPENDENT, link.dependent)
    if (label, head, dependent) != (link.label, link.head, link.dependent):
        run.links.remove(link)
        link.label, link.head, link.dependent = label, head, dependent
        link.origin, link.nodes = run.origin, run.match[1:]
        run.links.add(link)
        run.stock.add(label)
        run.changed = True


def _relations_of(run: GraphRun, word: Word) -> list[Relation]:
    relations = run.graph.relations
    return [one for one in relations if one.head is word or one.dependent is word or word in one.extra]


def delete(run: GraphRun, item: Relation | Word) -> None:
    """Delete a relation, or all relations of a word. A word that is not in the text goes too."""
    if isinstance(item, Word):
        for relation in _relations_of(run, item):
            delete(run, relation)
        if (item.copy or not item.position) and item in run.graph.words:
            for old in run.links.ins[item] + run.links.outs[item]:
                delete(run, old)
            run.graph.words.remove(item)
            run.forget_tags()
            note_change(run)
    elif _is_link(run, item):
        run.links.remove(item)
        run.changed = True
    elif _is_live(run, item):
        run.disconnect(item)
        run.graph.relations.remove(item)
        note_change(run)


def revise(run: GraphRun, relation: Relation, label: str | None, slots: Slots, **values: Value) -> None:
    """Change a relation in place. If it then joins a word to itself or repeats another, it goes."""
    if run.removed and not run.removed.isdisjoint(values.values()):
        return
    if _is_link(run, relation):
        _revise_link(run, relation, label or relation.label, values)
        return
    if not _is_live(run, relation):
        return
    label, slots = label or relation.label, slots or relation.slots
    extra: tuple[Value, ...]
    if slots == relation.slots == BINARY:
        head, dependent, extra = (
            values.get(HEAD, relation.head),
            values.get(DEPENDENT, relation.dependent),
            (),
        )
        is_same = head == relation.head and dependent == relation.dependent
    else:
        revised = _in_other_slots(relation, slots, values)
        head, dependent, extra = revised.head, revised.dependent, revised.extra
        is_same = revised.args == relation.args
    if is_same and label == relation.label:
        return
    run.disconnect(relation)
    relation.label, relation.slots, relation.extra = label, slots, extra
    relation.head, relation.dependent = head, dependent
    relation.origin, relation.nodes = run.origin, run.match[1:]
    if relation.head is relation.dependent or _has_twin(run, relation):
        run.graph.relations.remove(relation)
    else:
        run.connect(relation)
    note_change(run)


def _in_other_slots(relation: Relation, slots: tuple[str, ...], values: dict[str, Value]) -> Relation:
    filled = dict(zip(reversed(relation.slots), reversed(relation.args), strict=True)) | values
    rest = relation.args[len(set(slots)) :] if slots == relation.slots else ()
    return Relation.of(relation.label, slots, [*(filled.get(slot) for slot in dict.fromkeys(slots)), *rest])


def relabel(run: GraphRun, relation: Relation, label: str | None, slots: Slots) -> None:
    if label:
        revise(run, relation, label, slots)


def invert(run: GraphRun, relation: Relation, label: str | None = None, slots: Slots = None) -> None:
    """Turn a relation round. The old dependent takes the old head's place under its own heads."""
    head, dependent = relation.head, relation.dependent
    is_link = _is_link(run, relation)
    if (is_link or _is_live(run, relation)) and isinstance(head, Word) and head is not run.root:
        incoming = run.links.ins[head] if is_link else head.ins
        for above in incoming.copy():
            revise(run, above, None, None, dependent=dependent)
        revise(run, relation, label, slots, head=dependent, dependent=head)


def move(
    run: GraphRun, item: Relation | Word, head: Word, label: str | None = None, slots: Slots = None
) -> None:
    """Give a relation, or all relations above a word, another head."""
    if isinstance(item, Word) and not item.ins and label and head is not item:
        slots = slots or BINARY
        ends = {"head": head, "dependent": item}
        add(run, label, Shape(slots, (), False), tuple(ends.get(slot) for slot in slots))
    relations = item.ins.copy() if isinstance(item, Word) else [item]
    for relation in relations:
        if relation.dependent is not head:
            revise(run, relation, label, slots, head=head)


def transfer(run: GraphRun, source: Word, target: Word) -> None:
    """The dependents of one word become those of another."""
    for relation in source.outs.copy():
        move(run, relation, target)


def set_feature(run: GraphRun, item: Relation | Word, name: str, value: Any) -> None:
    if isinstance(item, Word):
        if set_word_feature(run.surface, item, name, value):
            run.changed = True
            run.register(item)
    elif name in item.slots:
        revise(run, item, None, None, **{name: value})
    else:
        raise run.error(f"sets the slot '{name}', which '{item.label}' does not have", run.origin)

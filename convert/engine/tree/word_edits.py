"""The actions of rewrite rules that add and remove words. One whose node has left the tree does nothing."""

import re
from typing import TypeAlias

from convert.engine.tree.edits import link, new_node, phrase_of, prune, restructured, touch
from convert.engine.tree.run import TreeRun
from convert.formats.trees.traces import EMPTY_TAG, mark_empty
from convert.model.nodes import Node, Word
from convert.model.walks import measure

Brackets: TypeAlias = tuple[str | None, "str | list[Brackets] | None"]
"""A label, with a word or with children."""

_NUMBER = re.compile(r"[-=](\d{1,9})\b")


def _is_filled(brackets: Brackets) -> bool:
    label, inside = brackets
    return bool(label and inside and (isinstance(inside, str) or all(map(_is_filled, inside))))


def _build(run: TreeRun, brackets: Brackets) -> Node:
    label, inside = brackets
    assert label and inside
    if not isinstance(inside, str):
        return new_node(run, label, [_build(run, kid) for kid in inside])
    word = Word(inside, label)
    if label == EMPTY_TAG:
        mark_empty(word)
    run.register(word)
    tag = new_node(run, label, [word])
    word.tag = tag.label
    return tag


def _leaves(node: Node) -> list[Word]:
    return [below for below in node.descendants() if isinstance(below, Word)]


def _overt_word(run: TreeRun, node: Node) -> Word | None:
    word = node.lex or run.lex(node)
    return word if word.parent and not word.empty else None


def _measure_all(run: TreeRun) -> None:
    """Mend all spans after leaves have come or gone."""
    for start, word in enumerate(run.tree.terminals):
        word.start, word.end = start, start + 1
    for node in reversed(run.everything()):
        if node.kids:
            measure(node)


def _graft(run: TreeRun, node: Node, parent: Node, at: int) -> None:
    run.tree.terminals[at:at] = _leaves(node)
    node.parent = parent
    parent.kids.append(node)
    _measure_all(run)
    restructured(run, parent)


def _cut(run: TreeRun, node: Node, heir: Node | None) -> None:
    """Take a node and its leaves out of the tree. The links to it go to the heir, or else with it."""
    gone = {node, *node.descendants()}
    while node.parent and node.parent.parent and len(node.parent.kids) == 1:
        node = node.parent
        gone.add(node)
    prune(run, node)
    run.tree.terminals[:] = [word for word in run.tree.terminals if word not in gone]
    _measure_all(run)
    for source in run.everything():
        if source.links:
            targets = [(label, heir if target in gone else target) for label, target in source.links]
            source.links = [(label, target) for label, target in targets if target and target is not source]


def insert(
    run: TreeRun, beside: Node, brackets: Brackets, after: bool = False, before: bool = False
) -> Node | None:
    beside = phrase_of(beside)
    if beside.parent is None or not _is_filled(brackets):
        return None
    at = beside.start if before else beside.end
    node = _build(run, brackets)
    words = [word for word in _leaves(node) if not word.empty]
    run.make_room(len(words))
    words_before = sum(not word.empty for word in run.tree.terminals[:at])
    if before:
        for position, word in enumerate(words, words_before + 1):
            run.surface.insert(word, position)
    else:
        run.surface.append(words, words_before + 1)
    _graft(run, node, beside.parent, at)
    return node


def remove(run: TreeRun, node: Node) -> None:
    node = phrase_of(node)
    if node.parent:
        for word in node.words():
            run.surface.remove(word)
        _cut(run, node, None)


def replace(run: TreeRun, old: Node, brackets: Brackets) -> Node | None:
    """The new node takes over the edge label, the links that lead there, and the space after it."""
    old = phrase_of(old)
    old_words = old.words()
    space = run.surface.space_after(old_words[-1]) if old_words else None
    new = insert(run, old, brackets, before=True)
    if new is None:
        return None
    new_words = new.words()
    for word in old_words:
        run.surface.remove(word)
    if new_words:
        run.surface.set_space_after(new_words[-1], space)
    new.edge = new.edge or old.edge
    run.register(new)
    _cut(run, old, new)
    return new


def split(run: TreeRun, node: Node, *forms: str | None) -> list[Node] | None:
    """The further parts are sisters with the same tag."""
    word = _overt_word(run, node)
    if not (word and word.parent and word.parent.parent and all(forms)):
        return None
    tag, parent = word.parent, word.parent.parent
    first, *rest = filter(None, forms)
    run.make_room(len(rest))
    others = [Word(form, word.tag) for form in rest]
    run.surface.split(word, first, others)
    run.register(word)
    tags = [tag]
    for other in others:
        sister = Node(tag.cat, [other], tag.label)
        sister.funcs, sister.edge = tag.funcs, tag.edge
        run.register(other)
        run.register(sister)
        _graft(run, sister, parent, tags[-1].end)
        tags.append(sister)
    return tags


def merge(run: TreeRun, node: Node, into: Node, form: str | None = None) -> None:
    word, kept = _overt_word(run, node), _overt_word(run, into)
    if word and kept and word is not kept:
        run.surface.merge(word, kept, form)
        run.register(kept)
        _cut(run, phrase_of(word), kept.parent)
        touch(run, kept.parent)


def join(run: TreeRun, first: Node, last: Node, form: str | None = None) -> None:
    """From the first word of one node to the last word of the other."""
    words = sorted(first.words() + last.words(), key=lambda word: word.position)
    if words and all(word.parent for word in words):
        run.changed |= run.surface.join(words[0], words[-1], form)


def coindex(run: TreeRun, node: Node, antecedent: Node) -> None:
    """Give two nodes one index. An empty one takes it on its leaf, and is a trace of the other."""
    node, antecedent = phrase_of(node), phrase_of(antecedent)
    if antecedent.empty and not node.empty:
        node, antecedent = antecedent, node
    if node is antecedent or not (node.parent and antecedent.parent):
        return
    index = antecedent.index or (not node.empty and node.index) or _unused_index(run)
    _set_index(run, antecedent, index)
    if not node.empty:
        _set_index(run, node, index)
        return
    trace = _leaves(node)[0]
    trace.form = f"{trace.trace}-{index}"
    run.register(trace)
    link(run, node, antecedent, trace.trace)


def _unused_index(run: TreeRun) -> str:
    labels = [node.label for node in run.everything() if node.kids or node.empty]
    return str(1 + max(map(int, _NUMBER.findall(" ".join(labels))), default=0))


def _set_index(run: TreeRun, node: Node, index: str) -> None:
    if node.index != index:
        unindexed = re.sub(rf"-{node.index}\b", "", node.label) if node.index else node.label
        node.label, node.index = f"{unindexed}-{index}", index
        touch(run, node)

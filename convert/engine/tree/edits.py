"""The actions of rewrite rules. One whose node has left the tree since the match does nothing."""

from __future__ import annotations

from convert.engine.features import is_note, set_note, set_word_feature
from convert.engine.tag_set import rejoin
from convert.engine.tree.axes import ancestors
from convert.engine.tree.run import TreeRun
from convert.model.labels import EDGE_MARK, FUNCTION_MARK, split_label
from convert.model.nodes import Node, Word
from convert.model.walks import measure

_INSERTED = "*"


def phrase_of(node: Node) -> Node:
    """A word is edited together with its tag."""
    return node.parent if isinstance(node, Word) and node.parent else node


def touch(run: TreeRun, node: Node | None) -> None:
    """Note a change at a node: the heads from there up no longer hold."""
    run.changed = True
    while node and run.early_heads:
        if node.head:
            node.forget_head()
        node = node.parent


def restructured(run: TreeRun, node: Node | None) -> None:
    """Mend spans from a node up, after its children changed. A phrase left without children goes."""
    run.tree.order = run.incoming = None
    touch(run, node)
    if node:
        run.register_children(node)
    while node:
        parent = node.parent
        if node.kids:
            before = node.start, node.end, node.empty
            measure(node)
            if before == (node.start, node.end, node.empty):
                return
        elif parent:
            parent.kids.remove(node)
            node.parent = None
        node = parent


def _label(run: TreeRun, node: Node, text: str) -> None:
    label = split_label(text)
    node.label, node.cat, node.funcs = label.text, label.cat, label.funcs
    rejoin(node, run.services.hyphenated)
    if label.edge:
        node.edge = label.edge


def new_node(run: TreeRun, label: str, kids: list[Node]) -> Node:
    node = Node(label, kids)
    _label(run, node, label)
    measure(node)
    run.register(node)
    return node


def group(
    run: TreeRun,
    first: Node | None,
    last: Node | None,
    label: str | None,
    after: bool = False,
    before: bool = False,
) -> Node | None:
    """Put a run of sisters under a new node. An end that is None is the parent's own.

    Nothing happens if an earlier match of the rule has grouped either end.
    """
    first, last = first and phrase_of(first), last and phrase_of(last)
    parents = {node.parent for node in (first, last) if node}
    parent = parents.pop()
    if parents or parent is None or label is None:
        return None
    grouped_by_earlier_match = run.grouped.get(parent, run.match) is not run.match
    if grouped_by_earlier_match:
        return None
    kids = parent.kids
    start, stop = 0, len(kids)
    if first:
        start = kids.index(first) + 1 if after else kids.index(first)
    if last:
        stop = kids.index(last) if before else kids.index(last) + 1
    if start >= stop:
        return None
    node = new_node(run, label, kids[start:stop])
    kids[start:stop] = [node]
    node.parent = parent
    run.grouped[node] = run.match
    run.tree.order = None
    run.register_children(parent)
    touch(run, parent)
    return node


def flatten(run: TreeRun, node: Node) -> None:
    parent = node.parent
    if parent is None or not node.kids or node.is_tag:
        return
    at = parent.kids.index(node)
    parent.kids[at : at + 1] = node.kids
    for kid in node.kids:
        kid.parent = parent
    node.parent = None
    restructured(run, parent)


def prune(run: TreeRun, node: Node) -> None:
    node = phrase_of(node)
    parent = node.parent
    if parent is None:
        return
    parent.kids.remove(node)
    for gone in (node, *node.descendants()):
        gone.parent = None
    restructured(run, parent)


def move(run: TreeRun, node: Node, target: Node) -> None:
    node = phrase_of(node)
    parent = node.parent
    if parent is None or target is parent or not (target.parent or target is run.tree.root):
        return
    if not target.kids or target.is_tag:
        raise run.error("moves a node under a word or its tag", run.origin, "group the tag first")
    if target is node or node in ancestors(target):
        raise run.error("moves a node under itself", run.origin)
    parent.kids.remove(node)
    target.kids.append(node)
    node.parent = target
    restructured(run, target)
    restructured(run, parent)


def relabel(run: TreeRun, node: Node, label: str | None) -> None:
    """Function tags stay, unless the new label brings its own. A word's label is its form."""
    if isinstance(node, Word):
        set_feature(run, node, "word", label)
        return
    if label is None or node.parent is None:
        return
    before = node.cat, node.funcs, node.edge
    suffix = node.label[len(node.cat) :] if node.label.startswith(node.cat) else ""
    _label(run, node, label)
    if not node.funcs:
        node.funcs, node.label = before[1], node.label + suffix
    if before != (node.cat, node.funcs, node.edge):
        run.register(node)
        touch(run, node)


def link(run: TreeRun, node: Node, target: Node, label: str | None = _INSERTED) -> None:
    """Point from a node to another. An empty phrase then stands for that node, as a trace does."""
    new = (label or _INSERTED, phrase_of(target))
    sources = (node, *node.descendants()) if node.empty else (phrase_of(node),)
    for source in sources:
        is_linked_already = source.links and source.links[0] == new
        if not is_linked_already:
            source.links = [new, *(old for old in source.links if old[0] != new[0])]
            run.changed, run.incoming = True, None


def set_feature(run: TreeRun, node: Node, name: str, value: str | None) -> None:
    node = phrase_of(node)
    if name == "edge":
        _set_edge(run, node, value)
    elif name == "func":
        _set_function(run, node, value)
    elif is_note(name) and not node.is_tag:
        if set_note(node, name, value):
            _touch_if_read(run, node, name)
    else:
        _set_word_feature(run, node, name, value)


def _touch_if_read(run: TreeRun, node: Node, *names: str) -> None:
    """Note a change of features or marks. The heads hold if no head rule looks at those."""
    inputs = run.phrase_rules.head_inputs
    if inputs and inputs.names.isdisjoint(names):
        run.changed = True
    else:
        touch(run, node)


def _set_edge(run: TreeRun, node: Node, edge: str | None) -> None:
    if node.edge != edge:
        old, new = EDGE_MARK + (node.edge or ""), EDGE_MARK + (edge or "")
        node.edge = edge
        if edge:
            run.register_mark(node, new)
        _touch_if_read(run, node, old, new)


def _set_function(run: TreeRun, node: Node, func: str | None) -> None:
    """Add a function tag, or clear them all."""
    if func and func not in node.funcs:
        old_label, inputs = node.label, run.phrase_rules.head_inputs
        node.funcs, node.label = (*node.funcs, func), f"{old_label}-{func}"
        run.register_mark(node, FUNCTION_MARK + func)
        _touch_if_read(run, node, FUNCTION_MARK + func)
        if inputs and any(found[old_label] != found[node.label] for found in inputs.searches):
            touch(run, node)
    elif node.funcs and not func:
        node.funcs, node.label = (), node.cat
        touch(run, node)


def _set_word_feature(run: TreeRun, node: Node, name: str, value: str | None) -> None:
    word = node.lex or run.lex(node)
    run.word_notes |= {name}
    if not set_word_feature(run.surface, word, name, value):
        return
    if is_note(name):
        _touch_if_read(run, node, name)
    else:
        run.register(word)
        touch(run, node)

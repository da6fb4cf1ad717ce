"""Empty elements and co-indexation in Penn trees."""

from bisect import bisect_right

from convert.model.nodes import Node, Word, by_start

EMPTY_TAG = "-NONE-"
GAPPING = "="


def mark_empty(word: Word) -> str | None:
    """Make a word an empty element, and give the index that its form carries."""
    stem, _, index = word.form.rpartition("-")
    indexed = bool(stem) and index.isdecimal()
    word.empty = True
    word.trace = stem if indexed else word.form
    node: Node = word
    while (parent := node.parent) and parent.kids[-1] is node and all(kid.empty for kid in parent.kids):
        parent.empty = True
        node = parent
    return index if indexed else None


def carriers(word: Word) -> list[Node]:
    """The nodes that stand for an empty element: it, its tag node, and a phrase that holds nothing else."""
    tag = word.parent
    assert tag
    return [word, tag, tag.parent] if tag.parent and len(tag.parent.kids) == 1 else [word, tag]


def link_trace(word: Word, antecedent: Node) -> None:
    """Point an empty element to its antecedent, unless that would close a circle of traces."""
    own = carriers(word)
    node: Node | None = antecedent
    while node:
        if node in own:
            return
        node = node.links[0][1] if node.empty and node.links else None
    for node in own:
        node.links = [(word.trace or "", antecedent)]


def coindex(empties: list[Word], indexed: list[Node], gapped: list[tuple[Node, str]]) -> None:
    """Mark a finished tree's empty elements, given in order, and link traces and gapped phrases."""
    indices = [mark_empty(word) for word in empties]
    if not (indexed or gapped):
        return
    bearers: dict[str | None, list[Node]] = {}
    for node in indexed:
        bearers.setdefault(node.index, []).append(node)
    fillers = {index: _fillers(nodes) if len(nodes) > 1 else nodes for index, nodes in bearers.items()}
    on_words = set(indices)
    for word, index in zip(empties, indices, strict=True):
        if index is None:
            # Newer guidelines put the index on the empty phrase, where older ones mark an antecedent.
            index = carriers(word)[-1].index
            if index in on_words:
                continue
        if index in bearers:
            link_trace(word, _nearest(fillers[index], word.start))
    models: dict[str, Node] = {}
    for node, index in gapped:
        model = bearers[index][0] if index in bearers else models.setdefault(index, node)
        if model is not node:
            node.links = [*node.links, (GAPPING, model)]


def _fillers(bearers: list[Node]) -> list[Node]:
    """Of the nodes with one index: the overt ones, else a null operator, else the highest."""
    return [node for node in bearers if not node.empty] or [min(bearers, key=_rank)]


def _nearest(fillers: list[Node], at: int) -> Node:
    """The nearer of the fillers on either side of a place; one that is around it comes last."""
    if len(fillers) == 1:
        return fillers[0]
    after = bisect_right(fillers, at, key=by_start)
    return min(
        fillers[max(0, after - 1) : after + 1],
        key=lambda node: (node.start <= at < node.end, max(node.start - at, at - node.end)),
    )


def _rank(node: Node) -> tuple[bool, int]:
    leaf, depth = node, 0
    while leaf.kids:
        leaf = leaf.kids[0]
    while node.parent:
        node, depth = node.parent, depth + 1
    return leaf.label.strip("*") != "0", depth

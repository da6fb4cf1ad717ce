"""Nodes, words and relations as the parts of a picture. Trees and graphs draw themselves through this."""

from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from convert.drawing.picture import Arc, Branching, Column, Leg, Link, Picture, Role, Vertex
from convert.model.nodes import Node, Relation, Value, Word
from convert.model.scheme import DEPENDENT, HEAD

_ROLES: dict[str, Role] = {HEAD: "head", DEPENDENT: "dependent"}
_NO_WORDS = Picture([Column("no words", is_ghost=True)])


class Shape(NamedTuple):
    """A node of a tree at one moment."""

    label: str
    edge: str | None
    kids: list[Node]
    links: Sequence[tuple[str, Node]]


def shapes_of(nodes: Iterable[Node]) -> dict[Node, Shape]:
    """A failed parse has none."""
    return {
        node: Shape(node.label or node.cat, node.edge, [*node.kids], [*node.links])
        for node in nodes
        if node.kids
    }


def tree_picture(nodes: Iterable[Node], terminals: Iterable[Word]) -> Picture:
    """`nodes` has the parents first."""
    shapes = shapes_of(nodes)
    words = [word for word in terminals if word.parent in shapes]
    if not words:
        return _NO_WORDS
    return Picture([*map(column_of, words)], [branching_of(shapes, numbered(words), {})])


def graph_picture(
    words: Sequence[Word], root: Word, relations: Sequence[Relation], enhanced: Sequence[Relation]
) -> Picture:
    """The relations lie above the words, and the enhanced graph below."""
    if not (words or relations):
        return _NO_WORDS
    numbers = numbered(words)
    columns = [column_of(word)._replace(tag=word.upos or word.tag or "") for word in words]
    above = [arc_of(relation, numbers, [root]) for relation in relations]
    below = [arc_of(relation, numbers, [root]) for relation in enhanced]
    for number, arc in enumerate(below):
        if arc not in above:
            below[number] = arc._replace(kind="enhanced")
    return Picture(columns, (), above, below)


def numbered(words: Iterable[Word]) -> dict[Value, int]:
    return {word: number for number, word in enumerate(words)}


def column_of(word: Word) -> Column:
    about = " ".join(filter(None, (word.lemma, word.upos, word.tag, word.morph)))
    return Column(word.form + "′" * word.copy, about=about, is_ghost=bool(word.empty or word.copy))


def branching_of(
    shapes: Mapping[Node, Shape],
    columns: Mapping[Value, int],
    names: Mapping[object, str],
    heads: bool = False,
) -> Branching:
    """`shapes` has the parents first. With `heads`, a phrase stands above its head child."""
    vertices: dict[Node, Vertex] = {}
    for node, (label, edge, kids, _) in reversed(list(shapes.items())):
        vertex = vertices[node] = Vertex(label, name=names.get(node, ""))
        if edge and edge.strip("-"):
            vertex.edge = edge
        if isinstance(kids[0], Word):
            vertex.column = columns[kids[0]]
            continue
        vertex.kids = [vertices[kid] for kid in kids]
        if heads:
            vertex.heads = [vertices[kid] for kid in kids if kid is node.head or kid in node.heads]
    links = []
    for source, label, target in _links(shapes):
        if target in vertices:
            links.append(Link(vertices[source], vertices[target], label))
        elif isinstance(target, Word) and target in columns:
            links.append(Link(vertices[source], columns[target], label))
    return Branching(list(vertices.values()), links)


def _links(shapes: Mapping[Node, Shape]) -> Iterator[tuple[Node, str, Node]]:
    """A trace's tag and phrase share one link, drawn from the highest. Its word says its kind."""
    from_above = {(kid, *link) for shape in shapes.values() for link in shape.links for kid in shape.kids}
    for node, shape in shapes.items():
        for label, target in shape.links:
            if not node.empty:
                yield node, label, target
            elif (node, label, target) not in from_above:
                yield node, "", target


def arc_of(relation: Relation, columns: Mapping[Value, int], roots: Container[Value]) -> Arc:
    """A leg goes to each argument that has a column. The others follow the label, but for a root as head."""
    legs, constants = [], []
    for slot, value in zip(relation.slots, relation.args, strict=True):
        if value in columns:
            legs.append(Leg(columns[value], _ROLES.get(slot, "other")))
        elif value is None or (slot == HEAD and value in roots):
            continue
        elif isinstance(value, Word):
            constants.append(value.form)
        else:
            constants.append(value)
    return Arc(relation.label, relation_text(relation), legs, " ".join(constants))


def relation_text(relation: Relation) -> str:
    return f"{relation.label}({', '.join(map(value_text, relation.args))})"


def value_text(value: Value) -> str:
    if not isinstance(value, Word):
        return value or "_"
    primes = "′" * value.copy
    if value.position:
        return f"{value.form}-{value.position}{primes}"
    return value.form + primes

"""Checking that dependencies form a tree."""

from convert.model.graph import Graph
from convert.model.nodes import Relation, Value


def check_tree(graph: Graph) -> str | None:
    """What is wrong, if a word has two heads or heads form a cycle. A word may have no head."""
    above = {relation.dependent: relation for relation in graph.relations}
    if len(above) < len(graph.relations):
        first = next(relation for relation in graph.relations if above[relation.dependent] is not relation)
        return f"a word has two heads: {_describe([first, above[first.dependent]])}"
    seen: dict[Value, Relation] = {}
    for start in graph.relations:
        word = start.dependent
        while word in above and word not in seen:
            seen[word] = start
            word = above[word].head
        if word in seen and seen[word] is start:
            cycle = [above[word]]
            while cycle[-1].head is not word:
                cycle.append(above[cycle[-1].head])
            return f"heads form a cycle: {_describe(cycle)}"
    return None


def _describe(relations: list[Relation]) -> str:
    def maker(relation: Relation) -> str:
        origin = relation.origin
        return f"rule '{origin.rule}' ({origin.file}:{origin.line})" if origin else "the input"

    return " and ".join(f"{relation!r} from {maker(relation)}" for relation in relations)

"""Choosing the metric: by name, or else by what the sides hold."""

from collections.abc import Sequence
from typing import Any

from convert.formats.base import Note
from convert.model.errors import DataError, Place, UsageError, suggest
from convert.model.graph import Graph, Sentence
from convert.model.scheme import BINARY, Scheme
from convert.model.tree import Tree
from convert.scoring.attachment import Attachment
from convert.scoring.counting import Metric, Options
from convert.scoring.edit_distance import LabelEdit, RuleEdit, SpanEdit
from convert.scoring.gr import Hierarchy, Original
from convert.scoring.leaf_ancestor import LeafAncestor
from convert.scoring.lin import ErrorCount
from convert.scoring.parseval import Parseval
from convert.scoring.sides import DEFAULT_SCHEME, Side, bundled_scheme, is_gr
from convert.scoring.triples import Triples, is_numbered

Kind = type[Metric[Any]]

_GRAPH_METRICS: list[Kind] = [Hierarchy, Original, Triples, Attachment, ErrorCount]
_TREE_METRICS: list[Kind] = [Parseval, LeafAncestor, RuleEdit, SpanEdit, LabelEdit]
METRICS = {kind.name: kind for kind in _GRAPH_METRICS + _TREE_METRICS}

_BY_FORMAT: dict[str | None, Kind] = {"gr": Hierarchy, "sd": Triples, "parc": Triples, "lin": ErrorCount}


def choose(
    name: str | None, sides: Sequence[Side], scheme: Scheme | None, options: Options, note: Note
) -> Metric[Any]:
    if name is not None and name not in METRICS:
        raise UsageError(f"unknown metric '{name}'", hint=suggest(name, METRICS, "metrics"))
    kind = METRICS[name] if name else _default(sides)
    for option, value in options._asdict().items():
        if value not in (None, ()) and option not in kind.accepts:
            takers = ", ".join(other.name for other in METRICS.values() if option in other.accepts)
            raise UsageError(f"the metric {kind.name} has no option '{option}'", hint=f"it is for {takers}")
    if kind in (Hierarchy, Original):
        scheme = scheme or bundled_scheme(DEFAULT_SCHEME)
    for side in sides:
        if kind is Triples and any(isinstance(graph, Graph) and graph.enhanced for graph in side.sample):
            note(f"the DEPS column of the {side.role} side is not scored; write sd to score further heads")
    return kind(options, scheme)


def check_fit(metric: Metric[Any], sentence: Sentence, side: Side) -> None:
    """Refuse a sentence that the metric would misread."""
    if isinstance(sentence, Tree) != metric.takes_trees:
        held, wanted = ("dependencies", "trees") if metric.takes_trees else ("trees", "dependencies")
        hint = "" if metric.takes_trees else "name a rule set that converts them, with --rules"
        raise UsageError(
            f"the metric {metric.name} takes {wanted}, but the {side.role} side has {held}", hint=hint
        )
    if _is_weighted(sentence) and (side.role == "gold" or not isinstance(metric, Original)):
        place = Place(sentence.file, sentence.line) if sentence.file else None
        if side.role == "gold":
            raise DataError("gold relations cannot have weights", place, "the gold file comes first")
        raise DataError(f"the metric {metric.name} takes no weights", place, f"use --metric {Original.name}")


def _default(sides: Sequence[Side]) -> Kind:
    kinds = {side.role: kind for side in sides if (kind := _natural(side))}
    found = set(kinds.values())
    if found == {Parseval}:
        return Parseval
    found.discard(Parseval)  # `check_fit` tells the user what to do with those trees
    if Hierarchy in found:
        if len(found) > 1:
            role = next(role for role, kind in kinds.items() if kind not in (Hierarchy, Parseval))
            cause = f"the {role} side has plain dependencies, and another has grammatical relations"
            raise UsageError(cause, hint="bring the test side to the gold scheme with --map-test")
        weighted = any(_is_weighted(sentence) for side in sides for sentence in side.sample)
        return Original if weighted else Hierarchy
    if Triples in found:
        return Triples
    if all(isinstance(s, Graph) and s.scheme and not s.scheme.is_tree for side in sides for s in side.sample):
        return Triples
    return ErrorCount if ErrorCount in found else Attachment


def _natural(side: Side) -> Kind | None:
    """The metric that suits one side, if its first sentences tell."""
    graphs = [sentence for sentence in side.sample if isinstance(sentence, Graph)]
    if not graphs:
        return Parseval if side.sample else None
    if scheme := graphs[0].scheme:
        if is_gr(scheme):
            return Hierarchy
    elif side.format in _BY_FORMAT:
        return _BY_FORMAT[side.format]
    elif not any(graph.relations for graph in graphs):
        return None
    elif not all(is_numbered(graph) and all(r.slots == BINARY for r in graph.relations) for graph in graphs):
        return Hierarchy
    if any(
        graph.partial or len({id(r.dependent) for r in graph.relations}) < len(graph.relations)
        for graph in graphs
    ):
        return Triples
    return ErrorCount if side.format == "lin" else Attachment


def _is_weighted(sentence: Sentence) -> bool:
    return isinstance(sentence, Graph) and any(relation.weight != 1 for relation in sentence.relations)

"""Choosing the metric: by name, or else by what the sides hold."""

from collections.abc import Sequence

from convert.batch import corpus
from convert.formats.base import Note
from convert.formats.printed.layers import Layer
from convert.formats.trees.chunk_relations import relations_of
from convert.model.errors import DataError, UsageError, suggest
from convert.model.graph import Graph, Sentence
from convert.model.scheme import BINARY, Scheme
from convert.model.tree import Tree
from convert.ruleset import RuleSet, pipeline_of
from convert.scoring.loading import DEFAULT_SCHEME, bundled_scheme
from convert.scoring.metrics.attachment import Attachment
from convert.scoring.metrics.base import Metric, Options, is_weighted
from convert.scoring.metrics.constructions import Constructions
from convert.scoring.metrics.grs.hierarchy import Hierarchy
from convert.scoring.metrics.grs.original import Original
from convert.scoring.metrics.lin import ErrorCount
from convert.scoring.metrics.trees.easy import Easy
from convert.scoring.metrics.trees.edit_distance import LabelEdit, RuleEdit, SpanEdit
from convert.scoring.metrics.trees.leaf_ancestor import LeafAncestor
from convert.scoring.metrics.trees.parseval import Parseval
from convert.scoring.metrics.triples import Triples, is_numbered
from convert.scoring.metrics.ud import Universal
from convert.scoring.schemes import is_gr
from convert.scoring.sides import Side

Kind = type[Metric]

_GRAPH_METRICS: list[Kind] = [Hierarchy, Original, Triples, Attachment, Universal, ErrorCount, Constructions]
_TREE_METRICS: list[Kind] = [Parseval, LeafAncestor, RuleEdit, SpanEdit, LabelEdit, Easy]
METRICS = {kind.name: kind for kind in _GRAPH_METRICS + _TREE_METRICS}

_BY_FORMAT: dict[str | None, Kind] = {
    "gr": Hierarchy,
    "depbank": Hierarchy,
    "sd": Triples,
    "parc": Triples,
    "lin": ErrorCount,
    "constructions": Constructions,
}


def choose(
    name: str | None, sides: Sequence[Side], scheme: Scheme | None, options: Options, note: Note
) -> Metric:
    if not any(side.sample for side in sides):
        raise DataError("there are no sentences to score")
    if not sides[0].sample:
        raise DataError("the gold side has no sentences")
    kind = _default(sides, options) if name is None else _named(name)
    for option, value in options._asdict().items():
        if value not in (None, ()) and option not in kind.accepts:
            takers = ", ".join(other.name for other in METRICS.values() if option in other.accepts)
            raise UsageError(f"the metric {kind.name} has no option '{option}'", hint=f"it is for {takers}")
    if kind in (Hierarchy, Original):
        scheme = scheme or bundled_scheme(DEFAULT_SCHEME)
    if kind is Triples:
        options = options._replace(enhanced=_scores_deps(sides, options.enhanced, note))
    elif kind is Attachment and not name and all(map(_has_deps, sides)):
        note("this scores HEAD and DEPREL; --enhanced scores the DEPS column")
    return kind(options, scheme)


def wanted_layer(name: str | None, rules: RuleSet | None, mapping: RuleSet | None) -> Layer | None:
    """What to read of a file that has both trees and dependencies."""
    if rules and rules.takes_trees:
        return "trees"
    if mapping:
        return corpus.wanted_layer(pipeline_of(mapping))
    if name:
        return "trees" if _named(name).takes_trees else "dependencies"
    return None


def _named(name: str) -> Kind:
    if name not in METRICS:
        raise UsageError(f"unknown metric '{name}'", hint=suggest(name, METRICS, "metrics"))
    return METRICS[name]


def _has_deps(side: Side) -> bool:
    return any(isinstance(graph, Graph) and graph.enhanced for graph in side.sample)


def _scores_deps(sides: Sequence[Side], wanted: bool | None, note: Note) -> bool | None:
    """Unless the call decides, DEPS counts where the other side can have several heads a word too."""
    with_deps = [side for side in sides if _has_deps(side)]
    mapped = any(map(_may_lose_deps, sides))
    if wanted and mapped:
        raise UsageError("--enhanced does not go with a mapping, unless its rules keep or make DEPS")
    graphs = [side for side in sides if side in with_deps or _natural(side) is Triples or _made_graph(side)]
    for side in sides:
        if wanted and side not in graphs:
            note(f"the {side.role} side starts without DEPS; where it has none, HEAD and DEPREL are scored")
    if wanted is not None or not with_deps:
        return wanted
    if len(graphs) == len(sides) and not mapped:
        note("the DEPS column is scored; --no-enhanced scores HEAD and DEPREL")
        return True
    if mapped:
        note("the DEPS column is not scored")
    else:
        note("the DEPS column is not scored; --enhanced scores it")
    return False


def _may_lose_deps(side: Side) -> bool:
    """Most mappings drop DEPS from the sentences that they change, which would leave a mixture."""
    keep_it = all(mapping.keeps_links for mapping in side.preparation.mappings)
    return side.format in ("conllu", "jsonl") and not keep_it


def _made_graph(side: Side) -> bool:
    return all(map(_has_graph_scheme, side.sample))


def _default(sides: Sequence[Side], options: Options) -> Kind:
    if options.enhanced:
        return Triples
    kinds = {side.role: kind for side in sides if (kind := _natural(side))}
    found = set(kinds.values())
    if Constructions in found:
        return Constructions
    if found == {Parseval} and _has_chunks_and_relations(sides[0]):
        return Easy
    if found == {Parseval}:
        return Parseval
    found.discard(Parseval)  # the user is told later what to do with those trees
    if Hierarchy in found:
        if len(found) > 1:
            role = next(role for role, kind in kinds.items() if kind not in (Hierarchy, Parseval))
            cause = f"the {role} side has plain dependencies, and another has grammatical relations"
            raise UsageError(cause, hint="bring the test side to the gold scheme with --map-test")
        weighted = any(is_weighted(sentence) for side in sides for sentence in side.sample)
        return Original if weighted else Hierarchy
    if Triples in found or options.features or all(map(_made_graph, sides)):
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
    elif not all(map(_has_plain_dependencies, graphs)):
        return Hierarchy
    if any(graph.partial or _has_several_heads(graph) for graph in graphs):
        return Triples
    return ErrorCount if side.format == "lin" else Attachment


def _has_chunks_and_relations(side: Side) -> bool:
    has_relations = any(isinstance(tree, Tree) and relations_of(tree) for tree in side.sample)
    return has_relations or side.format in ("easy", "passage")


def _has_plain_dependencies(graph: Graph) -> bool:
    return is_numbered(graph) and all(relation.slots == BINARY for relation in graph.relations)


def _has_several_heads(graph: Graph) -> bool:
    return len({id(relation.dependent) for relation in graph.relations}) < len(graph.relations)


def _has_graph_scheme(sentence: Sentence) -> bool:
    return isinstance(sentence, Graph) and sentence.scheme is not None and not sentence.scheme.is_tree

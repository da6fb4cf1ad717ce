"""The way of a sentence through a rule set, stage by stage."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from convert.model.errors import DataError
from convert.model.graph import Graph, Sentence
from convert.model.nodes import Origin, Word
from convert.workbench.explain.history import History, State
from convert.workbench.showing import (
    HEAD_MARK,
    changed_lines,
    columns,
    show_node,
    show_origin,
    show_relation,
    show_value,
)
from convert.workbench.snapshots import feature_changes


def title(number: int, sentence: Sentence) -> str:
    name = f", {sentence.id}" if sentence.id not in ("", str(number)) else ""
    text = " ".join(word.form for word in sentence.words if not word.copy)
    return f"sentence {number}{name} ({sentence.file}:{sentence.line}): {text}"


class Explainer:
    """With `steps`, each rewrite is shown with its edits, and each relation with the nodes of its match."""

    def __init__(self, rules: str, variants: Iterable[str], steps: bool) -> None:
        self._history = History()
        self.pipeline = self._history.watch(rules, variants)
        self._steps = steps

    def explain(self, sentence: Sentence) -> Iterator[str]:
        """If the conversion fails, what led up to that comes before the error is raised."""
        try:
            result = self.pipeline.convert(sentence)
        except DataError:
            yield from self._stages()
            raise
        yield from self._stages()
        if isinstance(result, Graph):
            yield from ("", "result", *self._result(result))

    def _stages(self) -> Iterator[str]:
        states = self._history.states
        yield from ("", "read")
        if isinstance(states[0].sentence, Graph):
            words = (
                f"{show_value(word)}/{word.tag or word.upos or '_'}" for word in states[0].sentence.words
            )
            yield "  " + " ".join(words)
        yield from _indented([*states[0].lines, *(arc.text for arc in states[0].arcs.values())])
        editing = False
        for before, state in pairwise(states):
            if isinstance(state.cause, Origin):
                if not editing:
                    yield from ("", self._history.kinds[state.cause.rule])
                yield from self._edit(state.cause, before, state)
            elif state.cause == "rewrite" and editing:
                yield from _indented(state.lines)
            elif state.cause == "heads" and not self.pipeline.gives_trees:
                yield from ("", f"heads ({HEAD_MARK} marks a head child)", *_indented(state.lines))
                yield from self._head_choices()
            elif state.cause in ("extract", "translate") and self._is_edited_later(state):
                rows = [(arc.text, show_origin(arc.origin)) for arc in state.arcs.values()]
                yield from ("", state.cause, *columns(rows))
            editing = isinstance(state.cause, Origin)

    def _is_edited_later(self, state: State) -> bool:
        """Otherwise its relations are the result, and need not be shown twice."""
        states = self._history.states
        later = states[next(number for number, other in enumerate(states) if other is state) + 1 :]
        return any(other.cause != "map" for other in later)

    def _edit(self, origin: Origin, before: State, state: State) -> Iterator[str]:
        changes = [f"- {word.text}" for key, word in before.words.items() if key not in state.words]
        changes += [f"+ {word.text}" for key, word in state.words.items() if key not in before.words]
        changes += [f"- {arc.text}" for key, arc in before.arcs.items() if key not in state.arcs]
        changes += [f"+ {arc.text}" for key, arc in state.arcs.items() if key not in before.arcs]
        changes += [
            f"{change.word.text}: {change.name} = {change.new}"
            for change in feature_changes(before.words, state.words)
        ]
        yield f"  {show_origin(origin)}"
        if state.lines:
            yield from (f"    at {node}" for node in state.where)
            if self._steps:
                changes += changed_lines(before.lines, state.lines)
        elif not changes:
            changes = [f"matches at {', '.join(state.where)}, and changes nothing"]
        yield from (f"    {line}" for line in changes)

    def _head_choices(self) -> Iterator[str]:
        for _, node, origin in self._history.heads:
            if origin:
                yield f"  the head of {node} is from {show_origin(origin)}"
            else:
                yield f"  the head of {node} fell to the default"

    def _result(self, graph: Graph) -> Iterator[str]:
        by_lemma = self.pipeline.writes_lemmas
        rows = [(show_relation(one, by_lemma), show_origin(one.origin)) for one in graph.relations]
        for relation, line in zip(graph.relations, columns(rows), strict=True):
            yield line
            if self._steps and relation.origin:
                bound = zip(relation.origin.names, relation.nodes, strict=False)
                yield from (f"      {name} = {show_node(node)}" for name, node in bound)
        related = {
            value for relation in graph.relations for value in relation.args if isinstance(value, Word)
        }
        if left := [show_value(word) for word in graph.words if word not in related]:
            yield f"  in no relation: {' '.join(left)}"


def _indented(lines: Iterable[str]) -> Iterator[str]:
    return (f"  {line}" for line in lines)

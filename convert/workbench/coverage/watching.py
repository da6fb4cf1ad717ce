"""What happens to one sentence, as far as coverage needs to know."""

from collections import Counter

from convert.engine.compiled import Match
from convert.engine.observer import Observer
from convert.model.graph import Graph, Sentence
from convert.model.nodes import Node, Origin, Relation
from convert.workbench.coverage import gaps


class Watcher(Observer):
    def __init__(self) -> None:
        self.kinds: dict[str, str] = {}
        self._start()

    def _start(self) -> None:
        self.matches: Counter[str] = Counter()
        self.edits: Counter[str] = Counter()
        self.made: set[tuple[Relation, str]] = set()
        """Each relation that has stood in the graph, with a rule that made or changed it."""
        self.defaulted: list[Node] = []
        self.chosen: set[tuple[Node, str]] = set()
        self.extracted: list[gaps.Link] = []
        self.untranslated: dict[object, str] = {}
        """The kind of relation by which each word depended, before the last translation."""
        self._translating = False

    def stage_done(self, stage: str, sentence: Sentence) -> None:
        if stage == "read":
            self._start()
        elif stage == "rewrite":
            self.chosen.clear()
        elif isinstance(sentence, Graph):
            self._note_relations(sentence)
            if stage == "extract":
                self.extracted = gaps.links(sentence)

    def matched(self, origin: Origin, matches: list[Match], sentence: Sentence) -> None:
        kind = self.kinds[origin.rule]
        if kind == "head":
            self.chosen.add((matches[0][0], origin.rule))
        elif matches:
            self.matches[origin.rule] += len(matches)
        if isinstance(sentence, Graph) and self._translating != (kind == "translate"):
            self._translating = not self._translating
            self._note_relations(sentence)
            if self._translating:
                self.untranslated = {one.dependent: gaps.arc_kind(one) for one in sentence.relations}

    def edited(self, origin: Origin) -> None:
        self.edits[origin.rule] += 1

    def applied(self, origin: Origin, sentence: Sentence) -> None:
        if isinstance(sentence, Graph) and not self._translating:
            self.made.update((one, origin.rule) for one in sentence.relations if one.origin is origin)

    def head_defaulted(self, node: Node) -> None:
        self.defaulted.append(node)

    def _note_relations(self, graph: Graph) -> None:
        self.made.update((one, one.origin.rule) for one in graph.relations if one.origin)

"""Finding a pattern in trees and graphs."""

from collections.abc import Iterable
from functools import cached_property

from convert.compiler.program import compile_search, to_code
from convert.engine import runtime
from convert.engine.compiled import Anchors, CompiledRule, Match
from convert.engine.graph.run import GraphRun
from convert.engine.pipeline import Pipeline
from convert.engine.run import Run
from convert.engine.tree.run import TreeRun
from convert.language.program import Program, Scope
from convert.language.resolver import Resolver
from convert.language.syntax import Test
from convert.model.errors import RuleError
from convert.model.graph import Graph, Sentence
from convert.model.nodes import Node, Origin

_ORIGIN = Origin("search", "<pattern>", 1)


class _WholeTreeRun(TreeRun):
    """Unlike a rule, a search can start at a word."""

    def candidates(self, anchors: Anchors, words: bool = True) -> Iterable[Node]:
        return super().candidates(anchors, words)


class Search:
    """A pattern, with the names of `scope` and the heads and lemmas of `pipeline`.

    Unless `named`, there is one match for each node at which the pattern holds.
    """

    def __init__(
        self, pattern: Test, program: Program, scope: Scope, pipeline: Pipeline, named: bool = True
    ) -> None:
        self._pattern = Resolver(scope).test(pattern)
        self._program = program
        self._scope = scope
        self._pipeline = pipeline
        self._named = named
        self.names: tuple[str, ...] = ()
        """What a match holds after its first node. Known once a sentence has been searched."""

    def check(self) -> None:
        """Raise what is wrong with the pattern, if it fits neither trees nor graphs."""
        try:
            _ = self._for_trees
        except RuleError as error:
            try:
                _ = self._for_graphs
            except RuleError:
                raise error from None

    @cached_property
    def _for_trees(self) -> CompiledRule:
        return self._compile(graph=False)

    @cached_property
    def _for_graphs(self) -> CompiledRule:
        return self._compile(graph=True)

    def _compile(self, graph: bool) -> CompiledRule:
        source = compile_search(self._program, self._scope, self._pattern, graph, self._named)
        module = runtime.execute(to_code(source, "pattern"))
        self.names = module["NAMES"]
        return CompiledRule("rule", _ORIGIN, None, None, (module["FINDER"],))

    def matches(self, sentence: Sentence) -> list[Match]:
        run: Run
        if isinstance(sentence, Graph):
            run, rule = GraphRun(self._pipeline.services, sentence), self._for_graphs
        elif sentence.root.kids:
            run, rule = (
                _WholeTreeRun(self._pipeline.services, self._pipeline.phrase_rules, sentence),
                self._for_trees,
            )
        else:
            return []
        return run.matches(rule)

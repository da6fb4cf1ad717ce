"""Finding a pattern in trees and graphs."""

from functools import cached_property

from convert.compiler.analysis import own_names
from convert.compiler.program import compile_search, to_code
from convert.engine import runtime
from convert.engine.compiled import CompiledRule, Match
from convert.engine.graph.run import GraphRun
from convert.engine.pipeline import Pipeline
from convert.engine.run import Run
from convert.engine.tree.run import SearchRun
from convert.language.program import Program, Scope
from convert.language.resolver import Resolver
from convert.language.syntax import Test, Value
from convert.model.errors import RuleError
from convert.model.graph import Graph, Sentence
from convert.model.nodes import Origin

_ORIGIN = Origin("search", "<pattern>", 1)


class Search:
    """A pattern, with the names of `scope` and the heads and lemmas of `pipeline`.

    Unless `named`, there is one match for each node at which the pattern holds. The texts of `values`
    end each match.
    """

    def __init__(
        self,
        pattern: Test,
        program: Program,
        scope: Scope,
        pipeline: Pipeline,
        named: bool = True,
        values: tuple[Value, ...] = (),
    ) -> None:
        self.pattern = Resolver(scope).test(pattern)
        self._program = program
        self._scope = scope
        self._pipeline = pipeline
        self._named = named
        self._values = values
        self.names = own_names(self.pattern) if named else ()
        """What a match holds after its first node."""

    def __getstate__(self) -> dict[str, object]:
        """Another process compiles the pattern again."""
        return {name: value for name, value in vars(self).items() if not isinstance(value, CompiledRule)}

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
        source = compile_search(self._program, self._scope, self.pattern, graph, self._named, self._values)
        module = runtime.execute(to_code(source, "pattern"))
        return CompiledRule("rule", _ORIGIN, None, None, (module["FINDER"],))

    def matches(self, sentence: Sentence) -> list[Match]:
        run: Run
        if isinstance(sentence, Graph):
            run, rule = GraphRun(self._pipeline.services, sentence), self._for_graphs
        elif sentence.root.kids:
            run, rule = (
                SearchRun(self._pipeline.services, self._pipeline.phrase_rules, sentence),
                self._for_trees,
            )
        else:
            return []
        return run.matches(rule)

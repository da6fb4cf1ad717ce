"""Running the examples in rule files."""

from collections.abc import Iterator
from types import CodeType
from typing import NamedTuple

from convert.compiler.loading import build
from convert.engine.compiled import Match
from convert.engine.observer import Observer
from convert.engine.pipeline import Pipeline
from convert.engine.run import Rejection
from convert.language.loader import load_program
from convert.language.program import PlacedExample, Program
from convert.language.syntax import Example
from convert.model.errors import ConvertError, DataError, Place, UsageError
from convert.model.graph import Graph, Sentence
from convert.model.nodes import Origin
from convert.model.tree import Tree
from convert.workbench.examples.facts import describe, read_example, shape, shares_dependent, without
from convert.workbench.examples.reach import Reach
from convert.workbench.search import Search


class Outcome(NamedTuple):
    place: Place
    rule: str | None
    variants: tuple[str, ...]
    faults: list[str]


def configurations(rules: str) -> Iterator[Program]:
    """The rule set without variants, with each one alone, and with the combinations that `when` asks for."""
    plain = load_program(rules)
    yield plain
    wanted = [frozenset([name]) for name in plain.variants] + plain.combinations
    done = {frozenset(plain.active)}
    for variants in wanted:
        if variants | plain.active not in done:
            done.add(variants | plain.active)
            try:
                program = load_program(rules, variants)
            except UsageError:  # the variants exclude each other
                continue
            done.add(frozenset(program.active))
            wanted += [more for more in program.combinations if len(more) <= len(plain.active) + 3]
            yield program


def run_examples(rules: str, reach: Reach | None = None) -> Iterator[Outcome]:
    """Run each example once, with the fewest variants that switch it on."""
    done: set[Place] = set()
    reach = reach or Reach()
    for number, program in enumerate(configurations(rules)):
        reach.expect(program)
        new = [placed for placed in program.examples if placed.example.place not in done]
        if new or not number:
            code = build(program, observed=True)
            runner = _Runner(program, code, reach)
            for placed in new:
                done.add(placed.example.place)
                variants = tuple(sorted(program.active))
                yield Outcome(placed.example.place, placed.rule, variants, runner.faults(placed))


class _Runner(Observer):
    def __init__(self, program: Program, code: CodeType, reach: Reach) -> None:
        self._reach = reach
        self._program = program
        self._pipeline = Pipeline(code, self)
        self._rule: str | None = None
        self._fired = False
        self._shape: str | None = None

    def matched(self, origin: Origin, matches: list[Match], sentence: Sentence) -> None:
        self._fired |= origin.rule == self._rule and bool(matches)
        self.applied(origin, sentence)

    def pattern_matched(self, origin: Origin, number: int) -> None:
        self._reach.record(origin, number)

    def applied(self, origin: Origin, sentence: Sentence) -> None:
        if origin.rule == self._rule and isinstance(sentence, Tree):
            self._shape = shape(sentence)

    def faults(self, placed: PlacedExample) -> list[str]:
        self._rule, self._fired, self._shape = placed.rule, False, None
        try:
            given = read_example(placed.example, self._pipeline.input_scheme)
            result = self._pipeline.convert(given)
            if placed.example.rejected:
                return ["the example is not rejected"]
            return [*self._relation_faults(placed, result), *self._structure_faults(placed, given, result)]
        except (DataError, UsageError) as error:
            if placed.example.rejected and isinstance(error, Rejection) and (self._fired or not placed.rule):
                return []
            return [f"error    {ConvertError(error.cause, None, error.hint)}"]

    def _relation_faults(self, placed: PlacedExample, result: Sentence) -> Iterator[str]:
        example = placed.example
        relations = result.relations if isinstance(result, Graph) else []
        by_lemma = bool(self._pipeline.scheme and self._pipeline.scheme.setting("words") == "lemma")
        own = [one for one in relations if placed.rule and one.origin and one.origin.rule == placed.rule]
        missing, unlisted = without(
            example.gives or (), own + [one for one in relations if one not in own], by_lemma
        )
        for fact in missing:
            yield f"missing  {fact}"
        judged = relations if example.exactly or (not placed.rule and example.gives == ()) else own
        extra = [one for one in unlisted if one in judged] if example.gives is not None else []
        for fact in example.never:
            extra += [
                one for one in relations if not without([fact], [one], by_lemma)[0] and one not in extra
            ]
        for relation in extra:
            yield f"extra    {describe(relation, by_lemma)}"
        for fact in missing:
            for rival in unlisted:
                if rival not in extra and shares_dependent(fact, rival, by_lemma):
                    yield f"instead  {describe(rival, by_lemma)}"
        if placed.rule and not self._fired and (example.gives or example.matches):
            yield "the rule does not match its example"

    def _structure_faults(self, placed: PlacedExample, given: Sentence, result: Sentence) -> Iterator[str]:
        example = placed.example
        if example.becomes:
            wanted = read_example(Example(example.place, None, example.becomes, "brackets"), None)
            found = self._shape or (shape(given) if isinstance(given, Tree) else "no tree")
            if isinstance(wanted, Tree) and found != shape(wanted):
                yield f"missing  {shape(wanted)}"
                yield f"extra    {found}"
        kind = next((rule.kind for rule in self._pipeline.rules if rule.origin.rule == placed.rule), None)
        for number, pattern in enumerate(example.matches, 1):
            search = Search(pattern, self._program, placed.scope, self._pipeline)
            if not search.matches(given if kind in ("rewrite", "head") else result):
                yield f"missing  a match for pattern {number} of the example"

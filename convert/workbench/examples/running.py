"""Running the examples in rule files."""

from collections.abc import Iterator
from types import CodeType
from typing import NamedTuple

from convert.compiler.loading import build
from convert.engine.compiled import Match
from convert.engine.faults import Rejection
from convert.engine.observer import Observer
from convert.engine.pipeline import Pipeline
from convert.language.loader import load_program
from convert.language.program import PlacedExample, Program
from convert.language.settling.resolutions import Resolutions
from convert.language.syntax import Example
from convert.model.errors import ConvertError, DataError, Place, UsageError
from convert.model.graph import Graph, Sentence
from convert.model.nodes import Origin, Relation
from convert.model.tree import Tree
from convert.workbench.examples.facts import (
    describe,
    read_example,
    shape,
    shares_dependent,
    stated_faults,
    without,
)
from convert.workbench.examples.reach import Reach
from convert.workbench.search import Search


class Outcome(NamedTuple):
    place: Place
    rule: str | None
    variants: tuple[str, ...]
    faults: list[str]


def configurations(rules: str) -> Iterator[Program]:
    """The rule set without variants, with each one alone, and with the combinations that `when` asks for."""
    shared = Resolutions()
    plain = load_program(rules, (), shared)
    yield plain
    wanted = [frozenset([name]) for name in plain.variants] + plain.combinations
    done = {frozenset(plain.active)}
    for variants in wanted:
        if variants | plain.active not in done:
            done.add(variants | plain.active)
            try:
                program = load_program(rules, variants, shared)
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
        example, pipeline = placed.example, self._pipeline
        self._rule, self._fired, self._shape = placed.rule, False, None
        if example.alone:
            pipeline = pipeline.narrowed_to(placed.rule, example.place)
        try:
            given = read_example(example, pipeline.input_scheme)
            result = pipeline.convert(given)
            return list(self._faults_of(placed, given, result, pipeline.writes_lemmas))
        except (DataError, UsageError) as error:
            if example.rejected and isinstance(error, Rejection) and (self._fired or not placed.rule):
                return []
            return [f"error    {ConvertError(error.cause, None, error.hint)}"]

    def _faults_of(
        self, placed: PlacedExample, given: Sentence, result: Sentence, by_lemma: bool
    ) -> Iterator[str]:
        example = placed.example
        if example.rejected:
            yield "the example is not rejected"
            return
        if example.dropped != result.dropped:
            yield "the example is not dropped" if example.dropped else "the example is dropped"
            return
        yield from self._relation_faults(placed, result, by_lemma, links=False)
        yield from self._relation_faults(placed, result, by_lemma, links=True)
        shows_an_effect = example.gives or example.matches or example.dropped
        if placed.rule and not self._fired and shows_an_effect:
            yield "the rule does not match its example"
        yield from self._structure_faults(placed, given, result)
        yield from stated_faults(example.has, result)
        words = " ".join(word.form for word in result.words if not word.copy)
        if example.reads is not None and words != example.reads:
            yield f'missing  "{example.reads}"'
            yield f'extra    "{words}"'

    def _relation_faults(
        self, placed: PlacedExample, result: Sentence, by_lemma: bool, links: bool
    ) -> Iterator[str]:
        """Of the basic relations, or of the links."""
        example, mark = placed.example, "~" if links else ""
        relations: list[Relation] = []
        if isinstance(result, Graph):
            relations += result.enhanced if links else result.relations
        gives = [fact for fact in example.gives or () if fact.is_link == links]
        never = [fact for fact in example.never if fact.is_link == links]
        own = [one for one in relations if placed.rule and one.origin and one.origin.rule == placed.rule]
        missing, unlisted = without(gives, own + [one for one in relations if one not in own], by_lemma)
        for fact in missing:
            yield f"missing  {fact}"
        lists_all = example.exactly and bool(gives or not example.gives)
        judged = relations if lists_all or (not placed.rule and example.gives == ()) else own
        extra = [one for one in unlisted if one in judged] if example.gives is not None else []
        for fact in never:
            extra += [
                one for one in relations if not without([fact], [one], by_lemma)[0] and one not in extra
            ]
        for relation in extra:
            yield f"extra    {mark}{describe(relation, by_lemma)}"
        for fact in missing:
            for rival in unlisted:
                if rival not in extra and shares_dependent(fact, rival, by_lemma):
                    yield f"instead  {mark}{describe(rival, by_lemma)}"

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

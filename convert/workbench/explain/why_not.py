"""Why a rule does not do what its author expects in a sentence."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

from convert.compiler import analysis
from convert.compiler.loading import build
from convert.engine.pipeline import Pipeline
from convert.language import syntax
from convert.language.loader import load_program
from convert.language.program import PlacedRule, Program
from convert.language.syntax import ANY, Bind, Name, Not, Step, Test, all_of
from convert.model.copying import copy_sentence
from convert.model.errors import DataError, Place, UsageError, suggest
from convert.model.graph import Graph, Sentence
from convert.model.nodes import Node, Origin, Word
from convert.model.tree import Tree
from convert.workbench.examples.running import configurations
from convert.workbench.explain.failures import FailureReport
from convert.workbench.explain.history import EDITORS, History, State, span
from convert.workbench.explain.nearest import Found, Prober
from convert.workbench.showing import changed_lines, counted, show_node, show_origin
from convert.workbench.snapshots import Arc, arcs, feature_changes
from convert.workbench.sources import Sources
from convert.workbench.spelling import spell

_MAX_MATCHES = 8


class WhyNot:
    """With a `word`, only matches at that word, or at a phrase with a child that it heads, are looked at."""

    def __init__(
        self,
        rules: str,
        variants: Sequence[str],
        name: str,
        word: str | None,
        paint: Callable[[str], str] = str,
    ) -> None:
        """`paint` colours the rule's text."""
        self._paint = paint
        self._history = History()
        self.pipeline = self._history.watch(rules, variants)
        self._program = load_program(rules, variants)
        self._placed = _find_rule(self._program, rules, name)
        self._rule = Sources(rules, [self._program]).written(self._placed)
        self._plain = Pipeline(self.pipeline.code)
        self._prober = Prober(self._program, self._placed.scope, self._plain)
        self._word = word

    def explain(self, sentence: Sentence) -> Iterator[str]:
        """If the conversion fails after the rule was tried, the account comes before the error is raised."""
        original = copy_sentence(sentence)
        try:
            self.pipeline.convert(sentence)
        except DataError:
            if self._state_number() is not None:
                yield from self._account(original)
            raise
        yield from self._account(original)

    def _account(self, original: Sentence) -> Iterator[str]:
        place = self._rule.name.place
        named = f"{self._placed.name} ({place.file}:{place.line})"
        number = self._state_number()
        if number is None:
            held = "dependencies" if isinstance(original, Graph) else "no words"
            yield f"{named} is not tried, because the input holds {held}"
            return
        met = self._met(number)
        self._focus(met)
        if matches := self._matches(met):
            yield f"{named} matches {counted(len(matches), 'time')}"
            yield from (f"  at {_show_match(found)}" for found in matches[:_MAX_MATCHES])
            if len(matches) > _MAX_MATCHES:
                yield "  ... (--word narrows them down)"
            yield from self._outcome(original, met, matches)
            return
        yield f"{named} does not match"
        yield from self._spoiler(number)
        self._focus(met)
        nearest = [self._prober.nearest(pattern, met) for pattern in self._patterns()]
        best = min(nearest, key=lambda one: (not one.held, len(one.failures), -one.held))
        if found := next((failure.found for failure in best.failures), None):
            which = f" to pattern {nearest.index(best) + 1}" if len(nearest) > 1 else ""
            yield f"  nearest match{which}: {_show_match(found)}"
        report = FailureReport(self._prober, met, self._plain, self._paint)
        for order, failure in enumerate(best.failures):
            yield from report.lines(failure, first=not order)

    # ---- Matching

    def _state_number(self) -> int | None:
        history = self._history
        if self._rule.kind == "head":
            return next((n for n, state in enumerate(history.states) if state.cause == "heads"), None)
        return history.tried.get(self._placed.name)

    def _met(self, number: int) -> Sentence:
        return self._history.states[number].sentence

    def _patterns(self, condition: Test | None = None) -> list[Test]:
        """Each with the rule's `where`. A name that only the other patterns bind is unfilled."""
        resolved, patterns = self._placed.rule.patterns, []
        tests = [test for test in (self._rule.where, condition) if test]
        needed = {name.text for name in syntax.node_names(tests)}
        for written, pattern in zip(self._rule.patterns, resolved, strict=True):
            others = needed & set(analysis.own_names(*resolved)) - set(analysis.own_names(pattern))
            patterns.append(all_of(written, *map(_unfilled, sorted(others)), *tests))
        return patterns

    def _matches(self, sentence: Sentence, condition: Test | None = None) -> list[Found]:
        found = (one for pattern in self._patterns(condition) for one in self._prober.find(pattern, sentence))
        return list({_bindings(one): one for one in found}.values())

    def _focus(self, sentence: Sentence) -> None:
        if self._word is None:
            return
        words = [word for word in sentence.words if _names(self._word, word)]
        if not words:
            hint = "give a word as it is written, its position, or both as in word:3"
            raise UsageError(f"the sentence has no word '{self._word}'", hint=hint)
        self._prober.wanted = lambda node: True
        near: set[Node] = {*words}
        if isinstance(sentence, Graph):
            heads = (one.head for one in sentence.relations if one.dependent in words)
            near |= {head for head in heads if isinstance(head, Word)}
        else:
            for node, names in self._prober.find(_HEADED, sentence):
                near |= {node, node.parent or node} if names["word"] in words else set()
        self._prober.wanted = near.__contains__

    def _spoiler(self, number: int) -> Iterator[str]:
        """The earlier rule that took away what this one would have matched."""
        states = self._history.states
        for earlier in range(number - 1, -1, -1):
            sentence, cause = states[earlier].sentence, states[earlier + 1].cause
            if isinstance(sentence, Tree) != isinstance(states[number].sentence, Tree):
                return
            self._focus(sentence)
            if found := self._matches(sentence):
                editor = show_origin(cause) if isinstance(cause, Origin) else f"the {cause} stage"
                yield f"  it would have matched at {show_node(found[0].node)}, but {editor} came first"
                return

    # ---- What came of the matches

    def _outcome(self, original: Sentence, met: Sentence, matches: list[Found]) -> Iterator[str]:
        if self._rule.kind == "head":
            yield from self._head_outcome(matches)
        elif self._rule.kind in EDITORS:
            yield from self._edit_outcome()
        else:
            yield from self._relation_outcome(original)
        # The condition of a later edit sees the earlier ones, so it cannot be judged here.
        for action in self._rule.actions[: 1 if self._rule.kind in EDITORS else None]:
            if action.condition and not self._matches(met, action.condition):
                line = action.verb.place.line
                condition = self._paint(spell(action.condition))
                yield f"  line {line} does not act, because this does not hold: {condition}"

    def _head_outcome(self, matches: list[Found]) -> Iterator[str]:
        chosen = {choice.span: choice.origin for choice in self._history.heads}
        for node in dict.fromkeys(found.node for found in matches):
            origin = chosen.get(span(node))
            if len(node.kids) == 1:
                yield f"  {show_node(node)} has an only child, which is its head without any rule"
            elif origin and origin.rule == self._placed.name:
                yield f"  it chooses the head of {show_node(node)}"
            elif origin:
                yield f"  it loses the head of {show_node(node)} to {show_origin(origin)}"
            else:
                yield (
                    f"  it does not choose the head of {show_node(node)}; while a head is being chosen, "
                    "that phrase and those above it have no head word yet"
                )

    def _edit_outcome(self) -> Iterator[str]:
        states = self._history.states
        rounds = [
            (before, state)
            for before, state in pairwise(states)
            if isinstance(state.cause, Origin) and state.cause.rule == self._placed.name
        ]
        if rounds and all(_content(before) == _content(state) for before, state in rounds):
            yield "  its actions change nothing; one does not act on a node that is unfilled or has gone"
        for before, state in rounds:
            yield from (
                f"  it deletes {arc.text}" for key, arc in before.arcs.items() if key not in state.arcs
            )
            for key in [key for key in state.arcs if key not in before.arcs]:
                yield f"  it gives {state.arcs[key].text}{self._fate(key, state)}"
            for change in feature_changes(before.words, state.words):
                yield f"  it sets {change.name} = {change.new} on {change.word.text}"
            if state.lines != before.lines:
                yield from (
                    "  it changes the tree",
                    *(f"    {line}" for line in changed_lines(before.lines, state.lines)),
                )

    def _relation_outcome(self, original: Sentence) -> Iterator[str]:
        start = self._history.tried[self._placed.name]
        stages = ("extract", "translate", "map")
        state = next((state for state in self._history.states[start + 1 :] if state.cause in stages), None)
        if state is None or not any(action.verb.text == "emit" for action in self._rule.actions):
            return
        alone = self._alone.convert(original)
        assert isinstance(alone, Graph)
        own = arcs(alone)
        if self._word is not None:
            positions = {word.position for word in alone.words if _names(self._word, word)}
            own = {key: arc for key, arc in own.items() if positions & {*arc.positions}} or own
        for key, arc in own.items():
            rival = state.arcs.get(key) or _rival(arc, state)
            if rival is None:
                continue
            if rival.origin and rival.origin.rule == self._placed.name and key in state.arcs:
                yield f"  it gives {arc.text}{self._fate(key, state)}"
            elif key in state.arcs:
                yield f"  {arc.text} has been given already, by {show_origin(rival.origin)}"
            else:
                yield f"  {arc.text} loses to {rival.text}, from {show_origin(rival.origin)}"
        if not own:
            yield (
                "  it gives nothing; a relation is left out if its head or dependent is unfilled, "
                "or if both stand for the same word"
            )

    def _fate(self, key: object, made: State) -> str:
        states = self._history.states
        start = next(number for number, state in enumerate(states) if state is made)
        gone = next((state for state in states[start:] if key not in state.arcs), None)
        if gone is None:
            return ""
        editor = show_origin(gone.cause) if isinstance(gone.cause, Origin) else "translation"
        return f", which {editor} then changes"

    @cached_property
    def _alone(self) -> Pipeline:
        """The rule set up to this rule's stage, in which the rule has no rivals."""
        program, placed = self._program, self._placed
        rules = [other for other in program.rules if other.rule.kind in ("rewrite", "head")]
        if placed.rule.kind == "translate":
            rules += [other for other in program.rules if other.rule.kind == "rule"]
            for other in program.rules:
                if other.rule.kind == "translate" and other.scheme is placed.scheme:
                    break
                rules += [other] if other.rule.kind in ("map", "translate") else []
        schemes = program.schemes[: program.schemes.index(placed.scheme) + 1] if placed.scheme else []
        rules = [
            other if other.scheme in schemes else other._replace(scheme=placed.scheme) for other in rules
        ]
        return Pipeline(build(replace(program, rules=[*rules, placed], schemes=schemes), observed=True))


_NOWHERE = Place("")
_HEADED = Step("<<#", all_of(Not(Step("<", ANY, _NOWHERE)), Bind(Name("word", _NOWHERE))), _NOWHERE)
"""Each phrase with its head words."""


def _unfilled(name: str) -> Test:
    return syntax.Optional(Step("==", all_of(Not(ANY), Bind(Name(name, _NOWHERE))), _NOWHERE))


def _names(text: str, word: Word) -> bool:
    return text in (word.form, str(word.position), f"{word.form}:{word.position}")


def _bindings(found: Found) -> tuple[object, ...]:
    return (found.node, *((name, node) for name, node in found.names.items() if node is not None))


def _show_match(found: Found) -> str:
    others = [f"{name} = {show_node(node)}" for name, node in found.names.items() if node is not found.node]
    return show_node(found.node) + (f" with {', '.join(others)}" if others else "")


def _content(state: State) -> object:
    return state.lines, state.arcs, state.words


def _rival(arc: Arc, state: State) -> Arc | None:
    return next((other for other in state.arcs.values() if other.dependent == arc.dependent), None)


def _find_rule(program: Program, rules: str, name: str) -> PlacedRule:
    def named(among: Program) -> list[PlacedRule]:
        exact = [placed for placed in among.rules if placed.name == name]
        return exact or [placed for placed in among.rules if placed.rule.name.text == name]

    if len(found := named(program)) == 1:
        return found[0]
    if found:
        raise UsageError(
            f"several rules are called '{name}'", hint=f"say {' or '.join(p.name for p in found)}"
        )
    for other in configurations(rules):
        if named(other):
            on = " ".join(
                f"--variant {variant}" for variant in sorted(other.active - load_program(rules).active)
            )
            hint = f"it is on with {on}" if on else "it is on without variants"
            raise UsageError(f"the rule '{name}' is switched off", hint=hint)
    hint = suggest(name, (placed.name for placed in program.rules), "rules")
    raise UsageError(f"{program.name} has no rule '{name}'", hint=hint)

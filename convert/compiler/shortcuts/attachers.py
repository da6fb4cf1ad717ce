"""In a tree scheme most rules attach a child. Those become functions of a phrase and one of its children."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from convert.compiler import analysis
from convert.compiler.actions import Actions
from convert.compiler.code import Context, Function, Var, keys_literal
from convert.compiler.patterns import Goal, Matcher
from convert.compiler.shortcuts import starts
from convert.language.program import PlacedRule
from convert.language.syntax import Action, Name, Rule, Step, Test, all_of, conjuncts

_CHILD_CHECKS = {"<": "True", "<1": "n.kids[0] is c", "<-1": "n.kids[-1] is c"}
_NEIGHBOURS = {"$+": "$-", "$-": "$+"}


class _Attachment(NamedTuple):
    step: Step
    parent: Test
    """The rest of the pattern."""
    to_parent: bool


def _as_attachment(rule: Rule, pattern: Test) -> _Attachment | None:
    """Whether a pattern finds a child of its first node, and all that the rule does is attach that child."""
    if rule.once_per or any(action.verb.text != "emit" or len(action.values) != 2 for action in rule.actions):
        return None

    def slot_is(slot: int, test: Test) -> bool:
        values = [action.values[slot] for action in rule.actions]
        return all(isinstance(value, Name) and value.text in analysis.names_itself(test) for value in values)

    for part in conjuncts(pattern):
        for step in _ways_to_a_child(part):
            if slot_is(1, step.target):
                return _Attachment(step, _without(pattern, part), slot_is(0, pattern))
    return None


def _ways_to_a_child(test: Test) -> Iterator[Step]:
    """The step itself; and `< (A $+ B)` turned round, as `< (B $- A)`."""
    if isinstance(test, Step) and test.relation in _CHILD_CHECKS:
        yield test
    if isinstance(test, Step) and test.relation == "<":
        for part in conjuncts(test.target):
            if isinstance(part, Step) and part.operator in _NEIGHBOURS:
                back = Step(_NEIGHBOURS[part.operator], _without(test.target, part), part.place)
                yield replace(test, target=all_of(part.target, back))


def _without(test: Test, unwanted: Test) -> Test:
    return all_of(*(part for part in conjuncts(test) if part is not unwanted))


def compile_attachers(context: Context, placed: PlacedRule, origin: str) -> list[str] | None:
    """An `Attacher` for each pattern, or None if the rule does anything else."""
    rule, attachers = placed.rule, []
    for number, pattern in enumerate(rule.patterns):
        if (attachment := _as_attachment(rule, pattern)) is None:
            return None
        step, parent, _ = attachment
        goals = [
            (analysis.beyond_category(step.target), Var("c")),
            (analysis.beyond_category(parent), Var("n")),
        ]
        # Phrases are visited from the top down, but an earlier pattern must win wherever it matches.
        later = f"{origin}._replace(rank={origin}.rank + {number / len(rule.patterns)})"
        ranked = context.module.constant(later) if number else origin
        function = _attacher(context, placed, ranked, attachment, goals)
        keys = ", ".join(keys_literal(analysis.categories(test)) for test in (parent, step.target))
        attachers.append(f"Attacher({function}, {keys}, {starts.family(pattern)}, {attachment.to_parent})")
    return attachers


def _attacher(context: Context, placed: PlacedRule, origin: str, how: _Attachment, goals: list[Goal]) -> str:
    matcher = Matcher(context, Function("s", "n", "c"))
    matcher.function.require(_CHILD_CHECKS[how.step.relation])
    matcher.match_rule(goals, placed.rule)
    actions = Actions(matcher, placed)
    nodes = matcher.tuple_of(analysis.own_names(*placed.rule.patterns))

    method = "attach_child" if how.to_parent else "attach"

    def attach(action: Action) -> str:
        assert action.label
        label, head = matcher.values.text(action.label), actions.arguments(action)[0].code
        return f"if s.{method}({label}, {head}, c, {origin}, {nodes}): return True"

    actions.write(attach)
    return context.module.define(matcher.function)

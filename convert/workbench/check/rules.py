"""Faults of single rules under one choice of variants: wrong slots, and parts that can never act."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

from convert.compiler import analysis
from convert.language import syntax
from convert.language.program import TREE_KINDS, HeadRow, PlacedExample, PlacedRule, Program
from convert.language.syntax import Action, Name, Rule, Step, Test, all_of, conjuncts
from convert.model.errors import RuleError, suggest
from convert.model.nodes import ROOT
from convert.model.scheme import BINARY, DEPENDENT, HEAD
from convert.workbench.check.logic import contradiction, implies
from convert.workbench.spelling import spell


def rule_faults(placed: PlacedRule, program: Program) -> Iterator[RuleError]:
    yield from _impossible(placed)
    yield from _wrong_slots(placed)
    yield from _unknown_relations(placed, program)
    yield from _shadowed(placed, program)


def _impossible(placed: PlacedRule) -> Iterator[RuleError]:
    rule, graph = placed.rule, placed.rule.kind not in TREE_KINDS
    for number, pattern in enumerate(rule.patterns, 1):
        if cause := contradiction(_under(pattern, rule.where), graph):
            which = f"pattern {number} of " if len(rule.patterns) > 1 else ""
            yield RuleError(f"{which}'{placed.name}' cannot match", rule.name.place, cause)
            return
    if rule.kind not in ("rule", "translate"):
        return  # an edit's condition sees the edits before it
    for action in rule.actions:
        causes = [contradiction(_under(pattern, action.condition), graph) for pattern in rule.patterns]
        if all(causes):
            yield RuleError("the condition of this action never holds", action.verb.place, causes[0] or "")


def _under(pattern: Test, condition: Test | None) -> Test:
    """A pattern with what a condition says about its nodes."""
    parts = [
        replace(part, target=_under(part.target, condition)) if isinstance(part, Step) else part
        for part in conjuncts(pattern)
    ]
    for part in conjuncts(condition or syntax.ANY):
        inner = part.test if isinstance(part, syntax.Not) else part
        if isinstance(inner, syntax.Is) and inner.node.text in analysis.names_itself(pattern):
            parts.append(inner.test if inner is part else syntax.Not(inner.test))
    return all_of(*parts)


def _slots(action: Action, placed: PlacedRule) -> tuple[str, ...]:
    label = action.label.constant if action.label else None
    declared = placed.scheme.find(label) if placed.scheme and label else None
    return (declared and declared.slots_for(len(action.values))) or BINARY


def _wrong_slots(placed: PlacedRule) -> Iterator[RuleError]:
    nodes = analysis.own_names(*placed.rule.patterns)
    for action in placed.rule.actions:
        slots = _slots(action, placed)
        if action.verb.text not in ("emit", "add") or len(slots) != len(action.values):
            continue
        names = {slot: v for slot, v in zip(slots, action.values, strict=True) if isinstance(v, Name)}
        head, dependent = names.get(HEAD), names.get(DEPENDENT)
        hint = f"the slots are ({', '.join(slots)})"
        if head and dependent and head.text == dependent.text != "_":
            yield RuleError("a word cannot depend on itself, so this gives nothing", dependent.place, hint)
        elif dependent and dependent.text == ROOT:
            yield RuleError("ROOT cannot be a dependent", dependent.place, hint)
        elif any(name.text in nodes for slot, name in names.items() if slot not in BINARY):
            for slot, name in ((HEAD, head), (DEPENDENT, dependent)):
                if name and name.text == "_":
                    yield RuleError(f"the {slot} is '_', though another slot has a node", name.place, hint)


def _unknown_relations(placed: PlacedRule, program: Program) -> Iterator[RuleError]:
    """Arrows that ask for a label which no scheme has. Input to a lone scheme may have any label."""
    schemes = program.schemes
    closed = schemes and all(scheme.relations for scheme in schemes)
    checked = len(schemes) > 1 or any(other.rule.kind == "rule" for other in program.rules)
    about_root = syntax.Literal(ROOT) in syntax.walk(placed.rule.patterns, syntax.Literal)
    if placed.rule.kind in TREE_KINDS or about_root or not (closed and checked):
        return
    labels = [action.label for other in program.rules for action in other.rule.actions if action.label]
    if any(label.constant is None and not isinstance(label.parts[0], str) for label in labels):
        return
    for step in syntax.walk((placed.rule.patterns, placed.rule.where), Step):
        named = analysis.categories(step.via) if step.via and step.operator in syntax.ARROWS else None
        if named and not any(scheme.find(text) for scheme in schemes for text in named):
            known = [name for scheme in schemes for name in scheme.relations]
            cause = f"no scheme has the relation '{min(named)}'"
            yield RuleError(cause, step.place, suggest(min(named), known, "relations"))


def _shadowed(placed: PlacedRule, program: Program) -> Iterator[RuleError]:
    rule = placed.rule
    if rule.kind not in ("head", "rule", "translate"):
        return
    rivals = []
    for other in sorted(program.rules, key=lambda other: other.rule.default):
        if other is placed:
            break
        alike = other.rule.kind == rule.kind and (rule.kind == "head" or other.scheme is placed.scheme)
        if alike and not (other.rule.where or other.rule.once_per):
            rivals.append(other)
    winners = []
    for pattern in rule.patterns:
        for action in rule.actions:
            winner = next((rival for rival in rivals if _beats(rival, placed, pattern, action)), None)
            if winner is None:
                return
            winners.append(winner)
    place = winners[0].rule.name.place
    hint = (
        f"'{winners[0].name}' ({place.file}:{place.line}) comes first, and takes all that this rule matches"
    )
    yield RuleError(f"'{placed.name}' is shadowed", rule.name.place, hint)


def _beats(rival: PlacedRule, placed: PlacedRule, pattern: Test, action: Action) -> bool:
    """Whether an earlier rule always does what an action would, or takes its word first."""
    graph = placed.rule.kind == "translate"
    for sure in _sure_actions(rival.rule):
        names = _same_effect(sure, action, placed)
        if names is None:
            continue
        for general in rival.rule.patterns:
            chooses_nothing = sure.verb.text == "choose" and not _always_binds(general, sure.nodes[0])
            if not chooses_nothing and implies(pattern, general, names, graph):
                return True
    return False


def _sure_actions(rule: Rule) -> list[Action]:
    """Those without a condition, and an `otherwise` whose alternatives differ only in their label."""

    def values(action: Action) -> list[str | None]:
        return [value.text if isinstance(value, Name) else None for value in action.values]

    plain = all(action.label and action.label.constant for action in rule.actions)
    uniform = plain and all(values(action) == values(rule.actions[0]) for action in rule.actions)
    return [action for action in rule.actions if not action.condition and (uniform or not action.otherwise)]


def _always_binds(pattern: Test, name: Name | None) -> bool:
    steps = (part for part in conjuncts(pattern) if isinstance(part, Step))
    found = name is not None and name.text in analysis.names_itself(pattern)
    return found or any(_always_binds(step.target, name) for step in steps)


def _same_effect(earlier: Action, later: Action, placed: PlacedRule) -> dict[str, str] | None:
    """The nodes that must be the same for one action to leave nothing to a later one."""
    if earlier.verb.text == later.verb.text == "choose":
        return {}
    if not (earlier.verb.text == later.verb.text == "emit" and earlier.label and later.label):
        return None
    one_head = bool(placed.scheme and placed.scheme.is_tree)
    repeats = earlier.label.constant == later.label.constant and not earlier.otherwise
    if not (earlier.label.constant and (one_head or repeats) and len(earlier.values) == len(later.values)):
        return None
    names: dict[str, str] = {}
    for one, other in zip(earlier.values, later.values, strict=True):
        if isinstance(one, Name) and isinstance(other, Name):
            is_node = one.text != "_" and not one.text[0].isupper()
            if (names.setdefault(one.text, other.text) if is_node else one.text) != other.text:
                return None
        elif _constant(one) is None or _constant(one) != _constant(other):
            return None
    return names


def _constant(value: syntax.Value) -> str | None:
    return value.constant if isinstance(value, syntax.Template) else None


def head_faults(row: HeadRow) -> Iterator[RuleError]:
    for earlier, later in combinations(row.steps, 2):
        if implies(later.test, earlier.test, {}, graph=False):
            cause = f"the step '{later.direction} {spell(later.test)}' is never reached"
            hint = f"'{earlier.direction} {spell(earlier.test)}' comes first, and takes those children"
            yield RuleError(cause, row.category.place, hint)


def example_faults(placed: PlacedExample, program: Program) -> Iterator[RuleError]:
    """A `never` with a wrong label or wrong slots passes whatever the rules do."""
    schemes = program.schemes
    if not (schemes and schemes[-1].relations):
        return
    for fact in placed.example.never:
        declared = [found for scheme in schemes if (found := scheme.find(fact.label))]
        if declared and not any(found.slots_for(len(fact.args)) for found in declared):
            hint = f"{fact.label} has the slots ({', '.join(declared[-1].slots)})"
            yield RuleError(f"'never {fact}' cannot fail", fact.place, hint)
        elif not declared and any(other.rule.kind in ("rule", "translate") for other in program.rules):
            hint = suggest(fact.label, schemes[-1].relations, "relations")
            yield RuleError(f"'never {fact}' cannot fail", fact.place, hint)

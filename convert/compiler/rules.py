"""Rules as functions that find matches and functions that act on them."""

from typing import NamedTuple

from convert.compiler import analysis
from convert.compiler.actions import Actions
from convert.compiler.code import Context, Function, Names, Var, bound, set_literal, tuple_literal
from convert.compiler.patterns import Goal, Matcher
from convert.language.program import PlacedRule
from convert.language.syntax import Action, Name, Rule, Step, Test, all_of, conjuncts

_CHILD_CHECKS = {"<": "True", "<,": "n.kids[0] is c", "<1": "n.kids[0] is c", "<-": "n.kids[-1] is c"}


def keys_literal(keys: analysis.Keys | None) -> str:
    return "None" if keys is None else f"frozenset({set_literal(keys)})"


def compile_finder(context: Context, rule: Rule, pattern: Test) -> tuple[str, Names]:
    """A `Finder`, whose function appends each match at a node to a list; and the names that it binds."""
    function = Function("s", "n", "found")
    matcher = Matcher(context, function)
    if context.graph and not analysis.names_root(pattern):
        function.require("n is not s.root")
    matcher.match_rule([(pattern, Var("n"))], rule)
    names = analysis.own_names(*rule.patterns)
    function.add(f"found.append({tuple_literal(['n', *(matcher.names[name].code for name in names)])})")
    function.add(*["if len(found) > MAX_MATCHES: raise TooManyMatches"][: function.depth])
    needs = tuple_literal(map(keys_literal, analysis.needs(pattern, context.graph)))
    anchors = tuple_literal(
        f"({keys_literal(keys)}, {way!r})" for keys, way in _anchors(pattern, context.graph)
    )
    return f"Finder({context.module.define(function)}, {needs}, {anchors})", matcher.names


def _anchors(pattern: Test, graph: bool) -> list[tuple[analysis.Keys, str]]:
    """Ways to find the nodes at which a pattern can match, without trying all."""
    if graph:
        arrows = [part for part in conjuncts(pattern) if isinstance(part, Step) and part.via]
        sides = {"-[]->": "head", "<-[]-": "dependent"}
        labels = [(analysis.categories(step.via), step.operator) for step in arrows if step.via]
        return [(keys, sides[operator]) for keys, operator in labels if keys and operator in sides]
    return [(keys, "self")] if (keys := analysis.categories(pattern)) is not None else []


def compile_rule(context: Context, placed: PlacedRule) -> str:
    """The finders, the function that acts on a match, and where in a match the `once per` names are."""
    rule = placed.rule
    finders = [compile_finder(context, rule, pattern) for pattern in rule.patterns]
    function, names = Function("s", "match"), {}
    for name in analysis.own_names(*rule.patterns):
        optional = any(found[name].optional for _, found in finders)
        names[name] = Var(function.fresh(), finders[0][1][name].kind, optional)
    function.add(f"{tuple_literal(['_', *(var.code for var in names.values())])} = match")
    once = tuple(list(names.values()).index(bound(names, name)) + 1 for name in rule.once_per)
    Actions(Matcher(context, function, names), placed).write()
    return f"{tuple_literal(code for code, _ in finders)}, {context.module.define(function)}, {once}"


class _Attachment(NamedTuple):
    step: Step
    to_parent: bool


def _as_attachment(rule: Rule, pattern: Test) -> _Attachment | None:
    """Whether a pattern finds a child of its first node, and all that the rule does is attach that child."""
    if rule.once_per or any(action.verb.text != "emit" or len(action.values) != 2 for action in rule.actions):
        return None

    def slot_is(slot: int, test: Test) -> bool:
        values = [action.values[slot] for action in rule.actions]
        return all(isinstance(value, Name) and value.text in analysis.names_itself(test) for value in values)

    for part in conjuncts(pattern):
        if isinstance(part, Step) and part.operator in _CHILD_CHECKS and slot_is(1, part.target):
            return _Attachment(part, slot_is(0, pattern))
    return None


def compile_attachers(context: Context, placed: PlacedRule, origin: str) -> list[str] | None:
    """In a tree scheme most rules attach a child. Those are dispatched on the categories of both nodes."""
    rule, attachers = placed.rule, []
    for pattern in rule.patterns:
        if (attachment := _as_attachment(rule, pattern)) is None:
            return None
        step = attachment.step
        parent = all_of(*(part for part in conjuncts(pattern) if part is not step))
        goals = [(_beyond_category(step.target), Var("c")), (_beyond_category(parent), Var("n"))]
        function = _attacher(context, placed, origin, _CHILD_CHECKS[step.operator], goals)
        keys = ", ".join(keys_literal(analysis.categories(test)) for test in (parent, step.target))
        attachers.append(f"Attacher({function}, {keys}, {attachment.to_parent})")
    return attachers


def _beyond_category(test: Test) -> Test:
    return all_of(*(part for part in conjuncts(test) if analysis.plain_names(part) is None))


def _attacher(context: Context, placed: PlacedRule, origin: str, check: str, goals: list[Goal]) -> str:
    matcher = Matcher(context, Function("s", "n", "c"))
    matcher.function.require(check)
    matcher.match_rule(goals, placed.rule)
    actions = Actions(matcher, placed)
    nodes = matcher.tuple_of(analysis.own_names(*placed.rule.patterns))

    def attach(action: Action) -> str:
        assert action.label
        label, head = matcher.values.text(action.label), actions.arguments(action)[0].code
        return f"if s.attach({label}, {head}, c, {origin}, {nodes}): return True"

    actions.write(attach)
    return context.module.define(matcher.function)

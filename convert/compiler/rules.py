"""Rules as functions that find matches and functions that act on them."""

from typing import NamedTuple

from convert.compiler import analysis, needs
from convert.compiler.actions import Actions
from convert.compiler.code import Context, Function, Names, Var, bound, tuple_literal
from convert.compiler.needs import keys_literal
from convert.compiler.patterns import Goal, Matcher
from convert.language.program import PlacedRule
from convert.language.syntax import Action, Name, Rule, Step, Test, all_of, conjuncts

_CHILD_CHECKS = {"<": "True", "<,": "n.kids[0] is c", "<1": "n.kids[0] is c", "<-": "n.kids[-1] is c"}


def compile_finder(context: Context, rule: Rule, pattern: Test) -> tuple[str, Names]:
    """A `Finder`, and the names that it binds."""
    function = Function("s", "nodes")
    function.add("found = []")
    function.loop("n", "nodes")
    matcher = Matcher(context, function)
    if context.graph and not analysis.names_root(pattern):
        function.require("n is not s.root")
    matcher.match_rule([(pattern, Var("n"))], rule)
    names = analysis.own_names(*rule.patterns)
    function.add(f"found.append({tuple_literal(['n', *(matcher.names[name].code for name in names)])})")
    function.add(*["if len(found) > MAX_MATCHES: raise TooManyMatches"][: function.depth - 1])
    function.depth = 0
    function.add("return found")
    possible, anchors = needs.guard(context, (pattern,), rule.where), needs.anchors(pattern, context.graph)
    return f"Finder({context.module.define(function)}, {possible}, {anchors})", matcher.names


def compile_rule(context: Context, placed: PlacedRule) -> str:
    """The finders, the function that acts on a match, where in it the `once per` names are, and a guard."""
    rule = placed.rule
    finders = [compile_finder(context, rule, pattern) for pattern in rule.patterns]
    function, names = Function("s", "match"), {}
    for name in analysis.own_names(*rule.patterns):
        optional = any(found[name].optional for _, found in finders)
        names[name] = Var(function.fresh(), finders[0][1][name].kind, optional)
    function.add(f"{tuple_literal(['_', *(var.code for var in names.values())])} = match")
    once = tuple(list(names.values()).index(bound(names, name)) + 1 for name in rule.once_per)
    Actions(Matcher(context, function, names), placed).write()
    act, possible = context.module.define(function), needs.guard(context, rule.patterns, rule.where)
    return f"{tuple_literal(code for code, _ in finders)}, {act}, {once}, {possible}"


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
        function = _attacher(context, placed, origin, attachment, goals)
        keys = ", ".join(keys_literal(analysis.categories(test)) for test in (parent, step.target))
        attachers.append(f"Attacher({function}, {keys}, {needs.family(pattern)}, {attachment.to_parent})")
    return attachers


def _beyond_category(test: Test) -> Test:
    return all_of(*(part for part in conjuncts(test) if analysis.plain_names(part) is None))


def _attacher(context: Context, placed: PlacedRule, origin: str, how: _Attachment, goals: list[Goal]) -> str:
    matcher = Matcher(context, Function("s", "n", "c"))
    matcher.function.require(_CHILD_CHECKS[how.step.operator])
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

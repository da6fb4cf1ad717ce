"""Head tables and head rules as functions from a phrase to its head child."""

from itertools import groupby

from convert.compiler import analysis
from convert.compiler.actions import Actions
from convert.compiler.code import Context, Function, Var
from convert.compiler.patterns import Matcher
from convert.language.program import PlacedRule
from convert.language.statements import HeadStep
from convert.language.syntax import Action, Test


def compile_entry(context: Context, steps: tuple[HeadStep, ...]) -> str:
    """A function of the phrase and its candidate children. It gives a child, a list of them, or None."""
    function = Function("s", "n", "kids")
    for (direction, plain), run in groupby(steps, lambda step: (step.direction, _is_plain(step))):
        tests = [step.test for step in run]
        kids = "reversed(kids)" if direction == "last" else "kids"
        if plain and len(tests) > 1:
            _write_ranking(context, function, kids, tests)
            continue
        for test in tests:
            holds = Matcher(context, function).test(test, Var("k"))
            if direction == "all":
                function.add("found = []", "for k in kids:", f"    if {holds}: found.append(k)")
                function.add("if found: return found")
            else:
                function.add(f"for k in {kids}:", f"    if {holds}: return k")
    return context.module.define(function)


def _is_plain(step: HeadStep) -> bool:
    return step.direction != "all" and analysis.plain_names(step.test) is not None


def _write_ranking(context: Context, function: Function, kids: str, tests: list[Test]) -> None:
    """Many steps that test categories alone take one pass over the children."""
    ranks: dict[str, int] = {}
    for rank, test in enumerate(tests):
        for category in sorted(analysis.plain_names(test) or ()):
            ranks.setdefault(category, rank)
    table, none = context.module.constant(repr(ranks)), len(tests)
    function.add(
        f"best = {none}",
        f"for k in {kids}:",
        f"    rank = {table}.get(k.cat, {none})",
        "    if rank < best:",
        "        if not rank: return k",
        "        best = rank; found = k",
        f"if best < {none}: return found",
    )


def compile_head_rule(context: Context, placed: PlacedRule, pattern: Test) -> str:
    rule, function = placed.rule, Function("s", "n", "kids")
    gathers = any("all" in action.flags for action in rule.actions)
    if gathers:
        function.add("found = []")
        function.loop("_", "(0,)")
    matcher = Matcher(context, function)
    matcher.match_rule([(pattern, Var("n"))], rule)
    actions = Actions(matcher, placed)

    def choose(action: Action) -> str:
        node = actions.node(action.nodes[0])
        return f"{node} and found.append({node})" if gathers else f"if {node}: return {node}"

    actions.write(choose)
    if gathers:
        function.depth = 0
        function.add("return found or None")
    return context.module.define(function)

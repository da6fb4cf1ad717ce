"""Rules as functions that find matches and functions that act on them."""

from collections.abc import Sequence

from convert.compiler import analysis
from convert.compiler.actions import Actions
from convert.compiler.code import Context, Function, Names, Var, bound, tuple_literal
from convert.compiler.patterns import Matcher
from convert.compiler.shortcuts import once, starts
from convert.compiler.shortcuts.starts import Candidates
from convert.language.program import PlacedRule
from convert.language.syntax import Rule, Test, Value


def compile_finder(
    context: Context, rule: Rule, pattern: Test, candidates: Candidates, values: Sequence[Value] = ()
) -> tuple[str, Names]:
    """A `Finder`, and the names that it binds. Each match ends with the texts of any values."""
    function = Function("s")
    function.add("found = []")
    function.loop("n", candidates.nodes)
    if candidates.have_category:
        pattern = analysis.beyond_category(pattern)
    matcher = Matcher(context, function)
    matcher.match_rule([(pattern, Var("n"))], rule)
    names = analysis.own_names(*rule.patterns)
    match = ["n", *(matcher.names[name].code for name in names), *map(matcher.values.text, values)]
    function.add(f"found.append({tuple_literal(match)})")
    has_several_matches_a_node = function.depth > 1
    if has_several_matches_a_node:
        function.add("if len(found) > MAX_MATCHES: raise TooManyMatches")
    if telling := once.telling_variables(rule, matcher.names):
        function.go_on_with(telling)
    function.depth = 0
    if not candidates.is_sorted:
        function.add("if len(found) > 1: s.sort(found)")
    function.add("return found")
    return f"Finder({context.module.define(function)}, {candidates.needs}, {candidates.start})", matcher.names


def compile_rule(context: Context, placed: PlacedRule) -> str:
    """The finders, the function that acts on a match, and where in it the `once per` names are."""
    rule = placed.rule
    finders = [
        compile_finder(context, rule, pattern, starts.candidates(context, pattern, rule.where))
        for pattern in rule.patterns
    ]
    function, names = Function("s", "match"), {}
    for name in analysis.own_names(*rule.patterns):
        optional = any(found[name].optional for _, found in finders)
        names[name] = Var(function.fresh(), finders[0][1][name].kind, optional)
    function.add(f"{tuple_literal(['_', *(var.code for var in names.values())])} = match")
    telling = tuple(list(names.values()).index(bound(names, name)) + 1 for name in rule.once_per)
    Actions(Matcher(context, function, names), placed).write()
    return f"{tuple_literal(code for code, _ in finders)}, {context.module.define(function)}, {telling}"

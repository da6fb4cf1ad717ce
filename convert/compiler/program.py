"""A whole rule set as one Python module."""

from hashlib import sha256
from types import CodeType

from convert.compiler import analysis
from convert.compiler.code import Context, Module, keys_literal, tuple_literal
from convert.compiler.declarations import expected_literal, keeps_links, lemma_settings
from convert.compiler.heads import compile_entry, compile_head_rule
from convert.compiler.rules import compile_finder, compile_rule
from convert.compiler.shortcuts import head_inputs, starts
from convert.compiler.shortcuts.attachers import compile_attachers
from convert.compiler.values import BUILT_IN_FEATURES
from convert.language.program import TREE_KINDS, PlacedRule, Program, Scope
from convert.language.syntax import Name, Not, Rule, Test, Value
from convert.model.errors import Place, RuleError
from convert.model.scheme import Scheme

_ALL_NODES = "s.nodes_and_words()"
"""Unlike a rule, a search can start at a word. An index would cost more than it saves one pattern."""

_SAFE_BRACKETS = 100
_DEEP_INDENT = "    " * 15


def compile_program(program: Program, observed: bool = False) -> str:
    """Source that defines `RULES`, `HEADS` and the other names that `Pipeline` reads.

    With `observed`, every rule finds all its matches, even those that an earlier rule has beaten.
    """
    module = Module()
    for name in program.features.values():
        if name.text in BUILT_IN_FEATURES or name.text[0].isupper():
            raise RuleError(f"the feature '{name.text}' is built in", name.place, "it needs no declaration")
    ranked = sorted(program.rules, key=lambda placed: placed.rule.default)
    ranks = {placed.name: rank for rank, placed in enumerate(ranked)}
    rules = [_compile(module, program, placed, ranks[placed.name], observed) for placed in program.rules]
    heads = {
        category: compile_entry(Context(module, program, row.scope, False), row.steps)
        for category, row in program.heads.items()
    }
    module.export("RULES", "[\n" + "".join(f"    {rule},\n" for rule in rules) + "]")
    module.export("HEADS", f"{{{', '.join(f'{category!r}: {name}' for category, name in heads.items())}}}")
    module.export("HEAD_INPUTS", head_inputs.head_inputs(program))
    module.export_list("STARTS")
    module.export_list("NEEDS")
    module.export("SCHEMES", tuple_literal(map(_scheme_literal, program.schemes)))
    module.export("LEMMAS", repr(lemma_settings(program)))
    module.export("EXPECTED", expected_literal(program))
    module.export("HYPHENATED", repr(program.hyphenated))
    module.export("KEEPS_LINKS", repr(keeps_links(program)))
    module.export("CAUTIONS", repr([caution for scope in program.scopes for caution in scope.cautions]))
    digest = sha256(" ".join(program.files.values()).encode()).hexdigest()[:16]
    module.export("ABOUT", repr((program.name, digest, tuple(sorted(program.active)))))
    return module.source()


def compile_alone(program: Program, placed: PlacedRule) -> str:
    """Source for one rule, to see whether it is at fault."""
    module = Module()
    module.export("RULE", _compile(module, program, placed, 0, observed=False))
    return module.source()


def compile_search(
    program: Program,
    scope: Scope,
    pattern: Test,
    graph: bool,
    named: bool = True,
    values: tuple[Value, ...] = (),
) -> str:
    """Source that defines `FINDER` for a resolved pattern.

    Unless `named`, the search stops at the first match at each node.
    """
    module, nowhere = Module(), Place("<pattern>")
    if not named:
        pattern = Not(Not(pattern))
    rule = Rule("rule", Name("", nowhere), (pattern,), ())
    context = Context(module, program, scope, graph)
    candidates = starts.candidates(context, pattern, None) if graph else starts.Candidates(_ALL_NODES, [])
    unguarded = candidates._replace(needs=[])  # the run counts the needs of its rule set, not these
    module.export("FINDER", compile_finder(context, rule, pattern, unguarded, values)[0])
    return module.source()


def check_depth(source: str, name: str) -> None:
    """Raise what `to_code` would. Python's compiler is slow, so it sees only source that may be too deep."""
    if any(line.count("(") > _SAFE_BRACKETS or line.startswith(_DEEP_INDENT) for line in source.split("\n")):
        to_code(source, name)


def to_code(source: str, name: str) -> CodeType:
    try:
        return compile(source, f"<{name}>", "exec")
    except (RecursionError, MemoryError, SyntaxError) as error:
        if isinstance(error, SyntaxError) and "too many" not in error.msg:
            raise
        raise RuleError("a pattern is nested too deeply to compile", Place(name)) from None


def _compile(module: Module, program: Program, placed: PlacedRule, rank: int, observed: bool) -> str:
    rule, place = placed.rule, placed.rule.name.place
    _check_modifiers(rule)
    context = Context(module, program, placed.scope, rule.kind not in TREE_KINDS)
    names = analysis.own_names(*rule.patterns)
    origin = module.constant(f"Origin{(placed.name, place.file, place.line, names, rule.default, rank)!r}")
    scheme = program.schemes.index(placed.scheme) if placed.scheme else None
    start = f"CompiledRule({rule.kind!r}, {origin}, {scheme}, {rule.repeat}"
    if rule.kind == "head":
        choosers = (
            f"HeadPattern({compile_head_rule(context, placed, pattern)}, "
            f"{keys_literal(analysis.categories(pattern))}, {starts.family(pattern)})"
            for pattern in rule.patterns
        )
        return f"{start}, choosers={tuple_literal(choosers)})"
    attaches = rule.kind == "rule" and placed.scheme and placed.scheme.is_tree and not observed
    if attaches and (attachers := compile_attachers(context, placed, origin)):
        return f"{start}, attachers={tuple_literal(attachers)})"
    return f"{start}, {compile_rule(context, placed)})"


def _check_modifiers(rule: Rule) -> None:
    place = rule.name.place
    if rule.repeat is not None and rule.kind not in ("rewrite", "map"):
        raise RuleError(
            "only a 'rewrite' or a 'map' can repeat", place, f"a '{rule.kind}' changes nothing it matches"
        )
    if rule.repeat == 0:
        raise RuleError("'repeat' needs a bound of at least 1", place)
    if rule.default and rule.kind not in ("rule", "translate"):
        raise RuleError("only a 'rule' or a 'translate' can be a default", place)
    if rule.once_per and rule.kind == "head":
        raise RuleError("a 'head' rule takes its first match already", place, "leave out 'once per'")


def _scheme_literal(scheme: Scheme) -> str:
    relations = ", ".join(
        f"{name!r}: RelationType{tuple(known)!r}" for name, known in scheme.relations.items()
    )
    return f"Scheme({scheme.name!r}, {scheme.is_tree}, {{{relations}}}, {scheme.settings!r})"

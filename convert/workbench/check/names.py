"""Names that a rule set defines and never uses."""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from convert.bundled import MAIN_FILE
from convert.compiler import analysis
from convert.language import statements, syntax
from convert.language.program import Program
from convert.language.syntax import Name, Rule
from convert.model.errors import ConvertError, RuleError
from convert.workbench.check.compiling import compile_errors
from convert.workbench.examples.running import configurations
from convert.workbench.sources import Sources


def unused_names(sources: Sources, programs: list[Program]) -> Iterator[RuleError]:
    """The programs must have been compiled, which is when lexicons are looked up."""
    own = list(sources.own_statements())
    for statement in own:
        if isinstance(statement, Rule):
            yield from _unused_nodes(statement)
        elif isinstance(statement, statements.Definition):
            mentioned = {name.text for name in syntax.walk(statement.test, Name)}
            for name in statement.parameters:
                if name.text not in mentioned:
                    yield RuleError(f"the parameter '{name.text}' is never used", name.place, "remove it")
    if any(program.rules for program in programs):  # a file of definitions is there for others
        yield from _unused_definitions(own, sources, programs)
        yield from _unused_variants(own, programs)


def _unused_nodes(rule: Rule) -> Iterator[RuleError]:
    """A name given twice asks for the same node. The first node's name is harmless, and helps the reader."""
    body = (rule.patterns, rule.where, rule.once_per, rule.actions)
    given = [[bind.name for bind in syntax.walk(pattern, syntax.Bind)] for pattern in rule.patterns]
    given.append([action.binds for action in rule.actions if action.binds])
    no_uses = {name for names in given for name in names} | {action.verb for action in rule.actions}
    no_uses |= {feature.name for feature in syntax.walk(body, syntax.Feature)}
    no_uses |= {attribute.feature for attribute in syntax.walk(body, syntax.Attribute)}
    used = {name.text for name in syntax.walk(body, Name) if name not in no_uses}
    used |= {text for pattern in rule.patterns for text in analysis.names_itself(pattern)}
    for names in given:
        counts = Counter(name.text for name in names)
        for name in names:
            if name.text not in used and counts[name.text] == 1:
                hint = "leave the name out; each way to bind it is a match of its own"
                yield RuleError(f"the node '{name.text}' is never used", name.place, hint)


def _used(programs: Iterable[Program]) -> set[str]:
    return {text for program in programs for scope in program.scopes for text in scope.used}


def _features(programs: list[Program]) -> set[str]:
    """Those that are read or set."""
    rules = {id(placed.rule): placed.rule for program in programs for placed in program.rules}
    rows = [row.steps for program in programs for row in program.heads.values()]
    bodies = [*rules.values(), *rows]
    tested = {feature.name.text for feature in syntax.walk(bodies, syntax.Feature)}
    return tested | {attribute.feature.text for attribute in syntax.walk(bodies, syntax.Attribute)}


def _unused_definitions(
    own: list[statements.Statement], sources: Sources, programs: list[Program]
) -> Iterator[RuleError]:
    used = _used(programs)
    features = _features(programs)
    unused: list[tuple[str, Name]] = []
    for statement in own:
        if isinstance(statement, statements.Definition | statements.LexiconDeclaration):
            kind = "name" if isinstance(statement, statements.Definition) else "lexicon"
            if statement.name.text not in used:
                unused.append((kind, statement.name))
        elif isinstance(statement, statements.Features):
            unused += [("feature", name) for name in statement.names if name.text not in features]
    borrowed = _used_by_neighbours(sources, [name for _, name in unused]) if unused else set()
    for kind, name in unused:
        if name.text not in borrowed:
            yield RuleError(f"the {kind} '{name.text}' is never used", name.place, "use it, or remove it")


def _used_by_neighbours(sources: Sources, names: list[Name]) -> set[str]:
    """What the rule sets beside this one use, of those that import one of its files."""
    used: set[str] = set()
    files = {str(sources.path(name.place)) for name in names}
    folder = sources.main.parent
    if sources.main.name != MAIN_FILE:
        return used
    for main in sorted(folder.parent.glob(f"*/{MAIN_FILE}")):
        with suppress(ConvertError, OSError):
            if main.parent != folder and _mentions(main.parent, folder.name):
                programs = [one for one in configurations(str(main)) if not files.isdisjoint(one.files)]
                compile_errors(programs)
                used |= _used(programs)
    return used


def _mentions(folder: Path, name: str) -> bool:
    return any(name.encode() in file.read_bytes() for file in folder.rglob("*.rules"))


def _unused_variants(own: list[statements.Statement], programs: list[Program]) -> Iterator[RuleError]:
    guards = [statement.test for statement in own if isinstance(statement, statements.When)]
    guards += [guarded.when or () for guarded in syntax.walk(own, Rule)]
    guards += [guarded.when or () for guarded in syntax.walk(own, syntax.Example)]
    tested = {name.text for name in syntax.walk(guards, Name)}
    tested |= {
        name for program in programs for names in program.combinations for name in names - program.active
    }
    for variant in own:
        if (
            isinstance(variant, statements.Variant)
            and variant.name.text not in tested
            and not variant.implies
        ):
            alone = [program for program in programs if variant.name.text in program.active]
            if alone and _effect(alone[0]) == _effect(programs[0]) and alone[0] is not programs[0]:
                hint = "guard a rule with 'when', or remove the variant"
                yield RuleError(
                    f"the variant '{variant.name.text}' changes nothing", variant.name.place, hint
                )


def _effect(program: Program) -> object:
    return [placed.rule for placed in program.rules], [row.steps for row in program.heads.values()]

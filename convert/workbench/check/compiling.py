"""What keeps a rule set from being compiled, under any of several choices of variants."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from convert.compiler.program import check_depth, compile_alone, compile_program
from convert.language.program import PlacedRule, Program
from convert.language.resolver import Resolver
from convert.model.errors import RuleError


def compile_errors(programs: Iterable[Program]) -> list[RuleError]:
    """The compiler stops at its first error, so each rule is compiled alone."""
    errors: list[RuleError] = []
    tried = _Tried()
    for program in programs:
        try:
            for example in program.examples:
                for pattern in example.example.matches:
                    Resolver(example.scope).test(pattern)
            check_depth(compile_program(replace(program, rules=[])), program.name)
        except RuleError as error:
            errors.append(error)
        for placed in tried.new_rules(program):
            try:
                check_depth(compile_alone(program, placed), program.name)
            except RuleError as error:
                errors.append(error)
    return errors


class _Tried:
    """Most rules are the same under most variants. The programs must outlive this."""

    def __init__(self) -> None:
        self._names: defaultdict[object, list[set[object]]] = defaultdict(list)

    def new_rules(self, program: Program) -> Iterator[PlacedRule]:
        """More features or slots never make a rule wrong, so one that was tried with fewer is not new."""
        slots = [one.slots for scheme in program.schemes for one in scheme.relations.values()]
        names: set[object] = {*program.features.values(), *slots}
        schemes = {one: (one.is_tree, frozenset(one.relations.values())) for one in program.schemes}
        lexicons = {scope: frozenset(one.name for one in scope.lexicons.values()) for scope in program.scopes}
        for placed in program.rules:
            scheme = placed.scheme and schemes[placed.scheme]
            earlier = self._names[id(placed.rule), scheme, lexicons[placed.scope]]
            if not any(fewer <= names for fewer in earlier):
                earlier.append(names)
                yield placed

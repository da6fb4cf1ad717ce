"""Finding faults in a rule set without running it."""

from collections.abc import Iterable, Iterator, Sequence

from convert.language.loader import load_program
from convert.language.program import Program
from convert.model.errors import Place, RuleError
from convert.workbench.check.compiling import compile_errors
from convert.workbench.check.names import unused_names
from convert.workbench.check.rules import example_faults, head_faults, rule_faults
from convert.workbench.check.settings import setting_faults
from convert.workbench.examples.running import configurations
from convert.workbench.sources import Sources


class Check:
    """A rule set under each choice of variants. With `variants`, rules are judged under those alone."""

    def __init__(self, rules: str, variants: Sequence[str] = ()) -> None:
        self._all = list(configurations(rules))
        self.programs = [load_program(rules, variants)] if variants else self._all
        self._all += self.programs if variants else []
        self.sources = Sources(rules, self._all)
        self.errors = _in_order(compile_errors(self._all))
        """What keeps the rules from being compiled."""

    def rule_count(self) -> int:
        places = {placed.rule.name.place for program in self.programs for placed in program.rules}
        return sum(map(self.sources.owns, places))

    def cautions(self) -> list[str]:
        """What `run` would warn of."""
        scopes = [scope for program in self.programs for scope in program.scopes]
        return list(dict.fromkeys(caution for scope in scopes for caution in scope.cautions))

    def faults(self) -> list[RuleError]:
        """What is wrong in the rule set's own files. There must be no `errors`."""
        found = [
            *unused_names(self.sources, self._all),
            *setting_faults(self.sources),
            *self._under_every_variant(),
        ]
        for placed in (placed for program in self.programs for placed in program.rules):
            name = placed.rule.name
            if not placed.rule.examples and self.sources.owns(name.place):
                hint = "add one, with what it 'gives', 'becomes' or 'matches'"
                found.append(RuleError(f"'{name.text}' has no example", name.place, hint))
        return _in_order(found)

    def _under_every_variant(self) -> Iterator[RuleError]:
        """A rule that is of use under one choice of variants is not at fault under another."""
        common: dict[Place, list[RuleError]] = {}
        for program in self.programs:
            for place, faults in self._parts(program):
                if self.sources.owns(place) and common.get(place) != []:
                    now = list(faults)
                    causes = {fault.cause for fault in now}
                    common[place] = [fault for fault in common.get(place, now) if fault.cause in causes]
        return (fault for faults in common.values() for fault in faults)

    @staticmethod
    def _parts(program: Program) -> Iterator[tuple[Place, Iterator[RuleError]]]:
        for placed in program.rules:
            yield placed.rule.name.place, rule_faults(placed, program)
        for row in program.heads.values():
            yield row.category.place, head_faults(row)
        for example in program.examples:
            yield example.example.place, example_faults(example, program)


def _in_order(faults: Iterable[RuleError]) -> list[RuleError]:
    distinct = {(fault.place or Place(""), fault.cause): fault for fault in faults}
    return [distinct[key] for key in sorted(distinct)]

"""Which variants are on."""

from collections.abc import Iterable

from convert.language.program import Program
from convert.language.statements import Variant
from convert.language.syntax import Name, VariantTest
from convert.model.errors import RuleError, UsageError, suggest


class Variants:
    def __init__(self, program: Program, wanted: Iterable[str]) -> None:
        self._program = program
        self._declared: dict[str, Variant] = {}
        self._seen_off: set[str] = set()
        self._enabled: list[Name] = []
        self.fixed: set[str] = set()
        """Those that the rules switch on for good."""
        self.withdrawn: list[Name] = []
        program.active.update(wanted)

    def declare(self, variant: Variant) -> None:
        self._declared[variant.name.text] = variant
        self._program.variants.setdefault(variant.name.text, variant.doc)
        if variant.name.text in self._program.active:
            for implied in variant.implies:
                self.enable(implied)

    def enable(self, name: Name) -> None:
        if name.text in self._seen_off:
            cause = f"variant '{name.text}' is switched on after a 'when' has tested it"
            raise RuleError(cause, name.place, "move this line up, above the imports")
        self._enabled.append(name)
        if name.text not in self._program.active:
            self._program.active.add(name.text)
            if name.text in self._declared:
                self.declare(self._declared[name.text])

    def hold(self, test: VariantTest | None) -> bool:
        if test is None:
            return True
        active = self._program.active
        for name, _ in (atom for alternative in test for atom in alternative):
            self._require(name)
            if name.text not in active:
                self._seen_off.add(name.text)
        if any(all((name.text in active) == on for name, on in alternative) for alternative in test):
            return True
        needed = frozenset(name.text for name, on in test[0] if on)
        self._program.combinations.append(needed | active)
        return False

    def finish(self) -> None:
        """Refuse unknown variants, and those that exclude each other."""
        program = self._program
        for name in self._enabled + self.withdrawn:
            self._require(name)
        withdrawn = {name.text for name in self.withdrawn}
        for text in withdrawn | self.fixed:
            del program.variants[text]
        program.combinations = [names for names in program.combinations if not names & withdrawn]
        for text in sorted(program.active):
            if text not in self._declared or text in withdrawn:
                hint = suggest(text, program.variants, "variants")
                raise UsageError(f"{program.name} has no variant '{text}'", hint=hint)
            for other in self._declared[text].excludes:
                self._require(other)
                if other.text in program.active:
                    raise UsageError(f"the variants '{text}' and '{other.text}' do not go together")

    def _require(self, name: Name) -> None:
        if name.text not in self._declared:
            hint = suggest(name.text, self._declared, "variants declared so far")
            raise RuleError(f"unknown variant '{name.text}'", name.place, hint)

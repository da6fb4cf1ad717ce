"""Which `match` alternatives the examples of a rule set have reached."""

from typing import NamedTuple

from convert.language.program import Program
from convert.model.errors import Place
from convert.model.nodes import Origin


class Alternative(NamedTuple):
    """One pattern of a rule."""

    place: Place
    rule: str
    number: int
    """Counts from 1."""
    among: int

    def __str__(self) -> str:
        if self.among == 1:
            return f"'{self.rule}'"
        return f"alternative {self.number} of '{self.rule}'"


class Reach:
    """Any example counts, under any variant, whichever rule it stands in."""

    def __init__(self) -> None:
        self._alternatives: dict[tuple[str, int, str, int], Alternative] = {}
        self._reached: set[tuple[str, int, str, int]] = set()
        """Both by the file, line and name of the rule, and the pattern's index in it."""

    def expect(self, program: Program) -> None:
        """Take in the rule set's own rules."""
        for placed in program.rules:
            if placed.foreign:
                continue
            start, places = placed.rule.name.place, placed.rule.pattern_places
            for index, place in enumerate(places):
                alternative = Alternative(Place(place.file, place.line), placed.name, index + 1, len(places))
                self._alternatives[start.file, start.line, placed.name, index] = alternative

    def record(self, origin: Origin, index: int) -> None:
        self._reached.add((origin.file, origin.line, origin.rule, index))

    def unreached(self) -> list[Alternative]:
        return sorted(one for key, one in self._alternatives.items() if key not in self._reached)

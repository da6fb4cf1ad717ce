"""The files of a rule set as they were written, before classes and named patterns were put in."""

import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from convert.bundled import MAIN_FILE, find_rules
from convert.formats.decoding import decode
from convert.language.parser import parse_file
from convert.language.program import PlacedRule, Program
from convert.language.statements import Statement, When
from convert.language.syntax import Rule
from convert.model.errors import Place, UsageError
from convert.unsaved import content_of


class Sources:
    def __init__(self, rules: str, programs: Iterable[Program]) -> None:
        main, self._shown = find_rules(rules)
        self.main = main.resolve()
        self._files = list(dict.fromkeys(Path(file) for program in programs for file in program.files))
        self._paths: dict[str, Path] = {}
        self._owned: dict[str, bool] = {}
        self._statements: dict[str, list[Statement]] = {}

    def path(self, place: Place) -> Path:
        """The file that a message calls `place.file`."""
        if place.file not in self._paths:
            found = [file for file in self._files if file.name == os.path.basename(place.file)]
            with suppress(UsageError):
                named = find_rules(place.file)[0].resolve()
                found = [named] if named in self._files else found
            self._paths[place.file] = found[0] if found else Path(place.file)
        return self._paths[place.file]

    def owns(self, place: Place) -> bool:
        """Whether a place is in this rule set, and not in something that it imports from elsewhere."""
        if place.file not in self._owned:
            self._owned[place.file] = self._is_own(self.path(place))
        return self._owned[place.file]

    def _is_own(self, path: Path) -> bool:
        if self.main.name != MAIN_FILE or not path.is_relative_to(self.main.parent):
            return path == self.main
        inner = (folder for folder in path.parents if self.main.parent in folder.parents)
        return not any(folder / MAIN_FILE in self._files for folder in inner)

    def own_statements(self) -> Iterator[Statement]:
        """All that the rule set's own files say, under any variant."""
        for path in self._files:
            if path == self.main:
                yield from self._parse(path, self._shown)
            elif self._is_own(path) and path.suffix == self.main.suffix:
                relative = path.relative_to(self.main.parent)
                yield from self._parse(path, os.path.join(os.path.dirname(self._shown), relative))

    def written(self, placed: PlacedRule) -> Rule:
        place = placed.rule.name.place
        rules = (rule for rule in self._parse(self.path(place), place.file) if isinstance(rule, Rule))
        return next((rule for rule in rules if rule.name == placed.rule.name), placed.rule)

    def _parse(self, path: Path, shown: str) -> list[Statement]:
        if shown not in self._statements:
            self._statements[shown] = list(_flat(parse_file(decode(content_of(path), shown), shown)))
        return self._statements[shown]


def _flat(statements: Iterable[Statement]) -> Iterator[Statement]:
    for statement in statements:
        yield statement
        if isinstance(statement, When):
            yield from _flat(statement.body)

"""What a sentence must hold before a pattern is tried on it. Most rules are never tried on most sentences."""

import re
from collections.abc import Sequence
from typing import Final

from convert.engine.compiled import Keys
from convert.language.regexes import compile_regex

REGEX_MARK: Final = "\3"
"""Put before a regular expression, which stands for every key that it is found in."""

_MOST_REMEMBERED: Final = 50_000


class Needs:
    """All needs of a rule set, by number. A need is met by any one of its categories, labels or words."""

    def __init__(self, needs: Sequence[Keys]) -> None:
        self.count = len(needs)
        self._listed: dict[str, list[int]] = {}
        self._regexes: list[tuple[re.Pattern[str], int]] = []
        self._searched: dict[str, list[int]] = {}
        for number, keys in enumerate(needs):
            for key in keys:
                if key.startswith(REGEX_MARK):
                    self._regexes.append((compile_regex(key.removeprefix(REGEX_MARK)), number))
                else:
                    self._listed.setdefault(key, []).append(number)

    def met_by(self, key: str) -> list[int] | None:
        if not self._regexes:
            return self._listed.get(key)
        numbers = self._searched.get(key)
        if numbers is None:
            if len(self._searched) > _MOST_REMEMBERED:
                self._searched.clear()
            found = [number for regex, number in self._regexes if regex.search(key)]
            numbers = self._searched[key] = self._listed.get(key, []) + found
        return numbers


class Stock:
    """Which needs are met by what one sentence has, or has had."""

    def __init__(self, needs: Needs) -> None:
        self._needs = needs
        self._counted: set[str] = set()
        self._is_met = [False] * needs.count

    def add(self, key: str) -> None:
        numbers = self._needs.met_by(key)
        if numbers and key not in self._counted:
            self._counted.add(key)
            is_met = self._is_met
            for number in numbers:
                is_met[number] = True

    def add_form(self, form: str) -> None:
        self.add(form)
        if (lower := form.lower()) != form:
            self.add(lower)

    def meets(self, needs: list[int]) -> bool:
        is_met = self._is_met
        for number in needs:  # noqa: SIM110 (in plain Python `all` takes thrice as long)
            if not is_met[number]:
                return False
        return True

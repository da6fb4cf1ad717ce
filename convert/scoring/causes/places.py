"""Where head entries stand. Compiled rules have forgotten that, so it takes the rule files."""

from collections.abc import Sequence

from convert.scoring.causes.blame import HEAD_ENTRY
from convert.scoring.causes.ranking import Cause

_EVERY = "__"


def with_places(causes: list[Cause], rules: str, variants: Sequence[str]) -> list[Cause]:
    if not any(map(_lacks_place, causes)):
        return causes
    from convert.language.loader import load_program

    table = load_program(rules, variants).heads
    placed = []
    for cause in causes:
        if _lacks_place(cause) and (row := table.get(cause.configuration) or table.get(_EVERY)):
            cause = cause._replace(place=f"{row.category.place.file}:{row.category.place.line}")
        placed.append(cause)
    return placed


def _lacks_place(cause: Cause) -> bool:
    return HEAD_ENTRY in cause.rule and not cause.place

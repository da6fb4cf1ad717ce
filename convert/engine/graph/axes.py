"""Moving about a dependency graph."""

from __future__ import annotations

from typing import Any

from convert.engine.graph.run import GraphRun
from convert.model.nodes import Word

_MANY = 40


def dependents(word: Word) -> list[Word]:
    found: dict[Any, None] = {}
    for arc in word.outs:
        found[arc.dependent] = None
    return list(found)


def heads(word: Word) -> list[Word]:
    found: list[Any] = []
    for arc in word.ins:
        if arc.head not in found:
            found.append(arc.head)
    return found


def dependent(word: Word, number: int) -> Word | None:
    family = dependents(word)
    return family[number] if -len(family) <= number < len(family) else None


def heads_of(word: Word, number: int) -> list[Word]:
    """The heads of which the word is the dependent with that number."""
    return [head for head in heads(word) if dependent(head, number) is word]


def _family(run: GraphRun, head: Word, word: Word) -> tuple[list[Word], int]:
    """The dependents of a head, and the number of one among them. Many are kept until the next edit."""
    if len(head.outs) < _MANY:
        family = dependents(head)
        return family, family.index(word)
    if head not in run.large_families:
        family = dependents(head)
        run.large_families[head] = family, {member: at for at, member in enumerate(family)}
    family, numbers = run.large_families[head]
    return family, numbers[word]


def sisters(run: GraphRun, word: Word, direction: int, adjacent: bool) -> list[Word]:
    """Other dependents of the word's heads: after it (1), before it (-1), or both (0)."""
    found = []
    for head in heads(word):
        family, at = _family(run, head, word)
        before, after = family[:at], family[at + 1 :]
        if direction > 0:
            side = after
        elif direction < 0:
            side = before[::-1]
        else:
            side = before + after
        found += side[:1] if adjacent else side
    return found


def later(run: GraphRun, word: Word) -> list[Word]:
    return [other for other in run.graph.words if 0 < word.position < other.position]


def earlier(run: GraphRun, word: Word) -> list[Word]:
    return [other for other in reversed(run.graph.words) if 0 < other.position < word.position]

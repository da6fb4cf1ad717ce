"""Finding the characters that two texts share, where they are not the same."""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import accumulate
from typing import NamedTuple

# Comparing takes time in proportion to the product of the two lengths. Longer stretches stay unpaired.
_MOST_TOKEN_PAIRS = 25_000_000
_MOST_CHARACTER_PAIRS = 250_000
_SHORTEST_RUN = 3
"""Unrelated words share shorter runs by chance."""


class Run(NamedTuple):
    """Characters that are the same on both sides, by their offsets."""

    gold: int
    test: int
    size: int


def shared_runs(gold: Sequence[str], test: Sequence[str]) -> Iterator[Run]:
    """Whole tokens are matched first, the longest stretch first, and then the characters between them."""
    if len(gold) * len(test) > _MOST_TOKEN_PAIRS:
        return
    gold_offsets, test_offsets = (list(accumulate(map(len, side), initial=0)) for side in (gold, test))
    steps = SequenceMatcher(None, gold, test, autojunk=False).get_opcodes()
    for kind, gold_start, gold_end, test_start, test_end in steps:
        wanted, given = "".join(gold[gold_start:gold_end]), "".join(test[test_start:test_end])
        gold_offset, test_offset = gold_offsets[gold_start], test_offsets[test_start]
        if wanted == given:
            yield Run(gold_offset, test_offset, len(wanted))
        elif kind == "replace":
            for run in _shared_characters(wanted, given):
                yield Run(gold_offset + run.gold, test_offset + run.test, run.size)


def _shared_characters(gold: str, test: str) -> list[Run]:
    if len(gold) * len(test) > _MOST_CHARACTER_PAIRS:
        return []
    shortest = min(_SHORTEST_RUN, len(gold), len(test))
    blocks = SequenceMatcher(None, gold, test, autojunk=False).get_matching_blocks()
    return [Run(*block) for block in blocks if block.size >= shortest]

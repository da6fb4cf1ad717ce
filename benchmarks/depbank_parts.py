"""DepBank's sentences: those that the rules were written from, and those that were only scored."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple, TypeVar

HELD_OUT_EVERY = 3
"""Sentences 3, 6, 9 and so on of dev160 were never read."""

Item = TypeVar("Item")


class Part(NamedTuple):
    name: str
    source: str
    has: Callable[[int], bool]
    """Whether the sentence of that number, from 1, belongs to the part."""

    def file(self, data: Path, extension: str) -> Path:
        return data / "depbank" / f"{self.source}.{extension}"

    def select(self, sentences: list[Item]) -> list[Item]:
        return [sentence for number, sentence in enumerate(sentences, 1) if self.has(number)]


DEV140 = Part("dev140, read", "dev140", lambda number: True)
DEV160_READ = Part("dev160, read", "dev160", lambda number: number % HELD_OUT_EVERY != 0)
HELD_OUT = Part("dev160, held out", "dev160", lambda number: number % HELD_OUT_EVERY == 0)
PARTS = (DEV140, DEV160_READ, HELD_OUT)

FEATURES_HELD_OUT = Part("dev140, 101-140", "dev140", lambda number: number > 100)
"""The features of these sentences were never read, though their relations were."""

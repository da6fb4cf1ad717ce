"""Batches of unparsed sentences: the unit of work that is given to a process."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from convert import formats
from convert.formats.base import Record, Stray
from convert.model.graph import Sentence
from convert.model.scheme import Scheme

_CHUNK_CHARACTERS = 100_000
_ITEM_OVERHEAD = 50
"""What an item costs beside its text, in characters."""


class Chunk(NamedTuple):
    first: int
    """The number of its first sentence in the whole input."""
    items: list[Record | Stray]

    def sentences(self, scheme: Scheme | None = None) -> Iterator[tuple[int, Sentence]]:
        """Each sentence with its number, up to the first fault, which is raised."""
        for number, item in enumerate(self.items, self.first):
            if isinstance(item, Stray):
                raise item.error
            yield number, formats.parse(item, scheme)


def chunked(items: Iterable[Record | Stray]) -> Iterator[Chunk]:
    chunk, size, number = Chunk(1, []), 0, 1
    for item in items:
        chunk.items.append(item)
        size += _ITEM_OVERHEAD
        if isinstance(item, Record):
            size += len(item.text)
            number += 1
        if size > _CHUNK_CHARACTERS:
            yield chunk
            chunk, size = Chunk(number, []), 0
    if chunk.items:
        yield chunk

"""Batches of unparsed sentences: the unit of work that is given to a process."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, TypeVar

from convert import formats
from convert.formats.base import Record, Stray
from convert.model.errors import ConvertError
from convert.model.graph import Sentence
from convert.model.scheme import Scheme

Work = TypeVar("Work")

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


def batched(work: Iterable[Work], cost: Callable[[Work], int], limit: int) -> Iterator[list[Work]]:
    """What comes before a fault in reading is handed out first, so that the earliest fault is reported."""
    batch: list[Work] = []
    size = 0
    try:
        for piece in work:
            batch.append(piece)
            size += cost(piece)
            if size > limit:
                yield batch
                batch, size = [], 0
    except ConvertError:
        yield batch
        raise
    yield batch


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

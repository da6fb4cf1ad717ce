"""The sentences that the workbench's commands go through."""

from collections.abc import Iterable, Iterator

from convert import formats
from convert.formats.base import Record, Stray
from convert.model.errors import DataError
from convert.model.graph import Sentence
from convert.model.scheme import Scheme


def numbered(items: Iterable[Record | Stray]) -> Iterator[tuple[int, Record]]:
    """The unparsed sentences, counted from 1 through all inputs."""
    number = 0
    for number, item in enumerate(items, 1):
        if isinstance(item, Stray):
            raise item.error
        yield number, item
    if not number:
        raise DataError("the input holds no sentences")


def sentences(items: Iterable[Record | Stray], scheme: Scheme | None) -> Iterator[tuple[int, Sentence]]:
    return ((number, formats.parse(record, scheme)) for number, record in numbered(items))

"""The sentences that the workbench's commands go through."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from itertools import count
from typing import Generic, NamedTuple, Protocol, Self, TypeVar

from convert import formats
from convert.batch.chunks import Chunk, chunked
from convert.batch.workforce import Workforce
from convert.formats.base import Record, Stray
from convert.model.errors import DataError, UsageError
from convert.model.graph import Sentence
from convert.model.scheme import Scheme
from convert.workbench.showing import counted

_EMPTY = "the input holds no sentences"


def numbered(items: Iterable[Record | Stray]) -> Iterator[tuple[int, Record]]:
    """The unparsed sentences, counted from 1 through all inputs."""
    number = 0
    for number, item in enumerate(items, 1):
        if isinstance(item, Stray):
            raise item.error
        yield number, item
    if not number:
        raise DataError(_EMPTY)


def sentences(items: Iterable[Record | Stray], scheme: Scheme | None) -> Iterator[tuple[int, Sentence]]:
    return ((number, formats.parse(record, scheme)) for number, record in numbered(items))


def chosen(
    items: Iterable[Record | Stray], scheme: Scheme | None, wanted: Iterable[str]
) -> Iterator[tuple[int, Sentence]]:
    """The sentences with some numbers or ids, or all if none is named. No others need be sound."""
    left = {str(int(name)) if name.isdecimal() else name for name in wanted}
    if not left:
        yield from sentences(items, scheme)
        return
    number = 0
    for number, record in numbered(items):
        sentence = None
        if str(number) in left:
            left.remove(str(number))
            sentence = formats.parse(record, scheme)
        if not all(map(str.isdecimal, left)):
            with suppress(DataError):
                candidate = sentence or formats.parse(record, scheme)
                if candidate.id in left and not candidate.id.isdecimal():
                    left.remove(candidate.id)
                    sentence = candidate
        if sentence:
            yield number, sentence
        if not left:
            return
    hint = f"the input has {counted(number, 'sentence')}, counted from 1"
    raise UsageError(f"there is no sentence {min(left)}", hint=hint)


class Findings(Protocol):
    def merge(self, later: Self) -> None: ...


Found = TypeVar("Found", bound=Findings)


class _Surveyed(NamedTuple, Generic[Found]):
    found: Found
    errors: list[DataError]


def survey(
    items: Iterable[Record | Stray],
    blank: Callable[[], Found],
    take: Callable[[Found, int, Record], None],
    workforce: Workforce,
    report: Callable[[object], None] | None,
) -> tuple[Found, int]:
    """Let `take` add each sentence to the findings. With `report`, go on after bad ones, and count them."""
    found, errors, is_empty = blank(), 0, True
    task = partial(_survey_chunk, blank, take, report is not None)
    with workforce.results(task, chunked(items)) as results:
        for surveyed in results:
            is_empty = False
            found.merge(surveyed.found)
            for error in surveyed.errors:
                if report is None:
                    raise error
                report(error)
                errors += 1
    if is_empty:
        raise DataError(_EMPTY)
    return found, errors


def _survey_chunk(
    blank: Callable[[], Found], take: Callable[[Found, int, Record], None], keep_going: bool, chunk: Chunk
) -> _Surveyed[Found]:
    surveyed = _Surveyed(blank(), [])
    numbers = count(chunk.first)
    for item in chunk.items:
        try:
            if isinstance(item, Stray):
                raise item.error
            take(surveyed.found, next(numbers), item)
        except DataError as error:
            surveyed.errors.append(error)
            if not keep_going:
                break
    return surveyed

"""The sentences that the workbench's commands go through."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress

from convert import formats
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


def visit(
    items: Iterable[Record | Stray],
    take: Callable[[int, Record], None],
    report: Callable[[object], None] | None,
) -> int:
    """Give each unparsed sentence to `take`. With `report`, go on after a bad one, and count those."""
    number = errors = 0
    for item in items:
        try:
            if isinstance(item, Stray):
                raise item.error
            number += 1
            take(number, item)
        except DataError as error:
            if report is None:
                raise
            report(error)
            errors += 1
    if not (number or errors):
        raise DataError(_EMPTY)
    return errors

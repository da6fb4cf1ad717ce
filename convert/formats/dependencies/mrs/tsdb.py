"""The MRS of each item in an [incr tsdb()] profile."""

from collections.abc import Iterable, Iterator

from convert.formats import profiles
from convert.formats.base import Note, Reader, Record
from convert.formats.dependencies.mrs import simplemrs


def split(blocks: Iterable[str], file: str, note: Note) -> Iterator[Record]:
    return profiles.analyses(file, "tsdb", "mrs", failure="[ ]")


READER = Reader(profiles.is_schema, split, simplemrs.parse, shows_word=simplemrs.READER.shows_word)

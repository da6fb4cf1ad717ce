"""What a format module provides.

Reading has two steps, so that one process can cut a corpus into sentences and others parse them.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import repeat
from typing import NamedTuple, TypeAlias

from convert.model.errors import DataError, Place
from convert.model.graph import Sentence
from convert.model.scheme import Scheme

Note: TypeAlias = Callable[[str], None]
"""Receives a message about input that was skipped or guessed at."""


class Record(NamedTuple):
    """The unparsed text of exactly one sentence. Cheap to make and to send to another process."""

    format: str
    file: str
    line: int
    text: str
    context: str = ""
    """What else the format's parser must know, such as the file's version or the starting column."""
    error: DataError | None = None
    """Set when cutting showed the sentence to be bad. Parsing the record raises it."""
    alternatives: tuple["Record", ...] = ()
    """The other parses of an n-best list, best first."""
    id: str = ""
    """The sentence's id, where that stands outside its text."""

    def __reduce__(self) -> tuple[type["Record"], tuple[object, ...]]:
        """Pickling takes a third of the time that a named tuple's own way does."""
        return Record, tuple(self)


def plain_records(format: str, file: str, lines: Iterable[int], texts: Iterable[str]) -> Iterator[Record]:
    """Those with nothing but a place and a text. This is twice as fast as making each."""
    defaults = map(repeat, Record._field_defaults.values())
    return map(tuple.__new__, repeat(Record), zip(repeat(format), repeat(file), lines, texts, *defaults))


class Stray(NamedTuple):
    """Damage between sentences. It is an error, but takes no sentence's place."""

    error: DataError


def place_of(sentence: Sentence) -> Place | None:
    """Where a sentence starts, if it comes from a file."""
    return Place(sentence.file, sentence.line) if sentence.file else None


class WriteOptions(NamedTuple):
    positions: bool = False
    """Whether to number the words in formats where that is optional."""
    text: bool = False
    """Whether to give the sentence's text in formats where that is optional."""


class Reader(NamedTuple):
    detect: Callable[[str], bool]
    """Whether the start of a file is in this format."""
    split: Callable[[Iterable[str], str, Note], Iterator[Record | Stray]]
    """Cuts decoded text, given in blocks of whole lines, into sentences. Also takes the file's name."""
    parse: Callable[[Record, Scheme | None], Sentence]
    """Raises `DataError`. The scheme names the slots in formats that do not."""
    lineless: bool = False
    """Whether a whole corpus may be on one line. `split` then takes blocks that end anywhere."""
    shows_word: Callable[[str], object] = lambda text: False
    """A quick test that a record has a word, which spares parsing it to find out."""


class Writer(NamedTuple):
    write: Callable[[Sentence, WriteOptions], str]
    """One sentence with its terminator. Raises `DataError` if the format cannot hold it."""
    header: Callable[[dict[str, str]], str]
    """What stands once at the top, given the tool version, rule set, content hash and variants."""
    takes_trees: bool = False
    fills_gaps: bool = False
    """Whether it writes a row for a position whose word is unknown."""

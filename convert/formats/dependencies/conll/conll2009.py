"""CoNLL-2009, which has each annotation twice: as the treebank gives it, and as a parser predicts it."""

from collections.abc import Iterable, Iterator

from convert.formats.base import Note, Reader, Record
from convert.formats.dependencies.conll.rows import cells_of
from convert.formats.dependencies.conll.tables import MORE, UNREAD, first_rows, parse_table
from convert.formats.lines import peek
from convert.formats.paragraphs import content_lines, split_paragraphs
from convert.model.graph import Graph
from convert.model.scheme import Scheme

_GOLD = {"LEMMA": 2, "XPOS": 4, "FEATS": 6, "HEAD": 8, "DEPREL": 10}
"""Where each column is. Its predicted twin follows it."""
_WIDTH = 12
_UNFILLED = ("_", "-1", "")


def detect(start: str) -> bool:
    for row in map(cells_of, content_lines(start, 1)):
        if len(row) >= _WIDTH and row[0] == "1":
            heads = row[_GOLD["HEAD"]], row[_GOLD["HEAD"] + 1]
            return any(map(str.isdecimal, heads)) and all(h.isdecimal() or h in _UNFILLED for h in heads)
    return False


def split(blocks: Iterable[str], file: str, note: Note, *, predicted: bool = False) -> Iterator[Record]:
    """An empty column gives way to its twin, but a gold head never stands in for a predicted one."""
    start, blocks = peek(blocks)
    rows = [row for row in first_rows(start) if len(row) >= _WIDTH]

    def is_filled(number: int) -> bool:
        return any(row[number] not in _UNFILLED for row in rows)

    columns = ["ID", "FORM", *[UNREAD] * (_WIDTH - 2), MORE]
    for name, gold in _GOLD.items():
        if predicted:
            takes_twin = is_filled(gold + 1) or name in ("HEAD", "DEPREL")
        else:
            takes_twin = is_filled(gold + 1) and not is_filled(gold)
        columns[gold + 1 if takes_twin else gold] = name
    head = _GOLD["HEAD"]
    if not predicted and is_filled(head + 1):
        if not is_filled(head):
            note(f"{file}: HEAD is empty, so PHEAD and PDEPREL are read")
        elif any(row[number] != row[number + 1] for row in rows for number in (head, _GOLD["DEPREL"])):
            note(f"{file}: HEAD and DEPREL are read; --from conll2009-predicted reads PHEAD and PDEPREL")
    return split_paragraphs("conll2009", blocks, file, note, " ".join(columns))


def parse(record: Record, scheme: Scheme | None) -> Graph:
    return parse_table(record, universal=False)


READER = Reader(detect, split, parse)

"""Telling CoNLL-U from CoNLL-X, and which columns are left in rows of seven or eight."""

import re
from collections.abc import Sequence

from convert.formats.comments import SENT_ID, read_header
from convert.formats.dependencies.conll.tables import first_rows
from convert.formats.paragraphs import content_lines

_ROW = re.compile(r"\d+(?:[-.]\d+)?(?:(?:\t[^\t]+){3}|(?: +[^ ]+){5} +(?:\d+|_)(?: +[^ ]+){3}$)")
_EXPORT = re.compile(r"^#(?:BOS|BOT|FORMAT)\b", re.MULTILINE)
_ONLY_IN_CONLLU = re.compile(r"^(?:#|\d+[-.]\d+\s|(?:[^\t\n]*\t){8}(?:[\d.]+:|_\t(?!_\s*$)\S))", re.MULTILINE)

_EIGHT = "ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL"
_UNLABELLED = "ID FORM LEMMA UPOS XPOS FEATS HEAD"
_CORENLP = "ID FORM LEMMA XPOS NER HEAD DEPREL"
_ONE_TAG = "ID FORM LEMMA XPOS FEATS HEAD DEPREL"
_TWO_TAGS = "ID FORM LEMMA UPOS XPOS HEAD DEPREL"


def dialect(start: str) -> str | None:
    """Which of the two formats a file is in, if either."""
    rows = content_lines(start, 1)
    if not rows:  # nothing but empty sentences, which look the same in several formats
        return "conllu" if SENT_ID.search(start) or read_header(start.split("\n")) else None
    starts_with_row = _ROW.match(rows[0]) or (rows[0].startswith(("1 ", "1-")) and short_columns(start))
    if not starts_with_row or _EXPORT.search(start):
        return None
    return "conllu" if _ONLY_IN_CONLLU.search(start) else "conllx"


def short_columns(start: str) -> str:
    """The columns of a file that starts like this, or the empty string if it has not seven or eight."""
    if any(row.count("\t") == 9 for row in content_lines(start, 1)):
        return ""
    rows = first_rows(start)
    width = len(rows[0]) if rows else 0
    fitting = [row for row in rows if len(row) == width and row[0].isdecimal()]
    if width not in (7, 8) or 2 * len(fitting) <= len(rows):
        return ""
    fifth, sixth, seventh = (tuple(row[number] for row in fitting) for number in (4, 5, 6))
    if _are_heads(seventh) and not _are_heads(sixth):
        return _EIGHT if width == 8 else _UNLABELLED
    if width == 8 or not _are_heads(sixth) or _are_heads(seventh):
        return ""
    if "O" in fifth:
        return _CORENLP
    are_features = any(cell == "_" or "=" in cell or "|" in cell for cell in fifth)
    return _ONE_TAG if are_features else _TWO_TAGS


def _are_heads(cells: Sequence[str]) -> bool:
    return 2 * sum(cell.isdecimal() for cell in cells) > len(cells)

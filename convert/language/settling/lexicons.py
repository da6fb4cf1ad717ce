"""Reading a lexicon: rows of tab-separated columns."""

import re

from convert.model.errors import Place, RuleError

_FEWEST_TO_TELL = 2
_TRAILING_COMMENT = re.compile(r"(?<=[ \t])# +\w")
_SPREADSHEET_FORMS = {
    "has commas between its columns": re.compile(r"[^\t,]*[^\t,\d],[^\t]+"),
    "has semicolons between its columns": re.compile(r"[^\t;]+;[^\t]+"),
    "has its columns in quotes": re.compile(r'"[^"]+"(?:\t"[^"]*")*\s*'),
}


def read_rows(text: str, file: str) -> list[tuple[str, ...]]:
    lines = {
        number: line
        for number, line in enumerate(text.split("\n"), 1)
        if line.strip() and not line.lstrip().startswith("#")
    }
    _refuse_other_separators(lines, file)
    rows = []
    for number, line in lines.items():
        row = tuple(cell.strip(" ").removeprefix("\\") for cell in line.rstrip(" \t").split("\t"))
        if not all(row):
            place = Place(file, number, line.find("\t\t") + 2, 1, line)
            raise RuleError("an empty column", place, "put one tab between columns")
        if comment := _TRAILING_COMMENT.search(line):
            place = Place(file, number, comment.start() + 1, 1, line)
            raise RuleError("a comment after a row would be part of it", place, "give it a line of its own")
        rows.append(row)
    return rows


def _refuse_other_separators(lines: dict[int, str], file: str) -> None:
    """A spreadsheet's CSV would be read as words that never occur, and its rules would quietly not fire."""
    if len(lines) < _FEWEST_TO_TELL:
        return
    for cause, form in _SPREADSHEET_FORMS.items():
        if all(form.fullmatch(line) and not line.startswith("\\") for line in lines.values()):
            number, line = next(iter(lines.items()))
            hint = "save it with tabs and without quotes; if the words are meant so, start a row with \\"
            raise RuleError(f"this lexicon {cause}", Place(file, number, 1, len(line), line), hint)

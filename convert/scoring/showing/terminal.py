"""Lines and tables on the terminal."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table

from convert.scoring.showing.sheet import Sheet, printable

_LONG_TABLE = 300
_WIDTH_IN_A_FILE = 200


class Terminal(Sheet):
    def __init__(self, digits: int) -> None:
        super().__init__(digits)
        # Words and labels are data, so rich must not read markup in them.
        self._console = Console(markup=False, highlight=False, emoji=False)
        if not self._console.is_terminal:
            self._console.width = _WIDTH_IN_A_FILE

    def line(self, text: str = "", style: str | None = None) -> None:
        self._console.print(printable(text), style=style, soft_wrap=True)

    def table(
        self,
        titles: Sequence[str],
        rows: Iterable[Sequence[object]],
        text_columns: int = 1,
        caption: str | None = None,
    ) -> None:
        cells = [list(map(self.cell, row)) for row in rows]
        if len(cells) > _LONG_TABLE:
            self._plain_table([list(titles), *cells], text_columns)
            return
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, caption=caption)
        for title in titles[:text_columns]:
            table.add_column(title, justify="left", overflow="fold")
        for title in titles[text_columns:]:
            table.add_column(title, justify="right", overflow="fold")
        for row in cells:
            table.add_row(*row)
        self._console.print(table)
        self.line()

    def _plain_table(self, rows: list[list[str]], text_columns: int) -> None:
        """rich takes a millisecond a row, which is too long for a row a sentence."""
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = []
        for row in rows:
            texts = map(str.ljust, row[:text_columns], widths)
            numbers = map(str.rjust, row[text_columns:], widths[text_columns:])
            lines.append("   ".join([*texts, *numbers]))
        lines.insert(1, "─" * len(lines[0]))
        self._console.file.write("\n".join(lines) + "\n\n")

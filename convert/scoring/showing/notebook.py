"""A score that shows itself in a notebook: the terminal's tables as HTML, with bars."""

from collections.abc import Iterable, Sequence
from html import escape

from convert.scoring.result import Score
from convert.scoring.showing.report import Report
from convert.scoring.showing.sheet import Sheet, printable

_BAR_WIDTH = 100
_WITH_A_BAR = ("f1", "recall")
"""The first of these that a table has is drawn."""


class NotebookScore(Score):
    """`Score` cannot do this itself, because the report depends on it."""

    __slots__ = ()

    @classmethod
    def of(cls, score: Score) -> "NotebookScore":
        if comparison := score.comparison:
            score = score._replace(comparison=comparison._replace(other=cls.of(comparison.other)))
        return cls(*score)

    def _repr_html_(self) -> str:
        """The classes keep MathJax from reading what stands between two `$`."""
        sheet = _Html(self.digits)
        Report(self, sheet).overview()
        return f"<div class='tex2jax_ignore mathjax_ignore'>{''.join(sheet.parts)}</div>"


class _Html(Sheet):
    """It sets no colours, so it suits any theme."""

    def __init__(self, digits: int) -> None:
        super().__init__(digits)
        self.parts: list[str] = []

    def line(self, text: str = "", style: str | None = None) -> None:
        content = escape(printable(text))
        if text and style == "bold":
            self.parts.append(f"<p><b>{content}</b></p>")
        elif text:
            self.parts.append(f"<p>{content}</p>")

    def table(
        self,
        titles: Sequence[str],
        rows: Iterable[Sequence[object]],
        text_columns: int = 1,
        caption: str | None = None,
    ) -> None:
        drawn = next((titles.index(title) for title in _WITH_A_BAR if title in titles), None)
        lines = [_row("th", map(escape, titles), text_columns)]
        for row in rows:
            cells = [escape(self.cell(value)) for value in row]
            if drawn is not None:
                cells[drawn] = _bar(row[drawn]) + cells[drawn]
            lines.append(_row("td", cells, text_columns))
        table = f"<table style='margin:0;color:inherit;table-layout:auto'>{''.join(lines)}</table>"
        self.parts.append(f"<div style='max-height:26em;overflow:auto;margin:1em 0'>{table}</div>")
        self.line(caption or "")


def _row(tag: str, cells: Iterable[str], text_columns: int) -> str:
    written = ""
    for number, cell in enumerate(cells):
        look = "text-align:right;white-space:nowrap"
        if number < text_columns:
            look = "text-align:left;white-space:pre-wrap"
        written += f"<{tag} style='{look};padding:.2em .6em'>{cell}</{tag}>"
    return f"<tr>{written}</tr>"


def _bar(percentage: object) -> str:
    if not isinstance(percentage, float):
        return ""
    return (
        f"<svg width='{_BAR_WIDTH}' height='10' fill='currentColor' style='float:left;margin:.3em .6em 0 0'>"
        "<rect width='100%' height='10' opacity='.12'/>"
        f"<rect width='{percentage:.1f}%' height='10' opacity='.6'/></svg>"
    )

"""A whole picture. It uses no style sheet, script or other file, so that any program can show it."""

from collections import defaultdict
from collections.abc import Sequence

from convert.drawing.arcs import DOWN, UP, Band, written_out
from convert.drawing.markup import SOFT, element, text, title
from convert.drawing.measures import (
    FONTS,
    LABEL_HEIGHT,
    LABEL_SIZE,
    TAG_Y,
    WORD_SIZE,
    Box,
    Room,
    label_width,
    word_width,
)
from convert.drawing.picture import Column, Picture
from convert.drawing.trees import Crown

_MARGIN = 8
_BETWEEN_COLUMNS = 12
_FROM_WORD_TO_ARC = 15
_FROM_TAG_TO_ARC = 11
_SMALLEST_IN_A_NOTEBOOK = 0.6
"""A wide picture shrinks to this scale, and then scrolls."""


def as_svg(picture: Picture) -> str:
    """An element for a page that scales and colours it."""
    return _Sheet(picture).svg()


def as_file(picture: Picture) -> str:
    """Its ink is black, so it brings white paper for a browser with a dark page."""
    return _Sheet(picture).svg(style="background:#fff") + "\n"


def as_html(picture: Picture) -> str:
    """For a notebook. The classes keep MathJax from reading what stands between two `$`."""
    sheet = _Sheet(picture)
    least = sheet.width * _SMALLEST_IN_A_NOTEBOOK
    svg = sheet.svg(style=f"max-width:100%;min-width:{least:.0f}px;height:auto")
    return element("div", svg, class_="tex2jax_ignore mathjax_ignore", style="overflow-x:auto")


class _Sheet:
    def __init__(self, picture: Picture) -> None:
        self._columns = picture.columns
        self._crowns = [Crown(tree) for tree in picture.trees]
        self._above = Band(picture.above, _base_above(picture.columns), UP)
        self._below = Band(picture.below, _FROM_WORD_TO_ARC, DOWN)
        parts: list[Crown | Band] = [*self._crowns, self._above, self._below]
        self._middles = _place_columns(picture.columns, parts)
        self._words, self._boxes = [], []
        for column, x in zip(picture.columns, self._middles, strict=True):
            self._words.append(Box.of_label(x, 0, word_width(column.form)))
            if column.tag:
                self._boxes.append(Box.of_label(x, TAG_Y, label_width(column.tag)))
        self._boxes += self._words
        for part in parts:
            self._boxes += part.place(self._middles)
        self._loose = self._place_loose_arcs(picture)

    def _place_loose_arcs(self, picture: Picture) -> list[str]:
        drawn = []
        for arc in (*picture.above, *picture.below):
            if not arc.legs:
                width = label_width(arc.sign + arc.text)
                x, y = width / 2, self._frame.bottom + LABEL_HEIGHT / 2
                self._boxes.append(Box.of_label(x, y, width))
                drawn.append(written_out(arc, x, y))
        return drawn

    @property
    def _frame(self) -> Box:
        lefts, rights, tops, bottoms = zip(Box(0, 0, 0, 0), *self._boxes, strict=True)
        return Box(min(lefts) - _MARGIN, max(rights) + _MARGIN, min(tops) - _MARGIN, max(bottoms) + _MARGIN)

    @property
    def width(self) -> int:
        return round(self._frame.right - self._frame.left)

    def svg(self, style: str = "") -> str:
        frame = self._frame
        height = round(frame.bottom - frame.top)
        return element(
            "svg",
            *(element("g", *crown.draw(self._words), class_="tree") for crown in self._crowns),
            element("g", *self._above.draw(), class_="above"),
            element("g", *map(_word, self._columns, self._middles), class_="words"),
            element("g", *self._below.draw(), *self._loose, class_="below"),
            xmlns="http://www.w3.org/2000/svg",
            viewBox=f"{frame.left:.0f} {frame.top:.0f} {self.width} {height}",
            width=self.width,
            height=height,
            role="img",
            aria_label=" ".join(column.form for column in self._columns),
            font_family=FONTS,
            font_size=LABEL_SIZE,
            text_anchor="middle",
            fill="currentColor",
            stroke_width=1.2,
            style=style,
        )


def _base_above(columns: Sequence[Column]) -> float:
    if any(column.tag for column in columns):
        return TAG_Y - _FROM_TAG_TO_ARC
    return -_FROM_WORD_TO_ARC


def _place_columns(columns: Sequence[Column], parts: Sequence[Crown | Band]) -> list[float]:
    """Their middles, as close as their contents allow and as leaves each label room."""
    widths = [max(word_width(column.form), label_width(column.tag)) for column in columns]
    ending: dict[int, list[Room]] = defaultdict(list)
    for part in parts:
        for number, width in part.widths():
            widths[number] = max(widths[number], width)
        for room in part.rooms():
            ending[room.last].append(room)
    middles: list[float] = []
    edge = 0.0
    for number, width in enumerate(widths):
        wanted = [edge + width / 2, *(middles[room.first] + room.distance for room in ending[number])]
        middles.append(round(max(wanted)))
        edge = middles[-1] + width / 2 + _BETWEEN_COLUMNS
    return middles


def _word(column: Column, x: float) -> str:
    form = text(x, 0, column.form, size=WORD_SIZE)
    tag = column.tag and text(x, TAG_Y, column.tag, class_="tag", fill_opacity=SOFT)
    look: dict[str, str | float] = {"class_": "word"}
    if column.is_ghost:
        look = {"class_": "word ghost", "font_style": "italic", "fill_opacity": SOFT}
    return element("g", title(column.about), form, tag, id=column.name, **look)

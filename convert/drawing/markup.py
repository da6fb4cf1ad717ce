"""Writing elements. Words and labels enter a picture only through `escaped`."""

import re
from collections.abc import Iterable, Iterator
from html import escape

from convert.drawing.measures import LABEL_SIZE, Box, ink_width

SOFT = 0.7
"""The opacity of what matters less. All ink is the colour of the text around, so it suits any theme."""

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_BASELINE = 0.35
"""How far it lies below the middle of a line, in ems. Few programs but browsers can centre text."""


def escaped(text: str) -> str:
    return escape(_NOT_IN_XML.sub("\ufffd", text))


def element(tag: str, *children: str, **attributes: str | float) -> str:
    """The children are markup. `class_` is `class`, `font_size` is `font-size`, and '' is left out."""
    written = "".join(
        f" {name.rstrip('_').replace('_', '-')}='{_value(value)}'"
        for name, value in attributes.items()
        if value != ""
    )
    if content := "".join(children):
        return f"<{tag}{written}>{content}</{tag}>"
    return f"<{tag}{written}/>"


def _value(value: str | float) -> str:
    if isinstance(value, str):
        return escaped(value)
    return f"{round(value, 2):g}"


def text(x: float, y: float, content: str, size: int = LABEL_SIZE, **attributes: str | float) -> str:
    """Centred on a point."""
    if size != LABEL_SIZE:
        attributes["font_size"] = size
    return element("text", escaped(content), x=round(x), y=round(y + size * _BASELINE), **attributes)


def label(x: float, y: float, content: str, suffix: str, **look_of_suffix: str | float) -> str:
    """Some programs centre each part of a text by itself, so one of two parts is set from its left end."""
    if not suffix:
        return text(x, y, content)
    parts = escaped(content), element("tspan", escaped(suffix), **look_of_suffix)
    left = x - ink_width(content + suffix) / 2
    return element("text", *parts, x=round(left), y=round(y + LABEL_SIZE * _BASELINE), text_anchor="start")


def title(content: str) -> str:
    return content and element("title", escaped(content))


def line(path: str, **attributes: str | float) -> str:
    return path and element("path", d=path, fill="none", stroke="currentColor", **attributes)


def across(y: float, left: float, right: float, obstacles: Iterable[Box] = ()) -> str:
    """A horizontal path, with a gap at each obstacle. Gaps need no background colour, as covers would."""
    gaps = [(box.left, box.right) for box in obstacles if box.top < y < box.bottom]
    return "".join(f"M{start:.0f} {y:.0f}H{end:.0f}" for start, end in _stretches(left, right, gaps))


def upright(x: float, one_end: float, other_end: float, obstacles: Iterable[Box] = ()) -> str:
    """A vertical path, with a gap at each obstacle."""
    gaps = [(box.top, box.bottom) for box in obstacles if box.left < x < box.right]
    top, bottom = sorted((one_end, other_end))
    return "".join(f"M{x:.0f} {start:.0f}V{end:.0f}" for start, end in _stretches(top, bottom, gaps))


def _stretches(start: float, end: float, gaps: list[tuple[float, float]]) -> Iterator[tuple[float, float]]:
    for gap_start, gap_end in sorted(gaps):
        if start < gap_start < end:
            yield start, gap_start
        if gap_start < end:
            start = max(start, gap_end)
    if start < end:
        yield start, end

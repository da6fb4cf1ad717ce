"""A band of arcs above or below the words. Short arcs lie nearest the words."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from convert.drawing.markup import across, element, label, line, text, title, upright
from convert.drawing.measures import Box, Room, label_width
from convert.drawing.picture import Arc, Role

UP, DOWN = -1, 1

_ROW = 24
_BETWEEN_LEGS = 8
_CORNER = 6
_LABEL_INSET = 22
_FOOT = 4
_COLOURS = {"missing": "#2b7bd6", "extra": "#d9502a", "enhanced": "#14906c"}
"""They can be read on white and on black."""
_STROKES: dict[str, dict[str, str | float]] = {
    "missing": {"stroke_dasharray": "6 4", "stroke_width": 1.8},
    "extra": {"stroke_width": 2.8},
}


@dataclass
class _Foot:
    column: int
    role: Role
    offset: float = 0
    """From the middle of its column."""
    x: float = 0


class _Shape:
    """An arc and its place."""

    def __init__(self, arc: Arc) -> None:
        self.arc = arc
        self.feet = sorted((_Foot(*leg) for leg in arc.legs), key=lambda foot: foot.column)
        self.first, self.last = self.feet[0].column, self.feet[-1].column
        self.length = self.last - self.first
        self.width = label_width(arc.sign + arc.label + arc.suffix)
        self.x = self.y = self.left = self.right = 0.0
        self.level = 0

    def place_across(self, middles: Sequence[float]) -> None:
        """A long arc has its label by its dependent, where it stays in sight."""
        for foot in self.feet:
            foot.x = middles[foot.column] + foot.offset
        self.feet.sort(key=lambda foot: foot.x)
        start, end = self.feet[0].x, self.feet[-1].x
        dependent = next((foot.x for foot in self.feet if foot.role == "dependent"), (start + end) / 2)
        inset = min(self.width / 2 + _LABEL_INSET, (end - start) / 2)
        self.x = min(max(dependent, start + inset), end - inset)
        self.left, self.right = min(start, self.x - self.width / 2), max(end, self.x + self.width / 2)

    def meets(self, other: "_Shape") -> bool:
        return self.left <= other.right and other.left <= self.right

    def goes_round(self, other: "_Shape") -> bool:
        return not self.length or (self.first <= other.first and other.last <= self.last)

    def order_at(self, column: int, number: int) -> tuple[int, int, int]:
        """At a word, arcs to the left come before arcs to the right, and the longest are in the middle."""
        side = (column == self.first) - (column == self.last)
        return side, -side * self.length, -side * number

    @property
    def label(self) -> Box:
        return Box.of_label(self.x, self.y, self.width)


class Band:
    """Tells the columns what it needs, and is then placed and drawn."""

    def __init__(self, arcs: Sequence[Arc], base: float, direction: int) -> None:
        self._shapes = [_Shape(arc) for arc in arcs if arc.legs]
        self._base, self._direction = base, direction
        self._feet: dict[int, list[tuple[tuple[int, int, int], _Foot]]] = defaultdict(list)
        for number, shape in enumerate(self._shapes):
            for foot in shape.feet:
                self._feet[foot.column].append((shape.order_at(foot.column, number), foot))
        for feet in self._feet.values():
            feet.sort(key=lambda entry: entry[0])
            for number, (_, foot) in enumerate(feet):
                foot.offset = (number - (len(feet) - 1) / 2) * _BETWEEN_LEGS

    def widths(self) -> Iterator[tuple[int, float]]:
        return ((column, len(feet) * _BETWEEN_LEGS) for column, feet in self._feet.items())

    def rooms(self) -> Iterator[Room]:
        """A label lies between its arc's legs."""
        for shape in self._shapes:
            if shape.length:
                offsets = shape.feet[0].offset - shape.feet[-1].offset
                yield Room(shape.first, shape.last, offsets + shape.width + 2 * _CORNER + 2)

    def place(self, middles: Sequence[float]) -> list[Box]:
        """Gives the boxes of the labels."""
        placed: list[_Shape] = []
        for shape in sorted(self._shapes, key=self._rank):
            shape.place_across(middles)
            near = [other for other in placed if shape.meets(other)]
            shape.level = 1 + max((other.level for other in near if shape.goes_round(other)), default=0)
            while any(other.level == shape.level for other in near):
                shape.level += 1
            shape.y = self._base + self._direction * (shape.level * _ROW + _FOOT)
            placed.append(shape)
        return [shape.label for shape in self._shapes]

    def _rank(self, shape: _Shape) -> float:
        """A relation of one word hangs beyond that word's other arcs, whose legs its label would hide."""
        if shape.length:
            return shape.length
        sharing = (other for other in self._shapes if any(foot.column == shape.first for foot in other.feet))
        return max(other.length for other in sharing) + 0.5

    def draw(self) -> Iterator[str]:
        labels = [shape.label for shape in self._shapes]
        for shape in sorted(self._shapes, key=lambda shape: -shape.level):
            arc = shape.arc
            paths = self._paths(shape, labels)
            yield _group(
                arc,
                line(paths["head"] + paths["dependent"], class_="line", **_STROKES.get(arc.kind, {})),
                line(paths["other"], class_="line other", stroke_dasharray="1.5 2.5"),
                *map(self._foot, shape.feet),
                label(shape.x, shape.y, arc.sign + arc.label, arc.suffix, font_style="italic"),
            )

    def _paths(self, shape: _Shape, labels: list[Box]) -> dict[Role, str]:
        """The legs of each role. The bar counts as the head's."""
        paths: dict[Role, str] = {"head": "", "dependent": "", "other": ""}
        first, last, y = shape.feet[0], shape.feet[-1], shape.y
        start, bend = self._base + _FOOT * self._direction, y - _CORNER * self._direction
        for foot in shape.feet:
            turn = _CORNER * ((foot is first) - (foot is last))
            if shape.length and turn:
                corner = f"M{foot.x:.0f} {bend:.0f}q0 {_CORNER * self._direction} {turn} {y - bend:.0f}"
                paths[foot.role] += upright(foot.x, start, bend, labels) + corner
            else:
                paths[foot.role] += upright(foot.x, start, y, labels)
        paths["head"] += across(y, first.x + _CORNER, last.x - _CORNER, [shape.label])
        return paths

    def _foot(self, foot: _Foot) -> str:
        """An arrow marks the dependent, a dot the head, and a ring any other slot."""
        if foot.role == "dependent":
            arrow = f"M{foot.x:.0f} {self._base:.0f}l-3.5 {7 * self._direction}h7z"
            return element("path", class_="foot", d=arrow)
        circle = {"cx": round(foot.x), "cy": self._base + 2 * self._direction, "r": 2.2}
        if foot.role == "head":
            return element("circle", class_="foot", **circle)
        return element("circle", class_="foot", fill="none", stroke="currentColor", **circle)


def written_out(arc: Arc, x: float, y: float) -> str:
    """For a relation that has no word to stand on."""
    return _group(arc, text(x, y, arc.sign + arc.text))


def _group(arc: Arc, *parts: str) -> str:
    if not arc.kind:
        return element("g", title(arc.text), *parts, class_="arc", id=arc.name)
    colour = {"color": _COLOURS[arc.kind], "fill": "currentColor"}
    return element(
        "g", title(f"{arc.kind}: {arc.text}"), *parts, class_=f"arc {arc.kind}", id=arc.name, **colour
    )

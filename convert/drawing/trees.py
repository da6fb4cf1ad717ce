"""A tree above the words, which keep their order however its branches cross."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby

from convert.drawing.markup import SOFT, across, element, label, line, text, upright
from convert.drawing.measures import TAG_Y, Box, Room, label_width
from convert.drawing.picture import Branching, Link, Vertex

_ROW = 34
_GAP = 4
"""Between a branch and the bar that it passes behind."""
_OVERHANG = 12
"""How far a label may stand out beyond the middles of its first and last words."""
_LINK_RISE = 20
_MOST_LINK_RISE = 90
_LINK_SLOPE = 0.15
"""Longer links rise higher, so that those of one row stay apart."""
_LINK_STEPS = 60
_LABEL_SPOTS = (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82)
_LEAST_JOG = 10
"""A vertex that is nearer than this to a child's line stands on it."""

Point = tuple[float, float]


class _Shape:
    """A vertex and its place."""

    def __init__(self, vertex: Vertex, kids: list["_Shape"]) -> None:
        self.vertex, self.kids = vertex, kids
        self.width = label_width(vertex.label + vertex.suffix)
        self.first: int = min((kid.first for kid in kids), default=vertex.column)
        self.last: int = max((kid.last for kid in kids), default=vertex.column)
        self.words: int = sum(kid.words for kid in kids) or 1
        self.carrier = self._carrier()
        self.base: _Shape = self
        """The lowest of the vertices that stand in one line with this one."""
        if self.carrier:
            self.base = self.carrier.base
        self.x = self.y = self.left = self.right = 0.0
        self.level = 0

    def _carrier(self) -> "_Shape | None":
        """The child that it stands above. Between two, it could be in the way of a branch that crosses."""
        if self.vertex.heads:
            return next(kid for kid in self.kids if kid.vertex is self.vertex.heads[0])
        is_interrupted = self.words <= self.last - self.first
        if is_interrupted or len(self.kids) % 2:
            return self.kids[len(self.kids) // 2]
        return None

    def place_across(self, middles: Sequence[float]) -> None:
        below = [kid.x for kid in self.kids] or [middles[self.vertex.column]]
        self.left, self.right = min(below), max(below)
        middle = round((self.left + self.right) / 2)
        self.x = next((x for x in below if abs(x - middle) < _LEAST_JOG), middle)
        if self.carrier:
            self.x = self.carrier.x

    def meets(self, other: "_Shape") -> bool:
        return self.left <= other.right and other.left <= self.right

    @property
    def label(self) -> Box:
        return Box.of_label(self.x, self.y, self.width)

    @property
    def bar_y(self) -> float:
        return self.y + _ROW / 2


class Crown:
    """Tells the columns what it needs, and is then placed and drawn."""

    def __init__(self, tree: Branching) -> None:
        self._links = tree.links
        self._shapes: dict[Vertex, _Shape] = {}
        for vertex in tree.vertices:
            self._shapes[vertex] = _Shape(vertex, [self._shapes[kid] for kid in vertex.kids])

    def widths(self) -> Iterator[tuple[int, float]]:
        return ((shape.base.first, shape.width) for shape in self._shapes.values() if not shape.base.kids)

    def rooms(self) -> Iterator[Room]:
        for shape in self._shapes.values():
            if shape.base.kids:
                yield Room(shape.base.first, shape.base.last, shape.width - 2 * _OVERHANG)

    def place(self, middles: Sequence[float]) -> list[Box]:
        """Bars that would run into each other get rows of their own. Gives the boxes of the labels."""
        rows: dict[int, list[_Shape]] = defaultdict(list)
        for shape in self._shapes.values():
            shape.place_across(middles)
            shape.level = max((kid.level + 1 for kid in shape.kids), default=0)
            while shape.kids and any(map(shape.meets, rows[shape.level])):
                shape.level += 1
            rows[shape.level].append(shape)
            shape.y = TAG_Y - shape.level * _ROW
        return [shape.label for shape in self._shapes.values()]

    def draw(self, words: Sequence[Box]) -> Iterator[str]:
        yield from self._branches()
        labels = [shape.label for shape in self._shapes.values()]
        for link in self._links:
            yield self._link(link, words, labels)
        for shape in self._parents_first():
            vertex = shape.vertex
            written = label(shape.x, shape.y, vertex.label, vertex.suffix, fill_opacity=SOFT)
            yield element("g", written, class_="node", id=vertex.name)

    def _parents_first(self) -> Iterator[_Shape]:
        return reversed(self._shapes.values())

    def _branches(self) -> Iterator[str]:
        phrases = [shape for shape in self._parents_first() if shape.kids]
        bars = [Box(one.left, one.right, one.bar_y - _GAP, one.bar_y + _GAP) for one in phrases]
        thin, thick = [], []
        for number, shape in enumerate(phrases):
            others = bars[:number] + bars[number + 1 :]
            stem = upright(shape.x, shape.label.bottom, shape.bar_y)
            thin += [stem, across(shape.bar_y, shape.left, shape.right)]
            if shape.vertex.heads:
                thick.append(stem)
            for kid in shape.kids:
                branch = upright(kid.x, shape.bar_y, kid.label.top, others)
                thin.append(branch)
                if kid.vertex in shape.vertex.heads:
                    thick.append(branch)
        yield line("".join(thin), class_="branches", stroke_opacity=0.55)
        yield line("".join(thick), class_="heads", stroke_width=2)

    def _label_of(self, end: Vertex | int, words: Sequence[Box]) -> Box:
        if isinstance(end, Vertex):
            return self._shapes[end].label
        return words[end]

    def _link(self, link: Link, words: Sequence[Box], labels: list[Box]) -> str:
        """It passes behind the `labels`, and adds its own to them."""
        curve = _Curve(self._label_of(link.source, words), self._label_of(link.target, words))
        written = ""
        if link.label:
            width = label_width(link.label)
            x, y = curve.free_spot(width, labels)
            labels.append(Box.of_label(x, y, width))
            written = text(x, y, link.label, size=10)
        return element(
            "g",
            line(curve.path(labels), stroke_dasharray="2 3"),
            element("circle", cx=round(curve.end[0]), cy=round(curve.end[1]), r=2.5),
            written,
            class_="link",
            opacity=SOFT,
            data_from=link.source.name,
        )


class _Curve:
    """A quadratic Bézier curve from the side of one label to the side of another."""

    def __init__(self, source: Box, target: Box) -> None:
        heights = [(box.top + box.bottom) / 2 for box in (source, target)]
        if source.left + source.right <= target.left + target.right:
            sides = [source.right, target.left]
        else:
            sides = [source.left, target.right]
        self.start, self.end = zip(sides, heights, strict=True)
        rise = min(_LINK_RISE + _LINK_SLOPE * abs(sides[1] - sides[0]), _MOST_LINK_RISE)
        self._control = sum(sides) / 2, min(heights) - rise

    def at(self, time: float) -> Point:
        return self._control_between(time, time)

    def free_spot(self, width: float, obstacles: Sequence[Box]) -> Point:
        """For a label: near the middle, and if possible on no other."""
        for spot in map(self.at, _LABEL_SPOTS):
            if not any(map(Box.of_label(*spot, width).meets, obstacles)):
                return spot
        return self.at(0.5)

    def _control_between(self, early: float, late: float) -> Point:
        """The control point of a part of the curve."""
        start, end = (1 - early) * (1 - late), early * late
        x, y = (
            start * one + (1 - start - end) * control + end * other
            for one, control, other in zip(self.start, self._control, self.end, strict=True)
        )
        return x, y

    def path(self, obstacles: Sequence[Box]) -> str:
        def is_hidden(time: float) -> bool:
            point = self.at(time)
            return any(box.holds(*point) for box in obstacles)

        path = ""
        for hidden, times in groupby((step / _LINK_STEPS for step in range(_LINK_STEPS + 1)), is_hidden):
            if not hidden:
                run = list(times)
                points = self.at(run[0]), self._control_between(run[0], run[-1]), self.at(run[-1])
                path += "M{}Q{} {}".format(*(f"{x:.0f} {y:.0f}" for x, y in points))
        return path

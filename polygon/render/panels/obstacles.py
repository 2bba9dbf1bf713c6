"""What is on the paper already, and what a new mark would touch.

Every mark is cut into straight pieces, each a rectangle with rounded corners: a stretch of line
has no width, lettering has no rounding, and a dot has nothing else. Two such shapes are apart if
they are apart along one of their axes, and numpy tries that for many places and pieces at once.
"""

import cmath
import struct
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Self

import numpy as np
import shapely

from polygon.figure.contour import box_round, flattened
from polygon.render.marks import Disc, Layer, Mark, Path, Raster, Text, xy
from polygon.value import Value

_ROOMY = 3.0  # an outline that is narrower than this has no room for anything inside it
_FEW_POINTS = 5  # points, in a line that is taken as it is
_STRAY = 0.4  # of a curve from its tangent, within one piece; from the piece, a quarter of that
_DIAGONAL = cmath.rect(1, cmath.pi / 4)

# The rows of a table that has a column for each piece. The first sixteen are its four axes:
# across the page, up it, along the piece and across that. Each axis has the two parts of its
# direction, the place of the origin as seen from the piece, and how far the piece reaches.
_AXES = slice(16)
_EXTENTS = slice(16, 20)  # its least x and y, and the negatives of its greatest
_LENGTH, _WIDTH, _RADIUS, _LAYER, _MARK = range(20, 25)
_ROWS = 25
_COLUMN = struct.Struct(f"{_ROWS}f")  # far quicker to fill than an array is from a list

# Its centre, direction, length, width and radius. A bare tuple is quickest, and there are many.
Piece = tuple[complex, complex, float, float, float]


class _Area(Value):
    """An outline that something could lie inside."""

    low: complex
    high: complex
    corners: tuple[complex, ...]
    layer: Layer

    @cached_property
    def shape(self) -> shapely.Geometry:
        shape = shapely.Polygon(xy(self.corners))
        shapely.prepare(shape)
        return shape


class Obstacles:
    """Marks, ready for questions about them. `prices` is always an array indexed by layer.

    The properties have an entry for each piece. Lengths and widths are from its middle.
    """

    def __init__(self, marks: Iterable[Mark] = ()) -> None:
        self._table = np.empty((_ROWS, 0), np.float32)
        self._areas: list[_Area] = []
        self._count = 0
        self.add(marks)

    @property
    def sizes(self) -> np.ndarray:
        """Three rows: the lengths, the widths and the radii."""
        return self._table[_LENGTH : _RADIUS + 1]

    @property
    def layers(self) -> np.ndarray:
        """The layer of each piece."""
        return np.asarray(self._table[_LAYER], dtype=int)

    @property
    def _axes(self) -> np.ndarray:
        return self._table[_AXES].reshape(4, 4, -1)

    def copy(self) -> Self:
        """A copy to add to. The two share their table, which is never changed in place."""
        return self._with(self._table, self._areas)

    def _with(self, table: np.ndarray, areas: list[_Area]) -> Self:
        twin = object.__new__(type(self))
        twin._table = table
        twin._areas = areas
        twin._count = self._count
        return twin

    def add(self, marks: Iterable[Mark]) -> None:
        """Cut more marks into pieces, and take them in."""
        cells = bytearray()
        for mark in marks:
            self._count += 1
            for piece in cut(mark):
                cells += _column(piece, mark.layer, self._count)
            area = _area(mark)
            if area:
                self._areas = [*self._areas, area]
        table = np.frombuffer(cells, np.float32).reshape(-1, _ROWS).T
        self._table = np.concatenate((self._table, table), axis=1)

    def near(self, points: Sequence[complex], reach: complex) -> Self:
        """Those that come within `reach`, across and up, of the box round the points."""
        low, high = box_round(points)
        low, high = low - reach, high + reach
        limits = np.array([high.real, high.imag, -low.real, -low.imag], np.float32)
        is_near = np.logical_and.reduce(self._table[_EXTENTS] <= limits[:, None])
        areas = [
            area
            for area in self._areas
            if area.low.real < high.real and area.low.imag < high.imag
            if area.high.real > low.real and area.high.imag > low.imag
        ]
        return self._with(self._table.compress(is_near, axis=1), areas)

    def only(self, wanted: np.ndarray) -> Self:
        """The pieces for which `wanted` is true."""
        return self._with(self._table.compress(wanted, axis=1), self._areas)

    def distances(self, points: np.ndarray) -> np.ndarray:
        """From each point to the nearest piece, leaving out its rounding."""
        beyond = abs(_seen(self._axes[2:], points)) - self.sizes[:2, :, None]
        along, across = np.square(np.maximum(beyond, 0))
        return np.asarray(np.sqrt((along + across).min(axis=0, initial=np.inf)))

    def under_boxes(
        self, centres: np.ndarray, half: complex, turn: complex, prices: np.ndarray
    ) -> np.ndarray:
        """For a turned box at each centre, the price of the marks whose pieces it touches."""
        axes = self._axes if turn == 1 else self._turned_axes(turn)
        gaps = axes[:, 3] + np.array([half.real, half.imag], np.float32) @ abs(axes[:, :2])
        offsets = _seen(axes / gaps[:, None], centres / turn)
        return self.priced(np.logical_and.reduce(np.abs(offsets, out=offsets) <= 1), prices)

    def _turned_axes(self, turn: complex) -> np.ndarray:
        """The axes as they would be if the page were turned back by `turn`."""
        axes = self._axes.copy()
        length, width, radius = self.sizes
        back = np.array([[turn.real, turn.imag], [-turn.imag, turn.real]])
        axes[2:, :2] = back @ axes[2:, :2]
        axes[:2, 2] = back @ axes[:2, 2]
        axes[:2, 3] = length * abs(axes[2, :2]) + width * abs(axes[3, :2]) + radius
        return axes

    def under_lines(
        self, starts: np.ndarray, ends: np.ndarray, spare: float, prices: np.ndarray
    ) -> np.ndarray:
        """For each line, the price of the marks that come within `spare` of its sides."""
        axes = self._axes[2:]
        half_lengths = abs(ends - starts) / 2
        directions = (ends - starts) / (2 * half_lengths)
        halves = half_lengths.astype(np.float32)
        offsets = _seen(axes, (starts + ends) / 2)
        slants = _seen(axes, directions, are_points=False)
        # They touch unless they are apart across the line, along the piece or across the piece.
        aside = abs(offsets[0] * slants[1] - offsets[1] * slants[0])
        slants = abs(slants)
        length, width, radius = self.sizes[:, :, None]
        touches = aside <= length * slants[1] + width * slants[0] + (radius + spare)
        reaches = halves * slants + spare * slants[::-1] + axes[:, 3, :, None]
        along, across = abs(offsets) <= reaches
        return self.priced(touches & along & across, prices)

    def under_pieces(self, pieces: np.ndarray, firsts: np.ndarray, spare: float) -> np.ndarray:
        """How much of each piece here lies within `spare` of each run of other `pieces`.

        Those have a column each, as `cut` gives them, and their runs begin at `firsts`. The answer
        has a column for each run, and is negative where the two do not touch.
        """
        length, width, radius = self.sizes[:, :, None]
        axes = self._axes[2:]
        centres, directions = pieces[:2]
        reaches = pieces[2:4, None].real + spare + radius
        reaches[0] -= spare / 2  # or its square corners would reach too far
        along, across = _seen(axes, centres)
        cos, sin = _seen(axes, directions, are_points=False) + 1e-6
        # Each of the other's two pairs of sides bounds a stretch of the piece here.
        slopes = np.array([sin / cos, -cos / sin])
        middles = along + across * slopes
        halves = reaches / abs(np.array([cos, sin])) + width * abs(slopes)
        starts = np.maximum((middles - halves).max(axis=0), -length)
        ends = np.minimum((middles + halves).min(axis=0), length)
        touches = starts <= ends
        # Neighbours in a run cover much the same stretch, which must not count twice.
        total = np.add.reduceat((ends - starts) * touches, firsts, axis=1)
        first = np.minimum.reduceat(np.where(touches, starts, np.inf), firsts, axis=1)
        last = np.maximum.reduceat(np.where(touches, ends, -np.inf), firsts, axis=1)
        return np.asarray(np.minimum(total, last - first))

    def around(self, points: np.ndarray, prices: np.ndarray) -> np.ndarray:
        """For each point, the price of the outlines that it lies inside."""
        costs = np.zeros(len(points))
        areas = [area for area in self._areas if prices[area.layer]]
        if areas:
            shapes = np.array([area.shape for area in areas], dtype=object)[:, None]
            are_inside = shapely.contains_xy(shapes, points.real, points.imag)
            costs += prices[[area.layer for area in areas]] @ are_inside
        return costs

    def priced(self, touches: np.ndarray, prices: np.ndarray) -> np.ndarray:
        """The total for each column. Pieces of one mark that follow each other count once."""
        marks = self._table[_MARK, :, None]
        is_counted_already = touches[:-1] & (marks[1:] == marks[:-1])
        touches[1:] &= ~is_counted_already
        return np.asarray(prices[self.layers] @ touches.astype(np.float32))


def _seen(axes: np.ndarray, places: np.ndarray, are_points: bool = True) -> np.ndarray:
    """Where points, or directions, lie along each axis of each piece: by axis, piece and place."""
    columns = np.empty((3, len(places)), axes.dtype)
    columns[0] = places.real
    columns[1] = places.imag
    columns[2] = 1 if are_points else 0  # a direction does not depend on the origin
    return np.asarray(axes[:, :3].transpose(0, 2, 1) @ columns)


def _column(piece: Piece, layer: Layer, mark: int) -> bytes:
    """A piece's column of the table."""
    centre, direction, length, width, radius = piece
    x, y = centre.real, centre.imag
    cos, sin = direction.real, direction.imag
    wide = abs(cos) * length + abs(sin) * width + radius
    tall = abs(sin) * length + abs(cos) * width + radius
    return _COLUMN.pack(
        1.0, 0.0, -x, wide,
        0.0, 1.0, -y, tall,
        cos, sin, -x * cos - y * sin, length + radius,
        -sin, cos, x * sin - y * cos, width + radius,
        x - wide, y - tall, -x - wide, -y - tall,
        length, width, radius, layer, mark,
    )  # fmt: skip


def cut(mark: Mark) -> Iterator[Piece]:
    """The straight pieces that cover a mark."""
    if isinstance(mark, Path):
        for line in map(flattened, mark.lines):
            if mark.is_closed:
                line.append(line[0])
            for start, end in pairwise(_bends(line)):
                reach = end - start
                length = abs(reach)
                if length:
                    yield (start + end) / 2, reach / length, length / 2, 0.0, 0.0
    elif isinstance(mark, Text):
        direction = cmath.rect(1, mark.angle)
        half = mark.lettering.size / 2
        yield mark.at + mark.lettering.centre * direction, direction, half.real, half.imag, 0.0
    elif isinstance(mark, Disc):
        yield mark.centre, _DIAGONAL, 0.0, 0.0, mark.radius  # an octagon, to level lettering
    elif isinstance(mark, Raster):
        half = (mark.high - mark.low) / 2
        yield mark.low + half, 1, half.real, half.imag, 0.0


def _bends(line: Sequence[complex]) -> Sequence[complex]:
    """Enough of a polyline's points to follow it closely."""
    if len(line) <= _FEW_POINTS:
        return line
    kept = [line[0]]
    direction = 0j  # in which the present piece set out
    for before, point in pairwise(line):
        if direction:
            has_strayed = abs(((point - kept[-1]) / direction).imag) > _STRAY
            if has_strayed or ((point - before) / direction).real < 0:
                kept.append(before)
                direction = 0j
        if not direction and point != before:
            direction = (point - before) / abs(point - before)
    return [*kept, line[-1]]


def _area(mark: Mark) -> _Area | None:
    """The inside of a closed path, if there is room in it for anything."""
    if not (isinstance(mark, Path) and mark.is_closed):
        return None
    corners = flattened(mark.lines[0])
    low, high = box_round(corners)
    is_roomy = min((high - low).real, (high - low).imag) > _ROOMY
    return _Area(low, high, tuple(corners), mark.layer) if is_roomy else None


def by_layer(usual: float, **others: float) -> np.ndarray:
    """A price for each layer: the `usual` one, but for those named, as in `by_layer(1, tint=0)`."""
    return np.array([others.get(layer.name.lower(), usual) for layer in Layer], np.float32)

"""Lines and outlines made of straight pieces and true arcs."""

import cmath
import math
from collections.abc import Iterable, Sequence

from polygon.geometry.plane import cross
from polygon.value import Value

_POINTS_PER_RADIAN = 24
_FEWEST_POINTS = 8
_COARSE_CHORDS_PER_RADIAN = 12
_FEWEST_COARSE_CHORDS = 6


class Arc(Value):
    """Part of a circle, from the angle `start` through `sweep` radians anticlockwise.

    It is transformed as a point is. Adding a complex number moves it, and multiplying by one
    turns and scales it about the origin, so one expression places every piece of a contour.
    """

    centre: complex
    radius: float
    start: float
    sweep: float
    is_coarse: bool = False  # whether half as many points will do, as for an arrow or a symbol

    __array_ufunc__ = None  # so that numpy's numbers leave `number * arc` to this class

    def __add__(self, by: complex) -> "Arc":
        return Arc(self.centre + by, self.radius, self.start, self.sweep, self.is_coarse)

    def __mul__(self, factor: complex) -> "Arc":
        scale, turn = cmath.polar(factor)
        centre = self.centre * factor
        return Arc(centre, self.radius * scale, self.start + turn, self.sweep, self.is_coarse)

    def __neg__(self) -> "Arc":
        return self * -1

    __radd__ = __add__
    __rmul__ = __mul__

    def conjugate(self) -> "Arc":
        """Its reflection in the x axis."""
        return self.changed(centre=self.centre.conjugate(), start=-self.start, sweep=-self.sweep)

    def backwards(self) -> "Arc":
        """The same arc, followed from its other end."""
        return self.changed(start=self.start + self.sweep, sweep=-self.sweep)

    def at(self, share: float) -> complex:
        """The point that is `share` of the way along it."""
        return self.centre + cmath.rect(self.radius, self.start + share * self.sweep)

    @property
    def first(self) -> complex:
        """The point at which it starts."""
        return self.at(0)

    @property
    def last(self) -> complex:
        """The point at which it ends."""
        return self.at(1)

    @property
    def length(self) -> float:
        return abs(self.radius * self.sweep)

    @property
    def is_circle(self) -> bool:
        """Whether it goes exactly once round."""
        return math.isclose(abs(self.sweep), math.tau)

    def points(self, count: int = 0) -> list[complex]:
        """Evenly spaced points from end to end: `count` of them, or else enough to look round."""
        count = count or self._points_needed()
        centre, radius, start = self.centre, self.radius, self.start
        step = self.sweep / (count - 1)
        return [centre + cmath.rect(radius, start + step * i) for i in range(count)]

    def _points_needed(self) -> int:
        angle = abs(self.sweep)
        if self.is_coarse:
            return max(int(angle * _COARSE_CHORDS_PER_RADIAN), _FEWEST_COARSE_CHORDS) + 1
        return max(int(angle * _POINTS_PER_RADIAN), _FEWEST_POINTS)

    def split(self, widest: float) -> list["Arc"]:
        """The fewest equal arcs that make it up, with none sweeping more than `widest`."""
        count = max(math.ceil(abs(self.sweep) / widest - 1e-9), 1)
        sweep = self.sweep / count
        return [Arc(self.centre, self.radius, self.start + i * sweep, sweep) for i in range(count)]


# Points and arcs in the order that a pen visits them. It goes straight from each to the next.
Contour = tuple[complex | Arc, ...]


def circle(centre: complex, radius: float) -> Contour:
    """A whole circle, anticlockwise from +x."""
    return (Arc(centre, radius, 0.0, math.tau),)


def first_point(contour: Contour) -> complex:
    """Where a contour begins."""
    piece = contour[0]
    return piece.first if isinstance(piece, Arc) else piece


def last_point(contour: Contour) -> complex:
    """Where a contour ends."""
    piece = contour[-1]
    return piece.last if isinstance(piece, Arc) else piece


def closed(contour: Contour) -> Contour:
    """The contour, with a straight line back to where it began."""
    return (*contour, first_point(contour))


def backwards(contour: Contour) -> Contour:
    """The contour, followed from its other end."""
    return tuple(each.backwards() if isinstance(each, Arc) else each for each in reversed(contour))


def with_hole(outline: Contour, hole: Contour) -> Contour:
    """The boundary of the area between two outlines that run the same way round.

    It crosses from one to the other and back, so it is for filling, and not for drawing.
    """
    return (*closed(outline), *backwards(closed(hole)))


def flattened(contour: Contour) -> list[complex]:
    """The contour as a polyline, for code that measures or clips. Nothing is drawn from it."""
    points: list[complex] = []
    for piece in contour:
        if isinstance(piece, Arc):
            points += piece.points()
        else:
            points.append(piece)
    return points


def box_round(points: Sequence[complex]) -> tuple[complex, complex]:
    """The lower left and upper right corners of the least upright box that holds the points."""
    xs = [point.real for point in points]
    ys = [point.imag for point in points]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def box_corners(low: complex, high: complex) -> tuple[complex, ...]:
    """The four corners of an upright box, anticlockwise from the lower left."""
    return low, complex(high.real, low.imag), high, complex(low.real, high.imag)


def convex_hull(points: Iterable[complex]) -> tuple[complex, ...]:
    """The corners of the least convex polygon that holds the points, anticlockwise."""
    from_left = sorted(points, key=lambda point: (point.real, point.imag))
    lower = _turning_left(from_left)
    upper = _turning_left(from_left[::-1])
    return (*lower[:-1], *upper[:-1])


def _turning_left(points: Sequence[complex]) -> list[complex]:
    """Half of a convex hull, by Andrew's monotone chain."""
    chain: list[complex] = []
    for point in points:
        while len(chain) > 1 and cross(chain[-1] - chain[-2], point - chain[-1]) <= 0:
            chain.pop()
        chain.append(point)
    return chain

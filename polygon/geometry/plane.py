"""Points, lines and circles, and where they meet.

A point or a vector is a complex number, so multiplying by `1j` turns it a right angle
anticlockwise. Any argument may be an array of them, one for each position of a cycle.
"""

from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from polygon.value import Value

# One value or an array of them; numpy's own annotations cannot say "the same shape as given".
# A vector is complex, and a number is real.
Vector: TypeAlias = Any
Number: TypeAlias = Any
Floats: TypeAlias = NDArray[np.float64]

# Two loci whose depth is within this of zero just touch.
GRAZING = 1e-12


def dot(a: Vector, b: Vector) -> Number:
    """The scalar product of two vectors."""
    return (a.conjugate() * b).real


def cross(a: Vector, b: Vector) -> Number:
    """The vector product: positive if `b` is anticlockwise of `a`."""
    return (a.conjugate() * b).imag


def unit(vector: Vector) -> Vector:
    """The vector of length one in the same direction."""
    return vector * (1 / abs(vector))


def heading(angle: Number) -> Vector:
    """The unit vector at `angle` radians from +x."""
    vector = np.empty(np.shape(angle), dtype=complex)  # twice as quick as a complex exponential
    vector.real, vector.imag = np.cos(angle), np.sin(angle)
    return vector[()]


class Line(Value):
    """A straight line without ends. Its direction need not be of unit length."""

    through: Vector
    direction: Vector

    def at(self, distance: Number) -> Vector:
        """The point `distance` times `direction` along the line."""
        return self.through + distance * self.direction

    def measure(self, point: Vector) -> Number:
        """The inverse of `at`, for the foot of the perpendicular from `point`."""
        across = self.direction.conjugate()  # multiplying is far quicker than complex division
        return (across * (point - self.through)).real / (across * self.direction).real


class Circle(Value):
    """A whole circle, as a locus."""

    centre: Vector
    radius: Number


class Crossing(NamedTuple):
    """Where two loci meet, and how well.

    `depth` has no unit. It is positive where they cut, zero where they touch and negative
    where they miss, and it varies smoothly, so its zeros are a linkage's limits.
    """

    point: Vector
    depth: Number


def meet(first: Line, second: Line) -> Vector:
    """The point common to two lines."""
    across = second.direction.conjugate()
    reach = (across * (second.through - first.through)).imag / (across * first.direction).imag
    return first.at(reach)


def meet_lines(first: Line, second: Line) -> Crossing:
    """Where two lines cross. The depth is the squared sine of the angle between them."""
    sine = cross(unit(first.direction), unit(second.direction))
    return Crossing(meet(first, second), sine * sine)


def meet_circles(first: Circle, second: Circle, side: Number) -> Crossing:
    """The crossing to the left (`side` +1) or right (-1), looking from first centre to second."""
    between = second.centre - first.centre
    inverse = 1 / dot(between, between)
    along = 0.5 + 0.5 * (first.radius**2 - second.radius**2) * inverse
    across_squared = first.radius**2 * inverse - along * along
    across = side * np.sqrt(np.maximum(across_squared, 0))
    # The depth is the squared sine of the angle between the two radii.
    depth = across_squared / (inverse * first.radius * second.radius) ** 2
    return Crossing(first.centre + between * (along + 1j * across), depth)


def meet_line_and_circle(line: Line, circle: Circle, side: Number, size: Number) -> Crossing:
    """The crossing further along (`side` +1) or further back (-1) a line of unit direction.

    The depth is the half chord as a fraction of `size`, squared.
    """
    centre = (circle.centre - line.through) * line.direction.conjugate()
    half_chord_squared = circle.radius**2 - centre.imag**2
    distance = centre.real + side * np.sqrt(np.maximum(half_chord_squared, 0))
    return Crossing(line.at(distance), half_chord_squared / size**2)


def gap(first: Line | Circle, second: Line | Circle) -> Number:
    """By how much a circle misses another, or a line of unit direction."""
    match first, second:
        case Circle() as one, Circle() as other:
            apart = abs(other.centre - one.centre)
            return max(apart - one.radius - other.radius, abs(one.radius - other.radius) - apart)
        case (Line() as line, Circle() as circle) | (Circle() as circle, Line() as line):
            return abs(cross(line.direction, circle.centre - line.through)) - circle.radius
    return 0.0


def proportion(start: Vector, end: Vector, point: Vector) -> Vector:
    """Where `point` lies from `start` (0) to `end` (1); the imaginary part is to the left."""
    return (point - start) / (end - start)


def similar(start: Vector, end: Vector, shape: Vector) -> Vector:
    """The point that lies in the proportion `shape` to `start` and `end`."""
    return start + shape * (end - start)

"""Undoing a camera's tilt, from the four corners of a sheet of paper.

Pixels are written x - yj, from the top left, so that y is up as on paper.
"""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from polygon.errors import PolygonError
from polygon.geometry.plane import Floats, Vector, cross, unit
from polygon.value import Value

_LEAST_SIDE = 20  # pixels
_LEAST_SINE = 0.25  # of the angle at a corner
# As shares of the photo's diagonal: from a phone's wide lens to its threefold zoom.
_FOCAL_LENGTHS = np.geomspace(0.45, 2.0, 32)
_USUAL_FOCAL_LENGTH = 0.7
_MOST_MISFIT = 0.045  # half the difference between A4 and letter
_UNLIKELY = (
    "The corners do not look like those of that paper, so right points may look wrong. Check them, "
    "and the paper's size."
)


class Perspective(Value, eq=False):
    """How a photo shows a flat scan of its sheet, with about as many pixels."""

    to_photo: Floats  # 3 by 3, for (x, y, 1) with y downward
    size: complex  # of the scan
    pixels_per_mm: float
    caution: str | None  # if no usual camera would show paper of this shape so

    def flat(self, pixel: complex) -> complex:
        """Where a pixel of the photo is in the flat scan."""
        x, y, nearness = np.linalg.solve(self.to_photo, [pixel.real, -pixel.imag, 1])
        if nearness < 1e-3:
            raise PolygonError("This point is far off the paper that the corners mark out.")
        return complex(x, -y) / float(nearness)


def perspective(
    corners: Sequence[complex], paper: complex, photo_size: tuple[int, int]
) -> Perspective:
    """The perspective in which a sheet of this size, in millimetres, has these corners.

    The corners may be in any order, and the paper either way up.
    """
    corners = _clockwise(corners)
    from_square = _from_unit_square(corners)
    shape = _shape(from_square, photo_size, _USUAL_FOCAL_LENGTH)
    short, long = sorted((paper.real, paper.imag))
    paper = complex(long, short) if abs(shape) < 1 else complex(short, long)

    shapes = (_shape(from_square, photo_size, focal) for focal in _FOCAL_LENGTHS)
    misfit = min(abs(each * paper.real / paper.imag - 1) for each in shapes)
    caution = _UNLIKELY if misfit > _MOST_MISFIT else None

    area = abs(cross(corners[2] - corners[0], corners[3] - corners[1])) / 2
    per_mm = math.sqrt(area / (short * long))
    size = paper * per_mm
    to_photo = from_square @ np.diag([1 / size.real, 1 / size.imag, 1])
    return Perspective(to_photo, size, per_mm, caution)


def _clockwise(corners: Sequence[complex]) -> list[complex]:
    """The corners in order from the top left, so that the scan is the same way up as the photo."""
    middle = sum(corners) / 4
    ring = np.array(sorted(corners, key=lambda at: -cmath.phase(at - middle)))
    sides = np.roll(ring, -1) - ring
    is_large = abs(sides).min() >= _LEAST_SIDE
    if not is_large or _least_sine(sides) < _LEAST_SINE:
        raise PolygonError("These cannot be the four corners of a sheet of paper.")
    with_opposites = unit(sides - np.roll(sides, 2))
    first = np.argmax(np.real(with_opposites))  # the side that runs most rightward
    return list(map(complex, np.roll(ring, -first)))


def _least_sine(sides: Vector) -> float:
    """The sine of the sharpest or flattest corner. It is negative if one turns inward."""
    return float(np.min(cross(unit(sides), unit(np.roll(sides, 1)))))


def _from_unit_square(corners: Sequence[complex]) -> Floats:
    """The homography that takes the corners of a unit square to these."""
    first, right, far, below = (np.array([at.real, -at.imag, 1]) for at in corners)
    across, down, near = np.linalg.solve(np.stack([right, below, -first], axis=1), far)
    return np.stack([across / near * right - first, down / near * below - first, first], axis=1)


def _shape(from_square: Floats, photo_size: tuple[int, int], focal_length: float) -> complex:
    """The sheet's height over its width, if seen by this lens. Any skew is its imaginary part."""
    width, height = photo_size
    focal = focal_length * math.hypot(width, height)
    lens = np.array([[focal, 0, width / 2], [0, focal, height / 2], [0, 0, 1]])
    across, down, _ = np.linalg.solve(lens, from_square).T
    return complex(np.linalg.norm(np.cross(across, down)), across @ down) / float(across @ across)

"""A first guess at the corners of the paper in a photo, for the user to put right."""

import itertools

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFilter

from polygon.geometry.plane import Vector, cross, dot, heading
from polygon.marking.photos.files import Opened

_SIDE = 400  # pixels across the copy that is searched
_LEAST_SHARE = 0.08  # of the photo
_MOST_MISFIT = 0.03  # of the paper's area
_FILLED = 2  # in a mask of zeros and ones


def guess_corners(photo: Opened) -> list[list[float]] | None:
    """The paper's four corners as [x, y] in the photo's pixels, if they can be found.

    That needs the middle of the photo to be in a light four-sided patch that is wholly seen.
    """
    grey = photo.image.convert("L")
    grey.thumbnail((_SIDE, _SIDE))
    without_lines = grey.filter(ImageFilter.MaxFilter(5)).filter(ImageFilter.MinFilter(5))
    patch = _light_patch(np.asarray(without_lines))
    touches_an_edge = patch[[0, -1]].any() or patch[:, [0, -1]].any()
    if patch.mean() < _LEAST_SHARE or touches_an_edge:
        return None
    rows, columns = np.nonzero(patch)
    area, corners = _largest_quadrilateral(columns + 1j * rows + (0.5 + 0.5j))
    if abs(area / patch.sum() - 1) > _MOST_MISFIT:
        return None
    across, down = np.divide(photo.size, grey.size)
    return [[round(float(at.real * across), 1), round(float(at.imag * down), 1)] for at in corners]


def _light_patch(levels: NDArray[np.uint8]) -> NDArray[np.bool_]:
    """The light pixels that are joined to the middle of the picture."""
    threshold = float(levels.mean())
    for _ in range(8):  # it settles halfway between the paper and the desk
        is_light = levels > threshold
        if is_light.any():
            threshold = (levels[is_light].mean() + levels[~is_light].mean()) / 2
    mask = Image.fromarray(is_light.astype(np.uint8)).copy()
    ImageDraw.floodfill(mask, (mask.width // 2, mask.height // 2), _FILLED)
    return np.where(is_light, np.asarray(mask) == _FILLED, False)


def _largest_quadrilateral(points: Vector) -> tuple[float, list[complex]]:
    """The area and the corners of about the largest quadrilateral among some points."""
    directions = heading(np.linspace(0, 2 * np.pi, 24, endpoint=False) + 0.1)
    outermost = [np.argmax(dot(points, direction)) for direction in np.ravel(directions)]
    hull = dict.fromkeys(np.take(points, outermost))
    quadrilaterals = [
        (float(abs(cross(c - a, d - b))) / 2, [a, b, c, d])
        for a, b, c, d in itertools.combinations(hull, 4)
    ]
    return max(quadrilaterals, key=lambda each: each[0], default=(0.0, []))

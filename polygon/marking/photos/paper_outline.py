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


def guess_corners(photo: Opened) -> list[list[float]] | None:
    """None, unless the middle of the photo is in a light four-sided patch that is wholly seen."""
    grey = photo.image.convert("L")
    grey.thumbnail((_SIDE, _SIDE))
    without_lines = grey.filter(ImageFilter.MaxFilter(5)).filter(ImageFilter.MinFilter(5))
    patch = _light_patch(np.asarray(without_lines))
    if patch.mean() < _LEAST_SHARE or patch[[0, -1]].any() or patch[:, [0, -1]].any():
        return None
    rows, columns = np.nonzero(patch)
    area, corners = _largest_quadrilateral(columns + 1j * rows + (0.5 + 0.5j))
    if abs(area / patch.sum() - 1) > _MOST_MISFIT:
        return None
    across, down = np.divide(photo.size, grey.size)
    return [[round(float(at.real * across), 1), round(float(at.imag * down), 1)] for at in corners]


def _light_patch(levels: NDArray[np.uint8]) -> NDArray[np.bool_]:
    threshold = float(levels.mean())
    for _ in range(8):  # it settles halfway between the paper and the desk
        if (is_light := levels > threshold).any():
            threshold = (levels[is_light].mean() + levels[~is_light].mean()) / 2
    mask = Image.fromarray(is_light.astype(np.uint8)).copy()
    ImageDraw.floodfill(mask, (mask.width // 2, mask.height // 2), 2)
    return np.where(is_light, np.asarray(mask) == 2, False)


def _largest_quadrilateral(points: Vector) -> tuple[float, list[complex]]:
    ways = heading(np.linspace(0, 2 * np.pi, 24, endpoint=False) + 0.1)
    hull = dict.fromkeys(np.take(points, np.argmax(dot(points, way))) for way in np.ravel(ways))
    return max(
        (
            (float(abs(cross(c - a, d - b))) / 2, [a, b, c, d])
            for a, b, c, d in itertools.combinations(hull, 4)
        ),
        key=lambda found: found[0],
        default=(0.0, []),
    )

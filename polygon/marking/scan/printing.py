"""The size at which a sheet was printed, as far as the paper's edges show it.

An *enlargement* is how many of the page's own millimetres a ruler's millimetre is: 1.06 for a sheet
that the printer shrank to 94 %.
"""

from collections.abc import Callable

import cv2
import numpy as np

from polygon.geometry.plane import Floats, Vector
from polygon.value import Value

# In millimetres of the page.
_STEP = 0.25
_OUTWARD = np.arange(-6, 32, _STEP)  # from where an edge is if the print is true to size
_EDGE_WIDTH = 1.5
_WAVINESS = 1.0  # of an edge that has been laid flat

_STATIONS = np.linspace(-0.42, 0.42, 36)  # along an edge, as shares of its length
_LEAST_STATIONS = 10
_LEAST_CONTRAST = 0.05
_MOST_MISMATCH = 0.015  # between the sizes that the paper's width and its height give
_LEAST_ENLARGEMENT = 0.985
# A sheet for either paper is often printed on the other.
_A4 = 210 + 297j
_LETTER = 215.9 + 279.4j

_LEAST_USUAL = 0.97
_MOST_USUAL = 1.072  # A4 fitted to letter is 1.063, and a hand adds a little
MOST_ENLARGEMENT = 1.16  # beyond this it is the scale that is wrong
_SAME_SIZE = 0.02  # as near as a drawing shows its size
_TRUE_SIZE = 0.012  # as near as the edges show it

Sampler = Callable[[Vector], Floats]


class Printing(Value):
    """What the paper's edges show of the size at which a sheet was printed.

    `shown` has an enlargement for each paper that the edges could be of, likeliest first. It is
    empty unless two opposite edges show.
    """

    shown: tuple[float, ...]

    @property
    def possible(self) -> list[float]:
        """The enlargements that cannot be ruled out."""
        if self.shown:
            return [1.0, *self.shown]
        return [1.0, *np.arange(_LEAST_USUAL, MOST_ENLARGEMENT, 0.01).tolist()]

    def enlargement(self, drawn: float) -> float:
        """The likeliest enlargement, for a drawing that is `drawn` times its right size."""
        if not self.shown:
            return drawn if abs(drawn - 1) > _SAME_SIZE else 1.0
        nearest = min(self.shown, key=lambda each: abs(each - drawn))
        if abs(nearest - drawn) < _SAME_SIZE:
            return nearest
        # A copier may have shrunk the sheet further, after it was drawn on.
        return drawn if 1 + _SAME_SIZE < drawn < max(self.shown) else self.shown[0]

    def is_shown(self, enlargement: float) -> bool:
        """Whether this is the enlargement that the edges make likeliest."""
        return bool(self.shown) and self.shown[0] == enlargement

    def accounts_for(self, enlargement: float) -> bool:
        """Whether the printer may be blamed for an enlargement: the edges show, or it is usual."""
        return bool(self.shown) or _LEAST_USUAL < enlargement < _MOST_USUAL


def printing_of(brightness: Sampler, size: complex) -> Printing:
    """Measure the paper that a page of this size was printed on.

    `brightness` gives the photo at places on the page, or beyond it.
    """
    width = _span(brightness, size / 2, size.real, 1j * size.imag)
    height = _span(brightness, size / 2, 1j * size.imag, size.real)
    papers = [size]
    for own, other in ((_A4, _LETTER), (_LETTER, _A4)):
        if abs(size - own) < 1:
            papers.append(other)
    enlargements = []
    for paper in papers:
        sides = (width, paper.real), (height, paper.imag)
        ratios = [span / side for span, side in sides if span]
        if ratios and np.ptp(ratios) < _MOST_MISMATCH and min(ratios) > _LEAST_ENLARGEMENT:
            enlargement = float(np.mean(ratios))
            enlargements.append(enlargement if enlargement - 1 > _TRUE_SIZE else 1.0)
    return Printing(tuple(enlargements))


def _span(brightness: Sampler, centre: complex, across: complex, along: complex) -> float | None:
    """The distance between the two edges that run `along`, if both show."""
    span = abs(across)
    for outward in (across, -across):
        stations = centre + outward / 2 + _STATIONS * along
        margin = _edge(brightness(stations[:, None] + _OUTWARD * outward / abs(outward)))
        if margin is None:
            return None
        span += margin
    return span


def _edge(profiles: Floats) -> float | None:
    """How far out the light first changes in most of these rows, which a shadow's does not."""
    levels = np.log(np.maximum(profiles, 8))
    reach = round(_EDGE_WIDTH / _STEP / 2)
    contrast = abs(levels[:, 2 * reach :] - levels[:, : -2 * reach])
    offsets = _OUTWARD[reach:-reach]
    is_seen = np.isfinite(contrast)
    contrast = np.nan_to_num(contrast).astype(np.float32)
    wave = round(_WAVINESS / _STEP)
    nearby = cv2.dilate(contrast, np.ones((1, 2 * wave + 1), np.uint8))
    changing = ((nearby > _LEAST_CONTRAST) & is_seen).sum(axis=0)
    is_edge = changing >= np.maximum(0.75 * is_seen.sum(axis=0), _LEAST_STATIONS)
    if not is_edge.any():
        return None
    first = int(np.argmax(is_edge))
    around = slice(first, first + 2 * (wave + reach) + 1)
    steepest = np.argmax(contrast[is_seen[:, first], around], axis=1)
    return float(np.median(offsets[around][steepest]))

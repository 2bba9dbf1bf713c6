"""The table of obstacles, against shapely's exact geometry."""

import cmath

import numpy as np
import pytest
import shapely

from polygon.figure.contour import Arc
from polygon.render.marks import Layer, Path, xy
from polygon.render.panels.obstacles import Obstacles, cut


def line(*points):
    return Path((points,), layer=Layer.FIRM, colour=None)


@pytest.mark.parametrize(
    "points",
    [
        Arc(0j, 6.5, 0, 1.3).points(16),
        Arc(20 + 5j, 80, 1, 6).points(301),
        (0j, 1, 2, 3, 3, 3 + 1j, 3 + 2j, 3 + 3j),
        (0j, 2, 4, 6, 8, 6, 4),
    ],
    ids=["small arc", "large arc", "corner", "doubling back"],
)
def test_a_curve_is_followed_closely_with_fewer_pieces(points):
    assert len(list(cut(line(*points)))) < len(points) / 2
    assert Obstacles([line(*points)]).distances(np.array(points, complex)).max() < 0.15


@pytest.mark.parametrize("degrees", range(0, 180, 20))
def test_the_length_of_a_line_under_a_symbol(degrees):
    way = cmath.rect(1, np.radians(degrees))
    points = [0.2j + reach * way for reach in (-20, 20)]
    bar, far = [-6, -2, 2, 6], [50 + 50j, 55 + 50j]
    pieces = np.array([*cut(line(*bar)), *cut(line(*far))]).T
    ((under_bar, under_far),) = Obstacles([line(*points)]).under_pieces(pieces, [0, 3], 0.5)
    exact = shapely.LineString(xy(bar)).buffer(0.5).intersection(shapely.LineString(xy(points)))
    assert under_bar == pytest.approx(exact.length, rel=0.04)
    assert under_far < 0

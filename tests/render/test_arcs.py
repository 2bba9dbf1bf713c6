"""Arcs stay arcs, from a diagram's elements to the files."""

import cmath
import math
import re

import numpy as np
import pytest
import shapely
from pytest import approx

import polygon
from polygon.api.pages import pages
from polygon.api.request import Request
from polygon.figure.contour import Arc, backwards, circle, convex_hull, flattened, with_hole
from polygon.render.formats.painting import paint, photograph
from polygon.render.formats.svg import encode_svg
from polygon.render.marks import Layer, Page, Path, xy
from polygon.render.style import INCH, POINT

ARC = Arc(3 + 1j, 2, 0.4, -2.5)


def page_of(*contour):
    """A black area on a page 40 mm square."""
    area = Path((contour,), fill="#000000", is_closed=True, layer=Layer.FIRM, colour=None)
    return Page(40 + 40j, [area], "#ffffff")


@pytest.mark.parametrize(
    "transform",
    [
        lambda piece: piece + (1 - 2j),
        lambda piece: np.complex128(2 + 1j) * piece,
        lambda piece: -piece,
        lambda piece: 1j * piece.conjugate(),
    ],
    ids=["moved", "turned and scaled", "negated", "mirrored"],
)
def test_an_arc_is_transformed_as_its_points_are(transform):
    assert transform(ARC).points() == approx([transform(point) for point in ARC.points()])


def test_a_contour_can_be_followed_backwards():
    contour = (0j, ARC, 5j)
    assert flattened(backwards(contour)) == approx(flattened(contour)[::-1])


def test_a_hole_is_left_out_of_an_area():
    ring = shapely.Polygon(xy(flattened(with_hole(circle(0j, 2), circle(0j, 1)))))
    assert ring.area == approx(3 * math.pi, rel=1e-3)


def test_a_hull_leaves_out_what_is_inside_or_along_a_side():
    assert convex_hull([2 + 2j, 1 + 1j, 0j, 2j, 1 + 0j, 2 + 0j]) == (0, 2, 2 + 2j, 2j)


@pytest.mark.parametrize(("sweep", "flag"), [(1.0, "0"), (-1.0, "1")])
def test_svg_has_a_true_arc(sweep, flag):
    svg = encode_svg(page_of(Arc(20 + 20j, 10, 0, sweep))).decode()
    ((radius, sense, x, y),) = re.findall(r"A (\S+) \S+ 0 0 (\d) (\S+) (\S+)", svg)
    assert (float(radius) * POINT, sense) == (approx(10, abs=1e-3), flag)
    from_top = complex(float(x), float(y)) * POINT
    assert from_top == approx(20 + 20j + cmath.rect(10, -sweep), abs=1e-3)


def test_a_painted_sector_has_its_area_and_its_side():
    dpi = 200
    sector = page_of(20 + 20j, Arc(20 + 20j, 15, 0, 1.5 * math.pi))
    ink = 1 - np.asarray(photograph(paint(sector, dpi), dpi).convert("L")) / 255
    assert ink.sum() * (INCH / dpi) ** 2 == approx(0.75 * math.pi * 15**2, rel=5e-3)
    middle = len(ink) // 2
    assert not ink[middle + 2 :, middle + 2 :].any()  # the lower right quarter


@pytest.mark.parametrize("name", ["geneva", "curved-slot", "brake-cam-shoes", "porter-governor"])
def test_round_parts_reach_the_marks_as_arcs(name):
    first, *_ = pages(polygon.solve(name).work, Request())
    paths = [mark for mark in first.marks if isinstance(mark, Path) and mark.fill]
    assert any(isinstance(piece, Arc) for path in paths for piece in path.lines[0])

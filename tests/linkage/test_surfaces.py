"""What a wheel or a pin runs on is drawn as a rigid part, whole and joined to its body."""

import numpy as np
import pytest
from pytest import approx

import polygon
from polygon.figure.contour import flattened
from polygon.figure.diagram import Area, Dimension, Dot, Extent, Fill, Segment, Stroke, Tag
from polygon.linkage.cycle.animation import animation
from polygon.linkage.motion.analysis import analyse
from polygon.linkage.position.placing import initial_branch
from polygon.linkage.position.survey import as_asked
from polygon.linkage.worksheet.methods.equivalent import figure_and_sections
from polygon.linkage.worksheet.polygons.working import diagrams
from tests.specimens import varied

CRANK = {"link": "OA", "angle": 60, "speed": "10 rad/s acw"}
SWINGING_RACK = {
    "ground": {"O": [0, 0], "P": [200, 0]},
    "links": {"OA": 50, "AE": 300},
    "wheels": {
        "pinion": {
            "centre": "P",
            "teeth": 20,
            "module": 4,
            "rolls_on": {"along": "AE", "side": "right"},
        }
    },
    "drive": CRANK,
}
OFFSET_FACE = {
    "ground": {"O": [0, 0], "P": [-120, 70]},
    "links": {"OA": 20, "PF": 200},
    "wheels": {
        "cam": {
            "centre": "A",
            "radius": 45,
            "link": "OA",
            "slides_on": {"along": "PF", "offset": -15, "side": "right"},
        }
    },
    "drive": CRANK,
}
BAR_ON_A_CORNER = {
    "ground": {"O": [0, 0], "K": [150, 40]},
    "links": {"OA": 50, "AE": 300},
    "wheels": {
        "corner": {
            "centre": "K",
            "radius": 0,
            "link": "ground",
            "slides_on": {"along": "AE", "side": "right"},
        }
    },
    "drive": CRANK,
}


def frames(problem):
    shots = animation(as_asked(initial_branch(polygon.load(problem))), 5).frames
    return [list(diagrams[0].elements) for _, diagrams in shots]


def places(elements):
    return {each.name: each.at for each in elements if isinstance(each, Dot)}


def bars(elements):
    return [each for each in elements if isinstance(each, Segment) and each.stroke is Stroke.LINK]


def areas(elements, *fills):
    return [each for each in elements if isinstance(each, Area) and each.fill in fills]


def last_shade(elements):
    return flattened(areas(elements, Fill.SHADE, Fill.SECTION)[-1].outline)


def last_bars(elements):
    return [end for bar in bars(elements)[-2:] for end in (bar.start, bar.end)]


def wedge(elements):
    return areas(elements, Fill.SOLID)[0].outline


@pytest.mark.parametrize(
    ("problem", "body", "outline"),
    [
        ("curved-slot", "DE", last_shade),
        (SWINGING_RACK, "AE", last_shade),
        (OFFSET_FACE, "PF", last_bars),
        (BAR_ON_A_CORNER, "OK", wedge),
    ],
    ids=["slot", "rack", "face", "corner"],
)
def test_a_surface_moves_with_its_body(problem, body, outline):
    shapes = []
    for elements in frames(problem):
        start, end = map(places(elements).get, body)
        shapes.append((np.array(outline(elements)) - start) / (end - start))
    assert np.array(shapes[1:]) == approx(np.array(shapes[:-1]), abs=1e-9)


@pytest.mark.parametrize("name", ["cam-and-roller", "curved-slot", "four-bar"])
def test_an_animation_has_no_dimensions(name):
    assert not [each for each in frames(name)[0] if isinstance(each, Dimension | Extent | Tag)]


def test_the_point_under_a_centre_is_lettered_and_explained():
    analysis = analyse(polygon.load(OFFSET_FACE))
    at = places(diagrams(analysis)[0].elements)
    assert at["A'"] == at["A"]
    step = figure_and_sections(analysis, "a")[0].steps[1]
    assert "is the point of that guide under" in step.caption
    assert bars(step.elements)[-1].end == approx(at["T1"])  # the bracket reaches the face


def test_a_rack_is_joined_to_its_block():
    far = varied("rack-and-pinion", points={"R": [200, -50]})
    elements = list(diagrams(analyse(polygon.load(far)))[0].elements)
    (rack,) = (
        each.outline for each in areas(elements, Fill.SECTION, Fill.SHADE) if each.ink is None
    )
    ends = [bar.end.real for bar in bars(elements) if bar.start == approx(0.2 - 0.05j)]
    assert min(ends) < max(np.real(rack)) < 0.2

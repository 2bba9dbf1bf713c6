"""What the figures of the other kinds must show, measured on their elements and on the page."""

import math
import re
from itertools import combinations

import pytest
from pytest import approx
from shapely import Polygon, union_all

import polygon
from polygon.figure.diagram import Area, Arrow, Dimension, Dot, Fill, Force, Hatching, Rail
from polygon.figure.markup import plain
from polygon.render.marks import Text
from tests.machines.test_sheet import spaced, working
from tests.render.test_sheets import drawn, words
from tests.specimens import varied


def figures(problem):
    return {diagram.name: diagram for diagram in polygon.solve(problem).work.diagrams}


def elements(problem, name, kind):
    return [each for each in figures(problem)[name].elements if isinstance(each, kind)]


def labels(problem, name, kind):
    return [" ".join(plain(each.label).split()) for each in elements(problem, name, kind)]


@pytest.mark.parametrize("layout", ["horizontal", "vertical"])
@pytest.mark.parametrize("speed", ["250 rpm cw", "250 rpm acw"])
@pytest.mark.parametrize("angle", [40, 300])
@pytest.mark.parametrize("force", ["90 kN", "-90 kN"])
def test_the_guide_is_on_the_side_that_the_rod_drives_the_piston(layout, speed, angle, force):
    problem = varied("vertical-engine", layout=layout, speed=speed, angle=angle, gas_force=force)
    at = {dot.name: dot.at for dot in elements(problem, "configuration", Dot)}
    (guide,) = elements(problem, "configuration", Rail)
    push = polygon.solve(problem).results["rod_thrust"] * (at["B"] - at["A"])
    assert (push / guide.direction).imag * (guide.pressed / guide.direction).imag > 0


def test_a_question_on_motion_has_no_forces_on_its_engine():
    assert elements("gas-engine", "configuration", Force)
    assert not elements(varied("gas-engine", find="velocity"), "configuration", Force)


def test_a_cone_has_its_width_dimensioned_and_its_pressure_square_to_its_face():
    results, slope = polygon.solve("clutch-cone").results, math.radians(12.5)
    (width,) = (d for d in elements("clutch-cone", "section", Dimension) if "$b$" in d.label)
    assert abs(width.end - width.start) == approx(results["width"])
    arrows = [arrow for arrow in elements("clutch-cone", "section", Arrow) if arrow.head.imag > 0]
    first, *_, last = (arrow.head for arrow in arrows)
    assert (first.imag, last.imag) == approx((results["inner_radius"], results["outer_radius"]))
    assert (last - first).imag / (last - first).real == approx(math.tan(slope))
    assert [((a.head - a.tail) / (last - first)).real for a in arrows] == approx([0] * len(arrows))


@pytest.mark.parametrize(
    ("problem", "name", "givens"),
    [
        ("brake-winch", "brake", {"Ø800 mm", "Ø450 mm"}),
        ("brake-external-shoe", "brake", {"r = 150 mm"}),
        ("dynamometer-prony", "dynamometer", {"Ø400 mm"}),
        ("clutch-cone", "section", {"d_m = 500 mm"}),
        ("steering-ackermann", "gear", {"h = 0.4 m"}),
    ],
)
def test_a_size_is_dimensioned_as_it_was_typed(problem, name, givens):
    assert givens <= set(labels(problem, name, Dimension))


def test_only_a_tiny_friction_circle_has_a_detail():
    assert list(figures("journal-power")) == ["section", "friction-circle"]
    assert list(figures("journal-dry")) == ["section"]


def test_stacked_angle_axes_line_up():
    page = drawn("flywheel-three-cylinder")[0]
    ticks = [m for m in page.marks if isinstance(m, Text) and m.lettering.markup == "240"]
    assert [tick.at.real for tick in ticks] == approx([ticks[0].at.real] * 3)


def test_gears_in_one_plane_need_no_section():
    assert "section" not in figures("simple-train")


def shafts(problem):
    """The metal that turns as one, by its ink."""
    parts = {}
    for shade in elements(problem, "section", Area):
        if shade.fill not in (Fill.SHADE, Fill.SECTION):
            continue
        parts.setdefault(shade.ink, []).append(Polygon([(z.real, z.imag) for z in shade.outline]))
    return [union_all(pieces) for pieces in parts.values()]


@pytest.mark.parametrize(
    ("name", "count"),
    [
        ("compound-train", 4),
        ("reverted-train", 3),
        ("reverted-epicyclic", 4),
        ("compound-planet", 5),
        ("two-annuli", 6),
        ("two-arms", 6),
    ],
)
def test_no_part_of_a_section_runs_through_another(name, count):
    parts = shafts(name)
    assert len(parts) == count
    overlap = sum(one.intersection(other).area for one, other in combinations(parts, 2))
    assert overlap < 1e-9 * sum(part.area for part in parts)


def test_a_shaft_is_overhung_where_a_large_gear_lies_across_its_axis():
    teeth = {"A": 15, "B": 20, "C": 90, "D": 100}
    problem = varied("compound-train", meshes=["A-B", "C-D"], shafts=["B-C"]) | {"teeth": teeth}
    assert len(elements(problem, "section", Hatching)) == 2 * (1 + 2 + 2)


def test_a_train_in_inches_has_a_round_scale_of_velocity():
    problem = varied("compound-train", units="in", diametral_pitch=8)
    (text,) = (each for each in words(drawn(problem)) if each.startswith("Velocity"))
    assert re.fullmatch(r"Velocity: 1\sin = [\d.]{1,4}\sft/s", text)
    assert "m = 1 in / P_d = 1 in / 8 = 0.125 in" in spaced(working(problem))


def test_a_fixed_sun_reaches_the_frame_through_a_sleeve():
    """The input, the output and the fixed gear share one axis, and each has two walls."""
    walls = elements("reverted-epicyclic", "section", Hatching)
    assert len(walls) == 6
    first, *others = sorted(walls, key=lambda wall: wall.start.real)
    assert abs(first.start.imag) < abs(others[1].start.imag)  # the inner shaft runs further out

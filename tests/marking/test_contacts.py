"""Drawings of wheels and cams, worked here from closed forms."""

import cmath
import math

import pytest
from pytest import approx

import polygon
from polygon.linkage.motion.analysis import analyse
from polygon.marking.entries.forms import template
from tests.marking.hand import crossing, on_paper
from tests.specimens import refusal, varied


def wheel_and_rod(is_pivoted=False, onward=1):
    omega, alpha, arm = -5, -2, cmath.rect(0.2, math.radians(110))
    rod = complex(math.sqrt(0.9**2 - arm.imag**2), -arm.imag)
    c = -onward * omega * 0.3 + 0j
    a = c + 1j * omega * arm
    b = crossing(a, 1j * rod, 0, 1 + 0j)
    c1 = -onward * alpha * 0.3 - 0.3j * omega**2 * is_pivoted
    a1 = c1 + (1j * alpha - omega**2) * arm
    b1 = crossing(a1 - abs((b - a) / rod) ** 2 * rod, 1j * rod, 0, 1 + 0j)
    return {
        "velocity": (0.25, {"o": 0j, "c": c, "a": a, "b": b}),
        "acceleration": (1, {"o": 0j, "c": c1, "a": a1, "b": b1}),
    }


def with_points(polygons, diagram, **points):
    polygons[diagram][1].update(points)
    return polygons


def test_the_points_that_touch_may_be_left_out():
    polygons = wheel_and_rod()
    assert "Correct" in polygon.check("wheel-and-rod", on_paper(polygons)).to_text()
    with_points(polygons, "velocity", t1=0j, t2=0j)
    with_points(polygons, "acceleration", t1=0j, t2=7.5j)
    marking = polygon.check("wheel-and-rod", on_paper(polygons)).to_dict()
    assert marking["correct"] and len(marking["items"]) == 10


@pytest.mark.parametrize(
    ("polygons", "slip"),
    [
        (wheel_and_rod(is_pivoted=True), "rolling-omitted"),
        (with_points(wheel_and_rod(), "acceleration", t2=0j), "rolling-omitted"),
        (wheel_and_rod(onward=-1), "mesh-reversed"),
    ],
)
def test_slips_of_a_wheel_on_a_road(polygons, slip):
    assert polygon.check("wheel-and-rod", on_paper(polygons)).mistake == slip


def test_a_planet_swung_about_its_pitch_point():
    out, arm = cmath.rect(1, math.radians(35)), cmath.rect(0.03, math.radians(100))
    carrier, planet = math.tau, 2.5 * math.tau
    points = {"o": 0j, "a": -0.1 * carrier**2 * out, "p": -(planet**2) * (0.04 * out + arm)}
    marking = polygon.check("planet-and-rod", on_paper({"acceleration": (1, points)})).to_dict()
    assert marking["mistake"] == "rolling-omitted"
    assert f"{planet**2 * 0.04 * 0.06 / 0.1:.4g} m/s²" in marking["lesson"]


def test_answers_name_wheels_and_contacts():
    sliding = 20 * math.pi * (0.06 + 0.025 / 2)
    right = {"sliding cam": f"{sliding:.3g} m/s to the left", "omega cam": "62.8 rad/s acw"}
    assert polygon.check("flat-follower", {"answers": right}).to_dict()["correct"]
    wrong = {"sliding cam": f"{sliding:.3g} m/s to the right"}
    assert "wrong sense" in polygon.check("flat-follower", {"answers": wrong}).to_text()
    planet = {"omega planet": f"{10 * math.pi * 24 / 42:.3g} rad/s cw"}
    assert polygon.check("sun-and-ring", {"answers": planet}).to_dict()["correct"]


def test_a_sliding_contact_has_no_points_of_acceleration():
    c = -((20 * math.pi) ** 2) * cmath.rect(0.025, math.pi / 6)
    points = {"o": 0j, "c": c, "f": 1j * c.imag, "t1": 1j * c.imag}
    marking = polygon.check("flat-follower", on_paper({"acceleration": (10, points)})).to_dict()
    assert marking["correct"] and "without t1′" in marking["not_judged"][0]
    assert "sliding contact" in refusal(varied("flat-follower", find=["a T2"]))


def test_the_template_tells_the_points_apart():
    form = template(analyse(polygon.load("cam-and-lever")))
    assert "t2, the point of cam that touches PQ" in form and '# "sliding cam" =' in form


def test_find_takes_the_same_names():
    found = polygon.solve(varied("flat-follower", find=["sliding cam"])).to_dict()["found"]
    assert found["sliding cam"] == approx(20 * math.pi * (0.06 + 0.025 / 2))
    found = polygon.solve(varied("wheel-and-rod", find=["a T2"])).to_dict()["found"]
    assert found["a T2"] == approx([0, 5**2 * 0.3], abs=1e-12)


@pytest.mark.parametrize("name", ["big gear", "gear_2", "pin", "G2", "Rad"])
def test_any_name_of_a_wheel_can_be_asked_for(name):
    gear = varied("geared-cranks")["wheels"]["gear"]
    file = varied("geared-cranks", wheels={"gear": None, name: gear}, find=[f"omega of {name}"])
    assert polygon.solve(file).to_dict()["found"] == {f"omega of {name}": approx(-6)}

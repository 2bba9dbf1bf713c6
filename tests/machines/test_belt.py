import math

import numpy as np
import pytest
import shapely
from pytest import approx

import polygon
from polygon.figure.contour import flattened
from polygon.figure.diagram import Curve, Stroke, Tag
from polygon.machines.working.topic import SolvedMachine
from tests.specimens import refusal, varied

RPM = math.tau / 60


def results(name, **changes):
    return polygon.solve(varied(name, **changes)).results


def band(first, second, apart):
    """The length of a taut band round two discs."""
    discs = (shapely.Point(x, 0).buffer(d / 2, 512) for x, d in ((0, first), (apart, second)))
    return shapely.GeometryCollection(list(discs)).convex_hull.length


def grown(friction, lap, groove=180):
    """The ratio of the tensions, from the balance of many short pieces of belt."""
    grip = friction / math.sin(math.radians(groove) / 2) * math.tan(lap / 20000)
    return ((1 + grip) / (1 - grip)) ** 10000


def test_the_open_belt_is_a_taut_band():
    found = results("belt-open", centre_distance=0.9)
    assert found["length"] == approx(band(1.2, 0.5, 0.9), rel=1e-5)
    assert found["approximate_length"] == approx(0.85 * math.pi + 1.8 + 0.35**2 / 0.9)
    assert found["contact_angle"] == approx(2 * math.acos(0.35 / 0.9))


def test_the_crossed_belt_is_two_loops():
    """Each is a band round one pulley and the crossing."""
    loops = (band(d, 1e-9, 1.95 * d / 0.65) for d in (0.45, 0.2))
    assert results("belt-crossed")["length"] == approx(sum(loops), rel=1e-5)


@pytest.mark.parametrize("name", ["belt-open", "belt-crossed", "belt-width"])
def test_the_drawn_belt_has_the_length(name):
    solution = SolvedMachine(polygon.solve(name).problem)
    elements = solution.diagrams[0].elements
    [belt] = [e for e in elements if isinstance(e, Curve) and e.stroke is Stroke.LINK]
    assert abs(np.diff(flattened(belt.path))).sum() == approx(solution.results["length"], rel=1e-4)


def test_tensions_slip_and_power():
    found, speed = results("belt-open"), 0.6 * 200 * RPM
    tight = 2000 - 0.9 * speed**2
    pull = tight * (1 - 1 / grown(0.3, 2 * math.acos(0.35 / 4)))
    assert found["power"] == approx(pull * speed)
    assert found["driven_power"] == approx(pull * 0.25 * 450 * RPM)
    assert found["power_lost"] == approx(found["power"] - found["driven_power"])
    assert found["initial_tension"] == approx(2000 - pull / 2)


def test_grooves_and_turns():
    assert results("belt-vee")["tension_ratio"] == approx(grown(0.12, math.pi, 30))
    assert results("belt-capstan")["slack_tension"] == approx(9000 / grown(0.25, 5 * math.pi))
    speed = 2 * 90 * RPM
    each = (2400 - 1.5 * speed**2) * (1 - 1 / grown(0.28, math.radians(160), 45)) * speed
    assert results("belt-ropes", find=None)["belts"] == approx(600e3 / each)


def test_the_width():
    speed, ratio = 0.15 * 900 * RPM, grown(0.3, 2 * math.acos(0.1))
    tight = 15e3 / speed / (1 - 1 / ratio)
    assert results("belt-width")["width"] == approx(tight / (2.5e6 - 1000 * speed**2) / 9.75e-3)
    light = dict.fromkeys(("stress", "density", "thickness"))
    assert results("belt-width", tension_per_width="14 N/mm", **light)["width"] == approx(
        tight / 14e3
    )


@pytest.mark.parametrize("name", ["belt-vee", "belt-initial-tension"])
def test_no_speed_beats_the_best(name):
    found = results(name)
    slower, best, faster = (
        results(name, speed=f"{share * found['best_speed']} rad/s")["power"]
        for share in (0.99, 1, 1.01)
    )
    assert slower < best > faster and best == approx(found["greatest_power"])
    assert results(name, speed=None)["power"] == approx(best)


def test_thickness_slip_and_creep():
    pulleys = {"kind": "belt", "driver_diameter": 400, "driven_diameter": 200, "speed": "1 rad/s"}

    def driven(**more):
        return polygon.solve(pulleys | more).results["driven_speed"]

    assert driven(thickness=5, slip="3 %") == approx(405 / 205 * 0.97)
    assert driven(thickness=5, allow_for_thickness=False) == approx(2)
    assert driven(driver_slip="1 %", driven_slip="2 %") == approx(2 * 0.99 * 0.98)
    # The same unstretched length passes each pulley in a second.
    stresses = {"modulus": "100 MPa", "tight_stress": "1.4 MPa", "slack_stress": "0.5 MPa"}
    assert driven(**stresses) * 200 / 1.005 == approx(400 / 1.014)


def test_compound():
    assert results("belt-compound")["driven_speed"] == approx(1500 * 0.98**2 * RPM)
    assert results("belt-compound", speed=None)["speed_ratio"] == approx(0.1 / 0.98**2)
    assert results("belt-compound", slip=None, driven_speed="1215 rpm")["slip"] == approx(0.1)
    third = {"third_driver_diameter": 200, "slip": None, "driven_speed": "3000 rpm"}
    assert results("belt-compound", **third)["third_driven_diameter"] == approx(0.1)


@pytest.mark.parametrize("form", ["open", "crossed"])
def test_every_step_takes_the_same_belt(form):
    steps = polygon.solve(varied("belt-stepped", type=form)).to_dict()["steps"]
    for step, rpm in zip(steps, (60, 80, 100), strict=True):
        pair = step["driver_diameter"], step["driven_diameter"]
        assert pair[0] / pair[1] == approx(rpm / 160)
        if form == "open":
            assert band(*pair, 0.72) == approx(band(0.15, 0.4, 0.72), rel=1e-5)
        else:
            assert sum(pair) == approx(0.55)


@pytest.mark.parametrize(
    ("name", "missing", "given", "unit"),
    [
        ("belt-crossed", "centre_distance", "length", "m"),
        ("belt-open", "centre_distance", "length", "m"),
        ("belt-crossed", "friction", "power", "W"),
        ("belt-crossed", "greatest_tension", "torque", "N m"),
        ("belt-crossed", "speed", "driven_speed", "rad/s"),
        ("belt-initial-tension", "initial_tension", "power", "W"),
        ("belt-initial-tension", "friction", "power", "W"),
        ("belt-vee", "stress", "power", "W"),
        ("belt-vee", "area", "greatest_power", "W"),
        ("belt-capstan", "contact_angle", "slack_tension", "N"),
    ],
)
def test_backwards(name, missing, given, unit):
    forward = results(name)
    found = results(name, **{missing: None, given: f"{forward[given]} {unit}"})
    assert found[missing] == approx(forward[missing])


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        ("belt-crossed", {"centre_distance": 300}, "pulleys overlap"),
        ("belt-crossed", {"centre_distance": None, "length": "2 m"}, "too short"),
        ("belt-open", {"driven_speed": "500 rpm"}, "contradict"),
        ("belt-vee", {"speed": "6000 rpm"}, "too fast"),
        ("belt-width", {"speed": "4000 rpm", "driven_speed": "2000 rpm"}, "too fast"),
        ("belt-capstan", {"slack_tension": "10 kN"}, "must be more than that on the slack"),
        ("belt-compound", {"power": "1 kW"}, "belongs to one belt"),
        ("belt-compound", {"type": "open"}, "several belts"),
        ("belt-crossed", {"friction": None}, "friction"),
        ("belt-crossed", {"centre_distance": None}, "give centre_distance"),
        ("belt-vee", {"area": None, "width": 10, "thickness": 20}, "sides would meet"),
        ("belt-crossed", {"modulus": "1 GPa", "driver_slip": "1 %"}, "by creep"),
    ],
)
def test_refusals(name, changes, words):
    assert words in refusal(varied(name, **changes))


def test_a_v_belt_is_a_trapezium():
    foot = 10 - 15 * math.tan(math.radians(15))
    section = shapely.Polygon([(-10, 15), (10, 15), (foot, 0), (-foot, 0)])
    assert results("belt-vee", area=None, width=20, thickness=15)["area"] == approx(
        section.area / 1e6
    )


def test_the_stress_in_each_side():
    found = results("belt-crossed", width=80, thickness=5, find="slack_stress")
    assert found["slack_stress"] == approx(1000 / grown(0.25, found["contact_angle"]) / 400e-6)


@pytest.mark.parametrize("loss", [{"efficiency": "96 %"}, {"driven_power": "4.8 kW"}])
def test_a_loss_fixes_the_slip(loss):
    pulleys = {"kind": "belt", "driver_diameter": 300, "driven_diameter": 600, "speed": "500 rpm"}
    found = polygon.solve(pulleys | {"power": "5 kW"} | loss).results
    assert found["driven_speed"] == approx(240 * RPM)


def test_a_lap_as_a_share_of_the_circumference():
    assert results("belt-capstan", contact_angle="3/8")["contact_angle"] == approx(0.75 * math.pi)


@pytest.mark.parametrize(("name", "pulley"), [("belt-width", "driver"), ("belt-open", "driven")])
def test_the_belt_resists_the_driver_and_turns_the_driven(name, pulley):
    elements = SolvedMachine(polygon.solve(name).problem).diagrams[1].elements
    [turning] = [e for e in elements if isinstance(e, Curve) and e.has_head]
    [arc] = turning.path
    [tight] = [e for e in elements if isinstance(e, Tag) and e.text.startswith("$T_{1}$")]
    moment = -tight.start.real  # both ends hang down
    assert (turning.label, moment * arc.sweep > 0) == (pulley, pulley == "driven")


def test_the_speed_of_ropes_for_the_greatest_power():
    changes = {"driver_diameter": "3.6 m", "belts": 15, "greatest_tension": "960 N"}
    found = results("belt-ropes", power=None, speed=None, find="speed", **changes)
    speeds = np.linspace(1, 25, 24001)
    powers = 15 * (960 - 1.5 * speeds**2) * (1 - 1 / grown(0.28, math.radians(160), 45)) * speeds
    best = speeds[powers.argmax()] / 1.8, powers.max()
    assert (found["speed"], found["power"]) == approx(best, rel=1e-4)


def test_the_shaft_bears_the_sum_of_the_two_tensions():
    drive = {"kind": "belt", "contact_angle": 150, "friction": 0.3, "tight_tension": "900 N"}
    found = polygon.solve(drive | {"find": "shaft_load"}).results
    slack = 900 / grown(0.3, math.radians(150))
    assert found["shaft_load"] == approx(abs(900 + slack * np.exp(1j * math.radians(30))))


def test_a_rope_has_a_round_section():
    rope = {"kind": "belt", "contact_angle": 180, "friction": 0.3, "rope_diameter": "20 mm"}
    found = polygon.solve(rope | {"stress": "2 MPa"}).results
    assert found["greatest_tension"] == approx(2 * math.pi * 10**2)
    assert "not for a round rope" in refusal(rope | {"width": "20 mm"})

import math

import numpy as np
import pytest
from pytest import approx

import polygon
from polygon.machines.working.topic import SolvedMachine
from tests.specimens import ANSWERS, assert_textbook_answers, refusal, varied

KGF, RPM = 9.80665, math.tau / 60


def results(name, **changes):
    return polygon.solve(varied(name, **changes)).results


def solved(**givens):
    return polygon.solve({"kind": "flywheel", **givens})


@pytest.mark.parametrize("name", [name for name in ANSWERS if name.startswith("flywheel")])
def test_textbook_answers(name):
    assert_textbook_answers(name)


def test_the_riveter():
    found = results("flywheel-riveter")
    assert found["operation_rate"] * 3600 == approx(1080)
    assert found["least_speed"] == approx(math.sqrt((300 * RPM) ** 2 - 2 * 7000 / 54))
    assert found["speed_range"] == approx(300 * RPM - found["least_speed"])


def test_two_triangles():
    # The mean is 87.5 N m. The first peak rises 112.5 above it, from 35° to 136.25°.
    found = results("flywheel-two-stroke")
    assert found["energy_fluctuation"] == approx(112.5 / 2 * math.radians(101.25))
    assert math.degrees(found["angle_of_least_speed"]) == approx(35)
    assert math.degrees(found["angle_of_greatest_speed"]) == approx(136.25)


def test_four_triangles_by_their_areas_or_their_proportions():
    peak, mean = 2 * 35.5 / math.pi, 13 / (4 * math.pi)
    excess = 35.5 * (1 - mean / peak) ** 2 * 30 * KGF
    assert results("flywheel-four-stroke")["energy_fluctuation"] == approx(excess)
    power = f"{13 * 30 * KGF * 100 / 60} W"
    assert results("flywheel-four-stroke", area_scale=None, power=power)[
        "energy_fluctuation"
    ] == approx(excess)


def test_loop_areas_and_the_rim():
    found = results("flywheel-loops")
    energy, rim_speed = (430 + 40) * 600 * math.radians(4), math.sqrt(7e6 / 7200)
    assert found["energy_fluctuation"] == approx(energy)
    assert found["rim_mass"] == approx(energy / (0.03 * rim_speed**2))
    assert found["rim_diameter"] == approx(2 * rim_speed / (800 * RPM))
    volume = math.pi * found["rim_diameter"] * 2 * found["rim_thickness"] ** 2
    assert volume * 7200 == approx(found["rim_mass"])


def test_a_series_against_a_varying_load():
    changes = {"torque": "5000 + 1500 sin 3t N m", "load": "(5000 + 600 sin θ) N m", "angle": 20}
    angles = np.linspace(0, math.tau, 100_001)
    found = results("flywheel-harmonic", **changes)
    assert found["energy_fluctuation"] == approx(
        np.ptp(600 * np.cos(angles) - 500 * np.cos(3 * angles))
    )
    assert found["acceleration"] == approx(
        1.5 * math.sin(math.pi / 3) - 0.6 * math.sin(math.pi / 9), rel=1e-5
    )


def test_a_load_with_sudden_steps():
    load = [[0, "900 N m"], [90, "900 N m"], [90, "100 N m"], [360, "100 N m"]]
    assert results("flywheel-machine", load=load)["energy_fluctuation"] == approx(600 * math.pi / 2)


def test_an_indicator_diagram_does_its_own_work_whatever_the_inertia():
    table = varied("flywheel-pressures")["pressures"]
    angles = np.linspace(0, 720, 72_001)
    bars = [float(str(pressure).removesuffix(" bar")) for _, pressure in table]
    pressure = 1e5 * np.interp(angles, [at for at, _ in table], bars, period=720)
    turn = np.radians(angles)
    travel = -0.05 * np.cos(turn) - np.sqrt(0.18**2 - (0.05 * np.sin(turn)) ** 2)
    work = 4 * np.trapezoid(pressure * math.pi * 0.045**2, travel)
    assert results("flywheel-pressures")["work_per_cycle"] == approx(work, rel=1e-5)


def test_phases():
    in_step = results("flywheel-three-cylinder", phases=[0, 0, 0], mass="80 kg")
    alone = results("flywheel-three-cylinder", cylinders=None)
    assert in_step["energy_fluctuation"] == approx(3 * alone["energy_fluctuation"])


@pytest.mark.parametrize(
    ("name", "missing", "given", "value"),
    [
        ("flywheel-compound-engine", "speed_fluctuation", {"mass": "5520 kg"}, 0.01),
        ("flywheel-compound-engine", "power", {"mass": "5520 kg"}, 400 * 735.5),
        ("flywheel-compound-engine", "speed", {"mass": "5520 kg"}, 90 * RPM),
        ("flywheel-machine", "mass", {"speed_fluctuation": "7.024 %"}, 500),
        ("flywheel-punch", "least_speed", {"mass": "672.8 kg"}, 180 * RPM),
        ("flywheel-rim", "rim_diameter", {"rim_section": "0.084152 m2"}, 2),
    ],
)
def test_asked_backwards(name, missing, given, value):
    assert results(name, **{missing: None}, **given)[missing] == approx(value, rel=1e-3)


def test_a_sine_and_a_cosine_of_one_order():
    found = solved(torque="T = 20000 + 9500 sin 2θ - 5700 cos 2θ N m").results
    assert found["energy_fluctuation"] == approx(math.hypot(9500, 5700))


def test_a_run_up_from_rest():
    found = results("flywheel-starting")
    assert found["acceleration"] == approx(1200 / 1458)
    assert found["kinetic_energy"] == approx((1200 * 15) ** 2 / (2 * 1458))
    back = results("flywheel-starting", starting_time=None, speed="10 rad/s")
    assert back["starting_time"] == approx(14580 / 1200)


def test_a_press_by_the_speeds_of_its_rim():
    work, found = 6 * math.pi * 35 * 30, results("flywheel-press")
    assert found["power"] == approx(work / 10)
    assert found["rim_mass"] * (28**2 - 25**2) / 2 == approx(0.85 * work)
    mean = {"greatest_rim_speed": None, "least_rim_speed": None, "rim_speed": "25 m/s"}
    found = results("flywheel-press", **mean, speed_fluctuation="3 %", find="mass")
    assert found["mass"] == approx(0.85 * work / (625 * 0.03))


@pytest.mark.parametrize("rate", ["360 holes per hour", "every 10 s", "1 in 10 s", "6 /min"])
def test_a_rate_in_words(rate):
    assert results("flywheel-press", operation_rate=rate)["operation_rate"] == approx(0.1)


def test_the_force_on_a_punch():
    found = results("flywheel-press", work_per_area=None, punch_force="300 kN")
    assert found["operation_energy"] == approx(4500)


def test_a_disc_a_ring_and_a_range_of_speed():
    duty = {"energy_fluctuation": "2 kJ", "speed": "20 rad/s"}
    disc = solved(**duty, disc_diameter="1 m", speed_range="±0.5 rad/s").results
    assert disc["mass"] * 0.5**2 / 2 == approx(2 * 2000 / (20.5**2 - 19.5**2))
    ring = solved(**duty, rim_radius="1 m", mass="500 kg").results
    assert ring["speed_fluctuation"] == approx(0.01)


@pytest.mark.parametrize(("limit", "verdict"), [("6 MPa", "within"), ("0.4 MPa", "over")])
def test_a_stress_that_can_only_be_a_limit(limit, verdict):
    solution = polygon.solve(varied("flywheel-rim", hoop_stress=limit))
    assert f"is 0.5053 MPa, which is {verdict} the {limit}" in str(solution)


def test_the_lead_on_a_steady_wheel():
    # I θ″ = T sin 3ωt, so the amplitude is T / (9 I ω²).
    found = results("flywheel-harmonic", find="greatest_lead")
    assert found["greatest_lead"] == approx(150 * KGF / (9000 * (300 * RPM) ** 2), rel=1e-5)


def test_a_double_acting_table_repeats_and_two_cranks_are_square():
    stroke = [[0, 0], [60, "900 N m"], [180, 0]]
    short = solved(torque=stroke, cycle="double-acting", cylinders=2).results
    whole = solved(torque=[*stroke, [240, "900 N m"], [360, 0]], phases=[0, 90]).results
    assert short["mean_torque"] == approx(900)
    assert short["energy_fluctuation"] == approx(whole["energy_fluctuation"])


def test_double_acting_pressures_work_on_both_strokes():
    steam = {"pressures": [[0, "5 bar"], [180, "5 bar"]], "cycle": "double-acting"}
    found = solved(**steam, bore=200, stroke=300, rod_ratio=4).results
    assert found["work_per_cycle"] == approx(2 * 5e5 * math.pi * 0.1**2 * 0.3)


def test_a_torque_in_proportions():
    torque = [[0, 0], [60, 1], [180, 0], [360, 0]]
    found = solved(torque=torque, power="10 kW", speed="300 rpm").results
    assert found["energy_fluctuation"] == approx(2000 * 0.75**2)


def test_a_torque_and_a_load_of_different_periods():
    torque = [[0, 0], [360, "200 N m"], [720, 0]]
    load = [[0, 0], [540, "200 N m"], [1080, 0]]
    assert solved(torque=torque, load=load).results["work_per_cycle"] == approx(600 * math.tau)


@pytest.mark.parametrize(
    ("givens", "key", "value"),
    [
        ({"kinetic_energy": "100 kJ", "speed_fluctuation": "2 %"}, "energy_fluctuation", 4000),
        (
            {"power": "3 kW", "speed": "60 rpm", "energy_coefficient": 0.1},
            "energy_fluctuation",
            300,
        ),
        ({"operation_energy": "5 kJ", "operation_rate": "720 /h"}, "power", 1000),
        ({"mass": "10 kg", "gyration": 300}, "inertia", 0.9),
    ],
)
def test_a_short_question_has_a_figure(givens, key, value):
    solution = solved(**givens)
    assert solution.results[key] == approx(value)
    assert SolvedMachine(solution.problem).diagrams


def test_imperial_units():
    solution = polygon.solve(varied("flywheel-compound-engine", gyration="6 ft"))
    assert solution.results["power"] == approx(400 * 745.7, rel=1e-5)
    assert " lb\n" in str(solution) and " ft lbf" in str(solution)
    assert "745.7 W" in solution.notes[0]


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        ("flywheel-rim", {"speed_fluctuation": 2}, 'Write "2 %" or "200 %"'),
        ("flywheel-rim", {"power": None, "find": "rim_mass"}, "give power"),
        ("flywheel-rim", {"rim_mass": "3000 kg"}, "contradict"),
        ("flywheel-loops", {"areas": [10, -30]}, "must cancel"),
        ("flywheel-loops", {"torque_scale": None, "angle_scale": None}, "need a scale"),
        ("flywheel-harmonic", {"torque": "500 + exp(θ) N m"}, "Cannot read torque"),
        ("flywheel-harmonic", {"load": "400 kg m"}, "must be equal"),
        ("flywheel-harmonic", {"power": "10 kW"}, "power"),
        ("flywheel-machine", {"load": [[0, "1 N m"], [200, "2 N m"]]}, "ends at 200°"),
        ("flywheel-punch", {"operation_time": "9 s"}, "less than 100 %"),
        ("flywheel-punch", {"torque": "5 + 2 sin θ N m"}, "torque has no place"),
        ("flywheel-rim", {"speed_fluctuation": "±2 rpm"}, 'speed_range = "±2 rpm"'),
        ("flywheel-rim", {"cylinders": 2}, "cylinders has no place"),
        ("flywheel-rim", {"disc_diameter": 2}, "no rim"),
        ("flywheel-loops", {"angle": 30}, "gives the shape"),
        ("flywheel-loops", {"area_scale": "1 mm2 = 3 J"}, "torque_scale has no place"),
        ("flywheel-harmonic", {"bore": 100}, "no pressures"),
        ("flywheel-harmonic", {"torque": "500 N m"}, "give starting_torque"),
        ("flywheel-four-stroke", {"cycle": "two-stroke"}, "needs 2 areas"),
    ],
)
def test_refusals(name, changes, words):
    assert words in refusal(varied(name, **changes))

"""What is said of a linkage is so, and what is not known is not given as a number."""

import csv
import io
import math

import numpy as np
import pytest
from pytest import approx

import polygon
from tests.linkage.test_every_given import fault
from tests.specimens import refusal, varied, z


def test_dead_points_are_angles_of_the_link_that_they_name():
    # AC is 150 ± 40 there, and the cosine rule in ADC gives the angle at D.
    at_d = [math.acos((150**2 + 80**2 - reach**2) / (2 * 150 * 80)) for reach in (190, 110)]
    solution = polygon.solve(fault("dead-points"))
    assert solution.to_dict()["mechanism"]["limits"] == approx([math.tau - each for each in at_d])
    assert "CD at 252.5° and 314.4°" in " ".join(solution.to_text().split())


def test_dead_points_follow_the_letters_of_a_driving_link():
    file = fault("dead-points") | {"drive": {"link": "DC", "speed": "1 rad/s acw"}}
    assert "DC at 72.5° and 134.4°" in " ".join(polygon.solve(file).to_text().split())


@pytest.mark.parametrize("centres, crank", [(100, 71), (142, 100), (70.71, 50)])
def test_a_geneva_wheel_of_rounded_sizes_steps_for_a_quarter_turn_and_never_jumps(centres, crank):
    file = fault("geneva-step", ground={"B": [centres, 0]}, links={"BP": crank})
    cycle = polygon.sweep(file, 5760)
    assert "90°        90°                     270°" in cycle.to_text()
    wheel = cycle.links["OS"]
    is_dwelling = wheel.omega == 0
    assert is_dwelling.mean() == approx(0.75, abs=0.002)
    steps = np.diff(np.unwrap(wheel.angle))
    assert abs(steps[is_dwelling[1:] & is_dwelling[:-1]]).max() < 1e-12
    by_speed = (wheel.omega[1:] + wheel.omega[:-1]) / 2 * 4 / 5760
    assert steps == approx(by_speed, abs=2e-5)


@pytest.mark.parametrize("name", ["tipper", "lift-cylinder"])
def test_a_ram_is_no_whitworth_motion(name):
    assert polygon.solve(name).to_dict()["mechanism"]["type"] == "oscillating cylinder"


def test_friction_from_a_couple_needs_the_length_of_the_guide():
    solution = polygon.solve(fault("follower-friction"))
    assert solution.forces["efficiency"] is None
    assert "give F its length" in " ".join(solution.notes)
    assert "%" not in solution.to_text()


@pytest.mark.parametrize("speed, sense", [("60 rpm acw", 1), ("60 rpm cw", -1)])
def test_a_follower_rubs_at_both_ends_of_its_guide(speed, sense):
    guide = {"F": {"through": "O", "angle": 90, "length": 60}}
    forces = polygon.solve(fault("follower-friction", sliders=guide, drive={"speed": speed})).forces
    # The cam's push N at the arm e is held by two forces N e / L, which rub against the motion.
    arm = 0.025 * math.cos(math.radians(30))
    loss = 2 * 0.2 * arm / 0.060
    assert forces["drive"] == approx(80 * arm / (1 - sense * loss))
    assert forces["efficiency"] == approx(1 - loss if sense > 0 else 1 / (1 + loss))


def test_a_follower_jams_in_a_guide_that_is_too_short():
    guide = {"F": {"through": "O", "angle": 90, "length": 8}}
    assert "Friction locks" in refusal(
        fault("follower-friction", sliders=guide) | {"find": "drive"}
    )


def test_a_pin_rubs_in_a_curved_slot():
    file = varied("curved-slot", friction={"guides": 0.2})
    (pin,) = file["sliders"]
    file["loads"] = {file["sliders"][pin]["around"]: {"force": "50 N", "angle": 20}}
    solution = polygon.solve(file)
    (contact,), forces = solution.forces["contacts"], solution.forces
    assert abs(contact["tangential"]) == approx(0.2 * abs(contact["normal"]))
    lost = abs(contact["tangential"] * solution.contacts[0].sliding)
    omega = solution.links[file["drive"]["link"]].omega
    assert (forces["drive"] - forces["drive_without_friction"]) * omega == approx(lost)
    assert lost > 0


def test_the_force_that_parts_two_gears_is_not_known_without_their_teeth():
    solution, cycle = polygon.solve(fault("gear-normal")), polygon.sweep(fault("gear-normal"), 3)
    assert solution.forces["contacts"][0]["normal"] is None
    assert solution.forces["efficiency"] is None
    assert cycle.to_dict()["forces"]["contacts"][0]["normal"] is None
    assert {row["q on p normal force (N)"] for row in rows_of(cycle)} == {""}


@pytest.mark.parametrize("sense", ["cw", "acw"])
def test_a_pressure_angle_gives_the_force_that_parts_two_gears(sense):
    file = fault("gear-normal", loads={"q": {"torque": f"30 N m {sense}"}}) | {"friction": {}}
    file["wheels"]["q"]["pressure_angle"] = 20
    forces = polygon.solve(file).forces
    assert forces["contacts"][0]["normal"] == approx(500 * math.tan(math.radians(20)))
    assert abs(z(forces["pins"]["A"]["p"])) == approx(500 / math.cos(math.radians(20)))


def rows_of(cycle):
    return list(csv.DictReader(io.StringIO(cycle.to_csv())))


@pytest.mark.parametrize("sought", [False, True])
def test_a_sweep_says_where_friction_locks_and_leaves_those_forces_blank(sought):
    file = fault("friction-lock")
    if sought:
        file = fault("friction-lock", drive={"torque": "1 N m acw"}, loads={"OA": {"torque": "?"}})
    cycle = polygon.sweep(file, 72)
    # The rod is too steep to drag the block once its angle to the guide passes atan(1/μ), 81.47°.
    assert "going roughly from 81.5° to 90° and from 262° to 270°" in " ".join(cycle.notes)
    blank = [
        round(float(row["input OA (deg)"])) for row in rows_of(cycle) if not row["drive OA (N m)"]
    ]
    assert blank == [85, 90, 265, 270]
    extremes = cycle.extremes["load" if sought else "drive"]
    assert extremes == {"least": None, "greatest": None, "mean": None}

"""A linkage that cannot be built or driven is refused in its own terms."""

import math

import pytest

import polygon
from tests.specimens import refusal, varied


def test_a_loop_that_cannot_close():
    # B and D are 150 apart, and the links span 122. They close while cos(angle) > -0.2384.
    message = refusal("four-bar", angle=180)
    limit = f"{math.degrees(math.acos((50**2 + 100**2 - 122**2) / 10_000)):.1f}°"
    assert "BC and CD" in message and "by 28 mm" in message
    assert f"from -{limit} to {limit}" in message


def test_a_rod_that_cannot_reach_its_guide():
    message = refusal(varied("trammel", drive={"position": 250}))
    assert "AB falls 50 mm short of the guide of B" in message
    assert "from −200 mm to 200 mm" in message


def test_a_loop_that_never_closes():
    assert "no position" in refusal(varied("crank-rocker", links={"BC": 500}))


def test_the_other_assembly_is_offered_when_it_would_close():
    problem = varied("toggle", assembly=None, sliders={"D": {"through": [600, 0], "angle": 90}})
    assert 'It does close here with B = "below"' in refusal(problem)
    closed = polygon.solve(problem | {"assembly": {"B": "below"}})
    assert closed.points["D"].position[0] == pytest.approx(0.6)


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (
            varied(
                "crank-rocker",  # B is 170 from D
                links={"AB": 80, "BC": 100, "CD": 70},
                drive={"angle": 90},
            ),
            "BC and CD are in line",
        ),
        (varied("trammel", drive={"position": 200}), "AB is at right angles to the guide of B"),
    ],
)
def test_toggle_positions(problem, words):
    assert words in refusal(problem) and "toggle" in refusal(problem)


def test_parallel_guides():
    assert "parallel" in refusal("guided-rod", angle=0)


def test_a_loose_part():
    message = refusal(varied("four-bar", links={"CH": 30}))
    assert "2 degrees of freedom" in message and "Loose: CH can" in message


def test_a_locked_part():
    message = refusal(varied("toggle", links={"OB": 251}, assembly=None))
    assert "0 degrees of freedom" in message
    assert "Locked: OA, AB, CB and OB are" in message


def test_a_right_count_can_hide_one_loose_and_one_locked_part():
    message = refusal(varied("crank-rocker", links={"AC": 170, "CH": 30}))
    assert "1 degree of freedom" in message and "Loose: CH" in message and "Locked" in message


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        ("four-bar", {"drive": {"angle": "30 deg from IDC"}}, "no IDC"),
        ("four-bar", {"assembly": {"C": "above", "E": "below"}}, "different assemblies"),
        ("slider-crank", {"assembly": {"A": "above"}}, 'write "right" or "left"'),
        ("crank-rocker", {"links": {"AD": 90}}, "150 mm apart"),
        ("four-bar", {"links": {"CB": 66}}, "twice"),
        ("four-bar", {"links": {"AB": 0}}, "AB must be more than zero"),
        ("four-bar", {"links": {"AB": math.nan}}, "AB must be a finite number"),
        ("four-bar", {"pins": {"E": 10}}, "no pin at E"),
        ("four-bar", {"drive": {"speed": 10}}, "needs its unit"),
        ("four-bar", {"drive": {"speed": "10 m/s"}}, "not a unit of angular speed"),
        ("four-bar", {"drive": {"link": "AD"}}, "not a moving link"),
        ("four-bar", {"drive": None}, "no [drive]"),
        ("four-bar", {"points": {"F": {"on": "BC", "distances": [45, 30]}}}, '"side"'),
        ("four-bar", {"points": {"F": {"on": "BC", "distances": [5, 9]}}}, "No point is 5 mm"),
        ("four-bar", {"points": {"F": {"on": "AC", "at": 5}}}, "one link"),
        ("shaper", {"sliders": {"D": {"through": "B", "angle": 0}}}, "B moves"),
        ("shaper", {"sliders": {"D": {"through": "O"}}}, '"angle"'),
    ],
)
def test_bad_problems(name, changes, words):
    assert words in refusal(varied(name, **changes))

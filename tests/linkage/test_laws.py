"""Random linkages, held to their known positions, to the algebra and to physical laws."""

import cmath
import copy
import math
import random
from functools import cache
from types import MappingProxyType

import pytest
from pytest import approx

import polygon
from tests.specimens import Grown, xy, z

pytestmark = pytest.mark.parametrize("seed", range(60))


def motion(problem):
    points = polygon.solve(problem).points
    return {name: (z(p.position), z(p.velocity), z(p.acceleration)) for name, p in points.items()}


@cache
def grown_motion(seed):
    """The motion of the linkage as it was grown, which each law starts from. It is read only."""
    return MappingProxyType(motion(Grown(seed).file))


def assert_related(first, second, relation):
    for name, values in first.items():
        assert list(second[name]) == approx(relation(*values), rel=1e-7, abs=1e-8), name


def rescaled(text, factor):
    number, unit = text.split()
    return f"{float(number) * factor} {unit}"


def mapped(problem, move, turn, hand):
    """The problem with `move` applied to the plane; `hand` is -1 if that is a reflection."""
    problem = copy.deepcopy(problem)
    for table in (problem["ground"], problem["assembly"]):
        table.update({name: xy(move(z(at))) for name, at in table.items()})
    for point in problem["points"].values():
        point["at"][1] *= hand
    for guide in (guide for guides in problem["sliders"].values() for guide in guides):
        guide["angle"], guide["offset"] = guide["angle"] * hand, guide["offset"] * hand
        if "through" in guide:
            guide["through"] = xy(move(z(guide["through"])))
            guide["angle"] += turn
    for drive in (drive for drive in problem["drive"] if "link" in drive):
        drive["angle"] = drive["angle"] * hand + turn
        drive.update({key: rescaled(drive[key], hand) for key in ("speed", "acceleration")})
    return problem


def test_a_long_one_has_its_grown_places_the_algebras_motion_and_a_working(seed):
    grown = Grown(seed, groups=5)
    solution = polygon.solve(grown.file)
    found = {name: z(point.position) * 1000 for name, point in solution.points.items()}
    assert found == approx(grown.places, abs=1e-7)
    assert solution.to_dict()["disagreement"] < 1e-10
    text = solution.to_text(steps=True)
    assert "Acceleration diagram" in text
    assert not any(word in text for word in ("nan", "None", "$", "guide of"))


def test_motion_is_the_derivative_of_position(seed):
    problem, tick = Grown(seed).file, 1e-5

    def at(time):
        later = copy.deepcopy(problem)
        for drive in later["drive"]:
            speed, change = (float(drive[key].split()[0]) for key in ("speed", "acceleration"))
            key, unit = ("angle", math.degrees(1)) if "link" in drive else ("position", 304.8)
            drive[key] += unit * (speed * time + change * time**2 / 2)
        return {name: values[0] for name, values in motion(later).items()}

    before, after = at(-tick), at(tick)
    for name, (position, velocity, acceleration) in grown_motion(seed).items():
        assert (after[name] - before[name]) / (2 * tick) == approx(velocity, rel=1e-4, abs=1e-6)
        curvature = (after[name] - 2 * position + before[name]) / tick**2
        assert curvature == approx(acceleration, rel=1e-3, abs=1e-3)


def test_doubling_the_speed_quadruples_the_acceleration(seed):
    problem = Grown(seed).file
    faster = copy.deepcopy(problem)
    for drive in faster["drive"]:
        drive["speed"] = rescaled(drive["speed"], 2)
        drive["acceleration"] = rescaled(drive["acceleration"], 4)
    assert_related(grown_motion(seed), motion(faster), lambda p, v, a: [p, 2 * v, 4 * a])


def test_mirroring(seed):
    problem = Grown(seed).file
    mirrored = mapped(problem, lambda at: at.conjugate(), 0, -1)
    assert_related(grown_motion(seed), motion(mirrored), lambda *all: [v.conjugate() for v in all])


def test_rotating(seed):
    problem, turn = Grown(seed).file, cmath.rect(1, math.radians(37))
    turned = mapped(problem, lambda at: at * turn, 37, 1)
    assert_related(grown_motion(seed), motion(turned), lambda *all: [v * turn for v in all])


def test_reordering_the_file(seed):
    problem, order = Grown(seed).file, random.Random(seed)
    shuffled = {
        key: dict(order.sample(list(table.items()), len(table))) if key != "drive" else table[::-1]
        for key, table in problem.items()
    }
    assert_related(grown_motion(seed), motion(shuffled), lambda *all: list(all))

"""The machinery that every kind shares, tried on relations made up for the purpose."""

import math

import pytest
from pytest import approx

import polygon
from polygon.machines.working.formula import cos, exp, sin
from polygon.machines.working.outline import SheetOutline
from polygon.machines.working.quantity import ACUTE, TURN, Vocabulary
from polygon.machines.working.topic import MachineKind
from polygon.reading.document import Document
from polygon.reading.entry import Entry
from polygon.units import ANGLE, ANGULAR_SPEED, FORCE, INERTIA, LENGTH, MASS, NUMBER, POWER, TORQUE

define = Vocabulary()
x, y, total, ratio = (define(key, key[0], NUMBER, key) for key in ("x", "y", "total", "ratio"))
slant, turn = define("slant", "α", ANGLE, "slant", ACUTE), define("turn", "θ", ANGLE, "turn", TURN)
for kind in (ANGULAR_SPEED, FORCE, INERTIA, LENGTH, MASS, POWER, TORQUE):
    define(kind.name.split()[-1], "q", kind, kind.name)


def solved(relations, **givens):
    def work(working):
        for left, right in relations:
            working.relate(left, right)
        return []

    return polygon.solve(
        MachineKind(define, work, SheetOutline("total")).read(Entry.root(Document(givens)), "trial")
    )


def test_a_relation_is_rearranged_and_written_out():
    solution = solved([(total, 2 * x**2 / (y - 1))], total=9, y=3)
    assert "x = √(t (y − 1) / 2) = √(9 × (3 − 1) / 2) = 3" in " ".join(
        solution.to_text(steps=True).split()
    )


def test_two_relations_are_solved_together():
    found = solved([(ratio, exp(x / y)), (total, x - y)], ratio=math.exp(3), total=8).results
    assert (found["x"], found["y"]) == approx((12, 4))


def test_a_second_root_is_mentioned():
    assert "could also be 150°" in str(solved([(x, sin(turn))], x=0.5))


def test_a_relation_that_follows_from_others_settles_nothing():
    relations = [(x, total / cos(slant)), (y, total * cos(slant))]
    relations += [(ratio, (x - y) / total), (ratio, 1 / cos(slant) - cos(slant))]
    assert solved(relations, total=50).results == {"total": 50}


def test_rounding_is_noted_and_a_contradiction_refused():
    assert "rounding" in solved([(total, x + y)], x=1, y=2, total=3.004).notes[0]
    with pytest.raises(polygon.PolygonError, match=r"total is 3\.1, but x and y make it 3"):
        solved([(total, x + y)], x=1, y=2, total=3.1)


@pytest.mark.parametrize(
    ("key", "typed", "value"),
    [
        ("force", "50 kg", 490.3325),
        ("force", "2 tonnes", 19613.3),
        ("torque", "3 kg-m", 29.41995),
        ("torque", "3 kgm", 29.41995),
        ("torque", "10 lb ft", 13.55818),
        ("mass", "98.1 N", 10),
        ("mass", "7 kgf", 7),
        ("inertia", "2 kgf m s2", 19.6133),
        ("inertia", "19.62 N m2", 2),
        ("power", "2 H.P.", 1470.9975),
        ("power", "2 imperial hp", 1491.39974),
        ("length", "1 3/4 in", 0.04445),
        ("length", "1½ in", 0.0381),
    ],
)
def test_older_units(key, typed, value):
    assert solved([], **{key: typed}).results[key] == approx(value)

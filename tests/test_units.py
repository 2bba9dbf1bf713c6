import math

import pytest
from pytest import approx

from polygon import PolygonError, units


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("2.5 in", units.LENGTH, 0.0635),
        ("300 r.p.m.", units.ANGULAR_SPEED, 10 * math.pi),
        ("300 rev/min", units.ANGULAR_SPEED, 10 * math.pi),
        ("2 revolutions per second", units.ANGULAR_SPEED, 4 * math.pi),
        ("3 rad/s²", units.ANGULAR_ACCELERATION, 3),
        ("3 rad/sec^2", units.ANGULAR_ACCELERATION, 3),
        ("3 m s-2", units.ACCELERATION, 3),
        ("36 km/h", units.SPEED, 10),
        ("1e3 mm/s", units.SPEED, 1),
        ("0,125 m", units.LENGTH, 0.125),
        ("40 N-m", units.TORQUE, 40),
        ("1 lbf ft", units.TORQUE, 1.355818),
    ],
)
def test_spellings(text, kind, value):
    assert units.quantity(text, kind) == approx(value)


@pytest.mark.parametrize(
    "text", ["", "mm", "9**9**9 mm", "1e999 mm", "nan mm", "5 mm/", "1,200 mm"]
)
def test_what_is_not_a_length(text):
    with pytest.raises(PolygonError):
        units.quantity(text, units.LENGTH)


def test_figures():
    values = (0.52500001, 12345.6, 1.99996, 0.000012342, -2.5)
    assert list(map(units.figure, values)) == ["0.525", "12346", "2", "0.00001234", "−2.5"]


def test_a_half_rounds_away_from_zero_as_it_does_by_hand():
    values = (245.25, 1062.5, 14.715, -0.60625, 245.2499)
    assert list(map(units.figure, values)) == ["245.3", "1063", "14.72", "−0.6063", "245.2"]

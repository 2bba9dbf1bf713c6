"""The motion of the shafts. Through one joint or two, tan θ = K tan φ for some constant K."""

import math
from enum import Enum, auto

import numpy as np

from polygon.machines.hooke import quantities as q
from polygon.machines.working.formula import (
    Constant,
    Formula,
    acos,
    atan,
    computed,
    cos,
    magnitude,
    sin,
    sqrt,
    tan,
)
from polygon.machines.working.quantity import Quantity
from polygon.machines.working.wording import capital
from polygon.machines.working.working import Working
from polygon.units import DEGREES, degrees
from polygon.value import Value


class Layout(Enum):
    SINGLE = auto()
    IN_LINE = auto()  # two joints, with the intermediate shaft's forks in one plane
    CROSSED = auto()


class ShaftMotion(Value):
    """How a shaft follows the driving shaft."""

    factor: Formula  # K
    deficit: Formula  # 1 - K²
    least: Formula  # the least ratio of speeds, which is K or 1 / K

    def ratio(self, at: Formula = q.angle) -> Formula:
        return self.factor / (1 - self.deficit * cos(at) ** 2)

    def retardation(self, at: Formula = q.angle) -> Formula:
        above = q.speed**2 * self.factor * self.deficit * sin(2 * at)
        return above / (1 - self.deficit * cos(at) ** 2) ** 2


_COSINE = cos(q.shaft_angle)
ONE_JOINT = ShaftMotion(_COSINE, sin(q.shaft_angle) ** 2, _COSINE)


def couple(working: Working, layout: Layout) -> ShaftMotion | None:
    """The driven shaft's coupling, or None if it keeps exact step with the driving shaft."""
    if working.mentions(q.included):
        working.relate(q.shaft_angle, _degrees(math.pi) - q.included)
    if layout is Layout.SINGLE:
        return ONE_JOINT
    first, deficit = _COSINE, 1 - q.factor**2
    second = cos(q.second_angle) if working.mentions(q.second_angle) else first
    if layout is Layout.CROSSED:
        product = first**2 if second is first else first * second
        working.relate(q.factor, product, "as the two joints' errors add")
        return ShaftMotion(q.factor, deficit, q.factor)
    working.solve()
    is_known = working.knows(q.shaft_angle, q.second_angle)
    if second is first or (is_known and math.isclose(working[first], working[second])):
        return None
    working.relate(q.factor, first / second, "as the second joint undoes the first")
    return ShaftMotion(q.factor, deficit, computed("min", np.minimum, q.factor, 1 / q.factor))


def relate(working: Working, layout: Layout, driven: ShaftMotion | None) -> None:
    state = working.relate
    if driven:
        _extremes(working, driven)
        state(q.ratio, driven.ratio())
        state(q.driven_speed, q.ratio * q.speed)
        state(q.acceleration, -driven.retardation())
    else:
        working.remarks.append(
            "The second joint undoes the first, so the driven shaft keeps exact step with the "
            "driving shaft."
        )
        working.let(q.ratio, 1, "Ratio of driven to driving speed, as the joints cancel")
        state(q.driven_speed, q.speed)
        for quantity in filter(working.mentions, (q.greatest_speed, q.least_speed)):
            state(quantity, q.speed)
        for quantity in filter(working.mentions, (q.fluctuation, q.speed_range, q.acceleration)):
            working.let(quantity, 0, capital(quantity.words))
    if layout is not Layout.SINGLE:
        state(q.middle_greatest, q.speed / ONE_JOINT.least)
        state(q.middle_least, q.speed * ONE_JOINT.least)
        state(q.middle_speed, q.speed * ONE_JOINT.ratio())
        state(q.middle_acceleration, -ONE_JOINT.retardation())


def _extremes(working: Working, driven: ShaftMotion) -> None:
    state, least, deficit = working.relate, driven.least, driven.deficit
    state(q.greatest_speed, q.speed / least)
    state(q.least_speed, q.speed * least)
    state(q.fluctuation, 1 / least - least)
    state(q.speed_range, q.fluctuation * q.speed)
    if working.mentions(q.greatest_ratio, q.least_ratio) or not working.mentions(q.speed):
        state(q.greatest_ratio, 1 / least)
        state(q.least_ratio, least)
    state(tan(q.equal_angle), sqrt(driven.factor))
    state(tan(q.greatest_lead), (1 - least) / (2 * sqrt(least)), "where the speeds are equal")
    # The exact root of the quadratic in cos 2θ, which books shorten for small angles.
    square = sin(q.shaft_angle) ** 4 if driven is ONE_JOINT else deficit**2
    root = 4 * deficit / (2 - deficit + sqrt((2 - deficit) ** 2 + 8 * square))
    state(q.peak_angle, acos(root) / 2)
    peak = driven.retardation(q.peak_angle)
    state(q.greatest_acceleration, peak if least is driven.factor else magnitude(peak))


def _degrees(angle: float) -> Constant:
    return Constant(angle, DEGREES(angle))


def follow(working: Working, driven: ShaftMotion | None, layout: Layout) -> None:
    """Relate the two shafts' turns, once one of them is known to settle the quadrant."""
    # With no turn, the driven fork is square to the plane unless a second joint brings it back.
    offset = 0 if layout is Layout.IN_LINE else math.pi / 2
    if q.fork_angle in working.givens.values:
        _shift(working, q.driven_angle, q.fork_angle, offset)
    working.solve()
    if not driven:
        working.relate(q.driven_angle, q.angle)
    elif q.driven_angle in working:
        _by_tangents(working, q.angle, q.driven_angle, driven.factor * tan(q.driven_angle))
    elif q.angle in working:
        _by_tangents(working, q.driven_angle, q.angle, tan(q.angle) / driven.factor)
    working.solve()
    if q.fork_angle in working.givens.sought and q.driven_angle in working:
        _shift(working, q.fork_angle, q.driven_angle, -offset)


def _shift(working: Working, found: Quantity, known: Quantity, by: float) -> None:
    by -= math.tau * math.floor((working[known] + by) / math.tau)
    shifted = known + _degrees(by) if by > 0 else known - _degrees(-by)
    working.relate(found, shifted if by else known)


def _by_tangents(working: Working, found: Quantity, known: Quantity, tangent: Formula) -> None:
    half_turns = round(working[known - atan(tan(known))] / math.pi)
    within = atan(tangent)
    working.relate(found, _degrees(half_turns * math.pi) + within if half_turns else within)


def tabulate_positions(working: Working, driven: ShaftMotion) -> None:
    """Every position in a turn at which the driven shaft does something of note."""
    equal, peak = working[q.equal_angle], working[q.peak_angle]
    fastest, slowest, slowing, gaining = 0.0, math.pi / 2, peak, math.pi - peak
    if working[driven.factor] > 1:
        fastest, slowest, slowing, gaining = slowest, fastest, gaining, slowing
    events = {
        "is fastest": [fastest],
        "is slowest": [slowest],
        "has the driving speed": [equal, math.pi - equal],
        "has its greatest acceleration": [gaining],
        "has its greatest retardation": [slowing],
    }
    rows = [
        (event, ", ".join(degrees(at + half) for half in (0, math.pi) for at in angles))
        for event, angles in events.items()
    ]
    is_asked = working.mentions(q.equal_angle, q.peak_angle)
    working.tabulate(("The driven shaft", "when $θ$ is"), rows, is_aside=not is_asked)

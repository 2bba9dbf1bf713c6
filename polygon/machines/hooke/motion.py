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
    """How many joints there are, and how the forks between two of them are set."""

    SINGLE = auto()
    IN_LINE = auto()  # two joints, with the intermediate shaft's forks in one plane
    CROSSED = auto()  # two joints, with those forks square to each other


class ShaftMotion(Value):
    """How a shaft follows the driving shaft."""

    factor: Formula  # K
    deficit: Formula  # 1 - K²
    least: Formula  # the least ratio of speeds, which is K or 1 / K
    may_start_slowest: bool = False  # whether K may be more than 1

    def ratio(self, at: Formula = q.angle) -> Formula:
        """The shaft's speed over the driving shaft's, when that has turned through `at`."""
        return self.factor / (1 - self.deficit * cos(at) ** 2)

    def retardation(self, at: Formula = q.angle) -> Formula:
        """The shaft's angular retardation, when the driving shaft has turned through `at`."""
        above = q.speed**2 * self.factor * self.deficit * sin(2 * at)
        return above / (1 - self.deficit * cos(at) ** 2) ** 2


_COSINE = cos(q.shaft_angle)
ONE_JOINT = ShaftMotion(_COSINE, sin(q.shaft_angle) ** 2, _COSINE)


def driven_motion(working: Working, layout: Layout) -> ShaftMotion | None:
    """How the driven shaft follows the driving shaft, or None if the two keep exact step."""
    if working.mentions(q.included):
        working.relate(q.shaft_angle, _degrees(math.pi) - q.included)
    if layout is Layout.SINGLE:
        return ONE_JOINT
    has_second_angle = working.mentions(q.second_angle)
    first = cos(q.shaft_angle)
    second = cos(q.second_angle)
    deficit = 1 - q.factor**2
    if layout is Layout.CROSSED:
        product = first * second if has_second_angle else first**2
        working.relate(q.factor, product, "as the two joints' errors add")
        return ShaftMotion(q.factor, deficit, least=q.factor)
    working.solve()
    if not has_second_angle:
        return None
    if working.knows(first, second) and math.isclose(working[first], working[second]):
        return None
    working.relate(q.factor, first / second, "as the second joint undoes the first")
    least = computed("min", np.minimum, q.factor, 1 / q.factor)
    return ShaftMotion(q.factor, deficit, least, may_start_slowest=True)


def relate(working: Working, layout: Layout, driven: ShaftMotion | None) -> None:
    """State the relations for the speeds and accelerations, with the driving speed steady."""
    state = working.relate
    if driven:
        _relate_extremes(working, driven)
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
        for quantity in (q.greatest_speed, q.least_speed):
            if working.mentions(quantity):
                state(quantity, q.speed)
        for quantity in (q.fluctuation, q.speed_range, q.acceleration):
            if working.mentions(quantity):
                working.let(quantity, 0, capital(quantity.words))
    if layout is not Layout.SINGLE:
        state(q.middle_greatest, q.speed / ONE_JOINT.least)
        state(q.middle_least, q.speed * ONE_JOINT.least)
        state(q.middle_speed, q.speed * ONE_JOINT.ratio())
        state(q.middle_acceleration, -ONE_JOINT.retardation())


def _relate_extremes(working: Working, driven: ShaftMotion) -> None:
    state = working.relate
    least = driven.least
    deficit = driven.deficit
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
    state(q.greatest_acceleration, magnitude(peak) if driven.may_start_slowest else peak)


def _degrees(angle: float) -> Constant:
    return Constant(angle, DEGREES(angle))


def relate_turns(working: Working, driven: ShaftMotion | None, layout: Layout) -> None:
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
    """Relate `found` to `known` plus an angle, less any whole turn that this would pass."""
    whole_turns = math.floor((working[known] + by) / math.tau)
    by -= math.tau * whole_turns
    if by > 0:
        working.relate(found, known + _degrees(by))
    elif by < 0:
        working.relate(found, known - _degrees(-by))
    else:
        working.relate(found, known)


def _by_tangents(working: Working, found: Quantity, known: Quantity, tangent: Formula) -> None:
    """Relate the angle `found` to its `tangent`, in the same quadrant as `known`."""
    half_turns = round(working[known - atan(tan(known))] / math.pi)
    within = atan(tangent)
    working.relate(found, _degrees(half_turns * math.pi) + within if half_turns else within)


def tabulate_positions(working: Working, driven: ShaftMotion) -> None:
    """Add a table of the angles in a turn at which the driven shaft does something of note."""
    equal = working[q.equal_angle]
    peak = working[q.peak_angle]
    starts_slowest = working[driven.factor] > 1
    in_first_half_turn = {
        "is fastest": [math.pi / 2 if starts_slowest else 0.0],
        "is slowest": [0.0 if starts_slowest else math.pi / 2],
        "has the driving speed": [equal, math.pi - equal],
        "has its greatest acceleration": [peak if starts_slowest else math.pi - peak],
        "has its greatest retardation": [math.pi - peak if starts_slowest else peak],
    }
    rows = []
    for event, angles in in_first_half_turn.items():
        repeated = [angle + math.pi for angle in angles]
        rows.append((event, ", ".join(map(degrees, angles + repeated))))
    is_asked = working.mentions(q.equal_angle, q.peak_angle)
    working.tabulate(("The driven shaft", "when $θ$ is"), rows, is_aside=not is_asked)

"""Friction between flat or conical rings pressed together, as in a thrust bearing or a clutch."""

from dataclasses import replace

from polygon.errors import FileLine, Phrase
from polygon.machines.parts.friction import SEMI_ANGLE, WHOLE_ANGLE
from polygon.machines.working.formula import PI, Formula, sin
from polygon.machines.working.quantity import NOT_NEGATIVE, OVER_ONE, POSITIVE, Quantity, Vocabulary
from polygon.machines.working.refusals import refuse
from polygon.machines.working.working import Working
from polygon.reading.entry import Entry
from polygon.units import ANGLE, ANGULAR_SPEED, FORCE, LENGTH, NUMBER, POWER, PRESSURE, TORQUE

# Whether each theory is that of uniform wear.
THEORIES = {"uniform pressure": False, "uniform wear": True}

_WIDTH = replace(POSITIVE, words="more than zero, or the inner radius is past the outer")


def _either_way_up(entry: Entry) -> float:
    value = entry.size(NUMBER)
    return max(value, 1 / value)


define = Vocabulary()

load = define("load", "W", FORCE, "axial load")
friction = define("friction", "μ", NUMBER, "coefficient of friction")
speed = define("speed", "ω", ANGULAR_SPEED, "speed")
outer_diameter = define("outer_diameter", "d_{o}", LENGTH, "outer diameter")
inner_diameter = define("inner_diameter", "d_{i}", LENGTH, "inner diameter", NOT_NEGATIVE)
outer = define("outer_radius", "r_{o}", LENGTH, "outer radius")
inner = define("inner_radius", "r_{i}", LENGTH, "inner radius", NOT_NEGATIVE)
ratio = define(
    "radius_ratio", "k", NUMBER, "ratio of outer to inner", OVER_ONE, reader=_either_way_up
)
mean_diameter = define("mean_diameter", "d_{m}", LENGTH, "mean diameter")
mean = define("mean_radius", "r_{m}", LENGTH, "mean radius")
width = define("width", "b", LENGTH, "face width", _WIDTH)
width_ratio = define("width_ratio", "c", NUMBER, "ratio of mean radius to face width")
cone_angle = define("cone_angle", "θ", ANGLE, "whole angle of the cone", WHOLE_ANGLE)
semi_angle = define("semi_angle", "α", ANGLE, "semi-angle of the cone", SEMI_ANGLE)
pressure = define("pressure", "p", PRESSURE, "uniform pressure")
greatest = define("greatest_pressure", "p_{i}", PRESSURE, "greatest pressure")
average = define("mean_pressure", "p_{m}", PRESSURE, "mean pressure")
least = define("least_pressure", "p_{o}", PRESSURE, "least pressure")
normal = define("normal_force", "W_{n}", FORCE, "normal force on the cone")
arm = define("friction_radius", "r_{f}", LENGTH, "friction radius")
torque = define("torque", "T", TORQUE, "friction torque")
power = define("power", "P", POWER, "power")

_BY_WIDTH = (mean, mean_diameter, width, width_ratio)
BORE = (inner, inner_diameter, ratio, *_BY_WIDTH)
PRESSURES = (pressure, greatest, average, least)


def is_conical(working: Working) -> bool:
    return working.mentions(semi_angle, cone_angle, normal)


def relate_sizes(working: Working, is_cone: bool) -> None:
    state = working.relate
    state(outer_diameter, 2 * outer)
    if inner not in working.assumed:
        state(inner_diameter, 2 * inner)
    if working.mentions(mean_diameter):
        state(mean_diameter, 2 * mean)
    if working.mentions(cone_angle):
        state(cone_angle, 2 * semi_angle)
    working.solve()
    for radius in (inner, mean):
        if working.knows(radius, outer):
            working.require(
                working[radius] < working[outer],
                f"The {radius.words}, {working.written(radius)}, is not less than the outer "
                f"radius, {working.written(outer)}, so there is no face to rub on.",
                radius,
            )
    if working.mentions(ratio):
        state(outer, ratio * inner)
    if inner in working.assumed:
        return
    state(mean, (outer + inner) / 2)
    state(width, (outer - inner) / sin(semi_angle) if is_cone else outer - inner)
    if working.mentions(*_BY_WIDTH):
        state(outer, mean + _radial_width(is_cone) / 2)
    if working.mentions(width_ratio):
        state(mean, width_ratio * width)


def _radial_width(is_cone: bool) -> Formula:
    return width * sin(semi_angle) if is_cone else width


def relate_pressures(working: Working, share: Formula, is_wear: bool, is_cone: bool) -> None:
    """`share` is the load on one face. A cone's pressure is that of the ring it projects to."""
    state = working.relate
    is_solid = working.get(inner, 1) == 0
    over_area = average if is_wear else pressure
    if is_solid:
        state(over_area, share / (PI * outer**2))
    elif working.mentions(*_BY_WIDTH):
        state(over_area, share / (2 * PI * mean * _radial_width(is_cone)))
    else:
        state(over_area, share / (PI * (outer**2 - inner**2)))
    if not is_wear:
        for same in filter(working.mentions, (greatest, average, least)):
            state(same, pressure)
        return
    refuse(
        working,
        Phrase(
            "is not one value under uniform wear. Give greatest_pressure (at the inner radius) or "
            "mean_pressure (at the mean radius), or write ",
            FileLine("theory", '"uniform pressure"', ("theory",)),
            ".",
        ),
        pressure,
    )
    if is_solid:
        why = "under uniform wear, since the face reaches the axis."
        refuse(working, f"has no limit {why} Give an inner radius, or mean_pressure.", greatest)
        working.remarks.append(f"The pressure at the centre has no limit {why}")
    else:
        state(greatest, share / (2 * PI * inner * (outer - inner)), "as $p r$ is constant")
    state(least, average / 2 if is_solid else share / (2 * PI * outer * (outer - inner)))


def friction_radius(working: Working, is_wear: bool) -> Formula:
    if inner in working.assumed:
        return outer / 2 if is_wear else 2 * outer / 3
    return mean if is_wear else 2 * (outer**3 - inner**3) / (3 * (outer**2 - inner**2))


def relate_torque(working: Working, grip: Formula, is_wear: bool, is_cone: bool) -> None:
    """`grip` is the coefficient of friction, times the number of faces that bear the whole load."""
    state = working.relate
    state(
        arm, friction_radius(working, is_wear), f"for uniform {'wear' if is_wear else 'pressure'}"
    )
    if is_cone:
        state(normal, load / sin(semi_angle))
    state(torque, grip * (normal if is_cone else load) * arm)
    state(power, torque * speed)


def goals(working: Working) -> list[Quantity]:
    """What counts as an answer. A radius from its diameter does not, nor a torque from a power."""
    sources = {torque: power, outer: outer_diameter, mean: mean_diameter}
    given = working.givens.values
    if any(size in given for size in (outer, outer_diameter)):
        del sources[mean]
    return [*(q for q in sources if sources[q] not in given), load, friction, *PRESSURES]


def compare_theories(working: Working) -> None:
    """Books often ask for both, with the same sizes and load."""
    if not working.knows(outer, inner, torque):
        return
    shown = [quantity for quantity in (arm, torque, power) if quantity in working]
    values = {
        name: {q.key: working[q * friction_radius(working, is_wear) / arm] for q in shown}
        for name, is_wear in THEORIES.items()
    }
    rows = [
        (name, *(working.givens.written(each[q.key], q.kind) for q in shown))
        for name, each in values.items()
    ]
    working.tabulate(("The same load, with", *(q.markup for q in shown)), rows, is_aside=True)
    working.extras["theories"] = values

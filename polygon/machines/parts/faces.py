"""Friction between flat or conical rings pressed together, as in a thrust bearing or a clutch."""

from dataclasses import replace

from polygon.errors import OfferedLine, Phrase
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


def _read_ratio(entry: Entry) -> float:
    """The ratio of outer to inner, whichever way up it is typed."""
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
ratio = define("radius_ratio", "k", NUMBER, "ratio of outer to inner", OVER_ONE, reader=_read_ratio)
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
BORE = (inner, inner_diameter, ratio, *_BY_WIDTH)  # any of these shows that the face is a ring
PRESSURES = (pressure, greatest, average, least)


def is_conical(working: Working) -> bool:
    """Whether the file gives or asks for something that only a cone has."""
    return working.mentions(semi_angle, cone_angle, normal)


def relate_sizes(working: Working, is_cone: bool) -> None:
    """Relate a face's radii, diameters and width, and refuse a face that has no area."""
    is_solid = inner in working.assumed
    working.relate(outer_diameter, 2 * outer)
    if not is_solid:
        working.relate(inner_diameter, 2 * inner)
    if working.mentions(mean_diameter):
        working.relate(mean_diameter, 2 * mean)
    if working.mentions(cone_angle):
        working.relate(cone_angle, 2 * semi_angle)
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
        working.relate(outer, ratio * inner)
    if is_solid:
        return
    working.relate(mean, (outer + inner) / 2)
    working.relate(width, (outer - inner) / sin(semi_angle) if is_cone else outer - inner)
    if working.mentions(*_BY_WIDTH):
        working.relate(outer, mean + _radial_width(is_cone) / 2)
    if working.mentions(width_ratio):
        working.relate(mean, width_ratio * width)


def _radial_width(is_cone: bool) -> Formula:
    return width * sin(semi_angle) if is_cone else width


def relate_pressures(working: Working, share: Formula, is_wear: bool, is_cone: bool) -> None:
    """Relate the pressures to `share`, the load on one face.

    A cone's pressure is that of the ring that it projects to.
    """
    is_solid = working.is_zero(inner)
    if is_solid:
        area = PI * outer**2
    elif working.mentions(*_BY_WIDTH):
        area = 2 * PI * mean * _radial_width(is_cone)
    else:
        area = PI * (outer**2 - inner**2)
    if is_wear:
        working.relate(average, share / area)
        _relate_extreme_pressures(working, share, is_solid)
        return
    working.relate(pressure, share / area)
    for same in (greatest, average, least):
        if working.mentions(same):
            working.relate(same, pressure)


def _relate_extreme_pressures(working: Working, share: Formula, is_solid: bool) -> None:
    """Under uniform wear the pressure falls from the inner edge to the outer."""
    refuse(
        working,
        Phrase(
            "is not one value under uniform wear. Give greatest_pressure (at the inner radius) or "
            "mean_pressure (at the mean radius), or write ",
            OfferedLine("theory", '"uniform pressure"', ("theory",)),
            ".",
        ),
        pressure,
    )
    if is_solid:
        why = "under uniform wear, since the face reaches the axis."
        refuse(working, f"has no limit {why} Give an inner radius, or mean_pressure.", greatest)
        working.remarks.append(f"The pressure at the centre has no limit {why}")
        working.relate(least, average / 2)
    else:
        working.relate(greatest, share / (2 * PI * inner * (outer - inner)), "as $p r$ is constant")
        working.relate(least, share / (2 * PI * outer * (outer - inner)))


def friction_radius(working: Working, is_wear: bool) -> Formula:
    """The radius at which all the friction may be taken to act, by one theory or the other."""
    if inner in working.assumed:
        return outer / 2 if is_wear else 2 * outer / 3
    return mean if is_wear else 2 * (outer**3 - inner**3) / (3 * (outer**2 - inner**2))


def relate_torque(working: Working, grip: Formula, is_wear: bool, is_cone: bool) -> None:
    """Relate the torque and the power to the load.

    `grip` is the coefficient of friction, times the number of faces that bear the whole load.
    """
    reason = "for uniform wear" if is_wear else "for uniform pressure"
    working.relate(arm, friction_radius(working, is_wear), reason)
    if is_cone:
        working.relate(normal, load / sin(semi_angle))
    normal_force = normal if is_cone else load
    working.relate(torque, grip * normal_force * arm)
    working.relate(power, torque * speed)


def goals(working: Working) -> list[Quantity]:
    """What counts as an answer. A radius from its diameter does not, nor a torque from a power."""
    given = working.givens.values
    answers = []
    if power not in given:
        answers.append(torque)
    if outer_diameter not in given:
        answers.append(outer)
    if not any(size in given for size in (outer, outer_diameter, mean_diameter)):
        answers.append(mean)
    return [*answers, load, friction, *PRESSURES]


def compare_theories(working: Working) -> None:
    """Tabulate the torque by both theories, for the same sizes and load, as books often ask."""
    if not working.knows(outer, inner, torque):
        return
    shown = [quantity for quantity in (arm, torque, power) if quantity in working]
    by_theory = {}
    rows = []
    for theory, is_wear in THEORIES.items():
        radius = friction_radius(working, is_wear)
        # Each is in proportion to the friction radius.
        values = {each.key: working[each * radius / arm] for each in shown}
        by_theory[theory] = values
        cells = [working.givens.written(values[each.key], each.kind) for each in shown]
        rows.append((theory, *cells))
    headings = ("The same load, with", *(each.markup for each in shown))
    working.tabulate(headings, rows, is_aside=True)
    working.extras["theories"] = by_theory

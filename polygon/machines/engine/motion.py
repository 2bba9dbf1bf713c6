"""The motion of the piston and the rod, exactly and by the series formulae."""

import math
import re

from polygon.linkage.file.positions import read_angle
from polygon.machines.working import piston
from polygon.machines.working.formula import acos, asin, cos, sin, sqrt
from polygon.machines.working.quantity import (
    ACUTE,
    ANY,
    FRACTION,
    NOT_NEGATIVE,
    OVER_ONE,
    TURN,
    Vocabulary,
)
from polygon.machines.working.working import Working
from polygon.reading.entry import Entry
from polygon.units import (
    ACCELERATION,
    ANGLE,
    ANGULAR_ACCELERATION,
    ANGULAR_RATE,
    ANGULAR_SPEED,
    LENGTH,
    NUMBER,
    PERCENTAGE,
    SPEED,
)

WAYS = ("toward the crankshaft", "away from the crankshaft")
ROTATIONS = ("with the crank", "against the crank")
SWINGS = ("against the crank's sense", "in the crank's sense")
FORMULAE = {word: word for word in ("exact", "series", "harmonic")}


def read_crank_angle(entry: Entry) -> float:
    """From the inner dead centre, in the crank's sense. It may be typed as "20 deg before TDC"."""
    text, is_before = re.subn(r"\bbefore\b", "from", str(entry.value), flags=re.IGNORECASE)
    turned, dead_centre = read_angle(entry.holding(text) if is_before else entry)
    start = math.pi if dead_centre in ("ODC", "BDC") else 0
    return (start - turned if is_before else start + turned) % math.tau


def read_speed(entry: Entry) -> float:
    return entry.without_sense()[0].quantity(ANGULAR_SPEED)


define = Vocabulary()

stroke = define("stroke", "s", LENGTH, "stroke")
crank = define("crank", "r", LENGTH, "crank radius")
length = define("rod_length", "l", LENGTH, "rod length")
ratio = define("rod_ratio", "n", NUMBER, "ratio of rod to crank", OVER_ONE)
speed = define("speed", "ω", ANGULAR_SPEED, "crank speed", reader=read_speed)
angle = define("angle", "θ", ANGLE, "crank angle", TURN, reader=read_crank_angle)
displacement = define("displacement", "x", LENGTH, "piston's displacement", NOT_NEGATIVE)
share = define("stroke_share", "u", PERCENTAGE, "displacement as a share of the stroke", FRACTION)
obliquity = define("obliquity", "β", ANGLE, "obliquity of the rod", ANY)
velocity = define("velocity", "v", SPEED, "piston's velocity, exact", ANY, senses=WAYS)
series_velocity = define(
    "series_velocity", "v′", SPEED, "piston's velocity, by series", ANY, senses=WAYS
)
acceleration = define(
    "acceleration", "a", ACCELERATION, "piston's acceleration, exact", ANY, senses=WAYS
)
series_acceleration = define(
    "series_acceleration", "a′", ACCELERATION, "piston's acceleration, by series", ANY, senses=WAYS
)
rod_velocity = define(
    "rod_velocity", "ω_{c}", ANGULAR_RATE, "rod's angular velocity, exact", ANY, senses=SWINGS
)
series_rod_velocity = define(
    "series_rod_velocity",
    "ω′_{c}",
    ANGULAR_RATE,
    "rod's angular velocity, by series",
    ANY,
    senses=SWINGS,
)
rod_acceleration = define(
    "rod_acceleration",
    "α_{c}",
    ANGULAR_ACCELERATION,
    "rod's angular acceleration, exact",
    ANY,
    senses=SWINGS,
)
series_rod_acceleration = define(
    "series_rod_acceleration",
    "α′_{c}",
    ANGULAR_ACCELERATION,
    "rod's angular acceleration, by series",
    ANY,
    senses=SWINGS,
)
fastest = define(
    "angle_of_greatest_velocity", "θ_{m}", ANGLE, "angle of greatest velocity, exact", ACUTE
)
series_fastest = define(
    "series_angle_of_greatest_velocity",
    "θ′_{m}",
    ANGLE,
    "angle of greatest velocity, by series",
    ACUTE,
)
greatest_velocity = define("greatest_velocity", "v_{m}", SPEED, "greatest velocity, exact")
series_greatest_velocity = define(
    "series_greatest_velocity", "v′_{m}", SPEED, "greatest velocity, by series"
)
OF_THE_ROD = (
    *(length, ratio, obliquity, series_velocity, series_acceleration, rod_velocity),
    *(series_rod_velocity, rod_acceleration, series_rod_acceleration, fastest, series_fastest),
    series_greatest_velocity,
)


ALONG_STROKE = piston.rod_along_stroke(angle, ratio)


def relate_harmonic(working: Working) -> None:
    """The rod is so long that it stays along the line of stroke."""
    state = working.relate
    _travel(working)
    state(displacement, crank * (1 - cos(angle)))
    state(velocity, speed * crank * sin(angle))
    state(acceleration, speed**2 * crank * cos(angle))
    state(greatest_velocity, speed * crank)


def _travel(working: Working) -> None:
    working.relate(stroke, 2 * crank)
    if working.mentions(share):
        working.relate(displacement, share * stroke)


def relate(working: Working, is_whole_subject: bool) -> None:
    """Where forces are the subject, the lesser results are left out unless they are named."""
    state = working.relate
    _travel(working)
    state(ratio, length / crank)
    state(obliquity, asin(sin(angle) / ratio))
    travel = 1 - cos(angle) + ratio - ALONG_STROKE
    state(displacement, crank * travel)
    if working.mentions(share):
        state(share, travel / 2)
    state(velocity, speed * crank * piston.velocity_factor(angle, ratio))
    state(acceleration, speed**2 * crank * piston.acceleration_factor(angle, ratio))
    state(series_velocity, speed * crank * piston.series_velocity_factor(angle, ratio))
    state(series_acceleration, speed**2 * crank * piston.series_acceleration_factor(angle, ratio))
    state(rod_velocity, speed * cos(angle) / ALONG_STROKE)
    state(rod_acceleration, -(speed**2) * sin(angle) * (ratio**2 - 1) / ALONG_STROKE**3)
    lesser = series_rod_velocity, series_rod_acceleration, fastest, series_fastest
    if not (
        is_whole_subject or working.mentions(*lesser, greatest_velocity, series_greatest_velocity)
    ):
        return
    state(series_rod_velocity, speed * cos(angle) / ratio)
    state(series_rod_acceleration, -(speed**2) * sin(angle) / ratio)
    state(piston.acceleration_factor(fastest, ratio), 0, "where the acceleration is zero")
    state(series_fastest, acos((sqrt(ratio**2 + 8) - ratio) / 4))
    state(greatest_velocity, speed * crank * piston.velocity_factor(fastest, ratio))
    series_factor = piston.series_velocity_factor(series_fastest, ratio)
    state(series_greatest_velocity, speed * crank * series_factor)

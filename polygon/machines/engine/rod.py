"""The connecting rod as two masses, and its radius of gyration from swinging it."""

from polygon.machines.engine.motion import SWINGS, define, length, rod_acceleration
from polygon.machines.working.formula import PI, sqrt
from polygon.machines.working.phrases import read_period
from polygon.machines.working.quantity import ANY, g
from polygon.machines.working.working import Working
from polygon.units import INERTIA, LENGTH, MASS, TIME, TORQUE

mass = define("rod_mass", "m_{c}", MASS, "rod's mass")
big_end = define("centre_from_big_end", "a_{G}", LENGTH, "distance of $G$ from the big end")
small_end = define("centre_from_small_end", "b", LENGTH, "distance of $G$ from the small end")
gyration = define("rod_gyration", "k", LENGTH, "rod's radius of gyration about $G$")
inertia = define("rod_inertia", "I_{c}", INERTIA, "rod's moment of inertia about $G$")
small_period = define(
    "small_end_period", "t_{b}", TIME, "period, hung from the small end", reader=read_period
)
big_period = define(
    "big_end_period", "t_{a}", TIME, "period, hung from the big end", reader=read_period
)
small_offset = define(
    "small_end_offset", "e_{b}", LENGTH, "knife edge beyond the small end's centre", ANY
)
big_offset = define(
    "big_end_offset", "e_{a}", LENGTH, "knife edge beyond the big end's centre", ANY
)
small_bore = define("small_end_diameter", "d_{b}", LENGTH, "small end's bore")
big_bore = define("big_end_diameter", "d_{a}", LENGTH, "big end's bore")
hung = define("centre_from_knife_edge", "h", LENGTH, "distance of $G$ below the knife edge")
first_distance = define(
    "first_distance", "d_{1}", LENGTH, "first equivalent mass's distance from $G$"
)
second_distance = define(
    "second_distance", "d_{2}", LENGTH, "second equivalent mass's distance from $G$"
)
first_mass = define("first_mass", "m_{1}", MASS, "first equivalent mass")
second_mass = define("second_mass", "m_{2}", MASS, "second equivalent mass")
pendulum = define("equivalent_length", "L", LENGTH, "length of the equivalent simple pendulum")
small_mass = define("small_end_mass", "m_{b}", MASS, "share of the rod at the small end")
big_mass = define("big_end_mass", "m_{a}", MASS, "share of the rod at the big end")
couple = define("correction_couple", "ΔT", TORQUE, "correction couple", ANY, senses=SWINGS)
QUANTITIES = define.since(mass)


def _relate_swings(working: Working) -> None:
    """Relate the radius of gyration to the rod's period, hung from either end or from both."""
    has_one_period = working.mentions(small_period) != working.mentions(big_period)
    working.require(
        has_one_period or not working.mentions(hung),
        "centre_from_knife_edge goes with one period: small_end_period or big_end_period.",
        hung,
    )
    for period, offset, bore, distance in (
        (small_period, small_offset, small_bore, small_end),
        (big_period, big_offset, big_bore, big_end),
    ):
        if not working.mentions(period, offset, bore):
            continue
        is_offset_implied = working.mentions(hung) and working.mentions(distance)
        if working.mentions(bore):
            working.relate(offset, bore / 2, "inside the bearing")
        elif not is_offset_implied:
            working.assume(offset, 0)
        arm = distance if working.is_zero(offset) else distance + offset
        if working.mentions(hung) and working.mentions(period):
            working.relate(hung, arm)
            arm = hung
        swing = 2 * PI * sqrt((gyration**2 + arm**2) / (g * arm))
        working.relate(period, swing, "as a compound pendulum")


def relate(working: Working) -> None:
    """Relate the rod's inertia, its equivalent pair of masses, and the correction couple."""
    working.relate(length, big_end + small_end)
    _relate_swings(working)
    working.relate(inertia, mass * gyration**2)
    working.relate(pendulum, small_end + gyration**2 / small_end)
    working.relate(small_mass, mass * big_end / length)
    working.relate(mass, small_mass + big_mass)
    if not working.mentions(first_distance):
        working.solve()
        if big_end in working and small_end not in working and not working.mentions(small_end):
            working.relate(first_distance, big_end, "putting it at the big end")
        else:
            working.relate(first_distance, small_end, "putting it at the small end")
    working.relate(gyration**2, first_distance * second_distance)
    working.relate(first_mass, mass * second_distance / (first_distance + second_distance))
    working.relate(mass, first_mass + second_mass)
    working.relate(couple, mass * small_end * (length - pendulum) * rod_acceleration)

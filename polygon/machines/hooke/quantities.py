"""The quantities of a Hooke's joint."""

import math

from polygon.machines.working.quantity import (
    ANY,
    NOT_NEGATIVE,
    OVER_ONE,
    PART,
    SLANTED,
    TURN,
    Range,
    Vocabulary,
)
from polygon.reading.entry import Entry
from polygon.units import (
    ANGLE,
    ANGULAR_ACCELERATION,
    ANGULAR_SPEED,
    BAND,
    INERTIA,
    LENGTH,
    MASS,
    NUMBER,
    POWER,
    SPEED_RANGE,
    TORQUE,
)

_OBTUSE = Range(
    "more than 90° and less than 180°", math.pi / 2, math.pi, has_low=False, has_high=False
)
_CHANGES = ("speeding up", "slowing")


def _read_shaft_angle(entry: Entry) -> float:
    value = entry.quantity(ANGLE, "deg")
    if value >= math.pi / 2:
        raise entry.error(
            "A Hooke's joint locks when its shafts are 90° out of line. If this is the angle "
            "that they include, write it as included_angle."
        )
    return value


def _read_within_a_turn(entry: Entry) -> float:
    return entry.quantity(ANGLE, "deg") % math.tau


define = Vocabulary()

shaft_angle = define(
    "shaft_angle", "α", ANGLE, "angle between the shafts", SLANTED, reader=_read_shaft_angle
)
speed = define("speed", "ω", ANGULAR_SPEED, "driving speed")
angle = define("angle", "θ", ANGLE, "driving shaft's turn", TURN, reader=_read_within_a_turn)
included = define("included_angle", "γ", ANGLE, "included angle", _OBTUSE)
second_angle = define("second_angle", "β", ANGLE, "angle at the second joint", SLANTED)
factor = define("tangent_ratio", "K", NUMBER, "ratio of tan $θ$ to tan $φ$", is_step=True)

fluctuation = define("speed_fluctuation", "q", BAND, "total fluctuation of speed", NOT_NEGATIVE)
speed_range = define("speed_range", "Δω", SPEED_RANGE, "range of the driven speed", NOT_NEGATIVE)
greatest_speed = define("greatest_speed", "ω_{max}", ANGULAR_SPEED, "greatest driven speed")
least_speed = define("least_speed", "ω_{min}", ANGULAR_SPEED, "least driven speed")
greatest_ratio = define("greatest_ratio", "n_{max}", NUMBER, "greatest speed ratio", OVER_ONE)
least_ratio = define("least_ratio", "n_{min}", NUMBER, "least speed ratio", PART)
equal_angle = define(
    "angle_of_equal_speeds", "θ_{e}", ANGLE, "first angle of equal speeds", SLANTED
)
greatest_lead = define("greatest_lead", "δ", ANGLE, "driven shaft's greatest lead or lag", SLANTED)
peak_angle = define(
    "angle_of_greatest_acceleration",
    "θ_{m}",
    ANGLE,
    "first angle of greatest acceleration or retardation",
    SLANTED,
)
greatest_acceleration = define(
    "greatest_acceleration", "a_{max}", ANGULAR_ACCELERATION, "greatest angular acceleration"
)

driven_angle = define(
    "driven_angle", "φ", ANGLE, "driven shaft's turn", TURN, reader=_read_within_a_turn
)
fork_angle = define(
    "driven_fork_angle",
    "φ′",
    ANGLE,
    "driven fork's turn from the plane of the shafts",
    TURN,
    reader=_read_within_a_turn,
)
ratio = define("speed_ratio", "n", NUMBER, "ratio of driven to driving speed")
driven_speed = define("driven_speed", "ω_{1}", ANGULAR_SPEED, "driven speed")
acceleration = define(
    "acceleration", "a", ANGULAR_ACCELERATION, "driven shaft's acceleration", ANY, senses=_CHANGES
)

middle_greatest = define(
    "greatest_intermediate_speed", "ω_{i,max}", ANGULAR_SPEED, "greatest intermediate speed"
)
middle_least = define(
    "least_intermediate_speed", "ω_{i,min}", ANGULAR_SPEED, "least intermediate speed"
)
middle_speed = define("intermediate_speed", "ω_{i}", ANGULAR_SPEED, "intermediate speed")
middle_acceleration = define(
    "intermediate_acceleration",
    "a_{i}",
    ANGULAR_ACCELERATION,
    "intermediate shaft's acceleration",
    ANY,
    senses=_CHANGES,
)

mass = define("mass", "m", MASS, "mass on the driven shaft")
gyration = define("gyration", "k", LENGTH, "radius of gyration")
inertia = define("inertia", "I", INERTIA, "driven shaft's inertia")
middle_inertia = define("intermediate_inertia", "I_{i}", INERTIA, "intermediate shaft's inertia")
load = define("load_torque", "T_{L}", TORQUE, "resisting torque", ANY)
power = define("power", "P", POWER, "power put in")
inertia_torque = define("accelerating_torque", "T_{a}", TORQUE, "accelerating torque", ANY)
greatest_torque = define(
    "greatest_torque", "T_{a,max}", TORQUE, "greatest accelerating torque", NOT_NEGATIVE
)
driving_torque = define("driving_torque", "T", TORQUE, "driving torque", ANY)
greatest_driving = define(
    "greatest_driving_torque", "T_{max}", TORQUE, "greatest driving torque", ANY
)
least_driving = define("least_driving_torque", "T_{min}", TORQUE, "least driving torque", ANY)
greatest_load = define(
    "greatest_load_torque", "T_{L,max}", TORQUE, "greatest resisting torque", ANY
)
least_load = define("least_load_torque", "T_{L,min}", TORQUE, "least resisting torque", ANY)
torque_range = define("torque_range", "ΔT", TORQUE, "range of the varying torque", NOT_NEGATIVE)

driving_inertia = define("driving_inertia", "I_{0}", INERTIA, "driving shaft's inertia")
free_ratio = define(
    "free_ratio", "ρ", NUMBER, "ratio of the driving speeds at 90° and at 0°", is_step=True
)
driving_fluctuation = define(
    "driving_fluctuation", "q_{0}", BAND, "driving shaft's fluctuation of speed", NOT_NEGATIVE
)

OF_TWO_JOINTS = (
    second_angle,
    middle_greatest,
    middle_least,
    middle_speed,
    middle_acceleration,
    middle_inertia,
)

"""A governor's sizes, and what is known of it at each position of its sleeve."""

import math
from functools import partial

from polygon.machines.working.quantity import (
    ACUTE,
    ANY,
    NOT_NEGATIVE,
    POSITIVE,
    SLANTED,
    Quantity,
    Range,
    Vocabulary,
)
from polygon.units import (
    ANGLE,
    ANGULAR_SPEED,
    BAND,
    ENERGY,
    FORCE,
    LENGTH,
    MASS,
    NUMBER,
    PERCENTAGE,
    SPEED_RANGE,
    STIFFNESS,
    Kind,
)

_LEANING = Range("between −90° and 90°", -math.pi / 2, math.pi / 2, has_low=False, has_high=False)
_FREE = Range("under 100 %, or friction would hold the sleeve up at rest", 0, 1, has_high=False)
_PRESSED = Range("zero or more, since the spring can only push", 0)


class SleevePosition:
    """One position of the sleeve, with its own copy of each quantity that changes as that moves.

    `prefix` goes before their keys, `mark` under their symbols, and `where` after their words.
    `places` are those that say where the balls are.
    """

    def __init__(
        self, define: Vocabulary, prefix: str = "", mark: str = "", where: str = ""
    ) -> None:
        self.where = where
        self.quantities: list[Quantity] = []

        def own(
            key: str,
            letter: str,
            kind: Kind,
            words: str,
            range: Range = POSITIVE,
            is_step: bool = False,
        ) -> Quantity:
            key = prefix + key
            if key == "lowest_compression":
                key = "initial_compression"
            if mark:
                letter += f"_{{{mark}}}"
            quantity = define(key, letter, kind, words + where, range, is_step=is_step)
            self.quantities.append(quantity)
            return quantity

        step = partial(own, is_step=True)
        self.radius = own("radius", "r", LENGTH, "radius")
        self.speed = own("speed", "ω", ANGULAR_SPEED, "equilibrium speed")
        self.angle = own("angle", "α", ANGLE, "upper arm's angle", SLANTED)
        self.lower_angle = own("lower_angle", "β", ANGLE, "lower arm's angle", ACUTE)
        self.height = own("height", "h", LENGTH, "height")
        self.force = own("controlling_force", "F", FORCE, "controlling force")
        self.spring_force = own("spring_force", "S", FORCE, "spring force", _PRESSED)
        self.compression = own("compression", "δ", LENGTH, "compression", _PRESSED)
        self.rising = own("rising_speed", "ω′", ANGULAR_SPEED, "speed to rise")
        self.falling = own("falling_speed", "ω″", ANGULAR_SPEED, "speed to fall")
        self.dead_band = own("dead_band", "Δω", ANGULAR_SPEED, "dead band", NOT_NEGATIVE)
        self.insensitiveness = own("insensitiveness", "ε", BAND, "insensitiveness", _FREE)
        self.diameter = own("diameter", "D", LENGTH, "diameter of the balls' path")
        self.ratio = step("tangent_ratio", "q", NUMBER, "ratio of tangents", NOT_NEGATIVE)
        self.load = step("load", "W", FORCE, "equivalent sleeve load")
        self.depth = step("depth", "d", LENGTH, "sleeve's depth")
        self.joint = step("joint_radius", "ρ", LENGTH, "radius of the arms' joint")
        self.tilt = step("tilt", "φ", ANGLE, "ball arm's outward tilt", _LEANING)
        self.places = (self.radius, self.diameter, self.angle, self.lower_angle)


define = Vocabulary()

ball_mass = define("ball_mass", "m", MASS, "mass of each ball")
sleeve_mass = define("sleeve_mass", "M", MASS, "mass on the sleeve", NOT_NEGATIVE)
arm = define("arm", "l", LENGTH, "length of every arm")
upper_arm = define("upper_arm", "l_{u}", LENGTH, "upper arm")
lower_arm = define("lower_arm", "l_{l}", LENGTH, "lower arm")
extension = define("extension", "a", LENGTH, "extension")
ball_arm = define("ball_arm", "x", LENGTH, "ball arm")
sleeve_arm = define("sleeve_arm", "y", LENGTH, "sleeve arm")
arm_ratio = define("arm_ratio", "n", NUMBER, "ratio of ball arm to sleeve arm")
lift = define("lift", "z", LENGTH, "sleeve's lift")
stiffness = define("stiffness", "s", STIFFNESS, "spring's stiffness")
friction = define("friction", "f", FORCE, "friction", NOT_NEGATIVE)

HERE = SleevePosition(define)  # the one that keys with no prefix are about
LOWEST = SleevePosition(define, "lowest_", "1", " at the lowest position")
HIGHEST = SleevePosition(define, "highest_", "2", " at the highest position")
POSITIONS = (LOWEST, HERE, HIGHEST)
ANYWHERE = SleevePosition(Vocabulary())  # for curves, and no part of a file

offset = define("offset", "e", LENGTH, "every pivot's distance from the axis", ANY)
upper_offset = define("upper_offset", "e_{u}", LENGTH, "upper pivot's distance from the axis", ANY)
lower_offset = define("lower_offset", "e_{l}", LENGTH, "lower pivot's distance from the axis", ANY)
bend = define("bend", "γ", ANGLE, "extension's bend from the line of the lower arm", _LEANING)
fulcrum = define("fulcrum", "r_{0}", LENGTH, "fulcrum's distance from the axis")
slope = define("slope", "A", STIFFNESS, "slope of the controlling force", ANY)
intercept = define("intercept", "B", FORCE, "controlling force at zero radius", ANY)

mean_speed = define("mean_speed", "ω_{m}", ANGULAR_SPEED, "mean speed")
speed_range = define("speed_range", "R", SPEED_RANGE, "range of speed", ANY)
sensitiveness = define("sensitiveness", "σ", BAND, "sensitiveness", ANY)
whole_range = define(
    "speed_range_with_friction", "R_{f}", ANGULAR_SPEED, "range of speed with friction", ANY
)
whole_sensitiveness = define(
    "sensitiveness_with_friction", "σ_{f}", BAND, "sensitiveness with friction", ANY
)
speed_change = define("speed_change", "c", PERCENTAGE, "rise in speed", ANY)
height_change = define("height_change", "Δh", LENGTH, "fall in height", ANY)
effort = define("effort", "E", FORCE, "effort", ANY)
power = define("power", "P", ENERGY, "power", ANY)
upper_tension = define("upper_tension", "T_{u}", FORCE, "tension in the upper arm")
lower_tension = define("lower_tension", "T_{l}", FORCE, "tension in the lower arm", NOT_NEGATIVE)
adjustment = define("adjustment", "Δδ", LENGTH, "further compression of the spring", ANY)
adjusted_speed = define("adjusted_speed", "ω_{a}", ANGULAR_SPEED, "speed after the adjustment")
isochronous_speed = define("isochronous_speed", "ω_{i}", ANGULAR_SPEED, "speed if made isochronous")
isochronous_compression = define(
    "isochronous_compression", "δ_{i}", LENGTH, "initial compression to make it isochronous", ANY
)
isochronous_increase = define(
    "isochronous_increase", "ΔF", FORCE, "added controlling force to make it isochronous", ANY
)

# These speak of the whole travel, so that they bring in both of its ends.
TRAVEL = (mean_speed, speed_range, sensitiveness, whole_range, whole_sensitiveness)

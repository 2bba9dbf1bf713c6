"""The quantities of a belt or rope drive."""

from dataclasses import replace
from typing import NamedTuple

from polygon.machines.parts.friction import SEMI_ANGLE, WHOLE_ANGLE, read_lap
from polygon.machines.working.quantity import (
    ACUTE,
    ENOUGH,
    NOT_NEGATIVE,
    OVER_ONE,
    POSITIVE,
    Quantity,
    Range,
    Vocabulary,
)
from polygon.units import (
    ANGLE,
    ANGULAR_SPEED,
    AREA,
    DENSITY,
    FORCE,
    LENGTH,
    NUMBER,
    PERCENTAGE,
    POWER,
    SPEED,
    STRESS,
    TORQUE,
    Kind,
)

_MASS_PER_LENGTH = Kind("mass per length", "kg/m", ("kg/m", "lb/ft"), "lb/ft")
_PER_WIDTH = Kind("force per width", "N/m", ("N/mm", "N/cm", "kN/m"), "lbf/in", "kgf/cm")
_SLIP = Range("from 0 to less than 100 %", low=0, high=1, has_high=False)
_TAUT = replace(POSITIVE, words="more than zero, since a belt cannot push")
_TIGHTER = replace(POSITIVE, words="more than zero, or the slack side is the tighter")

define = Vocabulary()

driver = define("driver_diameter", "d_{1}", LENGTH, "driver's diameter")
driven = define("driven_diameter", "d_{2}", LENGTH, "driven pulley's diameter")
speed = define("speed", "ω_{1}", ANGULAR_SPEED, "driver's speed")
driven_speed = define("driven_speed", "ω_{2}", ANGULAR_SPEED, "driven speed")
driver_radius = define("driver_radius", "r_{1}", LENGTH, "driver's radius")
driven_radius = define("driven_radius", "r_{2}", LENGTH, "driven pulley's radius")
ratio = define("speed_ratio", "i", NUMBER, "ratio of driving to driven speed")
thickness = define("thickness", "t", LENGTH, "belt's thickness")
slip = define("slip", "s", PERCENTAGE, "slip", _SLIP)

centres = define("centre_distance", "C", LENGTH, "centre distance")
lap = define("contact_angle", "θ", ANGLE, "angle of lap", reader=read_lap)
belt_speed = define("belt_speed", "v", SPEED, "belt's speed")
driver_slip = define("driver_slip", "s_{1}", PERCENTAGE, "slip on the driver", _SLIP)
driven_slip = define("driven_slip", "s_{2}", PERCENTAGE, "slip on the driven pulley", _SLIP)
modulus = define("modulus", "E", STRESS, "belt's modulus of elasticity")
tight_stress = define("tight_stress", "σ_{1}", STRESS, "stress on the tight side")
slack_stress = define("slack_stress", "σ_{2}", STRESS, "stress on the slack side")
lean = define("inclination", "α", ANGLE, "belt's angle to the line of centres", ACUTE, is_step=True)
larger_lap = define("larger_contact_angle", "θ′", ANGLE, "angle of lap on the larger pulley")
length = define("length", "L", LENGTH, "belt's length, exact")
rough_length = define("approximate_length", "L′", LENGTH, "belt's length, approximate")

friction = define("friction", "μ", NUMBER, "coefficient of friction")
groove = define("groove_angle", "γ", ANGLE, "whole angle of the groove", WHOLE_ANGLE)
half_groove = define("semi_angle", "β", ANGLE, "semi-angle of the groove", SEMI_ANGLE)
greatest = define("greatest_tension", "T", FORCE, "greatest tension")
power = define("power", "P", POWER, "power")
initial = define("initial_tension", "T_{0}", FORCE, "initial tension")
width = define("width", "b", LENGTH, "belt's width")
stress = define("stress", "σ", STRESS, "greatest stress")
per_width = define("tension_per_width", "f", _PER_WIDTH, "greatest tension per width")
density = define("density", "ρ", DENSITY, "belt's density")
mass = define("mass_per_length", "m", _MASS_PER_LENGTH, "mass per length")
rope = define("rope_diameter", "d_{r}", LENGTH, "rope's diameter")
area = define("area", "A", AREA, "area of the section")
belts = define("belts", "n", NUMBER, "number of belts or ropes", ENOUGH)
tension_ratio = define("tension_ratio", "k", NUMBER, "ratio of the tensions", OVER_ONE)
centrifugal = define("centrifugal_tension", "T_{c}", FORCE, "centrifugal tension", NOT_NEGATIVE)
tight = define("tight_tension", "T_{1}", FORCE, "tension on the tight side", _TAUT)
slack = define("slack_tension", "T_{2}", FORCE, "tension on the slack side", _TAUT)
pull = define("tangential_force", "F", FORCE, "effective tension", _TIGHTER)
belt_power = define("power_per_belt", "P_{b}", POWER, "power of each belt or rope")
torque = define("torque", "M_{1}", TORQUE, "torque on the driver")
driven_torque = define("driven_torque", "M_{2}", TORQUE, "torque on the driven pulley")
output = define("driven_power", "P_{2}", POWER, "power at the driven shaft")
lost = define("power_lost", "P_{s}", POWER, "power lost", NOT_NEGATIVE)
efficiency = define("efficiency", "η", PERCENTAGE, "efficiency")
shaft_load = define("shaft_load", "R", FORCE, "pull on each shaft")
best_belt_speed = define("best_belt_speed", "v_{m}", SPEED, "belt's speed for greatest power")
best_speed = define("best_speed", "ω_{m}", ANGULAR_SPEED, "driver's speed for greatest power")
greatest_power = define("greatest_power", "P_{m}", POWER, "greatest power")
FORCES = define.since(friction)
OF_ONE_BELT = define.since(centres)
SPAN = (centres, lean, larger_lap, length, rough_length)
STRESSES = (tight_stress, slack_stress)
BEST = (best_belt_speed, best_speed, greatest_power)
# What eases when more belts share the same power.
LOADS = (
    belt_power,
    pull,
    tight,
    slack,
    greatest,
    initial,
    stress,
    per_width,
    *STRESSES,
    shaft_load,
)


class BeltStage(NamedTuple):
    """One belt of a compound drive."""

    speed: Quantity  # of its driver
    driver: Quantity
    driven: Quantity


FIRST_STAGE = BeltStage(speed, driver, driven)
SECOND_STAGE = BeltStage(
    define("second_driver_speed", "ω′", ANGULAR_SPEED, "second driver's speed"),
    define("second_driver_diameter", "d_{3}", LENGTH, "second driver's diameter"),
    define("second_driven_diameter", "d_{4}", LENGTH, "second driven diameter"),
)
THIRD_STAGE = BeltStage(
    define("third_driver_speed", "ω″", ANGULAR_SPEED, "third driver's speed"),
    define("third_driver_diameter", "d_{5}", LENGTH, "third driver's diameter"),
    define("third_driven_diameter", "d_{6}", LENGTH, "third driven diameter"),
)
FURTHER_STAGES = [SECOND_STAGE, THIRD_STAGE]

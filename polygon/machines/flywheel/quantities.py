"""The quantities of a flywheel problem."""

import re

from polygon import units
from polygon.errors import OfferedLine, Phrase
from polygon.machines.flywheel.curves import read_crank_angle
from polygon.machines.working.phrases import read_rate
from polygon.machines.working.quantity import (
    ANY,
    COUNT,
    FRACTION,
    NOT_NEGATIVE,
    OVER_ONE,
    PART,
    Range,
    Vocabulary,
)
from polygon.reading.entry import Entry
from polygon.units import (
    ANGLE,
    ANGULAR_ACCELERATION,
    ANGULAR_SPEED,
    AREA,
    ENERGY,
    LENGTH,
    MASS,
    NUMBER,
    PERCENTAGE,
    SPEED_RANGE,
    STRESS,
    TORQUE,
    Kind,
)

_TOUGHNESS = Kind("work per area", "J/m2", ("J/mm2", "J/cm2"), "ft lbf/in2", "kgf m/cm2")
_BAND = Range("more than 0 and less than 200 %", low=0, high=2, has_low=False, has_high=False)


def _read_band(entry: Entry) -> float:
    """A fluctuation of speed as a share of the mean. One that is typed as a speed is refused."""
    if re.search("rpm|r.p.m|rad|rev", entry.unit):
        raise entry.error(
            f"{entry.key} is a share of the speed.",
            Phrase("Write ", OfferedLine("speed_range", f'"{entry.value}"'), "."),
        )
    return entry.quantity(units.BAND)


define = Vocabulary()

speed = define("speed", "ω", ANGULAR_SPEED, "mean speed")
power = define("power", "P", units.POWER, "power")
mass = define("mass", "m", MASS, "flywheel's mass")
gyration = define("gyration", "k", LENGTH, "radius of gyration")
inertia = define("inertia", "I", units.INERTIA, "moment of inertia")
band = define(
    "speed_fluctuation", "C_{s}", units.BAND, "total fluctuation of speed", _BAND, reader=_read_band
)
fastest = define("greatest_speed", "ω_{1}", ANGULAR_SPEED, "greatest speed")
slowest = define("least_speed", "ω_{2}", ANGULAR_SPEED, "least speed")
speed_range = define("speed_range", "Δω", SPEED_RANGE, "range of speed")
coefficient = define("energy_coefficient", "C_{E}", NUMBER, "coefficient of fluctuation of energy")
fluctuation = define("energy_fluctuation", "ΔE", ENERGY, "fluctuation of energy")
energy = define("kinetic_energy", "E", ENERGY, "kinetic energy")
disc = define("disc_diameter", "D_{d}", LENGTH, "diameter of a solid disc")
starting_torque = define("starting_torque", "T_{s}", TORQUE, "steady torque from rest")
starting_time = define("starting_time", "t_{s}", units.TIME, "time from rest")
mean_torque = define("mean_torque", "T_{m}", TORQUE, "mean torque")
work_done = define("work_per_cycle", "W", ENERGY, "work done in a cycle")
cycle = define(
    "cycle_angle", "Θ", ANGLE, "angle of one cycle", is_step=True, reader=read_crank_angle
)
fastest_at = define(
    "angle_of_greatest_speed", "θ_{1}", ANGLE, "angle of greatest speed", NOT_NEGATIVE
)
slowest_at = define("angle_of_least_speed", "θ_{2}", ANGLE, "angle of least speed", NOT_NEGATIVE)
excess = define("greatest_excess_torque", "T_{e}", TORQUE, "greatest excess torque", is_step=True)
deficit = define(
    "greatest_torque_deficit", "T_{d}", TORQUE, "greatest shortfall of torque", is_step=True
)
acceleration = define(
    "greatest_acceleration", "α_{e}", ANGULAR_ACCELERATION, "greatest acceleration"
)
retardation = define("greatest_retardation", "α_{d}", ANGULAR_ACCELERATION, "greatest retardation")
angle = define("angle", "θ", ANGLE, "crank angle", NOT_NEGATIVE)
excess_there = define("excess_torque", "T_{θ}", TORQUE, "excess torque at that angle", ANY)
acceleration_there = define(
    "acceleration",
    "α",
    ANGULAR_ACCELERATION,
    "acceleration",
    ANY,
    senses=("speeding up", "slowing"),
)
lead = define("greatest_lead", "δ", ANGLE, "greatest lead or lag on a steady wheel")
# These need the shape of the turning-moment diagram, and not only its areas.
OF_A_SHAPE = (
    fastest_at,
    slowest_at,
    excess,
    deficit,
    acceleration,
    retardation,
    angle,
    excess_there,
    lead,
)

diameter = define("rim_diameter", "D", LENGTH, "rim's mean diameter")
radius = define("rim_radius", "R", LENGTH, "rim's mean radius")
density = define("density", "ρ", units.DENSITY, "density")
stress = define("hoop_stress", "σ", STRESS, "hoop stress")
hub_share = define(
    "hub_share", "h", PERCENTAGE, "share of the inertia in the hub and arms", FRACTION
)
proportion = define("width_ratio", "j", NUMBER, "ratio of width to thickness")
rim_speed = define("rim_speed", "v", units.SPEED, "rim's speed")
rim_fastest = define("greatest_rim_speed", "v_{1}", units.SPEED, "rim's greatest speed")
rim_slowest = define("least_rim_speed", "v_{2}", units.SPEED, "rim's least speed")
rim_mass = define("rim_mass", "m_{r}", MASS, "rim's mass")
section = define("rim_section", "A", AREA, "rim's cross-section")
width = define("rim_width", "b", LENGTH, "rim's width")
thickness = define("rim_thickness", "t", LENGTH, "rim's thickness")
RIM = define.since(diameter)

hole = define("hole_diameter", "d", LENGTH, "hole's diameter")
plate = define("plate_thickness", "t_{p}", LENGTH, "plate's thickness")
toughness = define("work_per_area", "w", _TOUGHNESS, "work for each unit of area sheared")
strength = define("shear_strength", "τ", STRESS, "shear strength")
force = define("punch_force", "F", units.FORCE, "greatest force on the punch")
useful = define("operation_energy", "E_{o}", ENERGY, "work of one operation")
rate = define("operation_rate", "f", units.RATE, "rate of operations", reader=read_rate)
duration = define("operation_time", "t_{o}", units.TIME, "time of one operation")
punch_stroke = define("punch_stroke", "s", LENGTH, "punch's stroke")
share = define(
    "operation_share", "u", PERCENTAGE, "share of the cycle that the operation takes", PART
)
losses = define("losses", "λ", PERCENTAGE, "losses as a share of the work", NOT_NEGATIVE)
efficiency = define("efficiency", "η", PERCENTAGE, "efficiency of the drive", FRACTION)
sheared = define("sheared_area", "A_{s}", AREA, "area sheared")
demand = define(
    "cycle_energy", "E_{t}", ENERGY, "energy for one operation, with losses", is_step=True
)
PUNCH = define.since(hole)

cylinders = define("cylinders", "z", NUMBER, "number of cylinders", COUNT)
bore = define("bore", "B", LENGTH, "bore")
stroke = define("stroke", "S", LENGTH, "stroke")
rod_length = define("rod_length", "l", LENGTH, "rod length")
rod_ratio = define("rod_ratio", "n", NUMBER, "ratio of rod to crank", OVER_ONE)
reciprocating = define("reciprocating_mass", "m_{R}", MASS, "reciprocating mass", NOT_NEGATIVE)
ENGINE = (bore, stroke, rod_length, rod_ratio, reciprocating)

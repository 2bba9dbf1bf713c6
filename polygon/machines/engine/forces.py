"""From the pressure on the piston to the torque on the crankshaft."""

import math

from polygon.machines.engine import motion, rod
from polygon.machines.engine.motion import ROTATIONS, WAYS, angle, crank, define, obliquity, speed
from polygon.machines.working.formula import PI, Formula, cos, magnitude, sin, tan, total
from polygon.machines.working.piston import velocity_factor
from polygon.machines.working.quantity import ANY, NOT_NEGATIVE, g
from polygon.machines.working.working import Working
from polygon.units import (
    ANGULAR_ACCELERATION,
    FORCE,
    INERTIA,
    LENGTH,
    MASS,
    POWER,
    PRESSURE,
    TORQUE,
)

bore = define("bore", "D", LENGTH, "bore")
pressure = define("pressure", "p_{1}", PRESSURE, "pressure on the cover side", ANY)
back_pressure = define("back_pressure", "p_{2}", PRESSURE, "pressure on the crank side", ANY)
piston_rod = define("piston_rod_diameter", "d", LENGTH, "piston rod's diameter", NOT_NEGATIVE)
mass = define("reciprocating_mass", "m", MASS, "reciprocating mass", NOT_NEGATIVE)
friction = define("friction", "F_{f}", FORCE, "friction", NOT_NEGATIVE)
gas_force = define("gas_force", "F_{p}", FORCE, "net gas force", ANY, senses=WAYS)
inertia_force = define("inertia_force", "F_{i}", FORCE, "inertia force", ANY, senses=WAYS)
effort = define("piston_effort", "F", FORCE, "piston effort", ANY, senses=WAYS)
rod_thrust = define(
    "rod_thrust", "F_{c}", FORCE, "thrust in the rod", ANY, senses=("in compression", "in tension")
)
side_thrust = define(
    "side_thrust",
    "F_{n}",
    FORCE,
    "side thrust",
    ANY,
    senses=("on the outstroke's thrust side", "opposite the outstroke's thrust side"),
)
crank_effort = define("crank_effort", "F_{t}", FORCE, "crank effort", ANY, senses=ROTATIONS)
bearing_thrust = define(
    "bearing_thrust",
    "F_{r}",
    FORCE,
    "thrust on the bearings",
    ANY,
    senses=("compressing the crank", "stretching the crank"),
)
gas_torque = define(
    "gas_torque", "T_{p}", TORQUE, "torque of the gas, less friction", ANY, senses=ROTATIONS
)
inertia_torque = define(
    "inertia_torque", "T_{i}", TORQUE, "torque of the inertia force", ANY, senses=ROTATIONS
)
correction_torque = define(
    "correction_torque", "T_{c}", TORQUE, "torque of the correction couple", ANY, senses=ROTATIONS
)
weight_torque = define(
    "weight_torque", "T_{w}", TORQUE, "torque of the weights", ANY, senses=ROTATIONS
)
torque = define("turning_moment", "T", TORQUE, "turning moment", ANY, senses=ROTATIONS)
moment_arm = define("moment_arm", "OD", LENGTH, "arm of the piston effort", ANY)
power = define("power", "P", POWER, "power taken by the load")
load = define("load_torque", "T_{L}", TORQUE, "resisting torque", NOT_NEGATIVE)
wheel_mass = define("flywheel_mass", "m_{f}", MASS, "flywheel's mass")
wheel_gyration = define("flywheel_gyration", "k_{f}", LENGTH, "flywheel's radius of gyration")
wheel_inertia = define("flywheel_inertia", "I", INERTIA, "flywheel's moment of inertia")
wheel_acceleration = define(
    "flywheel_acceleration",
    "α",
    ANGULAR_ACCELERATION,
    "flywheel's acceleration",
    ANY,
    senses=("speeding up", "slowing"),
)
QUANTITIES = define.since(bore)
_OUTCOMES = (effort, rod_thrust, side_thrust, crank_effort, bearing_thrust, torque)


def relate(working: Working, formulae: str, is_vertical: bool, has_rod: bool) -> None:
    state = working.relate
    _gas(working)
    if not working.mentions(inertia_force) and effort not in working:
        working.assume(mass, 0)
    moving = mass + rod.small_mass if has_rod else mass
    if working.get(mass, 1) or has_rod:
        state(
            inertia_force,
            -moving * (motion.series_acceleration if formulae == "series" else motion.acceleration),
        )
    else:
        working.assume(inertia_force, 0)

    push: Formula = gas_force
    if working.mentions(friction):
        working.solve()  # friction opposes the stroke, so the angle is wanted first
        if angle not in working and working.mentions(angle):
            push -= friction * sin(angle) / magnitude(sin(angle))
        else:
            push = push + friction if working.get(angle, 0) > math.pi else push - friction
    state(effort, push + inertia_force + moving * g if is_vertical else push + inertia_force)
    leverage: Formula = crank * (
        sin(angle) if formulae == "harmonic" else velocity_factor(angle, motion.ratio)
    )
    if working.mentions(moment_arm):
        leaning = sin(angle) if formulae == "harmonic" else sin(angle + obliquity) / cos(obliquity)
        state(moment_arm, crank * leaning)
        leverage = moment_arm
        if not has_rod:
            state(torque, effort * moment_arm)
    if has_rod or working.mentions(gas_torque, inertia_torque):
        state(gas_torque, push * leverage)
        state(inertia_torque, inertia_force * leverage)
    if has_rod:
        _heavy_rod(working, moving * leverage, is_vertical)
    else:
        _light_rod(working, is_harmonic=formulae == "harmonic")
    if working.mentions(power, load, wheel_mass, wheel_inertia, wheel_acceleration):
        if working.mentions(power):
            state(power, load * speed)
        else:
            working.assume(load, 0)
        state(wheel_inertia, wheel_mass * wheel_gyration**2)
        state(wheel_inertia * wheel_acceleration, torque - load)


def _gas(working: Working) -> None:
    if not working.mentions(pressure, back_pressure):
        # With no mass either, nothing is known of any force, and none is answered as 0.
        if working.mentions(mass, inertia_force, friction, rod.mass) and not working.knows_any(
            *_OUTCOMES
        ):
            working.assume(gas_force, 0)
        return
    if not working.mentions(back_pressure, piston_rod):
        working.relate(gas_force, pressure * PI * bore**2 / 4)
        return
    if not working.knows_any(gas_force, *_OUTCOMES):
        working.assume(pressure, 0)
    working.assume(back_pressure, 0)
    working.assume(piston_rod, 0)
    if bore in working and piston_rod in working:
        working.require(
            working[piston_rod] < working[bore],
            "The piston rod is wider than the bore.",
            piston_rod,
        )
    working.relate(
        gas_force, PI / 4 * ((pressure - back_pressure) * bore**2 + back_pressure * piston_rod**2)
    )


def _light_rod(working: Working, is_harmonic: bool) -> None:
    state = working.relate
    if is_harmonic:
        state(rod_thrust, effort)
    else:
        state(rod_thrust, effort / cos(obliquity))
        state(side_thrust, effort * tan(obliquity))
    between = angle if is_harmonic else angle + obliquity
    state(crank_effort, rod_thrust * sin(between))
    state(bearing_thrust, rod_thrust * cos(between))
    state(torque, crank_effort * crank)


def _heavy_rod(working: Working, moment: Formula, is_vertical: bool) -> None:
    """The rod's mass is shared between its ends, and a couple corrects its moment of inertia.

    `moment` is the reciprocating mass times its leverage on the crank.
    """
    state = working.relate
    state(correction_torque, rod.couple * cos(angle) / motion.ALONG_STROKE)
    if is_vertical:
        state(weight_torque, g * (moment + rod.big_mass * crank * sin(angle)))
    else:
        state(weight_torque, -rod.big_mass * g * crank * cos(angle))
        working.remarks.append(
            "The crank pin is taken to be above the line of stroke on the outstroke. The side "
            "thrust leaves out the weight that rests on the slide."
        )
    state(torque, total((gas_torque, inertia_torque, correction_torque, weight_torque)))
    state(side_thrust, effort * tan(obliquity) + rod.couple / (motion.length * cos(obliquity)))
    state(torque, crank_effort * crank)
    inward = g * (cos(angle) if is_vertical else sin(angle)) - speed**2 * crank
    state(bearing_thrust, effort * cos(angle) - side_thrust * sin(angle) + rod.big_mass * inward)

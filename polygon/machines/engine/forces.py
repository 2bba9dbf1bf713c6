"""From the pressure on the piston to the torque on the crankshaft."""

import math

from polygon.machines.engine import motion, rod
from polygon.machines.engine.motion import (
    DIRECTIONS,
    ROTATIONS,
    angle,
    crank,
    define,
    obliquity,
    speed,
)
from polygon.machines.parts.limits import require_less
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
gas_force = define("gas_force", "F_{p}", FORCE, "net gas force", ANY, senses=DIRECTIONS)
inertia_force = define("inertia_force", "F_{i}", FORCE, "inertia force", ANY, senses=DIRECTIONS)
effort = define("piston_effort", "F", FORCE, "piston effort", ANY, senses=DIRECTIONS)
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
    """Relate the forces on the piston, the rod and the crank. `has_rod` if the rod has mass."""
    is_harmonic = formulae == "harmonic"
    _relate_gas_force(working)
    if not working.mentions(inertia_force) and effort not in working:
        working.assume(mass, 0)
    reciprocating = mass + rod.small_mass if has_rod else mass
    if working.is_zero(mass) and not has_rod:
        working.assume(inertia_force, 0)
    else:
        acceleration = motion.series_acceleration if formulae == "series" else motion.acceleration
        working.relate(inertia_force, -reciprocating * acceleration)

    push = _gas_force_less_friction(working)
    if is_vertical:
        working.relate(effort, push + inertia_force + reciprocating * g)
    else:
        working.relate(effort, push + inertia_force)

    leverage: Formula
    if working.mentions(moment_arm):
        factor = sin(angle) if is_harmonic else sin(angle + obliquity) / cos(obliquity)
        working.relate(moment_arm, crank * factor)
        leverage = moment_arm
        if not has_rod:
            working.relate(torque, effort * moment_arm)
    else:
        factor = sin(angle) if is_harmonic else velocity_factor(angle, motion.ratio)
        leverage = crank * factor
    if has_rod or working.mentions(gas_torque, inertia_torque):
        working.relate(gas_torque, push * leverage)
        working.relate(inertia_torque, inertia_force * leverage)
    if has_rod:
        _relate_heavy_rod(working, reciprocating * leverage, is_vertical)
    else:
        _relate_light_rod(working, is_harmonic)
    if working.mentions(power, load, wheel_mass, wheel_inertia, wheel_acceleration):
        _relate_flywheel(working)


def _gas_force_less_friction(working: Working) -> Formula:
    if not working.mentions(friction):
        return gas_force
    working.solve()  # friction opposes the stroke, so the angle is wanted first
    if angle not in working and working.mentions(angle):
        return gas_force - friction * sin(angle) / magnitude(sin(angle))
    is_returning = working.get(angle, 0) > math.pi
    return gas_force + friction if is_returning else gas_force - friction


def _relate_flywheel(working: Working) -> None:
    if working.mentions(power):
        working.relate(power, load * speed)
    else:
        working.assume(load, 0)
    working.relate(wheel_inertia, wheel_mass * wheel_gyration**2)
    working.relate(wheel_inertia * wheel_acceleration, torque - load)


def _relate_gas_force(working: Working) -> None:
    if not working.mentions(pressure, back_pressure):
        # With no mass either, nothing is known of any force, and none is answered as 0.
        has_other_forces = working.mentions(mass, inertia_force, friction, rod.mass)
        if has_other_forces and not working.knows_any(*_OUTCOMES):
            working.assume(gas_force, 0)
        return
    if not working.mentions(back_pressure, piston_rod):
        working.relate(gas_force, pressure * PI * bore**2 / 4)
        return
    if not working.knows_any(gas_force, *_OUTCOMES):
        working.assume(pressure, 0)
    working.assume(back_pressure, 0)
    working.assume(piston_rod, 0)
    require_less(working, piston_rod, bore, "The piston rod is wider than the bore.")
    working.relate(
        gas_force, PI / 4 * ((pressure - back_pressure) * bore**2 + back_pressure * piston_rod**2)
    )


def _relate_light_rod(working: Working, is_harmonic: bool) -> None:
    """A rod with no mass carries one thrust along its length, which is resolved at each end."""
    if is_harmonic:
        working.relate(rod_thrust, effort)
    else:
        working.relate(rod_thrust, effort / cos(obliquity))
        working.relate(side_thrust, effort * tan(obliquity))
    rod_to_crank = angle if is_harmonic else angle + obliquity
    working.relate(crank_effort, rod_thrust * sin(rod_to_crank))
    working.relate(bearing_thrust, rod_thrust * cos(rod_to_crank))
    working.relate(torque, crank_effort * crank)


def _relate_heavy_rod(working: Working, moment: Formula, is_vertical: bool) -> None:
    """The rod's mass is shared between its ends, and a couple corrects its moment of inertia.

    `moment` is the reciprocating mass times its leverage on the crank.
    """
    working.relate(correction_torque, rod.couple * cos(angle) / motion.ALONG_STROKE)
    if is_vertical:
        working.relate(weight_torque, g * (moment + rod.big_mass * crank * sin(angle)))
    else:
        working.relate(weight_torque, -rod.big_mass * g * crank * cos(angle))
        working.remarks.append(
            "The crank pin is taken to be above the line of stroke on the outstroke. The side "
            "thrust leaves out the weight that rests on the slide."
        )
    working.relate(torque, total((gas_torque, inertia_torque, correction_torque, weight_torque)))
    working.relate(
        side_thrust, effort * tan(obliquity) + rod.couple / (motion.length * cos(obliquity))
    )
    working.relate(torque, crank_effort * crank)
    inward = g * (cos(angle) if is_vertical else sin(angle)) - speed**2 * crank
    working.relate(
        bearing_thrust, effort * cos(angle) - side_thrust * sin(angle) + rod.big_mass * inward
    )

"""The flywheel: from a turning-moment diagram, or a punch, to its inertia and its rim."""

from polygon.figure.diagram import Diagram
from polygon.machines.flywheel import figures, sources
from polygon.machines.flywheel import quantities as q
from polygon.machines.flywheel.levels import Levels
from polygon.machines.working.formula import PI, sqrt
from polygon.machines.working.outline import SheetOutline
from polygon.machines.working.refusals import refuse
from polygon.machines.working.topic import MachineKind
from polygon.machines.working.working import Working
from polygon.units import ROUNDING_TOLERANCE, STRESS

# A problem must lead to one of these.
_GOALS = (
    q.mass,
    q.rim_mass,
    q.inertia,
    q.band,
    q.fluctuation,
    q.power,
    q.stress,
    q.energy,
    q.rim_speed,
    q.acceleration_there,
)


def work(working: Working) -> list[Diagram]:
    """Solve a flywheel on an engine, on a punch or run up from rest, and return its figures."""
    _relate_speeds(working)
    _relate_wheel(working)
    levels = None
    is_starting = working.mentions(q.starting_torque, q.starting_time)
    punch_keys = [quantity.key for quantity in q.PUNCH if working.mentions(quantity)]
    if punch_keys:
        why = f"has no place: with {punch_keys[0]}, this is a punch or a riveter."
        refuse(working, why, *sources.KEYS, q.coefficient, q.work_done, q.cycle, q.cylinders)
        refuse(working, why, *q.ENGINE, *q.OF_A_SHAPE, q.starting_torque, q.starting_time)
        _relate_punch(working)
    elif is_starting:
        _relate_run_up(working)
    else:
        levels = _relate_cycle(working)
    working.need(*_GOALS)
    if not is_starting:
        working.offer(q.inertia, q.band)
        if not working.mentions(*q.RIM):
            working.offer(q.mass)
    return figures.all_of(working, levels)


def _relate_speeds(working: Working) -> None:
    state = working.relate
    state(q.speed, (q.fastest + q.slowest) / 2)
    state(q.band, (q.fastest - q.slowest) / q.speed)
    state(q.fluctuation, q.inertia * q.speed**2 * q.band)
    # These follow from the three above, and save solving them together.
    state(q.fastest, q.speed * (1 + q.band / 2))
    state(q.fluctuation, q.inertia * (q.fastest**2 - q.slowest**2) / 2)
    state(q.energy, q.inertia * q.speed**2 / 2)
    state(q.fluctuation, 2 * q.energy * q.band)
    state(q.speed_range, q.fastest - q.slowest)
    if working.mentions(q.speed_range):
        state(q.band, q.speed_range / q.speed)


def _relate_wheel(working: Working) -> None:
    if working.mentions(q.disc):
        refuse(working, "has no place: a solid disc has no rim.", *q.RIM)
        working.relate(q.gyration, q.disc / sqrt(8))
    working.relate(q.inertia, q.mass * q.gyration**2)
    if working.mentions(*q.RIM):
        _relate_rim(working)


def _relate_rim(working: Working) -> None:
    state = working.relate
    if working.mentions(q.radius):
        state(q.diameter, 2 * q.radius)
    if working.mentions(q.hub_share):
        state(q.rim_mass * q.diameter**2 / 4, (1 - q.hub_share) * q.inertia)
        state(q.rim_mass * q.rim_speed**2 / 2, (1 - q.hub_share) * q.energy)
    else:
        why = "with all the inertia in the rim"
        state(q.rim_mass * q.diameter**2 / 4, q.inertia, why)
        state(q.rim_mass * q.rim_speed**2 / 2, q.energy, why)
        if working.mentions(q.mass) and not working.mentions(q.gyration, q.rim_mass):
            state(q.mass, q.rim_mass, "with all the mass in the rim")
    state(q.rim_speed, q.speed * q.diameter / 2)
    if working.mentions(q.rim_fastest, q.rim_slowest):
        state(q.rim_speed, (q.rim_fastest + q.rim_slowest) / 2)
        state(q.band, (q.rim_fastest - q.rim_slowest) / q.rim_speed)
    _relate_stress(working)
    state(q.rim_mass, PI * q.diameter * q.section * q.density)
    state(q.section, q.width * q.thickness)
    state(q.width, q.proportion * q.thickness)
    state(q.section, q.proportion * q.thickness**2)


def _relate_stress(working: Working) -> None:
    """Relate the hoop stress to the rim's speed or, if both are known, check it as a limit."""
    working.solve()
    stress = q.density * q.rim_speed**2
    if not working.knows(q.stress, q.density, q.rim_speed):
        working.relate(q.stress, stress)
        return
    verdict = (
        "within" if working[stress] <= (1 + ROUNDING_TOLERANCE) * working[q.stress] else "over"
    )
    working.remarks.append(
        f"At this speed the hoop stress is {working.givens.written(working[stress], STRESS)}, "
        f"which is {verdict} the {working.written(q.stress)} allowed."
    )


def _relate_cycle(working: Working) -> Levels | None:
    """State the relations of an engine's cycle, and return its levels if it has a diagram."""
    state = working.relate
    working.solve()  # an engine's inertia torque needs its speed
    diagram = sources.turning_moments(working)
    has_cycle = working.mentions(q.coefficient, q.work_done) or "cycle" in working.givens.file
    if diagram is None and has_cycle:
        working.let(q.cycle, sources.cycle_angle(working), "One cycle")
    state(q.power, q.mean_torque * q.speed)
    state(q.work_done, q.mean_torque * q.cycle)
    state(q.coefficient, q.fluctuation / q.work_done)
    if diagram is None or diagram.has_only_areas:
        why = "has no place: nothing here gives the shape of the turning-moment diagram."
        refuse(working, why, *q.OF_A_SHAPE, q.acceleration_there)
    if diagram is None:
        return None
    levels = Levels(diagram)
    if diagram.is_relative:
        working.let(q.cycle, diagram.cycle, "One cycle")
        working.solve()
        levels = Levels(diagram.scaled(working[q.mean_torque] / levels.mean_torque))
    levels.report(working)
    state(q.inertia * q.acceleration, q.excess)
    state(q.inertia * q.retardation, q.deficit)
    state(q.inertia * q.acceleration_there, q.excess_there)
    if working.mentions(q.lead):
        state(q.lead, levels.lead * q.band, "by integrating the energy levels")
    return levels


def _relate_run_up(working: Working) -> None:
    why = "has no place: the torque from rest is steady."
    refuse(working, why, *sources.KEYS, q.cylinders, *q.ENGINE, *q.OF_A_SHAPE)
    refuse(working, why, q.power, q.mean_torque, q.coefficient, q.work_done, q.cycle)
    working.relate(q.starting_torque, q.inertia * q.acceleration_there)
    working.relate(q.speed, q.acceleration_there * q.starting_time)
    working.remarks.append("The speed and the energy are those reached at the end of the run-up.")


def _relate_punch(working: Working) -> None:
    state = working.relate
    state(q.sheared, PI * q.hole * q.plate)
    state(q.useful, q.toughness * q.sheared)
    if working.mentions(q.strength, q.force):
        state(q.force, q.strength * q.sheared)
        state(q.useful, q.force * q.plate / 2, "as the force falls evenly to nothing")
    demand = q.useful * (1 + q.losses) if working.mentions(q.losses) else q.useful
    supply = q.power * q.efficiency if working.mentions(q.efficiency) else q.power
    state(q.demand, demand)
    state(supply, q.demand * q.rate)
    if working.mentions(q.mean_torque):
        state(q.power, q.mean_torque * q.speed)
    state(q.share, q.duration * q.rate)
    if working.mentions(q.punch_stroke):
        state(q.share, q.plate / (2 * q.punch_stroke), "if the punch moves evenly")
    state(q.fluctuation, q.demand * (1 - q.share), "which the motor does not supply in time")


_OUTLINE = SheetOutline(
    principal="mass rim_mass speed_fluctuation energy_fluctuation power rim_diameter rim_section "
    "inertia acceleration kinetic_energy",
    shows={
        "cylinders": "cylinders",
        "energy": "mass gyration inertia speed_* greatest_speed least_speed angle_of_* energy_* "
        "kinetic_energy rim_mass",
        "rim": "rim_* hoop_stress",
    },
)
TOPIC = MachineKind(q.define, work, _OUTLINE, sources.KEYS)

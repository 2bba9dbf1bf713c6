"""Hooke's joint, single or double: the driven shaft's uneven speed, and the torques it causes."""

from polygon.figure.diagram import Diagram
from polygon.machines.hooke import figures, graphs, motion, torques
from polygon.machines.hooke import quantities as q
from polygon.machines.hooke.motion import Layout, ShaftMotion
from polygon.machines.working.outline import SheetOutline
from polygon.machines.working.topic import MachineKind
from polygon.machines.working.working import Working

_FORKS = {
    "in line": Layout.IN_LINE,
    "same plane": Layout.IN_LINE,
    "crossed": Layout.CROSSED,
    "perpendicular": Layout.CROSSED,
}
# All that may be given when the shafts run freely.
_WHEN_FREE = (
    q.shaft_angle,
    q.included,
    q.driving_inertia,
    q.middle_inertia,
    q.inertia,
    q.mass,
    q.gyration,
    q.fluctuation,
    q.driving_fluctuation,
    q.free_ratio,
)


def work(working: Working) -> list[Diagram]:
    """Solve a Hooke's joint that is driven steadily or runs freely, and return its figures."""
    layout = _read_layout(working)
    driven = motion.driven_motion(working, layout)
    is_free = working.mentions(q.driving_inertia, q.driving_fluctuation)
    graph = _solve_free(working, driven) if is_free else _solve_steady(working, layout, driven)
    if q.shaft_angle not in working:
        working.notes.append("For the figures, give shaft_angle.")
        return []
    return [*figures.all_of(working, layout, driven, is_free), *graph]


def _read_layout(working: Working) -> Layout:
    givens = working.givens
    usual = "double" if "forks" in givens.file or working.mentions(*q.OF_TWO_JOINTS) else "single"
    is_double = givens.file.get("type", usual).word({"single": False, "double": True})
    givens.state(f"{'double' if is_double else 'single'} joint")
    if is_double:
        return givens.word("forks", _FORKS, "in line")
    for key in ("forks", *(quantity.key for quantity in q.OF_TWO_JOINTS)):
        givens.file.refuse(key, f"A single joint has no intermediate shaft, so {key} has no use.")
    return Layout.SINGLE


def _solve_steady(working: Working, layout: Layout, driven: ShaftMotion | None) -> list[Diagram]:
    """Solve for a steady driving speed, and return any graph of torque or acceleration."""
    motion.relate(working, layout, driven)
    has_torques = working.mentions(*torques.QUANTITIES)
    varying = torques.relate(working, driven) if has_torques else None
    motion.relate_turns(working, driven, layout)
    working.need(q.shaft_angle, q.fluctuation if driven else q.middle_greatest)
    if driven and working.knows(q.equal_angle, q.peak_angle):
        motion.tabulate_positions(working, driven)
    working.offer(q.greatest_speed)
    if working.mentions(q.mass, q.gyration):
        working.offer(q.inertia)
    if working.mentions(q.load):
        working.offer(q.driving_torque)
    if varying and varying.is_known(working):
        torques.find_extremes(working, varying)
        return [graphs.through_a_turn(working, varying, "torque")]
    if not working.knows(q.shaft_angle, q.speed):
        return []
    if driven:
        acceleration = torques.Varying(q.acceleration, -driven.retardation())
    else:
        acceleration = torques.Varying(q.middle_acceleration, -motion.ONE_JOINT.retardation())
    if not acceleration.is_known(working):
        return []
    return [graphs.through_a_turn(working, acceleration, "acceleration")]


def _solve_free(working: Working, driven: ShaftMotion | None) -> list[Diagram]:
    """Solve for shafts that run freely, and return any graph of their speeds."""
    for quantity in working.givens.values:
        working.require(
            quantity in _WHEN_FREE,
            f"With driving_inertia the shafts run freely, and {quantity.key} has no use. "
            "For a steady driving speed, leave out driving_inertia.",
            quantity,
        )
    working.givens.state("the shafts run freely")
    speeds = torques.run_freely(working, driven)
    working.need(q.driving_fluctuation, q.shaft_angle)
    working.finish()
    if not working.knows(q.shaft_angle, q.driving_inertia, q.inertia):
        return []
    return [graphs.free_speeds(working, speeds)]


_OUTLINE = SheetOutline(
    principal="shaft_angle driving_torque greatest_torque greatest_speed least_speed "
    "speed_fluctuation greatest_acceleration driving_fluctuation driven_speed",
    shows={
        "projection": "driven_*angle greatest_lead",
        "polar": "shaft_angle speed_* greatest_speed least_speed *_ratio driven_speed "
        "angle_of_equal_speeds",
        "acceleration": "*acceleration",
        "torque": "*driving_torque *load_torque torque_range",
    },
    constructions="projection",
)
TOPIC = MachineKind(q.define, work, _OUTLINE, ("type", "forks"))

"""Steering: the condition for true rolling, and the Davis and Ackermann gears."""

from polygon.figure.diagram import Diagram
from polygon.machines.steering import figures, gears, turning
from polygon.machines.steering.vehicle import Gear, Vehicle
from polygon.machines.working.outline import SheetOutline
from polygon.machines.working.topic import MachineKind
from polygon.machines.working.working import Working

_TYPES = {"correct": Gear.NONE, "Davis": Gear.DAVIS, "Ackermann": Gear.ACKERMANN}
_UNUSED = {
    Gear.NONE: (*gears.OF_BOTH, gears.travel, *gears.OF_ACKERMANN),
    Gear.DAVIS: gears.OF_ACKERMANN,
    Gear.ACKERMANN: (gears.travel,),
}


def work(working: Working) -> list[Diagram]:
    gear = _gear(working)
    is_left = "turn" not in working.givens.file or working.givens.word(
        "turn", {"left": True, "right": False}
    )
    correct = gears.correct if gear is Gear.ACKERMANN else turning.outer
    turning.relate(working, correct)
    if gear is Gear.DAVIS:
        gears.davis(working)
    elif gear is Gear.ACKERMANN:
        gears.ackermann(working)
    if gear is Gear.NONE or working.mentions(*turning.OF_WHEELS):
        turning.relate_wheels(working, correct)
    if gear is Gear.ACKERMANN:
        gears.close(working)
    working.solve()

    sizes = turning.pivots, gears.arm, gears.tie_rod
    has_errors = gear is Gear.ACKERMANN and working.knows(turning.pivot_ratio, *sizes)
    if has_errors:
        gears.tabulate_errors(working)
    elif gear is Gear.ACKERMANN:
        working.need(turning.outer, gears.arm_angle, gears.rough_angle, turning.inner)
        if working.mentions(*gears.OF_BOTH):
            working.offer(turning.outer)
    elif gear is Gear.DAVIS:
        working.need(gears.arm_angle, turning.pivot_ratio)
    elif not working.knows(turning.inner, turning.outer) and turning.radii[1] not in working.found:
        working.need(turning.outer, turning.inner, turning.pivots)
    if working.mentions(turning.speed, turning.wheel_diameter, turning.wheel_radius):
        working.offer(turning.spins[0])
    diagrams = figures.all_of(Vehicle(working, gear, is_left))
    return [*diagrams, figures.errors(working)] if has_errors else diagrams


def _gear(working: Working) -> Gear:
    file = working.givens.file
    gear = file.get("type", "correct").word(_TYPES)
    working.givens.state(gear.value)
    for quantity in _UNUSED[gear]:
        fitting = [f'"{name}"' for name, each in _TYPES.items() if quantity not in _UNUSED[each]]
        file.refuse(quantity.key, f"{quantity.key} needs type = {' or '.join(fitting)}.")
    return gear


_OUTLINE = SheetOutline(
    principal="outer_lock inner_lock error arm_angle *_front_speed *_rear_speed turning_circle "
    "*_front_radius radius tie_rod_length",
    shows={
        "gear": "arm_* tie_rod_* convergence error deviation exact_lock approximate_arm_angle",
        "error": "error deviation exact_lock",
    },
)
TOPIC = MachineKind(turning.define, work, _OUTLINE, ("type", "turn"))

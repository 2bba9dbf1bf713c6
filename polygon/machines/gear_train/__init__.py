"""Gear trains: simple, compound, reverted and epicyclic, of spur gears, bevels and worms."""

from polygon.figure.diagram import Diagram
from polygon.machines.gear_train import answers, motion, sizes, train
from polygon.machines.gear_train.checks import check
from polygon.machines.gear_train.method import Method
from polygon.machines.gear_train.places import in_line
from polygon.machines.gear_train.quantities import define
from polygon.machines.gear_train.relative import Relative
from polygon.machines.gear_train.section import side_section
from polygon.machines.gear_train.torques import torques
from polygon.machines.gear_train.velocities import Velocities
from polygon.machines.gear_train.views import configuration
from polygon.machines.gear_train.wheels import Wheels
from polygon.machines.working.outline import SheetOutline
from polygon.machines.working.topic import MachineKind
from polygon.machines.working.working import Working

_METHODS = ("tabular", "relative")


def work(working: Working) -> list[Diagram]:
    gearing = train.Train(working.givens)
    check(gearing)
    known_sizes = sizes.Sizes(working, gearing)
    drive = motion.TrainMotion(working, gearing)
    wheels = Wheels(known_sizes, drive)
    moving = motion.Motion(drive, wheels.counts)
    answers.check_surplus(wheels, moving)
    answers.overall_sizes(wheels)
    _write_speeds(wheels, moving)
    answers.overall_speeds(drive, moving)
    answers.each_member(wheels, moving.speeds, torques(drive, moving, wheels.counts))
    answers.headlines(wheels, moving.speeds)
    diagrams = [configuration(wheels, moving.speeds)]
    if gearing.spurs != gearing.meshes:
        return diagrams
    if places := in_line(wheels):
        if section := side_section(wheels, moving.speeds, places):
            diagrams.append(section)
        diagrams.append(Velocities(wheels, moving.speeds, places).diagram())
    else:
        working.notes.append("The centres do not lie in line, so the velocities are not drawn.")
    return diagrams


def _write_speeds(wheels: Wheels, moving: motion.Motion) -> None:
    working = wheels.working
    method = working.givens.file.get("method", _METHODS[0]).word({m: m for m in _METHODS})
    if wheels.train.arms:
        working.methods = (method, *(other for other in _METHODS if other != method))
    elif method == "relative":
        working.notes.append("The train has no arm, so it is worked mesh by mesh.")
    if wheels.train.arms and method == "relative":
        Relative(wheels, moving)
    else:
        working.worked_tables += Method(wheels, moving).tables


_OUTLINE = SheetOutline(
    principal="output_speed actual_ratio ratio output_torque holding_torque actual_centre_distance",
    shows={
        "velocity": "*_speed *ratio train_value",
    },
)
TOPIC = MachineKind(
    define, work, _OUTLINE, (*train.KEYS, *sizes.KEYS, *motion.KEYS, "torques", "method"), _METHODS
)

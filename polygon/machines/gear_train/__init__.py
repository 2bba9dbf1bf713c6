"""Gear trains: simple, compound, reverted and epicyclic, of spur gears, bevels and worms."""

from polygon.figure.diagram import Diagram
from polygon.machines.gear_train import answers, motion, sizes, train
from polygon.machines.gear_train.checks import check
from polygon.machines.gear_train.places import in_line
from polygon.machines.gear_train.quantities import define
from polygon.machines.gear_train.relative import RelativeMethod
from polygon.machines.gear_train.section import side_section
from polygon.machines.gear_train.tabular import TabularMethod, write_mesh_by_mesh
from polygon.machines.gear_train.torques import outside_torques
from polygon.machines.gear_train.velocities import TangentialVelocities
from polygon.machines.gear_train.views import train_figure
from polygon.machines.gear_train.wheels import Wheels
from polygon.machines.working.outline import SheetOutline
from polygon.machines.working.topic import MachineKind
from polygon.machines.working.working import Working

_METHODS = ("tabular", "relative")


def work(working: Working) -> list[Diagram]:
    """Solve a gear train, and return its figures."""
    gearing = train.Train(working.givens)
    check(gearing)
    known_sizes = sizes.GearSizes(working, gearing)
    drive = motion.TrainDrive(working, gearing)
    wheels = Wheels(known_sizes, drive)
    moving = motion.TrainMotion(drive, wheels.counts)
    answers.check_surplus(wheels, moving)
    answers.add_overall_sizes(wheels)
    _write_speeds(wheels, moving)
    answers.add_overall_speeds(drive, moving)
    torques = outside_torques(drive, moving, wheels.counts)
    answers.add_members(wheels, moving.speeds, torques)
    answers.add_headlines(wheels, moving.speeds)
    return _figures(wheels, moving.speeds)


def _figures(wheels: Wheels, speeds: motion.Speeds) -> list[Diagram]:
    diagrams = [train_figure(wheels, speeds)]
    if not wheels.train.has_only_spurs:
        return diagrams
    places = in_line(wheels)
    if not places:
        note = "The centres do not lie in line, so the velocities are not drawn."
        wheels.working.notes.append(note)
        return diagrams
    section = side_section(wheels, speeds, places)
    if section:
        diagrams.append(section)
    diagrams.append(TangentialVelocities(wheels, speeds, places).diagram())
    return diagrams


def _write_speeds(wheels: Wheels, moving: motion.TrainMotion) -> None:
    working = wheels.working
    method = working.givens.file.get("method", "tabular").word({name: name for name in _METHODS})
    if not wheels.train.arms:
        if method == "relative":
            working.notes.append("The train has no arm, so it is worked mesh by mesh.")
        write_mesh_by_mesh(wheels, moving)
    elif method == "relative":
        working.methods = ("relative", "tabular")
        RelativeMethod(wheels, moving).write()
    else:
        working.methods = ("tabular", "relative")
        TabularMethod(wheels, moving).write()


_OUTLINE = SheetOutline(
    principal="output_speed actual_ratio ratio output_torque holding_torque actual_centre_distance",
    shows={
        "velocity": "*_speed *ratio train_value",
    },
)
TOPIC = MachineKind(
    define, work, _OUTLINE, (*train.KEYS, *sizes.KEYS, *motion.KEYS, "torques", "method"), _METHODS
)

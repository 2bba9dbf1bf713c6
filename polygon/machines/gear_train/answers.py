"""The answers: for the train as a whole, and member by member."""

import math

import numpy as np

from polygon.errors import plural
from polygon.machines.gear_train import quantities as q
from polygon.machines.gear_train import torques
from polygon.machines.gear_train.choice import targets
from polygon.machines.gear_train.linear import decimal, fraction
from polygon.machines.gear_train.motion import Motion, Speeds, TrainMotion
from polygon.machines.gear_train.names import markups
from polygon.machines.gear_train.wheels import Wheels
from polygon.units import AGREEING, figure

_COLUMNS = ["Member", "Teeth", "Pitch diameter", "Speed", "Turns", "Exactly"]
_COLUMNS += ["Relative to its arm", "Torque applied"]
_VIEWS = {
    "bevels": "Bevel wheels are seen from the right, and their pinions from behind, looking toward "
    "the apex. A straight arrow shows how the near side moves.",
    "worms": "A worm is seen from the right, and its wheel with the worm beneath it. The worm "
    "is drawn at a nominal size.",
}


def check_surplus(wheels: Wheels, motion: Motion) -> None:
    """Givens that were not needed for the motion must agree with it."""
    working, drive = wheels.working, wheels.drive
    speeds = {member: np.float64(speed) for member, speed in motion.speeds.items()}
    for target in targets(drive, motion):
        with np.errstate(all="ignore"):
            miss, reached = target.miss(speeds), float(target.reached(speeds))
        unit = "" if target.other else f" {drive.unit.symbol}"
        outcome = figure(reached, 5) + unit if math.isfinite(reached) else "infinite"
        sentence = f"the {target.words} is {outcome}, and not {figure(target.value, 5)}{unit}"
        sentence = sentence.replace(" -", " −")
        working.require(
            bool(wheels.chosen) or miss <= AGREEING,
            f"The givens contradict each other: with these gears {sentence}. The train would "
            "lock. Correct one given, or leave one out.",
            *target.keys,
        )
        if miss > 1e-9:
            working.remarks.append(f"With whole numbers of teeth {sentence}.")
    working.notes += [
        f"The motion of {drive.train.title(given.member)} has no cw or acw, so it is taken as "
        "anticlockwise."
        for given in motion.inputs
        if not given.has_sense
    ]


def overall_sizes(wheels: Wheels) -> None:
    sizes, train, working = wheels.sizes, wheels.train, wheels.working
    if not sizes.is_to_scale:
        return
    modules = [sizes.module(gear) for gear in train.gears]
    if sizes.has_teeth and math.isclose(min(modules), max(modules)):
        working.let(q.module, modules[0], "The module is a pitch diameter over its teeth")
    if len(set(map(train.axes_of, train.spurs))) == 1:
        mesh = train.spurs[0]
        distance = wheels.distance(mesh)
        is_off = not math.isclose(distance, working.get(q.centre_distance, distance))
        radii = (" − " if mesh.sense > 0 else " + ").join(
            sizes.written(wheels.radius(gear)) for gear in mesh.gears
        )
        how = f"From the pitch radii of {markups(mesh.gears)}, {radii}"
        working.let(q.actual_distance if is_off else q.centre_distance, distance, how)
    working.extras["centre_distances"] = {
        str(mesh): wheels.distance(mesh)
        for mesh in train.spurs
        if not set(mesh.gears) & set(wheels.idlers)
    }


def overall_speeds(drive: TrainMotion, motion: Motion) -> None:
    working, train, speeds = drive.working, drive.train, motion.speeds
    working.extras["freedoms"] = motion.freedoms
    if {q.ratio, q.train_value, q.output_speed} & set(working.givens.sought):
        drive.needed("output", drive.output)
    for quantity, end in ((q.input_speed, drive.input), (q.output_speed, drive.output)):
        if end and drive.output and drive.has_speeds and quantity not in working:
            how = f"The {quantity.key.removesuffix('_speed')} is {train.title(end)}"
            working.let(quantity, speeds[end] * drive.unit.size, how)
            if any((given.member, given.speed) == (end, speeds[end]) for given in drive.givens):
                working.found.remove(quantity)  # it was given, under the gear's own name
    if not (drive.input and drive.output and speeds[drive.input] and speeds[drive.output]):
        return
    value = speeds[drive.output] / speeds[drive.input]
    above, below = drive.symbol(drive.output), drive.symbol(drive.input)
    if q.train_value not in working:
        working.let(
            q.train_value, float(value), f"Train value, {above}/{below} = {fraction(value)}"
        )
    ratio = float(1 / abs(value))
    is_off = not math.isclose(ratio, working.get(q.ratio, ratio))
    how = f"Speed ratio, |{below}/{above}| = {fraction(1 / abs(value))}"
    working.let(q.actual_ratio if is_off else q.ratio, ratio, how)
    is_coaxial = train.axis[drive.input] == train.axis[drive.output]
    if is_coaxial or (train.is_parallel and not train.spinning & {drive.input, drive.output}):
        working.remarks.append(
            f"The output, {train.title(drive.output)}, turns "
            f"{'the same way as' if value > 0 else 'the opposite way to'} the input, "
            f"{train.title(drive.input)}."
        )


def headlines(wheels: Wheels, speeds: Speeds) -> None:
    """The teeth that had to be found and, where there is no one output, each speed that had."""
    train, drive, working = wheels.train, wheels.drive, wheels.working
    if wheels.sizes.has_teeth:
        working.headlines += [
            (f"Teeth on {train.title(gear)}", decimal(count))
            for gear, count in wheels.counts.items()
            if gear not in (*wheels.sizes.given, *wheels.nominal)
        ]
    if q.output_speed in working.found or (drive.output and not drive.has_speeds):
        return
    given = {train.shaft[member] for member in (*drive.moving, *drive.fixed)}
    unknown = [s for s in train.shafts if s not in (*given, *wheels.idlers, *train.spinning)]
    motion = "Speed" if drive.has_speeds else "Turns"
    working.headlines += [
        (f"{motion} of {train.title(shaft)}", drive.written(speeds[shaft])) for shaft in unknown
    ]


def each_member(wheels: Wheels, speeds: Speeds, loads: torques.Torques) -> None:
    """A row of the table, and an entry in the JSON. A column with nothing in it is left out."""
    sizes, train, working = wheels.sizes, wheels.train, wheels.working
    drive = wheels.drive
    motion, heading = ("speed", "Speed") if drive.has_speeds else ("rotation", "Turns")
    rows, members = [], {}
    for member in (member for member in train.members if member not in wheels.idlers):
        row, facts, speed = {"Member": train.title(member)}, {}, speeds[member]
        is_sized = member in train.gears and member not in wheels.side_gears
        if is_sized and sizes.has_teeth:
            facts["teeth"] = float(count := wheels.counts[member])
            row["Teeth"] = decimal(count)
            if member in train.internal:
                row["Teeth"] += " internal"
            if member in train.worms:
                row["Teeth"] += f" {plural('start', int(count))}"
        if is_sized and sizes.is_to_scale and member not in train.worms:
            facts["diameter"] = 2 * wheels.radius(member)
            row["Pitch diameter"] = sizes.written(facts["diameter"])
        if member not in train.spinning:
            facts[motion] = speed * drive.unit.size
            row[heading] = drive.written(speed) if speed or member not in drive.fixed else "fixed"
            if float(f"{float(speed):.5g}") != float(speed) and "/" in fraction(speed):
                row["Exactly"] = fraction(abs(speed))
        if arm := train.carrier.get(member):
            spin = speed if member in train.spinning else speed - speeds[arm]
            facts[f"{motion}_on_arm"] = spin * drive.unit.size
            row["Relative to its arm"] = drive.written(spin, ("acw", "cw"))
        if member in loads:
            facts["torque"] = loads[member]
            row["Torque applied"] = torques.written(drive, loads[member])
        rows.append(row)
        members[member] = facts
    headings = [each for each in _COLUMNS if any(each in row for row in rows)]
    working.tabulate(headings, [[row.get(h, "") for h in headings] for row in rows])
    working.extras["members"] = members
    working.remarks += [view for key, view in _VIEWS.items() if key in train.file]
    if wheels.idlers:
        working.remarks.append(
            f"The size of an idle gear changes no other speed. Give the teeth of "
            f"{markups(wheels.idlers)} to find that speed too; the figures use a nominal size."
        )

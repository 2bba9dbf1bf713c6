"""The torques that are applied to a train from outside, at steady speeds."""

from fractions import Fraction

from polygon.errors import listing
from polygon.figure.markup import verbatim
from polygon.machines.gear_train import quantities as q
from polygon.machines.gear_train.linear import ONE, LinearSystem, algebra, exact, summed
from polygon.machines.gear_train.motion import Counts, TrainDrive, TrainMotion, mesh_equations
from polygon.machines.gear_train.names import markup, markup_list
from polygon.machines.working.formula import magnitude
from polygon.machines.working.wording import sense_of
from polygon.reading.entry import Entry
from polygon.units import ROUNDING_TOLERANCE, TORQUE

_LOADS = (q.power, q.input_torque, q.output_power, q.output_torque, q.holding_torque)

Torques = dict[str, float]  # by member, anticlockwise positive


def outside_torques(drive: TrainDrive, motion: TrainMotion, counts: Counts) -> Torques:
    """The torque on each loaded member. It is empty if the file speaks of no torque or power."""
    working = drive.working
    train = drive.train
    table = train.table("torques")
    if not table and not working.mentions(*_LOADS):
        train.file.refuse("efficiency", "The efficiency needs a torque or a power to act on.")
        return {}
    if not drive.has_speeds:
        for quantity in (q.power, q.output_power):
            train.file.refuse(quantity.key, "A power needs a speed. Give one in speeds.")
    driver = drive.required_end("input")
    driven = drive.required_end("output")
    for member, entry in table:
        size = verbatim(" ".join(str(entry.value).split()))
        working.givens.state(f"torque on {train.title(member)}: {size}")
    usual_members = [*drive.fixed, driver, driven]
    tabled_members = [member for member, _ in table]
    planets = train.bevel_planets & {*usual_members, *tabled_members}
    if planets:
        raise working.givens.error(f"{min(planets)} is a bevel planet, so takes no outside torque.")

    moving_inputs = [given.member for given in motion.inputs if given.speed]
    loaded_members = (*moving_inputs, *tabled_members, *usual_members)
    loaded = {train.shaft[member]: member for member in loaded_members}
    has_other_loads = loaded.keys() != {train.shaft[member] for member in usual_members}
    # The bearings of gears on fixed axes share the reaction with the fixed members.
    is_shared = bool(drive.fixed) and not all(mesh.arm for mesh in train.meshes)
    has_one_reaction = len(drive.fixed) == 1 and not is_shared
    is_fixed_loaded = any(not motion.speeds[member] for member in tabled_members)
    if has_other_loads or (is_fixed_loaded and not has_one_reaction):
        return _by_virtual_work(drive, motion, counts, loaded, _applied(drive, motion, table))

    if is_shared:
        train.file.refuse("holding_torque", f"Give this in torques, as that on {drive.fixed[0]}.")
    if not train.is_parallel:
        train.file.refuse("holding_torque", "Torques on shafts at an angle have no simple sum.")
    has_holding = train.is_parallel and not is_shared
    found = _by_power(drive, motion, table, has_holding)
    if has_one_reaction:
        return found | {drive.fixed[0]: working[q.holding_torque]}
    if has_holding:
        working.remarks.append("The holding torque is on the casing, with all that is fixed to it.")
    if drive.fixed and working[q.efficiency] == 1:
        return _by_virtual_work(drive, motion, counts, loaded, {driver: found[driver]})
    if drive.fixed:
        working.notes.append(
            f"The torque on {markup_list(drive.fixed)} depends on where the losses are, "
            "so is not found."
        )
    return found


def _is_input(drive: TrainDrive, member: str) -> bool:
    return drive.train.shaft[member] == drive.train.shaft[drive.required_end("input")]


def _sense(drive: TrainDrive, motion: TrainMotion, member: str) -> int:
    """The sense of a torque that drives the input, or that resists any other member."""
    turning = 1 if motion.speeds[member] > 0 else -1
    return turning if _is_input(drive, member) else -turning


def _let_given_torque(drive: TrainDrive, motion: TrainMotion, member: str, entry: Entry) -> None:
    """Take a line of the table of torques as the input, the output or the holding torque."""
    rest, sense = entry.without_sense()
    how = f"The torque on {drive.train.title(member)} is given"
    if not motion.speeds[member]:
        drive.working.let(q.holding_torque, rest.size(TORQUE) * (sense or 1), how)
        return
    is_input = _is_input(drive, member)
    if sense not in (None, _sense(drive, motion, member)):
        raise entry.error(
            f"A torque is what is applied from outside, so that on {member} must "
            f"{'drive' if is_input else 'resist'} its motion. Leave out its sense."
        )
    drive.working.let(q.input_torque if is_input else q.output_torque, rest.size(TORQUE), how)


def _by_power(
    drive: TrainDrive, motion: TrainMotion, table: list[tuple[str, Entry]], has_holding: bool
) -> Torques:
    """The torques on the input and the output, from the balance of power between them."""
    working = drive.working
    driver = drive.required_end("input")
    driven = drive.required_end("output")
    working.require(
        bool(motion.speeds[driver] and motion.speeds[driven]),
        f"No power passes from {driver} to {driven}, since one of them stands still.",
        "output",
    )
    driving = _sense(drive, motion, driver)
    resisting = _sense(drive, motion, driven)
    for member, entry in table:
        _let_given_torque(drive, motion, member, entry)
    working.assume(q.efficiency, 1)
    ratio = q.actual_ratio if q.actual_ratio in working else q.ratio
    if drive.has_speeds:
        working.relate(q.power, q.input_torque * magnitude(q.input_speed))
    working.relate(
        q.output_torque, q.efficiency * ratio * q.input_torque, "by the balance of power"
    )
    if drive.has_speeds:
        working.relate(q.output_power, q.efficiency * q.power)
    if has_holding:
        holding = {
            (1, -1): q.output_torque - q.input_torque,
            (-1, 1): q.input_torque - q.output_torque,
            (1, 1): -(q.input_torque + q.output_torque),
            (-1, -1): q.input_torque + q.output_torque,
        }
        working.relate(q.holding_torque, holding[driving, resisting], "since the three sum to zero")
    working.solve()
    return {driver: driving * working[q.input_torque], driven: resisting * working[q.output_torque]}


def _applied(drive: TrainDrive, motion: TrainMotion, table: list[tuple[str, Entry]]) -> Torques:
    """The given torques. With no sense, one drives if the speed is given, and else resists."""
    working = drive.working
    for key in ("efficiency", "holding_torque"):
        drive.train.file.refuse(key, f"{key} is only for a train with one input and one output.")
    applied = {}
    for end, speed, torque, power in (
        (drive.input, q.input_speed, q.input_torque, q.power),
        (drive.output, q.output_speed, q.output_torque, q.output_power),
    ):
        if end and motion.speeds[end]:
            if drive.has_speeds:
                working.relate(power, torque * magnitude(speed))
            working.solve()
            if torque in working:
                applied[end] = _sense(drive, motion, end) * working[torque]
    for member, entry in table:
        rest, sense = entry.without_sense()
        if not sense:
            sense = _usual_sense(drive, motion, member)
            working.notes.append(
                f"The torque on {markup(member)} has no cw or acw, so it is taken as "
                f"{sense_of(sense, q.SENSES)}."
            )
        applied[member] = rest.size(TORQUE) * sense
    return applied


def _usual_sense(drive: TrainDrive, motion: TrainMotion, member: str) -> int:
    speed = motion.speeds[member]
    if not speed:
        return 1
    turning = 1 if speed > 0 else -1
    is_driving = member in drive.moving or member == drive.input
    return turning if is_driving else -turning


def _by_virtual_work(
    drive: TrainDrive, motion: TrainMotion, counts: Counts, loaded: dict[str, str], applied: Torques
) -> Torques:
    """The torque on each member of `loaded`, which has one for each loaded shaft.

    With no losses, the torques do no net work in any motion that the meshes allow.
    """
    working = drive.working
    train = drive.train
    allowed, _ = mesh_equations(train, counts)
    balance = LinearSystem()
    symbols = {shaft: f"$M_{{{member}}}$" for shaft, member in loaded.items()}
    equations = []
    for mode in allowed.free(loaded):
        work = summed((symbols[shaft], allowed[shaft].get(mode, Fraction())) for shaft in loaded)
        balance.add(work)
        equations.append(f"{algebra(work)} = 0")
    for member, torque in applied.items():
        symbol = symbols[train.shaft[member]]
        is_new = balance.fix(symbol, exact(torque))
        if not is_new:
            other = float(balance[symbol].get(ONE, 0))
            working.require(
                abs(other - torque) <= ROUNDING_TOLERANCE * abs(torque),
                f"The torques cannot balance: the rest of the train makes that on {member} "
                f"{written(drive, other)}. Correct it, or leave it out.",
                "torques",
            )
    values = {member: balance.value(symbols[shaft]) for shaft, member in loaded.items()}
    missing = [member for member, value in values.items() if value is None]
    working.require(
        not missing, f"There are too few torques. Give that on {listing(missing, 'or')}.", "torques"
    )
    found = {member: float(value or 0) for member, value in values.items()}
    answers = [f"$M_{{{member}}}$ = {written(drive, torque)}" for member, torque in found.items()]
    working.lines += [
        f"With no losses, the torques do no net work in any motion that the meshes allow: "
        f"{listing(equations)}.",
        f"So {listing(answers)}.",
    ]
    for end, quantity in ((drive.input, q.input_torque), (drive.output, q.output_torque)):
        if end and found[end]:
            working.let(quantity, abs(found[end]), f"On {train.title(end)}")
    if len(drive.fixed) == 1:
        held = loaded[train.shaft[drive.fixed[0]]]
        working.let(q.holding_torque, found[held], f"On {train.title(held)}")
    return found


def written(drive: TrainDrive, torque: float) -> str:
    """A torque with its unit, and its sense in words."""
    size = drive.working.givens.written(abs(torque), TORQUE)
    return f"{size} {sense_of(torque, q.SENSES)}" if torque else "0"

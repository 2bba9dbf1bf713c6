"""The torques that are applied to a train from outside, at steady speeds."""

from fractions import Fraction

from polygon.errors import listing
from polygon.figure.markup import verbatim
from polygon.machines.gear_train import quantities as q
from polygon.machines.gear_train.linear import ONE, System, algebra, exact, summed
from polygon.machines.gear_train.motion import Counts, Motion, TrainMotion, geared
from polygon.machines.gear_train.names import markup, markups
from polygon.machines.working.formula import magnitude
from polygon.machines.working.wording import sense_of
from polygon.reading.entry import Entry
from polygon.units import AGREEING, TORQUE

_LOADS = (q.power, q.input_torque, q.output_power, q.output_torque, q.holding_torque)

Torques = dict[str, float]  # by member, anticlockwise positive


def torques(drive: TrainMotion, motion: Motion, counts: Counts) -> Torques:
    working, train = drive.working, drive.train
    table = train.table("torques")
    if not table and not working.mentions(*_LOADS):
        train.file.refuse("efficiency", "The efficiency needs a torque or a power to act on.")
        return {}
    for quantity in (q.power, q.output_power):
        if not drive.has_speeds:
            train.file.refuse(quantity.key, "A power needs a speed. Give one in speeds.")
    ends = [drive.needed("input", drive.input), drive.needed("output", drive.output)]
    for member, entry in table:
        size = verbatim(" ".join(str(entry.value).split()))
        working.givens.state(f"torque on {train.title(member)}: {size}")
    if planets := train.spinning & {*ends, *drive.fixed, *dict(table)}:
        raise working.givens.error(f"{min(planets)} is a bevel planet, so takes no outside torque.")
    others = [*(given.member for given in motion.inputs if given.speed), *dict(table)]
    loaded = {train.shaft[member]: member for member in (*others, *drive.fixed, *ends)}
    is_plain = loaded.keys() == {train.shaft[member] for member in (*ends, *drive.fixed)}
    # The bearings of gears on fixed axes share the reaction with the fixed members.
    is_shared = bool(drive.fixed) and not all(mesh.arm for mesh in train.meshes)
    has_one_fixed = len(drive.fixed) == 1 and not is_shared
    is_fixed_loaded = any(not motion.speeds[member] for member, _ in table)
    if not is_plain or (is_fixed_loaded and not has_one_fixed):
        return _by_virtual_work(drive, motion, counts, loaded, _applied(drive, motion, table))
    if is_shared:
        train.file.refuse("holding_torque", f"Give this in torques, as that on {drive.fixed[0]}.")
    if not train.is_parallel:
        train.file.refuse("holding_torque", "Torques on shafts at an angle have no simple sum.")
    has_holding = train.is_parallel and not is_shared
    found = _in_and_out(drive, motion, ends, table, has_holding)
    if has_one_fixed:
        return found | {drive.fixed[0]: working[q.holding_torque]}
    if has_holding:
        working.remarks.append("The holding torque is on the casing, with all that is fixed to it.")
    if drive.fixed and working[q.efficiency] == 1:
        return _by_virtual_work(drive, motion, counts, loaded, {ends[0]: found[ends[0]]})
    if drive.fixed:
        working.notes.append(
            f"The torque on {markups(drive.fixed)} depends on where the losses are, "
            "so is not found."
        )
    return found


def _sense(drive: TrainMotion, motion: Motion, member: str) -> int:
    """That of a torque that drives the input, or that resists any other member."""
    is_input = drive.train.shaft[member] == drive.train.shaft[drive.needed("input", drive.input)]
    return 1 if (motion.speeds[member] > 0) == is_input else -1


def _in_and_out(
    drive: TrainMotion,
    motion: Motion,
    ends: list[str],
    table: list[tuple[str, Entry]],
    has_holding: bool,
) -> Torques:
    working, train = drive.working, drive.train
    working.require(
        all(motion.speeds[end] for end in ends),
        f"No power passes from {ends[0]} to {ends[1]}, since one of them stands still.",
        "output",
    )
    driving, resisting = (_sense(drive, motion, end) for end in ends)
    for member, entry in table:
        rest, sense = entry.without_sense()
        is_input = train.shaft[member] == train.shaft[ends[0]]
        if not motion.speeds[member]:
            quantity = q.holding_torque
        elif sense in (None, _sense(drive, motion, member)):
            quantity = q.input_torque if is_input else q.output_torque
        else:
            raise entry.error(
                f"A torque is what is applied from outside, so that on {member} must "
                f"{'drive' if is_input else 'resist'} its motion. Leave out its sense."
            )
        size = rest.size(TORQUE) * ((sense or 1) if quantity is q.holding_torque else 1)
        working.let(quantity, size, f"The torque on {train.title(member)} is given")
    working.assume(q.efficiency, 1)
    ratio = q.actual_ratio if q.actual_ratio in working else q.ratio
    if drive.has_speeds:
        working.relate(q.power, q.input_torque * magnitude(q.input_speed))
    working.relate(
        q.output_torque, q.efficiency * ratio * q.input_torque, "by the balance of power"
    )
    if drive.has_speeds:
        working.relate(q.output_power, q.efficiency * q.power)
    holding = {
        (1, -1): q.output_torque - q.input_torque,
        (-1, 1): q.input_torque - q.output_torque,
        (1, 1): -(q.input_torque + q.output_torque),
        (-1, -1): q.input_torque + q.output_torque,
    }
    if has_holding:
        working.relate(q.holding_torque, holding[driving, resisting], "since the three sum to zero")
    working.solve()
    return {
        ends[0]: driving * working[q.input_torque],
        ends[1]: resisting * working[q.output_torque],
    }


def _applied(drive: TrainMotion, motion: Motion, table: list[tuple[str, Entry]]) -> Torques:
    """The given torques. With no sense, one drives if the speed is given, and else resists."""
    working, applied = drive.working, {}
    for key in ("efficiency", "holding_torque"):
        drive.train.file.refuse(key, f"{key} is only for a train with one input and one output.")
    for end, torque, power in (
        (drive.input, q.input_torque, q.power),
        (drive.output, q.output_torque, q.output_power),
    ):
        if end and motion.speeds[end]:
            if drive.has_speeds:
                speed = q.input_speed if power is q.power else q.output_speed
                working.relate(power, torque * magnitude(speed))
            working.solve()
            if torque in working:
                applied[end] = _sense(drive, motion, end) * working[torque]
    for member, entry in table:
        rest, sense = entry.without_sense()
        drives = member in drive.moving or member == drive.input
        usual = 1 if not motion.speeds[member] or (motion.speeds[member] > 0) == drives else -1
        applied[member] = rest.size(TORQUE) * (sense or usual)
        if not sense:
            working.notes.append(
                f"The torque on {markup(member)} has no cw or acw, so it is taken as "
                f"{sense_of(usual, q.SENSES)}."
            )
    return applied


def _by_virtual_work(
    drive: TrainMotion, motion: Motion, counts: Counts, loaded: dict[str, str], applied: Torques
) -> Torques:
    """With no losses, the torques do no net work in any motion that the meshes allow."""
    working, train = drive.working, drive.train
    allowed, balance = geared(train, counts)[0], System()
    symbols = {shaft: f"$M_{{{member}}}$" for shaft, member in loaded.items()}
    equations = []
    for mode in allowed.free(loaded):
        work = summed((symbols[shaft], allowed[shaft].get(mode, Fraction())) for shaft in loaded)
        balance.add(work)
        equations.append(f"{algebra(work)} = 0")
    for member, torque in applied.items():
        symbol = symbols[train.shaft[member]]
        if not balance.fix(symbol, exact(torque)):
            other = float(balance[symbol].get(ONE, 0))
            working.require(
                abs(other - torque) <= AGREEING * abs(torque),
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
    each = (f"$M_{{{m}}}$ = {written(drive, torque)}" for m, torque in found.items())
    working.lines += [
        f"With no losses, the torques do no net work in any motion that the meshes allow: "
        f"{listing(equations)}.",
        f"So {listing(each)}.",
    ]
    for end, quantity in ((drive.input, q.input_torque), (drive.output, q.output_torque)):
        if end and found[end]:
            working.let(quantity, abs(found[end]), f"On {train.title(end)}")
    if len(drive.fixed) == 1:
        held = loaded[train.shaft[drive.fixed[0]]]
        working.let(q.holding_torque, found[held], f"On {train.title(held)}")
    return found


def written(drive: TrainMotion, torque: float) -> str:
    size = drive.working.givens.written(abs(torque), TORQUE)
    return f"{size} {sense_of(torque, q.SENSES)}" if torque else "0"

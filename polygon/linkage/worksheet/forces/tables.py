"""The part of a worksheet that gives the forces."""

from polygon.figure.diagram import Diagram
from polygon.figure.markup import verbatim
from polygon.figure.report import Numbered, Section, Table
from polygon.geometry.plane import dot
from polygon.linkage.forces.actions import Cause
from polygon.linkage.forces.dynamics import Forces, pull_note
from polygon.linkage.forces.energy import kinetic_energy
from polygon.linkage.model.problem import Drive
from polygon.linkage.motion.analysis import Analysis
from polygon.linkage.worksheet.configuration.parts import Parts
from polygon.linkage.worksheet.forces.diagrams import Figures
from polygon.linkage.worksheet.forces.wording import ForceWording
from polygon.linkage.worksheet.notation import bearing, body_name, letters, pair_name, sense, the
from polygon.units import ENERGY, POWER, RADIANS_A_SECOND, RADIANS_A_SECOND_SQUARED, Unit, figure


def force_sheet(analysis: Analysis) -> tuple[list[Diagram], list[Section], list[Section]]:
    wording = ForceWording(Forces.of(analysis))
    diagrams = list(Figures(wording, Parts(analysis)))
    tables = (_reactions(wording), _contacts(wording), _inertia(wording))
    remarks = [*_drives(wording), *_reservations(wording)]
    answers = [Section("Forces", [" ".join(remarks)], is_chief=True)]
    if filled := [table for table in tables if table.rows]:
        answers.append(Section("Reactions", filled))
    working = [
        Section(diagram.title, [Numbered(captions)])
        for diagram in diagrams
        # A view opens with the linkage, which the configuration's steps have drawn already.
        if (captions := [step.caption for step in diagram.steps[bool(diagram.view_of) :]])
    ]
    return (
        diagrams,
        answers,
        [*working, *(_virtual_work(wording, d) for d in analysis.problem.drives)],
    )


def written_effort(wording: ForceWording, drive: Drive, effort: float) -> str:
    if drive.applies_torque:
        return wording.couple(effort)
    force = effort * complex(wording.forces.unit_effort(drive)[0].force)
    if wording.force(force) == "0":
        return "0"
    if drive.body.is_ram and not drive.point:
        return f"a {'thrust' if effort > 0 else 'pull'} of {wording.amount(force)}"
    return f"{wording.amount(force)} {bearing(force)}"


def _driven(drive: Drive) -> str:
    return letters(drive.point.name) if drive.point else the(body_name(drive.body))


def _found_speed(wording: ForceWording, drive: Drive) -> str:
    problem = wording.forces.problem
    work = float(kinetic_energy(problem, wording.forces.reading.velocity))
    speed = problem.units.speed(abs(drive.speed))
    if drive.turns:
        speed = f"{RADIANS_A_SECOND(abs(drive.speed))} {sense(drive.speed)}"
    done = problem.conventions.unit(ENERGY, work)(work)
    return (
        f"Since the release, the forces have done {done} of work. "
        f"The kinetic energy equals that when {_driven(drive)} moves at {speed}."
    )


def _found_acceleration(wording: ForceWording, drive: Drive) -> str:
    acceleration = wording.forces.problem.units.acceleration
    if drive.applies_torque:
        rate = round(drive.acceleration, 10)
        amount = f"{RADIANS_A_SECOND_SQUARED(abs(rate))} {sense(rate)}" if rate else "0"
        relative = f", relative to {body_name(drive.base)}" if drive.base else ""
        return f"The forces give {_driven(drive)} an angular acceleration of {amount}{relative}."
    rate = round(drive.point.acceleration if drive.point else drive.acceleration, 10)
    way = bearing(rate * complex(wording.forces.unit_effort(drive)[0].force))
    amount = f"{acceleration(abs(rate))} {way}" if rate else "0"
    return f"The forces give {_driven(drive)} an acceleration along its path of {amount}."


def _drives(wording: ForceWording) -> list[str]:
    forces, sentences = wording.forces, []
    problem = forces.problem
    for load in (load for load in problem.loads if load.is_sought):
        size = wording.force(load.force) if load.force else wording.couple(load.torque)
        sentences.append(f"The load on {letters(load.at)} is {size}.")
    for drive, effort, ideal in zip(
        problem.drives, forces.drives, forces.by_virtual_work, strict=True
    ):
        amount = written_effort(wording, drive, effort)
        power = float(effort * (drive.point.speed if drive.point else drive.speed))
        if drive.released_at is not None:
            sentences.append(_found_speed(wording, drive))
        if drive.seeks_acceleration:
            sentences.append(_found_acceleration(wording, drive))
            continue
        if not drive.is_implied:
            opening = "With the friction that is known, the" if forces.uncounted_friction else "The"
            sentences.append(f"{opening} drive must apply {amount} to {_driven(drive)}.")
        if power and amount != "0":
            flow = "It puts in" if power > 0 else "The linkage gives out"
            sentences.append(f"{flow} {problem.conventions.unit(POWER, power)(abs(power))}.")
        if problem.has_friction and not drive.speed:
            way = (
                f"turn {sense(drive.sense)}"
                if drive.turns
                else f"move {'along' if drive.sense > 0 else 'back along'} its guide"
            )
            sentences.append(f"For friction, {body_name(drive.body)} is taken as about to {way}.")
        if problem.has_friction and not drive.is_implied:
            sentences.append(
                f"With no friction it would need {written_effort(wording, drive, ideal)}."
            )
    is_driven = not (problem.lead.is_implied or problem.lead.seeks_acceleration)
    if problem.has_friction and is_driven and (efficiency := forces.efficiency) is not None:
        sentences.append(f"The efficiency is {figure(100 * efficiency)} %.")
    elif forces.uncounted_friction:
        sentences.append("Some friction is not known, so no efficiency is given.")
    if forces.is_singular:
        sentences.append(
            "Statics cannot give the pin forces at a change point: the links in line would need "
            "an infinite force to carry any load across that line."
        )
    elif forces.reactions is None:
        sentences.append("Statics cannot give the pin forces: spare links share them by stiffness.")
    return sentences


def _reactions(wording: ForceWording) -> Table:
    rows, reactions = [], wording.forces.reactions
    if reactions is not None:
        for (name, body), action in reactions.pins.items():
            holder = wording.forces.problem.mechanism.pin_holder(name)
            if len(wording.on_pin(name)) > 2:
                rows.append((f"pin {letters(name)}", body_name(body), wording.force(action.force)))
            elif body is not holder:
                source = f"{body_name(holder)}, at {letters(name)}"
                rows.append((source, body_name(body), wording.force(action.force)))
        for lock in reactions.locks:
            if lock.body and lock.couple:
                rows.append(("the locking disc", body_name(lock.body), wording.couple(lock.couple)))
        for slider, action in reactions.guides.items():
            couple = wording.couple(action.couple)
            value = wording.force(action.force) + (f", and {couple}" if couple != "0" else "")
            rows.append((f"{body_name(slider.host)}, at the guide", body_name(slider.block), value))
    return Table(("From", "On", "Force"), rows)


def _contacts(wording: ForceWording) -> Table:
    forces, rows = wording.forces, []
    for contact, action in forces.reactions.contacts.items() if forces.reactions else ():
        normal, tangential = forces.components(contact)
        pull = " (a pull)" if normal < 0 and wording.force(normal) != "0" else ""
        pressing = wording.amount(normal) + ("" if contact.is_slot else pull)
        rows.append(
            (
                pair_name(contact),
                "—" if contact in forces.unknown_thrusts else pressing,
                wording.amount(tangential),
                "—" if contact in forces.unknown_thrusts else wording.force(action.force),
            )
        )
    return Table(("Contact", "Normal force", "Tangential force", "In all, on the first"), rows)


def _reservations(wording: ForceWording) -> list[str]:
    sentences = [verbatim(pull_note(each)) for each, pull in wording.forces.pulls().items() if pull]
    return [*sentences, *map(verbatim, wording.forces.notes)]


def _inertia(wording: ForceWording) -> Table:
    length = wording.forces.problem.units.length
    rows = [
        (
            body_name(action.body),
            wording.force(action.force),
            wording.couple(action.couple),
            length(abs(action.couple / action.force)) if action.force else "—",
        )
        for action in map(wording.clean, wording.forces.actions)
        if action.cause is Cause.INERTIA and action.body
    ]
    return Table(("Body", "Inertia force", "Inertia couple", "Offset"), rows)


def _virtual_work(wording: ForceWording, drive: Drive) -> Section:
    forces = wording.forces
    polygon, speed = forces.virtual(drive)
    pace, force, rows = forces.problem.units.speed, wording.unit, []
    # A unit of force at a unit of length, so that the products need no conversion.
    torque = Unit(f"{force.symbol} {pace.symbol.removesuffix('/s')}", force.size * pace.size)
    power = Unit({"N m": "W", "kN m": "kW"}.get(torque.symbol, f"{torque.symbol}/s"), torque.size)
    rate = RADIANS_A_SECOND if drive.applies_torque else pace
    is_real = polygon is forces.reading.velocity
    times = 1.0 if is_real else rate.size / abs(speed)  # a trial speed is one such unit

    def number(value: float, unit: Unit) -> str:
        return figure(round(float(value) / unit.size, 9))

    def amount(value: float, unit: Unit) -> str:
        return f"{number(value, unit)} {unit.symbol}"

    for action in map(wording.clean, forces.actions):
        if action.force:
            along = (
                times * dot(action.force, polygon.paper.points[action.point]) / abs(action.force)
            )
            product = f"{amount(abs(action.force), force)} × {amount(along, pace)}"
            rows.append((wording.symbol(action), product, number(abs(action.force) * along, power)))
        if action.couple and action.body:
            omega = times * polygon.rates[action.body.leader]
            product = f"{amount(action.couple, torque)} × {amount(omega, RADIANS_A_SECOND)}"
            rows.append(
                (wording.couple_symbol(action), product, number(action.couple * omega, power))
            )
    which = forces.problem.drives.index(drive)
    effort = float(forces.by_virtual_work[which])
    speed *= times
    motion = f"moving at {amount(speed, rate)}"
    if drive.applies_torque:
        motion = f"turning at {amount(abs(speed), rate)} {sense(speed)}"
    closing = f"With {_driven(drive)} {motion}, these come to {amount(-effort * speed, power)}."
    is_driven = not (drive.is_implied or (drive.seeks_acceleration and not drive.effort))
    if is_driven:
        quotient = (torque if drive.applies_torque else force)(abs(round(effort, 9)))
        closing += (
            " With no friction the drive's power must balance that, and "
            f"{number(abs(effort * speed), power)} / {number(abs(speed), rate)} = {quotient}, so "
            f"it supplies {written_effort(wording, drive, effort)}."
        )
    if forces.ideal and is_driven:
        ideal = written_effort(wording, drive, forces.ideal.drives[which])
        smooth = " without friction" if forces.problem.has_friction else ""
        closing += f" The free bodies give {ideal}{smooth}."
    headings = ("Action", "Times the velocity along it", f"Power ({power.symbol})")
    table = [Table(headings, rows)] if rows else []
    which_drive = f", for {_driven(drive)}" if len(forces.problem.drives) > 1 else ""
    return Section(f"Check by virtual work{which_drive}", [*table, closing])

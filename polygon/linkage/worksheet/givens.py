"""A linkage's givens in words. The figure shows which way it is assembled."""

import cmath
import math
import re
from collections.abc import Iterator
from dataclasses import replace

from polygon.linkage.model.bodies import Slider
from polygon.linkage.model.contacts import Contact, Wheel
from polygon.linkage.model.givens import Topic
from polygon.linkage.model.problem import Drive, KnownPoint, LinkageProblem
from polygon.linkage.model.statement import Load
from polygon.linkage.worksheet.notation import bearing, body_name, lettered, letters, sense, the
from polygon.units import (
    FORCE,
    MASS,
    RADIANS_A_SECOND,
    TORQUE,
    Unit,
    degrees,
    figure,
)

_WITH = ", with an acceleration of "


def givens(problem: LinkageProblem) -> str:
    mechanism, length = problem.mechanism, problem.units.length

    def stated(topic: Topic) -> list[str]:
        every = (given.words for given in problem.givens.stated if given.topic is topic)
        return [_unbroken(lettered(words)) for words in every]

    lengths, fixed = stated(Topic.LENGTH), stated(Topic.GROUND)
    unit = "inches" if length.symbol == "in" else length.symbol
    fixed = [words.replace(" is at (", "\u00a0(").replace(" is fixed", "") for words in fixed]
    is_worded = any(" is " in words or ", at " in words for words in fixed)
    pins = [f"{letters(name)}\u00a0{length(size, 6)}" for name, size in problem.pins.items()]
    instant = "; ".join(stated(Topic.INSTANT))
    sentences = [
        *([f"Let {', '.join(stated(Topic.NAME))}."] if stated(Topic.NAME) else []),
        f"Lengths in {unit}{': ' if lengths else ''}{', '.join(lengths)}.",
        *([f"Fixed: {('; ' if is_worded else ', ').join(fixed)}."] if fixed else []),
        *(f"{words}." for words in stated(Topic.POINT)),
        *(_slider(problem, slider) for slider in mechanism.sliders),
        *_wheels(problem),
        *([f"At this instant, {instant}."] if instant else []),
        *(_drive(problem, drive) for drive in problem.drives if not drive.is_implied),
        *([f"Pin diameters: {'; '.join(pins)}."] if pins else []),
        *_loads(problem),
        *_masses(problem),
    ]
    return " ".join(sentences)


def _unbroken(words: str) -> str:
    return re.sub(r"\([^()]*\)| = ", lambda part: part[0].replace(" ", "\u00a0"), words)


def _slider(problem: LinkageProblem, slider: Slider) -> str:
    if slider.block.is_ram:
        return f"{letters(slider.guide)} is a ram."
    if geneva := problem.mechanism.geneva_of(slider):
        return (
            f"{letters(slider.pin)} drives a Geneva wheel of {geneva.slots} slots, one of them "
            f"along {letters(slider.guide)}."
        )
    bears = f", bearing over {problem.units.length(slider.length, 6)}" if slider.length else ""
    return f"{letters(slider.pin)} slides {_guide(problem, slider)}{bears}."


def _wheels(problem: LinkageProblem) -> Iterator[str]:
    mechanism, length = problem.mechanism, problem.units.length
    for wheel in mechanism.wheels.values():
        size = f"radius {length.number(wheel.radius, 6)}"
        if wheel.teeth:
            size = f"{wheel.teeth} teeth, pitch {size}"
        if wheel.pressure_angle is not None:
            size += f", pressure angle {degrees(wheel.pressure_angle)}"
        what = f"{size}, centre" if wheel.radius else "a knife edge at"
        held = "free to turn" if wheel.body.is_wheel else f"fixed to {the(body_name(wheel.body))}"
        contacts = (_contact(problem, c) for c in mechanism.contacts if c.wheel is wheel)
        name = letters(wheel.name)
        yield (
            "; ".join(
                (f"{name[0].upper()}{name[1:]}: {what} {letters(wheel.centre)}, {held}", *contacts)
            )
            + "."
        )
    for slot in (contact for contact in mechanism.contacts if contact.is_slot):
        assert isinstance(slot.other, Wheel)
        yield (
            f"{letters(slot.wheel.centre)} runs in a slot of radius "
            f"{length.number(slot.other.radius, 6)} about {letters(slot.other.centre)}, cut in "
            f"{the(body_name(slot.other.body))}."
        )


def _contact(problem: LinkageProblem, contact: Contact) -> str:
    way, other = "rolls" if contact.rolls else "slides", contact.other
    if isinstance(other, Wheel):
        return f"it {way} {'inside' if contact.is_inside else 'on'} {the(letters(other.name))}"
    line = Slider(
        contact.wheel.centre,
        contact.wheel.body,
        other.body,
        other.name,
        "",
        other.origin,
        other.direction,
    )
    side = f"on the {'left' if other.side > 0 else 'right'} of"
    if line.is_fixed and abs(rise := other.side * other.direction.real) > 1e-9:
        side = "on top of" if rise > 0 else "under"
    return f"it {way} {side} a straight surface {_guide(problem, line)}"


def place(at: complex, length: Unit, digits: int = 6) -> str:
    x, y = (length.size * round(part / length.size, 9) for part in (at.real, at.imag))
    return f"({length.number(x, digits)},\u00a0{length.number(y, digits)})"


def _guide(problem: LinkageProblem, slider: Slider) -> str:
    mechanism, length, host = problem.mechanism, problem.units.length, slider.host
    # Each of the host's points as seen along the guide, from its first point.
    seen = {name: (at - slider.origin) / slider.direction for name, at in host.points.items()}
    near = 1e-9 * mechanism.size
    if slider.is_fixed:
        named = (letters(name) for name, at in seen.items() if abs(at) < near)
        through = next(named, place(slider.origin, length))
        return f"at {_angle(slider.direction)} through {through}"
    if len(in_line := list(slider.points_on_guide)) > 1:
        return f"along {letters(*in_line[:2])}"
    if host.is_block:
        (own,) = (other for other in mechanism.sliders if other.block is host)
        where = (
            f"block {letters(own.pin)}, at {_angle(slider.direction / own.direction)} to its guide"
        )
    else:
        first, second = (host.points[end] for end in host.ends)
        where = f"{the(body_name(host))}, at {_angle(slider.direction / (second - first))} to it"
    name = min(seen, key=lambda name: abs(seen[name]))
    offset = -seen[name].imag
    passes = f"{length(abs(offset), 6)} to the {'left' if offset > 0 else 'right'} of"
    return f"on {where}, {'through' if abs(offset) < near else passes} {letters(name)}"


def _angle(direction: complex) -> str:
    return degrees(cmath.phase(direction), 9)


def _loads(problem: LinkageProblem) -> list[str]:
    def written(load: Load) -> str:
        if load.is_sought:
            return f"one to be found on {letters(load.at)}"
        if body := problem.mechanism.bodies.get(load.at):
            torque = problem.conventions.unit(TORQUE)(abs(load.torque), 6)
            return f"{torque} {sense(load.torque)} on {the(body_name(body))}"
        force = problem.conventions.unit(FORCE, abs(load.force))(abs(load.force), 6)
        return f"{force} at {degrees(cmath.phase(load.force))} on {letters(load.at)}"

    lists = {"Loads": list(map(written, problem.loads))}
    for name, values in (("pins", problem.pin_friction), ("guides", problem.guide_friction)):
        lists[f"Friction at {name}"] = [
            f"{letters(at)} {figure(value)}" for at, value in values.items()
        ]
    return [f"{heading}: {'; '.join(items)}." for heading, items in lists.items() if items]


def _masses(problem: LinkageProblem) -> list[str]:
    unit, length = problem.conventions.unit(MASS), problem.units.length
    masses = [
        f"{letters(m.part) if m.part else body_name(m.body)} {unit(m.mass, 6)}"
        + (f", a uniform {m.uniform_as}," if m.uniform_as else "")
        + ("" if m.body.is_block else f" at {letters(m.centre)}")
        + (f" with $k$\u00a0=\u00a0{length(m.gyration)}" if m.gyration else "")
        for m in problem.masses
    ]
    weights = "Weights act downward." if problem.gravity else "Weights are left out."
    return [f"Masses: {'; '.join(masses)}.", weights] if masses else []


def _drive(problem: LinkageProblem, drive: Drive) -> str:
    where, name = _position(problem, drive), letters(drive.name)
    if drive.point:
        motion = _of_a_point(problem, drive.point, drive)
        text = f"{name} is {where}. " if where else ""
        text += f"{letters(drive.point.name)} is {motion}"
    else:
        motion = _of_a_link(drive) if drive.turns else _of_a_block(problem, drive)
        if drive.released_at is not None:
            start = replace(drive, position=drive.released_at, is_position_given=True)
            motion = f"having been released from rest {_when(problem, start)}"
        name = the(name)[0].upper() + the(name)[1:]
        subject = name if drive.turns or drive.body.is_ram else f"Block {name}"
        where = where or ("" if drive.released_at is None else "here")
        text = f"{subject} is {where}{', ' if where else ''}{motion}"
    if drive.seeks_acceleration and not (drive.speed or drive.effort) and drive.released_at is None:
        text = text.partition(_WITH)[0].replace("at rest", "released from rest")
    elif drive.seeks_acceleration and (drive.effort or drive.released_at is None):
        text = f"{text.partition(_WITH)[0]}, and {_effort(problem, drive)}"
    elif drive.effort is not None and not drive.seeks_acceleration:
        text += f", and {_effort(problem, drive)}"
    return text + "."


def _when(problem: LinkageProblem, drive: Drive) -> str:
    where = _position(problem, drive)
    return where if drive.turns else f"when {where}"


def _effort(problem: LinkageProblem, drive: Drive) -> str:
    if not drive.effort:
        return "is free"
    if drive.applies_torque:
        torque = problem.conventions.unit(TORQUE)(abs(drive.effort), 6)
        return f"is driven by {torque} {sense(drive.effort)}"
    return f"is driven by {problem.conventions.unit(FORCE, abs(drive.effort))(drive.effort, 6)}"


def _position(problem: LinkageProblem, drive: Drive) -> str:
    if not drive.is_position_given:
        return ""
    if drive.turns:
        origin = f" from {drive.dead_centre}" if drive.dead_centre else ""
        base = f" to {the(body_name(drive.base))}" if drive.base else ""
        return f"at {figure(math.degrees(drive.position), 6)}°{origin}{base}"
    distance = problem.givens.typed_length(drive.position, problem.units.length)
    return f"{distance} long" if drive.body.is_ram else f"{distance} along its guide"


def _of_a_link(drive: Drive) -> str:
    speed = f"{drive.stated_speed} {sense(drive.speed)}"
    if not drive.stated_speed.endswith("rad/s"):
        speed += f" ({RADIANS_A_SECOND(abs(drive.speed))})"
    text = f"turning at {speed}" if drive.speed else "at rest"
    text += f" relative to {the(body_name(drive.base))}" if drive.base else ""
    change = f"{drive.stated_acceleration} {sense(drive.acceleration)}"
    return f"{text}{_WITH}{change}" if drive.acceleration else text


def _of_a_block(problem: LinkageProblem, drive: Drive) -> str:
    slider, change = problem.mechanism.slider_of(drive.body), drive.acceleration

    def way(rate: float) -> str:
        if slider.is_fixed:
            return bearing(rate * slider.direction)
        if drive.body.is_ram:
            return "outward" if rate > 0 else "inward"
        return f"{'along' if rate > 0 else 'back along'} {letters(slider.guide)}"

    text = f"moving at {drive.stated_speed} {way(drive.speed)}" if drive.speed else "at rest"
    if drive.speed and drive.body.is_ram:
        text = f"{'extending' if drive.speed > 0 else 'retracting'} at {drive.stated_speed}"
    return f"{text}{_WITH}{drive.stated_acceleration} {way(change)}" if change else text


def _of_a_point(problem: LinkageProblem, point: KnownPoint, drive: Drive) -> str:
    way = f" {bearing(point.direction)}" if problem.givens.setting_out else ""
    text = f"moving{way} at {drive.stated_speed}" if point.speed else "at rest"
    change = "−" * (point.acceleration < 0) + drive.stated_acceleration
    return f"{text}{_WITH}{change} along its path" if point.acceleration else text

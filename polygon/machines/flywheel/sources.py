"""The ways in which a textbook gives a turning-moment diagram."""

import math
from dataclasses import replace

import numpy as np

from polygon import units
from polygon.figure.markup import verbatim
from polygon.geometry.plane import Number
from polygon.machines.flywheel import areas
from polygon.machines.flywheel import quantities as q
from polygon.machines.flywheel.curves import Moments, Periodic, read_points, read_series
from polygon.machines.working import piston
from polygon.machines.working.formula import Symbol
from polygon.machines.working.quantity import g
from polygon.machines.working.refusals import refuse
from polygon.machines.working.wording import as_printed
from polygon.machines.working.working import Working
from polygon.reading.entry import Entry, plain_key
from polygon.units import AGREEING, ANGLE, NUMBER, PRESSURE, TORQUE, Kind

_SOURCES = ("torque", "areas", "stroke_areas", "pressures")
KEYS = (*_SOURCES, "load", "cycle", "phases", *areas.SCALES, "layout")

_TURNS = {"two_stroke": 1, "four_stroke": 2, "single_acting": 1, "double_acting": 1}
_CYCLES = {name: turns * math.tau for name, turns in _TURNS.items()}
_MOST_STATED = 16
_SAMPLES, _MOST_CYLINDERS = 14_400, 48


def cycle_angle(working: Working) -> float:
    """The angle of one cycle. If both cycle and cycle_angle are given, they are compared later."""
    if "cycle" not in working.givens.file:
        if q.cycle in working:
            return working[q.cycle]
        working.notes.append('A cycle is taken as one turn. For two, write cycle = "four-stroke".')
        return math.tau
    entry = working.givens.file["cycle"]
    working.givens.state(f"cycle: {verbatim(str(entry.value))}")
    if not entry.has_number:
        return entry.word({name.replace("_", "-"): angle for name, angle in _CYCLES.items()})
    spelled = plain_key(str(entry.value)).replace("2_", "two_").replace("4_", "four_")
    return _CYCLES.get(spelled) or working.givens.read(entry, q.cycle)


def turning_moments(working: Working) -> Moments | None:
    file = working.givens.file
    source, *others = [key for key in _SOURCES if key in file] or [""]
    working.require(
        not others, f"Give the diagram in one way: {source} or {''.join(others[:1])}.", *others
    )
    if source != "pressures":
        refuse(working, "has no place: there are no pressures.", *q.ENGINE, "layout")
    if not source.endswith("areas"):
        refuse(working, "has no place: there are no areas.", *areas.SCALES)
    if not source:
        refuse(
            working, "has no place: there is no diagram for one cylinder.", q.cylinders, "phases"
        )
        if "load" not in file:
            return None
    if source == "areas":
        why = "has no place: the areas are of the whole diagram."
        refuse(working, why, "load", "phases", q.cylinders)
        has_cycle = "cycle" in file or working.mentions(q.cycle, q.power, q.mean_torque)
        return areas.loops(working, file["areas"], cycle_angle(working) if has_cycle else math.tau)
    period = cycle_angle(working) if "cycle" in file or q.cycle in working else None
    driving, is_relative = _driving(working, source, period) if source else (None, False)
    load = _torque(working, file["load"], period) if "load" in file else None
    if is_relative:
        refuse(working, "has no place: the diagram is in proportions only.", "load")
    periods = [curve.period for curve in (driving, load) if curve]
    cycle = period or math.pi * math.lcm(*(round(each / math.pi) for each in periods))
    return replace(_sampled(working, driving, load, cycle), is_relative=is_relative)


def _driving(working: Working, source: str, period: float | None) -> tuple[Periodic, bool]:
    """One cylinder's torque, and whether it is in proportions only."""
    entry = working.givens.file[source]
    if source == "pressures":
        return _engine(working, _table(working, entry, PRESSURE, period)), False
    if source == "stroke_areas":
        triangles = areas.triangles(working, entry)
        strokes = round((period or triangles.period) / math.pi)
        working.require(
            math.isclose(period or triangles.period, triangles.period),
            f"The cycle has {strokes} strokes, so stroke_areas needs {strokes} areas. Write 0 for "
            "a stroke that does no work.",
            source,
        )
        return triangles, areas.is_relative(working)
    is_bare = entry.is_list and not any(
        item.unit for row in entry.each() for item in row.each()[1:]
    )
    if is_bare and (working.knows_any(q.power, q.mean_torque)):
        working.givens.state(f"torque, in proportion: {_points(entry)}")
        return _table(working, entry, NUMBER, period), True
    return _torque(working, entry, period), False


def _points(table: Entry) -> str:
    """For the givens. A long table is only counted."""
    rows = [row.each() for row in table.each()]
    if len(rows) > _MOST_STATED:
        return f"{len(rows)} points"
    return ", ".join(f"({', '.join(as_printed(str(item.value)) for item in row)})" for row in rows)


def _torque(working: Working, entry: Entry, period: float | None) -> Periodic:
    stated = _points(entry) if entry.is_list else verbatim(entry.text())
    working.givens.state(f"{entry.key.lower()}: {stated}")
    return _table(working, entry, TORQUE, period) if entry.is_list else read_series(entry, period)


def _is_double_acting(working: Working) -> bool:
    return plain_key(str(working.givens.file.get("cycle", "").value)) == "double_acting"


def _table(working: Working, entry: Entry, kind: Kind, period: float | None) -> Periodic:
    """A table may stop short of the end of the cycle."""
    curve = read_points(entry, kind, period)
    last = curve.corners[-1]
    if math.isclose(last, curve.period):
        return curve
    if _is_double_acting(working) and last <= math.pi + 1e-9:
        working.notes.append(f"The return stroke is taken to repeat the points of {entry.key}.")
        stroke = read_points(entry, kind, math.pi)
        sign = -1 if kind is PRESSURE else 1  # the steam is then on the other side of the piston
        return Periodic(
            lambda angle: stroke(angle) * np.where(angle < math.pi, 1, sign),
            math.tau,
            (*stroke.corners, *(at + math.pi for at in stroke.corners)),
        )
    working.notes.append(
        f"From {units.DEGREES(last)} to the end of "
        f"the cycle, the table of {entry.key} is taken to run straight back to its first value."
    )
    return curve


def _phases(working: Working, cycle: float) -> list[float]:
    file, count = working.givens.file, int(working.get(q.cylinders, 1))
    working.require(
        count <= _MOST_CYLINDERS, f"There may be {_MOST_CYLINDERS} cylinders at most.", q.cylinders
    )
    if "phases" not in file:
        # Opposite cranks of a double-acting engine would work in step.
        spread = cycle / 2 if _is_double_acting(working) and count % 2 == 0 else cycle
        if count > 1:
            apart = units.DEGREES(spread / count)
            working.givens.state(f"cylinders {apart} apart", is_assumed=True)
        return [spread * number / count for number in range(count)]
    phases = [entry.quantity(ANGLE, "deg") for entry in file["phases"].each()]
    is_right = (
        len(phases) == count if q.cylinders in working else 0 < len(phases) <= _MOST_CYLINDERS
    )
    working.require(is_right, "phases must have one angle for each cylinder.", "phases")
    working.givens.state(f"cranks lagging by {', '.join(map(units.degrees, phases))}")
    return phases


def _sampled(
    working: Working, driving: Periodic | None, load: Periodic | None, cycle: float
) -> Moments:
    phases = _phases(working, cycle)
    corners = [at + lag for at in (driving.corners if driving else ()) for lag in phases]
    corners += load.corners if load else ()
    # Just either side of each corner, so that a sudden step in the torque is kept square.
    beside = np.mod(np.add.outer(corners, [-1e-10, 1e-10]).ravel(), cycle)
    angles = np.unique(np.r_[np.linspace(0, cycle, _SAMPLES + 1), beside])
    parts = [driving(angles - lag) for lag in phases] if driving else []
    given = [sum(parts) if driving else None, load(angles) if load else None]
    means = [np.trapezoid(values, angles) / cycle for values in given if values is not None]
    written = [working.givens.written(mean, TORQUE) for mean in means]
    working.require(
        abs(means[0] - means[-1]) <= AGREEING * abs(means[0]),
        f"The mean torque is {written[0]} and the mean load {written[-1]}. They must be equal for "
        "the speed to repeat.",
        "load",
    )
    working.require(
        means[0] > 0,
        f"The mean torque is {written[0]}, so the engine does no work.",
        *_SOURCES,
        "load",
    )
    effort, resistance = (np.full_like(angles, means[0]) if v is None else v for v in given)
    cylinders = tuple(parts) if len(parts) > 1 else ()
    return Moments(angles, effort, resistance + means[0] - means[-1], cylinders)


def _engine(working: Working, pressures: Periodic) -> Periodic:
    working.relate(q.rod_ratio, 2 * q.rod_length / q.stroke)
    working.assume(q.reciprocating, 0)
    working.solve()
    is_vertical = working.givens.word("layout", piston.IS_VERTICAL, "horizontal")
    working.givens.state(f"pressures: {_points(working.givens.file['pressures'])}")
    area, crank = math.pi * working[q.bore] ** 2 / 4, working[q.stroke] / 2
    mass, ratio = working[q.reciprocating], working[q.rod_ratio]
    turn = Symbol()
    speed = working[q.speed] if mass else 0.0
    gravity = working[g] if is_vertical else 0.0  # along the stroke

    def torque(angle: Number) -> Number:
        known: dict[Symbol, Number] = {turn: angle, q.rod_ratio: ratio}
        acceleration = speed**2 * crank * piston.acceleration_factor(turn, q.rod_ratio).value(known)
        effort = pressures(angle) * area + mass * (gravity - acceleration)
        return effort * crank * piston.velocity_factor(turn, q.rod_ratio).value(known)

    working.lines.append(
        "At each angle, the piston effort is the gas force less the inertia force, and the torque "
        "is that times $r$ (sin $θ$ + sin 2$θ$ / 2√($n^{2}$ − sin^{2} $θ$))."
    )
    return Periodic(torque, pressures.period, pressures.corners)

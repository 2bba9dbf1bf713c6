"""A cycle's worksheet: the paths of its points, its graphs and its extremes."""

import cmath
import math

import numpy as np

from polygon.figure.diagram import Curve, Diagram, Element, Step, Stroke
from polygon.figure.markup import verbatim
from polygon.figure.report import Section, Table, Worksheet
from polygon.geometry.plane import Number
from polygon.linkage.cycle.export import sought_unit
from polygon.linkage.cycle.extremes import Extreme, Extremes, Peaks
from polygon.linkage.cycle.graphs import graphs, motion_units
from polygon.linkage.cycle.notes import branch_notes
from polygon.linkage.cycle.sampling import reading_at
from polygon.linkage.motion.analysis import analyse
from polygon.linkage.motion.reading import Reading
from polygon.linkage.position.branch import Branch
from polygon.linkage.worksheet.configuration.parts import Parts
from polygon.linkage.worksheet.givens import givens
from polygon.linkage.worksheet.input_axis import input_unit, input_word
from polygon.linkage.worksheet.notation import bearing, body_name, inks, letters
from polygon.units import DEGREES, Unit, degrees, figure

_PATH_POSITIONS = 360  # to a turn
_INSET = 0.001


def shown_advances(branch: Branch, count: int, inset: float) -> Number:
    """Even advances from end to end, less the share `inset` at each limit."""
    low, high = branch.span
    margin = inset * (high - low) if branch.is_stopped else 0.0
    return np.linspace(low + margin, high - margin, count)


def paths(branch: Branch, reading: Reading) -> list[Element]:
    """The path of each moving point, and of a point on each rolling wheel."""
    mechanism = branch.problem.mechanism
    colours = inks(mechanism)
    curves: list[Element] = []
    for point, bodies in mechanism.bodies_at.items():
        places = np.atleast_1d(reading.velocity.configuration.position(point))
        distances = abs(places - branch.assembly.configuration.position(point))
        # A point that runs off toward infinity would dwarf the linkage.
        places = places[distances < 3 * mechanism.size + 2 * np.median(distances)]
        # A coupler curve is drawn heavily; a mere arc or a straight line, lightly.
        is_sliding = any(body.is_block and not body.turns for body in bodies)
        is_pivoted = any(body.points.keys() & mechanism.ground.points.keys() for body in bodies)
        if len(places) > 1:
            stroke = Stroke.CONSTRUCTION if is_sliding or is_pivoted else Stroke.TOTAL
            curves.append(Curve(tuple(places.tolist()), stroke, colours[bodies[0].name]))
    return curves + _cycloids(branch, reading)


def _cycloids(branch: Branch, reading: Reading) -> list[Element]:
    """The cycloid of each wheel that has no point of its own to trace."""
    mechanism = branch.problem.mechanism
    swept = reading.velocity.configuration
    initial = branch.assembly.configuration
    elements: list[Element] = []
    for contact in mechanism.contacts:
        wheel = contact.wheel
        is_travelling = np.ndim(swept.position(wheel.centre)) > 0 and not contact.other.body.turns
        if wheel.body.is_wheel and is_travelling:
            arm = initial.position(contact.points[0]) - initial.position(wheel.centre)
            turn = swept.turns[wheel.body.name] / initial.turns[wheel.body.name]
            places = swept.position(wheel.centre) + arm * turn
            ink = inks(mechanism)[wheel.body.name]
            elements.append(Curve(tuple(places.tolist()), Stroke.TOTAL, ink))
    return elements


def opening(branch: Branch) -> list[str]:
    """The paragraphs that head a cycle's sheet: the givens, and the notes on the sweep."""
    return [givens(branch.problem), *map(verbatim, branch_notes(branch))]


def cycle_worksheet(extremes: Extremes) -> Worksheet:
    """The sheet for a whole cycle."""
    branch = extremes.branch
    advances = shown_advances(branch, _PATH_POSITIONS * branch.turns + 1, _INSET)
    reading = reading_at(branch, advances)
    analysis = analyse(branch.problem)
    parts = Parts(analysis, reading.velocity.configuration).bare(with_drives=True)
    steps = [Step("Draw the linkage.", parts), Step("Trace each point.", paths(branch, reading))]
    return Worksheet(
        verbatim(branch.problem.title),
        opening(branch),
        [
            Diagram("paths", "Paths", branch.problem.units.length, steps, is_space=True),
            *graphs(extremes, advances, reading),
        ],
        sections(extremes),
    )


def sections(extremes: Extremes) -> list[Section]:
    """The tables of a cycle's extremes. Those with no rows are left out."""
    branch = extremes.branch
    tables = (
        _travels(extremes),
        _stroke_speeds(extremes),
        _peaks(extremes),
        _indexing(extremes),
        _transmission_angles(extremes),
        _efforts(extremes),
    )
    heading = "Over the cycle" if branch.is_whole else "Over the part that is swept"
    key = f'Each "at" gives the {input_word(branch)}.'
    return [Section(heading, [key, *(table for table in tables if table.rows)], is_chief=True)]


def _written(branch: Branch, extreme: Extreme | None, unit: Unit) -> str:
    """An extreme's value, and the input at which it comes."""
    if extreme is None:
        return "unbounded at a limit" if branch.is_stopped else "unbounded"
    value = unit(round(extreme.value, 9) + 0.0)
    if extreme.input is None:
        return f"{value} throughout"
    return f"{value} at {input_unit(branch)(round(extreme.input, 6), 5)}"


def _travels(extremes: Extremes) -> Table:
    branch = extremes.branch
    rows = []
    for body, (travel, _) in extremes.of_bodies.items():
        if travel:
            unit, _, _ = motion_units(branch, body)
            size = unit(round(travel.range, 9), 5)
            least = _written(branch, travel.least, unit)
            greatest = _written(branch, travel.greatest, unit)
            ratio = figure(travel.time_ratio, 5) if travel.time_ratio else "—"
            rows.append((body_name(body), size, least, greatest, ratio))
    return Table(("Part", "Stroke or swing", "From", "To", "Time ratio"), rows)


def _stroke_speeds(extremes: Extremes) -> Table:
    branch = extremes.branch
    rows = []
    for body, strokes in extremes.of_strokes.items():
        if body not in extremes.mechanism.on_frame:
            continue
        forward, backward = "acw", "cw"
        if body.is_block:
            along = extremes.mechanism.slider_of(body).direction
            forward, backward = bearing(along), bearing(-along)
        _, unit, _ = motion_units(branch, body)
        out = f"{forward}, {_written(branch, strokes.forward, unit)}"
        back = f"{backward}, {_written(branch, strokes.backward, unit)}"
        rows.append((body_name(body), out, back))
    return Table(("Part", "Greatest speed of one stroke", "Of the other"), rows)


def _peaks(extremes: Extremes) -> Table:
    branch = extremes.branch
    units = branch.problem.units
    headings = ("Part", "Greatest velocity", "Greatest acceleration")
    if branch.problem.is_static:
        return Table(headings, [])

    def row(name: str, peaks: Peaks, speed: Unit, acceleration: Unit) -> tuple[str, ...]:
        fastest = _written(branch, peaks.velocity, speed)
        return name, fastest, _written(branch, peaks.acceleration, acceleration)

    rows = []
    for body, (_, peaks) in extremes.of_bodies.items():
        _, speed, acceleration = motion_units(branch, body)
        rows.append(row(body_name(body), peaks, speed, acceleration))
    for point, peaks in extremes.of_points.items():
        rows.append(row(f"point {letters(point)}", peaks, units.speed, units.acceleration))
    return Table(headings, rows)


def _indexing(extremes: Extremes) -> Table:
    rows = []
    for geneva in extremes.mechanism.genevas:
        moving = 2 * geneva.entry
        dwell = math.tau - moving
        angles = (DEGREES(angle, 5) for angle in (geneva.index, moving, dwell))
        rows.append((body_name(geneva.slider.host), *angles, figure(moving / dwell, 5)))
    return Table(
        ("Geneva wheel", "Each step", "Crank's turn in a step", "In a dwell", "Step to dwell"), rows
    )


def _transmission_angles(extremes: Extremes) -> Table:
    rows = []
    for joint, angle in extremes.transmission.items():
        least = _written(extremes.branch, angle.least, DEGREES)
        greatest = _written(extremes.branch, angle.greatest, DEGREES)
        rows.append((letters(joint), least, greatest))
    return Table(("Joint", "Least transmission angle", "Greatest"), rows)


def _efforts(extremes: Extremes) -> Table:
    """The least, the greatest and the mean of the load marked "?", or else of the drive."""
    branch = extremes.branch
    lead = branch.problem.lead
    if load := branch.problem.sought_load:
        kind = "Load on"
        bearer = letters(load.at)
        counted = "torque, acw" if load.torque else f"force at {degrees(cmath.phase(load.force))}"
    else:
        kind = "Drive"
        bearer = body_name(lead.body)
        counted = "torque, acw" if lead.applies_torque else "force"
    rows = []
    if effort := extremes.effort:
        unit = sought_unit(branch)
        least = "locks" if extremes.is_locked else _written(branch, effort.least, unit)
        greatest = "locks" if extremes.is_locked else _written(branch, effort.greatest, unit)
        mean = "—" if effort.mean is None else unit(effort.mean)
        rows.append((bearer, least, greatest, mean))
    return Table((kind, f"Least {counted}", "Greatest", "Mean"), rows)

"""A cycle's worksheet: the paths of its points, its graphs and its extremes."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from polygon.figure.diagram import Curve, Diagram, Element, Step, Stroke
from polygon.figure.graph import Axis, Graph
from polygon.figure.markup import verbatim
from polygon.figure.report import Section, Table, Worksheet
from polygon.geometry.plane import Number
from polygon.linkage.cycle.efforts import sought_effort
from polygon.linkage.cycle.export import sought_unit
from polygon.linkage.cycle.extremes import Extreme, Extremes, Strokes
from polygon.linkage.cycle.notes import branch_notes
from polygon.linkage.cycle.sampling import reading_at
from polygon.linkage.forces.release import is_released
from polygon.linkage.model.bodies import Body
from polygon.linkage.model.geneva import Geneva
from polygon.linkage.motion.analysis import analyse
from polygon.linkage.motion.reading import Reading
from polygon.linkage.position.branch import Branch
from polygon.linkage.worksheet.configuration.parts import Parts
from polygon.linkage.worksheet.givens import givens
from polygon.linkage.worksheet.input_axis import input_axis, input_unit, input_word
from polygon.linkage.worksheet.notation import bearing, body_name, inks, letters
from polygon.units import DEGREES, RADIANS_A_SECOND, RADIANS_A_SECOND_SQUARED, Unit, degrees, figure

_PATTERNS = (Stroke.VECTOR, Stroke.TANGENTIAL, Stroke.CORIOLIS, Stroke.SLIDING)
_MOST_CURVES = 6
_QUANTITIES = ("displacement", "velocity", "acceleration")


def shown_advances(branch: Branch, count: int, inset: float) -> Number:
    """From end to end, less the share `inset` at each limit, where speeds grow without bound."""
    low, high = branch.span
    margin = inset * (high - low) if branch.is_stopped else 0.0
    return np.linspace(low + margin, high - margin, count)


def paths(branch: Branch, reading: Reading) -> list[Element]:
    mechanism, colours = branch.problem.mechanism, inks(branch.problem.mechanism)
    curves: list[Element] = []
    for point, bodies in mechanism.bodies_at.items():
        places = np.atleast_1d(reading.velocity.configuration.position(point))
        start = branch.assembly.configuration.position(point)
        places = places[
            abs(places - start) < 3 * mechanism.size + 2 * np.median(abs(places - start))
        ]
        # A coupler curve is drawn firmly; a mere arc or a straight line, lightly.
        is_plain = any(
            (b.is_block and not b.turns) or b.points.keys() & mechanism.ground.points.keys()
            for b in bodies
        )
        if len(places) > 1:
            stroke = Stroke.CONSTRUCTION if is_plain else Stroke.TOTAL
            curves.append(Curve(tuple(places.tolist()), stroke, colours[bodies[0].name]))
    return curves + _cycloids(branch, reading)


def _cycloids(branch: Branch, reading: Reading) -> list[Element]:
    """The cycloid of each wheel that has no point of its own to trace."""
    mechanism, swept = branch.problem.mechanism, reading.velocity.configuration
    elements: list[Element] = []
    for contact in mechanism.contacts:
        wheel, filed = contact.wheel, branch.assembly.configuration
        is_travelling = np.ndim(swept.position(wheel.centre)) and not contact.other.body.turns
        if wheel.body.is_wheel and is_travelling:
            arm = filed.position(contact.points[0]) - filed.position(wheel.centre)
            turn = swept.turns[wheel.body.name] / filed.turns[wheel.body.name]
            places = swept.position(wheel.centre) + arm * turn
            ink = inks(mechanism)[wheel.body.name]
            elements.append(Curve(tuple(places.tolist()), Stroke.TOTAL, ink))
    return elements


def opening(branch: Branch) -> list[str]:
    return [givens(branch.problem), *map(verbatim, branch_notes(branch))]


def cycle_worksheet(extremes: Extremes) -> Worksheet:
    branch = extremes.branch
    advances = shown_advances(branch, 360 * branch.turns + 1, 0.001)
    reading = reading_at(branch, advances)
    analysis = analyse(branch.problem)
    parts = Parts(analysis, reading.velocity.configuration).bare(with_drives=True)
    steps = [Step("Draw the linkage.", parts), Step("Trace each point.", paths(branch, reading))]
    return Worksheet(
        verbatim(branch.problem.title),
        opening(branch),
        [
            Diagram("paths", "Paths", branch.problem.units.length, steps, is_space=True),
            *_graphs(extremes, advances, reading),
        ],
        sections(extremes),
    )


def _units(branch: Branch, body: Body) -> tuple[Unit, Unit, Unit]:
    system = branch.problem.units
    if body.is_block:
        return system.length, system.speed, system.acceleration
    return DEGREES, RADIANS_A_SECOND, RADIANS_A_SECOND_SQUARED


def _motion(reading: Reading, body: Body, rows: Number, extremes: Extremes) -> list[Number]:
    """A body's displacement, velocity and acceleration at the given rows."""
    configuration = reading.velocity.configuration
    place, *rates = (
        np.broadcast_to(values[body.name], reading.shape)[rows]
        for values in (
            configuration.travel if body.is_block else configuration.turns,
            reading.velocity.rates,
            reading.acceleration.rates,
        )
    )
    if body.is_block:
        return [place, *rates]
    angles, (travel, _) = np.unwrap(np.angle(place)), extremes.of_bodies[body]
    if travel and travel.least:  # the same whole turns as the table counts
        angles += math.tau * round((travel.least.value - angles.min()) / math.tau)
    return [angles, *rates]


def _graphs(extremes: Extremes, advances: Number, reading: Reading) -> Iterator[Diagram]:
    branch, colours = extremes.branch, inks(extremes.mechanism)
    x, rows, inputs = input_axis(branch, advances)
    blocks = [body for body in extremes.followers if body.is_block]
    links = [body for body in extremes.followers if not body.is_block]
    families = [family[-_MOST_CURVES:] for family in (blocks, links) if family]
    height = 34 if branch.problem.is_loaded else 52  # so that they fill one page
    quantities = _QUANTITIES[:1] if branch.problem.is_static else _QUANTITIES
    for (order, quantity), every in product(enumerate(quantities), families):
        # A roller need not be back where it was when the cycle ends.
        family = [body for body in every if order or not (body.is_wheel and branch.repeats)]
        if not family:
            continue
        unit = _units(branch, family[0])[order]
        motions = (_motion(reading, body, rows, extremes) for body in family)
        curves = [(motion[order] / unit.size).round(5) for motion in motions]
        # Near a limit a curve may run off the graph, rather than flatten the rest of it.
        trim = len(rows) // 16 if branch.is_stopped and (order or family[0].is_block) else 0
        y = Axis.covering(
            "degrees" if unit is DEGREES else unit.symbol,
            np.array(curves)[:, trim : len(rows) - trim],
        )
        graph = Graph(x, y, complex(72 if len(families) == 2 else 150, height))
        elements: list[Element] = []
        for body, values, stroke in zip(family, curves, _PATTERNS * 2, strict=False):
            label = body_name(body).removeprefix("block ")
            elements += graph.curve(inputs, values, label, colours[body.name], stroke)
        name = quantity if family[0].is_block else f"angular {quantity}"
        yield graph.diagram(
            name.replace(" ", "-"), name.capitalize(), [Step(f"Plot the {name}.", elements)]
        )
    if branch.problem.is_loaded and not is_released(branch.problem):
        unit = sought_unit(branch)
        values = (sought_effort(branch, reading)[rows] / unit.size).round(7)
        trim = len(rows) // 16 if branch.is_stopped else 0
        shown = values[trim : len(rows) - trim]
        name = "Drive torque" if branch.problem.lead.applies_torque else "Drive force"
        if branch.problem.sought_load:
            name = "Balancing load"
        if np.isnan(values).all():
            return
        has_pole = branch.problem.sought_load and extremes.effort and None in extremes.effort[:2]
        if has_pole or extremes.is_locked:
            shown = values[abs(values) <= np.nanquantile(abs(values), 0.85)]
        graph = Graph(x, Axis.covering(unit.symbol, shown), 150 + 42j)
        step = Step(f"Plot the {name.lower()}.", graph.curve(inputs, values, ink=0))
        yield replace(graph.diagram("forces", name, [step]), family="forces")


def _sought_words(branch: Branch) -> tuple[str, str, str]:
    """Whether it is a drive or a load, what it is on, and how it is counted."""
    lead, load = branch.problem.lead, branch.problem.sought_load
    if load is None:
        return "Drive", body_name(lead.body), "torque, acw" if lead.applies_torque else "force"
    counted = "torque, acw" if load.torque else f"force at {degrees(cmath.phase(load.force))}"
    return "Load on", letters(load.at), counted


def _indexing(geneva: Geneva) -> tuple[str, ...]:
    moving, dwell = 2 * geneva.entry, math.tau - 2 * geneva.entry
    angles = (DEGREES(angle, 5) for angle in (geneva.index, moving, dwell))
    return body_name(geneva.slider.host), *angles, figure(moving / dwell, 5)


def _ways(branch: Branch, body: Body, strokes: Strokes) -> dict[str, Extreme | None]:
    """Each stroke's greatest speed, by the way that it goes."""
    if not body.is_block:
        return {"acw": strokes.forward, "cw": strokes.backward}
    along = branch.problem.mechanism.slider_of(body).direction
    return {bearing(along): strokes.forward, bearing(-along): strokes.backward}


def sections(extremes: Extremes) -> list[Section]:
    branch, system = extremes.branch, extremes.branch.problem.units
    where = input_unit(branch)

    def at(extreme: Extreme | None, unit: Unit) -> str:
        if extreme is None:
            return "unbounded at a limit" if branch.is_stopped else "unbounded"
        value = round(extreme.value, 9) + 0.0
        when = "throughout" if extreme.input is None else f"at {where(round(extreme.input, 6), 5)}"
        return f"{unit(value)} {when}"

    travels, peaks = [], []
    for body, (travel, most) in extremes.of_bodies.items():
        place, speed, change = _units(branch, body)
        peaks.append((body_name(body), at(most.velocity, speed), at(most.acceleration, change)))
        if travel:
            ratio = figure(travel.time_ratio, 5) if travel.time_ratio else "—"
            ends = at(travel.least, place), at(travel.greatest, place)
            travels.append((body_name(body), place(round(travel.range, 9), 5), *ends, ratio))
    strokes = [
        (
            body_name(body),
            *(
                f"{way}, {at(most, _units(branch, body)[1])}"
                for way, most in _ways(branch, body, both).items()
            ),
        )
        for body, both in extremes.of_strokes.items()
        if body in extremes.mechanism.on_frame
    ]
    peaks += [
        (
            f"point {letters(point)}",
            at(most.velocity, system.speed),
            at(most.acceleration, system.acceleration),
        )
        for point, most in extremes.of_points.items()
    ]
    angles = [
        (letters(joint), at(angle.least, DEGREES), at(angle.greatest, DEGREES))
        for joint, angle in extremes.transmission.items()
    ]
    efforts, (kind, bearer, effort) = [], _sought_words(branch)
    if extremes.effort:
        (least, greatest, mean), unit = extremes.effort, sought_unit(branch)
        average = "—" if mean is None else unit(mean)
        bounds = ("locks", "locks") if extremes.is_locked else (at(least, unit), at(greatest, unit))
        efforts.append((bearer, *bounds, average))
    tables = (
        Table(("Part", "Stroke or swing", "From", "To", "Time ratio"), travels),
        Table(("Part", "Greatest speed of one stroke", "Of the other"), strokes),
        Table(
            ("Part", "Greatest velocity", "Greatest acceleration"),
            [] if branch.problem.is_static else peaks,
        ),
        Table(
            ("Geneva wheel", "Each step", "Crank's turn in a step", "In a dwell", "Step to dwell"),
            list(map(_indexing, extremes.mechanism.genevas)),
        ),
        Table(("Joint", "Least transmission angle", "Greatest"), angles),
        Table((kind, f"Least {effort}", "Greatest", "Mean"), efforts),
    )
    heading = "Over the cycle" if branch.is_whole else "Over the part that is swept"
    key = f'Each "at" gives the {input_word(branch)}.'
    return [Section(heading, [key, *(table for table in tables if table.rows)], is_chief=True)]

"""The true polygon, over the student's own or over their photo."""

from dataclasses import replace

import numpy as np

from polygon.figure.diagram import Diagram, Dot, Element, Segment, Spot, Step, Stroke
from polygon.geometry.record import Imaged, Laid, Met
from polygon.linkage.motion.polygons import MotionPolygon
from polygon.linkage.worksheet.polygons.diagram import polygon_diagram
from polygon.linkage.worksheet.polygons.vectors import PolygonWording
from polygon.marking.entries.drawing import Drawing
from polygon.marking.entries.items import Item, Length, Plotted
from polygon.marking.judging.examiner import MarkedItem, Verdict

_MARGIN = 0.12  # of the diagonal, for the part of a photo that is shown


def overlay(wording: PolygonWording, verdict: Verdict, drawing: Drawing) -> Diagram:
    """The diagram of one true polygon, with a last step that shows the student's and its errors."""
    name = wording.polygon.name
    diagram = polygon_diagram(wording)
    marks = [mark for mark in verdict.marks if mark.item.polygon == name]
    replay = verdict.as_drawn
    factor = replay.slip.polygon_factors.get(name, 1.0)
    theirs = {point: factor * replay.place(name, point) for point in wording.polygon.paper.points}

    elements: list[Element] = []
    if photo := drawing.photos.get(name):
        places = {point: theirs[point] for point in photo.pixels}
        low, high = _box_around([*diagram.outline, *places.values()])
        elements.append(photo.under(places, low, high))
    else:
        elements += _pencil_lines(wording, marks, theirs)

    first = verdict.first_wrong
    for mark in marks:
        if mark.status != "right" and mark is not first and isinstance(mark.item, Plotted):
            label = f"your {mark.item.name}"
            elements.append(Dot(theirs[mark.item.point], label, spot=Spot.CORNER))
    if first in marks and not wording.is_pole(first.item.point):
        elements += _first_error(wording, first.item, theirs[first.item.point])
    handed_in = Step("The drawing that was handed in.", elements)
    return replace(diagram, steps=[*diagram.steps, handed_in])


def _pencil_lines(
    wording: PolygonWording, marks: list[MarkedItem], theirs: dict[str, complex]
) -> list[Element]:
    """The sides of the student's polygon, but only between points that they gave."""
    given: set[str] = set()
    for mark in marks:
        if isinstance(mark.item, Plotted | Length):
            given |= {mark.item.origin, mark.item.point}
    return [
        Segment(theirs[start], theirs[end], Stroke.PENCIL)
        for start, end in sides(wording.polygon)
        if all(point in given or wording.is_pole(point) for point in (start, end))
    ]


def _first_error(wording: PolygonWording, item: Item, drawn: complex) -> list[Element]:
    """A ring round the student's point, and a line from it to the true one."""
    true = wording.at(item.point)
    is_moved = isinstance(item, Plotted) or abs(drawn - true) > item.per_mm
    label = f"your {wording.point(item.point)}" if is_moved else f"your {item.name}"
    return [Segment(drawn, true, Stroke.ERROR), Dot(drawn, label, spot=Spot.WRONG)]


def sides(polygon: MotionPolygon) -> list[tuple[str, str]]:
    """The pairs of named points that a student joins."""
    pairs = []
    for act in polygon.paper.acts:
        if isinstance(act, Imaged):
            pairs += [(start, act.name) for start in act.base]
        elif isinstance(act, Laid):
            pairs.append((act.reason.leg.start, act.reason.leg.end))
        elif isinstance(act, Met):
            pairs += [(locus.reason.leg.start, locus.reason.leg.end) for locus in act.loci]
    return list(dict.fromkeys(pairs))


def _box_around(places: list[complex]) -> tuple[complex, complex]:
    """The lower left and upper right corners of a box that holds the places, with a margin."""
    points = np.array(places)
    low = complex(points.real.min(), points.imag.min())
    high = complex(points.real.max(), points.imag.max())
    margin = _MARGIN * abs(high - low) * (1 + 1j)
    return low - margin, high + margin

"""The true polygon, over the student's own or over their photo."""

from dataclasses import replace

import numpy as np

from polygon.figure.diagram import Diagram, Dot, Element, Segment, Spot, Step, Stroke
from polygon.geometry.record import Imaged, Laid, Met
from polygon.linkage.motion.polygons import Polygon
from polygon.linkage.worksheet.polygons.diagram import polygon_diagram
from polygon.linkage.worksheet.polygons.vectors import PolygonWording
from polygon.marking.entries.drawing_file import Drawing
from polygon.marking.entries.items import Length, Plotted
from polygon.marking.judging.examiner import Verdict


def overlay(wording: PolygonWording, verdict: Verdict, drawing: Drawing) -> Diagram:
    name, diagram = wording.polygon.name, polygon_diagram(wording)
    marks = [mark for mark in verdict.marks if mark.item.polygon == name]
    replay = verdict.as_drawn
    factor = replay.slip.papers.get(name, 1.0)
    theirs = {point: factor * replay.place(name, point) for point in wording.polygon.paper.points}
    under: list[Element] = []
    if photo := drawing.photos.get(name):
        places = {point: theirs[point] for point in photo.pixels}
        under.append(photo.under(places, *_around(diagram, list(places.values()))))
    else:
        # Only what the student gave is shown as theirs.
        items = [mark.item for mark in marks if isinstance(mark.item, Plotted | Length)]
        given = {point for item in items for point in (item.origin, item.point)}
        under += [
            Segment(theirs[start], theirs[end], Stroke.PENCIL)
            for start, end in sides(wording.polygon)
            if all(point in given or wording.is_pole(point) for point in (start, end))
        ]
    first = verdict.first_wrong
    under += [
        Dot(theirs[mark.item.point], f"your {mark.item.name}", spot=Spot.CORNER)
        for mark in marks
        if mark.status != "right" and mark is not first and isinstance(mark.item, Plotted)
    ]
    if first in marks and not wording.is_pole(point := first.item.point):
        true, drawn = wording.at(point), theirs[point]
        is_moved = isinstance(first.item, Plotted) or abs(drawn - true) > first.item.per_mm
        label = f"your {wording.point(point)}" if is_moved else f"your {first.item.name}"
        under += [Segment(drawn, true, Stroke.ERROR), Dot(drawn, label, spot=Spot.WRONG)]
    return replace(diagram, steps=[*diagram.steps, Step("The drawing that was handed in.", under)])


def sides(polygon: Polygon) -> list[tuple[str, str]]:
    """The pairs of named points that a student joins."""
    pairs = []
    for act in polygon.paper.acts:
        if isinstance(act, Imaged):
            pairs += [(start, act.name) for start in act.base]
        elif isinstance(act, Laid | Met):
            terms = [act.reason] if isinstance(act, Laid) else [locus.reason for locus in act.loci]
            pairs += [(term.leg.start, term.leg.end) for term in terms]
    return list(dict.fromkeys(pairs))


def _around(diagram: Diagram, more: list[complex]) -> tuple[complex, complex]:
    points = np.array([*diagram.outline, *more])
    low = complex(points.real.min(), points.imag.min())
    high = complex(points.real.max(), points.imag.max())
    margin = 0.12 * abs(high - low) * (1 + 1j)
    return low - margin, high + margin

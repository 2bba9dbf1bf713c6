"""The wheel itself, to scale."""

import math

from polygon.figure.contour import Arc, circle, with_hole
from polygon.figure.diagram import (
    Area,
    Curve,
    Diagram,
    Dimension,
    Element,
    Fill,
    Segment,
    Step,
    Stroke,
    curved_arrow,
)
from polygon.machines.flywheel import quantities as q
from polygon.machines.parts import shapes
from polygon.machines.working.working import Working
from polygon.units import LENGTH

WHEEL = 2  # its ink


def ring(working: Working) -> Diagram:
    length, radius = working.givens.unit(LENGTH), working[q.gyration]
    elements: list[Element] = [
        Curve(circle(0j, radius), Stroke.LINK, WHEEL),
        Dimension(0j, radius + 0j, f"$k$ = {length(radius)}", is_radius=True),
        shapes.pin(0j),
    ]
    step = Step("The mass acts as if it were a thin ring at the radius of gyration.", elements)
    return Diagram("rim", "Equivalent ring", length, [step], is_space=True)


def rim(working: Working) -> Diagram:
    length, radius = working.givens.unit(LENGTH), working[q.diameter] / 2
    stroke, ink = (Stroke.CENTRE, None) if q.section in working else (Stroke.LINK, WHEEL)
    mean: list[Element] = [
        Curve(circle(0j, radius), stroke, ink),
        Dimension(-radius + 0j, radius + 0j, f"$D$ = {length(2 * radius)}"),
    ]
    if q.speed in working:
        mean.append(
            curved_arrow(
                Arc(0j, radius / 2, 0.7 * math.pi, -0.4 * math.pi), working.written(q.speed)
            )
        )
    steps = [Step("Draw the rim's mean circle.", mean)]
    title = "Rim"
    if q.section in working:
        thickness = working.get(q.thickness, math.sqrt(working[q.section]))
        working.require(
            thickness < 2 * radius, "The rim would be thicker than its own diameter.", q.diameter
        )
        width, left = working[q.section] / thickness, 1.35 * radius + thickness / 2
        inner, outer = (circle(0j, radius + side * thickness / 2) for side in (-1, 1))
        elements: list[Element] = [
            Area(with_hole(outer, inner), Fill.SHADE, WHEEL),
            Curve(inner, Stroke.EDGE),
            Curve(outer, Stroke.EDGE),
        ]
        for middle in (1j * radius, -1j * radius):
            box = tuple(
                left + middle + x + 0.5j * y * thickness
                for x, y in ((0, -1), (width, -1), (width, 1), (0, 1), (0, -1))
            )
            elements += [Area(box, Fill.SECTION), Curve(box, Stroke.EDGE)]
        elements += [
            Segment(x - 1j * radius, x + 1j * radius, Stroke.EDGE) for x in (left, left + width)
        ]
        elements += [
            Dimension(box[0], box[1], length(width), offset=-5),
            Dimension(box[1], box[2], length(thickness), offset=-5),
        ]
        title += "" if q.thickness in working else ", with its section taken as square"
        shape = "" if q.thickness in working else " Only its area is known, so it is drawn square."
        steps.append(Step(f"Draw the rim and its section.{shape}", elements))
    return Diagram("rim", title, length, steps, is_space=True)

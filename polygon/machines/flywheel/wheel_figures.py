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
    """The wheel as a thin ring at its radius of gyration."""
    length = working.givens.unit(LENGTH)
    radius = working[q.gyration]
    elements: list[Element] = [
        Curve(circle(0j, radius), Stroke.LINK, WHEEL),
        Dimension(0j, radius + 0j, f"$k$ = {length(radius)}", is_radius=True),
        shapes.pin(0j),
    ]
    step = Step("The mass acts as if it were a thin ring at the radius of gyration.", elements)
    return Diagram("rim", "Equivalent ring", length, [step], is_space=True)


def rim(working: Working) -> Diagram:
    """The rim's mean circle and, if its area is known, the rim with its section beside it."""
    length = working.givens.unit(LENGTH)
    radius = working[q.diameter] / 2
    has_section = q.section in working
    mean_circle = circle(0j, radius)
    mean: list[Element] = [
        Curve(mean_circle, Stroke.CENTRE)
        if has_section
        else Curve(mean_circle, Stroke.LINK, WHEEL),
        Dimension(-radius + 0j, radius + 0j, f"$D$ = {length(2 * radius)}"),
    ]
    if q.speed in working:
        over_the_centre = Arc(0j, radius / 2, start=0.7 * math.pi, sweep=-0.4 * math.pi)
        mean.append(curved_arrow(over_the_centre, working.written(q.speed)))
    steps = [Step("Draw the rim's mean circle.", mean)]
    title = "Rim"
    if has_section:
        caption = "Draw the rim and its section."
        if q.thickness not in working:
            title += ", with its section taken as square"
            caption += " Only its area is known, so it is drawn square."
        steps.append(Step(caption, _rim_and_section(working, radius)))
    return Diagram("rim", title, length, steps, is_space=True)


def _rim_and_section(working: Working, radius: float) -> list[Element]:
    length = working.givens.unit(LENGTH)
    thickness = working.get(q.thickness, math.sqrt(working[q.section]))
    working.require(
        thickness < 2 * radius, "The rim would be thicker than its own diameter.", q.diameter
    )
    inner = circle(0j, radius - thickness / 2)
    outer = circle(0j, radius + thickness / 2)
    elements: list[Element] = [
        Area(with_hole(outer, inner), Fill.SHADE, WHEEL),
        Curve(inner, Stroke.EDGE),
        Curve(outer, Stroke.EDGE),
    ]

    width = working[q.section] / thickness
    left = 1.35 * radius + thickness / 2
    right = left + width
    for level in (radius, -radius):
        low = 1j * (level - thickness / 2)
        high = 1j * (level + thickness / 2)
        cut = (left + low, right + low, right + high, left + high, left + low)
        elements += [Area(cut, Fill.SECTION), Curve(cut, Stroke.EDGE)]
    for x in (left, right):
        elements.append(Segment(x - 1j * radius, x + 1j * radius, Stroke.EDGE))
    foot = complex(right, -radius - thickness / 2)
    elements += [
        Dimension(foot - width, foot, length(width), offset=-5),
        Dimension(foot, foot + 1j * thickness, length(thickness), offset=-5),
    ]
    return elements

"""The vehicle on its slope, with the forces that act on it while it brakes."""

import cmath

from polygon.figure.contour import circle
from polygon.figure.diagram import (
    Angle,
    Area,
    Diagram,
    Dot,
    Element,
    Fill,
    Force,
    Hatching,
    Moving,
    Segment,
    Step,
    Stroke,
)
from polygon.machines.brake import quantities as q
from polygon.machines.parts import shapes
from polygon.machines.parts.shapes import DOWN, DRUM, LEFT, LEVER, LINING, RIGHT, UP, Placement
from polygon.machines.working.sketch import Sketch
from polygon.machines.working.working import Working

# A car's side, in wheelbases from the rear axle and in heights of G above the road.
_BODY = (
    *(-0.24 + 0.4j, -0.25 + 1.3j, -0.08 + 1.45j, 0.08 + 2.2j, 0.62 + 2.2j),
    *(0.82 + 1.45j, 1.2 + 1.25j, 1.25 + 0.9j, 1.24 + 0.4j),
)
_WINDOW = (1.45j, 0.12 + 2.05j, 0.6 + 2.05j, 0.75 + 1.45j)


def forces(working: Working, wheels: str) -> Diagram:
    sketch, slope = Sketch(working), working.get(q.slope, 0)
    frame = Placement(turn=cmath.rect(1, slope))
    base = sketch.size(q.wheelbase, 2.8)
    centre = complex(sketch.size(q.from_rear, base / 2), sketch.size(q.height, base / 4.5))
    tyre = min(0.12 * base, 0.55 * centre.imag)
    body, window = (
        frame.all(*(complex(at.real * base, at.imag * centre.imag) for at in shape))
        for shape in (_BODY, _WINDOW)
    )
    # The road runs further at its lower end, where its slope is marked.
    behind = frame((-0.75 if slope > 0 else -0.55) * base)
    ahead = frame((1.65 if slope < 0 else 1.35) * base)
    road: list[Element] = [Segment(behind, ahead, Stroke.EDGE)]
    for middle in (-0.35, 0.5, 1.22):
        start, end = frame.all((middle - 0.1) * base, (middle + 0.1) * base)
        road.append(Hatching(start, end, frame(DOWN)))
    if slope:
        foot, level = (behind, RIGHT) if slope > 0 else (ahead, LEFT)
        road.append(Segment(foot, foot + 0.3 * level * base, Stroke.CONSTRUCTION))
        road.append(Angle(foot, level, slope, sketch.label(q.slope), arm=base))
    beside = -0.38 * base  # where the height is dimensioned
    roof = frame(0.35 * base + 2.2j * centre.imag)
    car: list[Element] = [
        Area(window, Fill.SHADE, DRUM),
        *(shapes.edge(shape, DRUM) for shape in (body, window)),
        Moving(roof, frame(RIGHT), sketch.label(q.velocity)),
        Dot(frame(centre), "$G$"),
        Segment(frame(centre), frame(centre.real), Stroke.CONSTRUCTION),
        frame.dimension(0j, centre.real, sketch.label(q.from_rear), offset=-21),
        frame.dimension(0j, base, sketch.label(q.wheelbase), offset=-29),
        Segment(frame(centre), frame(-0.4 * base + 1j * centre.imag), Stroke.CONSTRUCTION),
        frame.dimension(beside, beside + 1j * centre.imag, sketch.label(q.height), offset=0),
    ]
    reactions: list[Element] = []
    for name, along, reaction in (
        ("rear", 0.0, q.rear_reaction),
        ("front", base, q.front_reaction),
    ):
        contact, axle = frame.all(along, along + 1j * tyre)
        car += [Area(circle(axle, tyre), Fill.SOLID), shapes.pin(axle)]
        reactions.append(Force(contact, frame(UP), sketch.label(reaction), LINING, pulls=False))
        if wheels in (name, "all"):
            label = f"$μ$\u2009{reaction.markup}"
            reactions.append(Force(contact, frame(LEFT), label, LEVER, pulls=True))
    at_centre: list[Element] = [
        Force(frame(centre), DOWN, "$m_{v}\u2009g$", pulls=True),
        Force(frame(centre), frame(RIGHT), "$m_{v}\u2009f$", pulls=True),
    ]
    steps = [
        Step("Draw the road, and the vehicle with its centre of mass $G$.", [*road, *car]),
        Step("The road bears on each axle, and drags back on the braked wheels.", reactions),
        Step("The weight and the inertia force act at $G$, and balance these.", at_centre),
    ]
    return sketch.diagram("vehicle", f"Vehicle with {wheels} wheels braked", steps)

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
    -0.24 + 0.4j,
    -0.25 + 1.3j,
    -0.08 + 1.45j,
    0.08 + 2.2j,
    0.62 + 2.2j,
    0.82 + 1.45j,
    1.2 + 1.25j,
    1.25 + 0.9j,
    1.24 + 0.4j,
)
_WINDOW = (1.45j, 0.12 + 2.05j, 0.6 + 2.05j, 0.75 + 1.45j)
_ROOF = 0.35 + 2.2j


def forces(working: Working, wheels: str) -> Diagram:
    """The vehicle as a free body, with its "front", its "rear" or "all" its `wheels` braked.

    It is laid out on the level, with the rear wheel's contact at the origin, and then tilted.
    """
    sketch = Sketch(working)
    tilt = Placement(turn=cmath.rect(1, working.get(q.slope, 0)))
    base = sketch.size(q.wheelbase, 2.8)
    centre = complex(sketch.size(q.from_rear, base / 2), sketch.size(q.height, base / 4.5))
    tyre_radius = min(0.12 * base, 0.55 * centre.imag)
    vehicle = [*_road(working, tilt, base), *_body(working, tilt, base, centre)]
    reactions: list[Element] = []
    for name, along, reaction in (
        ("rear", 0.0, q.rear_reaction),
        ("front", base, q.front_reaction),
    ):
        contact = tilt(along)
        axle = tilt(along + 1j * tyre_radius)
        vehicle += [Area(circle(axle, tyre_radius), Fill.SOLID), shapes.pin(axle)]
        reactions.append(Force(contact, tilt(UP), sketch.label(reaction), LINING, pulls=False))
        if wheels in (name, "all"):
            label = f"$μ$\u2009{reaction.markup}"
            reactions.append(Force(contact, tilt(LEFT), label, LEVER, pulls=True))
    at_centre: list[Element] = [
        Force(tilt(centre), DOWN, "$m_{v}\u2009g$", pulls=True),
        Force(tilt(centre), tilt(RIGHT), "$m_{v}\u2009f$", pulls=True),
    ]
    steps = [
        Step("Draw the road, and the vehicle with its centre of mass $G$.", vehicle),
        Step("The road bears on each axle, and drags back on the braked wheels.", reactions),
        Step("The weight and the inertia force act at $G$, and balance these.", at_centre),
    ]
    return sketch.diagram("vehicle", f"Vehicle with {wheels} wheels braked", steps)


def _road(working: Working, tilt: Placement, base: float) -> list[Element]:
    """The road, which runs further at its lower end, where its slope is marked."""
    slope = working.get(q.slope, 0)
    behind = tilt((-0.75 if slope > 0 else -0.55) * base)
    ahead = tilt((1.65 if slope < 0 else 1.35) * base)
    road: list[Element] = [Segment(behind, ahead, Stroke.EDGE)]
    for middle in (-0.35, 0.5, 1.22):  # in wheelbases: behind, between and ahead of the wheels
        start, end = tilt.all((middle - 0.1) * base, (middle + 0.1) * base)
        road.append(Hatching(start, end, tilt(DOWN)))
    if slope != 0:
        foot, level = (behind, RIGHT) if slope > 0 else (ahead, LEFT)
        road.append(Segment(foot, foot + 0.3 * level * base, Stroke.CONSTRUCTION))
        road.append(Angle(foot, level, slope, working.label(q.slope), arm=base))
    return road


def _body(working: Working, tilt: Placement, base: float, centre: complex) -> list[Element]:
    """The vehicle's body, with its velocity, its `centre` of mass and its dimensions."""
    height = centre.imag

    def placed(shape: complex) -> complex:
        return tilt(complex(shape.real * base, shape.imag * height))

    body = tuple(map(placed, _BODY))
    window = tuple(map(placed, _WINDOW))
    behind = -0.38 * base  # where the height is dimensioned
    return [
        Area(window, Fill.SHADE, DRUM),
        shapes.edge(body, DRUM),
        shapes.edge(window, DRUM),
        Moving(placed(_ROOF), tilt(RIGHT), working.label(q.velocity)),
        Dot(tilt(centre), "$G$"),
        Segment(tilt(centre), tilt(centre.real), Stroke.CONSTRUCTION),
        tilt.dimension(0j, centre.real, working.label(q.from_rear), offset=-21),
        tilt.dimension(0j, base, working.label(q.wheelbase), offset=-29),
        Segment(tilt(centre), tilt(-0.4 * base + 1j * height), Stroke.CONSTRUCTION),
        tilt.dimension(behind, behind + 1j * height, working.label(q.height), offset=0),
    ]

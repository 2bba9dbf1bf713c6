"""Vehicles from behind, with their forces, and a plan of the loads on four wheels."""

import cmath

from polygon.figure.contour import Arc, Contour, circle, closed
from polygon.figure.diagram import (
    Angle,
    Area,
    Curve,
    Diagram,
    Dimension,
    Dot,
    Element,
    Fill,
    Force,
    Hatching,
    Note,
    Segment,
    Step,
    Stroke,
    Tag,
    curved_arrow,
)
from polygon.machines.gyroscope import quantities as q
from polygon.machines.gyroscope.pictorial import COUPLE, PRECESSION, REACTION, SPIN
from polygon.machines.gyroscope.senses import SpaceVector
from polygon.machines.gyroscope.shaft_figures import weight
from polygon.machines.parts.outlines import box, with_left_half
from polygon.machines.parts.shapes import DOWN, UP
from polygon.machines.working.quantity import Quantity
from polygon.machines.working.views import view
from polygon.machines.working.working import Working
from polygon.units import FORCE

# The right half of each outline, from the foot up, in its own width and height.
_BODY = (0.5, 0.5 + 0.62j, 0.4 + 0.94j, 0.33 + 1j)
_RIDER = (0.16, 0.3 + 0.2j, 0.5 + 0.85j, 0.44 + 0.96j, 0.25 + 1j)
_TYRE = (0, 0.3 + 0.015j, 0.5 + 0.06j, 0.5 + 0.94j, 0.3 + 0.985j, 1j)

_BELOW_TRACK = -9  # a dimension's offset, in millimetres
_MASS_FORCES = "The weight and the centrifugal force act at the centre of mass $G$."


def _outlined(outline: Contour) -> list[Element]:
    return [Area(outline, Fill.TINT), Curve(closed(outline), Stroke.CONSTRUCTION)]


def _symmetrical(
    half: tuple[complex, ...], foot: complex, size: complex, along: complex
) -> tuple[complex, ...]:
    """An outline from its right half, at a `size`, standing at `foot` on a base `along`."""
    right = [complex(point.real * size.real, point.imag * size.imag) for point in half]
    return tuple(foot + along * at for at in with_left_half(right))


def _forces_at_centre(working: Working, centre: complex, outward: float) -> list[Element]:
    return [
        Dot(centre, "$G$", "G"),
        weight(working, centre),
        Force(centre, outward, working.label(q.centrifugal), pulls=True),
    ]


def _couple(working: Working, top: complex, size: float, outward: float) -> list[Step]:
    """An arc over the top of the vehicle, in the sense of the reactive couple."""
    if not working[q.couple]:
        return []
    sense = -outward if working[q.couple] > 0 else outward
    arc = Arc(top - 0.35j * size, size / 2, start=(cmath.pi - sense) / 2, sweep=sense)
    arrow = curved_arrow(arc, ink=REACTION)
    words = Note(top + 0.15j * size, working.label(q.couple), UP)
    return [Step("Add the reactive gyroscopic couple.", [arrow, words])]


def _title(turn: SpaceVector) -> str:
    return f"From behind, turning {'left' if turn.up > 0 else 'right'}"


def vehicle(working: Working, turn: SpaceVector, track: Quantity, has_body: bool) -> Diagram:
    """A vehicle from behind, with its forces. The body is only sketched."""
    outward = turn.up  # the outside of a left turn is on the right
    width = working[track]
    height = working[q.height]
    radius = working.get(q.wheel_radius, 0.2 * width)
    bank = working.get(q.banking, 0)
    along = cmath.rect(1, outward * bank)
    up = 1j * along
    half = outward * along * width / 2  # where the outer wheel stands
    tyre = complex(0.07 * width, 2 * radius)
    top = max(height + 0.3 * width, 3 * radius) if has_body else max(height, 1.5 * radius)
    parts: list[Element] = [
        Hatching(-1.35 * half, 1.35 * half, -up),
        Segment(radius * up - 0.93 * half, radius * up + 0.93 * half, Stroke.EDGE, SPIN),
        *(Area(box(at + radius * up, tyre, along), Fill.SOLID, SPIN) for at in (-half, half)),
        Dimension(-along * width / 2, along * width / 2, working.written(track), _BELOW_TRACK),
        Dimension(-1.3 * half, height * up - 1.3 * half, working.written(q.height)),
        Segment(height * up, height * up - 1.35 * half, Stroke.CONSTRUCTION),
    ]
    if has_body:
        floor = min(0.6 * radius, 0.7 * height)
        parts += _outlined(
            _symmetrical(_BODY, floor * up, complex(0.84 * width, top - floor), along)
        )
    if bank:
        parts.append(Angle(1.35 * half, outward, outward * bank, working.written(q.banking)))
    reactions: list[Element] = []
    for at, side, sign in ((-half, "inner", -1), (half, "outer", 1)):
        load = working[q.normal] / 2 + sign * working[q.transfer]
        if abs(load) <= 1e-9 * working[q.normal]:
            load = 0
        words = f"{side}: {working.givens.written(load, FORCE)}"
        reactions.append(Force(at, up, words, COUPLE, pulls=False))
    steps = [
        Step("Draw the wheels on the track.", parts),
        Step(_MASS_FORCES, _forces_at_centre(working, height * up, outward)),
        *_couple(working, top * up, width, outward),
        Step("Moments about each side give the whole reaction on the other.", reactions),
    ]
    return view(working, "end-view", _title(turn), steps)


def plan(working: Working, turn: SpaceVector, track: Quantity) -> Diagram:
    """The loads on four wheels, from above, with the vehicle running to the right."""
    length = working[q.wheelbase]
    width = working[track]
    inward = 1j * turn.up  # the inside of a left turn is at the top
    centre = working[q.from_rear] + 0j
    tyre = complex(2 * working.get(q.wheel_radius, 0.13 * length), 0.1 * width)
    path = 1.2 * width  # the radius of the arrow that shows the turn
    parts: list[Element] = [
        *_outlined(box(length / 2, complex(length + 1.3 * tyre.real, 0.8 * width))),
        Dot(centre, "$G$", "G"),
        Dimension(0j, centre, working.written(q.from_rear)),
        Dimension(centre, length, working.written(q.from_front)),
        curved_arrow(
            Arc(length + path * inward, path, -1.3 * turn.up, turn.up / 2), ink=PRECESSION
        ),
    ]
    loads: list[Element] = []
    for axle, pair in ((length, q.FRONT_WHEELS), (0, q.REAR_WHEELS)):
        parts.append(Segment(axle - 0.5j * width, axle + 0.5j * width, Stroke.EDGE, SPIN))
        for side, load in zip((inward, -inward), pair, strict=True):
            at = axle + side * width / 2
            parts.append(Area(box(at, tyre), Fill.SOLID, SPIN))
            words = f"{load.markup} = {working.written(load)}"  # with its sign, if a wheel lifts
            loads.append(Note(at + side * tyre.imag / 2, words, side))
    steps = [
        Step("Draw the wheels from above, with the front to the right.", parts),
        Step("Each wheel takes its share of the weight and of every couple.", loads),
    ]
    return view(working, "plan", "Loads on the wheels", steps)


def motorcycle(working: Working, turn: SpaceVector) -> Diagram:
    """A motorcycle and its rider from behind, at the angle of heel, with their forces."""
    outward = turn.up
    heel = working[q.heel]
    height = working.get(q.height, 1)
    radius = working.get(q.wheel_radius, height / 2)
    up = 1j * cmath.rect(1, outward * heel)
    along = up / 1j
    top = max(1.9 * height, 3.4 * radius)
    seat = 1.2 * radius
    neck = 0.84 * top
    head = 0.08 * top  # its radius
    arc = Arc(0j, 0.75 * height * up.imag, cmath.pi / 2, outward * heel)
    parts: list[Element] = [
        Hatching(-0.7 * top * outward + 0j, 0j, outward=DOWN),
        Segment(0j, 0.9j * height * up.imag, Stroke.CENTRE),
        Segment(0j, top * up, Stroke.CENTRE),
        Area(_symmetrical(_TYRE, 0j, radius * (0.26 + 2j), along), Fill.SOLID, SPIN),
        *_outlined(_symmetrical(_RIDER, seat * up, complex(0.3 * top, neck - seat), along)),
        *_outlined(circle((neck + head) * up, head)),
        Dot(0j, "$O$", "O"),
        Curve((arc,), Stroke.AXIS),
        Note(arc.first, working.label(q.heel), outward),
    ]
    if q.height in working:
        words = f"$OG$ = {working.written(q.height)}"
        parts.append(Tag(0j, 0.6 * height * up, words, leaning=-3 * outward))
    ground: list[Element] = [
        Force(0j, UP, "$mg$", COUPLE, pulls=False),
        Force(0j, -outward, "$F_{c}$", COUPLE, pulls=False),
    ]
    steps = [
        Step("Lean the machine into the curve at its angle of heel.", parts),
        Step(_MASS_FORCES, _forces_at_centre(working, height * up, outward)),
        *_couple(working, top * up, top, outward),
        Step("The road resists both forces. The moments about $O$ balance.", ground),
    ]
    return view(working, "end-view", _title(turn), steps, is_to_scale=q.height in working)

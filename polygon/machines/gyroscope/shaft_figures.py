"""Side views of a disc on its shaft, with the forces on them."""

import cmath

from polygon.figure.contour import Arc, circle
from polygon.figure.diagram import (
    Area,
    Block,
    Curve,
    Diagram,
    Dimension,
    Dot,
    Element,
    Fill,
    Force,
    Note,
    Segment,
    Spot,
    Step,
    Stroke,
    Support,
    Tag,
    curved_arrow,
)
from polygon.machines.gyroscope import quantities as q
from polygon.machines.gyroscope.pictorial import COUPLE, PRECESSION, REACTION, SPIN
from polygon.machines.gyroscope.senses import FRAME, SpaceVector
from polygon.machines.parts.outlines import box
from polygon.machines.parts.shapes import DOWN, RIGHT, UP, tag_at
from polygon.machines.working.quantity import Quantity, g
from polygon.machines.working.views import view
from polygon.machines.working.working import Working
from polygon.units import FORCE

# In radii of the disc:
_THICKNESS = 0.14
_DIMENSION_LEVEL = 1.45


def weight(working: Working, at: complex, mass: Quantity = q.mass) -> Force:
    """The arrow of a weight that hangs at a point, with its size if the mass is known."""
    value = f" = {working.givens.written(working[mass * g], FORCE)}" if mass in working else ""
    return Force(at, DOWN, f"{mass.markup}$g${value}", pulls=True)


class _Disc:
    """A disc seen edge on. If its size is not known, it is drawn to its radius of gyration.

    `span` is the length along the shaft that must be known too, for the figure to be to scale.
    """

    def __init__(self, working: Working, span: Quantity) -> None:
        self.working = working
        self.size = q.radius if q.radius in working else q.gyration
        self.is_to_scale = working.knows(self.size, span)
        self.radius = working[self.size] if self.is_to_scale else 0.4 * working.get(span, 1)

    def at(self, centre: complex, along: complex = 1) -> list[Element]:
        """The disc and its size, at `centre` and with its axis in the direction `along`."""
        top = centre + 1j * along * self.radius
        disc = Area(box(centre, self.radius * complex(_THICKNESS, 2), along), Fill.SOLID, SPIN)
        typed = q.diameter if q.diameter in self.working.givens.values else self.size
        size = tag_at(top, self.working.label(typed), ink=SPIN, leaning=UP)
        return [disc, size] if self.size in self.working else [disc]

    def dimension(self, start: complex, end: complex, length: Quantity) -> list[Element]:
        """The dimension of a length, if that is known: above the disc, where no weight hangs."""
        if length not in self.working:
            return []
        rise = UP * _DIMENSION_LEVEL * self.radius
        elements: list[Element] = [
            Dimension(start + rise, end + rise, self.working.written(length))
        ]
        for at in (start, end):
            elements.append(Segment(at + 0.1 * rise, at + 1.06 * rise, Stroke.CONSTRUCTION))
        return elements


def bearings(working: Working, pressed: SpaceVector) -> Diagram:
    """The forces on a shaft whose bearing at the `pressed` end has the greater load.

    It is seen from the right if it lies lengthwise, and else from behind.
    """
    disc = _Disc(working, q.spacing)
    half = working.get(q.spacing, 1) / 2 + 0j
    end = half * (pressed.forward - pressed.left)
    shaft: list[Element] = [Segment(-half, half, Stroke.LINK), *disc.at(0j)]
    for at, side in ((end, pressed), (-end, -pressed)):
        shaft += [Block(at, RIGHT), Note(at, FRAME.end(side), at / abs(at), lines=2)]
    if q.lesser in working:
        caption = "Each bearing carries half the weight, and one force of the active couple."
        forces = [
            weight(working, -1j * disc.radius),
            _reaction(end, upward=1, label=working.label(q.greater)),
            _reaction(-end, working[q.lesser], working.label(q.lesser)),
        ]
    else:
        caption = "The bearings apply the active couple, as two equal and opposite forces."
        forces = [_reaction(side * end, side, working.label(q.force)) for side in (1, -1)]
    steps = [
        Step("Draw the disc midway between its bearings.", shaft),
        Step(caption, [*disc.dimension(-half, half, q.spacing), *forces]),
    ]
    return view(working, "forces", "Forces on the shaft", steps, is_to_scale=disc.is_to_scale)


def _reaction(at: complex, upward: float, label: str) -> Force:
    return Force(at, 1j * upward, label, COUPLE, pulls=upward < 0)


def pivot(working: Working) -> Diagram:
    """The weights on an axle that is overhung from a pivot."""
    disc = _Disc(working, q.arm)
    reach = working.get(q.arm, 1) + 0j
    parts: list[Element] = [
        Segment(0j, reach, Stroke.LINK),
        Segment(0j, 1.7j * disc.radius, Stroke.CENTRE),
        Support(0j),
        Dot(0j, "$O$", "O", Spot.PIN),
        *disc.at(reach),
        *disc.dimension(0j, reach, q.arm),
    ]
    weights: list[Element] = [weight(working, reach - 1j * disc.radius)]
    if q.counter_arm in working:
        at = -working[q.counter_arm] + 0j
        size = 0.16 * disc.radius
        parts += [
            Segment(0j, at + size, Stroke.LINK),
            Area(circle(at, size), Fill.SOLID, PRECESSION),
            *disc.dimension(at, 0j, q.counter_arm),
        ]
        weights.append(weight(working, at - 1j * size, q.counterweight))
    if q.frame_arm in working:
        at = working[q.frame_arm] + 0j
        weights += [Dot(at, ""), weight(working, at, q.frame_mass)]
    steps = [
        Step("Draw the axle on its pivot $O$, with the disc at the front.", parts),
        Step("The moment of the weights about $O$ is the active couple.", weights),
    ]
    return view(working, "forces", "Weights on the axle", steps, is_to_scale=disc.is_to_scale)


def askew(working: Working) -> Diagram:
    """A tilted disc on its shaft, with its couple and the bearings' forces."""
    span = q.spacing if q.spacing in working else q.radius
    disc = _Disc(working, span)
    tilt = working[q.tilt]
    half = working.get(q.spacing, 2.5 * disc.radius) / 2 + 0j
    along = cmath.rect(1, tilt)
    parts: list[Element] = [
        Segment(-half, half, Stroke.LINK),
        Block(-half, RIGHT),
        Block(half, RIGHT),
        *disc.at(0j, along),
        Segment(0j, 0.8 * half * along, Stroke.CENTRE),
        Curve((Arc(0j, 0.7 * abs(half), 0, tilt),), Stroke.AXIS),
        Tag(0.6 * half * along, 0.8 * half * along, working.label(q.tilt), leaning=3j),
        *disc.dimension(-half, half, q.spacing),
    ]
    forces: list[Element] = [
        curved_arrow(Arc(0j, 0.6 * disc.radius, tilt + 3.9, -1.5), ink=REACTION),
        Note(0.6 * disc.radius * cmath.rect(1, tilt + 2.35), working.label(q.couple), -1 + 1j),
        *(_reaction(side * half, side, working.label(q.force)) for side in (1, -1)),
    ]
    steps = [
        Step("Draw the disc, with its polar axis tilted from the shaft.", parts),
        Step("Its couple tends to set it square, and the bearings resist.", forces),
    ]
    return view(working, "forces", "Forces on the shaft", steps, is_to_scale=disc.is_to_scale)

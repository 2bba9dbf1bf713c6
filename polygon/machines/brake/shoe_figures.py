"""The figures of a brake with pivoted shoes: the arrangement, and the pressure on each lining."""

import cmath
import math
from dataclasses import replace

import numpy as np

from polygon.figure.contour import Arc, circle, closed
from polygon.figure.diagram import (
    Angle,
    Area,
    Arrow,
    Curve,
    Diagram,
    Dimension,
    Dot,
    Element,
    Extent,
    Fill,
    Force,
    Note,
    Segment,
    Step,
    Stroke,
    Tag,
)
from polygon.machines.brake import quantities as q
from polygon.machines.parts import shapes
from polygon.machines.parts.outlines import mirrored
from polygon.machines.parts.shapes import (
    ANTICLOCKWISE,
    CLOCKWISE,
    DRUM,
    LEVER,
    LINING,
    RIGHT,
    UP,
    Placement,
    tag_at,
)
from polygon.machines.working.sketch import Sketch
from polygon.machines.working.working import Working
from polygon.units import DEGREES

_LINING_DEPTH, _WEB_DEPTH = 0.1, 0.11  # from the drum's surface, in its radii
_HIGHEST_PRESSURE = 0.55  # as plotted, in the drum's radii
_USUAL_SPLAY = math.radians(12)  # of a pivot from the centre line; no answer depends on it


class _Shoe:
    """Laid out on the right, with its pivot at the bottom; `frame` then places it."""

    def __init__(self, sketch: Sketch, frame: Placement, leads: bool, is_internal: bool) -> None:
        self.sketch, self.frame, self.leads, working = sketch, frame, leads, sketch.working
        self.radius, self.is_internal = working[q.radius], is_internal
        self.outward = -1 if is_internal else 1  # from the drum's surface to the shoe
        self.start, self.end = working[q.start], working[q.end]
        splay = working.get(q.pivot_angle, min(_USUAL_SPLAY, (math.pi - self.end) / 2))
        if working.knows(q.pivot_spacing, q.pivot_depth):
            splay = math.atan2(working[q.pivot_spacing] / 2, working[q.pivot_depth])
        self.datum = splay - math.pi / 2
        self.pivot = cmath.rect(working[q.pivot], self.datum)
        self.back = self.radius * (1 + _WEB_DEPTH * self.outward)
        level = self.pivot.imag + sketch.size(q.lever, 2 * -self.pivot.imag)
        self.rise = math.asin(min(max(level / self.back, -0.9), 0.9))
        self.tip = complex(self.back * math.cos(self.rise), level)

    def at(self, radius: float, angle: float) -> complex:
        return self.frame(cmath.rect(radius, self.datum + angle))

    def lining(self) -> list[Element]:
        depth = self.radius * (1 + _LINING_DEPTH * self.outward)
        outline = shapes.ring_sector(
            self.radius, depth, self.datum + self.start, self.end - self.start
        )
        edge = self.frame.contour(*closed(outline))
        return [Area(edge, Fill.SHADE, LINING), Curve(edge, Stroke.EDGE, LINING)]

    def body(self, name: str) -> list[Element]:
        first = max(self.start, 0.25)
        last = max(self.rise - self.datum, self.end)
        web = Arc(0j, self.back, self.datum + first, last - first)
        return [
            *self.lining(),
            Curve(self.frame.contour(self.pivot, web), Stroke.LINK, LEVER),
            Curve(self.frame.all(cmath.rect(self.back, self.rise), self.tip), Stroke.LINK, LEVER),
            shapes.pin(self.frame(self.pivot), name),
        ]

    def place(self) -> list[Element]:
        """Of its pivot, as that was given."""
        pivot, label = self.frame(self.pivot), self.sketch.label
        if not {q.pivot_depth, q.pivot_spacing} <= self.sketch.working.givens.values.keys():
            return [Tag(0j, pivot, label(q.pivot))]
        return [
            Segment(mirrored(pivot), pivot, Stroke.CONSTRUCTION),
            Dimension(0j, 1j * pivot.imag, label(q.pivot_depth)),
            Extent(mirrored(pivot), pivot, RIGHT, label(q.pivot_spacing)),
        ]

    def angles(self) -> list[Element]:
        datum = self.at(radius=1, angle=0)
        sense = CLOCKWISE if self.frame.is_mirrored else ANTICLOCKWISE
        marks: list[Element] = [Segment(0j, self.frame(self.pivot), Stroke.CONSTRUCTION)]
        for angle in filter(None, (self.start, self.end)):
            marks.append(Segment(0j, self.at(self.radius, angle), Stroke.CONSTRUCTION))
            marks.append(Angle(0j, datum, sense * angle, DEGREES(angle), arm=self.radius))
        return marks

    def pressure(self, share: float, label: str) -> list[Element]:
        """Plotted outward from the drum. `share` is its size against the other shoe's."""
        angles = np.linspace(self.start, self.end, 49)
        heights = self.radius * (1 + _HIGHEST_PRESSURE * share * np.sin(angles))
        feet = [self.at(self.radius, angle) for angle in angles]
        tops = [self.at(height, angle) for height, angle in zip(heights, angles, strict=True)]
        peak = tops[int(np.argmax(heights))]
        tails, heads = (tops, feet) if self.is_internal else (feet, tops)
        arrows = (
            Arrow(tail, head, Stroke.TOTAL, LINING)
            for tail, head in zip(tails[6:-1:6], heads[6:-1:6], strict=True)
            if abs(head - tail) > 0.08 * self.radius
        )
        return [
            Area((*feet, *tops[::-1]), Fill.SHADE, LINING),
            Curve((feet[0], *tops, feet[-1]), Stroke.EDGE, LINING),
            *arrows,
            tag_at(peak, label, ink=LINING, leaning=3 * peak / abs(peak)),
        ]


def all_of(working: Working, leads: tuple[bool, ...], is_internal: bool) -> list[Diagram]:
    sketch = Sketch(working)
    is_pair = leads == (True, False)
    frames = (Placement(), Placement(is_mirrored=True) if is_pair else Placement(turn=-1))
    shoes = [_Shoe(sketch, f, lead, is_internal) for f, lead in zip(frames, leads, strict=False)]
    # The drum runs from toe to heel past a leading shoe inside it, and heel to toe outside.
    sense = CLOCKWISE if leads[0] == is_internal else ANTICLOCKWISE
    return [_arrangement(sketch, shoes, sense), _pressures(working, shoes, sense, is_pair)]


def _drum(sketch: Sketch, sense: int, toward: complex) -> list[Element]:
    radius = sketch.working[q.radius]
    return [
        Curve(circle(0j, radius), Stroke.VECTOR, DRUM),
        Dot(0j, ""),
        sketch.turning(q.speed, sense, near=toward * radius),
    ]


def _arrangement(sketch: Sketch, shoes: list[_Shoe], sense: int) -> Diagram:
    working, first = sketch.working, shoes[0]
    bodies, forces = first.place() + first.angles(), list[Element]()
    for number, shoe in enumerate(shoes, 1):
        bodies += shoe.body(f"$O_{{{number}}}$")
        force = q.trailing_force if number == 2 and q.trailing_force in working else q.force
        way = shoe.frame(-shoe.outward * sketch.sign(force))
        pulls = sketch.sign(force) < 0
        is_cramped = shoe.is_internal and len(shoes) > 1
        label = force.markup if is_cramped else sketch.label(force)
        forces.append(Force(shoe.frame(shoe.tip), way, label, LEVER, pulls))
    forces.append(Extent(first.pivot, first.tip, UP, sketch.label(q.lever)))
    drum = [
        *_drum(sketch, sense, toward=cmath.rect(1, 2.3)),
        sketch.radius(q.radius, to=cmath.rect(first.radius, 3.5), doubled=q.diameter),
    ]
    steps = [
        Step("Draw the drum.", drum),
        Step("Draw each shoe on its pivot. Angles are measured from the pivot's radius.", bodies),
        Step("Mark the operating forces.", forces),
    ]
    title = "Internal shoe brake" if first.is_internal else "External shoe brake"
    return sketch.diagram("brake", title, steps)


def _pressures(working: Working, shoes: list[_Shoe], sense: int, is_pair: bool) -> Diagram:
    sketch = Sketch(working)
    steps = [Step("Draw the drum.", _drum(sketch, sense, toward=UP))]
    loads = [1.0, 1.0]
    if is_pair and working.knows(q.intensity, q.trailing_intensity):
        loads = [working[q.intensity], working[q.trailing_intensity]]
    pressures = (q.pressure, q.trailing_pressure if is_pair else q.pressure)
    for number, (shoe, load, pressure) in enumerate(zip(shoes, loads, pressures, strict=False), 1):
        name = "leading" if shoe.leads else "trailing"
        middle = shoe.at(0.88 * shoe.radius, (shoe.start + shoe.end) / 2)
        marks = [
            Segment(0j, shoe.frame(shoe.pivot), Stroke.CONSTRUCTION),
            *shoe.pressure(load / max(loads), sketch.label(pressure)),
            shapes.pin(shoe.frame(shoe.pivot), f"$O_{{{number}}}$"),
            Note(middle, name, side=-math.copysign(1, middle.real)),
        ]
        steps.append(Step(f"On the {name} shoe the pressure varies as sin $θ$.", marks))
    title = "Pressure on the linings"
    return replace(sketch.diagram("pressure", title, steps), view_of="brake")

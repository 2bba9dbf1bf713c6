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

LEADING_AND_TRAILING = (True, False)  # for each shoe of the usual pair, whether it leads

_LINING_DEPTH = 0.1  # from the drum's surface, in its radii
_WEB_DEPTH = 0.11
_ARROW_GAPS = 8  # along the plot of pressure
_POINTS_PER_GAP = 6
_HIGHEST_PRESSURE = 0.55  # as plotted, in the drum's radii
_USUAL_SPLAY = math.radians(12)  # of a pivot from the centre line; no answer depends on it


class _Shoe:
    """A shoe laid out on the right, with its pivot at the bottom. `place` then puts it in place."""

    def __init__(self, sketch: Sketch, place: Placement, leads: bool, is_internal: bool) -> None:
        working = sketch.working
        self.sketch = sketch
        self.place = place
        self.leads = leads
        self.is_internal = is_internal
        self.radius = working[q.radius]
        self.outward = -1 if is_internal else 1  # from the drum's surface to the shoe
        self.start = working[q.start]
        self.end = working[q.end]
        splay = working.get(q.pivot_angle, min(_USUAL_SPLAY, (math.pi - self.end) / 2))
        if working.knows(q.pivot_spacing, q.pivot_depth):
            splay = math.atan2(working[q.pivot_spacing] / 2, working[q.pivot_depth])
        self.datum = splay - math.pi / 2  # the pivot's direction, from which angles are measured
        self.pivot = cmath.rect(working[q.pivot], self.datum)
        self.web_radius = self.radius * (1 + _WEB_DEPTH * self.outward)
        # The operating force acts on the tip, which is joined to the web at `tip_angle`.
        tip_height = self.pivot.imag + sketch.size(q.lever, 2 * -self.pivot.imag)
        self.tip_angle = math.asin(min(max(tip_height / self.web_radius, -0.9), 0.9))
        self.tip = complex(self.web_radius * math.cos(self.tip_angle), tip_height)

    def at(self, radius: float, angle: float) -> complex:
        """The placed point at a radius, and at an angle from the pivot's radius."""
        return self.place(cmath.rect(radius, self.datum + angle))

    def _lining(self) -> list[Element]:
        back = self.radius * (1 + _LINING_DEPTH * self.outward)
        sweep = self.end - self.start
        outline = shapes.ring_sector(self.radius, back, self.datum + self.start, sweep)
        edge = self.place.contour(*closed(outline))
        return [Area(edge, Fill.SHADE, LINING), Curve(edge, Stroke.EDGE, LINING)]

    def body(self, name: str) -> list[Element]:
        """The lining, the web from the pivot to the tip, and the pivot with its `name`."""
        first = max(self.start, 0.25)
        last = max(self.tip_angle - self.datum, self.end)
        web = Arc(0j, self.web_radius, self.datum + first, last - first)
        joint = cmath.rect(self.web_radius, self.tip_angle)
        return [
            *self._lining(),
            Curve(self.place.contour(self.pivot, web), Stroke.LINK, LEVER),
            Curve(self.place.all(joint, self.tip), Stroke.LINK, LEVER),
            shapes.pin(self.place(self.pivot), name),
        ]

    def pivot_dimensions(self) -> list[Element]:
        """The pivot's depth and spacing if those are given, and otherwise its distance."""
        pivot = self.place(self.pivot)
        label = self.sketch.label
        given = self.sketch.working.givens.values
        if q.pivot_depth not in given or q.pivot_spacing not in given:
            return [Tag(0j, pivot, label(q.pivot))]
        return [
            Segment(mirrored(pivot), pivot, Stroke.CONSTRUCTION),
            Dimension(0j, 1j * pivot.imag, label(q.pivot_depth)),
            Extent(mirrored(pivot), pivot, RIGHT, label(q.pivot_spacing)),
        ]

    def angles(self) -> list[Element]:
        """The angles of the lining's heel and toe."""
        datum = self.at(radius=1, angle=0)
        sense = CLOCKWISE if self.place.is_mirrored else ANTICLOCKWISE
        marks: list[Element] = [Segment(0j, self.place(self.pivot), Stroke.CONSTRUCTION)]
        for angle in (self.start, self.end):
            if angle == 0:
                continue
            marks.append(Segment(0j, self.at(self.radius, angle), Stroke.CONSTRUCTION))
            marks.append(Angle(0j, datum, sense * angle, DEGREES(angle), arm=self.radius))
        return marks

    def pressure(self, share: float, label: str) -> list[Element]:
        """The pressure, plotted outward from the drum. `share` is its size against the greater."""
        angles = np.linspace(self.start, self.end, _ARROW_GAPS * _POINTS_PER_GAP + 1)
        heights = self.radius * (1 + _HIGHEST_PRESSURE * share * np.sin(angles))
        feet = [self.at(self.radius, angle) for angle in angles]
        tops = [self.at(height, angle) for height, angle in zip(heights, angles, strict=True)]
        peak = tops[int(np.argmax(heights))]
        tails, heads = (tops, feet) if self.is_internal else (feet, tops)
        arrows = []
        for gap in range(1, _ARROW_GAPS):
            i = gap * _POINTS_PER_GAP
            if abs(heads[i] - tails[i]) > 0.08 * self.radius:  # long enough to have a head
                arrows.append(Arrow(tails[i], heads[i], Stroke.TOTAL, LINING))
        return [
            Area((*feet, *tops[::-1]), Fill.SHADE, LINING),
            Curve((feet[0], *tops, feet[-1]), Stroke.EDGE, LINING),
            *arrows,
            tag_at(peak, label, ink=LINING, leaning=3 * peak / abs(peak)),
        ]


def all_of(working: Working, leads: tuple[bool, ...], is_internal: bool) -> list[Diagram]:
    """The arrangement, and the pressure on the linings. `leads` says if each shoe leads."""
    sketch = Sketch(working)
    is_pair = leads == LEADING_AND_TRAILING
    shoes = [_Shoe(sketch, Placement(), leads[0], is_internal)]
    if len(leads) > 1:
        opposite = Placement(is_mirrored=True) if is_pair else Placement(turn=-1)
        shoes.append(_Shoe(sketch, opposite, leads[1], is_internal))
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
    working = sketch.working
    first = shoes[0]
    bodies = [*first.pivot_dimensions(), *first.angles()]
    forces: list[Element] = []
    for number, shoe in enumerate(shoes, 1):
        bodies += shoe.body(f"$O_{{{number}}}$")
        force = q.trailing_force if number == 2 and q.trailing_force in working else q.force
        direction = shoe.place(-shoe.outward * sketch.sign(force))
        pulls = sketch.sign(force) < 0
        is_cramped = shoe.is_internal and len(shoes) > 1
        label = force.markup if is_cramped else sketch.label(force)
        forces.append(Force(shoe.place(shoe.tip), direction, label, LEVER, pulls))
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
    for index, shoe in enumerate(shoes):
        share = loads[index] / max(loads)
        name = "leading" if shoe.leads else "trailing"
        middle = shoe.at(0.88 * shoe.radius, (shoe.start + shoe.end) / 2)
        marks = [
            Segment(0j, shoe.place(shoe.pivot), Stroke.CONSTRUCTION),
            *shoe.pressure(share, sketch.label(pressures[index])),
            shapes.pin(shoe.place(shoe.pivot), f"$O_{{{index + 1}}}$"),
            Note(middle, name, side=-math.copysign(1, middle.real)),
        ]
        steps.append(Step(f"On the {name} shoe the pressure varies as sin $θ$.", marks))
    title = "Pressure on the linings"
    return replace(sketch.diagram("pressure", title, steps), view_of="brake")

"""What the figures of bearings and clutches share: the section, and the pressure on it."""

import cmath
import math
from collections.abc import Iterator

import numpy as np

from polygon.figure.contour import Arc
from polygon.figure.diagram import (
    Angle,
    Area,
    Arrow,
    Curve,
    Diagram,
    Dimension,
    Element,
    Fill,
    Force,
    Segment,
    Step,
    Stroke,
)
from polygon.machines.parts import faces, shapes
from polygon.machines.parts.shapes import tag_at
from polygon.machines.working.sketch import Sketch
from polygon.machines.working.working import Working
from polygon.units import LENGTH

Corner = tuple[float, float]  # a radius, and a distance along the axis

ROTOR, FACE, SEAT = 0, 1, 3  # odd and even inks are hatched opposite ways
_CUT_OFF = 0.15  # of the outer radius. Nearer the axis, the pressure of uniform wear is not plotted
_SCALE_ON_FACE = 0.45  # of the plot of pressure, where it stands on a cone's face
_MOST_GAPS = 12  # between the arrows of that plot
_USUAL_SEMI_ANGLE = math.pi / 9  # of a cone as drawn, where nothing fixes it
MOST_DRAWN = 16  # faces, beyond which they would be too thin to see


class AxialSection(Sketch):
    """A section through the axis, with the first face's inner edge at distance zero.

    `axis` is the axis's direction on paper. `rise` is how far along it a face runs, which is zero
    unless the face is a cone.
    """

    def __init__(self, working: Working, is_wear: bool, is_cone: bool, axis: complex) -> None:
        super().__init__(working)
        self.is_wear = is_wear
        self.axis = axis
        has_radii = working.knows(faces.outer, faces.inner)
        has_angle = not is_cone or faces.semi_angle in working
        self.is_to_scale = has_radii and has_angle
        self.outer = working[faces.outer] if has_radii else 1.0
        if has_radii:
            self.inner = working[faces.inner]
        elif working.is_zero(faces.inner):
            self.inner = 0.0
        else:
            self.inner = 0.85 if is_cone else 0.6
        self.semi_angle = math.pi / 2
        self.rise = 0.0
        if is_cone:
            self.semi_angle = working.get(faces.semi_angle, _USUAL_SEMI_ANGLE)
            self.rise = (self.outer - self.inner) / math.tan(self.semi_angle)

    def at(self, radius: float, along: float) -> complex:
        """The point at a radius and a distance along the axis. A negative radius is across it."""
        return (along - 1j * radius) * self.axis

    def part(self, half: list[Corner], ink: int, *, is_cut: bool = True) -> list[Element]:
        """A body of revolution. It is in one piece if its outline starts and ends on the axis."""
        right = [self.at(radius, along) for radius, along in half]
        left = [self.at(-radius, along) for radius, along in half]
        first_radius, _ = half[0]
        last_radius, _ = half[-1]
        if first_radius == last_radius == 0:
            off_axis = left[1:-1]
            return shapes.shaded([*right, *reversed(off_axis)], ink, is_section=is_cut)
        return [
            *shapes.shaded(right, ink, is_section=is_cut),
            *shapes.shaded(left, ink, is_section=is_cut),
        ]

    def face(self, along: float) -> Iterator[Element]:
        """The two lines of a rubbing face whose inner edge is so far `along` the axis."""
        for side in (1, -1):
            ends = self.at(side * self.inner, along), self.at(side * self.outer, along + self.rise)
            yield Segment(*ends, Stroke.LINK, FACE)

    def thrust(self, along: float) -> Element:
        """The axial load, pushing back on a point of the axis."""
        return Force(self.at(0, along), -self.axis, self.label(faces.load), pulls=False)

    def finished(
        self, title: str, steps: list[Step], back: float, front: float, bare: float | None = None
    ) -> Diagram:
        """The diagram of parts that lie from `back` to `front`, with its axis, sizes and pressure.

        The pressure stands on a face that is left `bare` so far along, or else behind the parts.
        """
        base = back - (0.75 if bare is None else 0.54) * self.outer
        axis = Segment(self.at(0, back - 0.08 * self.outer), self.at(0, front), Stroke.CENTRE)
        law = "varies inversely as the radius" if self.is_wear else "is the same at every radius"
        if bare is None:
            pressure = list(self._pressure(base, is_on_face=False))
        else:
            pressure = [*self._pressure(bare, is_on_face=True), *self._width(bare)]
        steps = [
            Step("Draw the axis.", [axis]),
            *steps,
            Step("Project the edges of the rubbing face.", list(self._sizes(back, base))),
            Step(f"Plot the pressure, which {law}.", pressure),
        ]
        return self.diagram("section", title, steps)

    def _sizes(self, back: float, base: float) -> Iterator[Element]:
        """The face's diameters, projected behind the parts as far as `base`, and a cone's angle."""
        for radius, start, setback, diameter in (
            (self.inner, 0.0, 0.22, faces.inner_diameter),
            (self.outer, self.rise, 0.5, faces.outer_diameter),
        ):
            if radius == 0:
                continue
            for edge in (radius, -radius):
                yield Segment(self.at(edge, start), self.at(edge, base), Stroke.CONSTRUCTION)
            along = back - setback * self.outer
            size = self.working.givens.written(2 * radius, LENGTH)
            label = f"Ø{size}" if self.is_to_scale else diameter.markup
            yield Dimension(self.at(-radius, along), self.at(radius, along), label)
        if self.semi_angle < math.pi / 2:
            yield from self._cone_angle()

    def _cone_angle(self) -> Iterator[Element]:
        """A blunt cone has room for its angle inside it, and a sharp one only beyond its rim."""
        label = self.label(faces.semi_angle)
        if self.semi_angle > math.pi / 6:
            slant = self.rise / math.cos(self.semi_angle)
            yield Angle(self.at(-self.inner, 0), self.axis, self.semi_angle, label, arm=slant)
            return
        # Its arms are drawn long, for the arc between them to be seen.
        corner = self.at(-self.outer, self.rise)
        arc = Arc(corner, 0.36 * self.outer, cmath.phase(self.axis), self.semi_angle)
        for end in (arc.first, arc.last):
            yield Segment(corner, corner + 1.08 * (end - corner), Stroke.CONSTRUCTION)
        yield Curve((arc,), Stroke.AXIS)
        yield tag_at((corner + arc.first) / 2, label, leaning=-3j * self.axis)

    def _on_face(self, radius: float, along: float, clear: float = 0.0) -> complex:
        """A point of the face that begins at `along`, or one that stands `clear` of it."""
        side = math.copysign(1, radius)
        share = (abs(radius) - self.inner) / (self.outer - self.inner)
        normal = self.at(side * math.cos(self.semi_angle), -math.sin(self.semi_angle))
        return self.at(radius, along + share * self.rise) + clear * normal

    def _width(self, along: float) -> Iterator[Element]:
        """The dimension of a cone's face, clear of its pressure, and any given mean diameter."""
        clear = _SCALE_ON_FACE * self._height(self.inner) + 0.1 * self.outer
        edges = (-self.inner, -self.outer)
        for edge in edges:
            past = self._on_face(edge, along, clear + 0.02 * self.outer)
            yield Segment(self._on_face(edge, along), past, Stroke.CONSTRUCTION)
        start, end = (self._on_face(edge, along, clear) for edge in edges)
        yield Dimension(start, end, self.label(faces.width))
        if self.is_to_scale and faces.mean_diameter in self.working.givens.values:
            mean = self.working[faces.mean]
            behind = along - 0.12 * self.outer
            for edge in (mean, -mean):
                ends = self._on_face(edge, along), self.at(edge, behind - 0.02 * self.outer)
                yield Segment(*ends, Stroke.CONSTRUCTION)
            ends = self.at(mean, behind), self.at(-mean, behind)
            yield Dimension(*ends, self.label(faces.mean_diameter))

    def _height(self, radius: float) -> float:
        """The height of the plot of pressure at a radius."""
        if not self.is_wear:
            return 0.3 * self.outer
        # Toward the axis the curve has no limit, so it is cut off.
        nearest = max(self.inner, _CUT_OFF * self.outer)
        peak = (0.4 if self.inner > 0.4 * self.outer else 0.7) * self.outer
        return peak * nearest / max(abs(radius), nearest)

    def _pressure(self, along: float, is_on_face: bool) -> Iterator[Element]:
        """The plot of pressure: on the face that begins at `along`, or on a straight base there."""

        def above_base(radius: float, height: float) -> complex:
            if is_on_face:
                return self._on_face(radius, along, _SCALE_ON_FACE * height)
            return self.at(radius, along - height)

        def foot(radius: float) -> complex:
            return above_base(radius, 0.0)

        def top(radius: float) -> complex:
            return above_base(radius, self._height(radius))

        radii = np.linspace(self.inner, self.outer, 61).tolist()
        length = abs(foot(self.outer) - foot(self.inner))
        gaps_per_radius = 12 if is_on_face else 7
        gaps = min(max(round(gaps_per_radius * length / self.outer), 1), _MOST_GAPS)
        arrow_radii = np.linspace(self.inner, self.outer, gaps + 1).tolist()
        for side in (1.0, -1.0):
            feet = foot(side * self.outer), foot(side * self.inner)
            curve = [top(side * radius) for radius in radii]
            drawn = [top(side * radius) for radius in radii if self._is_plotted(radius)]
            yield Area((*curve, *feet), Fill.SHADE, FACE)
            yield Curve(tuple(drawn), Stroke.EDGE, FACE)
            if not is_on_face:
                yield Segment(*feet, Stroke.EDGE)
            for radius in arrow_radii:
                if side > 0 or radius > 0:  # the two sides share an arrow on the axis
                    yield Arrow(top(side * radius), foot(side * radius), Stroke.EDGE, FACE)
        at_rim = self.label(faces.least if self.is_wear else faces.pressure)
        if is_on_face:  # clear of the face's width
            yield tag_at(top(self.outer), at_rim, ink=FACE, leaning=self.axis)
        else:
            yield tag_at(top(-self.outer), at_rim, ink=FACE, leaning=-self.axis)
        if self.is_wear and self.inner > 0:
            yield tag_at(top(self.inner), self.label(faces.greatest), ink=FACE, leaning=-self.axis)

    def _is_plotted(self, radius: float) -> bool:
        return not self.is_wear or radius >= (_CUT_OFF - 0.001) * self.outer

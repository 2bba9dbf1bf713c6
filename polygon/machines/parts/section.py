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
_ON_FACE, _MOST_GAPS = 0.45, 12  # how much lower it is plotted on a face; between its arrows
MOST_DRAWN = 16  # faces, beyond which they would be too thin to see


class AxialSection(Sketch):
    """A section through the axis, with the first face's inner edge at distance zero."""

    def __init__(self, working: Working, is_wear: bool, is_cone: bool, axis: complex) -> None:
        super().__init__(working)
        self.is_wear, self.axis = is_wear, axis
        has_slope = not is_cone or faces.semi_angle in working
        self.is_to_scale = has_slope and working.knows(faces.outer, faces.inner)
        self.outer, self.inner = 1.0, 0.85 if is_cone else 0.6
        if working.knows(faces.outer, faces.inner):
            self.outer, self.inner = working[faces.outer], working[faces.inner]
        elif working.get(faces.inner, 1) == 0:
            self.inner = 0.0
        self.slope = working.get(faces.semi_angle, math.pi / 9) if is_cone else math.pi / 2
        self.rise = (self.outer - self.inner) / math.tan(self.slope) if is_cone else 0.0

    def at(self, radius: float, along: float) -> complex:
        return (along - 1j * radius) * self.axis

    def part(self, half: list[Corner], ink: int, *, is_cut: bool = True) -> list[Element]:
        """A body of revolution. It is in one piece if its outline starts and ends on the axis."""
        right, left = ([self.at(side * r, along) for r, along in half] for side in (1, -1))
        is_whole = half[0][0] == half[-1][0] == 0
        pieces = [right + left[-2:0:-1]] if is_whole else [right, left]
        return [each for piece in pieces for each in shapes.shaded(piece, ink, is_section=is_cut)]

    def face(self, along: float) -> Iterator[Element]:
        for side in (1, -1):
            ends = self.at(side * self.inner, along), self.at(side * self.outer, along + self.rise)
            yield Segment(*ends, Stroke.LINK, FACE)

    def thrust(self, along: float) -> Element:
        return Force(self.at(0, along), -self.axis, self.label(faces.load), pulls=False)

    def finished(
        self, title: str, steps: list[Step], back: float, front: float, bare: float | None = None
    ) -> Diagram:
        """Adds the axis, the sizes and the pressure to parts that lie from `back` to `front`.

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
        for radius, start, drop, quantity in (
            (self.inner, 0.0, 0.22, faces.inner_diameter),
            (self.outer, self.rise, 0.5, faces.outer_diameter),
        ):
            if not radius:
                continue
            for edge in (radius, -radius):
                yield Segment(self.at(edge, start), self.at(edge, base), Stroke.CONSTRUCTION)
            along = back - drop * self.outer
            size = self.working.givens.written(2 * radius, LENGTH)
            label = f"Ø{size}" if self.is_to_scale else quantity.markup
            yield Dimension(self.at(-radius, along), self.at(radius, along), label)
        if self.slope < math.pi / 2:
            # A blunt cone has room for its angle inside it, and a sharp one only beyond its rim.
            is_blunt = self.slope > math.pi / 6
            corner = self.at(-self.inner, 0) if is_blunt else self.at(-self.outer, self.rise)
            label = self.label(faces.semi_angle)
            if is_blunt:
                yield Angle(corner, self.axis, self.slope, label, self.rise / math.cos(self.slope))
            else:
                yield from self._sharp_angle(corner, label)

    def _sharp_angle(self, corner: complex, label: str) -> Iterator[Element]:
        """Its arms are drawn long, for the arc between them to be seen."""
        reach = 0.36 * self.outer
        arc = Arc(corner, reach, cmath.phase(self.axis), self.slope)
        for end in (arc.first, arc.last):
            yield Segment(corner, corner + 1.08 * (end - corner), Stroke.CONSTRUCTION)
        yield Curve((arc,), Stroke.AXIS)
        yield tag_at((corner + arc.first) / 2, label, leaning=-3j * self.axis)

    def _on_face(self, radius: float, along: float, clear: float = 0.0) -> complex:
        """A point of the face that begins at `along`, or one that stands `clear` of it."""
        side, share = (
            math.copysign(1, radius),
            (abs(radius) - self.inner) / (self.outer - self.inner),
        )
        normal = self.at(side * math.cos(self.slope), -math.sin(self.slope))
        return self.at(radius, along + share * self.rise) + clear * normal

    def _width(self, along: float) -> Iterator[Element]:
        clear = _ON_FACE * self._height(self.inner) + 0.1 * self.outer
        edges = (-self.inner, -self.outer)
        for edge in edges:
            past = self._on_face(edge, along, clear + 0.02 * self.outer)
            yield Segment(self._on_face(edge, along), past, Stroke.CONSTRUCTION)
        start, end = (self._on_face(edge, along, clear) for edge in edges)
        yield Dimension(start, end, self.label(faces.width))
        if self.is_to_scale and faces.mean_diameter in self.working.givens.values:
            mean, behind = self.working[faces.mean], along - 0.12 * self.outer
            for edge in (mean, -mean):
                ends = self._on_face(edge, along), self.at(edge, behind - 0.02 * self.outer)
                yield Segment(*ends, Stroke.CONSTRUCTION)
            ends = self.at(mean, behind), self.at(-mean, behind)
            yield Dimension(*ends, self.label(faces.mean_diameter))

    def _height(self, radius: float) -> float:
        """Of the plot of pressure."""
        if not self.is_wear:
            return 0.3 * self.outer
        # Toward the axis the curve has no limit, so it is cut off.
        nearest = max(self.inner, _CUT_OFF * self.outer)
        peak = (0.4 if self.inner > 0.4 * self.outer else 0.7) * self.outer
        return peak * nearest / max(abs(radius), nearest)

    def _pressure(self, along: float, is_on_face: bool) -> Iterator[Element]:
        def plotted(radius: float, share: float = 1.0) -> complex:
            height = share * self._height(abs(radius))
            if is_on_face:
                return self._on_face(radius, along, _ON_FACE * height)
            return self.at(radius, along - height)

        radii = np.linspace(self.inner, self.outer, 61).tolist()
        length = abs(plotted(self.outer, 0) - plotted(self.inner, 0))
        gaps = max(round((12 if is_on_face else 7) * length / self.outer), 1)
        for side in (1.0, -1.0):
            feet = plotted(side * self.outer, 0), plotted(side * self.inner, 0)
            curve = [plotted(side * r) for r in radii]
            drawn = [at for at, r in zip(curve, radii, strict=True) if self._is_plotted(r)]
            yield Area((*curve, *feet), Fill.SHADE, FACE)
            yield Curve(tuple(drawn), Stroke.EDGE, FACE)
            if not is_on_face:
                yield Segment(*feet, Stroke.EDGE)
            for r in np.linspace(self.inner, self.outer, min(gaps, _MOST_GAPS) + 1).tolist():
                if side > 0 or r:
                    yield Arrow(plotted(side * r), plotted(side * r, 0), Stroke.EDGE, FACE)
        outermost = self.outer if is_on_face else -self.outer  # clear of the face's width
        marks = [(faces.least if self.is_wear else faces.pressure, outermost, is_on_face)]
        if self.is_wear and self.inner > 0:
            marks.append((faces.greatest, self.inner, False))
        for quantity, radius, is_ahead in marks:
            leaning = self.axis if is_ahead else -self.axis
            yield tag_at(plotted(radius), self.label(quantity), ink=FACE, leaning=leaning)

    def _is_plotted(self, radius: float) -> bool:
        return not self.is_wear or radius >= (_CUT_OFF - 0.001) * self.outer

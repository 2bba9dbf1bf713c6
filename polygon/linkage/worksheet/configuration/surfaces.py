"""How the surface that a wheel or a pin runs on looks: a road, a face, a rack or a curved slot."""

import cmath
import math
from collections.abc import Iterator

import numpy as np

from polygon.figure.contour import Arc, closed, with_hole
from polygon.figure.diagram import (
    Area,
    Curve,
    Dimension,
    Dot,
    Element,
    Fill,
    Hatching,
    Segment,
    Spot,
    Stroke,
)
from polygon.geometry.plane import Line, Vector, dot
from polygon.linkage.model.bodies import GROUND, Slider
from polygon.linkage.model.contacts import Contact, Face, Wheel
from polygon.linkage.worksheet.configuration import toothed_outlines as outlines
from polygon.linkage.worksheet.configuration.wheel_parts import TEETH_DRAWN, WheelParts
from polygon.linkage.worksheet.notation import letters

_OPENING = 0.4  # of a curved slot, over the width of the metal that it is cut in
_PITCH_ARC = 1.8  # rad: how much of a cam's pitch circle is drawn
_OVERRUN = 0.15  # of the linkage's size: how far a surface runs on past a knife edge
_ROUNDING = 1e-9


class Surface:
    """What one contact's wheel runs on, as elements to iterate over.

    It reaches past every place that is touched in the sweep, to keep its shape in motion.
    """

    def __init__(self, wheels: WheelParts, contact: Contact) -> None:
        self.wheels = wheels
        self.contact = contact
        self.swept = wheels.swept
        self.at = wheels.at
        self.mechanism = wheels.mechanism
        self.body = contact.other.body
        self.touch = self.at(contact.points[1])
        self.ink = wheels.inks[self.body.name]

    def __iter__(self) -> Iterator[Element]:
        contact = self.contact
        other = contact.other
        if isinstance(other, Wheel):
            yield from self._slot(other) if contact.is_slot else self._pitch_circle(other)
        elif contact.wheel.teeth in TEETH_DRAWN:
            yield from self._rack()
        elif self.body.name == GROUND:
            yield from self._road(other)
        else:
            yield from self._face()
        yield from self._dots()

    @property
    def touched(self) -> Vector:
        """Where the points of the surface that are touched during the sweep are now."""
        places = np.atleast_1d(self.swept.position(self.contact.points[1]))
        if self.body.name == GROUND:
            return places
        point = next(iter(self.body.points))
        back = self.wheels.turn(self.body) / self.swept.turns[self.body.leader]
        return self.at(point) + (places - self.swept.position(point)) * back

    @property
    def line(self) -> Line:
        """A straight surface, from the middle of the stretch that is touched."""
        assert isinstance(self.contact.other, Face)
        along = self.contact.other.direction * self.wheels.turn(self.body)
        distances = Line(self.touch, along).measure(self.touched)
        return Line(self.touch + float(distances.min() + distances.max()) / 2 * along, along)

    @property
    def reach(self) -> float:
        """Half the length of the stretch of a straight surface that is touched."""
        return float(self.line.measure(self.touched).max())

    def _dots(self) -> Iterator[Dot]:
        contact = self.contact
        block = contact.equivalent
        for name in reversed(contact.points):
            if name in self.mechanism.contact_at:
                spot = Spot.PIN if contact.is_slot else Spot.POINT
                yield Dot(self.touch, letters(name), name, spot)
        if isinstance(block, Slider) and not block.is_fixed:
            spot = Spot.PIN if len(self.mechanism.bodies_at[block.pin]) > 1 else Spot.POINT
            yield Dot(self.at(block.pin), letters(block.coincident), block.coincident, spot)

    def _pitch_circle(self, cam: Wheel) -> Iterator[Element]:
        contact = self.contact
        centre = self.at(cam.centre)
        if contact.equivalent and self.body.turns and contact.radii[0]:
            facing = cmath.phase(self.at(contact.wheel.centre) - centre)
            pitch = Arc(centre, abs(sum(contact.radii)), facing - _PITCH_ARC / 2, _PITCH_ARC)
            yield Curve((pitch,), Stroke.CENTRE, self.ink)

    def _road(self, face: Face) -> Iterator[Element]:
        half = self.reach + (1.3 * self.contact.radii[0] or _OVERRUN * self.mechanism.size)
        ends = complex(self.line.at(-half)), complex(self.line.at(half))
        yield Segment(*ends, Stroke.EDGE)
        yield Hatching(*ends, -1j * face.side * face.direction)

    def _face(self) -> Iterator[Element]:
        """As much of a moving straight surface as its body does not show already."""
        line = self.line
        reach = self.reach
        near = _ROUNDING * self.mechanism.size
        places = list(map(self.at, self.body.points))
        in_line = [line.measure(at) for at in places if abs(line.at(line.measure(at)) - at) < near]
        if len(in_line) > 1 and min(in_line) <= -reach and reach <= max(in_line):
            return
        spare = 0.5 * self.contact.radii[0] or _OVERRUN * self.mechanism.size
        foot = float(line.measure(self._nearest))
        low, high = min(foot, -reach - spare), max(foot, reach + spare)
        if self._has_stem:  # a follower's face is even about it
            half = max(abs(foot) + reach + spare, 1.6 * spare)
            low, high = foot - half, foot + half
        yield Segment(complex(line.at(low)), complex(line.at(high)), Stroke.LINK, self.ink)
        if abs(line.at(foot) - self._nearest) > near:
            yield Segment(self._nearest, complex(line.at(foot)), Stroke.LINK, self.ink)

    @property
    def _has_stem(self) -> bool:
        if not self.body.is_block:
            return False
        guide = self.wheels.configuration.guide(self.mechanism.slider_of(self.body))
        return bool(abs(dot(guide.direction, self.line.direction)) < _ROUNDING)

    @property
    def _nearest(self) -> complex:
        """The point of its body that a straight surface is drawn as joined to."""
        middle = self.line.through
        return min(map(self.at, self.body.points), key=lambda at: abs(at - middle))

    def _rack(self) -> Iterator[Element]:
        wheel = self.contact.wheel
        up = complex(self.wheels.configuration.normal(self.contact))
        along = 1j * up
        module = 2 * wheel.radius / wheel.teeth
        pitch = math.pi * module
        tooth = self.touch + along * (self.wheels.pitches_past(wheel, self.contact) - 0.5) * pitch
        # The nudge keeps one tooth in the middle, where two are equally near it.
        shift = round(float(Line(tooth, along).measure(self.line.through)) / pitch + 0.01)
        middle = tooth + shift * pitch * along
        half = round(wheel.teeth / 4 + self.reach / pitch)  # teeth on each side of the middle
        yield from self.wheels.filled(outlines.rack(middle, along, up, module, half), self.body)
        end = along * (half + 1) * pitch
        yield Segment(middle - end, middle + end, Stroke.CENTRE)
        if self.body.name != GROUND:
            foot = np.clip(dot(self._nearest - middle, along), -half * pitch, half * pitch)
            joint = middle + float(foot) * along
            if abs(joint - self._nearest) > module:
                yield Segment(self._nearest, joint, Stroke.LINK, self.ink)

    def _slot(self, slot: Wheel) -> Iterator[Element]:
        centre = self.at(slot.centre)
        radius = slot.radius
        size = self.mechanism.size
        angles = np.unwrap(np.angle(self.touched - centre))
        facing = float(angles.min() + angles.max()) / 2
        width = min(0.035 * size, 0.2 * radius)
        # Half the angle that it spans: enough to look like a slot, and to hold the pin's travel.
        usual = min(0.3 * size / radius, 1.2)
        needed = float(np.ptp(angles)) / 2 + width / radius
        half = min(max(usual, needed), math.pi)
        middle = centre + cmath.rect(radius, facing)
        opening = outlines.curved_slot(centre, middle, half, _OPENING * width)
        outside = outlines.curved_slot(centre, middle, half, width)
        fill = Fill.SECTION if self.body.name == GROUND else Fill.SHADE
        yield Area(with_hole(outside, opening), fill, self.ink)
        yield from (Curve(closed(edge), Stroke.EDGE, self.ink) for edge in (opening, outside))
        beyond = half + 2 * width / radius
        yield Curve((Arc(centre, radius, facing - beyond, 2 * beyond),), Stroke.CENTRE)
        if self.body.turns:  # arms that show which body it is cut in
            places = [self.at(name) for name in self.body.points if name != slot.centre]
            for side in (-1, 1):
                end = centre + cmath.rect(radius, facing + side * half)
                start = min(places, key=lambda at: abs(at - end), default=centre)
                if abs(start - end) > width:
                    edge = end + width * (start - end) / abs(start - end)
                    yield Segment(start, edge, Stroke.EDGE, self.ink)
        rim = centre + cmath.rect(radius, facing - 0.6 * half)
        yield Dimension(centre, rim, f"R{self.wheels.length.number(radius, 6)}", is_radius=True)

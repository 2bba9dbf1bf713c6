"""The figures of a band brake: the arrangement, and the lever with its forces."""

import cmath
import math
from dataclasses import replace

from polygon.figure.contour import Arc
from polygon.figure.diagram import (
    Angle,
    Area,
    Curve,
    Diagram,
    Element,
    Fill,
    Force,
    Segment,
    Step,
    Stroke,
    Tag,
)
from polygon.machines.brake import figures
from polygon.machines.brake import quantities as q
from polygon.machines.brake.drum import Rotation
from polygon.machines.parts import shapes
from polygon.machines.parts.shapes import LEVER, LINING, UP, Placement
from polygon.machines.working.sketch import Sketch
from polygon.machines.working.working import Working
from polygon.units import DEGREES

_BLOCK_GAP = 0.06  # at each end of a block, as a share of the pitch
_LEAST_ARM = 0.05  # of the whole figure, for its pins to stand apart
_MOST_BLOCKS = 60  # beyond which they would be too small to see


def all_of(working: Working, rotation: Rotation) -> list[Diagram]:
    brake = _Band(working, rotation)
    return [brake.arrangement(), brake.forces()]


def _lap_angle(working: Working) -> float | None:
    if working.knows(q.blocks, q.block_angle):
        return working[q.blocks * q.block_angle]
    return working.known.get(q.contact)


class _Band:
    """The lever is level, above the drum. From its pin A the band runs down the drum's right."""

    def __init__(self, working: Working, rotation: Rotation) -> None:
        self.working, self.rotation = working, rotation
        self.sketch, self.frame = Sketch(working), Placement(rotation.is_mirrored)
        size = self.sketch.size
        self.count = int(working.get(q.blocks, 0))
        outer = q.effective if q.effective in working else q.radius
        self.radius = size(outer, 2 * working.get(q.arm, 0.5))
        self.drum = working.get(q.radius, self.radius)
        if self.count and self.drum == self.radius:
            self.drum *= 0.9  # the blocks lie within the effective radius
        arm = size(q.arm, self.radius / 2)
        short_arm, length = size(q.short_arm, 0), size(q.lever, 4 * arm)
        if not self._lay_out_square(arm, short_arm, _lap_angle(working)):
            self._lay_out_plainly(arm, short_arm)
        self.arm, self.length = arm, length
        self.is_cramped = 0 < (short_arm or arm) < _LEAST_ARM * (length + self.radius)
        self.ends = (q.slack, q.tight) if rotation.helps else (q.tight, q.slack)

    def _lay_out_square(self, arm: float, short_arm: float, contact: float | None) -> bool:
        """Each end is square to its arm. That fixes the fulcrum, but it may not clear the drum."""
        if contact is None or abs(math.sin(contact)) < 0.05:
            return False
        radius, normal = self.radius, cmath.rect(1, -contact)
        across = radius - arm
        self.fulcrum = complex(across, (radius - short_arm - across * normal.real) / normal.imag)
        self.pins = (self.fulcrum + arm, self.fulcrum + short_arm * normal)
        self.tangents, self.sweep = (radius + 0j, radius * normal), contact % math.tau
        nearest = complex(max(across, 0), self.fulcrum.imag)
        free_length = -(self.pins[1] / normal).imag
        is_clear = 0.99 * radius < abs(nearest) < 4 * radius and self.fulcrum.imag > 0
        return is_clear and free_length > 0.2 * radius

    def _lay_out_plainly(self, arm: float, short_arm: float) -> None:
        self.sketch.is_to_scale = False
        self.fulcrum = complex((short_arm - arm) / 2, 1.6 * self.radius)
        self.pins = (self.fulcrum + arm, self.fulcrum - short_arm)
        first, last = (
            cmath.phase(pin) + side * math.acos(self.radius / abs(pin))
            for pin, side in zip(self.pins, (-1, 1), strict=True)
        )
        self.tangents = (cmath.rect(self.radius, first), cmath.rect(self.radius, last))
        self.sweep = (first - last) % math.tau

    def _handle(self, enough: float) -> complex:
        """Where its pins would be cramped, the lever is broken and drawn only long `enough`."""
        is_broken = self.is_cramped and self.length > 1.2 * enough
        return self.fulcrum + (enough if is_broken else self.length)

    def _lever(self, handle: complex) -> list[Element]:
        frame, (first, second) = self.frame, self.pins
        if handle == self.fulcrum + self.length:
            far = max(handle, first, key=lambda point: point.real)
            bars = shapes.bar(*frame.all(second, self.fulcrum, far))
        else:
            bars = shapes.bar(*frame.all(second, self.fulcrum, first))
            bars += shapes.broken_bar(frame(first), frame(handle))
        pins = [shapes.pin(frame(first), "$A$")]
        if second != self.fulcrum:
            pins.append(shapes.pin(frame(second), "$B$"))
        sign, label = self.sketch.sign(q.force), self.sketch.label(q.force)
        effort = Force(frame(handle), sign * UP, label, LEVER, pulls=sign < 0)
        return [*bars, *pins, effort]

    def _arms(self, handle: complex, has_short_arm: bool) -> list[Element]:
        frame, label, fulcrum = self.frame, self.sketch.label, self.fulcrum
        short_arm = frame.dimension(self.pins[1], fulcrum, label(q.short_arm), offset=5)
        return [
            frame.dimension(fulcrum, self.pins[0], label(q.arm), offset=13),
            frame.dimension(fulcrum, handle, label(q.lever), offset=21),
            *[short_arm] * has_short_arm,
        ]

    def _band(self) -> list[Element]:
        frame, start = self.frame, cmath.phase(self.tangents[0])
        lap = Arc(0j, self.radius, start, -self.sweep)
        marks: list[Element] = [
            Curve(frame.contour(self.pins[0], lap, self.pins[1]), Stroke.VECTOR, LINING)
        ]
        for pin, tangent, tension in zip(self.pins, self.tangents, self.ends, strict=True):
            leaves = frame(tangent)
            marks.append(Segment(0j, leaves, Stroke.CONSTRUCTION))
            marks.append(Tag(leaves, frame(pin), tension.markup, LINING, leaning=leaves))
        if contact := _lap_angle(self.working):
            sweep = self.sweep if frame.is_mirrored else -self.sweep
            way = frame(self.tangents[0]) / self.radius
            marks.append(Angle(0j, way, sweep, DEGREES(contact), arm=self.radius))
        if self.count > _MOST_BLOCKS:
            return marks
        for number in range(self.count):
            pitch = -self.sweep / self.count
            heel = start + (number + _BLOCK_GAP) * pitch
            block = shapes.ring_sector(self.drum, self.radius, heel, (1 - 2 * _BLOCK_GAP) * pitch)
            marks.append(Area(frame.contour(*block), Fill.SOLID, LINING))
        return marks

    def arrangement(self) -> Diagram:
        frame, sketch, fulcrum = self.frame, self.sketch, self.fulcrum
        gap = cmath.rect(1, cmath.phase(self.tangents[0]) + (math.tau - self.sweep) / 2)
        is_inside = self.drum != self.working.get(q.radius, self.drum)
        radius = (self.radius if is_inside else self.drum) * frame(cmath.rect(1, -0.7))
        drum = [
            *shapes.wheel(self.drum),
            *figures.barrel(sketch, self.radius, self.rotation.sense),
            sketch.radius(q.radius, to=radius, doubled=q.diameter),
            sketch.turning(q.speed, self.rotation.sense, near=frame(gap) * self.radius),
        ]
        handle = self._handle(enough=max(1.5 * self.radius, 2 * self.arm))
        steps = [
            Step("Draw the drum.", drum),
            Step(
                "Lap the band round it. The drum drags the band away from its tight end, $T_{1}$.",
                self._band(),
            ),
            Step(
                "Fix the band's ends to the lever, which turns about $O$.",
                [
                    *self._lever(handle),
                    *shapes.fulcrum(frame(fulcrum), room=abs(fulcrum) - self.drum),
                    *self._arms(handle, has_short_arm=not self.is_cramped),
                ],
            ),
        ]
        title = "Band and block brake" if self.count else "Band brake"
        return sketch.diagram("brake", title, steps)

    def forces(self) -> Diagram:
        working, frame, fulcrum = self.working, self.frame, self.frame(self.fulcrum)
        ways = [
            frame(end - pin) / abs(end - pin)
            for pin, end in zip(self.pins, self.tangents, strict=True)
        ]
        pulls: list[Element] = [
            Force(frame(pin), way, self.sketch.label(tension), LINING, pulls=True)
            for pin, way, tension in zip(self.pins, ways, self.ends, strict=True)
        ]
        handle = self._handle(enough=2.5 * self.arm)
        lever = [*self._lever(handle), shapes.pin(fulcrum, "$O$")]
        if self.is_cramped:  # this view is the larger
            lever += self._arms(handle, has_short_arm=True)
        steps = [
            Step("Take the lever alone, with the operating force.", lever),
            Step("Each end of the band pulls along its own length.", pulls),
        ]
        if self.sketch.is_to_scale and working.knows(q.force, *self.ends):
            band = sum(way * working[end] for way, end in zip(ways, self.ends, strict=True))
            steps.append(figures.reaction(working, fulcrum, -band - 1j * working[q.force]))
        diagram = self.sketch.diagram("lever", "Forces on the lever", steps)
        return diagram if self.is_cramped else replace(diagram, view_of="brake", stands_under=True)

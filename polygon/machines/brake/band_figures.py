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
    """The arrangement of a band brake, and the forces on its lever."""
    brake = _Band(working, rotation)
    return [brake.arrangement(), brake.forces()]


def _lap_angle(working: Working) -> float | None:
    if working.knows(q.blocks, q.block_angle):
        return working[q.blocks * q.block_angle]
    return working.known.get(q.contact)


class _Band:
    """The layout of a band brake, before any mirroring.

    The lever is level, above the drum. From its pin A the band runs down the drum's right, and
    round to its pin B. `pins`, `tangents` and `tensions` each have A's end first.
    """

    def __init__(self, working: Working, rotation: Rotation) -> None:
        self.working = working
        self.rotation = rotation
        self.sketch = Sketch(working)
        self.place = Placement(rotation.is_mirrored)
        self.blocks = int(working.get(q.blocks, 0))
        band_radius = q.effective if q.effective in working else q.radius
        self.radius = self.sketch.size(band_radius, 2 * working.get(q.arm, 0.5))
        self.drum_radius = working.get(q.radius, self.radius)
        if self.blocks and self.drum_radius == self.radius:
            self.drum_radius *= 0.9  # the blocks lie within the effective radius
        self.arm = self.sketch.size(q.arm, self.radius / 2)
        short_arm = self.sketch.size(q.short_arm, 0)
        self.length = self.sketch.size(q.lever, 4 * self.arm)
        if not self._lay_out_square(self.arm, short_arm, _lap_angle(working)):
            self._lay_out_plainly(self.arm, short_arm)
        least_arm = short_arm or self.arm
        self.is_cramped = 0 < least_arm < _LEAST_ARM * (self.length + self.radius)
        self.tensions = (q.slack, q.tight) if rotation.helps else (q.tight, q.slack)

    def _lay_out_square(self, arm: float, short_arm: float, contact: float | None) -> bool:
        """Put the fulcrum where each end is square to its arm, and say if that clears the drum."""
        if contact is None or abs(math.sin(contact)) < 0.05:  # the ends are all but parallel
            return False
        radius = self.radius
        normal = cmath.rect(1, -contact)  # to the band, where it leaves the drum for B
        x = radius - arm
        y = (radius - short_arm - x * normal.real) / normal.imag
        self.fulcrum = complex(x, y)
        self.pins = (self.fulcrum + arm, self.fulcrum + short_arm * normal)
        self.tangents = (radius + 0j, radius * normal)
        self.sweep = contact % math.tau
        nearest = complex(max(x, 0), y)  # of the lever, to the drum's centre
        free_length = -(self.pins[1] / normal).imag  # of the band, from the drum to B
        is_clear = 0.99 * radius < abs(nearest) < 4 * radius and y > 0
        return is_clear and free_length > 0.2 * radius

    def _lay_out_plainly(self, arm: float, short_arm: float) -> None:
        """Put a straight lever over the drum, and let the band take whatever lap that gives."""
        self.sketch.is_to_scale = False
        self.fulcrum = complex((short_arm - arm) / 2, 1.6 * self.radius)
        pin_a = self.fulcrum + arm
        pin_b = self.fulcrum - short_arm
        self.pins = (pin_a, pin_b)
        first = cmath.phase(pin_a) - math.acos(self.radius / abs(pin_a))
        last = cmath.phase(pin_b) + math.acos(self.radius / abs(pin_b))
        self.tangents = (cmath.rect(self.radius, first), cmath.rect(self.radius, last))
        self.sweep = (first - last) % math.tau

    def _handle(self, enough: float) -> complex:
        """The lever's end. Where its pins would be cramped, it is drawn only long `enough`."""
        is_broken = self.is_cramped and self.length > 1.2 * enough
        return self.fulcrum + (enough if is_broken else self.length)

    def _lever(self, handle: complex) -> list[Element]:
        """The lever with its pins and the operating force. One that is drawn short is broken."""
        place = self.place
        pin_a, pin_b = self.pins
        if handle == self.fulcrum + self.length:
            far_end = max(handle, pin_a, key=lambda point: point.real)
            bars = shapes.bar(*place.all(pin_b, self.fulcrum, far_end))
        else:
            bars = shapes.bar(*place.all(pin_b, self.fulcrum, pin_a))
            bars += shapes.broken_bar(place(pin_a), place(handle))
        pins = [shapes.pin(place(pin_a), "$A$")]
        if pin_b != self.fulcrum:
            pins.append(shapes.pin(place(pin_b), "$B$"))
        sign = self.sketch.sign(q.force)
        effort = Force(place(handle), sign * UP, self.sketch.label(q.force), LEVER, pulls=sign < 0)
        return [*bars, *pins, effort]

    def _arms(self, handle: complex, has_short_arm: bool) -> list[Element]:
        """The lever's dimensions."""
        label = self.sketch.label
        pin_a, pin_b = self.pins
        arms: list[Element] = [
            self.place.dimension(self.fulcrum, pin_a, label(q.arm), offset=13),
            self.place.dimension(self.fulcrum, handle, label(q.lever), offset=21),
        ]
        if has_short_arm:
            arms.append(self.place.dimension(pin_b, self.fulcrum, label(q.short_arm), offset=5))
        return arms

    def _band(self) -> list[Element]:
        """The band, with its tensions, its angle of contact and any blocks."""
        place = self.place
        pin_a, pin_b = self.pins
        start = cmath.phase(self.tangents[0])
        lap = Arc(0j, self.radius, start, -self.sweep)
        marks: list[Element] = [Curve(place.contour(pin_a, lap, pin_b), Stroke.VECTOR, LINING)]
        for pin, tangent, tension in zip(self.pins, self.tangents, self.tensions, strict=True):
            leaves = place(tangent)
            marks.append(Segment(0j, leaves, Stroke.CONSTRUCTION))
            marks.append(Tag(leaves, place(pin), tension.markup, LINING, leaning=leaves))
        if contact := _lap_angle(self.working):
            sweep = self.sweep if place.is_mirrored else -self.sweep
            first_arm = place(self.tangents[0]) / self.radius
            marks.append(Angle(0j, first_arm, sweep, DEGREES(contact), arm=self.radius))
        if self.blocks > _MOST_BLOCKS:
            return marks
        for number in range(self.blocks):
            pitch = -self.sweep / self.blocks
            heel = start + (number + _BLOCK_GAP) * pitch
            span = (1 - 2 * _BLOCK_GAP) * pitch
            block = shapes.ring_sector(self.drum_radius, self.radius, heel, span)
            marks.append(Area(place.contour(*block), Fill.SOLID, LINING))
        return marks

    def arrangement(self) -> Diagram:
        """The drum, the band and the lever."""
        sketch = self.sketch
        place = self.place
        # The middle of the part of the rim that the band leaves bare.
        bare = cmath.rect(1, cmath.phase(self.tangents[0]) + (math.tau - self.sweep) / 2)
        is_shrunk = self.drum_radius != self.working.get(q.radius, self.drum_radius)
        true_radius = self.radius if is_shrunk else self.drum_radius
        drum = [
            *shapes.wheel(self.drum_radius),
            *figures.barrel(sketch, self.radius, self.rotation.sense),
            sketch.radius(q.radius, true_radius * place(cmath.rect(1, -0.7)), doubled=q.diameter),
            sketch.turning(q.speed, self.rotation.sense, near=place(bare) * self.radius),
        ]
        handle = self._handle(enough=max(1.5 * self.radius, 2 * self.arm))
        lever = [
            *self._lever(handle),
            *shapes.fulcrum(place(self.fulcrum), room=abs(self.fulcrum) - self.drum_radius),
            *self._arms(handle, has_short_arm=not self.is_cramped),
        ]
        steps = [
            Step("Draw the drum.", drum),
            Step(
                "Lap the band round it. The drum drags the band away from its tight end, $T_{1}$.",
                self._band(),
            ),
            Step("Fix the band's ends to the lever, which turns about $O$.", lever),
        ]
        title = "Band and block brake" if self.blocks else "Band brake"
        return sketch.diagram("brake", title, steps)

    def forces(self) -> Diagram:
        """The lever as a free body."""
        working = self.working
        fulcrum = self.place(self.fulcrum)
        pulls: list[Element] = []
        whole_pull = 0j
        for pin, tangent, tension in zip(self.pins, self.tangents, self.tensions, strict=True):
            along = self.place(tangent - pin) / abs(tangent - pin)
            pulls.append(Force(self.place(pin), along, working.label(tension), LINING, pulls=True))
            whole_pull += along * working.get(tension, 0)
        handle = self._handle(enough=2.5 * self.arm)
        lever = [*self._lever(handle), shapes.pin(fulcrum, "$O$")]
        if self.is_cramped:  # this view is the larger
            lever += self._arms(handle, has_short_arm=True)
        steps = [
            Step("Take the lever alone, with the operating force.", lever),
            Step("Each end of the band pulls along its own length.", pulls),
        ]
        if self.sketch.is_to_scale and working.knows(q.force, *self.tensions):
            steps.append(figures.reaction(working, fulcrum, -whole_pull - UP * working[q.force]))
        diagram = self.sketch.diagram("lever", "Forces on the lever", steps)
        return diagram if self.is_cramped else replace(diagram, view_of="brake", stands_under=True)

"""The figures of a block brake: the arrangement, and the lever with its forces."""

import cmath
import math

from polygon.figure.contour import Arc
from polygon.figure.diagram import Angle, Diagram, Element, Force, Segment, Step, Stroke
from polygon.machines.brake import figures
from polygon.machines.brake import quantities as q
from polygon.machines.brake.drum import Rotation
from polygon.machines.parts import shapes
from polygon.machines.parts.outlines import mirrored
from polygon.machines.parts.shapes import CLOCKWISE, DOWN, DRUM, LEVER, LINING, UP, Placement
from polygon.machines.working.sketch import Sketch
from polygon.machines.working.working import Working
from polygon.units import DEGREES

# As drawn, where the givens do not fix them.
_USUAL_ARM = 1.4  # in the drum's radii
_USUAL_CONTACT = 0.6  # in radians


class _Lever:
    """A lever laid out above the drum, with its fulcrum on the left. `place` puts it in place.

    It runs level from its `knee` to its `handle`, and bends down to a fulcrum that is lower.
    """

    def __init__(self, sketch: Sketch, place: Placement) -> None:
        self.sketch = sketch
        self.place = place
        self.radius = sketch.size(q.radius, sketch.working.get(q.arm, _USUAL_ARM) / _USUAL_ARM)
        arm = sketch.size(q.arm, _USUAL_ARM * self.radius)
        self.fulcrum = complex(-arm, self.radius - sketch.size(q.offset, 0))
        self.level = max(1.18 * self.radius, self.fulcrum.imag)
        self.knee = complex(-arm, self.level)
        self.handle = self.knee + sketch.size(q.lever, 2.4 * arm)
        self.contact = 1j * self.radius

    def body(self) -> list[Element]:
        """The block and the bar of the lever."""
        working = self.sketch.working
        sweep = working.get(q.contact, working.get(q.block_angle, _USUAL_CONTACT))
        face = Arc(0j, self.radius, (math.pi - sweep) / 2, sweep)
        seat = complex(min(face.first.real, 0.45 * self.radius), self.level)  # its back's corner
        back = (mirrored(seat), seat)
        cheek = 1.12 * face.first  # a long block narrows from here to its back
        is_long = face.first.real > seat.real
        outline = (face, mirrored(cheek), *back, cheek) if is_long else (face, *back)
        far_end = complex(max(self.handle.real, seat.real), self.level)
        return [
            *shapes.shaded(self.place.contour(*outline), LINING),
            *shapes.bar(*self.place.all(self.fulcrum, self.knee, far_end)),
        ]

    def dimensions(self) -> list[Element]:
        """The two arms, and any offset of the fulcrum from the tangent at the block."""
        place = self.place
        label = self.sketch.label
        foot = complex(self.fulcrum.real, self.radius)
        marks: list[Element] = [
            place.dimension(self.knee, 1j * self.level, label(q.arm), offset=6),
            place.dimension(self.knee, self.handle, label(q.lever), offset=14),
        ]
        if self.fulcrum != foot:
            low, high = sorted((foot, self.fulcrum), key=lambda point: point.imag)
            marks.append(place.dimension(low, high, label(q.offset), offset=8))
            marks.append(Segment(place(foot), place(self.contact), Stroke.CENTRE))
        return marks

    def lap(self) -> list[Element]:
        """The angle of contact of a long block on top of its drum."""
        if q.contact not in self.sketch.working:
            return []
        sweep = self.sketch.working[q.contact]
        first = cmath.rect(1, (math.pi - sweep) / 2)
        last = cmath.rect(1, (math.pi + sweep) / 2)
        return [
            *(Segment(0j, self.radius * end, Stroke.CONSTRUCTION) for end in (first, last)),
            Angle(0j, first, sweep, DEGREES(sweep), arm=self.radius),
        ]

    def effort(self) -> Force:
        """The operating force, at the handle."""
        sign = self.sketch.sign(q.force)
        label = self.sketch.label(q.force)
        return Force(self.place(self.handle), self.place(sign * DOWN), label, LEVER, pulls=sign > 0)


def single(working: Working, rotation: Rotation) -> list[Diagram]:
    """The arrangement of a brake with one block, and the forces on its lever."""
    sketch = Sketch(working)
    place = Placement(rotation.is_mirrored)
    lever = _Lever(sketch, place)
    fulcrum, contact = place.all(lever.fulcrum, lever.contact)
    arrangement = [
        Step("Draw the drum.", _drum(sketch, lever.radius, rotation.sense)),
        Step(
            "Draw the block and its lever, and place the fulcrum $O$.",
            [*lever.body(), *shapes.fulcrum(fulcrum), *lever.dimensions(), *lever.lap()],
        ),
        Step("The operating force presses the block on to the drum.", [lever.effort()]),
    ]
    forces = [
        Step(
            "Take the lever alone, with the operating force.",
            [*lever.body(), shapes.pin(fulcrum, "$O$"), lever.effort()],
        ),
        Step(
            "The drum pushes the block away, and drags it the way that its own surface moves.",
            [
                Force(contact, UP, sketch.label(q.normal), DRUM, pulls=False),
                Force(contact, -rotation.sense, sketch.label(q.drag), DRUM, pulls=True),
            ],
        ),
    ]
    if working.knows(q.force, q.normal, q.drag):
        reaction = 1j * working[q.force - q.normal] + rotation.sense * working[q.drag]
        is_away = reaction.imag * (lever.fulcrum - lever.knee).imag > 0  # so as not to cross it
        forces.append(figures.reaction(working, fulcrum, reaction, pulls=is_away))
    return [
        sketch.diagram("brake", "Block brake", arrangement),
        sketch.diagram("lever", "Forces on the lever", forces),
    ]


def double(working: Working) -> Diagram:
    """A brake with two blocks. Its levers stand upright, and its drum turns clockwise."""
    sketch = Sketch(working)
    left = _Lever(sketch, Placement(turn=1j))
    right = _Lever(sketch, Placement(is_mirrored=True, turn=-1j))
    friction = q.equivalent if q.equivalent in working else q.friction
    normals = [q.leading_normal, q.trailing_normal]
    if working.get(q.offset, 0) < 0:  # the right block then leads
        normals.reverse()
    bodies = left.dimensions()
    forces: list[Element] = []
    for number, (lever, normal) in enumerate(zip((left, right), normals, strict=True), 1):
        contact = lever.place(lever.contact)
        bodies += [*lever.body(), *shapes.fulcrum(lever.place(lever.fulcrum), f"$O_{{{number}}}$")]
        drag = f"{friction.markup}\u2009{normal.markup}"
        forces += [
            lever.effort(),
            Force(contact, contact, sketch.label(normal), DRUM, pulls=False),
            Force(contact, -1j * contact, drag, DRUM, pulls=True),
        ]
    steps = [
        Step("Draw the drum.", _drum(sketch, left.radius, CLOCKWISE)),
        Step("Draw the two blocks, each on its own lever.", bodies),
        Step(
            "Mark the forces on the levers. Friction helps to apply the leading block, at "
            "$R_{1}$, and holds off the other.",
            forces,
        ),
    ]
    return sketch.diagram("brake", "Double block brake", steps)


def _drum(sketch: Sketch, radius: float, sense: int) -> list[Element]:
    return [
        *shapes.wheel(radius),
        *figures.barrel(sketch, radius, sense),
        sketch.radius(q.radius, to=cmath.rect(radius, -1.0), doubled=q.diameter),
        sketch.turning(q.speed, sense, near=1j * radius),
    ]

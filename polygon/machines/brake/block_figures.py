"""The figures of a block brake: the arrangement, and the lever with its forces."""

import cmath
import math

from polygon.figure.contour import Arc
from polygon.figure.diagram import Angle, Diagram, Element, Force, Segment, Step, Stroke
from polygon.machines.brake import figures
from polygon.machines.brake import quantities as q
from polygon.machines.brake.drum import Rotation
from polygon.machines.parts import shapes
from polygon.machines.parts.shapes import CLOCKWISE, DOWN, DRUM, LEVER, LINING, UP, Placement
from polygon.machines.working.sketch import Sketch
from polygon.machines.working.working import Working
from polygon.units import DEGREES


class _Lever:
    """Laid out above the drum, with its fulcrum on the left; `frame` then places it."""

    def __init__(self, sketch: Sketch, frame: Placement) -> None:
        self.sketch, self.frame, working = sketch, frame, sketch.working
        self.radius = radius = sketch.size(q.radius, working.get(q.arm, 1.4) / 1.4)
        arm = sketch.size(q.arm, 1.4 * radius)
        self.fulcrum = complex(-arm, radius - sketch.size(q.offset, 0))
        self.level = max(1.18 * radius, self.fulcrum.imag)
        self.knee = complex(-arm, self.level)
        self.handle = self.knee + sketch.size(q.lever, 2.4 * arm)
        self.contact = 1j * radius

    def body(self) -> list[Element]:
        working, frame = self.sketch.working, self.frame
        sweep = working.get(q.contact, working.get(q.block_angle, 0.6))
        face = Arc(0j, self.radius, (math.pi - sweep) / 2, sweep)
        seat = complex(min(face.first.real, 0.45 * self.radius), self.level)
        cheeks = [complex(side * face.first.real, face.first.imag) * 1.12 for side in (-1, 1)]
        is_long = face.first.real > seat.real
        back = (-seat.conjugate(), seat)
        outline = (face, cheeks[0], *back, cheeks[1]) if is_long else (face, *back)
        far = complex(max(self.handle.real, seat.real), self.level)
        return [
            *shapes.shaded(frame.contour(*outline), LINING),
            *shapes.bar(*frame.all(self.fulcrum, self.knee, far)),
        ]

    def dimensions(self) -> list[Element]:
        frame, label = self.frame, self.sketch.label
        foot = complex(self.fulcrum.real, self.radius)
        marks: list[Element] = [
            frame.dimension(self.knee, 1j * self.level, label(q.arm), offset=6),
            frame.dimension(self.knee, self.handle, label(q.lever), offset=14),
        ]
        if self.fulcrum != foot:
            low, high = sorted((foot, self.fulcrum), key=lambda point: point.imag)
            marks.append(frame.dimension(low, high, label(q.offset), offset=8))
            marks.append(Segment(frame(foot), frame(self.contact), Stroke.CENTRE))
        return marks

    def lap(self) -> list[Element]:
        """The angle of contact of a long block on top of its drum."""
        if not (sweep := self.sketch.working.get(q.contact, 0)):
            return []
        first, last = (cmath.rect(1, (math.pi + way * sweep) / 2) for way in (-1, 1))
        return [
            *(Segment(0j, self.radius * end, Stroke.CONSTRUCTION) for end in (first, last)),
            Angle(0j, first, sweep, DEGREES(sweep), arm=self.radius),
        ]

    def effort(self) -> Force:
        sign, label = self.sketch.sign(q.force), self.sketch.label(q.force)
        return Force(self.frame(self.handle), self.frame(sign * DOWN), label, LEVER, pulls=sign > 0)


def single(working: Working, rotation: Rotation) -> list[Diagram]:
    sketch, frame = Sketch(working), Placement(rotation.is_mirrored)
    lever = _Lever(sketch, frame)
    fulcrum, contact = frame.all(lever.fulcrum, lever.contact)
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
    """The levers stand upright on their fulcrums, and the drum turns clockwise."""
    sketch = Sketch(working)
    left = _Lever(sketch, Placement(turn=1j))
    right = _Lever(sketch, Placement(is_mirrored=True, turn=-1j))
    friction = q.equivalent if q.equivalent in working else q.friction
    normals = [q.leading_normal, q.trailing_normal]
    if working.get(q.offset, 0) < 0:  # the right block then leads
        normals.reverse()
    bodies, forces = left.dimensions(), list[Element]()
    for number, (lever, normal) in enumerate(zip((left, right), normals, strict=True), 1):
        contact = lever.frame(lever.contact)
        bodies += [*lever.body(), *shapes.fulcrum(lever.frame(lever.fulcrum), f"$O_{{{number}}}$")]
        forces += [
            lever.effort(),
            Force(contact, contact, sketch.label(normal), DRUM, pulls=False),
            Force(
                contact, -1j * contact, f"{friction.markup}\u2009{normal.markup}", DRUM, pulls=True
            ),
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

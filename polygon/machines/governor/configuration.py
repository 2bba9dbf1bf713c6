"""The governor drawn in one position, with its other positions in outline on the left."""

import cmath
import math
from collections.abc import Iterator

from polygon.figure.contour import circle
from polygon.figure.diagram import (
    Angle,
    Area,
    Curve,
    Diagram,
    Dimension,
    Dot,
    Element,
    Extent,
    Fill,
    Force,
    Segment,
    Step,
    Stroke,
    Tag,
)
from polygon.machines.governor import quantities as q
from polygon.machines.governor.arms import Porter, Proell, Watt
from polygon.machines.governor.drawing import LOWER, SLEEVE, UPPER, ArmPose, GovernorDrawing, collar
from polygon.machines.governor.governor import Governor
from polygon.machines.governor.quantities import SleevePosition
from polygon.machines.governor.springs import Hartnell
from polygon.machines.parts.outlines import mirrored
from polygon.machines.parts.shapes import DOWN, RIGHT
from polygon.machines.working.quantity import Quantity
from polygon.units import DEGREES

# Where the givens fix no sizes: the first arm's angle, its rise to the next, and the extension.
_NOMINAL_ANGLE, _NOMINAL_RISE, _NOMINAL_EXTENSION = 0.6, 0.2, 0.3j
_NOMINAL_LEVER = 0.7  # of the fulcrum's radius
_HALF_COILS = 12


def of(governor: Governor) -> Iterator[Diagram]:
    if isinstance(governor, Porter):
        yield _Arms(governor).diagram()
    elif isinstance(governor, Hartnell):
        yield _Levers(governor).diagram()


class _Arms(GovernorDrawing):
    def __init__(self, governor: Porter) -> None:
        working = governor.working
        self.is_watt, self.is_proell = isinstance(governor, Watt), isinstance(governor, Proell)
        self.offsets = governor.offsets
        placed = [
            at
            for at in governor.positions
            if working.knows(at.angle, governor.upper, governor.offsets[0])
        ]
        self.has_sleeve = not (self.is_watt and placed and governor.lower not in working)
        if self.has_sleeve:
            lower = (governor.lower, governor.offsets[1])
            placed = [at for at in placed if working.knows(*lower, governor.lower_angle(at))]
        if self.is_proell and q.extension not in working:
            placed = []
        poses = {at: self._to_scale(governor, at) for at in placed}
        super().__init__(governor, poses or self._nominal(governor), is_to_scale=bool(poses))

    def _to_scale(self, governor: Porter, at: SleevePosition) -> ArmPose:
        working = governor.working
        pivot = complex(working[governor.offsets[0]])
        joint = pivot - 1j * cmath.rect(working[governor.upper], working[at.angle])
        ball = joint + 1j * cmath.rect(working.get(q.extension, 0), -working.get(at.tilt, 0))
        if not self.has_sleeve:
            return ArmPose(pivot, joint, ball, joint)
        drop = -1j * cmath.rect(working[governor.lower], -working[governor.lower_angle(at)])
        return ArmPose(pivot, joint, ball, joint + drop)

    def _nominal(self, governor: Porter) -> dict[SleevePosition, ArmPose]:
        poses = {}
        for number, at in enumerate(governor.positions):
            angle = governor.working.get(at.angle, _NOMINAL_ANGLE + _NOMINAL_RISE * number)
            joint = -1j * cmath.rect(1, angle)
            ball = joint + _NOMINAL_EXTENSION if self.is_proell else joint
            poses[at] = ArmPose(pivot=0j, joint=joint, ball=ball, foot=2j * joint.imag)
        return poses

    def diagram(self) -> Diagram:
        (pivot, joint, ball, _), size = self.pose, self.size
        apex = 1j * (joint.imag + joint.real * (pivot - joint).imag / (joint - pivot).real)
        top = max(apex.imag, *(pose.ball.imag + size for pose in self.poses.values()), 0)
        bottom = min(pose.foot.imag for pose in self.poses.values()) - 2.5 * size
        head = [Curve((mirrored(pivot), pivot), Stroke.LINK)] if pivot.real else []
        steps = [
            Step(
                "Draw the spindle and the pivot $O$ of the upper arm.",
                [
                    Segment(1j * (bottom - size), 1j * (top + 2.5 * size), Stroke.CENTRE),
                    Segment(0j, 1j * bottom, Stroke.EDGE),
                    *head,
                    *self.pins(pivot, "O"),
                    *self._offset(pivot, self.offsets[0]),
                ],
            ),
            Step(
                "Set off the upper arm $OA$.",
                [*self.link(pivot, joint, UPPER), *self._upper_angle(), *self.pins(joint, "A")],
            ),
        ]
        if self.has_sleeve:
            steps.append(
                Step(
                    "With centre $A$ and the lower arm's length, find the sleeve's pin $B$.",
                    self._sleeve(),
                )
            )
        if self.is_proell:
            steps += [
                Step(
                    "Add the extension, which is one link with $AB$, and the ball.",
                    [*self.link(joint, ball, LOWER), *self.balls()],
                ),
                self._instant_centre(),
            ]
        else:
            steps[1].elements += self.balls()
        steps += [
            Step(
                "The height is from $A$ up to where the line of $OA$ meets the axis.",
                self._height(apex),
            ),
            *self.others(),
            self.radii(top + 1.8 * size),
            Step("Mark the centrifugal force and the weight of a ball.", self.ball_forces()),
        ]
        return self.finished(steps)

    def _offset(self, pin: complex, offset: Quantity) -> Iterator[Element]:
        if self.is_to_scale and self.working[offset]:
            yield Extent(1j * pin.imag, pin, RIGHT, self.working.label(offset))

    def _upper_angle(self) -> list[Element]:
        reach, angle = self.pose.joint - self.pose.pivot, self.shown.angle
        sweep = cmath.phase(1j * reach)
        label = DEGREES(sweep, 3) if angle in self.working else angle.markup
        return [Angle(self.pose.pivot, DOWN, sweep, label, arm=abs(reach))]

    def _sleeve(self) -> list[Element]:
        (_, joint, _, foot), size = self.pose, self.size
        half = abs(foot.real) + 0.6 * size
        elements = [
            *self.link(joint, foot, LOWER),
            collar(foot.imag, half, low=-0.5 * size, high=0.4 * size, ink=SLEEVE),
            *self.pins(foot, "B"),
            *self._offset(foot, self.offsets[1]),
        ]
        if not self.is_watt:
            elements += [
                collar(foot.imag, half + 0.9 * size, low=-1.9 * size, high=-0.5 * size, ink=SLEEVE),
                Force(complex(half, foot.imag - 1.9 * size), DOWN, "$Mg$", pulls=True),
            ]
        return elements

    def _height(self, apex: complex) -> list[Element]:
        (pivot, joint, _, _), height = self.pose, self.shown.height
        value = f" = {self.length(self.working[height])}" if height in self.working else ""
        out = max(pose.ball.real for pose in self.poses.values()) + 2.2 * self.size
        high, low = apex - out, 1j * joint.imag - out
        produced = [Segment(pivot, apex, Stroke.CONSTRUCTION)] if pivot.real > 0 else []
        return [
            *produced,
            Segment(apex, high - 0.3 * self.size, Stroke.CONSTRUCTION),
            Segment(joint, low - 0.3 * self.size, Stroke.CONSTRUCTION),
            Dimension(low, high, height.markup + value),
        ]

    def _instant_centre(self) -> Step:
        pivot, joint, _, foot = self.pose
        centre = pivot + (joint - pivot) * (foot - pivot).imag / (joint - pivot).imag
        return Step(
            "Produce $OA$ to the level of $B$. That point $I$ is the lower arm's instant centre.",
            [
                Segment(joint, centre, Stroke.CONSTRUCTION),
                Segment(foot, centre, Stroke.CONSTRUCTION),
                Dot(centre, "$I$", "I"),
            ],
        )


class _Levers(GovernorDrawing):
    def __init__(self, governor: Hartnell) -> None:
        working = governor.working
        radii = {at: working[at.radius] for at in governor.positions if at.radius in working}
        is_to_scale = bool(radii) and working.knows(q.fulcrum, q.ball_arm, q.sleeve_arm)
        radii = radii or {governor.shown: 1.0}
        fulcrum = working.get(q.fulcrum, 0) if is_to_scale else sum(radii.values()) / len(radii)
        swing = max(abs(radius - fulcrum) for radius in radii.values())
        sleeve_arm = _NOMINAL_LEVER * fulcrum
        ball_arm = max(sleeve_arm * min(working.get(q.arm_ratio, 1), 2), 2 * swing)
        if is_to_scale:
            ball_arm, sleeve_arm = working[q.ball_arm], working[q.sleeve_arm]
        poses = {}
        for at, radius in radii.items():
            turn = cmath.rect(1, -math.asin((radius - fulcrum) / ball_arm))
            pivot = complex(fulcrum)
            poses[at] = ArmPose(
                pivot, pivot, pivot + 1j * ball_arm * turn, pivot - sleeve_arm * turn
            )
        super().__init__(governor, poses, is_to_scale)
        self.has_weight = governor.is_oblique

    def diagram(self) -> Diagram:
        (pivot, _, ball, foot), size = self.pose, self.size
        top = max(pose.ball.imag for pose in self.poses.values()) + 2 * size
        base = min(0, *(pose.foot.imag for pose in self.poses.values())) - 2.2 * size
        half = max(abs(foot.real) + 0.7 * size, 1.3 * size)
        level = top + (4.5 if self.has_weight else 1.8) * size  # of the dimensions
        seat = foot.imag + 0.95 * size
        frame = (pivot, pivot + 1j * base, mirrored(pivot) + 1j * base, mirrored(pivot))
        coil = min(0.75 * half, 1.6 * size)
        turns = [
            complex(coil * (-1) ** i, seat + (top - seat) * (i + 0.5) / _HALF_COILS)
            for i in range(_HALF_COILS)
        ]
        below, label = 1j * (base - 1.3 * size), f"$r_{{0}}$ = {self.length(pivot.real)}"
        fulcrum = [Dimension(below, pivot + below, label)] if self.is_to_scale else []
        steps = [
            Step(
                "Draw the spindle and the frame, which carries the fulcrum $O$.",
                [
                    Segment(1j * (base - 2.5 * size), 1j * (level + size), Stroke.CENTRE),
                    Segment(1j * (base - 2 * size), 1j * top, Stroke.EDGE),
                    Curve(frame, Stroke.EDGE),
                    *self.pins(pivot, "O"),
                    *fulcrum,
                ],
            ),
            Step(
                "Set off the ball arm to the radius, and the sleeve arm square to it.",
                [
                    *self.link(pivot, ball, UPPER),
                    *self.link(pivot, foot, UPPER),
                    *self.balls(),
                    *(
                        Area(circle(at, 0.4 * size), Fill.SOLID, UPPER)
                        for at in (foot, mirrored(foot))
                    ),
                ],
            ),
            Step(
                "Rest the sleeve on the rollers, with the spring between it and the cap.",
                [
                    collar(foot.imag, half, low=0.4 * size, high=0.95 * size, ink=SLEEVE),
                    Curve((1j * seat, *turns, 1j * top), Stroke.EDGE, LOWER),
                    collar(top, coil + 0.4 * size, low=0, high=0.4 * size, ink=None),
                    Tag(turns[4], turns[8], self.shown.spring_force.markup, LOWER),
                ],
            ),
            *self.others(),
            self.radii(level),
            Step("Mark the forces on a ball.", self.ball_forces(self.has_weight)),
        ]
        return self.finished(steps)

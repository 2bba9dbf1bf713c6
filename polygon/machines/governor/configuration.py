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

# Where the givens fix no sizes:
_NOMINAL_ANGLE = 0.6  # of the upper arm at the first position, in radians
_NOMINAL_RISE = 0.2  # in that angle, from one position to the next
_NOMINAL_EXTENSION = 0.3j  # of the arm's length
_NOMINAL_LEVER = 0.7  # of the fulcrum's radius
_HALF_COILS = 12


def figures(governor: Governor) -> Iterator[Diagram]:
    """The figure of the governor itself. One that is known only by its force has none."""
    if isinstance(governor, Porter):
        yield _ArmDrawing(governor).diagram()
    elif isinstance(governor, Hartnell):
        yield _LeverDrawing(governor).diagram()


class _ArmDrawing(GovernorDrawing):
    """The figure of a Watt, a Porter or a Proell governor."""

    def __init__(self, governor: Porter) -> None:
        working = governor.working
        self.is_watt = isinstance(governor, Watt)
        self.is_proell = isinstance(governor, Proell)
        self.upper_offset = governor.upper_offset
        self.lower_offset = governor.lower_offset
        upper = (governor.upper, governor.upper_offset)
        placed = [at for at in governor.positions if working.knows(*upper, at.angle)]
        self.has_sleeve = not (self.is_watt and placed and governor.lower not in working)
        if self.has_sleeve:
            lower = (governor.lower, governor.lower_offset)
            placed = [at for at in placed if working.knows(*lower, governor.lower_angle(at))]
        if self.is_proell and q.extension not in working:
            placed = []
        poses = {at: self._to_scale(governor, at) for at in placed}
        super().__init__(governor, poses or self._nominal(governor), is_to_scale=bool(poses))

    def _to_scale(self, governor: Porter, at: SleevePosition) -> ArmPose:
        working = governor.working
        pivot = complex(working[governor.upper_offset])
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
        """The figure, built from the spindle outward."""
        pivot, joint, ball, _ = self.pose
        # Where the line of the upper arm meets the axis.
        apex = 1j * (joint.imag + joint.real * (pivot - joint).imag / (joint - pivot).real)
        highest_ball = max(pose.ball.imag for pose in self.poses.values())
        top = max(apex.imag, highest_ball + self.size, 0)
        upper_arm = [*self.link(pivot, joint, UPPER), self._upper_angle(), *self.pins(joint, "A")]
        if not self.is_proell:
            upper_arm += self.balls()
        steps = [self._spindle(top), Step("Set off the upper arm $OA$.", upper_arm)]
        if self.has_sleeve:
            caption = "With centre $A$ and the lower arm's length, find the sleeve's pin $B$."
            steps.append(Step(caption, self._sleeve()))
        if self.is_proell:
            caption = "Add the extension, which is one link with $AB$, and the ball."
            steps.append(Step(caption, [*self.link(joint, ball, LOWER), *self.balls()]))
            steps.append(self._instant_centre())
        steps += [
            self._height(apex),
            *self.other_positions(),
            self.radii(top + 1.8 * self.size),
            Step("Mark the centrifugal force and the weight of a ball.", self.ball_forces()),
        ]
        return self.finished(steps)

    def _spindle(self, top: float) -> Step:
        pivot = self.pose.pivot
        size = self.size
        bottom = min(pose.foot.imag for pose in self.poses.values()) - 2.5 * size
        elements: list[Element] = [
            Segment(1j * (bottom - size), 1j * (top + 2.5 * size), Stroke.CENTRE),
            Segment(0j, 1j * bottom, Stroke.EDGE),
        ]
        if pivot.real:
            elements.append(Curve((mirrored(pivot), pivot), Stroke.LINK))
        elements += self.pins(pivot, "O")
        elements += self._offset(pivot, self.upper_offset)
        return Step("Draw the spindle and the pivot $O$ of the upper arm.", elements)

    def _offset(self, pin: complex, offset: Quantity) -> Iterator[Element]:
        if self.is_to_scale and self.working[offset]:
            yield Extent(1j * pin.imag, pin, RIGHT, self.working.label(offset))

    def _upper_angle(self) -> Element:
        arm = self.pose.joint - self.pose.pivot
        sweep = cmath.phase(1j * arm)
        angle = self.shown.angle
        label = DEGREES(sweep, 3) if angle in self.working else angle.markup
        return Angle(self.pose.pivot, DOWN, sweep, label, arm=abs(arm))

    def _sleeve(self) -> list[Element]:
        _, joint, _, foot = self.pose
        size = self.size
        half = abs(foot.real) + 0.6 * size
        elements = [
            *self.link(joint, foot, LOWER),
            collar(foot.imag, half, low=-0.5 * size, high=0.4 * size, ink=SLEEVE),
            *self.pins(foot, "B"),
            *self._offset(foot, self.lower_offset),
        ]
        if not self.is_watt:
            elements += [
                collar(foot.imag, half + 0.9 * size, low=-1.9 * size, high=-0.5 * size, ink=SLEEVE),
                Force(complex(half, foot.imag - 1.9 * size), DOWN, "$Mg$", pulls=True),
            ]
        return elements

    def _height(self, apex: complex) -> Step:
        pivot, joint, _, _ = self.pose
        height = self.shown.height
        label = height.markup
        if height in self.working:
            label += f" = {self.length(self.working[height])}"
        out = max(pose.ball.real for pose in self.poses.values()) + 2.2 * self.size
        high = apex - out
        low = 1j * joint.imag - out
        produced = [Segment(pivot, apex, Stroke.CONSTRUCTION)] if pivot.real > 0 else []
        elements: list[Element] = [
            *produced,
            Segment(apex, high - 0.3 * self.size, Stroke.CONSTRUCTION),
            Segment(joint, low - 0.3 * self.size, Stroke.CONSTRUCTION),
            Dimension(low, high, label),
        ]
        return Step("The height is from $A$ up to where the line of $OA$ meets the axis.", elements)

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


class _LeverDrawing(GovernorDrawing):
    """The figure of a Hartnell governor."""

    def __init__(self, governor: Hartnell) -> None:
        working = governor.working
        radii = {at: working[at.radius] for at in governor.positions if at.radius in working}
        is_to_scale = bool(radii) and working.knows(q.fulcrum, q.ball_arm, q.sleeve_arm)
        if is_to_scale:
            fulcrum = working[q.fulcrum]
            ball_arm = working[q.ball_arm]
            sleeve_arm = working[q.sleeve_arm]
        else:
            radii = radii or {governor.shown: 1.0}
            fulcrum = sum(radii.values()) / len(radii)
            swing = max(abs(radius - fulcrum) for radius in radii.values())
            sleeve_arm = _NOMINAL_LEVER * fulcrum
            arm_ratio = min(working.get(q.arm_ratio, 1), 2)
            ball_arm = max(sleeve_arm * arm_ratio, 2 * swing)
        pivot = complex(fulcrum)
        poses = {}
        for at, radius in radii.items():
            turn = cmath.rect(1, -math.asin((radius - fulcrum) / ball_arm))
            ball = pivot + 1j * ball_arm * turn
            poses[at] = ArmPose(pivot, joint=pivot, ball=ball, foot=pivot - sleeve_arm * turn)
        super().__init__(governor, poses, is_to_scale)
        self.has_weight = governor.is_oblique

    def diagram(self) -> Diagram:
        """The figure, built from the frame up."""
        top = max(pose.ball.imag for pose in self.poses.values()) + 2 * self.size
        dimension_level = top + (4.5 if self.has_weight else 1.8) * self.size
        steps = [
            self._frame(top, dimension_level),
            self._levers(),
            self._sleeve_and_spring(top),
            *self.other_positions(),
            self.radii(dimension_level),
            Step("Mark the forces on a ball.", self.ball_forces(self.has_weight)),
        ]
        return self.finished(steps)

    def _frame(self, top: float, dimension_level: float) -> Step:
        pivot = self.pose.pivot
        size = self.size
        base = min(0, *(pose.foot.imag for pose in self.poses.values())) - 2.2 * size
        frame = (pivot, pivot + 1j * base, mirrored(pivot) + 1j * base, mirrored(pivot))
        elements = [
            Segment(1j * (base - 2.5 * size), 1j * (dimension_level + size), Stroke.CENTRE),
            Segment(1j * (base - 2 * size), 1j * top, Stroke.EDGE),
            Curve(frame, Stroke.EDGE),
            *self.pins(pivot, "O"),
        ]
        if self.is_to_scale:
            below = 1j * (base - 1.3 * size)
            label = f"$r_{{0}}$ = {self.length(pivot.real)}"
            elements.append(Dimension(below, pivot + below, label))
        return Step("Draw the spindle and the frame, which carries the fulcrum $O$.", elements)

    def _levers(self) -> Step:
        pivot, _, ball, foot = self.pose
        elements = [*self.link(pivot, ball, UPPER), *self.link(pivot, foot, UPPER), *self.balls()]
        for roller in (foot, mirrored(foot)):
            elements.append(Area(circle(roller, 0.4 * self.size), Fill.SOLID, UPPER))
        caption = "Set off the ball arm to the radius, and the sleeve arm square to it."
        return Step(caption, elements)

    def _sleeve_and_spring(self, top: float) -> Step:
        foot = self.pose.foot
        size = self.size
        half_width = max(abs(foot.real) + 0.7 * size, 1.3 * size)
        seat = foot.imag + 0.95 * size
        coil_radius = min(0.75 * half_width, 1.6 * size)
        corners = []
        for number in range(_HALF_COILS):
            side = -1 if number % 2 else 1
            level = seat + (top - seat) * (number + 0.5) / _HALF_COILS
            corners.append(complex(side * coil_radius, level))
        elements: list[Element] = [
            collar(foot.imag, half_width, low=0.4 * size, high=0.95 * size, ink=SLEEVE),
            Curve((1j * seat, *corners, 1j * top), Stroke.EDGE, LOWER),
            collar(top, coil_radius + 0.4 * size, low=0, high=0.4 * size, ink=None),
            Tag(corners[4], corners[8], self.shown.spring_force.markup, LOWER),
        ]
        caption = "Rest the sleeve on the rollers, with the spring between it and the cap."
        return Step(caption, elements)

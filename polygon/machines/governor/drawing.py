"""What the drawings of all governors share: mirrored links, balls and dimensions."""

from collections.abc import Iterator
from typing import NamedTuple

from polygon.figure.contour import circle
from polygon.figure.diagram import (
    Area,
    Curve,
    Diagram,
    Dimension,
    Dot,
    Element,
    Fill,
    Force,
    Segment,
    Spot,
    Step,
    Stroke,
)
from polygon.machines.governor.governor import Governor
from polygon.machines.governor.quantities import SleevePosition
from polygon.machines.parts.outlines import mirrored, with_left_half
from polygon.machines.parts.shapes import DOWN, RIGHT, UP, pin
from polygon.machines.working.views import not_to_scale
from polygon.units import LENGTH

UPPER, LOWER, BALL, SLEEVE = range(4)  # inks
_BALL_RADIUS = 0.09  # of the governor's longest dimension
_ROW = 2.2  # from one dimension to the next, in radii of a ball


class ArmPose(NamedTuple):
    """The points of a governor's right-hand half in one position. The axis is x = 0."""

    pivot: complex
    joint: complex
    ball: complex
    foot: complex  # where the sleeve is carried


def collar(level: float, half_width: float, *, low: float, high: float, ink: int | None) -> Area:
    """A part on the spindle, from `low` to `high` above a `level`."""
    right_side = [complex(half_width, level + low), complex(half_width, level + high)]
    return Area(with_left_half(right_side), Fill.SOLID, ink)


class GovernorDrawing:
    """The parts that every governor's figure has. The position `shown` is drawn in full.

    `size` is the radius of a ball, by which the other small parts are sized too. `is_to_scale` is
    whether the givens fix every length.
    """

    def __init__(
        self, governor: Governor, poses: dict[SleevePosition, ArmPose], is_to_scale: bool
    ) -> None:
        self.governor = governor
        self.working = governor.working
        self.is_to_scale = is_to_scale
        self.poses = poses
        self.shown = governor.shown if governor.shown in poses else next(iter(poses))
        self.pose = poses[self.shown]
        self.length = self.working.givens.unit(LENGTH)
        pivot, joint, ball, foot = self.pose
        self.size = _BALL_RADIUS * max(abs(ball - pivot), abs(foot - joint), ball.real)

    def link(self, start: complex, end: complex, ink: int) -> list[Element]:
        """A link on the right with its length, and its mirror image."""
        label = self.length(abs(end - start)) if self.is_to_scale else ""
        return [
            Segment(start, end, Stroke.LINK, ink, label),
            Segment(mirrored(start), mirrored(end), Stroke.LINK, ink),
        ]

    def pins(self, at: complex, name: str) -> list[Element]:
        """A named pin, and its mirror image unless it is on the axis."""
        named = Dot(at, f"${name}$", name, Spot.PIN)
        return [named, pin(mirrored(at))] if abs(at.real) > 1e-9 else [named]

    def balls(self) -> list[Element]:
        """The two balls."""
        centres = (self.pose.ball, mirrored(self.pose.ball))
        return [Area(circle(centre, self.size), Fill.SOLID, BALL) for centre in centres]

    def other_positions(self) -> Iterator[Step]:
        """A step for each position but the one shown, which outlines it on the left."""
        for at, pose in self.poses.items():
            if at is not self.shown:
                pivot, joint, ball, foot = map(mirrored, pose)
                lines = ((pivot, joint), (joint, ball), (joint, foot))
                elements: list[Element] = [Segment(a, b, Stroke.DASHED) for a, b in lines if a != b]
                elements.append(Curve(circle(ball, self.size), Stroke.CONSTRUCTION))
                yield Step(f"On the left, outline the governor{at.where}.", elements)

    def radii(self, level: float) -> Step:
        """The step that dimensions each position's radius, in rows from `level` up."""
        elements: list[Element] = []
        others = [at for at in self.poses if at is not self.shown]
        for at, pose in self.poses.items():
            is_shown = at is self.shown
            ball = pose.ball if is_shown else mirrored(pose.ball)
            row = 0 if is_shown else others.index(at)
            on_axis = 1j * (level + _ROW * self.size * row)
            over_ball = ball.real + on_axis
            label = at.radius.markup
            if at.radius in self.working:
                label += f" = {self.length(abs(ball.real))}"
            left, right = sorted((on_axis, over_ball), key=lambda end: end.real)
            elements += [
                Segment(ball + 1.2j * self.size, over_ball + 0.3j * self.size, Stroke.CONSTRUCTION),
                Dimension(left, right, label),
            ]
        return Step("Measure the radius of the balls' path from the axis.", elements)

    def ball_forces(self, has_weight: bool = True) -> list[Element]:
        """The centrifugal force on a ball, and its weight on the side away from its arm."""
        ball = self.pose.ball
        hangs = ball == self.pose.joint
        weight = Force(ball + (DOWN if hangs else UP) * self.size, DOWN, "$mg$", pulls=hangs)
        centrifugal = Force(ball + self.size, RIGHT, self.shown.force.markup, pulls=True)
        return [centrifugal, weight] if has_weight else [centrifugal]

    def finished(self, steps: list[Step]) -> Diagram:
        """The figure that these steps make."""
        title = f"{self.governor.name} governor"
        if self.is_to_scale:
            return Diagram("configuration", title, self.length, steps, is_space=True)
        return Diagram("configuration", not_to_scale(title), None, steps)

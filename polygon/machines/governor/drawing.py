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


class ArmPose(NamedTuple):
    """The right-hand half. The axis is x = 0."""

    pivot: complex
    joint: complex
    ball: complex
    foot: complex  # where the sleeve is carried


def collar(level: float, half_width: float, *, low: float, high: float, ink: int | None) -> Area:
    """A part on the spindle, from `low` to `high` above a `level`."""
    return Area(
        with_left_half([complex(half_width, level + up) for up in (low, high)]), Fill.SOLID, ink
    )


class GovernorDrawing:
    """`is_to_scale` is whether the givens fix every size."""

    def __init__(
        self, governor: Governor, poses: dict[SleevePosition, ArmPose], is_to_scale: bool
    ) -> None:
        self.governor, self.working, self.is_to_scale = governor, governor.working, is_to_scale
        self.poses = poses
        self.shown = governor.shown if governor.shown in poses else next(iter(poses))
        self.pose = pose = poses[self.shown]
        self.length = self.working.givens.unit(LENGTH)
        self.size = _BALL_RADIUS * max(
            abs(pose.ball - pose.pivot), abs(pose.foot - pose.joint), pose.ball.real
        )

    def link(self, start: complex, end: complex, ink: int) -> list[Element]:
        label = self.length(abs(end - start)) if self.is_to_scale else ""
        return [
            Segment(start, end, Stroke.LINK, ink, label),
            Segment(mirrored(start), mirrored(end), Stroke.LINK, ink),
        ]

    def pins(self, at: complex, name: str) -> list[Element]:
        named = Dot(at, f"${name}$", name, Spot.PIN)
        return [named, pin(mirrored(at))] if abs(at.real) > 1e-9 else [named]

    def balls(self) -> list[Element]:
        return [
            Area(circle(at, self.size), Fill.SOLID, BALL)
            for at in (self.pose.ball, mirrored(self.pose.ball))
        ]

    def others(self) -> Iterator[Step]:
        for at, pose in self.poses.items():
            if at is not self.shown:
                pivot, joint, ball, foot = map(mirrored, pose)
                lines = ((pivot, joint), (joint, ball), (joint, foot))
                elements: list[Element] = [Segment(a, b, Stroke.DASHED) for a, b in lines if a != b]
                elements.append(Curve(circle(ball, self.size), Stroke.CONSTRUCTION))
                yield Step(f"On the left, outline the governor{at.where}.", elements)

    def radii(self, level: float) -> Step:
        """Dimensions above the governor, the least radius nearest."""
        elements: list[Element] = []
        others = [at for at in self.poses if at is not self.shown]
        for at, pose in self.poses.items():
            ball, row = (mirrored(pose.ball), others.index(at)) if at in others else (pose.ball, 0)
            height = 1j * (level + 2.2 * self.size * row)
            value = f" = {self.length(abs(ball.real))}" if at.radius in self.working else ""
            elements += [
                Segment(
                    ball + 1.2j * self.size,
                    ball.real + height + 0.3j * self.size,
                    Stroke.CONSTRUCTION,
                ),
                Dimension(
                    height + min(ball.real, 0), height + max(ball.real, 0), at.radius.markup + value
                ),
            ]
        return Step("Measure the radius of the balls' path from the axis.", elements)

    def ball_forces(self, has_weight: bool = True) -> list[Element]:
        """The weight is drawn on whichever side of the ball its arm is not."""
        ball = self.pose.ball
        hangs = ball == self.pose.joint
        weight = Force(ball + (DOWN if hangs else UP) * self.size, DOWN, "$mg$", pulls=hangs)
        centrifugal = Force(ball + self.size, RIGHT, self.shown.force.markup, pulls=True)
        return [centrifugal, weight] if has_weight else [centrifugal]

    def finished(self, steps: list[Step]) -> Diagram:
        title = f"{self.governor.name} governor"
        if self.is_to_scale:
            return Diagram("configuration", title, self.length, steps, is_space=True)
        return Diagram("configuration", not_to_scale(title), None, steps)

"""Governors held in by a spring: Hartnell's, and any whose controlling force is a straight line."""

from collections.abc import Iterator

from polygon.machines.governor import quantities as q
from polygon.machines.governor.governor import Governor
from polygon.machines.governor.quantities import HERE, HIGHEST, LOWEST, SleevePosition
from polygon.machines.governor.quantities import ball_mass as m
from polygon.machines.working.formula import Formula, sin, sqrt, tan
from polygon.machines.working.quantity import Quantity, g
from polygon.machines.working.relations import Relation
from polygon.machines.working.working import Working


class Hartnell(Governor):
    """A governor with its balls on bell-crank levers, which lift the sleeve against a spring.

    Both arms of a square lever shorten alike, so obliquity adds only the ball's weight.
    `upright` is the position at which the ball arms are vertical, if that is needed.
    """

    name = "Hartnell"
    words = ("vertical_at", "obliquity")
    drawn = (q.fulcrum,)

    def __init__(self, working: Working) -> None:
        super().__init__(working)
        givens = working.givens
        self.is_oblique = givens.file.get("obliquity", False).flag()
        givens.state(
            f"obliquity and the balls' weight: {'included' if self.is_oblique else 'neglected'}",
            is_assumed="obliquity" not in givens.file,
        )
        working.assume(q.sleeve_mass, 0)
        is_placed = any(working.knows_any(*at.places) for at in q.POSITIONS)
        self.upright: SleevePosition | None = None
        if "vertical_at" in givens.file or not (is_placed and q.fulcrum in working):
            usual = HERE if self.has_both_limits else self.shown
            self.upright = self.upright_at("ball arms", usual)
            if self.positions == [HERE]:
                self.upright = HERE
            elif not self._is_upright_at_mid_lift:
                self.include(self.upright)

    @property
    def _is_upright_at_mid_lift(self) -> bool:
        return self.upright is HERE and self.has_both_limits

    def relations_at(self, at: SleevePosition) -> Iterator[Relation]:
        yield self.centrifugal(at)
        reason = "by moments about the fulcrum"
        held: Formula = at.spring_force
        if self.working.mentions(q.sleeve_mass):
            held += q.sleeve_mass * g
        yield Relation(at.load, 2 * q.arm_ratio * at.force, reason)
        if self.is_oblique:
            yield Relation(at.radius, q.fulcrum + q.ball_arm * sin(at.tilt))
            yield Relation(
                held,
                at.load + 2 * q.arm_ratio * m * g * tan(at.tilt),
                "with the moment of the balls' weight",
            )
        else:
            yield Relation(held, at.load)
        if at is not self.first:
            is_lift = at is HIGHEST and self.has_travel
            rise = q.lift if is_lift else self.rise(self.first, at)
            yield Relation(at.spring_force, self.first.spring_force + q.stiffness * rise)
        yield Relation(at.spring_force, q.stiffness * at.compression)

    def overall(self) -> Iterator[Relation]:
        first = self.first
        mentions = self.working.mentions
        yield Relation(q.arm_ratio, q.ball_arm / q.sleeve_arm)
        if self._is_upright_at_mid_lift:
            middle = (LOWEST.radius + HIGHEST.radius) / 2
            if mentions(q.lift):
                middle = LOWEST.radius + q.arm_ratio * q.lift / 2
            yield Relation(q.fulcrum, middle, "with the ball arms vertical at mid-lift")
        elif self.upright:
            yield Relation(q.fulcrum, self.upright.radius, "with the ball arms vertical there")
        if mentions(q.adjustment, q.adjusted_speed):
            yield Relation(
                q.adjusted_speed,
                first.speed * sqrt(1 + q.stiffness * q.adjustment / first.load),
                first.where.strip(),
            )
        if not self.is_oblique:
            yield Relation(
                q.isochronous_speed,
                sqrt(q.stiffness / (2 * m)) / q.arm_ratio,
                "so that $F$ is in proportion to $r$",
            )
            if first is LOWEST:
                yield Relation(
                    q.stiffness * q.isochronous_compression + q.sleeve_mass * g,
                    2 * q.arm_ratio * m * q.isochronous_speed**2 * first.radius,
                )

    def rise(self, start: SleevePosition, end: SleevePosition) -> Formula:
        return (end.radius - start.radius) / q.arm_ratio

    def check(self) -> None:
        working = self.working
        for at in self.positions:
            if working.knows(at.radius, q.fulcrum, q.ball_arm):
                working.require(
                    abs(working[at.radius - q.fulcrum]) < working[q.ball_arm],
                    f"A ball arm of {working.written(q.ball_arm)} cannot reach a radius of "
                    f"{working.written(at.radius)} from a fulcrum at {working.written(q.fulcrum)}.",
                    q.ball_arm,
                    at.radius,
                )


class StraightLine(Governor):
    """A governor that is known only by a controlling force that is linear in the radius.

    Nothing is known of the sleeve, so friction and movement are those at a ball.
    """

    name = "spring-controlled"

    def relations_at(self, at: SleevePosition) -> Iterator[Relation]:
        if at in (self.first, q.ANYWHERE):
            yield Relation(at.force, q.slope * at.radius + q.intercept)
        else:
            yield Relation(at.force, self.first.force + q.slope * self.rise(self.first, at))
        yield self.centrifugal(at)

    def overall(self) -> Iterator[Relation]:
        yield Relation(q.isochronous_increase, -q.intercept, "so that the line meets the origin")
        if self.working.get(q.slope, 1) > 0:
            yield Relation(q.isochronous_speed, sqrt(q.slope / m))

    def rise(self, start: SleevePosition, end: SleevePosition) -> Formula:
        return end.radius - start.radius

    def resisting(self, at: SleevePosition) -> Quantity:
        return at.force

    def check(self) -> None:
        """Refuse nothing, since there are no arms to fall short."""

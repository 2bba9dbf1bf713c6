"""Governors whose balls hang on arms and are held in by weight: Watt's, Porter's and Proell's."""

import math
from collections.abc import Iterator

import numpy as np

from polygon.geometry.plane import Number
from polygon.geometry.search import edge
from polygon.machines.governor import quantities as q
from polygon.machines.governor.governor import Governor
from polygon.machines.governor.quantities import ANYWHERE, HERE, HIGHEST, SleevePosition
from polygon.machines.governor.quantities import ball_mass as m
from polygon.machines.working.formula import Formula, cos, sin, tan
from polygon.machines.working.quantity import Quantity, g
from polygon.machines.working.relations import Relation
from polygon.machines.working.working import Working
from polygon.units import ANGULAR_SPEED, LENGTH

_ANGLES = np.linspace(1e-5, math.pi / 2 - 1e-5, 900)


class Porter(Governor):
    name = "Porter"
    driver = ANYWHERE.angle

    def __init__(self, working: Working) -> None:
        super().__init__(working)
        file = working.givens.file
        for both, keys in (
            ("arm", ("upper_arm", "lower_arm")),
            ("offset", ("upper_offset", "lower_offset")),
        ):
            for key in keys if both in file else ():
                file.refuse(
                    key,
                    f"{both} is for both the upper and the lower arms. Give {' and '.join(keys)} "
                    "if they differ.",
                )
        lower_angles = (at.lower_angle for at in q.POSITIONS)
        are_equal = working.mentions(q.arm) or not working.mentions(
            q.upper_arm, q.lower_arm, *lower_angles
        )
        self.upper, self.lower = (q.arm, q.arm) if are_equal else (q.upper_arm, q.lower_arm)
        self.offsets = (q.offset, q.offset)
        if working.mentions(q.upper_offset, q.lower_offset):
            self.offsets = (q.upper_offset, q.lower_offset)
        for length, offset in zip((self.upper, self.lower), self.offsets, strict=True):
            if length is not q.lower_arm or working.mentions(length):
                working.assume(offset, 0)
        self.is_symmetric = are_equal and q.offset in self.offsets
        if are_equal and not working.mentions(q.arm):
            working.givens.state("arms: equal", is_assumed=True)

    def joint(self, at: SleevePosition) -> Quantity:
        """The radius at which the two arms meet."""
        return at.radius

    def lower_angle(self, at: SleevePosition) -> Quantity:
        is_alike = self.is_symmetric and not self.working.mentions(at.lower_angle)
        return at.angle if is_alike else at.lower_angle

    def at(self, at: SleevePosition) -> Iterator[Relation]:
        yield from self.geometry(at)
        yield from self.equilibrium(at)
        yield self.centrifugal(at)

    def geometry(self, at: SleevePosition) -> Iterator[Relation]:
        joint, lower_angle = self.joint(at), self.lower_angle(at)
        yield Relation(joint, self._out(self.offsets[0], self.upper * sin(at.angle)))
        if lower_angle is not at.angle:
            yield Relation(joint, self._out(self.offsets[1], self.lower * sin(lower_angle)))
        if self.working.mentions(self.offsets[0]) or self.upper not in self.working.givens.values:
            yield Relation(
                at.height, joint / tan(at.angle), "to where the arm's line meets the axis"
            )
        else:
            yield Relation(at.height, self.upper * cos(at.angle))

        if len(self.positions) > 1:
            drop = self.upper * cos(at.angle)
            yield Relation(
                at.depth, 2 * drop if self.is_symmetric else drop + self.lower * cos(lower_angle)
            )

    def _out(self, offset: Quantity, reach: Formula) -> Formula:
        return offset + reach if self.working.mentions(offset) else reach

    def equilibrium(self, at: SleevePosition) -> Iterator[Relation]:
        reason = "by moments about the lower arm's instant centre"
        if self.is_symmetric:
            yield Relation(at.load, (q.sleeve_mass + m) * g)
            yield Relation(m * at.height * at.speed**2, at.load, reason)
        else:
            yield Relation(at.ratio, tan(at.lower_angle) / tan(at.angle))
            yield Relation(at.load, (q.sleeve_mass + 2 * m / (1 + at.ratio)) * g)
            yield Relation(m * at.height * at.speed**2, at.load * (1 + at.ratio) / 2, reason)

    def overall(self) -> Iterator[Relation]:
        at, is_alone = self.shown, len(self.positions) == 1
        if is_alone or self.working.mentions(q.upper_tension, q.lower_tension):
            yield from self.tensions(at, f"resolving vertically{at.where}")
        if self.has_travel:
            yield Relation(q.height_change, self.first.height - HIGHEST.height)

    def tensions(self, at: SleevePosition, reason: str) -> Iterator[Relation]:
        yield Relation(q.upper_tension, (m + q.sleeve_mass / 2) * g / cos(at.angle), reason)
        yield Relation(q.lower_tension, q.sleeve_mass * g / (2 * cos(self.lower_angle(at))), reason)

    def rise(self, start: SleevePosition, end: SleevePosition) -> Formula:
        return start.depth - end.depth

    def check(self) -> None:
        for at in self.positions:
            self._check_reach(at)
        for at, speeds in self._unplaced():
            least = float(np.nanmin(speeds))
            self.working.require(
                self.working[at.speed] >= least,
                f"At {self.working.written(at.speed)} the balls do not fly out. The speed must be "
                f"more than {self.working.givens.written(least, ANGULAR_SPEED)}.",
                at.speed,
            )

    def _check_reach(self, at: SleevePosition) -> None:
        working = self.working
        for arm, offset, which in zip(
            (self.upper, self.lower), self.offsets, ("upper", "lower"), strict=True
        ):
            if working.knows(at.radius, arm, offset):
                reach = working[arm + offset]
                if not self.is_upright(at):
                    reach += working.get(q.extension, 0)
                working.require(
                    working[at.radius] < reach,
                    f"The {which} arms cannot reach a radius of {working.written(at.radius)}. It "
                    f"must be less than {working.givens.written(reach, LENGTH)}.",
                    at.radius,
                )
                working.require(
                    working[at.radius] >= working[offset],
                    f"A radius of {working.written(at.radius)} is inside the {which} arms' pivots, "
                    f"which are {working.written(offset)} from the axis.",
                    at.radius,
                )

    def is_upright(self, at: SleevePosition) -> bool:
        """Whether the ball is at the same radius as the joint."""
        return True

    def _unplaced(self) -> Iterator[tuple[SleevePosition, Number]]:
        """Each position that is known only by its speed, with the speed at each of `_ANGLES`."""
        for at in self.positions:
            if at.speed in self.working and not self.working.knows_any(*at.places):
                speeds = self.swept(_ANGLES).get(ANYWHERE.speed)
                if speeds is not None and np.isfinite(speeds).any():
                    yield at, speeds

    def choose_branch(self) -> None:
        for at, speeds in self._unplaced():
            speed = self.working[at.speed]
            rising = np.flatnonzero((speeds[:-1] < speed) & (speeds[1:] >= speed))
            if rising.size and (speeds[: rising[0]] > speed).any():

                def is_slower(angle: Number, speed: float = speed) -> Number:
                    return self.swept(angle)[ANYWHERE.speed] < speed

                angle = edge(is_slower, _ANGLES[rising[0]], _ANGLES[rising[0] + 1])
                symbol = self.working.givens.symbol(at.speed)
                how = f"Of the two angles that give {symbol}, the stable one, by trial"
                self.working.let(at.angle, angle, how, at.speed)


class Watt(Porter):
    """The sleeve weighs nothing, so the lower arms carry no force."""

    name = "Watt"

    def equilibrium(self, at: SleevePosition) -> Iterator[Relation]:
        yield Relation(at.height * at.speed**2, g, "as a conical pendulum")
        if self.is_symmetric:
            yield Relation(at.load, m * g)
        else:
            yield Relation(at.load, 2 * m * g / (1 + tan(at.lower_angle) / tan(at.angle)))

    def tensions(self, at: SleevePosition, reason: str) -> Iterator[Relation]:
        yield Relation(q.upper_tension, m * g / cos(at.angle), reason)


class Proell(Porter):
    """Each ball is on an extension of the lower arm, and the two turn as one link."""

    name = "Proell"
    words = ("vertical_at",)

    def __init__(self, working: Working) -> None:
        super().__init__(working)
        self.upright: list[SleevePosition] = []
        if len(self.positions) == 1 and not (
            "vertical_at" in working.givens.file or working.mentions(q.bend)
        ):
            self.upright = [self.first]
            working.givens.state("extensions: vertical", is_assumed=True)
        elif "vertical_at" in working.givens.file or q.bend not in working:
            at = self.upright_at("extensions", self.first, all=ANYWHERE)
            self.upright = [*q.POSITIONS, at] if at is ANYWHERE else [at]
        if ANYWHERE in self.upright:
            working.remarks.append(
                "The extensions are taken as vertical at every position. A rigid one would tilt "
                "as the sleeve moves."
            )
        elif self.positions == [HERE]:
            self.upright = [HERE] if self.upright else []
        else:
            self.positions = [at for at in q.POSITIONS if at in (*self.positions, *self.upright)]

    def is_upright(self, at: SleevePosition) -> bool:
        return at in self.upright

    def joint(self, at: SleevePosition) -> Quantity:
        return at.radius if self.is_upright(at) else at.joint

    def equilibrium(self, at: SleevePosition) -> Iterator[Relation]:
        a, lower_angle = q.extension, self.lower_angle(at)
        above = self.lower * cos(lower_angle)  # the joint, above the instant centre
        share: Formula = 2 * m
        up: Formula = a
        if not self.is_upright(at):
            yield Relation(at.tilt, lower_angle - q.bend)
            yield Relation(at.radius, at.joint + a * sin(at.tilt))
            share, up = share * (1 - a * sin(at.tilt) / (above * tan(at.angle))), a * cos(at.tilt)
        elif ANYWHERE not in self.upright:
            yield Relation(q.bend, lower_angle, "as it is vertical here")
        yield Relation(at.ratio, tan(lower_angle) / tan(at.angle))
        yield Relation(at.load, (q.sleeve_mass + share / (1 + at.ratio)) * g)
        yield Relation(
            at.force,
            at.load * (1 + at.ratio) * tan(at.angle) / (2 * (1 + up / above)),
            "by moments about the instant centre $I$",
        )

    def tensions(self, at: SleevePosition, reason: str) -> Iterator[Relation]:
        """The lower arm is bent as well as pulled, so it has no one tension."""
        yield next(super().tensions(at, reason))

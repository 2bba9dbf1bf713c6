"""Governors whose balls hang on arms and are held in by weight: Watt's, Porter's and Proell's."""

import math
from collections.abc import Iterator

import numpy as np

from polygon.geometry.plane import Number
from polygon.geometry.search import edge
from polygon.machines.governor import quantities as q
from polygon.machines.governor.governor import POSITION_WORDS, Governor
from polygon.machines.governor.quantities import ANYWHERE, HERE, HIGHEST, SleevePosition
from polygon.machines.governor.quantities import ball_mass as m
from polygon.machines.working.formula import Formula, cos, sin, tan
from polygon.machines.working.quantity import Quantity, g
from polygon.machines.working.relations import Relation
from polygon.machines.working.working import Working
from polygon.units import ANGULAR_SPEED, LENGTH

_ANGLES = np.linspace(1e-5, math.pi / 2 - 1e-5, 900)


def _refuse_shared_and_separate(working: Working, key: str) -> None:
    """Refuse upper_arm or lower_arm beside arm, and likewise for the offsets."""
    file = working.givens.file
    if key in file:
        message = (
            f"{key} is for both the upper and the lower arms. Give upper_{key} and lower_{key} "
            "if they differ."
        )
        file.refuse(f"upper_{key}", message)
        file.refuse(f"lower_{key}", message)


class Porter(Governor):
    """A governor with a loaded sleeve, and a ball at each joint of an upper and a lower arm.

    `upper` and `lower` are the arms' lengths, and `upper_offset` and `lower_offset` their pivots'
    distances from the axis. Where two are alike, they are the same quantity.
    """

    name = "Porter"
    driver = ANYWHERE.angle

    def __init__(self, working: Working) -> None:
        super().__init__(working)
        _refuse_shared_and_separate(working, "arm")
        _refuse_shared_and_separate(working, "offset")
        lower_angles = [at.lower_angle for at in q.POSITIONS]
        may_differ = working.mentions(q.upper_arm, q.lower_arm, *lower_angles)
        arms_differ = may_differ and not working.mentions(q.arm)
        self.upper = q.upper_arm if arms_differ else q.arm
        self.lower = q.lower_arm if arms_differ else q.arm
        offsets_differ = working.mentions(q.upper_offset, q.lower_offset)
        self.upper_offset = q.upper_offset if offsets_differ else q.offset
        self.lower_offset = q.lower_offset if offsets_differ else q.offset
        working.assume(self.upper_offset, 0)
        if not arms_differ or working.mentions(q.lower_arm):
            working.assume(self.lower_offset, 0)
        self.is_symmetric = not arms_differ and not offsets_differ
        if not arms_differ and not working.mentions(q.arm):
            working.givens.state("arms: equal", is_assumed=True)

    def joint(self, at: SleevePosition) -> Quantity:
        """The radius at which the two arms meet."""
        return at.radius

    def lower_angle(self, at: SleevePosition) -> Quantity:
        """The lower arm's angle, which in a symmetric governor is the upper arm's."""
        is_alike = self.is_symmetric and not self.working.mentions(at.lower_angle)
        return at.angle if is_alike else at.lower_angle

    def relations_at(self, at: SleevePosition) -> Iterator[Relation]:
        yield from self.geometry(at)
        yield from self.equilibrium(at)
        yield self.centrifugal(at)

    def geometry(self, at: SleevePosition) -> Iterator[Relation]:
        """The relations among the arms' angles, the radius, the height and the sleeve's depth."""
        working = self.working
        joint = self.joint(at)
        lower_angle = self.lower_angle(at)
        drop = self.upper * cos(at.angle)
        yield Relation(joint, self._from_axis(self.upper_offset, self.upper * sin(at.angle)))
        if lower_angle is not at.angle:
            yield Relation(joint, self._from_axis(self.lower_offset, self.lower * sin(lower_angle)))
        if working.mentions(self.upper_offset) or self.upper not in working.givens.values:
            reason = "to where the arm's line meets the axis"
            yield Relation(at.height, joint / tan(at.angle), reason)
        else:
            yield Relation(at.height, drop)
        if len(self.positions) > 1:
            depth = 2 * drop if self.is_symmetric else drop + self.lower * cos(lower_angle)
            yield Relation(at.depth, depth)

    def _from_axis(self, offset: Quantity, reach: Formula) -> Formula:
        return offset + reach if self.working.mentions(offset) else reach

    def equilibrium(self, at: SleevePosition) -> Iterator[Relation]:
        """The relations that balance the forces on a ball at one position."""
        reason = "by moments about the lower arm's instant centre"
        if self.is_symmetric:
            yield Relation(at.load, (q.sleeve_mass + m) * g)
            yield Relation(m * at.height * at.speed**2, at.load, reason)
        else:
            yield Relation(at.ratio, tan(at.lower_angle) / tan(at.angle))
            yield Relation(at.load, (q.sleeve_mass + 2 * m / (1 + at.ratio)) * g)
            yield Relation(m * at.height * at.speed**2, at.load * (1 + at.ratio) / 2, reason)

    def overall(self) -> Iterator[Relation]:
        at = self.shown
        if len(self.positions) == 1 or self.working.mentions(q.upper_tension, q.lower_tension):
            yield from self.tensions(at, f"resolving vertically{at.where}")
        if self.has_travel:
            yield Relation(q.height_change, self.first.height - HIGHEST.height)

    def tensions(self, at: SleevePosition, reason: str) -> Iterator[Relation]:
        """The relations that give the tension in each arm."""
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
        for which, arm, offset in (
            ("upper", self.upper, self.upper_offset),
            ("lower", self.lower, self.lower_offset),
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
            rising_through = np.flatnonzero((speeds[:-1] < speed) & (speeds[1:] >= speed))
            if not rising_through.size:
                continue
            row = rising_through[0]
            has_fallen_through = (speeds[:row] > speed).any()
            if has_fallen_through:
                self._let_stable_angle(at, _ANGLES[row], _ANGLES[row + 1])

    def _let_stable_angle(self, at: SleevePosition, low: float, high: float) -> None:
        """Find the angle between `low` and `high` at which a position has its speed."""
        speed = self.working[at.speed]

        def is_slower(angle: Number) -> Number:
            return self.swept(angle)[ANYWHERE.speed] < speed

        symbol = self.working.givens.symbol(at.speed)
        how = f"Of the two angles that give {symbol}, the stable one, by trial"
        self.working.let(at.angle, edge(is_slower, low, high), how, at.speed)


class Watt(Porter):
    """A governor whose sleeve weighs nothing, so that the lower arms carry no force."""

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
    """A governor with each ball on a rigid extension of the lower arm.

    `upright` has the positions at which the extensions are vertical.
    """

    name = "Proell"
    words = ("vertical_at",)

    def __init__(self, working: Working) -> None:
        super().__init__(working)
        self.upright = self._read_upright()
        if ANYWHERE in self.upright:
            working.remarks.append(
                "The extensions are taken as vertical at every position. A rigid one would tilt "
                "as the sleeve moves."
            )
        elif self.upright and self.positions == [HERE]:
            self.upright = [HERE]
        elif self.upright:
            self.include(self.upright[0])

    def _read_upright(self) -> list[SleevePosition]:
        working = self.working
        if "vertical_at" not in working.givens.file:
            if len(self.positions) == 1 and not working.mentions(q.bend):
                working.givens.state("extensions: vertical", is_assumed=True)
                return [self.first]
            if q.bend in working:
                return []
        at = self.upright_at("extensions", self.first, POSITION_WORDS | {"all": ANYWHERE})
        return [*q.POSITIONS, ANYWHERE] if at is ANYWHERE else [at]

    def is_upright(self, at: SleevePosition) -> bool:
        return at in self.upright

    def joint(self, at: SleevePosition) -> Quantity:
        return at.radius if self.is_upright(at) else at.joint

    def equilibrium(self, at: SleevePosition) -> Iterator[Relation]:
        lower_angle = self.lower_angle(at)
        joint_height = self.lower * cos(lower_angle)  # above the instant centre
        ball_height: Formula = q.extension  # above the joint
        balls: Formula = 2 * m
        if not self.is_upright(at):
            overhang = q.extension * sin(at.tilt)
            yield Relation(at.tilt, lower_angle - q.bend)
            yield Relation(at.radius, at.joint + overhang)
            balls *= 1 - overhang / (joint_height * tan(at.angle))
            ball_height = q.extension * cos(at.tilt)
        elif ANYWHERE not in self.upright:
            yield Relation(q.bend, lower_angle, "as it is vertical here")
        yield Relation(at.ratio, tan(lower_angle) / tan(at.angle))
        yield Relation(at.load, (q.sleeve_mass + balls / (1 + at.ratio)) * g)
        yield Relation(
            at.force,
            at.load * (1 + at.ratio) * tan(at.angle) / (2 * (1 + ball_height / joint_height)),
            "by moments about the instant centre $I$",
        )

    def tensions(self, at: SleevePosition, reason: str) -> Iterator[Relation]:
        """The upper arm's tension alone, since the lower arm is bent as well as pulled."""
        upper, _ = super().tensions(at, reason)
        yield upper

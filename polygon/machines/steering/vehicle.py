"""The vehicle as it is drawn: heading up the page, with the origin between its king pins."""

import cmath
import math
from enum import Enum

from polygon.figure.diagram import Area, Fill
from polygon.machines.parts.shapes import ANTICLOCKWISE, CLOCKWISE
from polygon.machines.steering import gears, turning
from polygon.machines.working.working import Working
from polygon.units import LENGTH

SIDES = INNER, OUTER = 0, 1  # also their inks
_USUAL_LOCK = math.radians(25)


class Gear(Enum):
    NONE = "correct steering"
    DAVIS = "Davis gear"
    ACKERMANN = "Ackermann gear"


class Vehicle:
    """Sizes that the problem leaves open take usual proportions. Pairs are (inner, outer)."""

    def __init__(self, working: Working, gear: Gear, is_left: bool) -> None:
        self.working, self.sense = working, ANTICLOCKWISE if is_left else CLOCKWISE
        ratio = working.get(turning.pivot_ratio, 0.5)
        self.width = working.get(turning.pivots, ratio * working.get(turning.wheelbase, 1))
        self.length = working.get(turning.wheelbase, self.width / ratio)
        self.stub = working.get(turning.stub, 0)
        self.tyre = working.get(turning.wheel_radius, 0.2 * min(self.width, 0.6 * self.length))
        self.unit = working.givens.unit(LENGTH)
        self.pins = -self.sense * self.width / 2 + 0j, self.sense * self.width / 2 + 0j

        is_sized = gear is Gear.DAVIS or working.knows(gears.arm, gears.tie_rod, turning.pivots)
        self.gear = gear if is_sized and gears.arm_angle in working else Gear.NONE
        is_chain = self.gear is Gear.ACKERMANN
        usual = min(_USUAL_LOCK, 0.8 * gears.greatest_lock(working)) if is_chain else _USUAL_LOCK
        if turning.outer in working and not is_chain:
            usual = math.atan2(1, 1 / math.tan(working[turning.outer]) - ratio)
        lock = working.get(turning.inner, working.get(gears.exact_lock, usual))
        self.is_lock_chosen = not working.knows_any(turning.inner, turning.outer)
        self.correct = math.atan2(math.sin(lock), math.cos(lock) + ratio * math.sin(lock))
        self.locks = (
            lock,
            float(gears.actual_outer_lock(working, lock)) if is_chain else self.correct,
        )

    def turned(self, vector: complex, lock: float) -> complex:
        return vector * cmath.rect(1, self.sense * lock)

    def outward(self, side: int) -> int:
        """The direction from the middle of the vehicle to its inner or outer side."""
        return self.sense if side == OUTER else -self.sense

    def hub(self, side: int, stub: float) -> complex:
        return self.pins[side] + self.turned(stub * self.outward(side), self.locks[side])

    def centre_for(self, side: int, lock: float) -> complex:
        """Where a front wheel's axis cuts the line of the rear axle."""
        return self.pins[side] - self.length * (self.sense / math.tan(lock) + 1j)

    def wheel(self, hub: complex, lock: float) -> Area:
        corner = [0.26 + 0.8j, 0.235 + 0.91j, 0.17 + 0.98j, 0.08 + 1j]
        half = [*corner, *(-at.conjugate() for at in reversed(corner))]
        outline = (*half, *(-at for at in half))
        return Area(tuple(hub + self.turned(self.tyre * at, lock) for at in outline), Fill.SOLID)

"""The vehicle as it is drawn: heading up the page, with the origin between its king pins."""

import cmath
import math
from enum import Enum

from polygon.figure.diagram import Area, Fill
from polygon.machines.parts.outlines import with_left_half
from polygon.machines.parts.shapes import ANTICLOCKWISE, CLOCKWISE
from polygon.machines.steering import gears, turning
from polygon.machines.working.working import Working
from polygon.units import LENGTH

SIDES = INNER, OUTER = 0, 1  # also their inks
_USUAL_LOCK = math.radians(25)
_USUAL_PIVOT_RATIO = 0.5
_TYRE_CORNER = (0.26 + 0.8j, 0.235 + 0.91j, 0.17 + 0.98j, 0.08 + 1j)  # in radii of the wheel


class SteeringGear(Enum):
    """What links the front wheels. Each value is its name on the sheet."""

    NONE = "correct steering"
    DAVIS = "Davis gear"
    ACKERMANN = "Ackermann gear"


class VehicleLayout:
    """The sizes and the locks that the figures show. Those left open take usual values.

    `pins`, the king pins, and `locks` are pairs in the order of `SIDES`. `gear` is the gear that
    is drawn, which is none unless its sizes are known.
    """

    def __init__(self, working: Working, gear: SteeringGear, is_left: bool) -> None:
        self.working = working
        self.sense = ANTICLOCKWISE if is_left else CLOCKWISE
        ratio = working.get(turning.pivot_ratio, _USUAL_PIVOT_RATIO)
        self.width = working.get(turning.pivots, ratio * working.get(turning.wheelbase, 1))
        self.length = working.get(turning.wheelbase, self.width / ratio)
        self.stub = working.get(turning.stub, 0)
        self.tyre = working.get(turning.wheel_radius, 0.2 * min(self.width, 0.6 * self.length))
        self.unit = working.givens.unit(LENGTH)
        self.pins = tuple(self.outward(side) * self.width / 2 + 0j for side in SIDES)

        chain_sizes = (gears.arm, gears.tie_rod, turning.pivots)
        is_sized = gear is SteeringGear.DAVIS or working.knows(*chain_sizes)
        self.gear = gear if is_sized and gears.arm_angle in working else SteeringGear.NONE
        self.is_lock_chosen = not working.knows_any(turning.inner, turning.outer)
        inner = self._inner_lock(ratio)
        self.correct_lock = math.atan2(math.sin(inner), math.cos(inner) + ratio * math.sin(inner))
        outer = self.correct_lock
        if self.gear is SteeringGear.ACKERMANN:
            outer = float(gears.actual_outer_lock(working, inner))
        self.locks = (inner, outer)

    def _inner_lock(self, pivot_ratio: float) -> float:
        working = self.working
        for lock in (turning.inner, gears.exact_lock):
            if lock in working:
                return working[lock]
        if self.gear is SteeringGear.ACKERMANN:
            return min(_USUAL_LOCK, 0.8 * gears.greatest_lock(working))
        if turning.outer in working:
            return math.atan2(1, 1 / math.tan(working[turning.outer]) - pivot_ratio)
        return _USUAL_LOCK

    def turned(self, vector: complex, lock: float) -> complex:
        """A vector turned through `lock`, in the sense of the vehicle's turn."""
        return vector * cmath.rect(1, self.sense * lock)

    def outward(self, side: int) -> int:
        """The direction from the middle of the vehicle to its inner or outer side."""
        return self.sense if side == OUTER else -self.sense

    def hub(self, side: int, stub: float) -> complex:
        """The point at a distance `stub` out from a king pin, along its turned stub axle."""
        return self.pins[side] + self.turned(stub * self.outward(side), self.locks[side])

    def centre_for(self, side: int, lock: float) -> complex:
        """Where a front wheel's axis cuts the line of the rear axle."""
        return self.pins[side] - self.length * (self.sense / math.tan(lock) + 1j)

    def wheel(self, hub: complex, lock: float) -> Area:
        """A tyre from above, turned through `lock`."""
        front = with_left_half(_TYRE_CORNER)
        outline = (*front, *(-at for at in front))
        return Area(tuple(hub + self.turned(self.tyre * at, lock) for at in outline), Fill.SOLID)

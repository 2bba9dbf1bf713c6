"""The Davis gear, which is exact, and the Ackermann gear, which is correct at only one lock."""

import math

import numpy as np

from polygon.geometry.plane import Number
from polygon.geometry.search import stretches
from polygon.machines.steering import chain
from polygon.machines.steering.turning import define, inner, outer, pivot_ratio, pivots, track
from polygon.machines.working.formula import Formula, atan, computed, cos, sin, tan
from polygon.machines.working.quantity import ANY, SLANTED
from polygon.machines.working.working import Working
from polygon.units import ANGLE, DEGREES, LENGTH, NUMBER, PERCENTAGE, with_true_minus

# Every gear is correct straight ahead, so a search for the correct lock starts clear of that.
_SLIGHT = math.radians(0.05)
_SHORTEST = 1e-4  # of the axle. A shorter arm's lock is lost in rounding
_TABULATED_LOCKS = np.radians(np.arange(5, 46, 5))
_ERROR_SENSES = ("too much lock", "too little lock")

arm_angle = define("arm_angle", "α", ANGLE, "track arms' inclination", SLANTED)
tie_rod = define("tie_rod_length", "l", LENGTH, "tie rod's length")
offset = define("tie_rod_offset", "h", LENGTH, "tie rod's distance from the axle")
inset = define("arm_inset", "d", LENGTH, "sideways reach of each arm", is_step=True)
travel = define("tie_rod_travel", "x", LENGTH, "tie rod's travel")
arm = define("arm_length", "r", LENGTH, "track arms' length")

convergence = define("convergence", "n", NUMBER, "wheelbases back to where the arms' lines meet")
correct = define("correct_outer_lock", "φ_{c}", ANGLE, "outer lock for correct steering", SLANTED)
error = define("error", "ε", ANGLE, "outer wheel's error", ANY, senses=_ERROR_SENSES)
deviation = define(
    "deviation", "e", PERCENTAGE, "deviation from correct", ANY, senses=_ERROR_SENSES
)
exact_lock = define("exact_lock", "θ_{0}", ANGLE, "inner lock at which the gear is exact", SLANTED)
rough_angle = define(
    "approximate_arm_angle", "α′", ANGLE, "arms' inclination to suit this lock, roughly", SLANTED
)
OF_ACKERMANN = define.since(convergence)
OF_BOTH = (arm_angle, tie_rod, offset, inset, arm)


def is_splayed(working: Working) -> bool:
    """Whether the tie rod is longer than the axle, which puts it on the other side of it."""
    axle = working.get(pivots, working.get(track, math.inf))
    return working.get(tie_rod, 0) > axle


def _relate_arms(working: Working) -> None:
    if working.knows(pivots, tie_rod):
        working.require(
            working[pivots] != working[tie_rod],
            "With a tie rod as long as the pivot distance, both wheels turn alike. The track arms "
            "must be inclined.",
            tie_rod,
        )
    working.relate(tie_rod, pivots + 2 * inset if is_splayed(working) else pivots - 2 * inset)
    working.relate(inset, offset * tan(arm_angle))


def relate_davis(working: Working) -> None:
    """State the relations among the sizes of a Davis gear."""
    working.relate(tan(arm_angle), pivot_ratio / 2, "for correct steering at every lock")
    _relate_arms(working)
    if working.mentions(arm):
        working.relate(offset, arm * cos(arm_angle), "with the wheels straight")
    working.relate(travel, offset * tan(arm_angle + outer) - inset)


def relate_ackermann(working: Working) -> None:
    """State the relations among the sizes of an Ackermann gear, and that for its error."""
    state = working.relate
    if working.knows(pivots, arm, tie_rod):
        working.require(
            2 * working[arm] > abs(working[pivots] - working[tie_rod]),
            "The track arms are too short to reach the ends of the tie rod.",
            arm,
        )
    _relate_arms(working)
    if offset in working:
        state(offset, arm * cos(arm_angle))
    else:
        state(inset, arm * sin(arm_angle))
    state(tan(arm_angle), pivot_ratio / (2 * convergence))
    state(error, outer - correct)
    if deviation in working:
        state(outer, correct * (1 + deviation))
    if working.mentions(rough_angle) or not working.mentions(*OF_BOTH, convergence):
        state(
            tan(rough_angle),
            (sin(inner) - sin(correct)) / (2 - cos(inner) - cos(correct)),
            "ignoring the tie rod's tilt",
        )


def close_chain(working: Working) -> None:
    """Find the Ackermann gear's own outer lock or, if that is known, a size by trial."""
    splay = 1 if is_splayed(working) else -1

    def outer_lock(axle: Number, arm_length: Number, inclination: Number, lock: Number) -> Number:
        rod = axle + splay * 2 * arm_length * np.sin(inclination)
        is_real = (rod > 0) & (lock > _SLIGHT) & (arm_length > _SHORTEST * axle)
        return np.where(is_real, chain.outer_lock(axle, arm_length, rod, lock), np.nan)

    def through_chain(lock: Formula) -> Formula:

        return computed("four-bar", outer_lock, pivots, arm, arm_angle, lock)

    if exact_lock in working.givens.values:
        working.relate(through_chain(exact_lock), _correct_for(exact_lock))
    working.solve()
    if working.knows(pivots, arm, tie_rod, inner):
        _turn_chain(working)
    else:
        working.relate(outer, through_chain(inner))
    working.solve()
    if deviation not in working:
        working.relate(deviation, error / correct)


def _turn_chain(working: Working) -> None:
    limit = greatest_lock(working)
    working.require(
        working[inner] <= limit,
        f"This gear cannot steer to an inner lock of {working.written(inner)}. Its tie rod comes "
        f"into line with an arm at {DEGREES(limit)}.",
        inner,
    )
    how = "Outer wheel's lock, turning $AB$ by $θ$ and closing the four-bar chain $ABCD$"
    lock = float(actual_outer_lock(working, working[inner]))
    working.let(outer, lock, how, pivots, arm, tie_rod, inner)


def _correct_for(lock: Formula) -> Formula:
    """The outer lock that correct steering calls for, at an inner `lock`."""
    return atan(1 / (pivot_ratio + 1 / tan(lock)))


def actual_outer_lock(working: Working, lock: Number) -> Number:
    """The outer lock that the Ackermann gear gives at an inner `lock`, or NaN if it cannot."""
    return chain.outer_lock(working[pivots], working[arm], working[tie_rod], lock)


def error_at(working: Working, lock: Number) -> Number:
    """How much more the outer wheel turns than it should, at an inner `lock`."""
    return actual_outer_lock(working, lock) - working.over(inner, lock, _correct_for(inner))


def greatest_lock(working: Working) -> float:
    """The greatest inner lock that the chain allows."""
    spans = stretches(lambda lock: actual_outer_lock(working, lock) > 0, _SLIGHT, math.pi / 2)
    if not spans:
        return 0.0
    _, end = spans[0]
    return end


def tabulate_errors(working: Working) -> None:
    """Add a table of the error at each lock, and find the lock at which there is none."""
    limit = greatest_lock(working)
    if exact_lock not in working:
        _find_exact_lock(working, limit)
    rows = []
    for lock in _TABULATED_LOCKS:
        if lock < limit:
            actual = float(actual_outer_lock(working, lock))
            excess = float(error_at(working, lock))
            angles = (actual, actual - excess, excess)
            cells = [with_true_minus(f"{math.degrees(angle):z.2f}°") for angle in angles]
            rows.append((DEGREES(lock), *cells))
    headings = "Inner lock $θ$", "Outer lock $φ$", "Correct $φ_{c}$", "Error $ε$"
    working.tabulate(headings, rows, is_aside=True)


def _find_exact_lock(working: Working, limit: float) -> None:
    too_much = stretches(lambda lock: error_at(working, lock) > 0, _SLIGHT, limit)
    ends = [lock for span in too_much for lock in span]
    crossings = [lock for lock in ends if _SLIGHT < lock < limit]
    if crossings:
        how = "Trying every lock, the error is zero at"
        working.let(exact_lock, crossings[0], how, pivot_ratio, arm, tie_rod)
    else:
        working.remarks.append("This gear steers correctly only when it is straight ahead.")

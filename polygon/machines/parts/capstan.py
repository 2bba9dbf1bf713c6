"""A belt, rope or band on the point of slipping round a drum."""

from polygon.machines.working.formula import Formula, exp, sin
from polygon.machines.working.quantity import Quantity
from polygon.machines.working.working import Working


def tension_ratio(
    friction: Quantity, lap: Quantity, half_groove: Quantity | None = None
) -> Formula:
    """The tight side's tension over the slack's. A groove wedges a belt, so it grips harder."""
    return exp(friction * lap / sin(half_groove) if half_groove else friction * lap)


def relate_tensions(
    working: Working, tight: Quantity, slack: Quantity, ratio: Quantity, pull: Quantity
) -> None:
    """Relate the two tensions to their ratio, and to `pull`, which is their difference."""
    working.relate(tight, ratio * slack)
    working.relate(pull, tight - slack)
    working.relate(pull, slack * (ratio - 1))  # to save solving the last two together

"""Whether a position's polygons can be drawn by hand. Variants are numbered by these limits."""

import math

from polygon.linkage.position.configuration import Configuration
from polygon.linkage.position.plan import Loop

# Where lines cross at this angle, half a millimetre of error moves the point by two.
_LEAST_CROSSING = math.sin(math.radians(15)) ** 2
_LEAST_DEPTH = 0.1**2  # of a slotted link or a larger group, whose depths are not angles


def is_near_a_toggle(configuration: Configuration) -> bool:
    """Whether any loop closes at too shallow an angle to be drawn by hand."""
    for stage, depth in configuration.depths.items():
        is_crossing = isinstance(stage, Loop) and not stage.is_slotted
        least = _LEAST_CROSSING if is_crossing else _LEAST_DEPTH
        # Round numbers can fall on the limit itself, and every machine must treat them alike.
        if not stage.rigid_with and depth < least * (1 - 1e-9):
            return True
    return False

"""What the problems on friction read alike: laps, the angles of cones and grooves, and heat."""

import math
import re

from polygon.machines.working.quantity import Range
from polygon.reading.entry import Entry
from polygon.units import ANGLE, NUMBER, Kind

HEAT = Kind("rate of heating", "W", ("kJ/min", "W", "kW"))
SEMI_ANGLE = Range("more than 0° and at most 90°", low=0, high=math.pi / 2, has_low=False)
WHOLE_ANGLE = Range("more than 0° and at most 180°", low=0, high=math.pi, has_low=False)


def read_lap(entry: Entry) -> float:
    """An angle of lap in radians. A bare fraction, such as "3/4", is a share of a turn."""
    if isinstance(entry.value, str) and re.fullmatch(r"[\d ]+/\d+", entry.text()):
        return math.tau * entry.quantity(NUMBER)
    return entry.quantity(ANGLE, "deg")

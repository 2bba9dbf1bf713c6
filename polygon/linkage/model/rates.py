"""A drive's speed, acceleration or effort as it is typed, with the words that give its sense."""

import cmath

from polygon.geometry.plane import dot
from polygon.reading.entry import Entry
from polygon.units import degrees
from polygon.value import Value

WAYS = {"up": 1j, "down": -1j, "left": -1 + 0j, "right": 1 + 0j}


def sign(value: float) -> int:
    """-1 for a negative number, and else +1."""
    return -1 if value < 0 else 1


class StatedRate(Value):
    """`size` is in SI, with any minus sign that is typed. `spelt` is the size in its own unit."""

    entry: Entry
    size: float = 0.0
    spelt: str = ""
    sense: int | None = None  # +1 for anticlockwise or extending
    way: str | None = None  # one of `WAYS`
    is_retarding: bool = False

    @property
    def is_worded(self) -> bool:
        """Whether any word says which way it goes."""
        return bool(self.sense or self.way or self.is_retarding)

    def sense_along(self, direction: complex, mover: str) -> int | None:
        """+1 if its word means `direction`, and -1 if the opposite. None if it has no word."""
        if self.way is None:
            return self.sense
        lean = dot(direction, WAYS[self.way])
        if abs(lean) <= 1e-9 * abs(direction):
            angle = degrees(cmath.phase(direction) % cmath.pi)
            words = "left or right" if WAYS[self.way].imag else "up or down"
            raise self.entry.error(
                f'{mover} can only move along a line at {angle} now, so "{self.way}" does not say '
                f"which way. Write {words}."
            )
        return sign(lean)

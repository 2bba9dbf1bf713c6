"""The lines under [assembly], which say which of its places a point takes."""

from collections.abc import Mapping

import numpy as np

from polygon.errors import OfferedLine
from polygon.geometry.plane import cross, dot
from polygon.value import Value

AXES = {"above": 1j, "below": -1j, "right": 1 + 0j, "left": -1 + 0j}

Places = Mapping[str, complex]


class FourBarCircuit(Value):
    """The circuit of the four-bar `shaft`, `crank_pin`, the hinted joint and `pivot`."""

    is_open: bool
    shaft: str
    crank_pin: str
    pivot: str

    def lean(self, joint: complex, places: Places) -> float:
        """The frame's length if the joint is in this circuit, and its negative in the other."""
        if not {self.shaft, self.crank_pin, self.pivot} <= places.keys():
            return 0.0
        shaft, pin, pivot = places[self.shaft], places[self.crank_pin], places[self.pivot]
        frame = pivot - shaft
        # An upright frame has no "above", so there it is the side that the crank is on.
        is_upright = abs(frame.real) < 1e-9 * abs(frame)
        upper = np.sign(cross(frame, pin - shaft) if is_upright else frame.real)
        side = np.sign(round(cross(pivot - pin, joint - pin) / (abs(frame) or 1) ** 2, 9))
        return float(upper * side * abs(frame) * (1 if self.is_open else -1))

    def __str__(self) -> str:
        return "open" if self.is_open else "crossed"


Hint = str | complex | FourBarCircuit  # a word of `AXES`, or a position to be nearer to


def merit(hint: Hint, point: str, places: Places) -> float:
    """A length that is greater, the better the point's place suits the hint."""
    if isinstance(hint, FourBarCircuit):
        return hint.lean(places[point], places)
    if isinstance(hint, str):
        return float(dot(AXES[hint], places[point]))
    return -abs(places[point] - hint)


def word_for(shift: complex, prefer_vertical: bool = False) -> str:
    """The word that picks the place which is `shift` from the other."""
    if abs(shift.imag) > abs(shift.real) * (0.2 if prefer_vertical else 1):
        return "above" if shift.imag > 0 else "below"
    return "right" if shift.real > 0 else "left"


def as_key(name: str) -> str:
    """A name as it is typed before an equals sign."""
    return f'"{name}"' if "'" in name else name


def hint_line(point: str, hint: Hint, unit: float) -> OfferedLine:
    """The line under [assembly] that gives a hint, with any place in lengths of `unit`."""
    value = rough_place(hint, unit) if isinstance(hint, complex) else f'"{hint}"'
    return OfferedLine(as_key(point), value, ("assembly", point))


def rough_place(at: complex, unit: float) -> str:
    """A place to four figures, as it is typed."""
    x, y = (round(part / unit, 3) + 0 for part in (at.real, at.imag))
    return f"[{x:.4g}, {y:.4g}]"

"""Quantities that repeat with the crank angle, read from a table of points or from a series."""

import math
import re
from collections.abc import Callable

import numpy as np

from polygon.geometry.plane import Number
from polygon.reading.entry import Entry
from polygon.units import AGREEING, ANGLE, NUMBER, TORQUE, Kind, same
from polygon.units.spellings import typewritten
from polygon.value import Value

_BRACKETED = r"\((?:[^()]|\([^()]*\))*\)"
_TERM = re.compile(
    rf" ?([-+]?) ?(\d+\.?\d*|\.\d+|{_BRACKETED}|(?!sin|cos)[^\W\d]\w*\b(?!\())"
    r"(?: ?[*×]? ?(sin|cos) ?(\(?) ?(\d*\.?\d*) ?\*? ?(?:θ|theta|t|x)(?: ?/ ?(\d))?(?(4) ?\)?))?",
    re.IGNORECASE,
)
_ROUND_ANGLE = math.pi / 12
_LONGEST_SERIES, _HIGHEST_ORDER, _MOST_POINTS = 400, 48, 5000


class Periodic(Value):
    at: Callable[[Number], Number]
    period: float
    corners: tuple[float, ...] = ()

    def __call__(self, angle: Number) -> Number:
        return self.at(np.mod(angle, self.period))


class Moments(Value):
    """The driving and the resisting torque at close angles through one cycle."""

    angles: Number
    driving: Number
    resisting: Number
    cylinders: tuple[Number, ...] = ()  # the torque of each, if there are several
    is_nominal: bool = False  # only the loops' areas are known, and not their shapes
    is_relative: bool = False  # only its proportions are known

    @property
    def cycle(self) -> float:
        return float(self.angles[-1])

    def scaled(self, factor: float) -> "Moments":
        cylinders = tuple(torque * factor for torque in self.cylinders)
        return Moments(self.angles, self.driving * factor, self.resisting * factor, cylinders)


def read_crank_angle(entry: Entry) -> float:
    """A multiple of 15° is taken exactly, where it is typed as rounded radians: "6.283 rad"."""
    typed = entry.quantity(ANGLE, "deg")
    exact = _ROUND_ANGLE * round(typed / _ROUND_ANGLE)
    is_near = abs(typed - exact) <= AGREEING * exact and entry.could_be(typed, exact)
    return exact if is_near and same(entry.unit, "rad") else typed


def through(angles: list[float], values: list[float], period: float) -> Periodic:
    """Straight lines between points, and from the last round to the first."""
    xs = [angles[-1] - period, *angles, angles[0] + period]
    ys = [values[-1], *values, values[0]]
    return Periodic(lambda angle: np.interp(angle, xs, ys), period, tuple(angles))


def read_points(entry: Entry, kind: Kind, period: float | None) -> Periodic:
    """With no `period`, the last angle ends the cycle."""
    rows = [row.pair(f'[angle, "{kind.example}"]') for row in entry.each()]
    if not 2 <= len(rows) <= _MOST_POINTS:
        raise entry.error(f"{entry.key} needs from 2 to {_MOST_POINTS} points.")
    angles = [read_crank_angle(angle) for angle, _ in rows]
    if angles != sorted(angles) or angles[0] < 0 or angles[-1] == angles[0]:
        raise entry.error(f"The angles of {entry.key} must rise, from 0 or more.")
    if period is None and not math.isclose(angles[-1] / math.tau, round(angles[-1] / math.tau)):
        raise entry.error(
            f"{entry.key} ends at {math.degrees(angles[-1]):g}°. End it at a whole number of "
            'turns, or give cycle = "single-acting", "double-acting", "four-stroke" or its angle.'
        )
    if period is not None and angles[-1] > period * (1 + 1e-9):
        raise entry.error(
            f"{entry.key} runs past the end of the cycle, at {math.degrees(period):g}°."
        )
    return through(angles, [value.quantity(kind) for _, value in rows], period or angles[-1])


def read_series(entry: Entry, period: float | None) -> Periodic:
    """Such as "500 + 150 sin 3θ - 90 cos 3θ N m". It is matched term by term, never evaluated."""
    text = typewritten(entry.text())[:_LONGEST_SERIES]
    text = re.sub(r"^\w+ ?= ?", "", text)  # any "T =" before it
    text = re.sub(r"(?i)^\((.*)\)(?=[^()]*$)(?!.*(sin|cos))", r"\1", text)  # any brackets round it
    terms: list[tuple[float, Callable[[Number], Number], float]] = []
    end = 0
    while (found := _TERM.match(text, end)) and (found[1] or not terms):
        sign, size, wave, _, order, below = found.groups()
        order = float(order if order not in (None, "", ".") else 1) / (int(below or 1) or 1)
        amplitude = entry.holding(sign + size).quantity(NUMBER)
        # A constant is a cosine of order zero.
        is_sine = wave and wave.lower() == "sin"
        terms.append((amplitude, np.sin if is_sine else np.cos, order if wave else 0.0))
        end = found.end()
    if (
        not terms
        or re.search("(?i)sin|cos|[+θ]", text[end:])
        or entry.holding(text[end:]).has_number
        or max(order for *_, order in terms) > _HIGHEST_ORDER
    ):
        raise entry.error(
            f'Cannot read {entry.key}. Write a series like "500 + 150 sin 3θ - 90 cos 3θ N m", '
            f"with orders up to {_HIGHEST_ORDER} and t for θ if you like; or a list of points."
        )
    scale = entry.holding(f"1 {text[end:]}").quantity(TORQUE)
    periods = [period] if period else [math.tau, 2 * math.tau]
    whole = [
        p for p in periods if all(abs(math.remainder(n * p, math.tau)) < 1e-9 for *_, n in terms)
    ]
    if not whole:
        raise entry.error(f"The series of {entry.key} does not repeat within one cycle.")
    return Periodic(
        lambda at: scale * sum(size * wave(n * at) for size, wave, n in terms), whole[0]
    )

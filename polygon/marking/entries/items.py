"""The things that a student hands in, and how far each is from a replay.

An error is in the item's own units. A misfit is an error as a share of what a careful hand could
make, so that 1 is the edge of it at the usual tolerance.
"""

import cmath
import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar, TypeVar

import numpy as np

from polygon.errors import Address
from polygon.geometry.plane import Floats, Number, Vector, dot, unit
from polygon.linkage.motion.analysis import Analysis
from polygon.linkage.worksheet.notation import bearing, sense
from polygon.marking.judging.replay import SAMPLES, Replay, Student
from polygon.units import Unit, degrees, with_true_minus
from polygon.value import Value

USUAL_TOLERANCE = 5.0  # per cent
LEAST_SPAN = 40.0  # mm: a smaller polygon earns no wider an allowance
_READING = 0.7  # mm: the standard deviation of a measurement between two pencil points

# A point passes within this many standard deviations of its true place.
_DEVIATIONS = 3.5
# Points that each pass may have drifted, or be out in opposite ways. So that what is measured from
# them passes too, it has this many more millimetres for each of its ends that is not the pole.
_FOR_EACH_END = 1.0

# However unsteady the construction, nothing is right that is out by more than this share of its
# value; and nothing passes that is out by more than this share of the polygon's span.
_MOST_ERROR = 0.1
# A vector of this share of the polygon's span is too short to show a scale.
_SLIGHT = 0.04


# For each sample, how a tilted camera squashes a polygon one way, and tapers it over its span.
_TILTS = np.random.default_rng(2).normal(size=(2, SAMPLES, 2)) @ [1, 1j] * [[0.012], [0.05]]
_TILTS[:, 0] = 0


class Paper(Value):
    """One polygon at the student's scale. Both sizes are in SI."""

    polygon: str
    per_mm: float
    span: float  # of the true polygon, or a usual one if that is a mere point
    is_at_rest: bool = False

    @property
    def span_mm(self) -> float:
        return self.span / self.per_mm

    @property
    def is_too_small(self) -> bool:
        return self.span_mm < LEAST_SPAN

    @property
    def capped_per_mm(self) -> float:
        return min(self.per_mm, self.span / LEAST_SPAN)


@dataclass(frozen=True, kw_only=True, eq=False)
class Item(ABC):
    kind: ClassVar[str]

    paper: Paper
    name: str  # markup
    address: Address = ()  # of its entry in the drawing file
    point: str  # the last point to be constructed that it depends on
    given: complex
    is_read_off: bool = True  # whether a wrong one says where the student's point was
    arm: float = 1.0  # what it is multiplied by to give a vector of its polygon
    moving_ends: int = 1  # how many of the two points that it is measured between are not the pole

    @property
    def polygon(self) -> str:
        return self.paper.polygon

    @property
    def per_mm(self) -> float:
        return self.paper.per_mm

    @property
    def shows_sense(self) -> bool:
        return False

    @abstractmethod
    def read(self, replay: Replay) -> Vector:
        """What this item would be in each sample of a replay."""

    @abstractmethod
    def misfit(self, replay: Replay) -> float: ...

    @abstractmethod
    def written(self, value: complex) -> str: ...

    @abstractmethod
    def fault(self, expected: complex) -> str:
        """How the student's value differs from `expected`, to follow its name."""

    def expected(self, replay: Replay) -> complex:
        return complex(np.ravel(self.read(replay))[0])

    def error(self, replay: Replay) -> float:
        return abs(self.given - self.expected(replay))

    def most_error(self, replay: Replay) -> float:
        return _MOST_ERROR * abs(self.expected(replay)) + 1e-6 * self.slight_error

    @property
    def most_for_a_point(self) -> float:
        """The error that moves a point as far as any may be moved."""
        return _MOST_ERROR * self.paper.span / self.arm

    @property
    def slight_error(self) -> float:
        return _SLIGHT * self.paper.span / self.arm

    def between(self, replay: Replay, start: str, end: str) -> Vector:
        points = replay.polygon(self.polygon).paper.points
        return (points[end] - points[start]) * replay.slip.papers.get(self.polygon, 1.0)

    def strays(self, replay: Replay) -> Vector:
        """How far each sample is from the exact one, in millimetres."""
        samples = np.atleast_1d(self.read(replay))
        return (samples - samples[0]) * self.arm / self.paper.capped_per_mm

    def measured_within(self, replay: Replay) -> float:
        """How many millimetres out a size may be, if it is measured between points that pass."""
        scatter = float(np.sqrt(np.mean(abs(self.strays(replay)) ** 2)))
        return _DEVIATIONS * math.hypot(scatter, _READING) + _FOR_EACH_END * self.moving_ends


AnyItem = TypeVar("AnyItem", bound=Item)


class Registration(Value):
    """A photo is turned, and unless `is_to_scale` resized, to put `point` where it belongs."""

    point: str
    vector: complex
    is_to_scale: bool

    def tilted(self, place: Vector, span: float) -> Vector:
        """A place as cameras show it that are up to about 15° from square, and 3 spans away."""
        if np.size(place) != SAMPLES:
            return place
        squash, taper = _TILTS
        return (place + squash * place.conjugate()) * (1 + dot(taper, place) / span)


@dataclass(frozen=True, kw_only=True, eq=False)
class Plotted(Item):
    """A point on graph paper or in a photo, relative to the point `origin`."""

    kind = "point"
    origin: str
    registration: Registration | None = None

    @property
    def shows_sense(self) -> bool:
        return self.registration is None

    def read(self, replay: Replay) -> Vector:
        place = self.between(replay, self.origin, self.point)
        if (photo := self.registration) is None:
            return place
        known = self.between(replay, self.origin, photo.point)
        fit = photo.vector / photo.tilted(known, self.paper.span)
        return photo.tilted(place, self.paper.span) * (unit(fit) if photo.is_to_scale else fit)

    def most_error(self, replay: Replay) -> float:
        return self.most_for_a_point

    def misfit(self, replay: Replay) -> float:
        strays = self.strays(replay)
        scatter = np.array([strays.real, strays.imag])
        # A photo's registration is itself measured, and its error grows with distance.
        lever = abs(self.given / self.registration.vector) if self.registration else 0.0
        spread = scatter @ scatter.T / len(strays) + _READING**2 * (1 + lever**2) * np.eye(2)
        if not abs(spread).max() < 1e12:  # a slip can leave two lines parallel
            return math.inf
        off = (self.given - self.expected(replay)) / self.per_mm
        error = np.array([off.real, off.imag])
        return math.sqrt(error @ np.linalg.solve(spread, error)) / _DEVIATIONS

    def written(self, value: complex) -> str:
        x, y = (round(part / self.per_mm, 1) + 0.0 for part in (value.real, value.imag))
        return with_true_minus(f"({x:.1f}, {y:.1f}) mm")

    def fault(self, expected: complex) -> str:
        off = (self.given - expected) / self.per_mm
        way = f"{bearing(off)} ({degrees(cmath.phase(off))})"
        return f"is {abs(off):.1f} mm from its true place, {way}"


@dataclass(frozen=True, kw_only=True, eq=False)
class Length(Item):
    """A ruler's length between two points, or else that of a `component`."""

    kind = "length"
    origin: str
    component: Callable[[Replay], Vector] | None = None

    def read(self, replay: Replay) -> Number:
        if self.component:
            length = abs(self.component(replay)) * replay.slip.papers.get(self.polygon, 1.0)
        else:
            length = abs(self.between(replay, self.origin, self.point))
        return length * replay.slip.answers.get(self.name, 1.0)

    def misfit(self, replay: Replay) -> float:
        by_hand = self.measured_within(replay) * self.per_mm
        return self.error(replay) / max(by_hand, USUAL_TOLERANCE / 100 * abs(self.expected(replay)))

    def written(self, value: complex) -> str:
        return f"{value.real / self.per_mm:.1f} mm"

    def fault(self, expected: complex) -> str:
        off = (self.given - expected).real / self.per_mm
        return f"is {abs(off):.1f} mm too {'long' if off > 0 else 'short'}"


@dataclass(frozen=True, kw_only=True, eq=False)
class Answer(Item):
    """A final answer. `given` is its size, negative only for a rotation that is marked cw."""

    kind = "answer"
    quantity: Callable[[Replay], Vector]
    unit: Unit
    is_rotation: bool = False
    is_relative: bool = False  # whether its name has two letters that could be swapped
    pin: str | None = None  # of a rubbing velocity
    has_sense: bool = False
    has_minus: bool = False  # of a vector
    direction: complex = 0j  # of a vector, if the student gave one
    slack: float = 0.0  # how far from that the true direction may be, in radians

    @property
    def shows_sense(self) -> bool:
        return self.has_sense

    def whole(self, replay: Replay) -> Vector:
        return np.atleast_1d(self.quantity(replay)) * replay.slip.answers.get(self.name, 1.0)

    def read(self, replay: Replay) -> Number:
        return (
            self.whole(replay) if self.is_rotation and self.has_sense else abs(self.whole(replay))
        )

    def expected(self, replay: Replay) -> complex:
        return complex(self.whole(replay)[0] if self.direction else self.read(replay)[0])

    def error(self, replay: Replay) -> float:
        true = self.expected(replay)
        if not self.direction:
            return abs(self.given - true)
        askew = abs(cmath.phase(true / self.direction)) - self.slack
        return max(abs(abs(self.given) - abs(true)), askew * abs(true) / 2)

    def misfit(self, replay: Replay) -> float:
        if self.paper.is_at_rest:  # nothing is drawn, so nothing can be misread
            return math.inf if self.error(replay) > 1e-9 else 0.0
        # The answer counts, not the drawing, so a tiny scale excuses nothing.
        by_hand = self.measured_within(replay) * self.paper.capped_per_mm / self.arm
        # A tenth more than the tolerance, so that an answer just on it survives being rounded.
        share = 1.1 * USUAL_TOLERANCE / 100 * abs(self.expected(replay))
        return self.error(replay) / max(by_hand, share)

    def written(self, value: complex) -> str:
        if abs(value) < 1e-12 * self.slight_error and value is not self.given:
            value = 0j  # rounding error, as at a point of contact that is at rest
        if self.is_rotation and self.has_sense and value:
            return f"{self.unit(abs(value))} {sense(value.real)}"
        if self.direction and value:
            way = self.direction if value is self.given else value
            words = bearing(way) if self.slack else f"at {degrees(cmath.phase(way))}"
            return f"{self.unit(abs(value))} {words}"
        return self.unit(abs(value))

    def fault(self, expected: complex) -> str:
        is_reversed = (
            dot(self.direction, expected) < 0
            if self.direction
            else (self.given * expected).real < 0
        )
        wrong = "has the wrong sense: it " if is_reversed else ""
        return f"{wrong}should be {self.written(expected)}, not {self.written(self.given)}"


def careful_replay(analysis: Analysis, items: Sequence[Item]) -> Replay:
    """The right construction, by a careful hand at the scales of these items."""
    # With none of its own items, the velocity polygon still feeds the other.
    speeds = {point: abs(at) for point, at in analysis.velocity.paper.points.items()}
    needed = speeds.keys() - analysis.problem.mechanism.contact_at.keys()
    largest = max(speeds[point] for point in needed) or max(speeds.values())
    per_mm = {"velocity": largest / 100, "acceleration": 0.0}
    per_mm |= {item.polygon: item.paper.capped_per_mm for item in items}
    return Student(analysis, per_mm).careful


def nearest(meanings: Sequence[AnyItem], analysis: Analysis) -> AnyItem:
    """Of the things that one entry may mean, that whose true value is nearest to it."""
    exact = Replay(Student(analysis, {}), steady=1)
    return min(meanings, key=lambda item: item.error(exact)) if meanings[1:] else meanings[0]


def slopes(items: Sequence[Item], replay: Replay, polygon: str, point: str, at: complex) -> Floats:
    """How lengths or answers depend on a point that is put `at`.

    Each has a row: its error as a length in the polygon, and how that grows rightward and upward.
    """
    step = 0.01 * items[0].paper.capped_per_mm
    pinned = {**replay.pinned, (polygon, point): at + step * np.array([0, 1, 1j])}
    trial = replace(replay, pinned=pinned, steady=3)
    errors = np.array([np.broadcast_to(i.read(trial) - i.given, 3).real * i.arm for i in items])
    rows: Floats = np.c_[errors[:, 0], (errors[:, 1:] - errors[:, :1]) / step]
    return np.nan_to_num(rows)

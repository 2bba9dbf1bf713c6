"""The record of a construction: each act of the ruler and compasses, with its reason.

Answers, tables, written steps and figures are all read from this record.
"""

from copy import copy
from dataclasses import dataclass, field
from typing import Any, Generic, Self, TypeVar

from polygon.geometry.plane import Circle, Line, Vector, similar
from polygon.value import Value

Reason = TypeVar("Reason")


class Laid(Value, Generic[Reason]):
    """A known vector, laid off from `start`. Its `end` may be a named point."""

    reason: Reason
    start: Vector
    end: Vector
    name: str | None
    after: "Pen" = field(default=None, compare=False, repr=False)


class Locus(Value, Generic[Reason]):
    """A line or an arc on which a point must lie."""

    reason: Reason
    curve: Line | Circle
    after: "Pen" = field(default=None, compare=False, repr=False)


class Met(Value, Generic[Reason]):
    """The point where two loci cross; or a known point, which one locus passes through."""

    loci: tuple[Locus[Reason], ...]
    point: Vector
    name: str | None


class Imaged(Value):
    """A point placed by a similar figure on two others, or moving just as one other does."""

    base: tuple[str, ...]
    point: Vector
    name: str


class Tried(Value, Generic[Reason]):
    """What ruler and compasses cannot find directly, with the false positions that lead to it."""

    unknowns: tuple[str, ...]
    drafts: tuple["Construction[Reason]", ...] = ()


class Reckoned(Value):
    """A rate or a direction that is worked out by some `relation`, with nothing drawn."""

    freedom: str
    relation: object


Act = Reckoned | Laid[Reason] | Locus[Reason] | Met[Reason] | Imaged | Tried[Reason]
# In a vector polygon, what an act starts from: a named point, or the vector laid off before it.
Pen = str | Act[Any] | None


@dataclass
class Construction(Generic[Reason]):
    """A sheet of paper: the named points so far, and the acts that found them."""

    points: dict[str, Vector] = field(default_factory=dict)
    acts: list[Act[Reason]] = field(default_factory=list)
    is_recorded: bool = True  # a sweep keeps only its points, and so needs far less memory
    pen: Pen = None

    def draft(self) -> Self:
        """A tracing of the points so far, to try something out on."""
        tracing = copy(self)
        tracing.points, tracing.acts = dict(self.points), []
        return tracing

    def record(self, act: Act[Reason]) -> None:
        """Keep an act, unless only the points are wanted."""
        if self.is_recorded:
            self.acts.append(act)

    def mark(self, name: str | None, point: Vector) -> Vector:
        """Put a point on the paper under its name, if it has one, and give it back."""
        if name is not None:
            self.points[name] = point
        return point

    def lay_off(
        self, start: Vector, vector: Vector, reason: Reason, name: str | None = None
    ) -> Vector:
        """Draw a known vector from `start`, and give its end."""
        end = self.mark(name, start + vector)
        self.record(Laid(reason, start, end, name, self.pen))
        return end

    def draw(self, curve: Line | Circle, reason: Reason) -> Locus[Reason]:
        """Draw a line or an arc on which a point must lie."""
        locus = Locus(reason, curve, self.pen)
        self.record(locus)
        return locus

    def cross_at(
        self, point: Vector, first: Locus[Reason], second: Locus[Reason], name: str | None
    ) -> Vector:
        """Mark the point where two loci cross, and give it back."""
        point = self.mark(name, point)
        self.record(Met((first, second), point, name))
        return point

    def image(self, name: str, base: tuple[str, ...], shape: Vector = 0j) -> Vector:
        """Place a point in the proportion `shape` to the two points of `base`."""
        point = self.mark(name, similar(self.points[base[0]], self.points[base[-1]], shape))
        self.record(Imaged(base, point, name))
        return point

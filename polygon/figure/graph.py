"""A graph as a diagram: a frame, round ticks, and curves that carry their own names."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from polygon.figure.diagram import Curve, Diagram, Dot, Element, Note, Segment, Step, Stroke
from polygon.geometry.plane import Number, Vector
from polygon.units import DEGREES, Unit, figure
from polygon.value import Value

_MANY_POINTS, _SLIGHT_TURN = 1000, 0.02  # of a curve that is thinned; in radians


class Axis(Value):
    """Its ends and ticks are in the unit that it shows. A value to plot is divided by that unit."""

    title: str
    low: float
    high: float
    step: float  # between ticks, or 0 for none
    unit_size: float = 1.0

    @classmethod
    def one_turn(cls, name: str) -> "Axis":
        """For angles in radians."""
        return cls(f"{name} (°)", low=0, high=360, step=90, unit_size=DEGREES.size)

    @classmethod
    def measuring(cls, name: str, unit: Unit, *values: Number, ticks: int = 4) -> "Axis":
        """For values in SI. It covers all of `values` that are finite."""
        shown = np.hstack(values) / unit.size
        axis = cls.covering(f"{name} ({unit.symbol})", shown[np.isfinite(shown)], ticks)
        return replace(axis, unit_size=unit.size)

    @classmethod
    def covering(cls, title: str, values: Number, ticks: int = 4) -> "Axis":
        """From one round number to another, with about so many ticks."""
        low, high = float(np.min(values)), float(np.max(values))
        if high - low <= 1e-9 * max(abs(low), abs(high), 1e-3):
            low, high = low - (abs(low) or 1), high + (abs(high) or 1)
        power = 10.0 ** math.floor(math.log10((high - low) / ticks))
        step = next(
            n * power for n in (1, 2, 2.5, 5, 10) if n * power * ticks >= 0.9 * (high - low)
        )
        return cls(
            title, math.floor(low / step + 1e-9) * step, math.ceil(high / step - 1e-9) * step, step
        )

    @property
    def ticks(self) -> list[float]:
        if not self.step:
            return []
        first = math.ceil(self.low / self.step - 1e-9)
        last = math.floor(self.high / self.step + 1e-9)
        return [count * self.step for count in range(first, last + 1)]

    def share(self, value: Number) -> Number:
        return (value / self.unit_size - self.low) / (self.high - self.low)


class Graph(Value):
    """`size` is that of the frame, in millimetres on a sheet."""

    x: Axis
    y: Axis
    size: complex = 140 + 75j

    def at(self, x: Number, y: Number) -> Vector:
        return self.size.real * self.x.share(x) + 1j * self.size.imag * self.y.share(y)

    def dot(self, x: float, y: float, label: str) -> Dot:
        return Dot(complex(self.at(x, y)), label)

    def curve(
        self,
        x: Number,
        y: Number,
        label: str = "",
        ink: int | None = None,
        stroke: Stroke = Stroke.VECTOR,
    ) -> list[Element]:
        """The curve, broken wherever it leaves the frame."""
        x, y = np.broadcast_arrays(x, y)
        inside = np.flatnonzero(abs(self.y.share(y) - 0.5) <= 0.5 + 1e-9)
        runs = np.split(inside, np.flatnonzero(np.diff(inside) > 1) + 1)
        runs = sorted((run for run in runs if len(run) > 1), key=len, reverse=True)
        return [
            Curve(thinned(self.at(x[run], y[run])), stroke, ink, "" if i else label)
            for i, run in enumerate(runs)
        ]

    def frame(self) -> list[Element]:
        x, y, top = self.x, self.y, 1j * self.size.imag
        at = Graph(replace(x, unit_size=1), replace(y, unit_size=1), self.size).at
        elements: list[Element] = [Curve((top, 0j, self.size.real + 0j), Stroke.AXIS)]
        for value in x.ticks:
            foot = at(value, y.low)
            elements += [
                Segment(foot, foot - 1j, Stroke.AXIS),
                Note(foot - 1j, _number(value), -1j),
            ]
        for value in y.ticks:
            side = at(x.low, value)
            elements += [Segment(side, side - 1, Stroke.AXIS), Note(side - 1, _number(value), -1)]
        if y.low < 0 < y.high:
            elements.append(Segment(at(x.low, 0), at(x.high, 0), Stroke.CONSTRUCTION))
        return [
            *elements,
            Note(self.size.real / 2 - 1j, x.title, side=-1j, lines=1),
            Note(top + 1.5j, y.title, side=1 + 1j),
        ]

    def diagram(self, name: str, title: str, steps: Sequence[Step]) -> Diagram:
        return Diagram(
            name, title, None, [Step("Draw the axes.", self.frame()), *steps], is_graph=True
        )


def thinned(points: Vector) -> tuple[complex, ...]:
    """A line of very many points, in millimetres, less those that make no difference to it."""
    if len(points) > _MANY_POINTS:
        chords = np.diff(points)
        turns = abs(np.angle(chords[1:] * chords[:-1].conj()))
        is_kept = np.r_[True, turns > _SLIGHT_TURN, True]
        is_kept[:: 2 * len(points) // _MANY_POINTS] = True
        points = points[is_kept]
    return tuple(points.tolist())


def _number(value: float) -> str:
    return figure(value, 6)

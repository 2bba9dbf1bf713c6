"""A graph as a diagram: a frame, round ticks, and curves that carry their own names."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from polygon.figure.diagram import Curve, Diagram, Dot, Element, Note, Segment, Step, Stroke
from polygon.geometry.plane import Number, Vector
from polygon.units import DEGREES, Unit, figure
from polygon.value import Value

_MANY_POINTS = 1000  # a curve with more is thinned
_SLIGHT_TURN = 0.02  # radians
_ROUND_STEPS = (1, 2, 2.5, 5, 10)
_LEAST_COVER = 0.9  # of the range of values, by as many steps as were asked for
_ROUNDING = 1e-9
_TICK = 1  # mm


class Axis(Value):
    """One axis of a graph. Its ends and ticks are in the unit that it shows.

    A value to plot is divided by `unit_size`.
    """

    title: str
    low: float
    high: float
    step: float  # between ticks, or 0 for none
    unit_size: float = 1.0

    @classmethod
    def one_turn(cls, name: str) -> "Axis":
        """An axis from 0° to 360°, for angles in radians."""
        return cls(f"{name} (°)", low=0, high=360, step=90, unit_size=DEGREES.size)

    @classmethod
    def measuring(cls, name: str, unit: Unit, *values: Number, ticks: int = 4) -> "Axis":
        """An axis for values in SI, shown in `unit`, that covers all of them which are finite."""
        shown = np.hstack(values) / unit.size
        axis = cls.covering(f"{name} ({unit.symbol})", shown[np.isfinite(shown)], ticks)
        return replace(axis, unit_size=unit.size)

    @classmethod
    def covering(cls, title: str, values: Number, ticks: int = 4) -> "Axis":
        """An axis from one round number to another, with about so many ticks."""
        low, high = float(np.min(values)), float(np.max(values))
        is_constant = high - low <= _ROUNDING * max(abs(low), abs(high), 1e-3)
        if is_constant:
            low -= abs(low) or 1
            high += abs(high) or 1
        power = 10.0 ** math.floor(math.log10((high - low) / ticks))
        steps = (number * power for number in _ROUND_STEPS)
        step = next(step for step in steps if step * ticks >= _LEAST_COVER * (high - low))
        first = math.floor(low / step + _ROUNDING)
        last = math.ceil(high / step - _ROUNDING)
        return cls(title, first * step, last * step, step)

    @property
    def ticks(self) -> list[float]:
        """The multiples of the step, from end to end."""
        if not self.step:
            return []
        first = math.ceil(self.low / self.step - _ROUNDING)
        last = math.floor(self.high / self.step + _ROUNDING)
        return [count * self.step for count in range(first, last + 1)]

    def share(self, value: Number) -> Number:
        """How far along the axis a value lies, from 0 to 1."""
        return (value / self.unit_size - self.low) / (self.high - self.low)


class Graph(Value):
    """Two axes, and the size of their frame in millimetres on a sheet."""

    x: Axis
    y: Axis
    size: complex = 140 + 75j

    def at(self, x: Number, y: Number) -> Vector:
        """The place of a pair of values, in millimetres from the frame's lower left corner."""
        return self.size.real * self.x.share(x) + 1j * self.size.imag * self.y.share(y)

    def dot(self, x: float, y: float, label: str) -> Dot:
        """A labelled dot at a pair of values."""
        return Dot(complex(self.at(x, y)), label)

    def curve(
        self,
        x: Number,
        y: Number,
        label: str = "",
        ink: int | None = None,
        stroke: Stroke = Stroke.VECTOR,
    ) -> list[Element]:
        """The curve, broken wherever it leaves the frame. Its longest part has the label."""
        x, y = np.broadcast_arrays(x, y)
        inside = np.flatnonzero(abs(self.y.share(y) - 0.5) <= 0.5 + _ROUNDING)
        breaks = np.flatnonzero(np.diff(inside) > 1) + 1
        runs = [run for run in np.split(inside, breaks) if len(run) > 1]
        runs.sort(key=len, reverse=True)
        return [
            Curve(thinned(self.at(x[run], y[run])), stroke, ink, label if number == 0 else "")
            for number, run in enumerate(runs)
        ]

    def frame(self) -> list[Element]:
        """The axes with their ticks, numbers and titles, and the line of zero if it is inside."""
        x, y = self.x, self.y
        top = 1j * self.size.imag
        in_shown_units = Graph(replace(x, unit_size=1), replace(y, unit_size=1), self.size)
        at = in_shown_units.at
        elements: list[Element] = [Curve((top, 0j, self.size.real + 0j), Stroke.AXIS)]
        for value in x.ticks:
            elements += _tick(at(value, y.low), value, outward=-1j)
        for value in y.ticks:
            elements += _tick(at(x.low, value), value, outward=-1)
        if y.low < 0 < y.high:
            elements.append(Segment(at(x.low, 0), at(x.high, 0), Stroke.CONSTRUCTION))
        return [
            *elements,
            Note(self.size.real / 2 - 1j * _TICK, x.title, side=-1j, lines=1),
            Note(top + 1.5j, y.title, side=1 + 1j),
        ]

    def diagram(self, name: str, title: str, steps: Sequence[Step]) -> Diagram:
        """The graph as a diagram: a step for its axes, and then `steps`."""
        return Diagram(
            name, title, None, [Step("Draw the axes.", self.frame()), *steps], is_graph=True
        )


def thinned(points: Vector) -> tuple[complex, ...]:
    """A line of very many points, in millimetres, less those that make no difference to it."""
    if len(points) > _MANY_POINTS:
        chords = np.diff(points)
        turns = abs(np.angle(chords[1:] * chords[:-1].conj()))
        is_kept = np.r_[True, turns > _SLIGHT_TURN, True]
        stride = 2 * len(points) // _MANY_POINTS
        is_kept[::stride] = True
        points = points[is_kept]
    return tuple(points.tolist())


def _tick(at: complex, value: float, outward: complex) -> list[Element]:
    end = at + _TICK * outward
    return [Segment(at, end, Stroke.AXIS), Note(end, figure(value, 6), outward)]

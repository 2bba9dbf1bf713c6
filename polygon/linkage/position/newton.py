"""The position of a group, found by trial: Newton's method on its circuits."""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np

from polygon.geometry.plane import Floats, Number, Vector, heading
from polygon.linkage.model.legs import Slide, in_own_frame
from polygon.linkage.model.mechanism import Mechanism
from polygon.linkage.position.plan import Group
from polygon.value import Value

_CLOSED = 1e-11  # of the mechanism's size
_LONGEST_STEP = 0.6
_MOST_STEPS = 40


class Fit(NamedTuple):
    """`values` ends in an axis of the group's freedoms: radians, or travel over the size."""

    values: Number
    closes: Number
    determinant: Number  # from -1 to 1. It passes through zero where two assemblies meet.

    @property
    def depth(self) -> Number:
        return np.where(self.closes, self.determinant**2, -1.0)[()]


class Fitting(Value):
    """A group, and all that was placed before it."""

    group: Group
    mechanism: Mechanism
    points: Mapping[str, Vector]
    turns: Mapping[str, Vector]
    travel: Mapping[str, Number]
    moved: Mapping[
        str, Number
    ]  # each freedom that is coupled to its own, since the file's position

    @cached_property
    def units(self) -> Floats:
        """Of each of its values."""
        bodies, size = self.mechanism.bodies, self.mechanism.size
        return np.array([size if bodies[name].is_block else 1.0 for name in self.group.freedoms])

    @cached_property
    def initial(self) -> Floats:
        values = [self.mechanism.initial.get(name, 0.0) for name in self.group.freedoms]
        scaled: Floats = np.array(values) / self.units
        return scaled

    def freedoms(self, values: Number) -> tuple[dict[str, Vector], dict[str, Number]]:
        """Every link's direction and every block's travel, with the group's set to `values`."""
        turns, travel = dict(self.turns), dict(self.travel)
        for name, value in zip(self.group.freedoms, np.moveaxis(values, -1, 0), strict=True):
            if self.mechanism.bodies[name].is_block:
                travel[name] = value * self.mechanism.size
            else:
                turns[name] = heading(value)
        return turns, travel

    def gaps(self, values: Number) -> tuple[Number, Number]:
        """By how much each circuit and coupling misfits, and how each freedom changes that."""
        turns, travel = self.freedoms(values)
        columns, size = {name: i for i, name in enumerate(self.group.freedoms)}, self.mechanism.size
        gaps = np.zeros((*values.shape[:-1], len(self.group.circuits)), dtype=complex)
        slopes = np.zeros((*gaps.shape, len(columns)), dtype=complex)
        for row, circuit in enumerate(self.group.circuits):
            gaps[..., row] = self.points[circuit.start] - self.points[circuit.end]
            for leg in circuit.legs:
                turn = turns[leg.body.leader]
                vector = turn * in_own_frame(leg, self.mechanism, travel)
                gaps[..., row] += vector
                if leg.body.leader in columns:
                    slopes[..., row, columns[leg.body.leader]] += 1j * vector
                if isinstance(leg, Slide) and leg.freedom in columns:
                    along = turn * leg.sign * leg.slider.direction
                    slopes[..., row, columns[leg.freedom]] += along * size
        slips = np.zeros((*values.shape[:-1], len(self.group.couplings)))
        factors = np.zeros((*slips.shape, len(columns)))
        own = np.moveaxis((values - self.initial) * self.units, -1, 0)
        moved = {**self.moved, **dict(zip(columns, own, strict=True))}
        for row, coupling in enumerate(self.group.couplings):
            slope = self.units * [coupling.factors.get(name, 0.0) for name in columns]
            slips[..., row] = coupling.misfit(moved) / abs(slope).max()
            factors[..., row, :] = slope / abs(slope).max()
        return (
            np.concatenate([gaps.real / size, gaps.imag / size, slips], axis=-1),
            np.concatenate([slopes.real / size, slopes.imag / size, factors], axis=-2),
        )

    def fit(self, guess: Number) -> Fit:
        """The assembly that `guess` leads to."""
        known = (*self.turns.values(), *self.travel.values())
        shape = np.broadcast_shapes(guess.shape[:-1], *map(np.shape, known))
        values = np.broadcast_to(guess, (*shape, guess.shape[-1]))
        nudge = 1e-15 * np.eye(guess.shape[-1])  # so that a toggle is not exactly singular
        for _ in range(_MOST_STEPS):
            gaps, slopes = self.gaps(values)
            rounding = 4e-15 * np.maximum(abs(values).max(axis=-1, keepdims=True) / 4, 1)
            is_open = abs(gaps).max(axis=-1, keepdims=True) > rounding
            if not is_open.any():
                break
            step = np.linalg.solve(slopes + nudge, gaps[..., None])[..., 0]
            length = np.maximum(abs(step).max(axis=-1, keepdims=True), _LONGEST_STEP)
            values = np.where(is_open, values - step * (_LONGEST_STEP / length), values)
        determinant = np.linalg.det(slopes / np.linalg.norm(slopes, axis=-2, keepdims=True))
        return Fit(values, abs(gaps).max(axis=-1) < _CLOSED, determinant)

    def scattered(self, count: int) -> Number:
        """Guesses from all over, the same ones every time."""
        return np.random.default_rng(0).uniform(-np.pi, np.pi, (count, len(self.group.freedoms)))

    def assemblies(self) -> list[Number]:
        """The values for every way in which the group goes together."""
        if any(coupling.contacts for coupling in self.group.couplings):
            return [self.initial]  # its wheels would have to be taken out of mesh for any other
        with np.errstate(all="ignore"):
            fit = self.fit(self.scattered(150 * len(self.group.freedoms)))
        found, rest = [], fit.values[fit.closes]
        while len(rest):
            found.append(rest[0])
            rest = rest[self.apart(rest, rest[0]) > 1e-4]
        return found

    def apart(self, values: Number, other: Number) -> Number:
        is_block = [self.mechanism.bodies[name].is_block for name in self.group.freedoms]
        difference = values - other
        return abs(np.where(is_block, difference, 2 * np.sin(difference / 2))).max(axis=-1)

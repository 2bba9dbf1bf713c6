"""The position of a larger group, found by trial: its angles and travels close its circuits."""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np

from polygon.geometry.iteration import iterate
from polygon.geometry.plane import Floats, Number, Vector, heading
from polygon.linkage.model.legs import Slide, in_own_frame
from polygon.linkage.model.mechanism import Mechanism
from polygon.linkage.position.plan import Group
from polygon.value import Value

_CLOSED = 1e-11  # of the mechanism's size
_LONGEST_STEP = 0.6
_MOST_STEPS = 40
_GUESSES = 150  # for each freedom, to find every assembly


class Fit(NamedTuple):
    """A group's position. The last axis of `values` has radians, or travel over the size."""

    values: Number
    closes: Number
    determinant: Number  # from -1 to 1. It passes through zero where two assemblies meet.

    @property
    def depth(self) -> Number:
        """As that of a loop: zero at a toggle, and negative where it does not close."""
        return np.where(self.closes, self.determinant**2, -1.0)[()]


class Fitting(Value):
    """A group, and all that was placed before it."""

    group: Group
    mechanism: Mechanism
    points: Mapping[str, Vector]
    turns: Mapping[str, Vector]
    travel: Mapping[str, Number]
    moved: Mapping[str, Number]  # since the file's position: each freedom that is coupled to it

    @cached_property
    def _is_block(self) -> list[bool]:
        return [self.mechanism.bodies[name].is_block for name in self.group.freedoms]

    @cached_property
    def _units(self) -> Floats:
        """What one unit of each of its values stands for."""
        return np.where(self._is_block, self.mechanism.size, 1.0)

    @cached_property
    def _initial(self) -> Floats:
        """Its values in the file's position, if any freedoms are coupled."""
        values = [self.mechanism.initial.get(name, 0.0) for name in self.group.freedoms]
        scaled: Floats = np.array(values) / self._units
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

    def fit(self, guess: Number) -> Fit:
        """The assembly that `guess` leads to."""
        known = (*self.turns.values(), *self.travel.values())
        shape = np.broadcast_shapes(guess.shape[:-1], *map(np.shape, known))
        start = np.broadcast_to(guess, (*shape, guess.shape[-1]))
        values, misfits, slopes = iterate(self._misfits, start, _MOST_STEPS, _LONGEST_STEP)
        determinant = np.linalg.det(slopes / np.linalg.norm(slopes, axis=-2, keepdims=True))
        return Fit(values, abs(misfits).max(axis=-1) < _CLOSED, determinant)

    def _misfits(self, values: Floats) -> tuple[Floats, Floats]:
        """By how much each circuit and coupling misfits, and how each freedom changes that."""
        gaps, of_gaps = self._gaps(values)
        slips, of_slips = self._slips(values)
        size = self.mechanism.size
        return (
            np.concatenate([gaps.real / size, gaps.imag / size, slips], axis=-1),
            np.concatenate([of_gaps.real / size, of_gaps.imag / size, of_slips], axis=-2),
        )

    def _gaps(self, values: Floats) -> tuple[Vector, Vector]:
        """The vector by which each circuit fails to close, and its slopes."""
        turns, travel = self.freedoms(values)
        columns = {name: column for column, name in enumerate(self.group.freedoms)}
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
                    slopes[..., row, columns[leg.freedom]] += along * self.mechanism.size
        return gaps, slopes

    def _slips(self, values: Floats) -> tuple[Floats, Floats]:
        """How far each coupling has slipped since the file's position, and its slopes."""
        freedoms, couplings = self.group.freedoms, self.group.couplings
        slips = np.zeros((*values.shape[:-1], len(couplings)))
        slopes = np.zeros((*slips.shape, len(freedoms)))
        own = np.moveaxis((values - self._initial) * self._units, -1, 0)
        moved = {**self.moved, **dict(zip(freedoms, own, strict=True))}
        for row, coupling in enumerate(couplings):
            slope = self._units * [coupling.factors.get(name, 0.0) for name in freedoms]
            slips[..., row] = coupling.misfit(moved) / abs(slope).max()
            slopes[..., row, :] = slope / abs(slope).max()
        return slips, slopes

    def scattered(self, count: int) -> Number:
        """Guesses from all over, the same ones every time."""
        return np.random.default_rng(0).uniform(-np.pi, np.pi, (count, len(self.group.freedoms)))

    def assemblies(self) -> list[Number]:
        """The values for every way in which the group goes together."""
        if any(coupling.contacts for coupling in self.group.couplings):
            return [self._initial]  # its wheels would have to be taken out of mesh for any other
        with np.errstate(all="ignore"):
            fit = self.fit(self.scattered(_GUESSES * len(self.group.freedoms)))
        found, rest = [], fit.values[fit.closes]
        while len(rest):
            found.append(rest[0])
            rest = rest[self._apart(rest, rest[0]) > 1e-4]
        return found

    def _apart(self, values: Number, other: Number) -> Number:
        """The greatest difference between two sets of values, whole turns aside."""
        difference = values - other
        return abs(np.where(self._is_block, difference, 2 * np.sin(difference / 2))).max(axis=-1)

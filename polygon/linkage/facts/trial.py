"""Fitting points to facts by trial, and what the facts' slopes tell of the fit."""

from collections.abc import Sequence

import numpy as np

from polygon.geometry.plane import Floats, Number
from polygon.linkage.model.facts import Fact, Points
from polygon.linkage.model.givens import X_AXIS
from polygon.value import Value

_LEAST_SLOPE = 1e-6  # a slope that is less than this holds nothing

_NUDGE = 1e-5
_MOST_STEPS = 80


class PointTrial(Value):
    """The points `free` are moved, and those `drawn` stay. A *figure* is a row of their x and y."""

    facts: Sequence[Fact]
    drawn: Points
    free: Sequence[str]
    size: float

    def figure(self, points: Points) -> Number:
        return np.array([points[name] for name in self.free], dtype=complex).view(float) / self.size

    def points(self, figures: Floats) -> dict[str, Number]:
        places = self.size * (figures[..., 0::2] + 1j * figures[..., 1::2])
        return {**self.drawn, **dict(zip(self.free, np.moveaxis(places, -1, 0), strict=True))}

    def misfits(self, figures: Floats, facts: Sequence[Fact] | None = None) -> Number:
        points = self.points(figures)
        with np.errstate(all="ignore"):
            rows = [row for fact in facts or self.facts for row in fact.misfits(points, self.size)]
        table = np.stack([np.broadcast_to(row, figures.shape[:-1]) for row in rows], axis=-1)
        return np.nan_to_num(table, nan=1.0, posinf=1.0, neginf=1.0)

    def slopes(self, figures: Floats, facts: Sequence[Fact] | None = None) -> Number:
        """Of each misfit (a row) with each coordinate (a column)."""
        nudges = _NUDGE * np.eye(figures.shape[-1])
        ahead, behind = (self.misfits(figures[..., None, :] + n, facts) for n in (nudges, -nudges))
        return np.swapaxes(ahead - behind, -1, -2) / (2 * _NUDGE)

    def scattered(self, guesses: Points) -> Floats:
        """Figures to start from, the same ones every time. Half take the guessed places."""
        columns = 2 * len(self.free)
        count = int(np.clip(60_000 / columns**2, 6, 160))
        figures = np.random.default_rng(0).normal(scale=0.7, size=(count, columns))
        figures += np.tile(self._middle(), len(self.free))
        for number, name in enumerate(self.free):
            if name in guesses:
                at = guesses[name] / self.size
                figures[::2, 2 * number : 2 * number + 2] = at.real, at.imag
        return figures

    def _middle(self) -> tuple[float, float]:
        near = [at for name, at in self.drawn.items() if name not in X_AXIS] or [0j]
        middle = sum(near) / len(near) / self.size
        return middle.real, middle.imag

    def fitted(self, figures: Floats) -> tuple[Floats, Floats]:
        """By Levenberg and Marquardt's method: the figures, best first, and their worst misfits."""
        figures, misfits = figures.copy(), self.misfits(figures)
        damping = np.full(len(figures), 1e-2)
        for _ in range(_MOST_STEPS):
            rows = np.flatnonzero((abs(misfits).max(axis=-1) > 1e-15) & (damping < 1e3))
            if not len(rows):
                break
            slopes = self.slopes(figures[rows])
            across = np.swapaxes(slopes, -1, -2)
            matrix = across @ slopes + damping[rows, None, None] * np.eye(figures.shape[-1])
            moved = figures[rows] - np.linalg.solve(matrix, across @ misfits[rows, :, None])[..., 0]
            new = self.misfits(moved)
            is_better = (new**2).sum(axis=-1) < (misfits[rows] ** 2).sum(axis=-1)
            figures[rows[is_better]], misfits[rows[is_better]] = moved[is_better], new[is_better]
            damping[rows] = np.maximum(damping[rows] * np.where(is_better, 0.2, 8), 1e-11)
        order = np.argsort((misfits**2).sum(axis=-1))
        return figures[order], abs(misfits).max(axis=-1)[order]

    def motions(self, figure: Floats) -> Floats:
        """The ways in which a figure can still move, one to a row."""
        _, strengths, motions = np.linalg.svd(self.slopes(figure))
        free: Floats = motions[int(np.sum(strengths > _LEAST_SLOPE)) :]
        return free

    def repeating(self, figure: Floats) -> list[Fact]:
        """The facts that say nothing that those before them have not said."""
        points, rows = self.points(figure), iter(self.slopes(figure))
        said, repeating = np.zeros((0, len(figure))), []
        for fact in self.facts:
            with np.errstate(all="ignore"):
                slopes = np.array([next(rows) for _ in fact.misfits(points, self.size)])
            count = len(said)
            for slope in slopes:
                new = slope - said.T @ (said @ slope)
                if np.linalg.norm(new) > 10 * _LEAST_SLOPE * max(float(np.linalg.norm(slope)), 1):
                    said = np.vstack([said, new / np.linalg.norm(new)])
            if len(said) == count and abs(slopes).max() > _LEAST_SLOPE:
                repeating.append(fact)
        return repeating

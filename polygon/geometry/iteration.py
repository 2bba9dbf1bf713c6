"""The one iteration that places points where ruler and compasses cannot: Newton's method.

Undamped, it needs as many misfits as unknowns, and stays exact right up to a toggle. Damped, it is
Levenberg and Marquardt's method, which makes the least movement if there are too few, and the
least strain if there are too many.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from polygon.geometry.plane import Floats, Number

# From rows of values: their misfits, and the slope of each misfit with each value.
Evaluation = Callable[[Floats], tuple[Floats, Floats]]

_ROUNDING = 1e-15  # of the largest value, or of 4 if that is more
_HOPELESS = 1e3  # damping at which no step has helped for long
_LEAST_DAMPING = 1e-11


class Iterated(NamedTuple):
    """The values that an iteration came to, with their misfits and slopes."""

    values: Floats
    misfits: Floats
    slopes: Floats


def iterate(
    evaluate: Evaluation,
    start: Floats,
    most_steps: int,
    longest_step: float = math.inf,
    damping: float = 0.0,
) -> Iterated:
    """Move each row of `start` until its misfits vanish, or can be made no less.

    Undamped, `evaluate` is given every row each time, so a row may have a problem of its own.
    Damped, the rows are attempts at one problem, and those that are done drop out.
    """
    values = np.array(start)
    misfits, slopes = evaluate(values)
    dampings = np.full(values.shape[:-1], damping)
    for _ in range(most_steps):
        rounding = _ROUNDING * np.maximum(abs(values).max(axis=-1), 4)
        is_open = (abs(misfits).max(axis=-1) > rounding) & (dampings < _HOPELESS)
        if not is_open.any():
            break
        if not damping:
            step = _shortened(_newton_step(misfits, slopes), longest_step)
            values = np.where(is_open[..., None], values - step, values)
            misfits, slopes = evaluate(values)
            continue
        rows = np.flatnonzero(is_open)
        step = _shortened(_damped_step(misfits[rows], slopes[rows], dampings[rows]), longest_step)
        tried = values[rows] - step
        new_misfits, new_slopes = evaluate(tried)
        is_better = (new_misfits**2).sum(axis=-1) < (misfits[rows] ** 2).sum(axis=-1)
        better = rows[is_better]
        values[better] = tried[is_better]
        misfits[better] = new_misfits[is_better]
        slopes[better] = new_slopes[is_better]
        dampings[rows] = np.maximum(dampings[rows] * np.where(is_better, 0.2, 8), _LEAST_DAMPING)
    return Iterated(values, misfits, slopes)


def _newton_step(misfits: Floats, slopes: Floats) -> Number:
    nudge = 1e-15 * np.eye(slopes.shape[-1])  # so that a toggle is not exactly singular
    return np.linalg.solve(slopes + nudge, misfits[..., None])[..., 0]


def _damped_step(misfits: Floats, slopes: Floats, dampings: Floats) -> Number:
    transposed = np.swapaxes(slopes, -1, -2)
    matrix = transposed @ slopes + dampings[:, None, None] * np.eye(slopes.shape[-1])
    return np.linalg.solve(matrix, transposed @ misfits[..., None])[..., 0]


def _shortened(step: Floats, longest: float) -> Number:
    excess = abs(step).max(axis=-1, keepdims=True) / longest
    return step / np.maximum(excess, 1)

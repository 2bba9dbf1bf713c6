"""Finding edges and peaks by repeated sampling, for functions that take a whole array at once."""

from collections.abc import Callable

import numpy as np

from polygon.geometry.plane import Number

Function = Callable[[Number], Number]  # which may give truths, or one value for the whole array

_STEPS = np.linspace(0, 1, 65)
_EDGE_ROUNDS = 9  # each is 64 times finer, so these use up a float's 53 bits
_PEAK_ROUNDS = 2
_ROUGH_SAMPLES = 181  # every 2° of a turn
_FINE_SAMPLES = 7201  # every 0.05°


def edge(holds: Function, inside: float, outside: float) -> float:
    """The last value, going from `inside` to `outside`, at which `holds` is true."""
    for _ in range(_EDGE_ROUNDS):
        samples = inside + (outside - inside) * _STEPS
        truth = np.append(holds(samples[:-1]), False)
        failing = max(int(np.argmin(truth)), 1)  # the first that is false
        inside, outside = float(samples[failing - 1]), float(samples[failing])
    return inside


def peak(function: Function, low: float, high: float) -> float:
    """Where a smooth function with one peak between `low` and `high` is greatest."""
    return float(peaks(function, np.array([low]), np.array([high]))[0])


def peaks(function: Function, lows: Number, highs: Number) -> Number:
    """Where a smooth function is greatest in each of several intervals with one peak each."""
    rows, last = np.arange(len(lows)), len(_STEPS) - 1
    for _ in range(_PEAK_ROUNDS):
        samples = lows[:, None] + np.outer(highs - lows, _STEPS)
        heights = np.broadcast_to(function(samples.ravel()), samples.size).reshape(samples.shape)
        best = np.argmax(heights, axis=1)
        before, after = np.maximum(best - 1, 0), np.minimum(best + 1, last)
        lows, highs = samples[rows, before], samples[rows, after]
    # Closer than this the top is flat to rounding, so a parabola finds it better.
    bend = 2 * heights[rows, best] - heights[rows, before] - heights[rows, after]
    is_inside = (best > 0) & (best < last) & (bend > 0)
    lean = (heights[rows, after] - heights[rows, before]) / np.where(is_inside, bend, np.inf)
    step = (highs - lows) / 2
    return samples[rows, best] + step * lean / 2


def stretches(
    holds: Function, low: float, high: float, is_rough: bool = False
) -> list[tuple[float, float]]:
    """The parts of [low, high] on which `holds` is true.

    Rough ones end at their last true sample. One that falls between two samples is missed.
    """
    samples = np.linspace(low, high, _ROUGH_SAMPLES if is_rough else _FINE_SAMPLES)
    truth = holds(samples)
    edges = []
    for row in np.flatnonzero(truth[1:] != truth[:-1]):
        before, after = float(samples[row]), float(samples[row + 1])
        inside, outside = (before, after) if truth[row] else (after, before)
        edges.append(inside if is_rough else edge(holds, inside, outside))
    if truth[0]:
        edges.insert(0, low)
    if truth[-1]:
        edges.append(high)
    return list(zip(edges[::2], edges[1::2], strict=True))

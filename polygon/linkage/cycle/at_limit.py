"""What a quantity comes to at a limit, where the linkage itself cannot be constructed.

Near a limit everything is a power series in the root of the distance from it. So it is followed
in by halving that root, for as long as rounding error lets it be, and then extrapolated.
"""

import math

import numpy as np

from polygon.geometry.plane import Floats, Number

_ROOTS = 0.5 ** np.arange(11)
_JITTER = 1 + 1e-3 * np.arange(-2, 3)  # five places close together, whose scatter is the error
_FOURTH_DIFFERENCE = np.array([1, -4, 6, -4, 1]) / 8
_TRUSTED = 1e-7  # relative scatter, beyond which a level is spoilt by rounding error
_FEWEST_LEVELS = 3  # that show whether it settles
_MOST_LEVELS = 5  # that are extrapolated from
_DIVERGING = 1.5  # the ratio of one step to the last, above which it has no bound


def approach(limit: float, start: float) -> Number:
    """The advances at which `value_at_limit` needs the quantity."""
    return limit + (start - limit) * np.outer(_ROOTS**2, _JITTER).ravel()


def value_at_limit(values: Floats, size: float) -> float:
    """The limit of a quantity, from its values along an `approach`. It may be infinite.

    `size` is typical of the quantity.
    """
    table = values.reshape(len(_ROOTS), len(_JITTER))
    middle = table[:, len(_JITTER) // 2]
    error = abs(table @ _FOURTH_DIFFERENCE)
    is_trusted = error <= _TRUSTED * np.maximum(abs(middle), size)
    spoilt = np.flatnonzero(~is_trusted)
    count = max(int(spoilt[0]), _FEWEST_LEVELS) if spoilt.size else len(_ROOTS)
    earlier_step, last_step = np.diff(middle[count - _FEWEST_LEVELS : count])
    if abs(last_step) > _DIVERGING * abs(earlier_step) and abs(last_step) > 1e3 * _TRUSTED * size:
        return math.copysign(math.inf, last_step)
    kept = slice(max(count - _MOST_LEVELS, 0), count)
    roots = _ROOTS[kept] / _ROOTS[kept][0]
    *_, constant_term = np.linalg.solve(np.vander(roots), middle[kept])
    return float(constant_term)

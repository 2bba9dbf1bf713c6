"""Following a group from one position to the next, so that it keeps to its assembly."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from polygon.geometry.plane import Number
from polygon.linkage.position.group_fit import Fit

_SLACK = 1e-3  # a group whose determinant is less is near a limit or a change point


class Track(NamedTuple):
    """A group's values at enough advances for those between to be guessed safely."""

    advances: Number
    values: Number

    def guess(self, advance: Number) -> Number:
        """The group's values at any advance, near enough for its fit to start from."""
        return np.stack([np.interp(advance, self.advances, each) for each in self.values.T], -1)

    def joined(self, other: "Track") -> "Track":
        """This track and another as one."""
        advances, rows = np.unique(np.r_[self.advances, other.advances], return_index=True)
        return Track(advances, np.r_[self.values, other.values][rows])


def follow(
    fit_at: Callable[[float, Number], Fit], start: Fit, origin: float, end: float, radian: float
) -> tuple[Track, list[float]]:
    """Step from `origin` toward `end`, stopping short where the group locks.

    The list is of the change points on the way.
    """
    advances, values = [origin], [start.values]
    determinant = start.determinant
    slope = np.zeros_like(start.values)
    stride = np.copysign(0.01 * radian, end - origin)
    change_points: list[float] = []
    while advances[-1] != end and abs(stride) > 1e-13 * radian:
        advance = end if abs(end - advances[-1]) <= abs(stride) else advances[-1] + stride
        guess = values[-1] + slope * (advance - advances[-1])
        fit = fit_at(advance, guess)
        stray = abs(fit.values - guess).max()
        change = fit.determinant / determinant
        # The determinant falls to zero at a limit, so a stride must not change it much. But at a
        # change point it goes through zero, while the values run straight on.
        is_through = (
            -3 < change < -0.3 and abs(determinant) < _SLACK and stray < 0.02 * abs(stride) / radian
        )
        if fit.closes and stray < 0.03 and (0.6 < change < 1.7 or is_through):
            if is_through:
                change_points.append(advances[-1] + (advance - advances[-1]) / (1 - change))
            slope = (fit.values - values[-1]) / (advance - advances[-1])
            advances.append(advance)
            values.append(fit.values)
            stride = np.copysign(min(1.5 * abs(stride), 0.1 * radian), stride)
            if abs(fit.determinant) < _SLACK and 0 < change < 1:
                stride = 2 * (advance - advances[-2]) * change / (1 - change)  # as far beyond zero
                stride = np.copysign(min(abs(stride), 0.1 * radian), stride)
            determinant = fit.determinant
        else:
            stride = (advance - advances[-1]) / 3
    return Track(np.array(advances), np.array(values)), change_points

"""The question asked backwards: the drive's effort is given, and one load is to be found."""

from dataclasses import replace

import numpy as np

from polygon.errors import PolygonError
from polygon.geometry.plane import Number
from polygon.linkage.forces.dynamics import Forces
from polygon.linkage.model.problem import LinkageProblem
from polygon.linkage.motion.analysis import Analysis
from polygon.linkage.motion.reading import Reading
from polygon.linkage.position.plan import Plan

_MOST_ROUNDS = 30


def with_load_found(analysis: Analysis) -> Analysis:
    """The analysis with the load marked "?" at the size that balances the drive."""
    if not analysis.problem.sought_load:
        return analysis
    reading = Reading(analysis.velocity, analysis.acceleration)
    balance = Balance(analysis.problem, analysis.plan, reading)
    return replace(analysis, problem=balance.sized(float(balance.size)))


class Balance:
    """The `size` of the load that is sought, at one position or many. Where it does no work
    it `is_idle`, and the size is left at 0.
    """

    def __init__(self, problem: LinkageProblem, plan: Plan, reading: Reading) -> None:
        self.problem, self.plan, self.reading = problem, plan, reading
        (drive,) = problem.drives
        self.effort = drive.effort or 0.0
        trial = abs(self.effort) + 1.0
        self.is_locked = np.zeros(reading.shape, dtype=bool)  # by friction, in any trial
        unloaded = self._misfit(0.0)
        self.leverage = (self._misfit(trial) - unloaded) / trial  # the effort for a unit load
        self.is_idle = abs(self.leverage) < 1e-9 * min(problem.mechanism.size, 1)
        if not reading.shape and self.is_idle:
            raise PolygonError(
                'In this position the load marked "?" does no work, so the drive does not fix its '
                "size."
            )
        self.size = self._solved(unloaded, 1e-11 * (abs(unloaded) + trial * abs(self.leverage)))

    def sized(self, size: Number) -> LinkageProblem:
        """The problem with the load that is sought at some size."""
        loads = (load.sized(size) if load.is_sought else load for load in self.problem.loads)
        return replace(self.problem, loads=tuple(loads))

    def _misfit(self, size: Number) -> Number:
        forces = Forces(self.sized(size), self.plan, self.reading)
        self.is_locked = self.is_locked | forces.is_locked
        return np.broadcast_to(forces.drives[0] - self.effort, self.reading.shape)

    def _solved(self, misfit: Number, allowed: Number) -> Number:
        """The size at which the effort is the one given. That is linear in the load, but for
        friction, so the secant method needs few steps.
        """
        size, slope = np.zeros(self.reading.shape), self.leverage
        for _ in range(_MOST_ROUNDS):
            is_done = self.is_idle | self.is_locked | (abs(misfit) <= allowed + 1e-11 * abs(size))
            if np.all(is_done):
                return size
            if np.any(~is_done & (slope == 0)):
                break
            step = np.where(is_done, 0.0, -misfit / np.where(is_done, 1.0, slope))
            size, before = size + step, misfit
            misfit = self._misfit(size)
            slope = (misfit - before) / np.where(is_done, 1.0, step)
        where = " somewhere in the cycle" if self.reading.shape else ""
        raise PolygonError(
            f'With this friction, no size of the load marked "?" balances the drive{where}.'
        )

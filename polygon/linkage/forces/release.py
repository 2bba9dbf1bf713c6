"""Accelerations that follow from the forces, as when a linkage is released from rest."""

from dataclasses import replace

import numpy as np

from polygon.errors import PolygonError
from polygon.geometry.plane import Number
from polygon.linkage.forces.dynamics import Forces
from polygon.linkage.model.problem import Drive, LinkageProblem
from polygon.linkage.motion.analysis import Analysis
from polygon.linkage.motion.reading import Reading
from polygon.linkage.position.plan import Plan

_MOST_ROUNDS = 200


def is_released(problem: LinkageProblem) -> bool:
    """Whether any drive's acceleration is to be found from the forces."""
    return any(drive.seeks_acceleration for drive in problem.drives)


def with_acceleration_found(analysis: Analysis) -> Analysis:
    """The analysis with each acceleration marked "?" found from the forces."""
    problem, plan = analysis.problem, analysis.plan
    if not is_released(problem):
        return analysis
    reading = Reading(analysis.velocity, analysis.acceleration)
    if problem.has_friction:  # it acts against the way that the linkage would start without it
        smooth = Release(replace(problem, pin_friction={}, guide_friction={}), plan, reading)
        problem = replace(problem, drives=tuple(map(smooth.starting, problem.drives)))
    release = Release(problem, plan, reading)
    problem = replace(problem, drives=tuple(map(release.accelerated, problem.drives)))
    return Analysis.of(problem, plan, analysis.assembly)


class Release:
    """The accelerations that the forces give. A drive's acceleration adds so many times its own
    velocity polygon to the other polygon, so the efforts are linear in the accelerations, but for
    friction.
    """

    def __init__(self, problem: LinkageProblem, plan: Plan, start: Reading) -> None:
        self.problem, self.plan, self.start = problem, plan, start
        self.seeking = [drive for drive in problem.drives if drive.seeks_acceleration]
        forces = Forces(problem, plan, start)
        self.alone = [forces.alone(drive, 1.0) for drive in self.seeking]
        self.changes = self._solved()
        for drive, change in zip(self.seeking, self.changes, strict=True):
            if problem.has_friction and not drive.speed and np.any(change * drive.sense <= 0):
                where = " somewhere in the cycle" if start.shape else ""
                raise PolygonError(
                    f"Friction holds the linkage at rest{where}: it does not start to move, and "
                    "its acceleration is 0."
                )

    def reading(self, changes: Number = None) -> Reading:
        """The polygons with these accelerations added, or else with those that were found."""
        shares = zip(self.changes if changes is None else changes, self.alone, strict=True)
        return replace(self.start, acceleration=self.start.acceleration.combined(1.0, *shares))

    def _misfits(self, changes: Number) -> Number:
        forces = Forces(self.problem, self.plan, self.reading(changes))
        if np.any(forces.is_locked):
            raise PolygonError(
                "Friction locks the linkage somewhere in the cycle, so the forces give it no "
                "acceleration there. Give the drive a range that keeps clear of its toggles."
            )
        efforts = forces.drives
        misfits = (
            np.broadcast_to(effort - (drive.effort or 0.0), self.start.shape)
            for drive, effort in zip(self.problem.drives, efforts, strict=True)
            if drive.seeks_acceleration
        )
        return np.stack(list(misfits), axis=-1)

    def _solved(self) -> Number:
        """The accelerations at which each drive's effort is the one given, by Newton's method."""
        count = len(self.seeking)
        changes = np.zeros((count, *self.start.shape))
        nudges = np.eye(count).reshape(count, count, *(1 for _ in self.start.shape))
        for _ in range(_MOST_ROUNDS):
            misfits, size = self._misfits(changes), 1 + 1e-3 * abs(changes).max()
            slopes = np.stack(
                [self._misfits(changes + size * n) - misfits for n in nudges], axis=-1
            )
            if np.any(np.linalg.svd(slopes)[1][..., -1] <= 1e-12 * abs(misfits).max(axis=-1)):
                raise PolygonError(
                    "None of the masses moves when the drive does, so they do not settle its "
                    "acceleration."
                )
            step = size * np.moveaxis(np.linalg.solve(slopes, misfits[..., None])[..., 0], -1, 0)
            changes = changes - step
            if abs(step).max() <= 1e-9 * (1 + abs(changes).max()):
                return changes
        raise PolygonError("With this friction, no acceleration balances the forces.")

    def starting(self, drive: Drive) -> Drive:
        """A drive that is at rest, with the sense in which it would start."""
        if drive not in self.seeking or drive.speed:
            return drive
        return replace(drive, sense=-1 if self.changes[self.seeking.index(drive)] < 0 else 1)

    def accelerated(self, drive: Drive) -> Drive:
        """A drive with the acceleration that was found for it."""
        if drive not in self.seeking:
            return drive
        number = self.seeking.index(drive)
        change, point = float(self.changes[number]), drive.point
        if point:
            more = drive.sense * change * float(abs(self.alone[number].paper.points[point.name]))
            drive = replace(drive, point=replace(point, acceleration=point.acceleration + more))
        else:
            drive = self.starting(drive)
        return replace(drive, acceleration=drive.acceleration + change)

"""The loops of a turning-moment diagram, and the flywheel's energy where each one ends."""

from itertools import pairwise
from string import ascii_uppercase

import numpy as np

from polygon.figure.report import Table
from polygon.geometry.plane import Number
from polygon.machines.flywheel import quantities as q
from polygon.machines.flywheel.curves import Moments
from polygon.machines.working.working import Working
from polygon.units import ANGLE, ENERGY
from polygon.value import Value


class EnergyLoop(Value):
    rows: slice
    energy: float


def letter(number: int) -> str:
    repeat, place = divmod(number, len(ascii_uppercase))
    return f"${ascii_uppercase[place]}_{{{repeat}}}$" if repeat else f"${ascii_uppercase[place]}$"


class Levels:
    def __init__(self, moments: Moments) -> None:
        self.moments, angles = moments, moments.angles
        excess = moments.driving - moments.resisting
        excess = np.where(abs(excess) > 1e-9 * abs(moments.driving).max(), excess, 0.0)
        # The crossings are put in as points of their own, so that each loop is exact.
        cut = np.flatnonzero(excess[:-1] * excess[1:] < 0)
        crossings = angles[cut] + np.diff(angles)[cut] * excess[cut] / (
            excess[cut] - excess[cut + 1]
        )
        self.angles = np.insert(angles, cut + 1, crossings)
        self.excess = np.insert(excess, cut + 1, 0)
        self.resisting: Number = np.interp(self.angles, angles, moments.resisting)
        strips = np.diff(self.angles) * (self.excess[1:] + self.excess[:-1]) / 2
        self.energy: Number = np.r_[0, np.cumsum(strips)]
        self.mean = float(np.trapezoid(moments.driving, angles)) / moments.cycle

        real = np.flatnonzero(abs(strips) > 1e-11 * abs(strips).max())
        turns = real[1:][strips[real[1:]] * strips[real[:-1]] < 0]
        self.ends: list[int] = [0, *turns.tolist(), len(strips)]
        self.loops = [
            EnergyLoop(slice(start, end + 1), float(self.energy[end] - self.energy[start]))
            for start, end in pairwise(self.ends)
        ]
        levels = (self.energy[self.ends] / (np.ptp(self.energy) or 1)).round(7)
        self.highest, self.lowest = int(np.argmax(levels)), int(np.argmin(levels))

    @property
    def lead(self) -> float:
        """The angle that the wheel gains and loses on a steady one, for a fluctuation of 1."""
        level = self.energy - np.trapezoid(self.energy, self.angles) / self.moments.cycle
        gained = np.r_[0, np.cumsum(np.diff(self.angles) * (level[1:] + level[:-1]) / 2)]
        return float(np.ptp(gained) / 2 / np.ptp(self.energy))

    def _table(self, working: Working) -> Table:
        written, noise = working.givens.written, 1e-7 * np.ptp(self.energy)
        rows = []
        for number, end in enumerate(self.ends):
            level, gain = "$E_{A}$", self.energy[end]
            if abs(gain) > noise:
                level += f" {'−' if gain < 0 else '+'} {written(abs(gain), ENERGY)}"
            rows.append((letter(number), written(round(self.angles[end], 8), ANGLE), level))
        if self.moments.is_nominal:  # its angles are made up
            return Table(("Point", "Energy"), [(point, level) for point, _, level in rows])
        return Table(("Point", "Angle", "Energy"), rows)

    def report(self, working: Working) -> None:
        moments = self.moments
        working.require(
            bool(self.excess.any()),
            "The torque always equals the load, so no flywheel is needed. For a wheel that is run "
            "up from rest, give starting_torque.",
            "torque",
            "load",
        )
        if not moments.is_nominal or working.mentions(q.power, q.mean_torque):
            working.let(q.cycle, moments.cycle, "One cycle")
        if not moments.is_nominal:
            working.let(
                q.work_done,
                self.mean * moments.cycle,
                "The work done is the area under the diagram",
            )
        high, low = (self.ends[number] for number in (self.highest, self.lowest))
        names = letter(self.highest), letter(self.lowest)
        working.let(
            q.fluctuation,
            self.energy[high] - self.energy[low],
            f"Adding the loops in turn, the energy is greatest at {names[0]} and least at "
            f"{names[1]}",
        )
        working.tables.append(self._table(working))
        working.extras["energy_levels"] = self.energy[self.ends].tolist()
        if moments.is_nominal:
            working.remarks.append(f"The speed is greatest at {names[0]} and least at {names[1]}.")
            return
        working.let(
            q.fastest_at, round(self.angles[high], 8), f"The speed is greatest at {names[0]}"
        )
        working.let(q.slowest_at, round(self.angles[low], 8), f"The speed is least at {names[1]}")
        working.let(q.excess, self.excess.max(), "The greatest excess of torque over load")
        working.let(q.deficit, -self.excess.min(), "The greatest shortfall")
        if q.angle in working:
            there = np.interp(working[q.angle] % moments.cycle, self.angles, self.excess)
            working.let(q.excess_there, float(there), f"The excess at {working.written(q.angle)}")

"""The loops of a turning-moment diagram, and the flywheel's energy where each one ends."""

from itertools import pairwise
from string import ascii_uppercase

import numpy as np

from polygon.figure.report import Table
from polygon.geometry.plane import Number
from polygon.machines.flywheel import quantities as q
from polygon.machines.flywheel.curves import TurningMoments
from polygon.machines.working.working import Working
from polygon.units import ANGLE, ENERGY
from polygon.value import Value

# Shares of the greatest, below which a value is only rounding error.
_NO_AREA = 1e-11
_NO_TORQUE = 1e-9
_NO_ENERGY = 1e-7


class EnergyLoop(Value):
    """A part of the cycle in which the flywheel only gains energy, or only loses it."""

    rows: slice
    energy: float


def letter(number: int) -> str:
    """The name of a point where loops meet, in markup: A to Z, and then with subscripts."""
    repeat, place = divmod(number, len(ascii_uppercase))
    subscript = f"_{{{repeat}}}" if repeat else ""
    return f"${ascii_uppercase[place]}{subscript}$"


def _with_crossings(angles: Number, excess: Number) -> tuple[Number, Number]:
    """Both arrays with a point put in wherever `excess` changes sign, so each loop is exact."""
    before = np.flatnonzero(excess[:-1] * excess[1:] < 0)
    after = before + 1
    widths = angles[after] - angles[before]
    crossings = angles[before] + widths * excess[before] / (excess[before] - excess[after])
    return np.insert(angles, after, crossings), np.insert(excess, after, 0)


def _strips(angles: Number, values: Number) -> Number:
    """The area under a curve between each angle and the next."""
    return np.diff(angles) * (values[1:] + values[:-1]) / 2


def _loop_ends(strips: Number) -> list[int]:
    """The first and the last row, and each between at which the strips change sign."""
    rows = np.flatnonzero(abs(strips) > _NO_AREA * abs(strips).max())
    changes_sign = strips[rows[1:]] * strips[rows[:-1]] < 0
    return [0, *rows[1:][changes_sign].tolist(), len(strips)]


class Levels:
    """The flywheel's energy through a cycle, above what it has at the start.

    `angles`, `excess`, `resisting` and `energy` are arrays with the same rows. `ends` are the rows
    at which loops meet, and `highest` and `lowest` are indices of `ends`.
    """

    def __init__(self, moments: TurningMoments) -> None:
        self.moments = moments
        excess = moments.driving - moments.resisting
        noise = _NO_TORQUE * abs(moments.driving).max()
        excess = np.where(abs(excess) > noise, excess, 0.0)
        self.angles, self.excess = _with_crossings(moments.angles, excess)
        self.resisting: Number = np.interp(self.angles, moments.angles, moments.resisting)
        strips = _strips(self.angles, self.excess)
        self.energy: Number = np.r_[0, np.cumsum(strips)]
        self.mean_torque = float(np.trapezoid(moments.driving, moments.angles)) / moments.cycle

        self.ends = _loop_ends(strips)
        self.loops = [
            EnergyLoop(slice(start, end + 1), float(self.energy[end] - self.energy[start]))
            for start, end in pairwise(self.ends)
        ]
        # Rounded, so that of equal levels the first is taken.
        levels = (self.energy[self.ends] / (np.ptp(self.energy) or 1)).round(7)
        self.highest = int(np.argmax(levels))
        self.lowest = int(np.argmin(levels))

    @property
    def lead(self) -> float:
        """The most that the wheel leads or lags a steady one, in radians, divided by its Cs.

        Its speed is above the mean by the share Cs (E − mean E) / ΔE, and the lead is the integral
        of that share. It swings as far each way, so the most is half of its range.
        """
        level = self.energy - np.trapezoid(self.energy, self.angles) / self.moments.cycle
        gained = np.r_[0, np.cumsum(_strips(self.angles, level))]
        return float(np.ptp(gained) / 2 / np.ptp(self.energy))

    def _table(self, working: Working) -> Table:
        written = working.givens.written
        noise = _NO_ENERGY * np.ptp(self.energy)
        rows = []
        for number, end in enumerate(self.ends):
            level = "$E_{A}$"
            gain = self.energy[end]
            if abs(gain) > noise:
                level += f" {'−' if gain < 0 else '+'} {written(abs(gain), ENERGY)}"
            rows.append((letter(number), written(round(self.angles[end], 8), ANGLE), level))
        if self.moments.has_only_areas:  # its angles are made up
            return Table(("Point", "Energy"), [(point, level) for point, _, level in rows])
        return Table(("Point", "Angle", "Energy"), rows)

    def report(self, working: Working) -> None:
        """Put the fluctuation of energy, and all else that the diagram gives, in the working."""
        moments = self.moments
        working.require(
            bool(self.excess.any()),
            "The torque always equals the load, so no flywheel is needed. For a wheel that is run "
            "up from rest, give starting_torque.",
            "torque",
            "load",
        )
        if not moments.has_only_areas or working.mentions(q.power, q.mean_torque):
            working.let(q.cycle, moments.cycle, "One cycle")
        if not moments.has_only_areas:
            working.let(
                q.work_done,
                self.mean_torque * moments.cycle,
                "The work done is the area under the diagram",
            )
        high = self.ends[self.highest]
        low = self.ends[self.lowest]
        fastest = letter(self.highest)
        slowest = letter(self.lowest)
        working.let(
            q.fluctuation,
            self.energy[high] - self.energy[low],
            f"Adding the loops in turn, the energy is greatest at {fastest} and least at {slowest}",
        )
        working.tables.append(self._table(working))
        working.extras["energy_levels"] = self.energy[self.ends].tolist()
        if moments.has_only_areas:
            working.remarks.append(f"The speed is greatest at {fastest} and least at {slowest}.")
            return
        working.let(
            q.fastest_at, round(self.angles[high], 8), f"The speed is greatest at {fastest}"
        )
        working.let(q.slowest_at, round(self.angles[low], 8), f"The speed is least at {slowest}")
        working.let(q.excess, self.excess.max(), "The greatest excess of torque over load")
        working.let(q.deficit, -self.excess.min(), "The greatest shortfall")
        if working.knows(q.angle):
            there = np.interp(working[q.angle] % moments.cycle, self.angles, self.excess)
            working.let(q.excess_there, float(there), f"The excess at {working.written(q.angle)}")

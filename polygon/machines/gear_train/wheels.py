"""The gears with every size settled, and checked to fit together."""

import cmath
import math
from fractions import Fraction

from polygon.errors import listing
from polygon.figure.markup import plain
from polygon.machines.gear_train import quantities as q
from polygon.machines.gear_train.choice import ROUGHLY, choose
from polygon.machines.gear_train.linear import decimal
from polygon.machines.gear_train.motion import TrainMotion
from polygon.machines.gear_train.names import markup, markups
from polygon.machines.gear_train.sizes import Sizes
from polygon.machines.gear_train.train import Mesh
from polygon.units import AGREEING

# Teeth can be cut to run this far off their proper centres, as in Ferguson's paradox.
_SHIFT = 0.05


class Wheels:
    """`idlers` are gears whose teeth are neither given nor needed. They have nominal counts,
    as do `side_gears`, the equal bevel wheels of a differential.
    """

    def __init__(self, sizes: Sizes, drive: TrainMotion) -> None:
        self.sizes, self.train, self.working = sizes, sizes.train, sizes.working
        self.drive, teeth, gears = drive, sizes.teeth, sizes.train.gears
        self.idlers = [gear for gear in gears if self._is_open_idler(gear)]
        self.side_gears = [gear for idler in self.idlers for gear in self._side_gears(idler)]
        self.nominal = [*self.side_gears, *self.idlers]
        self.chosen = [g for g in gears if teeth.value(g) is None and g not in self.nominal]
        if self.chosen:
            choose(sizes, drive, self.chosen)
        self.counts = {g: teeth.value(g) or Fraction() for g in gears if g not in self.nominal}
        self._check_counts()
        for gear in self.nominal:
            self.counts[gear] = self._nominal_count(gear)
        self._check_fit()

    @property
    def along(self) -> complex:
        """How the line of centres is drawn: upright if there is an arm."""
        return 1j if self.train.arms else 1

    def radius(self, gear: str) -> float:
        return self.sizes.module(gear) * self.counts[gear] / 2

    def label(self, gear: str) -> str:
        has_count = self.sizes.has_teeth and gear not in self.nominal
        return f"{markup(gear)} ({self.counts[gear]})" if has_count else markup(gear)

    def tilt(self, pinion: str) -> complex:
        """The direction of a bevel pinion's axis. It leans to reach two unequal wheels."""
        train = self.train
        for gear in train.on(train.shaft[pinion]):
            if len(wheels := train.pinions.get(gear, [])) == 2:
                step = sum(train.bevels[wheel] * self.radius(wheel) for wheel in wheels)
                self.working.require(
                    abs(step) < 2 * self.radius(gear),
                    f"{gear} cannot mesh: it is too small to reach from {listing(wheels, 'to')}.",
                    "teeth",
                )
                return cmath.rect(1, math.acos(-step / (2 * self.radius(gear))))
        return 1j

    def distance(self, mesh: Mesh) -> float:
        return sum(n * self.radius(gear) for gear, n in mesh.span.items())

    def _is_open_idler(self, gear: str) -> bool:
        train, drive, teeth = self.train, self.drive, self.sizes.teeth
        meshes = train.meshes_of([gear])
        return (
            gear in teeth.free([gear])
            and gear not in teeth.free(other for other in train.gears if other != gear)
            and len(meshes) > 1
            and len({mesh.arm for mesh in meshes}) == 1
            and train.on(train.shaft[gear]) == [gear]
            and gear
            not in (*train.internal, *train.arms, *drive.moving, *drive.fixed, drive.output)
            and gear not in dict(train.table("torques"))
        )

    def _side_gears(self, idler: str) -> list[str]:
        train, teeth = self.train, self.sizes.teeth
        wheels = train.pinions.get(idler, [])
        if not wheels or any(teeth.value(g) is not None or len(train.mates(g)) > 1 for g in wheels):
            return []
        if len(teeth.free(wheels)) > 1:
            self.working.givens.state(f"{markups(wheels)} are equal", is_assumed=True)
        return wheels

    def _nominal_count(self, gear: str) -> Fraction:
        counts = [n for g, n in self.counts.items() if g not in (*self.nominal, *self.train.worms)]
        least, most = min(counts, default=Fraction(20)), max(counts, default=Fraction(20))
        if gear in self.side_gears:
            return most * 2 / 5
        if gear in self.train.pinions:
            return max(self.counts.get(wheel, most) for wheel in self.train.pinions[gear]) * 2 / 3
        is_enclosed = gear in self.train.carrier and self.train.internal and most > least
        return (most - least) / 3 if is_enclosed else least

    def _check_counts(self) -> None:
        sizes, working = self.sizes, self.working
        working.require(
            bool(self.counts or self.side_gears), "Give the gears' sizes, in teeth.", "meshes"
        )
        found = {gear: n for gear, n in self.counts.items() if gear not in sizes.given}
        for gear, count in found.items():
            amount = f"{decimal(count)} teeth" if sizes.has_teeth else "a diameter of zero or less"
            working.require(
                bool(q.TEETH.holds(float(count))) and count.denominator == 1
                if sizes.has_teeth
                else count > 0,
                f"{gear} cannot mesh: to fit the other gears it would need {amount}. Check their "
                "sizes, and which gears are internal.",
                "teeth",
                "diameters",
            )
        for gear, count in self.counts.items():
            working.require(
                count >= working.givens.values.get(q.least_teeth, 0) or gear in self.train.worms,
                f"{gear} has {decimal(count)} teeth, which is fewer than least_teeth.",
                "least_teeth",
            )
        typed = [length.gear for length in sizes.lengths if len(length.teeth) == 1]
        each = [
            f"{sizes.symbol(gear)} = {decimal(count)}"
            for gear, count in found.items()
            if sizes.has_teeth or gear not in typed
        ]
        if each:
            working.lines.append(f"So {listing(each)}.")

    def _check_fit(self) -> None:
        train, working = self.train, self.working
        for mesh in train.spurs:
            working.require(
                self.distance(mesh) > 0,
                f"{listing(mesh.gears)} cannot mesh: an annulus must be larger than the gear in "
                "it.",
                "internal",
            )
        for length in self.sizes.lengths:
            span = sum(n * self.counts[gear] for gear, n in length.teeth.items())
            actual = length.size * span / self.sizes.in_teeth(length)
            if not math.isclose(
                actual, length.size, rel_tol=ROUGHLY if q.is_rough(length.entry) else AGREEING
            ):
                raise length.entry.error(
                    f"The gears cannot mesh so: the other givens make the {plain(length.words)} "
                    f"{self.sizes.written(actual)}."
                )
        for first, mesh in train.alike:
            share = self.distance(mesh) / self.distance(first)
            is_nominal = {*mesh.gears, *first.gears} & {*self.nominal}
            need = "another" if is_nominal else f"{share:.4g} times their"
            fault = (
                f"{markups(mesh.gears)} have the same axes as {markups(first.gears)}, "
                f"but need {need} centre distance"
            )
            working.require(
                abs(share - 1) <= _SHIFT,
                f"The gears cannot mesh: {plain(fault)}. Check the teeth, and which gears are "
                "internal, or leave one count out to have it found.",
                "teeth",
            )
            if abs(share - 1) > 1e-4:
                working.notes.append(f"{fault}. The teeth must be specially cut.")

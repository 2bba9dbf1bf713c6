"""The gears with every size settled, and checked to fit together."""

import cmath
import math
from fractions import Fraction

from polygon.errors import listing
from polygon.figure.markup import plain
from polygon.machines.gear_train import quantities as q
from polygon.machines.gear_train.choice import ROUGHLY, choose_teeth
from polygon.machines.gear_train.linear import decimal
from polygon.machines.gear_train.motion import TrainDrive
from polygon.machines.gear_train.names import markup, markup_list
from polygon.machines.gear_train.sizes import GearSizes
from polygon.machines.gear_train.train import Mesh
from polygon.units import ROUNDING_TOLERANCE

# Teeth can be cut to run this far off their proper centres, as in Ferguson's paradox.
_SHIFT = 0.05
_NOMINAL_TEETH = Fraction(20)  # where no other gear gives a size to go by


class Wheels:
    """The gears of a train, with the teeth of each in `counts`.

    `idlers` are gears whose teeth are neither given nor needed. They have `nominal` counts, as do
    `side_gears`, the equal bevel wheels of a differential. The teeth of those that are `chosen`
    come from a search.
    """

    def __init__(self, sizes: GearSizes, drive: TrainDrive) -> None:
        self.sizes = sizes
        self.train = sizes.train
        self.working = sizes.working
        self.drive = drive
        self.idlers = [gear for gear in self.train.gears if self._is_open_idler(gear)]
        self.side_gears = [gear for idler in self.idlers for gear in self._side_gears(idler)]
        self.nominal = [*self.side_gears, *self.idlers]
        counted = [gear for gear in self.train.gears if gear not in self.nominal]
        self.chosen = [gear for gear in counted if sizes.teeth.value(gear) is None]
        if self.chosen:
            choose_teeth(sizes, drive, self.chosen)
        self.counts = {gear: sizes.teeth.value(gear) or Fraction() for gear in counted}
        self._check_counts()
        self._write_found_counts()
        for gear in self.nominal:
            self.counts[gear] = self._nominal_count(gear)
        self._check_annuli()
        self._check_lengths()
        self._check_coaxial_meshes()

    @property
    def along(self) -> complex:
        """The direction in which the line of centres is drawn: upright if there is an arm."""
        return 1j if self.train.arms else 1

    def radius(self, gear: str) -> float:
        """The radius of a gear's pitch circle."""
        return self.sizes.module(gear) * self.counts[gear] / 2

    def label(self, gear: str) -> str:
        """A gear's name for a figure, with its teeth if they are known."""
        has_count = self.sizes.has_teeth and gear not in self.nominal
        return f"{markup(gear)} ({self.counts[gear]})" if has_count else markup(gear)

    def tilt(self, pinion: str) -> complex:
        """The direction of a bevel pinion's axis. It leans to reach two unequal wheels."""
        train = self.train
        for gear in train.turning_with(pinion):
            wheels = train.pinions.get(gear, [])
            if len(wheels) != 2:
                continue
            difference = sum(train.bevels[wheel] * self.radius(wheel) for wheel in wheels)
            diameter = 2 * self.radius(gear)
            self.working.require(
                abs(difference) < diameter,
                f"{gear} cannot mesh: it is too small to reach from {listing(wheels, 'to')}.",
                "teeth",
            )
            return cmath.rect(1, math.acos(-difference / diameter))
        return 1j

    def distance(self, mesh: Mesh) -> float:
        """The centre distance of two spur gears in mesh."""
        return sum(multiple * self.radius(gear) for gear, multiple in mesh.span.items())

    def _is_open_idler(self, gear: str) -> bool:
        """Whether a gear only passes motion on, and nothing gives or depends on its teeth."""
        train = self.train
        drive = self.drive
        teeth = self.sizes.teeth
        others = [other for other in train.gears if other != gear]
        if gear not in teeth.free([gear]) or gear in teeth.free(others):
            return False
        meshes = train.meshes_of([gear])
        arms = {mesh.arm for mesh in meshes}
        if len(meshes) < 2 or len(arms) > 1 or train.turning_with(gear) != [gear]:
            return False
        if gear in (*train.internal, *train.arms, *drive.moving, *drive.fixed, drive.output):
            return False
        return gear not in dict(train.table("torques"))

    def _side_gears(self, idler: str) -> list[str]:
        """The bevel wheels of an idle pinion, if they have no sizes and mesh with it alone."""
        train = self.train
        teeth = self.sizes.teeth
        wheels = train.pinions.get(idler, [])
        for wheel in wheels:
            if teeth.value(wheel) is not None or len(train.mates(wheel)) > 1:
                return []
        if len(teeth.free(wheels)) > 1:
            self.working.givens.state(f"{markup_list(wheels)} are equal", is_assumed=True)
        return wheels

    def _nominal_count(self, gear: str) -> Fraction:
        """Teeth for a gear whose size does not matter, that look right beside the others."""
        train = self.train
        left_out = (*self.nominal, *train.worms)
        counts = [count for other, count in self.counts.items() if other not in left_out]
        least = min(counts, default=_NOMINAL_TEETH)
        most = max(counts, default=_NOMINAL_TEETH)
        if gear in self.side_gears:
            return most * 2 / 5
        if gear in train.pinions:
            larger_wheel = max(self.counts.get(wheel, most) for wheel in train.pinions[gear])
            return larger_wheel * 2 / 3
        is_enclosed = gear in train.carrier and train.internal and most > least
        return (most - least) / 3 if is_enclosed else least

    def _found_counts(self) -> dict[str, Fraction]:
        return {gear: count for gear, count in self.counts.items() if gear not in self.sizes.given}

    def _check_counts(self) -> None:
        working = self.working
        working.require(
            bool(self.counts or self.side_gears), "Give the gears' sizes, in teeth.", "meshes"
        )
        for gear, count in self._found_counts().items():
            if self.sizes.has_teeth:
                is_possible = bool(q.TEETH.holds(float(count))) and count.denominator == 1
                amount = f"{decimal(count)} teeth"
            else:
                is_possible = count > 0
                amount = "a diameter of zero or less"
            working.require(
                is_possible,
                f"{gear} cannot mesh: to fit the other gears it would need {amount}. Check their "
                "sizes, and which gears are internal.",
                "teeth",
                "diameters",
            )
        least = working.givens.values.get(q.least_teeth, 0)
        for gear, count in self.counts.items():
            working.require(
                count >= least or gear in self.train.worms,
                f"{gear} has {decimal(count)} teeth, which is fewer than least_teeth.",
                "least_teeth",
            )

    def _write_found_counts(self) -> None:
        sizes = self.sizes
        given_by_size = [length.gear for length in sizes.lengths if not length.is_centre_distance]
        equations = [
            f"{sizes.symbol(gear)} = {decimal(count)}"
            for gear, count in self._found_counts().items()
            if sizes.has_teeth or gear not in given_by_size
        ]
        if equations:
            self.working.lines.append(f"So {listing(equations)}.")

    def _check_annuli(self) -> None:
        for mesh in self.train.spurs:
            self.working.require(
                self.distance(mesh) > 0,
                f"{listing(mesh.gears)} cannot mesh: an annulus must be larger than the gear in "
                "it.",
                "internal",
            )

    def _check_lengths(self) -> None:
        for length in self.sizes.lengths:
            total = sum(multiple * self.counts[gear] for gear, multiple in length.teeth.items())
            actual = length.size * total / self.sizes.in_teeth(length)
            tolerance = ROUGHLY if length.is_rough else ROUNDING_TOLERANCE
            if not math.isclose(actual, length.size, rel_tol=tolerance):
                raise length.entry.error(
                    f"The gears cannot mesh so: the other givens make the {plain(length.words)} "
                    f"{self.sizes.written(actual)}."
                )

    def _check_coaxial_meshes(self) -> None:
        for first, mesh in self.train.coaxial_meshes:
            share = self.distance(mesh) / self.distance(first)
            is_nominal = {*mesh.gears, *first.gears} & {*self.nominal}
            need = "another" if is_nominal else f"{share:.4g} times their"
            fault = (
                f"{markup_list(mesh.gears)} have the same axes as {markup_list(first.gears)}, "
                f"but need {need} centre distance"
            )
            self.working.require(
                abs(share - 1) <= _SHIFT,
                f"The gears cannot mesh: {plain(fault)}. Check the teeth, and which gears are "
                "internal, or leave one count out to have it found.",
                "teeth",
            )
            if abs(share - 1) > 1e-4:
                self.working.notes.append(f"{fault}. The teeth must be specially cut.")

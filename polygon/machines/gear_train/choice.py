"""Choosing whole numbers of teeth, to give a ratio or a speed that is required."""

from fractions import Fraction

import numpy as np

from polygon.errors import listing
from polygon.figure.markup import plain
from polygon.geometry.plane import Number
from polygon.machines.gear_train import quantities as q
from polygon.machines.gear_train.linear import ONE
from polygon.machines.gear_train.motion import TrainDrive, TrainMotion, rolling, walk
from polygon.machines.gear_train.names import markup_list
from polygon.machines.gear_train.sizes import GearSizes
from polygon.value import Value

_NEAR = 0.05  # how far whole teeth may miss what is required

_USUAL_LEAST = 12  # teeth
_MOST_CHOICES = 3  # gears whose teeth are searched for together
ROUGHLY = 0.1  # how far a length may be from "about" so much
_EFFORT = 2e7  # the matrix entries of a whole search
_BATCH = 20_000  # the trains that are tried at once


class SpeedTarget(Value):
    """A requirement that the speed of `member`, over that of any `other`, be `value`.

    `keys` are those of the file that are to blame if it cannot be met.
    """

    words: str
    member: str
    other: str | None
    value: float
    has_sense: bool
    keys: tuple[str, ...]

    def reached(self, speeds: dict[str, Number]) -> Number:
        """The speed or the ratio that `speeds` give, to compare with `value`."""
        value = speeds[self.member] / (speeds[self.other] if self.other else 1)
        return value if self.has_sense else abs(value)

    def miss(self, speeds: dict[str, Number]) -> Number:
        """How far `speeds` are from meeting it, as a fraction of `value`."""
        return abs(self.reached(speeds) - self.value) / (abs(self.value) or 1e-6)


def targets(drive: TrainDrive, motion: TrainMotion) -> list[SpeedTarget]:
    """The speeds and ratios that are given over and above those that settle the motion."""
    working = drive.working
    found = [
        SpeedTarget(
            words=f"speed of {plain(drive.train.title(given.member))}",
            member=given.member,
            other=None,
            value=float(given.speed),
            has_sense=given.has_sense,
            keys=("output_speed", "speeds", "turns", "fixed"),
        )
        for given in motion.surplus
    ]
    for quantity in (q.ratio, q.actual_ratio, q.train_value):
        if quantity not in working.givens.values:
            continue
        driver = drive.required_end("input")
        driven = drive.required_end("output")
        is_train_value = quantity is q.train_value
        target = SpeedTarget(
            words=quantity.words,
            member=driven if is_train_value else driver,
            other=driver if is_train_value else driven,
            value=working[quantity],
            has_sense=is_train_value,
            keys=(quantity.key,),
        )
        found.append(target)
    return found


def choose_teeth(sizes: GearSizes, drive: TrainDrive, gears: list[str]) -> None:
    """Settle the teeth of `gears`, which the geometry leaves open, to meet the targets."""
    working = sizes.working
    train = drive.train
    free = sizes.teeth.free(gears)
    motion = TrainMotion(drive, _arbitrary_counts(sizes))
    wanted = targets(drive, motion)
    working.require(
        bool(wanted) and sizes.has_teeth,
        f"There are too few givens to find the size of {listing(gears)}. Give "
        f"{len(free)} more in {'teeth' if sizes.has_teeth else 'diameters'}, or say which gears "
        "are internal or coaxial, or give the ratio that is required.",
        "teeth",
    )
    given = (count for gear, count in sizes.given.items() if gear not in train.worms)
    working.assume(q.least_teeth, min([_USUAL_LEAST, *given]))
    least = int(working[q.least_teeth])
    if len(free) > _MOST_CHOICES and not train.arms and not train.coaxial_meshes:
        _least_pinions(sizes, motion, wanted[0], least)
        free = sizes.teeth.free(gears)
    working.require(
        0 < len(free) <= _MOST_CHOICES,
        f"Too many sets of teeth for {listing(gears)} would do. Give the teeth of the pinions, or "
        "the centre distances, or say which gears have equal_teeth.",
        "teeth",
    )

    most = _most_to_try(least, len(free), len(train.shafts))
    counts, roughness = _candidates(sizes, gears, least, most)
    miss = np.empty(len(roughness))
    for start in range(0, len(miss), _BATCH):
        rows = slice(start, start + _BATCH)
        batch = {gear: count[rows] for gear, count in counts.items()}
        miss[rows] = _miss(drive, motion, wanted, batch)
    aim = listing(target.words for target in wanted)
    working.require(
        bool((miss <= _NEAR).any()),
        f"No whole numbers of teeth from {least} to {most} for {listing(gears)} fit together and "
        f"come within {_NEAR * 100:g} % of the {aim}.",
        *wanted[0].keys,
    )

    # Of those that miss least: the nearest to any rough lengths, and then the smallest.
    nearest = np.flatnonzero(miss == miss.min())
    open_counts = np.array([counts[gear][nearest] for gear in gears])
    total_teeth = open_counts.sum(axis=0)
    largest_gear = open_counts.max(axis=0)
    ranking = np.lexsort((total_teeth, largest_gear, roughness[nearest].round(9)))
    chosen = nearest[ranking[0]]
    for gear in free:
        sizes.teeth.fix(gear, round(counts[gear][chosen]))
    working.lines.append(
        f"Try whole numbers of teeth for {markup_list(free)}, from {least} up, and keep those that "
        f"{'come nearest to' if miss.min() else 'give'} the {aim}."
    )
    if len(nearest) > 1:
        why = "is nearest to the size asked for" if sizes.rough else "has the smallest gears"
        working.remarks.append(f"Other sets of teeth give the same {aim}. This one {why}.")


def _arbitrary_counts(sizes: GearSizes) -> dict[str, Fraction]:
    """Teeth that fit together in no special proportion, to show which givens settle the motion."""
    gears = sizes.train.gears
    values = {ONE: 1}
    for number, gear in enumerate(sizes.teeth.free(gears)):
        values[gear] = 1009 + 97 * number**3
    counts = {}
    for gear in gears:
        terms = (multiple * values[name] for name, multiple in sizes.teeth[gear].items())
        counts[gear] = sum(terms, Fraction())
    return counts


def _most_to_try(least: int, free_gears: int, shafts: int) -> int:
    """The greatest tooth count that the search can afford to reach."""
    affordable_trains = _EFFORT / (shafts + 1) ** 2
    affordable_counts = int(affordable_trains ** (1 / free_gears))
    counts_per_gear = min(affordable_counts, q.MOST_TEETH // free_gears)
    return min(least + counts_per_gear - 1, q.MOST_TEETH)


def _least_pinions(sizes: GearSizes, motion: TrainMotion, target: SpeedTarget, least: int) -> None:
    """In a train of several stages, make the faster gear of each as small as it may be."""
    train = sizes.train
    first = motion.inputs[0]
    is_slowing = abs(target.value) < (1 if target.other else abs(first.speed))
    pinions = []
    for step in walk(train, train.meshes, target.other or first.member):
        pinion = step.driver if is_slowing else step.driven
        if len(sizes.teeth.free(step.mesh.gears)) == 2:
            sizes.teeth.fix(pinion, least)
            pinions.append(pinion)
    sizes.working.remarks.append(
        f"The pinions, {markup_list(sorted(pinions))}, are given the least teeth."
    )


def _candidates(
    sizes: GearSizes, gears: list[str], least: int, most: int
) -> tuple[dict[str, Number], Number]:
    """Every set of teeth that fits together, and how far each is from the rough lengths."""
    train = sizes.train
    free = sizes.teeth.free(gears)
    each_count = np.arange(least, most + 1.0)
    grids = np.meshgrid(*(each_count for _ in free))
    tried = {gear: grid.ravel() for gear, grid in zip(free, grids, strict=True)}
    zeros = np.zeros(grids[0].size)
    counts = {}
    for gear in train.gears:
        terms = sizes.teeth[gear].items()
        counts[gear] = sum(
            (float(multiple) * tried.get(name, 1) for name, multiple in terms), zeros
        )

    fits = np.full(zeros.size, True)
    for gear in gears:
        count = counts[gear]
        is_whole = abs(count - count.round()) < 1e-6
        fits &= is_whole & (count >= least) & (count <= q.MOST_TEETH)
    for mesh in train.spurs:
        fits &= sum(multiple * counts[gear] for gear, multiple in mesh.span.items()) > 0
    roughness = zeros
    for length in sizes.rough:
        total = sum(multiple * counts[gear] for gear, multiple in length.teeth.items())
        roughness = np.maximum(roughness, abs(total / sizes.in_teeth(length) - 1))
    fits &= roughness <= ROUGHLY
    return {gear: count[fits] for gear, count in counts.items()}, roughness[fits]


def _miss(
    drive: TrainDrive, motion: TrainMotion, wanted: list[SpeedTarget], counts: dict[str, Number]
) -> Number:
    """By how much each set of teeth misses the target that it misses most."""
    train = drive.train
    size = len(train.shafts)
    column = train.shaft_number
    sets = len(counts[train.gears[0]])
    # For each set, the shafts' speeds have an equation from each mesh and one from each input.
    matrix = np.zeros((sets, size, size))
    sides = np.zeros((1, size, 1))
    for row, mesh in enumerate(motion.meshes):
        for gear, terms in rolling(train, mesh).items():
            for shaft, sign in terms.items():
                matrix[:, row, column(shaft)] += float(sign) * counts[gear]
    for row, given in enumerate(motion.inputs, start=len(motion.meshes)):
        matrix[:, row, column(given.member)] = 1
        sides[0, row] = float(given.speed)
    is_locked = abs(np.linalg.det(matrix)) < 0.5  # the determinant is a whole number
    matrix[is_locked] = np.eye(size)
    solved = np.linalg.solve(matrix, sides)
    speeds = {member: solved[:, column(member), 0] for member in train.members}
    with np.errstate(all="ignore"):
        miss = np.max([target.miss(speeds) for target in wanted], axis=0).round(11)
    return np.where(is_locked | np.isnan(miss), np.inf, miss)

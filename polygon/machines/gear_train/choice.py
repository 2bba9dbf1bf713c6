"""Choosing whole numbers of teeth, to give a ratio or a speed that is required."""

from fractions import Fraction

import numpy as np

from polygon.errors import listing
from polygon.figure.markup import plain
from polygon.geometry.plane import Number
from polygon.machines.gear_train import quantities as q
from polygon.machines.gear_train.linear import ONE
from polygon.machines.gear_train.motion import Motion, TrainMotion, rolling, walk
from polygon.machines.gear_train.names import markups
from polygon.machines.gear_train.sizes import Sizes
from polygon.value import Value

_NEAR = 0.05  # how far whole teeth may miss what is required

_USUAL_LEAST, _MOST_CHOICES = 12, 3
ROUGHLY = 0.1  # how far a length may be from "about" so much
_EFFORT, _BATCH = 2e7, 20_000  # the matrix entries of a whole search; the trains tried at once


class Target(Value):
    """The speed of `member`, over that of any `other`, must be `value`."""

    words: str
    member: str
    other: str | None
    value: float
    has_sense: bool
    keys: tuple[str, ...]

    def reached(self, speeds: dict[str, Number]) -> Number:
        value = speeds[self.member] / (speeds[self.other] if self.other else 1)
        return value if self.has_sense else abs(value)

    def miss(self, speeds: dict[str, Number]) -> Number:
        return abs(self.reached(speeds) - self.value) / (abs(self.value) or 1e-6)


def targets(drive: TrainMotion, motion: Motion) -> list[Target]:
    """What is given over and above what settles the motion."""
    working = drive.working
    keys = ("output_speed", "speeds", "turns", "fixed")
    found = [
        Target(
            words=f"speed of {plain(drive.train.title(each.member))}",
            member=each.member,
            other=None,
            value=float(each.speed),
            has_sense=each.has_sense,
            keys=keys,
        )
        for each in motion.surplus
    ]
    for quantity in (q.ratio, q.actual_ratio, q.train_value):
        if quantity in working.givens.values:
            ends = drive.needed("input", drive.input), drive.needed("output", drive.output)
            is_value = quantity is q.train_value
            above, below = reversed(ends) if is_value else ends
            value = working[quantity]
            found.append(Target(quantity.words, above, below, value, is_value, (quantity.key,)))
    return found


def choose(sizes: Sizes, drive: TrainMotion, gears: list[str]) -> None:
    """Settle the teeth of `gears`, which the geometry leaves open."""
    working, teeth = sizes.working, sizes.teeth
    free = teeth.free(gears)
    # Counts that are in no special proportion show which givens settle the motion.
    unsettled = teeth.free(drive.train.gears)
    trial = {ONE: 1} | {gear: 1009 + 97 * n**3 for n, gear in enumerate(unsettled)}
    trial_counts = {
        gear: sum((n * trial[each] for each, n in teeth[gear].items()), Fraction())
        for gear in drive.train.gears
    }
    motion = Motion(drive, trial_counts)
    wanted = targets(drive, motion)
    working.require(
        bool(wanted) and sizes.has_teeth,
        f"There are too few givens to find the size of {listing(gears)}. Give "
        f"{len(free)} more in {'teeth' if sizes.has_teeth else 'diameters'}, or say which gears "
        "are internal or coaxial, or give the ratio that is required.",
        "teeth",
    )
    given = (count for gear, count in sizes.given.items() if gear not in drive.train.worms)
    working.assume(q.least_teeth, min([_USUAL_LEAST, *given]))
    least = int(working[q.least_teeth])
    if len(free) > _MOST_CHOICES and not drive.train.arms and not drive.train.alike:
        _least_pinions(sizes, motion, wanted[0], least)
        free = teeth.free(gears)
    working.require(
        0 < len(free) <= _MOST_CHOICES,
        f"Too many sets of teeth for {listing(gears)} would do. Give the teeth of the pinions, or "
        "the centre distances, or say which gears have equal_teeth.",
        "teeth",
    )
    reach = int((_EFFORT / (len(drive.train.shafts) + 1) ** 2) ** (1 / len(free)))
    most = min(least + min(reach, q.MOST_TEETH // len(free)) - 1, q.MOST_TEETH)
    counts, roughness = _candidates(sizes, gears, least, most)
    miss = np.concatenate(
        [
            _miss(drive, motion, wanted, {gear: n[i : i + _BATCH] for gear, n in counts.items()})
            for i in range(0, max(len(roughness), 1), _BATCH)
        ]
    )
    working.require(
        bool((miss <= _NEAR).any()),
        f"No whole numbers of teeth from {least} to {most} for {listing(gears)} fit together and "
        f"come within {_NEAR * 100:g} % of the {listing(each.words for each in wanted)}.",
        *wanted[0].keys,
    )
    best = np.flatnonzero(miss == miss.min())
    open_counts = np.array([counts[gear][best] for gear in gears])
    pick = best[np.lexsort((open_counts.sum(0), open_counts.max(0), roughness[best].round(9)))[0]]
    for gear in free:
        teeth.fix(gear, round(counts[gear][pick]))
    aim = listing(each.words for each in wanted)
    working.lines.append(
        f"Try whole numbers of teeth for {markups(free)}, from {least} up, and keep those that "
        f"{'come nearest to' if miss.min() else 'give'} the {aim}."
    )
    if len(best) > 1:
        why = "is nearest to the size asked for" if sizes.rough else "has the smallest gears"
        working.remarks.append(f"Other sets of teeth give the same {aim}. This one {why}.")


def _least_pinions(sizes: Sizes, motion: Motion, target: Target, least: int) -> None:
    """In a train of several stages, make the faster gear of each as small as it may be."""
    train, first = sizes.train, motion.inputs[0]
    is_slowing = abs(target.value) < (1 if target.other else abs(first.speed))
    pinions = []
    for step in walk(train, train.meshes, target.other or first.member):
        pinion = step.driver if is_slowing else step.driven
        if len(sizes.teeth.free(step.mesh.gears)) == 2 and sizes.teeth.fix(pinion, least):
            pinions.append(pinion)
    sizes.working.remarks.append(
        f"The pinions, {markups(sorted(pinions))}, are given the least teeth."
    )


def _candidates(
    sizes: Sizes, gears: list[str], least: int, most: int
) -> tuple[dict[str, Number], Number]:
    """Every set of teeth that fits together, and how far each is from the rough lengths."""
    free, train = sizes.teeth.free(gears), sizes.train
    grids = np.meshgrid(*[np.arange(least, most + 1.0)] * len(free))
    tried = {gear: grid.ravel() for gear, grid in zip(free, grids, strict=True)}
    zeros = np.zeros(grids[0].size)
    counts = {
        gear: sum((float(n) * tried.get(each, 1) for each, n in sizes.teeth[gear].items()), zeros)
        for gear in train.gears
    }
    fits, roughness = np.full(zeros.size, True), zeros
    for count in (counts[gear] for gear in gears):
        fits &= (abs(count - count.round()) < 1e-6) & (count >= least) & (count <= q.MOST_TEETH)
    for mesh in train.spurs:
        fits &= sum(n * counts[gear] for gear, n in mesh.span.items()) > 0
    for length in sizes.rough:
        span = sum(n * counts[gear] for gear, n in length.teeth.items())
        roughness = np.maximum(roughness, abs(span / sizes.in_teeth(length) - 1))
    fits &= roughness <= ROUGHLY
    return {gear: count[fits] for gear, count in counts.items()}, roughness[fits]


def _miss(
    drive: TrainMotion, motion: Motion, wanted: list[Target], counts: dict[str, Number]
) -> Number:
    """By how much each set of teeth misses the target that it misses most."""
    train = drive.train
    size, column = len(train.shafts), train.shaft_number
    matrix, sides = np.zeros((len(counts[train.gears[0]]), size, size)), np.zeros((1, size, 1))
    for row, mesh in enumerate(motion.meshes):
        for gear, terms in rolling(train, mesh).items():
            for shaft, sign in terms.items():
                matrix[:, row, column(shaft)] += float(sign) * counts[gear]
    for row, given in enumerate(motion.inputs, start=len(motion.meshes)):
        matrix[:, row, column(given.member)], sides[0, row] = 1, float(given.speed)
    is_locked = abs(np.linalg.det(matrix)) < 0.5  # it is a whole number
    matrix[is_locked] = np.eye(size)
    solved = np.linalg.solve(matrix, sides)
    speeds = {member: solved[:, column(member), 0] for member in train.members}
    with np.errstate(all="ignore"):
        miss = np.max([target.miss(speeds) for target in wanted], axis=0).round(11)
    return np.where(is_locked | np.isnan(miss), np.inf, miss)

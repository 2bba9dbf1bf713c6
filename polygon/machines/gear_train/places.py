"""Setting out the axes of spur gears at their centre distances."""

import cmath
import math

from polygon.geometry.plane import Circle, meet_circles
from polygon.machines.gear_train.wheels import Wheels
from polygon.units import ROUNDING_TOLERANCE

Places = dict[str, complex]  # by axis

_BEND = math.pi / 12  # how much more the line of centres is bent at each try
_BENDS = 12
_CROWDING = 0.5  # radians within which two gears on one neighbour are on the same side of it


def set_out(wheels: Wheels) -> Places:
    """A place for each axis, in as straight a line as lets every pair of gears mesh."""
    turns = (1, -1, 1j, -1j) if wheels.train.arms else (1, -1, -1j, 1j)
    for number in range(_BENDS):
        places = _placed(wheels, turns, bend=cmath.rect(1, number * _BEND))
        if places:
            return places
    raise wheels.working.givens.error(
        "The gears cannot mesh: they form a loop, and are the wrong sizes to reach round it.",
        "teeth",
    )


def in_line(wheels: Wheels) -> Places | None:
    """The axes along the real line, if the train can be opened out so."""
    places = _placed(wheels, turns=(1, -1), bend=1)
    is_straight = places and all(abs(at.imag) <= 1e-6 * abs(at) for at in places.values())
    return places if is_straight else None


def _placed(wheels: Wheels, turns: tuple[complex, ...], bend: complex) -> Places | None:
    """A place for each axis, or None if some centre distance cannot be kept.

    Two placed neighbours fix an axis. With only one, it goes on from there by the first of
    `turns` that is least crowded. The line of centres turns by `bend` at each axis besides.
    """
    train = wheels.train
    distances = _centre_distances(wheels)
    first_member = next(iter(train.arms), train.gears[0])
    start = train.axis[first_member]
    places = {start: 0j}
    onward = {start: 1 + 0j}

    def placed_neighbours(axis: str) -> list[str]:
        return [neighbour for neighbour in distances[axis] if neighbour in places]

    while waiting := [axis for axis in distances if axis not in places]:
        axis = max(waiting, key=lambda axis: len(placed_neighbours(axis)))
        anchors = placed_neighbours(axis)
        if not anchors:  # beyond a bevel pair or a worm
            places[axis] = 0j
            onward[axis] = 1
            continue
        loci = [Circle(places[anchor], distances[axis][anchor]) for anchor in anchors]
        origin = loci[0].centre
        if len(loci) > 1 and abs(loci[1].centre - origin) > 1e-9 * loci[0].radius:
            at = complex(meet_circles(loci[0], loci[1], side=-1).point)
        else:
            taken = [places[neighbour] - origin for neighbour in placed_neighbours(anchors[0])]
            directions = [onward[anchors[0]] * turn for turn in turns]
            at = origin + _least_crowded(directions, taken) * loci[0].radius
        if any(
            abs(abs(at - locus.centre) / locus.radius - 1) > ROUNDING_TOLERANCE for locus in loci
        ):
            return None
        places[axis] = at
        onward[axis] = bend * (at - origin) / abs(at - origin)
    return places


def _centre_distances(wheels: Wheels) -> dict[str, dict[str, float]]:
    """For each axis, how far it is from each that it meshes with by spur gears."""
    train = wheels.train
    distances: dict[str, dict[str, float]] = {axis: {} for axis in train.axis.values()}
    for mesh in train.spurs:
        one = train.axis[mesh.first]
        other = train.axis[mesh.second]
        distances[one].setdefault(other, wheels.distance(mesh))
        distances[other][one] = distances[one][other]
    return distances


def _least_crowded(directions: list[complex], taken: list[complex]) -> complex:
    def crowd(direction: complex) -> int:
        return sum(1 for each in taken if abs(cmath.phase(each / direction)) < _CROWDING)

    return min(directions, key=crowd)

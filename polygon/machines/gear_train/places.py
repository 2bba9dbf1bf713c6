"""Setting out the axes of spur gears at their centre distances."""

import cmath
import math
from collections.abc import Iterable

from polygon.geometry.plane import Circle, meet_circles
from polygon.machines.gear_train.wheels import Wheels
from polygon.units import AGREEING

Places = dict[str, complex]  # by axis


def set_out(wheels: Wheels) -> Places:
    for bend in range(12):
        ways = (1, -1, 1j, -1j) if wheels.train.arms else (1, -1, -1j, 1j)
        if places := _placed(wheels, ways, cmath.rect(1, bend * math.pi / 12)):
            return places
    raise wheels.working.givens.error(
        "The gears cannot mesh: they form a loop, and are the wrong sizes to reach round it.",
        "teeth",
    )


def in_line(wheels: Wheels) -> Places | None:
    """The axes along the real line, if the train can be opened out so."""
    places = _placed(wheels, ways=(1, -1), bend=1)
    is_straight = places and all(abs(at.imag) <= 1e-6 * abs(at) for at in places.values())
    return places if is_straight else None


def _placed(wheels: Wheels, ways: tuple[complex, ...], bend: complex) -> Places | None:
    """Each axis leaves the last by the first free one of `ways`, unless two others fix it."""
    train = wheels.train
    reach: dict[str, dict[str, float]] = {axis: {} for axis in train.axis.values()}
    for mesh in train.spurs:
        one, other = (train.axis[gear] for gear in mesh.gears)
        reach[other][one] = reach[one].setdefault(other, wheels.distance(mesh))
    start = train.axis[next(iter(train.arms), train.gears[0])]
    places, onward = {start: 0j}, {start: 1 + 0j}

    def placed(axes: Iterable[str]) -> list[str]:
        return [axis for axis in axes if axis in places]

    while waiting := [axis for axis in reach if axis not in places]:
        axis = max(waiting, key=lambda axis: len(placed(reach[axis])))
        if not (anchors := placed(reach[axis])):  # beyond a bevel pair or a worm
            places[axis], onward[axis] = 0j, 1
            continue
        first, *others = anchors
        circles = [Circle(places[each], reach[axis][each]) for each in anchors]
        if others and abs(places[others[0]] - places[first]) > 1e-9 * circles[0].radius:
            at = complex(meet_circles(circles[0], circles[1], side=-1).point)
        else:
            taken = [places[each] - places[first] for each in placed(reach[first])]
            way = min(
                (onward[first] * way for way in ways),
                key=lambda way: sum(abs(cmath.phase(each / way)) < 0.5 for each in taken),
            )
            at = places[first] + way * reach[axis][first]
        if any(abs(abs(at - each.centre) / each.radius - 1) > AGREEING for each in circles):
            return None
        places[axis], onward[axis] = at, bend * (at - places[first]) / abs(at - places[first])
    return places

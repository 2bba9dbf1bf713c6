"""Slips in scaling and writing down, which leave the construction itself right."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from polygon.geometry.plane import dot
from polygon.marking.entries.items import Answer, Item, Length, Plotted
from polygon.marking.judging.replay import Replay, Slip
from polygon.render.scales import written_scale
from polygon.units import figure

WRONG_SCALE = "wrong-scale"  # the one slip whose size is fitted to the drawing


def misreadings(first: Item, items: Sequence[Item], before: Replay) -> Iterator[Slip]:
    """Those that could account for `first`, where the drawing had followed `before` until then."""
    if isinstance(first, Plotted) and first.registration and not first.registration.is_to_scale:
        return
    alike = [
        item
        for item in items
        if item.polygon == first.polygon and isinstance(item, Answer) == isinstance(first, Answer)
    ]
    yield from _powers_of_ten(first, alike, before)
    yield from _wrong_scales(first, [item for item in alike if item.is_read_off], items, before)
    if isinstance(first, Answer) and first.is_relative and first.direction:
        relative = [item.name for item in items if isinstance(item, Answer) and item.is_relative]
        lesson = (
            f"{first.name} is the motion of its first letter as seen from its second, so it runs "
            "from the second to the first in the polygon. With the letters swapped it is reversed."
        )
        for names in ([first.name], relative):
            yield Slip("subscripts-swapped", lesson, answers=dict.fromkeys(names, -1))


def _power_out(item: Item, before: Replay) -> int:
    """The power of ten that an item is out by, or 0."""
    true = abs(item.expected(before))
    exponent = math.log10(abs(item.given) / true) if item.given and true else 0
    power = round(exponent)
    return power if abs(power) <= 3 and abs(exponent - power) <= 0.06 else 0


def _powers_of_ten(first: Item, alike: Sequence[Item], before: Replay) -> Iterator[Slip]:
    if not (power := _power_out(first, before)):
        return
    as_far_out = [item.name for item in alike if _power_out(item, before) == power]
    factor = 10.0**power
    amiss = f"{10 ** abs(power)} times too {'large' if power > 0 else 'small'}"
    cause = "Look for a length left in mm or cm where the formula wants m, or the reverse."
    is_in_a_photo = isinstance(first, Plotted) and first.registration
    if isinstance(first, Answer):
        for names in (as_far_out, [item.name for item in alike]):
            lesson = f"The figures of {first.name} are right, but it is {amiss}. {cause}"
            yield Slip("power-of-ten", lesson, answers=dict.fromkeys(names, factor))
    elif power == -1 and not is_in_a_photo:  # nothing is typed for a photo's points
        typed = abs(first.given) / first.per_mm
        mend = (
            "is a tenth of what it should be, as if typed in cm. A number alone is in mm: write "
            f'{figure(10 * typed, 3)}, or "{figure(typed, 3)} cm".'
        )
        yield Slip("lengths-in-cm", f"Every measurement {mend}", papers={first.polygon: factor})
        if isinstance(first, Length):
            some = dict.fromkeys(as_far_out, factor)
            yield Slip("lengths-in-cm", f"{first.name} {mend}", doubt=0.1, answers=some)
    else:
        lesson = f"The {first.polygon} polygon has the right shape, but is {amiss}. {cause}"
        yield Slip("power-of-ten", lesson, papers={first.polygon: factor})


def _wrong_scales(
    first: Item, alike: Sequence[Item], items: Sequence[Item], before: Replay
) -> Iterator[Slip]:
    ratios, weights = [], []
    for item in alike:
        true, misfit = complex(np.ravel(item.read(before))[0]), item.misfit(before)
        if abs(true) > item.slight_error and misfit > 1:
            ratios.append(dot(true, item.given) / abs(true) ** 2)
            weights.append((abs(true) * item.arm) ** 2)
    # Any one length is right at some scale, so it takes two to show that the scale is at fault.
    least = 1 if isinstance(first, Plotted) else 2
    if len(ratios) < least or (factor := float(np.average(ratios, weights=weights))) <= 0:
        return
    name = first.polygon
    answers = {
        item.name: factor
        for item in items
        if isinstance(item, Answer) and item.polygon == name and item.is_read_off
    }
    if isinstance(first, Answer):
        lesson = (
            f"Every {name} is {figure(factor, 3)} times what it should be, so the polygon was "
            "read at the wrong scale. Multiply each length by the scale that it was drawn to."
        )
        yield Slip(WRONG_SCALE, lesson, doubt=1, answers=answers)
        return
    units = before.student.analysis.problem.units
    unit = units.speed if name == "velocity" else units.acceleration
    lesson = (
        f"The {name} polygon has the right shape at the wrong size. It is drawn to "
        f"{written_scale(first.per_mm / factor, unit, 3)}, but its scale says "
        f"{written_scale(first.per_mm, unit)}. Check the scale, and the size of the first vector."
    )
    yield Slip(WRONG_SCALE, lesson, doubt=1, papers={name: factor})
    yield Slip(WRONG_SCALE, lesson, doubt=1, papers={name: factor}, answers=answers)

"""How well a governor governs: its range, friction, effort and power, and its stability."""

from collections.abc import Iterator

import numpy as np

from polygon.machines.governor import quantities as q
from polygon.machines.governor.governor import Governor
from polygon.machines.governor.quantities import ANYWHERE, HIGHEST
from polygon.machines.governor.springs import StraightLine
from polygon.machines.working.formula import Formula, sqrt
from polygon.machines.working.relations import Relation

_STEPS = 25  # places at which the speed is compared, to judge_stability stability
_NUDGE = 1.001  # how far out the balls are moved from a lone position, for the same end
_VERDICTS = {
    "stable": "The governor is stable: its equilibrium speed rises with the radius.",
    "isochronous": "The governor is isochronous: it has the same equilibrium speed at each radius.",
    "unstable": "The governor is unstable: its equilibrium speed falls as the radius grows.",
    "partly unstable": "The governor is unstable over part of its travel, where the equilibrium "
    "speed falls as the radius grows.",
}


def has_friction(governor: Governor) -> bool:
    """Whether the file gives, or asks for, anything that friction causes."""
    effects = [q.friction, q.whole_range, q.whole_sensitiveness]
    for at in q.POSITIONS:
        effects += [at.rising, at.falling, at.dead_band, at.insensitiveness]
    return governor.working.mentions(*effects)


def friction(governor: Governor) -> Iterator[Relation]:
    """The relations for the speeds at which the sleeve starts to move against friction."""
    for at in governor.positions:
        yield Relation(at.insensitiveness, q.friction / governor.resisting(at))
        yield Relation(at.rising, at.speed * sqrt(1 + at.insensitiveness), "against friction")
        yield Relation(at.falling, at.speed * sqrt(1 - at.insensitiveness), "against friction")
        if len(governor.positions) == 1 or governor.working.mentions(at.dead_band):
            yield Relation(at.dead_band, at.rising - at.falling)
    if governor.has_travel and not governor.has_speed_rise:
        fastest = HIGHEST.rising
        slowest = governor.first.falling
        yield Relation(q.whole_range, fastest - slowest)
        yield Relation(q.whole_sensitiveness, 2 * q.whole_range / (fastest + slowest))


def travel(governor: Governor) -> Iterator[Relation]:
    """The relations between the first position and the highest: lift, range, effort and power."""
    working = governor.working
    first = governor.first
    has_sleeve = not isinstance(governor, StraightLine)
    if has_sleeve:
        yield Relation(q.lift, governor.rise(first, HIGHEST))
    yield Relation(HIGHEST.speed, first.speed * (1 + q.speed_change))
    if not governor.has_speed_rise:
        yield Relation(q.speed_range, HIGHEST.speed - first.speed)
        yield Relation(q.mean_speed, first.speed + q.speed_range / 2)
        if q.sensitiveness in working and not working.mentions(q.mean_speed, q.speed_range):
            yield Relation(q.speed_change, 2 * q.sensitiveness / (2 - q.sensitiveness))
        else:
            yield Relation(q.sensitiveness, q.speed_range / q.mean_speed)
    if has_sleeve:
        change: Formula = q.speed_change
        load: Formula = first.load
        if has_friction(governor):
            load += q.friction
            if not governor.has_speed_rise:
                change = q.whole_range / first.falling
        yield Relation(q.effort, change * load, "as the mean force on the sleeve, to first order")
        yield Relation(q.power, q.effort * q.lift, "as the work done at the sleeve")


def judge_stability(governor: Governor) -> None:
    """Say whether the governor is stable, if the givens show how its speed changes."""
    changes = _speed_changes(governor)
    if not changes.size or not np.isfinite(changes).all():
        return
    if (abs(changes) < 1e-9).all():
        verdict = "isochronous"
    elif changes.min() >= 0:
        verdict = "stable"
    elif changes.max() <= 0:
        verdict = "unstable"
    else:
        verdict = "partly unstable"
    governor.working.remarks.append(_VERDICTS[verdict])
    governor.working.extras["stability"] = verdict


def _speed_changes(governor: Governor) -> np.ndarray:
    """For each step that the balls move out, a number with the sign of the change in speed."""
    working = governor.working
    if isinstance(governor, StraightLine) and q.intercept in working:
        return np.array([-working[q.intercept]])
    places = governor.driver_values()
    if places:
        most = max(places) if len(places) > 1 else _NUDGE * places[0]
        reach = np.linspace(min(places), most, _STEPS)
        speeds = governor.swept(reach).get(ANYWHERE.speed)
        if speeds is not None:
            return np.asarray(np.diff(speeds) / speeds[1:])
    return np.array([working[q.speed_change]] if q.speed_change in working else [])

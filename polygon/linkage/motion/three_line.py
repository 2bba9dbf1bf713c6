"""The three-line method, for the polygon of a group that does not split into pairs.

Assume a rate, and carry on to the link that is left over. Every point moves in proportion to
that guess, so two wrong guesses give the line on which the true point lies.
"""

from functools import reduce

import numpy as np

from polygon.geometry.plane import Number, cross, unit
from polygon.geometry.record import Tried
from polygon.linkage.motion.polygons import MotionPolygon
from polygon.linkage.position.plan import Group, GroupTrial, Loop, Plan

_SQUARE_ENOUGH = 0.15


def complete(polygon: MotionPolygon, plan: Plan) -> None:
    """Construct the whole polygon, by three lines wherever two will not do."""
    if beside := polygon.configuration.beside:
        polygon.beside = polygon.at_nodes(beside)
        complete(polygon.beside, plan)
    with np.errstate(all="ignore"):  # where two lines coincide, the point is found another way
        for step in plan.steps:
            if isinstance(step, Group):
                _close_group(polygon, step)
            else:
                polygon.take([step])
    if polygon.paper.is_recorded:
        for contact in polygon.configuration.mechanism.contacts:
            polygon.touch(contact)


def _close_group(polygon: MotionPolygon, group: Group) -> None:
    """Use the first trial whose lines cross squarely enough, position by position."""
    squareness = np.broadcast_arrays(*(_squareness(polygon, trial) for trial in group.trials))
    chosen = np.argmax(np.minimum(squareness, _SQUARE_ENOUGH), axis=0)
    if np.ndim(chosen) == 0:
        trial = group.trials[int(chosen)]
        if polygon.beside:  # no guess would miss, so there is nothing to draw
            polygon.paper.record(Tried(trial.guesses))
            polygon.rates |= {name: polygon.mended(name, 0.0) for name in trial.guesses}
            polygon.take(trial.steps)
        else:
            _by_false_positions(polygon, trial)
        return
    drafts = {number: polygon.draft() for number in np.unique(chosen)}
    points_before, rates_before = set(polygon.paper.points), set(polygon.rates)
    for number, draft in drafts.items():
        _by_false_positions(draft, group.trials[number])
        for ours, theirs, before in (
            (polygon.paper.points, draft.paper.points, points_before),
            (polygon.rates, draft.rates, rates_before),
        ):
            for name in (name for name in theirs if name not in before):
                value = theirs[name]
                ours[name] = np.where(chosen == number, value, ours.get(name, value))


def _squareness(polygon: MotionPolygon, trial: GroupTrial) -> Number:
    """The sine of the shallowest crossing in a trial."""
    least: Number = 1.0
    for loop in (step for step in trial.steps if isinstance(step, Loop) and not step.rigid_with):
        first, second = (unit(polygon.open_direction(route)) for route in loop.routes)
        least = np.minimum(least, np.nan_to_num(abs(cross(first, second))))
    return least


def _by_false_positions(polygon: MotionPolygon, trial: GroupTrial) -> None:
    """Find the true values of the guesses from drafts with false ones, and then draw the group."""
    mechanism = polygon.configuration.mechanism.equivalent
    size: Number = reduce(np.maximum, map(abs, polygon.paper.points.values()), 0.0)
    size = np.where(size > 0, size, 1.0)
    arms = [1.0 if mechanism.bodies[name].is_block else mechanism.size for name in trial.guesses]
    strides = [size / arm for arm in arms]
    rates, drafts = _interpolated(polygon, trial, [0.0] * len(arms), strides)
    if polygon.paper.is_recorded and len(arms) == 1:
        # To be drawn, the guesses are made again: one on each side, and not too far out.
        first, second = (draft.paper.points for draft in drafts)
        swing = reduce(np.maximum, (abs(second[name] - first[name]) for name in first))
        stride = strides[0] * 0.55 * size / np.where(swing > 0, swing, size)
        (refined,), drafts = _interpolated(polygon, trial, [rates[0] - 0.4 * stride], [stride])
        is_moving = rates[0] != 0
        rates = [refined * is_moving]  # what is at rest stays exactly so
    polygon.paper.record(Tried(trial.guesses, tuple(draft.paper for draft in drafts)))
    for name, rate in zip(trial.guesses, rates, strict=True):
        polygon.rates[name] = polygon.mended(name, rate)
    polygon.take(trial.steps)


def _interpolated(
    polygon: MotionPolygon, trial: GroupTrial, start: list[Number], strides: list[Number]
) -> tuple[list[Number], list[MotionPolygon]]:
    """The rates at which the checks hold, from a draft at `start` and one for each stride."""
    drafts = [polygon.draft() for _ in range(len(strides) + 1)]
    for number, draft in enumerate(drafts):
        draft.rates |= dict(zip(trial.guesses, start, strict=True))
        if number:
            draft.rates[trial.guesses[number - 1]] = start[number - 1] + strides[number - 1]
        draft.take(trial.essentials)
    # The misses are linear in the guesses. The table has a row for each check, and a column for
    # each draft.
    misses = np.broadcast_arrays(*(draft.misses[each] for each in trial.checks for draft in drafts))
    table = np.stack(misses, axis=-1).reshape(*misses[0].shape, len(strides), len(drafts))
    slopes = table[..., 1:] - table[..., :1] + 1e-300 * np.eye(len(strides))
    shares = np.moveaxis(np.linalg.solve(slopes, -table[..., :1])[..., 0], -1, 0)
    return [at + share * by for at, share, by in zip(start, shares, strides, strict=True)], drafts

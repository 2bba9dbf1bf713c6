"""Pulling a rough figure to its sizes, a little at a time, so that no loop folds over."""

from collections.abc import Collection, Mapping, Sequence

import numpy as np

from polygon.linkage.facts.trial import PointTrial
from polygon.linkage.model.facts import EXACT, Measurement, with_axes

_STAGES = 16
_LONGEST_STEP = 0.1  # of the figure's size
_EASE = 5  # how much more readily a point slides along its link than the link moves


def fitted(
    rough: Mapping[str, complex],
    facts: Sequence[Measurement],
    held: Collection[str],
    riders: Collection[str],
    size: float,
) -> dict[str, complex] | None:
    """The figure that meets the facts with the least movement, or None if none is found.

    The points `held` stay where they are, and `riders` are those that must keep to a line.
    """
    free = [name for name in rough if name not in held]
    if not (free and facts):
        return dict(rough)
    drawn = with_axes({name: rough[name] for name in held})
    trial = PointTrial(facts, drawn, free, size, ease=dict.fromkeys(riders, _EASE))
    figure = trial.figure(rough)
    scales = np.array([1 if fact.is_angle else size for fact in facts])
    errors = trial.misfits(figure) * scales
    for share in np.linspace(1, 0, _STAGES + 1)[1:]:
        aims = [f.with_value(f.value + share * e) for f, e in zip(facts, errors, strict=True)]
        (moved,), (misfit,) = trial.changed(facts=aims).fitted(figure[None], _LONGEST_STEP)
        # The way may lead through sizes that cannot be put together, and those are passed over.
        if misfit < EXACT:
            figure = moved
    points = trial.points(figure)
    return {name: complex(points[name]) for name in rough} if misfit < EXACT else None

"""Passing through a change point.

A loop's two assemblies cross there, so neither its arcs nor the polygons' lines fix a point.
The motion is smooth all the same, and is interpolated from positions on either side.
"""

from collections.abc import Sequence

import numpy as np

from polygon.geometry.plane import Number
from polygon.linkage.position.plan import Group, Loop
from polygon.value import Value

# In radians of a crank. Nearer than `BLIND`, a construction loses more to rounding than
# interpolation does. One that is to be drawn is still made as usual, up to `_UNDRAWABLE`.
BLIND = 0.012
_UNDRAWABLE, _EXACT, _SAME = 1e-3, 1e-6, 1e-4
_NODES = np.array([-4.0, -3, -2, -1, 1, 2, 3, 4])


class ChangePoint(Value):
    """An advance at which two assemblies of a stage cross. Going straight on may swap its side."""

    advance: float
    stage: Loop | Group
    swaps_side: bool = False


class Passage(Value):
    """The interpolation near change points. `weights` makes values at the `rows` of some positions
    from those at the `nodes`.
    """

    stages: frozenset[Loop | Group]  # those that have the change points
    shape: tuple[int, ...]
    rows: Number
    nodes: Number
    weights: Number
    is_exact: Number  # for each position, whether it is right on a change point

    def mend(self, values: Number, at_nodes: Number) -> Number:
        """The values, with those near a change point interpolated from the values at the nodes."""
        if np.ndim(at_nodes) == 0:
            return values
        found = self.weights @ at_nodes
        if not self.shape:
            return found[0]
        mended = np.array(np.broadcast_to(values, (*self.shape, *found.shape[1:])))
        mended[self.rows] = found
        return mended


def distinct(change_points: Sequence[ChangePoint], radian: float) -> list[float]:
    """The advances of change points, in order. Loops that fold together count once."""
    places: list[float] = []
    for at in sorted(point.advance for point in change_points):
        if not places or at - places[-1] > _SAME * radian:
            places.append(at)
    return places


def passage(
    advance: Number, change_points: Sequence[ChangePoint], limits: Sequence[float], radian: float
) -> Passage | None:
    """The passage for one advance or many, or None if none is near a change point."""
    if not change_points:
        return None
    advances, places = np.atleast_1d(advance), distinct(change_points, radian)
    near = []
    for at in places:
        room = min((abs(other - at) for other in (*places, *limits) if other != at), default=np.inf)
        spacing = min(BLIND * radian, room / 25)
        reach = spacing if np.ndim(advance) else min(spacing, _UNDRAWABLE * radian)
        if len(rows := np.flatnonzero(abs(advances - at) < reach)):
            near.append((at, spacing, rows))
    if not near:
        return None
    weights, is_exact = [], np.zeros(len(advances), dtype=bool)
    for number, (at, spacing, rows) in enumerate(near):
        block = np.zeros((len(rows), len(near), len(_NODES)))
        block[:, number] = _lagrange((advances[rows] - at) / spacing)
        weights.append(block.reshape(len(rows), -1))
        is_exact[rows] = abs(advances[rows] - at) < _EXACT * radian
    return Passage(
        stages=frozenset(
            point.stage
            for point in change_points
            if any(abs(point.advance - at) <= _SAME * radian for at, _, _ in near)
        ),
        shape=np.shape(advance),
        rows=np.concatenate([rows for _, _, rows in near]),
        nodes=np.concatenate([at + spacing * _NODES for at, spacing, _ in near]),
        weights=np.concatenate(weights),
        is_exact=is_exact.reshape(np.shape(advance)),
    )


def _lagrange(at: Number) -> Number:
    """The weights of the nodes in the polynomial through them, for each of `at`."""
    return np.linalg.solve(np.vander(_NODES).T, np.vander(at, len(_NODES)).T).T

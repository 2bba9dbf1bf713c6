"""The forces over a cycle."""

from typing import Any

import numpy as np

from polygon.errors import PolygonError
from polygon.geometry.plane import Number
from polygon.linkage.cycle.sampling import reading_at
from polygon.linkage.forces.dynamics import Forces
from polygon.linkage.forces.unknown_load import Balance
from polygon.linkage.motion.reading import Reading
from polygon.linkage.position.branch import Branch
from polygon.progress import counted

_MOST_TERMS = 4_000_000  # in the equations that are held at one time


def sought_effort(branch: Branch, reading: Reading) -> Number:
    """The size of the load marked "?", or else the torque or the force of the leading drive.

    It is NaN where friction locks the linkage.
    """
    problem = branch.problem
    if problem.sought_load:
        balance = Balance(problem, branch.plan, reading)
        # Where the load does no work, its size is taken from the positions on either side.
        rows = np.flatnonzero(~balance.is_idle)
        if rows.size == 0:
            return balance.size
        sizes = np.interp(np.arange(len(balance.size)), rows, balance.size[rows])
        return np.where(balance.is_locked, np.nan, sizes)
    forces = Forces(problem, branch.plan, reading)
    return np.where(forces.is_locked, np.nan, forces.drives[problem.drives.index(problem.lead)])


def forces_of(branch: Branch, reading: Reading) -> tuple[Forces, Number]:
    """The forces with any load marked "?" found, and where that load is not settled."""
    problem = branch.problem
    if not problem.sought_load:
        forces = Forces(problem, branch.plan, reading)
        return forces, forces.is_locked
    balance = Balance(problem, branch.plan, reading)
    forces = Forces(balance.sized(balance.size), branch.plan, reading)
    return forces, balance.is_idle | balance.is_locked


def has_pole(branch: Branch, reading: Reading) -> bool:
    """Whether the load marked "?" passes through infinity, as on a piston at a dead centre."""
    if not branch.problem.sought_load:
        return False
    balance = Balance(branch.problem, branch.plan, reading)
    if np.all(balance.is_idle):
        raise PolygonError('The load marked "?" does no work, so the drive does not fix its size.')
    is_settled = ~(balance.is_idle | balance.is_locked)
    is_pole = _changes_sign(balance.leverage[is_settled]) & _changes_sign(balance.size[is_settled])
    return bool(np.any(is_pole))


def _changes_sign(values: Number) -> Number:
    """For each value but the last, whether the next has the opposite sign."""
    signs = np.sign(values)
    return signs[:-1] * signs[1:] < 0


def forces_at(branch: Branch, advances: Number) -> dict[str, Any]:
    """The forces in the shape of the JSON, an array for each. What is not settled is masked."""
    most_unknowns = 6 * len(branch.problem.mechanism.bodies)
    block = max(_MOST_TERMS // most_unknowns**2, 1)
    parts = []
    is_singular = []
    is_unsettled = []
    for start in counted(range(0, len(advances), block), "Finding the forces, part"):
        reading = reading_at(branch, advances[start : start + block])
        forces, unsettled = forces_of(branch, reading)
        parts.append(forces.results(reading.number, reading.xy))
        is_singular.append(forces.is_singular)
        is_unsettled.append(unsettled)
    joined: dict[str, Any] = _joined(parts)
    reactions = joined.keys() & {"pins", "guides", "contacts"}
    efforts = joined.keys() - {"inertia"}
    if not branch.problem.sought_load:
        efforts -= {"drive_without_friction"}
    for keys, flags in ((reactions, is_singular), (efforts, is_unsettled)):
        rows = np.flatnonzero(np.concatenate(flags))
        if rows.size:
            joined |= {key: _masked(joined[key], rows) for key in keys}
    return joined


def _joined(parts: list[Any]) -> Any:
    """One tree of arrays, from trees of one shape whose arrays are put end to end."""
    if isinstance(parts[0], dict):
        return {key: _joined([part[key] for part in parts]) for key in parts[0]}
    if isinstance(parts[0], list):
        return [_joined(list(alike)) for alike in zip(*parts, strict=True)]
    return None if parts[0] is None else np.concatenate(parts)


def _masked(tree: Any, rows: Number) -> Any:
    """A tree of arrays, with these rows of each masked."""
    if isinstance(tree, dict):
        return {key: _masked(part, rows) for key, part in tree.items()}
    if isinstance(tree, list):
        return [_masked(part, rows) for part in tree]
    if tree is None:
        return None
    values = np.ma.array(tree)
    values[rows] = 0.0
    values[rows] = np.ma.masked
    return values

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
        rows = np.flatnonzero(~balance.is_idle)
        if not len(rows):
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
    signs = np.sign([balance.leverage, balance.size])[:, ~(balance.is_idle | balance.is_locked)]
    return bool(np.any(np.all(signs[:, 1:] * signs[:, :-1] < 0, axis=0)))


def forces_at(branch: Branch, advances: Number) -> dict[str, Any]:
    """In the shape of the JSON, with an array for each value. What is not settled is masked."""
    block = max(_MOST_TERMS // (6 * len(branch.problem.mechanism.bodies)) ** 2, 1)
    parts, is_singular, is_unsettled = [], [], []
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
        if len(rows := np.flatnonzero(np.concatenate(flags))):
            joined |= {key: _masked(joined[key], rows) for key in keys}
    return joined


def _joined(parts: list[Any]) -> Any:
    if isinstance(parts[0], dict):
        return {key: _joined([part[key] for part in parts]) for key in parts[0]}
    if isinstance(parts[0], list):
        return [_joined(list(alike)) for alike in zip(*parts, strict=True)]
    return None if parts[0] is None else np.concatenate(parts)


def _masked(tree: Any, rows: Number) -> Any:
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

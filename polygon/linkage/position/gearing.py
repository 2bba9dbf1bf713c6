"""Couplings, taken together as simultaneous equations."""

from collections.abc import Collection, Sequence

import numpy as np

from polygon.geometry.plane import Floats
from polygon.linkage.model.contacts import Coupling
from polygon.linkage.model.mechanism import Mechanism
from polygon.linkage.model.problem import Drive

_NOTHING = 1e-9


def couplings_of(mechanism: Mechanism, drives: Sequence[Drive]) -> list[Coupling]:
    """The relations that motors between links and rolling contacts make."""
    motors = [drive.coupling for drive in drives if drive.coupling]
    rolling = (contact for contact in mechanism.contacts if contact.rolls)
    return motors + [Coupling(contact.slip, (contact,)) for contact in rolling]


def independent(couplings: Sequence[Coupling]) -> list[Coupling]:
    """The couplings, less those that say nothing new, as the last mesh of a second planet does."""
    kept: list[Coupling] = []
    names = _freedoms(couplings)
    for coupling in couplings:
        if np.linalg.matrix_rank(_table([*kept, coupling], names), _NOTHING) > len(kept):
            kept.append(coupling)
    return kept


def next_geared(
    couplings: Sequence[Coupling], solved: Collection[str]
) -> tuple[Coupling, str, Coupling] | None:
    """A coupling with one unknown, that unknown, and the one of `couplings` which it uses up."""
    for coupling in couplings:
        unknown = [name for name in coupling.factors if name not in solved]
        if len(unknown) == 1:
            return coupling, unknown[0], coupling
    names = _freedoms(couplings)
    unknown = [name for name in names if name not in solved]
    if len(couplings) < 2 or not unknown:
        return None
    # No one coupling will do, so look for a sum of them in which all but one unknown cancel.
    table = _table(couplings, names)
    of_unknowns = table[:, [names.index(name) for name in unknown]]
    for name, weights in zip(unknown, np.linalg.pinv(of_unknowns, _NOTHING), strict=True):
        factors = {
            n: float(f) for n, f in zip(names, weights @ table, strict=True) if abs(f) > _NOTHING
        }
        if factors.keys() - set(solved) == {name}:
            used = [each for each, w in zip(couplings, weights, strict=True) if abs(w) > _NOTHING]
            contacts = tuple(contact for each in used for contact in each.contacts)
            return Coupling(factors, contacts), name, couplings[int(np.argmax(abs(weights)))]
    return None


def _freedoms(couplings: Sequence[Coupling]) -> list[str]:
    return list(dict.fromkeys(name for coupling in couplings for name in coupling.factors))


def _table(couplings: Sequence[Coupling], names: Sequence[str]) -> Floats:
    rows = np.array([[each.factors.get(name, 0.0) for name in names] for each in couplings])
    table: Floats = rows / np.maximum(abs(rows).max(axis=1, keepdims=True), 1e-300)
    return table

"""Relations between quantities, solved for whichever is missing."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property

import numpy as np

from polygon.geometry.plane import Number
from polygon.geometry.search import edge
from polygon.machines.working.formula import Formula, Symbol, largest_term, rearranged
from polygon.machines.working.quantity import Quantity
from polygon.units import AGREEING
from polygon.value import Value

Known = Mapping[Symbol, Number]

# Textbooks round their data, so givens that agree this closely do not contradict each other.

_CLOSED = 1e-7
_MOST_ROOTS = 6  # more are the rounding errors of a relation that always holds
_VAST = 1e13  # beyond any machine, so a value this large is at a pole


class Relation(Value, eq=False):
    left: Formula
    right: Formula
    reason: str = ""

    @cached_property
    def quantities(self) -> list[Quantity]:
        symbols = dict.fromkeys((*self.left.symbols, *self.right.symbols))
        return [symbol for symbol in symbols if isinstance(symbol, Quantity)]

    def unknowns(self, known: Collection[Symbol]) -> list[Quantity]:
        return [quantity for quantity in self.quantities if quantity not in known]

    def formula_for(self, unknown: Quantity) -> Formula | None:
        return rearranged(self.left, self.right, unknown)

    def misfit(self, known: Known) -> Number:
        """The difference of the two sides, as a fraction of their size."""
        size = np.maximum(largest_term(self.left, known), largest_term(self.right, known))
        with np.errstate(all="ignore"):
            return (self.left.value(known) - self.right.value(known)) / np.where(size, size, 1)


class RootTrial(Value):
    """Suppose a value for `unknown`, work through `chain`, and see whether `check` holds."""

    unknown: Quantity
    chain: tuple[tuple[Quantity, Relation], ...]
    check: Relation

    @property
    def relations(self) -> list[Relation]:
        return [*(relation for _, relation in self.chain), self.check]

    def misfit(self, guess: Number, known: Known) -> Number:
        values = {**known, self.unknown: guess}
        for quantity, relation in self.chain:
            formula = relation.formula_for(quantity)
            assert formula is not None
            value = formula.value(values)
            values[quantity] = np.where(
                quantity.range.holds(value) & (abs(value) < _VAST), value, np.nan
            )
        return np.broadcast_to(self.check.misfit(values), np.shape(guess))

    def roots(self, known: Known) -> list[float] | None:
        """Every value that fits, least first. None if any would, so that it settles nothing."""
        samples = self.unknown.range.samples()
        misfits = self.misfit(samples, known)
        if np.count_nonzero(abs(misfits) < 1e-11) > max(0.25 * np.isfinite(misfits).sum(), 8):
            return None
        found = samples[abs(misfits) < 1e-14].tolist()[:8]
        signs, is_real = np.sign(misfits), np.isfinite(misfits)
        crosses = (signs[1:] * signs[:-1] < 0) & (
            np.maximum(abs(misfits[1:]), abs(misfits[:-1])) > 1e-12
        )
        for i in np.flatnonzero(crosses | (is_real[1:] != is_real[:-1]))[:16]:
            inside, outside = (i, i + 1) if is_real[i] else (i + 1, i)

            def is_same_side(guess: Number, sign: float = signs[inside]) -> Number:
                return np.sign(self.misfit(guess, known)) == sign

            found.append(edge(is_same_side, samples[inside], samples[outside]))
        # A change of sign may be a pole, and the edge of the real values need be no root.
        roots = sorted(x for x in found if abs(self.misfit(np.float64(x), known)) < _CLOSED)
        roots = [x for x in roots if self.unknown.range.holds(x) and not 0 < abs(x) < 1e-15]
        roots = [x for i, x in enumerate(roots) if not i or x - roots[i - 1] > 1e-6 * abs(x) + 1e-9]
        if not roots and is_real.any() and np.all(abs(misfits[is_real]) <= AGREEING):
            return None  # it would always hold, but for the rounding of a surplus given
        return roots if len(roots) <= _MOST_ROOTS else None


def trials(relations: Sequence[Relation], known: Collection[Symbol]) -> Iterator[RootTrial]:
    """The ways to solve several relations together, shortest first."""
    unknowns = dict.fromkeys(q for relation in relations for q in relation.unknowns(known))
    found = [trial for q in unknowns for trial in _trials_of(q, relations, known)]
    yield from sorted(found, key=lambda trial: len(trial.chain))


def _trials_of(
    unknown: Quantity, relations: Sequence[Relation], known: Collection[Symbol]
) -> Iterator[RootTrial]:
    reached, waiting = {*known, unknown}, [r for r in relations if r.unknowns(known)]
    chain: list[tuple[Quantity, Relation]] = []
    while True:
        for relation in waiting:
            missing = relation.unknowns(reached)
            if not missing:
                yield RootTrial(unknown, _needed(chain, relation), relation)
                break
            if len(missing) == 1 and relation.formula_for(missing[0]):
                chain.append((missing[0], relation))
                reached.add(missing[0])
                break
        else:
            return
        waiting.remove(relation)


def _needed(
    chain: list[tuple[Quantity, Relation]], check: Relation
) -> tuple[tuple[Quantity, Relation], ...]:
    wanted, kept = set(check.quantities), []
    for quantity, relation in reversed(chain):
        if quantity in wanted:
            wanted.update(relation.quantities)
            kept.append((quantity, relation))
    return tuple(reversed(kept))


def reachable(relations: Sequence[Relation], known: Iterable[Symbol]) -> set[Symbol]:
    """What would follow from `known`, one relation at a time."""
    reached = set(known)
    while ready := [missing for r in relations if len(missing := r.unknowns(reached)) == 1]:
        reached.update(missing[0] for missing in ready)
    return reached


def remedies(
    goal: Quantity,
    relations: Sequence[Relation],
    known: Collection[Symbol],
    candidates: Iterable[Quantity],
) -> list[list[Quantity]]:
    """Sets of further givens, any one of which would lead to `goal`."""
    open_ones = [q for q in candidates if q not in known and q is not goal and not q.is_step]

    def would_do(more: Iterable[Quantity]) -> bool:
        return goal in reachable(relations, (*known, *more))

    if singles := [[quantity] for quantity in open_ones if would_do([quantity])]:
        return singles
    if not would_do(open_ones):
        return []
    for quantity in open_ones[::-1]:  # so that the usual givens are the ones kept
        if would_do(fewer := [other for other in open_ones if other is not quantity]):
            open_ones = fewer
    return [open_ones]

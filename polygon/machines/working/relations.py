"""Relations between quantities, solved for whichever is missing."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from polygon.geometry.plane import Number
from polygon.geometry.search import edge
from polygon.machines.working.formula import Formula, Symbol, largest_term, rearranged
from polygon.machines.working.quantity import Quantity
from polygon.units import ROUNDING_TOLERANCE
from polygon.value import Value

Known = Mapping[Symbol, Number]

# Each of these is a misfit: the difference of a relation's sides, as a fraction of their size.
SATISFIED = 1e-7  # less than this at a root
_FLAT = 1e-11  # less than this over much of a range, if the relation always holds
_NOISE = 1e-12  # a change of sign within this is only rounding
_EXACT = 1e-14  # less than this at a sample that is itself a root

_MOST_EXACT_SAMPLES = 8
_MOST_INTERVALS = 16  # that are searched for a root
_MOST_ROOTS = 6  # more are the rounding errors of a relation that always holds
_VAST = 1e13  # beyond any machine, so a value this large is at a pole


class Relation(Value, eq=False):
    """An equation between two formulae. `reason` is a phrase for its line of working."""

    left: Formula
    right: Formula
    reason: str = ""

    @cached_property
    def quantities(self) -> list[Quantity]:
        """The quantities on either side, once each, in order."""
        symbols = dict.fromkeys((*self.left.symbols, *self.right.symbols))
        return [symbol for symbol in symbols if isinstance(symbol, Quantity)]

    def unknowns(self, known: Collection[Symbol]) -> list[Quantity]:
        """Those of its quantities that are not among the `known`."""
        return [quantity for quantity in self.quantities if quantity not in known]

    def formula_for(self, unknown: Quantity) -> Formula | None:
        """The relation rearranged to give `unknown`, or None if it cannot be."""
        return rearranged(self.left, self.right, unknown)

    def misfit(self, known: Known) -> Number:
        """The difference of the two sides, as a fraction of their size."""
        size = np.maximum(largest_term(self.left, known), largest_term(self.right, known))
        with np.errstate(all="ignore"):
            difference = self.left.value(known) - self.right.value(known)
            return difference / np.where(size == 0, 1, size)


# Relations in the order of their use, each with the quantity that it is rearranged to give.
Substitutions = tuple[tuple[Quantity, Relation], ...]


class RootTrial(Value):
    """A solution by trial: guess `unknown`, work through `chain`, and see if `check` holds."""

    unknown: Quantity
    chain: Substitutions
    check: Relation

    @property
    def relations(self) -> list[Relation]:
        """Those of the chain, and then the check."""
        return [*(relation for _, relation in self.chain), self.check]

    @property
    def quantities(self) -> list[Quantity]:
        """The quantities of each of its relations in turn, with any repeats."""
        return [quantity for relation in self.relations for quantity in relation.quantities]

    def misfit(self, guess: Number, known: Known) -> Number:
        """The check's misfit at each guess. It is NaN where the chain leaves a quantity's range."""
        values = {**known, self.unknown: guess}
        for quantity, relation in self.chain:
            formula = relation.formula_for(quantity)
            assert formula is not None
            value = formula.value(values)
            is_possible = quantity.range.holds(value) & (abs(value) < _VAST)
            values[quantity] = np.where(is_possible, value, np.nan)
        return np.broadcast_to(self.check.misfit(values), np.shape(guess))

    def roots(self, known: Known) -> list[float] | None:
        """Every value that fits, least first. None if any would, so that it settles nothing."""
        samples = self.unknown.range.samples()
        misfits = self.misfit(samples, known)
        real_misfits = abs(misfits[np.isfinite(misfits)])
        flat_count = np.count_nonzero(real_misfits < _FLAT)
        if flat_count > max(len(real_misfits) / 4, _MOST_EXACT_SAMPLES):
            return None
        candidates = self._candidates(samples, misfits, known)
        roots = _distinct(sorted(each for each in candidates if self._is_root(each, known)))
        if not roots and len(real_misfits) > 0 and np.all(real_misfits <= ROUNDING_TOLERANCE):
            return None  # it would always hold, but for the rounding of a surplus given
        return roots if len(roots) <= _MOST_ROOTS else None

    def _candidates(self, samples: Number, misfits: Number, known: Known) -> list[float]:
        """Where the misfit is zero, changes its sign, or ceases to have a value."""
        exact = samples[abs(misfits) < _EXACT]
        candidates: list[float] = exact[:_MOST_EXACT_SAMPLES].tolist()
        signs = np.sign(misfits)
        is_real = np.isfinite(misfits)
        # Each of these has one item for each interval between samples.
        changes_sign = signs[:-1] * signs[1:] < 0
        is_above_noise = np.maximum(abs(misfits[:-1]), abs(misfits[1:])) > _NOISE
        ceases = is_real[:-1] != is_real[1:]
        intervals = np.flatnonzero((changes_sign & is_above_noise) | ceases)
        for i in intervals[:_MOST_INTERVALS]:
            inside, outside = (i, i + 1) if is_real[i] else (i + 1, i)

            def is_same_side(guess: Number, sign: float = signs[inside]) -> Number:
                return np.sign(self.misfit(guess, known)) == sign

            candidates.append(edge(is_same_side, samples[inside], samples[outside]))
        return candidates

    def _is_root(self, value: float, known: Known) -> bool:
        """A change of sign may be a pole, and the edge of the real values need be no root."""
        fits = abs(self.misfit(np.float64(value), known)) < SATISFIED
        is_blurred_zero = 0 < abs(value) < 1e-15
        return bool(fits and self.unknown.range.holds(value) and not is_blurred_zero)


def _distinct(roots: list[float]) -> list[float]:
    """Sorted roots, less any that only rounding parts from the one before."""
    distinct = roots[:1]
    for before, root in pairwise(roots):
        if root - before > 1e-6 * abs(root) + 1e-9:
            distinct.append(root)
    return distinct


def trials(relations: Sequence[Relation], known: Collection[Symbol]) -> list[RootTrial]:
    """Every trial that would solve several relations together, shortest first."""
    unknowns = dict.fromkeys(each for relation in relations for each in relation.unknowns(known))
    found: list[RootTrial] = []
    for unknown in unknowns:
        found += _trials_of(unknown, relations, known)
    return sorted(found, key=lambda trial: len(trial.chain))


def _trials_of(
    unknown: Quantity, relations: Sequence[Relation], known: Collection[Symbol]
) -> Iterator[RootTrial]:
    """Take `unknown` as known, and follow the relations. Each that is left over is a check."""
    reached = {*known, unknown}
    waiting = [relation for relation in relations if relation.unknowns(known)]
    chain: list[tuple[Quantity, Relation]] = []
    while relation := _first_usable(waiting, reached):
        waiting.remove(relation)
        missing = relation.unknowns(reached)
        if missing:
            chain.append((missing[0], relation))
            reached.add(missing[0])
        else:
            yield RootTrial(unknown, _needed(chain, relation), relation)


def _first_usable(relations: Sequence[Relation], known: Collection[Symbol]) -> Relation | None:
    """The first relation that has no unknown, or has one for which it can be rearranged."""
    for relation in relations:
        missing = relation.unknowns(known)
        if not missing or (len(missing) == 1 and relation.formula_for(missing[0])):
            return relation
    return None


def _needed(chain: list[tuple[Quantity, Relation]], check: Relation) -> Substitutions:
    """The part of a chain that `check` rests on."""
    wanted = set(check.quantities)
    kept = []
    for quantity, relation in reversed(chain):
        if quantity in wanted:
            wanted.update(relation.quantities)
            kept.append((quantity, relation))
    return tuple(reversed(kept))


def reachable(relations: Sequence[Relation], known: Iterable[Symbol]) -> set[Symbol]:
    """What would follow from `known`, one relation at a time."""
    reached = set(known)
    while True:
        unknowns = [relation.unknowns(reached) for relation in relations]
        following = [missing[0] for missing in unknowns if len(missing) == 1]
        if not following:
            return reached
        reached.update(following)


def remedies(
    goal: Quantity,
    relations: Sequence[Relation],
    known: Collection[Symbol],
    candidates: Iterable[Quantity],
) -> list[list[Quantity]]:
    """Sets of further givens, any one of which would lead to `goal`."""
    ungiven = [q for q in candidates if q not in known and q is not goal and not q.is_step]

    def would_do(more: Iterable[Quantity]) -> bool:
        return goal in reachable(relations, (*known, *more))

    singles = [[quantity] for quantity in ungiven if would_do([quantity])]
    if singles:
        return singles
    if not would_do(ungiven):
        return []
    enough = ungiven
    for quantity in reversed(ungiven):  # so that the usual givens are the ones kept
        fewer = [other for other in enough if other is not quantity]
        if would_do(fewer):
            enough = fewer
    return [enough]

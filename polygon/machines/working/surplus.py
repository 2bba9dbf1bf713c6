"""Givens that the others fix, and that differ from what those make only by being rounded.

The working may magnify such a rounding: a greatest speed to four figures can put a small
fluctuation out by a tenth. So the problem is worked without that given, which is then compared
with what is found.
"""

from collections.abc import Sequence

from polygon.errors import PolygonError
from polygon.machines.working.givens import GivenQuantities
from polygon.machines.working.quantity import Quantity
from polygon.machines.working.working import ContradictionError, Solver, Working
from polygon.units import ROUNDING_TOLERANCE

_MOST_SET_ASIDE = 4


def likeliest_first(givens: GivenQuantities, suspects: Sequence[Quantity]) -> list[Quantity]:
    """The suspects, in order of how likely each is to have been worked out and rounded.

    Such a given has more figures than one that was chosen, or is a less usual one to give.
    """
    usual_first = list(givens.vocabulary.values())  # a kind defines its usual givens first

    def likelihood(quantity: Quantity) -> tuple[int, int]:
        digits = givens.file[quantity.key].figures.rstrip("0")
        return len(digits), usual_first.index(quantity)

    return sorted(set(suspects), key=likelihood, reverse=True)


def without_surplus(
    givens: GivenQuantities,
    suspects: Sequence[Quantity],
    solver: Solver,
    aside: Sequence[Quantity] = (),
) -> Working | None:
    """The problem worked without some of `suspects`, if that gives each to the figures typed.

    Those in `aside` are left out too.
    """
    for rank, suspect in enumerate(likeliest_first(givens, suspects)):
        surplus = [*aside, suspect]
        left_out = dict.fromkeys(quantity.key for quantity in surplus)
        working = Working(givens.changed(left_out))
        try:
            solver(working)
        except ContradictionError as another:
            # Only the likeliest is followed up, since all would take too many solves.
            if rank == 0 and len(surplus) < _MOST_SET_ASIDE:
                without_more = without_surplus(givens, another.suspects, solver, surplus)
                if without_more is not None:
                    return without_more
        except PolygonError:
            continue
        else:
            if all(_is_borne_out(quantity, givens, working) for quantity in surplus):
                _restore(surplus, givens, working)
                return working
    return None


def refined(working: Working, solver: Solver) -> Working:
    """A problem whose givens nearly agree, worked without the rounded one if it can be."""
    suspects = likeliest_first(working.givens, working.rounded)
    exact = without_surplus(working.givens, suspects[:1], solver)
    if exact is None:
        return working
    finds_as_much = exact.known.keys() >= working.known.keys()
    return exact if finds_as_much else working


def _is_borne_out(quantity: Quantity, givens: GivenQuantities, working: Working) -> bool:
    """Whether a working that lacks a given finds it again, to the figures that were typed."""
    if quantity not in working.found:
        return False
    typed = givens.values[quantity]
    exact = working[quantity]
    is_near = abs(typed - exact) <= ROUNDING_TOLERANCE * abs(typed)
    return is_near and givens.file[quantity.key].could_be(typed, exact)


def _restore(surplus: Sequence[Quantity], givens: GivenQuantities, working: Working) -> None:
    """Show the surplus quantities among the givens again, as they were typed, each with a note."""
    working.givens.file = givens.file
    working.givens.values = givens.values
    for quantity in surplus:
        working.givens.set_aside.append(quantity.key)
        working.found.remove(quantity)
        working.checked.add(quantity)
        exact = givens.written(working[quantity], quantity.kind, 6)
        working.notes.append(
            f"{quantity.key} is not needed: {working.sources_make(quantity)} it {exact}. "
            "Any difference is put down to rounding."
        )

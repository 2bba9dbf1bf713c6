"""Givens that cannot all hold, and a value for one of them that would satisfy the rest.

The relation that fails cannot supply that value, since its other quantities may have been worked
out from the very given that is blamed. So the problem is worked again without that given, and
once more with the value as it will be printed.
"""

from contextlib import suppress

from polygon.errors import PolygonError
from polygon.machines.working.givens import GivenQuantities
from polygon.machines.working.quantity import Quantity
from polygon.machines.working.working import ContradictionError, Solver, TooFewError, Working

_DIGITS_TO_TRY = (4, 6, 9)


def explained(
    contradiction: ContradictionError, givens: GivenQuantities, solver: Solver
) -> PolygonError:
    """The error with a value that mends the problem, or as it was if no one value will."""
    for suspect in contradiction.suspects:
        without = Working(givens.changed({suspect.key: None}))
        without.givens.sought.append(suspect)
        with suppress(PolygonError):  # what it lacks may have no bearing on the suspect
            solver(without)
        if suspect not in without:
            continue
        for digits in _DIGITS_TO_TRY:
            value = givens.written(without.result(suspect), suspect.kind, digits)
            if _is_mended(givens, suspect, value, solver):
                typed = givens.written(givens.values[suspect], suspect.kind, digits)
                return givens.error(
                    f"The givens contradict each other: {suspect.key} is {typed}, but "
                    f"{without.sources_make(suspect)} it {value}. Correct one, or leave one out.",
                    suspect,
                )
    return contradiction


def _is_mended(givens: GivenQuantities, suspect: Quantity, value: str, solver: Solver) -> bool:
    """Whether the givens contradict each other no more, once `suspect` is typed as `value`."""
    try:
        solver(Working(givens.changed({suspect.key: value})))
    except PolygonError as error:
        return isinstance(error, TooFewError)
    return True

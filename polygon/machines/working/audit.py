"""The last stage of every solve: the result is measured against what was stated and asked."""

import math
from contextlib import suppress

from polygon.errors import PolygonError, listing
from polygon.machines.working.working import Solver, Working
from polygon.units import ROUNDING_TOLERANCE

_SLIGHT = 1e-3  # in SI: what is tried in place of a quantity that was assumed to be zero


def audit(working: Working) -> None:
    """Refuse a result in which a given has another value, or a relation does not hold.

    A count that is rounded up eases some givens, and the answers say so. Those are passed over.
    """
    for quantity, typed in working.givens.values.items():
        if working.known.get(quantity) != typed and quantity not in working.eased:
            raise working.contradiction([quantity])
    for relation in working.relations:
        if not working.knows(*relation.quantities):
            continue
        misfit = abs(float(relation.misfit(working.known)))
        if math.isnan(misfit) or misfit > ROUNDING_TOLERANCE:
            raise working.contradiction(relation.quantities)


def refuse_empty_answers(working: Working, solver: Solver) -> None:
    """Refuse to answer 0 for what is asked, if that is only because a given was left out."""
    for goal in working.givens.sought:
        zeros = [each for each in working.assumed if working[each] == 0]
        neglected = [each for each in zeros if working.may_rest_on(goal, each)]
        if working[goal] != 0 or not neglected:
            continue
        slight = {each.key: f"{_SLIGHT} {each.kind.si}" for each in neglected}
        other = Working(working.givens.changed(slight))
        with suppress(PolygonError):  # the goal may have been found before the refusal
            solver(other)
        if other.get(goal, 0) != 0:
            keys = listing((each.key for each in neglected), "or")
            raise working.givens.error(
                f"There are too few givens. To find {goal.key}, give {keys}.", "find"
            )

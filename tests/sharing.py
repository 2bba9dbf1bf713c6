"""Solutions of the shipped problems, each worked once and then lent to any test that asks.

They are lent and not copied, since a solution tells some of its parts apart by identity. So after
each test, conftest.py has the ones that it borrowed checked for changes.
"""

import copy

import polygon
from polygon.reading.shipped import shipped


class SharedSolutions:
    """A cache of solutions that drops any whose results a borrower has changed."""

    def __init__(self):
        self._solutions = {}
        self._first_results = {}
        self._lent = set()

    def lend(self, name):
        """The solution of a shipped problem. A test that patches Polygon must solve its own."""
        if name not in self._solutions:
            solution = polygon.solve(shipped()[name])
            self._solutions[name] = solution
            self._first_results[name] = copy.deepcopy(solution.to_dict())
        self._lent.add(name)
        return self._solutions[name]

    def take_back(self):
        """The names of the solutions that were changed while they were lent, now forgotten."""
        changed = [name for name in sorted(self._lent) if self._is_changed(name)]
        for name in changed:
            del self._solutions[name]
        self._lent.clear()
        return changed

    def _is_changed(self, name):
        return self._solutions[name].to_dict() != self._first_results[name]


SHARED = SharedSolutions()
solution_of = SHARED.lend

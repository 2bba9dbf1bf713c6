"""A polygon's construction as moves on paper, each of which places one point."""

from collections.abc import Iterator, Mapping

import numpy as np
from numpy.typing import NDArray

from polygon.geometry.plane import Line, Vector, cross, meet, proportion, similar, unit
from polygon.geometry.record import Imaged, Laid, Locus, Met
from polygon.linkage.motion.polygons import Component, Polygon, Term
from polygon.marking.judging.replay import Replay
from polygon.value import Value

_WORKED_OUT = (Component.RADIAL, Component.CORIOLIS)
_UNSEEN = 0.05  # mm


class Route(Value):
    """From a known point by vectors that are known in full, and perhaps along a line.

    A student may take them in any order. Sizes are in millimetres, and `doubt` is the standard
    deviation of those that are worked out from the student's own velocities.
    """

    start: str
    known: tuple[complex, ...]
    direction: complex | None
    doubt: float

    def reached(self, places: Mapping[str, complex]) -> complex:
        return places[self.start] + sum(self.known)


class Move(Value):
    """With no routes the point is an image: `shape` is its proportion to the points of `base`."""

    point: str
    routes: tuple[Route, ...] = ()
    base: tuple[str, ...] = ()
    shape: complex = 0j
    shift: complex = 0j  # what neither of those accounts for
    radius: complex = 0j  # the direction of its radial component, if it could be found by that

    def expected(self, places: Mapping[str, complex]) -> complex:
        """Where it goes if it is done rightly from these earlier points."""
        if not self.routes:
            return (
                complex(similar(places[self.base[0]], places[self.base[-1]], self.shape))
                + self.shift
            )
        if len(self.routes) == 1:
            return self.routes[0].reached(places)
        # As numpy's numbers, so that parallel lines meet nowhere and raise nothing.
        lines = (Line(np.complex128(r.reached(places)), r.direction) for r in self.routes)
        return complex(meet(*lines))

    def is_in_line(self, at: Vector, places: Mapping[str, complex]) -> NDArray[np.bool_]:
        """Whether an image that belongs on the line of its base would be on it, if put there."""
        first, last = places[self.base[0]], places[self.base[-1]]
        if abs(self.shape.imag) > 0.02 or abs(last - first) < 1:
            return np.zeros(len(at), dtype=bool)
        return np.asarray(abs(cross(unit(last - first), at - first)) < 1.2)


def _single(value: Vector) -> complex:
    """A replay's values are arrays, even when it is drawn only once."""
    return complex(np.ravel(value)[0])


def places_of(polygon: Polygon, per_mm: float) -> dict[str, complex]:
    return {name: _single(at) / per_mm for name, at in polygon.paper.points.items()}


def moves_of(polygon: Polygon, per_mm: float, careful: Replay) -> Iterator[Move]:
    true = places_of(polygon, per_mm)
    laid: list[Laid[Term]] = []
    routes: list[Route] = []
    crossed: str | None = None

    def route(last: Term, direction: complex | None) -> Route:
        terms = [act.reason for act in laid]
        doubts = [
            np.std(careful.worked_out(term.component, term.leg))
            for term in terms
            if term.component in _WORKED_OUT
        ]
        vectors = (_single(act.end - act.start) / per_mm for act in laid)
        known = tuple(vector for vector in vectors if abs(vector) > _UNSEEN)
        laid.clear()
        legs = [term.leg for term in (*terms, last)]
        (start,) = {leg.start for leg in legs} - {leg.end for leg in legs}
        return Route(start, known, direction, float(np.linalg.norm(doubts)) / per_mm)

    def radius(act: Imaged) -> complex:
        at = polygon.configuration.position
        arm = _single(at(act.name) - at(act.base[0]))
        return arm / abs(arm) if arm and polygon.name == "acceleration" else 0j

    def copied(name: str, start: str) -> Move:
        return Move(name, base=(start,), shift=true[name] - true[start])

    for act in polygon.paper.acts:
        if isinstance(act, Laid):
            laid.append(act)
            if act.name:
                whole = route(act.reason, None)
                if act.reason.is_repeat:  # it is a corner on the way to the last crossing
                    yield copied(act.name, crossed or whole.start)
                else:
                    yield Move(act.name, (whole,)) if whole.known else copied(act.name, whole.start)
        elif isinstance(act, Locus) and isinstance(act.curve, Line):
            routes.append(route(act.reason, _single(unit(act.curve.direction))))
        elif isinstance(act, Met):
            if len(routes) == 2:
                move = Move(
                    act.name or f"corner {routes[0].start} {routes[1].start}", tuple(routes)
                )
                # At a change point the two lines are one, and do not say where the point is.
                if abs(move.expected(true) - _single(act.point) / per_mm) < 0.1:
                    yield move
                elif act.name:
                    yield copied(act.name, routes[0].start)
            routes, crossed = [], act.name
        elif isinstance(act, Imaged):
            first, last = true[act.base[0]], true[act.base[-1]]
            if abs(last - first) > _UNSEEN:
                shape = complex(proportion(first, last, true[act.name]))
                yield Move(act.name, base=act.base, shape=shape, radius=radius(act))
            else:
                yield copied(act.name, act.base[0])

"""The lines that a right drawing could have, so that any others can be held against it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate, combinations, pairwise, permutations

import numpy as np

from polygon.geometry.plane import dot
from polygon.marking.scan.ink import Flags, Ink
from polygon.marking.scan.moves import Move

# In millimetres.
_ASIDE, _ASIDE_PER_MM = 1.5, 0.01
_RUNS_ON = 30.0
_SHORTEST_EDGE = 2.0
_MOST_ORDERED = 4  # vectors of a route, whose every order is tried

Edge = tuple[complex, complex]


def lines_in_place(
    ink: Ink, moves: Iterable[Move], places: Mapping[str, complex], sizes: Sequence[float]
) -> Flags:
    """Whether each line lies along some edge of the polygon that has its points at `places`.

    The polygon may have any of these `sizes`. A line may be any part of an edge, or run on a little
    beyond it.
    """
    edges = [*combinations(set(places.values()), 2)]
    edges += [edge for move in moves for edge in _components(move, places)]
    starts, ends = np.multiply.outer(sizes, np.array(edges, dtype=complex)).reshape(-1, 2).T
    is_long = abs(ends - starts) > _SHORTEST_EDGE
    starts, ends = starts[is_long], ends[is_long]
    turns = np.conj(ends - starts) / abs(ends - starts)
    seen = (np.array([ink.starts, ink.ends])[..., None] - starts) * turns
    is_along = abs(seen.imag) < _ASIDE + _ASIDE_PER_MM * abs(seen.real)
    is_along &= (seen.real > -_RUNS_ON) & (seen.real < abs(ends - starts) + _RUNS_ON)
    return np.asarray(is_along.all(axis=0).any(axis=1))


def _components(move: Move, places: Mapping[str, complex]) -> Iterator[Edge]:
    """The edges by which a move may reach its point, in every order."""
    end = places[move.point]
    for route in move.routes:
        rest = end - route.reached(places)
        yield from _laid_off(places[route.start], [*route.known, rest])
    if move.radius:
        start = places[move.base[0]]
        radial = move.radius * dot(move.radius, end - start)
        yield from _laid_off(start, [radial, end - start - radial])


def _laid_off(start: complex, vectors: list[complex]) -> Iterator[Edge]:
    orders = permutations(vectors) if len(vectors) <= _MOST_ORDERED else (vectors, vectors[::-1])
    for order in orders:
        yield from pairwise(accumulate(order, initial=start))

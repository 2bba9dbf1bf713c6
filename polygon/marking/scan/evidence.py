"""The lines that a right drawing could have, so that any others can be held against it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate, combinations, pairwise

import numpy as np

from polygon.geometry.plane import dot
from polygon.marking.scan.ink import Flags, Ink
from polygon.marking.scan.moves import Move, orders_of

# In millimetres.
_ASIDE = 1.5
_ASIDE_PER_MM = 0.01
_RUNS_ON = 30.0
_SHORTEST_EDGE = 2.0

Edge = tuple[complex, complex]


def lines_in_place(
    ink: Ink, moves: Iterable[Move], places: Mapping[str, complex], sizes: Sequence[float]
) -> Flags:
    """Whether each line lies along some edge of the polygon that has its points at `places`.

    The polygon may have any of these `sizes`. A line may be any part of an edge, or run on a little
    beyond it.
    """
    edges = [*combinations(set(places.values()), 2)]
    for move in moves:
        edges += _components(move, places)
    starts, ends = np.multiply.outer(sizes, np.array(edges, dtype=complex)).reshape(-1, 2).T
    is_long = abs(ends - starts) > _SHORTEST_EDGE
    starts, ends = starts[is_long], ends[is_long]

    # Both ends of every line, as they are seen from each edge's start, looking along the edge.
    turns = np.conj(ends - starts) / abs(ends - starts)
    seen = (np.array([ink.starts, ink.ends])[..., None] - starts) * turns
    is_along = abs(seen.imag) < _ASIDE + _ASIDE_PER_MM * abs(seen.real)
    is_along &= (seen.real > -_RUNS_ON) & (seen.real < abs(ends - starts) + _RUNS_ON)
    return np.asarray(is_along.all(axis=0).any(axis=1))


def _components(move: Move, places: Mapping[str, complex]) -> Iterator[Edge]:
    """The edges by which a move may reach its point, in every order."""
    end = places[move.point]
    for approach in move.approaches:
        rest = end - approach.reached(places)
        yield from _laid_off(places[approach.start], [*approach.known, rest])
    if move.radius:
        start = places[move.base[0]]
        radial = move.radius * dot(move.radius, end - start)
        yield from _laid_off(start, [radial, end - start - radial])


def _laid_off(start: complex, vectors: list[complex]) -> Iterator[Edge]:
    for order in orders_of(vectors):
        yield from pairwise(accumulate(order, initial=start))

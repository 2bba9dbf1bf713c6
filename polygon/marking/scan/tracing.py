"""Following a construction through the ink, to find where the student put each point.

Every corner of the ink is tried for every point, so a slip need not be a listed one to be
followed. A tracing's cost is how unlikely it is, as a logarithm: it pays for straying from what
should have been drawn and for edges that are not there, and earns for each line that it explains.
"""

import dataclasses
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass
from itertools import permutations

import numpy as np

from polygon.figure.imprint import Field
from polygon.geometry.plane import Floats, Vector, cross, dot, unit
from polygon.marking.scan.ink import Flags, Ink, is_within, passes
from polygon.marking.scan.moves import Move, Route
from polygon.value import Value

# Costs.
_KNOWN_SLIP = 3.0
_SLIP = 5.0  # a wrong size or sense
_TURNED = 6.0  # a wrong direction
_BOTH_WRONG = 7.5  # both lines to a point, as in the other assembly
_ANOTHER_SLIP = 0.7  # times as much, since one slip often brings more
_UNDRAWN = 8.5  # a point that is not there
_UNMARKED = 7.5  # one that is on its lines, with nothing to show where
_UNNEEDED = 2.5  # the most for one that need not be shown, or that follows one that is not there
_OTHER_WAY = 4.0  # one that is there without its lines
_ASSUMED, _BESIDE_A_MARK = 0.5, 1.5  # a point that is taken to be just where it should
_A_MISSING_MM = 0.9
_HOPELESS = 16.0

# In millimetres.
_HAND = 0.6  # how far a point strays from where the one before would put it
_ON_EDGE = 1.0
_HIDDEN = 2.0  # of an edge, by arrowheads and by other lines
_MOST_MISSING = 3.5
_DISTINCT = 1.5

_SET_SQUARE = 0.008  # radians
_MOST_TRIED, _MOST_KEPT = 24, 5


class Tracing(Value):
    """Places are in millimetres from the pole. One that was not found is where it should be."""

    places: dict[str, complex]
    explained: Flags  # for each line of the ink
    cost: float = 0.0
    unfound: frozenset[str] = frozenset()
    error: float = 0.0  # of its worst point, as a share of the allowance

    @property
    def is_right(self) -> bool:
        return self.error <= 1


@dataclass
class _Ways:
    """For each of some places, the cheapest way that has been found of getting there."""

    cost: Floats
    missing: Floats  # mm of its edges
    lines: Flags


@dataclass
class _Choices:
    """The places where a point may be. The first is always the one that is expected."""

    places: Vector
    markedness: Floats
    ways: _Ways


@dataclass
class Tracer:
    """`worth` is what each line earns. `misfit` tells how wrong a point at some place would be."""

    ink: Ink
    field: Field
    worth: Floats
    needed: Collection[str]
    misfit: Callable[[str, complex], float]
    _known_choices: dict[tuple[object, ...], _Choices] = dataclasses.field(default_factory=dict)

    def tracings(
        self, poles: Iterable[str], true: Iterable[Move], slipped: Iterable[Iterable[Move]]
    ) -> list[Tracing]:
        """The likeliest right ones and the likeliest wrong ones, best first.

        `slipped` are the moves of the construction with one known slip or another.
        """
        start = Tracing(dict.fromkeys(poles, 0j), np.zeros(len(self.worth), dtype=bool))
        tracings = self._through(start, true)
        for moves in slipped:
            ends = self._through(dataclasses.replace(start, cost=_KNOWN_SLIP), moves)
            tracings += [each for each in ends if not each.is_right]
        return _best(tracings)

    def _through(self, start: Tracing, moves: Iterable[Move]) -> list[Tracing]:
        tracings = [start]
        for move in moves:
            tracings = _best(each for tracing in tracings for each in self._after(tracing, move))
        return tracings

    def _after(self, tracing: Tracing, move: Move) -> Iterator[Tracing]:
        choices, is_needed = self._choices_for(move, tracing.places), move.point in self.needed
        places, ways = choices.places, choices.ways
        earlier = np.array(list(set(tracing.places.values())))
        is_apart = abs(places[:, None] - earlier).min(axis=1) > 2 * _DISTINCT
        # A point that falls on another has no mark of its own, but seldom does so by mistake.
        hidden = np.where(abs(places - places[0]) < 4 * _DISTINCT, 0, 0.6)
        plainness = np.where(is_apart, np.clip(1 - choices.markedness, 0, 1) ** 1.5, hidden)
        cost = ways.cost * (1 if tracing.is_right else _ANOTHER_SLIP)
        cost += _A_MISSING_MM * ways.missing + _UNMARKED * plainness
        is_found = (ways.missing < _MOST_MISSING) & (plainness < 0.8)
        is_awaited = is_needed and tracing.unfound.isdisjoint(self.needed)
        # Where a point is plainly marked, it is read at its mark and not just beside it.
        is_at_mark = (abs(places[1:] - places[0]) < _DISTINCT) & (choices.markedness[1:] > 1)
        cost[0] += _BESIDE_A_MARK if is_at_mark.any() else _ASSUMED
        cost[0] = min(cost[0], _UNDRAWN if is_awaited else _UNNEEDED)
        tried = np.flatnonzero(is_found & (cost < (_HOPELESS if is_needed else _SLIP)))
        if not move.routes:  # an image has no lines of its own to tell its place by
            is_clear = (plainness < 0.2) & move.is_in_line(places, tracing.places)
            is_shown = is_apart & (is_clear | self._is_joined(places, earlier, tracing))
            tried = tried[(is_shown | (ways.cost < _SLIP - 1.5))[tried]]
        tried = np.union1d(
            [0], tried[np.argsort(cost[tried])][: _MOST_TRIED * (1 if move.routes else 3)]
        )
        lines = ways.lines[tried] | self._resultants(places[tried], earlier)
        explained = tracing.explained | (lines & (is_found[tried, None] | (not is_needed)))
        cost = cost[tried] - (explained & ~tracing.explained) @ self.worth
        taken: list[complex] = []
        for index in np.argsort(cost).tolist():
            place, was_found = complex(places[tried[index]]), is_found[tried[index]]
            is_spare = len(taken) >= _MOST_KEPT or any(abs(place - at) < _DISTINCT for at in taken)
            if is_spare and (tried[index] or abs(place - taken[0]) < _DISTINCT):
                continue
            taken.append(place)
            error = self.misfit(move.point, place) if was_found and is_needed else 0.0
            yield Tracing(
                tracing.places | {move.point: place},
                explained[index],
                tracing.cost + cost[index],
                tracing.unfound if was_found else tracing.unfound | {move.point},
                max(tracing.error, error),
            )

    def _is_joined(self, places: Vector, earlier: Vector, tracing: Tracing) -> Flags:
        """Whether a line that is not yet explained runs from each place to an earlier point."""
        fresh = np.flatnonzero(~tracing.explained & (self.worth > 0))
        starts, directions = self.ink.starts[fresh], self.ink.directions[fresh]
        aimed = (
            abs(cross(directions, at[:, None] - starts)) < 2 * _ON_EDGE for at in (places, earlier)
        )
        joined: Flags = (next(aimed) & next(aimed).any(axis=0)).any(axis=1)
        return joined

    def _resultants(self, places: Vector, earlier: Vector) -> Flags:
        """The lines that join each place to earlier points. A student may draw them or not."""
        ends, starts = np.broadcast_arrays(places[:, None], earlier)
        return np.asarray(self._edges(starts, ends)[1].any(axis=1))

    def _edges(self, starts: Vector, ends: Vector) -> tuple[Flags, Flags]:
        """Whether each edge is drawn, and if so by which lines."""
        length = abs(ends - starts)
        drawn, shares = self.ink.along(starts, ends, np.full(length.shape, 1.2 * _ON_EDGE))
        is_drawn = drawn > 0.85 * length - _HIDDEN
        return is_drawn, is_drawn[..., None] & self._is_explained(shares)

    def _is_explained(self, shares: Floats) -> Flags:
        """A line may overshoot its edge, but by only so much."""
        return shares > np.maximum(0.12 * self.ink.lengths, self.ink.lengths - 70)

    def _choices_for(self, move: Move, places: dict[str, complex]) -> _Choices:
        starts = (*move.base, *(route.start for route in move.routes))
        key = move, *(places[start] for start in starts)
        if key not in self._known_choices:
            find = self._by_routes if move.routes else self._by_image
            self._known_choices[key] = find(move, places)
        return self._known_choices[key]

    def _by_image(self, move: Move, earlier: dict[str, complex]) -> _Choices:
        expected = move.expected(earlier)
        is_hidden = min(abs(expected - earlier[name]) for name in move.base) < 2 * _DISTINCT
        places, markedness = self._with_corners(
            expected, np.full(len(self.ink.corners), not is_hidden)
        )
        scatter = (
            _HAND * np.hypot(abs(move.shape), abs(1 - move.shape)) + 0.3 + 0.02 * abs(move.shift)
        )
        off = abs(places - expected)
        slip = np.where(move.is_in_line(places, earlier), _SLIP - 1.5, _SLIP) + np.log1p(off / 15)
        cost = np.minimum(_straying(off, scatter), slip)
        lines = self._components(earlier[move.base[0]], places, move.radius)
        return _Choices(places, markedness, _Ways(cost, np.zeros(len(places)), lines))

    def _components(self, start: complex, places: Vector, radius: complex) -> Flags:
        """The lines that reach each place along the radius and across it, in either order."""
        lines = np.zeros((len(places), len(self.worth)), dtype=bool)
        for heading in (radius, 1j * radius) if radius else ():
            corners = start + heading * dot(heading, places - start)
            starts = np.stack([np.full(len(places), start), corners], axis=1)
            is_drawn, by = self._edges(starts, np.stack([corners, places], axis=1))
            lines |= by.any(axis=1) & is_drawn.all(axis=1, keepdims=True)
        return lines

    def _by_routes(self, move: Move, earlier: dict[str, complex]) -> _Choices:
        expected, corners = move.expected(earlier), self.ink.corners
        is_likely = np.all([self._can_arrive(r, earlier[r.start]) for r in move.routes], axis=0)
        places, markedness = self._with_corners(expected, is_likely | (abs(corners - expected) < 4))
        ways = [self._along(route, earlier[route.start], places) for route in move.routes]
        both = _Ways(
            np.minimum(np.sum([way.cost for way in ways], axis=0), _BOTH_WRONG),
            np.sum([way.missing for way in ways], axis=0),
            np.any([way.lines for way in ways], axis=0),
        )
        # A clear point in the right place may have been found some other way, as an image.
        otherwise = _OTHER_WAY + _straying(abs(places - expected), _HAND + 0.01 * abs(expected))
        usual = np.minimum(both.cost + _A_MISSING_MM * both.missing, 2 * _OTHER_WAY)
        is_otherwise = (markedness > 0.5) & (otherwise < usual)
        both.cost[is_otherwise], both.missing[is_otherwise] = otherwise[is_otherwise], 0
        return _Choices(places, markedness, both)

    def _with_corners(self, expected: complex, which: Flags) -> tuple[Vector, Floats]:
        own = self.ink.markedness(np.array([expected]))
        if not is_within([self.field], np.array(expected)):  # the print may hide its mark
            own = np.maximum(own, 0.5)
        return np.r_[expected, self.ink.corners[which]], np.r_[
            own, self.ink.corner_markedness[which]
        ]

    def _can_arrive(self, route: Route, start: complex) -> Flags:
        """Whether a line passes each corner in a direction that the route could end in."""
        ink = self.ink
        is_near = passes(ink.corners, ink.starts, ink.ends, 2.5, 3)
        headings = np.array([*map(unit, route.known), route.direction or unit(route.known[-1])])
        is_headed = (abs(cross(ink.directions, headings[:, None])) < 0.04 + 0.5 / ink.lengths).any(
            axis=0
        )
        sources = np.array([start, start + sum(route.known), start + sum(route.known[:-1])])
        is_aimed = (abs(cross(ink.directions, sources[:, None] - ink.starts)) < 1.5).any(axis=0)
        arrives: Flags = (is_near & (is_headed | is_aimed)).any(axis=1)
        return arrives

    def _along(self, route: Route, start: complex, places: Vector) -> _Ways:
        """The cheapest of every order of the route's vectors, with each of them gone wrong."""
        costs, paths = zip(*_paths(route, places - start), strict=True)
        ends = start + np.cumsum(paths, axis=1)
        lengths = np.abs(paths)
        within = np.broadcast_to(
            _ON_EDGE + 0.006 * lengths.sum(axis=1, keepdims=True), lengths.shape
        )
        drawn, shares = self.ink.along(ends - np.array(paths), ends, within)
        gaps = np.maximum(0.94 * lengths - drawn - _HIDDEN, 0)
        # A line that is mostly there has more likely faded than stopped.
        missing = (gaps * np.minimum(3 * gaps / (lengths + 1e-9), 1)).sum(axis=1)
        lines = np.asarray(self._is_explained(shares).any(axis=1))
        whole = costs + _A_MISSING_MM * missing - 0.1 * (lines @ self.worth)
        best = np.argmin(whole, axis=0), np.arange(len(places))
        return _Ways(np.array(costs)[best], missing[best], lines[best])


def _straying(distance: Floats, scatter: Floats | float) -> Floats:
    return 0.5 * (distance / scatter) ** 2


def _paths(route: Route, reaches: Vector) -> Iterator[tuple[Floats, list[Vector]]]:
    """Ways of making up each of `reaches` from the route's vectors, with what each way costs."""
    known, direction = list(route.known), route.direction
    gap = reaches - sum(known)
    size = sum(map(abs, known)) + (abs(gap) if direction else 0.0)
    scatter = np.sqrt(_HAND**2 + route.doubt**2 + (_SET_SQUARE * size) ** 2)
    straying = _straying(abs(cross(direction, gap) if direction else gap), scatter)
    if direction is None:
        direction = complex(unit(known[-1]))
        gap = gap + known.pop()
    off = cross(direction, gap)
    is_in_line = abs(off) < 2.5 * scatter
    vectors = [np.full(len(gap), vector) for vector in known]
    choices = [(np.minimum(straying, np.where(is_in_line, _SLIP, _TURNED)), [*vectors, gap])]
    for index, heading in enumerate(map(unit, known)):
        if abs(sine := cross(direction, heading)) > 0.3:
            stretch = heading * off / sine
            stretched = [each + stretch * (i == index) for i, each in enumerate(vectors)]
            choices.append((np.minimum(straying, _SLIP), [*stretched, gap - stretch]))
    for cost, path in choices:
        orders = permutations(path) if len(path) <= 4 else (path, path[::-1])
        yield from ((cost, list(order)) for order in orders)


def _best(tracings: Iterable[Tracing]) -> list[Tracing]:
    """Right and wrong are kept apart, so that each can be weighed against the other at the end."""
    kept: list[Tracing] = []
    for tracing in sorted(tracings, key=lambda tracing: tracing.cost):
        alike = [each for each in kept if each.is_right == tracing.is_right]
        if len(alike) < _MOST_KEPT + (0 if tracing.is_right else 3):
            kept.append(tracing)
    return kept

"""Following a construction through the ink, to find where the student put each point.

Every corner of the ink is tried for every point, so a slip need not be a listed one to be
followed. An interpretation's cost is how unlikely it is, as a logarithm: it pays for straying from
what should have been drawn and for edges that are not there, and earns for each line that it
explains.
"""

import dataclasses
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from polygon.figure.imprint import Field
from polygon.geometry.plane import Floats, Vector, cross, dot, unit
from polygon.marking.scan.ink import Flags, Ink, is_within, passes
from polygon.marking.scan.moves import Approach, Move, orders_of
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
_WITHOUT_LINES = 4.0  # one that is there without its lines
_ASSUMED = 0.5  # a point that is taken to be just where it should
_BESIDE_A_MARK = 1.5  # the same, if there is a plain mark next to it
_SLIP_IN_LINE = _SLIP - 1.5  # an image that is on the right line, in the wrong proportion
_A_MISSING_MM = 0.9
_HOPELESS = 16.0

# In millimetres.
_HAND = 0.6  # how far a point strays from where the one before would put it
_ON_EDGE = 1.0
_HIDDEN = 2.0  # of an edge, by arrowheads and by other lines
_MOST_MISSING = 3.5
_DISTINCT = 1.5

_SET_SQUARE = 0.008  # radians
_MOST_TRIED = 24  # places for a point, and three times as many for an image
_MOST_KEPT = 5  # interpretations
_MOST_WRONG_KEPT = 8
_EXPECTED = 0  # the index, among a point's possible places, of that where it should be


class Interpretation(Value):
    """One account of where a student put the points, in millimetres from the pole.

    A point that was not found is taken to be where it should.
    """

    places: dict[str, complex]
    explained: Flags  # for each line of the ink
    cost: float = 0.0
    unfound: frozenset[str] = frozenset()
    error: float = 0.0  # of its worst point, as a share of the allowance

    @property
    def is_right(self) -> bool:
        """Whether every point that was found is within the allowance."""
        return self.error <= 1


@dataclass
class _Paths:
    """For each of some places, the cheapest path that has been found of getting there."""

    cost: Floats
    missing: Floats  # mm of its edges
    lines: Flags


@dataclass
class _PossiblePlaces:
    """The places where a point may be. The first is always the one that is expected."""

    places: Vector
    markedness: Floats
    paths: _Paths


@dataclass
class InkSearch:
    """The search of one polygon's ink for its likeliest interpretations.

    `worth` is what each line earns. `misfit` tells how wrong a point at some place would be.
    """

    ink: Ink
    field: Field
    worth: Floats
    needed: Collection[str]
    misfit: Callable[[str, complex], float]
    _remembered: dict[tuple[object, ...], _PossiblePlaces] = dataclasses.field(default_factory=dict)

    def interpretations(
        self, poles: Iterable[str], true: Iterable[Move], slipped: Iterable[Iterable[Move]]
    ) -> list[Interpretation]:
        """The likeliest right ones and the likeliest wrong ones, best first.

        `slipped` are the moves of the construction with one known slip or another.
        """
        start = Interpretation(dict.fromkeys(poles, 0j), np.zeros(len(self.worth), dtype=bool))
        interpretations = self._through(start, true)
        for moves in slipped:
            ends = self._through(dataclasses.replace(start, cost=_KNOWN_SLIP), moves)
            interpretations += [each for each in ends if not each.is_right]
        return _best(interpretations)

    def _through(self, start: Interpretation, moves: Iterable[Move]) -> list[Interpretation]:
        """Make each move in turn, and keep only the best interpretations after it."""
        kept = [start]
        for move in moves:
            extended = [each for so_far in kept for each in self._after(so_far, move)]
            kept = _best(extended)
        return kept

    def _after(self, so_far: Interpretation, move: Move) -> Iterator[Interpretation]:
        """An interpretation extended by each of the likeliest places for one more point."""
        possible = self._possible_places(move, so_far.places)
        places = possible.places
        is_needed = move.point in self.needed
        earlier = np.array(list(set(so_far.places.values())))
        is_apart = abs(places[:, None] - earlier).min(axis=1) > 2 * _DISTINCT
        bareness = _bareness(possible, is_apart)
        is_found = (possible.paths.missing < _MOST_MISSING) & (bareness < 0.8)
        cost = self._costs(so_far, possible, bareness, is_needed)

        tried = np.flatnonzero(is_found & (cost < (_HOPELESS if is_needed else _SLIP)))
        most_tried = _MOST_TRIED
        if not move.approaches:  # an image has no lines of its own to tell its place by
            is_clear = (bareness < 0.2) & move.is_in_line(places, so_far.places)
            is_shown = is_apart & (is_clear | self._is_joined(places, earlier, so_far))
            is_plausible = is_shown | (possible.paths.cost < _SLIP_IN_LINE)
            tried = tried[is_plausible[tried]]
            most_tried *= 3
        cheapest = tried[np.argsort(cost[tried])][:most_tried]
        tried = np.union1d([_EXPECTED], cheapest)

        lines = possible.paths.lines[tried] | self._resultants(places[tried], earlier)
        if is_needed:
            lines &= is_found[tried, None]
        explained = so_far.explained | lines
        net_cost = cost[tried] - (explained & ~so_far.explained) @ self.worth

        taken: list[complex] = []
        for index in np.argsort(net_cost).tolist():
            place = complex(places[tried[index]])
            if _is_spare(place, taken, is_expected=tried[index] == _EXPECTED):
                continue
            taken.append(place)
            was_found = is_found[tried[index]]
            error = self.misfit(move.point, place) if was_found and is_needed else 0.0
            yield Interpretation(
                so_far.places | {move.point: place},
                explained[index],
                so_far.cost + net_cost[index],
                so_far.unfound if was_found else so_far.unfound | {move.point},
                max(so_far.error, error),
            )

    def _costs(
        self, so_far: Interpretation, possible: _PossiblePlaces, bareness: Floats, is_needed: bool
    ) -> Floats:
        """What it costs to put a point at each place, before what its lines earn."""
        cost: Floats = possible.paths.cost * (1 if so_far.is_right else _ANOTHER_SLIP)
        cost += _A_MISSING_MM * possible.paths.missing + _UNMARKED * bareness
        # Where a point is plainly marked, it is read at its mark and not just beside it.
        is_beside = abs(possible.places[1:] - possible.places[_EXPECTED]) < _DISTINCT
        is_at_mark = is_beside & (possible.markedness[1:] > 1)
        cost[_EXPECTED] += _BESIDE_A_MARK if is_at_mark.any() else _ASSUMED
        is_awaited = is_needed and so_far.unfound.isdisjoint(self.needed)
        cost[_EXPECTED] = min(cost[_EXPECTED], _UNDRAWN if is_awaited else _UNNEEDED)
        return cost

    def _is_joined(self, places: Vector, earlier: Vector, so_far: Interpretation) -> Flags:
        """Whether a line that is not yet explained runs from each place to an earlier point."""
        unexplained = np.flatnonzero(~so_far.explained & (self.worth > 0))
        starts = self.ink.starts[unexplained]
        directions = self.ink.directions[unexplained]

        def is_aimed_at(points: Vector) -> Flags:
            return np.asarray(abs(cross(directions, points[:, None] - starts)) < 2 * _ON_EDGE)

        reaches_earlier = is_aimed_at(earlier).any(axis=0)
        return np.asarray((is_aimed_at(places) & reaches_earlier).any(axis=1))

    def _resultants(self, places: Vector, earlier: Vector) -> Flags:
        """The lines that join each place to earlier points. A student may draw them or not."""
        ends, starts = np.broadcast_arrays(places[:, None], earlier)
        _, lines = self._edges(starts, ends)
        return np.asarray(lines.any(axis=1))

    def _edges(self, starts: Vector, ends: Vector) -> tuple[Flags, Flags]:
        """Whether each edge is drawn, and if so by which lines."""
        length = abs(ends - starts)
        drawn, shares = self.ink.along(starts, ends, np.full(length.shape, 1.2 * _ON_EDGE))
        is_drawn = drawn > 0.85 * length - _HIDDEN
        return is_drawn, is_drawn[..., None] & self._is_explained(shares)

    def _is_explained(self, shares: Floats) -> Flags:
        """Whether enough of each line lies on an edge: it may overshoot, but by only so much."""
        return shares > np.maximum(0.12 * self.ink.lengths, self.ink.lengths - 70)

    def _possible_places(self, move: Move, earlier: dict[str, complex]) -> _PossiblePlaces:
        """Where a move may put its point. Many interpretations share the points it starts from."""
        starts = (*move.base, *(approach.start for approach in move.approaches))
        key = move, *(earlier[start] for start in starts)
        if key not in self._remembered:
            find = self._by_approaches if move.approaches else self._by_image
            self._remembered[key] = find(move, earlier)
        return self._remembered[key]

    def _by_image(self, move: Move, earlier: dict[str, complex]) -> _PossiblePlaces:
        """Every corner of the ink, unless the image should fall on a point of its own base."""
        expected = move.expected(earlier)
        is_hidden = min(abs(expected - earlier[name]) for name in move.base) < 2 * _DISTINCT
        is_tried = np.full(len(self.ink.corners), not is_hidden)
        places, markedness = self._with_corners(expected, is_tried)
        from_base = _HAND * np.hypot(abs(move.shape), abs(1 - move.shape))
        scatter = from_base + 0.3 + 0.02 * abs(move.shift)
        off = abs(places - expected)
        slip = np.where(move.is_in_line(places, earlier), _SLIP_IN_LINE, _SLIP) + np.log1p(off / 15)
        cost = np.minimum(_straying(off, scatter), slip)
        lines = self._components(earlier[move.base[0]], places, move.radius)
        return _PossiblePlaces(places, markedness, _Paths(cost, np.zeros(len(places)), lines))

    def _components(self, start: complex, places: Vector, radius: complex) -> Flags:
        """The lines that reach each place along the radius and across it, in either order."""
        lines = np.zeros((len(places), len(self.worth)), dtype=bool)
        if not radius:
            return lines
        for heading in (radius, 1j * radius):
            corners = start + heading * dot(heading, places - start)
            starts = np.stack([np.full(len(places), start), corners], axis=1)
            is_drawn, by = self._edges(starts, np.stack([corners, places], axis=1))
            lines |= by.any(axis=1) & is_drawn.all(axis=1, keepdims=True)
        return lines

    def _by_approaches(self, move: Move, earlier: dict[str, complex]) -> _PossiblePlaces:
        """The corners of the ink that every approach could end at, or that are nearly right."""
        expected = move.expected(earlier)
        arrivals = [self._can_arrive(each, earlier[each.start]) for each in move.approaches]
        is_tried = np.all(arrivals, axis=0) | (abs(self.ink.corners - expected) < 4)
        places, markedness = self._with_corners(expected, is_tried)
        paths = [self._along(each, earlier[each.start], places) for each in move.approaches]
        both = _Paths(
            np.minimum(np.sum([path.cost for path in paths], axis=0), _BOTH_WRONG),
            np.sum([path.missing for path in paths], axis=0),
            np.any([path.lines for path in paths], axis=0),
        )
        # A clear point in the right place may have been found some other way, as an image.
        straying = _straying(abs(places - expected), _HAND + 0.01 * abs(expected))
        without_lines = _WITHOUT_LINES + straying
        with_lines = np.minimum(both.cost + _A_MISSING_MM * both.missing, 2 * _WITHOUT_LINES)
        is_without_lines = (markedness > 0.5) & (without_lines < with_lines)
        both.cost[is_without_lines] = without_lines[is_without_lines]
        both.missing[is_without_lines] = 0
        return _PossiblePlaces(places, markedness, both)

    def _with_corners(self, expected: complex, which: Flags) -> tuple[Vector, Floats]:
        """The expected place and some corners of the ink, with how like a point each looks."""
        own = self.ink.markedness(np.array([expected]))
        if not is_within([self.field], np.array(expected)):  # the print may hide its mark
            own = np.maximum(own, 0.5)
        places = np.r_[expected, self.ink.corners[which]]
        markedness = np.r_[own, self.ink.corner_markedness[which]]
        return places, markedness

    def _can_arrive(self, approach: Approach, start: complex) -> Flags:
        """Whether a line passes each corner in a direction that the approach could end in."""
        ink = self.ink
        known = approach.known
        is_near = passes(ink.corners, ink.starts, ink.ends, aside=2.5, beyond=3)
        headings = np.array([*map(unit, known), approach.direction or unit(known[-1])])
        sines = abs(cross(ink.directions, headings[:, None]))
        is_headed = (sines < 0.04 + 0.5 / ink.lengths).any(axis=0)
        sources = np.array([start, start + sum(known), start + sum(known[:-1])])
        misses = abs(cross(ink.directions, sources[:, None] - ink.starts))
        is_aimed = (misses < 1.5).any(axis=0)
        return np.asarray((is_near & (is_headed | is_aimed)).any(axis=1))

    def _along(self, approach: Approach, start: complex, places: Vector) -> _Paths:
        """The cheapest of every order of the approach's vectors, with each of them gone wrong."""
        costs, paths = zip(*_paths(approach, places - start), strict=True)
        # The axes are the path, its edge, and the place.
        ends = start + np.cumsum(paths, axis=1)
        lengths = np.abs(paths)
        leeway = _ON_EDGE + 0.006 * lengths.sum(axis=1, keepdims=True)
        within = np.broadcast_to(leeway, lengths.shape)
        drawn, shares = self.ink.along(ends - np.array(paths), ends, within)
        gaps = np.maximum(0.94 * lengths - drawn - _HIDDEN, 0)
        # A line that is mostly there has more likely faded than stopped.
        missing = (gaps * np.minimum(3 * gaps / (lengths + 1e-9), 1)).sum(axis=1)
        lines = np.asarray(self._is_explained(shares).any(axis=1))
        whole = costs + _A_MISSING_MM * missing - 0.1 * (lines @ self.worth)
        best = np.argmin(whole, axis=0), np.arange(len(places))
        return _Paths(np.array(costs)[best], missing[best], lines[best])


def _bareness(possible: _PossiblePlaces, is_apart: Flags) -> Floats:
    """How little there is to show a point at each place, from 0 to 1."""
    unmarked = np.clip(1 - possible.markedness, 0, 1) ** 1.5
    # A point that falls on another has no mark of its own, but seldom does so by mistake.
    is_nearly_right = abs(possible.places - possible.places[_EXPECTED]) < 4 * _DISTINCT
    hidden = np.where(is_nearly_right, 0, 0.6)
    return np.where(is_apart, unmarked, hidden)


def _is_spare(place: complex, taken: list[complex], is_expected: bool) -> bool:
    """Whether a place adds nothing to the better ones. The expected one yields only to the best."""
    if is_expected:
        return bool(taken) and abs(place - taken[0]) < _DISTINCT
    return len(taken) >= _MOST_KEPT or any(abs(place - at) < _DISTINCT for at in taken)


def _straying(distance: Floats, scatter: Floats | float) -> Floats:
    """The cost of being so far out, for errors with that standard deviation."""
    return 0.5 * (distance / scatter) ** 2


def _paths(approach: Approach, reaches: Vector) -> Iterator[tuple[Floats, list[Vector]]]:
    """Ways of making up each of `reaches` from the approach's vectors, each after its cost."""
    known = list(approach.known)
    direction = approach.direction
    gap = reaches - sum(known)
    size = sum(map(abs, known)) + (abs(gap) if direction else 0.0)
    scatter = np.sqrt(_HAND**2 + approach.scatter**2 + (_SET_SQUARE * size) ** 2)
    straying = _straying(abs(cross(direction, gap) if direction else gap), scatter)
    if direction is None:  # then it is the last vector that takes up the gap
        direction = complex(unit(known[-1]))
        gap = gap + known.pop()

    off = cross(direction, gap)
    is_in_line = abs(off) < 2.5 * scatter
    vectors = [np.full(len(gap), vector) for vector in known]
    slip = np.where(is_in_line, _SLIP, _TURNED)
    choices = [(np.minimum(straying, slip), [*vectors, gap])]
    # Or one of the known vectors has the wrong size, and the last line the right direction.
    for index, heading in enumerate(map(unit, known)):
        sine = cross(direction, heading)
        if abs(sine) > 0.3:
            stretch = heading * off / sine
            stretched = list(vectors)
            stretched[index] = vectors[index] + stretch
            choices.append((np.minimum(straying, _SLIP), [*stretched, gap - stretch]))
    for cost, path in choices:
        for order in orders_of(path):
            yield cost, list(order)


def _best(interpretations: Iterable[Interpretation]) -> list[Interpretation]:
    """The cheapest few right ones and wrong ones, so that each can be weighed against the other."""
    kept: list[Interpretation] = []
    for interpretation in sorted(interpretations, key=lambda each: each.cost):
        alike = [each for each in kept if each.is_right == interpretation.is_right]
        if len(alike) < (_MOST_KEPT if interpretation.is_right else _MOST_WRONG_KEPT):
            kept.append(interpretation)
    return kept

"""The ways on from a part figure, each taken as far as the next choice."""

from collections.abc import Sequence

import numpy as np

from polygon.geometry.plane import Floats
from polygon.geometry.record import Tried
from polygon.linkage.facts.loci import loci_of
from polygon.linkage.facts.part_figure import PartFigure
from polygon.linkage.facts.ruler import by_ruler, from_the_top
from polygon.linkage.facts.trial import PointTrial
from polygon.linkage.model.facts import EXACT
from polygon.linkage.model.sides import differing

_MOST_FIGURES = 40  # of a trial, that are looked at for one that is held


class Options:
    """Works out the ways on from each figure, once."""

    def __init__(self) -> None:
        self._moves: dict[PartFigure, list[PartFigure]] = {}
        self._options: dict[PartFigure, list[PartFigure]] = {}

    def of(self, figure: PartFigure) -> list[PartFigure]:
        """Each way on that fits the facts. It places a point, and goes on to the next choice."""
        if figure not in self._options:
            self._options[figure] = self._told_apart(self._carried_on(figure))
        return self._options[figure]

    def _by_ruler(self, figure: PartFigure) -> list[PartFigure]:
        if figure not in self._moves:
            self._moves[figure] = by_ruler(figure)
        return self._moves[figure]

    def _carried_on(self, figure: PartFigure) -> list[PartFigure]:
        found = []
        for way in self._by_ruler(figure) or _by_trial(figure):
            while way.fits and not way.is_finished and len(self._by_ruler(way)) == 1:
                (way,) = self._by_ruler(way)
            if not way.fits:
                continue
            has_gained = way.is_finished or len(way.points) > len(figure.points)
            found += [way] if has_gained else self.of(way)
        return found

    def _told_apart(self, ways: Sequence[PartFigure]) -> list[PartFigure]:
        """A choice can only be judged, or reported, once it shows in the place of some point."""
        for number, way in enumerate(ways):
            others = (other for other in ways if other is not way)
            if not way.is_finished and any(_are_alike(way, other) for other in others):
                return self._told_apart([*ways[:number], *self.of(way), *ways[number + 1 :]])
        return list(ways)


def _are_alike(one: PartFigure, other: PartFigure) -> bool:
    latest_first = reversed(list(one.points))
    ways = one.points, other.points
    return not any(differing(ways, [name], one.index.size) for name in latest_first)


def _by_trial(figure: PartFigure) -> list[PartFigure]:
    """Every point is fitted, but only one is kept: the ruler may go on again from there."""
    index, drawn = figure.index, figure.points
    free = [name for name in index.names if name not in drawn]
    facts = [fact for fact in (*index.facts, *figure.chosen) if not fact.points <= drawn.keys()]
    if not facts:
        return [figure.loose_in({**drawn, **dict.fromkeys(free, complex(index.size))})]
    trial = PointTrial(facts, drawn, free, index.size)
    figures, misfits = trial.fitted(trial.scattered(index.guesses))
    fitting = _distinct(figures[misfits < EXACT])
    held = [each for each in fitting if not len(trial.motions(each))]
    if fitting and not held:
        return [figure.loose_in(trial.points(fitting[0]))]
    if not (held or index.checks):
        held = [figures[0]]
    if not held:
        return []
    places = trial.points(np.array(held))
    on_a_locus = [name for name in free if loci_of(name, figure)]
    point = min(on_a_locus or free, key=lambda name: from_the_top(places[name], figure))
    distinct = _distinct(places[point][:, None] / index.size)
    spots = [complex(spot) * index.size for (spot,) in distinct]
    ways = []
    # The order of the trial's figures rests on rounding, and must not settle a tie.
    for spot in sorted(spots, key=lambda spot: from_the_top([spot], figure)):
        paper = figure.copied_paper()
        paper.mark(point, spot)
        paper.record(Tried((point,)))
        ways.append(figure.drawn_on(paper, [point]))
    return ways


def _distinct(figures: Floats) -> list[Floats]:
    found: list[Floats] = []
    while len(figures) and len(found) < _MOST_FIGURES:
        found.append(figures[0])
        figures = figures[abs(figures - figures[0]).max(axis=-1) > 1e-5]
    return found

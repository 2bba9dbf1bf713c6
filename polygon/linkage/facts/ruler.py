"""The next move in setting out a figure, by ruler and compasses.

Where several choices could be made next, they are taken from the top of the sheet down, so that
the order of the file's lines and the letters of its points make no difference.
"""

import cmath
import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

import numpy as np

from polygon.geometry.plane import dot
from polygon.linkage.facts.loci import FactLocus, crossings, loci_of
from polygon.linkage.facts.part_figure import PartFigure
from polygon.linkage.model.facts import Fact, Offset, Turn
from polygon.linkage.model.givens import X_AXIS
from polygon.linkage.model.setting_out import Halving, KnownVector, LineTurn


class _Crossing(NamedTuple):
    point: str
    loci: tuple[FactLocus, FactLocus]
    places: list[complex]


class _Directions(NamedTuple):
    """The ways of settling one line's direction."""

    fact: Fact
    ways: list[tuple[Turn, LineTurn]]


def by_ruler(figure: PartFigure) -> list[PartFigure]:
    """The ways of making the next move, which is of the simplest kind that there is."""
    if sure := _laid_off(figure) or _halved(figure) or _indexed(figure):
        return [sure]
    figure, found = _crossings(figure)
    for crossing in found:
        if len(crossing.places) == 1:
            return _crossed(figure, crossing)
    from_drawn_lines, in_the_air = _open_angles(figure)
    if ways := _turned(figure, from_drawn_lines) or _turned(figure, _swings(figure)):
        return ways
    if found:
        return _crossed(figure, min(found, key=lambda each: from_the_top(each.places, figure)))
    return _turned(figure, in_the_air)


def from_the_top(places: Iterable[complex], figure: PartFigure) -> tuple[float, float]:
    """A key that orders sets of places from the top down, and then from the left."""
    middle = complex(np.mean(list(places) or [0j])) / figure.index.size
    return -round(middle.imag, 7), round(middle.real, 7)


def _laid_off(figure: PartFigure) -> PartFigure | None:
    """With every point that is a known vector from one that is drawn."""
    paper, new = figure.copied_paper(), []
    points = paper.points
    turned = (template for template in figure.fresh if template in figure.turns)
    for template in sorted(turned, key=lambda template: template.number):
        turn = figure.turns[template]
        for (start, end), reach in template.vectors.items():
            if end in points:
                start, end, reach = end, start, -reach
            if start in points and end not in points:
                paper.lay_off(points[start], turn * reach, KnownVector(start), end)
                new.append(end)
    return figure.drawn_on(paper, new, is_laid_off=True) if new else None


def _halved(figure: PartFigure) -> PartFigure | None:
    """With the third of three points, one of which is midway between the others."""
    points = figure.points
    for fact in figure.index.middles:
        missing = [point for point in fact.points if point not in points]
        if len(missing) != 1:
            continue
        (point,) = missing
        start = next(end for end in fact.line if end != point)
        if point == fact.point:
            reach = (points[fact.line[1]] - points[start]) / 2
        else:
            reach = 2 * (points[fact.point] - points[start])
        paper = figure.copied_paper()
        paper.lay_off(points[start], reach, Halving(fact.line, fact.point), point)
        return figure.drawn_on(paper, [point])
    return None


def _indexed(figure: PartFigure) -> PartFigure | None:
    """With a Geneva wheel turned to where its crank puts it."""
    for fact in figure.index.genevas:
        slot = fact.slot
        is_ready = all(name in figure.points for name in (*fact.crank, slot.origin))
        if is_ready and figure.templates.of_line[slot.line] not in figure.turns:
            with np.errstate(all="ignore"):
                direction = fact.direction(
                    {n: np.complex128(at) for n, at in figure.points.items()}
                )
            turn = Turn(fact.source, X_AXIS, slot.line, angle=cmath.phase(direction / slot.turn))
            return figure.with_turn(turn, LineTurn("index", slot.line))
    return None


def _crossings(figure: PartFigure) -> tuple[PartFigure, list[_Crossing]]:
    """Each pair of loci that cross; and the figure, told which points have none."""
    found: list[_Crossing] = []
    barren = []
    for point in figure.index.names:
        if point in figure.points or point in figure.barren:
            continue
        count = len(found)
        for first, second in combinations(loci_of(point, figure), 2):
            if places := crossings(first.curve, second.curve, figure.index.size):
                found.append(_Crossing(point, (first, second), places))
        if len(found) == count:
            barren.append(point)
    return figure.changed(barren=figure.barren.union(barren)), found


def _crossed(figure: PartFigure, crossing: _Crossing) -> list[PartFigure]:
    ways = []
    for place in crossing.places:
        paper = figure.copied_paper()
        first, second = (paper.draw(locus.curve, locus.reason) for locus in crossing.loci)
        paper.cross_at(place, first, second, crossing.point)
        ways.append(figure.drawn_on(paper, [crossing.point]))
    return ways


def _turned(figure: PartFigure, turns: Iterable[_Directions]) -> list[PartFigure]:
    """The ways of the first turn that has not been made already."""

    def order(turn: _Directions) -> tuple[float, ...]:
        drawn = (point for point in turn.fact.points - {*X_AXIS} if point in figure.points)
        angle = turn.fact.angle if isinstance(turn.fact, Turn) else math.inf
        return *from_the_top((figure.points[point] for point in drawn), figure), round(angle, 7)

    # A line that is too short to show its direction would be turned again and again.
    made = {(turn.source, turn.second) for turn in figure.chosen}
    fresh = [turn for turn in turns if (turn.fact.source, turn.ways[0][0].second) not in made]
    return [figure.with_turn(*way) for way in min(fresh, key=order).ways] if fresh else []


def _open_angles(figure: PartFigure) -> tuple[list[_Directions], list[_Directions]]:
    """The angles that may be on either side: those with an arm on the paper, and the others."""
    from_drawn_lines, in_the_air = [], []
    for turn in _either_side(figure):
        one, other = (figure.templates.of_line[line] for line in turn.ways[0][0].lines)
        on_paper = (one in figure.turns) + (other in figure.turns)
        if one is not other and on_paper == 1:
            from_drawn_lines.append(turn)
        elif one is not other and on_paper == 0:
            in_the_air.append(turn)
    return from_drawn_lines, in_the_air


def _either_side(figure: PartFigure) -> Iterator[_Directions]:
    for fact in figure.index.open_angles:
        reason = LineTurn("open", (fact.first[1], *fact.second))
        sides = (replace(fact, angle=side * fact.angle, is_signed=True) for side in (1, -1))
        yield _Directions(fact, [(side, reason) for side in sides])
    # The line from a guide's first point to its pin runs one way along it or the other.
    for guide in figure.index.offsets:
        line = guide.origin, guide.point
        if guide.length == 0 and line in figure.templates.of_line:
            along = Turn(guide.source, guide.line, line, angle=cmath.phase(-1j * guide.axis))
            back = replace(along, angle=along.angle + math.pi)
            yield _Directions(
                guide, [(along, LineTurn("along", line)), (back, LineTurn("back", line))]
            )


def _swings(figure: PartFigure) -> Iterator[_Directions]:
    """A link is swung about a point that is drawn, until its guide passes through its pin."""
    points = figure.points
    for offset in figure.index.offsets:
        if offset.point not in points or figure.templates.of_line[offset.line] in figure.turns:
            continue
        for pivot, aside in _distances_from(offset, figure).items():
            reach = points[offset.point] - points[pivot] if pivot in points else 0j
            if abs(reach) <= 1e-9 * figure.index.size:
                continue
            spread = math.acos(min(max(aside / abs(reach), -1), 1))
            middle = cmath.phase(reach / offset.axis)
            reason = LineTurn("swing", (*offset.line, pivot, offset.point))
            angles = dict.fromkeys((middle - spread, middle + spread))
            ways = [Turn(offset.source, X_AXIS, offset.line, angle=angle) for angle in angles]
            yield _Directions(offset, [(way, reason) for way in ways])


def _distances_from(offset: Offset, figure: PartFigure) -> dict[str, float]:
    """How far a guide is from each point of its own template that shows it."""
    template = figure.templates.of_line[offset.line]
    axis = template.directions[offset.line] * offset.axis
    rigid = template.rigid(offset.origin)
    shifts = {name: dot(axis, rigid[offset.origin] - at) for name, at in rigid.items()}
    for other in figure.templates.starts(template, offset.origin):
        if abs(dot(axis, template.directions[other, offset.origin])) < 1e-12:
            shifts[other] = 0.0
    return {name: offset.length + shift for name, shift in shifts.items()}

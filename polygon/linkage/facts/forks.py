"""The ways on from a part figure, put to the assembly rule as the pairs that they concern."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from polygon.geometry.plane import dot
from polygon.geometry.record import Reckoned, Tried
from polygon.linkage.facts.part_figure import PartFigure
from polygon.linkage.facts.ruler import from_the_top
from polygon.linkage.model import sides
from polygon.linkage.model.hints import Places
from polygon.linkage.model.setting_out import LineTurn
from polygon.linkage.model.sides import Fork, Habit
from polygon.linkage.model.statement import FlatContact, Skeleton, StatedGuide


class _Runner(NamedTuple):
    """A block on its guide, or a wheel's centre beside a straight surface."""

    pin: str
    points: Sequence[str]  # that slide with it
    guide: StatedGuide
    words: str


class Forks:
    """Finds which habit of the rule applies where a figure can go on in several ways."""

    def __init__(self, skeleton: Skeleton, size: float) -> None:
        self.size = size
        self.runners = [
            _Runner(slider.pin, [*slider.block.points], slider.guide, f"its block at {slider.pin}")
            for slider in skeleton.sliders
            if not slider.block.is_ram
        ]
        self.runners += [
            _Runner(each.wheel.centre, [each.wheel.centre], each.surface, each.wheel.name)
            for each in skeleton.contacts
            if isinstance(each, FlatContact)
        ]

    def at(self, start: PartFigure, options: Sequence[PartFigure]) -> Fork:
        """The fork whose ways are the options of a figure."""
        ways = [option.points for option in options]
        points = sides.differing(ways, list(ways[0])[len(start.points) :], self.size)
        if not points:
            return Fork(ways, points, habits=())
        acts = [option.paper.acts[len(start.paper.acts)] for option in options]
        turnings = [act.relation for act in acts if isinstance(act, Reckoned)]
        habits = [sides.highest(points, ways)] if isinstance(acts[0], Tried) else []
        match turnings:
            case [LineTurn("along" | "back", (_, pin)) as first, *_] if self._slides(pin, start):
                along = replace(first, kind="along")
                habit = sides.further_along(pin, [self.size * (each == along) for each in turnings])
                habits.append(habit if pin in points else replace(habit, point=points[0]))
            case [LineTurn("open", of_the_angle), *_]:
                arms = [point for point in points if point in of_the_angle]
                arms.sort(key=lambda point: from_the_top((way[point] for way in ways), start))
                points = list(dict.fromkeys((*arms, *points)))
        for point in points:
            habits += self._of_a_pair(point, ways, points)
            habits += sides.upper_place(point, ways)
        return Fork(ways, points, habits)

    def _slides(self, pin: str, figure: PartFigure) -> bool:
        """Whether a pin is on a guide whose direction is drawn."""
        runners = (runner for runner in self.runners if runner.pin == pin)
        return any(self._is_set(runner, figure.points, ()) for runner in runners)

    def _is_set(self, runner: _Runner, drawn: Container[str], unsettled: Sequence[str]) -> bool:
        """Whether the direction of its guide is drawn, and is the same in every way."""
        return all(end in drawn and end not in unsettled for end in runner.guide.datum.line)

    def _of_a_pair(
        self, point: str, ways: Sequence[Places], unsettled: Sequence[str]
    ) -> Iterator[Habit]:
        """The habit of the sliding pair that places a point, if one does."""
        shared = set(ways[0]).intersection(*ways[1:])
        for runner in self.runners:
            datum, host = runner.guide.datum, runner.guide.host
            if point in runner.points and self._is_set(runner, shared, unsettled):
                along = datum.direction(ways[0])
                yield sides.further_along(point, [dot(along, way[point]) for way in ways])
            is_swung = host.is_bar and point in host.points and runner.pin not in unsettled
            if is_swung and all(name in shared for name in (runner.pin, *datum.line, *host.ends)):
                pivots = [name for name in host.points if name in shared and name not in unsettled]
                for pivot in pivots[:1]:
                    reaches = [_reach(runner, pivot, way) for way in ways]
                    yield sides.toward_block(point, host.name, runner.words, reaches)


def _reach(runner: _Runner, pivot: str, places: Places) -> float:
    """How far a block is from the pivot of its slotted link, toward where the link mostly is."""
    along = runner.guide.datum.direction(places)
    ends = [places[end] for end in runner.guide.host.ends]
    side = sides.side_of_link(along, places[pivot], ends)
    return side * float(dot(along, places[runner.pin] - places[pivot]))

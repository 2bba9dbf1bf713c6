"""Searching among the figures that fit the facts, in the order that the assembly rule gives."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import field
from itertools import count, pairwise

from polygon.linkage.facts.forks import Forks
from polygon.linkage.facts.options import Options
from polygon.linkage.facts.part_figure import PartFigure
from polygon.linkage.model.hints import merit
from polygon.linkage.model.sides import AssemblyRule, Fork, differing
from polygon.value import Value

_MOST_TRIES = 600  # of the figures on the way, in one search
_LOOK_AHEAD = 6  # forks. Another way that gets through so many more is taken to be open

Path = list[PartFigure]  # each figure at which there may be a choice, and the last


class Choices(Value):
    """What was decided on the way to a figure."""

    notes: list[str] = field(default_factory=list)  # one for each choice that was left open
    levels: dict[str, float] = field(default_factory=dict)


class Chooser:
    """Finds the figure that is most wanted, and what else might have been."""

    def __init__(self, rule: AssemblyRule, forks: Forks) -> None:
        self.rule = rule
        self.forks = forks
        self.options = Options()
        self.rough_places: Mapping[str, complex] = {
            name: hint for name, hint in rule.hints.items() if isinstance(hint, complex)
        }

    def paths(
        self, start: PartFigure, is_improving: bool = False, most_forks: float = math.inf
    ) -> Iterator[Path]:
        """The ways to a whole figure, the most wanted first.

        If it `is_improving`, each must be nearer than the last to the places under [assembly].
        """
        tries = count()
        nearest = math.inf

        def onward(path: Path) -> Iterator[Path]:
            nonlocal nearest
            figure = path[-1]
            if is_improving and self._distance(figure) >= nearest * (1 - 1e-9):
                return
            if figure.is_finished or len(path) > most_forks:
                nearest = self._distance(figure)
                yield path
            elif next(tries) < _MOST_TRIES:
                for option in self._ranked(figure):
                    yield from onward([*path, option])

        return onward([start])

    def best(self, start: PartFigure) -> Path | None:
        """The most wanted path, or None if no figure fits."""
        path = self._nearest(start)
        if path is None or path[-1].loose_figure:
            return path
        # A word that met no choice where its point was placed may still settle an earlier one.
        for name in self._unheeded(path):
            for number in reversed(range(1, len(path))):
                others = self._others(path[number - 1], path[number])
                better = [other for other in others if self._lead(name, other, path) > 0]
                if better:
                    path = [*path[:number], *better[0]]
                    break
        return path

    def choices(self, path: Path) -> Choices:
        """The choices that a path left open, and the hints that made the others."""
        choices = Choices()
        late = [*self._unheeded(path), *self.rough_places]
        for start, taken in pairwise(path):
            options = self.options.of(start)
            if len(options) < 2:
                continue
            fork = self._fork(start)
            choices.levels.update(self.rule.levels(fork))
            if self.rule.has_rough_place(fork):
                continue
            still_open = []
            for other in self._others(start, taken, math.inf if late else _LOOK_AHEAD):
                deciding = [name for name in late if self._lead(name, path, other) > 0]
                choices.levels.update(dict.fromkeys(deciding, -math.inf))
                if not deciding:
                    still_open.append(options.index(other[0]))
            number = options.index(taken)
            ways = [fork.ways[way] for way in (number, *still_open)]
            if still_open and differing(ways, fork.points, self.rule.size):
                choices.notes.append(self.rule.open_choice(fork, number, still_open).note)
        return choices

    def _nearest(self, start: PartFigure, most_forks: float = math.inf) -> Path | None:
        """The first path, unless a later one comes nearer to the places under [assembly]."""
        paths = list(self.paths(start, is_improving=True, most_forks=most_forks))
        return paths[-1] if paths else None

    def _others(
        self, start: PartFigure, taken: PartFigure, most_forks: float = math.inf
    ) -> list[Path]:
        """The best path by each other option, if it does not come to a loose figure."""
        others = (option for option in self._ranked(start) if option is not taken)
        paths = (self._nearest(option, most_forks) for option in others)
        return [path for path in paths if path and not path[-1].loose_figure]

    def _fork(self, figure: PartFigure) -> Fork:
        return self.forks.at(figure, self.options.of(figure))

    def _ranked(self, figure: PartFigure) -> list[PartFigure]:
        options = self.options.of(figure)
        if len(options) < 2:
            return options
        return [options[way] for way in self.rule.ranked(self._fork(figure))]

    def _unheeded(self, path: Path) -> list[str]:
        """The points whose words under [assembly] told no fork's ways apart."""
        words = [name for name in self.rule.hints if name not in self.rough_places]
        if not words:
            return []
        forks = (self._fork(figure) for figure in path[:-1] if len(self.options.of(figure)) > 1)
        heeded = {name for fork in forks for name in self.rule.merits(fork)}
        return [name for name in words if name not in heeded]

    def _lead(self, name: str, one: Path, other: Path) -> float:
        """By how much one whole figure suits a point's hint better than another."""
        hint = self.rule.hints[name]
        lead = merit(hint, name, one[-1].points) - merit(hint, name, other[-1].points)
        return round(lead / self.rule.size, 7)

    def _distance(self, figure: PartFigure) -> float:
        """The sum of the squares by which a figure misses the places under [assembly]."""
        points = figure.points
        misses = (points[name] - at for name, at in self.rough_places.items() if name in points)
        return sum(abs(miss) ** 2 for miss in misses)

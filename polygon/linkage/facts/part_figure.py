"""A figure that is partly set out, and the facts that it is being set out from."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from polygon.geometry.record import Construction, Reckoned
from polygon.linkage.facts.templates import Template, Templates
from polygon.linkage.model.facts import EXACT, Fact, Indexed, Middle, Offset, Points, Turn
from polygon.linkage.model.givens import ORIGIN, UNIT_X
from polygon.linkage.model.setting_out import FactReason, LineTurn
from polygon.value import Value

Paper = Construction[FactReason]


class FactIndex:
    """The facts that a figure is drawn from, by kind and by point.

    Each of `checks` must hold to within its number. `guesses` are places for a trial to start from.
    """

    def __init__(
        self,
        facts: Sequence[Fact],
        checks: Mapping[Fact, float],
        names: Sequence[str],
        size: float,
        guesses: Points,
    ) -> None:
        self.facts = facts
        self.checks = checks
        self.names = names
        self.size = size
        self.guesses = guesses
        self.offsets = [fact for fact in facts if isinstance(fact, Offset)]
        self.middles = [fact for fact in facts if isinstance(fact, Middle)]
        self.genevas = [fact for fact in facts if isinstance(fact, Indexed)]
        self.open_angles = [fact for fact in facts if isinstance(fact, Turn) and not fact.is_signed]
        self.at = _by_point(facts)
        self.checks_at = _by_point(checks)


def _by_point(facts: Iterable[Fact]) -> dict[str, list[Fact]]:
    found: dict[str, list[Fact]] = {}
    for fact in facts:
        for point in fact.points:
            found.setdefault(point, []).append(fact)
    return found


class PartFigure(Value, eq=False):
    """The figure so far. Each step makes a new one, and leaves this as it is."""

    index: FactIndex
    templates: Templates
    paper: Paper
    turns: Mapping[Template, complex]  # of those that have been turned into place
    fresh: Collection[Template]  # from which there may be more to lay off
    barren: frozenset[str] = frozenset()  # points whose loci did not cross, and have not changed
    chosen: tuple[Turn, ...] = ()  # the side that has been taken for each open angle
    fits: bool = True  # whether every check on the points that are drawn holds
    loose_figure: Points | None = None  # in which the facts hold, but do not keep it still

    @classmethod
    def blank(cls, index: FactIndex) -> "PartFigure":
        """A sheet with only the axes on it."""
        paper = Paper({ORIGIN: 0j, UNIT_X: complex(index.size)})
        templates = Templates(index.facts, index.size)
        turns = _turns(templates.all, paper.points, index.size)
        return cls(index, templates, paper, turns, fresh=list(turns))

    @property
    def points(self) -> Mapping[str, complex]:
        return self.paper.points

    @property
    def is_finished(self) -> bool:
        """Whether every point is drawn, or else the rest are loose."""
        return bool(self.loose_figure) or len(self.points) == len(self.index.names) + 2

    def copied_paper(self) -> Paper:
        """A copy to draw the next step on."""
        return Paper(dict(self.paper.points), list(self.paper.acts))

    def drawn_on(self, paper: Paper, new: Sequence[str], is_laid_off: bool = False) -> "PartFigure":
        """The figure on a copy of its paper that has `new` points."""
        touched = {template: None for point in new for template in self.templates.at(point)}
        unturned = (template for template in touched if template not in self.turns)
        turned = _turns(unturned, paper.points, self.index.size)
        return PartFigure(
            self.index,
            self.templates,
            paper,
            turns={**self.turns, **turned},
            fresh={*touched, *(() if is_laid_off else self.fresh)},
            barren=self.barren - self._affected(new, turned),
            chosen=self.chosen,
            fits=self.fits and self._checks_hold(paper.points, new),
        )

    def with_turn(self, turn: Turn, reason: LineTurn) -> "PartFigure":
        """The figure with the direction of one more line settled."""
        chosen = (*self.chosen, turn)
        paper = self.copied_paper()
        paper.record(Reckoned("".join(turn.second), reason))
        templates = Templates([*self.index.facts, *chosen], self.index.size)
        turns = _turns(templates.all, paper.points, self.index.size)
        return PartFigure(self.index, templates, paper, turns, list(turns), chosen=chosen)

    def loose_in(self, figure: Points) -> "PartFigure":
        """The figure as one that the facts leave loose."""
        return replace(self, loose_figure=figure)

    def _checks_hold(self, points: Points, new: Sequence[str]) -> bool:
        index = self.index
        if not index.checks:
            return True
        facts = (fact for point in new for fact in index.checks_at.get(point, ()))
        allowed = {fact: index.checks[fact] for fact in facts}
        allowed |= {turn: 100 * EXACT for turn in self.chosen if not turn.points.isdisjoint(new)}
        with np.errstate(all="ignore"):
            for fact, allowance in allowed.items():
                if all(point in points for point in fact.points):
                    # numpy's numbers divide by zero quietly, where a line has no length.
                    places = {point: np.complex128(points[point]) for point in fact.points}
                    if not fact.miss(places, index.size) <= allowance:
                        return False
        return True

    def _affected(self, new: Sequence[str], turned: Collection[Template]) -> set[str]:
        """The points that may have gained a locus."""
        templates = self.templates
        on_turned = (line[0] for template in turned for line in template.directions)
        near = {*new, *on_turned}
        near.update(*(fact.points for point in near for fact in self.index.at.get(point, ())))
        for point in new:
            for template in templates.at(point):
                near.update(templates.starts(template, point), template.rigid(point))
        unplaced = near - self.points.keys()
        return near.union(*(t.rigid(point) for point in unplaced for t in templates.at(point)))


def _turns(templates: Iterable[Template], points: Points, size: float) -> dict[Template, complex]:
    turns = {template: template.turn(points, size) for template in templates}
    return {template: turn for template, turn in turns.items() if turn}

"""What every type of governor has: positions of the sleeve, and relations that hold at each.

Each type reduces all that resists the balls to one load W at the sleeve. The square of the speed
is in proportion to W, so friction, effort and power are then worked out alike for all of them.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from polygon.geometry.plane import Number
from polygon.machines.governor import quantities as q
from polygon.machines.governor.quantities import ANYWHERE, HERE, HIGHEST, LOWEST, SleevePosition
from polygon.machines.working.formula import Formula, Symbol
from polygon.machines.working.quantity import Quantity
from polygon.machines.working.relations import Relation
from polygon.machines.working.working import Working

Values = dict[Symbol, Number]

POSITION_WORDS = {"lowest": LOWEST, "mid": HERE, "highest": HIGHEST}


class Governor(ABC):
    """A type of governor, with the `positions` of its sleeve that the problem is about."""

    name: str
    words: tuple[str, ...] = ()  # the keys that it reads, other than quantities
    drawn: tuple[Quantity, ...] = ()  # sizes that the figure uses, even if no relation does
    driver: Quantity = ANYWHERE.radius  # from which the rest of a position follows directly

    def __init__(self, working: Working) -> None:
        self.working = working
        named = {at for at in q.POSITIONS if working.mentions(*at.quantities)}
        names_a_rise = working.mentions(q.speed_change, q.effort, q.power)
        # A fall in height goes with a rise in speed, if there is one, and else with the travel.
        names_the_travel = working.mentions(*q.TRAVEL) or (
            working.mentions(q.height_change) and not working.mentions(q.speed_change)
        )
        gives_lift_and_rise = {q.lift, q.speed_change} <= working.givens.values.keys()
        # A rise in speed with no limits named starts from the one position that is.
        self.has_speed_rise = (
            names_a_rise
            and HERE in named
            and LOWEST not in named
            and not names_the_travel
            and not gives_lift_and_rise
        )
        if self.has_speed_rise:
            named.add(HIGHEST)
        elif names_a_rise or names_the_travel or working.mentions(q.lift):
            named |= {LOWEST, HIGHEST}
        self.positions = [at for at in q.POSITIONS if at in named] or [HERE]

    @property
    def first(self) -> SleevePosition:
        """The lowest of the problem's positions."""
        return self.positions[0]

    @property
    def shown(self) -> SleevePosition:
        """The position whose forces are drawn."""
        return HERE if HERE in self.positions else self.first

    @property
    def has_travel(self) -> bool:
        """Whether the sleeve goes up to the highest position from some other."""
        return HIGHEST in self.positions and self.first is not HIGHEST

    @property
    def has_both_limits(self) -> bool:
        """Whether the lowest and the highest position are both in the problem."""
        return LOWEST in self.positions and HIGHEST in self.positions

    def include(self, position: SleevePosition) -> None:
        """Add a position to the problem, in its place from lowest to highest."""
        self.positions = [at for at in q.POSITIONS if at in self.positions or at is position]

    @abstractmethod
    def relations_at(self, at: SleevePosition) -> Iterator[Relation]:
        """The geometry and the equilibrium of one position."""

    @abstractmethod
    def overall(self) -> Iterator[Relation]:
        """The relations that belong to no one position."""

    @abstractmethod
    def rise(self, start: SleevePosition, end: SleevePosition) -> Formula:
        """How far the sleeve goes up between two positions."""

    @abstractmethod
    def check(self) -> None:
        """Refuse a position that the governor cannot reach, so far as it is known yet."""

    def choose_branch(self) -> None:
        """Fix each position whose speed is also that of an unstable one. Most types have none."""
        return

    def upright_at(
        self, part: str, usual: SleevePosition, words: Mapping[str, SleevePosition] = POSITION_WORDS
    ) -> SleevePosition:
        """The position at which the file says that a `part` is vertical, or else the `usual`."""
        givens = self.working.givens
        default = next(word for word, at in words.items() if at is usual)
        upright = givens.word("vertical_at", words, default)
        givens.statements[-1] = f"{part} {givens.statements[-1]}"
        return upright

    def resisting(self, at: SleevePosition) -> Quantity:
        """The force that friction adds to."""
        return at.load

    def centrifugal(self, at: SleevePosition) -> Relation:
        """The relation that makes the controlling force balance a ball's centrifugal force."""
        return Relation(at.force, q.ball_mass * at.speed**2 * at.radius)

    def driver_values(self) -> list[float]:
        """The driver's value at each position where it is known."""
        number = ANYWHERE.quantities.index(self.driver)
        drivers = (at.quantities[number] for at in self.positions)
        return [self.working[driver] for driver in drivers if driver in self.working]

    def swept(self, values: Number) -> Values:
        """The quantities of `ANYWHERE` that follow from each of many `values` of the driver."""
        known: Values = {**self.working.known, self.driver: values}
        return _followed(self.relations_at(ANYWHERE), known)


def _followed(relations: Iterable[Relation], known: Values) -> Values:
    """`known`, with all that the relations give directly. An impossible value is NaN."""
    relations = list(relations)
    for _ in range(len(relations)):  # enough passes for any order
        for relation in relations:
            missing = relation.unknowns(known)
            if len(missing) != 1:
                continue
            (unknown,) = missing
            rule = relation.formula_for(unknown)
            if rule is None:
                continue
            value = rule.value(known)
            # A force below zero is kept, to show where a line would cut its axis.
            is_kept = unknown.range.holds(value) | (unknown is ANYWHERE.force)
            known[unknown] = np.where(is_kept, value, np.nan)
    return known

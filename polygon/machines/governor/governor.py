"""What every type of governor has: positions of the sleeve, and relations that hold at each.

Each type reduces all that resists the balls to one load W at the sleeve. The square of the speed
is in proportion to W, so friction, effort and power are then worked out alike for all of them.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator

import numpy as np

from polygon.geometry.plane import Number
from polygon.machines.governor import quantities as q
from polygon.machines.governor.quantities import ANYWHERE, HERE, HIGHEST, LOWEST, SleevePosition
from polygon.machines.working.formula import Formula, Symbol
from polygon.machines.working.quantity import Quantity
from polygon.machines.working.relations import Relation
from polygon.machines.working.working import Working

Values = dict[Symbol, Number]

_UPRIGHT = {"lowest": LOWEST, "mid": HERE, "highest": HIGHEST}


class Governor(ABC):
    name: str
    words: tuple[str, ...] = ()  # the keys that it reads, other than quantities
    drawn: tuple[Quantity, ...] = ()  # sizes that the figure uses, even if no relation does
    driver: Quantity = ANYWHERE.radius  # from which the rest of a position follows directly

    def __init__(self, working: Working) -> None:
        self.working = working
        named = {at for at in q.POSITIONS if working.mentions(*at.quantities)}
        moves = working.mentions(q.lift, q.speed_change, q.effort, q.power)
        # A fall in height goes with a rise in speed, if there is one, and else with the travel.
        falls = working.mentions(q.height_change)
        travels = working.mentions(*q.TRAVEL) or (falls and not working.mentions(q.speed_change))
        # A rise in speed with no limits named starts from the one position that is.
        self.has_speed_rise = (
            working.mentions(q.speed_change, q.effort, q.power)
            and HERE in named
            and LOWEST not in named
            and not travels
            and not {q.lift, q.speed_change} <= working.givens.values.keys()
        )
        if self.has_speed_rise:
            named.add(HIGHEST)
        elif moves or travels:
            named |= {LOWEST, HIGHEST}
        self.positions = [at for at in q.POSITIONS if at in named] or [HERE]

    @property
    def first(self) -> SleevePosition:
        return self.positions[0]

    @property
    def shown(self) -> SleevePosition:
        """The position whose forces are drawn."""
        return HERE if HERE in self.positions else self.first

    @property
    def has_travel(self) -> bool:
        return HIGHEST in self.positions and self.first is not HIGHEST

    @abstractmethod
    def at(self, at: SleevePosition) -> Iterator[Relation]:
        """The geometry and the equilibrium of one position."""

    @abstractmethod
    def overall(self) -> Iterator[Relation]:
        """What belongs to no one position."""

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
        self, part: str, usual: SleevePosition, **others: SleevePosition
    ) -> SleevePosition:
        """The position at which a `part` is parallel to the axis."""
        givens = self.working.givens
        default = next(word for word, at in _UPRIGHT.items() if at is usual)
        upright = givens.word("vertical_at", _UPRIGHT | others, default)
        givens.statements[-1] = f"{part} {givens.statements[-1]}"
        return upright

    def resisting(self, at: SleevePosition) -> Quantity:
        """The force that friction adds to."""
        return at.load

    def centrifugal(self, at: SleevePosition) -> Relation:
        return Relation(at.force, q.ball_mass * at.speed**2 * at.radius)

    def places(self) -> list[float]:
        """The driver's value at each position where it is known."""
        number = ANYWHERE.quantities.index(self.driver)
        drivers = (at.quantities[number] for at in self.positions)
        return [self.working[driver] for driver in drivers if driver in self.working]

    def swept(self, values: Number) -> Values:
        """All that follows at many positions at once."""
        known: Values = {**self.working.known, self.driver: values}
        return _followed(self.at(ANYWHERE), known)


def _followed(relations: Iterable[Relation], known: Values) -> Values:
    relations = list(relations)
    for _ in relations:
        for relation in relations:
            missing = relation.unknowns(known)
            if len(missing) == 1 and (rule := relation.formula_for(missing[0])):
                value = rule.value(known)
                # A force below zero is kept, to show where a line would cut its axis.
                is_real = missing[0].range.holds(value) | (missing[0] is ANYWHERE.force)
                known[missing[0]] = np.where(is_real, value, np.nan)
    return known

"""The named quantities of a topic, and the values that each may take."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from polygon.geometry.plane import Number
from polygon.machines.working.formula import Symbol
from polygon.reading.entry import Entry
from polygon.units import ACCELERATION, Kind
from polygon.value import Value

_STEPS_IN_A_BOUNDED_RANGE = 2880  # an eighth of a degree each, in a whole turn
_JUST_INSIDE = 1e-9  # as a share of a bounded range


class Range(Value):
    """The values that a quantity may take. `words` finishes the sentence "It must be ..."."""

    words: str
    low: float = -math.inf
    high: float = math.inf
    has_low: bool = True  # whether the bound itself is allowed
    has_high: bool = True
    is_whole: bool = False
    rounds_up: bool = False  # whether a count that is worked out may have a fraction

    def holds(self, value: Number) -> Number:
        """Whether a value, or each of an array, is finite and within the bounds."""
        above = value >= self.low if self.has_low else value > self.low
        below = value <= self.high if self.has_high else value < self.high
        return np.isfinite(value) & above & below

    def samples(self) -> Number:
        """Values to search for a root among: evenly spaced if it is bounded, and else by ratios."""
        if math.isfinite(self.high):
            inner = np.arange(1, _STEPS_IN_A_BOUNDED_RANGE) / _STEPS_IN_A_BOUNDED_RANGE
            shares = np.concatenate(([0, _JUST_INSIDE], inner, [1 - _JUST_INSIDE, 1]))
            return self.low + (self.high - self.low) * shares
        sizes = np.geomspace(1e-9, 1e12, 4201)  # 200 to each power of ten
        if math.isfinite(self.low):
            return self.low + np.concatenate(([0], sizes))
        return np.concatenate((-sizes[::-1], sizes))


ANY = Range("a finite number")
POSITIVE = Range("more than zero", low=0, has_low=False)
NOT_NEGATIVE = Range("zero or more", low=0)
OVER_ONE = Range("more than 1", 1, has_low=False)
FRACTION = Range("from 0 to 1 (100 %)", 0, 1)
ACUTE = Range("from 0° to less than 90°", 0, math.pi / 2, has_high=False)
SLANTED = Range("more than 0° and less than 90°", 0, math.pi / 2, has_low=False, has_high=False)
PART = Range("more than 0 and less than 100 %", 0, 1, has_low=False, has_high=False)
TURN = Range("from 0° to 360°", 0, math.tau)
WHOLE = Range("a whole number, zero or more", 0, is_whole=True)
COUNT = Range("a whole number, 1 or more", 1, is_whole=True)
ENOUGH = Range("a whole number, 1 or more", 0, has_low=False, is_whole=True, rounds_up=True)


@dataclass(frozen=True, eq=False)
class Quantity(Symbol):
    """A symbol with a meaning, such as a belt's speed. It may be given, or be the one found.

    `key` names it in files and in the JSON, `letter` in formulae, and `words` in sentences.
    """

    key: str
    letter: str
    kind: Kind
    words: str
    range: Range = POSITIVE
    senses: tuple[str, str] | None = None  # in words, for a positive and a negative value
    is_step: bool = False  # whether it stands in the working only, and not among the answers
    reader: Callable[[Entry], float] | None = None  # if it has a spelling of its own

    @property
    def markup(self) -> str:
        """Its letter, marked up as mathematics."""
        return f"${self.letter}$"


g = Quantity("g", "g", ACCELERATION, "acceleration of gravity")


class Vocabulary(dict[str, Quantity]):
    """A topic's quantities by key. Those that textbooks usually give are defined first."""

    def __call__(
        self,
        key: str,
        letter: str,
        kind: Kind,
        words: str,
        range: Range = POSITIVE,
        *,
        senses: tuple[str, str] | None = None,
        is_step: bool = False,
        reader: Callable[[Entry], float] | None = None,
    ) -> Quantity:
        """Define a quantity, and return it."""
        assert key not in self, key
        self[key] = Quantity(key, letter, kind, words, range, senses, is_step, reader)
        return self[key]

    def since(self, first: Quantity) -> tuple[Quantity, ...]:
        """`first`, and all that have been defined after it."""
        start = list(self).index(first.key)
        return tuple(self.values())[start:]

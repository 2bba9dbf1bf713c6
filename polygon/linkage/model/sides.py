"""The one rule that chooses an assembly, and the note that reports its choice.

The lines under [assembly] come first. Then no two joints may fall on one spot. After that each
kind of pair has its habit: a pin takes the upper place, a block the place further along its guide,
a slotted link reaches toward its block, and a larger group stands as high as it can.
"""

import math
from collections.abc import Collection, Mapping, Sequence

import numpy as np

from polygon.errors import Instruction, Phrase, TableName, listing
from polygon.geometry.plane import dot
from polygon.linkage.model.hints import (
    FourBarCircuit,
    Hint,
    Places,
    hint_line,
    merit,
    rough_place,
    word_for,
)
from polygon.value import Value

# For each hint that had a choice to make: the merit that its point's place must reach.
Levels = Mapping[str, float]

_SAME = 1e-8  # of the figure's size
_ONE_SPOT = 1e-7


class Habit(Value):
    """One test of what is usual. `lengths` has one for each way, and the greatest is usual."""

    point: str  # that shows the difference
    lengths: Sequence[float]
    words: str = ""  # none, if only coordinates can say which way is taken
    is_of_a_pin: bool = False


def upper_place(point: str, ways: Sequence[Places]) -> list[Habit]:
    """The habits of a pin."""
    places = [way[point] for way in ways]
    words = f"{point} is taken at the {{}} of its two places."
    return [
        Habit(point, [at.imag for at in places], words.format("upper"), is_of_a_pin=True),
        Habit(point, [at.real for at in places], words.format("right-hand"), is_of_a_pin=True),
    ]


def further_along(point: str, travels: Sequence[float]) -> Habit:
    """The habit of a block, which each way puts so far along its guide."""
    return Habit(point, travels, f"{point} is taken at the place further along its guide.")


def toward_block(point: str, link: str, block: str, reaches: Sequence[float]) -> Habit:
    """The habit of a slotted link. Its block is `reaches` from the pivot, on `side_of_link`."""
    return Habit(point, reaches, f"{link} is taken to reach toward {block}.")


def side_of_link(guide: complex, pivot: complex, ends: Sequence[complex]) -> int:
    """+1 if most of a link is forward of its pivot along its `guide`, and -1 if it is behind."""
    middle = sum(ends) / 2 - pivot
    return -1 if dot(guide, middle) < -1e-9 * abs(ends[1] - ends[0]) else 1


def highest(points: Sequence[str], ways: Sequence[Places]) -> Habit:
    """The habit of a larger group."""
    totals = [sum(way[point] for point in points) for way in ways]
    return Habit(points[0], [total.imag + 1e-6 * total.real for total in totals])


def differing(ways: Sequence[Places], names: Collection[str], size: float) -> list[str]:
    """Those of the named points that every way has, but not in one place."""
    first, *others = ways
    shared = (name for name in names if all(name in way for way in ways))
    return [
        name
        for name in shared
        if any(abs(other[name] - first[name]) > _ONE_SPOT * size for other in others)
    ]


class Fork(Value):
    """The ways in which the next part of a figure can be put together."""

    ways: Sequence[Places]
    points: Sequence[str]  # that differ between them
    habits: Sequence[Habit]
    group: Sequence[str] = ()  # its links, if they were put together by trial


class OpenChoice(Value):
    """A choice that the file left open, and the line that would ask for each other way."""

    taken: str
    others: Mapping[str, int]

    @property
    def note(self) -> str:
        """What was taken, and how to ask for another assembly."""
        which = "the other" if len(self.others) == 1 else "another"
        lines = listing(self.others, "or")
        instruction = Instruction("write ", lines, " under ", TableName("assembly"))
        return Phrase(f"{self.taken} For {which} assembly, ", instruction, ".")


class AssemblyRule(Value):
    """Ranks the ways of a fork. `unit` is that of the lengths in its notes."""

    hints: Mapping[str, Hint]
    joints: Collection[str]
    size: float
    unit: float

    def merits(self, fork: Fork) -> dict[str, list[float]]:
        """For each hint that tells the ways apart: how well each way suits it."""
        circuits = (name for name, hint in self.hints.items() if isinstance(hint, FourBarCircuit))
        found = {}
        for name in (*fork.points, *circuits):
            if name in self.hints and all(name in way for way in fork.ways):
                merits = [merit(self.hints[name], name, way) for way in fork.ways]
                if max(merits) - min(merits) > 1e-9 * self.size:
                    found[name] = merits
        return found

    def levels(self, fork: Fork) -> dict[str, float]:
        """A word asks for the better half of the ways. A rough place asks only to be heard."""
        return {
            name: -math.inf if isinstance(self.hints[name], complex) else sum(merits) / len(merits)
            for name, merits in self.merits(fork).items()
        }

    def has_rough_place(self, fork: Fork) -> bool:
        """Whether a place under [assembly] settles the fork, as a word may not."""
        return any(isinstance(self.hints[name], complex) for name in self.merits(fork))

    def ranked(self, fork: Fork, is_stuck: Sequence[bool] = ()) -> list[int]:
        """The numbers of the ways, the most wanted first, less those that a word rules out."""
        count = len(fork.ways)
        wrong_sides, distances, leans = np.zeros((3, count))
        for name, merits in self.merits(fork).items():
            lengths = np.array(merits) / self.size
            if isinstance(self.hints[name], complex):
                distances += lengths**2
            else:
                wrong_sides += lengths < lengths.mean() - _SAME
                leans += lengths
        is_hinted = distances.any() or leans.any()

        def order(way: int) -> tuple[float, ...]:
            hinted = round(distances[way], 12), -round(leans[way] / _SAME)
            clashes = len(self._clashes(fork, way))
            stops = bool(is_stuck) and is_stuck[way] and not is_hinted
            habits = (self._shortfall(habit, way) for habit in fork.habits)
            return *hinted, clashes, stops, *habits

        allowed = (way for way in range(count) if wrong_sides[way] == wrong_sides.min())
        return sorted(allowed, key=order)

    def _shortfall(self, habit: Habit, way: int) -> int:
        return round((max(habit.lengths) - habit.lengths[way]) / (_SAME * self.size))

    def _clashes(self, fork: Fork, way: int) -> list[tuple[str, str]]:
        """Each joint of the fork that a way puts on another joint, with that other."""
        places = fork.ways[way]
        joints = [name for name in self.joints if name in places]
        spots = np.array([places[name] for name in joints], dtype=complex)
        return [
            (point, joints[row])
            for point in fork.points
            if point in self.joints
            for row in np.flatnonzero(abs(spots - places[point]) < _ONE_SPOT * self.size)
            if joints[row] != point
        ]

    def open_choice(self, fork: Fork, taken: int, others: Sequence[int]) -> OpenChoice:
        """The report of a way that was taken in preference to `others`."""
        habit = self._deciding(fork, taken, others[0])
        if fork.group or len(others) > 1 or not habit.words:
            return self._by_coordinates(fork, taken, others)
        shift = fork.ways[others[0]][habit.point] - fork.ways[taken][habit.point]
        word = word_for(shift, prefer_vertical=habit.is_of_a_pin)
        return OpenChoice(habit.words, {hint_line(habit.point, word, self.unit): others[0]})

    def _deciding(self, fork: Fork, taken: int, other: int) -> Habit:
        """The reason for which one way comes before another."""
        own, theirs = self._clashes(fork, taken), self._clashes(fork, other)
        if len(theirs) > len(own):
            point, under = next(clash for clash in theirs if clash not in own)
            words = f"{point} is taken at the place that is not on top of {under}."
            return Habit(point, (), words, fork.habits[0].is_of_a_pin)
        for habit in fork.habits:
            if self._shortfall(habit, taken) < self._shortfall(habit, other):
                return habit
        return Habit(fork.points[0], ())

    def _by_coordinates(self, fork: Fork, taken: int, others: Sequence[int]) -> OpenChoice:
        def least_gap(name: str) -> float:
            places = np.array([way[name] for way in fork.ways])
            return float(np.sort(abs(places[:, None] - places))[:, 1].min())

        point = max(fork.points, key=least_gap)
        count = f"The facts fit {len(others) + 1} figures here"
        if fork.group:
            count = f"{listing(fork.group)} go together in {len(fork.ways)} ways, found by trial"
        place = rough_place(fork.ways[taken][point], self.unit)
        lines: dict[str, int] = {}
        for way in others:
            pair = fork.ways[taken], fork.ways[way]
            for name in differing(pair, [point, *fork.points, *pair[0]], self.size)[:1]:
                lines[hint_line(name, complex(fork.ways[way][name]), self.unit)] = way
        return OpenChoice(f"{count}, and {point} is taken at {place}.", lines)

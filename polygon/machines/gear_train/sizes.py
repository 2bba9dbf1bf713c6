"""Modules, tooth counts and centre distances: those given, and those that the geometry settles."""

import math
from collections.abc import Mapping
from fractions import Fraction
from itertools import chain

from polygon.figure.markup import plain
from polygon.machines.gear_train import quantities as q
from polygon.machines.gear_train.linear import ONE, System, decimal, exact, summed
from polygon.machines.gear_train.names import markup, markups
from polygon.machines.gear_train.train import Mesh, Train
from polygon.machines.working.formula import PI, Constant
from polygon.machines.working.working import Working
from polygon.reading.entry import Entry
from polygon.units import AGREEING, LENGTH, NUMBER, figure
from polygon.value import Value

KEYS = ("teeth", "equal_teeth", "modules", "diameters", "radii", "centre_distances")

_INCH = Constant(0.0254, "1\u00a0in")
_NEARLY_WHOLE = 0.05  # of a tooth


class GivenLength(Value):
    """A given diameter or centre distance. It is `teeth` times the module, over `parts`."""

    words: str
    teeth: Mapping[str, int]
    parts: int
    size: float
    entry: Entry

    @property
    def gear(self) -> str:
        return next(iter(self.teeth))


class Sizes:
    """If only diameters are given they stand in for the teeth, and `has_teeth` is false."""

    def __init__(self, working: Working, train: Train) -> None:
        self.working, self.train = working, train
        self.given = {
            gear: _count(gear, entry) for gear, entry in train.table("teeth", train.gears)
        }
        self.lengths = self._lengths()
        for worm in train.worms:
            working.require(
                worm in self.given and all(length.gear != worm for length in self.lengths),
                f"The size of worm {worm} is its number of starts, like teeth = {{ {worm} = 1 }}.",
                "worms",
            )
        self._modules: dict[str, float] = {}  # by plane, since all gears in mesh share one
        self._say("teeth", {gear: str(count) for gear, count in self.given.items()})
        self._read_modules()
        self.has_teeth = bool(self.given or self._modules or not self.lengths)
        self.is_to_scale = bool(self._modules or self.lengths)
        self._complete_modules()
        self.teeth = System()
        for gear, count in self.given.items():
            self.teeth.fix(gear, count)
        self._state_geometry()

    @property
    def letter(self) -> str:
        return "T" if self.has_teeth else "d"

    @property
    def rough(self) -> list[GivenLength]:
        return [length for length in self.lengths if q.is_rough(length.entry)]

    def module(self, gear: str) -> float:
        return self._modules[self.train.plane[gear]]

    def symbol(self, gear: str) -> str:
        return f"${self.letter}_{{{gear}}}$"

    def written(self, length: float) -> str:
        return self.working.givens.written(length, LENGTH, digits=5)

    def in_teeth(self, length: GivenLength) -> float:
        return length.size * length.parts / self.module(length.gear)

    def _say(self, words: str, values: Mapping[str, str]) -> None:
        if values:
            each = (
                f"{value} on {markup(name)}".replace(" ", "\u00a0")
                for name, value in values.items()
            )
            self.working.givens.state(f"{words}: {', '.join(each)}")

    def _lengths(self) -> list[GivenLength]:
        train, lengths = self.train, []

        def read(entry: Entry) -> str:
            size = self.written(q.read_length(entry))
            return f"about {size}" if q.is_rough(entry) else size

        def between(mesh: Mesh, entry: Entry) -> GivenLength:
            words = f"centre distance of {markups(mesh.gears)}"
            return GivenLength(words, mesh.span, parts=2, size=q.read_length(entry), entry=entry)

        for key, words, parts in (("diameters", "diameter", 1), ("radii", "radius", 2)):
            table = train.table(key, train.gears)
            self._say(key, {gear: read(entry) for gear, entry in table})
            lengths += [
                GivenLength(
                    f"{words} of {markup(gear)}", {gear: 1}, parts, q.read_length(entry), entry
                )
                for gear, entry in table
            ]
        for entry in train.file.get("centre_distances", {}).entries():
            axes = {train.axis[name] for name in train.named(entry.holding(entry.key))}
            if not (meshes := [mesh for mesh in train.spurs if train.axes_of(mesh) == axes]):
                raise entry.error(f"Name two spur gears in mesh, like {train.meshes[0]} = 200.")
            lengths += [between(mesh, entry) for mesh in meshes]
            self.working.givens.state(f"{lengths[-1].words}: {read(entry)}")
        if "centre_distance" in train.file:
            entry = train.file["centre_distance"]
            if not train.spurs:
                raise entry.error("Only spur gears have a centre distance here.")
            if len(set(map(train.axes_of, train.spurs))) > 1:
                raise entry.error(
                    "This train has more than one centre distance. Say which it is, like "
                    f"centre_distances = {{ {train.spurs[0]} = 200 }}; or, if the train is "
                    "reverted, say which gears are coaxial."
                )
            lengths += [between(mesh, entry) for mesh in train.spurs]
        return lengths

    def _read_modules(self) -> None:
        working, train = self.working, self.train
        if working.mentions(q.circular_pitch):
            working.relate(q.circular_pitch, PI * q.module)
        if working.mentions(q.diametral_pitch):
            working.relate(q.module, _INCH / q.diametral_pitch)
        working.solve()
        if q.module in working:
            self._modules = dict.fromkeys(train.plane.values(), working[q.module])
        table = [
            (g, e, e.size(LENGTH, working.givens.length))
            for g, e in train.table("modules", train.gears)
        ]
        self._say("modules", {gear: self.written(module) for gear, _, module in table})
        for length in self.lengths:
            span = self._span(length.teeth)
            if span and not q.is_rough(length.entry) and len(length.teeth) == 1:
                table.append((length.gear, length.entry, length.size * length.parts / span))
        for gear, entry, module in table:
            other = self._modules.setdefault(train.plane[gear], module)
            if not math.isclose(module, other, rel_tol=AGREEING):
                raise entry.error(
                    f"{gear} cannot mesh: this makes its module {self.written(module)}, but the "
                    f"gears that it runs with have {self.written(other)}."
                )
        for length in self.lengths:
            if (span := self._span(length.teeth)) and not q.is_rough(length.entry):
                self._modules.setdefault(
                    train.plane[length.gear], length.size * length.parts / span
                )

    def _span(self, teeth: Mapping[str, int]) -> int:
        """A sum of given teeth, or 0 if it has no such value."""
        is_given = teeth.keys() <= self.given.keys()
        return max(sum(n * self.given[gear] for gear, n in teeth.items()), 0) if is_given else 0

    def _complete_modules(self) -> None:
        """A plane takes the module that its centre distance needs, or else that of the first."""
        train, known = self.train, self._modules
        if self.lengths and self.has_teeth and not known:
            raise self.lengths[0].entry.error("To turn this length into teeth, give the module.")
        unit = self.working.givens.unit(LENGTH).size
        usual, alike = next(iter(known.values()), unit), []
        counted = [mesh for mesh in train.spurs if self._span(mesh.span)]
        while waiting := [each for each in train.plane.values() if each not in known]:
            ties = (
                (one, other)
                for one in counted
                for other in counted
                if train.plane[one.first] in known and train.plane[other.first] not in known
                if train.axes_of(one) == train.axes_of(other)
            )
            if tie := next(ties, None):
                one, other = tie
                share = Fraction(self._span(one.span), self._span(other.span))
                known[train.plane[other.first]] = self.module(one.first) * share
                if share != 1:
                    self.working.notes.append(
                        f"To share their axes with {markups(one.gears)}, {markups(other.gears)} "
                        f"need {decimal(share)} times their module."
                    )
            else:
                if known:
                    alike.append(waiting[0])
                known[waiting[0]] = usual
        if alike and self.has_teeth and (self.is_to_scale or train.alike):
            others = [gear for gear in train.gears if train.plane[gear] in alike]
            words = f"{markups(others)} have the same module as {markup(next(iter(known)))}"
            self.working.givens.state(words, is_assumed=True)

    def _state_geometry(self) -> None:
        train = self.train
        for length in self.lengths:
            if not q.is_rough(length.entry) and not self._span(length.teeth):
                self._state_length(length)
        for first, *others in train.groups("equal_teeth"):
            for other in others:
                if not {first, other} <= set(train.gears):
                    raise train.file["equal_teeth"].error("An arm has no teeth.")
                zero = summed([(first, 1), (other, -1)])
                self.teeth.add(zero)
                if self.teeth.reduced(zero):
                    raise train.file["equal_teeth"].error(
                        f"The other givens make the teeth of {first} and {other} unequal."
                    )
                self.working.lines.append(f"As given, {self.symbol(first)} = {self.symbol(other)}.")
        for pair in train.alike:
            self._state_equal(*pair)

    def _state_length(self, length: GivenLength) -> None:
        count = self.in_teeth(length)
        if self.has_teeth and abs(count - round(count)) > _NEARLY_WHOLE:
            raise length.entry.error(
                f"With a module of {self.written(self.module(length.gear))}, the "
                f"{plain(length.words)} comes to {figure(count)} teeth, which is not a whole "
                f'number. For the nearest that fits, write "about {self.written(length.size)}".'
            )
        value = Fraction(round(count)) if self.has_teeth else exact(count)
        is_new = self.teeth.add(summed([*length.teeth.items(), (ONE, -value)]))
        if is_new and (self.has_teeth or len(length.teeth) > 1):
            unit = self.working.givens.unit(LENGTH)
            sum_ = unit.number(length.size, digits=5)
            if length.parts == 2:
                sum_ = f"2 × {sum_}"
            if self.has_teeth:
                sum_ += f" / {unit.number(self.module(length.gear), digits=5)}"
            self.working.lines.append(
                f"From the {length.words}: {self._sum(length.teeth)} = {sum_} = {decimal(value)}."
            )

    def _state_equal(self, one: Mesh, other: Mesh) -> None:
        share = Fraction(self.module(other.first) / self.module(one.first)).limit_denominator(10**4)
        far = ((gear, -share * n) for gear, n in other.span.items())
        if self.teeth.add(summed(chain(one.span.items(), far))):

            def equation(known: Mapping[str, int]) -> str:
                right = self._sum(other.span, known)
                right = right if share == 1 else f"{decimal(share)} ({right})"
                return f"{self._sum(one.span, known)} = {right}"

            has_numbers = self.given.keys() & {*one.gears, *other.gears}
            self.working.lines.append(
                f"The centres of {markups(one.gears)} are as far apart as those of "
                f"{markups(other.gears)}{'' if share == 1 else ', whose module differs'}: "
                f"{equation({})}{f', or {equation(self.given)}' if has_numbers else ''}."
            )

    def _sum(self, teeth: Mapping[str, int], known: Mapping[str, int] | None = None) -> str:
        sign = " + " if min(teeth.values()) > 0 else " − "
        return sign.join(str((known or {}).get(gear, self.symbol(gear))) for gear in teeth)


def _count(gear: str, entry: Entry) -> int:
    count = entry.quantity(NUMBER)
    if not q.TEETH.holds(count) or count % 1:
        raise entry.error(f"The teeth of {gear} must be {q.TEETH.words}, not {entry.value}.")
    return int(count)

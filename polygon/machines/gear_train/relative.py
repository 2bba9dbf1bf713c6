"""An epicyclic train by relative velocity: seen from its arm, it is an ordinary train."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations
from math import prod

from polygon.errors import listing
from polygon.machines.gear_train.linear import ONE, Sum, System, algebra, decimal, fraction, summed
from polygon.machines.gear_train.meshing import MeshGraph
from polygon.machines.gear_train.motion import Motion
from polygon.machines.gear_train.names import markups
from polygon.machines.gear_train.train import Mesh
from polygon.machines.gear_train.wheels import Wheels
from polygon.value import Value

_MOST_CHOSEN = 3  # equations that are sought out to be solved together, before all are taken


class _Ratio(Value):
    """Relative to `arm`, or to the frame, `gear` makes `value` turns for each one of `first`."""

    gear: str
    first: str
    arm: str | None
    value: Fraction


class Relative:
    """It writes the working, from speeds that it finds for itself."""

    def __init__(self, wheels: Wheels, motion: Motion) -> None:
        self.train, self.drive, self.meshing = wheels.train, wheels.drive, MeshGraph(wheels)
        self.say, self.speeds = wheels.working.lines.append, motion.speeds
        self.known = {self.train.shaft[given.member]: given.speed for given in motion.inputs}
        givens = (
            f"{self.drive.symbol(given.member)} = {decimal(given.speed)} {self.drive.unit.symbol}"
            for given in motion.inputs
        )
        self.say(f"Anticlockwise is positive, so {listing(givens)}.")
        for members in map(self.train.on, self.train.shafts):
            if len(members) > 1:
                alike = " = ".join(map(self.drive.symbol, members))
                self.say(f"{markups(members)} turn as one: {alike}.")
        driven = [shaft for shaft, speed in self.known.items() if speed]
        waiting = [
            ratio
            for arm in (*self.train.arms, None)
            for start, meshes in self.meshing.stages(arm, driven)
            for ratio in self._ratios(arm, start, meshes)
        ]
        while waiting := [ratio for ratio in waiting if self._unknowns([ratio])]:
            self._solve(together := self._fewest(waiting))
            waiting = [ratio for ratio in waiting if ratio not in together]

    def _ratios(self, arm: str | None, start: str, meshes: list[Mesh]) -> Iterator[_Ratio]:
        train = self.train
        if arm:
            self.say(
                f"Seen from {train.title(arm)}, the axes are fixed, and a gear's speed is its own "
                f"less {self.drive.symbol(arm)}. So the ratios are those of an ordinary train."
            )
        ways: dict[str, list[tuple[Fraction, str, str]]] = {train.shaft[start]: []}
        for step, *rule in self.meshing.passes(meshes, start):
            way = [*ways[train.shaft[step.driver]], (self.meshing.factor(step), rule[0], rule[1])]
            ways[train.shaft[step.driven]] = way
            factors, symbols, numbers = zip(*way, strict=True)
            ratio = _Ratio(step.driven, start, arm, Fraction(prod(factors)))
            sides = dict.fromkeys((_product(symbols), _product(numbers), fraction(ratio.value)))
            where = "" if arm else ", on fixed axes"
            if step.driven in train.spinning:
                where = ", whose speed is its spin on the arm"
            self.say(
                f"From {train.title(start)} to {train.title(step.driven)}{where}: "
                f"{self._equation(ratio, list(sides), {})}."
            )
            yield ratio

    def _relative(self, gear: str, arm: str | None) -> list[tuple[str, int]]:
        """The members whose speeds make up a gear's on its arm, each with its sign."""
        return [(gear, 1), *([(arm, -1)] if arm and gear not in self.train.spinning else [])]

    def _equation(self, ratio: _Ratio, values: list[str], known: Sum) -> str:
        """As a quotient, unless the whole train turns as one and that would be 0/0."""

        def speed(member: str, is_first: bool) -> str:
            if (value := known.get(self.train.shaft[member])) is None:
                return self.drive.symbol(member)
            return (
                f"({fraction(value)})"
                if "/" in fraction(value) or (value < 0 and not is_first)
                else fraction(value)
            )

        def side(gear: str) -> str:
            parts = [speed(member, sign > 0) for member, sign in self._relative(gear, ratio.arm)]
            return f"({' − '.join(parts)})" if len(parts) > 1 or parts[0][0] == "−" else parts[0]

        above, below = side(ratio.gear), side(ratio.first)
        if sum(sign * self.speeds[m] for m, sign in self._relative(ratio.first, ratio.arm)):
            return " = ".join([f"{above}/{below}", *values])
        return " = ".join([above, *(f"({value}) × {below}" for value in values)])

    def _zero(self, ratio: _Ratio) -> Sum:
        """The sum that it makes zero, in the shafts that are still unknown."""
        terms = [
            (self.train.shaft[member], sign * share)
            for gear, share in ((ratio.gear, Fraction(1)), (ratio.first, -ratio.value))
            for member, sign in self._relative(gear, ratio.arm)
        ]
        return summed((ONE, n * self.known[s]) if s in self.known else (s, n) for s, n in terms)

    def _unknowns(self, ratios: Sequence[_Ratio]) -> list[str]:
        return list(dict.fromkeys(s for ratio in ratios for s in self._zero(ratio) if s != ONE))

    def _solution(self, ratios: Sequence[_Ratio]) -> dict[str, Fraction | None]:
        system = System()
        for ratio in ratios:
            system.add(self._zero(ratio))
        return {shaft: system.value(shaft) for shaft in self._unknowns(ratios)}

    def _fewest(self, ratios: Sequence[_Ratio]) -> Sequence[_Ratio]:
        """As few as will settle all the unknowns that are in them."""
        choices = (c for count in range(_MOST_CHOSEN) for c in combinations(ratios, count + 1))
        return next((c for c in choices if None not in self._solution(c).values()), ratios)

    def _solve(self, ratios: Sequence[_Ratio]) -> None:
        members = (member for r in ratios for member in (r.arm, r.first, r.gear) if member)
        symbols = {self.train.shaft[member]: self.drive.symbol(member) for member in members}
        written = []
        for ratio in ratios:
            written.append(self._equation(ratio, [fraction(ratio.value)], self.known))
            zero = self._zero(ratio)
            total = -zero.pop(ONE, Fraction())
            if list(zero.values()) != [1]:
                sign = -1 if max(zero.values()) < 0 else 1
                left = algebra({symbols[shaft]: sign * n for shaft, n in zero.items()})
                written[-1] += f", or {left} = {fraction(sign * total)}"
        found = {shaft: v for shaft, v in self._solution(ratios).items() if v is not None}
        self.known |= found
        answers = listing(f"{symbols[s]} = {self.meshing.value(v)}" for s, v in found.items())
        how = "So" if len(ratios) == 1 else "Together these give"
        self.say(f"Put in what is known: {'; '.join(written)}. {how} {answers}.")


def _product(factors: Sequence[str]) -> str:
    return " × ".join(f"({each})" for each in factors) if len(factors) > 1 else factors[0]

"""An epicyclic train by relative velocity: seen from its arm, it is an ordinary train."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations
from math import prod

from polygon.errors import listing
from polygon.machines.gear_train.linear import (
    ONE,
    LinearSystem,
    Sum,
    algebra,
    decimal,
    fraction,
    summed,
)
from polygon.machines.gear_train.meshing import MeshRatio, mesh_steps, ratio_of, stages
from polygon.machines.gear_train.motion import TrainMotion
from polygon.machines.gear_train.names import markup_list
from polygon.machines.gear_train.train import Mesh
from polygon.machines.gear_train.wheels import Wheels
from polygon.value import Value

_MOST_CHOSEN = 3  # equations that are sought out to be solved together, before all are taken


class _TrainValue(Value):
    """Relative to `arm`, or to the frame, `last` makes `value` turns for each one of `first`."""

    first: str
    last: str
    arm: str | None
    value: Fraction


class RelativeMethod:
    """The writer of the working by relative velocity. It solves its own equations as it goes."""

    def __init__(self, wheels: Wheels, motion: TrainMotion) -> None:
        self._wheels = wheels
        self._train = wheels.train
        self._drive = wheels.drive
        self._motion = motion
        self._say = wheels.working.lines.append
        self._known = {self._train.shaft[given.member]: given.speed for given in motion.inputs}

    def write(self) -> None:
        """Add the givens, the train values and their solution to the working."""
        self._write_givens()
        driven = [shaft for shaft, speed in self._known.items() if speed]
        equations = []
        for arm in (*self._train.arms, None):
            for start, meshes in stages(self._wheels, arm, favoured=driven):
                equations += self._write_train_values(arm, start, meshes)
        waiting = [each for each in equations if self._unknowns([each])]
        while waiting:
            together = self._fewest_solvable(waiting)
            self._write_solution(together)
            waiting = [each for each in waiting if each not in together and self._unknowns([each])]

    def _write_givens(self) -> None:
        drive = self._drive
        givens = (
            f"{drive.symbol(given.member)} = {decimal(given.speed)} {drive.unit.symbol}"
            for given in self._motion.inputs
        )
        self._say(f"Anticlockwise is positive, so {listing(givens)}.")
        for shaft in self._train.shafts:
            members = self._train.turning_with(shaft)
            if len(members) > 1:
                equality = " = ".join(map(drive.symbol, members))
                self._say(f"{markup_list(members)} turn as one: {equality}.")

    def _write_train_values(
        self, arm: str | None, start: str, meshes: list[Mesh]
    ) -> list[_TrainValue]:
        """Write and return the train value from `start` to each gear that it drives."""
        train = self._train
        if arm:
            self._say(
                f"Seen from {train.title(arm)}, the axes are fixed, and a gear's speed is its own "
                f"less {self._drive.symbol(arm)}. So the ratios are those of an ordinary train."
            )
        equations = []
        ratios_to: dict[str, list[MeshRatio]] = {train.shaft[start]: []}
        for step in mesh_steps(self._wheels, meshes, start):
            ratios = [*ratios_to[train.shaft[step.driver]], ratio_of(self._wheels, step)]
            ratios_to[train.shaft[step.driven]] = ratios
            value = Fraction(prod(ratio.value for ratio in ratios))
            equation = _TrainValue(start, step.driven, arm, value)
            equations.append(equation)

            symbols = _product([ratio.symbols for ratio in ratios])
            numbers = _product([ratio.numbers for ratio in ratios])
            forms = list(dict.fromkeys((symbols, numbers, fraction(value))))
            where = "" if arm else ", on fixed axes"
            if step.driven in train.bevel_planets:
                where = ", whose speed is its spin on the arm"
            self._say(
                f"From {train.title(start)} to {train.title(step.driven)}{where}: "
                f"{self._written(equation, forms, known={})}."
            )
        return equations

    def _relative_terms(self, gear: str, arm: str | None) -> list[tuple[str, int]]:
        """The members whose speeds make up a gear's on its arm, each with its sign."""
        if arm and gear not in self._train.bevel_planets:
            return [(gear, 1), (arm, -1)]
        return [(gear, 1)]

    def _written(self, equation: _TrainValue, forms: list[str], known: Sum) -> str:
        """An equation with the `known` speeds put in, set equal to each of its value's `forms`.

        It is a quotient, unless the whole train turns as one and that would be 0/0.
        """
        above = self._written_relative(equation.last, equation.arm, known)
        below = self._written_relative(equation.first, equation.arm, known)
        terms = self._relative_terms(equation.first, equation.arm)
        divisor = sum(sign * self._motion.speeds[member] for member, sign in terms)
        if divisor:
            return " = ".join([f"{above}/{below}", *forms])
        return " = ".join([above, *(f"({form}) × {below}" for form in forms)])

    def _written_relative(self, gear: str, arm: str | None, known: Sum) -> str:
        """A gear's speed relative to its arm, with the brackets that it needs in a quotient."""
        parts = []
        for member, sign in self._relative_terms(gear, arm):
            speed = known.get(self._train.shaft[member])
            if speed is None:
                parts.append(self._drive.symbol(member))
            elif "/" in fraction(speed) or (speed < 0 and sign < 0):
                parts.append(f"({fraction(speed)})")
            else:
                parts.append(fraction(speed))
        text = " − ".join(parts)
        return f"({text})" if len(parts) > 1 or text.startswith("−") else text

    def _zero(self, equation: _TrainValue) -> Sum:
        """The sum that an equation makes zero, in the shafts that are still unknown."""
        terms = []
        for gear, multiple in ((equation.last, Fraction(1)), (equation.first, -equation.value)):
            for member, sign in self._relative_terms(gear, equation.arm):
                shaft = self._train.shaft[member]
                if shaft in self._known:
                    terms.append((ONE, sign * multiple * self._known[shaft]))
                else:
                    terms.append((shaft, sign * multiple))
        return summed(terms)

    def _unknowns(self, equations: Sequence[_TrainValue]) -> list[str]:
        names = dict.fromkeys(name for each in equations for name in self._zero(each))
        return [name for name in names if name != ONE]

    def _solution(self, equations: Sequence[_TrainValue]) -> dict[str, Fraction | None]:
        """The speed of each unknown shaft in the equations, or None where they leave it open."""
        system = LinearSystem()
        for equation in equations:
            system.add(self._zero(equation))
        return {shaft: system.value(shaft) for shaft in self._unknowns(equations)}

    def _fewest_solvable(self, equations: Sequence[_TrainValue]) -> Sequence[_TrainValue]:
        """As few of the equations as will settle all the unknowns that are in them."""
        for count in range(1, _MOST_CHOSEN + 1):
            for chosen in combinations(equations, count):
                if None not in self._solution(chosen).values():
                    return chosen
        return equations

    def _write_solution(self, equations: Sequence[_TrainValue]) -> None:
        """Solve some equations together, write that down, and keep the speeds that they give."""
        symbols = {}
        for equation in equations:
            for member in (equation.arm, equation.first, equation.last):
                if member:
                    symbols[self._train.shaft[member]] = self._drive.symbol(member)
        substituted = "; ".join(self._substituted(equation, symbols) for equation in equations)
        answers = []
        for shaft, speed in self._solution(equations).items():
            if speed is not None:
                self._known[shaft] = speed
                answers.append(f"{symbols[shaft]} = {self._drive.signed(speed)}")
        how = "So" if len(equations) == 1 else "Together these give"
        self._say(f"Put in what is known: {substituted}. {how} {listing(answers)}.")

    def _substituted(self, equation: _TrainValue, symbols: dict[str, str]) -> str:
        """An equation with the known speeds put in, and then with its unknowns on the left."""
        text = self._written(equation, [fraction(equation.value)], self._known)
        multiples = self._zero(equation)
        total = -multiples.pop(ONE, Fraction())
        if list(multiples.values()) == [1]:  # rearranged, it would only be the answer
            return text
        sign = -1 if max(multiples.values()) < 0 else 1
        left = algebra({symbols[shaft]: sign * multiple for shaft, multiple in multiples.items()})
        return f"{text}, or {left} = {fraction(sign * total)}"


def _product(factors: Sequence[str]) -> str:
    return " × ".join(f"({each})" for each in factors) if len(factors) > 1 else factors[0]

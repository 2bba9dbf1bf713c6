"""How the loops' vectors and terms are written, in symbols and in numbers."""

import cmath
import math
import re
from collections.abc import Collection, Iterable, Sequence

from polygon.figure.report import Equations
from polygon.linkage.methods.loop_equations import POSITION, VELOCITY, LoopEquations, LoopTerm, Rate
from polygon.linkage.methods.loops import LoopVector, Sum
from polygon.linkage.model.bodies import GROUND
from polygon.linkage.worksheet.notation import Notation, is_square, of, sense
from polygon.units import RADIANS_A_SECOND, RADIANS_A_SECOND_SQUARED, Unit, degrees, figure

TIE = "\u00a0"  # a line may break between terms, but not within one
AXES = {"x": 1 + 0j, "y": 1j}

Signed = tuple[float, str]  # only the number's sign counts, and a zero drops the term


def number(value: float) -> str:
    return figure(value)


def factor(value: float) -> str:
    return f"({number(value)})" if value < 0 else number(value)


def angle(value: float) -> str:
    return degrees(value, 2)


def added(parts: Iterable[Signed]) -> str:
    text = "".join(f" {'+' if sign > 0 else '−'}{TIE}{part}" for sign, part in parts if sign)
    return ("" if text[1] == "+" else "−") + text[3:] if text else "0"


def equated(left: Sequence[Signed], right: float) -> str:
    """With every sign changed, if the left would have only minuses."""
    way = 1 if any(sign > 0 for sign, _ in left) else -1
    return f"{added((way * sign, part) for sign, part in left)} = {number(way * right)}"


def collected(equations: Sequence[str]) -> list[Equations]:
    """Nothing, if they are no more than the answers."""
    is_solved = all(re.fullmatch(r"\S+ = \S+", each) for each in equations)
    return [] if is_solved else [Equations("Take what is known to the right:", equations)]


def times(value: float, *rest: str) -> Signed:
    """A number, and what it multiplies. A one is left out."""
    size, others = number(abs(value)), [each for each in rest if each]
    return value, TIE.join(others if size == "1" and others else [size, *others])


def shifted(symbol: str, offset: float) -> str:
    """An angle's symbol with a constant added, ready to follow cos or sin."""
    turn = round(math.degrees(math.remainder(offset, math.tau)), 2)
    sign = "+" if turn > 0 or turn == -180 else "−"
    return f"({symbol}{TIE}{sign}{TIE}{abs(turn):g}°)" if turn else symbol


def trig(function: str, argument: str) -> str:
    return f"{function}{'' if argument.startswith('(') else TIE}{argument}"


def component(direction: complex, axis: complex, argument: str, is_exact: bool = False) -> Signed:
    """Of a unit vector at the angle `argument`, along an `axis` that is any number of right angles
    from x. If it `is_exact`, and level or upright, it is simply 1, 0 or −1.
    """
    if is_exact and is_square(direction):
        return round((direction / axis).real), ""
    return axis.real + axis.imag, trig("cos" if axis.real else "sin", argument)


class Symbols:
    """A link's symbols take the number of its first vector, and a block's that of its own."""

    def __init__(self, equations: LoopEquations, notation: Notation) -> None:
        self.equations, self.loops, self.notation = equations, equations.loops, notation
        self.units, self.first = equations.analysis.problem.units, dict[str, LoopVector]()
        for vector in self.loops.vectors:
            self.first.setdefault(vector.link, vector)
            if vector.block:
                self.first[vector.block] = vector

    def vector(self, vector: LoopVector) -> str:
        return of("R", str(vector.number))

    def vectors(self, vectors: Sum) -> list[Signed]:
        return [(sign, self.vector(vector)) for sign, vector in vectors]

    def length(self, vector: LoopVector) -> str:
        return of("s" if vector.block else "r", str(vector.number))

    def index(self, freedom: str) -> str:
        """A wheel that has no vector goes by its name, and a motor by the links that it joins."""
        for drive in self.equations.analysis.problem.drives:
            if drive.base and drive.freedom == freedom:
                return f"{self.index(drive.body.name)}/{self.index(drive.base.leader)}"
        return str(self.first[freedom].number) if freedom in self.first else freedom

    def letter(self, order: int, is_linear: bool) -> str:
        return (("s", "v", self.notation.acceleration) if is_linear else "θωα")[order]

    def rate(self, freedom: str, order: int) -> str:
        return of(self.letter(order, self.equations.is_travel(freedom)), self.index(freedom))

    def offset(self, vector: LoopVector) -> float:
        """From the first vector of its link."""
        return cmath.phase(vector.direction / self.first[vector.link].direction)

    def bearing(self, vector: LoopVector) -> str:
        if vector.link == GROUND:
            return of("θ", str(vector.number))
        return shifted(self.rate(vector.link, POSITION), self.offset(vector))

    def unit(self, freedom: str, order: int) -> Unit:
        if self.equations.is_travel(freedom):
            return self.linear_unit(order)
        return RADIANS_A_SECOND if order == VELOCITY else RADIANS_A_SECOND_SQUARED

    def linear_unit(self, order: int) -> Unit:
        return (self.units.length, self.units.speed, self.units.acceleration)[order]

    def amount(self, rate: Rate) -> float:
        return self.equations.rates[rate] / self.unit(*rate).size

    def stated(self, freedom: str, order: int) -> str:
        return f"{self.rate(freedom, order)}{TIE}={TIE}{self.value(freedom, order)}"

    def value(self, freedom: str, order: int) -> str:
        is_travel = self.equations.is_travel(freedom)
        if order == POSITION:
            vector = self.first[freedom]
            if is_travel:
                return f"{number(self.size(vector, order))} {self.units.length.symbol}"
            return angle(cmath.phase(vector.direction))
        value = self.amount(Rate(freedom, order))
        way = f" ({sense(value)})" if value and not is_travel else ""
        return f"{number(value)} {self.unit(freedom, order).symbol}{way}"

    def size(self, vector: LoopVector, order: int) -> float:
        """Its length, in the unit that the equations of that order use."""
        is_nothing = vector.length <= 1e-9 * self.equations.size
        return 0.0 if is_nothing else vector.length / self.linear_unit(order).size

    def in_symbols(self, term: LoopTerm, axis: complex) -> Signed:
        vector, count = term.vector, abs(term.times)
        parts = [self.length(vector)] * term.has_length
        for rate in dict.fromkeys(term.rates):
            parts.append(self.rate(*rate) + "^{2}" * (term.rates.count(rate) == 2))
        sign, function = self._component(term, axis, self.bearing(vector))
        return sign * term.times, times(count, *parts, function)[1]

    def in_numbers(
        self, term: LoopTerm, axis: complex, order: int, unknown: Collection[str]
    ) -> Signed:
        """Every value is put in but those of this order for the `unknown` freedoms."""
        vector, values, symbols = term.vector, list[tuple[float, str]](), []
        if abs(term.times) > 1:
            values.append((abs(term.times), ""))
        if order == POSITION and vector.block in unknown:
            symbols.append(self.length(vector))
        elif term.has_length:
            values.append((self.size(vector, order), ""))
        for rate in dict.fromkeys(term.rates):
            if rate.order == order and rate.freedom in unknown:
                symbols.append(self.rate(*rate))
            else:
                values.append((self.amount(rate), "^{2}" * (term.rates.count(rate) == 2)))
        is_open = order == POSITION and vector.link in unknown
        argument = self.bearing(vector) if is_open else angle(cmath.phase(vector.direction))
        sign, function = self._component(term, axis, argument)
        product = f"{TIE}×{TIE}".join(factor(value) + power for value, power in values)
        sign *= term.times * all(value for value, _ in values)
        return sign, TIE.join(filter(None, (product, *symbols, function)))

    def _component(self, term: LoopTerm, axis: complex, argument: str) -> Signed:
        vector, seen = term.vector, axis * (-1j) ** term.right_angles
        return component(vector.direction, seen, argument, is_exact=vector.link == GROUND)

"""Putting numbers into a formula, in the problem's own units.

A formula that holds in any units, such as a ratio of speeds, takes its numbers as the problem has
them. Any other takes them in the coherent units of the problem's system.
"""

import math
import re
from collections.abc import Collection, Mapping

from polygon.errors import listing
from polygon.machines.working.formula import Constant, Formula, Symbol, largest_term
from polygon.machines.working.givens import GivenQuantities
from polygon.machines.working.lines import WorkingLine
from polygon.machines.working.quantity import Quantity, g
from polygon.machines.working.relations import Relation, RootTrial
from polygon.machines.working.wording import capital, in_symbols
from polygon.units import ANGLE, ANGULAR_SPEED, DEGREES, LENGTH, Unit, figure, with_true_minus
from polygon.units.spellings import Dimension

_DIGITS = 5  # of a number that is put into a formula
_MOST_DIGITS = 8
_SHOWN_AGREEING = 5e-4  # how nearly the numbers that are shown must give the result


class LineWriter:
    """Writes the line of working for each quantity, once its value is among the `known`."""

    def __init__(self, givens: GivenQuantities, known: Mapping[Symbol, float]) -> None:
        self.givens = givens
        self.known = known

    def by_formula(self, unknown: Quantity, rule: Formula, relation: Relation) -> WorkingLine:
        """The line for a quantity that `rule` gives: in symbols, in numbers, and the result."""
        inputs = _quantities(rule)
        own_units = self._own_units(unknown, rule)
        reason = f", {relation.reason}" if relation.reason else ""
        equation = " = ".join(self._stages(unknown, rule, own_units))
        opening = f"{capital(unknown.words)}{reason}: {equation}"
        if own_units is None:
            return self._in_coherent_units(opening, unknown, inputs)
        value = self.known[unknown]
        unit = own_units.get(unknown.kind.dimension)
        result = unit(value) if unit else self.givens.written(value, unknown.kind)
        return WorkingLine(f"{opening} = {result}.", unknown, inputs)

    def by_trial(self, trial: RootTrial) -> WorkingLine:
        """The line for a quantity that is found by trial: its equations, and their root."""
        unknown = trial.unknown
        mentioned = dict.fromkeys(trial.quantities)
        inputs = [each for each in mentioned if each in self.known and each is not unknown]
        symbolic = []
        numerical = []
        for relation in trial.relations:
            symbolic.append(f"{in_symbols(relation.left)} = {in_symbols(relation.right)}")
            left = self._in_numbers(relation.left, {}, unknown=unknown)
            right = self._in_numbers(relation.right, {}, unknown=unknown)
            numerical.append(f"{left} = {right}")
        verb = "solving together" if trial.chain else "solving"
        how = f"{verb} {listing(symbolic)}"
        if inputs:
            how += f"; that is, {listing(numerical)}"
        opening = f"{capital(unknown.words)}, {how}: {unknown.markup}"
        return self._in_coherent_units(opening, unknown, inputs)

    def stated(self, quantity: Quantity, how: str, inputs: Collection[Quantity]) -> WorkingLine:
        """The line for a value that has no formula. `how` says where it comes from."""
        value = self.givens.written(self.known[quantity], quantity.kind)
        text = f"{how}: {self.givens.symbol(quantity)} = {value}."
        return WorkingLine(text, quantity, inputs or None)

    def _stages(
        self, unknown: Quantity, rule: Formula, own_units: Mapping[Dimension, Unit] | None
    ) -> list[str]:
        """What stands between the equals signs of a line, up to its result."""
        if own_units is None:
            symbol = unknown.markup
            symbolic = in_symbols(rule)
        else:
            symbol = self.givens.symbol(unknown)
            symbolic = rule.text(lambda each, _: self._symbol(each))
        if isinstance(rule, Constant) and not rule.name:
            return [symbol]
        if isinstance(rule, Symbol) or not rule.symbols:
            return [symbol, symbolic]
        is_in_degrees = unknown.kind is ANGLE and _is_in_degrees(rule)
        stages = [symbol, symbolic, self._in_numbers(rule, own_units or {}, is_in_degrees)]
        if unknown.kind is ANGLE and not is_in_degrees:
            radians = self._coherent(unknown)
            stages.append(_printed(radians(self.known[unknown])))
        return stages

    def _symbol(self, symbol: Symbol) -> str:
        return self.givens.symbol(symbol) if isinstance(symbol, Quantity) else ""

    def _own_units(self, unknown: Quantity, rule: Formula) -> dict[Dimension, Unit] | None:
        """The problem's unit for each dimension in a formula, if it holds in any units."""
        quantities = (unknown, *_quantities(rule))
        with_units = [each for each in quantities if each.kind.si and each.kind is not ANGLE]
        if not with_units:
            return None
        units = {  # the first quantity of each dimension has the last word
            each.kind.dimension: self.givens.unit(each.kind, self.known[each])
            for each in reversed(with_units)
        }
        usual = {(each.kind.dimension, self.givens.unit(each.kind)) for each in with_units}
        if len(usual) > len(units):  # as for a crank in rpm and its rod in rad/s
            return None
        # No product of powers of these factors is 1, so the test is of each dimension alone.
        factors = {dimension: math.exp(math.pi**-n) for n, dimension in enumerate(units)}
        scaled = dict(self.known)
        for each in with_units:
            scaled[each] = self.known[each] * factors[each.kind.dimension]
        misfit = abs(rule.value(scaled) - scaled[unknown])
        still_holds = scaled[unknown] != 0 and misfit <= 1e-9 * largest_term(rule, scaled)
        return units if still_holds else None

    def _in_numbers(
        self,
        formula: Formula,
        own_units: Mapping[Dimension, Unit],
        is_in_degrees: bool = False,
        unknown: Quantity | None = None,
    ) -> str:
        """A formula with a number in place of each known quantity other than `unknown`."""
        units: dict[Quantity, Unit] = {}
        for quantity in _quantities(formula):
            if quantity is not unknown and quantity in self.known:
                own = None if quantity.kind is ANGLE else own_units.get(quantity.kind.dimension)
                units[quantity] = own or self._coherent(quantity)
        digits = _DIGITS if unknown else self._digits_for(formula, units)

        def spell(symbol: Symbol, is_angle: bool) -> str:
            assert isinstance(symbol, Quantity)
            if symbol not in units:
                return symbol.markup
            if symbol.kind is ANGLE and is_angle:
                return _printed(DEGREES(self.known[symbol], digits))
            return _printed(units[symbol].number(self.known[symbol], digits))

        return formula.text(spell, is_in_degrees)

    def _digits_for(self, formula: Formula, units: Mapping[Quantity, Unit]) -> int:
        """How many figures the numbers need to give the result: more, where terms nearly cancel."""
        exact = formula.value(self.known)
        for digits in range(_DIGITS, _MOST_DIGITS + 1):
            shown: dict[Symbol, float] = {}
            for quantity, unit in units.items():
                rounded = float(f"{self.known[quantity] / unit.size:.{digits}g}")
                shown[quantity] = rounded * unit.size
            if abs(formula.value(shown) - exact) <= _SHOWN_AGREEING * abs(exact):
                return digits
        return _DIGITS

    def _coherent(self, quantity: Quantity) -> Unit:
        return self.givens.conventions.coherent(quantity.kind)

    def _in_coherent_units(
        self, opening: str, unknown: Quantity, inputs: list[Quantity]
    ) -> WorkingLine:
        """A line that ends with its result in coherent units, and then in the problem's own."""
        value = self.known[unknown]
        own = self.givens.written(value, unknown.kind)
        coherent = self._coherent(unknown)(value).strip()
        symbol = self.givens.symbol(unknown)
        is_same = sorted(own.split()) == sorted(coherent.split())  # as ft lbf is lbf ft
        if unknown.kind is ANGLE or is_same:
            result = own
        elif symbol == unknown.markup:
            result = f"{coherent} = {own}"
        else:
            result = f"{coherent}, so {symbol} = {own}"
        conversions = [self._conversion(each) for each in inputs]
        return WorkingLine(
            f"{opening} = {result}.",
            unknown,
            inputs,
            conversions=[each for each in conversions if each],
            own_conversion=self._conversion(unknown),
        )

    def _conversion(self, quantity: Quantity) -> str:
        """The line that puts a quantity in coherent units, unless that only moves its point."""
        value = self.known[quantity]
        own = self.givens.unit(quantity.kind, value)
        coherent = self._coherent(quantity)
        places = math.log10(own.size / coherent.size)
        is_power_of_ten = abs(places - round(places)) < 1e-9
        if quantity.kind is ANGLE or quantity is g or value == 0 or is_power_of_ten:
            return ""
        before = self._converted(quantity, own)
        stages = f"{quantity.markup} = {before} = {coherent(value, _DIGITS)}"
        return f"{capital(quantity.words)}: {with_true_minus(stages)}."

    def _converted(self, quantity: Quantity, own: Unit) -> str:
        """The middle of a conversion: the value in its `own` unit, with any arithmetic on it."""
        value = self.known[quantity]
        number = own.number(value, _DIGITS)
        if quantity.kind.dimension == ANGULAR_SPEED.dimension and own.symbol == "rpm":
            turns = f"({number})" if value < 0 else number
            numerical = f"2π × {turns} / 60"
            symbol = self.givens.symbol(quantity)
            if symbol == quantity.markup:
                return numerical
            return f"2π\u2009{symbol} / 60 = {numerical}"
        if own.symbol in ("lb", "kg"):
            gravity = self.known[g] / self.givens.conventions.coherent(LENGTH).size
            return f"weight / $g$ = {number} / {figure(gravity, _DIGITS)}"
        return own(value, _DIGITS)


def _quantities(formula: Formula) -> list[Quantity]:
    """The quantities in a formula, once each, in order."""
    return [symbol for symbol in dict.fromkeys(formula.symbols) if isinstance(symbol, Quantity)]


def _printed(number: str) -> str:
    """A written number with any exponent as a power of ten: "(2 × 10^{−8})" for "2e−08"."""
    return re.sub(r"(.*)e\+?(−?)0*(\d+)", r"(\1 × 10^{\2\3})", number)


def _is_in_degrees(formula: Formula) -> bool:
    """Whether an angle is only a sum of others, so that nothing in it needs radians."""
    kinds = {quantity.kind for quantity in _quantities(formula)}
    text = in_symbols(formula)
    return (kinds == {ANGLE} or "arc" in text) and "π" not in text

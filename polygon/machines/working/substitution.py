"""Putting numbers into a formula, in the problem's own units.

A formula that holds in any units, such as a ratio of speeds, takes its numbers as the problem has
them. Any other takes them in the coherent units of the problem's system.
"""

import math
import re
from collections.abc import Collection, Iterable, Mapping

from polygon.errors import listing
from polygon.machines.working.formula import Constant, Formula, Symbol, largest_term
from polygon.machines.working.givens import GivenQuantities
from polygon.machines.working.lines import WorkingLine
from polygon.machines.working.quantity import Quantity, g
from polygon.machines.working.relations import Relation, RootTrial
from polygon.machines.working.wording import capital, in_symbols
from polygon.units import ANGLE, ANGULAR_SPEED, DEGREES, LENGTH, Unit, figure, with_true_minus
from polygon.units.spellings import Dimension

_DIGITS, _MOST_DIGITS = 5, 9


class Writer:
    def __init__(self, givens: GivenQuantities, known: Mapping[Symbol, float]) -> None:
        self.givens, self.known = givens, known

    def by_formula(self, unknown: Quantity, rule: Formula, relation: Relation) -> WorkingLine:
        inputs = _quantities(rule)
        own = self._own_units(unknown, rule)
        is_in_degrees = unknown.kind is ANGLE and _is_in_degrees(rule)
        if own is None:
            stages = [unknown.markup, in_symbols(rule)]
        else:
            stages = [self.givens.symbol(unknown)]
            stages.append(rule.text(lambda symbol, _: self._symbol(symbol)))
        if isinstance(rule, Constant) and not rule.name:
            stages.pop()
        elif rule.symbols and not isinstance(rule, Symbol):
            stages.append(self._in_numbers(rule, own or {}, is_in_degrees))
            if unknown.kind is ANGLE and not is_in_degrees:
                stages.append(_printed(self._coherent(unknown)(self.known[unknown])))
        reason = f", {relation.reason}" if relation.reason else ""
        working = f"{capital(unknown.words)}{reason}: {' = '.join(stages)}"
        if own is None:
            return self._in_coherent_units(working, unknown, inputs)
        result = self.givens.written(self.known[unknown], unknown.kind)
        if unit := own.get(unknown.kind.dimension):
            result = unit(self.known[unknown])
        return WorkingLine(f"{working} = {result}.", unknown, inputs)

    def by_trial(self, trial: RootTrial) -> WorkingLine:
        unknown, sides = trial.unknown, [(each.left, each.right) for each in trial.relations]
        inputs = [q for each in trial.relations for q in each.quantities if q in self.known]
        inputs = [q for q in dict.fromkeys(inputs) if q is not unknown]
        symbols = [" = ".join(map(in_symbols, pair)) for pair in sides]
        numbers = [
            " = ".join(self._in_numbers(side, {}, but=unknown) for side in pair) for pair in sides
        ]
        how = f"{'solving together' if trial.chain else 'solving'} {listing(symbols)}"
        if inputs:
            how += f"; that is, {listing(numbers)}"
        working = f"{capital(unknown.words)}, {how}: {unknown.markup}"
        return self._in_coherent_units(working, unknown, inputs)

    def stated(self, quantity: Quantity, how: str, inputs: Collection[Quantity]) -> WorkingLine:
        value = self.givens.written(self.known[quantity], quantity.kind)
        return WorkingLine(
            f"{how}: {self.givens.symbol(quantity)} = {value}.", quantity, inputs or None
        )

    def _symbol(self, symbol: Symbol) -> str:
        return self.givens.symbol(symbol) if isinstance(symbol, Quantity) else ""

    def _own_units(self, unknown: Quantity, rule: Formula) -> dict[Dimension, Unit] | None:
        """A unit for each dimension in the formula, if it would hold whatever they were."""
        sized = [q for q in (unknown, *_quantities(rule)) if q.kind.si and q.kind is not ANGLE]
        usual = {(q.kind.dimension, self.givens.unit(q.kind)) for q in sized}
        units = {q.kind.dimension: self.givens.unit(q.kind, self.known[q]) for q in sized[::-1]}
        if len(usual) > len(units):  # as for a crank in rpm and its rod in rad/s
            return None
        # No product of powers of these factors is 1, so the test is of each dimension alone.
        factors = {dimension: math.exp(math.pi**-n) for n, dimension in enumerate(units)}
        scaled = dict(self.known)
        scaled.update({q: self.known[q] * factors[q.kind.dimension] for q in sized}.items())
        misfit = abs(rule.value(scaled) - scaled[unknown])
        holds = scaled[unknown] and misfit <= 1e-9 * largest_term(rule, scaled)
        return units if sized and holds else None

    def _in_numbers(
        self,
        formula: Formula,
        own: Mapping[Dimension, Unit],
        is_in_degrees: bool = False,
        but: Quantity | None = None,
    ) -> str:
        units = {
            q: (q.kind is not ANGLE and own.get(q.kind.dimension)) or self._coherent(q)
            for q in _quantities(formula)
            if q is not but and q in self.known
        }
        digits = _DIGITS if but else self._digits_for(formula, units)

        def spell(symbol: Symbol, is_angle: bool) -> str:
            assert isinstance(symbol, Quantity)
            if symbol not in units:
                return symbol.markup
            if symbol.kind is ANGLE and is_angle:
                return _printed(DEGREES(self.known[symbol], digits))
            return _printed(units[symbol].number(self.known[symbol], digits))

        return formula.text(spell, is_in_degrees)

    def _digits_for(self, formula: Formula, units: Mapping[Quantity, Unit]) -> int:
        """More than usual where terms nearly cancel, so that the numbers shown give the result."""
        exact = formula.value(self.known)
        for digits in range(_DIGITS, _MOST_DIGITS):
            shown: dict[Symbol, float] = {
                q: float(f"{self.known[q] / unit.size:.{digits}g}") * unit.size
                for q, unit in units.items()
            }
            if abs(formula.value(shown) - exact) <= 5e-4 * abs(exact):
                return digits
        return _DIGITS

    def _coherent(self, quantity: Quantity) -> Unit:
        return self.givens.conventions.coherent(quantity.kind)

    def _in_coherent_units(
        self, working: str, unknown: Quantity, inputs: list[Quantity]
    ) -> WorkingLine:
        """Its result is in those units, and then in the problem's own if that is another."""
        value, symbol = self.known[unknown], self.givens.symbol(unknown)
        result = self.givens.written(value, unknown.kind)
        coherent = self._coherent(unknown)(value).strip()
        is_same = sorted(result.split()) == sorted(coherent.split())  # as ft lbf is lbf ft
        if unknown.kind is not ANGLE and not is_same:
            result = f"{coherent}{'' if symbol == unknown.markup else f', so {symbol}'} = {result}"
        conversions = list(filter(None, map(self._conversion, inputs)))
        text = f"{working} = {result}."
        return WorkingLine(text, unknown, inputs, conversions, self._conversion(unknown))

    def _conversion(self, quantity: Quantity) -> str:
        """Nothing, if it only moves the decimal point."""
        value, kind = self.known[quantity], quantity.kind
        own, coherent = self.givens.unit(kind, value), self._coherent(quantity)
        places = math.log10(own.size / coherent.size)
        if kind is ANGLE or quantity is g or not value or abs(places - round(places)) < 1e-9:
            return ""
        before = own(value, _DIGITS)
        if kind.dimension == ANGULAR_SPEED.dimension and own.symbol == "rpm":
            turns = own.number(value, _DIGITS)
            before = f"2π × {f'({turns})' if value < 0 else turns} / 60"
            if (symbol := self.givens.symbol(quantity)) != quantity.markup:
                before = f"2π\u2009{symbol} / 60 = {before}"
        elif own.symbol in ("lb", "kg"):
            gravity = self.known[g] / self.givens.conventions.coherent(LENGTH).size
            before = f"{own.number(value, _DIGITS)} / {figure(gravity, _DIGITS)}"
            before = f"weight / $g$ = {before}"
        stages = f"{quantity.markup} = {before} = {coherent(value, _DIGITS)}"
        return f"{capital(quantity.words)}: {stages.replace('-', '−')}."


def _quantities(formula: Formula) -> list[Quantity]:
    symbols: Iterable[Symbol] = dict.fromkeys(formula.symbols)
    return [symbol for symbol in symbols if isinstance(symbol, Quantity)]


def _printed(number: str) -> str:
    return re.sub(r"(.*)e\+?(−?)0*(\d+)", r"(\1 × 10^{\2\3})", with_true_minus(number))


def _is_in_degrees(formula: Formula) -> bool:
    """Whether an angle is only a sum of others, so that nothing in it needs radians."""
    kinds = {quantity.kind for quantity in _quantities(formula)}
    text = in_symbols(formula)
    return (kinds == {ANGLE} or "arc" in text) and "π" not in text

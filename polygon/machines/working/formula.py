"""Formulae, built with Python's operators. One formula gives the value and the written working."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import reduce

import numpy as np

from polygon.geometry.plane import Number
from polygon.units import figure
from polygon.value import Value

# How tightly each form binds, to know where brackets are needed.
_SUM, _PRODUCT, _FUNCTION, _POWER, _ATOM = range(5)
_THIN = "\u2009"

# Writes a symbol, or its value. It is told whether the symbol stands in a sine or the like.
Speller = Callable[["Symbol", bool], str]


class Formula:
    """Every value may be an array, so that a whole range can be tried at once."""

    def value(self, known: Mapping[Symbol, Number]) -> Number:
        raise NotImplementedError

    def text(self, spell: Speller, is_angle: bool = False) -> str:
        raise NotImplementedError

    @property
    def symbols(self) -> list[Symbol]:
        """One for each time that it appears."""
        return []

    def __add__(self, other: Term) -> Formula:
        return _apply("+", self, other)

    def __radd__(self, other: float) -> Formula:
        return _apply("+", other, self)

    def __sub__(self, other: Term) -> Formula:
        return _apply("−", self, other)

    def __rsub__(self, other: float) -> Formula:
        return _apply("−", other, self)

    def __mul__(self, other: Term) -> Formula:
        return _apply("×", self, other)

    def __rmul__(self, other: float) -> Formula:
        return _apply("×", other, self)

    def __truediv__(self, other: Term) -> Formula:
        return _apply("/", self, other)

    def __rtruediv__(self, other: float) -> Formula:
        return _apply("/", other, self)

    def __pow__(self, power: float) -> Formula:
        return _apply("^", self, power)

    def __neg__(self) -> Formula:
        return _apply("minus", self)


Term = Formula | float


class Symbol(Formula):
    def value(self, known: Mapping[Symbol, Number]) -> Number:
        return known[self]

    def text(self, spell: Speller, is_angle: bool = False) -> str:
        return spell(self, is_angle)

    @property
    def symbols(self) -> list[Symbol]:
        return [self]


@dataclass(frozen=True, eq=False)
class Constant(Formula):
    number: float
    name: str = ""

    def value(self, known: Mapping[Symbol, Number]) -> Number:
        return np.float64(self.number)

    def text(self, spell: Speller, is_angle: bool = False) -> str:
        return self.name or figure(self.number, 6)


class _Operation(Value):
    function: Callable[..., Number]
    binding: int
    # For each argument: that argument, from the result and any other argument.
    inverses: tuple[Callable[..., Formula], ...] = ()


@dataclass(frozen=True, eq=False)
class _Applied(Formula):
    name: str
    operation: _Operation = field(repr=False)
    arguments: tuple[Formula, ...]

    def value(self, known: Mapping[Symbol, Number]) -> Number:
        with np.errstate(all="ignore"):  # what has no value comes out as NaN, and is reported
            return self.operation.function(*(each.value(known) for each in self.arguments))

    @property
    def symbols(self) -> list[Symbol]:
        return [symbol for each in self.arguments for symbol in each.symbols]

    def text(self, spell: Speller, is_angle: bool = False) -> str:
        is_angle = is_angle or self.name in ("sin", "cos", "tan")

        def written(number: int, least: int, may_lead: bool = False) -> str:
            argument = self.arguments[number]
            text = argument.text(spell, is_angle)
            binding = argument.operation.binding if isinstance(argument, _Applied) else _ATOM
            is_bare = binding >= least and (may_lead or not text.startswith("−"))
            return text if is_bare else f"({text})"

        match self.name:
            case "+" | "−":
                last = _SUM if self.name == "+" else _PRODUCT
                return f"{written(0, _SUM, may_lead=True)} {self.name} {written(1, last)}"
            case "×":
                left, right = written(0, _PRODUCT, may_lead=True), written(1, _PRODUCT)
                if isinstance(first := self.arguments[0], _Applied) and first.name == "/":
                    left = f"({left})"
                if isinstance(first, Constant) and left.isdigit() and right == "π":
                    return left + right
                is_symbolic = "$" in left + right or right == "π"
                return f"{left}{_THIN if is_symbolic and not right[0].isdigit() else ' × '}{right}"
            case "/":
                return f"{written(0, _PRODUCT, may_lead=True)} / {written(1, _FUNCTION)}"
            case "^":
                power, base = self.arguments[1].text(spell), self.arguments[0]
                if isinstance(base, _Applied) and base.name in ("sin", "cos", "tan"):
                    return base.text(spell).replace(base.name, f"{base.name}^{{{power}}}", 1)
                return f"{written(0, _ATOM)}^{{{power}}}"
            case "minus":
                return f"−{written(0, _PRODUCT)}"
            case "abs":
                return f"|{written(0, _SUM, may_lead=True)}|"
            case "√":
                return f"√{written(0, _ATOM)}"
        if len(self.arguments) > 1:
            return f"{self.name}({', '.join(each.text(spell) for each in self.arguments)})"
        return f"{self.name}{_THIN}{written(0, _ATOM)}"


def formula(term: Term) -> Formula:
    return term if isinstance(term, Formula) else Constant(term)


def _apply(name: str, *terms: Term) -> Formula:
    return _Applied(name, _OPERATIONS[name], tuple(map(formula, terms)))


def _function(name: str) -> Callable[[Term], Formula]:
    return lambda term: _apply(name, term)


def total(terms: Iterable[Formula]) -> Formula:
    return reduce(Formula.__add__, terms)


def computed(name: str, function: Callable[..., Number], *arguments: Formula) -> Formula:
    """A function with no closed form. It must take arrays, and is solved for by trial."""
    return _Applied(name, _Operation(function, _ATOM), arguments)


sin, cos, tan, sqrt, exp, ln = map(_function, ("sin", "cos", "tan", "√", "exp", "ln"))
asin, acos, atan, magnitude = map(_function, ("arcsin", "arccos", "arctan", "abs"))
PI = Constant(math.pi, "π")


def _times(result: Formula, factor: Formula) -> Formula:
    return factor * result if isinstance(factor, Constant) else result * factor


def _divided(result: Formula, divisor: Formula) -> Formula:
    if isinstance(result, _Applied) and result.name == "/":
        return result.arguments[0] / (divisor * result.arguments[1])
    return result / divisor


def _root(result: Formula, power: Constant) -> Formula:
    return (
        sqrt(result)
        if power.number == 2
        else _apply("^", result, Constant(1 / power.number, f"1/{figure(power.number)}"))
    )


_OPERATIONS = {
    "+": _Operation(np.add, _SUM, (lambda r, b: r - b, lambda r, a: r - a)),
    "−": _Operation(np.subtract, _SUM, (lambda r, b: r + b, lambda r, a: a - r)),
    "×": _Operation(np.multiply, _PRODUCT, (_divided, _divided)),
    "/": _Operation(np.true_divide, _PRODUCT, (_times, lambda r, a: a / r)),
    "^": _Operation(np.float_power, _POWER, (_root,)),
    "minus": _Operation(np.negative, _PRODUCT, (lambda r: -r,)),
    "abs": _Operation(np.abs, _ATOM),
    "√": _Operation(np.sqrt, _POWER, (lambda r: r**2,)),
    "sin": _Operation(np.sin, _FUNCTION, (asin,)),
    "cos": _Operation(np.cos, _FUNCTION, (acos,)),
    "tan": _Operation(np.tan, _FUNCTION, (atan,)),
    "arcsin": _Operation(np.arcsin, _FUNCTION, (sin,)),
    "arccos": _Operation(np.arccos, _FUNCTION, (cos,)),
    "arctan": _Operation(np.arctan, _FUNCTION, (tan,)),
    "exp": _Operation(np.exp, _FUNCTION, (ln,)),
    "ln": _Operation(np.log, _FUNCTION, (exp,)),
}


def rearranged(left: Formula, right: Formula, unknown: Symbol) -> Formula | None:
    """The formula for `unknown`, if it appears once and each step to it can be undone."""
    if (left.symbols + right.symbols).count(unknown) != 1:
        return None
    side, result = (left, right) if unknown in left.symbols else (right, left)
    while isinstance(side, _Applied):
        number = next(i for i, each in enumerate(side.arguments) if unknown in each.symbols)
        if number >= len(side.operation.inverses):
            return None
        others = [each for i, each in enumerate(side.arguments) if i != number]
        result = side.operation.inverses[number](result, *others)
        side = side.arguments[number]
    return result


def largest_term(term: Formula, known: Mapping[Symbol, Number]) -> Number:
    """The size that a formula would have if nothing in it cancelled, to judge agreement by."""
    if isinstance(term, _Applied) and term.name in ("+", "−", "×", "/", "minus"):
        first, *others = (largest_term(each, known) for each in term.arguments)
        with np.errstate(all="ignore"):
            if term.name == "/":
                return first / abs(term.arguments[1].value(known))
            return first * others[0] if term.name == "×" else np.maximum(first, *others or [0])
    is_wave = isinstance(term, _Applied) and term.name in ("sin", "cos")
    return np.maximum(abs(term.value(known)), 1e-6 if is_wave else 0)

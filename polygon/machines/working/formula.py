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
_THIN_SPACE = "\u2009"
_OF_AN_ANGLE = ("sin", "cos", "tan")
_LEAST_WAVE = 1e-6  # a sine or a cosine that is smaller counts as having cancelled

# Writes a symbol, or its value. It is told whether the symbol stands in a sine or the like.
Speller = Callable[["Symbol", bool], str]


class Formula:
    """An expression in symbols. Every value may be an array, so a range can be tried at once."""

    def value(self, known: Mapping[Symbol, Number]) -> Number:
        """The result, with each symbol at its `known` value. It is NaN where there is none."""
        raise NotImplementedError

    def text(self, spell: Speller, is_angle: bool = False) -> str:
        """Its markup, with each symbol written by `spell`. `is_angle` is true inside a sine."""
        raise NotImplementedError

    @property
    def symbols(self) -> list[Symbol]:
        """The symbols in it, each as many times as it appears."""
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
    """A formula that is one variable."""

    def value(self, known: Mapping[Symbol, Number]) -> Number:
        return known[self]

    def text(self, spell: Speller, is_angle: bool = False) -> str:
        return spell(self, is_angle)

    @property
    def symbols(self) -> list[Symbol]:
        return [self]


@dataclass(frozen=True, eq=False)
class Constant(Formula):
    """A fixed number in a formula. It is written as its `name`, if it has one."""

    number: float
    name: str = ""

    def value(self, known: Mapping[Symbol, Number]) -> Number:
        return np.float64(self.number)

    def text(self, spell: Speller, is_angle: bool = False) -> str:
        return self.name or figure(self.number, 6)


class _Operation(Value):
    """How an operator or a function is evaluated, bracketed and undone."""

    function: Callable[..., Number]
    binding: int
    # For each argument, a function that gives it from the result and any other argument.
    inverses: tuple[Callable[..., Formula], ...] = ()


@dataclass(frozen=True, eq=False)
class _Applied(Formula):
    """An operation with its arguments: any formula but a symbol or a constant."""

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
        is_angle = is_angle or self.name in _OF_AN_ANGLE
        first = self.arguments[0]
        last = self.arguments[-1]

        def written(argument: Formula, least_binding: int, may_be_negative: bool = False) -> str:
            """An argument, in brackets if it binds too loosely or opens with a stray minus."""
            text = argument.text(spell, is_angle)
            binding = argument.operation.binding if isinstance(argument, _Applied) else _ATOM
            has_stray_minus = text.startswith("−") and not may_be_negative
            return f"({text})" if binding < least_binding or has_stray_minus else text

        match self.name:
            case "+":
                return f"{written(first, _SUM, may_be_negative=True)} + {written(last, _SUM)}"
            case "−":
                return f"{written(first, _SUM, may_be_negative=True)} − {written(last, _PRODUCT)}"
            case "×":
                left = written(first, _PRODUCT, may_be_negative=True)
                return _product_text(first, left, written(last, _PRODUCT))
            case "/":
                numerator = written(first, _PRODUCT, may_be_negative=True)
                return f"{numerator} / {written(last, _FUNCTION)}"
            case "^":
                raised = f"^{{{last.text(spell)}}}"
                if isinstance(first, _Applied) and first.name in _OF_AN_ANGLE:  # as in sin² θ
                    return first.text(spell).replace(first.name, first.name + raised, 1)
                return written(first, _ATOM) + raised
            case "minus":
                return f"−{written(first, _PRODUCT)}"
            case "abs":
                return f"|{written(first, _SUM, may_be_negative=True)}|"
            case "√":
                return f"√{written(first, _ATOM)}"
        if len(self.arguments) > 1:
            listed = ", ".join(each.text(spell) for each in self.arguments)
            return f"{self.name}({listed})"
        return f"{self.name}{_THIN_SPACE}{written(first, _ATOM)}"


def _product_text(first: Formula, left: str, right: str) -> str:
    """Two written factors, side by side if they are symbols. `left` is the text of `first`."""
    if isinstance(first, _Applied) and first.name == "/":
        left = f"({left})"
    if isinstance(first, Constant) and left.isdigit() and right == "π":
        return left + right
    is_symbolic = "$" in left or "$" in right or right == "π"
    if is_symbolic and not right[0].isdigit():
        return f"{left}{_THIN_SPACE}{right}"
    return f"{left} × {right}"


def formula(term: Term) -> Formula:
    """A term as a formula: a plain number becomes a constant."""
    return term if isinstance(term, Formula) else Constant(term)


def _apply(name: str, *terms: Term) -> Formula:
    return _Applied(name, _OPERATIONS[name], tuple(map(formula, terms)))


def _function(name: str) -> Callable[[Term], Formula]:
    return lambda term: _apply(name, term)


def total(terms: Iterable[Formula]) -> Formula:
    """The sum of one or more formulae."""
    return reduce(Formula.__add__, terms)


def computed(name: str, function: Callable[..., Number], *arguments: Formula) -> Formula:
    """A function with no closed form. It must take arrays, and is solved for by trial."""
    return _Applied(name, _Operation(function, _ATOM), arguments)


sin = _function("sin")
cos = _function("cos")
tan = _function("tan")
asin = _function("arcsin")
acos = _function("arccos")
atan = _function("arctan")
sqrt = _function("√")
exp = _function("exp")
ln = _function("ln")
magnitude = _function("abs")
PI = Constant(math.pi, "π")


def _times(result: Formula, factor: Formula) -> Formula:
    """The product, with a constant written first."""
    return factor * result if isinstance(factor, Constant) else result * factor


def _divided(result: Formula, divisor: Formula) -> Formula:
    """The quotient, with one division sign even if `result` is itself a quotient."""
    if isinstance(result, _Applied) and result.name == "/":
        numerator, denominator = result.arguments
        return numerator / (divisor * denominator)
    return result / divisor


def _root(result: Formula, power: Constant) -> Formula:
    if power.number == 2:
        return sqrt(result)
    reciprocal = Constant(1 / power.number, f"1/{figure(power.number)}")
    return _apply("^", result, reciprocal)


# In each inverse, r is the result of the operation on a and b.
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
    """The equation `left` = `right`, solved for `unknown`.

    It is None unless `unknown` appears just once, and each operation on it can be undone.
    """
    if (left.symbols + right.symbols).count(unknown) != 1:
        return None
    side, result = (left, right) if unknown in left.symbols else (right, left)
    while isinstance(side, _Applied):
        place = next(i for i, each in enumerate(side.arguments) if unknown in each.symbols)
        if place >= len(side.operation.inverses):
            return None
        undo = side.operation.inverses[place]
        others = [each for i, each in enumerate(side.arguments) if i != place]
        result = undo(result, *others)
        side = side.arguments[place]
    return result


def largest_term(term: Formula, known: Mapping[Symbol, Number]) -> Number:
    """The size that a formula would have if nothing in it cancelled, to judge agreement by."""
    if not isinstance(term, _Applied):
        return np.abs(term.value(known))
    first = term.arguments[0]
    last = term.arguments[-1]
    with np.errstate(all="ignore"):
        match term.name:
            case "+" | "−":
                return np.maximum(largest_term(first, known), largest_term(last, known))
            case "×":
                return largest_term(first, known) * largest_term(last, known)
            case "/":
                return largest_term(first, known) / abs(last.value(known))
            case "minus":
                return largest_term(first, known)
            case "sin" | "cos":
                return np.maximum(abs(term.value(known)), _LEAST_WAVE)
    return np.abs(term.value(known))

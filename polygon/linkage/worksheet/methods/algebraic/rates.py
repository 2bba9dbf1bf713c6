"""The equations of velocity and of acceleration, solved for the links and then for the points."""

import cmath
from collections.abc import Iterator

from polygon.errors import listing
from polygon.figure.report import Equations
from polygon.linkage.methods.loop_equations import VELOCITY, Linear, terms
from polygon.linkage.methods.loops import EquationSet, PointPath
from polygon.linkage.model.problem import Drive
from polygon.linkage.worksheet.methods.algebraic import couplings
from polygon.linkage.worksheet.methods.algebraic.symbols import (
    AXES,
    TIE,
    Symbols,
    added,
    collected,
    equated,
    times,
)
from polygon.linkage.worksheet.notation import flat, letters, of
from polygon.units import degrees, figure


def given(drive: Drive, write: Symbols, order: int) -> str:
    """An input's rate, and how it comes from what the problem states."""
    symbol = write.rate(drive.freedom, order)
    value = write.value(drive.freedom, order)
    if drive.point:
        rate = drive.point.speed if order == VELOCITY else drive.point.acceleration
        unit = write.linear_unit(order)
        return (
            f"{letters(drive.point.name)} is to have {figure(rate / unit.size)} {unit.symbol} "
            f"along its path. By the equations below that is linear in {symbol}, and it is met by "
            f"{symbol} = {value}."
        )
    if order == VELOCITY and drive.speed and drive.stated_speed.endswith(" rpm"):
        count = drive.stated_speed.removesuffix(" rpm")
        sign = "−" if drive.speed < 0 else ""
        value = f"{sign}2π × {count} / 60 = {value}"
    return f"The input has {symbol} = {value}."


def rates(stage: EquationSet, write: Symbols, order: int) -> Iterator[str | Equations]:
    """The working that takes a stage's equations of one order to the rates that they give."""
    equations = write.equations
    rows = [
        _linear(row, stage, write, order, write.linear_unit(order).size)
        for loop in stage.loops
        for row in equations.of_loop(loop, stage, order)
    ]
    for coupling in stage.couplings:
        yield from couplings.stated(coupling, write, order)
        row = equations.of_coupling(coupling, stage, order)
        rows.append(_linear(row, stage, write, order, couplings.scale_of(coupling, write, order)))
    found = listing([write.stated(name, order) for name in stage.unknowns])
    yield from collected([row for row in rows if not row.startswith("0 =")])
    if stage in equations.singular:
        yield (
            "With the links in line, these do not fix the rates. Their limits, from the positions "
            f"on either side, are {found}."
        )
    else:
        yield f"Hence {found}."


def _linear(row: Linear, stage: EquationSet, write: Symbols, order: int, scale: float) -> str:
    """An equation in the stage's unknowns, each in its own unit, and all divided by `scale`."""
    left = [
        times(factor * write.unit(name, order).size / scale, write.rate(name, order))
        for name, factor in zip(stage.unknowns, row.factors, strict=True)
    ]
    return equated(left, row.total / scale)


def points(write: Symbols, order: int) -> Iterator[Equations]:
    """The working of each point's motion from an earlier one's, by the vectors between them."""
    found = write.equations.points(order)
    unit = write.linear_unit(order)
    letter = write.letter(order, is_linear=True)
    for point, path in write.loops.paths.items():
        origin = letters(path.start) if path.start else "the frame"
        reach = f" by {added(write.vectors(path.vectors))}" if path.vectors else ""
        whole = unit(abs(found[point]))
        if found[point]:
            whole += f" at {degrees(cmath.phase(found[point]))}"
        words = (
            f"{letters(point)} is reached from {origin}{reach}. "
            f"It has {of(letter, point)} = {whole}, from the components:"
        )
        yield Equations(words, list(_components(point, path, found, write, order)))


def _components(
    point: str, path: PointPath, found: dict[str, complex], write: Symbols, order: int
) -> Iterator[str]:
    """A point's x and y components, each in symbols, in numbers and as a value."""
    unit = write.linear_unit(order)
    letter = write.letter(order, is_linear=True)
    every = terms(path.vectors, order)

    def symbol(point: str, axis: str) -> str:
        return f"${letter}_{{{flat(point)}{axis}}}$"

    for name, axis in AXES.items():
        symbols = [write.in_symbols(term, axis) for term in every]
        numbers = [write.in_numbers(term, axis, order, ()) for term in every]
        if path.start:
            symbols.insert(0, (1, symbol(path.start, name)))
            numbers.insert(0, times((found[path.start] / axis).real / unit.size))
        value = figure((found[point] / axis).real / unit.size)
        worked = [each for each in (added(symbols), added(numbers)) if each.strip("()") != value]
        yield f" ={TIE}".join([symbol(point, name), *worked, value + TIE + unit.symbol])

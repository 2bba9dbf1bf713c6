"""The algebraic vector method, written out loop by loop."""

import cmath
from collections.abc import Iterator

from polygon.errors import listing
from polygon.figure.diagram import Diagram
from polygon.figure.report import Equations, Section, Table
from polygon.linkage.methods.loop_equations import (
    ACCELERATION,
    POSITION,
    VELOCITY,
    LoopEquations,
    terms,
)
from polygon.linkage.methods.loops import EquationSet, Loops, LoopVector
from polygon.linkage.model.bodies import GROUND, Body
from polygon.linkage.model.legs import Slide
from polygon.linkage.motion.analysis import Analysis
from polygon.linkage.worksheet.answers.tables import Results, agreement
from polygon.linkage.worksheet.methods.algebraic.diagrams import diagrams
from polygon.linkage.worksheet.methods.algebraic.position import position
from polygon.linkage.worksheet.methods.algebraic.rates import given, points, rates
from polygon.linkage.worksheet.methods.algebraic.symbols import AXES, Symbols, added, angle
from polygon.linkage.worksheet.methods.equivalent import why_it_serves
from polygon.linkage.worksheet.notation import NOTATIONS, body_name, letters, the
from polygon.linkage.worksheet.polygons.contact_steps import the_pair
from polygon.linkage.worksheet.polygons.vectors import PolygonWording
from polygon.linkage.worksheet.scope import Scope
from polygon.units import figure

_HEADINGS = "Position", "Velocity", "Acceleration"


def by_algebra(
    analysis: Analysis, scope: Scope, notation: str
) -> tuple[list[Diagram], list[Section], list[Section]]:
    """The figures, the answers and the working of the algebraic method."""
    asked = {point for each in analysis.problem.question.asked for point in each.points}
    loops = Loops(analysis, None if scope.other_answers else asked)
    write = Symbols(LoopEquations(loops), NOTATIONS[notation])
    if scope.accelerations:
        last = ACCELERATION
    elif scope.velocities:
        last = VELOCITY
    else:
        last = POSITION
    working = [*why_it_serves(analysis), Section("The vectors", list(_vectors(write)))]
    for order in range(last + 1):
        if parts := list(_working(write, order)):
            working.append(Section(_HEADINGS[order], parts))
    answers = _answers(write, last) if scope.other_answers else []
    return diagrams(write), answers, working


def _answers(write: Symbols, last: int) -> list[Section]:
    solved = write.equations.as_analysis()
    velocity = PolygonWording(solved, solved.velocity, write.notation)
    acceleration = PolygonWording(solved, solved.acceleration, write.notation)
    results = Results(velocity, acceleration)
    if last == POSITION:
        return results.at_rest()
    tables = results.points(), results.links(), results.wheels(), results.blocks()
    closing = agreement(write.equations.disagreement)
    return [Section("Answers", [*(each for each in tables if each.rows), closing], is_chief=True)]


def _vectors(write: Symbols) -> Iterator[str | Table]:
    if not write.loops.vectors:
        yield "Every moving part turns about a fixed centre, so there is no loop to write."
        return
    words = (
        "A vector $R$ has a length $r$, and an angle $θ$ anticlockwise from the +$x$ axis. Its "
        "components are $r$ cos $θ$ and $r$ sin $θ$."
    )
    if any(vector.block for vector in write.loops.vectors):
        words += " Along a guide the length changes, and is called $s$."
    yield words
    rows = [_row(vector, write) for vector in write.loops.vectors]
    yield Table(("Vector", "Goes", "Length", "Angle"), rows)


def _row(vector: LoopVector, write: Symbols) -> tuple[str, ...]:
    """A vector's row in the table, with the value of its length or its angle if that is given."""
    length = write.length(vector)
    bearing = write.bearing(vector).strip("()")
    inputs = {drive.freedom for drive in write.loops.analysis.problem.drives}
    if not vector.block or vector.block in inputs:
        length += f" = {figure(write.size(vector, POSITION))} {write.units.length.symbol}"
    if vector.link == GROUND or (vector.link in inputs and write.first[vector.link] is vector):
        bearing += f" = {angle(cmath.phase(vector.direction))}"
    return write.vector(vector), _course(vector, write.loops), length, bearing


def _course(vector: LoopVector, loops: Loops) -> str:
    """Where a vector goes from and to, and on which body."""
    leg = vector.leg
    real = loops.analysis.problem.mechanism

    def place(body: Body, name: str) -> str:
        name = loops.station(body, name)
        slider = loops.mechanism.slider_over.get(name)
        return f"the guide of {letters(slider.pin)}" if slider else letters(name)

    if isinstance(leg, Slide):
        host = leg.slider.host
        start = loops.station(host, leg.start)
        origin = f"from {letters(start)} " if start in host.points else ""
        return f"{origin}along the guide to {letters(leg.end)}, on {the(body_name(host))}"
    ends = f"from {place(leg.body, leg.start)} to {place(leg.body, leg.end)}"
    if contact := real.contact_for.get(leg.body.name):
        return f"{ends}, the centres of {the_pair(contact)}"
    return f"{ends}, on {the(body_name(leg.body))}"


def _working(write: Symbols, order: int) -> Iterator[str | Equations]:
    """The equations of one order, stage by stage, with their solutions."""
    drives = write.loops.analysis.problem.drives
    if order != POSITION:
        yield " ".join([_rule(write, order), *(given(drive, write, order) for drive in drives)])
    for stage in write.loops.stages:
        if not (stage.loops or stage.couplings):
            yield _dwell(stage, write, order)
            continue
        yield from _resolved(stage, write, order)
        if order != POSITION:
            yield from rates(stage, write, order)
        elif any(name in write.first for name in stage.unknowns):
            yield from position(stage, write)
    if order != POSITION:
        yield from points(write, order)


def _rule(write: Symbols, order: int) -> str:
    """The sentences that open the velocities or the accelerations, and define their symbols."""

    def definition(is_linear: bool) -> str:
        return f"${write.letter(order, is_linear)}$ = d${write.letter(order - 1, is_linear)}$/d$t$"

    slides = [vector for vector in write.loops.vectors if vector.block]
    words = "Differentiate with respect to time" if order == VELOCITY else "Differentiate again"
    words += f", with {definition(is_linear=False)}"
    words += f" and {definition(is_linear=True)}." if slides else "."
    if order == VELOCITY:
        unit = write.units.speed.symbol.removesuffix("/s")
        return f"{words} Anticlockwise is positive, and lengths are in {unit}."
    words += " The terms in $ω^{2}$ are " + write.notation.radial
    has_coriolis = any(vector.link != GROUND for vector in slides)
    return words + (", and those in 2$vω$ are the Coriolis component." if has_coriolis else ".")


def _dwell(stage: EquationSet, write: Symbols, order: int) -> str:
    wheels = [name for name in stage.unknowns if not write.equations.is_travel(name)]
    if order == POSITION:
        wheels = [name for name in wheels if name in write.first]
    values = [write.stated(name, order) for name in wheels]
    return f"The pin is out of its slot, so the Geneva wheel is locked: {listing(values)}."


def _resolved(stage: EquationSet, write: Symbols, order: int) -> Iterator[Equations]:
    """A stage's loops along x and y: in symbols, and then with the numbers put in."""
    loops = write.loops.loops
    numbers: list[str] = []
    for loop in stage.loops:
        name = f"Loop {loops.index(loop) + 1}" if len(loops) > 1 else "The loop"
        words = f"{name}, along $x$ and $y$:"
        if order == POSITION:
            words = f"{name} closes, so {added(write.vectors(loop))} = 0. Along $x$ and $y$:"
        every = terms(loop, order)
        symbols = []
        for axis in AXES.values():
            symbols.append(added(write.in_symbols(term, axis) for term in every))
            numbers.append(
                added(write.in_numbers(term, axis, order, stage.unknowns) for term in every)
            )
        yield Equations(words, _equal_to_zero(symbols))
    if equations := _equal_to_zero(numbers):
        yield Equations("Put in the numbers:", equations)


def _equal_to_zero(sums: list[str]) -> list[str]:
    return [f"{left} = 0" for left in sums if left != "0"]

"""The position equations, and their solution in closed form where a loop has one."""

import cmath
import math
from collections.abc import Collection, Iterator
from typing import NamedTuple

from polygon.errors import listing
from polygon.figure.report import Equations
from polygon.linkage.methods.loop_equations import POSITION, resolved, terms
from polygon.linkage.methods.loops import EquationSet, LoopVector, Sum
from polygon.linkage.worksheet.methods.algebraic import couplings
from polygon.linkage.worksheet.methods.algebraic.symbols import (
    AXES,
    TIE,
    Signed,
    Symbols,
    added,
    angle,
    collected,
    component,
    equated,
    factor,
    number,
    shifted,
    times,
    trig,
)
from polygon.linkage.worksheet.notation import is_square


class _Arm(NamedTuple):
    """The vectors of known length that turn with one link, as one, at `offset` from its angle."""

    link: str
    length: float  # with its sign in the loop
    offset: float


class _Collected:
    """A loop with its unknowns on the left, and all that is known added into `total`."""

    def __init__(self, loop: Sum, unknown: Collection[str], write: Symbols) -> None:
        self.write, self.unknown = write, unknown
        self.slides = [(sign, vector) for sign, vector in loop if vector.block in unknown]
        sized = [(s * write.size(v, POSITION), v) for s, v in loop if v.block not in unknown]
        known = [-size * vector.direction for size, vector in sized if vector.link not in unknown]
        self.total = complex(resolved(known, 1), resolved(known, 1j))
        self.arms: list[_Arm] = []
        for link in unknown:
            parts = [(size, write.offset(vector)) for size, vector in sized if vector.link == link]
            if len(parts) > 1:
                parts = [cmath.polar(sum(cmath.rect(*part) for part in parts))]
            self.arms += [_Arm(link, *part) for part in parts]

    def bearing(self, arm: _Arm, less: float = 0.0) -> str:
        return shifted(self.write.rate(arm.link, POSITION), arm.offset - less)

    def equations(self) -> list[str]:
        sides = ((list(self._left(axis)), (self.total / axis).real) for axis in AXES.values())
        return [equated(left, right) for left, right in sides if added(left) != "0"]

    def _left(self, axis: complex) -> Iterator[Signed]:
        for arm in self.arms:
            yield times(arm.length, component(1, axis, self.bearing(arm))[1])
        for term in terms(tuple(self.slides), POSITION):
            yield self.write.in_numbers(term, axis, POSITION, self.unknown)

    @property
    def squares(self) -> str:
        return f"{factor(self.total.real)}^{{2}} + {factor(self.total.imag)}^{{2}}"


def position(stage: EquationSet, write: Symbols) -> Iterator[str | Equations]:
    """What follows a stage's equations in symbols and in numbers."""
    ties = [part for each in stage.couplings for part in couplings.of_position(each, stage, write)]
    yield from ties
    found = listing([write.stated(f, POSITION) for f in stage.unknowns if f in write.first] or [""])
    if not stage.loops:
        yield f"{'So' if ties else 'As the problem sets it,'} {found}."
        return
    loops = [_Collected(loop, stage.unknowns, write) for loop in stage.loops]
    yield from collected([equation for loop in loops for equation in loop.equations()])
    if len(loops) > 1 or stage.couplings:
        yield (
            "These do not split into pairs, so solve them together by Newton's method, starting "
            f"from a sketch of this assembly: {found}."
        )
    elif len(stage.unknowns) == 1:
        yield f"This link is spare, and its size lets both be met: {found}."
    elif len(loops[0].slides) == 2:
        yield f"These are linear, and give {found}."
    else:
        first, elimination, roots = _eliminated(loops[0])
        (second,) = set(stage.unknowns) - {first}
        yield elimination
        choice = f"So {write.stated(first, POSITION)}."
        if len(set(roots)) > 1:
            choice = (
                f"So {write.rate(first, POSITION)} = {' or '.join(roots)}, one for each assembly. "
                f"This one has {write.stated(first, POSITION)}."
            )
        if write.equations.is_travel(second):
            yield Equations(f"{choice} Then, along the guide:", [_travel(loops[0])])
        else:
            rest = _Collected(stage.loops[0], [second], write)
            yield Equations(f"{choice} Put that back:", rest.equations())
            yield f"Hence {write.stated(second, POSITION)}."


def _eliminated(loop: _Collected) -> tuple[str, Equations, list[str]]:
    """The unknown that is found first, its equation, and that equation's roots."""
    if not loop.slides:
        return _two_links(loop)
    ((sign, slide),) = loop.slides
    if slide.link in loop.unknown:
        return _slotted_link(loop, sign, slide)
    return _link_and_guide(loop, slide)


def _two_links(loop: _Collected) -> tuple[str, Equations, list[str]]:
    (arm, other), total = loop.arms, loop.total
    reach, toward = cmath.polar(total)
    value = (reach**2 + arm.length**2 - other.length**2) / (2 * arm.length)
    value = value if abs(value) > 1e-12 * reach else 0.0
    left = added(
        times((total / axis).real, component(1, axis, loop.bearing(arm))[1])
        for axis in AXES.values()
    )
    lengths = f"{number(abs(arm.length))}^{{2}} − {number(abs(other.length))}^{{2}}"
    equations = [
        f"{left} = ({loop.squares} + {lengths}) / (2{TIE}×{TIE}{factor(arm.length)})",
        f"{number(reach)}{TIE}{trig('cos', loop.bearing(arm, toward))} = {number(value)}",
    ]
    spread = math.acos(_clipped(value / reach)) if reach else 0.0
    gone = loop.write.rate(other.link, POSITION)
    words = f"Leave the terms in {gone} alone on one side, then square and add to eliminate it:"
    roots = [angle(toward - arm.offset + side * spread) for side in (1, -1)]
    return arm.link, Equations(words, equations), roots


def _link_and_guide(loop: _Collected, slide: LoopVector) -> tuple[str, Equations, list[str]]:
    (arm,), guide, gone = loop.arms, cmath.phase(slide.direction), loop.write.length(slide)
    across = resolved([loop.total / slide.direction], 1j)
    if is_square(slide.direction):
        name, axis = min(AXES.items(), key=lambda each: abs((slide.direction / each[1]).real))
        words = f"The equation along ${name}$ has no {gone}:"
        left = component(1, axis, loop.bearing(arm))[1]
        right = f"{number((loop.total / axis).real)} / {factor(arm.length)}"
    else:
        words = f"Resolve square to the guide, to eliminate {gone}:"
        left = added([times(arm.length, trig("sin", loop.bearing(arm, guide)))])
        parts = (loop.total.imag, "cos"), (-loop.total.real, "sin")
        right = added(times(size, trig(name, angle(guide))) for size, name in parts)
        right += f" ={TIE}{number(across)}"
    lean = math.asin(_clipped(across / arm.length))
    roots = [angle(guide - arm.offset + each) for each in (lean, math.pi - lean)]
    return arm.link, Equations(words, [f"{left} = {right}"]), roots


def _travel(loop: _Collected) -> str:
    """How far a block is along a known guide, once the angle of the link to it is known."""
    (arm,), ((sign, slide),), write = loop.arms, loop.slides, loop.write
    guide, parts = cmath.phase(slide.direction), list[Signed]()
    for axis in AXES.values():
        way, function = component(slide.direction, axis, angle(guide), is_exact=True)
        parts.append(times(sign * way * (loop.total / axis).real, function))
    lean = cmath.phase(write.first[arm.link].direction) + arm.offset - guide
    parts.append(times(-sign * arm.length, trig("cos", angle(lean))))
    return (
        f"{write.length(slide)} = {added(parts)} ={TIE}{write.value(slide.leg.freedom, POSITION)}"
    )


def _slotted_link(
    loop: _Collected, sign: int, slide: LoopVector
) -> tuple[str, Equations, list[str]]:
    write, travel = loop.write, loop.write.length(slide)
    left: list[Signed] = [(1, f"{travel}^{{2}}")]
    roots = []
    for arm in loop.arms:  # the slot is set off from the pivot
        seen = cmath.rect(sign * arm.length, arm.offset - write.offset(slide))
        along, across = resolved([seen], 1), resolved([seen], 1j)
        left += [times(2 * along, travel), (1, f"{number(abs(arm.length))}^{{2}}")]
        half = math.sqrt(max(abs(loop.total) ** 2 - across**2, 0.0))
        sizes = (resolved([-along, side * half], 1) for side in (1, -1))
        roots = [f"{number(size)} {write.units.length.symbol}" for size in sizes]
    words = f"Square and add, to eliminate {write.rate(slide.link, POSITION)}:"
    return slide.leg.freedom, Equations(words, [f"{added(left)} = {loop.squares}"]), roots


def _clipped(value: float) -> float:
    return min(max(value, -1.0), 1.0)

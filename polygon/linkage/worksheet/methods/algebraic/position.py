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
    shifted,
    times,
    trig,
)
from polygon.linkage.worksheet.notation import is_square
from polygon.units import figure


class _Arm(NamedTuple):
    """The vectors of known length that turn with one link, as one, at `offset` from its angle."""

    link: str
    length: float  # with its sign in the loop
    offset: float


class _Elimination(NamedTuple):
    """The unknown that is found first, the equation that gives it, and that equation's roots."""

    freedom: str
    working: Equations
    roots: list[str]


class _Collected:
    """A loop with its unknowns on the left, and all that is known added into `total`."""

    def __init__(self, loop: Sum, unknown: Collection[str], write: Symbols) -> None:
        self.write = write
        self.unknown = unknown
        self.slides = [(sign, vector) for sign, vector in loop if vector.block in unknown]
        sized = [
            (sign * write.size(vector, POSITION), vector)
            for sign, vector in loop
            if vector.block not in unknown
        ]
        known = [-size * vector.direction for size, vector in sized if vector.link not in unknown]
        self.total = complex(resolved(known, 1), resolved(known, 1j))
        self.arms: list[_Arm] = []
        for link in unknown:
            parts = [(size, write.offset(vector)) for size, vector in sized if vector.link == link]
            if len(parts) > 1:
                resultant = sum(cmath.rect(size, offset) for size, offset in parts)
                parts = [cmath.polar(resultant)]
            self.arms += [_Arm(link, size, offset) for size, offset in parts]

    def bearing(self, arm: _Arm, less: float = 0.0) -> str:
        """An arm's angle in symbols, less a constant."""
        return shifted(self.write.rate(arm.link, POSITION), arm.offset - less)

    def cosine(self, arm: _Arm, axis: complex) -> str:
        """The cosine or the sine that resolves an arm along x or y."""
        _, function = component(1, axis, self.bearing(arm))
        return function

    def equations(self) -> list[str]:
        """The loop along x and along y, without either that has no unknown."""
        equations = []
        for axis in AXES.values():
            left = list(self._left(axis))
            if added(left) != "0":
                equations.append(equated(left, (self.total / axis).real))
        return equations

    def _left(self, axis: complex) -> Iterator[Signed]:
        for arm in self.arms:
            yield times(arm.length, self.cosine(arm, axis))
        for term in terms(tuple(self.slides), POSITION):
            yield self.write.in_numbers(term, axis, POSITION, self.unknown)

    @property
    def squares(self) -> str:
        """The squared length of `total`, written as the sum of its components' squares."""
        return f"{factor(self.total.real)}^{{2}} + {factor(self.total.imag)}^{{2}}"


def position(stage: EquationSet, write: Symbols) -> Iterator[str | Equations]:
    """The working that takes a stage's position equations to its angles and distances."""
    coupled: list[str | Equations] = []
    for coupling in stage.couplings:
        coupled += couplings.of_position(coupling, stage, write)
    yield from coupled
    values = [write.stated(name, POSITION) for name in stage.unknowns if name in write.first]
    found = listing(values) if values else ""
    if not stage.loops:
        yield f"{'So' if coupled else 'As the problem sets it,'} {found}."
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
        yield from _in_closed_form(stage, loops[0])


def _in_closed_form(stage: EquationSet, loop: _Collected) -> Iterator[str | Equations]:
    """Eliminate one unknown of a loop, choose a root for the other, and put that back."""
    write = loop.write
    first, working, roots = _eliminated(loop)
    (second,) = set(stage.unknowns) - {first}
    yield working
    choice = f"So {write.stated(first, POSITION)}."
    if len(set(roots)) > 1:
        choice = (
            f"So {write.rate(first, POSITION)} = {' or '.join(roots)}, one for each assembly. "
            f"This one has {write.stated(first, POSITION)}."
        )
    if write.equations.is_travel(second):
        yield Equations(f"{choice} Then, along the guide:", [_travel(loop)])
    else:
        rest = _Collected(stage.loops[0], [second], write)
        yield Equations(f"{choice} Put that back:", rest.equations())
        yield f"Hence {write.stated(second, POSITION)}."


def _eliminated(loop: _Collected) -> _Elimination:
    if not loop.slides:
        return _two_links(loop)
    ((sign, slide),) = loop.slides
    if slide.link in loop.unknown:
        return _slotted_link(loop, sign, slide)
    return _link_and_guide(loop, slide)


def _two_links(loop: _Collected) -> _Elimination:
    arm, other = loop.arms
    total = loop.total
    reach, toward = cmath.polar(total)
    value = (reach**2 + arm.length**2 - other.length**2) / (2 * arm.length)
    value = value if abs(value) > 1e-12 * reach else 0.0
    left = added(times((total / axis).real, loop.cosine(arm, axis)) for axis in AXES.values())
    lengths = f"{figure(abs(arm.length))}^{{2}} − {figure(abs(other.length))}^{{2}}"
    equations = [
        f"{left} = ({loop.squares} + {lengths}) / (2{TIE}×{TIE}{factor(arm.length)})",
        f"{figure(reach)}{TIE}{trig('cos', loop.bearing(arm, toward))} = {figure(value)}",
    ]
    spread = math.acos(_clipped(value / reach)) if reach else 0.0
    gone = loop.write.rate(other.link, POSITION)
    words = f"Leave the terms in {gone} alone on one side, then square and add to eliminate it:"
    roots = [angle(toward - arm.offset + side * spread) for side in (1, -1)]
    return _Elimination(arm.link, Equations(words, equations), roots)


def _link_and_guide(loop: _Collected, slide: LoopVector) -> _Elimination:
    (arm,) = loop.arms
    guide = cmath.phase(slide.direction)
    gone = loop.write.length(slide)
    across = resolved([loop.total / slide.direction], 1j)
    if is_square(slide.direction):
        is_level = abs(slide.direction.real) > abs(slide.direction.imag)
        name = "y" if is_level else "x"
        axis = AXES[name]
        words = f"The equation along ${name}$ has no {gone}:"
        left = loop.cosine(arm, axis)
        right = f"{figure((loop.total / axis).real)} / {factor(arm.length)}"
    else:
        words = f"Resolve square to the guide, to eliminate {gone}:"
        left = added([times(arm.length, trig("sin", loop.bearing(arm, guide)))])
        parts = (loop.total.imag, "cos"), (-loop.total.real, "sin")
        right = added(times(size, trig(name, angle(guide))) for size, name in parts)
        right += f" ={TIE}{figure(across)}"
    lean = math.asin(_clipped(across / arm.length))
    roots = [angle(guide - arm.offset + each) for each in (lean, math.pi - lean)]
    return _Elimination(arm.link, Equations(words, [f"{left} = {right}"]), roots)


def _travel(loop: _Collected) -> str:
    """How far a block is along a known guide, once the angle of the link to it is known."""
    (arm,) = loop.arms
    ((sign, slide),) = loop.slides
    write = loop.write
    guide = cmath.phase(slide.direction)
    parts: list[Signed] = []
    for axis in AXES.values():
        sense, function = component(slide.direction, axis, angle(guide), is_exact=True)
        parts.append(times(sign * sense * (loop.total / axis).real, function))
    lean = cmath.phase(write.first[arm.link].direction) + arm.offset - guide
    parts.append(times(-sign * arm.length, trig("cos", angle(lean))))
    return (
        f"{write.length(slide)} = {added(parts)} ={TIE}{write.value(slide.leg.freedom, POSITION)}"
    )


def _slotted_link(loop: _Collected, sign: int, slide: LoopVector) -> _Elimination:
    write = loop.write
    travel = write.length(slide)
    left: list[Signed] = [(1, f"{travel}^{{2}}")]
    roots = []
    for arm in loop.arms:  # the slot is set off from the pivot
        seen = cmath.rect(sign * arm.length, arm.offset - write.offset(slide))
        along, across = resolved([seen], 1), resolved([seen], 1j)
        left += [times(2 * along, travel), (1, f"{figure(abs(arm.length))}^{{2}}")]
        half = math.sqrt(max(abs(loop.total) ** 2 - across**2, 0.0))
        sizes = (resolved([-along, side * half], 1) for side in (1, -1))
        roots = [f"{figure(size)} {write.units.length.symbol}" for size in sizes]
    words = f"Square and add, to eliminate {write.rate(slide.link, POSITION)}:"
    working = Equations(words, [f"{added(left)} = {loop.squares}"])
    return _Elimination(slide.leg.freedom, working, roots)


def _clipped(value: float) -> float:
    return min(max(value, -1.0), 1.0)

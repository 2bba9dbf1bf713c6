"""The loops drawn as vectors, each over a faint outline of the linkage."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from polygon.figure.diagram import (
    Angle,
    Arrow,
    Curve,
    Diagram,
    Dot,
    Element,
    Segment,
    Step,
    Strike,
    Stroke,
)
from polygon.linkage.methods.loop_equations import POSITION
from polygon.linkage.methods.loops import Loops, LoopVector
from polygon.linkage.model.bodies import GROUND
from polygon.linkage.model.legs import Slide
from polygon.linkage.worksheet.configuration.diagram import configuration_diagram
from polygon.linkage.worksheet.configuration.parts import Parts
from polygon.linkage.worksheet.methods.algebraic.symbols import Symbols, added
from polygon.linkage.worksheet.notation import inks, is_square

_MOST_DIAGRAMS = 6
_ROUNDING = 1e-9  # rad


def diagrams(write: Symbols) -> list[Diagram]:
    """The linkage as it is given, and then a figure for each loop, since their vectors overlap."""
    drawn = configuration_diagram(write.loops.analysis, write.notation)
    given: list[Element] = [each for each in drawn.elements if not isinstance(each, Strike)]
    figures = [replace(drawn, steps=[Step("Draw the linkage, with what is given.", given)])]
    if not write.loops.vectors:
        return figures
    shares = _shares(len(write.loops.loops))
    others = _other_vectors(write.loops, shares)
    for number, (share, extra) in enumerate(zip(shares, others, strict=True), start=1):
        name = "algebraic" if len(shares) == 1 else f"algebraic-{number}"
        title = _title(share, is_alone=len(shares) == 1)
        steps = list(_LoopFigure(write).steps(share, extra))
        figures.append(
            Diagram(name, title, write.units.length, steps, is_space=True, family="algebraic")
        )
    return figures


def _shares(loops: int) -> list[range]:
    """The numbers of the loops that each figure shows. With no loop there is still one figure."""
    if not loops:
        return [range(0)]
    each = math.ceil(loops / _MOST_DIAGRAMS)
    return [range(first, min(first + each, loops)) for first in range(0, loops, each)]


def _vectors_in(loops: Loops, share: range) -> list[LoopVector]:
    return [vector for number in share for _, vector in loops.loops[number]]


def _other_vectors(loops: Loops, shares: list[range]) -> list[list[LoopVector]]:
    """For each figure, the vectors that are in no loop. Each goes with the first on its link."""
    looped = [_vectors_in(loops, share) for share in shares]
    links = [{vector.link for vector in vectors} for vectors in looped]
    others: list[list[LoopVector]] = [[] for _ in shares]
    for vector in loops.vectors:
        if not any(vector in vectors for vectors in looped):
            home = next((number for number, own in enumerate(links) if vector.link in own), 0)
            others[home].append(vector)
    return others


def _title(share: range, is_alone: bool) -> str:
    if is_alone:
        return "Vector loop" if share else "Vectors"
    if len(share) == 1:
        return f"Loop {share[0] + 1}"
    return f"Loops {share[0] + 1} to {share[-1] + 1}"


class _LoopFigure:
    """One figure of loops, in which each vector and each angle is drawn once."""

    def __init__(self, write: Symbols) -> None:
        self.write = write
        self.loops = write.loops
        self.inks = inks(self.loops.analysis.problem.mechanism)
        self.drawn: set[LoopVector | str] = set()  # vectors, and the names of angles

    def steps(self, share: range, others: Sequence[LoopVector]) -> Iterator[Step]:
        """The outline, each loop in the share, and then the other vectors."""
        vectors = [*_vectors_in(self.loops, share), *others]
        yield Step("Outline the links.", list(self.outline(vectors)))
        for number in share:
            loop = self.loops.loops[number]
            elements = self.arrows([vector for _, vector in loop], Stroke.VECTOR)
            yield Step(f"Go round the loop: {added(self.write.vectors(loop))} = 0.", elements)
        if others:
            elements = self.arrows(others, Stroke.TOTAL)
            yield Step("Add the vectors that reach the other points.", elements)

    def outline(self, vectors: Sequence[LoopVector]) -> Iterator[Element]:
        """The links that the `vectors` are on, lettered only at their ends."""
        ends = set()
        for vector in vectors:
            leg = vector.leg
            ends |= {leg.start, leg.end}
            if isinstance(leg, Slide):
                ends.add(self.loops.station(leg.slider.host, leg.start))
        ends &= self.loops.mechanism.bodies_at.keys()
        is_whole = len(self.loops.loops) < 2
        shown = {self.inks[vector.leg.body.name] for vector in vectors} - {None}
        for element in Parts(self.loops.analysis).bare():
            if isinstance(element, Segment | Curve) and (is_whole or element.ink in shown):
                yield replace(element, stroke=Stroke.CONSTRUCTION, ink=None, label="")
            elif isinstance(element, Dot) and element.name in ends:
                yield element

    def arrows(self, vectors: Sequence[LoopVector], stroke: Stroke) -> list[Element]:
        """The arrows and the angles of those vectors that are not drawn yet."""
        return [element for vector in vectors for element in self.arrow(vector, stroke)]

    def arrow(self, vector: LoopVector, stroke: Stroke) -> Iterator[Element]:
        """A vector's arrow, and its angle if that is its link's or slopes on the frame."""
        write = self.write
        if vector in self.drawn or not write.size(vector, POSITION):
            return
        self.drawn.add(vector)
        ink = self.inks[vector.leg.body.name]
        yield Arrow(vector.tail, vector.head, stroke, ink, write.vector(vector))
        if vector.link == GROUND:
            needs_angle = not is_square(vector.direction)
        else:
            needs_angle = abs(write.offset(vector)) <= _ROUNDING
        label = write.bearing(vector)
        if needs_angle and label not in self.drawn:
            self.drawn.add(label)
            sweep = (cmath.phase(vector.direction) + _ROUNDING) % math.tau
            yield Angle(vector.tail, 1, sweep, label, math.inf)

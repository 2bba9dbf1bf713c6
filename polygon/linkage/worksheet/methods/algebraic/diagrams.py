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
from polygon.linkage.methods.loops import LoopVector
from polygon.linkage.model.bodies import GROUND
from polygon.linkage.model.legs import Slide
from polygon.linkage.worksheet.configuration.diagram import configuration_diagram
from polygon.linkage.worksheet.configuration.parts import Parts
from polygon.linkage.worksheet.methods.algebraic.symbols import Symbols, added
from polygon.linkage.worksheet.notation import inks, is_square

_MOST_DIAGRAMS = 6


def diagrams(write: Symbols) -> list[Diagram]:
    """The linkage as it is given, and then a figure for each loop, since their vectors overlap."""
    analysis, loops = write.loops.analysis, write.loops.loops
    drawn = configuration_diagram(analysis, write.notation)
    given: list[Element] = [each for each in drawn.elements if not isinstance(each, Strike)]
    each = math.ceil(len(loops) / _MOST_DIAGRAMS) or 1
    shares = [range(len(loops))[i : i + each] for i in range(0, len(loops) or 1, each)]
    looped = [[vector for i in share for _, vector in loops[i]] for share in shares]
    others: list[list[LoopVector]] = [[] for _ in shares]
    for vector in write.loops.vectors:
        if not any(vector in vectors for vectors in looped):
            homes = (i for i, own in enumerate(looped) if any(v.link == vector.link for v in own))
            others[next(homes, 0)].append(vector)
    figures = [replace(drawn, steps=[Step("Draw the linkage, with what is given.", given)])]
    if not write.loops.vectors:
        return figures
    for number, (share, extra) in enumerate(zip(shares, others, strict=True), start=1):
        name, title = "algebraic", "Vector loop" if loops else "Vectors"
        if len(shares) > 1:
            name = f"algebraic-{number}"
            title = (
                f"Loop {number}" if len(share) == 1 else f"Loops {share[0] + 1} to {share[-1] + 1}"
            )
        steps = list(_Figure(write).steps(share, extra))
        figures.append(
            Diagram(name, title, write.units.length, steps, is_space=True, family="algebraic")
        )
    return figures


class _Figure:
    def __init__(self, write: Symbols) -> None:
        self.write, self.loops = write, write.loops
        self.inks = inks(self.loops.analysis.problem.mechanism)
        self.drawn: set[LoopVector | str] = set()  # vectors, and the names of angles

    def steps(self, share: range, others: Sequence[LoopVector]) -> Iterator[Step]:
        vectors = [*(vector for i in share for _, vector in self.loops.loops[i]), *others]
        yield Step("Outline the links.", list(self.outline(vectors)))
        for number in share:
            loop = self.loops.loops[number]
            elements = [e for _, vector in loop for e in self.arrow(vector, Stroke.VECTOR)]
            yield Step(f"Go round the loop: {added(self.write.vectors(loop))} = 0.", elements)
        if others:
            elements = [e for vector in others for e in self.arrow(vector, Stroke.TOTAL)]
            yield Step("Add the vectors that reach the other points.", elements)

    def outline(self, vectors: Sequence[LoopVector]) -> Iterator[Element]:
        """The links that the `vectors` are on, lettered only at their ends."""
        ends = {name for vector in vectors for name in (vector.leg.start, vector.leg.end)}
        ends |= {
            self.loops.station(v.leg.slider.host, v.leg.start)
            for v in vectors
            if isinstance(v.leg, Slide)
        }
        ends &= self.loops.mechanism.bodies_at.keys()
        is_whole = len(self.loops.loops) < 2
        shown = {self.inks[vector.leg.body.name] for vector in vectors} - {None}
        for element in Parts(self.loops.analysis).bare():
            if isinstance(element, Segment | Curve) and (is_whole or element.ink in shown):
                yield replace(element, stroke=Stroke.CONSTRUCTION, ink=None, label="")
            elif isinstance(element, Dot) and element.name in ends:
                yield element

    def arrow(self, vector: LoopVector, stroke: Stroke) -> Iterator[Element]:
        """With the angle of each link, and of each sloping vector of the frame."""
        write = self.write
        if vector in self.drawn or not write.size(vector, POSITION):
            return
        self.drawn.add(vector)
        ink = self.inks[vector.leg.body.name]
        yield Arrow(vector.tail, vector.head, stroke, ink, write.vector(vector))
        is_fixed = vector.link == GROUND
        is_plain = is_square(vector.direction) if is_fixed else abs(write.offset(vector)) > 1e-9
        if not is_plain and (label := write.bearing(vector)) not in self.drawn:
            self.drawn.add(label)
            sweep = (cmath.phase(vector.direction) + 1e-9) % math.tau
            yield Angle(vector.tail, 1, sweep, label, math.inf)

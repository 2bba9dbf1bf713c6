"""The four inversions of a chain, side by side."""

import textwrap
from collections.abc import Iterator

from polygon.errors import PolygonError
from polygon.figure.diagram import (
    Block,
    Diagram,
    Dot,
    Element,
    Hatching,
    Note,
    Rail,
    Room,
    Segment,
    Spot,
    Step,
    Stroke,
    Tag,
)
from polygon.figure.report import Section, Table
from polygon.geometry.plane import Line, meet
from polygon.linkage.methods.chain import Chain
from polygon.linkage.model.bodies import Body, Slider
from polygon.linkage.motion.analysis import Analysis
from polygon.linkage.worksheet.answers.classification import chain_of, mechanism_section
from polygon.linkage.worksheet.notation import body_name, letters


def figure_and_sections(
    analysis: Analysis, notation: str
) -> tuple[Diagram, list[Section], list[Section]]:
    if (chain := chain_of(analysis)) is None:
        raise PolygonError(
            "Inversions are drawn for a chain of four links: a four-bar, single-slider or "
            f"double-slider chain. This linkage has {len(analysis.problem.mechanism.bodies)}."
        )
    sketch, steps, rows = _Sketch(analysis, chain), [], []
    for number, body in enumerate(chain.bodies):
        name = chain.fixing(number).inversion
        name = name[0].upper() + name[1:]
        lines = [f"Link {number + 1} fixed", *textwrap.wrap(name, 18)]
        steps.append(Step(f"Fix link {number + 1}. {name}.", sketch.panel(number, lines)))
        rows.append((f"{number + 1}, {body_name(body)}", name))
    diagram = Diagram("inversions", f"Inversions of the {chain.name}", unit=None, steps=steps)
    table = Section("Inversions", [Table(("Fixed link", "Mechanism"), rows)])
    return diagram, [table, mechanism_section(analysis)], []


class _Sketch:
    """The bare chain, stood upright if it is long, so that four fit across a page."""

    def __init__(self, analysis: Analysis, chain: Chain) -> None:
        self.configuration, self.chain = analysis.configuration, chain
        self.pins = {
            joint: complex(self.configuration.position(joint))
            for joint in chain.joints
            if isinstance(joint, str)
        }
        places = list(self.pins.values())
        self.span = max((a - b for a in places for b in places), key=abs)
        self.span = self.span or analysis.problem.mechanism.size + 0j
        self.bars = {body: list(self.bars_of(n)) for n, body in enumerate(chain.bodies)}
        ends = [end for bars in self.bars.values() for bar in bars for end in bar]
        width, height = _size(ends)
        self.turn = 1j if width > 1.5 * height else 1 + 0j
        ends = [end * self.turn for end in ends]
        width, height = _size(ends)
        self.foot = complex(min(e.real for e in ends) + width / 2, min(e.imag for e in ends))
        self.middle = sum(ends) / len(ends)
        self.pitch = max(1.45 * width, 0.62 * height)

    def block_of(self, slider: Slider) -> Body:
        """Of two bodies that slide, one with no pin is always drawn as the guide."""
        return slider.block if slider.block.points.keys() & self.pins else slider.host

    def guide(self, slider: Slider) -> Line:
        (pin,) = self.block_of(slider).points.keys() & self.pins
        return Line(self.pins[pin], complex(self.configuration.guide(slider).direction))

    def bars_of(self, number: int) -> Iterator[tuple[complex, complex]]:
        body, joints = self.chain.bodies[number], self.chain.joints
        own = joints[number - 1], joints[number]
        pins = [self.pins[joint] for joint in own if isinstance(joint, str)]
        guides = [self.guide(j) for j in own if isinstance(j, Slider) and self.block_of(j) != body]
        if len(pins) == 2:
            yield pins[0], pins[1]
        for guide in guides:
            root = complex(guide.at(guide.measure(pins[0])) if pins else meet(*guides))
            onward = guide.direction * (-1 if guide.measure(root) > 0 else 1) * abs(self.span)
            yield root if pins else root - 0.12 * onward, guide.through + 0.28 * onward
            if pins and abs(root - pins[0]) > 1e-6 * abs(self.span):
                yield pins[0], root

    def panel(self, fixed: int, lines: list[str]) -> list[Element]:
        def at(point: complex) -> complex:
            return point * self.turn - self.foot + fixed * self.pitch

        elements: list[Element] = [
            Dot(at(place), letters(name), f"{fixed + 1}-{name}", Spot.PIN)
            for name, place in self.pins.items()
        ]
        for number, body in enumerate(self.chain.bodies):
            ink = None if number == fixed else (number - 1) % 4
            for count, (start, end) in enumerate(self.bars[body]):
                elements.append(Segment(at(start), at(end), Stroke.LINK, ink))
                if count == 0:
                    elements.append(Tag(at(start), at(end), str(number + 1), ink))
                if number == fixed:
                    outward = (start + end) / 2 * self.turn - self.middle
                    elements.append(Hatching(at(start), at(end), outward))
        for slider in (joint for joint in self.chain.joints if isinstance(joint, Slider)):
            guide, number = self.guide(slider), self.chain.bodies.index(self.block_of(slider))
            place, direction = at(guide.through), guide.direction * self.turn
            ink = None if number == fixed else (number - 1) % 4
            elements += [Block(place, direction, ink), Tag(place, place, str(number + 1), ink)]
            if number == fixed:
                elements.append(Rail(place, direction))
        under = (fixed - 0.2j) * self.pitch
        return [
            *elements,
            *(Note(under, line, side=-1j, lines=row) for row, line in enumerate(lines)),
            Room(under - 0.3 * self.pitch, under + 0.3 * self.pitch),
        ]


def _size(points: list[complex]) -> tuple[float, float]:
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return max(xs) - min(xs), max(ys) - min(ys)

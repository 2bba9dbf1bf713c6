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

_CAPTION_WIDTH = 18  # characters
_LONG = 1.5  # a chain that is this many times as wide as it is high is stood upright


def figure_and_sections(
    analysis: Analysis, notation: str
) -> tuple[Diagram, list[Section], list[Section]]:
    """The figure of the four inversions, a table of their names, and no working."""
    chain = chain_of(analysis)
    if chain is None:
        raise PolygonError(
            "Inversions are drawn for a chain of four links: a four-bar, single-slider or "
            f"double-slider chain. This linkage has {len(analysis.problem.mechanism.bodies)}."
        )
    sketch = _ChainSketch(analysis, chain)
    steps = []
    rows = []
    for number, body in enumerate(chain.bodies):
        name = chain.fixing(number).inversion
        name = name[0].upper() + name[1:]
        lines = [f"Link {number + 1} fixed", *textwrap.wrap(name, _CAPTION_WIDTH)]
        steps.append(Step(f"Fix link {number + 1}. {name}.", sketch.panel(number, lines)))
        rows.append((f"{number + 1}, {body_name(body)}", name))
    diagram = Diagram("inversions", f"Inversions of the {chain.name}", unit=None, steps=steps)
    table = Section("Inversions", [Table(("Fixed link", "Mechanism"), rows)])
    return diagram, [table, mechanism_section(analysis)], []


class _ChainSketch:
    """The bare chain, stood upright if it is long, so that four fit across a page."""

    def __init__(self, analysis: Analysis, chain: Chain) -> None:
        self.configuration = analysis.configuration
        self.chain = chain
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
        self.turn = 1j if width > _LONG * height else 1 + 0j
        ends = [end * self.turn for end in ends]
        width, height = _size(ends)
        self.foot = complex(min(e.real for e in ends) + width / 2, min(e.imag for e in ends))
        self.middle = sum(ends) / len(ends)
        self.pitch = max(1.45 * width, 0.62 * height)

    def block_of(self, slider: Slider) -> Body:
        """The body of a sliding pair that is drawn as its block, which is one with a pin."""
        return slider.block if slider.block.points.keys() & self.pins else slider.host

    def guide(self, slider: Slider) -> Line:
        """The line of sliding, through the pin of the body that is drawn as the block."""
        (pin,) = self.block_of(slider).points.keys() & self.pins
        return Line(self.pins[pin], complex(self.configuration.guide(slider).direction))

    def bars_of(self, number: int) -> Iterator[tuple[complex, complex]]:
        """The ends of the lines that make up a body: between its pins, and along its guides."""
        body = self.chain.bodies[number]
        own = self.chain.joints[number - 1], self.chain.joints[number]
        pins = [self.pins[joint] for joint in own if isinstance(joint, str)]
        sliders = [joint for joint in own if isinstance(joint, Slider)]
        guides = [self.guide(slider) for slider in sliders if self.block_of(slider) != body]
        if len(pins) == 2:
            yield pins[0], pins[1]
        for guide in guides:
            root = complex(guide.at(guide.measure(pins[0])) if pins else meet(*guides))
            toward_block = -guide.direction if guide.measure(root) > 0 else guide.direction
            onward = toward_block * abs(self.span)
            start = root if pins else root - 0.12 * onward
            yield start, guide.through + 0.28 * onward
            if pins and abs(root - pins[0]) > 1e-6 * abs(self.span):
                yield pins[0], root

    def panel(self, fixed: int, lines: list[str]) -> list[Element]:
        """The chain with the body of that number fixed, in its place in the row, over `lines`."""

        def at(point: complex) -> complex:
            return point * self.turn - self.foot + fixed * self.pitch

        def ink_of(number: int) -> int | None:
            return None if number == fixed else (number - 1) % 4

        elements: list[Element] = [
            Dot(at(place), letters(name), f"{fixed + 1}-{name}", Spot.PIN)
            for name, place in self.pins.items()
        ]
        for number, body in enumerate(self.chain.bodies):
            ink = ink_of(number)
            for count, (start, end) in enumerate(self.bars[body]):
                elements.append(Segment(at(start), at(end), Stroke.LINK, ink))
                if count == 0:
                    elements.append(Tag(at(start), at(end), str(number + 1), ink))
                if number == fixed:
                    outward = (start + end) / 2 * self.turn - self.middle
                    elements.append(Hatching(at(start), at(end), outward))
        for slider in (joint for joint in self.chain.joints if isinstance(joint, Slider)):
            guide = self.guide(slider)
            number = self.chain.bodies.index(self.block_of(slider))
            place = at(guide.through)
            direction = guide.direction * self.turn
            ink = ink_of(number)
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
    xs = [point.real for point in points]
    ys = [point.imag for point in points]
    return max(xs) - min(xs), max(ys) - min(ys)

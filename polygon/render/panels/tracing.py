"""Tracing a diagram's elements onto paper at a scale: the marks, and what is left to place."""

import cmath
import re
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely

from polygon.figure import diagram as d
from polygon.figure.contour import Arc, circle, flattened
from polygon.figure.diagram import Diagram, Spot, Stroke
from polygon.render.marks import Disc, Layer, Mark, Path, Raster, points_of
from polygon.render.panels import draughting, symbols
from polygon.render.panels.labels import Label
from polygon.render.panels.symbols import Option
from polygon.render.pen import Pen
from polygon.value import Value

# A vector shorter than this, in millimetres, gets no arrowhead and no name.
SHORTEST_ARROW = 2.0
_COINCIDENT = 0.5
_MOST_SHARING = 10  # a label for more points than this skips some
_RADII = {Spot.POINT: 0.65, Spot.PIN: 1.1, Spot.CORNER: 0.4}


class Undecided(Value):
    step: int
    source: d.Element
    options: list[Option]


class Tracing:
    def __init__(self, diagram: Diagram, per_mm: float, pen: Pen) -> None:
        self.name, self.factor, self.pen = diagram.name, 1 / per_mm, pen
        self.diagram = diagram
        self.style, self.weight = pen.style, pen.style.weight
        # Blocks and supports shrink a little with a small mechanism, so as not to smother it.
        bulk = min(max(abs(diagram.size) * self.factor / (100 * self.weight), 0.65), 1.0)
        self.parts_pen = Pen(replace(pen.style, weight=bulk * self.weight))
        self.marks: list[Mark] = []
        self.labels: list[Label] = []
        self.undecided: list[Undecided] = []
        self.insets: list[list[Mark]] = []
        self._dots: list[tuple[int, d.Dot]] = []
        self._places = [e.at * self.factor for e in diagram.elements if isinstance(e, d.Dot)]
        places = self._places or [
            e.tail * self.factor for e in diagram.elements if isinstance(e, d.Arrow)
        ]
        self.middle = sum(places) / len(places) if places else 0j
        for self.step, step in enumerate(diagram.steps):
            for self.element in step.elements:
                self.trace(self.element)
        self.letter_dots()
        self.open_slots()
        if any(step.inset for step in diagram.steps):
            steps = [d.Step(caption="", elements=step.inset) for step in diagram.steps]
            self.insets.append(
                Tracing(
                    Diagram(name="", title="", unit=None, steps=steps), 1 / self.weight, pen
                ).marks
            )

    @cached_property
    def outline(self) -> np.ndarray:
        return np.array([point * self.factor for point in self.diagram.outline])

    def add(self, *marks: Mark) -> None:
        self.marks += [mark.changed(step=self.step, source=self.element) for mark in marks]

    def offer(self, options: Iterable[Option]) -> None:
        self.undecided.append(Undecided(self.step, self.element, list(options)))

    def outward(self, at: complex) -> complex:
        """Labels look best on the outside of a figure."""
        return (at - self.middle) / (abs(at - self.middle) or 1)

    def size_of(self, label: str) -> float:
        """A value or a phrase is set smaller than a name, or a list of names."""
        return self.style.text if re.search("[^,] ", label) else self.style.label

    def trace(self, element: d.Element) -> None:
        pen, parts, k = self.pen, self.parts_pen, self.factor
        match element:
            case d.Dot(at, label, spot=Spot.WRONG):
                self.ring(at * k, label)
            case d.Dot():
                self.dot(element)
            case d.Segment():
                self.segment(element)
            case d.Arrow():
                self.arrow(element)
            case d.Ruling():
                self.ruling(element)
            case d.Strike(centre, through):
                radius = abs(through - centre) * k
                half = min(5.5 * self.weight / radius, 0.5) if radius else 0
                arc = symbols.small_arc(
                    centre * k, radius, cmath.phase(through - centre) - half, 2 * half
                )
                self.add(pen.line((arc,), Stroke.CONSTRUCTION))
            case d.Area(outline, fill, ink):
                on_paper = tuple(piece * k for piece in outline)
                self.add(*draughting.filled(pen, on_paper, fill, ink))
            case d.RightAngle(at, toward):
                arms = [(end - at) * k for end in toward]
                if (side := min(1.8 * self.weight, *(0.6 * abs(arm) for arm in arms))) > 1:
                    a, b = (side * arm / abs(arm) for arm in arms)
                    self.add(pen.thin(tuple(at * k + p for p in (a, a + b, b)), width=0.16))
            case d.Angle(at, start, sweep, label, arm) if abs(sweep) > 1e-9:
                self.offer(symbols.angles(pen, at * k, start, sweep, label, arm * k))
            case d.Turning(at, arm, sense, label, ink, is_short):
                arrows = symbols.spins if is_short else symbols.turnings
                self.offer(arrows(pen, at * k, arm * k, sense, label, ink))
            case d.Moving(at, direction, label):
                self.offer(symbols.movings(pen, at * k, direction, label))
            case d.Support(at, is_swivel, room):
                self.offer(symbols.supports(parts, at * k, is_swivel, room * k))
            case d.Rail(at, direction, pressed):
                self.offer(symbols.rails(parts, at * k, direction, pressed))
            case d.Block(at, direction, ink):
                self.add(symbols.block(parts, at * k, direction, ink))
            case d.Slot(start, end, direction, ink):
                self.add(symbols.slot(parts, start * k, end * k, direction, ink))
            case d.Cylinder(start, end, ink):
                self.add(symbols.cylinder(parts, start * k, end * k, ink))
            case d.Curve():
                self.curve(element)
            case d.Note():
                self.note(element)
            case d.Dimension(start, end, text, offset, is_radius) if abs(end - start) * k > 1e-6:
                marks, name = draughting.dimension(pen, start * k, end * k, offset, text, is_radius)
                self.add(*marks)
                if text:
                    self.name_line(name)
            case d.Extent(start, end, along, label, ink):
                ends = start * k, end * k
                self.offer(draughting.extents(pen, ends, along, label, ink, self.outline))
            case d.Force(at, direction, label, ink, pulls) if direction:
                self.offer(draughting.forces(pen, at * k, direction, label, ink, pulls))
            case d.Tag() if element.text:
                self.tag(element)
            case d.Hatching(start, end, outward) if start != end:
                self.add(*draughting.hatching(pen, start * k, end * k, outward))
            case d.Room(low, high):
                spare = (9 + 6j) * self.weight
                self.add(
                    Path(((low * k - spare, high * k + spare),), layer=Layer.TINT, colour=None)
                )
            case d.Picture(pixels, low, high):
                # It goes under the tints. As its source, the pixels would last as long as the page.
                self.marks.insert(0, Raster.of(pixels, low * k, high * k).changed(step=self.step))
            case d.QuarterTurn():
                marks = symbols.quarter_turn(pen, element)
                self.insets.append([mark.changed(step=self.step) for mark in marks])

    def dot(self, dot: d.Dot) -> None:
        black, is_pin = self.style.colour(), dot.spot is Spot.PIN
        disc = Disc(
            dot.at * self.factor,
            _RADII[dot.spot] * self.weight,
            self.style.paper if is_pin else black,
            0.35 * self.weight if is_pin else 0.0,
            f"{self.name}-{dot.name}" if dot.name else None,
            layer=Layer.DOT,
            colour=black if is_pin else None,
        )
        self.add(disc)
        if dot.label:
            self._dots.append((self.step, dot))

    def curve(self, curve: d.Curve) -> None:
        path = tuple(piece * self.factor for piece in curve.path)
        match path:
            case [Arc() as arc] if curve.has_head:
                if not arc.length:
                    return
                arc = arc.changed(is_coarse=True)
                path = (arc,)
                self.add(*self.pen.curved_arrow(arc, curve.ink, curve.stroke))
            case _ if curve.has_head:
                self.add(*self.pen.headed(flattened(path), curve.stroke, curve.ink))
            case _:
                self.add(self.pen.line(path, curve.stroke, curve.ink))
        if curve.label:
            self.name_curve(tuple(flattened(path)), curve.label, curve.ink)

    def name_curve(self, points: tuple[complex, ...], text: str, ink: int | None) -> None:
        if text:
            lettering, middle = self.pen.lettering(text, self.style.text), points[len(points) // 2]
            colour = self.style.colour(ink)
            label = Label(lettering, colour, middle, middle + 1e-3, curve=points, rank=2, ink=ink)
            self.name_line(label)

    def note(self, note: d.Note) -> None:
        lettering, side = self.pen.lettering(note.text, self.style.small), complex(note.side)
        side /= min(abs(side), 1) or 1
        clear = 0.9 * self.weight + 1.15 * note.lines * self.style.small
        reach = lettering.size / 2 + clear * (1 + 1j)
        centre = note.at * self.factor + complex(side.real * reach.real, side.imag * reach.imag)
        self.add(self.pen.text(lettering, centre - lettering.centre))

    def tag(self, tag: d.Tag) -> None:
        start, end = tag.start * self.factor, tag.end * self.factor
        lettering = self.pen.lettering(tag.text, self.style.text, bold=tag.text.isdigit())
        label = Label(lettering, self.style.colour(tag.ink), start, end, 0.4 * self.weight, rank=2)
        self.name_line(label.changed(leaning=2 * tag.leaning))

    def ring(self, at: complex, label: str) -> None:
        radius, alarm = 2.4 * self.weight, self.style.alarm
        ring = self.pen.thin(circle(at, radius), width=0.5)
        self.add(ring.changed(colour=alarm))
        self.add(Disc(at, 0.5 * self.weight, alarm, layer=Layer.DOT, colour=None))
        self.name_line(Label(self.pen.lettering(label, bold=True), alarm, at, at, radius, rank=-1))

    def letter_dots(self) -> None:
        """Coincident points share a label. A corner too near a point to tell from it has none."""
        groups: list[tuple[int, list[d.Dot]]] = []
        for step, dot in sorted(self._dots, key=lambda entry: entry[1].spot is Spot.CORNER):
            is_corner = dot.spot is Spot.CORNER
            near = (SHORTEST_ARROW if is_corner else _COINCIDENT) * self.weight / self.factor
            group = next((dots for _, dots in groups if abs(dots[0].at - dot.at) < near), None)
            if group is None:
                groups.append((step, [dot]))
            elif not is_corner:
                group.append(dot)
        for step, (first, *others) in groups:
            is_corner, at = first.spot is Spot.CORNER, first.at * self.factor
            names = [dot.label for dot in (first, *others)]
            text = ", ".join(names if len(names) <= _MOST_SHARING else [*names[:3], "…", names[-1]])
            lettering = self.pen.lettering(
                text, self.style.text if is_corner else self.size_of(text)
            )
            radius = _RADII[first.spot] * self.weight
            label = Label(lettering, self.style.colour(), at, at, radius, leaning=self.outward(at))
            self.labels.append(label.changed(rank=int(is_corner), step=step))

    def open_slots(self) -> None:
        """Links lie over blocks, to reach their pins; but a link stops short at its own slot."""
        for slot in [mark for mark in self.marks if mark.layer is Layer.SLOT]:
            for i, mark in enumerate(self.marks):
                if isinstance(mark, Path) and mark.layer is Layer.LINK and mark.ink == slot.ink:
                    parts = shapely.get_parts(shapely.difference(mark.shape, slot.shape))
                    lines = tuple(points_of(part) for part in parts if not part.is_empty)
                    self.marks[i] = mark.changed(lines=lines)
        self.marks = [mark for mark in self.marks if mark.corners]

    def name_line(self, label: Label) -> None:
        leaning = self.outward((label.start + label.end) / 2)
        self.labels.append(label.changed(leaning=label.leaning or leaning, step=self.step))

    def segment(self, segment: d.Segment) -> None:
        start, end = segment.start * self.factor, segment.end * self.factor
        if start == end:
            return
        line = self.pen.line((start, end), segment.stroke, segment.ink)
        self.add(line)
        if segment.label:
            lettering = self.pen.lettering(segment.label, self.style.small)
            label = Label(lettering, self.style.colour(segment.ink), start, end, line.width / 2)
            is_roomy = abs(end - start) > lettering.width + 3 * self.weight
            is_roomy &= lettering.width > lettering.size.imag  # a lone letter is not read aslant
            rank = 3 if segment.stroke is Stroke.LINK else 4
            self.name_line(label.changed(lies_along=is_roomy, rank=rank, ink=segment.ink))

    def arrow(self, arrow: d.Arrow) -> None:
        tail, head = arrow.tail * self.factor, arrow.head * self.factor
        length, is_total = abs(head - tail), arrow.stroke is Stroke.TOTAL
        if length < SHORTEST_ARROW * self.weight:
            if length > 1e-6:
                self.add(replace(self.pen.line((tail, head), arrow.stroke, arrow.ink), dashes=()))
            return
        along = (head - tail) / length
        if is_total:
            # Its head is part way along, clear of the components' heads at the same point.
            line = self.pen.line((tail, head), arrow.stroke, arrow.ink)
            size = min(2.3 * self.weight, 0.5 * length)
            spots = [tail + along * share * length for share in (0.62, 0.78, 0.46)]
            clear = (at for at in spots if all(abs(at - dot) > size for dot in self._places))
            tip = next(clear, spots[0]) + along * size / 2
            self.add(line, self.pen.head(tip, along, size, line))
        else:
            tip = head - along * 0.4 * self.weight
            self.add(*self.pen.arrow(tail, tip, arrow.stroke, arrow.ink))
        if arrow.label:
            colour = self.style.colour(arrow.ink, 0.8 if is_total else 1)
            lettering = self.pen.lettering(arrow.label, self.size_of(arrow.label))
            label = Label(
                lettering, colour, tail, head, 0.25 * self.weight, rank=4 if is_total else 2
            )
            self.name_line(label.changed(is_optional=is_total, ink=arrow.ink))

    def ruling(self, ruling: d.Ruling) -> None:
        start, past = ruling.start * self.factor, ruling.past * self.factor
        along = ruling.direction * (-1 if ((past - start) / ruling.direction).real < -1e-6 else 1)
        is_path = ruling.stroke is Stroke.CENTRE
        back, on = (12, 12) if is_path else (2.5, 8)
        if is_path and abs(past - start) > back * self.weight:
            back = 4
        tip = past + along * on * self.weight
        self.add(self.pen.line((start - along * back * self.weight, tip), ruling.stroke))
        if ruling.label:
            lettering = self.pen.lettering(ruling.label, self.style.small)
            colour = self.style.colour(strength=0.72)
            self.name_line(Label(lettering, colour, tip, tip, leaning=2 * along, rank=3))

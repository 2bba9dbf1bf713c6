"""The velocity or the acceleration diagram, one step for each act of its record."""

from dataclasses import replace

import numpy as np

from polygon.errors import listing
from polygon.figure.contour import convex_hull
from polygon.figure.diagram import (
    Area,
    Arrow,
    Diagram,
    Dot,
    Element,
    Fill,
    QuarterTurn,
    RightAngle,
    Ruling,
    Segment,
    Spot,
    Step,
    Stroke,
)
from polygon.geometry import plane
from polygon.geometry.record import Imaged, Laid, Locus, Met, Reckoned, Tried
from polygon.linkage.model.bodies import Body
from polygon.linkage.model.legs import Leg, Slide, Span
from polygon.linkage.motion.polygons import Component, Term
from polygon.linkage.worksheet.configuration.parts import cue
from polygon.linkage.worksheet.notation import body_name, inks, letters, of, the
from polygon.linkage.worksheet.polygons.contact_steps import contact_steps, core
from polygon.linkage.worksheet.polygons.false_positions import false_positions
from polygon.linkage.worksheet.polygons.known_motion import in_radians, known_motion, reckoned
from polygon.linkage.worksheet.polygons.room import room_for
from polygon.linkage.worksheet.polygons.vectors import (
    NamedVector,
    PolygonWording,
    found_at,
    is_backwards,
    line_of,
)

_MOST_JOINED = 6  # points to the pole; the fan of any more would hide the construction


def polygon_diagram(wording: PolygonWording) -> Diagram:
    name = wording.polygon.name
    diagram = Diagram(
        name,
        f"{name.capitalize()} diagram",
        wording.unit,
        _Steps(wording).steps(),
        is_beside_configuration=True,
        core=core(wording),
    )
    return replace(diagram, room=room_for(diagram, wording.polygon))


class _Steps:
    def __init__(self, wording: PolygonWording) -> None:
        self.write, self.paper = wording, wording.polygon.paper
        self.mechanism, self.inks = wording.mechanism.equivalent, inks(wording.mechanism)
        self.marked = set(self.mechanism.ground.points)
        self.arrows: list[tuple[complex, complex]] = []
        self.unmeasured: list[str] = []  # points with a total from the pole
        self.last_laid: dict[Leg, Laid[Term]] = {}
        self.crossings = {
            id(locus): act for act in self.paper.acts if isinstance(act, Met) for locus in act.loci
        }
        self.pen: tuple[complex, str] = (0j, "the pole")  # the end of the last vector laid off

    def steps(self) -> list[Step]:
        steps = [self.pole(), *known_motion(self.write)]
        for act in self.paper.acts:
            if isinstance(act, Laid):
                if not act.reason.is_repeat:
                    steps.append(self.laid(act))
                elif act.name:
                    steps.append(self.completed(act, act.name))
            elif isinstance(act, Locus):
                steps.append(self.ruled(act))
            elif isinstance(act, Tried):
                steps += false_positions(act, self.write)
            elif isinstance(act, Reckoned):
                steps.append(reckoned(act, self.write))
            elif isinstance(act, Met):
                steps.append(self.met(act))
            else:
                steps.append(self.imaged(act))
        return steps + contact_steps(self.write, self.marked) + self.totals()

    def pole(self) -> Step:
        fixed = list(self.mechanism.ground.points)
        names = f" {', '.join(map(self.write.point, fixed))}" if fixed else ""
        caption = f"Mark the pole{names}, which stands for every fixed point."
        if self.write.is_velocity and (
            primed := [name for name in self.paper.points if name.endswith("'")]
        ):
            caption += (
                f" Primes are kept for accelerations, so {letters(primed[0])} is lettered "
                f"{self.write.point(primed[0])}."
            )
        return Step(
            " ".join([*in_radians(self.write), caption]),
            [Dot(0j, self.write.point(name), name) for name in fixed] or [Dot(0j, "pole")],
        )

    def dot(self, name: str | None) -> list[Element]:
        if name is None:
            return []
        self.marked.add(name)
        return [Dot(self.write.at(name), self.write.point(name), name)]

    def ink(self, leg: Leg) -> int | None:
        return self.inks[leg.body.name if isinstance(leg, Span) else leg.slider.host.name]

    def cue(self, leg: Leg) -> tuple[complex, ...]:
        return cue(self.write.analysis.configuration, leg)

    def origin(self, at: complex, leg: Leg) -> str:
        """The name of the point that a vector or a line starts from."""
        if at is self.pen[0]:
            return self.pen[1]
        named = (name for name in (leg.start, *self.paper.points) if self.paper.points[name] is at)
        return self.write.point(next(named, leg.start))

    def arrow(self, vector: NamedVector) -> list[Element]:
        term = vector.term
        stroke = Stroke.VECTOR if self.write.is_velocity else Stroke[term.component.name]
        self.arrows.append((vector.tail, vector.head))
        tail, head = self.write.clean(vector.tail), self.write.clean(vector.head)
        return [Arrow(tail, head, stroke, self.ink(term.leg), self.write.symbol(term))]

    def square(self, leg: Leg, corner: complex, end: complex) -> list[Element]:
        """The right angle with the leg's earlier component, if this one starts from that."""
        earlier = self.last_laid.get(leg)
        if earlier is None or earlier.end is not corner:
            return []
        return [RightAngle(complex(corner), (complex(earlier.start), complex(end)))]

    def total(self, start: str, end: str, ink: int | None) -> list[Element]:
        """The lighter arrow of one point relative to another, unless it is there already."""
        tail, head = self.write.at(start), self.write.at(end)
        if self.is_drawn(tail, head):
            return []
        self.arrows.append((tail, head))
        names = (end,) if self.write.is_pole(start) else (end, start)
        self.unmeasured += names if len(names) == 1 else ()
        return [Arrow(tail, head, Stroke.TOTAL, ink, of(self.write.letter, *names))]

    def is_drawn(self, tail: complex, head: complex) -> bool:
        """Whether an arrow would lie wholly on one that is there."""
        starts, ends = np.array(self.arrows, dtype=complex).reshape(-1, 2).T
        is_real = abs(ends - starts) > self.write.noise
        shapes = plane.proportion(starts[is_real], ends[is_real], np.array([[tail], [head]]))
        is_on = (abs(shapes.imag) < 1e-6) & (abs(shapes.real - 0.5) < 0.5 + 1e-6)
        return bool(is_on.all(axis=0).any()) or not self.write.clean(head - tail)

    def laid(self, act: Laid[Term]) -> Step:
        term, leg, write = act.reason, act.reason.leg, self.write
        vector = NamedVector.drawn(term, complex(act.start), complex(act.end))
        origin = self.origin(act.start, leg)
        elements = self.arrow(vector) + self.square(leg, act.start, act.end) + self.dot(act.name)
        if act.name:
            reached = write.point(act.name)
            if isinstance(leg, Span):
                elements += self.total(leg.start, leg.end, self.ink(leg))
        else:
            is_corner = term.component in (Component.RADIAL, Component.CORIOLIS)
            reached = write.corner(leg) if is_corner else f"the end of {write.symbol(term)}"
            elements.append(Dot(complex(act.end), reached if is_corner else "", spot=Spot.CORNER))
        if term.component is Component.CORIOLIS and write.clean(vector.value):
            elements.append(self.inset(vector))
        self.last_laid[leg], self.pen = act, (act.end, reached)

        kind = "" if write.is_velocity else f"the {write.notation.word(term.component)} component "
        what = f"{kind}{write.symbol(term)} = {write.amount(vector.value)}"
        if not write.clean(vector.value):
            zero = "all but zero" if write.is_slight(vector) else "zero"
            caption = f"Here {kind}{write.symbol(term)} is {zero}, so {reached} lies at {origin}."
        else:
            how = f"{write.direction(term)}, {write.sense(vector)}"
            caption = f"From {origin} lay off {what}, {how}, to reach {reached}."
            if is_backwards(leg):
                caption = f"Lay off {what}, {how}, from {reached} so that it ends at {origin}."
        return Step(caption, elements, self.cue(leg))

    def inset(self, coriolis: NamedVector) -> QuarterTurn:
        leg, speeds = coriolis.term.leg, self.write.of_velocity
        sense = 1 if speeds.rate(leg.body.leader) > 0 else -1
        labels = (
            speeds.symbol(coriolis.term),
            speeds.spin_symbol(leg.body.leader),
            self.write.symbol(coriolis.term),
        )
        return QuarterTurn(plane.unit(coriolis.value) / (1j * sense), sense, labels, self.ink(leg))

    def completed(self, act: Laid[Term], name: str) -> Step:
        leg = act.reason.leg
        is_guided = isinstance(leg, Slide) and leg.slider.is_fixed
        relative = "" if is_guided else f" relative to {letters(leg.start)}"
        return Step(
            f"From {self.write.point(leg.start)} repeat the {self.write.polygon.name} of "
            f"{letters(leg.end)}{relative}, now known, to reach "
            f"{self.write.point(name)}.",
            self.dot(name) + self.total(leg.start, leg.end, self.ink(leg)),
            self.cue(leg),
        )

    def ruled(self, locus: Locus[Term]) -> Step:
        term, line, write = locus.reason, line_of(locus), self.write
        leg = term.leg
        is_centre = leg.body.name in write.mechanism.contact_for
        if isinstance(leg, Slide):
            why = f"{letters(leg.slider.pin)} can only {'move' if is_centre else 'slide'} along it"
        elif write.is_velocity and is_centre:
            why = f"the contact keeps {letters(leg.end)} at one distance from {letters(leg.start)}"
        elif write.is_velocity:
            why = f"{letters(leg.end)} can only swing about {letters(leg.start)}"
        else:
            why = "the tangential component is known only in direction"
        crossing = complex(self.crossings[id(locus)].point)
        # A block that is on its link's pivot leaves no arm to be square to, but the link has a way.
        turn = write.analysis.configuration.turns.get(leg.freedom, 1)
        direction = complex(plane.unit(line.direction or 1j * turn))
        return Step(
            f"Through {self.origin(line.through, leg)} draw a line {write.direction(term)} "
            f"for {write.symbol(term)}: {why}.",
            [Ruling(complex(line.through), crossing, direction, write.direction(term))],
            self.cue(leg),
        )

    def met(self, act: Met[Term]) -> Step:
        write, elements, readings = self.write, self.dot(act.name), []
        vectors = found_at(act)
        for locus, vector in zip(act.loci, vectors, strict=True):
            leg = vector.term.leg
            elements += self.arrow(vector) + self.square(leg, line_of(locus).through, act.point)
            reading = f"{write.symbol(vector.term)} = {write.amount(vector.value)}"
            if isinstance(leg, Span):
                reading += f", so {write.spin_from(vector)}"
            readings.append(reading)
        for leg in (vector.term.leg for vector in vectors):
            if isinstance(leg, Span) and {leg.start, leg.end} <= self.marked:
                elements += self.total(leg.start, leg.end, self.ink(leg))
        where = f" at {write.point(act.name)}" if act.name else ""
        if len(act.loci) == 1:
            reached = write.point(vectors[0].term.leg.end)
            return Step(
                f"The line passes through {reached}, as it must. Measure {readings[0]}.", elements
            )
        finding = f"The two lines meet{where}."
        passage, freedom = write.analysis.configuration.passage, act.loci[0].reason.leg.freedom
        if passage and any(freedom in stage.freedoms for stage in passage.stages):
            finding = (
                "At this change point the two lines coincide. Draw the polygon a little to either "
                f"side, and take them to meet midway{where}."
            )
        return Step(f"{finding} Measure {'; and '.join(readings)}.", elements)

    def imaged(self, act: Imaged) -> Step:
        write, name = self.write, act.name
        elements, image = self.dot(name), write.point(name)
        for geneva in (g for g in self.mechanism.genevas if g.slider.coincident == name):
            return Step(
                f"{letters(geneva.slider.pin)} is out of the slots, and the locking disc holds "
                f"{the(body_name(geneva.slider.host))} at rest. All of it lies at the pole."
            )
        first, second = act.base[0], act.base[-1]
        if not write.clean(write.at(second) - write.at(first)):
            caption = f"{letters(name)} moves just as {letters(first)} does, so {image} lies at "
            return Step(f"{caption}{write.point(first)}.", elements)
        body = self.mechanism.body_with(name, first)
        assert body is not None
        ink, position = self.inks[body.name], write.analysis.configuration.position
        shape = 0j
        if position(first) != position(second):
            shape = complex(plane.proportion(position(first), position(second), position(name)))
        start, end = write.point(first), write.point(second)
        triangle = tuple(complex(position(point)) for point in (first, name, second, first))
        if abs(shape.imag) > 1e-9:
            elements += [Segment(write.at(p), write.at(name), Stroke.EDGE, ink) for p in act.base]
            elements += self.plate(body)
            caption = (
                f"On {start}{end} build the triangle {start}{end}{image} similar to "
                f"{letters(first, second, name)}, lettered in the same order: the link's image."
            )
            return Step(caption, elements, triangle)
        if not self.is_drawn(write.at(first), write.at(second)):
            elements.append(Segment(write.at(first), write.at(second), Stroke.EDGE, ink))
        is_produced = not 0 <= shape.real <= 1
        if is_produced:
            elements.append(self.produced(second if shape.real > 1 else first, act, ink))
        line = end + start if shape.real < 0 else start + end
        caption = (
            f"Mark {image} on {line}{' produced' if is_produced else ''}, so that "
            f"{start}{image} : {start}{end} = {letters(first, name)} : {letters(first, second)}"
            f"{self.in_proportion(name, first, second)}."
        )
        if name in self.mechanism.slider_over:
            pin = letters(self.mechanism.slider_over[name].pin)
            caption += f" {letters(name)} is the point of {the(body_name(body))} under {pin}."
        return Step(caption, elements, triangle)

    def in_proportion(self, name: str, first: str, second: str) -> str:
        write, position = self.write, self.write.analysis.configuration.position
        part, whole = (abs(position(end) - position(first)) for end in (name, second))
        if not whole:
            return ""
        number, image = (
            write.analysis.problem.units.length.number,
            write.at(second) - write.at(first),
        )
        return (
            f". Then {write.point(first)}{write.point(name)} = {write.unit.number(abs(image))} × "
            f"{number(part)} / {number(whole)} = {write.amount(write.at(name) - write.at(first))}"
        )

    def produced(self, nearer: str, act: Imaged, ink: int | None) -> Element:
        start, end = self.write.at(nearer), self.write.at(act.name)
        if not any(map(self.write.is_pole, act.base)):
            return Segment(start, end, Stroke.EDGE, ink)
        # The image runs out from the pole, so it is also the point's own vector.
        self.arrows.append((0j, end))
        return Arrow(start, end, Stroke.TOTAL, ink, of(self.write.letter, act.name))

    def plate(self, body: Body) -> list[Element]:
        if not body.points.keys() <= self.marked:
            return []
        image = convex_hull(map(self.write.at, body.points))
        return [Area(image, Fill.TINT, self.inks[body.name])]

    def totals(self) -> list[Step]:
        write, pole = self.write, next(iter(self.mechanism.stations[self.mechanism.ground.name]))
        names = [n for n in self.mechanism.bodies_at if not self.is_drawn(0j, write.at(n))]
        asked = {each.points for each in write.analysis.problem.question.asked}
        if is_crowded := len(names) > _MOST_JOINED:
            names = [name for name in names if (name,) in asked][:_MOST_JOINED]
        joined = {name: arrow for name in names if (arrow := self.total(pole, name, None))}
        sizes = [
            f"{of(write.letter, name)} = {write.amount(write.at(name))}"
            for name in self.unmeasured
            if name in joined or (name,) in asked
        ]
        if not sizes:
            advice = f"Measure from the pole to any point for its {write.polygon.name}."
            return [Step(advice)] if is_crowded else []
        joining = f"Join the pole to {listing(map(write.point, joined))}. " if joined else ""
        arrows = [element for arrow in joined.values() for element in arrow]
        return [Step(f"{joining}Measure {listing(sizes)}.", arrows)]

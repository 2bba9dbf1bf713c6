"""How each part of a linkage looks in the configuration diagram."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise

from polygon.figure.contour import convex_hull
from polygon.figure.diagram import (
    Area,
    Block,
    Cylinder,
    Dimension,
    Dot,
    Element,
    Fill,
    Moving,
    Rail,
    Ruling,
    Segment,
    Slot,
    Spot,
    Stroke,
    Support,
    Tag,
    Turning,
)
from polygon.geometry import plane
from polygon.linkage.model.bodies import Body, Slider
from polygon.linkage.model.contacts import Contact
from polygon.linkage.model.legs import Leg, Span
from polygon.linkage.model.problem import Drive
from polygon.linkage.motion.analysis import Analysis
from polygon.linkage.position.configuration import Configuration
from polygon.linkage.worksheet.configuration.surfaces import Surface
from polygon.linkage.worksheet.configuration.wheel_parts import WheelParts
from polygon.linkage.worksheet.notation import body_name, inks, is_square, letters
from polygon.value import Value

_STEEP = 0.25  # the sine of the angle at which a link would cut the wall of its guide


class Part(Value):
    """Elements that can be drawn once the points in `needs` are placed."""

    needs: tuple[str, ...]
    elements: list[Element]


def cue(configuration: Configuration, leg: Leg) -> tuple[complex, ...]:
    """The link or the guide from which a leg takes its direction."""
    start, end = (
        complex(configuration.position(leg.start)),
        complex(configuration.position(leg.end)),
    )
    if isinstance(leg, Span):
        return start, end
    half = 0.25 * configuration.mechanism.size * complex(configuration.guide(leg.slider).direction)
    return start - half, start + half


def _corners(points: Mapping[str, complex]) -> list[str]:
    """Those that a string drawn round them all would touch, in order."""
    names, corners = sorted(points, key=lambda name: (points[name].real, points[name].imag)), []
    for run in (names, names[::-1]):
        side: list[str] = []
        for name in run:
            while len(side) > 1:
                before, last = points[side[-2]], points[side[-1]]
                if plane.cross(last - before, points[name] - last) > 0:
                    break
                side.pop()
            side.append(name)
        corners += side[:-1]
    return corners


class Parts:
    """The surfaces of contacts are made long enough for `swept`, if it is given."""

    def __init__(self, analysis: Analysis, swept: Configuration | None = None) -> None:
        self.wheels = WheelParts(analysis, swept or analysis.configuration)
        self.analysis, self.mechanism = analysis, analysis.problem.mechanism
        self.length = analysis.problem.units.length
        self.inks, self.is_swept = inks(self.mechanism), swept is not None

    def __iter__(self) -> Iterator[Part]:
        for name in self.mechanism.bodies_at:
            yield self.point(name)
        for ends in self.mechanism.frame_links:
            start, end = map(self.at, ends)
            label = self.measure(*ends)
            yield Part(ends, [Segment(start, end, Stroke.CENTRE, label=label)])
        for body in self.mechanism.bodies.values():
            yield from self.body(body)
        for slider in self.mechanism.sliders:
            yield from self.slider(slider)
        for wheel in self.mechanism.wheels.values():
            yield Part((wheel.centre,), self.wheels.size(wheel))
        for contact in self.mechanism.contacts:
            needs = contact.wheel.centre, *list(contact.other.body.points)[:2]
            yield Part(needs, list(self.surface(contact)))
        for drive in self.analysis.problem.drives:
            yield from self.drive(drive)

    def bare(self, with_drives: bool = False) -> list[Element]:
        """The mechanism without its dimensions, for another construction to be drawn on."""
        return [
            replace(element, label="") if isinstance(element, Segment) else element
            for part in self
            for element in part.elements
            if not isinstance(element, Dimension | Tag)
            and (with_drives or not isinstance(element, Turning | Moving))
        ]

    def surface(self, contact: Contact) -> Surface:
        return Surface(self.wheels, contact)

    def at(self, point: str) -> complex:
        return complex(self.analysis.configuration.position(point))

    @property
    def datum(self) -> complex:
        """What coordinates are measured from: the origin, if a fixed point is there."""
        return min(self.mechanism.ground.points.values(), key=abs, default=0j)

    def typed(self, size: float) -> str:
        return self.analysis.problem.givens.typed_length(size, self.length)

    def measure(self, start: str, end: str, is_named: bool = False) -> str:
        """A length in full if it was given; one that was found is rounded, and in brackets."""
        givens, size = self.analysis.problem.givens, abs(self.at(end) - self.at(start))
        if {(start, end), (end, start)} & {*givens.free_arms}:
            return ""
        name = f"{letters(start, end)} = " if is_named else ""
        if (start, end) in givens.found_lengths:
            return f"({name}{self.length(size)})"
        return name + self.typed(size)

    def point(self, name: str) -> Part:
        is_pin = len(self.mechanism.bodies_at[name]) > 1
        dot = Dot(self.at(name), letters(name), name, Spot.PIN if is_pin else Spot.POINT)
        is_pivot = is_pin and name in self.mechanism.ground.points
        is_swivel = any(
            body.is_block and not body.is_ram for body in self.mechanism.bodies_at[name]
        )
        return Part((name,), [dot, Support(self.at(name), is_swivel)] if is_pivot else [dot])

    def body(self, body: Body) -> Iterator[Part]:
        ink, points = self.inks[body.name], body.points
        for wheel in (wheel for wheel in self.mechanism.wheels.values() if wheel.body is body):
            yield Part((wheel.centre,), self.wheels.wheel(wheel))
        for geneva in self.mechanism.genevas:
            if body is geneva.crank:
                yield Part((geneva.slider.pin,), self.wheels.geneva_driver(geneva))
            elif body is geneva.slider.host:
                start, end = map(self.at, body.ends)
                radius = Segment(start, end, Stroke.CENTRE, ink, self.measure(*body.ends))
                yield Part(body.ends, [*self.wheels.geneva_wheel(geneva), radius])
                return
        if len(points) == 1 or body is self.mechanism.ground:
            return
        first, second = body.ends
        shapes = {
            name: plane.proportion(points[first], points[second] or 1, points[name])
            for name in list(points)[2:]
        }
        # A length is named where a point, a block or an offset divides it, or it might be a part's.
        is_divided = any(slider.host is body for slider in self.mechanism.sliders) or any(
            abs(shape.imag) <= 1e-9 and 0 < shape.real < 1 for shape in shapes.values()
        )
        sizes = self.analysis.problem.givens.sizes
        is_divided |= any(size.kind == "offsets" and size.end in shapes for size in sizes)
        label = "" if body.is_block else self.measure(first, second, is_divided)
        yield Part(body.ends, [Segment(self.at(first), self.at(second), Stroke.LINK, ink, label)])
        offset = [name for name, shape in shapes.items() if abs(shape.imag) > 1e-9]
        for name, shape in shapes.items():
            if name not in offset and not 0 <= shape.real <= 1:
                nearer = second if shape.real > 1 else first
                yield Part((first, second, name), [self.edge(nearer, name, ink, Stroke.LINK)])
        if offset:
            corners = _corners(points)
            for ends in pairwise((*corners, corners[0])):
                if not set(ends).isdisjoint(offset):
                    yield Part((first, second, *ends), [self.edge(*ends, ink)])
            yield Part(tuple(points), [Area(convex_hull(map(self.at, points)), Fill.TINT, ink)])

    def edge(self, start: str, end: str, ink: int | None, stroke: Stroke = Stroke.EDGE) -> Segment:
        return Segment(self.at(start), self.at(end), stroke, ink)

    def slider(self, slider: Slider) -> Iterator[Part]:
        guide, pin = self.analysis.configuration.guide(slider), self.at(slider.pin)
        origin, direction = complex(guide.through), complex(guide.direction)
        block = Block(pin, direction, self.inks[slider.block.name])
        if slider.block.is_ram:
            yield self.ram(slider)
            return
        if self.mechanism.geneva_of(slider):
            if self.analysis.configuration.is_engaged(slider):
                under = Dot(pin, letters(slider.coincident), slider.coincident, Spot.PIN)
                yield Part((slider.pin, *slider.host.ends), [under])
            return
        if slider.is_fixed:
            # A level or upright guide is dimensioned from the datum, so it reaches that far.
            is_named = origin in self.mechanism.ground.points.values()
            is_free = is_square(direction) and not is_named
            start = complex(guide.at(guide.measure(self.datum))) if is_free else origin
            yield Part((), [Ruling(start, pin, direction, stroke=Stroke.CENTRE)])
            others = (
                other
                for other in self.mechanism.sliders
                if other is not slider and not other.block.is_ram
            )
            contacts = [
                contact
                for contact in self.mechanism.contacts
                if contact.wheel.centre == slider.pin or slider.block in contact.bodies
            ]
            if contacts or any(o.host is slider.block or o.pin == slider.pin for o in others):
                # A yoke, a follower or the second block on a pin is drawn out along a rod.
                away, reach = pin - start, 0.45 * self.mechanism.size
                for contact in contacts:
                    away = pin - self.at(contact.points[1])
                    if contact.other.body is slider.block:
                        normal = complex(self.analysis.configuration.normal(contact))
                        touched = complex(self.surface(contact).touched.mean())
                        away = pin - touched - contact.radii[0] * normal
                    elif not contact.radii[0]:
                        away = complex(self.analysis.configuration.normal(contact))
                    reach = 0.6 * self.mechanism.size
                    if contact.wheel.centre == slider.pin:
                        reach += contact.radii[0]
                    elif contact.radii[0]:  # enough to clear the wheel
                        reach = min(reach, 1.2 * contact.radii[0])
                way = direction if plane.dot(direction, away) >= 0 else -direction
                block = replace(block, at=pin + reach * way)
                yield Part((slider.pin,), [Segment(pin, block.at, Stroke.LINK, block.ink)])
            yield Part((slider.pin,), [block, Rail(block.at, direction, self.pressed(slider))])
            return
        needs = (slider.pin, slider.coincident, *list(slider.host.points)[:2])
        coincident = Dot(pin, letters(slider.coincident), slider.coincident, Spot.PIN)
        around = self.moving_guide(slider, guide)
        is_piston = any(isinstance(element, Cylinder) for element in around)
        yield Part(needs, [coincident, *around] if is_piston else [block, coincident, *around])

    def pressed(self, slider: Slider) -> complex:
        """The side for a fixed guide's wall: where the block bears, or else clear of its links."""
        if self.is_swept:
            return 0j
        if self.analysis.problem.is_loaded:
            from polygon.linkage.forces.dynamics import Forces  # seldom needed

            reactions = Forces.of(self.analysis).reactions
            if reactions and abs(force := complex(reactions.guides[slider].force)) > 1e-9:
                return -force
        pin, across = self.at(slider.pin), 1j * slider.direction
        ends = {self.at(n) for body in self.mechanism.bodies_at[slider.pin] for n in body.points}
        lean = sum(plane.dot(plane.unit(end - pin), across) for end in ends - {pin})
        return complex(-lean * across) if abs(lean) > _STEEP else -1j

    def moving_guide(self, slider: Slider, guide: plane.Line) -> list[Element]:
        host, ink = slider.host, self.inks[slider.host.name]
        pin, origin, direction = (
            self.at(slider.pin),
            complex(guide.through),
            complex(guide.direction),
        )
        in_line = list(map(self.at, slider.points_on_guide))
        if host.is_block or len(in_line) < 2:
            # A yoke, or a slot that is set off the line of its link.
            nearest = min(map(self.at, host.points), key=lambda at: abs(at - origin))
            start = origin - 0.5 * (pin - origin) if host.is_block else origin
            return [Segment(nearest, origin, Stroke.LINK, ink), Slot(start, pin, direction, ink)]
        start, *_, end = sorted(in_line, key=guide.measure)
        if not guide.measure(start) <= guide.measure(pin) <= guide.measure(end):
            nearer, further = sorted((start, end), key=lambda at: abs(at - pin))
            if any(drive.body is slider.block for drive in self.analysis.problem.drives):
                cylinder = Cylinder(plane.similar(further, nearer, 0.15), nearer, ink)
                return [cylinder, Segment(nearer, pin, Stroke.LINK, ink)]
            return [Segment(nearer, pin, Stroke.LINK, ink), Slot(pin, pin, direction, ink)]
        is_swivel = slider.pin in self.mechanism.ground.points
        return [] if is_swivel else [Slot(pin, pin, direction, ink)]

    def ram(self, slider: Slider) -> Part:
        (foot,), ink = slider.host.points, self.inks[slider.host.name]
        start, end = self.at(foot), self.at(slider.pin)
        base, mouth = (plane.similar(start, end, share) for share in (0.12, 0.6))
        label = self.measure(foot, slider.pin, is_named=True)
        elements: list[Element] = [
            Segment(start, base, Stroke.LINK, ink),
            Cylinder(base, mouth, ink),
            Segment(mouth, end, Stroke.LINK, ink, label),
            Dot(end, letters(slider.coincident), slider.coincident, Spot.PIN),
        ]
        return Part((foot, slider.pin), elements)

    def drive(self, drive: Drive) -> Iterator[Part]:
        if drive.speed and not drive.is_implied:
            is_count = re.search("rp[ms]|rev", drive.stated_speed)
            symbol = "N" if is_count else "ω" if drive.applies_torque else "v"
            yield self.motion(drive, 1, f"${symbol}$ = {drive.stated_speed}")

    def acceleration(self, drive: Drive, symbol: str) -> Part:
        rate = drive.point.acceleration if drive.point else drive.acceleration * drive.sense
        symbol = "α" if drive.applies_torque else symbol + "^{t}" * bool(drive.point)
        label = f"${symbol}$ = {drive.stated_acceleration}"
        return self.motion(
            drive, 1 if rate > 0 else -1, label + ("" if drive.speed else ", from rest")
        )

    def motion(self, drive: Drive, sign: int, label: str) -> Part:
        """An arrow the way that the drive is going, or with `sign` −1 against it."""
        if drive.point:
            name, polygons = drive.point.name, (self.analysis.velocity, self.analysis.acceleration)
            way = complex(polygons[0 if drive.speed else 1].paper.points[name])
            way *= sign if drive.speed else 1
            return Part((name,), [Moving(self.at(name), plane.unit(way), label)])
        if drive.turns:
            return self.turning(drive, sign * drive.sense, label)
        slider = self.mechanism.slider_of(drive.body)
        way = complex(self.analysis.configuration.guide(slider).direction) * drive.sense * sign
        at = sum(map(self.at, drive.points)) / len(drive.points)
        return Part((*drive.points, slider.coincident), [Moving(at, way, label)])

    def turning(self, drive: Drive, sense: int, label: str) -> Part:
        label += f" relative to {body_name(drive.base)}" if drive.base else ""
        ink, wheels = self.inks[drive.body.name], self.mechanism.wheels.values()
        if drive.body.is_wheel:
            centre = self.at(drive.points[0])
            radius = max(wheel.radius for wheel in wheels if wheel.body is drive.body)
            return Part(drive.points, [Turning(centre, centre + 1.4j * radius, sense, label, ink)])
        (first, second), base = drive.points, drive.base or self.mechanism.ground
        pivot = next((point for point in drive.body.points if point in base.points), first)
        arm = self.at(first if pivot == second else second)
        if pivot not in base.points:  # a floating link has most room toward its far end
            arm = max(map(self.at, drive.body.points), key=lambda at: abs(at - self.at(pivot)))
        return Part(drive.points, [Turning(self.at(pivot), arm, sense, label, ink)])

"""How wheels, cams and Geneva wheels look in the configuration diagram."""

import cmath
import math
from functools import cached_property

import numpy as np

from polygon.figure.contour import Contour, circle, closed, with_hole
from polygon.figure.diagram import Area, Curve, Dimension, Element, Fill, Segment, Stroke, Tag
from polygon.geometry.plane import dot, unit
from polygon.linkage.model.bodies import GROUND, Body
from polygon.linkage.model.contacts import Contact, Wheel
from polygon.linkage.model.geneva import Geneva
from polygon.linkage.motion.analysis import Analysis
from polygon.linkage.position.configuration import Configuration
from polygon.linkage.worksheet.configuration import toothed_outlines as outlines
from polygon.linkage.worksheet.configuration.toothed_outlines import GenevaOutlines
from polygon.linkage.worksheet.notation import inks, letters

TEETH_DRAWN = range(6, 161)  # with others, the pitch circle stands for the gear
_RING = 1.14  # the outside of a hollow wheel, over its radius


class WheelParts:
    def __init__(self, analysis: Analysis, swept: Configuration) -> None:
        self.swept = swept
        self.configuration, self.mechanism = analysis.configuration, analysis.problem.mechanism
        self.length, self.inks = analysis.problem.units.length, inks(self.mechanism)

    def at(self, point: str) -> complex:
        return complex(self.configuration.position(point))

    def turn(self, body: Body) -> complex:
        return complex(self.configuration.turns[body.leader])

    def contacts_of(self, wheel: Wheel) -> list[Contact]:
        return [each for each in self.mechanism.contacts if wheel in (each.wheel, each.other)]

    def filled(self, outline: Contour, body: Body, stroke: Stroke = Stroke.EDGE) -> list[Element]:
        ink = self.inks[body.name]
        return [
            Area(outline, Fill.SECTION if body.name == GROUND else Fill.SHADE, ink),
            Curve(closed(outline), stroke, ink),
        ]

    def wheel(self, wheel: Wheel) -> list[Element]:
        if not wheel.radius:
            return self._knife_edge(wheel)
        centre, ink, contacts = (
            self.at(wheel.centre),
            self.inks[wheel.body.name],
            self.contacts_of(wheel),
        )
        is_hollow = self._is_hollow(wheel)
        is_gear = bool(wheel.teeth) or any(c.rolls and not c.equivalent for c in contacts)
        rim = edge = circle(centre, wheel.radius)
        elements: list[Element] = [Curve(rim, Stroke.CENTRE if is_gear else Stroke.RIM, ink)]
        if wheel.teeth in TEETH_DRAWN:
            edge = outlines.gear(centre, wheel.radius, wheel.teeth, self._phases[wheel], is_hollow)
            elements.append(Curve(closed(edge), Stroke.EDGE, ink))
        elif is_gear:
            elements = [Curve(rim, Stroke.PITCH, ink)]
        if is_hollow:
            outside = circle(centre, self._outside(wheel))
            elements.append(Curve(outside, Stroke.EDGE, ink))
            edge = with_hole(outside, edge)
        is_cut = is_hollow and wheel.body.name == GROUND
        elements.append(Area(edge, Fill.SECTION if is_cut else Fill.SHADE, ink))
        if wheel.body.is_wheel and not (wheel.teeth or is_hollow):  # a spoke, to show it turning
            spoke = wheel.radius * self.turn(wheel.body)
            elements.append(Segment(centre + 0.75 * spoke, centre + spoke, Stroke.EDGE, ink))
        return elements

    def _is_hollow(self, wheel: Wheel) -> bool:
        return any(each.other is wheel and each.is_inside for each in self.contacts_of(wheel))

    def _outside(self, wheel: Wheel) -> float:
        """The radius to which it is drawn."""
        module = 2 * wheel.radius / wheel.teeth if wheel.teeth in TEETH_DRAWN else 0
        if self._is_hollow(wheel):
            return max(_RING * wheel.radius, wheel.radius + 2.5 * module)
        return wheel.radius + module

    def size(self, wheel: Wheel) -> list[Element]:
        """Its radius, drawn where it is clearest of the links and the contacts."""
        if not wheel.radius:
            return []
        centre, ink = self.at(wheel.centre), self.inks[wheel.body.name]
        others = (*self.mechanism.bodies_at, *self.mechanism.contact_at)
        ways = [unit(self.at(name) - centre) for name in others if self.at(name) != centre]
        ways += [-1j] if wheel.centre in self.mechanism.ground.points else []
        number = [w for w in self.mechanism.wheels.values() if w.centre == wheel.centre].index(
            wheel
        )
        choices = [cmath.rect(1, math.radians(angle)) for angle in (135, 45, 225, 315, 180, 90, 0)]
        choices.sort(key=lambda way: round(max((dot(way, each) for each in ways), default=0), 1))
        way, name = choices[number % len(choices)], letters(wheel.name)
        name += ", fixed" if wheel.body.name == GROUND else ""
        rim, tip = centre + wheel.radius * way, centre + self._outside(wheel) * way
        if wheel.teeth:
            return [Tag(tip, tip, f"{name}, {wheel.teeth} teeth", ink, leaning=way)]
        radius = f"R{self.length.number(wheel.radius, 6)}"
        return [
            Dimension(centre, rim, "", is_radius=True),
            Tag(tip, tip, f"{name}, {radius}", ink, leaning=way),
        ]

    @cached_property
    def _phases(self) -> dict[Wheel, float]:
        """The angle of one tooth of each gear, so that each meets a gap in its mate."""
        phases: dict[Wheel, float] = {}
        wheels = sorted(self.mechanism.wheels.values(), key=lambda wheel: wheel.body.turns)
        for first in (wheel for wheel in wheels if wheel.teeth and wheel not in phases):
            phases[first], waiting = cmath.phase(self.turn(first.body)), [first]
            for known in waiting:
                for contact in self.contacts_of(known):
                    mate = contact.other if contact.wheel is known else contact.wheel
                    if isinstance(mate, Wheel) and mate.teeth and mate not in phases:
                        past = self._past(known, phases[known], contact)
                        past = 0.5 + (past if contact.is_inside else -past)
                        facing = cmath.phase(self.at(contact.points[1]) - self.at(mate.centre))
                        phases[mate] = facing - past * math.tau / mate.teeth
                        waiting.append(mate)
        return phases

    def pitches_past(self, wheel: Wheel, contact: Contact) -> float:
        """How far a gear's contact is past one of its teeth, anticlockwise."""
        return self._past(wheel, self._phases[wheel], contact)

    def _past(self, wheel: Wheel, phase: float, contact: Contact) -> float:
        facing = cmath.phase(self.at(contact.points[1]) - self.at(wheel.centre))
        return (facing - phase) * wheel.teeth / math.tau % 1

    def _knife_edge(self, wheel: Wheel) -> list[Element]:
        tip, wedges = self.at(wheel.centre), list[Element]()
        for contact in self.contacts_of(wheel)[:1]:
            # It keeps one place on its body: along a follower's stem, or else square to the cam.
            normals = self.swept.normal(contact) / self.swept.turns[wheel.body.leader]
            away = unit(complex(np.mean(normals))) * self.turn(wheel.body)
            if wheel.body.is_block:
                along = self.configuration.guide(self.mechanism.slider_of(wheel.body)).direction
                away = complex(along) * math.copysign(1, dot(along, away))
            back = 0.14 * self.mechanism.size * away
            corners = tip, tip + back * (1 + 0.36j), tip + back * (1 - 0.36j)
            ink, others = self.inks[wheel.body.name], wheel.body.points.keys() - {wheel.centre}
            if others and wheel.body.name != GROUND:  # the arm that carries it
                root = min(map(self.at, sorted(others)), key=lambda at: abs(at - tip))
                heel = min(corners[1:], key=lambda at: abs(at - root))
                wedges += [
                    Area((tip, heel, root), Fill.SHADE, ink),
                    Segment(heel, root, Stroke.EDGE, ink),
                ]
            wedges.append(Area(corners, Fill.SOLID, ink))
        return wedges

    def geneva_wheel(self, geneva: Geneva) -> list[Element]:
        pivot, wheel = self.at(geneva.pivot), geneva.slider.host
        turn = self.turn(wheel) * geneva.slider.direction
        return self.filled(
            tuple(pivot + turn * at for at in GenevaOutlines(geneva).wheel()), wheel, Stroke.RIM
        )

    def geneva_driver(self, geneva: Geneva) -> list[Element]:
        shapes, shaft, pin = (
            GenevaOutlines(geneva),
            self.at(geneva.shaft),
            self.at(geneva.slider.pin),
        )
        disc = tuple(shaft + unit(pin - shaft) * at for at in shapes.locking_disc())
        ink = self.inks[geneva.crank.name]
        return [
            *self.filled(disc, geneva.crank),
            Area(circle(pin, 0.94 * shapes.pin), Fill.SOLID, ink),
        ]

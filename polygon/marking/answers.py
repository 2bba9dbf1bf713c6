"""Reading [answers]: what each key stands for in a replay, and its value with unit and sense."""

import cmath
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from polygon import units
from polygon.geometry.plane import Vector, unit
from polygon.linkage.file.answer_keys import answer_key
from polygon.linkage.file.question import asked
from polygon.linkage.model.bodies import Body
from polygon.linkage.model.legs import Span
from polygon.linkage.model.question import Asked
from polygon.linkage.motion.analysis import Analysis
from polygon.linkage.motion.answers import OF_VELOCITY, contact_of, read_off, slide_of
from polygon.linkage.motion.polygons import Component
from polygon.linkage.worksheet.notation import letters, of
from polygon.marking.items import Answer, Paper
from polygon.marking.letters import Letters
from polygon.marking.replay import Replay
from polygon.reading.entry import Entry
from polygon.units.spellings import typewritten

_LETTERS = {"radial": (2,), "tangential": (2,), "rubbing": (1,)}
_WAYS = {"left": -1, "right": 1, "up": 1j, "down": -1j}
_WAY = re.compile(r"(?:\b(?:to the|and) )*\b(left|right|up|down)(?:wards?)?\b")


class AnswerReader:
    def __init__(self, analysis: Analysis, papers: Mapping[str, Paper]) -> None:
        self.problem, self.mechanism = analysis.problem, analysis.problem.mechanism
        self.papers, self.letters = papers, Letters(self.mechanism)
        self.configuration, self.bodies = analysis.configuration, self.mechanism.equivalent.bodies
        self.order = list(analysis.velocity.paper.points)

    def read(self, entry: Entry) -> Answer:
        with entry.blamed():
            key = answer_key(entry.key, wheels=self.mechanism.wheels)
        if key.quantity in ("omega", "alpha"):
            return _with_value(self.rotation(asked(entry, key, self.problem)), entry)
        if key.quantity.startswith("sliding") and key.letters in self.mechanism.wheels:
            return _with_value(self.sliding(asked(entry, key, self.problem)), entry)
        points = self.letters.named(entry, key.letters, *_LETTERS.get(key.quantity, (1, 2)))
        if key.quantity in ("v", "a"):  # either point may be the pole
            return _with_value(
                self.motion(Asked(entry.key, "", key.quantity, tuple(points))), entry
            )
        read = {"rubbing": self.rubbing, "radial": self.component, "tangential": self.component}
        meant = asked(entry, key._replace(letters="".join(points)), self.problem)
        return _with_value(read.get(key.quantity, self.sliding)(meant), entry)

    def answer(self, meant: Asked, name: str, points: Sequence[str]) -> Answer:
        system, is_speed = self.problem.units, meant.quantity in OF_VELOCITY
        return Answer(
            paper=self.papers["velocity" if is_speed else "acceleration"],
            name=name,
            point=max(points, key=self.order.index),
            given=0j,
            quantity=lambda replay: read_off(meant, replay),
            unit=system.speed if is_speed else system.acceleration,
        )

    def motion(self, meant: Asked) -> Answer:
        answer = self.answer(meant, of(meant.quantity, *meant.points), meant.points)
        return replace(answer, is_relative=len(meant.points) == 2)

    def settling(self, body: Body) -> list[str]:
        """The two points of a body that were found first, which is when its rate was."""
        linkage = self.mechanism.equivalent
        touching = self.mechanism.touching(linkage.bodies[body.leader])
        return sorted({*linkage.stations[body.leader], *touching}, key=self.order.index)[:2]

    def arm(self, body: Body) -> float:
        """The length that a body's rate is found by dividing by."""
        places = self.mechanism.equivalent.stations[body.leader]
        if not places.keys() >= set(self.settling(body)):
            places = {point: self.configuration.position(point) for point in self.settling(body)}
        first, *_, last = (places[point] for point in 2 * self.settling(body))
        return abs(last - first) if body.turns and last != first else self.mechanism.size

    def rotation(self, meant: Asked) -> Answer:
        body, is_speed = self.bodies[meant.bodies[0]], meant.quantity == "omega"
        name = of("ω" if is_speed else "α", *meant.points)
        spin = units.RADIANS_A_SECOND if is_speed else units.RADIANS_A_SECOND_SQUARED
        answer = self.answer(meant, name, self.settling(body))
        return replace(answer, unit=spin, is_rotation=True, arm=self.arm(body))

    def component(self, meant: Asked) -> Answer:
        name = of("a", *meant.points, superscript=meant.quantity[0])
        body, (end, start) = self.bodies[meant.bodies[0]], meant.points
        answer = replace(self.answer(meant, name, self.settling(body)), is_relative=True)
        if meant.quantity == "tangential":
            return answer
        span = Span(body, start, end)
        return replace(
            answer,
            quantity=lambda replay: replay.worked_out(Component.RADIAL, span),
            is_read_off=False,
        )

    def sliding(self, meant: Asked) -> Answer:
        if contact := contact_of(meant, self.configuration):
            answer = self.answer(meant, f"sliding of {letters(contact.wheel.name)}", contact.points)
            between = replace(meant, quantity="v")
            return replace(answer, quantity=lambda replay: read_off(between, replay))
        slide, is_coriolis = slide_of(meant, self.configuration), meant.quantity == "coriolis"

        def quantity(replay: Replay) -> Vector:
            if is_coriolis:
                return replay.worked_out(Component.CORIOLIS, slide)
            return read_off(meant, replay) * replay.velocity.direction(slide)

        name = f"{'Coriolis component' if is_coriolis else meant.quantity} of {letters(slide.end)}"
        answer = self.answer(meant, name, (slide.start, slide.end))
        return replace(answer, quantity=quantity, is_read_off=not is_coriolis)

    def rubbing(self, meant: Asked) -> Answer:
        (pin,), pair = meant.points, [self.mechanism.bodies[name] for name in meant.bodies]
        radius = self.problem.pins[pin] / 2

        def quantity(replay: Replay) -> Vector:
            if not replay.slip.rubbing:
                return read_off(meant, replay, 2 * radius)
            return replay.slip.rubbing(*(replay.velocity.rates[b.leader] for b in pair)) * radius

        answer = self.answer(meant, f"rubbing at {letters(pin)}", self.order[-1:])
        arm = min(map(self.arm, pair)) / radius
        return replace(answer, quantity=quantity, is_read_off=False, pin=pin, arm=arm)


def _with_value(answer: Answer, entry: Entry) -> Answer:
    is_speed = answer.polygon == "velocity"
    if answer.is_rotation:
        rest, sense = entry.without_sense()
        value = rest.quantity(units.ANGULAR_SPEED if is_speed else units.ANGULAR_ACCELERATION)
        return replace(answer, given=value * (sense or 1), has_sense=bool(sense) or value < 0)
    direction, slack = 0j, 0.0
    if isinstance(entry.value, str):
        size, at, angle = typewritten(entry.value).lower().partition(" at ")
        if at:
            direction = cmath.rect(1, entry.holding(angle).quantity(units.ANGLE, "deg"))
        elif way := sum(_WAYS[word] for word in _WAY.findall(size)):
            size = _WAY.sub("", size).strip(" ,")
            direction, slack = unit(complex(way)), math.radians(45 if abs(way) > 1 else 60)
        entry = entry.holding(size)
    value = entry.quantity(units.SPEED if is_speed else units.ACCELERATION)
    direction *= math.copysign(1, value)
    return replace(
        answer,
        given=abs(value),
        has_sense=bool(direction),
        has_minus=value < 0,
        direction=direction,
        slack=slack,
    )

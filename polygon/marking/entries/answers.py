"""Reading [answers]: what each key stands for in a replay, and its value with unit and sense."""

import cmath
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from polygon import units
from polygon.errors import PolygonError, listing
from polygon.geometry.plane import Number, Vector, unit
from polygon.linkage.building.question import asked
from polygon.linkage.file.answer_keys import answer_key
from polygon.linkage.model.bodies import Body, Slider
from polygon.linkage.model.legs import Span
from polygon.linkage.model.question import Asked
from polygon.linkage.model.statement import AnswerKey
from polygon.linkage.motion.analysis import Analysis
from polygon.linkage.motion.answers import OF_VELOCITY, contact_of, read_off, slide_of
from polygon.linkage.motion.polygons import Component, Polygon
from polygon.linkage.position.configuration import Configuration
from polygon.linkage.worksheet.notation import letters, of
from polygon.marking.entries.items import Answer, Paper, nearest
from polygon.marking.entries.labels import VectorLabel, read_label
from polygon.marking.entries.letters import Letters
from polygon.marking.judging.replay import Replay
from polygon.reading.entry import Entry
from polygon.units.spellings import typewritten

_LETTERS = {"radial": (2,), "tangential": (2,), "rubbing": (1,)}
_OF_A_BLOCK = ("sliding", "sliding acceleration", "coriolis")
_WAYS = {"left": -1, "right": 1, "up": 1j, "down": -1j}
_WAY = re.compile(r"(?:\b(?:to the|and) )*\b(left|right|up|down)(?:wards?)?\b")


def key_of(entry: Entry, letters: Letters) -> AnswerKey | VectorLabel:
    """An answer's name: a vector's label, or else a word and its letters."""
    label = read_label(entry.key, letters.is_point)
    if label and all(map(letters.is_point, label.names)):
        return label
    with entry.blamed():
        try:
            return answer_key(entry.key, wheels=letters.mechanism.wheels)
        except PolygonError:
            if label is None:
                raise
    return label


class AnswerReader:
    def __init__(self, analysis: Analysis, papers: Mapping[str, Paper], letters: Letters) -> None:
        self.problem, self.mechanism = analysis.problem, analysis.problem.mechanism
        self.analysis, self.papers, self.letters = analysis, papers, letters
        self.configuration, self.bodies = analysis.configuration, self.mechanism.equivalent.bodies
        self.order = list(analysis.velocity.paper.points)

    def read(self, entry: Entry) -> Answer:
        """An entry of [answers], with its value."""
        answers = [_with_value(answer, entry) for answer in self.meanings(entry)]
        return nearest(answers, self.analysis)

    def meanings(self, entry: Entry) -> list[Answer]:
        """What a key stands for, as yet with no value. It is one thing, but for a_B3B2.

        In some books that is the whole relative acceleration, and in others only the sliding.
        """
        key = key_of(entry, self.letters)
        entry = entry.holding(entry.key)  # as if it stood in the problem's `find`
        if isinstance(key, AnswerKey):
            return [self.worded(entry, key)]
        points = self.letters.named(entry, key.letters, 1, 2)
        if key.mark:
            return [self.marked(entry, key, points)]
        whole = self.worded(entry, AnswerKey(key.quantity, key.letters))
        is_numbered = any(name in self.letters.numbering for name in key.names)
        if key.quantity == "a" and is_numbered and self.slider_between(points):
            return [whole, self.of_a_pair(entry, "sliding acceleration", points)]
        return [whole]

    def worded(self, entry: Entry, key: AnswerKey) -> Answer:
        if key.quantity in ("omega", "alpha"):
            return self.rotation(asked(entry, key, self.problem))
        if key.quantity.startswith("sliding") and key.letters in self.mechanism.wheels:
            return self.sliding(asked(entry, key, self.problem))
        points = self.letters.named(entry, key.letters, *_LETTERS.get(key.quantity, (1, 2)))
        if key.quantity in ("v", "a"):  # either point may be the pole
            return self.motion(Asked(entry.key, "", key.quantity, tuple(points)))
        return self.of_points(entry, key, points)

    def of_points(self, entry: Entry, key: AnswerKey, points: Sequence[str]) -> Answer:
        """A component, or what happens at a pin or a block."""
        if key.quantity in _OF_A_BLOCK:
            if self.slider_between(points):
                return self.of_a_pair(entry, key.quantity, points)
            if under := self.mechanism.equivalent.slider_over.get("".join(points)):
                return self.of_a_pair(entry, key.quantity, (under.pin, under.coincident))
        read = {"rubbing": self.rubbing, "radial": self.component, "tangential": self.component}
        meant = asked(entry, key._replace(letters="".join(points)), self.problem)
        return read.get(key.quantity, self.sliding)(meant)

    def marked(self, entry: Entry, label: VectorLabel, points: list[str]) -> Answer:
        """A component by its mark. Of one point, it is about a fixed pivot or on a guide."""
        pairs = [points] if len(points) == 2 else self.partners(*points)
        keys = {}
        for pair in pairs:
            if quantity := label.component(is_of_a_block=bool(self.slider_between(pair))):
                keys[f'"{quantity} {"".join(pair)}"'] = AnswerKey(quantity, ""), pair
        if len(keys) == 1:
            return self.of_points(entry, *keys.popitem()[1])
        if not keys and (slider := self.slider_between(points)):
            words = _OF_A_BLOCK[:1] if label.quantity == "v" else _OF_A_BLOCK[1:]
            choices = [f'"{word} {slider.pin}"' for word in words]
        else:
            choices = list(keys) or ['it like "v CB", "radial CB" or "coriolis B"']
        raise entry.error(
            f'"{entry.key}" does not say which component is meant. Write {listing(choices, "or")}.'
        )

    def partners(self, point: str) -> list[list[str]]:
        """The point with each fixed pivot that it turns about, and each point that it slides on."""
        linkage = self.mechanism.equivalent
        pivots = [
            pivot
            for pivot in self.mechanism.ground.points
            if pivot != point and linkage.body_with(point, pivot)
        ]
        under = [slider.coincident for slider in linkage.sliders if slider.pin == point]
        return [[point, other] for other in (*pivots, *under)]

    def slider_between(self, points: Sequence[str]) -> Slider | None:
        sliders = self.mechanism.equivalent.sliders
        return next((s for s in sliders if {s.pin, s.coincident} == set(points)), None)

    def of_a_pair(self, entry: Entry, quantity: str, points: Sequence[str]) -> Answer:
        """That of a block on its guide; or, with the points the other way round, the reverse."""
        slider = self.slider_between(points)
        assert slider is not None
        answer = self.sliding(Asked(entry.key, "", quantity, (slider.pin,), (slider.block.name,)))
        if points[0] == slider.pin:
            return answer
        return replace(
            answer,
            name=f"{answer.name}, reversed",
            quantity=lambda replay: -answer.quantity(replay),
        )

    def answer(self, meant: Asked, name: str, points: Sequence[str]) -> Answer:
        system, is_speed = self.problem.units, meant.quantity in OF_VELOCITY
        return Answer(
            paper=self.papers["velocity" if is_speed else "acceleration"],
            name=name,
            point=max(points, key=self.order.index),
            given=0j,
            quantity=lambda replay: read_off(meant, replay),
            unit=system.speed if is_speed else system.acceleration,
            moving_ends=sum(point not in self.letters.fixed for point in points),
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
        return abs(self.reach(body, self.configuration)) or self.mechanism.size

    def reach(self, body: Body, configuration: Configuration) -> complex:
        """From the first of those points to the second, or zero if no rate can be read there."""
        points = self.settling(body)
        reach = complex(configuration.position(points[-1]) - configuration.position(points[0]))
        return reach if body.turns and abs(reach) > 1e-9 * self.mechanism.size else 0j

    def measured_rate(self, body: Body, polygon: Polygon) -> Number:
        """A body's rate as a student finds it: its side of the polygon, over its length."""
        if not (reach := self.reach(body, polygon.configuration)):
            return polygon.rates[body.leader]
        start, end = (polygon.paper.points[point] for point in self.settling(body))
        return ((end - start) / reach).imag

    def rotation(self, meant: Asked) -> Answer:
        body, is_speed = self.bodies[meant.bodies[0]], meant.quantity == "omega"
        name = of("ω" if is_speed else "α", *meant.points)
        spin = units.RADIANS_A_SECOND if is_speed else units.RADIANS_A_SECOND_SQUARED
        answer = self.answer(meant, name, self.settling(body))
        return replace(
            answer,
            quantity=lambda replay: self.measured_rate(body, replay.polygon(answer.polygon)),
            unit=spin,
            is_rotation=True,
            arm=min(self.arm(body), self.named_arm(meant)),
        )

    def named_arm(self, meant: Asked) -> float:
        """The length of the line that a rotation is named by, which it may be measured on too."""
        if len(meant.points) != 2:
            return math.inf
        start, end = map(self.configuration.position, meant.points)
        return float(abs(end - start)) or math.inf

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

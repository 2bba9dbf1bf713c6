"""Chains of four links: which they are, what their inversions are called, and Grashof's law."""

import cmath
import math
from collections import Counter
from collections.abc import Sequence
from itertools import combinations

import numpy as np

from polygon.geometry.plane import GRAZING, Circle, Vector, cross, meet_circles
from polygon.linkage.model.bodies import Body, Slider
from polygon.linkage.model.mechanism import Mechanism
from polygon.linkage.motion.analysis import Analysis
from polygon.value import Value

Joint = str | Slider  # a pin, by its point, or a sliding pair


class Chain(Value):
    """Four bodies in a ring, the frame first. Each joint comes after the body of its number."""

    bodies: tuple[Body, ...]
    joints: tuple[Joint, ...]
    has_ram: bool = False  # or a block that is driven along a link, as a ram's piston is

    @classmethod
    def of(cls, mechanism: Mechanism, driver: Body) -> "Chain | None":
        joints: dict[Joint, set[Body]] = {s: {s.block, s.host} for s in mechanism.sliders}
        joints |= {name: set(held) for name, held in mechanism.bodies_at.items() if len(held) > 1}
        counts = Counter(body for held in joints.values() for body in held)
        if (
            mechanism.contacts
            or len(joints) != 4
            or [counts[body] for body in mechanism.bodies.values()] != [2] * 4
        ):
            return None
        bodies, ring = [mechanism.ground], []
        while onward := [joint for joint, held in joints.items() if bodies[-1] in held]:
            ring.append(max(onward, key=lambda joint: driver in joints[joint]))
            bodies += joints.pop(ring[-1]) - {bodies[-1]}
        if len(set(bodies[:4])) != 4:
            return None
        has_ram = any(body.is_ram for body in bodies) or (driver.is_block and driver.turns)
        return cls(tuple(bodies[:4]), tuple(ring), has_ram)

    def fixing(self, number: int) -> "Chain":
        """The inversion in which the body of that number is the frame."""
        bodies = self.bodies[number:] + self.bodies[:number]
        joints = self.joints[number:] + self.joints[:number]
        return Chain(bodies, joints, has_ram=self.has_ram and number == 0)

    @property
    def pattern(self) -> str:
        """R for each turning pair and P for each sliding one."""
        return "".join("R" if isinstance(joint, str) else "P" for joint in self.joints)

    @property
    def name(self) -> str:
        return ("four-bar", "single-slider", "double-slider")[self.pattern.count("P")] + " chain"

    def length(self, number: int) -> float:
        """Between the pins of a body that has two."""
        ends, points = (self.joints[number - 1], self.joints[number]), self.bodies[number].points
        first, second = (points[end] for end in ends if isinstance(end, str))
        return abs(second - first)

    @property
    def inversion(self) -> str:
        """What the chain is called with its first body fixed."""
        pattern = self.pattern
        if pattern == "RRRR":
            return grashof([self.length(number) for number in range(4)]).type
        if pattern.count("P") == 2:
            names = {"PRRP": "elliptical trammel", "RPPR": "Oldham's coupling"}
            return names.get(pattern, "Scotch yoke" if "PP" in pattern else "Rapson's slide")
        (slider,) = (joint for joint in self.joints if isinstance(joint, Slider))
        if self.bodies[0] is slider.host:
            return "slider-crank"
        if self.bodies[0] is slider.block:
            return "hand pump"
        if self.has_ram:
            return "oscillating cylinder"
        crank = 1 if pattern == "RRPR" else 3
        carries_block = self.bodies[2] is slider.block
        if self.length(0) < self.length(crank):
            return "Whitworth motion or rotary engine"
        return "crank and slotted lever" if carries_block else "oscillating cylinder"


class Grashof(Value):
    category: str  # "Grashof", "non-Grashof" or "change-point"
    type: str
    extremes: float  # the shortest and the longest link together
    others: float
    cranks: tuple[int, ...]  # which of the links next to the frame, 1 and 3, turn fully


def grashof(lengths: Sequence[float]) -> Grashof:
    """From the lengths of the frame, the input, the coupler and the output."""
    shortest, *middle, longest = sorted(lengths)
    extremes, others = shortest + longest, sum(middle)

    def same(one: float, other: float) -> bool:
        return math.isclose(one, other, rel_tol=1e-9)

    if extremes > others and not same(extremes, others):
        return Grashof("non-Grashof", "triple rocker", extremes, others, ())
    cranks = tuple(i for i in (1, 3) if same(min(lengths[0], lengths[i]), shortest))
    name = ("double rocker", "crank-rocker", "double crank")[len(cranks)]
    equal = {pair for pair in combinations(range(4), 2) if same(*(lengths[i] for i in pair))}
    if {(0, 2), (1, 3)} <= equal:
        name = "parallel crank"
    elif {(0, 1), (2, 3)} <= equal or {(0, 3), (1, 2)} <= equal:
        name = f"deltoid {name}"
    category = "change-point" if same(extremes, others) else "Grashof"
    return Grashof(category, name, extremes, others, cranks)


class FourBar:
    """A four-bar in its position. Its input is the driver, if that is next to the frame."""

    def __init__(self, analysis: Analysis, chain: Chain) -> None:
        self.analysis, self.chain = analysis, chain
        self.lengths = [chain.length(number) for number in range(4)]
        self.grashof = grashof(self.lengths)
        self.pins = [complex(analysis.configuration.position(str(j))) for j in chain.joints]

    @property
    def input_line(self) -> tuple[str, ...]:
        """The line whose angle is the input's: as its drive names it, or else as the link is."""
        drive = self.analysis.problem.drives[0]
        return drive.body.ends if drive.point or drive.is_implied else drive.points

    @property
    def _telling_pins(self) -> list[Vector]:
        """At a change point they are all in line, so they are taken from either side of it."""
        beside = self.analysis.configuration.beside
        return [beside.position(str(j)) for j in self.chain.joints] if beside else self.pins

    @property
    def type(self) -> str:
        a, b, c, d = self._telling_pins
        is_crossed = np.max(abs(cross(b - a, c - d))) > 1e-9 * self.lengths[1] ** 2
        if self.grashof.type == "parallel crank" and is_crossed:
            return "crossed parallel crank"
        return self.grashof.type

    @property
    def transmission_angle(self) -> float:
        _, b, c, d = self.pins
        return abs(cmath.phase((b - c) / (d - c)))

    @property
    def transmission_range(self) -> tuple[float, float]:
        """It is least and greatest when the input lies along the frame, if it can."""
        frame, crank, coupler, output = self.lengths
        cosines = (
            (coupler**2 + output**2 - diagonal**2) / (2 * coupler * output)
            for diagonal in (frame - crank, frame + crank)
        )
        least, greatest = (math.acos(min(max(cosine, -1), 1)) for cosine in cosines)
        return least, greatest

    @property
    def mechanical_advantage(self) -> float | None:
        """Output torque over input torque, with no losses. None if it is infinite."""
        a, b, c, d = self._telling_pins
        output_arm, input_arm = cross(c - d, c - b), cross(b - a, c - b)
        if passage := self.analysis.configuration.passage:
            output_arm, input_arm = 1.0, float(passage.mend(0.0, input_arm / output_arm))
        return abs(output_arm / input_arm) if abs(input_arm) > 1e-9 * abs(output_arm) else None

    @property
    def toggles(self) -> list[float]:
        """The input's angles at which it is in line with the coupler, in this assembly."""
        a, b, c, d = self.pins
        _, crank, coupler, output = self.lengths
        found = []
        for reach in (crank + coupler, crank - coupler):
            for joint in self._crossings(Circle(a, abs(reach)), Circle(d, output)):
                pin = a + (joint - a) * crank / reach
                fold = cross(joint - pin, d - joint) * cross(c - b, d - c)
                if fold >= -1e-7 * coupler**4 and self._reaches(pin):
                    found.append(pin)
        return self._angles(found)

    @property
    def limits(self) -> list[float]:
        """The input's angles at which the coupler and the output are in line."""
        a, _, _, d = self.pins
        _, crank, coupler, output = self.lengths
        reaches = (Circle(d, coupler + output), Circle(d, abs(coupler - output)))
        pins = [pin for reach in reaches for pin in self._crossings(Circle(a, crank), reach)]
        return self._angles([pin for pin in pins if self._reaches(pin)])

    def _crossings(self, one: Circle, other: Circle) -> list[complex]:
        if not (one.radius and other.radius and one.centre != other.centre):
            return []
        found = (meet_circles(one, other, side) for side in (1, -1))
        return [complex(point) for point, depth in found if depth > -GRAZING]

    def _reaches(self, pin: complex) -> bool:
        """A rocker of a Grashof chain never crosses the line of the frame."""
        a, b, _, d = self.pins
        is_one_sided = self.grashof.category == "Grashof" and 1 not in self.grashof.cranks
        return not is_one_sided or cross(d - a, pin - a) * cross(d - a, b - a) > 0

    def _angles(self, pins: list[complex]) -> list[float]:
        """The angles of `input_line`, for the input's pin in each of these places."""
        a, b, *_ = self.pins
        start, end = map(self.analysis.configuration.position, self.input_line)
        now = cmath.phase(end - start)
        angles = ((now + cmath.phase((pin - a) / (b - a)) + 1e-7) % math.tau - 1e-7 for pin in pins)
        return sorted({round(angle, 6): max(angle, 0.0) for angle in angles}.values())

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

_EQUAL = 1e-9  # relative: lengths and moments that differ by less are the same
_SLACK = 1e-7  # the rounding error at a toggle, where two arcs only touch
_CHAIN_NAMES = {0: "four-bar", 1: "single-slider", 2: "double-slider"}  # by its sliding pairs
_GRASHOF_TYPES = {0: "double rocker", 1: "crank-rocker", 2: "double crank"}  # by its cranks


class Chain(Value):
    """Four bodies in a ring, the frame first. Each joint comes after the body of its number."""

    bodies: tuple[Body, ...]
    joints: tuple[Joint, ...]
    has_ram: bool = False  # or a block that is driven along a link, as a ram's piston is

    @classmethod
    def of(cls, mechanism: Mechanism, driver: Body) -> "Chain | None":
        """The mechanism as a ring that leaves the frame by the driver, if it is four in a ring."""
        joined: dict[Joint, set[Body]] = {s: {s.block, s.host} for s in mechanism.sliders}
        joined |= {name: set(held) for name, held in mechanism.bodies_at.items() if len(held) > 1}
        counts = Counter(body for held in joined.values() for body in held)
        joints_of_each = [counts[body] for body in mechanism.bodies.values()]
        if mechanism.contacts or len(joined) != 4 or joints_of_each != [2, 2, 2, 2]:
            return None
        bodies = [mechanism.ground]
        ring: list[Joint] = []
        while True:
            last = bodies[-1]
            onward = [joint for joint, held in joined.items() if last in held]
            if not onward:
                break
            taken = max(onward, key=lambda joint: driver in joined[joint])
            ring.append(taken)
            bodies.extend(joined.pop(taken) - {last})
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
        """What the chain is called, whichever body is fixed."""
        return f"{_CHAIN_NAMES[self.pattern.count('P')]} chain"

    def length(self, number: int) -> float:
        """The distance between the pins of a body that has two."""
        ends = (self.joints[number - 1], self.joints[number])
        points = self.bodies[number].points
        first, second = (points[end] for end in ends if isinstance(end, str))
        return abs(second - first)

    @property
    def inversion(self) -> str:
        """What the chain is called with its first body fixed."""
        pattern = self.pattern
        if pattern == "RRRR":
            return grashof([self.length(number) for number in range(4)]).type
        if pattern == "PRRP":
            return "elliptical trammel"
        if pattern == "RPPR":
            return "Oldham's coupling"
        if pattern.count("P") == 2:
            return "Scotch yoke" if "PP" in pattern else "Rapson's slide"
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
    """What Grashof's law says of a four-bar."""

    category: str  # "Grashof", "non-Grashof" or "change-point"
    type: str  # such as "crank-rocker"
    extremes: float  # the shortest and the longest link together
    others: float  # the other two together
    cranks: tuple[int, ...]  # which of the links next to the frame, 1 and 3, turn fully


def grashof(lengths: Sequence[float]) -> Grashof:
    """Class a four-bar by the lengths of its frame, input, coupler and output."""
    shortest, *middle, longest = sorted(lengths)
    extremes = shortest + longest
    others = sum(middle)

    def same(one: float, other: float) -> bool:
        return math.isclose(one, other, rel_tol=_EQUAL)

    if extremes > others and not same(extremes, others):
        return Grashof("non-Grashof", "triple rocker", extremes, others, ())
    cranks = tuple(i for i in (1, 3) if same(min(lengths[0], lengths[i]), shortest))
    name = _GRASHOF_TYPES[len(cranks)]
    equal = {(i, j) for i, j in combinations(range(4), 2) if same(lengths[i], lengths[j])}
    if {(0, 2), (1, 3)} <= equal:
        name = "parallel crank"
    elif {(0, 1), (2, 3)} <= equal or {(0, 3), (1, 2)} <= equal:
        name = f"deltoid {name}"
    category = "change-point" if same(extremes, others) else "Grashof"
    return Grashof(category, name, extremes, others, cranks)


class FourBar:
    """A four-bar in its position. Its input is the driver, if that is next to the frame."""

    def __init__(self, analysis: Analysis, chain: Chain) -> None:
        self.analysis = analysis
        self.chain = chain
        self.lengths = [chain.length(number) for number in range(4)]
        self.grashof = grashof(self.lengths)
        self.pins = [complex(analysis.configuration.position(str(j))) for j in chain.joints]

    @property
    def input_line(self) -> tuple[str, ...]:
        """The line whose angle is the input's: as its drive names it, or else as the link is."""
        drive = self.analysis.problem.drives[0]
        return drive.body.ends if drive.point or drive.is_implied else drive.points

    @property
    def _unfolded_pins(self) -> list[Vector]:
        """The four pins; at a change point, where they are in line, as they are on either side."""
        beside = self.analysis.configuration.beside
        return [beside.position(str(j)) for j in self.chain.joints] if beside else self.pins

    @property
    def type(self) -> str:
        """Its type by Grashof's law, which for a parallel crank also says if it is crossed."""
        a, b, c, d = self._unfolded_pins
        is_crossed = np.max(abs(cross(b - a, c - d))) > _EQUAL * self.lengths[1] ** 2
        if self.grashof.type == "parallel crank" and is_crossed:
            return "crossed parallel crank"
        return self.grashof.type

    @property
    def transmission_angle(self) -> float:
        """The angle between the coupler and the output, from 0 to π."""
        _, b, c, d = self.pins
        return abs(cmath.phase((b - c) / (d - c)))

    @property
    def transmission_range(self) -> tuple[float, float]:
        """The least and the greatest transmission angle."""
        frame, crank, coupler, output = self.lengths
        # They come when the input lies along the frame or, if it cannot, at 0° and 180°.
        cosines = (
            (coupler**2 + output**2 - diagonal**2) / (2 * coupler * output)
            for diagonal in (frame - crank, frame + crank)
        )
        least, greatest = (math.acos(min(max(cosine, -1), 1)) for cosine in cosines)
        return least, greatest

    @property
    def mechanical_advantage(self) -> float | None:
        """Output torque over input torque, with no losses. None if it is infinite."""
        a, b, c, d = self._unfolded_pins
        output_arm = cross(c - d, c - b)
        input_arm = cross(b - a, c - b)
        if passage := self.analysis.configuration.passage:
            input_arm = float(passage.mend(0.0, input_arm / output_arm))
            output_arm = 1.0
        return abs(output_arm / input_arm) if abs(input_arm) > _EQUAL * abs(output_arm) else None

    @property
    def toggles(self) -> list[float]:
        """The input's angles at which it is in line with the coupler, in this assembly."""
        a, b, c, d = self.pins
        _, crank, coupler, output = self.lengths
        found = []
        for reach in (crank + coupler, crank - coupler):
            for joint in self._crossings(Circle(a, abs(reach)), Circle(d, output)):
                pin = a + (joint - a) * crank / reach
                likeness = cross(joint - pin, d - joint) * cross(c - b, d - c)
                is_same_assembly = likeness >= -_SLACK * coupler**4
                if is_same_assembly and self._reaches(pin):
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
        """Whether the input's pin can get to this place."""
        # A rocker of a Grashof chain never crosses the line of the frame.
        a, b, _, d = self.pins
        is_one_sided = self.grashof.category == "Grashof" and 1 not in self.grashof.cranks
        return not is_one_sided or cross(d - a, pin - a) * cross(d - a, b - a) > 0

    def _angles(self, pins: list[complex]) -> list[float]:
        """The angles of `input_line`, for the input's pin in each of these places."""
        a, b, *_ = self.pins
        start, end = map(self.analysis.configuration.position, self.input_line)
        now = cmath.phase(end - start)
        distinct: dict[float, float] = {}
        for pin in pins:
            turn = cmath.phase((pin - a) / (b - a))
            angle = (now + turn + _SLACK) % math.tau - _SLACK  # a hair short of 360° is 0°
            distinct[round(angle, 6)] = max(angle, 0.0)
        return sorted(distinct.values())

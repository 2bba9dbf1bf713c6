"""Strokes, swings, greatest speeds and transmission angles, found exactly."""

import math
from collections.abc import Callable
from functools import cached_property, partial

import numpy as np

from polygon.geometry.plane import Number, heading
from polygon.geometry.search import peaks
from polygon.linkage.cycle.at_limit import approach, value_at_limit
from polygon.linkage.cycle.efforts import has_pole, sought_effort
from polygon.linkage.cycle.sampling import reading_at, spread
from polygon.linkage.model.bodies import Body
from polygon.linkage.motion.reading import Reading
from polygon.linkage.position.branch import Branch, Limit
from polygon.linkage.position.plan import Loop
from polygon.linkage.position.survey import SURVEY
from polygon.linkage.position.transmission import transmission_angle, transmitting_loops
from polygon.progress import counted
from polygon.value import Value

Quantity = Callable[[Reading, Number], Number]  # of some positions, and their advances

_MOST_PEAKS = 6  # in one turn


class Extreme(Value):
    value: float
    input: float | None  # the leading drive's angle or distance there; None if it never varies


class Peaks(Value):
    """The greatest sizes. None means that it grows without bound toward a limit."""

    velocity: Extreme | None
    acceleration: Extreme | None


class Strokes(Value):
    """The greatest speed each way: along a guide or anticlockwise, and back."""

    forward: Extreme | None
    backward: Extreme | None


class Travel(Value):
    """Of a block along its guide, or of a link that rocks."""

    least: Extreme
    greatest: Extreme
    time_ratio: float | None = None

    @property
    def range(self) -> float:
        return self.greatest.value - self.least.value


class Extremes:
    def __init__(self, branch: Branch) -> None:
        self.branch, self.mechanism = branch, branch.problem.mechanism
        self.evenly = spread(branch, 2 * SURVEY * branch.turns)
        self.advances = np.union1d(self.evenly, self._about_narrows())
        self.survey = reading_at(branch, self.advances)
        given = [drive.freedom for drive in branch.problem.drives if not drive.is_by_trial]
        given += [geneva.slider.block.name for geneva in self.mechanism.genevas]  # a mere pin
        self.followers = [
            b for b in list(self.mechanism.bodies.values())[1:] if b.name not in given
        ]

    def _about_narrows(self) -> Number:
        """Where a loop nearly folds, a peak can be too sharp for even steps to show."""
        offsets = self.branch.problem.radian * np.geomspace(1e-6, 0.02, 40)
        advances = np.add.outer(self.branch.narrows, np.r_[-offsets, offsets]).ravel()
        high = self.branch.length if self.branch.repeats else self.evenly.max()
        return advances[(advances > self.evenly.min()) & (advances < high)]

    @cached_property
    def _approaches(self) -> list[tuple[float, Number, Reading]]:
        """For each limit: its advance, and positions that close in on it."""
        low, high = self.branch.span
        room = min(0.005 * self.branch.problem.radian, 0.002 * (high - low))
        found = []
        for limit, way in zip(self.branch.limits or (), (1, -1), strict=False):
            if limit.stage:
                advances = approach(limit.advance, limit.advance + way * room)
                found.append((limit.advance, advances, reading_at(self.branch, advances)))
        return found

    def _tops(self, quantity: Quantity, values: Number) -> list[tuple[float, float]]:
        """The height and the advance of every peak or end that may be the greatest."""
        branch, advances = self.branch, self.advances

        def at(where: Number) -> Number:
            return np.broadcast_to(quantity(reading_at(branch, where), where), where.shape)

        if branch.repeats:
            around = np.r_[advances[-1] - branch.length, advances, branch.length]
            padded = np.r_[values[-1], values, values[0]]
        else:
            low, high = branch.limits or map(Limit, branch.span)
            around = np.r_[
                advances[0] if low.stage else low.advance,
                advances,
                advances[-1] if high.stage else high.advance,
            ]
            padded = np.r_[-np.inf, values, -np.inf]
        # Peaks of nearly equal height can only be told apart once each has been found.
        is_high = values >= values.max() - 0.01 * np.ptp(values)
        rows = np.flatnonzero((values > padded[:-2]) & (values >= padded[2:]) & is_high)
        rows = np.sort(rows[np.argsort(-values[rows])[: _MOST_PEAKS * branch.turns]])
        places = peaks(at, around[rows], around[rows + 2])
        heights = at(places)
        is_level = heights < values[rows]  # a dwell or a jump has no rounded top to find
        heights = np.where(is_level, values[rows], heights)
        places = np.where(is_level, advances[rows], places)
        tops = list(zip(heights.tolist(), places.tolist(), strict=True))
        size = float(np.median(abs(values)))
        for limit, near, reading in self._approaches:
            closing_in = np.broadcast_to(quantity(reading, near), near.shape)
            tops.append((value_at_limit(closing_in, size), limit))
        return tops

    def _highest(self, quantity: Quantity, noise: float) -> tuple[float, list[float]]:
        """The greatest value, and every advance at which it comes: none, if it is steady."""
        values = np.broadcast_to(quantity(self.survey, self.advances), self.advances.shape)
        # Rounding error grows toward a limit, so the ends do not show that a value varies.
        inner = values[len(values) // 50 : -len(values) // 50] if self.branch.limits else values
        if np.ptp(inner) <= noise:
            return float(np.median(inner)) if np.max(abs(inner)) > noise else 0.0, []
        tops = self._tops(quantity, values)
        best = max(height for height, _ in tops)
        if math.isinf(best):
            return best, []
        return best, [at for height, at in tops if height >= best - 1e-9 * np.ptp(inner)]

    def _extreme(self, value: float, advances: list[float]) -> Extreme | None:
        if math.isinf(value):
            return None
        return Extreme(value + 0.0, self.branch.place(advances[0]) if advances else None)

    def greatest(self, quantity: Quantity, noise: float) -> Extreme | None:
        return self._extreme(*self._highest(quantity, noise))

    def between(self, quantity: Quantity, noise: float = 1e-9) -> Travel | None:
        depth, lows = self._highest(lambda reading, where: -quantity(reading, where), noise)
        height, highs = self._highest(quantity, noise)
        least, greatest = self._extreme(-depth, lows), self._extreme(height, highs)
        if least is None or greatest is None:
            return None
        ratio = _time_ratio(lows, highs, self.branch.length) if self.branch.repeats else None
        return Travel(least, greatest, ratio)

    def travel(self, body: Body) -> Travel | None:
        """None for a link that goes right round, or a block that runs off without end."""
        if body.is_block:
            noise = 1e-9 * self.mechanism.size
            return self.between(lambda r, _: r.velocity.configuration.travel[body.name], noise)
        turns = self.survey.velocity.configuration.turns[body.name]
        turns = np.broadcast_to(turns, self.advances.shape)
        angles = np.unwrap(np.angle(np.r_[turns, turns[0]] if self.branch.repeats else turns))
        if np.ptp(angles) > math.tau - 1e-9:
            return None
        middle = (angles.max() + angles.min()) / 2
        angles = angles[: len(turns)] + math.remainder(middle, math.tau) - middle

        def angle(reading: Reading, where: Number) -> Number:
            near = np.interp(where, self.advances, angles)
            return near + np.angle(reading.velocity.configuration.turns[body.name] / heading(near))

        return self.between(angle)

    def peaks(self, name: str) -> Peaks:
        """Of a point's motion, or of a link's or a block's rates."""

        def size(reading: Reading, polygon: str) -> Number:
            drawn = getattr(reading, polygon)
            return abs(drawn.rates[name] if name in drawn.rates else drawn.paper.points[name])

        lead, body = self.branch.problem.lead, self.mechanism.bodies.get(name)
        omega, alpha = (
            abs(lead.speed) / self.branch.problem.radian,
            abs(lead.acceleration) / self.branch.problem.radian,
        )
        noise = 1e-7 * (1 if body and not body.is_block else self.mechanism.size)
        return Peaks(
            self.greatest(lambda reading, _: size(reading, "velocity"), noise * omega),
            self.greatest(
                lambda reading, _: size(reading, "acceleration"), noise * (omega**2 + alpha)
            ),
        )

    @cached_property
    def of_bodies(self) -> dict[Body, tuple[Travel | None, Peaks]]:
        bodies = counted(self.followers, "Finding the extremes of link")
        return {body: (self.travel(body), self.peaks(body.name)) for body in bodies}

    def _fastest(self, body: Body, way: int) -> Extreme | None:
        problem = self.branch.problem
        noise = 1e-7 * abs(problem.lead.speed) / problem.radian
        noise *= self.mechanism.size if body.is_block else 1
        return self.greatest(lambda reading, _: way * reading.velocity.rates[body.name], noise)

    @cached_property
    def of_strokes(self) -> dict[Body, Strokes]:
        """For each part that goes both ways, between two ends."""
        found = {}
        for body, (travel, _) in self.of_bodies.items():
            rates = self.survey.velocity.rates[body.name]
            least = 1e-6 * np.median(abs(rates)) + 1e-12
            goes_both_ways = np.min(rates) < -least and np.max(rates) > least
            if goes_both_ways and travel and travel.least.input is not None:
                found[body] = Strokes(self._fastest(body, 1), self._fastest(body, -1))
        return found

    @cached_property
    def of_points(self) -> dict[str, Peaks]:
        moving = self.mechanism.bodies_at.keys() - self.mechanism.ground.points.keys()
        points = counted(sorted(moving), "Finding the extremes of point")
        return {point: self.peaks(point) for point in points}

    @cached_property
    def is_locked(self) -> bool:
        """Whether friction locks the linkage anywhere. Its effort has no bound on the way there."""
        problem = self.branch.problem
        return problem.has_friction and bool(
            np.isnan(sought_effort(self.branch, self.survey)).any()
        )

    @cached_property
    def effort(self) -> tuple[Extreme | None, Extreme | None, float | None] | None:
        """The least and the greatest of the effort that is sought, and its mean over a turn."""
        if not self.branch.problem.is_loaded:
            return None
        if self.is_locked or has_pole(self.branch, self.survey):
            return None, None, None
        effort = partial(sought_effort, self.branch)
        values = effort(reading_at(self.branch, self.evenly))
        noise = 1e-9 * float(np.median(abs(values))) + 1e-12
        least = self.greatest(lambda reading, _: -effort(reading), noise)
        mean = float(values.mean()) if abs(values.mean()) > 1e3 * noise else 0.0
        return (
            least and Extreme(-least.value + 0.0, least.input),
            self.greatest(lambda reading, _: effort(reading), noise),
            mean if self.branch.repeats else None,
        )

    @cached_property
    def transmission(self) -> dict[str, Travel]:
        def between(loop: Loop) -> Travel | None:
            found = self.between(lambda r, _: transmission_angle(r.velocity.configuration, loop))
            return found and Travel(_in_line(found.least), _in_line(found.greatest))

        loops = transmitting_loops(self.branch.assembly.configuration)
        joints = counted(loops, "Finding the transmission angles of joint")
        return {joint: found for joint in joints if (found := between(loops[joint]))}


def _in_line(angle: Extreme) -> Extreme:
    """At a limit or a change point it is exactly 0° or 180°, which a search only comes near."""
    exact = math.pi * round(angle.value / math.pi)
    return Extreme(exact, angle.input) if abs(angle.value - exact) < 1e-5 else angle


def _time_ratio(lows: list[float], highs: list[float], period: float) -> float | None:
    """Of the slower stroke to the quicker. None unless the same two strokes make up the cycle."""
    if not lows or len(lows) != len(highs):
        return None
    outs = [min((high - low) % period for high in highs) for low in lows]
    backs = [min((low - high) % period for low in lows) for high in highs]
    if max(np.ptp(outs), np.ptp(backs), abs(sum(outs) + sum(backs) - period)) > 1e-4:
        return None
    return max(outs[0], backs[0]) / min(outs[0], backs[0])

"""A simulated student, who draws a problem's polygons in pencil on its question sheet.

Places are in millimetres from the bottom left of the paper, with y upward.
"""

import cmath
import itertools
import math
import random
from functools import cache
from typing import NamedTuple

import numpy as np

from tests.marking.simulation import PROBLEMS, Pupil
from tests.photos import slips
from tests.photos.construction import DIAGRAMS, NO_SLIP, Hand, Linkage, Slip
from tests.photos.pencil import Pencil, unit

# To count as wrong, a point must be out by all of these: mm, a share of the polygon's width, and
# so many times what a careful hand typically strays there.
LEAST_ERROR, LEAST_SHARE, LEAST_STRAYS = 6, 0.08, 5
LISTED_SHARE = 0.65  # of the wrong drawings
MOST_OVERSHOOT = 25
OVERSIZES = 1.10, 1.15  # of a drawing that is right but for its size


class Truth(NamedTuple):
    state: str  # "right", "wrong", "oversized", "unfinished" or "empty"
    slip: str | None  # a listed slip's id, or "unlisted"
    error: str  # what was done wrong, in full
    points: dict[str, dict[str, complex]]  # by polygon; a point may be off the paper


@cache
def linkage_of(name):
    return Linkage(Pupil(PROBLEMS[name]))


def homework(name, imprint, seed, state):
    """The strokes of a drawing that is in the given state, and the truth about it."""
    dice, linkage = random.Random(f"student {name} {seed}"), linkage_of(name)
    sheet = Sheet(linkage, imprint)
    if state == "wrong":
        slip, is_listed, figures = sheet.slipped(dice)
        called = slip.name if is_listed else "unlisted"
    elif state == "oversized":
        size = dice.uniform(*OVERSIZES)
        slip = Slip("wrong-scale", {(diagram, "size", None): size for diagram in DIAGRAMS})
        called, figures = slip.name, sheet.honest(dice)
    else:
        slip, called, figures = NO_SLIP, None, sheet.honest(dice)
    pencil, points = Pencil(dice), {}
    habits = Habits.of(dice)
    for field in () if state == "empty" else imprint.fields:
        figure = figures[field.polygon]
        if state == "unfinished" and field is imprint.fields[-1]:
            figure = unfinished(figure, linkage, dice)
        draughtsman = Draughtsman(pencil, habits, field, sheet.per_si(field, slip), figure)
        points[field.polygon] = draughtsman.draw()
    factors = (f"{' '.join(filter(None, what))} × {by:.2f}" for what, by in slip.factors.items())
    error = ", ".join([slip.name or "", *factors])
    return pencil.strokes, Truth(state, called, error, points)


def unfinished(figure, linkage, dice):
    """The student stops short of some joint, and so of all that follows."""
    moving = [point for point in figure.points if point not in linkage.fixed]
    ends = [leg.end for leg in figure.legs if leg.parts and abs(figure.points[leg.end]) > 1e-9]
    last = max((moving.index(end) for end in ends), default=0)
    left_out = set(moving[dice.randint(0, last) :])
    return figure._replace(
        points={point: at for point, at in figure.points.items() if point not in left_out},
        legs=[leg for leg in figure.legs if not left_out & {leg.start, leg.end}],
        images=[image for image in figure.images if image.point not in left_out],
    )


class Sheet:
    """Where a linkage's polygons fall on a question sheet, and which of them are clearly wrong."""

    def __init__(self, linkage, imprint):
        self.linkage, self.imprint = linkage, imprint
        # A polygon that is not asked for is still worked out, as if at a very large scale.
        self.per_mm = dict.fromkeys(DIAGRAMS, 1e-6)
        self.per_mm |= {field.polygon: field.per_mm for field in imprint.fields}
        self.true = linkage.figures(self.per_mm)
        # The points of a contact may be left out, so a slip must show in some other.
        mechanism = linkage.pupil.mechanism
        needed = {*mechanism.bodies_at, *mechanism.slider_over}
        self.needed = [point for point in linkage.order if point in needed]

    def per_si(self, field, slip=NO_SLIP):
        return slip.factor(field.polygon, "size", None) / field.per_mm

    def places(self, figures, slip=NO_SLIP):
        """The needed points of each polygon in turn."""
        return np.array(
            [
                field.pole + figures[field.polygon].points[point] * self.per_si(field, slip)
                for field in self.imprint.fields
                for point in self.needed
            ]
        )

    def honest(self, dice):
        attempts = (self.linkage.figures(self.per_mm, hand=Hand(dice)) for _ in range(100))
        return next(filter(None, attempts))

    def least_errors(self):
        true, dice = self.places(self.true), random.Random(0)
        strays = [abs(self.places(self.honest(dice)) - true) for _ in range(20)]
        polygons = true.reshape(len(self.imprint.fields), -1)
        widths = [abs(np.subtract.outer(points, points)).max() for points in polygons]
        least = np.maximum(LEAST_ERROR, LEAST_SHARE * np.repeat(widths, polygons.shape[1]))
        return np.maximum(least, LEAST_STRAYS * np.sqrt(np.mean(np.square(strays), axis=0)))

    def slipped(self, dice):
        """A slip that shows clearly, whether it is a listed one, and the polygons made with it."""
        true, least, size = self.places(self.true), self.least_errors(), self.imprint.size

        def shows(figures, slip):
            at = self.places(figures, slip)
            is_on_paper = (at.real > 0) & (at.real < size.real)
            is_on_paper &= (at.imag > 0) & (at.imag < size.imag)
            # Whoever ran right off the paper would think again.
            return (is_on_paper & (abs(at - true) > least)).any() and is_on_paper.mean() > 0.75

        is_listed, listed = dice.random() < LISTED_SHARE, [*slips.listed(self.linkage, self.true)]
        for _ in range(1000):
            possible = listed if is_listed else [*slips.unlisted(self.linkage, self.true, dice)]
            name = dice.choice(sorted({slip.name for slip in possible}))
            slip = dice.choice([slip for slip in possible if slip.name == name])
            steady = self.linkage.figures(self.per_mm, slip)
            if steady and shows(steady, slip):
                figures = self.linkage.figures(self.per_mm, slip, Hand(dice))
                if figures and shows(figures, slip):
                    return slip, is_listed, figures
        raise ValueError(f"No slip shows in {self.imprint.name}.")


class Habits(NamedTuple):
    """How one student draws. A number from 0 to 1 is how often."""

    any_order: float  # or else a known component comes first, as in the books
    resultants: float
    absolutes: float
    triangles: float
    arrowheads: float
    captions: float
    overshoot: float  # mm at most
    false_starts: int  # in each polygon, at most
    dashed: str | None  # which lines
    point_mark: str | None
    fills_arrowheads: bool
    arrows_midway: bool

    @classmethod
    def of(cls, dice):
        return cls(
            any_order=dice.choice([0, 0, 1]),
            resultants=dice.choice([0, 0.6, 1, 1]),
            absolutes=dice.choice([0, 0.5, 1]),
            triangles=dice.choice([0.5, 1, 1]),
            arrowheads=dice.choice([0, 0.7, 1]),
            captions=dice.choice([0, 0.3, 0.7]),
            overshoot=dice.choice([3, 10, 18, MOST_OVERSHOOT]),
            false_starts=dice.choice([0, 0, 1, 2]),
            dashed=dice.choice([None, None, "construction", "resultants", "components"]),
            point_mark=dice.choice([None, "dot", "dot", "tick", "ring"]),
            fills_arrowheads=dice.random() < 0.3,
            arrows_midway=dice.random() < 0.4,
        )


class Draughtsman:
    """Puts one polygon on the paper."""

    def __init__(self, pencil, habits, field, per_si, figure):
        self.pencil, self.habits, self.dice = pencil, habits, pencil.dice
        self.field, self.per_si, self.figure = field, per_si, figure
        self.at = {point: field.pole + at * per_si for point, at in figure.points.items()}
        self.lines = []  # the ends of each vector
        self.lettered = [field.pole]

    def does(self, how_often):
        return self.dice.random() < how_often

    def draw(self):
        for leg in self.figure.legs:
            self.leg(leg)
        for image in self.figure.images:
            self.image(image)
        for point, at in self.at.items():
            if self.does(self.habits.absolutes):
                self.resultant(self.field.pole, at, point)
        for _ in range(self.dice.randint(0, self.habits.false_starts) if self.lines else 0):
            self.false_start()
        for point, at in self.at.items():
            if abs(at - self.field.pole) > 1:
                self.mark(at)
                self.letter(point + "'" * (self.field.polygon == "acceleration"), at)
        return self.at

    def leg(self, leg):
        start, end, name = self.at[leg.start], self.at[leg.end], leg.end + leg.start
        parts = [part for part in leg.parts if abs(part.vector * self.per_si) > 0.5]
        if self.does(self.habits.any_order) or any(part.kind == "coriolis" for part in parts):
            self.dice.shuffle(parts)
        vectors = [part.vector * self.per_si for part in parts]
        corners = [start, *(start + step for step in itertools.accumulate(vectors))]
        # A line that was found by crossing goes right through its point, and so may miss the other.
        if parts and parts[-1].rate:
            corners[-2] = end - vectors[-1]
        corners[-1] = end
        is_dashed = len(parts) > 1 and self.habits.dashed == "components"
        for part, (tail, head) in zip(parts, itertools.pairwise(corners), strict=True):
            if part.rate:
                self.construction_line(tail, head)
            self.vector(tail, head, name, is_dashed and bool(part.rate))
        for corner in corners[1:-1]:
            self.mark(corner)
            if self.does(0.5):
                self.letter(self.dice.choice("xyzn"), corner)
        if len(parts) != 1 and self.does(self.habits.resultants):
            self.resultant(start, end, name)

    def construction_line(self, tail, head):
        """It is ruled before its length is known."""
        along, most = unit(head - tail), self.habits.overshoot
        before = self.dice.uniform(0, most) * self.does(0.5)
        ends = tail - before * along, head + self.dice.uniform(0.2, 1) * most * along
        self.pencil.rule(*ends, is_light=True, is_dashed=self.habits.dashed == "construction")

    def vector(self, tail, head, name, is_dashed=False, is_light=False):
        self.lines.append((tail, head))
        self.pencil.rule(tail, head, is_light, is_dashed)
        length, along = abs(head - tail), unit(head - tail)
        if length > 7 and self.does(self.habits.arrowheads):
            share = self.dice.uniform(0.5, 0.7) if self.habits.arrows_midway else 1
            self.pencil.arrowhead(tail + share * (head - tail), along, self.habits.fills_arrowheads)
        if length > 22 and self.does(self.habits.captions):
            symbol, size = f"{self.field.polygon[0]}_{name}", f"{length / self.per_si:.3g}"
            aside = 1j * along * self.dice.choice([1, -1]) * self.dice.uniform(3, 5)
            at = tail + self.dice.uniform(0.35, 0.65) * (head - tail) + aside
            text = self.dice.choice([symbol, symbol, size, f"{length:.0f} mm"])
            self.pencil.write(text, at, along * math.copysign(1, along.real))

    def resultant(self, tail, head, name):
        is_drawn = any(
            abs(tail - one) + abs(head - other) < 3
            for line in self.lines
            for one, other in (line, line[::-1])
        )
        if abs(head - tail) > 2 and not is_drawn:
            self.vector(tail, head, name, self.habits.dashed == "resultants", self.does(0.3))

    def image(self, image):
        at, first, second = (self.at[point] for point in image[:3])
        if abs(image.shape.imag) < 0.02:  # it is measured off along the link's own line
            self.resultant(first, second, image.second + image.first)
            if not 0 <= image.shape.real <= 1:
                self.pencil.rule(second if image.shape.real > 1 else first, at)
            self.pencil.tick(at, second - first)
        elif self.does(self.habits.triangles):
            self.resultant(first, second, image.second + image.first)
            for end in (first, second):
                self.construction_line(end, at)
                self.lines.append((end, at))
                self.pencil.rule(end, at)
        else:  # by two arcs of the compasses
            for centre in (first, second):
                sweep = self.dice.uniform(3, 7) / max(abs(at - centre), 5)
                turns = np.exp(1j * np.linspace(-sweep, sweep, 9))
                self.pencil.stroke(centre + (at - centre) * turns)

    def false_start(self):
        tail, head = self.dice.choice(self.lines)
        turn = self.dice.choice([math.pi, math.pi / 2, self.dice.uniform(0.1, 0.7)])
        reach = cmath.rect(self.dice.uniform(20, 60), turn * self.dice.choice([1, -1]))
        self.pencil.stroke([tail, tail + reach * unit(head - tail)], is_rubbed_out=True)

    def mark(self, at):
        if self.habits.point_mark == "dot":
            self.pencil.dot(at)
        elif self.habits.point_mark == "ring":
            self.pencil.ring(at)
        elif self.habits.point_mark == "tick" and self.lines:
            tail, head = min(self.lines, key=lambda line: abs(line[1] - at))
            self.pencil.tick(at, head - tail)

    def letter(self, text, at):
        """In the clearest of a few places near the point."""
        taken = np.r_[self.lettered, *(np.linspace(*line, 60) for line in self.lines)]
        reach = 2.5 + self.pencil.width_of(text) / 2
        places = [at + cmath.rect(reach, self.dice.uniform(0, math.tau)) for _ in range(6)]
        self.lettered.append(max(places, key=lambda place: abs(taken - place).min()))
        self.pencil.write(text, self.lettered[-1])

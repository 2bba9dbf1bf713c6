"""How simulated drawings of many linkages are marked: honest, slipped and arbitrary.

`make marking` runs it in full. docs/measurements.md gives the method and the results.
"""

import cmath
import itertools
import math
import random
import sys
import tempfile
from collections import Counter, defaultdict
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

from PIL import Image

import polygon
from tests.marking.hand import FOUR_BAR, by_ruler, four_bar, on_paper
from tests.marking.simulation import NOISE, PROBLEMS, Pupil, per_cm, slipped
from tests.specimens import xy

FORMS = ("points", "lengths", "answers")
ARBITRARY = ("one alone", "one round number", "one among right ones", "all", "all, at a tiny scale")
MEASURED = ("measured", "measured, no scale", "measured, with points")
THOROUGH = ", with the points that touch"
ROOMS = [*PROBLEMS]
ROOMS += [
    name + THOROUGH for name, file in PROBLEMS.items() if polygon.load(file).mechanism.contacts
]
NOT_SIMULATED = "answers", "other-assembly"  # they are worked out here from the links' true places
UNITS = {"velocity": "m/s", "acceleration": "m/s2"}
LEAST_SLIP = 5  # mm: how far a slip must move a reading, to be counted
LEAST_MOVE, LEAST_CHANGE, LEAST_SHARE = 10, 7, 0.15  # an arbitrary point, length or answer is wrong


class Outcome(NamedTuple):
    form: str
    made: str  # "honest", a slip, or a kind of arbitrary drawing
    is_passed: bool
    is_accused: bool
    named: list[str]
    offered: list[str]  # what the first error could be

    @property
    def row(self):
        has_own_row = ("honest", "miscalculated", "stray", "speed-not-squared")
        has_own_row += ARBITRARY + MEASURED
        return self.form, self.made if self.made in has_own_row else "any other slip"


def outcome(form, made, marking):
    result = marking.to_dict()
    named = [slip for slip in (result["mistake"], *result["further_mistakes"]) if slip]
    return Outcome(
        form, made, result["correct"], bool(result["first_wrong"]), named, result["could_be"]
    )


class Reading(NamedTuple):
    """One thing read off a polygon, in mm of paper. An answer is that times `factor`."""

    diagram: str
    key: str
    mm: complex
    factor: float = 1.0


class Classroom:
    def __init__(self, name, seed=0):
        self.name, self.dice = name, random.Random(f"{name} {seed}")
        file = PROBLEMS[name.removesuffix(THOROUGH)]
        self.pupil = Pupil(file, name.endswith(THOROUGH))
        self.solution = self.pupil.solution
        self.true = self.pupil.polygons()
        mechanism = self.pupil.mechanism
        self.fixed = list(mechanism.ground.points)
        self.moving = [point for point in self.pupil.drawn if point not in self.fixed]
        self.arms = {"".join(link.ends): link.ends for link in mechanism.bars}
        for contact in mechanism.contacts if self.pupil.thorough else ():
            if contact.wheel.body.is_wheel:
                self.arms[contact.wheel.name] = contact.wheel.centre, contact.points[0]
        # The acceleration polygon has no points for a contact that slides.
        self.sliding = {p for p, contact in mechanism.contact_at.items() if not contact.rolls}
        self.scales = {diagram: per_cm(self.on_paper(diagram)) for diagram in self.true}

    def is_drawn(self, diagram, point):
        return diagram == "velocity" or point not in self.sliding

    def on_paper(self, diagram):
        """The true places of the points that are drawn, which alone decide the scale."""
        true = self.true[diagram]
        return {point: at for point, at in true.items() if self.is_drawn(diagram, point)}

    def readings(self, form, polygons, noise=NOISE):
        """Every point, or every length or answer that a student would take from those points."""
        for diagram, points in polygons.items():
            per_mm = self.scales[diagram] / 10
            pole = self.shake(noise)
            at = {point: points[point] / per_mm + self.shake(noise) - pole for point in self.moving}
            at |= dict.fromkeys(self.fixed, 0j)
            for point in self.moving:
                if not self.is_drawn(diagram, point):
                    continue
                if form == "points":
                    yield Reading(diagram, point, at[point])
                elif form == "lengths":
                    yield Reading(diagram, f"pole {point}", abs(at[point]))
                else:
                    yield Reading(diagram, f"{diagram[0]} {point}", abs(at[point]), per_mm)
            for name, (start, end) in self.arms.items():
                reach, side = self.pupil.at[end] - self.pupil.at[start], at[end] - at[start]
                if form == "lengths" and start in self.moving and end in self.moving:
                    yield Reading(diagram, start + end, abs(side))
                elif form == "answers":
                    key = f"{'omega' if diagram == 'velocity' else 'alpha'} {name}"
                    across = (side / reach).imag * abs(reach)
                    yield Reading(diagram, key, across, per_mm / abs(reach))

    def shake(self, noise):
        return complex(self.dice.gauss(0, noise), self.dice.gauss(0, noise))

    def between(self, least, most):
        return least * (most / least) ** self.dice.random()

    def spoilt(self, form, reading):
        """The reading with an arbitrary value that is plainly wrong."""
        if form == "points":
            move = cmath.rect(self.between(LEAST_MOVE, 100), self.dice.uniform(0, math.tau))
            return reading._replace(mm=reading.mm + move)
        while True:
            mm = max(abs(reading.mm), 10) * self.between(1 / 5, 5)
            if reading.key.startswith(("omega", "alpha")):
                mm *= self.dice.choice([1, -1])
            if abs(mm - reading.mm) >= max(LEAST_CHANGE, LEAST_SHARE * abs(reading.mm)):
                return reading._replace(mm=mm)

    def guessed(self, form, reading):
        """The same from a far wider range, in the one or two figures that a person makes up."""
        figures = self.dice.choice([1, 2])

        def rounded(mm):
            return float(f"{mm * reading.factor:.{figures}g}") / reading.factor

        while True:
            mm = max(abs(reading.mm), 10) * self.between(1 / 30, 30)
            if form == "points":
                mm = complex(*map(rounded, xy(cmath.rect(mm, self.dice.uniform(0, math.tau)))))
            else:
                is_signed = reading.key.startswith(("omega", "alpha"))
                mm = rounded(mm) * (self.dice.choice([1, -1]) if is_signed else 1)
            least = LEAST_MOVE if form == "points" else LEAST_CHANGE
            if abs(mm - reading.mm) >= max(least, LEAST_SHARE * abs(reading.mm)):
                return reading._replace(mm=mm)

    def file(self, form, readings, shrunk=1):
        file = {
            diagram: {"scale": f"1 cm = {shrunk * scale} {UNITS[diagram]}"}
            for diagram, scale in self.scales.items()
        }
        for diagram, key, mm, factor in readings:
            if form == "points":
                file[diagram].setdefault(form, {"pole": [0, 0]})[key] = xy(mm / shrunk)
            elif form == "lengths":
                file[diagram].setdefault(form, {})[key] = round(mm / shrunk, 1)
            else:
                unit = UNITS[diagram]
                if key.startswith(("omega", "alpha")):
                    unit = f"rad{unit[1:]} {'acw' if mm > 0 else 'cw'}"
                file.setdefault(form, {})[key] = f"{abs(mm) * factor:.3g} {unit}"
        return file

    def marked(self, form, made, file):
        return outcome(form, made, polygon.check(self.solution, file))

    def honest(self, form):
        return self.marked(form, "honest", self.file(form, self.readings(form, self.true)))

    def measured(self):
        """What is measured from a shaky drawing, askew and off its scale, if its points pass."""
        noise, askew = self.dice.uniform(NOISE, 2 * NOISE), 1 + self.shake(0.01)
        drawn = {
            diagram: {point: askew * at for point, at in points.items()}
            for diagram, points in self.true.items()
        }
        files, same_errors = {}, self.dice.getstate()
        for form in FORMS:
            self.dice.setstate(same_errors)
            files[form] = self.file(form, self.readings(form, drawn, noise))
        if not polygon.check(self.solution, files["points"]).correct:
            return []
        answers = {"answers": files["answers"]["answers"]}
        return [
            self.marked("lengths", MEASURED[0], files["lengths"]),
            self.marked("answers", MEASURED[0], files["answers"]),
            self.marked("answers", MEASURED[1], answers),
            self.marked("answers", MEASURED[2], files["points"] | answers),
        ]

    def arbitrary(self, form, kind):
        right = list(self.readings(form, self.true))
        spoil = self.guessed if kind == "one round number" else self.spoilt
        wrong = [spoil(form, reading) for reading in self.readings(form, self.true, noise=0)]
        one = self.dice.randrange(len(right))
        if kind in ("one alone", "one round number"):
            wrong = [wrong[one]]
        elif kind == "one among right ones":
            wrong = [*right[:one], wrong[one], *right[one + 1 :]]
        shrunk = self.between(5, 200) if "tiny" in kind else 1
        return self.marked(form, kind, self.file(form, wrong, shrunk))

    def shows(self, form, drawn):
        """Whether something that is handed in is far enough from its true value to count."""
        if not drawn:
            return False
        true, theirs = (self.readings(form, each, noise=0) for each in (self.true, drawn))
        return any(abs(a.mm - b.mm) >= LEAST_SLIP for a, b in zip(true, theirs, strict=True))

    def with_slips(self, form):
        return [
            self.marked(form, slip, self.file(form, self.readings(form, drawn)))
            for slip, drawn in slipped(self.pupil, self.true)
            if self.shows(form, drawn) and (form, slip) != NOT_SIMULATED
        ]

    def miscalculated(self, form):
        """One radial component of an arbitrary size, and all the rest built rightly on it."""
        link = self.dice.choice(self.pupil.mechanism.links or [None])
        drawn = link and self.pupil.polygons(inward={link.name: self.between(1 / 5, 5)})
        if not self.shows(form, drawn):
            return []
        return [self.marked(form, "miscalculated", self.file(form, self.readings(form, drawn)))]

    def photographed(self, photo, degrees=15, with_corners=False):
        """An honest drawing on A4, seen from 400 mm by a camera tilted about any axis."""
        file, tilt = {}, math.radians(degrees)
        axis, turn = (cmath.rect(1, self.dice.uniform(0, math.tau)) for _ in range(2))

        def pixel(place):
            x, y = xy(place / axis)
            seen = complex(x, y * math.cos(tilt)) * 400 / (400 + y * math.sin(tilt))
            return xy((3 * seen * turn).conjugate() + 600 + 600j)

        sheet = {}
        if with_corners:
            shake = self.dice.gauss
            corners = itertools.product((-105, 105), (-148.5, 148.5))
            placed = [pixel(complex(shake(x, 1), shake(y, 1))) for x, y in corners]
            sheet = {"corners": placed, "paper": "A4"}
        for diagram, polygons in self.true.items():
            readings = self.readings("points", {diagram: polygons})
            places = {"pole": 0j} | {reading.key: reading.mm for reading in readings}
            middle = sum(places.values()) / len(places)
            pixels = {point: pixel(place - middle) for point, place in places.items()}
            if len(pixels) > 2:
                file[diagram] = {"photo": str(photo), "points": pixels, **sheet}
        form = f"{degrees}°{' flat' if with_corners else ''}"
        return [self.marked(form, "honest", file)] if file else []


def outcomes(name, honest=30, arbitrary=4, slips=1):
    room, found = Classroom(name), []
    for form in FORMS:
        found += [room.honest(form) for _ in range(honest)]
        for _ in range(arbitrary):
            found += [room.arbitrary(form, kind) for kind in ARBITRARY] + room.miscalculated(form)
        for _ in range(slips):
            found += room.with_slips(form)
    with tempfile.TemporaryDirectory() as folder:
        Image.new("L", (1200, 1200)).save(photo := Path(folder) / "photo.jpg")
        for _ in range(honest // 2):
            found += room.photographed(photo)
        found += steeply_photographed(name, photo, honest // 6)
    return found + [each for _ in range(honest) for each in room.measured()]


def steeply_photographed(name, photo, count):
    room, both = Classroom(name), (False, True)
    return [each for flat in both * count for each in room.photographed(photo, 35, flat)]


def strays(count):
    """A four-bar whose point c is put anywhere, with all the rest built rightly on it."""
    dice, solution, found = random.Random(0), polygon.solve(FOUR_BAR), []
    for seed in range(count):
        mm = cmath.rect(LEAST_MOVE * 10 ** dice.random(), dice.uniform(0, math.tau))
        file = on_paper(four_bar(stray=0.005 * mm), seed, NOISE)
        for form, drawing in (("points", file), ("lengths", by_ruler(file))):
            found.append(outcome(form, "stray", polygon.check(solution, drawing)))
    return found


def rates(group):
    """The percentages of these drawings that were passed, called wrong, and given each name."""
    counts = Counter()
    for each in group:
        counts["passed"] += each.is_passed
        counts["called wrong"] += each.is_accused
        counts["named rightly"] += each.made in each.named
        counts["named or offered"] += each.made in each.named + each.offered
        counts["named falsely"] += any(slip != each.made for slip in each.named)
    return {what: 100 * count / len(group) for what, count in counts.items()}


def main(*sizes):
    with ProcessPoolExecutor() as pool:
        runs = list(pool.map(outcomes, ROOMS, *map(itertools.repeat, sizes)))
    groups = defaultdict(list)
    for each in itertools.chain(*runs, strays(300)):
        groups[each.row].append(each)
    for (form, made), group in sorted(groups.items()):
        figures = ", ".join(f"{rate:5.1f} % {what}" for what, rate in rates(group).items())
        print(f"{form:8}{made:22}{len(group):6}: {figures}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))

"""Reading a drawing file into the items that are to be marked."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

import numpy as np

from polygon import units
from polygon.errors import FileLine, Phrase, TableName, listing
from polygon.figure.markup import plain, verbatim
from polygon.geometry.plane import unit
from polygon.geometry.record import Laid
from polygon.linkage.model.legs import Leg
from polygon.linkage.model.mechanism import Mechanism
from polygon.linkage.motion.analysis import Analysis
from polygon.linkage.motion.polygons import Component
from polygon.linkage.worksheet.polygons.vectors import PolygonWording, wordings
from polygon.marking.entries.answers import AnswerReader, key_of
from polygon.marking.entries.items import (
    Answer,
    Item,
    Length,
    Paper,
    Plotted,
    Registration,
)
from polygon.marking.entries.labelled_lengths import LabelledLengths
from polygon.marking.entries.labels import spelt
from polygon.marking.entries.letters import Letters, Unknown
from polygon.marking.entries.numbering import Numbering, chosen_numbering, explained, numberings
from polygon.marking.photos.entries import number_of_pixels, read_perspective, read_pixel
from polygon.marking.photos.files import open_photo
from polygon.marking.photos.perspective import Perspective
from polygon.marking.photos.photo import Photo
from polygon.reading.document import Document
from polygon.reading.entry import Entry, KeyTable
from polygon.units.scales import per_millimetre

# With no scale given, a polygon is taken to have been drawn this many millimetres long.
_USUAL_SIZE = 100.0
_SMALLISH_SIZE = 80.0  # where only answers are handed in, which do not show how large it was
_CORNER_WITHIN = 2.5  # mm
_KINDS = {"velocity": units.SPEED, "acceleration": units.ACCELERATION}
POLYGONS = tuple(_KINDS)
_WITH_A_PHOTO = ("pixels_per_mm", "corners", "paper")
POLYGON_KEYS = ("scale", "lengths", "points", "photo", *_WITH_A_PHOTO)


@dataclass
class Drawing:
    path: Path | None
    moving_points: list[str]  # all that its polygons should have; a contact's are optional
    items: list[Item] = field(default_factory=list)  # in the order of construction
    papers: dict[str, Paper] = field(default_factory=dict)
    scales: dict[str, str] = field(default_factory=dict)  # those that the student gave
    photos: dict[str, Photo] = field(default_factory=dict)
    unjudged: list[str] = field(default_factory=list)
    asides: list[str] = field(default_factory=list)  # sentences for the end of the summary
    has_labels: bool = False  # whether its polygons' tables have what can only be a label, as Vb


def read_drawing(document: Document, analysis: Analysis) -> Drawing:
    """The items of a drawing file, with its letters read as they are in this problem."""
    problem = analysis.problem
    readings = numberings(problem, _numbered_names(document, problem.mechanism))
    numbering = chosen_numbering(
        readings, lambda tried: _read(document, analysis, tried).items, analysis, document
    )
    drawing = _read(document, analysis, numbering)
    if numbering:
        drawing.asides.append(f"The marking reads {explained(problem, numbering)}.")
    return drawing


def _numbered_names(document: Document, mechanism: Mechanism) -> set[str]:
    """Those of the whole file, since b3 is the same point in every table."""
    file, names = Entry.root(document).table(*POLYGONS, "answers"), set[str]()
    for polygon in POLYGONS:
        keys = _keys(file.get(polygon, {}).table(*POLYGON_KEYS))
        names |= Letters(mechanism, keys, polygon == "acceleration").numbered()
    for entry in file.get("answers", {}).entries():
        key = key_of(entry, Letters(mechanism))
        if key.letters not in mechanism.wheels:
            names.update(spelt(key.letters))
    return names


def _keys(table: KeyTable) -> list[str]:
    return [entry.key for kind in ("lengths", "points") for entry in table.get(kind, {}).entries()]


def _read(document: Document, analysis: Analysis, numbering: Numbering) -> Drawing:
    root, mechanism = Entry.root(document), analysis.problem.mechanism
    under = (slider.coincident for slider in mechanism.sliders if not slider.is_fixed)
    moving = [
        point for point in (*mechanism.bodies_at, *under) if point not in mechanism.ground.points
    ]
    drawing, file = Drawing(document.path, moving), root.table(*POLYGONS, "answers")
    answered = " ".join(entry.key for entry in file.get("answers", {}).entries()).upper()
    for wording in wordings(analysis):
        table = file.get(wording.polygon.name, {}).table(*POLYGON_KEYS)
        letters = Letters(mechanism, _keys(table), not wording.is_velocity, numbering)
        drawing.has_labels |= not all(map(letters.has_two_readings, letters.labels))
        _PolygonReader(drawing, wording, table, letters, answered).read()
    reader = AnswerReader(analysis, drawing.papers, Letters(mechanism, numbering=numbering))
    answers = [
        replace(reader.read(entry), address=entry.address)
        for entry in file.get("answers", {}).entries()
    ]
    vague = [answer for answer in answers if not answer.has_sense]
    if names := ", ".join(answer.name for answer in vague if answer.is_rotation):
        drawing.unjudged.append(f"No cw or acw is given for {names}, so only size counts.")
    if names := ", ".join(answer.name for answer in vague if answer.has_minus):
        drawing.unjudged.append(
            f"A minus sign does not say which way {names} goes, so only size counts. Give a "
            'direction, like "to the left" or "at 190 deg".'
        )
    drawing.items += answers
    if not drawing.items:
        nothing = "There is nothing to mark. Give some lengths, points or answers."
        raise root.error(plain(" ".join([nothing, *drawing.unjudged])))
    order = list(analysis.velocity.paper.points)
    drawing.items.sort(
        key=lambda item: (
            item.polygon != "velocity",
            order.index(item.point),
            isinstance(item, Answer),
        )
    )
    return drawing


class _PolygonReader:
    def __init__(
        self,
        drawing: Drawing,
        wording: PolygonWording,
        table: KeyTable,
        letters: Letters,
        answered: str,
    ) -> None:
        self.drawing, self.write, self.table, self.letters = drawing, wording, table, letters
        self.name, self.exact = wording.polygon.name, wording.polygon.paper.points
        self.order = list(self.exact)
        self.lengths = table.get("lengths", {}).entries()
        self.points = table.get("points", {}).entries()
        # Points of contact may lie far out, and widen no allowance for a drawing without them.
        labelled = " ".join([answered, *letters.labels]).upper()
        drawn = set(map(letters.point, letters.used)) | set(re.findall(r"T\d+", labelled))
        left_out = wording.mechanism.contact_at.keys() - drawn
        self.size = float(max(abs(at) for point, at in self.exact.items() if point not in left_out))
        span = self.span(without=left_out) or self.span(without=())
        self.per_mm = self.scale(span)
        self.paper = Paper(self.name, self.per_mm, span or _USUAL_SIZE * self.per_mm, not span)
        drawing.papers[self.name] = self.paper
        # For each letter that the problem lacks, how far it is from each corner that it could be.
        self.misses: dict[Unknown, dict[str, float]] = {}
        self.skipped: dict[str, str] = {}

    def span(self, without: Collection[str]) -> float:
        points = (at for point, at in self.exact.items() if point not in without)
        corners = (at for leg, at in self.corner_of.items() if leg.end not in without)
        places = np.array([*points, *corners])
        return self.write.clean(abs(np.subtract.outer(places, places)).max()).real

    @cached_property
    def corners(self) -> dict[str, complex]:
        return {self.write.corner(leg): at for leg, at in self.corner_of.items()}

    @cached_property
    def corner_of(self) -> dict[Leg, complex]:
        """The points between the two components of an acceleration."""
        return {
            act.reason.leg: complex(act.end)
            for act in self.write.polygon.paper.acts
            if isinstance(act, Laid)
            and act.reason.component in (Component.RADIAL, Component.CORIOLIS)
            and not (act.name or act.reason.is_repeat)
        }

    def scale(self, span: float) -> float:
        table, kind = self.table, _KINDS[self.name]
        if "scale" in table:
            text = self.drawing.scales[self.name] = table["scale"].text()
            with table["scale"].blamed():
                return per_millimetre(text, kind)
        if self.lengths or (self.points and ("photo" not in table or "pixels_per_mm" in table)):
            raise table.entry.error(
                Phrase(
                    TableName(self.name),
                    " needs its scale, like ",
                    FileLine("scale", f'"1 cm = 2 {kind.units[0]}"'),
                    ".",
                )
            )
        return (span or 1.0) / (_USUAL_SIZE if "photo" in table else _SMALLISH_SIZE)

    def read(self) -> None:
        if "photo" in self.table:
            self.read_photo()
        else:
            for key in _WITH_A_PHOTO:
                self.table.refuse(key, f'{key} goes with a "photo".')
            places = {name: entry.coordinates("mm") for name, entry in self.by_point().items()}
            self.plot({name: at * 1000 * self.per_mm for name, at in places.items()})
        for entry in self.lengths:
            self.read_length(entry)
        self.identify_corners()
        if self.skipped:
            self.drawing.unjudged.append(
                f"A sliding contact's accelerations are judged by its equivalent linkage, without "
                f"{listing(self.skipped.values(), 'or')}."
            )
        if self.lengths and len(self.points) < 2:
            self.drawing.unjudged.append(
                f"Lengths alone do not show a sense, so the {self.name} polygon could be drawn "
                "backwards, or with a mirrored image, and pass. Give points, or answers with "
                "senses."
            )

    def judged(self, points: list[str]) -> list[str]:
        """Without those of a sliding contact, which the acceleration polygon does not have."""
        kept = [point for point in points if point in self.exact or isinstance(point, Unknown)]
        self.skipped |= {point: self.write.point(point) for point in points if point not in kept}
        return kept

    def by_point(self) -> dict[str, Entry]:
        """In the order of construction, with unknown letters last."""
        found: dict[str, Entry] = {}
        for entry in self.points:
            for name in self.judged(self.letters.sharing(entry)):
                if found.setdefault(name, entry).value != entry.value:
                    raise entry.error(
                        f"{found[name].key} and {entry.key} are one point, but have two places."
                    )
        if len(found) == 1 and not self.skipped:
            raise self.table["points"].error("One point alone shows nothing. Give the pole too.")
        return {name: found[name] for name in (*self.order, *found) if name in found}

    def identify_corners(self) -> None:
        """Books letter corners as they please, so one is known only by being in its place."""
        skipped = []
        for letter, misses in self.misses.items():
            nearest = min(misses, key=misses.__getitem__, default=None)
            if nearest and misses[nearest] <= _CORNER_WITHIN * self.paper.capped_per_mm:
                self.drawing.asides.append(
                    f'Your "{verbatim(letter)}" agrees with the true corner {nearest}.'
                )
            else:
                skipped.append(f'"{verbatim(letter)}"')
                self.drawing.unjudged.append(
                    f"There is no point {skipped[-1]} in the problem, nor a corner of the true "
                    f"{self.name} polygon that it fits, so it is skipped. "
                    f"{verbatim(self.letters.advice(letter))}".rstrip()
                )
        if skipped:
            self.drawing.asides.insert(
                0, f"Skipped in the {self.name} polygon: {listing(skipped)}."
            )

    def plot(self, places: dict[str, complex], registration: Registration | None = None) -> None:
        known = [name for name in places if not isinstance(name, Unknown)]
        for letter in (name for name in places if isinstance(name, Unknown)):
            self.misses.setdefault(letter, {})
            if known:
                at = places[letter] - places[known[0]] + self.exact[known[0]]
                self.misses[letter] = {name: abs(to - at) for name, to in self.corners.items()}
        if len(known) < 2:
            self.drawing.unjudged += [
                f"{self.write.point(name)} is skipped, since it has no other point of the "
                f"{self.name} polygon to be measured from."
                for name in known
                if not self.write.is_pole(name)
            ]
            return
        (origin, *others), entries = known, self.by_point()
        if not self.write.is_pole(origin):
            self.drawing.unjudged.append(
                f"The {self.name} polygon has no pole, so {self.write.point(origin)} is taken as "
                "right."
            )
        self.drawing.items += [
            Plotted(
                paper=self.paper,
                name=self.write.point(name),
                address=entries[name].address,
                point=name,
                given=places[name] - places[origin],
                origin=origin,
                registration=registration,
            )
            for name in others
            if not (registration and name == registration.point and not registration.is_to_scale)
        ]

    def read_length(self, entry: Entry) -> None:
        given = entry.quantity(units.LENGTH, "mm") * 1000 * self.per_mm
        if given < 0:
            raise entry.error(f"{entry.key} is a length, so it cannot be negative.")
        labelled = LabelledLengths(
            self.write, self.paper, self.letters, self.lengths, self.drawing.has_labels
        )
        if self.letters.has_ends(entry.key):
            self.read_side(entry, self.judged(labelled.ends(entry, given)), given)
        else:
            self.drawing.items.append(labelled.component(entry, given))

    def read_side(self, entry: Entry, ends: list[str], given: float) -> None:
        if len(ends) < 2:
            return
        known = [self.exact[end] for end in ends if not isinstance(end, Unknown)]
        for letter in (end for end in ends if isinstance(end, Unknown)):
            misses = self.misses.setdefault(letter, {})
            for name, at in self.corners.items() if known else ():
                misses[name] = max(misses.get(name, 0.0), abs(abs(at - known[0]) - given))
        if len(known) < 2:
            return
        origin, point = sorted(ends, key=self.order.index)
        name = "".join(map(self.write.point, ends))
        self.drawing.items.append(
            Length(
                paper=self.paper,
                name=name,
                address=entry.address,
                point=point,
                given=given,
                origin=origin,
                moving_ends=sum(not self.write.is_pole(end) for end in ends),
            )
        )

    def read_photo(self) -> None:
        entry = self.table["photo"]
        source = entry.file()
        with entry.blamed():
            size = open_photo(source, longest_side=500).size  # decoded only to see that it is whole
        tilt = read_perspective(self.table, size)
        picked = {name: read_pixel(at, size, tilt) for name, at in self.by_point().items()}
        pixels = {name: at for name, at in picked.items() if not isinstance(name, Unknown)}
        if not pixels:
            raise entry.error('A photo needs "points", in its pixels. polygon open asks for them.')
        origin = next(iter(pixels))
        true = {name: complex(self.exact[name] - self.exact[origin]) for name in pixels}
        # The first vector that is long enough to give a direction.
        known = next((name for name in pixels if abs(true[name]) > 0.15 * self.size), None)
        if known is None or pixels[known] == pixels[origin]:
            raise self.table["points"].error("These points are too close to lay the photo by.")
        fit = true[known] / (pixels[known] - pixels[origin])
        pixels_per_mm = self.pixels_per_mm(tilt)
        if pixels_per_mm:
            fit = unit(fit) * self.per_mm / pixels_per_mm
        elif len(pixels) < 3:
            raise self.table["points"].error("Two points only lay the photo. Give a third to mark.")
        registration = Registration(known, true[known], is_to_scale=bool(pixels_per_mm))
        self.say_what_a_photo_hides(origin, registration, tilt)
        self.drawing.photos[self.name] = Photo(source, pixels, tilt)
        self.plot({name: at * fit for name, at in picked.items()}, registration)

    def pixels_per_mm(self, tilt: Perspective | None) -> float | None:
        """None if the drawing's size is not to be marked."""
        if "pixels_per_mm" in self.table:
            return number_of_pixels(self.table["pixels_per_mm"], 1e-3)
        return tilt.pixels_per_mm if tilt and "scale" in self.table else None

    def say_what_a_photo_hides(
        self, origin: str, registration: Registration, tilt: Perspective | None
    ) -> None:
        vector = self.write.point(origin) + self.write.point(registration.point)
        caveat = (
            f"The {self.name} photo is turned to fit {vector}, so that vector's own direction "
            "and sense cannot be judged."
        )
        if not tilt:
            caveat += " A camera tilted over 15° can make right points look wrong."
        if not registration.is_to_scale:
            remedy = (
                "give your scale to have sizes marked"
                if tilt
                else "pixels_per_mm would fix the scale"
            )
            caveat += f" Lengths are judged only against {vector}; {remedy}."
        self.drawing.unjudged.append(caveat)
        if tilt and tilt.caution and tilt.caution not in self.drawing.asides:
            self.drawing.asides.append(tilt.caution)

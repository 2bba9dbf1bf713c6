"""Reading a drawing file into the items that are to be marked."""

from dataclasses import replace

from polygon.figure.markup import plain
from polygon.linkage.model.mechanism import Mechanism
from polygon.linkage.motion.analysis import Analysis
from polygon.linkage.worksheet.polygons.vectors import wordings
from polygon.marking.entries.answers import AnswerReader, key_of
from polygon.marking.entries.drawing import Drawing
from polygon.marking.entries.items import (
    Answer,
    Item,
)
from polygon.marking.entries.labels import spelt
from polygon.marking.entries.letters import Letters
from polygon.marking.entries.numbering import Numbering, chosen_numbering, explained, numberings
from polygon.marking.entries.polygon_table import WITH_A_PHOTO, PolygonReader
from polygon.reading.document import Document
from polygon.reading.entry import Entry, KeyTable

POLYGONS = ("velocity", "acceleration")
POLYGON_KEYS = ("scale", "lengths", "points", "photo", *WITH_A_PHOTO)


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
    """The names in the whole file that may have links' numbers: b3 is one point in every table."""
    file = Entry.root(document).table(*POLYGONS, "answers")
    names: set[str] = set()
    for polygon in POLYGONS:
        keys = _keys(file.get(polygon, {}).table(*POLYGON_KEYS))
        names |= Letters(mechanism, keys, may_prime=polygon == "acceleration").numbered()
    for entry in file.get("answers", {}).entries():
        key = key_of(entry, Letters(mechanism))
        if key.letters not in mechanism.wheels:
            names.update(spelt(key.letters))
    return names


def _keys(table: KeyTable) -> list[str]:
    """The keys of a polygon's lengths and points."""
    entries = [*table.get("lengths", {}).entries(), *table.get("points", {}).entries()]
    return [entry.key for entry in entries]


def _read(document: Document, analysis: Analysis, numbering: Numbering) -> Drawing:
    """The whole file, under one reading of its numbered names."""
    mechanism = analysis.problem.mechanism
    root = Entry.root(document)
    file = root.table(*POLYGONS, "answers")
    answer_entries = file.get("answers", {}).entries()
    drawing = Drawing(document.path, _moving_points(mechanism))

    answer_keys = [entry.key for entry in answer_entries]
    for wording in wordings(analysis):
        table = file.get(wording.polygon.name, {}).table(*POLYGON_KEYS)
        letters = Letters(mechanism, _keys(table), not wording.is_velocity, numbering)
        if not all(map(letters.has_two_readings, letters.labels)):
            drawing.has_labels = True
        PolygonReader(drawing, wording, table, letters, answer_keys).read()

    reader = AnswerReader(analysis, drawing.papers, Letters(mechanism, numbering=numbering))
    answers = [replace(reader.read(entry), address=entry.address) for entry in answer_entries]
    drawing.items += answers
    drawing.unjudged += _notes_on_missing_senses(answers)
    if not drawing.items:
        nothing = "There is nothing to mark. Give some lengths, points or answers."
        raise root.error(plain(" ".join([nothing, *drawing.unjudged])))

    order = list(analysis.velocity.paper.points)

    def place_in_order(item: Item) -> tuple[int, int, bool]:
        return POLYGONS.index(item.polygon), order.index(item.point), isinstance(item, Answer)

    drawing.items.sort(key=place_in_order)
    return drawing


def _moving_points(mechanism: Mechanism) -> list[str]:
    coincident = [slider.coincident for slider in mechanism.sliders if not slider.is_fixed]
    points = [*mechanism.bodies_at, *coincident]
    return [point for point in points if point not in mechanism.ground.points]


def _notes_on_missing_senses(answers: list[Answer]) -> list[str]:
    without_sense = [answer for answer in answers if not answer.has_sense]
    rotations = ", ".join(answer.name for answer in without_sense if answer.is_rotation)
    negative = ", ".join(answer.name for answer in without_sense if answer.has_minus)
    notes = []
    if rotations:
        notes.append(f"No cw or acw is given for {rotations}, so only size counts.")
    if negative:
        notes.append(
            f"A minus sign does not say which way {negative} goes, so only size counts. Give a "
            'direction, like "to the left" or "at 190 deg".'
        )
    return notes

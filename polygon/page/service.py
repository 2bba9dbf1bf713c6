"""All that the page asks of Python. Each function takes and gives what JSON can hold.

Nothing here knows of HTTP, or touches a file of the user's. Bad input raises `PolygonError`.
"""

import base64
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

from polygon.api.request import ENDINGS, Request
from polygon.errors import PolygonError
from polygon.page import changes, library
from polygon.page.checking import entries, marks, photos, piles, sheets
from polygon.page.complaints import complaint, in_page_terms
from polygon.page.downloads import files_of
from polygon.page.draft import Data, Draft, File, draft_of, path_called
from polygon.page.editing import Address, Editor
from polygon.page.film import Film, with_room_to_move
from polygon.page.folding import folded
from polygon.page.form import Form
from polygon.page.sketch.following import followed
from polygon.page.sketch.parts import SketchData
from polygon.page.sketch.showing import shown
from polygon.page.stage import PEN, Screenful, area_of, focused, svg_place
from polygon.page.views import first_screen_count, offered_views, views_of, worksheet_for
from polygon.page.words import Inks, rich
from polygon.reading.document import decoded
from polygon.render.pages.screen import Cell
from polygon.render.style import PAPERS, STYLES


def catalogue() -> Data:
    return {"problems": library.catalogue()}


def picture(name: str) -> Data:
    return library.picture(name)


def shipped(name: str) -> File:
    return library.shipped_file(name)


def uploaded(name: str, content: str) -> File:
    """`content` is the file's bytes in base 64, in whatever encoding they were saved."""
    path = path_called(name)
    return {"name": path.name, "text": decoded(base64.b64decode(content), path)[0]}


def type_into(file: File, address: Address, typed: str, unit: str = "", sense: str = "") -> File:
    return _edited(file, lambda editor: changes.type_into(editor, address, typed, unit, sense))


def add(file: File, address: Address) -> File:
    return _edited(file, lambda editor: changes.add(editor, address))


def remove(file: File, address: Address) -> File:
    return _edited(file, lambda editor: changes.remove(editor, address))


def mend(file: File, address: Address, value: object) -> File:
    """The file with one of an error's mends made: a line set to `value`, or removed if None."""
    return _edited(file, lambda editor: changes.mend(editor, address, value))


def fold(file: File, joint: str) -> File:
    return {"name": file["name"], "text": folded(file, joint)}


def _edited(file: File, change: Callable[[Editor], None]) -> File:
    editor = Editor(file["text"])
    change(editor)
    return {"name": file["name"], "text": editor.text}


def work(
    file: File,
    size: Sequence[float] | None,
    view: str | None = None,
    at: float | None = None,
    focus: str | None = None,
    notation: str = "a",
    cells: Sequence[Sequence[float]] = (),
) -> Data:
    """The form, with the solution or else the complaint.

    `size` is the room for the diagrams in millimetres, and `cells` is how they last shared it.
    With no size they are not drawn.
    """
    draft = draft_of(file)
    try:
        area, former = area_of(size) if size else None, [Cell(*cell) for cell in cells]
        found = {"solution": _solution(draft, area, view, at, focus, notation, former)}
        inks = Inks(draft.problem)
    except PolygonError as error:
        found, inks = {"complaint": complaint(error)}, Inks(None)
    return {**found, "form": Form(draft.document, inks).groups()}


def _solution(
    draft: Draft,
    area: complex | None,
    view: str | None,
    at: float | None,
    focus: str | None,
    notation: str,
    former: list[Cell],
) -> Data:
    views = views_of(draft, at)
    view = view if view in views else next(iter(views), "")
    sheet, inks = worksheet_for(draft, view, at, notation), Inks(draft.problem)
    diagrams, travel, glyphs = focused(sheet.diagrams, focus), draft.travel, dict[str, str]()
    moves = travel and view == "polygons" and diagrams[0].name == "configuration"
    if travel and moves:
        diagrams[0] = with_room_to_move(diagrams[0], travel)
    if focus is None:  # in a construction, they would be shown before they are found
        diagrams = [diagram.with_findings() for diagram in diagrams]
    stage = Screenful(diagrams, area, first_screen_count(view, diagrams), former) if area else None
    handle = None
    if stage and travel and moves:
        advance = 0.0 if at is None else float(travel.advance(at))
        place = complex(travel.handle(travel.branch.configuration(advance)))
        handle = svg_place(place, stage.views[0].per_mm)
    joints = _joints(draft) if moves else []
    notes = (draft.swept if view == "cycle" else draft.solved(at)).notes
    return {
        "title": draft.problem.title,
        "views": offered_views(views),
        "view": view,
        "figures": stage.figures(glyphs) if stage else [],
        "glyphs": glyphs,
        "colours": PEN.style.inks,
        "is_linkage": draft.problem.kind == "linkage",
        "has_question_sheet": view != "cycle" and draft.solved(at).constructions is not None,
        "varies": bool(draft.problem.varied),
        "constructions": [
            {"name": d.name, "title": rich(d.title), "steps": [rich(s.caption) for s in d.steps]}
            for d in sheet.diagrams
        ],
        "asked": list(map(inks.row, sheet.asked)),
        "answers": list(map(inks.section, sheet.answers)),
        "working": list(map(inks.section, sheet.working)),
        "notes": [in_page_terms(note, joints) for note in notes],
        "travel": travel.to_dict() if travel and view != "cycle" else None,
        "handle": handle,
        "joints": joints,
    }


def _joints(draft: Draft) -> list[str]:
    """Those that might have another place."""
    problem = draft.linkage("Folding")
    driven = {point for drive in problem.drives for point in drive.body.points if not drive.point}
    held = driven | problem.mechanism.ground.points.keys()
    joints = problem.mechanism.equivalent.bodies_at.items()
    return [point for point, bodies in joints if len(bodies) > 1 and point not in held]


def backdrops(file: File, sizes: dict[str, list[float]]) -> Data:
    """What stays still while the linkage moves. `sizes` has each diagram's cell, by its name."""
    glyphs: dict[str, str] = {}
    return {**_film_of(file, sizes).backdrops(glyphs), "glyphs": glyphs}


def frames(
    file: File, sizes: dict[str, list[float]], stops: list[int], notation: str = "a"
) -> Data:
    glyphs: dict[str, str] = {}
    return {"frames": _film_of(file, sizes).frames(stops, notation, glyphs), "glyphs": glyphs}


def _film_of(file: File, sizes: dict[str, list[float]]) -> Film:
    return _film(file["name"], file["text"], *((name, area_of(s)) for name, s in sizes.items()))


@lru_cache(maxsize=4)
def _film(name: str, text: str, *sizes: tuple[str, complex]) -> Film:
    if (travel := draft_of({"name": name, "text": text}).travel) is None:
        raise PolygonError("This problem cannot be moved.")
    return Film(travel, dict(sizes))


def look_at_sketch(sketch: SketchData) -> Data:
    """Its sizes, its places when it is redrawn to them, what is still loose, and its file."""
    return shown(sketch)


def write_sketch(file: File, sketch: SketchData) -> Data:
    """The file and the sketch together, so that undo takes back both."""
    return {**file, "text": shown(sketch)["text"], "sketch": sketch}


def follow_file(file: File, sketch: SketchData) -> Data:
    """The sketch, with the changes made in Work. `lost` are the lines that it cannot keep."""
    is_same = file["text"] in ("", shown(sketch)["text"])
    sketch, lost = (sketch, []) if is_same else followed(sketch, file)
    return {"sketch": sketch, "lost": lost}


def choices() -> Data:
    """For the options of `polygon draw`."""
    return {"styles": sorted(STYLES), "papers": list(PAPERS), "formats": ENDINGS}


def download(
    file: File,
    ending: str,
    options: dict[str, Any],
    view: str | None = None,
    at: float | None = None,
) -> Data:
    """`options` are those of `polygon draw`. Each file comes in base 64, by its name."""
    draft, request = draft_of(file), Request(**options)
    method = None if view == "cycle" else draft.solved(at).method_for(view)
    if request.blank and at is not None and draft.travel and not draft.travel.is_one_crank:
        raise PolygonError(
            "A sheet printed at this position could not be marked, as the file does not have it. "
            "Type the position into the problem, or move the linkage back."
        )
    work = draft.swept if view == "cycle" else draft.solved(at, method)
    stem = request.stem(draft.problem, method or (view if view == "cycle" else None))
    return files_of(work, request, path_called(f"{stem}.{ending}"))


FUNCTIONS: dict[str, Callable[..., object]] = {
    function.__name__: function
    for function in (
        *(catalogue, picture, shipped, uploaded),
        *(type_into, add, remove, mend, fold),
        *(look_at_sketch, write_sketch, follow_file),
        *(work, backdrops, frames, choices, download),
        *(marks.marks, marks.download_marks, entries.opened_drawing, entries.drawing_file),
        *(photos.hold_photo, photos.shown_photo, sheets.read_sheet, sheets.shown_sheet),
        *(piles.mark_pile, piles.download_pile),
    )
}

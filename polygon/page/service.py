"""All that the page asks of Python. Each function takes and gives what JSON can hold.

Nothing here knows of HTTP, or touches a file of the user's. Bad input raises `PolygonError`.
"""

import base64
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

from polygon.api.request import ENDINGS, Request
from polygon.errors import PolygonError
from polygon.page import changes, shipped_problems
from polygon.page.checking import entries, marks, photos, scans, sheets
from polygon.page.complaints import complaint
from polygon.page.downloads import files_of
from polygon.page.draft import Data, File, draft_of, path_called
from polygon.page.editing import Address, Editor
from polygon.page.film import Film
from polygon.page.folding import folded
from polygon.page.form import Form
from polygon.page.shown_solution import shown_solution
from polygon.page.sketch.following import followed
from polygon.page.sketch.parts import SketchData
from polygon.page.sketch.showing import shown
from polygon.page.stage import area_of
from polygon.page.words import Inks
from polygon.reading.document import decoded
from polygon.render.pages.screen import Cell
from polygon.render.style import PAPERS, STYLES


def catalogue() -> Data:
    """The shipped problems, as the Start screen lists them."""
    return {"problems": shipped_problems.catalogue()}


def picture(name: str) -> Data:
    """The small picture of a shipped problem."""
    return shipped_problems.picture(name)


def shipped(name: str) -> File:
    """The file of a shipped problem."""
    return shipped_problems.shipped_file(name)


def uploaded(name: str, content: str) -> File:
    """A file as text, from its bytes in base 64, in whatever encoding they were saved."""
    path = path_called(name)
    text, _ = decoded(base64.b64decode(content), path)
    return {"name": path.name, "text": text}


def type_into(file: File, address: Address, typed: str, unit: str = "", sense: str = "") -> File:
    """The file with an entry set to what is typed in its field, with the unit and the sense."""
    return _edited(file, lambda editor: changes.type_into(editor, address, typed, unit, sense))


def add(file: File, address: Address) -> File:
    """The file with a blank table, line or item added."""
    return _edited(file, lambda editor: changes.add(editor, address))


def remove(file: File, address: Address) -> File:
    """The file without one entry."""
    return _edited(file, lambda editor: changes.remove(editor, address))


def mend(file: File, address: Address, value: object) -> File:
    """The file with one of an error's mends made: a line set to `value`, or removed if None."""
    return _edited(file, lambda editor: changes.mend(editor, address, value))


def fold(file: File, joint: str) -> File:
    """The file with a joint at its other place."""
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
    With no size they are not drawn. `focus` names the one whose steps are being shown.
    """
    draft = draft_of(file)
    try:
        area = area_of(size) if size else None
        former_cells = [Cell(*cell) for cell in cells]
        reply = {"solution": shown_solution(draft, area, view, at, focus, notation, former_cells)}
        inks = Inks(draft.problem)
    except PolygonError as error:
        reply = {"complaint": complaint(error)}
        inks = Inks(None)
    return reply | {"form": Form(draft.document, inks).groups()}


def backdrops(file: File, sizes: dict[str, list[float]]) -> Data:
    """What stays still while the linkage moves. `sizes` has each diagram's cell, by its name."""
    glyphs: dict[str, str] = {}
    return {**_film_of(file, sizes).backdrops(glyphs), "glyphs": glyphs}


def frames(
    file: File, sizes: dict[str, list[float]], stops: list[int], notation: str = "a"
) -> Data:
    """The moving diagrams and the answers, at each of some stops of the input."""
    glyphs: dict[str, str] = {}
    return {"frames": _film_of(file, sizes).frames(stops, notation, glyphs), "glyphs": glyphs}


def _film_of(file: File, sizes: dict[str, list[float]]) -> Film:
    areas = [(name, area_of(size)) for name, size in sizes.items()]
    return _film(file["name"], file["text"], *areas)


@lru_cache(maxsize=4)
def _film(name: str, text: str, *sizes: tuple[str, complex]) -> Film:
    travel = draft_of({"name": name, "text": text}).travel
    if travel is None:
        raise PolygonError("This problem cannot be moved.")
    return Film(travel, dict(sizes))


def look_at_sketch(sketch: SketchData) -> Data:
    """A sketch's sizes, its places when it is redrawn to them, what is loose, and its file."""
    return shown(sketch)


def write_sketch(file: File, sketch: SketchData) -> Data:
    """The file and the sketch together, so that undo takes back both."""
    return {**file, "text": shown(sketch)["text"], "sketch": sketch}


def follow_file(file: File, sketch: SketchData) -> Data:
    """The sketch, with the changes made in Work. `lost` are the lines that it cannot keep."""
    if file["text"] in ("", shown(sketch)["text"]):
        return {"sketch": sketch, "lost": []}
    sketch, lost = followed(sketch, file)
    return {"sketch": sketch, "lost": lost}


def choices() -> Data:
    """The styles, the papers and the formats that a download may have."""
    return {"styles": sorted(STYLES), "papers": list(PAPERS), "formats": ENDINGS}


def download(
    file: File,
    ending: str,
    options: dict[str, Any],
    view: str | None = None,
    at: float | None = None,
) -> Data:
    """The files that the command would write, given the `options` of `polygon draw`."""
    draft = draft_of(file)
    request = Request(**options)
    method = None if view == "cycle" else draft.solved(at).method_for(view)
    if request.blank and at is not None and draft.travel and not draft.travel.is_one_crank:
        raise PolygonError(
            "A sheet printed at this position could not be marked, as the file does not have it. "
            "Type the position into the problem, or move the linkage back."
        )
    worked = draft.swept if view == "cycle" else draft.solved(at, method)
    stem = request.stem(draft.problem, view if view == "cycle" else method)
    return files_of(worked, request, path_called(f"{stem}.{ending}"))


FUNCTIONS: dict[str, Callable[..., object]] = {
    function.__name__: function
    for function in (
        *(catalogue, picture, shipped, uploaded),
        *(type_into, add, remove, mend, fold),
        *(look_at_sketch, write_sketch, follow_file),
        *(work, backdrops, frames, choices, download),
        *(marks.marks, marks.download_marks, entries.opened_drawing, entries.drawing_file),
        *(photos.hold_photo, photos.shown_photo, sheets.read_sheet, sheets.shown_sheet),
        *(scans.mark_pile, scans.download_pile),
    )
}

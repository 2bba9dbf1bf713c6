"""A photo of a question sheet, whose points are read with no clicks."""

from functools import lru_cache
from typing import TYPE_CHECKING

from PIL import Image, ImageOps

from polygon.api.checking import marked_photo
from polygon.api.solution import Solution
from polygon.errors import PolygonError
from polygon.figure.imprint import Field, Imprint
from polygon.marking.entries import forms
from polygon.marking.entries.variant_comment import question_comment
from polygon.marking.photos.files import grey_page, page_count, photo_extra
from polygon.page.checking.entries import POLE, Check, filled
from polygon.page.checking.options import solution_of, tolerance_of
from polygon.page.checking.photos import as_jpeg, held, lacking
from polygon.page.draft import Data, File, path_called
from polygon.reading.document import Upload

if TYPE_CHECKING:
    from polygon.marking.scan.marked_sheet import MarkedSheet, UnreadPhoto

OWN_PAPER = ("no-sheet", "blank")  # doubts that mean only that this is no question sheet


def read_sheet(file: File, check: Check, photo_id: str, page: int | None = None) -> Data:
    """The `sheet` that the page starts again from, or how many `pages` there are to choose from.

    With neither, the points are to be placed by hand, and there may be a `note` or a `doubt`.
    """
    if photos := lacking([photo_id]):
        return {"lacking": photos}
    upload = held(photo_id)
    count = page_count(upload)
    try:
        with photo_extra("Reading a question sheet with no clicks"):
            from polygon.marking.scan.marked_sheet import MarkedSheet
    except PolygonError as error:
        return {"note": ("Only the first page is shown. " if count > 1 else "") + str(error)}
    if count > 1 and page is None:
        return {"pages": count}
    marked = _marked(solution_of(file), upload, page, tolerance_of(check))
    if isinstance(marked, MarkedSheet) and marked.sheet.imprint.fields:
        return {"sheet": _as_a_check(marked, photo_id, page)}
    assert marked.doubt
    return {} if marked.doubt.id in OWN_PAPER else {"doubt": marked.doubt.words(str)}


def shown_sheet(photo_id: str, page: int | None) -> Data:
    """Laid flat. It needs no problem, so it is still shown if that has been changed."""
    from polygon.marking.scan.squaring import flat_sheet

    if photos := lacking([photo_id]):
        return {"lacking": photos}
    image = Image.fromarray(flat_sheet(grey_page(held(photo_id), page or 1)).pixels)
    return {"size": image.size, "jpeg": as_jpeg(ImageOps.autocontrast(image, cutoff=(0, 5)))}


def sheet_of(file: File, check: Check) -> "MarkedSheet":
    """As the command marks it."""
    with photo_extra("Marking a question sheet"):
        from polygon.marking.scan.marked_sheet import MarkedSheet

    reading = check["reading"]
    marked = _marked(
        solution_of(file), held(reading["photo"]), reading["page"], tolerance_of(check)
    )
    if not isinstance(marked, MarkedSheet):
        raise PolygonError("The sheet can no longer be read. Drop its photo on the page again.")
    return marked


def is_as_read(check: Check) -> bool:
    read = check["reading"]["entries"]
    return read is not None and filled(read) == filled(check["entries"])


@lru_cache(maxsize=4)  # it is marked again at every drag
def _marked(solution: Solution, photo: Upload, page: int | None, tolerance: float) -> "UnreadPhoto":
    marked = marked_photo(solution, photo, page, tolerance)
    marked.name += f", page {page}" if page else ""
    return marked


def _as_a_check(marked: "MarkedSheet", photo_id: str, page: int | None) -> Data:
    imprint, photo = marked.sheet.imprint, held(photo_id)
    entries = {field.polygon: _table(marked, field) for field in imprint.fields}
    stem = path_called(photo.name).stem + (f"-page{page}" if page else "")
    return {
        "name": f"{stem}.toml",
        "text": _heading(imprint),
        "entries": entries,
        "skipped": _not_asked_for(marked),
        "reading": {
            "photo": photo_id,
            "page": page,
            "entries": entries,
            "name": photo.name,
            "caption": _caption(imprint, page),
            "fields": {field.polygon: _in_pixels(marked, field) for field in imprint.fields},
        },
    }


def _table(marked: "MarkedSheet", field: Field) -> Data:
    points = marked.as_drawing_file().get(field.polygon, {}).get("points", {POLE: [0, 0]})
    typed = {key: list(map(str, at)) for key, at in points.items()}
    return {"scale": marked.scale(field), "points": typed}


def _not_asked_for(marked: "MarkedSheet") -> list[str]:
    """A missing point is asked for only if it may be what kept the sheet from being marked."""
    return [
        f"{polygon} {forms.key(point)}"
        for polygon, write in marked.wordings.items()
        for point in forms.points(write)
        if not marked.doubt or point in write.mechanism.contact_at
    ]


def _in_pixels(marked: "MarkedSheet", field: Field) -> Data:
    """Where it is in the flat sheet, from the top left. `per_mm` is by the student's ruler."""

    def pixel(place: complex) -> list[float]:
        at = complex(marked.sheet.pixel(place)) + 0.5 + 0.5j
        return [at.real, at.imag]

    per_mm = pixel(marked.reading.enlargement)[0] - pixel(0)[0]
    return {"pole": pixel(field.pole), "room": [*map(pixel, field.corners)], "per_mm": per_mm}


def _caption(imprint: Imprint, page: int | None) -> str:
    parts = [f"Page {page}" if page else "Question sheet"]
    parts += [f"variant {imprint.variant}"] if imprint.variant else []
    if imprint.angle:
        degrees, between, line = imprint.angle.partition(" from ")
        parts.append(f"at {degrees}°{between}{line}")
    return ", ".join(parts)


def _heading(imprint: Imprint) -> str:
    question = question_comment(str(imprint.variant or ""), imprint.angle or "")
    return f"{question}# Read from a photo of a question sheet.\n"

"""Marking what is on the page, as `polygon check` marks a file."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from polygon.api.checking import record_to_mark
from polygon.api.request import Request
from polygon.errors import PolygonError
from polygon.figure.diagram import Diagram
from polygon.linkage.motion.analysis import Analysis
from polygon.linkage.worksheet.configuration.diagram import configuration_diagram
from polygon.linkage.worksheet.notation import NOTATIONS
from polygon.marking import remarks
from polygon.marking.entries.drawing_file import read_drawing
from polygon.marking.marked import LEGEND, MarkedDrawing
from polygon.page.checking.entries import Check, drawing_file
from polygon.page.checking.form import form
from polygon.page.checking.options import solution_of, tolerance_of
from polygon.page.checking.photos import lacking, uploads_for
from polygon.page.checking.sheets import is_as_read, sheet_of
from polygon.page.complaints import complaint, message_of
from polygon.page.downloads import files_of
from polygon.page.draft import Data, File, document_of, path_called
from polygon.page.stage import Screenful, area_of, focused
from polygon.page.words import Inks, rich
from polygon.reading.document import Document

if TYPE_CHECKING:
    from polygon.marking.scan.marked_sheet import MarkedSheet


def marks(file: File, check: Check, size: Sequence[float], focus: str | None = None) -> Data:
    """The form, with the verdict or else the complaint. A problem may get only a `refusal`.

    `size` is the room for the figures in millimetres, and `focus` names the one to show.
    """
    try:
        analysis = _analysis(file, check)
    except PolygonError as error:
        is_of_option = error.place.address in (("angle",), ("variant",))
        return {"complaint": complaint(error)} if is_of_option else {"refusal": message_of(error)}
    found = {
        "title": analysis.problem.title,
        "varies": bool(analysis.problem.varied),
        "form": form(analysis, check["entries"]),
        "lacking": lacking(check["photos"].values()),
    }
    document = document_for(check)
    try:
        if "reading" in check:
            return found | _of_a_sheet(_marked_sheet(file, check), size, focus)
        if is_blank(document):
            return found | _configuration(analysis, size)
        marked = _marked(analysis, check)
        verdict = _verdict(marked, remarks.summary(marked.verdict, marked.drawing))
        return found | {"verdict": verdict} | _figures(marked.worksheet().diagrams, size, focus)
    except PolygonError as error:
        return found | {"complaint": complaint(error)}


def download_marks(file: File, check: Check, ending: str) -> Data:
    """What `-o` writes."""
    if photos := lacking(check["photos"].values()):
        return {"lacking": photos}
    is_of_a_sheet = "reading" in check
    work = _marked_sheet(file, check) if is_of_a_sheet else _marked(_analysis(file, check), check)
    name = f"{path_called(check['name']).stem}-marked.{ending}"
    return files_of(work, Request(), path_called(name))


def document_for(check: Check) -> Document:
    return document_of(drawing_file(check), uploads_for(check))


def is_blank(document: Document) -> bool:
    """A scale alone is no drawing."""
    return all(isinstance(t, dict) and t.keys() <= {"scale"} for t in document.data.values())


def _analysis(file: File, check: Check) -> Analysis:
    """A question sheet has its own angle and variant."""
    options = () if "reading" in check else (check["angle"], check["variant"])
    return record_to_mark(solution_of(file, *options))


def _marked(analysis: Analysis, check: Check) -> MarkedDrawing:
    drawing = read_drawing(document_for(check), analysis)
    return MarkedDrawing(analysis, drawing, tolerance_of(check))


def _marked_sheet(file: File, check: Check) -> "MarkedSheet":
    sheet = sheet_of(file, check)
    return sheet if is_as_read(check) else sheet.amended(_marked(sheet.analysis, check))


def _of_a_sheet(sheet: "MarkedSheet", size: Sequence[float], focus: str | None) -> Data:
    if sheet.marked:
        verdict = _verdict(sheet.marked, sheet.summary())
        return {"verdict": verdict} | _figures(sheet.worksheet().diagrams, size, focus)
    assert sheet.doubt
    verdict = {
        "result": "unsure",
        "summary": list(map(rich, sheet.summary())),
        "doubted": sheet.doubt.polygon,
        "sections": [],
        "marks": [],
    }
    return {"verdict": verdict} | _configuration(sheet.analysis, size)


def _configuration(analysis: Analysis, size: Sequence[float]) -> Data:
    """It shows the letters, and gives nothing away."""
    return _figures([configuration_diagram(analysis, NOTATIONS["a"])], size, None)


def _figures(diagrams: Sequence[Diagram], size: Sequence[float], focus: str | None) -> Data:
    shown, glyphs = focused(diagrams, focus), dict[str, str]()
    figures = Screenful(shown, area_of(size), len(shown), ()).figures(glyphs)
    return {"figures": figures, "glyphs": glyphs}


def _verdict(marked: MarkedDrawing, summary: Sequence[str]) -> Data:
    verdict, drawing = marked.verdict, marked.drawing
    return {
        "result": "right" if verdict.is_correct else "wrong" if verdict.first_wrong else "unjudged",
        "summary": list(map(rich, summary)),
        "legend": LEGEND,
        "sections": list(map(Inks(None).section, remarks.sections(verdict, drawing))),
        "marks": [{"address": mark.item.address, "status": mark.status} for mark in verdict.marks],
    }

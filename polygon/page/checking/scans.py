"""A scan of several pages, marked as a class."""

from functools import lru_cache
from pathlib import Path

from polygon.api.pages import encoded, lettering_notes
from polygon.api.piles import Pile
from polygon.api.request import Request
from polygon.api.solution import Solution
from polygon.marking.class_table import as_csv
from polygon.page.checking.entries import Check
from polygon.page.checking.options import solution_of, tolerance_of
from polygon.page.checking.photos import held, lacking
from polygon.page.checking.sheets import OWN_PAPER
from polygon.page.downloads import packed
from polygon.page.draft import Data, File
from polygon.reading.document import Upload


def mark_pile(file: File, check: Check, photo_id: str) -> Data:
    """The table that the command prints. It has no rows if no page is a question sheet."""
    if lacking([photo_id]):
        return {"lacking": [photo_id]}
    pile = _marked(solution_of(file), held(photo_id), tolerance_of(check))
    headings, *lines = pile.table
    rows = [
        {"page": result["page"], "cells": cells, "is_readable": bool(result.get("read"))}
        for result, cells in zip(pile.results, lines, strict=True)
    ]
    has_sheets = any(result.get("unsure") not in OWN_PAPER for result in pile.results)
    return {"headings": headings, "rows": rows if has_sheets else [], "notes": pile.notes}


def download_pile(file: File, check: Check, photo_id: str, ending: str) -> Data:
    """The table of marks as a CSV file, or else the marked pages as one PDF."""
    if lacking([photo_id]):
        return {"lacking": [photo_id]}
    pile = _marked(solution_of(file), held(photo_id), tolerance_of(check))
    if ending == "csv":
        return packed({Path("marks.csv"): as_csv(pile.table)}, "marks", [])
    contents = encoded(pile.pages, [Path("returned.pdf")], Request())
    return packed(contents, "returned", lettering_notes(pile.pages))


@lru_cache(maxsize=1)
def _marked(solution: Solution, scan: Upload, tolerance: float) -> Pile:
    pile = Pile([scan])
    pile.mark(solution, tolerance, is_drawn=True)
    return pile

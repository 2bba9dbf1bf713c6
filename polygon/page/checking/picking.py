"""`polygon check --pick`: the page starts with a photo, and ends by writing one drawing file."""

import hashlib
import os
import threading
from pathlib import Path

from polygon.api.checking import analysis_to_mark
from polygon.api.solution import Solution
from polygon.api.writing import refuse_existing, write_new
from polygon.errors import PolygonError
from polygon.marking.entries.drawing_file import POLYGONS, read_drawing
from polygon.marking.photos.files import open_photo
from polygon.page.checking.entries import Check, drawing_file
from polygon.page.checking.marks import document_for, is_blank
from polygon.page.checking.photos import hold
from polygon.page.draft import Data, File, path_called
from polygon.reading.document import Upload

_FOR_THE_REPLY = 5.0  # seconds


class Picking:
    def __init__(
        self, solution: Solution, photo: Path, path: Path, angle: str | None, tolerance: float
    ) -> None:
        """Whatever would stop the file being written is refused before any time is spent."""
        refuse_existing(path)
        if not path.parent.is_dir():
            raise PolygonError(f"Cannot write {path}: there is no folder {path.parent}.")
        open_photo(photo, longest_side=500)
        self.analysis, self.path = analysis_to_mark(solution), path
        self.photo_id = hold(Upload(photo.name, photo.read_bytes()))
        self.reference = _reference(photo, path.parent)
        problem = solution.problem  # its text is the same for every variant
        self.file: File = {
            "name": path_called(str(problem.path or "")).name,
            "text": problem.document.text,
        }
        self.check: Check = {
            "name": path.name,
            "text": "",
            "entries": {polygon: {"photo": self.reference} for polygon in POLYGONS},
            "photos": dict.fromkeys(POLYGONS, self.photo_id),
            "angle": angle or "",
            "variant": str(problem.variant or ""),
            "tolerance": f"{tolerance:g}",
        }
        self._finished, self._left = threading.Event(), threading.Event()

    @property
    def start(self) -> Data:
        """The same command gets the same `id`, and so goes on from where it was given up."""
        identity = ascii([self.file, self.check, self.path.resolve()]).encode()
        draft_id = hashlib.sha256(identity).hexdigest()[:12]
        return {"id": draft_id, "file": self.file, "check": self.check}

    def finish(self, file: File, check: Check) -> Data:
        """What could not be marked is refused, while it can still be mended."""
        if file != self.file:
            raise PolygonError("The command marks the problem as it was. Undo your changes to it.")
        for polygon, table in check["entries"].items():
            photo = table.get("photo"), check["photos"].get(polygon)
            if "photo" in table and photo != (self.reference, self.photo_id):
                raise PolygonError(f"The command marks only {self.reference}. Undo back to it.")
        if is_blank(document := document_for(check)):
            raise PolygonError("No points were picked, so no drawing file was written.")
        read_drawing(document, self.analysis)
        write_new(self.path, drawing_file(check)["text"])
        self._finished.set()
        return {"path": str(self.path)}

    def leave(self) -> None:
        """The page has heard that it is finished, so the command need not wait."""
        self._left.set()

    def wait(self) -> None:
        while not self._finished.wait(0.5):  # on Windows, Ctrl-C cannot end an endless wait
            continue
        self._left.wait(_FOR_THE_REPLY)


def _reference(photo: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(photo, folder)).as_posix()
    except ValueError:  # they are on different Windows drives
        return photo.resolve().as_posix()

"""A pile of drawings, photos and scans, marked one at a time so that none is kept."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from polygon.api.checking import Marking, check, marked_photo
from polygon.api.request import Request
from polygon.api.solution import Solution
from polygon.errors import PolygonError, listing
from polygon.marking.class_table import class_table
from polygon.marking.photos.files import is_photo, page_count
from polygon.progress import counted
from polygon.reading.document import Upload

if TYPE_CHECKING:
    from polygon.render.marks import Page

_NOT_HANDED_IN = ("blank", "no-polygons")  # a sheet's back, or its page of tables


class Script(NamedTuple):
    """What one student handed in."""

    path: Path | Upload
    page: int | None
    short_name: str

    def called(self, name: object) -> str:
        return f"{name}, page {self.page}" if self.page else str(name)

    def marking(self, solution: Solution, tolerance: float) -> Marking:
        if isinstance(self.path, Upload):
            return Marking(marked_photo(solution, self.path, self.page, tolerance))
        return check(solution, self.path, tolerance=tolerance, page=self.page)


class Pile:
    def __init__(self, paths: Sequence[Path | Upload]) -> None:
        self.scripts = [
            Script(path, page, name)
            for path, name in zip(paths, _told_apart(paths), strict=True)
            for page in _pages_of(path)
        ]
        self.results: list[dict[str, Any]] = []
        self.names: list[str] = []
        self.pages: list[Page] = []
        self.files: list[Path | None] = [path for path in paths if isinstance(path, Path)]
        self.text = ""  # of the first marking, which is printed if it is the only one
        self._passed_over: list[str] = []

    def mark(self, solution: Solution, tolerance: float, is_drawn: bool) -> None:
        """A script that cannot be read stops nothing, unless it is the only one."""
        for script in counted(self.scripts, "Marking drawing"):
            try:
                work = script.marking(solution, tolerance).work
                work.name, result = script.called(script.short_name), work.to_dict()
                if script.page and result["unsure"] in _NOT_HANDED_IN:
                    self._passed_over.append(work.name)
                    continue
                self.files += work.files
                if is_drawn:
                    from polygon.api.pages import pages  # slow to import

                    self.pages += pages(work, Request())
                self.text = self.text or work.to_text()
            except PolygonError as error:
                if len(self.scripts) == 1:
                    raise
                result = {"error": str(error)}
            where = {"drawing": str(script.path)} | ({"page": script.page} if script.page else {})
            self.results.append(where | result)
            self.names.append(script.called(script.path))
        if not self.results:
            raise PolygonError("No page of the scan has a question sheet's polygons on it.")

    @property
    def table(self) -> list[Sequence[str]]:
        return class_table(self.names, self.results)

    @property
    def notes(self) -> list[str]:
        if not (count := len(self._passed_over)):
            return []
        which = listing(self._passed_over) if count < 3 else f"{count} pages"
        return [f"Passed over, as blank or with no room for polygons: {which}."]


def _pages_of(path: Path | Upload) -> Iterator[int | None]:
    count = 1
    with suppress(PolygonError):  # it is told when its turn comes
        count = page_count(path) if isinstance(path, Upload) or is_photo(path) else 1
    yield from range(1, count + 1) if count > 1 else [None]


def _told_apart(paths: Sequence[Path | Upload]) -> list[str]:
    """The files' names, with as many of their folders as it takes."""
    parts = [Path(str(path)).absolute().parts for path in paths]
    depth = 1
    while len({each[-depth:] for each in parts}) < len(set(parts)):
        depth += 1
    return [Path(*each[-depth:]).as_posix() for each in parts]

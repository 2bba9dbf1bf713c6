"""A pile of drawings, photos and scans, marked one at a time so that none is kept."""

from collections.abc import Sequence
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

_MOST_NAMED = 2  # of the pages that are passed over
_NOT_HANDED_IN = ("blank", "no-polygons")  # a sheet's back, or its page of tables


class Script(NamedTuple):
    """What one student handed in: a file, or one page of a scan."""

    path: Path | Upload
    page: int | None
    short_name: str

    def with_page(self, name: object) -> str:
        """A name for its file, followed by its page if that is one of several."""
        return f"{name}, page {self.page}" if self.page else str(name)

    def marking(self, solution: Solution, tolerance: float) -> Marking:
        """Its marks."""
        if isinstance(self.path, Upload):
            return Marking(marked_photo(solution, self.path, self.page, tolerance))
        return check(solution, self.path, tolerance=tolerance, page=self.page)


class Pile:
    """The scripts in some files. `mark` fills in a result and a name for each, and their pages."""

    def __init__(self, paths: Sequence[Path | Upload]) -> None:
        self.scripts: list[Script] = []
        for path, name in zip(paths, _told_apart(paths), strict=True):
            self.scripts += [Script(path, page, name) for page in _pages_of(path)]
        self.results: list[dict[str, Any]] = []
        self.names: list[str] = []
        self.pages: list[Page] = []
        self.files: list[Path | None] = [path for path in paths if isinstance(path, Path)]
        self.text = ""  # of the first marking, which is printed if it is the only one
        self._passed_over: list[str] = []

    def mark(self, solution: Solution, tolerance: float, is_drawn: bool) -> None:
        """Mark every script. One that cannot be read stops nothing, unless it is the only one."""
        for script in counted(self.scripts, "Marking drawing"):
            try:
                result = self._result_of(script, solution, tolerance, is_drawn)
            except PolygonError as error:
                if len(self.scripts) == 1:
                    raise
                result = {"error": str(error)}
            if result is None:
                continue
            where: dict[str, Any] = {"drawing": str(script.path)}
            if script.page:
                where["page"] = script.page
            self.results.append(where | result)
            self.names.append(script.with_page(script.path))
        if not self.results:
            raise PolygonError("No page of the scan has a question sheet's polygons on it.")

    def _result_of(
        self, script: Script, solution: Solution, tolerance: float, is_drawn: bool
    ) -> dict[str, Any] | None:
        """Mark one script, and keep its page and its files. It is None if it is passed over."""
        work = script.marking(solution, tolerance).work
        work.name = script.with_page(script.short_name)
        result = work.to_dict()
        if script.page and result["unsure"] in _NOT_HANDED_IN:
            self._passed_over.append(work.name)
            return None
        self.files += work.files
        if is_drawn:
            from polygon.api.pages import pages  # slow to import

            self.pages += pages(work, Request())
        self.text = self.text or work.to_text()
        return result

    @property
    def table(self) -> list[Sequence[str]]:
        """The class's marks: a row of headings, and then a row for each result."""
        return class_table(self.names, self.results)

    @property
    def notes(self) -> list[str]:
        """A note on any pages that were passed over."""
        count = len(self._passed_over)
        if not count:
            return []
        which = listing(self._passed_over) if count <= _MOST_NAMED else f"{count} pages"
        return [f"Passed over, as blank or with no room for polygons: {which}."]


def _pages_of(path: Path | Upload) -> Sequence[int | None]:
    """The numbers of a scan's pages, or just None for a file that has only one."""
    count = 1
    with suppress(PolygonError):  # it is told when its turn comes
        if isinstance(path, Upload) or is_photo(path):
            count = page_count(path)
    return range(1, count + 1) if count > 1 else [None]


def _told_apart(paths: Sequence[Path | Upload]) -> list[str]:
    """The files' names, with as many of their folders as it takes."""
    parts = [Path(str(path)).absolute().parts for path in paths]
    depth = 1
    while len({each[-depth:] for each in parts}) < len(set(parts)):
        depth += 1
    return [Path(*each[-depth:]).as_posix() for each in parts]

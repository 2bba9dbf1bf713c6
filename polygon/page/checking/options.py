"""The options of `polygon check`, as they are typed on the page."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache

from polygon.api.checking import check_tolerance
from polygon.api.solution import Solution, load, solve
from polygon.errors import Place, PolygonError
from polygon.marking.entries.items import USUAL_TOLERANCE
from polygon.page.checking.entries import Check
from polygon.page.draft import File, draft_of

_MOST_DIGITS = 9  # of a variant's number


def solution_of(file: File, angle: str = "", variant: str = "") -> Solution:
    """A file's solution at the angle and for the variant that are typed, if any are."""
    return _solution(file["name"], file["text"], angle.strip(), variant.strip())


@lru_cache(maxsize=4)
def _solution(name: str, text: str, angle: str, variant: str) -> Solution:
    problem = draft_of({"name": name, "text": text}).problem
    if variant:
        with _blamed_on("variant"):
            if not variant.isdecimal() or len(variant) > _MOST_DIGITS:
                raise PolygonError(f'A variant is a whole number, not "{variant}".')
            problem = load(problem, variant=int(variant))
    if not angle:
        return solve(problem)
    with _blamed_on("angle"):
        return solve(problem, angle=angle)


def tolerance_of(check: Check) -> float:
    """The tolerance that is typed, in per cent, or else the usual one."""
    typed = check["tolerance"].strip(" %")
    with _blamed_on("tolerance"):
        try:
            tolerance = float(typed or USUAL_TOLERANCE)
        except ValueError:
            raise PolygonError(f'The tolerance is a percentage, not "{typed}".') from None
        check_tolerance(tolerance)
    return tolerance


@contextmanager
def _blamed_on(option: str) -> Iterator[None]:
    """Put any error that is raised inside at an option's field."""
    try:
        yield
    except PolygonError as error:
        raise PolygonError(error.reason, error.mend, Place(address=(option,))) from None

"""The variants of a problem: those choices from its [vary] that make good questions, numbered."""

import json
from collections import Counter
from collections.abc import Iterator, Mapping
from numbers import Integral

from polygon.api.kinds import Solved, read_document, worked
from polygon.errors import Phrase, PolygonError, listing, plural
from polygon.linkage.position.drawable import is_near_a_toggle
from polygon.linkage.position.overhang import overhang_notes
from polygon.linkage.solved import SolvedLinkage
from polygon.progress import counted
from polygon.reading.document import LET
from polygon.reading.problem import Problem
from polygon.reading.vary import VARY, as_variant, choices, read_ranges
from polygon.units import figure

_MOST = 1000
_PATIENCE = 300  # choices in a row that are skipped


def variants(problem: Problem, count: int) -> list[Solved]:
    """Those numbered from 1 to `count`."""
    if isinstance(count, bool) or not isinstance(count, Integral) or not 1 <= count <= _MOST:
        raise PolygonError(f"Variants are numbered from 1 to {_MOST}, so {count!r} will not do.")
    if problem.variant:
        raise PolygonError(
            f"Variant {problem.variant} has no variants of its own. Ask for one or for several."
        )
    found = _search(problem, count)
    return [next(found) for _ in counted(range(count), "Finding variant")]


def with_values(problem: Problem, number: int, values: Mapping[str, float]) -> Problem:
    return read_document(as_variant(problem.document, number, values))


def _search(problem: Problem, wanted: int) -> Iterator[Solved]:
    """It ends in an error, which says why there are no more."""
    if not (ranges := read_ranges(problem.document)):
        raise PolygonError(
            f"{problem.path or 'The problem'} has no variants.",
            Phrase("Under ", VARY, ", list the values that names of ", LET, " may take."),
        )
    answers: set[str] = set()
    skipped, in_a_row, example = Counter[str](), 0, ""
    for values in choices(ranges):
        if in_a_row == _PATIENCE:
            break
        try:
            work = worked(with_values(problem, len(answers) + 1, values))
            answer = _answer(work)
            fault = _fault(work) or ("with the answers of another" if answer in answers else "")
        except PolygonError as error:
            given = listing(f"{name} = {figure(value, 10)}" for name, value in values.items())
            fault, example = "with no solution", example or Phrase(f"\nWith {given}: ", error.text)
        if fault:
            skipped[fault] += 1
            in_a_row += 1
        else:
            answers.add(answer)
            in_a_row = 0
            yield work
    raise PolygonError(
        Phrase(VARY, _too_few(len(answers), wanted, skipped, in_a_row == _PATIENCE), example)
    )


def _fault(work: Solved) -> str:
    if isinstance(work, SolvedLinkage):
        if overhang_notes(work.problem, work.analysis.configuration):
            return "with a block off the end of its guide"
        if is_near_a_toggle(work.analysis.configuration):
            return "too near a toggle to draw"
    return ""


def _answer(work: Solved) -> str:
    """The same for two questions only if one could be copied from the other."""
    text = json.dumps(work.to_dict() | {"title": ""})
    return str(json.loads(text, parse_float=lambda number: round(float(number), 9) + 0.0))


def _too_few(found: int, wanted: int, skipped: Mapping[str, int], gave_up: bool) -> str:
    some = f"only {found} {plural('variant', found)}" if found else "no variant"
    text = f" gives {some}, so there is no variant {wanted}."
    if skipped:
        tried = f"{'the first' if gave_up else 'its'} {found + sum(skipped.values())}"
        faults = listing(f"{count} {fault}" for fault, count in skipped.items())
        text += f" Of {tried} sets of values, these were skipped: {faults}."
    return f"{text} {'Give it other values.' if gave_up or not found else 'Give it more values.'}"

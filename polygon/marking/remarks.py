"""A verdict in words, as JSON, and as a row of a class's table."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from polygon.errors import listing, plural
from polygon.figure.markup import plain
from polygon.figure.report import Section, Table
from polygon.marking.entries.drawing_file import Drawing
from polygon.marking.entries.items import LEAST_SPAN, Answer, Plotted
from polygon.marking.judging.diagnosis import Finding
from polygon.marking.judging.examiner import Mark, Verdict

_CLASS_HEADINGS = ("Drawing", "Result", "Right", "Carried", "Wrong", "Mistake", "Remark")
_STATUS = {
    "right": "right",
    "carried": "carried forward",
    "wrong": "WRONG",
    "unjudged": "not judged",
}


def fault(mark: Mark) -> str:
    item = mark.item
    where = "" if isinstance(item, Answer) else f" in the {item.polygon} polygon"
    return f"{item.name}{where} {item.fault(mark.expected)}"


def summary(verdict: Verdict, drawing: Drawing) -> list[str]:
    """The paragraphs that open the report."""
    paragraphs = [_headline(verdict, drawing)]
    for number, finding in enumerate(verdict.findings):
        if not number:
            paragraphs.append(_explanation(finding, "The slip"))
        elif finding.slips:
            mark = next(mark for mark in verdict.marks if mark.item is finding.item)
            paragraphs.append(f"Also wrong: {fault(mark)}.")
            paragraphs.append(_explanation(finding, "A further slip"))
    if any(mark.status == "carried" for mark in verdict.marks):
        paragraphs.append("What is carried forward was done rightly from the earlier error.")
    return [
        *paragraphs,
        *_too_small(verdict),
        *_for_want_of_a_scale(verdict, drawing),
        *drawing.asides,
    ]


def _for_want_of_a_scale(verdict: Verdict, drawing: Drawing) -> list[str]:
    """Advice, if the first wrong answer is near enough to have come from a small polygon."""
    mark = verdict.first_wrong
    if mark is None or mark.is_drawn or mark.item.polygon in drawing.scales or verdict.slip:
        return []
    item = mark.item
    if abs(item.given - mark.expected) > item.most_for_a_point:
        return []
    return [
        f"The {item.polygon} polygon is taken to be {item.paper.span_mm:.0f} mm across. If you "
        "measured from a smaller one, give its scale, and the allowance will suit it."
    ]


def _headline(verdict: Verdict, drawing: Drawing) -> str:
    judged = [mark for mark in verdict.marks if mark.status != "unjudged"]
    if verdict.first_wrong:
        wrong = sum(mark.status == "wrong" for mark in judged)
        return (
            f"Not correct: {wrong} wrong, of {_counted(judged)} judged. "
            f"First wrong: {fault(verdict.first_wrong)}."
        )
    if not verdict.is_correct:
        return f"Cannot be marked: only {len(judged)} of {_counted(verdict.marks)} could be judged."
    touched = {(mark.item.polygon, mark.item.point) for mark in judged}
    covered = {
        polygon: sum((polygon, point) in touched for point in drawing.moving_points)
        for polygon in ("velocity", "acceleration")
    }
    whole = len(drawing.moving_points)
    within = f"{_counted(judged)} judged, and within the tolerance of a careful drawing."
    if len(judged) == len(verdict.marks) and set(covered.values()) == {whole}:
        with_sense = {
            m.item.polygon for m in judged if m.item.shows_sense or m.item.paper.is_at_rest
        }
        if without := [polygon for polygon in covered if polygon not in with_sense]:
            return (
                f"Right as far as it goes: {within} That bears on every point, but shows no sense "
                f"of {listing(without, 'or')}."
            )
        return f"Correct: {within} That bears on every point of both polygons."
    shares = (f"{count or 'none'} in the {polygon} polygon" for polygon, count in covered.items())
    return (
        f"Right as far as it goes: {within} Of the {whole} moving {plural('point', whole)}, "
        f"that bears on {listing(shares)}."
    )


def _counted(marks: Iterable[Mark]) -> str:
    kinds = Counter(mark.item.kind for mark in marks)
    return listing(f"{count} {plural(kind, count)}" for kind, count in kinds.items())


def _explanation(finding: Finding, title: str) -> str:
    if finding.slip:
        return f"{title} ({finding.slip.id}): {finding.slip.lesson}"
    if not finding.slips:
        return "None of the common slips fits it."
    ids = listing((slip.id for slip in finding.slips), "or")
    if len(finding.slips) > 1:
        return f"It could be {ids}; more of the drawing would tell which, if any."
    return (
        f"It could be {ids}, though so little evidence may fit by chance. If it is, then: "
        f"{finding.slips[0].lesson}"
    )


def _too_small(verdict: Verdict) -> list[str]:
    return [
        f"At its scale the true {paper.polygon} polygon is only {paper.span_mm:.2g} mm across, "
        f"which is too small to judge. Check the scale, or draw it {LEAST_SPAN:g} mm or more."
        for paper in dict.fromkeys(mark.item.paper for mark in verdict.marks)
        if paper.is_too_small and not verdict.slip  # a slip may have made the student's larger
    ]


def _not_judged(verdict: Verdict, drawing: Drawing) -> list[str]:
    names = [mark.item.name for mark in verdict.marks if mark.status == "unjudged"]
    unsure = (
        f"{listing(names)}: too far out to pass, but no further than a careful hand could be, "
        "since the vector is short on paper or its lines cross at a shallow angle."
    )
    return [unsure, *drawing.unjudged] if names else drawing.unjudged


def sections(verdict: Verdict, drawing: Drawing) -> list[Section]:
    found = []
    for polygon in dict.fromkeys(mark.item.polygon for mark in verdict.marks):
        rows = [
            (item.name, item.written(item.given), item.written(mark.expected), _STATUS[mark.status])
            for mark in verdict.marks
            if (item := mark.item).polygon == polygon
        ]
        found.append(
            Section(polygon.capitalize(), [Table(("Item", "Yours", "True", "Mark"), rows)])
        )
    if sentences := _not_judged(verdict, drawing):
        found.append(Section("Not judged", sentences))
    return found


def as_dict(verdict: Verdict, drawing: Drawing) -> dict[str, Any]:
    return {
        "correct": verdict.is_correct,
        "summary": list(map(plain, summary(verdict, drawing))),
        "mistake": verdict.slip.id if verdict.slip else None,
        "lesson": plain(verdict.slip.lesson) if verdict.slip else None,
        "could_be": [
            slip.id for first in verdict.findings[:1] if not first.slip for slip in first.slips
        ],
        "further_mistakes": [later.slip.id for later in verdict.findings[1:] if later.slip],
        "first_wrong": _item(verdict.first_wrong) if verdict.first_wrong else None,
        "items": [_item(mark) for mark in verdict.marks],
        "not_judged": list(map(plain, _too_small(verdict) + _not_judged(verdict, drawing))),
    }


def unmarked(paragraphs: list[str]) -> dict[str, Any]:
    """The same keys, for a drawing of which nothing can be said for sure."""
    nothing = dict.fromkeys(("correct", "mistake", "lesson", "first_wrong"))
    lists: dict[str, Any] = {
        key: [] for key in ("could_be", "further_mistakes", "items", "not_judged")
    }
    return nothing | {"summary": paragraphs} | lists


def _item(mark: Mark) -> dict[str, Any]:
    item = mark.item
    off = (item.given - mark.expected) / item.per_mm
    found = {
        "diagram": item.polygon,
        "kind": item.kind,
        "name": plain(item.name),
        "point": item.point,
        "status": mark.status,
        "given": plain(item.written(item.given)),
        "expected": plain(item.written(mark.expected)),
        "error_mm": None if isinstance(item, Answer) else abs(off),
        "offset_mm": [off.real, off.imag] if isinstance(item, Plotted) else None,
    }
    return found | ({"remark": plain(fault(mark))} if mark.status == "wrong" else {})


def class_table(names: Sequence[str], results: Sequence[dict[str, Any]]) -> list[Sequence[str]]:
    """With its headings. Variants, if there are any, take a last column."""
    rows: list[Sequence[str]] = [_CLASS_HEADINGS, *map(_class_row, names, results)]
    variants = [str(result.get("variant") or "") for result in results]
    if not any(variants):
        return rows
    return [[*row, variant] for row, variant in zip(rows, ["Variant", *variants], strict=True)]


def _class_row(name: str, result: dict[str, Any]) -> list[str]:
    """`result` is as `as_dict` gives it, or holds the "error" that stopped the marking."""
    if "error" in result:
        return [name, "unreadable", "", "", "", "", " ".join(result["error"].split())]
    if result.get("unsure"):
        return [name, "unsure", "", "", "", "", result["summary"][0].removeprefix("Unsure: ")]
    statuses = [item["status"] for item in result["items"]]
    wrong = result["first_wrong"]
    return [
        name,
        "correct" if result["correct"] else "wrong" if wrong else "not judged",
        *(str(statuses.count(status)) for status in ("right", "carried", "wrong")),
        result["mistake"] or "",
        wrong["remark"] if wrong else result["summary"][0].partition(", and within")[0],
    ]


def as_csv(rows: Iterable[Sequence[str]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(map(_inert, row) for row in rows)
    return text.getvalue().encode("utf-8-sig", "replace")  # Excel needs the mark to read UTF-8


def _inert(cell: str) -> str:
    """Text that no spreadsheet takes for a formula, even one that splits at semicolons."""
    return re.sub(r"(^|[;\t\r\n])(?=[\s\"]*[=+\-@＝＋－＠])", r"\1'", cell)

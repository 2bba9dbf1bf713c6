"""Pages: the whole worked sheet, or one diagram cropped to its own size."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain
from string import ascii_lowercase

from polygon.errors import CommandOption, Phrase, PolygonError, joined
from polygon.figure.diagram import Diagram
from polygon.figure.report import Section, Table, Worksheet
from polygon.render.marks import Mark, Page, bounds, moved
from polygon.render.pages.arrange import Arrangement, arrange
from polygon.render.pages.flow import MARGIN, Compositor, Strip, broken, gap, height_of, paginate
from polygon.render.pages.plates import DoesNotFit, Plates, with_details
from polygon.render.panels.panel import Panel
from polygon.render.panels.subject import Subject
from polygon.render.panels.tracing import SHORTEST_ARROW
from polygon.render.pen import Pen
from polygon.render.scales import Scale
from polygon.render.style import PAPERS

_MOST_OPENING, _ALL_BUT_FULL = 0.45, 0.95  # of page 1
_SPARSE, _STUB = 0.5, 0.2  # of the last page
_FEW_PAGES = 4  # of a sheet that is worth setting again to save one
_ROOMY = 1.4, 1.15  # the legibilities that are sought when there is paper to spare
_LONE_AREA, _SHARED_AREA = 180 + 180j, 245 + 130j
_LARGEST_SIDE = 5000.0


def _alone(subject: Subject, area: complex = _LONE_AREA) -> Panel:
    scale, title = subject.fixed, subject.diagram.title.lower()
    if scale and max((size := subject.size(scale)).real, size.imag) > _LARGEST_SIDE:
        raise PolygonError(
            f"At {scale.text}, the {title} would be over 5 m across. "
            "Choose a smaller scale, or leave it out."
        )
    return subject.within(area) or subject.panel(subject.scales(area)[0])


def lone_diagram(diagram: Diagram, scale: Scale | None, pen: Pen, has_details: bool = True) -> Page:
    subject = Subject(diagram, pen, scale, has_details=has_details)
    panel = _alone(subject)
    plate = Arrangement([(panel, -1j * panel.size.imag)], panel.size.imag)
    for detail in subject.details(panel.scale):
        room = complex(panel.size.real, plate.height) + 1.2 * _alone(detail).size
        plate, _ = with_details(plate, [detail], room)
    marks = _strip(plate).marks
    low, high = bounds(marks) if len(plate.places) > 1 else (-1j * plate.height, panel.size.real)
    border = 4 * pen.style.weight * (1 + 1j)
    return Page(high - low + 2 * border, moved(marks, border - low), pen.style.paper)


def family_of_diagrams(diagrams: Sequence[Diagram], scales: Mapping[str, Scale], pen: Pen) -> Page:
    """Each at the size that it has alone, one under another."""
    panels = [_alone(subject, _SHARED_AREA) for subject in lettered(diagrams, scales, pen)]
    width, border, foot = max(panel.size.real for panel in panels), 4 * pen.style.weight, 0.0
    marks: list[Mark] = []
    for panel in reversed(panels):
        marks += moved(panel.marks, complex(border + (width - panel.size.real) / 2, foot + border))
        foot += panel.size.imag + 2 * border
    return Page(complex(width + 2 * border, foot), marks, pen.style.paper)


def lettered(diagrams: Sequence[Diagram], scales: Mapping[str, Scale], pen: Pen) -> list[Subject]:
    letters = [f"({letter})" for letter in ascii_lowercase] if len(diagrams) > 1 else [""]
    return [
        Subject(diagram, pen, scales.get(diagram.name), letter)
        for diagram, letter in zip(diagrams, letters, strict=False)
    ]


def sheet(worksheet: Worksheet, scales: Mapping[str, Scale], paper: str, pen: Pen) -> list[Page]:
    diagrams = [diagram.with_findings() for diagram in worksheet.diagrams]
    subjects = [
        replace(subject, has_details=True, may_fill=not worksheet.working)
        for subject in lettered(diagrams, scales, pen)
    ]
    width, height = _printable(paper).real, _printable(paper).imag
    strips = _set(worksheet, subjects, paper, Compositor(pen, width))
    is_short = len(subjects) < 3 or height_of(strips[-1]) < _SPARSE * height
    seeks_one_page = len(strips) == 2 and bool(worksheet.asked) and is_short
    is_stub = 1 < len(strips) <= _FEW_PAGES and height_of(strips[-1]) < _STUB * height
    small = Pen(replace(pen.style, text=0.88 * pen.style.text))  # which may save the last page
    for is_compact in (False, True):
        if (seeks_one_page and len(strips) == 2) or (is_stub and not is_compact):
            closer = _set(worksheet, subjects, paper, Compositor(small, width, is_compact))
            strips = min(strips, closer, key=len)
    pages = paginate(strips, PAPERS[paper], pen.style.paper)
    for number, page in enumerate(pages if len(pages) > 1 else [], start=1):
        folio = pen.lettering(f"Page {number} of {len(pages)}", pen.style.smallest)
        page.marks.append(pen.text(folio, complex(MARGIN + width, MARGIN - 4.5), align=1))
    return pages


def _set(
    worksheet: Worksheet,
    subjects: Sequence[Subject],
    paper: str,
    compositor: Compositor,
) -> list[list[Strip]]:
    """The strips of each page."""
    area = _printable(paper)
    opening, answers = _opening(worksheet, compositor, area.imag)
    sections = [*worksheet.working, *answers]
    # The lengths on paper wait for the scales, so their column is at first left blank.
    unscaled = dict.fromkeys(subject.diagram.name for subject in subjects)
    drafts = [_with_lengths(section, unscaled) for section in sections]
    text = [compositor.section(section) for section in drafts]

    def flowed(plates: Sequence[Strip]) -> list[list[Strip]]:
        first, *later = plates or [gap(0)]
        return broken([*opening, first, gap(1), *chain(*text)], area.imag, later)

    def count(heights: Sequence[float]) -> int:
        return len(flowed(list(map(gap, heights))))

    try:
        plates = Plates(area, count).of(subjects, height_of(opening))
        *full, last = flowed([gap(plate.height) for plate in plates])
        is_sparse = full and len(subjects) > 2 and height_of(last) < _SPARSE * area.imag
        for least in _ROOMY if is_sparse else ():
            roomier = Plates(area, count, least).of(subjects, height_of(opening))
            if count([plate.height for plate in roomier]) <= len(full) + 1:
                plates = roomier
                break
    except DoesNotFit as error:
        raise does_not_fit(error.subject, paper, _remedies(error.subject, paper)) from None
    chosen = {panel.diagram.name: panel.scale for plate in plates for panel, _ in plate.places}
    for number, section in enumerate(sections):
        if (measured := _with_lengths(section, chosen)) != drafts[number]:
            text[number] = compositor.section(measured)
    return flowed([_strip(plate) for plate in plates])


def _opening(
    worksheet: Worksheet, compositor: Compositor, page: float
) -> tuple[list[Strip], list[Section]]:
    """The title, the givens and the answers that page 1 must have; and the other answers."""
    strips = [
        *compositor.heading(worksheet.title, 1.7 * compositor.pen.style.text),
        *compositor.paragraph(" ".join(worksheet.opening)),
        *compositor.answers(worksheet.asked),
    ]
    # Working would put the answers off to the last page, so some come first, even if they are long.
    others, most = [], _ALL_BUT_FULL if worksheet.working else _MOST_OPENING
    for section in worksheet.answers:
        chief = compositor.section(section) if section.is_chief and not worksheet.asked else []
        if chief and height_of([*strips, *chief]) < most * page:
            strips, most = strips + chief, _MOST_OPENING
        else:
            others.append(section)
    return [*strips, gap(1), compositor.rule(compositor.width, 0.3, stays=False), gap(4)], others


def _strip(plate: Arrangement) -> Strip:
    marks = [mark for panel, at in plate.places for mark in moved(panel.marks, at)]
    return Strip(marks, plate.height)


def _printable(paper: str) -> complex:
    return PAPERS[paper] - 2 * MARGIN * (1 + 1j)


def _remedies(subject: Subject, paper: str) -> list[str]:
    papers = [other for other in PAPERS if arrange([subject], _printable(other))]
    remedies: list[str] = [CommandOption("paper", other) for other in papers[:1]]
    if smaller := arrange([Subject(subject.diagram, subject.pen)], _printable(paper)):
        remedies.append(f"the scale {smaller.places[0][0].scale.text}")
    return remedies


def does_not_fit(subject: Subject, paper: str, remedies: Sequence[str]) -> PolygonError:
    title, name = subject.diagram.title.lower(), subject.diagram.name
    remedies = [
        *remedies,
        Phrase(CommandOption("diagram", name), ", which is not bound by the paper"),
    ]
    at = f"At {subject.fixed.text}, the" if subject.fixed else "The"
    return PolygonError(
        f"{at} {title} does not fit on {paper}.", Phrase("Use ", joined(", or ", remedies), ".")
    )


def _with_lengths(section: Section, scales: Mapping[str, Scale | None]) -> Section:
    """Each of its vector tables gains a column for the lengths on paper."""
    parts = [
        _measured(part, scales[part.diagram])
        if isinstance(part, Table) and part.diagram in scales
        else part
        for part in section.parts
    ]
    return replace(section, parts=parts)


def _measured(table: Table, scale: Scale | None) -> Table:
    def on_paper(magnitude: float) -> str:
        if scale is None:
            return ""
        length = magnitude / scale.per_mm
        remark = ", too short to show" if 0 < length < SHORTEST_ARROW else ""
        return scale.on_paper(length) + remark

    rows = [(*row, on_paper(size)) for row, size in zip(table.rows, table.magnitudes, strict=True)]
    return replace(table, headings=(*table.headings, "On paper"), rows=rows)

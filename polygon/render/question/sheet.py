"""The pages of a question sheet: those to draw on, and then the tables to fill in."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain, zip_longest

from polygon.errors import CommandOption, PolygonError
from polygon.figure.diagram import Diagram
from polygon.figure.imprint import Field, Imprint
from polygon.figure.report import BlankTable, Section, Table, Worksheet
from polygon.render.marks import Layer, Mark, Page, moved
from polygon.render.pages.flow import Compositor, Strip, broken, gap, joined
from polygon.render.pages.sheet import does_not_fit, lettered, lone_diagram
from polygon.render.panels.subject import Subject
from polygon.render.pen import Pen
from polygon.render.question.codes import CODE_SIDE
from polygon.render.question.directions import Ends, GivenFigure, needed_lines
from polygon.render.question.fields import field_in, field_marks
from polygon.render.question.sharing import Box, Item, PrintedDiagram, Share, Space, shared
from polygon.render.question.stationery import body, code_side, printed
from polygon.render.scales import Scale
from polygon.render.style import PAPERS

_ANSWER = 24.0  # the least that is left to write one on
_ANSWER_ROW = 7.0

Leaf = tuple[list[Mark], tuple[Field, ...]]  # a page, but for its stationery


def lone_question(diagram: Diagram, scale: Scale | None, pen: Pen) -> Page:
    page = lone_diagram(diagram, scale, pen, has_details=False)
    return replace(page, marks=_given(page.marks, diagram))


def question_sheet(
    worksheet: Worksheet, imprint: Imprint, scales: Mapping[str, Scale], paper: str, pen: Pen
) -> list[Page]:
    """`imprint` says which question it is. Each page adds its own size, number and fields."""
    subjects = lettered([d for d in worksheet.diagrams if not d.view_of], scales, pen)
    lines = needed_lines(each.diagram for each in subjects if each.diagram.room)
    items = [_item(each, lines) for each in subjects]
    side, size = CODE_SIDE, PAPERS[paper]
    while True:  # a second time only for a code that outgrows its room
        leaves = _leaves(worksheet, items, body(size, side), paper, pen)
        imprints = [
            replace(imprint, size=size, fields=fields, page=number, pages=len(leaves))
            for number, (_, fields) in enumerate(leaves, start=1)
        ]
        if (needed := max(map(code_side, imprints))) <= side + 1e-6:
            break
        side = needed
    return [
        printed(marks, worksheet.title, each, side, pen)
        for (marks, _), each in zip(leaves, imprints, strict=True)
    ]


def _item(subject: Subject, lines: Sequence[Ends]) -> Item:
    """`lines` are those of the configuration whose directions the polygons need."""
    diagram = subject.diagram
    if diagram.room:
        return Space(subject)
    if diagram.name != "configuration":
        return PrintedDiagram(subject)
    return PrintedDiagram(
        GivenFigure(diagram, subject.pen, subject.fixed, subject.letter, lines=lines)
    )


def _leaves(
    worksheet: Worksheet, items: Sequence[Item], page: Box, paper: str, pen: Pen
) -> list[Leaf]:
    compositor = Compositor(pen, page.size.real)

    def flowed(strips: Sequence[Strip]) -> list[Strip]:
        corner = complex(page.low.real, page.high.imag)
        return [joined(each, corner) for each in broken(strips, page.size.imag, ()) if each]

    *wordy, opening = flowed(_opening(worksheet, compositor))
    plates = _plates(items, Box(page.low, page.size - 1j * opening.height), page)
    if plates is None:
        raise _does_not_fit(items, page, paper)
    leaves: list[Leaf] = [(strip.marks, ()) for strip in wordy]
    for shares, words in zip_longest(plates, [opening], fillvalue=None):
        marks, fields = _drawn(shares or [], pen)
        leaves.append(([*(words.marks if words else ()), *marks], fields))
    tables = list(chain(*map(compositor.section, _to_fill_in(worksheet))))
    return leaves + [(strip.marks, ()) for strip in flowed(tables)]


def _opening(worksheet: Worksheet, compositor: Compositor) -> list[Strip]:
    return [
        *compositor.paragraph(" ".join(worksheet.opening)),
        *_answer_lines([name for name, _ in worksheet.asked], compositor),
        gap(1),
        compositor.rule(compositor.width, 0.3, stays=False),
        gap(3.5),
    ]


def _answer_lines(names: Sequence[str], compositor: Compositor) -> Iterator[Strip]:
    """Each thing that is asked for, with a dotted line for its answer, in even rows."""
    if not names:
        return
    pen = compositor.pen
    words = [pen.lettering(f"{name}:", pen.style.text) for name in names]
    for rows in range(1, len(words) + 1):
        across = math.ceil(len(words) / rows)
        widths = [max(each.width for each in words[column::across]) for column in range(across)]
        if (room := (compositor.width - sum(widths) + 3) / across) >= _ANSWER:
            break
    for first in range(0, len(words), across):
        marks: list[Mark] = []
        at = -1j * (_ANSWER_ROW - 1.2)
        for each, width in zip(words[first : first + across], widths, strict=False):
            line = pen.thin((at + each.width + 1, at + width + room - 3), layer=Layer.FAINT)
            marks += [pen.text(each, at), line.changed(dashes=(0.25, 0.75))]
            at += width + room
        yield Strip(marks, _ANSWER_ROW)


def _plates(items: Sequence[Item], first: Box, later: Box) -> list[list[Share]] | None:
    """What each page holds. Directions are taken from the figure, so each polygon is beside it."""
    figure, *others = items
    plans = [[list(items)], [[figure, each] for each in others], [[each] for each in items]]
    for may_cramp in (False, True):
        for plan in filter(None, plans):
            for boxes in ([first], []):  # or else the words have the first page to themselves
                pages = zip(plan, [*boxes, *[later] * len(plan)], strict=False)
                plates = [shared(group, box, may_cramp) or [] for group, box in pages]
                if all(plates):
                    return plates if boxes else [[], *plates]
    return None


def _drawn(shares: Sequence[Share], pen: Pen) -> Leaf:
    marks: list[Mark] = []
    fields = []
    for share in shares:
        item, scale, box = share.item, share.scale, share.box
        if isinstance(item, Space):
            fields.append(field_in(box, item, scale))
            marks += field_marks(fields[-1], item, scale, pen)
        else:
            panel = item.subject.panel(scale)
            marks += moved(
                _given(panel.marks, panel.diagram), box.low + (box.size - panel.size) / 2
            )
    return marks, tuple(fields)


def _given(marks: Sequence[Mark], diagram: Diagram) -> list[Mark]:
    return [mark for mark in marks if mark.step < diagram.given_steps]


def _to_fill_in(worksheet: Worksheet) -> list[Section]:
    return [
        Section(section.heading, [BlankTable((*table.headings, "On paper"), len(table.rows))])
        for section in worksheet.working
        for table in section.parts
        if isinstance(table, Table) and table.diagram
    ]


def _does_not_fit(items: Sequence[Item], page: Box, paper: str) -> PolygonError:
    item = next(item for item in items if not shared([item], page, may_cramp=True))
    subject = item.subject
    papers = (
        other for other, size in PAPERS.items() if shared([item], body(size, CODE_SIDE), True)
    )
    remedies: list[str] = [CommandOption("paper", other) for other in list(papers)[:1]]
    if smaller := shared([replace(item, subject=replace(subject, fixed=None))], page, True):
        remedies.append(f"the scale {smaller[0].scale.text}")
    return does_not_fit(subject, paper, remedies)

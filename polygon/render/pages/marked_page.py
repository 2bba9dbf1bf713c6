"""The page of a marked drawing: its diagrams on the left, and the marks beside them."""

from collections.abc import Mapping

from polygon.figure.report import Worksheet
from polygon.render.marks import Page, Raster, moved
from polygon.render.pages.compositor import Compositor
from polygon.render.pages.flow import MARGIN, Strip, beside, gap, joined
from polygon.render.pages.worked_sheet import lone_diagram
from polygon.render.pen import Pen
from polygon.render.scales import Scale

_COLUMN = 105.0
_GUTTER = 4
_SMALLEST, _LARGEST = 45.0, 260.0  # diagonal of a diagram at the student's scale


def marked_page(worksheet: Worksheet, scales: Mapping[str, Scale], pen: Pen) -> Page:
    """One page, as large as it needs to be.

    Each diagram keeps the student's scale, unless that would make it tiny or huge.
    """
    panels = []
    for diagram in worksheet.diagrams:
        scale = scales.get(diagram.name)
        is_usable = scale and _SMALLEST < abs(diagram.size) / scale.per_mm < _LARGEST
        panels.append(lone_diagram(diagram, scale if is_usable else None, pen))
    width = max(panel.size.real for panel in panels)
    left = joined(_centred(panel, width) for panel in panels)
    column = Compositor(pen, _COLUMN)
    strips = column.heading(worksheet.title, 1.5 * pen.style.text)
    box = worksheet.name_box
    if box:
        size = box.high - box.low
        strips += [Strip([Raster.of(box.pixels, -1j * size.imag, size.real)], size.imag), gap(3)]
    for paragraph in worksheet.opening:
        strips += [*column.paragraph(paragraph), gap(1.5)]
    for section in worksheet.answers:
        strips += column.section(section)
    whole = beside(left, joined(strips), width + _GUTTER)
    size = complex(width + _GUTTER + _COLUMN + MARGIN * 1.5, whole.height + MARGIN * 1.5)
    top_left = complex(MARGIN / 2, size.imag - 0.75 * MARGIN)
    return Page(size, moved(whole.marks, top_left), pen.style.paper)


def _centred(page: Page, width: float) -> Strip:
    corner = complex((width - page.size.real) / 2, -page.size.imag)
    return Strip(moved(page.marks, corner), page.size.imag)

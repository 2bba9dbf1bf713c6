"""The page of a marked drawing: its diagrams on the left, and the marks beside them."""

from collections.abc import Mapping

from polygon.figure.report import Worksheet
from polygon.render.marks import Page, Raster, moved
from polygon.render.pages.flow import MARGIN, Compositor, Strip, beside, gap, joined
from polygon.render.pages.sheet import lone_diagram
from polygon.render.pen import Pen
from polygon.render.scales import Scale

_COLUMN = 105.0
_LARGEST = 260.0


def marked_page(worksheet: Worksheet, scales: Mapping[str, Scale], pen: Pen) -> Page:
    """Each diagram keeps the student's scale, unless that would make it tiny or huge."""
    panels = []
    for diagram in worksheet.diagrams:
        scale = scales.get(diagram.name)
        is_usable = scale and 45 < abs(diagram.size) / scale.per_mm < _LARGEST
        panels.append(lone_diagram(diagram, scale if is_usable else None, pen))
    width = max(panel.size.real for panel in panels)
    left = joined(
        Strip(
            moved(panel.marks, (width - panel.size.real) / 2 - 1j * panel.size.imag),
            panel.size.imag,
        )
        for panel in panels
    )
    column = Compositor(pen, _COLUMN)
    strips = column.heading(worksheet.title, 1.5 * pen.style.text)
    if box := worksheet.name_box:
        size = box.high - box.low
        strips += [Strip([Raster.of(box.pixels, -1j * size.imag, size.real)], size.imag), gap(3)]
    for paragraph in worksheet.opening:
        strips += [*column.paragraph(paragraph), gap(1.5)]
    for section in worksheet.answers:
        strips += column.section(section)
    right = joined(strips)
    whole = beside(left, right, width + 4)
    size = complex(width + 4 + _COLUMN + MARGIN * 1.5, whole.height + MARGIN * 1.5)
    return Page(
        size, moved(whole.marks, complex(MARGIN / 2, size.imag - 0.75 * MARGIN)), pen.style.paper
    )

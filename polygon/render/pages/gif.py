"""An animated GIF of diagrams that change, at scales that do not."""

import io
from collections.abc import Sequence

from PIL import Image

from polygon.errors import CommandOption, Phrase, PolygonError
from polygon.figure.diagram import Diagram
from polygon.progress import counted
from polygon.render.formats.painting import paint, photograph
from polygon.render.marks import Mark, Page, moved
from polygon.render.pages.arrange import arrange
from polygon.render.panels.placement import steady
from polygon.render.panels.subject import Subject
from polygon.render.pen import Pen
from polygon.render.style import INCH, Style

_AREA = 290 + 175j
_MARGIN = 6.0
_HEADING = 10.0
_CAPTION_WIDTH = 28
_SECONDS = 4.0
_SHORTEST_FRAME = 2  # hundredths of a second, below which browsers slow a GIF down
_SHADES = 16  # of each ink
_MOST_PIXELS = 1e9  # in all frames together, each of which takes a byte
_MOST_IN_A_FRAME = 20e6  # which takes many bytes a pixel while it is drawn


def animate(
    title: str,
    backdrops: Sequence[Diagram],
    frames: Sequence[tuple[str, Sequence[Diagram]]],
    pen: Pen,
    dpi: float,
) -> bytes:
    """A GIF of the frames, each a caption and diagrams, over backdrops that fix their scales."""
    weight = pen.style.weight
    count = len(frames)
    arrangement = arrange([Subject(backdrop, pen) for backdrop in backdrops], _AREA * weight)
    assert arrangement is not None
    content = complex(_AREA.real * weight, arrangement.height + _HEADING * weight)
    size = content + 2 * _MARGIN * (1 + 1j)
    pixels = size.real * size.imag * (dpi / weight / INCH) ** 2
    if pixels > _MOST_IN_A_FRAME:
        raise PolygonError(
            "Each frame would have more than 20 megapixels.",
            Phrase("Lower ", CommandOption("dpi"), "."),
        )
    if count * pixels > _MOST_PIXELS:
        raise PolygonError(
            "The animation would be too large.",
            Phrase("Use fewer positions, or a lower ", CommandOption("dpi"), "."),
        )
    corner = complex(_MARGIN, _MARGIN + arrangement.height)
    top = corner + 1j * (_HEADING * weight - 1.3 * pen.style.text)
    heading = pen.lines(title, 0.8 * size.real, 1.4 * pen.style.text, bold=True)[0]
    still: list[Mark] = [pen.text(heading, top)]
    still += arrangement.marks(corner)
    palette = _palette(pen.style)

    def picture(caption: str, diagrams: Sequence[Diagram]) -> Image.Image:
        marks = [
            *still,
            pen.text(pen.lettering(caption), top + (_AREA.real - _CAPTION_WIDTH) * weight),
        ]
        for diagram, (panel, at) in zip(diagrams, arrangement.places, strict=True):
            marks += moved(steady(diagram, panel.scale.per_mm, pen), corner + at + panel.origin)
        figure = paint(Page(size, marks, pen.style.paper), dpi / weight)
        return photograph(figure, dpi / weight).quantize(palette=palette, dither=Image.Dither.NONE)

    # Drawn as Pillow asks for them, since it keeps a copy of each.
    images = (picture(*frame) for frame in counted(frames, "Drawing frame"))
    hundredths = max(round(100 * _SECONDS / count), _SHORTEST_FRAME)
    delay = 10 * hundredths  # ms
    buffer = io.BytesIO()
    next(images).save(
        buffer, "GIF", save_all=True, append_images=images, duration=delay, loop=0, optimize=False
    )
    return buffer.getvalue()


def _palette(style: Style) -> Image.Image:
    """Shades of each ink. Finding every frame its own colours would take longer than drawing it."""
    shades = (
        style.mixed(ink, n / _SHADES)
        for ink in (style.black, *style.inks)
        for n in range(_SHADES + 1)
    )
    palette = Image.new("P", (1, 1))
    palette.putpalette(b"".join(bytes.fromhex(shade[1:]) for shade in dict.fromkeys(shades)))
    return palette

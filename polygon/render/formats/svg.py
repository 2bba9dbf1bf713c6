"""A page as SVG, in points, with its lettering as outlines.

It is written directly, which takes a tenth of the time of going through a matplotlib Figure.
"""

import base64
import math
import re
from collections.abc import Iterable
from functools import cache, lru_cache
from html import escape

from polygon.figure.contour import Arc, Contour
from polygon.figure.markup import plain
from polygon.render.lettering.fonts import FONTS, GlyphOutline, metrics, outline
from polygon.render.marks import Disc, Mark, Page, Path, Raster, Text
from polygon.render.style import POINT

_HANDLE = 4 / 3 * math.tan(math.pi / 8)  # of the Bézier curve that is nearest a quarter circle
# SVG finds an arc's centre from its rounded ends, which fix it badly near a half or a whole turn.
_WIDEST_ARC = math.pi / 2
# By matplotlib's code: the command, and how many corners it takes.
_COMMANDS = {1: ("M", 1), 2: ("L", 1), 3: ("Q", 2), 4: ("C", 3), 79: ("z", 0)}
_UNITS_PER_EM = 1000
_OPENING = re.compile(r"<\w+")
_NOT_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def encode_svg(page: Page) -> bytes:
    """The page as an SVG file, at its true size."""
    writer = _SvgWriter(page.size.imag)
    width, height = _pt(page.size.real), _pt(page.size.imag)
    marks = [writer.element(mark) for mark in sorted(page.marks, key=lambda mark: mark.layer)]
    background = f'<rect width="{width}" height="{height}" fill="{page.colour}"/>'
    lines = [
        '<?xml version="1.0" encoding="utf-8"?>',
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
        f'width="{width}pt" height="{height}pt" viewBox="0 0 {width} {height}" version="1.1">',
        "<defs>",
        *writer.glyphs().values(),
        "</defs>",
        *([background] if page.colour else []),
        '<g stroke-linejoin="round" stroke-linecap="round">',
        *marks,
        "</g>",
        "</svg>\n",
    ]
    return "\n".join(lines).encode()


def encode_marks(marks: Iterable[Mark], glyphs: dict[str, str]) -> str:
    """Elements for a web page, each tagged with its step, its ink and its point, if it has them.

    The origin stays where it is. The letters that they refer to are added to `glyphs`.
    """
    writer = _SvgWriter(0.0)
    elements = []
    for mark in sorted(marks, key=lambda mark: mark.layer):
        tags = f' data-step="{mark.step}"' if mark.step else ""
        tags += "" if mark.ink is None else f' data-ink="{mark.ink}"'
        if isinstance(mark, Disc) and mark.id:
            tags += f' data-point="{escape(mark.id.rpartition("-")[2])}"'
            mark = mark.changed(id=None)
        if isinstance(mark, Path) and mark.is_trimming:
            tags += ' class="trimming"'
        elements.append(_OPENING.sub(rf"\g<0>{tags}", writer.element(mark), count=1))
    glyphs |= writer.glyphs()
    return "".join(elements)


def printable(text: str) -> str:
    """The text without the characters that XML cannot hold."""
    return _NOT_XML.sub("", text)


def _pt(millimetres: float) -> str:
    """A length in points, as short as it can be written."""
    return f"{millimetres / POINT:.3f}".rstrip("0").rstrip(".") if millimetres else "0"


def _glyph_path(shape: GlyphOutline) -> str:
    """The commands that draw an outline, with y upward."""
    words = []
    waiting = 0  # corners that the present command has yet to take
    for (x, y), code in zip(_UNITS_PER_EM * shape.corners, shape.codes, strict=True):
        if not waiting:
            command, waiting = _COMMANDS[code]
            words.append(command)
        if waiting:
            words.append(f"{x:.0f} {y:.0f}")
            waiting -= 1
    return " ".join(words)


def _name(character: str, font: str) -> str:
    """A glyph's id. It means the same in every figure, as a notebook shows several."""
    return f"glyph{FONTS.index(font)}{ord(character):x}"


@cache
def _glyph(character: str, font: str) -> str:
    return f'<path id="{_name(character, font)}" d="{_glyph_path(outline(character, font))}"/>'


@cache
def _use(character: str, font: str) -> str:
    return f'<use xlink:href="#{_name(character, font)}"'


@lru_cache(maxsize=8192)
def _uses(text: str, font: str) -> str:
    """A reference to the glyph of each character, in its place along the line."""
    uses = []
    x = 0.0
    for character in text:
        if not character.isspace():
            uses.append(f'{_use(character, font)} x="{round(x)}"/>')
        x += _UNITS_PER_EM * metrics(character, font).advance
    return "".join(uses)


@cache
def _scaling(size: float) -> str:
    """The first four numbers of the matrix that brings glyphs to a size."""
    factor = f"{size / POINT / _UNITS_PER_EM:.6f}"
    return f"{factor} 0 0 -{factor}"


class _SvgWriter:
    """Writes marks as elements on a page of some `height`, and notes the glyphs they use."""

    def __init__(self, height: float) -> None:
        self.height = height
        self.characters: dict[str, set[str]] = {font: set() for font in FONTS}

    def glyphs(self) -> dict[str, str]:
        """The definitions of the glyphs that have been used, by their ids."""
        return {
            _name(each, font): _glyph(each, font)
            for font, characters in self.characters.items()
            for each in sorted(characters)
            if not each.isspace()
        }

    def places(self, points: Iterable[complex]) -> str:
        """Coordinates, measured down from the top of the page."""
        return " ".join(f"{_pt(at.real)} {_pt(self.height - at.imag)}" for at in points)

    def element(self, mark: Mark) -> str:
        """One mark as one element."""
        if isinstance(mark, Text):
            return self.text(mark)
        if isinstance(mark, Raster):
            return self.picture(mark)
        paint = f'fill="{mark.fill or "none"}"'
        if mark.colour and mark.width:
            paint += f' stroke="{mark.colour}" stroke-width="{_pt(mark.width)}"'
        if isinstance(mark, Path):
            return self.path(mark, paint)
        name = f' id="{escape(mark.id)}"' if mark.id else ""
        return f'<g{name}><path d="{self.dot(mark)}" {paint}/></g>'

    def path(self, path: Path, paint: str) -> str:
        if path.opacity < 1:
            paint += f' fill-opacity="{path.opacity:.3g}"'
        if path.dashes:
            paint += f' stroke-dasharray="{" ".join(map(_pt, path.dashes))}" stroke-linecap="butt"'
        curve = " ".join(map(self.contour, path.lines))
        return f'<path d="{curve}{" z" if path.is_closed else ""}" {paint}/>'

    def contour(self, contour: Contour) -> str:
        """The commands of a path that follow a contour."""
        commands: list[str] = []
        for piece in contour:
            verb = "L" if commands else "M"
            if isinstance(piece, Arc):
                commands.append(f"{verb} {self.places([piece.first])}")
                commands += map(self.arc, piece.split(_WIDEST_ARC))
            else:
                commands.append(f"{verb} {self.places([piece])}")
        return " ".join(commands)

    def arc(self, arc: Arc) -> str:
        """The command that goes on along an arc of less than half a turn."""
        radius = _pt(abs(arc.radius))
        sweep_flag = 1 if arc.sweep < 0 else 0  # y runs down the page
        return f"A {radius} {radius} 0 0 {sweep_flag} {self.places([arc.last])}"

    def dot(self, disc: Disc) -> str:
        """Four curves, whose points lie evenly round the centre so that a ruler can find it."""
        quarter = (1 + _HANDLE * 1j, _HANDLE + 1j, 1j)
        curves = (
            [disc.centre + disc.radius * 1j**turn * at for at in quarter] for turn in range(4)
        )
        start = self.places([disc.centre + disc.radius])
        return f"M {start} C {' C '.join(map(self.places, curves))} z"

    def text(self, text: Text) -> str:
        """Lettering as outlines, with its words in a `desc` so that it can be searched for."""
        runs = []
        for run in text.lettering.glyphs:
            if run.outline:
                letters = f'<path d="{_glyph_path(run.outline)}"/>'
            else:
                letters = _uses(run.text, run.font)
                self.characters[run.font].update(run.text)
            if letters:
                place = f"matrix({_scaling(run.size)} {_pt(run.at.real)} {_pt(-run.at.imag)})"
                runs.append(f'<g transform="{place}">{letters}</g>')
        turn = f" rotate({-math.degrees(text.angle):.3f})" if text.angle else ""
        words = escape(printable(plain(text.lettering.markup)), quote=False)
        return (
            f'<g transform="translate({self.places([text.at])}){turn}" fill="{text.colour}">'
            f"<desc>{words}</desc>{''.join(runs)}</g>"
        )

    def picture(self, picture: Raster) -> str:
        size = picture.high - picture.low
        return (
            f'<image x="{_pt(picture.low.real)}" y="{_pt(self.height - picture.high.imag)}" '
            f'width="{_pt(size.real)}" height="{_pt(size.imag)}" preserveAspectRatio="none" '
            f'xlink:href="data:image/jpeg;base64,{base64.b64encode(picture.jpeg).decode()}"/>'
        )

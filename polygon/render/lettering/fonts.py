"""The fonts that come with matplotlib, and the measures and outlines of their characters."""

import unicodedata
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from polygon.errors import PolygonError
from polygon.value import Value

try:
    import matplotlib
    from matplotlib.ft2font import FT2Font, LoadFlags
except ValueError as error:  # it reads the user's settings as it is imported
    raise PolygonError(
        f"matplotlib cannot start: {str(error).split(';')[0]}. "
        "Mend or remove your matplotlibrc, or the variable MPLBACKEND."
    ) from None

_FOLDER = Path(matplotlib.get_data_path(), "fonts", "ttf")
REGULAR, ITALIC, BOLD, SPARE, SPARE_BOLD = FONTS = tuple(
    str(_FOLDER / f"{name}.ttf")
    for name in (
        "STIXGeneral",
        "STIXGeneralItalic",
        "STIXGeneralBol",
        "DejaVuSans",
        "DejaVuSans-Bold",
    )
)
EM = 100  # the size at which glyphs are read


class Metrics(NamedTuple):
    font: str
    advance: float
    top: float
    bottom: float


class GlyphOutline(Value, eq=False):
    """Corners as rows of [x, y], at size 1, with the codes of a matplotlib path."""

    corners: np.ndarray
    codes: np.ndarray


@cache
def _font(path: str) -> FT2Font:
    font = FT2Font(path)
    font.set_size(EM, 72)
    return font


def _has(font: str, character: str) -> bool:
    return bool(_font(font).get_char_index(ord(character)))


def runs_leftward(character: str) -> bool:
    return unicodedata.bidirectional(character) in ("R", "AL")


@cache
def is_plain(character: str) -> bool:
    """Whether these fonts have it, and it can be set without regard to its neighbours."""
    return (_has(REGULAR, character) or _has(SPARE, character)) and not runs_leftward(character)


@cache
def metrics(character: str, wanted: str) -> Metrics:
    """A plain character's measures at size 1, in the first font that has it."""
    path = next(path for path in (wanted, REGULAR, SPARE) if _has(path, character))
    glyph = _font(path).load_char(ord(character), flags=LoadFlags.NO_HINTING)
    top, height = glyph.horiBearingY / (64 * EM), glyph.height / (64 * EM)
    return Metrics(path, glyph.linearHoriAdvance / (65536 * EM), top, top - height)


@cache
def outline(character: str, path: str) -> GlyphOutline:
    font = _font(path)
    font.load_char(ord(character), flags=LoadFlags.NO_HINTING)
    corners, codes = font.get_path()
    return GlyphOutline(corners / EM, codes)

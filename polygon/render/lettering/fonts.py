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
REGULAR = str(_FOLDER / "STIXGeneral.ttf")
ITALIC = str(_FOLDER / "STIXGeneralItalic.ttf")
BOLD = str(_FOLDER / "STIXGeneralBol.ttf")
SPARE = str(_FOLDER / "DejaVuSans.ttf")
SPARE_BOLD = str(_FOLDER / "DejaVuSans-Bold.ttf")
FONTS = (REGULAR, ITALIC, BOLD, SPARE, SPARE_BOLD)
EM = 100  # the size at which glyphs are read
# FreeType gives measures in fixed point, with so many steps to a unit.
_COARSE = 64
_FINE = 65536


class Metrics(NamedTuple):
    """The measures of a character, or of a run, at size 1; and the font that they are from."""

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
    """Whether a character is of a script that is written from right to left."""
    return unicodedata.bidirectional(character) in ("R", "AL")


@cache
def is_plain(character: str) -> bool:
    """Whether these fonts have a character, and it can be set without regard to its neighbours."""
    return (_has(REGULAR, character) or _has(SPARE, character)) and not runs_leftward(character)


@cache
def metrics(character: str, wanted: str) -> Metrics:
    """A plain character's measures at size 1, in the first font that has it."""
    path = next(path for path in (wanted, REGULAR, SPARE) if _has(path, character))
    glyph = _font(path).load_char(ord(character), flags=LoadFlags.NO_HINTING)
    top = glyph.horiBearingY / (_COARSE * EM)
    height = glyph.height / (_COARSE * EM)
    return Metrics(path, glyph.linearHoriAdvance / (_FINE * EM), top, top - height)


@cache
def outline(character: str, path: str) -> GlyphOutline:
    """A character's outline in the font at `path`."""
    font = _font(path)
    font.load_char(ord(character), flags=LoadFlags.NO_HINTING)
    corners, codes = font.get_path()
    return GlyphOutline(corners / EM, codes)

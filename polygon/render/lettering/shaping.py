"""Text that cannot be set letter by letter in the usual fonts: Arabic, Hindi, Chinese and so on.

matplotlib's HarfBuzz joins and orders the letters. This module finds installed fonts for them.
"""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, lru_cache
from itertools import groupby

import numpy as np
from matplotlib.font_manager import FontPath, findSystemFonts, get_font
from matplotlib.ft2font import FaceFlags, FT2Font, StyleFlags
from matplotlib.path import Path
from matplotlib.textpath import TextToPath

from polygon.render.lettering.fonts import (
    BOLD,
    EM,
    REGULAR,
    SPARE,
    SPARE_BOLD,
    GlyphOutline,
    Metrics,
    is_plain,
)
from polygon.value import Value

_BOX = "□"
_UNSEEN = re.compile("[\ufe00-\ufe0f\U000e0100-\U000e01ef]")  # they choose a letter's variant
_NO_LETTERS = re.compile("Last ?Resort|Blank")  # fonts that list every character
_WITH_SERIFS = re.compile(r"(?<!Sans )Serif|Naskh|Song|SimSun|Mincho|Times")
# One Han character is written differently in each country, and a font's name tells which it has.
_REGIONS = {
    "HIRAGANA": r"\bJP\b|Yu |Hiragino",
    "KATAKANA": r"\bJP\b|Yu |Hiragino",
    "HANGUL": r"\bKR\b|Malgun|Myungjo",
    "CJK": r"\bSC\b|SimSun|YaHei",
}
_EAST_ASIAN = {*_REGIONS, "KATAKANA-HIRAGANA", "IDEOGRAPHIC", "FULLWIDTH"}


@lru_cache(maxsize=1024)
def shape(text: str, usual: str) -> tuple[Metrics, GlyphOutline]:
    """The measures and the outline of some text at size 1. What no font has is drawn as a box."""
    boxed = text.translate(dict.fromkeys(map(ord, not_installed(text)), _BOX))
    font = get_font([usual, *_fonts_for(text, bold=usual == BOLD), REGULAR, SPARE])
    font.set_size(EM, 72)
    # A bar shows where the text ends. Isolating the words keeps it last, whichever way they run.
    barred = re.sub(r"[^ ](.*[^ ])?", "\u2068\\g<0>\u2069", boxed) + "|"
    layout, glyphs, _ = TextToPath().get_glyphs_with_font(font, barred)
    *placed, bar = layout
    advance = bar[1] / EM
    corners = np.concatenate([glyphs[name][0] + (x, y) for name, x, y, _ in placed]) / EM
    codes = np.concatenate([glyphs[name][1] for name, *_ in placed])
    heights = corners[codes != Path.CLOSEPOLY, 1]
    top, bottom = float(heights.max(initial=0)), float(heights.min(initial=0))
    return Metrics(usual, advance, top, bottom), GlyphOutline(corners, codes)


def not_installed(text: str) -> list[str]:
    """The characters that no installed font has, each once."""
    return [character for character in _foreign(text) if not _is_installed(character)]


def _foreign(text: str) -> list[str]:
    """The visible characters that the usual fonts cannot set, each once."""
    seen = dict.fromkeys(_UNSEEN.sub("", text))
    return [each for each in seen if not is_plain(each) and unicodedata.category(each) != "Cf"]


class _Face(Value):
    """One installed font."""

    path: FontPath
    name: str
    style: StyleFlags
    characters: np.ndarray  # their codes, in order

    def has(self, character: str) -> bool:
        place = self.characters.searchsorted(ord(character))
        return ord(character) in self.characters[place : place + 1]


@cache
def _faces() -> list[_Face]:
    """The installed fonts. matplotlib's own list is kept on disk, and would miss a new one."""
    faces: list[_Face] = []
    for file in (*sorted(findSystemFonts()), SPARE, SPARE_BOLD):
        with suppress(OSError, RuntimeError):  # a damaged font is passed over
            faces += _faces_in(file)
    return faces


def _faces_in(file: str) -> Iterator[_Face]:
    for index in range(FT2Font(file).num_faces):
        font = FT2Font(file, face_index=index)
        flags = font.face_flags
        has_outlines = FaceFlags.SCALABLE in flags and FaceFlags.COLOR not in flags
        if has_outlines and not _NO_LETTERS.search(font.family_name):
            name = f"{font.family_name} {font.style_name}"
            codes = sorted(font.get_charmap())
            yield _Face(FontPath(file, index), name, font.style_flags, np.array(codes))


@cache
def _is_installed(character: str) -> bool:
    return unicodedata.category(character) != "Cc" and any(face.has(character) for face in _faces())


def _script(character: str) -> str:
    return unicodedata.name(character, "?").split()[0]


def _fonts_for(text: str, bold: bool) -> Iterator[FontPath]:
    """The fonts for some text: one to a script if it will do, as letters join only within one."""

    def group(character: str) -> str:
        return "CJK" if _script(character) in _EAST_ASIAN else _script(character)

    wanted = sorted(filter(_is_installed, _foreign(text)), key=group)
    for _, characters in groupby(wanted, group):
        remaining = list(characters)
        while remaining:
            face = max(_faces(), key=lambda face: _fitness(face, remaining, bold))
            remaining = [character for character in remaining if not face.has(character)]
            yield face.path


def _fitness(face: _Face, characters: list[str], bold: bool) -> tuple[int, ...]:
    """How well a font suits some characters, with what matters most first."""
    scripts = set(map(_script, characters))
    region = next((names for script, names in _REGIONS.items() if script in scripts), "")
    return (
        sum(map(face.has, characters)),
        StyleFlags.ITALIC not in face.style,
        bool(re.search(region, face.name)),
        (StyleFlags.BOLD in face.style) == bold,
        bool(_WITH_SERIFS.search(face.name)),
        bool(re.search("(Regular|Book|Bold)$", face.name)),
        -len(face.name),  # without "Condensed", "Mono" and the like
    )

"""Setting markup in type.

Runs are placed from the fonts' own metrics. matplotlib's math text would do the same, but
parsing it would take most of the time that a sheet takes.
"""

import re
import unicodedata
from bisect import bisect
from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from itertools import groupby
from typing import NamedTuple

from polygon.figure.markup import runs, with_units_tied
from polygon.render.lettering.fonts import (
    BOLD,
    ITALIC,
    REGULAR,
    GlyphOutline,
    Metrics,
    is_plain,
    metrics,
    runs_leftward,
)
from polygon.value import Value

_RISE = {"base": 0.0, "sub": -0.35, "super": 0.58}
_SCRIPT_SIZE = 0.7
_SLANT_CLEARANCE = 0.06  # after an italic letter, over the size of the type
_PRIMES = "′″‴"
_SHORTEST_PIECE = 20  # characters, of a word that is cut
_VIRAMA = 9  # the class of the signs that join one consonant to the next
_RIGHT_TO_LEFT = "\u200f"
_SYMBOL = re.compile(r"(?<!\\)\$")
_WORD = re.compile(r"(?:\\.|\$[^$]*\$|[^ ])+")


class Glyphs(NamedTuple):
    """Characters in one font and size, starting at `at` from the start of the baseline."""

    text: str
    font: str
    size: float
    at: complex
    width: float
    # Of them all, if they had to be shaped together. Other fonts then help out.
    outline: GlyphOutline | None = None


class Lettering(Value):
    """One line of set type. `top` and `bottom` are the heights of its ink above the baseline."""

    markup: str
    glyphs: tuple[Glyphs, ...]
    width: float
    top: float
    bottom: float
    runs_on: bool = False  # into the next line of its paragraph

    @property
    def size(self) -> complex:
        return complex(self.width, self.top - self.bottom)

    @property
    def centre(self) -> complex:
        """The middle of its box, from the start of the baseline."""
        return complex(self.width, self.top + self.bottom) / 2


@lru_cache(maxsize=8192)
def typeset(markup: str, size: float, smallest: float, bold: bool = False) -> Lettering:
    """Markup set on one line. Its sub- and superscripts are no smaller than `smallest`."""
    glyphs: list[Glyphs] = []
    ends = dict.fromkeys(_RISE, 0.0)  # a subscript and a superscript start together
    end = top = bottom = 0.0
    upright = BOLD if bold else REGULAR
    was_italic = False
    for text, italic, level in runs(markup):
        if level == "base":
            height = size
            start = end
        else:
            height = max(_SCRIPT_SIZE * size, smallest)
            start = max(ends["base"], ends[level])
        x = start
        if was_italic and (level == "super" or (level == "base" and text[0] in _PRIMES + ")")):
            x += _SLANT_CLEARANCE * size
        rise = _RISE[level] * height
        for piece, measures, outline in _pieces(text, ITALIC if italic else upright):
            width = measures.advance * height
            glyphs.append(Glyphs(piece, measures.font, height, complex(x, rise), width, outline))
            x += width
            top = max(top, rise + measures.top * height)
            bottom = min(bottom, rise + measures.bottom * height)
        ends[level] = x
        end = max(end, x)
        was_italic = italic
        if level == "base" and text in _PRIMES:  # a subscript tucks in under a prime
            ends["base"] = start
            ends["super"] = x
    return Lettering(markup, tuple(glyphs), end, top, bottom)


@lru_cache(maxsize=8192)
def _pieces(text: str, font: str) -> list[tuple[str, Metrics, GlyphOutline | None]]:
    """The text cut where its font changes; or whole, with its outline, if it must be shaped."""
    text = unicodedata.normalize("NFC", text)  # an accent may have been typed after its letter
    if not (text.isascii() and text.isprintable()) and not all(map(is_plain, text)):
        from polygon.render.lettering.shaping import shape  # slow to import, and seldom needed

        return [(text, *shape(text, font))]
    if len(text) == 1:
        return [(text, metrics(text, font), None)]
    fonts, advances, tops, bottoms = zip(*map(_measurer(font), text), strict=True)
    if fonts.count(fonts[0]) == len(fonts):
        return [(text, Metrics(fonts[0], sum(advances), max(tops), min(bottoms)), None)]
    parts = groupby(text, lambda character: metrics(character, font).font)
    return [piece for _, part in parts for piece in _pieces("".join(part), font)]


@cache
def _measurer(font: str) -> Callable[[str], tuple[str, float, float, float]]:
    """`metrics` for one font. A lone character is a quicker key, and a bare tuple quicker read."""
    return cache(lambda character: (*metrics(character, font),))


def undrawable(text: str) -> list[str]:
    """The characters that come out as boxes, each once."""
    if all(map(is_plain, text)):
        return []
    from polygon.render.lettering.shaping import not_installed

    return not_installed(text)


def wrap(
    markup: str, width: float, size: float, smallest: float, bold: bool = False
) -> list[Lettering]:
    """Lines no wider than `width`, broken at spaces."""
    whole = typeset(markup, size, smallest, bold)
    if whole.width <= width:
        return [whole]

    def measure(part: str) -> float:
        return typeset(part, size, smallest, bold).width

    space = measure(" ")
    lines: list[list[str]] = []
    room = 0.0
    for word in _WORD.findall(with_units_tied(markup)):
        for piece in _cut(word, width, measure):
            length = measure(piece)
            if not lines or length > room:
                lines.append([])
                room = width
            lines[-1].append(piece)
            room -= length + space
    # Every line runs the way of the first letter, even one that starts with a Latin word.
    first = next(filter(str.isalpha, markup), " ")
    start = _RIGHT_TO_LEFT if runs_leftward(first) else ""
    set_lines = [typeset(start + " ".join(line), size, smallest, bold) for line in lines]
    last = len(set_lines) - 1
    return [line.changed(runs_on=n < last) for n, line in enumerate(set_lines)]


def _cut(word: str, width: float, measure: Callable[[str], float]) -> Iterator[str]:
    """A long, plain word in pieces that each fill a line. Chinese and Thai have no spaces."""
    is_plain_word = not _SYMBOL.search(word)
    while is_plain_word and len(word) > _SHORTEST_PIECE and measure(word) > width:
        starts = (letter.start() for letter in re.finditer(r"\\.|.", word))
        cuts = [i for i in starts if i >= _SHORTEST_PIECE and _may_part(word[i - 1], word[i])]
        if not cuts:
            break
        fitting = bisect(cuts, width, key=lambda i: measure(word[:i]))
        cut = cuts[fitting - 1] if fitting else cuts[0]
        yield word[:cut]
        word = word[cut:]
    yield word


def _may_part(before: str, after: str) -> bool:
    """Whether a line may end between two characters: not before a vowel sign, nor in a conjunct."""
    return unicodedata.category(after)[0] != "M" and unicodedata.combining(before) != _VIRAMA

"""The little markup that captions, labels and tables share.

Between dollar signs, letters are italic and `_{...}` and `^{...}` are sub- and superscripts.
A backslash makes the next character plain. It is read here, never by a TeX parser.
"""

import re
from functools import lru_cache
from itertools import groupby
from typing import Literal, NamedTuple

from polygon.units.spellings import is_unit

Level = Literal["base", "sub", "super"]

_PIECE = re.compile(r"\\(.)|(\$)|([_^])\{([^}]*)\}|([^\\$_^]+|.)", re.DOTALL)
_SPECIAL = re.compile(r"[\\$_^]")
_LEVELS: dict[str, Level] = {"": "base", "_": "sub", "^": "super"}
_PUNCTUATION = ".,;:)"
_NO_BREAK = "\u00a0"
_SHORT_SYMBOL = 8  # characters of markup
_POWERS = {"2": "²", "3": "³"}
_NUMBER_END = re.compile(r"[\d²³½π][)}$]*$")


class Run(NamedTuple):
    """A stretch of text that is all set alike."""

    text: str
    italic: bool
    level: Level


def verbatim(text: str) -> str:
    """Markup that prints as `text`, whatever it holds."""
    return re.sub(r"([\\$_^])", r"\\\1", text)


def with_units_tied(text: str) -> str:
    """The text with no-break spaces before a unit, a sense or an equals sign, and in a quotient."""
    first, *words = text.split(" ")
    tied = [first]
    may_take_unit = bool(_NUMBER_END.search(first))
    for word in words:
        is_its_unit = may_take_unit and _is_unit(word)
        is_tied = is_its_unit or tied[-1] == "/" or _never_starts_a_line(word)
        tied += [_NO_BREAK if is_tied else " ", word]
        may_take_unit = bool(_NUMBER_END.search(word)) or (is_its_unit and word.isalpha())
    return "".join(tied)


def _never_starts_a_line(word: str) -> bool:
    is_closing_letter = word.endswith("$.") and len(word) < _SHORT_SYMBOL
    return is_closing_letter or word.rstrip(_PUNCTUATION) in ("cw", "acw", "=", "/")


@lru_cache(maxsize=4096)
def _is_unit(word: str) -> bool:
    bare = word.rstrip(_PUNCTUATION)
    return bool(bare) and is_unit(bare)


@lru_cache(maxsize=8192)
def runs(markup: str) -> tuple[Run, ...]:
    """The markup cut wherever its slant or its level changes."""
    if not _SPECIAL.search(markup):
        return (Run(markup, False, "base"),) if markup else ()
    found: list[Run] = []
    in_symbol = False
    for escaped, dollar, script, scripted, other in _PIECE.findall(markup):
        if dollar:
            in_symbol = not in_symbol
            continue
        for run in _runs_of(escaped or scripted or other, in_symbol and not escaped, script):
            if found and found[-1].italic == run.italic and found[-1].level == run.level:
                found[-1] = Run(found[-1].text + run.text, run.italic, run.level)
            else:
                found.append(run)
    return tuple(found)


@lru_cache(maxsize=8192)
def _runs_of(piece: str, is_symbol: bool, script: str) -> list[Run]:
    """The runs of one piece of markup. It is cached, since the same few letters keep coming."""
    level = _LEVELS[script]
    if is_symbol:
        return [Run("".join(part), italic, level) for italic, part in groupby(piece, _slants)]
    return [Run(piece, False, level)] if piece else []


def _slants(character: str) -> bool:
    """Whether a character of a symbol is italic, as all letters are but Greek capitals."""
    return character.isalpha() and not "Α" <= character <= "Ω"


def plain(markup: str) -> str:
    """The text for a terminal: v_CB, a^r_CB, O2."""
    text = ""
    level = "base"
    for run in runs(markup):
        if run.level != level:
            text += _opening_sign(run)
        text += run.text
        level = run.level
    text = re.sub(r"([′″‴]+)(\d+)", r"\2\1", text)  # a prime goes after a point's number
    text = re.sub(r"\^([23])(?!\.?\d|/\d)", lambda power: _POWERS[power[1]], text)
    return text.replace(_NO_BREAK, " ")


def _opening_sign(run: Run) -> str:
    """What shows, in plain text, that a script begins. A subscript of digits needs nothing."""
    if run.level == "super":
        return "^"
    return "_" if run.level == "sub" and not run.text.isdigit() else ""

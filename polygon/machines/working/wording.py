"""The words and symbols of the working."""

import re
from collections.abc import Sequence
from fractions import Fraction

from polygon.errors import listing
from polygon.figure.markup import verbatim
from polygon.machines.working.formula import Formula
from polygon.machines.working.quantity import Quantity
from polygon.units import with_true_minus
from polygon.units.spellings import is_unit

_POWERS = {"2": "²", "3": "³"}


def capital(words: str) -> str:
    return words[:1].upper() + words[1:]


def sense_of(value: float | Fraction, senses: tuple[str, str]) -> str:
    positive, negative = senses
    return negative if value < 0 else positive


def in_symbols(formula: Formula) -> str:
    return formula.text(lambda symbol, _: symbol.markup if isinstance(symbol, Quantity) else "")


def alternatives(ways: Sequence[Sequence[Quantity]]) -> str:
    each = [listing(quantity.key for quantity in way) for way in ways[:6]]
    return listing(each, "or") if all(len(way) == 1 for way in ways) else ", or ".join(each)


def as_printed(typed: str) -> str:
    """What a file says, with its powers, degrees and minus sign as a book would print them."""

    def raised(found: re.Match[str]) -> str:
        is_name = not (found[2] or is_unit(found[0]))  # such as r2
        return found[0] if is_name else found[1] + _POWERS[found[3]]

    text = re.sub(r"([A-Za-z]+)(\^?)([23])\b", raised, typed)
    text = re.sub(r"(?i)(?<=\d) ?deg(ree)?s?\b", "°", " ".join(text.split()))
    return with_true_minus(text[:1]) + verbatim(text[1:]) if text[:1] == "-" else verbatim(text)

"""The number that a quantity starts with, which may be arithmetic: "1 3/4", "√5 L", "10 cos 45".

It is parsed and never run. What has two readings is refused, and the message shows both.
"""

import math
import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from polygon.errors import Phrase, PolygonError, TableName
from polygon.units.compound import in_one_unit
from polygon.units.spellings import full_size, is_unit, tidy, typewritten
from polygon.value import Value

LONGEST = 200
_DEEPEST = 20


class Amount(Value):
    """A number, and the unit that was typed after it, if any."""

    number: float
    unit: str = ""
    looks_like: str = ""  # "rad" if it has π in it, or else "deg" if it has an inverse function
    is_sum: bool = False  # with no bracket to show that the unit belongs to every term


Names = Mapping[str, Amount]


def _sine(angle: float) -> float:
    return math.sin(math.radians(angle)) if angle % 180 else 0.0


_OF_AN_ANGLE: dict[str, Callable[[float], float]] = {
    "sin": _sine,
    "cos": lambda angle: _sine(90 - angle),
    "tan": lambda angle: _sine(angle) / _sine(90 - angle),
}
_INVERSES = {
    prefix + name: inverse
    for name, inverse in {"sin": math.asin, "cos": math.acos, "tan": math.atan}.items()
    for prefix in ("a", "arc")
}
_FUNCTIONS = ("sqrt", *_OF_AN_ANGLE, *_INVERSES)
# These stand beside a quantity, and are taken off before its number is read.
_WORDS = "cw acw ccw clockwise anticlockwise up down left right from past after before about at"

_GREEK = "Α-Ωα-ορ-ω"  # all but π
_NAME = re.compile(rf"[A-Za-z{_GREEK}][A-Za-z0-9_{_GREEK}]*")
_FRACTIONS = {"¼": 0.25, "½": 0.5, "¾": 0.75}
_SIGNS = {"**": "^", "×": "*", "·": "*", "÷": "/", "√": "sqrt", "π": "pi"}
_TOKEN = re.compile(
    r" ?(?:(?P<number>(?<!/)\d+ \d+/\d+(?![\d.,])|(?:\d+ ?)?[¼½¾]"
    r"|(?:\d[\d,]*\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)"
    r"|(?P<power>⁻?[⁰¹²³⁴-⁹]+)"
    r"|(?P<sign>\*\*|[-+*/^()×·÷√π°])"
    rf"|(?P<word>{_NAME.pattern}))"
)
_RUN_TOGETHER = re.compile(rf"(?:{'|'.join(_FUNCTIONS)})(?=[\d{_GREEK}])|x(?=\d)", re.IGNORECASE)
# The r of "r.p.m." or of "r/min" is no name.
_INITIAL = re.compile(r"\w+\. ?[a-z]|r ?/ ?min\b", re.IGNORECASE)
_DASHED = re.compile(r"[\d.]+-[\d./]+")
# Signs that a book prints with another meaning than arithmetic gives them, and how to write each.
_DOUBTFUL = (
    (
        re.compile(r"[*×x·] ?10 ?-\d", re.IGNORECASE),
        'a power as in "10^-3", and a difference as in "10 - 3"',
    ),
    (
        re.compile(r"(?<![\d.^])\d+·(?!10[\^⁻⁰¹²³⁴-⁹])\d+(?![\d.])"),
        'decimals with "." and a product with "*"',
    ),
    (re.compile(r"\^ ?0(?![\d.,])"), 'degrees as "°" or "deg", and leave out a power of 0'),
)
_OPERANDS = ("number", "name", "pi", "(", *_FUNCTIONS)
_ANGLE_UNITS = {"°": "deg", "deg": "deg", "degrees": "deg", "rad": "rad"}


class _Token(NamedTuple):
    role: str  # "number", "name", "power", or the one spelling of a sign, a function or a unit
    text: str
    start: int


def amount(text: str, names: Names) -> Amount | None:
    """The number and the unit of `text`, or None if it does not start with a number."""
    tokens, written, unit = _split(text, names)
    if not tokens or len(text) > LONGEST:
        return None
    _refuse_doubtful_signs(written)
    stranger = None if is_unit(unit) else _NAME.search(unit)
    if stranger and not is_unit(stranger[0]) and (names or _lacks_end(tokens)):
        raise PolygonError(
            Phrase(
                f'"{stranger[0]}" is neither a unit nor a name given under ', TableName("let"), "."
            )
        )
    try:
        return _Parser(tokens, written, full_size(unit), names).amount()
    except ZeroDivisionError:
        raise PolygonError(f'"{written}" has no value: it divides by zero.') from None
    except OverflowError:
        raise PolygonError(f'"{written}" is too large a number.') from None
    except ValueError:
        raise PolygonError(
            f'"{written}" has no value: it takes the root of a negative number, or asks for an '
            "angle that does not exist."
        ) from None


def _refuse_doubtful_signs(written: str) -> None:
    if _DASHED.fullmatch(written):
        first, second = written.split("-")
        other = "Give no range."
        if "/" in second:
            other = f'For a fraction, write "{first} {second}".'
        elif first == "10":
            other = f'For a power, write "10^-{second}". Give no range.'
        raise PolygonError(
            f'"{written}" has two readings. To subtract, write "{first} - {second}". {other}'
        )
    for pattern, advice in _DOUBTFUL:
        if pattern.search(written):
            raise PolygonError(f'"{written}" has two readings. Write {advice}.')


def unit_in(text: str, names: Names) -> str:
    """All that follows the number in `text`. Nothing is worked out, so this never fails."""
    return full_size(_split(text, names)[2])


def checked_name(name: str) -> str:
    """A name as arithmetic will meet it, if it can be told from all else in a quantity."""
    name = typewritten(name)
    if not _NAME.fullmatch(name):
        raise PolygonError(f'"{name}" cannot be a name. Use a letter, then letters or digits.')
    if is_unit(name):
        raise PolygonError(
            f'"{name}" is also a unit, so "2 {name}" would have two readings. '
            f'Choose another name, such as "{name}_1".'
        )
    if name.lower() in ("pi", *_FUNCTIONS, *_WORDS.split()):
        raise PolygonError(f'"{name}" already has a meaning in a quantity. Choose another name.')
    return name


def _named(word: str, names: Names) -> Amount | None:
    """Letter case matters only between names that differ in nothing else."""
    alike = [value for name, value in names.items() if name.lower() == word.lower()]
    return alike[0] if len(alike) == 1 else names.get(word)


def _split(text: str, names: Names) -> tuple[list[_Token], str, str]:
    """The tokens of the number, its text, and the text of the unit."""
    text = in_one_unit(typewritten(text[:LONGEST]))
    tokens: list[_Token] = []
    end = 0
    while token := _next_token(text, end, names):
        if token.role in _ANGLE_UNITS.values() and not _is_in_function(tokens):
            break
        tokens.append(token)
        end = token.start + len(token.text)
    unit = text[end:]
    # A unit may open with a sign, as "/min" and "1/s" do, or hang on a hyphen, as in "5-kg".
    if len(tokens) > 1 and tokens[-1].role in ("/", "*", "-") and _NAME.match(unit.lstrip()):
        sign = tokens.pop()
        unit, end = text[sign.start :], sign.start
        if sign.role == "/" and tokens[-1].text == "1" and not _lacks_end(tokens[:-1]):
            end = tokens.pop().start
    return tokens, text[:end].strip(), unit.strip()


def _next_token(text: str, at: int, names: Names) -> _Token | None:
    if not (found := _TOKEN.match(text, at)):
        return None
    role = str(found.lastgroup)
    word, start = found[role], found.start(role)
    if role == "word":
        if _named(word, names) and not _INITIAL.match(text, start):
            return _Token("name", word, start)
        word = opening[0] if (opening := _RUN_TOGETHER.match(word)) else word
        if word.lower() not in ("pi", "x", *_FUNCTIONS, *_ANGLE_UNITS):
            return None
    if role in ("word", "sign"):
        role = ({"x": "*"} | _SIGNS | _ANGLE_UNITS).get(word.lower(), word.lower())
    return None if role == "*" and not at else _Token(role, word, start)


def _is_in_function(tokens: list[_Token]) -> bool:
    """Whether a unit of angle here would be that of a function's angle, not of the quantity."""
    roles = [token.role for token in tokens if token.role != "-"]
    return roles.count("(") > roles.count(")") or any(f in _OF_AN_ANGLE for f in roles[-2:-1])


def _lacks_end(tokens: list[_Token]) -> bool:
    return not tokens or tokens[-1].role in (*"+-*/^(", *_FUNCTIONS)


def _literal(digits: str) -> float:
    if digits[-1] in _FRACTIONS:
        return int(digits[:-1] or 0) + _FRACTIONS[digits[-1]]
    if "/" in digits:
        whole, above, below = map(int, re.split("[ /]", digits))
        return whole + above / below
    if "," not in digits:
        return float(digits)
    if re.fullmatch(r"\d+,\d+", digits) and not re.fullmatch(r"[1-9]\d?\d?,\d{3}", digits):
        return float(digits.replace(",", "."))
    raise PolygonError(
        f'The comma in "{digits}" could mark decimals or thousands. '
        "Write the number without it, with a point for decimals."
    )


class _Parser:
    """Recursive descent, from the loosest binding to the tightest."""

    def __init__(self, tokens: list[_Token], text: str, unit: str, names: Names) -> None:
        self.tokens = [*tokens, _Token("end", "", len(text))]
        self.text, self.unit, self.names = text, unit, names
        self.at = self.depth = 0
        self.looks: set[str] = set()

    def amount(self) -> Amount:
        terms = self.terms()
        self.expect("end")
        number = _finite(sum(terms))
        if len(self.tokens) > 2 and math.isclose(number, round(number), rel_tol=1e-14):
            number = float(round(number))  # so that "0.1*30" will do for a count
        return Amount(number, self.unit, max(self.looks, default=""), len(terms) > 1)

    @property
    def next(self) -> _Token:
        return self.tokens[self.at]

    def take(self, *roles: str) -> _Token | None:
        if self.next.role not in roles:
            return None
        self.at += 1
        return self.tokens[self.at - 1]

    def expect(self, *roles: str) -> _Token:
        if token := self.take(*roles):
            return token
        before = self.text[: self.next.start].strip()
        if self.next.role != "end":
            fault = f'"{self.next.text}" cannot ' + (f'follow "{before}"' if before else "start it")
        elif self.unit:
            fault = "a unit comes once, after all the arithmetic"
        else:
            fault = "a bracket is not closed" if ")" in roles else "a number is missing at its end"
        raise PolygonError(f'"{f"{self.text} {self.unit}".strip()}" cannot be read: {fault}.')

    def two_readings(self, one: str, other: str) -> PolygonError:
        return PolygonError(
            f'"{self.text}" has two readings. Show which with brackets, as in {one} or {other}.'
        )

    def terms(self) -> list[float]:
        terms = [self.sign() * self.product()]
        while self.next.role in ("+", "-"):
            terms.append(self.sign() * self.product())
        return terms

    def sign(self) -> int:
        token = self.take("+", "-")
        return -1 if token and token.role == "-" else 1

    def product(self) -> float:
        value, has_divided = self.power(), False
        while True:
            if token := self.take("*", "/"):
                factor, has_divided = self.sign() * self.power(), token.role == "/"
                value = _finite(value / factor if has_divided else value * factor)
            elif self.next.role == "number" or self.next.role not in _OPERANDS:
                return value
            elif has_divided:
                raise self.two_readings('"(1/2) L"', '"1/(2 L)"')
            else:
                value = _finite(value * self.power())

    def power(self) -> float:
        value = self.operand()
        if token := self.take("^", "power"):
            exponent = self.sign() * self.operand() if token.role == "^" else int(tidy(token.text))
            if self.next.role in ("^", "power"):
                raise self.two_readings('"(2^3)^2"', '"2^(3^2)"')
            return math.pow(value, exponent)
        return value

    def operand(self) -> float:
        token = self.expect(*_OPERANDS)
        if token.role == "number":
            return _finite(_literal(token.text))
        if token.role in ("name", "pi"):
            known = _named(token.text, self.names) or Amount(math.pi, looks_like="rad")
            self.looks.add(known.looks_like)
            return known.number
        self.depth += 1
        if self.depth > _DEEPEST:
            raise PolygonError("This has too many brackets or roots, one inside another.")
        if token.role == "(":
            value = sum(self.terms())
            self.expect(")")
        else:
            value = math.sqrt(self.operand()) if token.role == "sqrt" else self.function(token.role)
        self.depth -= 1
        return value

    def function(self, name: str) -> float:
        outside, self.looks = self.looks, set()
        has_brackets = self.take("(")
        argument = sum(self.terms()) if has_brackets else self.sign() * self.operand()
        unit = self.take("deg", "rad") if name in _OF_AN_ANGLE else None
        if has_brackets:
            self.expect(")")
        elif not unit and self._may_go_on():
            raise self.two_readings(f'"{name}(30)/2"', f'"{name}(30/2)"')
        inside, self.looks = self.looks, outside
        if name in _INVERSES:
            self.looks.add("deg")
            return math.degrees(_INVERSES[name](argument))
        if "rad" in inside and not unit:
            raise PolygonError(
                f'Angles are in degrees, but one in "{self.text}" has π in it. Give its unit, '
                f'as in "{name}(pi/6 rad)".'
            )
        in_degrees = math.degrees(argument) if unit and unit.role == "rad" else argument
        return _OF_AN_ANGLE[name](in_degrees)

    def _may_go_on(self) -> bool:
        """Whether what follows a function's bare argument could be more of that argument."""
        if self.next.role == "/":
            return self.tokens[self.at + 1].role not in _FUNCTIONS
        return self.next.role in ("name", "pi", "(", "^", "power")


def _finite(value: float) -> float:
    if not math.isfinite(value):
        raise OverflowError
    return value

"""Quantities that are typed in two or three units at once, such as 30°15' and 5 ft 6 in."""

import re

_WHOLE = r"(?<![\w.,/^])(\d{1,9})"
_UNDER_SIXTY = r"([0-5]?\d(?:\.\d+)?)"
_DOUBLE_PRIME = "\"|''"
_SEXAGESIMAL = re.compile(
    rf"{_WHOLE} ?(?:°|deg) ?{_UNDER_SIXTY} ?(?:'(?!')|min\b)"
    rf"(?: ?{_UNDER_SIXTY} ?(?:{_DOUBLE_PRIME}|s(?:ec)?\b))?",
    re.IGNORECASE,
)
_FEET_AND_INCHES = re.compile(
    rf"{_WHOLE} ?(?:'|ft)[- ]?(\d\d?(?:\.\d+)?) ?(?:{_DOUBLE_PRIME}|in\b)", re.IGNORECASE
)


def in_one_unit(text: str) -> str:
    """Typewritten text with each such quantity in degrees alone, or in inches alone."""
    text = _SEXAGESIMAL.sub(_in_degrees, text)
    return _FEET_AND_INCHES.sub(_in_inches, text)


def _in_degrees(found: re.Match[str]) -> str:
    degrees, minutes, seconds = map(float, found.groups(default="0"))
    return f"{degrees + minutes / 60 + seconds / 3600}°"


def _in_inches(found: re.Match[str]) -> str:
    feet, inches = map(float, found.groups())
    return f"{12 * feet + inches} in"

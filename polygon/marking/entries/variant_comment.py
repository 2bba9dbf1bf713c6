"""The comment in which a drawing file says which variant it is of, and at what angle."""

import re

QUESTION = re.compile(
    r"^# Check it with"
    r'(?: --variant (?P<variant>\d+))?(?: --angle "(?P<angle>[^"\n]*)")?(?:\r?\n|\Z)',
    re.MULTILINE,
)


def question_comment(variant: str, angle: str) -> str:
    """The comment line for a variant and an angle as they were typed; empty if there is neither."""
    variant = variant.strip()
    angle = "".join(char for char in angle.strip() if char.isprintable() and char != '"')
    options = ""
    if variant.isdecimal():
        options += f" --variant {variant}"
    if angle:
        options += f' --angle "{angle}"'
    return f"# Check it with{options}\n" if options else ""

"""The comment in which a drawing file says which variant it is of, and at what angle."""

import re

QUESTION = re.compile(
    r"^# Check it with"
    r'(?: --variant (?P<variant>\d+))?(?: --angle "(?P<angle>[^"\n]*)")?(?:\r?\n|\Z)',
    re.MULTILINE,
)


def question_comment(variant: str, angle: str) -> str:
    """Nothing, for the problem as it stands."""
    variant, angle = (
        variant.strip(),
        "".join(c for c in angle.strip() if c.isprintable() and c != '"'),
    )
    options = f" --variant {variant}" if variant.isdecimal() else ""
    options += f' --angle "{angle}"' if angle else ""
    return f"# Check it with{options}\n" if options else ""

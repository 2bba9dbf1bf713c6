"""The numbered files that hold the pages of a sheet, or the frames of a construction."""

import re
from pathlib import Path

from polygon.errors import listing

_MOST_NAMED = 6


def series(path: Path, count: int, are_frames: bool) -> list[Path]:
    """The paths of `count` files: a-01, a-02 for frames, or else a, a-page2, a-page3."""
    if are_frames:
        suffixes = [f"-{number:0{_digits(count)}}" for number in range(1, count + 1)]
    else:
        suffixes = ["", *(f"-page{number}" for number in range(2, count + 1))]
    return [path.with_stem(path.stem + suffix) for suffix in suffixes]


def _digits(count: int) -> int:
    """How many digits the number of each of `count` frames is written with."""
    return max(len(str(count)), 2)


def left_over(path: Path, count: int, are_frames: bool) -> list[str]:
    """A note on files that pass for part of the series, but are not. They are never deleted."""
    names = _lookalikes(path, count, are_frames)
    if not names:
        return []
    named = listing(names)
    if len(names) > _MOST_NAMED:
        named = f"{names[0]} to {names[-1]} ({len(names)} files)"
    seems = "seems" if len(names) == 1 else "seem"
    it = "it" if len(names) == 1 else "them"
    return [
        f"{named} {seems} to be left from an earlier run. This one did not write {it}, "
        f"so do not hand {it} in with the rest."
    ]


def _lookalikes(path: Path, count: int, are_frames: bool) -> list[str]:
    """The other files in the folder that are named like the series, in order of their numbers."""
    # Four digits after a name are more likely a year than a frame.
    most_digits = max(_digits(count), 3)
    number = rf"(\d{{2,{most_digits}}})" if are_frames else r"page(\d+)"
    alike = re.compile(rf"{re.escape(path.stem)}-{number}{re.escape(path.suffix)}")
    try:
        others = set(path.parent.iterdir()) - set(series(path, count, are_frames))
    except OSError:  # a drop box takes files, but does not list them
        return []
    numbered = []
    for other in others:
        match = alike.fullmatch(other.name)
        if match:
            numbered.append((int(match[1]), str(other)))
    return [name for _, name in sorted(numbered)]

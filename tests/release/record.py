"""Reading what a release gave, and finding it again in what the product gives today."""

import json
import math
import numbers
from functools import cached_property
from pathlib import Path

ANY = "..."  # recorded for prose and the like: the key must be there, whatever it holds

EXACT, FLOOR = 1e-9, 1e-10
# The release searched for these along a flat peak, or summed them over a sampled curve.
SEARCHED = 1e-6


class Sample:
    """The frozen files of one release, in the folder that is named after its commit."""

    def __init__(self, commit):
        self.commit, self.folder = commit, Path(__file__).with_name(commit)

    def recorded(self, name):
        return json.loads((self.folder / "results" / f"{name}.json").read_text(encoding="utf-8"))

    def problem_file(self, name):
        return self.folder / "problems" / f"{name}.toml"

    @cached_property
    def solved(self):
        """The results of each problem, by its kind and its name, as "belt/crossed"."""
        kinds = sorted(folder.name for folder in (self.folder / "problems").iterdir())
        return {
            f"{kind}/{name}": results
            for kind in kinds
            for name, results in self.recorded(kind).items()
        }


FIRST, SECOND = SAMPLES = Sample("90188d7"), Sample("7049f54")


def losses(then, now, tolerance=EXACT, place=""):
    """Each recorded thing that is gone or has changed. New keys and new names are allowed."""
    if then == ANY:
        return
    if isinstance(then, dict) and isinstance(now, dict):
        for key, value in then.items():
            if key not in now:
                yield f"{place}/{key} is gone"
            elif key == "time_ratio" or (key == "input" and "value" in then):
                yield from losses(value, now[key], SEARCHED, f"{place}/{key}")
            else:
                yield from losses(value, now[key], tolerance, f"{place}/{key}")
    elif isinstance(then, list) and isinstance(now, list):
        if all(isinstance(name, str) for name in then):
            yield from (f"{place} has lost {name}" for name in then if name not in now)
        elif len(then) != len(now):
            yield f"{place} had {len(then)} items, and has {len(now)}"
        else:
            for index, (old, new) in enumerate(zip(then, now, strict=True)):
                yield from losses(old, new, tolerance, f"{place}/{index}")
    elif not _same(then, now, tolerance):
        yield f"{place} was {then!r}, and is {now!r}"


def _same(then, now, tolerance):
    if isinstance(then, bool) or isinstance(now, bool):
        return then is now
    if isinstance(then, numbers.Real) and isinstance(now, numbers.Real):
        floor = FLOOR * tolerance / EXACT
        return math.isclose(then, now, rel_tol=tolerance, abs_tol=floor)
    return then == now


def assert_kept(then, now, tolerance=EXACT):
    lost = list(losses(then, now, tolerance))
    assert not lost, "\n".join(lost)

"""Mangled files. A harmless change gives the same result, and any other a result or a PolygonError.

`python -m tests.reading.test_fuzz 20000` runs many more seeds than the tests do.
"""

import copy
import itertools
import json
import random
import re
import sys
import tempfile
import tomllib
import traceback
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

import pytest

import polygon
from polygon.reading.shipped import shipped
from tests.specimens import ROOT, text_of

DRAWING = (ROOT / "docs" / "drawings" / "shaper-wrong.toml").read_text(encoding="utf-8")
SHIPPED = [text_of(name) for name in sorted(shipped())]
STATED = [
    path.read_text(encoding="utf-8")
    for folder in ("stated", "published")
    for path in sorted((ROOT / "tests" / "linkage" / folder).glob("*.toml"))
]
VALUES = [
    *("?", ["?", 0], ["?", "?"], "middle", "crossed", "1 m/s up", "2 L", "OA", {"angle": 90}),
    *(0, -1, 1, 2, 90, 180, 1e-9, 1e11, 1e300, 10**400, float("nan"), float("inf"), True),
    *("", " ", "A", "AB", "ab", "0 mm", "-5 rpm", "1e-9 kg", "9e11 N", "1/0", "5 %", "±", "0 rpm"),
    *("__import__('os')", "9**9**9 m", "m" * 5000, "1 " + "m/" * 30, "\0", "$_{", "IDC", "cw"),
    *([], [0], [0, 0], [1, 2, 3], [[]], [[0, 0], [0, 0]], ["A", "B"], {}, {"on": "AB"}, [{}]),
]
SCRAPS = [*"\"'[]{}=,.#\n-0’“\ufeff\\", "e9"]


class Use(NamedTuple):
    """Some good files, a call that reads one, and how many manglings of each sort to try."""

    texts: list[str]
    call: Callable
    tries: int


USES = {
    "solve shipped": Use(SHIPPED, polygon.solve, 375),
    "solve stated": Use(STATED, polygon.solve, 150),
    "sweep stated": Use(STATED, partial(polygon.sweep, positions=4), 150),
    "check": Use([DRAWING], partial(polygon.check, "shaper"), 80),
}
LEAST_SHARE_ANSWERED = 0.05  # about a tenth are, and none would be if the reader refused all


def places(tree):
    """Every value in nested tables and lists, as its holder and its key there."""
    keys = list(tree) if isinstance(tree, dict) else range(len(tree))
    for key in keys:
        yield tree, key
        if isinstance(tree[key], dict | list):
            yield from places(tree[key])


def mangled_data(text, dice, _folder):
    """The file as a dict, with up to three values deleted, copied from elsewhere or replaced."""
    data = tomllib.loads(text)
    for _ in range(dice.choice([1, 1, 2, 3])):
        every = list(places(data))
        holder, key = dice.choice(every)
        other, other_key = dice.choice(every)
        roll = dice.random()
        if roll < 0.15 and len(every) > 4:
            del holder[key]
        elif roll < 0.3:
            holder[key] = copy.deepcopy(other[other_key])
        elif roll < 0.4 and isinstance(holder, dict):
            holder[str(other_key)] = copy.deepcopy(holder[key])
        else:
            holder[key] = copy.deepcopy(dice.choice(VALUES))
    return data


def mangled_file(text, dice, folder):
    """The path of a copy with up to three slips of the keyboard, in any encoding."""
    for _ in range(dice.randint(1, 3)):
        start = dice.randrange(len(text))
        end = start + dice.randint(0, 3)
        text = text[:start] + dice.choice(SCRAPS) * dice.randint(0, 2) + text[end:]
    return saved(text, folder, dice.choice(["utf-8", "utf-8", "utf-16", "cp1252"]))


def retyped_file(text, dice, folder):
    """The path of a copy that means the same, with other spacing, comments and encoding."""
    lines = []
    for line in text.splitlines():
        line = re.sub(r"^(\w+) = ", r"\1" + dice.choice(["=", " = ", "\t=   "]), line)
        indent = dice.choice(["", "  ", "\t"])
        ending = dice.choice(["", "  ", "  # AB = 1", ' # "[θ'])
        lines.append(indent + line + ending)
        lines += dice.choice([[], [], [""], ["# [links]"]])
    text = dice.choice(["\n", "\r\n"]).join(lines)
    return saved(text, folder, dice.choice(["utf-8", "utf-8-sig", "utf-16"]))


def saved(text, folder, encoding="utf-8"):
    path = folder / "mangled.toml"
    path.write_bytes(text.encode(encoding, "replace"))
    return path


MANGLINGS = {"data": mangled_data, "file": mangled_file}


def is_answered(use, mangling, seed, folder):
    """Whether one mangled file gives a result, which must be fit to print, and is not refused."""
    dice = random.Random(seed)
    source = MANGLINGS[mangling](dice.choice(use.texts), dice, folder)
    try:
        result = use.call(source)
    except polygon.PolygonError:
        return False
    json.dumps(result.to_dict(), allow_nan=False)
    assert result.to_text()
    return True


@pytest.mark.parametrize("use", USES.values(), ids=USES)
def test_some_are_answered_and_the_rest_refused(use, tmp_path):
    cases = list(itertools.product(MANGLINGS, range(use.tries)))
    answered = sum(is_answered(use, mangling, seed, tmp_path) for mangling, seed in cases)
    assert answered / len(cases) >= LEAST_SHARE_ANSWERED


@pytest.mark.parametrize("name", ["solve shipped", "solve stated", "check"])
def test_a_harmless_change_gives_the_same_result(name, tmp_path):
    use, dice = USES[name], random.Random(name)
    for text in dice.choices(use.texts, k=use.tries // 12):
        expected = use.call(saved(text, tmp_path)).to_dict()
        assert use.call(retyped_file(text, dice, tmp_path)).to_dict() == expected, text


def last_line_of_ours(error):
    """The file and line, in this project, from which an error came."""
    frames = traceback.extract_tb(error.__traceback__)
    ours = [each for each in frames if str(ROOT) in each.filename and ".venv" not in each.filename]
    return f"{ours[-1].filename}:{ours[-1].lineno}"


def survey(count):
    """The first case that fails at each line, among about `count` mangled files."""
    seeds = range(count // (len(USES) * len(MANGLINGS)))
    faults = {}
    with tempfile.TemporaryDirectory() as folder:
        for name, mangling, seed in itertools.product(USES, MANGLINGS, seeds):
            try:
                is_answered(USES[name], mangling, seed, Path(folder))
            except Exception as error:
                case = f"{name}, {mangling}, seed {seed}: {error!r:.100}"
                faults.setdefault(last_line_of_ours(error), case)
    return faults


if __name__ == "__main__":
    warnings.simplefilter("error")
    faults = survey(int(sys.argv[1]))
    for place, case in faults.items():
        print(place, case)
    sys.exit(bool(faults))

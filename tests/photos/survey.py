"""How simulated photos of homework are marked.

`make photos` runs it, and `make photos SEEDS="0 6"` takes the seeds from 0 up to 6. Those from 2000
up are kept for the figures in docs/measurements.md: tune on the others.
"""

import argparse
import json
import random
import tempfile
from collections import Counter, defaultdict
from concurrent.futures import ProcessPoolExecutor
from dataclasses import asdict, dataclass, replace
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

import cv2

import polygon
from polygon.api.pages import pages
from polygon.api.request import Request
from tests.photos.camera import Conditions, picture
from tests.photos.media import MEDIA
from tests.photos.pencil import unevenly_pressed
from tests.photos.student import homework, linkage_of
from tests.specimens import MOVING, xy

MOST_LINKS = 6
UNREADABLE = ("unfinished", "empty", "blurred")
CLEAN = "clean"  # the medium of a photo or a colour scan that is handed in as it was taken
RIGHT_VERDICTS = {"right": True, "wrong": False, "oversized": False} | dict.fromkeys(UNREADABLE)


@dataclass(frozen=True)
class Truth:
    state: str  # "right", "wrong", "oversized", or one of UNREADABLE
    slip: str | None  # a listed slip's id, or "unlisted"
    error: str  # what was done wrong, in full
    points: dict  # by polygon and name: [x, y] in the page's own mm, as its imprint has them
    pixels: dict  # the same points in the camera's own picture, from its top left
    conditions: Conditions

    @property
    def correct(self):
        """The right verdict."""
        return RIGHT_VERDICTS[self.state]


@cache
def solution_of(name):
    return polygon.solve(name)


@cache
def question_sheet(name):
    """The page that the polygons are drawn on."""
    blank = pages(solution_of(name).work, Request(blank=True))
    return next(page for page in blank if page.imprint and page.imprint.fields)


def names():
    """Klein's construction is made on the configuration, so its sheet has no polygons."""
    pupils = {name: linkage_of(name).pupil for name in MOVING}
    return [
        name
        for name, pupil in pupils.items()
        if len(pupil.mechanism.bodies) <= MOST_LINKS and pupil.file.get("method") != "klein"
    ]


def photographed(name, seed, megapixels=5, state=None, medium=CLEAN, **chosen):
    """A file of one student's homework, and the truth. Without a `state`, it is right or wrong.

    It is the camera's own JPEG, unless it comes through one of the `MEDIA`. Any of its conditions
    may be `chosen`.
    """
    dice, page = random.Random(f"photo {name} {seed}"), question_sheet(name)
    loss = MEDIA.get(medium)
    conditions = replace(Conditions.of(dice, loss and loss.is_scan), **chosen)
    state = state or dice.choice(["right", "wrong"])
    if state == "blurred":
        conditions = replace(conditions, blur=dice.uniform(0.9, 1.6))

    # A shrunken page still states its scales, and the student's ruler is true.
    on_paper = partial(conditions.on_paper, size=page.size)
    fields = [replace(field, pole=on_paper(field.pole)) for field in page.imprint.fields]
    imprint = replace(page.imprint, fields=tuple(fields))
    strokes, drawn = homework(name, imprint, seed, "right" if state == "blurred" else state)

    in_view = [on_paper(corner) for field in page.imprint.fields for corner in field.corners]
    if loss:
        is_faint = dice.random() < loss.faint_share
        strokes = unevenly_pressed(strokes, dice.uniform(0.35, 0.65) if is_faint else 1, dice)
        conditions = replace(conditions, tooth=dice.uniform(20, 55))
    file, lens = picture(page, strokes, conditions, megapixels, dice.getrandbits(32), in_view)
    if loss:
        file = loss.passed_on(file, dice.getrandbits(32))

    def located(where):
        return {
            diagram: {point: xy(complex(where(at))) for point, at in points.items()}
            for diagram, points in drawn.points.items()
        }

    on_page = located(partial(conditions.on_page, size=page.size))
    return file, Truth(state, drawn.slip, drawn.error, on_page, located(lens.pixel), conditions)


class Outcome(NamedTuple):
    name: str
    seed: int
    truth: Truth
    correct: bool | None
    mistake: str | None
    doubt: str | None

    @property
    def verdict(self):
        if self.correct is self.truth.correct:
            return "right"
        return "unsure" if self.correct is None else "false"

    @property
    def is_misnamed(self):
        return self.mistake not in (None, self.truth.slip)


def outcome(name, seed, state=None, megapixels=5):
    jpeg, truth = photographed(name, seed, megapixels, state)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "photo.jpg")
        path.write_bytes(jpeg)
        marking = polygon.check(solution_of(name), path)
    return Outcome(name, seed, truth, marking.correct, marking.mistake, marking.to_dict()["unsure"])


def save(name, seed, state=None, megapixels=5, folder=Path()):
    jpeg, truth = photographed(name, seed, megapixels, state)
    stem = f"{name}-{seed}-{state}" if state else f"{name}-{seed}"
    (folder / f"{stem}.jpg").write_bytes(jpeg)
    (folder / f"{stem}.json").write_text(json.dumps(asdict(truth), indent=1))


def report(outcomes):
    groups = defaultdict(list)
    for each in outcomes:
        state, slip = each.truth.state, each.truth.slip
        if state not in UNREADABLE:
            groups["all readable"].append(each)
        kind = "unlisted slip" if slip == "unlisted" else "listed slip" if slip else state
        groups["honest" if kind == "right" else kind].append(each)
    for kind in ("all readable", "honest", "listed slip", "unlisted slip", *UNREADABLE):
        if group := groups[kind]:
            counts = Counter(each.verdict for each in group)
            shares = {verdict: counts[verdict] for verdict in ("right", "false", "unsure")}
            shares["misnamed"] = sum(each.is_misnamed for each in group)
            if kind == "listed slip":
                shares["named"] = sum(each.mistake == each.truth.slip for each in group)
            figures = (
                f"{100 * count / len(group):5.1f} % {what}" for what, count in shares.items()
            )
            print(f"{kind:14}{len(group):5}: {', '.join(figures)}")
    doubts = Counter(each.doubt for each in groups["all readable"] if each.doubt)
    print("Doubts about readable ones:", dict(doubts.most_common()))
    for each in outcomes:
        if each.verdict != "right" or each.is_misnamed:
            print(
                f"{each.verdict:7}{each.name} {each.seed}: {each.truth.error or each.truth.state}; "
                f"marked {each.correct}, {each.mistake or each.doubt}"
            )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("first", type=int, help="the first seed")
    parser.add_argument("stop", type=int, help="one more than the last seed")
    parser.add_argument("--names", nargs="+", help="only these linkages")
    parser.add_argument("--megapixels", type=float, default=5)
    parser.add_argument("--workers", type=int)
    parser.add_argument("--save", type=Path, help="write the photos to this folder, unmarked")
    asked = parser.parse_args()

    linkages = asked.names or names()
    jobs = [(name, seed, None) for name in linkages for seed in range(asked.first, asked.stop)]
    # Each linkage has one sheet more, on which the right verdict is "unsure".
    jobs += [
        (name, asked.first, UNREADABLE[(MOVING.index(name) + asked.first) % len(UNREADABLE)])
        for name in linkages
    ]
    job = partial(save, folder=asked.save) if asked.save else outcome
    with ProcessPoolExecutor(asked.workers, initializer=cv2.setNumThreads, initargs=[1]) as pool:
        outcomes = [*pool.map(partial(job, megapixels=asked.megapixels), *zip(*jobs, strict=True))]
    if not asked.save:
        report(outcomes)


if __name__ == "__main__":
    main()

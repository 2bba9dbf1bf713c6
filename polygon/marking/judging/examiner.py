"""Marking in the order of construction, carrying errors forward as an examiner does."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from polygon.linkage.motion.analysis import Analysis
from polygon.marking.entries.items import (
    USUAL_TOLERANCE,
    Answer,
    Item,
    Plotted,
    careful_replay,
    slopes,
)
from polygon.marking.judging.diagnosis import Diagnosis, Finding
from polygon.marking.judging.replay import Replay, Slip
from polygon.value import Value

Status = Literal["right", "carried", "wrong", "unjudged"]

_MOST_FINDINGS = 3


class Mark(Value):
    item: Item
    status: Status
    expected: complex

    @property
    def is_drawn(self) -> bool:
        return not isinstance(self.item, Answer)


class Verdict(Value):
    marks: list[Mark]
    is_correct: bool  # false also where nothing is wrong, but too much could not be judged
    findings: list[Finding]  # for the first error, and for later ones that it does not explain
    as_drawn: Replay  # the student's own polygons, as far as they can be made out

    @property
    def first_wrong(self) -> Mark | None:
        return next((mark for mark in self.marks if mark.status == "wrong"), None)

    @property
    def slip(self) -> Slip | None:
        return self.findings[0].slip if self.findings else None


def examine(analysis: Analysis, items: Sequence[Item], tolerance: float) -> Verdict:
    """Mark items that are in the order of construction. `tolerance` is in per cent."""
    with np.errstate(all="ignore"):  # a slip can leave two lines parallel, and then fits nothing
        return _Examiner(analysis, items, tolerance / USUAL_TOLERANCE).verdict()


class _Examiner:
    def __init__(self, analysis: Analysis, items: Sequence[Item], allowance: float) -> None:
        self.items, self.allowance = items, allowance
        self.exact = careful_replay(analysis, items)
        self.followed = self.exact  # pinned to the student's own points, as they come

    def fits(self, item: Item, replay: Replay) -> bool:
        return item.misfit(replay) <= self.allowance

    def verdict(self) -> Verdict:
        statuses: dict[Item, Status] = {}
        for item in self.items:
            statuses[item] = self.status(item, has_gone_wrong="wrong" in statuses.values())
            if isinstance(item, Plotted) or statuses[item] == "wrong":
                self.pin(item, list(statuses))
        fresh = [item for item in self.items if statuses[item] == "wrong"]
        findings, explained = self.explain(fresh)
        causes = [finding.item for finding in findings]
        slipped = replace(explained, pinned={})
        for item in fresh:
            # Lengths and answers cannot say where a point was put, but a slip can.
            is_placed_by_slip = item.is_read_off and not isinstance(item, Plotted)
            if is_placed_by_slip and item not in causes and self.fits(item, slipped):
                statuses[item] = "carried"
        is_plotted = any(isinstance(item, Plotted) for item in self.items)
        is_named = bool(findings) and findings[0].slip is not None
        return Verdict(
            [Mark(item, status, item.expected(self.exact)) for item, status in statuses.items()],
            "right" in statuses.values() and all(map(self.passes, statuses, statuses.values())),
            findings,
            replace(explained if is_named and not is_plotted else self.followed, steady=1),
        )

    def status(self, item: Item, has_gone_wrong: bool) -> Status:
        if not self.fits(item, self.exact):
            if not self.fits(item, self.followed):
                return "wrong"
            if has_gone_wrong:
                return "carried"
        is_near = item.error(self.exact) <= self.allowance * item.most_error(self.exact)
        return "right" if is_near else "unjudged"

    def passes(self, item: Item, status: Status) -> bool:
        if status == "unjudged":
            return item.error(self.exact) <= self.allowance * item.most_for_a_point
        return status == "right"

    def explain(self, fresh: Sequence[Item]) -> tuple[list[Finding], Replay]:
        """A finding for each error that earlier ones do not account for, and their replay."""
        findings: list[Finding] = []
        replay, doubtful = self.exact, list[Replay]()
        for item in fresh:
            if findings and any(self.fits(item, each) for each in (replay, *doubtful)):
                continue
            finding = Diagnosis(item, self.items, fresh, replay, self.allowance).finding()
            findings.append(finding)
            if finding.is_beyond_chance:
                replay = replace(replay, slip=finding.slips[0])
            elif isinstance(item, Plotted) and not replay.pinned:
                key = item.polygon, item.point
                doubtful = [replace(replay, slip=slip) for slip in finding.slips]
                replay = replace(replay, pinned={key: self.followed.pinned[key]})
                continue
            # Past an error that is neither named nor plotted, there is no knowing what was drawn.
            if not finding.slip or len(findings) >= _MOST_FINDINGS:
                break
        return findings, replay

    def pin(self, item: Item, so_far: Sequence[Item]) -> None:
        """Fix the item's point where the student must have had it."""
        key = item.polygon, item.point
        own = [i for i in so_far if (i.polygon, i.point) == key and i.is_read_off]
        if isinstance(item, Plotted):
            at = self.followed.place(item.polygon, item.origin) + item.given
        elif item in own and all(type(other) is type(item) for other in own):
            at = self.nearest_place(key, own)
        else:
            return  # something better than this has placed the point
        self.followed = replace(self.followed, pinned={**self.followed.pinned, key: at})

    def nearest_place(self, key: tuple[str, str], own: Sequence[Item]) -> complex:
        """The least move of a point that gives its lengths or its answers, by Gauss-Newton."""
        at = self.followed.place(*key)
        for _ in range(8):
            rows = slopes(own, self.followed, *key, at)
            rows /= np.maximum(np.linalg.norm(rows[:, 1:], axis=1, keepdims=True), 1e-6)
            move = complex(*np.linalg.lstsq(rows[:, 1:], -rows[:, 0], rcond=0.05)[0])
            at += move
            if abs(move) < 0.01 * own[0].paper.capped_per_mm:
                break
        return at

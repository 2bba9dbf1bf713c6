"""Which slip accounts for an error, and whether chance would account for it as well."""

import math
from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from polygon.marking.entries.items import Answer, Item, Plotted, slopes
from polygon.marking.judging.misreadings import WRONG_SCALE, misreadings
from polygon.marking.judging.replay import Replay, Slip
from polygon.marking.judging.slips import REVERSED, Slips
from polygon.value import Value

# A slip is named only if an arbitrary error would fit some slip as well less often than this.
_MOST_CHANCE = 0.005
# One slip must fit this much better than another, in summed squares of misfit, to be named.
_CLEARLY_BETTER = 0.3
# How often an answer has just the wrong sense, or is next to nothing, for no deeper reason.
_COMMONPLACE = 0.03
# Agreement to better than this share of a value is luck, since it has only three figures.
_ROUNDING = 0.002
_FINEST = 0.1  # mm: nor is anything on paper read more finely than this
# A slip that leaves later items wrong needs a second error beside it, which is this much rarer.
_SECOND_ERROR = 10
# With no other point to show that the student can draw, a guess is this much likelier.
_LONE_POINT = 3


class Finding(Value):
    """The slips that fit a wrong item about equally well, best first."""

    item: Item
    slips: Sequence[Slip] = ()
    is_beyond_chance: bool = False

    @property
    def slip(self) -> Slip | None:
        """The one that can be named."""
        return self.slips[0] if self.is_beyond_chance and len(self.slips) == 1 else None


class Diagnosis(Value):
    """The search for the cause of `first`, in a drawing that had followed `before` until then.

    `fresh` are the wrong items that do not just follow from others. They alone are evidence: one
    stray point that lands on a slip's takes all the later points with it.
    """

    first: Item
    items: Sequence[Item]
    fresh: Collection[Item]
    before: Replay
    allowance: float

    def finding(self) -> Finding:
        first, before = self.first, self.before
        pin = first.pin if isinstance(first, Answer) else None
        slips = [*Slips(before.student.analysis, pin), *misreadings(first, self.items, before)]
        replays = [replace(before, slip=slip.after(before.slip)) for slip in slips]
        scores = {replay: self.score(replay) for replay in replays if self.could_be(replay)}
        if not scores:
            return Finding(first)
        ranked = sorted(scores, key=scores.__getitem__)
        best: dict[str, Slip] = {}
        for replay in ranked:
            if scores[replay] < scores[ranked[0]] + _CLEARLY_BETTER:
                best.setdefault(replay.slip.id, replay.slip)
        chance = self.chance(ranked[0]) * self.rivals(ranked[0], replays)
        return Finding(first, list(best.values()), chance < _MOST_CHANCE)

    def fits(self, item: Item, replay: Replay) -> bool:
        return item.misfit(replay) <= self.allowance

    def explains(self, item: Item, replay: Replay) -> bool:
        return item.error(replay) < item.error(self.before) / 2 and self.fits(item, replay)

    @property
    def alike(self) -> list[Item]:
        """Those of the same sort as the first. Others may have been worked out apart from it."""
        sort = type(self.first), self.first.polygon, self.first.is_read_off
        return [item for item in self.items if (type(item), item.polygon, item.is_read_off) == sort]

    @property
    def later(self) -> list[Item]:
        return self.alike[self.alike.index(self.first) + 1 :]

    def could_be(self, replay: Replay) -> bool:
        """A slip must give the first error, and must not spoil anything that is right."""
        if not self.explains(self.first, replay):
            return False
        is_photo = isinstance(self.first, Plotted) and self.first.registration
        if is_photo and replay.slip.id == REVERSED:  # it was turned to fit, so it shows no sense
            return False
        points = replay.polygon(self.first.polygon).paper.points
        reach = 1e6 * self.first.paper.span  # beyond this, the slip has left two lines parallel
        if not all(abs(replay.place(self.first.polygon, point)) < reach for point in points):
            return False
        if replay.slip.id == WRONG_SCALE and not all(self.fits(i, replay) for i in self.later):
            return False
        others = [*self.items[: self.items.index(self.first)], *self.later]
        return all(self.fits(item, replay) for item in others if self.fits(item, self.before))

    def score(self, replay: Replay) -> float:
        misfits = (item.misfit(replay) / self.allowance for item in self.items)
        return replay.slip.doubt + sum(min(2, misfit) ** 2 for misfit in misfits)

    def chance(self, replay: Replay) -> float:
        """How often arbitrary errors would come as near to this one slip."""
        drives = self.before.student.analysis.problem.drives
        is_input = any(self.first.point in drive.points for drive in drives)
        # Where all is resized from the input on, the shape that is kept is evidence too.
        evidence = self.items if is_input and self.is_rescaled(replay.slip) else self.fresh
        by_name = {item.name: item for item in evidence if self.explains(item, replay)}
        chances = sorted(self.chance_of(item, replay) for item in by_name.values())
        if replay.slip.id == WRONG_SCALE:
            chances = chances[1:]  # one item is spent on fitting the factor
        is_whole = all(self.fits(item, replay) for item in self.later)
        if not is_whole:
            return math.prod(chances) * _SECOND_ERROR
        return min(math.prod(chances), self.chance_of_place(replay))

    def chance_of_place(self, replay: Replay) -> float:
        """Lengths or answers that fix a point both ways say as much as its coordinates would."""
        first, key = self.first, (self.first.polygon, self.first.point)
        if isinstance(first, Plotted) or not first.is_read_off or self.is_rescaled(replay.slip):
            return 1.0
        at, alike = replay.place(*key), [i for i in self.alike if self.fits(i, replay)]
        rows = slopes(alike, replay, *key, at)
        move, _, _, strengths = np.linalg.lstsq(rows[:, 1:], -rows[:, 0])
        far = abs(at - self.before.place(*key))
        if len(strengths) < 2 or min(strengths) < 0.3 or not far:
            return 1.0
        return _share_of_plane(max(math.hypot(*move), _FINEST * first.paper.capped_per_mm), far)

    def is_rescaled(self, slip: Slip) -> bool:
        return (slip.papers, slip.answers) != (self.before.slip.papers, self.before.slip.answers)

    def chance_of(self, item: Item, replay: Replay) -> float:
        size, far = abs(item.given), item.error(self.before)
        near = max(item.error(replay), _ROUNDING * min(size, far))
        if not isinstance(item, Answer):
            near = max(
                near, _FINEST * item.per_mm * min(1, replay.slip.papers.get(item.polygon, 1))
            )
        elif not self.is_rescaled(replay.slip):
            near = max(near, _rounding(size))
        is_reversed = abs(size - abs(item.expected(self.before))) < far / 10
        if self.is_rescaled(replay.slip) and not is_reversed:
            far = min(far, size)  # or anything small enough would fit
        if isinstance(item, Plotted):
            if self.alike == [item]:  # guesses crowd toward the pole
                return _LONE_POINT * _share_of_plane(near, min(far, size))
            return _share_of_plane(near, far)
        if is_reversed or size < far / 10:
            return _COMMONPLACE
        return _share_of_line(near, min(2 * far, size))  # arbitrary factors crowd toward zero

    def rivals(self, chosen: Replay, replays: Sequence[Replay]) -> float:
        """How many places the slips offer to an error of about this size.

        Each counts by how likely it is beside the chosen one.
        """
        true, far = self.first.expected(self.before), self.first.error(self.before)
        places: dict[tuple[int, int], float] = {}
        for replay in sorted(replays, key=lambda replay: replay.slip.doubt):
            move = (self.first.expected(replay) - true) / far
            if 1 / 3 < abs(move) < 3:
                place = round(20 * move.real), round(20 * move.imag)
                places.setdefault(place, math.exp(chosen.slip.doubt - replay.slip.doubt))
        return max(sum(places.values()), 1)


def _rounding(value: float) -> float:
    """Half the last figure of a number with only one or two. It agrees by luck more often."""
    digits, exponent = f"{value:.2e}".split("e")
    figures = len(digits.replace(".", "").rstrip("0"))
    return 5 * 10.0 ** (int(exponent) - figures) if figures < 3 else 0.0


def _share_of_line(near: float, far: float) -> float:
    """Of arbitrary errors, those that come within `near` of a value that is `far` out.

    They are taken to be as often 1 to 2 units as 2 to 4, over a twentyfold range: e³.
    """
    return 2 * near / (3 * far) if near < far else 1.0


def _share_of_plane(near: float, far: float) -> float:
    """The same, for errors that may go in any direction."""
    return math.pi * near**2 / (math.tau * far * 3 * far) if near < far else 1.0

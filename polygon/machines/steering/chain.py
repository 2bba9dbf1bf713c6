"""The Ackermann gear as a four-bar chain, placed by the linkage solver.

The vehicle heads up the page and turns left, about the inner king pin A. The outer one is D.
"""

import numpy as np

from polygon.geometry.plane import Number, cross
from polygon.linkage.model.bodies import GROUND, Body
from polygon.linkage.model.mechanism import Mechanism
from polygon.linkage.model.problem import Drive
from polygon.linkage.position.configuration import construct
from polygon.linkage.position.planner import make_plan


def outer_lock(pivots: Number, arm: Number, tie_rod: Number, inner_lock: Number) -> Number:
    """The outer wheel's lock, or NaN beyond that at which the tie rod lines up with an arm.

    Any argument may be an array. A short tie rod is behind the axle and a long one ahead,
    or the outer wheel would turn the more.
    """
    inset = (pivots - tie_rod) / 2
    ahead = np.where(tie_rod > pivots, 1, -1)
    with np.errstate(invalid="ignore"):
        straight = inset + 1j * ahead * np.sqrt(arm**2 - inset**2)  # AB, with no lock
    inner_arm = _link("A", "B", arm)
    links = (inner_arm, _link("B", "C", tie_rod), _link("D", "C", arm))
    axle = Body(GROUND, GROUND, {"A": 0j, "D": pivots + 0j})
    mechanism = Mechanism(axle, links, sliders=())
    drive = Drive(inner_arm, ("A", "B"), position=0.0)
    plan = make_plan(mechanism, [drive])
    loop, _ = plan.stages[0]
    inputs = [np.angle(straight) + inner_lock]
    placed = construct(mechanism, plan, [drive], inputs, {loop: ahead}, is_recorded=False)
    turned = np.angle(placed.turns["DC"] * -straight)  # DC starts as the mirror image of AB
    closes = placed.depths[loop] >= 0
    is_driving = ahead * cross(placed.turns["AB"], placed.turns["BC"]) < 0
    return np.where(closes & is_driving, turned, np.nan)


def _link(start: str, end: str, length: Number) -> Body:
    name = start + end
    return Body(name, name, {start: 0j, end: length + 0j})

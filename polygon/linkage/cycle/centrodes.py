"""A link's centrodes: the path of its instant centre on the frame, and on the link itself."""

from dataclasses import replace

import numpy as np

from polygon.errors import PolygonError
from polygon.figure.diagram import Curve, Diagram, Dot, Element, Step, Stroke
from polygon.figure.graph import thinned
from polygon.geometry.plane import Number, Vector
from polygon.linkage.cycle.sampling import spread
from polygon.linkage.model.bodies import Body
from polygon.linkage.motion.analysis import analyse
from polygon.linkage.motion.drawing import velocity_polygon
from polygon.linkage.position.branch import Branch
from polygon.linkage.worksheet.configuration.parts import Parts
from polygon.linkage.worksheet.notation import body_name, the
from polygon.value import Value

_POSITIONS = 2880  # to a turn
_MARGIN = 0.7  # round what is shown, as a multiple of the linkage's own extent
_FAR = 3.0  # such multiples from the linkage, beyond which a centre is not kept in view
_NOT_TURNING = 1e-6  # of the input's speed
_LEAP = 0.1  # of the window's diagonal: a curve that jumps so far has gone through infinity


def centrodes(branch: Branch, link: Body, advances: Number) -> tuple[Vector, Vector]:
    """A link's fixed centrode, and its moving one as it lies in the file's position.

    Each is NaN wherever the link is not turning. Only the ratios of the drives' speeds matter.
    """
    problem = branch.problem
    point = next(iter(link.points))
    drives = [replace(drive, speed=problem.gearing(drive)) for drive in problem.drives]
    there = branch.configuration(advances)
    now = branch.configuration(0.0)
    velocity = velocity_polygon(drives, branch.plan, there)
    omega = np.broadcast_to(velocity.rates[link.name], np.shape(advances))
    is_turning = abs(omega) * problem.radian > _NOT_TURNING
    slowness = 1 / np.where(is_turning, omega, np.nan)
    arm = 1j * velocity.paper.points[point] * slowness
    carried = arm * now.turns[link.name] * np.conj(there.turns[link.name])
    return there.position(point) + arm, now.position(point) + carried


def centrode_diagrams(branch: Branch) -> list[Diagram]:
    """A diagram for each link that turns, but about no fixed pivot."""
    mechanism = branch.problem.mechanism
    advances = _advances(branch)
    floating = (link for link in mechanism.links if not mechanism.pivot_of(link))
    traced = {link: centrodes(branch, link, advances) for link in floating}
    parts = Parts(analyse(branch.problem), branch.configuration(advances))
    diagrams = [
        _diagram(branch, link, parts, fixed, moving)
        for link, (fixed, moving) in traced.items()
        if np.isfinite(fixed).any()
    ]
    if not diagrams:
        raise PolygonError(
            "No link here has centrodes: each one turns about a fixed pivot, or does not turn."
        )
    return diagrams


def _advances(branch: Branch) -> Number:
    advances = spread(branch, _POSITIONS * branch.turns)
    return np.r_[advances, branch.length] if branch.repeats else advances


def _diagram(branch: Branch, link: Body, parts: Parts, fixed: Vector, moving: Vector) -> Diagram:
    name = the(body_name(link))
    ink = parts.inks[link.name]
    centres_now, _ = centrodes(branch, link, np.zeros(1))
    centre = complex(centres_now[0])
    window = _Window.around(parts, centre, fixed, moving)
    steps = [
        Step("Draw the linkage.", parts.bare()),
        Step(
            f"Mark the instant centre of {name} at each position: the fixed centrode.",
            window.curves(fixed, Stroke.RIM, None, "fixed centrode"),
        ),
        Step(
            f"Carry each back with {name} to where it is now: the moving centrode.",
            window.curves(moving, Stroke.PITCH, ink, "moving centrode"),
        ),
    ]
    if window.holds(centre):
        letter = "$I$" if "I" not in parts.mechanism.lettered else "instant centre"
        caption = f"The one rolls on the other without slipping, and now touches it at {letter}."
        steps.append(Step(caption, [Dot(centre, letter, "centre")]))
    title = f"Centrodes of {name}"
    return Diagram(
        f"centrodes-{link.name}", title, parts.length, steps, is_space=True, family="centrodes"
    )


class _Window(Value):
    """The part of the plane that is shown, since most centrodes run off to infinity."""

    low: complex
    high: complex

    @classmethod
    def around(cls, parts: Parts, centre: complex, *curves: Vector) -> "_Window":
        """A window on the linkage and the whole curves, if they are near it.

        Failing that it has the present centre, or else the nearest point of each curve.
        """
        points = np.array([parts.at(point) for point in parts.mechanism.bodies_at])
        extent = max(np.ptp(points.real), np.ptp(points.imag), parts.mechanism.size)
        middle = points.mean()
        traced = np.concatenate(curves)
        traced = traced[np.isfinite(traced)]
        if np.all(abs(traced - middle) < _FAR * extent):
            kept = traced
        elif abs(centre - middle) < _FAR * extent:
            kept = [centre]
        else:
            kept = [curve[np.nanargmin(abs(curve - middle))] for curve in curves]
        shown = np.r_[points, kept]
        margin = _MARGIN * extent * (1 + 1j)
        low = complex(shown.real.min(), shown.imag.min())
        high = complex(shown.real.max(), shown.imag.max())
        return cls(low - margin, high + margin)

    def holds(self, point: Vector) -> Number:
        """Whether each point is inside."""
        above = point - self.low
        below = self.high - point
        return (above.real >= 0) & (above.imag >= 0) & (below.real >= 0) & (below.imag >= 0)

    def curves(self, points: Vector, stroke: Stroke, ink: int | None, label: str) -> list[Element]:
        """A curve for each run of the points that is inside. The longest has the label."""
        inside = np.flatnonzero(self.holds(points))
        is_leap = abs(np.diff(points[inside])) > _LEAP * abs(self.high - self.low)
        breaks = np.flatnonzero((np.diff(inside) > 1) | is_leap) + 1
        runs = [points[run] for run in np.split(inside, breaks) if len(run) > 1]
        runs.sort(key=lambda run: -abs(np.diff(run)).sum())
        return [Curve(thinned(run), stroke, ink, "" if i else label) for i, run in enumerate(runs)]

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
_MARGIN, _FAR = 0.7, 3.0  # as multiples of the linkage's own extent


def centrodes(branch: Branch, link: Body, advances: Number) -> tuple[Vector, Vector]:
    """The fixed one, and the moving one as it lies in the file's position.

    Each is NaN wherever the link is not turning. Only the ratios of the drives' speeds matter.
    """
    problem, point = branch.problem, next(iter(link.points))
    drives = [replace(drive, speed=problem.gearing(drive)) for drive in problem.drives]
    there, now = branch.configuration(advances), branch.configuration(0.0)
    velocity = velocity_polygon(drives, branch.plan, there)
    omega = np.broadcast_to(velocity.rates[link.name], np.shape(advances))
    slowness = 1 / np.where(abs(omega) * problem.radian > 1e-6, omega, np.nan)
    arm = 1j * velocity.paper.points[point] * slowness
    carried = arm * now.turns[link.name] * np.conj(there.turns[link.name])
    return there.position(point) + arm, now.position(point) + carried


def centrode_diagrams(branch: Branch) -> list[Diagram]:
    """For each link that turns, but about no fixed pivot."""
    mechanism, advances = branch.problem.mechanism, _advances(branch)
    floating = (link for link in mechanism.links if not mechanism.pivot_of(link))
    traced = {link: centrodes(branch, link, advances) for link in floating}
    parts = Parts(analyse(branch.problem), branch.configuration(advances))
    diagrams = [
        _diagram(branch, link, parts, *curves)
        for link, curves in traced.items()
        if np.isfinite(curves[0]).any()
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
    name, ink = the(body_name(link)), parts.inks[link.name]
    centre = complex(centrodes(branch, link, np.zeros(1))[0][0])
    window = _Window.round(parts, centre, fixed, moving)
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
    def round(cls, parts: Parts, centre: complex, *curves: Vector) -> "_Window":
        """The linkage, with its centre now or else the nearest of each curve; or all, if near."""
        points = np.array([parts.at(point) for point in parts.mechanism.bodies_at])
        extent = max(np.ptp(points.real), np.ptp(points.imag), parts.mechanism.size)
        middle, traced = points.mean(), np.concatenate(curves)
        nearest = np.array([curve[np.nanargmin(abs(curve - middle))] for curve in curves])
        choices = traced[np.isfinite(traced)], np.array([centre])
        near = (each for each in choices if np.all(abs(each - middle) < _FAR * extent))
        shown = np.r_[points, next(near, nearest)]
        margin = _MARGIN * extent * (1 + 1j)
        low = complex(shown.real.min(), shown.imag.min())
        return cls(low - margin, complex(shown.real.max(), shown.imag.max()) + margin)

    def holds(self, point: Vector) -> Number:
        above, below = point - self.low, self.high - point
        return (above.real >= 0) & (above.imag >= 0) & (below.real >= 0) & (below.imag >= 0)

    def curves(self, points: Vector, stroke: Stroke, ink: int | None, label: str) -> list[Element]:
        """Each run that is inside. The longest has the label."""
        inside = np.flatnonzero(self.holds(points))
        is_leap = abs(np.diff(points[inside])) > 0.1 * abs(self.high - self.low)
        breaks = np.flatnonzero((np.diff(inside) > 1) | is_leap) + 1
        runs = [points[run] for run in np.split(inside, breaks) if len(run) > 1]
        runs.sort(key=lambda run: -abs(np.diff(run)).sum())
        return [Curve(thinned(run), stroke, ink, "" if i else label) for i, run in enumerate(runs)]

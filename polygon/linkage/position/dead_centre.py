"""A crank angle that is counted from a dead centre, where the crank and the rod are in line."""

import cmath

from polygon.errors import PolygonError
from polygon.geometry.plane import Circle, Line, meet_line_and_circle
from polygon.linkage.model.legs import Route, Span
from polygon.linkage.model.problem import Drive, LinkageProblem
from polygon.linkage.position.plan import Loop, Plan


def engine_loop(plan: Plan, drive: Drive) -> Loop:
    """The first connecting rod that runs from the drive to a block on a fixed guide."""
    for loop, _ in plan.stages:
        if not (isinstance(loop, Loop) and rod_of(loop)):
            continue
        if loop.routes[0].start in drive.body.points and drive.piston in (None, loop.joint):
            return loop
    raise _no_dead_centre(drive, "it has no connecting rod to a block on a fixed guide")


def rod_of(loop: Loop) -> Span | None:
    """The connecting rod, if the loop is just a rod and a block on a fixed guide."""
    match loop.routes:
        case Route(legs=(Span() as rod,)), Route(legs=(_,)) as guide if guide.slide:
            return rod if guide.slide.slider.is_fixed else None
    return None


def crank_angle(problem: LinkageProblem, drive: Drive, loop: Loop, side: int) -> float:
    """The drive's angle from +x, with its piston on the given side of the crankshaft."""
    ground, crank = problem.mechanism.ground.points, drive.body.points
    rod, slider = rod_of(loop), loop.slides[0].slider
    shaft = next((point for point in crank if point in ground), None)
    if shaft is None or rod is None or crank[rod.start] == crank[shaft]:
        raise _no_dead_centre(drive, "it is not a crank on a fixed pivot")
    throw = crank[rod.start] - crank[shaft]
    length = abs(rod.body.points[rod.end] - rod.body.points[rod.start])
    # The piston is furthest from the crankshaft at the inner (or top) dead centre.
    outward = 1 if drive.dead_centre in ("IDC", "TDC") else -1
    reach = length + outward * abs(throw)
    stroke = Line(slider.origin, slider.direction)
    piston, depth = meet_line_and_circle(stroke, Circle(ground[shaft], reach), side, length)
    if depth < 0 or reach <= 0:
        raise _no_dead_centre(drive, f"{rod.body.name} is too short to come into line with it")
    line = cmath.rect(1, drive.bearing)
    at_centre = cmath.phase(outward * (piston - ground[shaft]) * line / throw)
    return at_centre + drive.sense * drive.position


def _no_dead_centre(drive: Drive, reason: str) -> PolygonError:
    return PolygonError(
        f"{drive.name} has no {drive.dead_centre} to count from: {reason}. "
        "Give its angle in degrees from the +x axis."
    )

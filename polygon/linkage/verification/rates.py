"""Speeds, accelerations and their senses, measured on the two polygons."""

import math
from typing import NamedTuple

from polygon.geometry.plane import dot, unit
from polygon.linkage.model.bodies import Member
from polygon.linkage.model.problem import Drive
from polygon.linkage.model.rates import WAYS, StatedRate
from polygon.linkage.model.statement import StatedDrive
from polygon.linkage.motion.analysis import Analysis
from polygon.linkage.verification.miss import miss
from polygon.units import figure


class _Measured(NamedTuple):
    """A speed and an acceleration in SI. Both count anticlockwise, or else along `direction`."""

    speed: float
    acceleration: float
    direction: complex = 0j


def verify_rates(analysis: Analysis) -> None:
    """Refuse a motion in which a drive has not the speed or the acceleration that is stated."""
    problem = analysis.problem
    for stated, drive in zip(problem.statement.drives, problem.drives, strict=False):
        if stated.released_at is not None:
            continue
        own = other = _of_the_drive(analysis, stated, drive)
        if known := stated.speed_of:
            other = (
                _of_a_link(analysis, known.link)
                if known.link
                else _of_a_point(analysis, known.name)
            )
        _verify(stated.speed, other.speed, _forward(stated.speed, other), noise=0.0)
        if stated.seeks_acceleration:
            continue
        rate, forward = stated.acceleration, _forward(stated.acceleration, own)
        if rate.is_retarding:
            forward = -own.speed
        elif own.speed and stated.goes_with_motion(rate):
            forward = own.speed
        elif stated.goes_with_motion(rate):
            forward = _forward(stated.speed, own)
        polygon = max(map(abs, analysis.acceleration.paper.points.values()))
        _verify(rate, own.acceleration, forward, noise=1e-6 * polygon if stated.point else 0.0)


def _forward(rate: StatedRate, measured: _Measured) -> float:
    """A number with the sign that the measure must have if the rate's size is positive."""
    return float(dot(WAYS[rate.way], measured.direction)) if rate.way else rate.sense or 1


def _verify(rate: StatedRate, value: float, forward: float, noise: float) -> None:
    wanted = math.copysign(1, forward) * rate.size
    if not math.isclose(value, wanted, rel_tol=1e-5, abs_tol=noise + 1e-9):
        found = f"It has {figure(abs(value))} in SI units"
        if math.isclose(value, -wanted, rel_tol=1e-5):
            found = "It goes the other way"
        raise miss(rate.entry, f"{rate.entry.key} = {rate.entry.value}", found)


def _of_the_drive(analysis: Analysis, stated: StatedDrive, drive: Drive) -> _Measured:
    if drive.point:
        return _of_a_point(analysis, drive.point.name, drive.sense * drive.point.direction)
    if stated.turns:
        own = _of_a_link(analysis, drive.body)
        base = _of_a_link(analysis, stated.base) if stated.base else _Measured(0.0, 0.0)
        return _Measured(own.speed - base.speed, own.acceleration - base.acceleration)
    block = drive.body.name
    guide = analysis.configuration.guide(analysis.problem.mechanism.slider_of(drive.body))
    speed, change = analysis.velocity.rates[block], analysis.acceleration.rates[block]
    return _Measured(float(speed), float(change), complex(guide.direction))


def _of_a_link(analysis: Analysis, link: Member) -> _Measured:
    omega = analysis.velocity.rates[link.leader]
    return _Measured(float(omega), float(analysis.acceleration.rates[link.leader]))


def _of_a_point(analysis: Analysis, name: str, path: complex | None = None) -> _Measured:
    """Along its `path`, or else the way that it is going."""
    velocity = analysis.velocity.paper.points[name]
    along = complex(unit(path or velocity or 1 + 0j))
    change = dot(along, analysis.acceleration.paper.points[name])
    return _Measured(float(dot(along, velocity)), float(change), along)

"""Drawing the two polygons from the motion that is known."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from polygon.errors import PolygonError
from polygon.geometry.plane import Number, dot
from polygon.geometry.vector_polygon import VectorPolygon
from polygon.linkage.model.problem import Drive
from polygon.linkage.motion.polygons import AccelerationPolygon, MotionPolygon, VelocityPolygon
from polygon.linkage.motion.three_line import complete
from polygon.linkage.position.configuration import Configuration
from polygon.linkage.position.plan import Plan


def velocity_polygon(
    drives: Sequence[Drive], plan: Plan, configuration: Configuration
) -> MotionPolygon:
    """The velocity polygon for the drives' speeds."""
    speeds = {drive.freedom: drive.speed for drive in drives}
    is_recorded = configuration.paper.is_recorded
    velocity = VelocityPolygon(configuration, speeds, VectorPolygon(is_recorded=is_recorded))
    complete(velocity, plan)
    return velocity


def polygons(
    drives: Sequence[Drive], plan: Plan, configuration: Configuration
) -> tuple[MotionPolygon, AccelerationPolygon]:
    """The velocity and acceleration polygons for the drives' rates."""
    velocity = velocity_polygon(drives, plan, configuration)
    changes = {drive.freedom: drive.acceleration for drive in drives}
    is_recorded = configuration.paper.is_recorded
    acceleration = AccelerationPolygon(velocity, changes, VectorPolygon(is_recorded=is_recorded))
    complete(acceleration, plan)
    return velocity, acceleration


class TrialPolygons:
    """The polygons for a known point that is on no crank. They are drawn with a steady unit speed
    at the body that stands in, whose true rates then follow by proportion.
    """

    def __init__(self, drive: Drive, plan: Plan, configuration: Configuration) -> None:
        assert drive.point is not None
        self.given, name = drive, drive.point.name
        steady = [replace(drive, speed=1.0, acceleration=0.0)]
        self.velocity, self.acceleration = polygons(steady, plan, configuration)
        velocity = self.velocity.paper.points[name]
        self.arm: Number = abs(velocity)  # the point's speed in the trial
        if np.min(self.arm) < 1e-9 * (configuration.mechanism.size if drive.turns else 1):
            where = "somewhere in the cycle" if np.ndim(self.arm) else "in this position"
            raise PolygonError(
                f"{name} comes to rest {where}, whatever the rest of the linkage does, so its "
                "speed cannot drive it. Give the speed of another point, or of a link."
            )
        self.speed = (np.sign(drive.speed) or drive.sense) * drive.point.speed / self.arm
        along = dot(drive.sense * velocity / self.arm, self.acceleration.paper.points[name])
        self.steady: Number = self.speed**2 * along  # the point's acceleration along its path
        self.change = drive.sense * (drive.point.acceleration - self.steady) / self.arm

    def drive(self) -> Drive:
        """The drive with its true rates, in one position."""
        return replace(self.given, speed=float(self.speed), acceleration=float(self.change))

    def scaled(self) -> tuple[MotionPolygon, AccelerationPolygon]:
        """The true polygons, as multiples of the trial ones."""
        acceleration = self.acceleration.combined(self.speed**2, (self.change, self.velocity))
        acceleration.velocity = self.velocity.combined(self.speed)
        return acceleration.velocity, acceleration

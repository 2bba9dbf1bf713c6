"""The one vector polygon, of velocities, accelerations, forces or couples alike.

Vectors that are known in full are laid head to tail. It is then closed by one more vector, or by
two lines that are known only in direction.
"""

from dataclasses import dataclass

from polygon.geometry.plane import Line, Vector
from polygon.geometry.record import Construction, Locus, Reason


@dataclass
class VectorPolygon(Construction[Reason]):
    """A construction with a pen, which stays at the head of the last vector that was added."""

    pen_at: Vector = 0j

    def start_at(self, point: str) -> None:
        """Put the pen on a point that is marked already."""
        self.pen = point
        self.pen_at = self.points[point]

    def add(self, vector: Vector, reason: Reason, name: str | None = None) -> None:
        """Lay off a known vector from the pen, and move the pen to its head."""
        self.pen_at = self.lay_off(self.pen_at, vector, reason, name)
        if self.is_recorded:
            self.pen = self.acts[-1]

    def close_on(self, point: str, reason: Reason) -> None:
        """Add the vector that brings the pen to a point that is marked already."""
        self.add(self.points[point] - self.pen_at, reason)

    def rule(self, direction: Vector, reason: Reason) -> Locus[Reason]:
        """Draw a line through the pen, for a vector that is known only in direction."""
        return self.draw(Line(self.pen_at, direction), reason)


def line_of(locus: Locus[Reason]) -> Line:
    """The straight line that a locus of a polygon always is."""
    assert isinstance(locus.curve, Line)
    return locus.curve

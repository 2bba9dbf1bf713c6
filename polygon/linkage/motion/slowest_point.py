"""The slowest point of a link, from the velocity polygon."""

from polygon.geometry.plane import Line
from polygon.linkage.model.bodies import Body
from polygon.linkage.motion.polygons import MotionPolygon
from polygon.value import Value


class SlowestPoint(Value):
    """The point of a link that has the least speed."""

    distance: float  # from the link's first letter toward its second
    speed: float

    def name_on(self, link: Body) -> str | None:
        """Its letter, if the link has a point there."""
        near = 1e-9 * abs(link.points[link.ends[1]])
        return next((p for p, at in link.points.items() if abs(at - self.distance) < near), None)


def slowest_point(velocity: MotionPolygon, link: Body) -> SlowestPoint:
    """The foot of the perpendicular from the pole to the link's image, kept within the link."""
    first, second = (complex(velocity.paper.points[end]) for end in link.ends)
    if abs(second - first) <= 1e-9 * abs(first):
        return SlowestPoint(0.0, abs(first))
    image = Line(first, (second - first) / link.points[link.ends[1]].real)
    on_line = [at.real for at in link.points.values() if abs(at.imag) <= 1e-9 * abs(at)]
    distance = min(max(image.measure(0j), min(on_line)), max(on_line))
    return SlowestPoint(distance + 0.0, abs(image.at(distance)))

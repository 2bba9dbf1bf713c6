"""Each member's points in its own frame, as far as the given sizes and any places show them."""

from collections.abc import Mapping

from polygon.geometry.plane import GRAZING, Circle, meet_circles, unit
from polygon.linkage.model.facts import Pair, vector, with_axes
from polygon.linkage.model.geneva import IDEAL, right_throw
from polygon.linkage.model.givens import X_AXIS
from polygon.linkage.model.statement import Baseline, CarriedPoint, StatedGeneva, Statement
from polygon.units import ROUNDING_TOLERANCE


class Shapes:
    """With the `places` of a settled figure every point is known. Without, some may be missing."""

    def __init__(self, statement: Statement, places: Mapping[str, complex]) -> None:
        self.skeleton = skeleton = statement.skeleton
        self.places = places
        self.unit = statement.units.length
        ground, *moving = skeleton.members
        found = {name: places[name] for name in ground.points if name in places}
        self.points_of = {ground.name: found | dict(skeleton.fixed_places)}
        for member in moving:
            self.points_of[member.name] = {member.first_point: 0j}
            if member.is_bar and member.name in skeleton.lengths:
                self.points_of[member.name][member.ends[1]] = complex(skeleton.lengths[member.name])
            elif member.is_bar and places:
                length = abs(vector(member.ends, places))
                self.points_of[member.name][member.ends[1]] = complex(length)
        for point in skeleton.carried:
            if (place := self._place(point)) is not None:
                self.points_of[point.baseline.member.name][point.name] = place
        self.rounded_genevas = [geneva for geneva in skeleton.genevas if self._true_up(geneva)]

    def length(self, member: str, line: Pair) -> float | None:
        """The distance between two points of a member, if it is known."""
        points = self.points_of[member]
        return abs(vector(line, points)) if all(end in points for end in line) else None

    def direction(self, baseline: Baseline) -> complex | None:
        """A baseline's direction in its member's frame, if it is known."""
        line, owner = baseline.datum.line, baseline.owner
        if line == X_AXIS or owner.is_ram:
            return baseline.datum.turn
        length = self.length(owner.name, line)
        if length == 0:
            raise baseline.entry.error(
                f"{line[0]} and {line[1]} are not two separate points of one link."
            )
        return None if length is None else baseline.datum.direction(self.points_of[owner.name])

    def offset(self, point: CarriedPoint) -> complex | None:
        """How far a point is along its baseline and to the left of it, if that is known."""
        datum = point.baseline.datum
        base = self.length(point.baseline.member.name, datum.line)
        if point.distances:
            return self._apex(point, point.distances, base)
        if point.is_middle:
            return None if base is None else complex(base / 2)
        if point.offset is None and self.places:
            reach = vector((datum.origin, point.name), self.places)
            return complex(reach / datum.direction(with_axes(self.places)))
        return point.offset

    def _place(self, point: CarriedPoint) -> complex | None:
        start = self.points_of[point.baseline.member.name].get(point.baseline.datum.origin)
        direction = self.direction(point.baseline)
        offset = self.offset(point)
        if start is None or direction is None or offset is None:
            return None
        return start + direction * offset

    def _apex(
        self, point: CarriedPoint, distances: tuple[float, float], base: float | None
    ) -> complex | None:
        """The corner of the triangle that two distances make on the baseline."""
        entry = point.source.entry
        lacks_side = entry.error(f'{entry.key} needs "side".')
        if base is None:
            if not point.side:
                raise lacks_side
            return None
        arcs = Circle(0j, distances[0]), Circle(complex(base), distances[1])
        depth = meet_circles(*arcs, side=0).depth
        if depth < -GRAZING:
            near, far = map(self.unit, distances)
            first, second = point.baseline.datum.line
            raise entry.error(
                f"No point is {near} from {first} and {far} from {second}, which are "
                f"{self.unit(base)} apart."
            )
        if depth > GRAZING and not point.side:
            raise lacks_side
        return complex(meet_circles(*arcs, side=point.side if depth > GRAZING else 0).point)

    def geneva_sizes(self, geneva: StatedGeneva) -> tuple[float | None, float | None]:
        """The length of the crank, and the distance between the two shafts."""
        return (
            self.length(geneva.crank.name, (geneva.shaft, geneva.slider.pin)),
            self.length(self.skeleton.ground.name, (geneva.shaft, geneva.pivot)),
        )

    def _true_up(self, geneva: StatedGeneva) -> bool:
        """Give a crank the length of which its own is a rounding, and say whether it needed that.

        The pin enters along a tangent, so half a per cent would change the step by ten degrees.
        """
        throw, centres = self.geneva_sizes(geneva)
        if not (throw and centres):
            return False
        right = right_throw(centres, geneva.slots)
        if not IDEAL * right < abs(throw - right) <= ROUNDING_TOLERANCE * throw:
            return False
        crank, pin = self.points_of[geneva.crank.name], geneva.slider.pin
        crank[pin] = crank[geneva.shaft] + right * unit(crank[pin] - crank[geneva.shaft])
        return True

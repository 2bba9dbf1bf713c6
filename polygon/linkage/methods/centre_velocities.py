"""Velocities by the instant-centre method: a centre has one velocity in both its bodies."""

from polygon.linkage.methods.centres import FRAME, INPUT, Centres, Means
from polygon.linkage.model.problem import Drive
from polygon.value import Value

_DISTINCT = 1e-6  # of the linkage's size: centres that are closer give no ratio of speeds


class BodyRotation(Value):
    """A body's angular velocity, with the velocity of one of its points."""

    omega: float
    point: complex
    velocity: complex  # of `point`
    source: int | None = None  # the number of the body that it is found from, if any
    is_from_polygon: bool = False  # where its centres all coincide, and so tell nothing

    def at(self, point: complex) -> complex:
        """The velocity of the body's point at this place."""
        return self.velocity + 1j * self.omega * (point - self.point)


class CentreVelocities:
    """The rotation of every body, by its number, in the order in which they are found."""

    def __init__(self, centres: Centres) -> None:
        self.centres = centres
        self.size = centres.mechanism.size
        self.rotations = {FRAME: BodyRotation(0.0, 0j, 0j)}
        self.rotations[INPUT] = self._of_input() or self._from_polygon(INPUT)
        waiting = list(range(INPUT + 1, len(centres.bodies)))
        while waiting:
            body, rotation = self._find_one(waiting)
            self.rotations[body] = rotation
            waiting.remove(body)

    def _find_one(self, waiting: list[int]) -> tuple[int, BodyRotation]:
        """The next of the waiting bodies whose rotation can be found, and that rotation."""
        sources = [source for source in self.rotations if source != FRAME]
        pairs = [(body, source) for body in waiting for source in sources]
        # A pin is the easiest centre to measure from, so bodies that share one go first.
        pairs.sort(key=lambda pair: self.centres[pair].means not in (Means.PIN, Means.CONTACT))
        for body, source in pairs:
            if rotation := self._from_source(body, source):
                return body, rotation
        return waiting[0], self._from_polygon(waiting[0])

    def _is_apart(self, one: complex, other: complex) -> bool:
        return abs(one - other) > _DISTINCT * self.size

    def _of_input(self) -> BodyRotation | None:
        """The driven body's rotation, or None if the centres do not give it."""
        (drive,) = self.centres.analysis.problem.drives
        own = self.centres[FRAME, INPUT].position
        if drive.base:
            return self._turned_on_link(drive.speed, self.centres.numbers[drive.base], own)
        if drive.turns:
            return None if own is None else BodyRotation(drive.speed, own, 0j)
        return self._of_driven_block(drive, own)

    def _turned_on_link(self, speed: float, base: int, own: complex | None) -> BodyRotation | None:
        """The rotation of an input that turns about `own`, at `speed` relative to body `base`."""
        # Their shared centre has one velocity in both, which gives the ratio of their speeds.
        shared = self.centres[INPUT, base].position
        of_base = self.centres[FRAME, base].position
        if own is None or shared is None or of_base is None or not self._is_apart(own, of_base):
            return None
        ratio = ((shared - of_base) / (own - of_base)).real
        return BodyRotation(speed * ratio, own, 0j)

    def _of_driven_block(self, drive: Drive, own: complex | None) -> BodyRotation | None:
        """The rotation of a block, or of a wheel whose centre is driven along a surface."""
        centres = self.centres
        slider = centres.mechanism.slider_of(drive.body)
        sliding = drive.speed * complex(centres.analysis.configuration.guide(slider).direction)
        is_wheel = drive.body.name in centres.mechanism.contact_for
        if slider.is_fixed and not is_wheel:
            return BodyRotation(0.0, centres.place(slider.pin), sliding)
        if own is None:
            return None
        if slider.is_fixed:
            arm = centres.place(slider.pin) - own
            return BodyRotation((sliding / (1j * arm)).real, own, 0j) if arm else None
        # A block and its guide turn alike, so they slide at that rate times their centres' gap.
        host = centres[FRAME, centres.numbers[slider.host]].position
        if host is None or not self._is_apart(own, host):
            return None
        return BodyRotation((sliding / (1j * (host - own))).real, own, 0j)

    def _from_source(self, body: int, source: int) -> BodyRotation | None:
        """A body's rotation from its centre with a known body, if that centre gives it."""
        shared = self.centres[body, source]
        own = self.centres[FRAME, body]
        known = self.rotations[source]
        if shared.position is not None:
            velocity = known.at(shared.position)
            if own.direction is not None:
                return BodyRotation(0.0, shared.position, velocity, source)
            if own.position is not None and self._is_apart(shared.position, own.position):
                omega = (velocity / (1j * (shared.position - own.position))).real
                return BodyRotation(omega, own.position, 0j, source)
        elif shared.direction is not None and own.position is not None:
            return BodyRotation(known.omega, own.position, 0j, source)
        return None

    def _from_polygon(self, number: int) -> BodyRotation:
        body = self.centres.bodies[number]
        polygon = self.centres.analysis.velocity
        point = next(iter(body.points))
        omega = float(polygon.rates[body.leader])
        velocity = complex(polygon.paper.points[point])
        return BodyRotation(omega, self.centres.place(point), velocity, is_from_polygon=True)

    def of_point(self, name: str) -> tuple[int, complex]:
        """The first body found that has the point, and the point's velocity."""
        holders = self.centres.mechanism.bodies_at[name]
        number = next(n for n in self.rotations if self.centres.bodies[n] in holders)
        return number, self.rotations[number].at(self.centres.place(name))

    @property
    def disagreement(self) -> float:
        """The greatest difference from the algebraic velocities, relative to the largest."""
        exact, _ = self.centres.analysis.algebra
        worst = max(
            abs(self.of_point(name)[1] - exact[name]) for name in self.centres.mechanism.bodies_at
        )
        return worst / (max(map(abs, exact.values())) or 1.0)

"""Velocities by the instant-centre method: a centre has one velocity in both its bodies."""

from polygon.linkage.methods.centres import Centres, Means
from polygon.value import Value


class BodyRotation(Value):
    """A body's motion, and the body that it is found from. None is the input itself."""

    omega: float
    point: complex
    velocity: complex  # of `point`
    source: int | None = None
    is_from_polygon: bool = False  # where its centres all coincide, and so tell nothing

    def at(self, point: complex) -> complex:
        return self.velocity + 1j * self.omega * (point - self.point)


class CentreVelocities:
    def __init__(self, centres: Centres) -> None:
        self.centres, self.size = centres, centres.mechanism.size
        self.spins = {0: BodyRotation(0.0, 0j, 0j), 1: self._input() or self._from_polygon(1)}
        waiting = list(range(2, len(centres.bodies)))
        while waiting:
            # A pin is the easiest centre to measure from, so bodies that share one go first.
            ways = sorted(
                ((body, source) for body in waiting for source in self.spins if source),
                key=lambda pair: centres[pair].means not in (Means.PIN, Means.CONTACT),
            )
            found = ((body, spin) for body, source in ways if (spin := self._carried(body, source)))
            body, spin = next(found, None) or (waiting[0], self._from_polygon(waiting[0]))
            self.spins[body] = spin
            waiting.remove(body)

    def _is_apart(self, one: complex, other: complex) -> bool:
        return abs(one - other) > 1e-6 * self.size

    def _input(self) -> BodyRotation | None:
        centres = self.centres
        (drive,), own = centres.analysis.problem.drives, centres[0, 1].position
        if drive.base:
            # Their shared centre has one velocity in both, which gives the ratio of their speeds.
            other = centres.numbers[drive.base]
            shared, base = centres[1, other].position, centres[0, other].position
            if own is None or shared is None or base is None or not self._is_apart(own, base):
                return None
            return BodyRotation(drive.speed * ((shared - base) / (own - base)).real, own, 0j)
        if drive.turns:
            return None if own is None else BodyRotation(drive.speed, own, 0j)
        slider = centres.mechanism.slider_of(drive.body)
        sliding = drive.speed * complex(centres.analysis.configuration.guide(slider).direction)
        if slider.is_fixed and drive.body.name in centres.mechanism.contact_for:
            arm = None if own is None else centres.place(slider.pin) - own  # of a wheel's centre
            return (
                BodyRotation((sliding / (1j * arm)).real, own, 0j)
                if own is not None and arm
                else None
            )
        if slider.is_fixed:
            return BodyRotation(0.0, centres.place(slider.pin), sliding)
        # A block and its guide turn alike, so they slide at that rate times their centres' gap.
        host = centres[0, centres.numbers[slider.host]].position
        if own is None or host is None or not self._is_apart(own, host):
            return None
        return BodyRotation((sliding / (1j * (host - own))).real, own, 0j)

    def _carried(self, body: int, source: int) -> BodyRotation | None:
        shared, own, known = self.centres[body, source], self.centres[0, body], self.spins[source]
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
        body, polygon = self.centres.bodies[number], self.centres.analysis.velocity
        point = next(iter(body.points))
        omega, velocity = float(polygon.rates[body.leader]), complex(polygon.paper.points[point])
        return BodyRotation(omega, self.centres.place(point), velocity, is_from_polygon=True)

    def of_point(self, name: str) -> tuple[int, complex]:
        """The first body found that has the point, and the point's velocity."""
        holders = self.centres.mechanism.bodies_at[name]
        number = next(n for n in self.spins if self.centres.bodies[n] in holders)
        return number, self.spins[number].at(self.centres.place(name))

    @property
    def disagreement(self) -> float:
        exact, _ = self.centres.analysis.algebra
        worst = max(
            abs(self.of_point(name)[1] - exact[name]) for name in self.centres.mechanism.bodies_at
        )
        return worst / (max(map(abs, exact.values())) or 1.0)

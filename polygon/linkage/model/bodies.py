"""Rigid bodies, and the sliding pairs between them."""

from collections.abc import Collection, Mapping

from polygon.value import Value

GROUND = "ground"


def primed(name: str, taken: Collection[str]) -> str:
    """A letter with as many primes as keep it from those that are `taken`."""
    while name in taken:
        name += "'"
    return name


class Member(Value, eq=False):
    """The ground, a link or a block as a question names it: with its points, but no sizes.

    A block cannot turn on its guide. `leader` is the link (or the ground) that it therefore
    turns with; a link leads itself.
    """

    name: str
    leader: str
    points: Collection[str]
    is_ram: bool = False  # its cylinder, which is a link with one point; or its rod, a block
    is_wheel: bool = False  # one that is fixed to nothing else, and has only its centre

    @property
    def turns(self) -> bool:
        return self.leader != GROUND

    @property
    def is_block(self) -> bool:
        return self.leader != self.name

    @property
    def is_bar(self) -> bool:
        """Whether it is a moving link that has two ends."""
        return self.turns and not self.is_block and len(self.points) > 1

    @property
    def first_point(self) -> str:
        """A link's first letter, a block's pin or a wheel's centre."""
        return next(iter(self.points))

    @property
    def ends(self) -> tuple[str, str]:
        """The two points in a link's name."""
        first, second, *_ = self.points
        return first, second

    def pivot_on(self, ground: "Member") -> str | None:
        """The fixed point that it turns about, if it is a link that has one."""
        fixed = (point for point in self.points if point in ground.points)
        return None if self.is_block or self is ground else next(fixed, None)


class Body(Member, eq=False):
    """A member with its points placed in its own frame. A block's is parallel to its leader's."""

    points: Mapping[str, complex]


class Slider(Value, eq=False):
    """A block pinned at `pin` that slides on a straight guide of the body `host`."""

    pin: str
    block: Body
    host: Body
    guide: str  # as results are keyed: "ground", or the file's `along`
    coincident: str  # the host's point that is under the pin at this instant
    origin: complex  # the guide's first point, in the host's frame
    direction: complex
    length: float | None = None  # over which it bears on the guide, with its pin in the middle

    @property
    def is_fixed(self) -> bool:
        return self.host.name == GROUND

    @property
    def points_on_guide(self) -> dict[str, float]:
        """The host's points that lie on the guide's line, with their distances along it."""
        seen = {name: (at - self.origin) / self.direction for name, at in self.host.points.items()}
        return {name: at.real for name, at in seen.items() if abs(at.imag) <= 1e-9 * abs(at)}

"""The order in which a person would work through a linkage, as steps of a few kinds."""

from functools import cached_property

from polygon.linkage.model.bodies import Body
from polygon.linkage.model.contacts import Coupling
from polygon.linkage.model.legs import Leg, Route, Slide
from polygon.value import Value


class Follow(Value):
    """Reach a point along a leg whose motion is known.

    `again` is set when a loop has used the leg already, out of its natural order.
    """

    leg: Leg
    again: bool = False


class Carry(Value):
    """Place a further point of a body from two that are known, or one if it cannot turn."""

    body: Body
    base: tuple[str, ...]
    point: str


class Geared(Value):
    """Work out one freedom from the others that it is coupled to."""

    coupling: Coupling
    freedom: str


class Meshing(Value):
    """A coupling that is left over: all its freedoms are known, so it is a condition to meet."""

    coupling: Coupling


class Loop(Value, eq=False):
    """A two-link group. If its routes have to be taken out of order, they meet at no `joint`."""

    routes: tuple[Route, Route]
    joint: str | None
    rigid_with: Body | None = None  # the body that two links make a rigid triangle with

    @cached_property
    def slides(self) -> list[Slide]:
        return [route.slide for route in self.routes if route.slide]

    @cached_property
    def freedoms(self) -> tuple[str, ...]:
        return tuple(route.freedom for route in self.routes)

    @property
    def has_choice(self) -> bool:
        """Whether it can be put together in two ways."""
        return len(self.slides) < 2

    @property
    def is_slotted(self) -> bool:
        """Whether the block slides on the very link whose angle is the other unknown."""
        return any(slide.body.leader in self.freedoms for slide in self.slides)


class Tie(Value):
    """A link that is left over: both its ends are known, so it has one condition to meet."""

    route: Route
    end: str

    @property
    def routes(self) -> tuple[Route]:
        return (self.route,)

    @property
    def freedoms(self) -> tuple[str]:
        return (self.route.freedom,)


class GroupTrial(Value):
    """A way through a group: assume the `guesses`, take the steps, and see if the checks hold."""

    guesses: tuple[str, ...]
    steps: tuple["Step", ...]

    @property
    def checks(self) -> list[Tie | Meshing]:
        return [step for step in self.steps if isinstance(step, Tie | Meshing)]

    @cached_property
    def essentials(self) -> list["Step"]:
        """The steps that the checks depend on."""
        needed: set[str] = set()
        kept: list[Step] = []
        for step in reversed(self.steps):
            if isinstance(step, Follow) and step.leg.end in needed:
                needed.add(step.leg.start)
            elif isinstance(step, Carry) and step.point in needed:
                needed.update(step.base)
            elif isinstance(step, Loop | Tie):
                needed.update(route.start for route in step.routes)
                needed.update([step.end] if isinstance(step, Tie) else [])
            elif not isinstance(step, Geared | Meshing):
                continue
            kept.append(step)
        return kept[::-1]


class Circuit(Value):
    """Legs that must lead from one known point to another."""

    start: str
    legs: tuple[Leg, ...]
    end: str


class Group(Value, eq=False):
    """Links that do not split into pairs, such as a plate on three legs."""

    freedoms: tuple[str, ...]
    circuits: tuple[Circuit, ...]
    placing: tuple["Step", ...]  # its points, once the freedoms are known
    trials: tuple[
        GroupTrial, ...
    ]  # several, since any one may fail where two of its lines coincide

    has_choice = True
    rigid_with = None

    @property
    def couplings(self) -> list[Coupling]:
        """The couplings that hold among its own freedoms."""
        steps = self.trials[0].steps
        return [step.coupling for step in steps if isinstance(step, Geared | Meshing)]


Step = Follow | Carry | Geared | Meshing | Loop | Tie | Group


class Plan(Value):
    """The steps that place a linkage. `opening` needs no choice. Each stage is a loop or a group
    that has more than one assembly, with the steps that then follow.
    """

    opening: tuple[Step, ...]
    stages: tuple[tuple[Loop | Group, tuple[Step, ...]], ...]
    unsettled: tuple[Body, ...]

    @property
    def steps(self) -> list[Step]:
        return [*self.opening, *(step for loop, rest in self.stages for step in (loop, *rest))]

    @cached_property
    def groups(self) -> list[Group]:
        return [step for step, _ in self.stages if isinstance(step, Group)]

    @cached_property
    def coupled(self) -> set[str]:
        """The freedoms whose whole turns count, since others are geared to them."""
        couplings = [step.coupling for step in self.steps if isinstance(step, Geared)]
        couplings += [coupling for group in self.groups for coupling in group.couplings]
        return {name for coupling in couplings for name in coupling.factors}

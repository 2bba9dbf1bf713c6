"""Senses as vectors, by the right-hand rule: read from words, and put back into words."""

from __future__ import annotations

import re
from collections.abc import Mapping

from polygon.figure.markup import verbatim
from polygon.machines.working.givens import GivenQuantities
from polygon.machines.working.quantity import Quantity
from polygon.machines.working.working import Working
from polygon.reading.entry import Entry
from polygon.units.spellings import tidy
from polygon.value import Value


class SpaceVector(Value):
    """A vector in the frame of the machine, along the directions that its driver would name."""

    forward: float = 0
    left: float = 0
    up: float = 0

    def __add__(self, other: SpaceVector) -> SpaceVector:
        return SpaceVector(self.forward + other.forward, self.left + other.left, self.up + other.up)

    def __rmul__(self, factor: float) -> SpaceVector:
        return SpaceVector(factor * self.forward, factor * self.left, factor * self.up)

    def __neg__(self) -> SpaceVector:
        return -1 * self

    def __bool__(self) -> bool:
        return self.dot(self) > 0

    def dot(self, other: SpaceVector) -> float:
        """The scalar product."""
        return self.forward * other.forward + self.left * other.left + self.up * other.up

    def cross(self, other: SpaceVector) -> SpaceVector:
        """The vector product, by the right-hand rule."""
        return SpaceVector(
            self.left * other.up - self.up * other.left,
            self.up * other.forward - self.forward * other.up,
            self.forward * other.left - self.left * other.forward,
        )


FORWARD = SpaceVector(forward=1)
LEFT = SpaceVector(left=1)
UP = SpaceVector(up=1)

# Where the viewer stands.
_VIEWPOINTS = {
    **dict.fromkeys(("front", "bow", "nose", "fore", "ahead"), FORWARD),
    **dict.fromkeys(("rear", "stern", "tail", "aft", "astern", "back", "behind"), -FORWARD),
    **dict.fromkeys(("left", "port"), LEFT),
    **dict.fromkeys(("right", "starboard"), -LEFT),
    **dict.fromkeys(("above", "top"), UP),
    **dict.fromkeys(("below", "bottom"), -UP),
}
# Rotations that have names, each as its vector by the right-hand rule.
ROTATIONS = {"with the wheels": LEFT, "against the wheels": -LEFT}
TURNS = {"left": UP, "right": -UP, "port": UP, "starboard": -UP}
PITCHES = {"rising": -LEFT, "falling": LEFT, "up": -LEFT, "down": LEFT, "descending": LEFT}
ROLLS = {"left": -FORWARD, "right": FORWARD, "port": -FORWARD, "starboard": FORWARD}


def read(
    givens: GivenQuantities, key: str, named: Mapping[str, SpaceVector], default: str
) -> SpaceVector:
    """A rotation, typed as one of the `named` or like "clockwise from the stern"."""
    entry = givens.file.get(key, default)
    words = tidy(entry.text())
    givens.state(f"{key}: {verbatim(words)}", is_assumed=key not in givens.file)
    rest, sense = entry.without_sense()
    if sense:
        return sense * _viewpoint(rest)
    bare = re.sub(r"^(to the|to|bow|nose) | side$", "", words)
    if bare not in named:
        choices = ", ".join(f'"{word}"' for word in named)
        raise entry.error(
            f'{key} cannot be "{words}". Write {choices}, or a sense and a viewpoint such as '
            '"clockwise from the rear".'
        )
    return named[bare]


def _viewpoint(entry: Entry) -> SpaceVector:
    # "Looking towards the bow" names the end opposite to the viewer, so only "from" will do.
    found = re.search(r"\bfrom (?:the |its )?([a-z]+)", entry.text())
    if not found or found[1] not in _VIEWPOINTS:
        raise entry.error(
            f'Say where {entry.key} is seen from, like "clockwise from the rear". It may be from '
            "the front (bow, nose), rear (stern, tail), left, right, above or below."
        )
    return _VIEWPOINTS[found[1]]


def read_turn(givens: GivenQuantities, named: Mapping[str, SpaceVector] = TURNS) -> SpaceVector:
    """The vector of the machine's turn, which must be one of the `named`. By default it is left."""
    turn = read(givens, "turn", named, "left")
    if turn not in named.values():
        raise givens.error('The turn is "left" or "right", or a sense seen from above.', "turn")
    return turn


class Carrier(Value):
    """What carries the rotor, and what its ends and sides are called."""

    name: str
    front: str = "front"
    rear: str = "rear"
    left: str = "left"
    right: str = "right"

    def end(self, direction: SpaceVector) -> str:
        """The name of the end or the side that lies in a direction."""
        if direction.up:
            return "top" if direction.up > 0 else "bottom"
        if direction.forward:
            return self.front if direction.forward > 0 else self.rear
        return self.left if direction.left > 0 else self.right

    def toward(self, direction: SpaceVector) -> str:
        """A direction in words, such as "up" or "to port"."""
        if direction.up:
            return "up" if direction.up > 0 else "down"
        if direction.forward:
            return "forward" if direction.forward > 0 else "back"
        return (
            f"to the {self.end(direction)}" if self.left == "left" else f"to {self.end(direction)}"
        )

    def effect(self, couple: SpaceVector) -> str:
        """What a couple on the body does, from the way that it moves the front or a side."""
        if not couple:
            return "none"
        if couple.up:
            return f"turns the {self.front} {self.toward(couple.cross(FORWARD))}"
        raised = UP.cross(couple)
        side = " side" if couple.forward else ""
        return f"raises the {self.end(raised)}{side} and dips the {self.end(-raised)}{side}"

    def motion(self, precession: SpaceVector) -> str:
        """A rotation of the body in words, such as "turning to the left"."""
        if precession.up:
            return f"turning {self.toward(precession.cross(FORWARD))}"
        if precession.forward:
            return f"rolling {self.toward(precession.cross(UP))}"
        moving = "rising" if precession.cross(FORWARD).up > 0 else "falling"
        return f"pitching with the {self.front} {moving}"


SHIP = Carrier("ship", "bow", "stern", "port", "starboard")
AIRCRAFT = Carrier("aircraft", "nose", "tail")
VEHICLE = Carrier("vehicle")
FRAME = Carrier("frame")


class Precession(Value):
    """A spin and its precession, as unit vectors. `name` tells it from others in a problem."""

    body: Carrier
    spin: SpaceVector
    precession: SpaceVector
    rate: Quantity
    name: str = ""

    @property
    def active(self) -> SpaceVector:
        """The couple on the rotor, which is the way that its angular momentum changes."""
        return self.precession.cross(self.spin)

    @property
    def reactive(self) -> SpaceVector:
        """The couple that the rotor puts on what carries it."""
        return -self.active

    def report(self, working: Working, source: str = "the reactive couple") -> None:
        """Add the couple's effect on the body to the remarks and to the JSON."""
        body = self.body
        motion = body.motion(self.precession)
        effect = body.effect(self.reactive)
        effects = working.extras.setdefault("effects", {})
        assert isinstance(effects, dict)
        effects[self.name or "couple"] = effect
        if self.active:
            remark = (
                f"When {motion}, {source} {effect}. When {body.motion(-self.precession)}, it "
                f"{body.effect(self.active)}."
            )
        else:
            remark = f"When {motion}, the axis of spin keeps its direction, so there is no couple."
        working.remarks.append(remark)

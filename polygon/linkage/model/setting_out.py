"""The reasons that the record gives for each act, when a figure is set out from its facts."""

from typing import Literal

from polygon.geometry.record import Act
from polygon.value import Value


class KnownVector(Value):
    """A point is laid off from the point `start`."""

    start: str


class Halving(Value):
    """One of three points is placed from the other two, as `middle` is halfway between `ends`."""

    ends: tuple[str, str]
    middle: str


class Bound(Value):
    """Why `point` is on a locus: by its distance or its direction from `others`, and so on."""

    point: str
    by: Literal["distance", "direction", "guide", "coordinate", "angle"]
    others: tuple[str, ...]


class LineTurn(Value):
    """How the direction of a line is settled, before any of it is drawn.

    A link is swung to its block, an angle is opened, a Geneva wheel is indexed, or the line to a
    pin runs along its guide or back along it.
    """

    kind: Literal["swing", "open", "index", "along", "back"]
    points: tuple[str, ...]


FactReason = KnownVector | Halving | Bound
SettingOut = tuple[Act[FactReason], ...]

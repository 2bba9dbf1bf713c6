"""The construction for the two masses that stand for a connecting rod."""

from polygon.figure.contour import circle
from polygon.figure.diagram import (
    Area,
    Diagram,
    Dimension,
    Dot,
    Element,
    Fill,
    RightAngle,
    Segment,
    Step,
    Stroke,
    Tag,
)
from polygon.machines.engine import rod
from polygon.machines.parts.shapes import pin
from polygon.machines.working.quantity import Quantity
from polygon.machines.working.views import view
from polygon.machines.working.working import Working
from polygon.units import LENGTH

_ROD, _MASS = 1, 2  # inks
_BELOW_ROD = -11  # the dimensions' offset, in millimetres
_LARGEST_BALL = 0.055  # of the distance between the masses


def equivalent_system(working: Working) -> Diagram:
    """The second mass is found by the right angle in a semicircle, since k² = d₁ d₂."""
    length = working.givens.unit(LENGTH)
    first, second = -working[rod.first_distance] + 0j, working[rod.second_distance] + 0j
    top = 1j * working[rod.gyration]
    small = -working.get(rod.small_end, -first.real) + 0j
    big = working.get(rod.big_end, second.real) + 0j
    if rod.big_end in working and rod.small_end not in working:
        small, big = second, -big  # the first mass is at the big end
    ends = [
        pin(at, name)
        for at, name, q in ((small, "$B$", rod.small_end), (big, "$A$", rod.big_end))
        if q in working
    ]
    largest = _LARGEST_BALL * abs(second - first)

    def ball(at: complex, other: complex, quantity: Quantity) -> list[Element]:
        radius = largest * abs(other / (second - first)) ** (1 / 3)
        return [Area(circle(at, radius), Fill.SOLID, _MASS), Dot(at, working.label(quantity))]

    steps = [
        Step(
            "Draw the rod, with its centre of mass $G$, and place the first mass.",
            [
                Segment(small, big, Stroke.LINK, _ROD),
                *ends,
                Dot(0j, "$G$", "G"),
                *ball(first, second, rod.first_mass),
                Dimension(first, 0j, length(abs(first)), _BELOW_ROD),
            ],
        ),
        Step(
            "Set up $GC$ square to the rod, equal to the radius of gyration.",
            [
                Segment(0j, top, Stroke.EDGE),
                Tag(0j, top, f"$k$ = {length(abs(top))}"),
                Dot(top, "$C$", "C"),
            ],
        ),
        Step(
            "Join the first mass to $C$. The line from $C$ square to that cuts the rod at the "
            "second.",
            [
                Segment(first, top, Stroke.CONSTRUCTION),
                Segment(top, second, Stroke.CONSTRUCTION),
                Segment(0j, second, Stroke.CONSTRUCTION),
                RightAngle(top, (first, second)),
                *ball(second, first, rod.second_mass),
                Dimension(0j, second, length(abs(second)), _BELOW_ROD),
            ],
        ),
    ]
    return view(working, "equivalent-system", "Dynamically equivalent system", steps)

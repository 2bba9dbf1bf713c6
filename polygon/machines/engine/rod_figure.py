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
    """The rod along the x axis, with G at the origin and the first mass on the left.

    The second mass is found by the right angle in a semicircle, since k² = d₁ d₂.
    """
    length = working.givens.unit(LENGTH)
    first = complex(-working[rod.first_distance])
    second = complex(working[rod.second_distance])
    top = 1j * working[rod.gyration]
    # An end whose place is not known is drawn at a mass, and has no pin.
    if rod.big_end in working and rod.small_end not in working:  # the first mass is at the big end
        small = second
        big = -complex(working[rod.big_end])
    else:
        small = complex(-working[rod.small_end]) if rod.small_end in working else first
        big = complex(working[rod.big_end]) if rod.big_end in working else second
    ends = []
    if rod.small_end in working:
        ends.append(pin(small, "$B$"))
    if rod.big_end in working:
        ends.append(pin(big, "$A$"))
    largest = _LARGEST_BALL * abs(second - first)

    def ball(at: complex, other: complex, quantity: Quantity) -> list[Element]:
        """One mass, whose volume is in proportion to the `other` one's distance from G."""
        share = abs(other / (second - first))
        radius = largest * share ** (1 / 3)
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

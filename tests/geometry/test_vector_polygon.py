import cmath
import math

from pytest import approx

from polygon.figure.diagram import Arrow, Ruling
from polygon.figure.polygon_narrator import PolygonSide, told
from polygon.geometry.plane import meet
from polygon.geometry.vector_polygon import VectorPolygon


def newtons(force):
    return f"{abs(force):.4g} N"


def test_a_triangle_of_forces_is_closed_by_two_lines_and_told():
    """A weight of 100 N hangs from a level strut and a tie at 30°."""
    polygon = VectorPolygon({"o": 0j})
    polygon.start_at("o")
    polygon.add(-100j, PolygonSide("W", why="Lay off the weight."))
    strut = polygon.rule(1 + 0j, PolygonSide("S", why="the strut is level", direction="∥ AB"))
    polygon.start_at("o")
    slope = cmath.rect(1, math.radians(150))
    tie = polygon.rule(slope, PolygonSide("T", why="the tie pulls along it", direction="∥ BC"))
    corner = polygon.cross_at(meet(strut.curve, tie.curve), strut, tie, "c")
    assert corner == approx(100 * math.sqrt(3) - 100j)

    steps = told(polygon, newtons)
    assert [step.caption for step in steps] == [
        "Lay off the weight.",
        "Through the end of W draw a line ∥ AB for S: the strut is level.",
        "Through o draw a line ∥ BC for T: the tie pulls along it.",
        "The two lines meet at c. Measure S = 173.2 N; and T = 200 N.",
    ]
    kinds = [[type(element) for element in step.elements] for step in steps]
    assert kinds == [[Arrow], [Ruling], [Ruling], [Arrow, Arrow]]


def test_the_closing_side_balances_the_rest_and_nothing_is_drawn_for_no_force():
    polygon = VectorPolygon({"o": 0j})
    polygon.start_at("o")
    for force in (3 + 0j, 0j, 4j):
        polygon.add(force, PolygonSide("F"))
    polygon.close_on("o", PolygonSide("R", shows_size=True))
    *others, (closing,) = (step.elements for step in told(polygon, newtons))
    assert len(others) == 2
    assert (closing.tail, closing.head, closing.label) == (3 + 4j, 0j, "R = 5 N")

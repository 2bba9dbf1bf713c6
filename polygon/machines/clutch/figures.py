"""A clutch in section, with the driving shaft on the left."""

from polygon.figure.diagram import Diagram, Element, Force, Step
from polygon.machines.parts import faces
from polygon.machines.parts.section import MOST_DRAWN, ROTOR, SEAT, AxialSection, Corner


def plates(section: AxialSection, surfaces: int) -> Diagram:
    outer, inner = section.outer, section.inner
    drawn, shaft = min(surfaces, MOST_DRAWN), _shaft(section)
    thick = outer * min(0.1, 0.9 / drawn)
    end, web, back = drawn * thick, -0.16 * outer, -0.45 * outer
    hub, drum, rim, front = 1.5 * shaft, 1.08 * outer, 1.18 * outer, end + 0.55 * outer
    relief = -0.04 * outer
    flywheel: list[Corner] = [(0, back), (shaft, back), (shaft, web), (rim, web), (rim, end)]
    flywheel += [(drum, end), (drum, 0), (inner, 0), (inner, relief), (0, relief)]
    driven: list[Corner] = [(0, 0), (hub, 0), (hub, end), (shaft, end), (shaft, front), (0, front)]
    pack: list[Element] = []
    for number in range(drawn):
        low, high, ink = (inner, drum, SEAT) if number % 2 else (hub, outer, ROTOR)
        near, far = number * thick, (number + 1) * thick
        pack += section.part([(low, near), (high, near), (high, far), (low, far)], ink)
    pack += [element for number in range(drawn) for element in section.face(number * thick)]
    middle = (outer + inner) / 2
    pressing: list[Element] = [
        Force(section.at(side * middle, end), -section.axis, label, pulls=False)
        for side, label in ((-1, section.label(faces.load)), (1, ""))
    ]
    steps = [
        Step("Draw the driving shaft and its drum.", section.part(flywheel, SEAT)),
        Step(
            "Draw the driven shaft and its splined hub.", section.part(driven, ROTOR, is_cut=False)
        ),
        Step("Draw the plates, which turn with the hub and the drum alternately.", pack),
        Step("Every pair of faces bears the whole axial load.", pressing),
    ]
    title = "Section of the clutch"
    if drawn < surfaces:
        title += f", with {drawn} of its pairs of faces"
    return section.finished(title, steps, back, front)


def cone(section: AxialSection) -> Diagram:
    """The cone is drawn out of its cup, so that the pressure can stand on its face."""
    outer, inner, rise, shaft = section.outer, section.inner, section.rise, _shaft(section)
    wall = 0.1 * outer
    floor, back, front = -0.7 * wall, -0.35 * outer, rise + 0.35 * outer
    out = rise + 0.7 * outer
    cup: list[Corner] = [(0, back), (shaft, back), (shaft, floor - wall)]
    cup += [(inner + wall, floor - wall), (inner + wall, 0), (outer + wall, rise), (outer, rise)]
    cup += [(inner, 0), (inner, floor), (0, floor)]
    web = min(wall, rise)
    male: list[Corner] = [(0, 0), (inner, 0), (outer, rise), (max(outer - wall, shaft), rise)]
    male += [(max(inner - wall, shaft), web), (shaft, web), (shaft, front), (0, front)]
    male = [(radius, along + out) for radius, along in male]
    steps = [
        Step("Draw the driving shaft and its cup.", section.part(cup, SEAT)),
        Step(
            "Draw the driven cone, which the axial load presses into the cup.",
            [*section.part(male, ROTOR), *section.face(out), section.thrust(front + out)],
        ),
    ]
    title = "Section of the clutch, drawn apart"
    return section.finished(title, steps, back, front + out, bare=out)


def _shaft(section: AxialSection) -> float:
    return min(0.14 * section.outer, 0.5 * section.inner) or 0.05 * section.outer

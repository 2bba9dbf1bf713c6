"""A clutch in section, with the driving shaft on the left."""

from polygon.figure.diagram import Diagram, Element, Force, Step
from polygon.machines.parts import faces
from polygon.machines.parts.section import MOST_DRAWN, ROTOR, SEAT, AxialSection, Corner


def plates(section: AxialSection, surfaces: int) -> Diagram:
    """The section of a plate clutch with so many pairs of rubbing faces."""
    outer = section.outer
    inner = section.inner
    drawn = min(surfaces, MOST_DRAWN)
    thickness = outer * min(0.1, 0.9 / drawn)  # of a plate
    # Radii.
    shaft = _shaft_radius(section)
    hub = 1.5 * shaft
    drum = 1.08 * outer
    rim = 1.18 * outer
    # Distances along the axis.
    back = -0.45 * outer
    web = -0.16 * outer
    relief = -0.04 * outer
    end = drawn * thickness
    front = end + 0.55 * outer

    driving: list[Corner] = [(0, back), (shaft, back), (shaft, web), (rim, web), (rim, end)]
    driving += [(drum, end), (drum, 0), (inner, 0), (inner, relief), (0, relief)]
    driven: list[Corner] = [(0, 0), (hub, 0), (hub, end), (shaft, end), (shaft, front), (0, front)]
    pack: list[Element] = []
    rubbing: list[Element] = []
    for number in range(drawn):
        is_on_hub = number % 2 == 0
        bore, edge, ink = (hub, outer, ROTOR) if is_on_hub else (inner, drum, SEAT)
        near = number * thickness
        far = (number + 1) * thickness
        pack += section.part([(bore, near), (edge, near), (edge, far), (bore, far)], ink)
        rubbing += section.face(near)
    middle = (outer + inner) / 2
    pressing: list[Element] = [
        Force(section.at(-middle, end), -section.axis, section.label(faces.load), pulls=False),
        Force(section.at(middle, end), -section.axis, "", pulls=False),
    ]
    steps = [
        Step("Draw the driving shaft and its drum.", section.part(driving, SEAT)),
        Step(
            "Draw the driven shaft and its splined hub.", section.part(driven, ROTOR, is_cut=False)
        ),
        Step("Draw the plates, which turn with the hub and the drum alternately.", pack + rubbing),
        Step("Every pair of faces bears the whole axial load.", pressing),
    ]
    title = "Section of the clutch"
    if drawn < surfaces:
        title += f", with {drawn} of its pairs of faces"
    return section.finished(title, steps, back, front)


def cone(section: AxialSection) -> Diagram:
    """The section of a cone clutch, drawn apart so that the pressure can stand on its face."""
    outer = section.outer
    inner = section.inner
    shaft = _shaft_radius(section)
    wall = 0.1 * outer
    # Distances along the axis.
    rise = section.rise
    back = -0.35 * outer
    floor = -0.7 * wall
    web = min(wall, rise)
    front = rise + 0.35 * outer
    apart = rise + 0.7 * outer  # how far the cone is drawn out of its cup

    cup: list[Corner] = [(0, back), (shaft, back), (shaft, floor - wall)]
    cup += [(inner + wall, floor - wall), (inner + wall, 0), (outer + wall, rise), (outer, rise)]
    cup += [(inner, 0), (inner, floor), (0, floor)]
    seated: list[Corner] = [(0, 0), (inner, 0), (outer, rise), (max(outer - wall, shaft), rise)]
    seated += [(max(inner - wall, shaft), web), (shaft, web), (shaft, front), (0, front)]
    withdrawn = [(radius, along + apart) for radius, along in seated]
    steps = [
        Step("Draw the driving shaft and its cup.", section.part(cup, SEAT)),
        Step(
            "Draw the driven cone, which the axial load presses into the cup.",
            [*section.part(withdrawn, ROTOR), *section.face(apart), section.thrust(front + apart)],
        ),
    ]
    title = "Section of the clutch, drawn apart"
    return section.finished(title, steps, back, front + apart, bare=apart)


def _shaft_radius(section: AxialSection) -> float:
    if section.inner == 0:
        return 0.05 * section.outer
    return min(0.14 * section.outer, 0.5 * section.inner)

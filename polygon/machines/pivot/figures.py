"""A shaft that stands on its end or hangs on collars: its section, and its rubbing face."""

import cmath
import math
from dataclasses import replace

from polygon.errors import plural
from polygon.figure.contour import Arc
from polygon.figure.diagram import (
    Curve,
    Diagram,
    Dimension,
    Element,
    Note,
    Segment,
    Step,
    Stroke,
    curved_arrow,
)
from polygon.machines.parts import faces, shapes
from polygon.machines.parts.section import FACE, MOST_DRAWN, ROTOR, SEAT, AxialSection, Corner
from polygon.machines.parts.shapes import DOWN, UP
from polygon.machines.working.relations import Known

_LEAST_RADIUS = 36  # of collars, in millimetres on paper


def bearing(section: AxialSection, collars: int) -> Diagram:
    has_collars = section.inner > 0 and (collars > 1 or not section.rise)
    return _collars(section, collars) if has_collars else _footstep(section)


def _footstep(section: AxialSection) -> Diagram:
    outer, inner, rise = section.outer, section.inner, section.rise
    wall, floor, top = 1.35 * outer, -0.3 * outer, rise + 0.9 * outer
    shaft = [(0, 0), (inner, 0), (outer, rise), (outer, top), (0, top)]
    lip = rise + 0.3 * outer
    seat = [(inner, 0), (outer, rise), (1.06 * outer, rise), (1.06 * outer, lip), (wall, lip)]
    seat += [(wall, floor), (inner, floor)]
    steps = [
        Step(
            "Draw the end of the shaft.",
            [*section.part(shaft, ROTOR, is_cut=False), section.thrust(top)],
        ),
        Step("Draw the seat that it rubs on.", [*section.part(seat, SEAT), *section.face(along=0)]),
    ]
    return section.finished("Section of the pivot", steps, floor, top)


def _collars(section: AxialSection, collars: int) -> Diagram:
    outer, inner, rise = section.outer, section.inner, section.rise
    drawn = min(collars, MOST_DRAWN)
    thick = outer * min(0.22, 0.5 / drawn)
    levels = [number * (rise + 2.4 * thick) for number in range(drawn)]
    clear, wall, foot = 1.06 * outer, 1.2 * outer, -thick - 0.15 * outer
    top = levels[-1] + rise + thick + 0.25 * outer
    shaft: list[Corner] = [(0, foot), (inner, foot)]
    seat: list[Corner] = [(wall, -thick)]
    for level in levels:
        edge = level + rise
        shaft += [(inner, level), (outer, edge), (outer, edge + thick), (inner, edge + thick)]
        seat += [(clear, level - thick), (inner, level - thick), (inner, level)]
        seat += [(outer, edge), (clear, edge)]
    shaft += [(inner, top), (0, top)]
    seat += [(wall, levels[-1] + rise)]
    rubbing = [element for level in levels for element in section.face(level)]
    steps = [
        Step(
            f"Draw the shaft and its {plural('collar', drawn)}.",
            [*section.part(shaft, ROTOR, is_cut=False), section.thrust(top)],
        ),
        Step("Draw the housing that takes the thrust.", [*section.part(seat, SEAT), *rubbing]),
    ]
    title = "Section of the bearing"
    if drawn < collars:
        title += f", with {drawn} of its collars"
    # Its many short faces need not each be as long as a link.
    return replace(section.finished(title, steps, foot, top), spaced_for=outer / _LEAST_RADIUS)


def end_view(section: AxialSection, is_halved: bool) -> Diagram:
    """Half of it is enough beside a large section, whose scale it keeps."""
    working, outer, inner = section.working, section.outer, section.inner
    sizes: Known = {faces.outer: outer, faces.inner: inner, faces.mean: (outer + inner) / 2}
    arm = float(faces.friction_radius(working, section.is_wear).value(sizes))
    start, sweep = -math.pi / 2, math.pi if is_halved else math.tau
    half = shapes.shaded(shapes.ring_sector(inner, outer, start, sweep), FACE)
    ring = [
        *(half if is_halved else shapes.ring(inner, outer, FACE)),
        Segment(-1.1j * outer, 1.1j * outer, Stroke.CENTRE),
        Segment((-0.1 if is_halved else -1.1) * outer, 1.1 * outer, Stroke.CENTRE),
    ]
    resultant: list[Element] = [
        Curve((Arc(0j, arm, start, sweep),), Stroke.DASHED),
        Dimension(0j, cmath.rect(arm, math.pi / 5), faces.arm.markup, is_radius=True),
    ]
    middle = 0.4 if is_halved else 0.0  # how far to the right the lettering is
    if faces.arm in working:
        resultant.append(Note((middle - 1.12j) * outer, section.label(faces.arm), DOWN))
    resultant += [
        curved_arrow(Arc(0j, 1.18 * outer, math.pi / 2 - 0.4 - middle, 0.8), ink=ROTOR),
        Note((middle + 1.24j) * outer, section.label(faces.torque), UP),
    ]
    steps = [
        Step("Draw the rubbing face, seen along the axis.", ring),
        Step("The friction has the same moment as if it all acted at $r_{f}$.", resultant),
    ]
    title = "Half of a face" if is_halved else "Rubbing face"
    return replace(section.diagram("face", title, steps), view_of="section")

"""Curved arrows that show which way each link turns, and which way it is speeded up."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from polygon.figure.diagram import Diagram, Step, Turning
from polygon.linkage.model.bodies import Body
from polygon.linkage.worksheet.configuration.parts import Parts
from polygon.linkage.worksheet.polygons.vectors import PolygonWording

_MOST_LINKS = 16  # on more, the arrows would bury the linkage
_MOST_AMONG_DIMENSIONS = 8


def with_senses(
    configuration: Diagram, parts: Parts, wordings: Sequence[PolygonWording]
) -> tuple[Diagram, ...]:
    """A few arrows go on the configuration. Many have a view of their own, which follows it."""
    spins = tuple(_spins(parts, wordings))
    if len(spins) <= _MOST_AMONG_DIMENSIONS:
        return (replace(configuration, findings=spins),)
    steps = [
        Step("Draw the linkage.", parts.bare(with_drives=True)),
        Step("Mark the sense of each link's turning, as the polygons give it.", list(spins)),
    ]
    view = Diagram("senses", "Senses of rotation", parts.length, steps, is_space=True)
    return configuration, replace(view, view_of=configuration.name)


def _spins(parts: Parts, wordings: Sequence[PolygonWording]) -> Iterator[Turning]:
    """One for each rate that is found. Those that are given have their arrows already."""
    links = parts.mechanism.links
    driven = {d.body: d for d in parts.analysis.problem.drives if not (d.point or d.base)}
    for link in links if len(links) <= _MOST_LINKS else ():
        for wording in wordings:
            drive, rate = driven.get(link), wording.rate(link.name)
            if rate and (not drive or (drive.seeks_acceleration and not wording.is_velocity)):
                symbol, ink = wording.spin_symbol(link.name), parts.inks[link.name]
                centre, arm = _arm(parts, link, wording.is_velocity)
                sense = 1 if rate > 0 else -1
                yield Turning(centre, arm, sense, symbol, ink, is_short=True)


def _arm(parts: Parts, link: Body, is_velocity: bool) -> tuple[complex, complex]:
    """The point that it is shown turning about, and the furthest from that."""
    mechanism = parts.mechanism
    centre = parts.at(mechanism.pivot_of(link) or next(iter(link.points)))
    if link.is_wheel:
        radius = max(wheel.radius for wheel in mechanism.wheels.values() if wheel.body is link)
        return centre, centre + (0.4 + 0.9j) * (radius if is_velocity else -radius)
    ends = [slider.pin for slider in mechanism.sliders if slider.host is link]
    places = map(parts.at, ends if link.is_ram else (*link.ends, *ends))
    return centre, max(places, key=lambda at: abs(at - centre))

"""Blocks that have run off the end of the link that they slide on."""

from dataclasses import replace

import numpy as np

from polygon.linkage.model.contacts import Face
from polygon.linkage.model.problem import LinkageProblem
from polygon.linkage.position.configuration import Configuration


def overhang_notes(
    problem: LinkageProblem, configuration: Configuration, initial: Configuration | None = None
) -> list[str]:
    """For one position; or for those of a cycle, which started from `initial`."""
    notes, driven = [], [drive.body for drive in problem.drives]
    mechanism = problem.mechanism
    for slider in mechanism.equivalent.sliders:
        contact, ends = mechanism.contact_for.get(slider.block.name), slider.points_on_guide
        if contact and isinstance(contact.other, Face):
            ends = replace(slider, origin=contact.other.origin).points_on_guide
        if slider.is_fixed or slider.host.is_block or len(ends) < 2 or mechanism.geneva_of(slider):
            continue
        first, last = min(ends, key=ends.__getitem__), max(ends, key=ends.__getitem__)
        start = (initial or configuration).travel[slider.block.name]
        if slider.block in driven and not ends[first] <= start <= ends[last]:
            continue  # it is a ram, and the link is its cylinder
        travel = configuration.travel[slider.block.name]
        for end, beyond in ((first, ends[first] - travel), (last, travel - ends[last])):
            if np.max(beyond) > 1e-6 * problem.mechanism.size:
                distance = problem.units.length(float(np.max(beyond)), 3)
                where = "runs past" if initial else f"is {distance} past"
                what = f"contact of {contact.wheel.name}" if contact else f"block {slider.pin}"
                notes.append(
                    f"The {what} {where} the end {end} of {slider.host.name}"
                    f"{' in the cycle' if initial else ''}. The {'face' if contact else 'guide'} is "
                    "taken to go on that far."
                )
    return notes

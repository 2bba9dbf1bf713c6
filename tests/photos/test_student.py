"""The simulated student is held against the solver, so that the truth about a photo is true."""

import numpy as np
import pytest

from polygon.figure.imprint import Field, Imprint
from tests.marking.simulation import per_cm
from tests.photos.student import LEAST_ERROR, homework, linkage_of
from tests.photos.survey import names
from tests.sharing import solution_of
from tests.specimens import z

POLE = 200 + 200j


def imprint_for(name):
    """Both polygons are up to 140 mm across, on paper that is large enough for them."""
    fields = tuple(
        Field(diagram, POLE, per_cm(points | {"pole": 0}) / 10, 0j, 2 * POLE)
        for diagram, points in linkage_of(name).pupil.polygons().items()
    )
    return Imprint("", name, None, 2 * POLE, fields)


def errors(name, imprint, points):
    """How far each of the problem's points is from the solver's, in mm."""
    solved = solution_of(name).points
    return [
        abs(at - POLE - z(getattr(solved[point], field.polygon)) / field.per_mm)
        for field in imprint.fields
        for point, at in points[field.polygon].items()
        if point in solved
    ]


@pytest.mark.parametrize("name", names())
def test_a_steady_hand_puts_every_point_where_the_solver_does(name):
    imprint = imprint_for(name)
    figures = linkage_of(name).figures({field.polygon: field.per_mm for field in imprint.fields})
    points = {
        field.polygon: {
            point: POLE + at / field.per_mm for point, at in figures[field.polygon].points.items()
        }
        for field in imprint.fields
    }
    assert max(errors(name, imprint, points)) < 1e-6


@pytest.mark.parametrize("name", ["four-bar", "shaper", "toggle", "scotch-yoke", "sun-and-ring"])
def test_an_honest_student_is_near_the_solver_and_a_slipped_one_is_not(name):
    imprint = imprint_for(name)

    def worst(state):
        truths = [homework(name, imprint, seed, state)[1] for seed in range(3)]
        return [max(errors(name, imprint, truth.points)) for truth in truths]

    assert 0.1 < np.median(worst("right")) < LEAST_ERROR < min(worst("wrong"))

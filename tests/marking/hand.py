"""Simulated students: three textbook constructions worked by hand, sharing no code with Polygon."""

import cmath
import math
import random

import numpy as np

from tests.specimens import varied, xy

FOUR_BAR = varied("four-bar", drive={"speed": "100 rpm cw", "acceleration": "40 rad/s2 cw"})

# The crank is the guide. Its block is pinned to the rocker DB.
SLOTTED_CRANK = {
    "ground": {"O": [0, 0], "D": [100, 0]},
    "links": {"OE": 300, "DB": 150},
    "sliders": {"B": {"along": "OE"}},
    "drive": {"link": "OE", "angle": 60, "speed": "10 rad/s acw"},
    "assembly": {"B": "above"},
}


def crossing(p, u, q, v):
    along, _ = np.linalg.solve([[u.real, -v.real], [u.imag, -v.imag]], xy(q - p))
    return p + along * u


def apex(p, q, from_p, from_q, side):
    angle = math.acos((from_p**2 + abs(q - p) ** 2 - from_q**2) / (2 * from_p * abs(q - p)))
    return p + cmath.rect(from_p, cmath.phase(q - p) + side * angle)


def four_bar(*slips, stray=0j):
    """`stray` moves the point c of the velocity polygon, and the rest follows from it."""
    omega = -100 * (1 if "rpm-not-converted" in slips else math.tau / 60)
    omega *= -1 if "crank-reversed" in slips else 1
    alpha = 0 if "tangential-omitted" in slips else -40
    B, D = cmath.rect(0.05, math.pi / 3), 0.1
    C = apex(B, D, 0.066, 0.056, -1 if "other-assembly" in slips else 1)
    F = (apex(B, C, 0.045, 0.03, 1 if "image-mirrored" in slips else -1) - B) / (C - B)
    inward = 1 if "centripetal-reversed" in slips else 0 if "centripetal-omitted" in slips else -1
    across = 1 if "parallel-for-perpendicular" in slips else 1j
    power = 1 if "speed-not-squared" in slips else 2
    b = 1j * omega * B
    c = crossing(b, across * (C - B), 0, across * (C - D)) + stray
    b1 = (1j * alpha - omega**2) * B
    c1 = crossing(
        b1 + inward * abs(c - b) ** power / (C - B).conjugate(),
        1j * (C - B),
        inward * abs(c) ** power / (C - D).conjugate(),
        1j * (C - D),
    )
    size = 2 if "wrong-scale" in slips else 1
    return {
        "velocity": (0.05, {"a": 0j, "b": size * b, "c": size * c, "f": size * (b + F * (c - b))}),
        "acceleration": (0.5, {"a": 0j, "b": b1, "c": c1, "f": b1 + F * (c1 - b1)}),
    }


def shaper(slip=None):
    omega, crank = 4 * math.pi, cmath.rect(0.15, math.pi / 4)
    B = 0.4j + crank
    along = B / abs(B)
    C = 0.7 * along
    rod = complex(-math.sqrt(0.2**2 - (0.7 - C.imag) ** 2), 0.7 - C.imag)
    b = 1j * omega * crank
    q = crossing(b, along, 0, 1j * along)
    c, lever = q * 0.7 / abs(B), (q / B).imag
    d = crossing(c, 1j * rod, 0, 1 + 0j)
    factor = {"coriolis-omitted": 0, "coriolis-reversed": -2, "coriolis-halved": 1}.get(slip, 2)
    coriolis = factor * 1j * (omega if slip == "coriolis-crank-speed" else lever) * (b - q)
    b1 = -(omega**2) * crank
    q1 = crossing(b1 - coriolis, along, -(lever**2) * B, 1j * along)
    c1 = q1 * 0.7 / abs(B)
    d1 = crossing(c1 - abs((d - c) / rod) ** 2 * rod, 1j * rod, 0, 1 + 0j)
    return {
        "velocity": (0.25, {"o": 0j, "b": b, "q": q, "c": c, "d": d}),
        "acceleration": (2, {"o": 0j, "b": b1, "q": q1, "c": c1, "d": d1}),
    }


def slotted_crank(takes_pin=False):
    """Worked by hand, with b2 on the crank and b3 at the block."""
    along = cmath.rect(1, math.pi / 3)
    reach = 0.05 + math.sqrt(0.15**2 - 0.1**2 * 0.75)
    rocker = reach * along - 0.1
    b2 = 10j * reach * along
    b3 = crossing(b2, along, 0, 1j * rocker)
    a2 = -100 * reach * along
    radial = -(abs(b3 / rocker) ** 2) * rocker
    sliding = (b3 - b2) * (abs(b3 / (b3 - b2)) if takes_pin else 1)
    a3 = crossing(a2 + 2 * 10j * sliding, along, radial, 1j * rocker)
    return {
        "velocity": (0.25, {"o": 0j, "b2": b2, "b3": b3}),
        "acceleration": (4, {"o": 0j, "b2": a2, "b3": a3}),
    }


def on_paper(polygons, seed=0, unsteadiness=0.35):
    """A drawing file of points, each about half a millimetre out, from an arbitrary origin."""
    shake = random.Random(seed)
    return {
        name: {
            "scale": f"1 cm = {per_cm} {'m/s' if name == 'velocity' else 'm/s2'}",
            "points": {
                letter: [
                    part + shake.gauss(0, unsteadiness) for part in xy(10 * at / per_cm + 70 + 40j)
                ]
                for letter, at in points.items()
            },
        }
        for name, (per_cm, points) in polygons.items()
    }


def by_ruler(drawing):
    """The same drawing, as the lengths between each two of its points."""
    return {
        name: {
            "scale": table["scale"],
            "lengths": {
                one + other: math.dist(table["points"][one], table["points"][other])
                for one in table["points"]
                for other in table["points"]
                if one < other
            },
        }
        for name, table in drawing.items()
    }

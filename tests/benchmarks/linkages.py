"""Large linkages to time, as problem files."""

import cmath
import math


def chain(links):
    """A crank that rocks a row of equal levers, each coupled to the next."""
    count = (links - 2) // 2
    return {
        "ground": {f"O{n}": [100 * n, 0] for n in range(count + 1)},
        "links": {"O0A0": 30}
        | {f"A{n - 1}A{n}": 100 for n in range(1, count + 1)}
        | {f"O{n}A{n}": 80 + n % 2 for n in range(1, count + 1)},
        "drive": {"link": "O0A0", "angle": 70, "speed": "10 rad/s acw"},
    }


def chain_by_its_output(links):
    """The same row, given the angle of its last lever in place of the crank's."""
    file = chain(links)
    lever = list(file["links"])[-1]
    file["links"][lever] = {"length": file["links"][lever], "angle": 100}
    del file["drive"]["angle"]
    return file


def radial_engine(cylinders=9):
    """A master rod AP0, with the other rods pinned round its big end."""
    pitch, others = 360 / cylinders, range(1, cylinders)
    pins = {f"K{n}": cmath.rect(65, math.radians(n * pitch)) for n in others}
    return {
        "title": "Radial engine",
        "ground": {"O": [0, 0]},
        "links": {"OA": 80, "AP0": 320} | {f"K{n}P{n}": 255 for n in others},
        "points": {
            name: {
                "on": "AP0",
                "distances": [65, round(abs(at - 320), 1)],
                "side": "left" if at.imag > 0 else "right",
            }
            for name, at in pins.items()
        },
        "sliders": {f"P{n}": {"through": "O", "angle": 90 + n * pitch} for n in range(cylinders)},
        "drive": {"link": "OA", "angle": 55, "speed": "1800 rpm acw"},
    }


def walker():
    """Four of Jansen's legs on two cranks, which a coupling rod joins: 28 links."""
    file = {
        "title": "Walker",
        "ground": {"O": [0, 0], "Q": [230, 0]},
        "links": {"OA": 15, "AG": 230, "QG": 16},
        "points": {},
        "drive": {"link": "OA", "angle": 60, "speed": "60 rpm acw"},
        "assembly": {"G": "above"},
    }
    legs = (("A", -38, "left"), ("A", 38, "right"), ("G", 192, "left"), ("G", 268, "right"))
    for n, (pin, x, side) in enumerate(legs, start=1):
        p, b, c, d, e, f = (f"{letter}{n}" for letter in "PBCDEF")
        file["ground"][p] = [x, -7.8]
        file["links"] |= {pin + b: 50, p + b: 41.5, pin + c: 61.9, p + c: 39.3}
        file["links"] |= {d + e: 39.4, c + e: 36.7}
        file["points"][d] = {"on": p + b, "distances": [40.1, 55.8], "side": side}
        file["points"][f] = {"on": c + e, "distances": [49, 65.7], "side": side}
        file["assembly"] |= {b: "above", c: "below", e: side}
    return file

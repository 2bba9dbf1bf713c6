"""What a pencil leaves on paper: ruled lines, dots, arrowheads and handwriting, in millimetres."""

import cmath
import math
from typing import NamedTuple

import numpy as np

# Each word is a stroke through points "xy" of a grid. The baseline is at y = 2, and an x is 4 high.
GLYPHS = {
    "a": "351604021234 363242",
    "b": "0902 04263523120203",
    "c": "35260503123233",
    "d": "351604021234 393242",
    "e": "043435260503123233",
    "f": "39291812 0535",
    "g": "3516041334 36312000",
    "h": "0902 0426363432",
    "i": "161222 1818",
    "j": "26211000 2828",
    "k": "0902 360404 1432",
    "l": "191222",
    "m": "0602 05162622 25364642",
    "n": "0602 0426363432",
    "o": "26050312333526",
    "p": "0600 0526352303",
    "q": "3516041334 36303041",
    "r": "0602 041636",
    "s": "36160514332202",
    "t": "18131232 0636",
    "u": "0603122234 363242",
    "v": "06222246",
    "w": "0612122525323246",
    "x": "0632 3602",
    "y": "0623 461000",
    "z": "063636020232",
    "0": "29070312333729",
    "1": "07191912",
    "2": "0819383602020232",
    "3": "08293716163533 33221203",
    "4": "29040444 3732",
    "5": "39090906062635331202",
    "6": "2906031233352604",
    "7": "09393912",
    "8": "38190734331203043738",
    "9": "3819071537 3832",
    ".": "1212",
    "'": "1907",
    "*": "0729 0927 0828",
    "/": "3901",
    "=": "0535 0333",
    " ": "",
}


class Stroke(NamedTuple):
    points: np.ndarray  # complex
    width: float
    darkness: float  # the share of the light that it takes away
    is_rubbed_out: bool = False


def unit(vector):
    return vector / abs(vector) if vector else 1


def unevenly_pressed(strokes, pressure, dice):
    """The strokes at that share of their darkness, and some lighter again than others."""
    return [
        stroke._replace(darkness=stroke.darkness * pressure * dice.uniform(0.75, 1.15))
        for stroke in strokes
    ]


class Pencil:
    """One student's pencil, with that student's habits."""

    def __init__(self, dice):
        self.dice, self.strokes = dice, []
        self.width = dice.uniform(0.25, 0.5)
        self.firm = dice.uniform(0.28, 0.4) if dice.random() < 0.25 else dice.uniform(0.45, 0.75)
        self.light = max(0.17, self.firm * dice.uniform(0.4, 0.8))
        self.doubling = dice.choice([0, 0, 0.15, 0.4])
        self.dash = dice.uniform(2, 5)
        self.letter_height, self.slant = dice.uniform(2, 3.2), dice.uniform(-0.1, 0.35)
        self.barb = dice.uniform(2, 3.5)

    def shake(self, mm):
        return complex(self.dice.gauss(0, mm), self.dice.gauss(0, mm))

    def stroke(self, points, is_light=False, is_rubbed_out=False):
        darkness = (self.light if is_light else self.firm) * self.dice.uniform(0.85, 1.15)
        width = self.width * (0.75 if is_light else 1) * self.dice.uniform(0.9, 1.1)
        self.strokes.append(Stroke(np.array(points, complex), width, darkness, is_rubbed_out))

    def rule(self, start, end, is_light=False, is_dashed=False):
        length, along = abs(end - start), unit(end - start)
        if is_dashed and length > 3 * self.dash:
            reached = 0
            while reached < length:
                stop = min(length, reached + self.dash * self.dice.uniform(0.7, 1.3))
                self.stroke([start + reached * along, start + stop * along], is_light)
                reached = stop + self.dash * self.dice.uniform(0.3, 0.6)
            return
        # The pencil rocks a little against the ruler.
        places = np.linspace(start, end, 2 + int(min(length, 400) / 20))
        self.stroke([place + self.shake(0.04) for place in places], is_light)
        if not is_light and self.dice.random() < self.doubling:
            self.stroke([start + self.shake(0.25), end + self.shake(0.25)])

    def dot(self, at):
        turns = np.linspace(0, 2 * math.tau, 14)
        self.stroke(at + self.dice.uniform(0.2, 0.5) * turns / turns[-1] * np.exp(1j * turns))

    def ring(self, at):
        turns = self.dice.uniform(0, math.tau) + np.linspace(0, self.dice.uniform(5.7, 6.8), 14)
        self.stroke(at + self.shake(0.12) + self.dice.uniform(0.7, 1.1) * np.exp(1j * turns))

    def tick(self, at, line):
        across = 1j * unit(line) * (self.dice.uniform(0.8, 1.5) + self.shake(0.15))
        self.stroke([at - across, at + across])

    def arrowhead(self, tip, along, is_filled):
        back = -self.barb * unit(along)
        left, right = (
            tip + back * cmath.rect(1, side * 0.35) + self.shake(0.2) for side in (1, -1)
        )
        self.stroke([left, tip + self.shake(0.1), right])
        if is_filled:
            for share in np.linspace(0.2, 0.8, 4):
                self.stroke([tip, left + share * (right - left)])

    def width_of(self, text):
        return self.letter_height * len(text)

    def write(self, text, centre, along=1):
        """What follows an underscore is a subscript."""
        size, cursor = self.letter_height / 4, -self.width_of(text) / 2 - 1j * self.letter_height
        along = unit(along) * cmath.rect(1, self.dice.gauss(0, 0.07))
        for character in text.lower():
            if character == "_":
                size, cursor = 0.65 * size, cursor - 0.5j * size
                continue
            cursor += self.shake(0.1)
            words = GLYPHS.get(character, GLYPHS["x"]).split()
            for word in words:
                x, y = np.array([*word], float).reshape(-1, 2).T
                corners = (0.85 * x + self.slant * y + 1j * y) * size
                corners += [self.shake(0.2 * size) for _ in corners]
                self.stroke(centre + along * (cursor + rounded(corners)))
            cursor += size * (0.85 * int(max("".join(words)[::2], default=2)) + 1.5)


def rounded(corners):
    """Chaikin's corner cutting, twice."""
    for _ in range(2):
        cuts = np.c_[3 * corners[:-1] + corners[1:], corners[:-1] + 3 * corners[1:]] / 4
        corners = np.r_[corners[0], cuts.ravel(), corners[-1]]
    return corners

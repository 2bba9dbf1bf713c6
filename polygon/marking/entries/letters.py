"""A student's letters, matched to the points of the problem."""

import re
from collections.abc import Collection, Iterable

from polygon.errors import PolygonError, listing, suggestion
from polygon.linkage.file.answer_keys import answer_key
from polygon.linkage.model.bodies import GROUND
from polygon.linkage.model.mechanism import Mechanism
from polygon.linkage.worksheet.notation import small
from polygon.marking.entries.labels import POLE_IN_FULL, VectorLabel, read_label, spelt
from polygon.marking.entries.numbering import NUMBERED, Numbering, guides_at
from polygon.reading.entry import Entry

# What books call the pole, where the problem has no such point.
_POLES = ("O", "P")


class Unknown(str):
    """A letter that is no point of the problem, such as a book's name for a corner."""


def _as_a_side(key: str) -> str:
    """Of the letters that share a place, as in "a,d b", the first will do."""
    return re.sub(r", ?[A-Za-z]\d*[*'′]*(?=[ A-Za-z-])", "", key)


def _is_answer_key(key: str, mechanism: Mechanism) -> bool:
    try:
        answer_key(key, wheels=mechanism.wheels)
    except PolygonError:
        return False
    return True


def _names(text: str, most: int) -> list[str]:
    """As they are spelt, unless that makes one too many, and "Ov" may be the pole."""
    names = spelt(text)
    if len(names) == most + 1:
        return spelt(re.sub("(?i)([op])([vaf])", r"\1_\2", text, count=1))
    return names


class Letters:
    """The letters of one table.

    In an acceleration table b′ may be B with its optional prime, or the coincident point B′.
    The table's other letters, `used`, show which the student means. The sheet's b* and b*′ are
    always B′.
    """

    def __init__(
        self,
        mechanism: Mechanism,
        keys: Iterable[str] = (),
        may_prime: bool = False,
        numbering: Numbering | None = None,
    ) -> None:
        self.mechanism, self.points, self.may_prime = mechanism, mechanism.lettered, may_prime
        self.numbering = numbering or {}
        self.fixed = mechanism.equivalent.stations[GROUND]
        self.pole = next(iter(self.fixed))
        spellings = {key: spelt(key) for key in keys}
        self.far_ends = {names[1] for names in spellings.values() if len(names) == 2}
        self.labels = {key: label for key in spellings if (label := self.label(key))}
        self.typed = {
            name
            for key in spellings
            if key not in self.labels
            for part in re.split("[=/]", key)
            for name in spelt(part)
        }
        self.used = {self.primed(name) for name in self.typed if not POLE_IN_FULL.match(name)}

    def is_point(self, name: str) -> bool:
        """Whether it is one of the problem's or the pole, whatever its number and its primes."""
        bare = name.rstrip("'*")
        return bare in self.points or bare.rstrip("0123456789") in (*self.points, *_POLES, "POLE")

    def as_a_label(self, key: str) -> VectorLabel | None:
        """The key as the name of one of this polygon's vectors, if it can be that."""
        label = read_label(key, self.is_point)
        return label if label and label.quantity == ("a" if self.may_prime else "v") else None

    def label(self, key: str) -> VectorLabel | None:
        """The vector that a key names. None if it names points, as ab does a side."""
        if (label := self.as_a_label(key)) is None:
            return None
        side = spelt(_as_a_side(key))
        is_known = all(map(self.is_point, label.names))
        if len(side) != 2:
            return label if is_known or len(_names(key, 2)) != 2 else None
        if side[0] not in self.points:  # then in an acceleration polygon it may be a corner
            is_corner = side[0] in self.far_ends or " " in label.letters or not is_known
            return None if is_corner and self.may_prime else label
        end = side[1]
        is_numbered = is_known and NUMBERED.fullmatch(end) and end[1:] != "1"
        is_marked = is_known and label.mark and end[0] not in self.points  # at_B, but not ac_B
        if end in self.fixed or not (end in self.points or is_numbered or is_marked):
            return None  # nobody labels the motion of the pole, nor primes a subscript
        is_of_two_cases = key.strip()[0].isupper() != label.letters[0].isupper()
        return label if is_of_two_cases or side[0] == side[1] else None

    def has_two_readings(self, key: str) -> bool:
        """Whether it could be a side or a label, as ab and aB could if there is a point A."""
        side = spelt(key)
        is_a_side = len(side) == 2 and side[0] in self.points and side[0] != side[1]
        return is_a_side and self.as_a_label(key) is not None

    def numbered(self) -> set[str]:
        """The names in this table that may be points with their links' numbers.

        Beside its plain letter, such a name is a corner, unless it may be a coincident point.
        """
        plain = {name.rstrip("'") for name in self.typed}
        if len({name[0] for name in plain if name[1:] == "1"}) > 1:  # each 1 is a prime
            plain = {name.removesuffix("1") for name in plain}
        names = {
            name
            for name in plain
            if name[0] not in plain or (guides_at(self.mechanism, name[0]) and not self.may_prime)
        }
        return names | {name for label in self.labels.values() for name in label.names}

    def named(self, entry: Entry, text: str, *counts: int) -> list[str]:
        """The points that an answer's letters spell; there must be one of `counts` of them."""
        points = self.counted(entry, text, counts, is_subscript=True)
        if (first := spelt(text)[0]) in _POLES and first not in self.points:
            points[0] = Unknown(first.lower())  # nobody asks how the pole moves
        for letter in (point for point in points if isinstance(point, Unknown)):
            choices = (point.lower() for point in self.points)
            advice = self.advice(letter) or suggestion(letter, choices)
            raise entry.error(f'There is no point "{letter}" in the problem. {advice}')
        return points

    def advice(self, letter: Unknown) -> str:
        """What to write in place of a letter that has some other meaning in books, or nothing."""
        if letter in ("n", "r", "t"):
            return f'If it marks a component, say whose, as in "a{letter} BA".'
        guides = guides_at(self.mechanism, letter[0].upper())
        if len(guides) > 1 and NUMBERED.match(letter.upper()):
            points = [guides[0].pin, *(slider.coincident for slider in guides)]
            choice = listing(map(small, points), "or")
            return f"A number does not say which of the guides there is meant. Write {choice}."
        return ""

    def sharing(self, entry: Entry) -> list[str]:
        """The points at one place: "c", "a,d" or "a=d"; or "Vc". The pole counts once."""
        names = spelt(entry.key)
        if len(names) > 1 and all(self.point(self.primed(name)) in self.fixed for name in names):
            parts = names  # "ad"
        elif (label := self.label(entry.key)) and not self.is_corner(entry.key, label):
            return [self.tip(entry, label)]
        else:
            parts = re.split("[,=/]", entry.key)
        points = [self.counted(entry, part, (1,))[0] for part in parts]
        fixed = [point for point in points if point in self.fixed]
        return fixed[:1] + [point for point in points if point not in fixed]

    def is_corner(self, key: str, label: VectorLabel) -> bool:
        """Whether a point's key, like a_b, is the corner between b and a, and not b itself."""
        if len(spelt(key)) != 1:
            return False
        (name, *_), others = label.names, {name.rstrip("'") for name in self.typed}
        return name in others or name in self.fixed or not self.is_point(name)

    def tip(self, entry: Entry, label: VectorLabel) -> str:
        """The point at the end of a vector from the pole."""
        points = self.counted(entry, label.letters, (1, 2), is_subscript=True)
        if label.mark or not self.fixed.keys() >= set(points[1:]):
            raise entry.error(
                f'"{entry.key}" names a vector, and not a place. Give its size among the lengths, '
                "or the place of each end by its letter."
            )
        return points[0]

    def has_ends(self, key: str) -> bool:
        """Whether a length is known by its two ends, and not by name as a component is."""
        if label := self.label(key):
            is_numbered = any(name in self.numbering for name in label.names)
            may_be_sliding = self.may_prime and is_numbered and len(label.names) == 2
            return not (label.mark or may_be_sliding)
        names, misplaced = _names(_as_a_side(key), 2), read_label(key, self.is_point)
        if len(names) == 2:  # but v_BA among accelerations has no corner v_b
            return not (misplaced and "_" in names[0] and not self.as_a_label(key))
        # What is neither is left to be refused as a side, which is the likelier to be meant.
        return not (misplaced or _is_answer_key(key, self.mechanism))

    def ends(self, entry: Entry) -> list[str]:
        """The two ends of a length that is not a component."""
        if label := self.label(entry.key):
            points = self.counted(entry, label.letters, (1, 2), is_subscript=True)
            return [*points, self.pole][1::-1]
        return self.counted(entry, _as_a_side(entry.key), (2,))

    def counted(
        self, entry: Entry, text: str, counts: Collection[int], is_subscript: bool = False
    ) -> list[str]:
        """The points that `text` spells. A subscript has no prime for being an acceleration."""
        names = _names(text, max(counts))
        if len(names) not in counts:
            example = " or ".join(("one letter", "two letters")[count - 1] for count in counts)
            raise entry.error(f'"{text}" should be {example} of the problem.')
        points = [
            name if is_subscript and name in self.points else self.point(self.primed(name))
            for name in names
        ]
        if len(points) == 2 and points[0] == points[1]:
            raise entry.error(f'"{text}" names one point twice.')
        return points

    def primed(self, name: str) -> str:
        """b1 is b′, unless the problem has a B1, or the table has its b′ and this is a corner."""
        if name in self.numbering:
            return name
        letter = name.removesuffix("1")
        if name in self.points or letter == name or letter not in (*self.points, *_POLES):
            return name
        is_taken = f"{letter}'" not in self.points and self.typed & {letter, f"{letter}'"}
        return name if is_taken else f"{letter}'"

    def point(self, name: str) -> str:
        if numbered := self.numbering.get(name.rstrip("'")):
            return numbered
        if (starred := name.rstrip("'").replace("*", "'")) in self.points and "*" in name:
            return starred
        bare = name.removesuffix("'") if self.may_prime else name
        if bare in self.points and (name not in self.points or self.is_primed(name)):
            return bare
        if name in self.points:
            return name
        letter = name.rstrip("'")
        if POLE_IN_FULL.match(name) or (letter in _POLES and letter not in self.points):
            return self.pole
        return Unknown(name.lower())

    def is_primed(self, name: str) -> bool:
        if name.removesuffix("'") in self.used:
            return False
        if any("*" in other for other in self.used):
            return True
        others = [other for other in self.used if other != name]
        is_mostly_primed = 2 * sum(other.endswith("'") for other in others) >= len(others)
        return f"{name}'" in self.used or is_mostly_primed

"""A file's own system of units: how its older spellings are read, and what it is answered in."""

import re
from collections.abc import Iterator, Mapping

from polygon import units
from polygon.units import Kind, Unit
from polygon.units.arithmetic import Names
from polygon.units.compound import in_one_unit
from polygon.units.spellings import regular, tidy

_IMPERIAL = re.compile(
    r"(^|[\d)π] ?|pi )(in|inch|inches|ft|foot|feet|lb[sfm]?|psi|mph|slugs?|blobs?)\b(?! \d)"
    r'|[\d)] ?"'
)
_AS_FORCE = {"kg": "kgf", "kgs": "kgf", "lb": "lbf", "lbs": "lbf", "longton": "tonf"}
_AS_FORCE |= dict.fromkeys(("t", "tonne", "tonnes"), "tf")
_AS_MASS = {"kgf": "kg", "lbf": "lb", "tf": "tonne", "tonf": "longton"}
_BY_SYSTEM = {
    "hp": (("metric hp", "735.5 W"), ("imperial hp", "745.7 W")),
    "ton": (("tonne", "1000 kg"), ("long ton", "2240 lb")),
}
# Not "1/min", which elsewhere means rpm.
_WITHOUT_RADIANS = re.compile(r"/ ?s(ec)?(\^?2)?|s(ec)?\^?-[12]", re.IGNORECASE)
_RAISED = ("", "", "²", "³", "⁴")
_NAMED = {"lbf/in²": "psi", "lbf s²/ft": "slug"}
_LONGEST_IN_MM = 10.0
_WORD = re.compile(r"[a-z]+")


class Conventions:
    """`notes` gains a sentence for each unit that had to be interpreted."""

    def __init__(self, data: Mapping[str, object], notes: list[str], names: Names) -> None:
        self.notes, self.names = notes, names
        self.is_imperial = any(_is_imperial(text, names) for text in texts_in(data))
        self.is_technical = False  # whether forces are in kilograms
        self.typed: dict[Kind, str] = {}

    def size(self, unit: str, kind: Kind) -> float:
        """What one `unit` is in SI, reading a mass as a weight or a weight as a mass if need be."""
        spelling = _WORD.sub(self._by_system, regular(unit))
        as_force, as_mass = _swapped(spelling, _AS_FORCE), _swapped(spelling, _AS_MASS)
        if units.measures(spelling, kind):
            factor = units.size(spelling, kind)
        elif units.measures(as_force, kind):
            spelling, factor = as_force, units.size(as_force, kind)
            self._note(
                f'"{unit}" is read as {as_force}, which is {units.figure(factor)} {kind.si}.'
            )
        elif units.measures(as_mass, kind):
            spelling, factor = as_mass, units.size(as_mass, kind)
            self._note(f'"{unit}" is read as the weight of so many {as_mass}.')
        elif units.measures(angular := with_radians(unit), kind):
            spelling, factor = angular, units.size(angular, kind)
            self._note(f'"{re.sub("^/", "1/", unit)}" is read as {kind.si}.')
        elif re.match(r"k?n\b", spelling) and units.measures(mass := f"s2 m-1 {spelling}", kind):
            self._note(f'"{unit}" is read as a weight, and divided by g = 9.81 m/s².')
            return units.size(mass, kind) / units.GRAVITY
        else:
            return units.size(unit, kind)
        self.is_technical |= bool(re.search(r"\b(kgf|tf)\b", spelling))
        self.typed.setdefault(kind, spelling)
        return factor

    def measures(self, unit: str, kind: Kind) -> bool:
        """Whether `unit` is one of `kind`, if need be with its mass read as a weight."""
        as_force = _swapped(regular(unit), _AS_FORCE)
        return units.measures(unit, kind) or units.measures(as_force, kind)

    def _by_system(self, word: re.Match[str]) -> str:
        if (name := word[0].removesuffix("s")) not in _BY_SYSTEM:
            return word[0]
        (taken, size), (other, _) = _BY_SYSTEM[name][:: -1 if self.is_imperial else 1]
        self._note(f'"{name}" is read as the {taken} of {size}. For the other, write "{other}".')
        return regular(taken)

    def _note(self, sentence: str) -> None:
        if sentence not in self.notes:
            self.notes.append(sentence)

    @property
    def gravity(self) -> float:
        """Where forces are in pounds or kilograms, a mass must weigh just its own number."""
        return units.size("kgf", units.FORCE) if self._force else units.GRAVITY

    @property
    def _force(self) -> str:
        return "lbf" if self.is_imperial else "kgf" if self.is_technical else ""

    def coherent(self, kind: Kind) -> Unit:
        """The unit in which a value goes into a formula: SI, or made of the system's own."""
        length, mass, time, angle = kind.dimension
        if not (self._force and (length or mass)):
            return units.unit_of(kind.si, kind)
        base = "m"
        if self.is_imperial:
            base = "in" if self.unit(units.LENGTH).symbol == "in" else "ft"
        powers = {self._force: mass, base: length - mass, "rad": angle, "s": time + 2 * mass}
        above, below = (
            " ".join(f"{u}{_RAISED[abs(n)]}" for u, n in powers.items() if n * sign > 0)
            for sign in (1, -1)
        )
        size = units.size(self._force, units.FORCE) ** mass
        size *= units.size(base, units.LENGTH) ** powers[base]
        symbol = f"{above}/{below}" if below else above
        return Unit(_NAMED.get(symbol, symbol), size)

    def unit(self, kind: Kind, value: float = 0.0) -> Unit:
        """The unit to write a value in: the one that was typed, or else its system's usual."""
        usual = list(kind.ladder or kind.units[:1])
        if self.is_imperial and kind.imperial:
            usual = [kind.imperial]
        elif self.is_technical and kind.technical:
            usual = [kind.technical]
        # N gives way to kN as a value grows, but N/mm² and kN/m² are different habits.
        rungs = [] if kind is units.PRESSURE else usual
        if (typed := self.typed.get(kind)) and not any(units.same(typed, u) for u in rungs):
            known = (*kind.units, kind.technical, kind.imperial)
            usual = [u for u in known if u and units.same(typed, u)][:1] or usual
        if kind is units.LENGTH and usual == ["mm"] and abs(value) >= _LONGEST_IN_MM:
            usual = ["m"]
        fitting = [u for u in usual if units.size(u, kind) <= abs(value) * (1 + 1e-9)]
        return units.unit_of((fitting or usual[:1])[-1], kind)


def with_radians(unit: str) -> str:
    """A unit such as "1/s" with the radians that it leaves unsaid, and any other as it is."""
    return f"rad {unit}" if _WITHOUT_RADIANS.fullmatch(unit) else unit


def _is_imperial(text: str, names: Names) -> bool:
    figures = {name.lower(): "1" for name in names}
    text = in_one_unit(tidy(text[:80]))  # so that seconds of arc are not taken for inches
    in_figures = re.sub(r"[^\W\d]\w*", lambda word: figures.get(word[0], word[0]), text)
    return bool(_IMPERIAL.search(in_figures))


def _swapped(spelling: str, words: Mapping[str, str]) -> str:
    return _WORD.sub(lambda word: words.get(word[0], word[0]), spelling)


def texts_in(data: Mapping[str, object]) -> Iterator[str]:
    """Every string in a file but its title. The bound stops a dict that holds itself."""
    waiting = [value for key, value in data.items() if str(key).lower() != "title"]
    for _ in range(100_000):
        if not waiting:
            return
        value = waiting.pop()
        if isinstance(value, str):
            yield value
        elif isinstance(value, Mapping | list | tuple):
            waiting += value.values() if isinstance(value, Mapping) else value

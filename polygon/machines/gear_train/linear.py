"""Linear equations, solved in exact fractions."""

from collections.abc import Iterable, Mapping
from fractions import Fraction

from polygon.units import figure, with_true_minus

# A sum of multiples of unknowns, by name. Its constant is the multiple of ONE.
Sum = dict[str, Fraction]
ONE = ""


def summed(terms: Iterable[tuple[str, Fraction | int]]) -> Sum:
    total: Sum = {}
    for name, multiple in terms:
        total[name] = total.get(name, Fraction()) + multiple
    return {name: multiple for name, multiple in total.items() if multiple}


class System:
    def __init__(self) -> None:
        self.solved: dict[str, Sum] = {}  # in terms of the unknowns that are still free

    def __getitem__(self, name: str) -> Sum:
        return self.solved.get(name, {name: Fraction(1)})

    def reduced(self, terms: Mapping[str, Fraction]) -> Sum:
        return summed((free, a * b) for name, a in terms.items() for free, b in self[name].items())

    def add(self, zero: Mapping[str, Fraction]) -> bool:
        """State that a sum is zero. False, and no change, if it has no unknown left in it."""
        rest = self.reduced(zero)
        if not (unknowns := [name for name in rest if name != ONE]):
            return False
        pivot = rest.pop(unknowns[-1])
        self.solved[unknowns[-1]] = {name: -multiple / pivot for name, multiple in rest.items()}
        self.solved = {name: self.reduced(terms) for name, terms in self.solved.items()}
        return True

    def fix(self, name: str, value: Fraction | int) -> bool:
        return self.add(summed([(name, 1), (ONE, -value)]))

    def value(self, name: str) -> Fraction | None:
        return None if self[name].keys() - {ONE} else self[name].get(ONE, Fraction())

    def free(self, names: Iterable[str]) -> list[str]:
        """The unknowns that `names` still depend on."""
        return list(dict.fromkeys(free for name in names for free in self[name] if free != ONE))


def exact(value: float) -> Fraction:
    """The fraction that was typed, before it went through a change of unit."""
    near = Fraction(value).limit_denominator(10**6)
    return near if abs(near - value) <= 1e-12 * abs(value) else Fraction(value)


def fraction(value: Fraction) -> str:
    """As a fraction, unless that is too long to read."""
    text = str(value) if value.denominator < 10**6 else figure(float(value), 6)
    return with_true_minus(text)


def decimal(value: Fraction) -> str:
    return figure(float(value), 5)


def algebra(terms: Sum) -> str:
    """A sum whose unknowns are named in markup: y − (4/9) x."""
    text = ""
    for name, multiple in terms.items():
        size = fraction(abs(multiple))
        factor = "" if size == "1" else f"({size})\u2009" if "/" in size else f"{size}\u2009"
        if multiple < 0:
            text += " − " if text else "−"
        elif text:
            text += " + "
        text += factor + name
    return text or "0"

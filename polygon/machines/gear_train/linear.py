"""Linear equations, solved in exact fractions."""

from collections.abc import Iterable, Mapping
from fractions import Fraction

from polygon.units import figure, with_true_minus

# A sum of multiples of unknowns, by name. Its constant is the multiple of ONE.
Sum = dict[str, Fraction]
ONE = ""


def summed(terms: Iterable[tuple[str, Fraction | int]]) -> Sum:
    """The sum of (unknown, multiple) terms, with like terms collected and zeros left out."""
    total: Sum = {}
    for name, multiple in terms:
        total[name] = total.get(name, Fraction()) + multiple
    return {name: multiple for name, multiple in total.items() if multiple}


class LinearSystem:
    """Linear equations in named unknowns, which are eliminated as each equation is added."""

    def __init__(self) -> None:
        self.solved: dict[str, Sum] = {}  # in terms of the unknowns that are still free

    def __getitem__(self, name: str) -> Sum:
        """An unknown in terms of those that are still free."""
        return self.solved.get(name, {name: Fraction(1)})

    def reduced(self, terms: Mapping[str, Fraction]) -> Sum:
        """A sum in terms of the unknowns that are still free."""
        return summed(
            (free, multiple * share)
            for name, multiple in terms.items()
            for free, share in self[name].items()
        )

    def add(self, zero: Mapping[str, Fraction]) -> bool:
        """State that a sum is zero. False, and no change, if it has no unknown left in it."""
        rest = self.reduced(zero)
        unknowns = [name for name in rest if name != ONE]
        if not unknowns:
            return False
        eliminated = unknowns[-1]
        pivot = rest.pop(eliminated)
        self.solved[eliminated] = {name: -multiple / pivot for name, multiple in rest.items()}
        self.solved = {name: self.reduced(terms) for name, terms in self.solved.items()}
        return True

    def fix(self, name: str, value: Fraction | int) -> bool:
        """State an unknown's value. False, and no change, if it has one already."""
        return self.add(summed([(name, 1), (ONE, -value)]))

    def value(self, name: str) -> Fraction | None:
        """An unknown's value, or None if the equations do not settle it yet."""
        terms = self[name]
        if terms.keys() - {ONE}:
            return None
        return terms.get(ONE, Fraction())

    def free(self, names: Iterable[str]) -> list[str]:
        """The unknowns that `names` still depend on."""
        used = dict.fromkeys(free for name in names for free in self[name])
        return [name for name in used if name != ONE]


def exact(value: float) -> Fraction:
    """The fraction that was typed, before it went through a change of unit."""
    near = Fraction(value).limit_denominator(10**6)
    return near if abs(near - value) <= 1e-12 * abs(value) else Fraction(value)


def fraction(value: Fraction) -> str:
    """A value written as a fraction, or as a decimal if that would be too long to read."""
    text = str(value) if value.denominator < 10**6 else figure(float(value), 6)
    return with_true_minus(text)


def decimal(value: Fraction) -> str:
    """A value written as a decimal, to five figures."""
    return figure(float(value), 5)


def algebra(terms: Sum) -> str:
    """A sum written out, like y − (4/9) x. Its unknowns must be named in markup."""
    text = ""
    for name, multiple in terms.items():
        size = fraction(abs(multiple))
        if "/" in size:
            size = f"({size})"
        factor = "" if size == "1" else f"{size}\u2009"
        if multiple < 0:
            text += " − " if text else "−"
        elif text:
            text += " + "
        text += factor + name
    return text or "0"

"""How students write points and vectors: b′ and b3; Vb/a, a_BA^t and fnBA."""

import re
import unicodedata
from collections.abc import Callable
from typing import NamedTuple

POLE_IN_FULL = re.compile(r"POLE|[OP]_[VAF]")
# The pole in full; or a letter with its number and primes, and for a corner, a subscript letter.
_NAME = re.compile(rf"{POLE_IN_FULL.pattern}|[A-Z]\d*\**'*(?:_[A-Z]\d*\**)?")
_PLAINLY = str.maketrans(
    {"′": "'", "’": "'", "″": "''", "{": "", "}": "", "Π": "POLE"}
    | {"₀₁₂₃₄₅₆₇₈₉"[digit]: str(digit) for digit in range(10)}
)

_SYMBOLS = {"v": "v", "a": "a", "f": "a"}
# The marks of components. The first word is for two points of one link, and the second for a block
# and the point under it. Books differ over the rest, such as t for a block.
_MARKS = {
    "n": ("radial", None),
    "normal": ("radial", None),
    "r": ("radial", "sliding"),
    "rad": ("radial", "sliding"),
    "radial": ("radial", "sliding"),
    "c": ("radial", "coriolis"),
    "cp": ("radial", None),
    "centripetal": ("radial", None),
    "t": ("tangential", None),
    "τ": ("tangential", None),
    "tan": ("tangential", None),
    "tangential": ("tangential", None),
    "s": (None, "sliding"),
    "slip": (None, "sliding"),
    "cr": (None, "coriolis"),
    "cor": (None, "coriolis"),
    "k": (None, "coriolis"),
    "coriolis": (None, "coriolis"),
}
_MARK = "(?P<mark>(?i:{}))".format("|".join(sorted(_MARKS, key=len, reverse=True)))
_POINT = r"(?i:pole|[op]_[vaf]|[a-z][_']?\d*[*']*)"
_LETTERS = rf"(?P<letters>{_POINT}(?:[ ,/-]*{_POINT})?)"
# What may follow the symbol, likeliest first. A mark that is set apart cannot be a point.
_FORMS = [
    re.compile(form)
    for form in (
        rf"[ _]*\^ ?{_MARK}[ _]*{_LETTERS}",  # a^t_BA
        rf"[ _]*{_LETTERS} ?\^ ?{_MARK}",  # a_BA^t
        rf"[ _]*(?=[a-z]+[ _]+[A-Z]){_MARK}[ _]+{_LETTERS}",  # at BA
        rf"[ _]*(?=[A-Z]){_LETTERS}[ _,]+(?=[a-z]){_MARK}",  # aBA t
        rf"[ _]*{_LETTERS}",  # aBA
        rf"[ _]*{_MARK}[ _,]*{_LETTERS}",  # atBA
        rf"[ _]*{_LETTERS}[ _,]*{_MARK}",  # aBAt
    )
]
_RAISED = re.compile("[ⁿᵗʳᶜˢᵏᵒᵖ]+")
_ORNAMENTS = re.compile("[(){}|\u0304\u0305\u20d7]")  # brackets, and a bar or an arrow overhead


def spelt(text: str) -> list[str]:
    """The names in a key, in capitals, or nothing if it has anything else in it."""
    text = re.sub(r"_(?=\d)", "", text.upper().translate(_PLAINLY))
    text = re.sub(r"('+)(\d+)", r"\2\1", text)  # b′2 is b2′
    left_over = _NAME.sub("", text).strip(" ,-'")
    return [] if left_over else _NAME.findall(text)


class VectorLabel(NamedTuple):
    """A vector's name. `letters` are its one or two points, as they are typed."""

    quantity: str  # "v" or "a"
    letters: str
    mark: str = ""  # of a component

    @property
    def names(self) -> list[str]:
        """The names of the vector's points, in capitals."""
        return spelt(self.letters)

    def component(self, is_of_a_block: bool) -> str | None:
        """The quantity that the mark stands for, or None if it has no sure meaning there."""
        on_a_link, of_a_block = _MARKS[self.mark]
        if not is_of_a_block:
            return on_a_link if self.quantity == "a" else None
        if self.quantity == "v":
            return "sliding" if of_a_block == "sliding" else None
        return "sliding acceleration" if of_a_block == "sliding" else of_a_block


def read_label(key: str, is_point: Callable[[str], bool]) -> VectorLabel | None:
    """The key as a vector's name, or None if it cannot be one.

    In aBt the t is a point if the problem has such a point, and otherwise a mark.
    """
    text = _RAISED.sub(lambda raised: f"^{raised[0]}", key.translate(_PLAINLY))
    text = _ORNAMENTS.sub("", unicodedata.normalize("NFKD", text)).strip()
    quantity = _SYMBOLS.get(text[:1].lower())
    if quantity is None:
        return None
    labels = []
    for form in _FORMS:
        if match := form.fullmatch(text[1:]):
            mark = match.groupdict().get("mark", "").lower()
            labels.append(VectorLabel(quantity, match["letters"].replace("/", ""), mark))
    for label in labels:
        if all(map(is_point, label.names)):
            return label
    return labels[0] if labels else None

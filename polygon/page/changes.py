"""What the form's controls do to the file."""

import re
from collections.abc import Mapping

from polygon.errors import PolygonError
from polygon.page.editing import Address, Editor, typed_value
from polygon.page.form import names_in, vocabulary_of
from polygon.page.words import POINT
from polygon.reading.entry import SENSE, plain_key
from polygon.units.arithmetic import unit_in

# What a new line of each of a linkage's tables starts as.
_NEW_LINES: Mapping[str, object] = {
    "ground": ["", ""],
    "points": {"on": "", "at": ""},
    "sliders": {"through": "", "angle": 0},
    "wheels": {"centre": "", "radius": ""},
    "loads": {"force": "", "angle": ""},
    "masses": {"mass": ""},
    "drive": "",
    "vary": {"from": "", "to": "", "step": ""},
    **dict.fromkeys(("links", "cylinders", "angles", "assembly", "pins", "friction", "let"), ""),
}
_WAY = r"\b(up|down|left|right)"
_NEW_PARTS: Mapping[str, object] = {"distances": ["", ""], "range": ["", ""]}


def type_into(editor: Editor, address: Address, typed: str, unit: str, sense: str) -> None:
    """`unit` and `sense` stand beside the field, and count unless others are typed."""
    key, typed = plain_key(str(address[0])) if len(address) == 1 else "", typed.strip()
    if key in vocabulary_of(editor.root):
        _set_sought(editor, key, typed == "?")
        if typed == "?":
            editor.remove(address)
            return
    if key == "find":
        editor.set(address, names_in(typed))
    elif key == "title" or typed in ("", "?"):
        editor.set(address, typed)
    else:
        editor.set(address, with_unit_and_sense(typed, unit, sense))


def with_unit_and_sense(typed: str, unit: str, sense: str) -> object:
    has_own_sense = any(re.search(rf"(?i){way}", typed) for way in (SENSE, _WAY))
    words = typed, "" if unit_in(typed, {}) else unit, "" if has_own_sense else sense
    return typed_value(" ".join(filter(None, words)))


def add(editor: Editor, address: Address) -> None:
    """A blank entry: shaped like the one before it, if its table has no usual shape."""
    *above, key = address
    if editor.get(address) is not None:
        raise PolygonError(f"There is a line for {key} already.")
    holder = editor.get(above)
    has_usual_shape = not vocabulary_of(editor.root) or address[0] in ("let", "vary")
    if not above and key in _NEW_LINES and has_usual_shape:
        editor.set_table(address)
    elif key in _NEW_PARTS or not above:
        editor.set(address, _NEW_PARTS.get(str(key), ""))
    elif above == ["loads"] and _takes_a_torque(editor, str(key)):
        editor.set(address, {"torque": ""})
    elif has_usual_shape and not isinstance(key, int):
        editor.set(address, _NEW_LINES.get(str(above[0]), "") if len(above) == 1 else "")
    else:
        others = list(holder.values() if isinstance(holder, Mapping) else holder or ())
        editor.set(address, _blank(others[-1]) if others else "")


def _takes_a_torque(editor: Editor, name: str) -> bool:
    """A force acts at a point, and a torque on a link or a wheel."""
    return len(POINT.findall(name)) > 1 or editor.get(["wheels", name]) is not None


def remove(editor: Editor, address: Address) -> None:
    if len(address) == 1 and (key := plain_key(str(address[0]))) in vocabulary_of(editor.root):
        _set_sought(editor, key, False)
    editor.remove(address)


def mend(editor: Editor, address: Address, value: object) -> None:
    """Set the line that an error offers, or remove it if `value` is None."""
    typed: list[str | int] = []
    for key in address:
        typed.append(editor.key_as_typed(typed, key))
    if value is None:
        editor.remove(typed)
    else:
        editor.set(typed, value)


def _set_sought(editor: Editor, key: str, is_sought: bool) -> None:
    find = [next((name for name in editor.root if plain_key(name) == "find"), "find")]
    names = names_in(editor.get(find))
    if is_sought == (key in map(plain_key, names)):
        return
    if names := [*names, key] if is_sought else [n for n in names if plain_key(n) != key]:
        editor.set(find, names)
    else:
        editor.remove(find)


def _blank(value: object) -> object:
    if isinstance(value, Mapping):
        return {key: _blank(part) for key, part in value.items()}
    return list(map(_blank, value)) if isinstance(value, list) else ""

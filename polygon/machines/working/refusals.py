"""Refusing the keys that a variant of a machine cannot use, whether given or asked for."""

from collections.abc import Collection, Mapping

from polygon.errors import Phrase, listing
from polygon.machines.working.quantity import Quantity
from polygon.machines.working.working import Working


def refuse(working: Working, reason: str, *keys: Quantity | str) -> None:
    """Refuse any of `keys` that is given or asked for. Its message is the key, then `reason`."""
    for each in keys:
        key = each if isinstance(each, str) else each.key
        is_used = key in working.givens.file or each in working.givens.sought
        working.require(not is_used, Phrase(f"{key} ", reason), key, "find")


def refuse_other_types(
    working: Working, name: str, usable: Mapping[str, Collection[Quantity | str]]
) -> None:
    """Refuse the keys that only other types of the machine use.

    `usable` has the keys that each type can use, and `name` is this problem's type.
    """
    every_key = dict.fromkeys(key for keys in usable.values() for key in keys)
    for key in every_key:
        if key not in usable[name]:
            types = listing((f'"{other}"' for other in usable if key in usable[other]), "or")
            refuse(working, f'is for the type {types}, not "{name}".', key)

"""The names of gears and arms: reading them, grouping them and writing them."""

import re
from collections.abc import Iterable, Sequence

from polygon.errors import listing
from polygon.reading.entry import Entry

MOST_MESHES = 32

_NAME = re.compile(r"[^\W_]{1,12}['′]{0,2}")
_SEPARATOR = re.compile(r"[-–—,\s]+")


def markup(name: str) -> str:
    """A member's name as it is printed: letters are italic, and words are not."""
    return name if name.isalpha() and len(name) > 2 else f"${name}$"


def markup_list(names: Iterable[str]) -> str:
    """Several members' names as they are printed: "A, B and C"."""
    return listing(map(markup, names))


def group_leaders(names: Sequence[str], groups: Iterable[Sequence[str]]) -> dict[str, str]:
    """For each name, the first of all those that the groups join it to."""
    leader = {name: name for name in names}
    for group in groups:
        merging = {leader[name] for name in group}
        first = min(merging, key=names.index)
        leader = {name: first if old in merging else old for name, old in leader.items()}
    return leader


def checked_name(name: str, entry: Entry) -> str:
    """The name itself, if a gear or an arm may have it. Any other is refused at `entry`."""
    if not _NAME.fullmatch(name):
        raise entry.error(
            f'"{name[:40]}" cannot name a gear or an arm. Use up to 12 letters or digits, like '
            '"S1".'
        )
    return name


def read_names(entry: Entry) -> list[str]:
    """The names in a list, or in text like "A-B" or "A, B"."""
    names = []
    for item in entry.each():
        text = str(item.value) if type(item.value) is int else item.text()
        names += [checked_name(name, item) for name in _SEPARATOR.split(text) if name]
    if len(names) > 2 * MOST_MESHES:
        raise entry.error(f"{entry.key} has too many names for one train.")
    return names


def read_groups(entry: Entry) -> list[Entry]:
    """An entry for each "A-B" of a list, or of text with commas."""
    groups: list[Entry] = []
    for item in entry.each():
        if isinstance(item.value, str):
            groups += [item.holding(part) for part in item.text().split(",")]
        else:
            groups.append(item)
    if len(groups) > MOST_MESHES:
        raise entry.error(f"{entry.key} may have at most {MOST_MESHES} items.")
    for group in groups:
        if len(read_names(group)) < 2:
            raise group.error(f'Each item of {entry.key} joins two names or more, like "A-B".')
    return groups
